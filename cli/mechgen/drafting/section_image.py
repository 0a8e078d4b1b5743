"""The section of a product as a figure of its note."""

from collections.abc import Collection, Mapping, Sequence
from itertools import chain, combinations, pairwise, product

from mechgen.body.assembly import Body
from mechgen.body.regions import Span
from mechgen.content.blocks import Image
from mechgen.drafting.entries import part_numbers
from mechgen.drafting.hatching import strokes
from mechgen.drafting.marks import Hatch, Label, Line
from mechgen.drafting.positions import put_positions
from mechgen.drafting.sketch import Painted, Patch, Ring, held_cuts, sketch
from mechgen.drafting.unfolding import Unfolding, unfolding
from mechgen.drafting.view import View, merged_axes
from mechgen.figures.canvas import AXIS, FONT, HAIR, Canvas
from mechgen.figures.space import Box, Point

# Millimetres of the page, and how much larger than there the numbers are laid out.
_WIDEST, _TALLEST = 140, 150
_ZOOM = 2
_MAIN_LINE, _BREAK_WIDTH, _OVERSHOOT = 0.3, 1.5, 1.2
_DIGITS = 5.6
# A section of less than this, in millimetres of the page, is filled black.
_NARROWEST_HATCHED = 0.75
# On one piece, and on all the pieces of a part; and the millimetres that are ample for a dot.
_MOST_SPOTS, _ALL_SPOTS, _ROOMY = 4, 7, 4
_LEVELS = (0.55, 0.2, 0.85)


def _crossed(ring: Ring, level: float, axis: int) -> list[Span]:
    """Where a polygon lies on the line that has this coordinate along that axis."""
    hits = sorted(
        a[1 - axis] + (b[1 - axis] - a[1 - axis]) * (level - a[axis]) / (b[axis] - a[axis])
        for a, b in pairwise([*ring, ring[0]])
        if (a[axis] > level) != (b[axis] > level)
    )
    return list(zip(hits[::2], hits[1::2], strict=True))


