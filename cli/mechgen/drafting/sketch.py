"""The main section as shapes that are painted one over another, for a picture in the note.

What is painted later hides what is under it, so no line needs removing. Chamfers, and breaks in
shafts round their pins, would be too small to see there and are left out.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from mechgen.body.assembly import Piece
from mechgen.body.outlines import Circle, Teeth
from mechgen.body.shapes import Extruded, Solid, Turned
from mechgen.body.space import Placement, polar
from mechgen.drafting.conventions import Tube
from mechgen.drafting.projection import (
    ON_AXIS,
    TINY,
    beside_axis,
    faces_reader,
    levels,
    lies_flat,
    outline_points,
    plain,
    rings_at,
    segment,
    strips,
    teeth_of,
)
from mechgen.drafting.unfolding import CONTACT, Cut, Unfolding
from mechgen.figures.space import Box, Point, Segment
from mechgen.values import value_class

Ring = list[Point]
# A cut with the polygons of its metal, holes and all.
_Sliced = tuple[Cut, list[Ring]]
# Millimetres.
_CHAMFER = 0.6


@value_class
class Patch:
    """White or hatched polygons that are one figure: no line is drawn where two of them meet.

    `discs` are circles, by their centres and radii.
    """

    rings: list[Ring]
    hatched: bool = False
    discs: Sequence[tuple[Point, float]] = ()

    def edges(self) -> Iterator[Segment]:
        ends: defaultdict[tuple[int, float], list[float]] = defaultdict(list)
        for a, b in (side for ring in self.rings for side in pairwise([*ring, ring[0]])):
            upright = int(abs(a[0] - b[0]) < abs(a[1] - b[1]))
            if abs(a[1 - upright] - b[1 - upright]) < 1e-3:
                ends[upright, round(a[1 - upright], 2)] += a[upright], b[upright]
            else:
                yield a, b
        # A stretch that two polygons share lies between an even end and an odd one.
        for (upright, level), found in ends.items():
            found.sort()
            for one, other in zip(found[::2], found[1::2], strict=True):
                if other - one > 0.01:
                    yield (
                        ((level, one), (level, other))
                        if upright
                        else ((one, level), (other, level))
                    )


@value_class
class Painted:
    """A piece's patches in the order of painting. Its `metal` is where a leader may start."""

    piece: Piece
    patches: list[Patch]
    metal: list[Ring]
    axes: list[Segment]
    threads: list[Segment]


def _disc(centre: Point, radius: float, sides: int = 16) -> Ring:
    return [polar(radius, 360 * side / sides, centre) for side in range(sides)]


def _halves(turned: Turned, place: Placement) -> Iterator[Ring]:
    away = place.origin[2]
    half = [(z, max(radius**2 - away**2, 0) ** 0.5) for z, radius in turned.profile]
    if any(radius for _, radius in half):
        yield from (beside_axis(place, ((z, side * r) for z, r in half)) for side in (1, -1))


def _steps(turned: Turned, place: Placement) -> Iterator[Ring]:
    """As they are seen from outside. A chamfer is too small to show, and joins its step."""
    steps: list[list[float]] = []
    for start, end in pairwise(levels(turned)):
        first, last = (rings_at(turned, z)[-1][1] for z in (start + TINY, end - TINY))
        if end - start < _CHAMFER:
            first = last = max(first, last)
        if steps and all(abs(radius - last) < 0.01 for radius in (*steps[-1][2:], first)):
            steps[-1][1] = end
        else:
            steps.append([start, end, first, last])
    for start, end, first, last in steps:
        yield beside_axis(place, ((start, -first), (end, -last), (end, last), (start, first)))


