"""A friction safety clutch on plain numbers in SI, for searches and for its write-up."""

import math

from mechgen.body.hubs import hub_for
from mechgen.catalog.sizes import Size, normal_size
from mechgen.formula import Num, cbrt, pi_of
from mechgen.units.factors import MM_PER_M

RESERVE, FRICTION, FACES, HALF_ANGLE = 1.3, 0.15, 2, 15
# Of steel on the PTFE washer that takes a cone's thrust.
WASHER_FRICTION = 0.05
# The rubbing face's width over its mean diameter: usual, and largest.
WIDTH_SHARE, WIDEST_SHARE = 0.25, 0.4
# In millimetres: the smallest mean diameter, and what a hub adds to the shaft's diameter.
SMALLEST, HUB = 8, 2


def pressure_diameter(slip: Num, friction: Num, width_share: Num, pressure: Num) -> Num:
    """`friction` is that of all the faces together."""
    return cbrt(2 * slip / (pi_of(slip) * friction * width_share * pressure))


def mean_size(least: float, shaft: float = 0) -> Size:
    """The mean diameter that is not below `least` and leaves room for the shaft."""
    return normal_size(
        max(least * MM_PER_M, (shaft * MM_PER_M + HUB) / (1 - WIDTH_SHARE), SMALLEST), "Ra20"
    )


def washer_diameter(shaft: float, slip: float) -> float:
    """The thrust washer's mean one: it reaches from the shaft to 0.5 мм beyond the hub.

    In millimetres, for a torque in Н·мм.
    """
    return round((shaft + 0.1 + hub_for(shaft, slip).diameter + 1) / 2, 2)


def face_width(mean: float, needed: float = 0) -> float:
    """In millimetres, to a tenth; `needed` is what the allowable pressure asks for."""
    least = min(max(needed, WIDTH_SHARE * mean), WIDEST_SHARE * mean)
    return math.ceil(round(least * MM_PER_M * 10, 6)) / 10