def _spots(metal: Sequence[Ring], covers: Sequence[Box], axis: int) -> list[Point]:
    """Points of the metal that nothing covers, found on lines across the shafts.

    They are off its middle, where a centre line may run.
    """
    found: list[tuple[float, Point]] = []
    for ring, share in product(metal, _LEVELS):
        box = Box.around(ring)
        thick = box[axis + 2] - box[axis]
        level = box[axis] + share * thick
        over = sorted(
            cover[1 - axis :: 2] for cover in covers if cover[axis] < level < cover[axis + 2]
        )
        for start, end in _crossed(ring, level, axis):
            for low, high in (*over, (end, end)):
                if (free := min(low, end) - start) > 0:
                    at = start + free * (0.3 if len(found) % 2 else 0.7)
                    found.append((min(free, thick), (at, level) if axis else (level, at)))
                start = max(start, high)
    widest = max((room for room, _ in found), default=0)
    roomy = [point for room, point in found if room > min(widest / 2, _ROOMY)]
    return roomy[:: len(roomy) // _MOST_SPOTS + 1]


class _Figure:
    """Its patches are in millimetres of the page, y upwards."""

    def __init__(self, plane: Unfolding, pieces: Sequence[Painted]) -> None:
        self.plane, self.canvas = plane, Canvas()
        corners = [plane.closed_up(p) for one in pieces for ring in one.metal for p in ring]
        self.whole = Box.around(corners)
        self.scale = min(_WIDEST / self.whole.width, _TALLEST / self.whole.height)
        self.pieces = [
            Painted(
                one.piece,
                list(map(self._patch, one.patches)),
                self._rings(one.metal),
                [(self._at(a), self._at(b)) for a, b in one.axes],
                [(self._at(a), self._at(b)) for a, b in one.threads],
            )
            for one in pieces
        ]
        self.boxes = [
            Box.around(chain(*one.metal, *(ring for p in one.patches for ring in p.rings)))
            for one in self.pieces
        ]

    def _at(self, point: Point) -> Point:
        x, y = self.plane.closed_up(point)
        return x * self.scale, y * self.scale

    def _rings(self, rings: Sequence[Ring]) -> list[Ring]:
        return [list(map(self._at, ring)) for ring in rings]

    def _patch(self, patch: Patch) -> Patch:
        discs = [(self._at(centre), radius * self.scale) for centre, radius in patch.discs]
        return Patch(self._rings(patch.rings), patch.hatched, discs)

    def paint(self) -> None:
        angles: list[tuple[Box, int]] = []
        for one, box in zip(self.pieces, self.boxes, strict=True):
            # Against the hatching of the last part that it stands in or beside.
            near = (angle for other, angle in reversed(angles) if other.overlaps(box.grown(0.1)))
            angle = 180 - next(near, 135)
            for patch in one.patches:
                self._paint(patch, angle)
            for (x1, y1), (x2, y2) in one.threads:
                self.canvas.line((x1, -y1), (x2, -y2), width=HAIR)
            if any(patch.hatched for patch in one.patches):
                angles.append((box, angle))
        if self.plane.gap:
            self._break()
        for (x1, y1), (x2, y2) in merged_axes(axis for one in self.pieces for axis in one.axes):
            dx, dy = (_OVERSHOOT, 0) if y1 == y2 else (0, _OVERSHOOT)
            self.canvas.line((x1 - dx, dy - y1), (x2 + dx, -y2 - dy), width=HAIR * 0.8, dash=AXIS)

    def _paint(self, patch: Patch, angle: float) -> None:
        canvas, rings = self.canvas, [[(x, -y) for x, y in ring] for ring in patch.rings]
        for (x, y), radius in patch.discs:
            canvas.circle((x, -y), radius, width=HAIR, fill="black" if patch.hatched else "white")
        boxes = list(map(Box.around, rings))
        thickness = max((min(box.width, box.height) for box in boxes), default=0)
        is_black = patch.hatched and thickness < _NARROWEST_HATCHED
        colour = "black" if is_black else "white"
        if any(a.grown(0.01).overlaps(b) for a, b in combinations(boxes, 2)):
            canvas.fill(rings, colour)
            canvas.lines(Patch(rings).edges(), width=_MAIN_LINE)
        else:
            for ring in rings:
                canvas.polygon(*ring, width=_MAIN_LINE, fill=colour)
        if patch.hatched and not is_black:
            hatch = Hatch(tuple(map(tuple, rings)), -angle, 1.5 if thickness > 3 else 1)
            canvas.lines(strokes(hatch), width=HAIR * 0.7)

    def _break(self) -> None:
        """Across all that the closed gap runs through."""
        plane, scale = self.plane, self.scale
        assert plane.gap
        level = plane.gap[1] * scale
        broken = [b for b in self.boxes if b[not plane.level] < level < b[2 + (not plane.level)]]
        ends = [end / scale for box in broken for end in plane.extent(box)]
        waves = [
            [(x * scale, -y * scale) for x, y in plane.break_line(min(ends), max(ends), aside)]
            for aside in (-_BREAK_WIDTH / 2 / scale, _BREAK_WIDTH / 2 / scale)
        ]
        self.canvas.fill([[*waves[0], *reversed(waves[1])]], "white")
        self.canvas.lines(waves, width=HAIR)

    def _starts(self, index: int) -> list[Point]:
        own, box = self.pieces[index], self.boxes[index]
        later = zip(self.pieces[index + 1 :], self.boxes[index + 1 :], strict=True)
        over = [ring for one, other in later if box.overlaps(other) for ring in one.metal]
        hatched = next((at for at, patch in enumerate(own.patches) if patch.hatched), None)
        if hatched is not None:
            over += (ring for hole in own.patches[hatched + 1 :] for ring in hole.rings)
        axis = int(not self.plane.level)
        spots = _spots(own.metal, list(map(Box.around, over)), axis) or _spots(own.metal, [], axis)
        return [(x * _ZOOM, y * _ZOOM) for x, y in spots]

    def number(self, numbers: Mapping[str, int]) -> None:
        starts: dict[int, list[Point]] = {}
        for index, one in enumerate(self.pieces):
            if (number := numbers.get(one.piece.key)) and len(starts.get(number, ())) < _ALL_SPOTS:
                starts.setdefault(number, []).extend(self._starts(index))
        view, boxes = View(), [Box(*(edge * _ZOOM for edge in box)) for box in self.boxes]
        put_positions(view, boxes, starts, _DIGITS)
        for mark in view.marks:
            if isinstance(mark, Label):
                self.canvas.label((mark.at[0] / _ZOOM, -mark.at[1] / _ZOOM), mark.text, size=FONT)
            elif isinstance(mark, Line):
                points = [(x / _ZOOM, -y / _ZOOM) for x, y in mark.points]
                self.canvas.line(*points, width=HAIR)
                self.canvas.circle(points[0], 0.3, width=HAIR, fill="black")


def positions_in_section(body: Body) -> set[int]:
    numbers = part_numbers(body)
    return {numbers[cut.piece.key] for cut, _ in held_cuts(unfolding(body), body.pieces)}


def section_image(body: Body, wanted: Collection[int] | None = None) -> Image:
    """With the `wanted` positions that it shows; by default, those of all but standard items."""
    plane, numbers = unfolding(body), part_numbers(body)
    if wanted is None:
        wanted = {numbers[piece.key] for piece in body.pieces if piece.part.kind != "standard"}
    figure = _Figure(plane, sketch(plane, body.pieces))
    figure.paint()
    figure.number({key: number for key, number in numbers.items() if number in wanted})
    return figure.canvas.image()
