"""Which views the general drawing has, and what each of them carries."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from mechgen.body.assembly import Body, Piece, Slide
from mechgen.body.mass import volume
from mechgen.body.parts import Size
from mechgen.body.space import HERE, Placement, X, Y, Z, dot
from mechgen.drafting.assembly_views import Sight
from mechgen.drafting.cutting import LETTERS
from mechgen.drafting.declared import written
from mechgen.drafting.dimensions import Linear
from mechgen.drafting.entries import part_numbers, product_numbers
from mechgen.drafting.faces import hidden_holes
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.local_sections import local_section
from mechgen.drafting.main_section import section_picture
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import hatch_styles, paths
from mechgen.drafting.projection import ON_AXIS, frame_of, reach, seen_from
from mechgen.drafting.seats import seats
from mechgen.drafting.shown import Shown, Trace
from mechgen.drafting.sizes import reference
from mechgen.drafting.slicing import areas, union
from mechgen.drafting.spots import Spots, spots
from mechgen.drafting.unfolding import unfolding
from mechgen.figures.space import Point

_BACK_X, _BACK_Z = (-1.0, 0.0, 0.0), (0.0, 0.0, -1.0)
# Positions that no other view shows.
_WORTH_A_VIEW = 2
# Millimetres from a mounting hole's centre within which its plate is seen.
_BY_HOLE = 4
_SCREW_HEAD = 4
_BESIDE_TRACE = 6
# Millimetres: narrower than this, a standard or a made part cannot be told.
_SLIVER, _GLIMPSE = 0.75, 1.2
_HOOD = "hood"
_DIRECTIONS = {"x": X, "y": Y, "z": Z}
# Of the area of the widest plate.
_PLATE = 0.6
# Millimetres. What slides less is a follower or a button.
_SHORTEST_STROKE = 6


def _under_lids(pieces: Sequence[Piece]) -> list[float]:
    """Where to cut under each plate that hides wheels."""
    boxes = [reach(piece.part.shape, piece.place) for piece in pieces]
    covered = [(high[0] - low[0]) * (high[1] - low[1]) for low, high in boxes]
    plates = [
        (area, low[2])
        for piece, (low, _), area in zip(pieces, boxes, covered, strict=True)
        if piece.part.holes
    ]
    wheels = [
        high[2] - 0.5
        for p, (_, high) in zip(pieces, boxes, strict=True)
        if p.part.toothings and p.part.look == "cut" and abs(p.place.z[2]) > 0.5
    ]
    wide = [z for area, z in plates if area > _PLATE * max(plates)[0]]
    lids = {min(z for z in wide if z > wheel) for wheel in wheels if min(wide) < wheel < max(wide)}

    def cut_area(z: float) -> float:
        return sum(a for (low, high), a in zip(boxes, covered, strict=True) if low[2] < z < high[2])

    return [
        min((lid - 0.23 - 0.3 * step for step in range(10)), key=cut_area) for lid in sorted(lids)
    ]


def _has_parts_behind(pieces: Sequence[Piece]) -> bool:
    """Whether switches or a sensor stand behind the last plate, beside the motor."""
    boxes = [reach(piece.part.shape, piece.place) for piece in pieces]
    back = min(low[2] for piece, (low, _) in zip(pieces, boxes, strict=True) if piece.part.holes)
    behind = [p for p, (low, _) in zip(pieces, boxes, strict=True) if low[2] < back - _SCREW_HEAD]
    return sum(piece.part.kind == "bought" for piece in behind) > 1


def _cross_cut(body: Body) -> float | None:
    """The z of a section across the carriage, or along a cam's follower."""
    slider = _slider(body, 0)
    if slider is None or (_slider(body) and abs(dot(slider[1].direction, Z)) < 0.5):
        return None
    piece = slider[0]
    low, high = reach(piece.part.shape, piece.place)
    return (low[2] + high[2]) / 2


def _slider(body: Body, stroke: float = _SHORTEST_STROKE) -> tuple[Piece, Slide] | None:
    """The largest of the pieces that slide at least that far, with their motion."""
    sliding = [
        (piece, motion)
        for piece in body.pieces
        if isinstance(motion := piece.motion, Slide)
        and piece.part.kind == "made"
        and abs(motion.limits[1] - motion.limits[0]) >= stroke
    ]
    return max(sliding, key=lambda one: volume(one[0].part.shape), default=None)


