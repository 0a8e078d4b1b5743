"""The sizes of the general drawing: mounting and overall ones, and the travel."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from mechgen.body.assembly import Body, Piece, Slide
from mechgen.body.mass import volume
from mechgen.body.parts import Size
from mechgen.body.space import Point3, X, Y, Z, dot
from mechgen.drafting.declared import written
from mechgen.drafting.dimensions import Linear
from mechgen.drafting.faces import hidden_holes
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import paths
from mechgen.drafting.projection import ON_AXIS, seen_from
from mechgen.drafting.shown import Shown
from mechgen.drafting.sizes import reference
from mechgen.drafting.slicing import areas, union
from mechgen.drafting.unfolding import Unfolding
from mechgen.figures.space import Point

# Millimetres from a mounting hole's centre within which its plate is seen.
_BY_HOLE = 4
_DIRECTIONS = {"x": X, "y": Y, "z": Z}
# Millimetres. What slides less is a follower or a button.
_SHORTEST_STROKE = 6
# Millimetres: how much of a cable is drawn, and half the cross that marks it end on.
_CABLE_SHOWN, _CABLE_MARK = 3, 0.5


def slider(body: Body, stroke: float = _SHORTEST_STROKE) -> tuple[Piece, Slide] | None:
    """The largest of the pieces that slide at least that far, with their motion."""
    sliding = [
        (piece, motion)
        for piece in body.pieces
        if isinstance(motion := piece.motion, Slide)
        and piece.part.kind == "made"
        and abs(motion.limits[1] - motion.limits[0]) >= stroke
    ]
    return max(sliding, key=lambda one: volume(one[0].part.shape), default=None)


class GeneralSizes:
    """`views` are the main section, those with headings, the front and the side."""

    def __init__(self, body: Body, plane: Unfolding, views: Sequence[Shown]) -> None:
        self.body, self.plane, self.all = body, plane, views
        self.section, *self.others, self.front, self.side = views

    def put(self) -> None:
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
        self._locate_output(plan)
        self._locate_eye()
        self._locate_cable()
        self.front.add_overall("bottom", DIAMETER if self.front.is_round else "")
        if not self.front.is_round:
            self.front.add_overall("left")
        self.side.add_overall("bottom")
        self._show_travel()

    def _locate_output(self, plan: Shown) -> None:
        """The axis of the output shaft, from the mounting holes or the centre of their circle,
        and the height of one hole over that centre, which says how the circle is turned.
        """
        sizes = self.body.sizes
        end = next((size for size in sizes if size.kind == "diameter" and size.fit), None)
        holes = next((size for size in sizes if size.kind == "thread"), None)
        if end is None or holes is None:
            return
        circles = (size for size in sizes if size.kind == "diameter" and not size.fit)
        (x, y, _), axis = _middle(next(circles, holes)), _middle(end)
        datum = x, y, _middle(holes)[2]
        second = (self.side, axis, False) if end.view == "top" else (plan, axis, True)
        for shown, point, upright in ((plan, axis, False), second, (plan, _middle(holes), True)):
            a, b = shown.at(datum), shown.at(point)
            if (span := abs(a[upright] - b[upright])) > ON_AXIS:
                side = shown.nearer_side(a, b, upright)
                shown.sizes.append(Linear(a, b, reference(span), side))

    def _locate_eye(self) -> None:
        """The hole by which a rack takes its load, and its height over the base."""
        found = slider(self.body)
        if not (found and self.body.sizes) or abs(dot(found[1].direction, X)) < 0.5:
            return
        piece = found[0]
        for size in piece.part.sizes:
            if size.kind == "diameter" and size.fit and size.count == 1:
                eye = self.front.at(piece.place.point(_middle(size)))
                self.front.circles.append((eye, replace(written(size), after="*")))
                foot = self.front.at(max(one.end for one in self.body.sizes))
                self.front.sizes.append(Linear(foot, eye, reference(eye[1] - foot[1]), "right"))

    def _locate_cable(self) -> None:
        """Its height over the base, and its two branches from a mounting hole."""
        if not (self.body.cable_exits and self.body.sizes):
            return
        front, side, exits = self.front, self.side, self.body.cable_exits
        start = front.box.x2, front.at(exits[0])[1]
        tip, foot = (start[0] + _CABLE_SHOWN, start[1]), (start[0], front.box.y1)
        front.picture.lines.append(([start, tip], Pen.PHANTOM, ()))
        front.sizes.append(Linear(foot, tip, reference(tip[1] - foot[1], "Тросик "), "right"))
        first, second = map(side.at, exits)
        side.picture.centres += ((point, _CABLE_MARK) for point in (first, second))
        hole = min(side.at(size.start) for size in self.body.sizes)
        between = reference(second[0] - first[0], "Між вітками тросика ")
        side.sizes.append(Linear(first, second, between, "bottom"))
        side.sizes.append(Linear(hole, first, reference(abs(first[0] - hole[0])), "bottom"))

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
        if not (found := slider(self.body)):
            return
        piece, motion = found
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


def _middle(size: Size) -> Point3:
    x, y, z = ((a + b) / 2 for a, b in zip(size.start, size.end, strict=True))
    return x, y, z


def _seen_from_side(size: Size) -> Size:
    """The diameter of a shaft's end, turned into the view that shows that end."""
    if size.view != "side" or size.kind == "length":
        return size
    (x, y, z), half = _middle(size), size.value / 2
    return replace(size, start=(x, y - half, z), end=(x, y + half, z), view="top")


def _longest(spans: Sequence[float]) -> int:
    return max(range(len(spans)), key=lambda index: abs(spans[index]))
