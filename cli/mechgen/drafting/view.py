"""A view being drawn: its marks, and the search for a free place among them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from mechgen.drafting.marks import Hatch, Label, Line, Mark, Pen, bounds, flat, line
from mechgen.figures.space import Box, Point, Segment, Space, cross
from mechgen.values import value_class

TEXT_MARGIN = 0.3
# In millimetres of extra distance that are worth going to avoid one crossing.
CROSSING_COST = 9
MOST_COMPARED = 12
AXIS_OVERSHOOT = 3
LEAST_CHAIN_LINE = 18


@value_class
class Option:
    """One way to place a note: `room` must be free, and `paths` must not run over text.

    `leader` must not cross another leader.
    """

    cost: float
    draw: Callable[[], Sequence[Mark]]
    room: Sequence[Box]
    paths: Sequence[Sequence[Point]] = ()
    leader: Sequence[Point] = ()


class View:
    """`crowded` names what found no free place; a larger scale is tried then."""

    def __init__(self, scale: float = 1) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self.space = Space()
        self.leaders: list[Segment] = []
        self.crowded: list[str] = []

    @property
    def box(self) -> Box:
        return bounds(self.marks)

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        for mark in flat(marks):
            if isinstance(mark, Label):
                self.space.texts.append(mark.box.grown(TEXT_MARGIN))
            elif isinstance(mark, Hatch):
                self.space.add_area(mark.rings)
                if not mark.pitch:
                    self.space.add_line((*mark.rings[0], mark.rings[0][0]))
            else:
                self.space.add_line(mark.points)

    def allows(self, option: Option) -> bool:
        return (
            all(map(self.space.is_free, option.room))
            and all(map(self.space.spares_text, (*option.paths, option.leader)))
            and not any(cross(a, b) for a in pairwise(option.leader) for b in self.leaders)
        )

    def best(
        self, options: Iterable[Option], crossing_cost: float = CROSSING_COST
    ) -> Option | None:
        """Options come cheapest first. Each line that one crosses adds to its cost."""
        found, least, compared = None, float("inf"), 0
        for option in options:
            if option.cost >= least or compared == MOST_COMPARED:
                break
            if self.allows(option):
                compared += 1
                lines = (s for path in (*option.paths, option.leader) for s in pairwise(path))
                cost = option.cost + crossing_cost * sum(map(self.space.crossings, lines))
                if cost < least:
                    found, least = option, cost
        return found

    def take(self, option: Option) -> None:
        self.add(*option.draw())
        self.space.texts += option.room
        self.leaders += pairwise(option.leader)

    def place(self, what: str, options: Iterable[Option]) -> Option:
        """With no free place the first option is taken, so that nothing is ever left out."""
        tried: list[Option] = []

        def remembered() -> Iterable[Option]:
            for option in options:
                tried.append(option)
                yield option

        chosen = self.best(remembered())
        if chosen is None:
            self.crowded.append(what)
            chosen = tried[0]
        self.take(chosen)
        return chosen


def axis(start: Point, end: Point) -> Line:
    """A level or upright centre line, a little longer than what it centres."""
    (x1, y1), (x2, y2) = sorted((start, end))
    dx, dy = (AXIS_OVERSHOOT, 0) if abs(y2 - y1) < abs(x2 - x1) else (0, AXIS_OVERSHOOT)
    short = abs(x2 - x1) + abs(y2 - y1) + 2 * AXIS_OVERSHOOT < LEAST_CHAIN_LINE
    y1, y2 = sorted((y1, y2))
    return line((x1 - dx, y1 - dy), (x2 + dx, y2 + dy), pen=Pen.THIN if short else Pen.AXIS)


def centre_lines(centre: Point, radius: float) -> tuple[Line, Line]:
    x, y = centre
    return axis((x - radius, y), (x + radius, y)), axis((x, y - radius), (x, y + radius))


def merged_axes(axes: Iterable[Segment]) -> Iterator[Segment]:
    """Level and upright lines that overlap, each as one. A slanting axis is left out."""
    spans: defaultdict[tuple[int, float], list[list[float]]] = defaultdict(list)
    for a, b in axes:
        for along in (0, 1):
            if abs(a[1 - along] - b[1 - along]) < 1e-3:
                spans[along, round(a[1 - along], 2)].append(sorted((a[along], b[along])))
    for (along, level), found in spans.items():
        joined = [min(found)]
        for start, end in sorted(found):
            if start > joined[-1][1] + 1:
                joined.append([start, end])
            joined[-1][1] = max(joined[-1][1], end)
        for start, end in joined:
            yield ((level, start), (level, end)) if along else ((start, level), (end, level))
