"""Parallel keys (ГОСТ 23360). Sizes are in millimetres."""

from functools import cache

from mechgen.catalog.rows import rows
from mechgen.catalog.standard_parts import InLengths, lengths_of, spelled
from mechgen.sources import Source
from mechgen.values import value_class

GOST_23360 = Source(
    designation="ГОСТ 23360-78",
    title="Основные нормы взаимозаменяемости. Соединения шпоночные с призматическими шпонками. "
    "Размеры шпонок и сечений пазов. Допуски и посадки",
)


@value_class
class Key(InLengths):
    """The section for a range of shafts, and the depths of its slots in the shaft and the hub."""

    shaft_over: float
    shaft_up_to: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    lengths: tuple[float, ...]
    verified: bool

    def designation(self, length: float, *, rounded: bool = True) -> str:
        form = "" if rounded else "2-"
        return f"Шпонка {form}{spelled(self.width, self.height, length)} {GOST_23360.designation}"


@cache
def keys() -> tuple[Key, ...]:
    return tuple(
        Key(
            row.number("shaft_over_mm"),
            row.number("shaft_up_to_mm"),
            row.number("b_mm"),
            row.number("h_mm"),
            row.number("shaft_depth_t1_mm"),
            row.number("hub_depth_t2_mm"),
            lengths_of("key", row),
            row.verified,
        )
        for row in rows("parallel_keys")
    )


def key_for_shaft(shaft: float) -> Key | None:
    """For shafts from 6 to 130 mm; the first range includes its lower end."""
    shaft = round(shaft, 9)
    if shaft < keys()[0].shaft_over:
        return None
    return next((key for key in keys() if shaft <= key.shaft_up_to), None)