def _section(solid: Solid, outer: Placement, *, roots: bool = False) -> Iterator[Ring]:
    place, ends = outer.carrying(solid.place), levels(solid)
    if lies_flat(place):
        if isinstance(solid, Turned):
            yield from _halves(solid, place)
        else:
            yield from strips(plain(solid.outline, roots=roots), solid.start, solid.end, place)
    elif faces_reader(place) and ends[0] <= (z := -place.origin[2] / place.z[2]) < ends[-1]:
        if isinstance(solid, Turned):
            yield _disc(place.origin[:2], rings_at(solid, z)[-1][1])
        elif isinstance(outline := plain(solid.outline, roots=roots), Circle):
            yield _disc(place.point((*outline.centre, 0))[:2], outline.diameter / 2)
        else:
            yield [place.point((x, y, z))[:2] for x, y in outline_points(outline)]


def _clipped(rings: Iterable[Ring], box: Box) -> Iterator[Ring]:
    """True for sides that run along the box's, as those of plates and holes do."""
    x1, y1, x2, y2 = box
    for ring in rings:
        if box.grown(-0.01).overlaps(Box.around(ring)):
            yield [(min(max(x, x1), x2), min(max(y, y1), y2)) for x, y in ring]


def _metal(cut: Cut) -> list[Ring]:
    rings = [ring for add in cut.part.shape.adds for ring in _section(add, cut.place, roots=True)]
    return list(_clipped(rings, cut.strip)) if cut.strip else rings


def _cut_open(cuts: Sequence[_Sliced]) -> list[Patch]:
    teeth: list[Ring] = []
    voids: defaultdict[Solid, list[Ring]] = defaultdict(list)
    for cut, metal in cuts:
        adds, boxes = cut.part.shape.adds, list(map(Box.around, metal))
        tips = [ring for add in adds if teeth_of(add) for ring in _section(add, cut.place)]
        teeth += _clipped(tips, cut.strip) if cut.strip else tips
        for void in cut.part.shape.cuts:
            for ring in _section(void, cut.place):
                if crossed := list(filter(Box.around(ring).grown(-0.01).overlaps, boxes)):
                    around = Box.around(corner for box in crossed for corner in box.corners)
                    voids[void] += _clipped([ring], around)
    whole = Patch([ring for _, metal in cuts for ring in metal], hatched=True)
    return [*_bores(cuts[0][0]), Patch(teeth), whole, *map(Patch, voids.values())]


def _bores(cut: Cut) -> Iterator[Patch]:
    """The far wall of a turned part: its ends run on across the bore."""
    for add in () if cut.strip else cut.part.shape.adds:
        at = cut.place.carrying(add.place)
        if isinstance(add, Turned) and lies_flat(at) and abs(at.origin[2]) < ON_AXIS:
            start, *_, end = levels(add)
            if bore := max(rings_at(add, z)[0][0] for z in (start + TINY, end - TINY)):
                yield Patch([beside_axis(at, Tube(start, end, 0, bore).band(-bore, bore))])


def _whole(cut: Cut) -> list[Patch]:
    rings: list[Ring] = []
    for add in cut.part.shape.adds:
        at, own = cut.place.carrying(add.place), list(_section(add, cut.place))
        rings += _steps(add, at) if own and isinstance(add, Turned) and lies_flat(at) else own
    return [Patch([ring]) for ring in rings]


def _bearing(tube: Tube, place: Placement) -> list[Patch]:
    def band(low: float, high: float) -> Ring:
        return beside_axis(place, tube.band(low, high))

    return [
        Patch([band(-tube.outer, tube.outer)]),
        Patch([band(*span) for span in tube.rings], hatched=True),
        Patch([], discs=[(centre, tube.ball) for centre in beside_axis(place, tube.balls)]),
    ]


def _axes(cut: Cut) -> Iterator[Segment]:
    for add in cut.part.shape.adds:
        at, ends = cut.place.carrying(add.place), levels(add)
        if lies_flat(at) and abs(at.origin[2]) < ON_AXIS:
            if cut.part.look in ("solid", "whole") and isinstance(add, Turned):
                yield segment(at, (ends[0], 0), (ends[-1], 0))
            elif isinstance(add, Extruded) and isinstance(teeth := add.outline, Teeth):
                for r in (teeth.pitch_diameter / 2, -teeth.pitch_diameter / 2):
                    yield segment(at, (ends[0], r), (ends[-1], r))


