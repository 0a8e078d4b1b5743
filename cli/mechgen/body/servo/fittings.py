"""What any servo carries along its stroke: limit switches, their magnet and the pulse disc.

No catalogue gave the sizes of the reed switch, the magnet and the sensors, so they are estimates.
"""

from functools import cache

from mechgen.body import declare
from mechgen.body.faces import Face
from mechgen.body.materials import TEXTOLITE
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Part, Size
from mechgen.body.plates import Plate
from mechgen.body.pulse_disc import PulseDisc, fit_pulse_disc
from mechgen.body.reducer.build import Reducer
from mechgen.body.servo.task import Stroke, Switches
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Placement, Point2, Point3, at
from mechgen.body.standard import bought
from mechgen.body.supports import Support
from mechgen.body.workshop import Workshop
from mechgen.catalog.switches import microswitch

UNVERIFIED = "габарити датчиків, магніту й обмежувачів ходу"
SCREW, SCREW_HOLE = 2, 2.2
# Half a switch's length along the stroke.
SWITCH_HALF = 10.5
MAGNET_DIAMETER, MAGNET_HEIGHT = 3.0, 1.5
_REED_DIAMETER, _REED_LENGTH, _AIR_GAP = 4.0, 18.0, 0.5
_LEVER_SWITCH = "Omron SS-5GL"
# From a microswitch's holes to its base.
_HOLE_HEIGHT = 2.9
# A switch's screw may come out of a thin board, rather than need washers under its head.
_DEEP_ENOUGH = 3.6


@cache
def magnet() -> Part:
    shape = Shape((cylinder(MAGNET_DIAMETER, 0, MAGNET_HEIGHT),))
    return bought("Магніт постійний ⌀3×1,5", shape, 0.08)


def switch_depth(kind: Switches) -> float:
    """From the flag's face to the switch's far side."""
    if kind == "mechanical":
        return microswitch(_LEVER_SWITCH).operating_position + _HOLE_HEIGHT
    return 9.5 if kind == "electromagnetic" else 0.0


def board_frame(origin: Point3, away: Point3, out: Point3) -> Placement:
    """On a board's face: y leads away from the flag and z out of the board; x is the stroke's."""
    (a, b, c), (d, e, f) = away, out
    return Placement(origin, (b * f - c * e, c * d - a * f, a * e - b * d), away, out)


def fit_switch(
    shop: Workshop, key: str, kind: Switches, board: Plate, place: Placement, inward: Point3
) -> None:
    """`place` is a `board_frame` at the switch's middle, on the line that the flag's face takes."""
    if kind == "mechanical":
        part, holes, grip = _microswitch()
        shop.add(key, part, place)
    else:
        # The holder grips the inner half of the reed, which leaves the stroke's ends free.
        towards = sum(a * b for a, b in zip(place.x, inward, strict=True))
        shop.add(key, _reed(), place.carrying(at(0, _AIR_GAP + 2.5, 3, "x")))
        place = place.carrying(at(towards * 4.5))
        part, holes, grip = _reed_holder()
        shop.add(f"{key}.holder", part, place)
        shop.requirements.append(
            "Кожен магніт приклеїти; геркони приклеїти після регулювання ходу."
        )
    for number, (x, y) in enumerate(holes, 1):
        board.tap(place.point((x, y, 0)), SCREW, "гвинт обмежувача ходу")
        head = place.carrying(at(x, y, grip, "-z"))
        shop.screw(f"{key}.screw{number}", SCREW, head, grip, max(board.thickness, _DEEP_ENOUGH))


@cache
def _microswitch() -> tuple[Part, list[Point2], float]:
    """With its lever pressed to where it switches."""
    one = microswitch(_LEVER_SWITCH)
    base, half = one.operating_position + _HOLE_HEIGHT, one.length / 2
    holes = [(side * one.hole_spacing / 2, one.operating_position) for side in (-1, 1)]
    case = Extruded(rectangle(-half, base - one.height, half, base), 0, one.width)
    lever = Extruded(rectangle(1 - half, 0, half - 1, base - one.height), 1.4, one.width - 1.4)
    cuts = tuple(cylinder(one.hole_diameter, 0, one.width, hole) for hole in holes)
    return bought(one.designation, Shape((case, lever), cuts), 1.6), holes, one.width


@cache
def _reed() -> Part:
    shape = Shape((cylinder(_REED_DIAMETER, -_REED_LENGTH / 2, _REED_LENGTH / 2),))
    return bought("Геркон КЕМ-3", shape, 0.6)


@cache
def _reed_holder() -> tuple[Part, list[Point2], float]:
    half, near, far, high = 4.5, _AIR_GAP - 0.3, 9.5, 6.0
    holes, bore = [(-2.25, 7.3), (2.25, 7.3)], _AIR_GAP + 2.5
    cuts = [cylinder(SCREW_HOLE, 0, high, hole) for hole in holes]
    cuts.append(cylinder(_REED_DIAMETER, -half, half, place=at(0, bore, 3, "x")))
    across = (half, bore - 2, 3), (half, bore + 2, 3)
    part = Part(
        "Тримач геркона",
        Shape((Extruded(rectangle(-half, near, half, far), 0, high),), tuple(cuts)),
        TEXTOLITE,
        sizes=(
            declare.width((-half, near), (half, near)),
            declare.height((-half, near), (-half, far)),
            declare.length((0, half), (high, half)),
            declare.width(holes[0], holes[1]),
            declare.width((-half, far), holes[0]),
            declare.height(holes[1], (half, far)),
            declare.circle(SCREW_HOLE, holes[0], count=2),
            Size("diameter", _REED_DIAMETER, *across, "top", "y", "H11"),
            Size("length", 3, (half, bore, 0), (half, bore, 3), "top"),
            Size("length", round(bore - near, 3), (half, near, 3), (half, bore, 3), "top", "y"),
        ),
    )
    return part, holes, high


def step_disc(stroke: Stroke, support: Support) -> PulseDisc:
    return PulseDisc(stroke.marks, support, "кроків")


def fit_step_disc(reducer: Reducer, stroke: Stroke, side: int) -> None:
    """On the last shaft's free end."""
    shop, number = reducer.shop, reducer.task.last
    face, held = Face(shop.plates["plate2" if side > 0 else "plate1"], side), reducer.held[number]
    disc = step_disc(stroke, reducer.claims.supports[number])
    start = face.height(held.front if side > 0 else held.rear)
    fit_pulse_disc(shop, shop.shafts[number], face, disc, start)
