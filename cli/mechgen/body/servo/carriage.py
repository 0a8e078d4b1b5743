"""The parts of a screw drive: the carriage with its nut, the guide, the stops and the rollers."""

from dataclasses import replace
from functools import cache

from mechgen.body import declare, standard
from mechgen.body.materials import BRASS, BRONZE, DURALUMIN, RUBBER, STEEL_45, TOOL_STEEL
from mechgen.body.outlines import Polygon, rectangle
from mechgen.body.parts import Datum, FormTolerance, Part, Roughness, Size, Surface, Thread
from mechgen.body.rounding import up
from mechgen.body.servo.fittings import MAGNET_DIAMETER, MAGNET_HEIGHT
from mechgen.body.servo.task import Cable, LeadScrew
from mechgen.body.shapes import Extruded, Shape, Turned, cylinder, stepped
from mechgen.body.space import X, at
from mechgen.body.supports import GROOVE_EASE
from mechgen.body.turned import Base, Bore, Step, Threading, turned
from mechgen.catalog.fasteners import Ring
from mechgen.values import value_class

FLAG_HALF, LUG, BUFFER = 2.0, 2.5, 2.0
ROLLER_WIDTH, ROLLER_FLANGE, AXLE, AXLE_POST, AXLE_THREAD = 3.0, 1.0, 3.0, 5.0, 3
LEAST_ROLLER, _DRIVER_SLOT, _CABLE_HOLE = 3.0, 0.5, 1.0
_BALL_NUT_COLLAR, _BALL_NUT_PITCH, _TO_CABLE = 2.0, 0.75, 2.0


@value_class
class CarriageSizes:
    """About the screw's axis. The guide lies `drop` below it, and the cable `arm` to the right.

    `bore` is the thread of the screw, or of a ball nut's outside; `half` is half the block's width.
    """

    screw: LeadScrew
    guide_length: float
    bore: float
    nut_length: float
    half: float
    guide: float
    drop: float
    arm: float
    roller_radius: float

    @property
    def length(self) -> float:
        return max(self.guide_length, self.screw.nut_height or 0)

    @property
    def overall(self) -> float:
        """With a ball nut that is longer than the block."""
        return max(self.length, self.nut_length)

    @property
    def right(self) -> float:
        return self.arm - _TO_CABLE

    @property
    def stop(self) -> float:
        return self.guide + 2.5

    @property
    def bottom(self) -> float:
        return -self.drop - self.guide / 2 - 1.5

    @property
    def roller_x(self) -> float:
        return self.arm + self.roller_radius


def _bore_and_half(diameter: float, *, ball: bool) -> tuple[float, float]:
    """The catalogue has no sizes of ball nuts; these are near those of miniature ones."""
    bore, wall = (up(1.5 * diameter + 3, 1), 1.5) if ball else (diameter, 2.0)
    return bore, up(bore / 2 + wall)


def least_arm(diameter: float, *, ball: bool) -> float:
    """How near to the axis of a screw the cable can pass the carriage."""
    return _bore_and_half(diameter, ball=ball)[1] + _TO_CABLE


def carriage_sizes(screw: LeadScrew, cable: Cable, support: float) -> CarriageSizes:
    """`support` is the diameter of what holds the screw in the plates."""
    bore, half = _bore_and_half(screw.diameter, ball=screw.nut_height is None)
    ball_nut = max(4 * screw.diameter, cable.guide_length + 2 * _BALL_NUT_COLLAR)
    nut_length, guide = screw.nut_height or ball_nut, max(3.0, up(screw.diameter / 2, 1))
    collar = 0 if screw.nut_height else 1
    drop = up(max(bore / 2 + collar + 0.5, support / 2) + guide / 2 + 1.5)
    arm, roller = max(cable.arm, half + _TO_CABLE), max(cable.roller_radius, LEAST_ROLLER)
    return CarriageSizes(
        screw, cable.guide_length, bore, nut_length, half, guide, drop, arm, roller
    )


