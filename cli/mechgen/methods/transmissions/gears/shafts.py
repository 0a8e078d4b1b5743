"""The shafts of a train and their bearings, rolling or plain: their choice.

Before there is a body, all the forces on a shaft are taken together and at the worst place of an
estimated span. Plain numbers are in newtons, millimetres and megapascals.
"""

import math

from mechgen.body.hubs import Hub
from mechgen.body.supports import body_diameter, support_in
from mechgen.catalog.bearings import Bearing, bearings
from mechgen.catalog.sizes import normal_size
from mechgen.formula import Num, pi_of
from mechgen.methods.parts.beam import equivalent_moment, least_diameter
from mechgen.methods.parts.bearing_duty import STATIC_AXIAL, STATIC_RADIAL, Duty
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.real_beam import RealBeam
from mechgen.sheet import NoDesignError
from mechgen.units import format_number, roman
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class

# A bush is this many diameters long; an overhung wheel sits this share of the span outside.
BUSH_LENGTH, OVERHANG = 1.2, 0.5
THICKEST_JOURNAL = 40
# Of its static rating: under a larger axial load a radial bearing's balls run on the groove's edge.
AXIAL_SHARE = 0.5
# A bush that stands still bears this many times its running pressure.
STILL_BUSH = 3
# A pinned hub bears this many times its lasting torque once.
PIN_ONCE = 2
USUAL_PLATE = 5


@value_class
class Blocked:
    """What a shaft must survive once, with the output blocked."""

    force: float = 0
    torque: float = 0
    axial: float = 0


@value_class
class ShaftLoad:
    """What a shaft must bear.

    `force` is the sum of the forces across the shaft; `speed` is in turns a second.
    """

    number: int
    force: float
    torque: float
    speed: float
    span: float
    overhung: bool = False
    axial: float = 0
    blocked: Blocked = Blocked()


@value_class
class Shaft:
    """One with no `bearing` runs in bushes. `diameter` is that of its journals.

    Once it is placed in a body it has its real `beam`, and the weakest `hub` that is pinned to it.
    """

    load: ShaftLoad
    diameter: float
    bearing: Bearing | None
    pinned: bool = False
    beam: RealBeam | None = None
    hub: Hub | None = None

    @property
    def seat(self) -> float:
        """The diameter that its support takes in a plate of the usual thickness."""
        return support_in(USUAL_PLATE, self.diameter, self.bearing).flange

    @property
    def body(self) -> float:
        """The diameter between its journals, where the hubs sit."""
        return body_diameter(self.diameter, self.bearing)


def bending_moment(force: Num, span: Num, overhung: bool) -> Num:
    return OVERHANG * force * span if overhung else force * span / 4


def reaction_of(force: Num, overhung: bool) -> Num:
    return (1 + OVERHANG) * force if overhung else force


def static_load(radial: Num, axial: Num) -> Num:
    """A ball bearing's equivalent static load, where that exceeds the radial one."""
    return STATIC_RADIAL * radial + STATIC_AXIAL * axial


def bush_pressure(reaction: Num, diameter: Num) -> Num:
    return reaction / (BUSH_LENGTH * diameter**2)


def _heat(pressure: Num, diameter: Num, speed: Num) -> Num:
    return pressure * pi_of(speed) * diameter * speed


def size_shaft(given: ShaftInputs, load: ShaftLoad, pinned: float | None = None) -> Shaft:
    """A `pinned` diameter is kept even if it is too thin: the write-up then fails it."""
    moment = equivalent_moment(bending_moment(load.force, load.span, load.overhung), load.torque)
    strong = least_diameter(moment, given.allowable_shaft_stress.to("МПа"))
    blocked = load.blocked
    moment = equivalent_moment(
        bending_moment(blocked.force, load.span, load.overhung), blocked.torque
    )
    strong = max(strong, least_diameter(moment, given.allowable_peak_stress.to("МПа")))
    least = pinned or max(strong, given.min_shaft_diameter.to("мм"))
    reaction = reaction_of(load.force, load.overhung)
    once = reaction_of(blocked.force, load.overhung)
    return supported(given, load, least, reaction, once, pinned)


def supported(
    given: ShaftInputs,
    load: ShaftLoad,
    least: float,
    reaction: float,
    once: float,
    pinned: float | None = None,
) -> Shaft:
    """The thinnest from `least` up whose supports bear `reaction`, and a jam's `once`.

    A bush takes no axial force, so a screw runs in ball bearings whatever the others have.
    """
    if given.bearings == "plain" and not load.axial:
        limit = STILL_BUSH * given.allowable_bush_pressure.to("МПа")
        enough = max(least, math.sqrt(bush_pressure(once, 1.0) / limit))
        if diameter := pinned or _journal(given, reaction, load.speed, enough):
            return Shaft(load, diameter, None, bool(pinned))
    else:
        duty = Duty(reaction, load.speed, given.life.value, load.axial)
        bearing = pick_support(duty, least, max(once, static_load(once, load.blocked.axial)))
        if bearing and (not pinned or math.isclose(bearing.bore, pinned)):
            return Shaft(load, bearing.bore, bearing, bool(pinned))
    size = format_number(pinned) if pinned else f"до {THICKEST_JOURNAL}"
    why = (
        f"для вала {roman(load.number)} немає опори з отвором {size} мм, що витримує силу "
        f"{format_number(max(reaction, once), 3)} Н"
    )
    if least > THICKEST_JOURNAL and not pinned:
        why += f" (за міцністю вал має бути не тоншим за {format_number(least, 3)} мм)"
    raise NoDesignError(why)


def pick_support(duty: Duty, least: float, static: float = 0) -> Bearing | None:
    """The smallest from a bore of `least` up, with a static rating of `static` or more."""
    rating = max(static, duty.axial / AXIAL_SHARE)
    roomy = (one for one in bearings() if not one.self_aligning and one.bore >= least - 1e-9)
    return next((one for one in roomy if one.static_rating >= rating and duty.suits(one)), None)


def _journal(given: ShaftInputs, reaction: float, speed: float, least: float) -> float | None:
    """Whole millimetres, which a standard reamer bores."""
    while least <= THICKEST_JOURNAL:
        diameter = normal_size(least).millimetres
        pressure = bush_pressure(reaction, diameter)
        if (
            (diameter.is_integer() or diameter < 3)
            and pressure <= given.allowable_bush_pressure.to("МПа")
            and _heat(pressure, diameter / MM_PER_M, speed)
            <= given.allowable_bush_heat.to("МПа·м/с")
        ):
            return diameter
        least = diameter * 1.01
    return None
