"""A part's datums, tolerances of form and roughness, put on one of its views."""

import math
from collections.abc import Iterator, Sequence

from mechgen.body.parts import Surface
from mechgen.body.space import heading
from mechgen.drafting.lettering import DIAMETER
from mechgen.drafting.marks import Dimension, bounds
from mechgen.drafting.part_edges import NEAR, Drawn
from mechgen.drafting.signs import Foot, put_datum, put_roughness, put_tolerance
from mechgen.figures.space import Point, Segment

# Millimetres of paper.
_SHORTEST_EXTENSION, _OFF_LINE, _OFF_CORNER, _LONG_EDGE = 6, 2, 5, 30
_BEYOND = 5


class Signs:
    """`diameters` are the dimensions that the view has so far."""

    def __init__(self, drawn: Drawn, diameters: Sequence[Dimension]) -> None:
        self.drawn, self.diameters = drawn, diameters

    def put_all(self) -> None:
        part, view = self.drawn.part, self.drawn.view
        used = "".join(form.datums for form in part.form)
        for datum in part.datums:
            if self._own(datum.surface) and datum.letter in used:
                feet = self._on_diameter(datum.surface) or self._feet(datum.surface)
                put_datum(view, datum.letter, feet)
        for rough in (rough for rough in part.roughness if self._own(rough.surface)):
            feet = self._feet(rough.surface)
            put_roughness(
                view,
                rough.ra,
                feet,
                list(self._continued(rough.surface)),
                self._over_figure(rough.surface),
            )
        for form in (form for form in part.form if self._own(form.surface) and not form.in_words):
            feet = self._on_diameter(form.surface) if form.kind != "runout" else []
            if not feet:
                feet = self._feet(form.surface) + self._on_extensions(form.surface)
                if self.drawn.lathe and not self.drawn.is_shaft:
                    # Under a short part the frame would crowd out its lengths.
                    feet = [foot for foot in feet if foot[1] >= 0] or feet
                lengths = (size for size in self.drawn.source.sizes if size.kind == "length")
                lines = [self.drawn.at(end)[0] for s in lengths for end in (s.start, s.end)]
                feet.sort(key=lambda foot: any(abs(foot[0][0] - x) < _OFF_LINE for x in lines))
            put_tolerance(view, form.kind, form.value, form.datums, feet)

    def _own(self, surface: Surface) -> bool:
        source = self.drawn.source
        return surface.view == source.name and not (source.name == "end" and source.is_section)

    def _normal(self, surface: Surface) -> float:
        return heading((0, 0), self.drawn.source.direction(surface.normal))

    def _runs(self, surface: Surface) -> Iterator[tuple[Segment, Point, float]]:
        """The edges that show a flat or a round surface, each with a point and the normal."""
        drawn, normal = self.drawn, self._normal(surface)
        (x, y), upright = drawn.at(surface.point), round(normal) % 180 == 0
        for side in (1, -1) if drawn.lathe else (1,):
            point = x, side * y
            run = drawn.run(point, upright)
            if drawn.lathe and not upright and math.dist(*run) < NEAR:
                # A cross hole has opened the surface just there.
                ends = (end for span in drawn.spans(point[1], False) for end in span)
                point = min(ends, key=lambda end: abs(end - x), default=x), point[1]
                run = drawn.run(point, upright)
            if side > 0 or run[0] != run[1]:
                yield run, point, normal if upright else side * normal

    def _feet(self, surface: Surface) -> list[Foot]:
        drawn, normal = self.drawn, self._normal(surface)
        if round(normal) % 90:
            return [(drawn.at(surface.point), normal)]
        feet: list[Foot] = []
        for run, point, outwards in self._runs(surface):
            along = drawn.along(run, _OFF_CORNER if math.dist(*run) > _LONG_EDGE else 2)
            feet += ((foot, outwards) for foot in sorted(along, key=lambda f: math.dist(f, point)))
        if drawn.lathe and not drawn.is_shaft and round(normal) % 180 == 0:
            # On the metal, rather than at its corner or on the rim of a bore behind it.
            solid = [
                ((x, y), outwards)
                for (x, y), outwards in feet
                if drawn.touches_cut((x, y - 2)) and drawn.touches_cut((x, y + 2))
            ]
            return solid or feet
        lines = [one.through[0] for one in self.diameters if one.kind == "upright"]
        # An arrow that continued a diameter's line would mean the axis.
        clear = [foot for foot in feet if all(abs(foot[0][0] - x) > _OFF_LINE for x in lines)]
        return clear or feet

    def _continued(self, surface: Surface) -> Iterator[tuple[Point, int]]:
        """The ends of a surface that faces up, from which a line can run on left or right."""
        drawn = self.drawn
        for (left, right), (_, level), normal in self._runs(surface):
            if round(normal) % 360 != 90:
                continue
            ways = (left, -1, drawn.outline.x1 - _BEYOND), (right, 1, drawn.outline.x2 + _BEYOND)
            for end, side, beyond in ways:
                # It must not seem to come from another surface at the same level.
                ends = (x for span in drawn.spans(level, False) for x in span)
                is_last = all((x - end[0]) * side < NEAR for x in ends)
                if is_last and not drawn.through_metal(end, (beyond, level)):
                    yield end, side

    def _over_figure(self, surface: Surface) -> Point | None:
        """The top of a step's dimension line, which can be drawn on to carry a sign."""
        feet = self._on_diameter(surface) if self.drawn.is_shaft else []
        for dimension in self.diameters if feet else ():
            if dimension.through[0] == feet[-1][0][0] and dimension.text_at[1] > feet[-1][0][1]:
                return dimension.through[0], bounds([dimension]).y2
        return None

    def _on_extensions(self, surface: Surface) -> list[Foot]:
        """Points of the extension lines of a surface's own diameter."""
        feet: list[Foot] = []
        for (left, right), _, normal in self._runs(surface):
            for dimension in (one for one in self.diameters if one.kind == "upright"):
                for x, y in dimension.ends if round(normal) % 180 else ():
                    run = (x, y), (dimension.through[0], y)
                    is_own = abs(y - left[1]) < NEAR and left[0] - NEAR < x < right[0] + NEAR
                    if is_own and math.dist(*run) > _SHORTEST_EXTENSION:
                        feet += ((foot, normal) for foot in self.drawn.along(run, margin=2.5))
        return feet

    def _on_diameter(self, surface: Surface) -> list[Foot]:
        """The two ends of the dimension line of a cylinder's diameter."""
        point = self.drawn.at(surface.point)
        across = int(round(self._normal(surface)) % 180 != 0)
        first, last = (end[1 - across] for end in self.drawn.run(point, not across))
        for dimension in self.diameters:
            low, high = sorted(dimension.ends, key=lambda end: end[across])
            is_round = DIAMETER in dimension.size.before or dimension.size.text
            on_it = min(abs(end[across] - point[across]) for end in (low, high)) < NEAR
            along = first - NEAR <= low[1 - across] <= last + NEAR or not self.drawn.lathe
            if is_round and (dimension.kind == "upright") == across and on_it and along:
                x, y = dimension.through
                if across:
                    return [((x, low[1]), -90), ((x, high[1]), 90)]
                return [((low[0], y), 180), ((high[0], y), 0)]
        return []