def carriage(sizes: CarriageSizes, flag_top: float, *, with_magnet: bool) -> Part:
    """Its own origin is on the screw's axis, at one face."""
    half, right, bottom, length = sizes.half, sizes.right, sizes.bottom, sizes.length
    foot, guide, screw = sizes.guide / 2 + 1.5, (0.0, -sizes.drop), sizes.screw
    corners = (
        *((-half, half), (-half, -half), (-foot, -half), (-foot, bottom)),
        *((foot, bottom), (foot, -half), (right, -half), (right, half)),
        *((FLAG_HALF, half), (FLAG_HALF, flag_top), (-FLAG_HALF, flag_top), (-FLAG_HALF, half)),
    )
    if screw.nut_height:
        text, minor, threaded = (
            f"{screw.name}-{screw.fields[0]}",
            nut_minor(screw),
            screw.nut_height,
        )
    else:
        text, threaded = declare.metric(sizes.bore, "6H", _BALL_NUT_PITCH), length
        minor = standard.minor_diameter(sizes.bore, _BALL_NUT_PITCH)
    middle, lug, tip = length / 2, min(LUG, length) / 2, sizes.arm + 1.5
    adds = (
        Extruded(Polygon(corners), 0, length),
        Extruded(rectangle(right, -LUG / 2, tip, LUG / 2), middle - lug, middle + lug),
    )
    cuts = [cylinder(_CABLE_HOLE, middle - lug, middle + lug, (sizes.arm, 0))]
    walls = [(0, side * sizes.guide / 2 - sizes.drop, sizes.guide_length / 2) for side in (-1, 1)]
    declared = [
        declare.width((-half, half), (right, half)),
        declare.width((-half, -half), (0, 0)),
        declare.width((-foot, bottom), (foot, bottom)),
        declare.width((-FLAG_HALF, flag_top), (FLAG_HALF, flag_top)),
        declare.height((right, -half), (right, half)),
        declare.height((-foot, bottom), (-FLAG_HALF, flag_top)),
        declare.height((0, 0), (FLAG_HALF, flag_top)),
        replace(declare.height(guide, (0, 0)), deviations=(0.015, -0.015)),
        Size("diameter", sizes.guide, walls[0], walls[1], "top", "y", "H8"),
        declare.thread(sizes.bore, threaded / 2, text),
        declare.length((0, -half), (length, -half)),
        declare.width((right, half), (tip, LUG / 2)),
        declare.height((tip, -LUG / 2), (tip, LUG / 2)),
        declare.width((0, 0), (sizes.arm, 0)),
        declare.circle(_CABLE_HOLE, (sizes.arm, 0)),
    ]
    if 2 * lug < length:
        declared += [
            declare.length((middle - lug, tip), (middle + lug, tip)),
            declare.length((0, right), (middle - lug, tip)),
        ]
    # Whichever of the thread and the guide is shorter than the block is counterbored.
    for diameter, centre, working in (
        (sizes.bore, (0.0, 0.0), threaded),
        (sizes.guide, guide, sizes.guide_length),
    ):
        cuts.append(cylinder(diameter, 0, working, centre))
        if working < length:
            wide, y = diameter + 0.5, centre[1]
            cuts.append(cylinder(wide, working, length, centre))
            declared += [
                Size(
                    "diameter",
                    wide,
                    (0, y - wide / 2, length),
                    (0, y + wide / 2, length),
                    "top",
                    "y",
                ),
                Size("length", working, (0, y, 0), (0, y, working), "top"),
            ]
    requirements = ["Виступ, вушко й ніжка симетричні відносно осі нарізного отвору."]
    if screw.nut_height:
        requirements.append("Шорсткість різьби Ra 1,6.")
    if with_magnet:
        seat = at(0, flag_top - MAGNET_HEIGHT, middle, "y")
        cuts.append(cylinder(MAGNET_DIAMETER, 0, MAGNET_HEIGHT, place=seat))
        near, far = middle - MAGNET_DIAMETER / 2, middle + MAGNET_DIAMETER / 2
        ends = (0, flag_top, near), (0, flag_top, far)
        floor = 0, flag_top - MAGNET_HEIGHT, far
        declared.append(Size("diameter", MAGNET_DIAMETER, *ends, view="top"))
        declared.append(Size("length", MAGNET_HEIGHT, floor, ends[1], "top", "y"))
        requirements.append("Гніздо під магніт — посередині виступу.")
    material = BRONZE if screw.nut_height else BRASS
    in_guide = Surface(walls[0], (0, 1, 0), "top")
    return Part(
        "Каретка",
        Shape(adds, tuple(cuts)),
        material,
        threads=(Thread(sizes.bore, minor, 0, threaded, True),),
        sizes=tuple(declared),
        roughness=(Roughness(in_guide, 0.8),),
        datums=(Datum("А", Surface((-sizes.bore / 2, 0, threaded / 2), X)),),
        form=(FormTolerance("parallelism", 0.02, in_guide, "А"),),
        requirements=tuple(requirements),
    )


