"""A kinematic scheme whose elements take their numbers in the order they are named."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from weakref import WeakKeyDictionary

from mechgen.content.blocks import Figure, Image
from mechgen.content.text import Text
from mechgen.figures.canvas import FONT, Canvas, Point, Shape, Stroke, Words, label_width, polar
from mechgen.figures.space import Box, Segment, Space, cross
from mechgen.values import value_class

DATA_FONT = FONT * 0.9
_ANGLES = (-60, -120, 60, 120, -35, -145, 35, 145, -75, -105, 75, 105, -15, -165, 15, 165)
_LENGTHS = (5, 8, 11, 15, 19, 24, 30, 37, 45, 55, 70)
# Millimetres of leader that are worth one crossing, and one millimetre of the scheme's width.
_CROSSING_COST, _WIDTH_COST = 12, 0.4
# Data go by the first of their targets if they can: the others may lie between parts.
_SECOND_COST = 7
# Under a callout's data: any nearer, and they would seem to be written on the shaft below.
_UNDER_DATA = 2.5


@value_class
class _Callout:
    number: int
    targets: tuple[Point, ...]
    data: tuple[str | Text, ...]

    @cached_property
    def widths(self) -> tuple[float, float]:
        """Of the number, and of the whole shelf."""
        own = label_width(str(self.number)) + 2
        return own, max([own, *(label_width(line, DATA_FONT) + 1.5 for line in self.data)])

    def room(self, target: Point, shelf: Point) -> tuple[Box, Box]:
        """For the number over the shelf, and for the shelf with the data under it."""
        (own, length), (x, y) = self.widths, shelf
        left = x if x >= target[0] else x - length
        middle, depth = left + length / 2, len(self.data) * (DATA_FONT + 0.3) + 1.6
        depth += _UNDER_DATA if self.data else 0
        return (
            Box(middle - own / 2, y - FONT - 1.2, middle + own / 2, y),
            Box(left - 0.6, y - 0.6, left + length + 0.6, y + depth),
        )


class Scheme(Canvas):
    """Calling it gives its picture, so it can be a figure's `draw`.

    `at` has the number of each element by its key. `remarks` are for the scheme's own sheet.
    """

    def __init__(self) -> None:
        super().__init__()
        self.at: dict[str, int] = {}
        self.remarks: list[str] = []
        self._names: list[str] = []
        self._kept_clear: list[Box] = []
        self._callouts: list[_Callout] = []

    def element(self, key: str, name: str, targets: Sequence[Point], *data: str | Text) -> None:
        """Its leader starts at the handiest of `targets`. A key named again keeps its number."""
        if key not in self.at:
            self._names.append(name)
            self.at[key] = len(self._names)
        self._callouts.append(_Callout(self.at[key], tuple(targets), data))

    def keep_clear(self, centre: Point, half: float) -> None:
        """A square free of leaders: one that grazed a line's end would seem to start there."""
        x, y = centre
        self._kept_clear.append(Box(x - half, y - half, x + half, y + half))

    @property
    def wheels(self) -> str:
        """The numbers of the train's wheels, as text gives them: «2–7»."""
        return _span([number for key, number in self.at.items() if key.startswith("wheel")])

    @property
    def legend(self) -> str:
        groups: dict[str, list[int]] = {}
        for number, name in enumerate(self._names, 1):
            groups.setdefault(name, []).append(number)
        return "; ".join(f"{_span(numbers)} — {name}" for name, numbers in groups.items())

    def figure(self, caption: str) -> Figure:
        return Figure(caption, self, self.legend)

    def __call__(self) -> Image:
        return self.finished().image()

    def finished(self) -> Canvas:
        """With every callout at the nearest free place. The note and the sheet share it."""
        drawn = len(self.shapes), len(self._callouts)
        if self not in _finished or _finished[self][0] != drawn:
            _finished[self] = drawn, self._with_callouts()
        return _finished[self][1]

    def _with_callouts(self) -> Canvas:
        canvas, space = Canvas(), Space()
        canvas.shapes, canvas.extent = [*self.shapes], [*self.extent]
        for shape in self.shapes:
            _occupy(space, shape)
        space.texts += self._kept_clear
        leaders: list[Segment] = []
        # Those with much data are the hardest to place.
        for callout in sorted(self._callouts, key=lambda callout: -len(callout.data)):
            ways = _ways(callout, space, leaders, Box.around(canvas.extent))
            first = callout.targets[0]
            _, target, shelf = min(ways, default=(0, first, polar(first, _LENGTHS[-1], -1)))
            canvas.callout(target, shelf, str(callout.number), *callout.data)
            leaders.append((target, shelf))
            space.add_line((target, shelf))
            space.texts += callout.room(target, shelf)
        return canvas


# Kept outside the scheme, whose own attributes are its key in the cache of figures.
_finished: WeakKeyDictionary[Scheme, tuple[tuple[int, int], Canvas]] = WeakKeyDictionary()


def _span(numbers: Sequence[int]) -> str:
    """«2–5, 7, 8»."""
    spans = []
    for _, group in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        spans += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return ", ".join(spans)


def _occupy(space: Space, shape: Shape) -> None:
    if isinstance(shape, Words):
        x, y = shape.at
        space.texts.append(Box(x - 0.4, y - 0.8 * shape.size, x + shape.width + 0.4, y + 0.8))
    elif isinstance(shape, Stroke):
        space.add_line(path := shape.path)
        if shape.closed or shape.radius:
            space.add_area([path])


def _ways(
    callout: _Callout, space: Space, leaders: Sequence[Segment], drawn: Box
) -> Iterator[tuple[float, Point, Point]]:
    least = math.inf
    # A leader cannot help crossing the outline that it starts in.
    targets = [
        (target, space.is_in_area(target), _SECOND_COST if order and callout.data else 0)
        for order, target in enumerate(callout.targets)
    ]
    for length in _LENGTHS:
        if length >= least:
            return
        for rank, angle in enumerate(_ANGLES):
            for target, is_inside, extra in targets:
                if length + rank / 8 + extra >= least:
                    continue
                shelf = polar(target, length, math.radians(angle))
                leader, (above, below) = (target, shelf), callout.room(target, shelf)
                wider = max(drawn.x1 - below.x1, below.x2 - drawn.x2, 0)
                cost = length + rank / 8 + extra + _WIDTH_COST * wider
                if cost > least:
                    continue
                if callout.data and below.grown(-0.9).is_cut_by(leader):
                    continue
                if not (space.is_free(below) and space.is_free(above)):
                    continue
                if space.spares_text(leader) and not any(cross(leader, o) for o in leaders):
                    cost += _CROSSING_COST * max(0, space.crossings(leader) - is_inside)
                    least = min(least, cost)
                    yield cost, target, shelf
