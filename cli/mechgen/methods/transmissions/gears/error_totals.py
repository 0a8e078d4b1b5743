"""A train's whole error from those of its pairs: the worst case, and the probable one."""

from mechgen.catalog.gear_tolerances import (
    GOST_21098,
)
from mechgen.content.text import lowered
from mechgen.formula import Expr, Var, evaluate, smallest, sqrt, total
from mechgen.methods.transmissions.gears import errors
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.sheet import Sheet
from mechgen.values import value_class

# The name of each result, its index, and its words.
_KINDS = (("kinematic_error", "к", "Кінематична похибка"), ("lost_motion", "м", "Мертвий хід"))


@value_class
class TrainError:
    """A train's angular error.

    At the last shaft: the worst case, the probable error, and its part with no lost motion.
    """

    worst: Var
    probable: Var
    one_way: Var


def write_totals(sheet: Sheet, given: GearInputs, limits: list[list[Var]]) -> TrainError:
    worst = [
        _write_worst(sheet, kind, [row[2 * k + 1] for row in limits])
        for k, kind in enumerate(_KINDS)
    ]
    if limits[1:]:
        sheet.state("Суми верхніх меж усіх пар становлять {worst}.", worst=worst)
    text = "Найбільша похибка за методом максимуму-мінімуму"
    most = sheet.step("total_error", "Delta_max", worst[0] + worst[1], "′", text)
    sheet.state(
        "Найгірші відхилення рідко трапляються водночас, тому застосуємо ймовірнісний метод зі "
        "звичайним для приладів ризиком {p}."
        if given.risk.assumed
        else "Найгірші відхилення рідко трапляються водночас, тому застосуємо ймовірнісний метод "
        "із заданим ризиком {p}.",
        p=given.risk,
    )
    fields = [
        _write_field(sheet, kind, [row[2 * k : 2 * k + 2] for row in limits])
        for k, kind in enumerate(_KINDS)
    ]
    sheet.state(
        "Півсуми меж (середини полів) додаємо й одержуємо {middles}; різниці меж (ширини полів) "
        "додаємо квадратично: {spreads}."
        if limits[1:]
        else "Півсуми меж дають середини полів {middles}, а їхні різниці — ширини полів {spreads}.",
        middles=[middle for middle, _ in fields],
        spreads=[spread for _, spread in fields],
    )
    probable = []
    factors = errors.risk_factors(given)
    for (name, index, text), (middle, spread), t, top in zip(
        _KINDS, fields, factors, worst, strict=True
    ):
        what = "Коефіцієнт ризику для " + ("похибки" if index == "к" else "мертвого ходу")
        factor = sheet.constant(f"{name}_factor", f"t_{index}", t, "", what, GOST_21098)
        formula = middle + factor * spread
        if evaluate(formula) > top.value:
            formula = smallest(formula, top)
        text = f"Імовірна {lowered(text)}" if index == "к" else f"Імовірний {lowered(text)}"
        probable.append(sheet.step(f"probable_{name}", f"Delta_{index}", formula, "′", text))
    formula = probable[0] + probable[1]
    whole = sheet.step("probable_error", "Delta", formula, "′", "Імовірна похибка передачі")
    return TrainError(most, whole, probable[0])


def _write_worst(sheet: Sheet, kind: tuple[str, str, str], largest: list[Var]) -> Var:
    name, index, text = kind
    if not largest[1:]:
        sheet.publish(name, largest[0])
        return largest[0]
    with sheet.hidden():
        formula = total(list[Expr](largest))
        return sheet.step(name, f"Delta_{index}_Sigma", formula, "′", f"{text} передачі")


def _write_field(
    sheet: Sheet, kind: tuple[str, str, str], ends: list[list[Var]]
) -> tuple[Var, Var]:
    """The middle and the width of the whole train's field of scatter."""
    name, index, _ = kind
    with sheet.hidden():
        formula = total(low + high for low, high in ends) / 2
        middle = sheet.step(f"{name}_middle", f"Delta_{index}_ср", formula, "′", "Середина поля")
        formula = sqrt(total((high - low) ** 2 for low, high in ends))
        return middle, sheet.step(f"{name}_spread", f"V_{index}", formula, "′", "Ширина поля")
