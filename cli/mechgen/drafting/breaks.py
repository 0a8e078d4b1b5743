"""Breaks (ГОСТ 2.305): a long stretch of one cross-section is drawn with its middle left out."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.drafting.marks import Hatch, Line, Mark, Pen, thin
from mechgen.drafting.painting import Picture
from mechgen.drafting.slicing import areas
from mechgen.figures.space import Point
from mechgen.values import value_class

# Millimetres of paper: a longer stretch is broken, and so much is kept on each side of the gap.
LONGEST_WHOLE, KEPT, GAP = 110, 32, 3
_OVERSHOOT, _KINK = 2.5, 1.2


@value_class
class Breaks:
    """`cut_out` are the stretches of a view's x that are left out, in the part's millimetres."""

    cut_out: tuple[tuple[float, float], ...] = ()
    scale: float = 1

    @classmethod
    def between(cls, stops: Iterable[float], scale: float) -> "Breaks":
        """`stops` are all the places where the cross-section changes."""
        long = ((a, b) for a, b in pairwise(sorted(stops)) if (b - a) * scale > LONGEST_WHOLE)
        return cls(tuple((a + KEPT / scale, b - KEPT / scale) for a, b in long), scale)

    @property
    def gaps(self) -> list[tuple[float, float]]:
        """On paper."""
        starts = (self.drawn(start) * self.scale for start, _ in self.cut_out)
        return [(start, start + GAP) for start in starts]

    def drawn(self, x: float) -> float:
        """Where an x is drawn. One that is left out moves to what is kept before the gap."""
        lost = 0.0
        for start, end in self.cut_out:
            if x < end:
                return (x if x <= start else start - KEPT / 2 / self.scale) - lost
            lost += end - start - GAP / self.scale
        return x - lost

    def shortened(self, picture: Picture) -> Picture:
        """Its lines still run through the gaps."""
        if not self.cut_out:
            return picture

        def point(at: Point) -> Point:
            return self.drawn(at[0]), at[1]

        def region(own: BaseGeometry) -> BaseGeometry:
            return shapely.transform(own, lambda points: np.array(list(map(point, points))))

        return replace(
            picture,
            lines=[
                (list(map(point, path)), pen, [(point(at), radius) for at, radius in rounds])
                for path, pen, rounds in picture.lines
            ],
            cut={owner: region(own) for owner, own in picture.cut.items()},
            axes=[(point(a), point(b)) for a, b in picture.axes],
            centres=[(point(at), radius) for at, radius in picture.centres],
            silhouette=shapely.GeometryCollection(list(map(region, picture.silhouette.geoms))),
        )

    def opened(self, marks: Sequence[Mark]) -> Sequence[Mark]:
        """The marks of a shortened picture, with each gap between two lines with a kink."""
        for start, end in self.gaps:
            lines = (mark for mark in marks if isinstance(mark, Line))
            edges = (edge for line in lines for edge in pairwise(line.points))
            levels = [a[1] for a, b in edges if (a[0] < start) != (b[0] < start)]
            marks = [piece for mark in marks for piece in _outside(mark, start, end)]
            marks += (_kinked(x, min(levels), max(levels)) for x in (start, end))
        return marks


def _kinked(x: float, low: float, high: float) -> Line:
    y = low + 0.72 * (high - low)
    kink = (x, y - _KINK), (x - _KINK, y - _KINK / 2), (x + _KINK, y + _KINK / 2), (x, y + _KINK)
    return thin((x, low - _OVERSHOOT), *kink, (x, high + _OVERSHOOT))


def _outside(mark: Mark, start: float, end: float) -> Iterator[Mark]:
    """What is left of a mark beside a gap. All lines that come to it are level."""
    if isinstance(mark, Hatch):
        area = shapely.Polygon(mark.rings[0], mark.rings[1:])
        _, low, _, high = area.bounds
        for piece in areas(area.difference(shapely.box(start, low - 1, end, high + 1))):
            rings = (shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(piece))
            yield replace(mark, rings=tuple(tuple(map(tuple, ring.tolist())) for ring in rings))
    elif isinstance(mark, Line) and mark.pen is not Pen.AXIS:
        run = [mark.points[0]]
        for a, b in pairwise(mark.points):
            if (a[0] < start) != (b[0] < start):
                near, far = (start, end) if a[0] < start else (end, start)
                yield Line((*run, (near, a[1])), mark.pen)
                run = [(far, a[1])]
            run.append(b)
        yield Line(tuple(run), mark.pen)
    else:
        yield mark
