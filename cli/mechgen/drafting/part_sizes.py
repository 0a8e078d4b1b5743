"""A part's declared sizes, put on one of its views."""

import math
from collections.abc import Sequence

from mechgen.body import parts
from mechgen.body.outlines import Circle
from mechgen.body.regions import from_segment
from mechgen.body.shapes import Extruded
from mechgen.body.space import HERE, heading
from mechgen.drafting.declared import written
from mechgen.drafting.dimensions import Dimensioner, Linear, Side
from mechgen.drafting.marks import Arc, Dimension, polar, thin
from mechgen.drafting.part_edges import NEAR, Drawn
from mechgen.drafting.part_signs import Signs
from mechgen.drafting.round_sizes import Angle, put_angles, put_circle, put_radius, spare_rays
from mechgen.figures.space import Box, Point

# Millimetres of paper.
_SHORTEST_STEP, _THINNEST_COLLAR = 5, 3.5
_CLOSE_TO_END = 12
_ROOMY_STEP = 50
_FAR_INSIDE = 20
_OPPOSITE: dict[Side, Side] = {"left": "right", "right": "left", "top": "bottom", "bottom": "top"}


class Sizes:
    """Once it is made, text keeps off the extension lines that its dimensions will have."""

    def __init__(self, drawn: Drawn) -> None:
        self.drawn, self.view = drawn, drawn.view
        self._lines = Dimensioner(drawn.view, drawn.outline)
        self._steps: list[parts.Size] = []
        self._rounds: list[parts.Size] = []
        outside: list[Linear] = []
        for size in sorted(drawn.source.sizes, key=lambda size: -size.value):
            a, b = drawn.at(size.start), drawn.at(size.end)
            if size.kind in ("radius", "angle") or self._is_circle(size, a, b):
                self._rounds.append(size)
            elif size.kind in ("diameter", "thread") and self._is_step(a, b):
                if beside := self._beside(size, a, b, outside):
                    outside.append(beside)
                else:
                    self._steps.append(size)
            else:
                outside.append(self._linear(size, a, b))
        self._lines.promise(outside)

    def put_all(self) -> None:
        """With the signs. What must stand in one place goes first, and notes on leaders last."""
        drawn = self.drawn
        angles = [
            Angle(drawn.at(size.vertex), (drawn.at(size.start), drawn.at(size.end)), written(size))
            for size in self._rounds
            if size.vertex
        ]
        # A cone's angle stands beyond its diameters; a cam's angles need the room first.
        (spare_rays if drawn.lathe else put_angles)(self.view, angles)
        # A thicker step can give way: its extension lines run clear of its neighbours.
        diameters = [self._put_on_step(size) for size in reversed(self._steps)]
        # The lengths of a turned part go under its signs.
        diameters += self._lines.place_promised(*(("left", "right") if drawn.lathe else ()))
        put_angles(self.view, angles if drawn.lathe else [])
        Signs(drawn, diameters).put_all()
        self._lines.place_promised()
        for size in (size for size in self._rounds if not size.vertex):
            self._put_round(size)

    def _put_on_step(self, size: parts.Size) -> Dimension:
        drawn = self.drawn
        a, b = sorted((drawn.at(size.start), drawn.at(size.end)), key=lambda point: point[1])
        short, run = sorted((drawn.run(end, False) for end in (a, b)), key=lambda r: math.dist(*r))
        # A short fitted step keeps its left part for the sign of its roughness.
        first = 0.9 if size.fit and math.dist(*run) < _ROOMY_STEP else 0.7
        length = math.dist(*run)
        places = [x for x, _ in drawn.along(run, min(3, max(2, 0.3 * length)), first)]
        # Not through a hole or a local section.
        inside = Box(-1.5, 0.45 * a[1] + 0.55 * b[1], 1.5, 0.2 * a[1] + 0.8 * b[1])
        places.sort(key=lambda x: not self.view.space.is_free(inside.moved(x, 0)))
        # On a thin collar its line would merge with the faces.
        sides = (
            ((x, b[1] - NEAR), (x + side * 4, b[1] - NEAR))
            for x, side in ((run[0][0] - 1, -1), (run[1][0] + 1, 1))
        )
        is_collar = length < _THINNEST_COLLAR and not any(drawn.through_metal(*s) for s in sides)
        dimension = self._lines.across(places, a[1], b[1], written(size), is_narrow=is_collar)
        if short[0] == short[1]:
            # A flat has taken this side of the cylinder away.
            x, y = dimension.through[0], short[0][1]
            self.view.add(thin((x - 3, y), (x + 3, y)))
        return dimension

    def _is_step(self, a: Point, b: Point) -> bool:
        return self.drawn.source.name != "end" and abs(a[0] - b[0]) < NEAR

    def _is_circle(self, size: parts.Size, a: Point, b: Point) -> bool:
        if size.kind not in ("diameter", "thread"):
            return False
        drawn, middle = self.drawn, ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        mouth = middle[0] / drawn.scale, middle[1] / drawn.scale
        if drawn.source.name == "end" and all(
            from_segment(mouth, *axis) > NEAR for axis in drawn.picture.axes
        ):
            return True
        return any(
            math.dist(arc.centre, middle) < NEAR and abs(2 * arc.radius - math.dist(a, b)) < NEAR
            for arc in self.view.marks
            if isinstance(arc, Arc)
        )

    def _beside(
        self, size: parts.Size, a: Point, b: Point, others: Sequence[Linear]
    ) -> Linear | None:
        """A diameter at an end of the view; nothing if it stands better on its own step."""
        drawn = self.drawn
        (left, _), (right, _) = drawn.run(a, False)
        roomy = right - left >= _SHORTEST_STEP
        is_bore = any(
            isinstance(cut, Extruded)
            and cut.outline == Circle(size.value)
            and cut.start <= size.start[2] <= cut.end
            and cut.place == HERE
            for cut in drawn.part.shape.cuts
        )
        is_step = drawn.part.look == "solid" and right > left and not is_bore
        if roomy and (is_step or (not size.text and drawn.is_threaded(a[1]))):
            return None
        ends: tuple[tuple[Side, float, float], ...] = (
            ("left", left, drawn.outline.x1),
            ("right", right, drawn.outline.x2),
        )
        choices = []
        for side, x, edge in ends:
            crowd = sum(other.side == side for other in others)
            blocked = drawn.through_metal((x, a[1]), (edge, a[1]))
            choices.append((blocked, abs(edge - x) + 5 * crowd, abs(edge - x), side, x))
        blocked, _, away, side, x = min(choices)
        # The extension lines of a groove would merge with the step beyond it.
        if is_step and (blocked or away > _CLOSE_TO_END):
            return None
        if not is_step and blocked and roomy and not (is_bore and drawn.is_shaft):
            return None
        return Linear((x, a[1]), (x, b[1]), written(size), side)

    def _linear(self, size: parts.Size, a: Point, b: Point) -> Linear:
        drawn, box = self.drawn, self.drawn.outline
        is_round = size.kind in ("diameter", "thread")
        if is_round:
            upright = abs(a[1] - b[1]) > abs(a[0] - b[0])
        else:
            x, y, z = (float(size.along == name) for name in "xyz")
            upright = abs(drawn.source.direction((x, y, z))[1]) > 0
        if upright:
            side: Side = "left" if a[0] + b[0] <= box.x1 + box.x2 else "right"
        else:
            side = "bottom" if a[1] + b[1] <= box.y1 + box.y2 else "top"
        if drawn.lathe and not upright and not is_round:
            # Lengths go under a turned part, and its chamfers and the depths of bores over it.
            is_over = size.kind == "chamfer" or any(map(self._is_in_bore, (a, b)))
            flipped = [(x, abs(y) if is_over else -abs(y)) for x, y in (a, b)]
            pairs = zip((a, b), flipped, strict=True)
            if all(self._is_feature(new) or not self._is_feature(old) for old, new in pairs):
                (a, b), side = flipped, "top" if is_over else "bottom"
        own = Box.around((a, b))
        near = own.grown(_FAR_INSIDE)
        is_depth = drawn.part.holes and drawn.source.name == "end" and drawn.touches_cut(own.centre)
        inside = (
            box.x1 < near.x1 and near.x2 < box.x2
            if upright
            else box.y1 < near.y1 and near.y2 < box.y2
        )
        if is_depth and inside:
            # The depth of a hole in a plate's edge stays by that hole, away from the corner.
            return Linear(a, b, written(size), _OPPOSITE[side], beside=own.grown(5))
        a, b = (self._outermost(point, side) for point in (a, b))
        is_broken = not upright and any((a[0] < x) != (b[0] < x) for x, _ in drawn.breaks.gaps)
        return Linear(a, b, written(size), side, is_broken)

    def _is_feature(self, point: Point) -> bool:
        """Whether a face or the axis of a hole comes to this point."""
        spans = self.drawn.spans(point[0], True)
        return any(low - NEAR < point[1] < high + NEAR for low, high in spans)

    def _is_in_bore(self, point: Point) -> bool:
        x, y = point
        beyond = math.copysign(self.drawn.outline.height, y)
        rays = (((x + shift, y), (x + shift, beyond)) for shift in (-0.2, 0.2))
        return self.drawn.part.look == "cut" and all(self.drawn.through_metal(*ray) for ray in rays)

    def _outermost(self, point: Point, side: Side) -> Point:
        """An extension line starts where the edge that it continues ends."""
        drawn, upright = self.drawn, side in ("top", "bottom")
        run = drawn.run(point, upright)
        if not drawn.outline.holds(Box.around(run)) or (
            drawn.lathe and run[0] == run[1] and drawn.in_air(point)
        ):
            # It was declared where a round part would have had an edge.
            across = int(not upright)
            ends = [
                p for edge in drawn.edges for p in edge if abs(p[across] - point[across]) < NEAR
            ]
            run = (
                min(ends, default=point, key=lambda p: p[upright]),
                max(ends, default=point, key=lambda p: p[upright]),
            )
        return run[side in ("top", "right")]

    def _put_round(self, size: parts.Size) -> None:
        a, b = self.drawn.at(size.start), self.drawn.at(size.end)
        if size.kind == "radius":
            towards, radius = heading(a, b), math.dist(a, b)
            turned = (towards + turn for turn in (0, 10, -10, 20, -20, 30, -30))
            on_arc = [at for at in turned if self.drawn.is_on_border(polar(a, radius, at))]
            angles = sorted(on_arc or [towards], key=lambda angle: not 10 < angle % 90 < 80)
            put_radius(self.view, a, radius, written(size), angles)
        else:
            centre = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            put_circle(self.view, centre, math.dist(a, b) / 2, written(size))
