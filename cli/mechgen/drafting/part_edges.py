"""One view of a part on paper, and what its sizes and signs ask about its lines and its metal."""

import math
from collections import defaultdict
from itertools import pairwise

import shapely

from mechgen.body.parts import Part
from mechgen.body.shapes import Shape
from mechgen.body.space import HERE, Point3, heading
from mechgen.drafting.marks import Line, Pen, polar, thin
from mechgen.drafting.painting import SMALLEST_CENTRED, picture_marks
from mechgen.drafting.part_pictures import picture_of
from mechgen.drafting.part_views import PartView, is_turned
from mechgen.drafting.projection import levels, reach
from mechgen.drafting.view import View, centre_lines
from mechgen.figures.space import Point, Segment

# Millimetres of paper.
NEAR = 0.05
_OFF_MOUTH, _OFF_GAP = 0.8, 2.5


class Drawn:
    """`lathe` says that it shows a turned part from the side, and `is_shaft` that it is uncut."""

    def __init__(self, part: Part, source: PartView, scale: float) -> None:
        self.part, self.source, self.scale = part, source, scale
        self.breaks = source.breaks(scale)
        self.picture = self.breaks.shortened(picture_of(part, source, scale))
        self.lathe = is_turned(part) and source.name != "end"
        self.is_shaft = self.lathe and part.look == "solid"
        marks = picture_marks(self.picture, scale)
        for (x, y), radius in dict.fromkeys(self.picture.centres):
            if radius * scale < SMALLEST_CENTRED:
                marks += centre_lines((x * scale, y * scale), radius * scale / 2)
        self.view = View(scale)
        self.view.add(*self.breaks.opened(marks))
        self.outline = self.view.box
        self.edges = [
            edge
            for mark in marks
            if isinstance(mark, Line)
            for edge in pairwise(mark.points)
            if mark.pen is Pen.MAIN or abs(edge[0][1]) + abs(edge[1][1]) > NEAR
        ]
        # Level edges and then upright ones: each one's two ends, and its level.
        self._straight: defaultdict[int, list[tuple[float, float, float]]] = defaultdict(list)
        for a, b in self.edges:
            for along in (0, 1):
                if abs(a[1 - along] - b[1 - along]) < NEAR:
                    low, high = (a, b) if a[along] < b[along] else (b, a)
                    self._straight[along].append((low[along], high[along], a[1 - along]))
        zs = [z for add in part.shape.adds for z in levels(add)]
        zs += (z for one in part.threads if one.place == HERE for z in (one.start, one.end))
        self._faces = [self.at((0, 0, z))[0] for z in zs]
        self._mouths: list[Segment] = []
        if self.is_shaft:
            boxes = (reach(Shape((cut,)), HERE) for cut in part.shape.cuts)
            self._mouths = [(self.at(low), self.at(high)) for low, high in boxes]
            self._part_equal_steps()

    def _part_equal_steps(self) -> None:
        """Where two steps of one diameter meet, a thin line shows the end of each one's fit."""
        lengths = (size for size in self.part.sizes if (size.kind, size.along) == ("length", "z"))
        for x, y in sorted({self.at(end) for size in lengths for end in (size.start, size.end)}):
            in_cut = any(low[0] - NEAR < x < high[0] + NEAR for low, high in self._mouths)
            if not in_cut and all(abs(x - face) > NEAR for face in self._faces):
                self._faces.append(x)
                self.view.add(thin((x, -y), (x, y)))

    def at(self, point: Point3) -> Point:
        return self.source.shown(point, self.breaks)

    def spans(self, level: float, upright: bool) -> list[tuple[float, float]]:
        """The two ends of each level or upright edge that lies on one line."""
        own = self._straight[upright]
        return sorted([(low, high) for low, high, at in own if -NEAR < at - level < NEAR])

    def run(self, point: Point, upright: bool) -> Segment:
        """The whole level or upright edge through a point; just the point, if there is none."""
        level = point[not upright]
        spans = self.spans(level, upright)
        low = high = point[upright]
        for start, end in (*spans, *reversed(spans)):
            if start <= high + NEAR and end >= low - NEAR:
                low, high = min(low, start), max(high, end)
        if self.lathe and not upright and (self.is_shaft or self.is_threaded(level)):
            low = max([low, *(face for face in self._faces if face < point[0] - NEAR)])
            high = min([high, *(face for face in self._faces if face > point[0] + NEAR)])
        return ((level, low), (level, high)) if upright else ((low, level), (high, level))

    def along(self, run: Segment, margin: float = 1, first: float = 0.5) -> list[Point]:
        """Points of an edge, starting from the share `first` of its length.

        None is in a break, or where a hole or a keyway has opened a shaft's surface.
        """
        length, angle = math.dist(*run), heading(*run)
        if length <= 2 * margin:
            return [polar(run[0], length / 2, angle)]
        count = min(10, math.ceil(length / 3))
        shares = sorted((step / count for step in range(count + 1)), key=lambda s: abs(s - first))
        points = [polar(run[0], margin + (length - 2 * margin) * s, angle) for s in shares]
        closed = [(start - _OFF_GAP, end + _OFF_GAP) for start, end in self.breaks.gaps]
        level = run[0][1]
        if level == run[1][1]:
            opened = (m for m in self._mouths if m[0][1] - NEAR < level < m[1][1] + NEAR)
            closed += ((low[0] - _OFF_MOUTH, high[0] + _OFF_MOUTH) for low, high in opened)
        whole = [point for point in points if not any(a < point[0] < b for a, b in closed)]
        return whole or points

    def is_threaded(self, level: float) -> bool:
        outer = (one.diameter / 2 for one in self.part.threads if not one.internal)
        return any(abs(radius * self.scale - abs(level)) < NEAR for radius in outer)

    def through_metal(self, start: Point, end: Point) -> bool:
        ends = [(round(x / self.scale, 5), round(y / self.scale, 5)) for x, y in (start, end)]
        picture = self.picture
        solid = [*picture.cut.values()] if self.part.look == "cut" else self._silhouette
        return bool(shapely.relate_pattern(shapely.linestrings(ends), solid, "T********").any())

    @property
    def _silhouette(self) -> list[shapely.Geometry]:
        return list(shapely.get_parts(self.picture.silhouette))

    def in_air(self, point: Point) -> bool:
        return not self._near([self.picture.silhouette], point, 0.3)

    def is_on_border(self, point: Point) -> bool:
        return self._near(list(shapely.boundary(self._silhouette)), point, 0.2 / self.scale)

    def touches_cut(self, point: Point) -> bool:
        return self._near([*self.picture.cut.values()], point, NEAR)

    def _near(self, shapes: list[shapely.Geometry], point: Point, distance: float) -> bool:
        at = shapely.points(point[0] / self.scale, point[1] / self.scale)
        return bool(shapely.dwithin(shapes, at, distance).any())