def nut_minor(screw: LeadScrew) -> float:
    """A little over the screw's root, by the clearance of its profile."""
    return round(screw.root_diameter + 0.11 * (screw.diameter - screw.root_diameter), 3)


def ball_nut(sizes: CarriageSizes) -> Part:
    """Screwed into the carriage up to its collar, which ends at the own z = 0."""
    collar = (sizes.nut_length - sizes.length) / 2
    outside = stepped(
        (sizes.bore + 2, collar), (sizes.bore, sizes.nut_length - collar), start=-collar
    )
    bore = cylinder(sizes.screw.diameter, -collar, sizes.nut_length - collar)
    grams = 5e-3 * (sizes.bore**2 - sizes.screw.diameter**2) * sizes.nut_length
    return standard.bought(f"Гайка кулькова {sizes.screw.name}", Shape((outside,), (bore,)), grams)


def guide_rod(diameter: float, length: float) -> Part:
    part = turned("Напрямна", TOOL_STEEL, [Step(diameter, length, "g6", 0.4)], chamfer=0.2)
    return replace(part, look="solid", hardness="50...55 HRC")


@cache
def stop(sizes: CarriageSizes, length: float) -> Part:
    """Pressed on the guide, so the two stops also hold it between the plates."""
    bores = [Bore(sizes.guide, 0, length, "S7", 1.6)]
    return turned("Упор", DURALUMIN, [Step(sizes.stop, length)], bores, base=Base(0, length, "h11"))


@cache
def buffer(sizes: CarriageSizes) -> Part:
    part = turned("Буфер", RUBBER, [Step(sizes.stop, BUFFER)], [Bore(sizes.guide, 0, BUFFER)])
    return replace(part, other_roughness=None)


@cache
def roller(radius: float) -> Part:
    """With a V groove whose floor is the cable's radius."""
    rim, half = radius + ROLLER_FLANGE, ROLLER_WIDTH / 2
    plain = turned(
        "Ролик",
        BRONZE,
        [Step(2 * rim, ROLLER_WIDTH)],
        [Bore(AXLE, 0, ROLLER_WIDTH, "H8", 0.8)],
        base=Base(0, ROLLER_WIDTH, "d11"),
    )
    groove = ((half + 1, rim), (half, radius), (half - 1, rim))
    profile = ((0.0, 0.0), (ROLLER_WIDTH, 0.0), (ROLLER_WIDTH, rim), *groove, (0.0, rim))
    sizes = (
        declare.diameter(2 * radius, half),
        declare.length((half - 1, rim), (half + 1, rim)),
        declare.length((0, -rim), (half, -radius)),
    )
    shape = Shape((Turned(profile),), plain.shape.cuts)
    return replace(plain, shape=shape, sizes=(*plain.sizes, *sizes))


@cache
def roller_axle(stud: float, post: float, ring: Ring) -> Part:
    """Screwed into the cover, from its own z = 0."""
    thread = Threading(declare.metric(AXLE_THREAD, "6g"), standard.minor_diameter(AXLE_THREAD))
    steps = (
        Step(AXLE_THREAD, stud, thread=thread),
        Step(AXLE_POST, post),
        Step(AXLE, ROLLER_WIDTH, "f7", 0.4),
        Step(ring.groove_diameter, ring.thickness + GROOVE_EASE, "h11"),
        Step(AXLE, 1),
    )
    base = Base(stud + post, stud + post + ROLLER_WIDTH, "H11")
    part = turned("Вісь ролика", STEEL_45, steps, base=base, chamfer=0.2)
    half, across = _DRIVER_SLOT / 2, AXLE_THREAD / 2 + 0.05
    slot = Extruded(rectangle(-half, -across, half, across), 0, 2 * _DRIVER_SLOT)
    sizes = (
        Size("length", _DRIVER_SLOT, (-half, 0, 0), (half, 0, 0), along="x"),
        declare.length((0, -half), (2 * _DRIVER_SLOT, -half)),
    )
    shape = Shape(part.shape.adds, (slot,))
    runout = ("Недоріз різьби не більше 0,5 мм.",)
    return replace(
        part, shape=shape, sizes=(*part.sizes, *sizes), look="solid", requirements=runout
    )
