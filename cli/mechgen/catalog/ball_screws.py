"""Miniature ball screws. Sizes are in millimetres, load ratings in newtons."""

from functools import cache

from mechgen.catalog.rows import rows
from mechgen.problems import BadValueError, suggestion
from mechgen.sources import Source
from mechgen.values import value_class

# THK's limit for its precision screws; and a cautious one for any other (recalled, unverified).
GROUND_DN, ROLLED_DN = 70_000, 50_000
# By maker. The copies that the sizes came from bear no date.
CATALOGUES = {
    "THK": Source("Системы линейного перемещения", kind="каталог", publisher="THK"),
    "NBS": Source("Components for linear motion", kind="каталог", publisher="NBS"),
}


@value_class
class BallScrew:
    """Where the maker gives no root diameter, `root_diameter` is the diameter less one ball.

    `dn_limit` is the most that the ball circle in millimetres times the speed in об/хв may be.
    """

    maker: str
    model: str
    diameter: float
    lead: float
    root_diameter: float
    root_listed: bool
    dynamic_rating: float
    static_rating: float
    ball_circle: float
    dn_limit: float


@cache
def ball_screws() -> tuple[BallScrew, ...]:
    """The thinnest first, and among equals the finer lead and the lighter nut."""
    found = [
        BallScrew(
            row["maker"],
            row["model"],
            row.number("diameter_mm"),
            row.number("lead_mm"),
            row.optional("root_diameter_mm")
            or round(row.number("diameter_mm") - row.number("ball_diameter_mm"), 3),
            bool(row["root_diameter_mm"]),
            row.number("dynamic_load_n"),
            row.number("static_load_n"),
            row.optional("ball_circle_diameter_mm") or row.number("diameter_mm"),
            GROUND_DN if row["maker"] == "THK" else ROLLED_DN,
        )
        for row in rows("ball_screws")
    ]
    return tuple(sorted(found, key=lambda one: (one.diameter, one.lead, one.dynamic_rating)))


def find_ball_screw(model: str) -> BallScrew:
    """By its model, with or without spaces and the count of circuits after the dash."""
    typed = model.upper().replace(" ", "").replace(",", ".")
    for screw in ball_screws():
        name = screw.model.replace(" ", "")
        if typed.removeprefix(screw.maker) in (name, name.partition("-")[0]):
            return screw
    hint = suggestion(model, (screw.model for screw in ball_screws()))
    raise BadValueError(f"такої моделі немає в каталозі.{hint}", "model")
