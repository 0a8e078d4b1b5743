"""Ball bearings. Sizes are in millimetres, load ratings in newtons."""

import re
from functools import cache

from mechgen.catalog.interpolation import interpolated
from mechgen.catalog.rows import rows
from mechgen.sources import Source
from mechgen.values import value_class

GOST_8338 = Source(
    designation="ГОСТ 8338-75",
    title="Подшипники шариковые радиальные однорядные. Основные размеры",
)
ISO_281 = Source(
    designation="ISO 281:2007", title="Rolling bearings. Dynamic load ratings and rating life"
)
ISO_76 = Source(designation="ISO 76:2006", title="Rolling bearings. Static load ratings")
GOST_28428 = Source(
    designation="ГОСТ 28428-90",
    title="Подшипники радиальные шариковые сферические двухрядные. Технические условия",
)

# Recalled, unverified: the mean diameter times the limiting speed, in мм·об/хв, and the speed that
# the smallest bearings keep to, in об/хв.
SPEED_FACTOR, FASTEST = 450_000, 36_000


@value_class
class Bearing:
    """A rolling bearing of the catalogue.

    `iso_designation` names the bearing of the same kind and sizes in makers' catalogues.
    """

    designation: str
    self_aligning: bool
    bore: float
    outer_diameter: float
    width: float
    dynamic_rating: float
    static_rating: float
    iso_designation: str = ""
    verified: bool = True

    @property
    def standard(self) -> Source:
        return GOST_28428 if self.self_aligning else GOST_8338

    @property
    def limiting_speed(self) -> float:
        """An estimate for grease and a pressed cage, in revolutions a minute."""
        return min(2 * SPEED_FACTOR / (self.bore + self.outer_diameter), FASTEST)


@cache
def bearings() -> tuple[Bearing, ...]:
    """By bore, and the most compact of each bore first."""
    found = (
        Bearing(
            row["designation"],
            row["kind"] != "deep groove",
            row.number("bore_mm"),
            row.number("outer_diameter_mm"),
            row.number("width_mm"),
            row.number("dynamic_load_n"),
            row.number("static_load_n"),
            row["iso_designation"],
            row.verified,
        )
        for row in rows("ball_bearings")
    )
    return tuple(sorted(found, key=lambda one: (one.bore, one.outer_diameter, one.width)))


def find_bearing(designation: str) -> Bearing | None:
    """By its ГОСТ number (205) or its ISO one (6205, 6205-2Z, 619/4 or 694)."""
    typed = designation.upper().lstrip("№ ").strip()
    # Shields change neither the sizes nor the ratings; rubbing seals would lower the speed.
    iso = re.sub(r"[- ]?(2Z|ZZ|Z)$", "", typed)
    for bearing in bearings():
        isos = bearing.iso_designation, bearing.iso_designation.replace("619/", "69")
        if bearing.designation == typed.replace("K", "К") or iso in isos:
            return bearing
    return None


def axial_factors(axial_over_static: float) -> tuple[float, float]:
    """e and Y of a deep-groove ball bearing, by the ratio of its axial load to its C₀."""
    e, y = (
        round(interpolated("bearing_axial_factors", "axial_over_static", axial_over_static, key), 2)
        for key in ("e", "y")
    )
    return e, y
