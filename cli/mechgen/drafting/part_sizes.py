"""A part's declared sizes and signs, put on one of its views."""

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from mechgen.body import parts
from mechgen.body.parts import Part, Surface
from mechgen.body.shapes import Shape
from mechgen.body.space import HERE, heading
from mechgen.drafting.declared import written
from mechgen.drafting.dimensions import Dimensioner, Linear, Side
from mechgen.drafting.leaders import angular, keep_rays_free, put_circle, round_size
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.marks import Arc, Dimension, Line, Pen, polar, thin
from mechgen.drafting.painting import picture_marks
from mechgen.drafting.part_views import PartView, is_turned
from mechgen.drafting.signs import put_datum, put_roughness, put_tolerance
from mechgen.drafting.sizes import Size
from mechgen.drafting.slicing import levels, reach
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point, Segment

# Millimetres of paper.
_NEAR = 0.05
_SHORTEST_STEP = 5
_CLOSE_TO_END = 6
_OFF_LINE = 3


class Dimensioned:
    """One view of a part at one scale."""

    def __init__(self, part: Part, source: PartView, scale: float) -> None:
        self.part, self.source, self.scale = part, source, scale
        self.view = View(scale)
        self.view.add(*picture_marks(source.picture, scale))
        self._edges = [
            edge
            for mark in self.view.marks
            if isinstance(mark, Line)
            for edge in pairwise(mark.points)
            if mark.pen is Pen.MAIN or abs(edge[0][1]) + abs(edge[1][1]) > _NEAR
        ]
        self._faces = [z * scale for add in part.shape.adds for z in levels(add)]
        self._faces += (z * scale for one in part.threads for z in (one.start, one.end))
        self._lines = Dimensioner(self.view)
        self._diameters: list[Dimension] = []
        self._steps: list[parts.Size] = []
        self._rounds: list[parts.Size] = []
        self._lathe = is_turned(part) and source.name != "end"
        if self._lathe and part.look == "solid":
            self._part_equal_steps()

    def _part_equal_steps(self) -> None:
        """Where two steps of one diameter meet, a thin line shows the end of each one's fit."""
        holes = [reach(Shape((cut,)), HERE) for cut in self.part.shape.cuts]
        lengths = (size for size in self.part.sizes if (size.kind, size.along) == ("length", "z"))
        ends = {
            (z * self.scale, abs(x) * self.scale)
            for size in lengths
            for x, _, z in (size.start, size.end)
            if not any(low[2] + _NEAR < z < high[2] - _NEAR for low, high in holes)
        }
        cuts = [end[2] * self.scale for hole in holes for end in hole]
        for z, radius in sorted(ends):
            if all(abs(z - other) > _NEAR for other in (*self._faces, *cuts)):
                self._faces.append(z)
                self.view.add(thin((z, -radius), (z, radius)))

    def _at(self, point: tuple[float, float, float]) -> Point:
        return self.source.shown(point, self.scale)

    def promise(self) -> None:
        """Sorts the sizes, and keeps text off the extension lines that they will have."""
        outside: list[Linear] = []
        steps, rounds = self._steps, self._rounds
        for size in sorted(self.source.sizes, key=lambda size: -size.value):
            a, b = self._at(size.start), self._at(size.end)
            if size.kind in ("radius", "angle") or self._is_circle(size, a, b):
                rounds.append(size)
                if size.vertex:
                    keep_rays_free(self.view, self._at(size.vertex), (a, b))
            elif size.kind in ("diameter", "thread") and self._is_step(a, b):
                if beside := self._beside(a, b, written(size), outside):
                    outside.append(beside)
                else:
                    steps.append(size)
            else:
                outside.append(self._linear(size, a, b))
        self._lines.promise(outside)

    def put_all(self) -> None:
        """The lines that must stand in one place go first, and notes on leaders last."""
        for size in self._steps:
            a, b = sorted((self._at(size.start), self._at(size.end)), key=lambda point: point[1])
            short, run = sorted(
                (self._run(end, False) for end in (a, b)), key=lambda r: math.dist(*r)
            )
            places = [x for x, _ in _along(run, margin=1.5, first=0.65)]
            # Not through a hole or a local section.
            inside = Box(-1.5, 0.4 * a[1] + 0.6 * b[1], 1.5, 0.3 * a[1] + 0.7 * b[1])
            places.sort(key=lambda x: not self.view.space.is_free(inside.moved(x, 0)))
            self._diameters.append(self._lines.across(places, a[1], b[1], written(size)))
            if short[0] == short[1]:
                # A flat has taken this side of the cylinder away.
                x, y = self._diameters[-1].through[0], short[0][1]
                self.view.add(thin((x - 3, y), (x + 3, y)))
        # The lengths of a turned part go under its signs.
        self._diameters += self._lines.place_promised(*(("left", "right") if self._lathe else ()))
        self._put_datums()
        self._put_signs()
        self._lines.place_promised()
        for size in self._rounds:
            self._put_round(size)

    def _is_step(self, a: Point, b: Point) -> bool:
        return self.source.name != "end" and abs(a[0] - b[0]) < _NEAR

    def _run(self, point: Point, upright: bool) -> Segment:
        """The whole level or upright edge through a point; just the point, if there is none."""
        along, level = int(upright), point[not upright]
        spans = sorted(
            sorted((a[along], b[along]))
            for a, b in self._edges
            if abs(a[1 - along] - level) < _NEAR and abs(b[1 - along] - level) < _NEAR
        )
        low = high = point[along]
        for start, end in (*spans, *reversed(spans)):
            if start <= high + _NEAR and end >= low - _NEAR:
                low, high = min(low, start), max(high, end)
        if self._lathe and not upright and (self.part.look == "solid" or self._is_threaded(level)):
            low = max([low, *(face for face in self._faces if face < point[0] - _NEAR)])
            high = min([high, *(face for face in self._faces if face > point[0] + _NEAR)])
        return ((level, low), (level, high)) if upright else ((low, level), (high, level))

    def _is_threaded(self, level: float) -> bool:
        outer = (one.diameter / 2 for one in self.part.threads if not one.internal)
        return any(abs(radius * self.scale - abs(level)) < _NEAR for radius in outer)

    def _is_circle(self, size: parts.Size, a: Point, b: Point) -> bool:
        if size.kind not in ("diameter", "thread"):
            return False
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        arcs = (mark for mark in self.view.marks if isinstance(mark, Arc))
        axes = (shapely.LineString(axis) for axis in self.source.picture.axes)
        mouth = shapely.Point(middle[0] / self.scale, middle[1] / self.scale)
        from_side = any(axis.dwithin(mouth, _NEAR) for axis in axes)
        return (self.source.name == "end" and not from_side) or any(
            math.dist(arc.centre, middle) < _NEAR and abs(2 * arc.radius - math.dist(a, b)) < _NEAR
            for arc in arcs
        )

    def _through_metal(self, start: Point, end: Point) -> bool:
        path = shapely.LineString(
            [(round(x / self.scale, 5), round(y / self.scale, 5)) for x, y in (start, end)]
        )
        picture = self.source.picture
        solid = picture.cut.values() if self.part.look == "cut" else picture.silhouette.geoms
        return any(path.relate_pattern(area, "T********") for area in solid)

    def _beside(self, a: Point, b: Point, size: Size, others: Sequence[Linear]) -> Linear | None:
        """A diameter at an end of the view; nothing if it stands better on its own step."""
        (left, _), (right, _) = self._run(a, False)
        box, choices = self._lines.outline, []
        ends: tuple[tuple[Side, float, float], ...] = (
            ("left", left, box.x1),
            ("right", right, box.x2),
        )
        for side, x, edge in ends:
            crowd = sum(other.side == side for other in others)
            blocked = self._through_metal((x, a[1]), (edge, a[1]))
            choices.append((blocked, abs(edge - x) + 5 * crowd, abs(edge - x), side, x))
        blocked, _, away, side, x = min(choices)
        roomy = right - left >= _SHORTEST_STEP
        if roomy and not size.text and self._is_threaded(a[1]):
            return None
        if self.part.look == "solid" and right > left and size.fit[:1] != "H":
            if roomy or away > 2 * _CLOSE_TO_END:
                return None
        elif blocked and roomy:
            return None
        return Linear((x, a[1]), (x, b[1]), size, side)

    def _linear(self, size: parts.Size, a: Point, b: Point) -> Linear:
        box = self._lines.outline
        if size.kind in ("diameter", "thread"):
            upright = abs(a[1] - b[1]) > abs(a[0] - b[0])
        else:
            x, y, z = (float(size.along == name) for name in "xyz")
            upright = abs(self._at((x, y, z))[1]) > 0
        if upright:
            side: Side = "left" if a[0] + b[0] <= box.x1 + box.x2 else "right"
        else:
            side = "bottom" if a[1] + b[1] <= box.y1 + box.y2 else "top"
        if self._lathe and not upright and size.kind != "diameter":
            # Lengths go under a turned part, and its chamfers and the depths of bores over it.
            inner = any(self._is_in_bore(point) for point in (a, b))
            wanted: Side = "top" if size.kind == "chamfer" or inner else "bottom"
            flipped = [(x, abs(y) if wanted == "top" else -abs(y)) for x, y in (a, b)]
            if all(map(self._is_on_edge, flipped)) or not all(map(self._is_on_edge, (a, b))):
                a, b, side = flipped[0], flipped[1], wanted
        a, b = (self._outermost(point, side) for point in (a, b))
        return Linear(a, b, written(size), side)

    def _is_on_edge(self, point: Point) -> bool:
        return any(a != b for a, b in (self._run(point, upright) for upright in (False, True)))

    def _is_in_bore(self, point: Point) -> bool:
        x, y = point
        beyond = math.copysign(self._lines.outline.height, y)
        rays = (((x + shift, y), (x + shift, beyond)) for shift in (-0.2, 0.2))
        return self.part.look == "cut" and all(self._through_metal(*ray) for ray in rays)

    def _outermost(self, point: Point, side: Side) -> Point:
        """An extension line starts where the edge that it continues ends."""
        upright, box = side in ("top", "bottom"), self._lines.outline
        run = self._run(point, upright)
        if not box.holds(Box.around(run)) or (
            self._lathe and run[0] == run[1] and self._in_air(point)
        ):
            # It was declared where a round part would have had an edge.
            across = int(not upright)
            ends = [
                p for edge in self._edges for p in edge if abs(p[across] - point[across]) < _NEAR
            ]
            run = (
                min(ends, default=point, key=lambda p: p[upright]),
                max(ends, default=point, key=lambda p: p[upright]),
            )
        return run[side in ("top", "right")]

    def _in_air(self, point: Point) -> bool:
        at = shapely.Point(point[0] / self.scale, point[1] / self.scale)
        return not any(area.dwithin(at, 0.3) for area in self.source.picture.silhouette.geoms)

    def _put_round(self, size: parts.Size) -> None:
        a, b = self._at(size.start), self._at(size.end)
        if size.kind == "angle":
            angular(self.view, self._at(size.vertex or (0, 0, 0)), (a, b), written(size))
        elif size.kind == "radius":
            towards = heading(a, b)
            turns = (0, 10, -10, 20, -20, 30, -30)
            tips = {towards + turn: polar(a, math.dist(a, b), towards + turn) for turn in turns}
            on_arc = [angle for angle, tip in tips.items() if self._is_drawn(tip)] or [towards]
            angles = sorted(on_arc, key=lambda angle: not 10 < angle % 90 < 80)
            round_size(self.view, [a], math.dist(a, b), written(size), angles=angles)
        else:
            centre = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            put_circle(self.view, centre, math.dist(a, b) / 2, written(size))

    def _is_drawn(self, point: Point) -> bool:
        at = shapely.Point(point[0] / self.scale, point[1] / self.scale)
        borders = (area.boundary for area in self.source.picture.silhouette.geoms)
        return any(border.dwithin(at, 0.2 / self.scale) for border in borders)

    def _normal(self, surface: Surface) -> float:
        return heading((0, 0), self._at(surface.normal))

    def _feet(self, surface: Surface) -> list[tuple[Point, float]]:
        """Points of a surface, each with the direction away from the metal."""
        point, normal = self._at(surface.point), self._normal(surface)
        upright = round(normal) % 180 == 0
        if round(normal) % 90:
            return [(point, normal)]
        if self._lathe and not upright and math.dist(*self._run(point, False)) < _NEAR:
            # A cross hole has opened the surface just there.
            level = [end for edge in self._edges for end in edge if abs(end[1] - point[1]) < _NEAR]
            point = min(level, key=lambda end: math.dist(end, point), default=point)
        along = sorted(_along(self._run(point, upright)), key=lambda foot: math.dist(foot, point))
        feet = [(foot, normal) for foot in along]
        if self._lathe:
            mirrored = -normal if not upright else normal
            run = self._run((point[0], -point[1]), upright)
            feet += [(foot, mirrored) for foot in _along(run) if run[0] != run[1]]
        if self._lathe and self.part.look == "cut":
            # Not in the mouth of a cross hole.
            feet.sort(key=lambda foot: not self._touches_cut(foot[0]))
        return feet

    def _touches_cut(self, point: Point) -> bool:
        at = shapely.Point(point[0] / self.scale, point[1] / self.scale)
        return any(area.dwithin(at, _NEAR) for area in self.source.picture.cut.values())

    def _extensions(self, surface: Surface) -> list[tuple[Point, float]]:
        """Points of the extension lines that continue a surface."""
        feet: list[tuple[Point, float]] = []
        for point, normal in dict(reversed([(n, (p, n)) for p, n in self._feet(surface)])).values():
            across = int(round(normal) % 180 != 0)
            for dimension in self._diameters:
                if (dimension.kind == "upright") != bool(across):
                    continue
                for end in (e for e in dimension.ends if abs(e[across] - point[across]) < _NEAR):
                    far = dimension.through[1 - across]
                    run = end, ((far, end[1]) if across else (end[0], far))
                    if math.dist(*run) > _CLOSE_TO_END:
                        feet += ((foot, normal) for foot in _along(run, margin=2.5))
        return feet

    def _own(self, surface: Surface) -> bool:
        is_removed = self.source.name == "end" and self.source.is_section
        return surface.view == self.source.name and not is_removed

    def _put_datums(self) -> None:
        used = "".join(form.datums for form in self.part.form)
        for datum in self.part.datums:
            if self._own(datum.surface) and datum.letter in used:
                put_datum(self.view, datum.letter, self._on_diameter(datum.surface))

    def _on_diameter(self, surface: Surface) -> list[tuple[Point, float]]:
        """A sign that means a cylinder's axis continues the line of its diameter."""
        point = self._at(surface.point)
        across = int(round(self._normal(surface)) % 180 != 0)
        first, last = (end[1 - across] for end in self._run(point, not across))
        for dimension in self._diameters:
            low, high = sorted(dimension.ends, key=lambda end: end[across])
            is_round = DIAMETER in dimension.size.before or dimension.size.text
            on_it = min(abs(end[across] - point[across]) for end in (low, high)) < _NEAR
            along = first - _NEAR <= low[1 - across] <= last + _NEAR or not self._lathe
            if is_round and (dimension.kind == "upright") == across and on_it and along:
                x, y = dimension.through
                if across:
                    return [((x, low[1]), -90), ((x, high[1]), 90)]
                return [((low[0], y), 180), ((high[0], y), 0)]
        return self._feet(surface)

    def _put_signs(self) -> None:
        for form in (form for form in self.part.form if self._own(form.surface)):
            feet = self._feet(form.surface) + self._extensions(form.surface)
            # An arrow that continued a diameter's line would mean the axis.
            lines = [one.through[0] for one in self._diameters if one.kind == "upright"]
            feet.sort(key=lambda foot: any(abs(foot[0][0] - x) < _OFF_LINE for x in lines))
            if form.kind == "coaxiality":
                feet = self._on_diameter(form.surface)
            put_tolerance(self.view, form.kind, form.value, form.datums, feet)
        for rough in (rough for rough in self.part.roughness if self._own(rough.surface)):
            put_roughness(
                self.view, rough.ra, self._feet(rough.surface) + self._extensions(rough.surface)
            )


def _along(run: Segment, margin: float = 1, first: float = 0.5) -> list[Point]:
    """Points of a line, starting from the share `first` of its length."""
    length = math.dist(*run)
    if length <= 2 * margin:
        return [polar(run[0], length / 2, heading(*run))]
    count = min(8, math.ceil(length / 3))
    shares = sorted((step / count for step in range(count + 1)), key=lambda s: abs(s - first))
    return [polar(run[0], margin + (length - 2 * margin) * s, heading(*run)) for s in shares]
