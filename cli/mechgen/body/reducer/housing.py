"""Plates on pillars, the casing of a round housing, and the holes that mount the whole."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

from mechgen.body import declare, standard
from mechgen.body.assembly import Fit
from mechgen.body.cells import box_of
from mechgen.body.clash import Fault
from mechgen.body.materials import DURALUMIN
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Part, Size, Thread, View
from mechgen.body.plates import WEB, EdgeHole, Plate
from mechgen.body.reducer.frame import CASING_WALL, Box, Frame, PillarSize
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Axis, Point2, Point3, at, polar
from mechgen.body.supports import Link
from mechgen.body.turned import Base, Bore, Step, turned
from mechgen.body.workshop import Workshop

_SPACING_FIT, _SPIGOT_SHORT = "js10", 0.5
# Tapping may bulge a thinner wall into the fitted hole beside it, so this much is sought
# first, among the nearest few places.
_TAPPED_WEB, _NEARBY = 1.5, 10
_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))
_RADIAL: dict[int, Axis] = {0: "-x", 90: "-y", 180: "x", 270: "y"}


def make_plates(
    shop: Workshop, task: ReducerTask, frame: Frame, thickness: float, height: float, bay: float
) -> None:
    """Each has its own z towards the middle of the housing, where its pockets open."""

    def make(key: str, name: str, box: Box, back: float, facing: Axis) -> None:
        left, bottom, right, top = box
        size: Point2 | float = (round(right - left, 3), round(top - bottom, 3))
        origin = (left, bottom if facing == "z" else top)
        if task.round:
            size, origin = round(right - left, 3), frame.centre
        place, corner = at(*origin, back, facing), frame.pillar.inset
        shop.plates[key] = Plate(key, name, place, size, thickness, corner)

    first = "Кронштейн" if frame.bracket else "Плата середня" if bay else "Плата задня"
    make("plate1", first, frame.bracket or frame.box, -thickness, "z")
    make(
        "plate2", "Плата" if frame.bracket else "Плата передня", frame.box, height + thickness, "-z"
    )
    if bay:
        make("plate3", "Плата задня", frame.box, -bay - 2 * thickness, "z")
        shop.plates["plate1"].thickness_fit = _SPACING_FIT
    if not frame.bracket:
        for plate in shop.plates.values():
            plate.requirements.append(
                "Отвори з полем допуску обробити разом з іншими платами за одне встановлення."
            )


def spacing(thickness: float, height: float, bay: float) -> tuple[Link, ...]:
    """What parts plate 2 from plate 1, or with a bay from plate 3."""
    if not bay:
        return (Link("Стояк", height, True, _SPACING_FIT),)
    sizes = {"Стояк": bay, "Плата середня": thickness, "Втулка розпірна": height}
    return tuple(Link(name, size, True, _SPACING_FIT) for name, size in sizes.items())


def fit_pillars(shop: Workshop, frame: Frame, height: float, bay: float) -> None:
    """With a bay, a pillar goes on through plate 1 and a spacer."""
    size, thickness = frame.pillar, shop.plates["plate1"].thickness
    spigot = thickness - _SPIGOT_SHORT
    low = -thickness - bay if bay else 0.0
    onward = thickness + height + spigot if bay else spigot
    pillar = _pillar(size, spigot, bay or height, onward)
    for number, centre in enumerate(frame.pillars, 1):
        key = f"pillar{number}"
        shop.add(key, pillar, at(*centre, low - spigot))
        if bay:
            shop.add(f"{key}.spacer", _spacer(size, height), at(*centre))
        for plate in shop.plates.values():
            plate.drill(centre, size.spigot, "отвір під стояк", "H7", tolerance=0.015)
        ends = at(*centre, low - thickness), at(*centre, height + thickness, "-z")
        for side, place in enumerate(ends, 1):
            depth = 2 * size.thread
            shop.screw(f"{key}.screw{side}", size.thread, place, _SPIGOT_SHORT, depth, washer=True)
        shop.fits.append(Fit("plate2", key, size.spigot, "H7/h6", (*centre, height + spigot / 2)))


@cache
def _pillar(size: PillarSize, spigot: float, length: float, onward: float) -> Part:
    whole, depth, tapped = spigot + length + onward, 2.5 * size.thread, standard.tapped(size.thread)
    steps = (
        Step(size.spigot, spigot, "h6", 0.8, datum=True),
        Step(size.diameter, length),
        Step(size.spigot, onward, "h6", 0.8, runout=0.016),
    )
    bores = [Bore(size.thread, z, z + depth, thread=tapped) for z in (0, whole - depth)]
    base = Base(spigot, spigot + length, _SPACING_FIT)
    return replace(turned("Стояк", DURALUMIN, steps, bores, base=base, chamfer=0.2), look="solid")


@cache
def _spacer(size: PillarSize, length: float) -> Part:
    bores, base = [Bore(size.spigot, 0, length, "H9")], Base(0, length, _SPACING_FIT)
    return turned("Втулка розпірна", DURALUMIN, [Step(size.diameter, length)], bores, base=base)


def edge_thread(plate: Plate) -> float:
    """The largest screw that leaves metal on both sides of a hole in the edge."""
    return max(size for size in (2, 2.5, 3, 4, 5, 6) if size + 2 * WEB <= max(plate.thickness, 3.4))


def tap_edge(
    plates: list[Plate], xs: list[float], y: float, inward: Point3, thread: float, label: str
) -> float | None:
    """Taps all the plates at the first of `xs` where each has room, and returns it."""
    tries = [*product([_TAPPED_WEB], xs[:_NEARBY]), *product([WEB], xs)]
    for web, x in tries:
        holes: list[EdgeHole] = [
            plate.edge_hole((x, y, 0), inward, thread, up(2 * thread)) for plate in plates
        ]
        if all(plate.metal_beside(hole) >= web for plate, hole in zip(plates, holes, strict=True)):
            for plate, hole in zip(plates, holes, strict=True):
                plate.edge_holes.append((hole, label))
            return x
    return None


def middle_of(plate: Plate) -> float:
    return plate.place.point((0, 0, plate.thickness / 2))[2]


def mount(shop: Workshop, task: ReducerTask, frame: Frame) -> str:
    """Makes the mounting holes, and says what they are."""
    on_edges = None if task.round or frame.bracket else _mount_on_edges(shop, frame)
    return on_edges or _mount_on_face(shop, frame, round_plate=task.round)


def _mount_on_edges(shop: Workshop, frame: Frame) -> str | None:
    plates = [shop.plates.get("plate3") or shop.plates["plate1"], shop.plates["plate2"]]
    (left, bottom, right, _), thread = frame.box, edge_thread(plates[0])
    inward = [frame.pillar.inset + step for step in range(int((right - left) / 2 - thread - 3))]
    before = [list(plate.edge_holes) for plate in plates]
    one, other = (
        tap_edge(plates, xs, bottom, (0, 1, 0), thread, "кріпильний отвір")
        for xs in ([left + step for step in inward], [right - step for step in inward])
    )
    if one is None or other is None:
        plates[0].edge_holes, plates[1].edge_holes = before
        return None
    back, front = map(middle_of, plates)
    across = (one - thread / 2, bottom, front), (one + thread / 2, bottom, front)
    shop.sizes += [
        Size("length", other - one, (one, bottom, front), (other, bottom, front), "end", "x"),
        Size("length", front - back, (one, bottom, back), (one, bottom, front), "top"),
        Size("thread", thread, *across, "end", "x", text=declare.metric(thread, "6H"), count=4),
    ]
    pattern = f"{declare.number(other - one)} і {declare.number(front - back)} мм"
    holes = f"чотири отвори M{declare.number(thread)} у нижніх торцях плат"
    return f"{holes} з відстанями між осями {pattern}"


def _mount_on_face(shop: Workshop, frame: Frame, *, round_plate: bool) -> str:
    plate, thread = shop.plates["plate2"], max(3.0, frame.pillar.thread)
    (wide, high), (x, y) = frame.size, frame.centre
    z, rim = plate.place.origin[2], thread / 2 + 1.5
    if round_plate:
        patterns = [
            [polar(wide / 2 - rim - less, first + 90 * i, (x, y)) for i in range(4)]
            for less in range(int(wide / 4))
            for first in (45, 30, 60, 15, 75, 0)
        ]
    else:
        patterns = [
            [(x + i * (wide / 2 - rim - dx), y + k * (high / 2 - rim - dy)) for i, k in _CORNERS]
            for dx in range(int(wide / 3))
            for dy in range(int(high / 3))
        ]
    # A pillar's washer is wider than its hole.
    room = thread + frame.pillar.diameter - frame.pillar.spigot
    places = next(
        (ps for ps in patterns if all(plate.metal_around(p, room) >= WEB / 2 for p in ps)), None
    )
    if places is None:
        return _mount_anywhere(shop, frame, thread, room)
    for place in places:
        plate.tap(place, thread, "кріпильний отвір")
    (x0, y0), (x1, y1) = places[0], places[2]
    across = (x0 - thread / 2, y0, z), (x0 + thread / 2, y0, z)
    text = declare.metric(thread, "6H")
    shop.sizes.append(Size("thread", thread, *across, "end", "x", text=text, count=4))
    holes = f"чотири отвори M{declare.number(thread)} у {_in_plate(frame)}"
    if round_plate:
        circle = round(math.dist(places[0], places[2]), 3)
        shop.sizes.append(declare.circle(circle, (x, y)))
        return f"{holes} на колі діаметром {declare.number(circle)} мм"
    shop.sizes += [declare.width((x0, y0), (x1, y0)), declare.height((x0, y0), (x0, y1))]
    return (
        f"{holes} з відстанями між осями {declare.number(x1 - x0)} і {declare.number(y1 - y0)} мм"
    )


def _mount_anywhere(shop: Workshop, frame: Frame, thread: float, room: float) -> str:
    """Where no regular pattern has room: the farthest free place towards each corner."""
    plate, (left, bottom, right, top), count = shop.plates["plate2"], frame.box, 0
    grid = [
        (left + x, bottom + y) for x in range(int(right - left)) for y in range(int(top - bottom))
    ]
    for along, across in _CORNERS:
        grid.sort(key=lambda place: -along * place[0] - across * place[1])
        free = (p for p in grid[: len(grid) // 2] if plate.metal_around(p, room) >= WEB / 2)
        if place := next(free, None):
            plate.tap(place, thread, "кріпильний отвір")
            count += 1
    if count < 2:
        shop.faults.append(Fault("room", f"у деталі «{plate.name}» немає місця для кріплення"))
    return f"отвори M{declare.number(thread)} у {_in_plate(frame)}"


def _in_plate(frame: Frame) -> str:
    return "платі" if frame.bracket else "передній платі"


def encase(shop: Workshop, frame: Frame) -> None:
    """A cup over the plates and all behind them, held to plate 2 by set screws."""
    plate, (x, y), inner = shop.plates["plate2"], frame.centre, frame.size[0]
    ends = [shaft.steps()[0][0] for shaft in shop.shafts.values()]
    floor = math.floor(min(*ends, *(box_of(piece)[2][0] for piece in shop.pieces))) - 3
    length, outer = plate.place.origin[2] - floor + CASING_WALL, inner + 2 * CASING_WALL
    thread, z = edge_thread(plate), middle_of(plate)
    screw = standard.set_screw(thread, up(2 * thread, 1))
    long, own_z = up(2 * thread, 1), z - floor + CASING_WALL
    places, angles = [], []
    for angle, axis in _RADIAL.items():
        mouth, inward = polar(inner / 2, angle, (x, y)), polar(-1, angle)
        hole = plate.edge_hole((*mouth, z), (*inward, 0), thread, long)
        if plate.metal_beside(hole) >= WEB:
            plate.edge_holes.append((hole, "гвинт кожуха"))
            places.append(at(*polar(outer / 2, angle), own_z, axis))
            angles.append(f"{angle}°")
            shop.add(
                f"casing.screw{len(places)}", screw, at(*polar(outer / 2, angle, (x, y)), z, axis)
            )
    if len(places) < 2:
        shop.faults.append(Fault("room", f"у деталі «{plate.name}» немає місця для гвинтів кожуха"))
        return
    wires = 5.0
    bores = Bore(wires, 0, CASING_WALL), Bore(inner, CASING_WALL, length, "H9", 1.6)
    part = turned("Кожух", DURALUMIN, [Step(outer, length)], bores)
    minor = standard.minor_diameter(thread)
    # Its sizes stand at a hole that is there, in the plane of the section if one is.
    mx, my, _ = max((place.origin for place in places), key=lambda mouth: abs(mouth[0]))
    view: View = "side" if abs(mx) > abs(my) else "top"
    across = (mx, my, own_z - thread / 2), (mx, my, own_z + thread / 2)
    text = declare.metric(thread, "6H")
    tapped = Size("thread", thread, *across, view, text=text, count=len(places))
    part = replace(
        part,
        shape=Shape(
            part.shape.adds,
            (*part.shape.cuts, *(cylinder(thread, 0, long, place=place) for place in places)),
        ),
        threads=tuple(Thread(thread, minor, 0, CASING_WALL, True, place) for place in places),
        sizes=(
            *part.sizes,
            replace(tapped, in_assembly=True),
            Size("length", round(length - own_z, 3), (mx, my, own_z), (mx, my, length), view),
        ),
        requirements=(
            f"Нарізні отвори — під кутами {', '.join(angles)} до площини розрізу, навпроти "
            "отворів передньої плати.",
        ),
    )
    for across_x, at_z, width in shop.slots:
        part = _slotted(part, inner / 2, across_x - x, at_z - floor + CASING_WALL, width, length)
    shop.add("casing", part, at(x, y, floor - CASING_WALL))


def _slotted(casing: Part, inner: float, x: float, z: float, width: float, mouth: float) -> Part:
    """With a slot in its wall on +y, from its mouth down past `z`."""
    left, right, start = x - width / 2, x + width / 2, z - width / 2
    low = math.sqrt(max(inner**2 - max(abs(left), abs(right)) ** 2, 0)) - 0.1
    cut = Extruded(rectangle(left, low, right, inner + CASING_WALL), start, mouth)
    sizes = (
        declare.width((left, low), (right, low)),
        declare.width((0, 0), (left, low)),
        declare.length((start, left), (mouth, left)),
    )
    return casing.with_cuts([cut], sizes)
