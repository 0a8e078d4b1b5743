"""Tolerances of fine-module gears. Sizes are in millimetres, tolerances in micrometres."""

from functools import cache

from mechgen.catalog.rows import CatalogRow, rows
from mechgen.sources import Source
from mechgen.values import value_class

GOST_9178 = Source(
    designation="ГОСТ 9178-81", title="Передачи зубчатые цилиндрические мелкомодульные. Допуски"
)
GOST_21354 = Source(
    "Передачи зубчатые цилиндрические эвольвентные внешнего зацепления. Расчет на прочность",
    designation="ГОСТ 21354-87",
)
GOST_21098 = Source(
    designation="ГОСТ 21098-82", title="Цепи кинематические. Методы расчета точности"
)
GRADES = (6, 7, 8)
FITS = ("H", "G", "F", "E", "D")
UNVERIFIED_TOLERANCES = "допуски дрібномодульних зубчастих коліс"
# Both factors of a pair whose ratio is not whole: sooner or later its errors meet in every phase.
_ANY_PHASE = 0.98


@value_class
class PairTolerances:
    """Tuples hold the driver's value and the driven wheel's."""

    kinematic: tuple[float, float]
    shift: tuple[float, float]
    least_backlash: float
    centre_distance: float


@cache
def _rows(parameter: str, grade_or_fit: str) -> tuple[CatalogRow, ...]:
    return tuple(
        row
        for row in rows("gost9178_tolerances")
        if row["parameter"] == parameter and grade_or_fit in (row["grade"], row["fit"])
    )


def _look_up(parameter: str, grade_or_fit: str, module: float, argument: float) -> float:
    ranges = ("0.1-<1", "0.1-0.5" if module <= 0.5 else ">0.5-<1")
    for row in _rows(parameter, grade_or_fit):
        limit = row.optional("argument_up_to")
        if row["module_range_mm"] in ranges and (limit is None or argument <= limit + 1e-9):
            return row.number("value_um")
    raise LookupError(parameter)


@cache
def pair_tolerances(
    module: float, z1: int, z2: int, grade: int = 7, fit: str = "F"
) -> PairTolerances | None:
    """None outside the table: it has modules from 0.1 to under 1 mm, and wheels up to 200 mm."""
    if not 0.1 <= module < 1 or module * max(z1, z2) > 200:
        return None

    def kinematic(z: int) -> float:
        return sum(_look_up(name, str(grade), module, module * z) for name in ("Fp", "ff"))

    def shift(z: int) -> float:
        runout = _look_up("Fr", str(grade), module, module * z)
        return _look_up("TH", "E" if fit == "D" else fit, module, runout)

    distance = module * (z1 + z2) / 2
    return PairTolerances(
        (kinematic(z1), kinematic(z2)),
        (shift(z1), shift(z2)),
        _look_up("jn_min", fit, module, distance),
        _look_up("fa", fit, module, distance),
    )


def phase_factors(z1: int, z2: int) -> tuple[float, float]:
    """K and K_s: how much of two wheels' errors adds up at worst, and remains at best."""
    times, rest = divmod(max(z1, z2), min(z1, z2))
    if rest:
        return _ANY_PHASE, _ANY_PHASE
    table = rows("gost21098_phase_factors")
    row = next(row for row in table if times <= (row.optional("ratio_up_to") or times))
    return row.number("k"), row.number("k_s")
