"""A hood of bent sheet over the top and the sides of a rectangular frame."""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.materials import BENDING_ALLOY
from mechgen.body.outlines import Polygon, rectangle
from mechgen.body.parts import Part, Size
from mechgen.body.plates import WEB, Plate
from mechgen.body.reducer.frame import Frame
from mechgen.body.reducer.housing import edge_thread, middle_of
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Point2, at
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.values import value_class

WIRES = "отвір для проводів"
# All are choices of design. The hood clears the plates' sides, and the base that they stand on.
_SIDE_PLAY, _ABOVE_BASE, _BEND = 0.2, 0.5, 1.0
_THIN, _THICK, _LARGE = 0.8, 1.2, 130
_CABLE_SLOT, _WIRE_HOLE = 2.0, 5.0
# The screws of a servo's cover go this far down from the top.
_UNDER_COVER = 7.0


@value_class
class Openings:
    """What a screw drive needs of its hood, in the body's coordinates.

    The top is cut away between the two x of `notch`, from the rear up to `notch_end`. The cable
    leaves through the right wall at y = 0 and at each z of `cables`.
    """

    notch: Point2
    notch_end: float
    cables: tuple[float, ...]


@value_class
class _Sizes:
    """About the middle of the rear end. `half` and `top` are inside the sheet."""

    half: float
    top: float
    foot: float
    length: float
    sheet: float


def fit_hood(shop: Workshop, frame: Frame, openings: Openings | None) -> None:
    """On a screw in each side edge of the two outer plates."""
    plates = shop.plates.get("plate3") or shop.plates["plate1"], shop.plates["plate2"]
    (wide, high), (x, y), rear = frame.size, frame.centre, plates[0].place.origin[2]
    is_large = max(wide, high) > _LARGE
    thread = min(3.0, edge_thread(plates[0])) if is_large else 2.0
    levels = {side: _tap_side(plates, frame, side, thread) for side in (-1, 1)}
    sizes = _Sizes(
        wide / 2 + _SIDE_PLAY,
        high / 2,
        _ABOVE_BASE - high / 2,
        plates[1].place.origin[2] - rear,
        _THICK if is_large else _THIN,
    )
    screws = [
        (side, level - y, middle_of(plate) - rear)
        for side, level in levels.items()
        for plate in plates
        if level is not None
    ]
    if not screws:
        return
    hood = _drilled(_hood(sizes), sizes, screws, fasteners.screw_holes(thread).medium)
    if openings:
        left, right = (edge - x for edge in openings.notch)
        hood = _slotted(hood, sizes, -y, [z - rear for z in openings.cables])
        hood = _notched(hood, sizes, left, right, openings.notch_end - rear)
    shop.add("hood", hood, at(x, y, rear))
    for number, (side, level, z) in enumerate(screws, 1):
        outside = x + side * (sizes.half + sizes.sheet)
        head = at(outside, y + level, rear + z, "-x" if side > 0 else "x")
        shop.screw(f"hood.screw{number}", thread, head, sizes.sheet + _SIDE_PLAY, 1.6 * thread)


def drill_for_wires(plate: Plate, motor: Point2) -> None:
    """In the plate behind a motor that the hood shuts in."""
    for dx, dy in ((0, 0), (0, 5), (0, -5), (-5, 0), (5, 0)):
        place = motor[0] + dx, motor[1] + dy
        if plate.metal_around(place, _WIRE_HOLE) >= 2 * WEB:
            plate.drill(place, _WIRE_HOLE, WIRES)
            return


def _tap_side(plates: tuple[Plate, Plate], frame: Frame, side: int, thread: float) -> float | None:
    """Returns the y at which both have room, as near to the middle as can be."""
    left, bottom, right, top = frame.box
    # The mounting holes come up from below.
    lowest = bottom + 2 * edge_thread(plates[0]) + thread + WEB
    levels = [top - _UNDER_COVER - step for step in range(math.ceil(top - _UNDER_COVER - lowest))]
    for y in sorted(levels, key=lambda level: abs(level - frame.centre[1])):
        mouth = (right if side > 0 else left, y, 0.0)
        holes = [plate.edge_hole(mouth, (-side, 0, 0), thread, 2 * thread) for plate in plates]
        if all(plate.metal_beside(hole) >= WEB for plate, hole in zip(plates, holes, strict=True)):
            for plate, hole in zip(plates, holes, strict=True):
                plate.edge_holes.append((hole, "гвинт кожуха"))
            return y
    return None