class GeneralViews:
    """The front and the side stand in projection. `others` have headings, as the section has.

    `local` are those of them that show a few small parts. `unseen` are the positions that
    no view shows.
    """

    def __init__(self, body: Body) -> None:
        self.body, self.plane = body, unfolding(body)
        self._numbers, self._letters = product_numbers(body), iter(LETTERS[1:])
        self.unseen = set(self._numbers.values())
        self._made = {self._numbers[p.key] for p in body.pieces if p.part.kind == "made"}
        self.section = Shown(section_picture(self.plane, body.pieces), HERE, "А–А")
        self.section.seats, self.has_all_fits = seats(body, self._numbers, self.plane)
        ahead = Sight(body.pieces, HERE)
        self.front = Shown(ahead.view(), traces=[Trace(body.section, 90, "А")])
        self.side = self._from_side(frame_of(Z, Y))
        self.others: list[Shown] = []
        self.local: list[Shown] = []
        for level in (*_under_lids(body.pieces), _cross_cut(body)):
            if level is not None:
                plan = frame_of(X, Y, (0, 0, level))
                self._add_section(Shown(ahead.cross_section(level), plan))
        if not self.others or _has_parts_behind(body.pieces):
            behind = frame_of(_BACK_X, Y)
            self.others.insert(
                0, Shown(Sight(body.pieces, behind).view(), behind, next(self._letters))
            )
        self._share_numbers()
        self._show_the_rest()
        self._put_sizes()
        self.styles = hatch_styles([shown.picture for shown in self.all], part_numbers(body))

    @property
    def all(self) -> list[Shown]:
        return [self.section, *self.others, self.front, self.side]

    def _from_side(self, frame: Placement) -> Shown:
        """Without a hood, which would hide everything."""
        pieces = [piece for piece in self.body.pieces if piece.key.partition(".")[0] != _HOOD]
        shown = Shown(Sight(pieces, frame).view(), frame)
        if len(pieces) < len(self.body.pieces):
            shown.remark = f"Кожух поз. {self._numbers[_HOOD]} не показано"
        return shown

    def _share_numbers(self) -> None:
        """Each goes to the first view that shows its part clearly, or else to the best one."""
        self.section.take_numbers(self.unseen, self._numbers)
        best: dict[int, tuple[Shown, Spots]] = {}
        for shown in self.all[1:]:
            wanted = self.unseen - {number for number, (_, own) in best.items() if own.is_clear}
            keys = {key: number for key, number in self._numbers.items() if number in wanted}
            for number, own in spots(shown.picture, keys).items():
                is_better = number not in best or own.share > best[number][1].share
                if is_better and self._can_be_told(number, own):
                    best[number] = shown, own
        for number, (shown, own) in best.items():
            shown.starts[number] = own
        self.unseen.difference_update(best)

    def _can_be_told(self, number: int, own: Spots) -> bool:
        """A screw is known by its head; a part that is made must show more of itself."""
        return own.shows_more_than(_GLIMPSE if number in self._made else _SLIVER)

    def _add_section(self, shown: Shown) -> None:
        letter, frame = next(self._letters), shown.frame
        shown.heading = f"{letter}–{letter}"
        self.others.append(shown)

        def crowding(view: Shown) -> tuple[bool, int]:
            """Whether another trace runs along the same line there, and how many it has."""
            ends = [(*point, 0.0) for trace in view.traces for point in trace.path[-2:]]
            near = [abs(frame.own(end)[2]) < _BESIDE_TRACE for end in ends]
            return any(a and b for a, b in zip(near[::2], near[1::2], strict=True)), len(ends)

        # The traces of planes along the shafts are shared among the views that can take them.
        plans = [one for one in (*self.others, self.front) if one.frame.z == Z]
        on = self.side if abs(frame.z[2]) > 0.5 else min(plans, key=crowding)
        (x, y), (dx, dy) = on.at(frame.origin), on.at(frame.z)
        # The trace runs through the middle of the view, with the reader on its right.
        along = (on.box.centre[0] - x) * -dy + (on.box.centre[1] - y) * dx
        path = [(x - dy * step, y + dx * step) for step in (along, along + 1)]
        on.traces.append(Trace(path, 90, letter))

    def _show_the_rest(self) -> None:
        """A view from the far side, then a local section through each piece still unseen."""
        pieces = self.body.pieces
        if len(self.unseen) >= _WORTH_A_VIEW:
            view = self._from_side(frame_of(_BACK_Z, Y))
            view.take_numbers(set(self.unseen), self._numbers)
            view.starts = {
                number: own for number, own in view.starts.items() if self._can_be_told(number, own)
            }
            if len(view.starts) >= _WORTH_A_VIEW:
                view.heading = next(self._letters)
                self.unseen.difference_update(view.starts)
                self.others.append(view)
        casings = {piece.key for piece in pieces if self.plane.is_casing(piece)}
        for piece in sorted(pieces, key=lambda piece: -volume(piece.part.shape)):
            if self._numbers[piece.key] in self.unseen and len(self.others) < len(LETTERS) // 2:
                others = [
                    p
                    for p in pieces
                    if p is not piece
                    and self._numbers[p.key] in self.unseen
                    and self._numbers[p.key] != self._numbers[piece.key]
                ]
                frame, picture = local_section(pieces, piece, others, casings)
                shown = Shown(picture, frame)
                shown.take_numbers(self.unseen, self._numbers)
                if shown.starts:
                    self._take_over(shown)
                    self.local.append(shown)
                    self._add_section(shown)

    def _take_over(self, local: Shown) -> None:
        """The positions of its other parts, where a view has them only from outside."""
        for shown in (shown for shown in self.all[1:] if shown not in self.local):
            outside = {number for number, own in shown.starts.items() if not own.is_cut}
            local.take_numbers(outside, self._numbers)
            shown.starts = {n: own for n, own in shown.starts.items() if n not in local.starts}

    def _put_sizes(self) -> None:
        plan = self._with_mounting()
        for size in map(_seen_from_side, self.body.sizes):
            spans = [end - start for start, end in zip(size.start, size.end, strict=True)]
            along = _DIRECTIONS[size.along if size.kind == "length" else "xyz"[_longest(spans)]]
            shown = self.side if along is Z or (size.view == "top" and along is Y) else plan
            a, b, own = shown.at(size.start), shown.at(size.end), written(size)
            own = replace(own, after=own.after.rstrip("*") + "*")
            middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            if size.kind != "length" and shown is plan and self._faces_front(size, middle):
                shown.circles.append((middle, own))
            else:
                side = shown.nearer_side(a, b, abs(shown.at(along)[1]) > 0.5)
                shown.sizes.append(Linear(a, b, own, side))
        for shown in (plan, self.side):
            self._show_edge_holes(shown)
        self.front.add_overall("bottom", DIAMETER if self.front.is_round else "")
        if not self.front.is_round:
            self.front.add_overall("left")
        self.side.add_overall("bottom")
        self._show_travel()

    def _with_mounting(self) -> Shown:
        """The front, unless a scale hides the mounting holes there and a section shows them."""
        ends = [
            end for size in self.body.sizes if size.view == "end" for end in (size.start, size.end)
        ]
        plates = [piece.key for piece in self.body.pieces if piece.part.holes]

        def shows(shown: Shown) -> bool:
            seen = shapely.GeometryCollection(
                [area for key in plates for area in shown.picture.seen.get(key, ())]
            )
            return all(seen.dwithin(shapely.Point(end[:2]), _BY_HOLE) for end in ends)

        views = (shown for shown in (self.front, *self.others) if shown.frame.z == Z)
        return next(filter(shows, views), self.front)

    def _faces_front(self, size: Size, centre: Point) -> bool:
        """A hole in a plate's edge is seen from the side."""
        plates = (piece for piece in self.body.pieces if piece.part.holes)
        axes = (axis for piece in plates for axis in hidden_holes(piece.part, piece.place).axes)
        return size.view == "end" and all(
            math.dist(end, centre) > ON_AXIS for axis in axes for end in axis
        )

    def _show_edge_holes(self, shown: Shown) -> None:
        """Dashed, where a mounting size refers to them."""
        ends = shapely.MultiPoint([end for size in shown.sizes for end in (size.a, size.b)])
        for piece in (piece for piece in self.body.pieces if piece.part.holes):
            hidden = hidden_holes(piece.part, seen_from(shown.frame, piece.place))
            for (border, pen), axis in zip(hidden.strokes, hidden.axes, strict=True):
                if border.dwithin(ends, 0.1):
                    shown.picture.lines.append((next(paths(border)), pen, ()))
                    shown.picture.axes.append(axis)

    def _show_travel(self) -> None:
        """The slider at the ends of its stroke, on the first view that has it."""
        if not (slider := _slider(self.body)):
            return
        piece, motion = slider
        for shown in self.all:
            dx, dy = shown.at(motion.direction)
            if shown is self.section:
                dx, dy = self.plane.shown(0, dot(motion.direction, Z))
            if piece.key in shown.picture.seen and math.isclose(max(abs(dx), abs(dy)), 1):
                break
        else:
            return
        hull = areas(union(shown.picture.seen[piece.key]).convex_hull.simplify(0.2))[0]
        x1, y1, x2, y2 = hull.bounds
        limits, name = motion.limits, "Хід до упорів "
        if max(x2 - x1, y2 - y1) > limits[1] - limits[0]:
            # A long rod would double the view, so only one of its ends of travel is shown.
            limits, name = (0, limits[1]), "Хід до упору "
        ends = [[(x + dx * by, y + dy * by) for x, y in hull.exterior.coords] for by in limits]
        shown.picture.lines += (
            (end, Pen.PHANTOM, ()) for end, by in zip(ends, limits, strict=True) if by
        )
        upright = abs(dy) > 0.5
        side = shown.nearer_side(ends[0][0], ends[1][0], upright)
        outwards = 1 if side in ("top", "right") else -1
        a, b = (
            max(end, key=lambda p: (round(p[upright], 2), outwards * p[not upright]))
            for end in ends
        )
        stroke = reference(limits[1] - limits[0], name)
        shown.sizes.append(Linear(a, b, stroke, side))


def _seen_from_side(size: Size) -> Size:
    """The diameter of a shaft's end, turned into the view that shows that end."""
    if size.view != "side" or size.kind == "length":
        return size
    x, y, z = ((a + b) / 2 for a, b in zip(size.start, size.end, strict=True))
    half = size.value / 2
    return replace(size, start=(x, y - half, z), end=(x, y + half, z), view="top")


def _longest(spans: Sequence[float]) -> int:
    return max(range(len(spans)), key=lambda index: abs(spans[index]))