def _threads(cut: Cut) -> Iterator[Segment]:
    """The roots of a shaft's own threads; a screw's are too fine."""
    for thread in cut.part.threads if cut.part.kind == "made" and _stays_whole(cut) else ():
        if not thread.internal and lies_flat(at := cut.place.carrying(thread.place)):
            for r in (thread.minor_diameter / 2, -thread.minor_diameter / 2):
                yield segment(at, (thread.start, r), (thread.end, r))


def _painted(cuts: Sequence[_Sliced]) -> Painted:
    cut = cuts[0][0]
    look, on_axis = cut.part.look, lies_flat(cut.place) and abs(cut.place.origin[2]) < ON_AXIS
    if look == "bearing" and on_axis:
        patches = _bearing(Tube.of(cut.part), cut.place)
        metal = patches[1].rings
    elif look == "spring" and on_axis:
        tube = Tube.of(cut.part)
        whole = tube.coils[1:-1] if tube.is_ground else tube.coils
        coils = [(centre, tube.wire) for centre in beside_axis(cut.place, whole)]
        patches, metal = [Patch([], True, coils)], [_disc(*coil, sides=4) for coil in coils]
    elif _stays_whole(cut):
        patches = _whole(cut)
        metal = [patch.rings[0] for patch in patches]
    else:
        patches, metal = _cut_open(cuts), [ring for _, rings in cuts for ring in rings]
    patches = [patch for patch in patches if patch.rings or patch.discs]
    return Painted(cut.piece, patches, metal, list(_axes(cut)), list(_threads(cut)))


def _stays_whole(cut: Cut) -> bool:
    return cut.part.look == "whole" or (cut.part.look == "solid" and lies_flat(cut.place))


def _tooth_height(cut: Cut) -> float:
    wheels = filter(None, map(teeth_of, cut.part.shape.adds))
    return max(((wheel.tip_diameter - wheel.root_diameter) / 2 for wheel in wheels), default=0)


def held_cuts(plane: Unfolding, pieces: Sequence[Piece]) -> list[_Sliced]:
    """Without what would hang in the air, because its support lies off the plane."""
    cuts = [(cut, metal) for p in pieces for cut in plane.cuts(p) if (metal := _metal(cut))]
    # Teeth are not among the metal, but they are what touches a rack.
    boxes = [[Box.around(ring).grown(_tooth_height(cut)) for ring in metal] for cut, metal in cuts]
    fixed = {piece.key for piece in pieces if plane.stands_alone(piece)}
    loose = {index for index, (cut, _) in enumerate(cuts) if cut.piece.key not in fixed}
    rim = set(range(len(cuts))) - loose
    while rim and loose:
        held = [box for index in rim for box in boxes[index]]
        rim = {i for i in loose if any(any(map(b.grown(CONTACT).overlaps, held)) for b in boxes[i])}
        loose -= rim
    return [one for index, one in enumerate(cuts) if index not in loose]


def sketch(plane: Unfolding, pieces: Sequence[Piece]) -> list[Painted]:
    """In the order of painting: what is cut open from the widest inwards, then what stays whole."""

    def order(cuts: Sequence[_Sliced]) -> tuple[bool, float]:
        box = Box.around(point for _, metal in cuts for ring in metal for point in ring)
        if _stays_whole(cuts[0][0]):
            return True, -box.width * box.height
        start, end = plane.extent(box)
        return False, start - end

    by_piece = groupby(held_cuts(plane, pieces), lambda one: one[0].piece.key)
    return [_painted(cuts) for cuts in sorted((list(own) for _, own in by_piece), key=order)]