def _hood(sizes: _Sizes) -> Part:
    half, top, foot, length, sheet = sizes.half, sizes.top, sizes.foot, sizes.length, sizes.sheet
    outer, roof, flat, knee = half + sheet, top + sheet, half - _BEND, top - _BEND
    outside = (outer, foot), (outer, knee), (flat, roof), (-flat, roof), (-outer, knee)
    inside = (-half, foot), (-half, knee), (-flat, top), (flat, top), (half, knee), (half, foot)
    bend = math.tan(math.pi / 8)
    section = Polygon(
        (*outside, (-outer, foot), *inside), (0, bend, 0, bend, 0, 0, 0, -bend, 0, -bend, 0, 0)
    )
    bends = [((s * half, knee), (s * half, top), (s * flat, top)) for s in (-1, 1)]
    walls = (
        rectangle(-outer, foot, -half, top),
        rectangle(half, foot, outer, top),
        rectangle(-outer, top, outer, roof),
        *map(Polygon, bends),
    )
    unbent = round(2 * (knee - foot + flat) + math.pi * (_BEND + sheet / 2), 1)
    shape = Shape(
        (Extruded(section, 0, length),), bounds=tuple(Extruded(one, 0, length) for one in walls)
    )
    thickness = Size("length", sheet, (0, top, 0), (0, roof, 0), "end", "y", reference=True)
    return Part(
        "Кожух",
        shape,
        BENDING_ALLOY,
        sizes=(
            declare.width((-half, foot), (half, foot), "H12"),
            declare.height((outer, foot), (flat, roof)),
            replace(declare.width((-outer, foot), (outer, foot)), reference=True),
            thickness,
            declare.radius(_BEND, (flat, knee), 45, count=2),
            Size("length", length, (outer, foot, 0), (outer, foot, length), "top"),
        ),
        other_roughness=None,
        coating=BENDING_ALLOY.coating,
        requirements=(
            f"Гнути з листа; ширина розгортки {declare.number(unbent)} мм; "
            "шорсткість зрізів Ra 6,3.",
        ),
    )


def _drilled(
    hood: Part, sizes: _Sizes, holes: list[tuple[int, float, float]], diameter: float
) -> Part:
    """Each hole is given by the side of its wall, its y and its z."""
    outer = sizes.half + sizes.sheet
    cuts = [
        cylinder(diameter, sizes.half, outer, place=at(0, y, z, "x" if side > 0 else "-x"))
        for side, y, z in holes
    ]
    _, y, z = holes[-1]
    across = (outer, y, z - diameter / 2), (outer, y, z + diameter / 2)
    declared = [Size("diameter", diameter, *across, "top", count=len(holes))]
    for level, along in {y: z for _, y, z in holes}.items():
        ends = (outer, sizes.foot, along), (outer, level, along)
        height = Size("length", round(level - sizes.foot, 3), *ends, "top", "y")
        # Holes of another diameter may lie on the same line.
        if not any((s.value, s.view, s.along) == (height.value, "top", "y") for s in hood.sizes):
            declared.append(height)
    for along, level in {z: y for _, y, z in holes}.items():
        ends = (outer, level, 0), (outer, level, along)
        declared.append(Size("length", round(along, 3), *ends, "top"))
    return hood.with_cuts(cuts, declared)


def _slotted(hood: Part, sizes: _Sizes, cable: float, places: list[float]) -> Part:
    """Open downwards, so that the hood goes on over a cable that is already laid."""
    outer, half, top = sizes.half + sizes.sheet, _CABLE_SLOT / 2, cable + _CABLE_SLOT
    wall = rectangle(sizes.half, sizes.foot, outer, top)
    cuts = [Extruded(wall, z - half, z + half) for z in places]
    mouth, floor = (outer, sizes.foot, places[0] - half), (outer, top, places[0] - half)
    declared = [Size("length", round(top - sizes.foot, 3), mouth, floor, "top", "y")]
    for z in places:
        for start, end in ((0.0, z - half), (z - half, z + half)):
            ends = (outer, sizes.foot, start), (outer, sizes.foot, end)
            declared.append(Size("length", round(end - start, 3), *ends, "top"))
    return hood.with_cuts(cuts, declared)


def _notched(hood: Part, sizes: _Sizes, left: float, right: float, end: float) -> Part:
    roof = sizes.top + sizes.sheet
    cut = Extruded(rectangle(left, sizes.top, right, roof), 0, end)
    declared = [
        replace(declare.width((left, roof), (right, roof)), view="side"),
        replace(declare.width((-sizes.half - sizes.sheet, roof), (left, roof)), view="side"),
        Size("length", round(end, 3), (right, roof, 0), (right, roof, end)),
    ]
    return hood.with_cuts([cut], declared)
