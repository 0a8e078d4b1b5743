"""Linear dimensions by ГОСТ 2.307, each at the nearest level where its text is free."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Literal, TypeAlias

from mechgen.drafting.lettering import NORMAL, SMALL, text_width
from mechgen.drafting.marks import (
    ARROW_LENGTH,
    Dimension,
    Label,
    Mark,
    arrowhead,
    polar,
    thin,
)
from mechgen.drafting.sizes import Size
from mechgen.drafting.view import View
from mechgen.figures.space import Box, Point, Segment
from mechgen.values import value_class

Side: TypeAlias = Literal["left", "right", "top", "bottom"]

FIRST_LEVEL, LEVEL_STEP, MOST_LEVELS = 10, 8, 24
OVERSHOOT = 2
TAIL = ARROW_LENGTH + 2.5
TEXT_RISE = 1.2
UNDER_DROP = TEXT_RISE + NORMAL + 1.2
# How far beyond an extension line the text may start, when it does not fit between them.
TEXT_REACHES = (2.5, 5, 9, 14, 20, 27, 36, 48, 62, 80)
NEARBY, FAR = 12, 400
_OUTSIDE_COST, _CROSSING_COST = 4, 5
_ASIDE, _ASIDE_COST = (6, 9, 13, 18, 24, 32), 40


@value_class
class Linear:
    """The distance between two points of the paper, shown at one `side` of the view.

    It `is_broken` when it spans a break, and so is drawn shorter than it is.
    With `beside` it stands next to that box, and not outside the whole outline.
    """

    a: Point
    b: Point
    size: Size
    side: Side
    is_broken: bool = False
    beside: Box | None = None

    @property
    def upright(self) -> bool:
        return self.side in ("left", "right")

    @property
    def outwards(self) -> int:
        return 1 if self.side in ("right", "top") else -1

    @property
    def span(self) -> tuple[float, float]:
        a, b = self.a[self.upright], self.b[self.upright]
        return (a, b) if a < b else (b, a)

    def at(self, along: float, level: float) -> Point:
        return (level, along) if self.upright else (along, level)

    def extension_lines(self, level: float) -> list[Segment]:
        end, along = level + self.outwards * OVERSHOOT, self.upright
        return [
            (point, self.at(point[along], end))
            for point in (self.a, self.b)
            if abs(point[not along] - level) > 1e-6
        ]


# What it costs, where the dimension line stands, and the dimension as it is there.
_Level: TypeAlias = tuple[float, float, Linear]


@lru_cache(maxsize=1024)
def size_width(size: Size) -> float:
    stack = max(text_width(text, SMALL) for text in size.stacked) + 0.6 if size.stacked else 0
    return max(text_width(size.head) + stack + text_width(size.tail), text_width(size.under))


def size_height(size: Size) -> float:
    return 2 * SMALL + 1.1 if size.stacked else NORMAL + 0.3


def size_labels(size: Size, start: Point, angle: float = 0) -> list[Label]:
    """`start` is the lower left corner of the text."""

    def at(along: float, rise: float) -> Point:
        return polar(polar(start, along, angle), rise, angle + 90)

    if size.stacked:
        after_head = text_width(size.head) + 0.3
        after_stack = after_head + 0.3 + max(text_width(text, SMALL) for text in size.stacked)
        labels = [
            Label(at(0, 1.1), size.head, angle=angle),
            Label(at(after_head + 0.3, SMALL + 0.9), size.stacked[0], SMALL, angle=angle),
            Label(at(after_head, 0), size.stacked[1], SMALL, angle=angle),
            Label(at(after_stack, 1.1), size.tail, angle=angle),
        ]
    else:
        labels = [Label(start, size.head + size.tail, angle=angle)]
    labels.append(Label(at(0, -UNDER_DROP), size.under, angle=angle))
    return [label for label in labels if label.text]


def _text_starts(wanted: Linear) -> list[tuple[float, float]]:
    """Where the text may start along the line, each with its cost."""
    (low, high), width = wanted.span, size_width(wanted.size)
    middle, slack = (low + high - width) / 2, (high - low - width) / 2 - 1
    shifts = [0.0, *(s for n in (3, 6, 10, width / 2 + 2, 24, 36, 50) for s in (n, -n))]
    starts = [(abs(shift) / 20, middle + shift) for shift in shifts if abs(shift) <= slack]
    past_arrow = 0 if _arrows_fit(wanted) else ARROW_LENGTH
    # A figure that has room between its arrows would rather go to the next level.
    outside = _OUTSIDE_COST + (LEVEL_STEP if slack > ARROW_LENGTH else 0)
    for reach in TEXT_REACHES:
        starts.append((outside + reach / 2, high + past_arrow + reach))
        starts.append((outside + 0.2 + reach / 2, low - past_arrow - reach - width))
    return sorted(starts)


def _arrows_fit(wanted: Linear) -> bool:
    low, high = wanted.span
    return high - low >= 2 * ARROW_LENGTH + 1.5


def _bare_extent(wanted: Linear) -> tuple[float, float]:
    """Of the dimension line with its arrows."""
    low, high = wanted.span
    return (low, high) if _arrows_fit(wanted) else (low - TAIL, high + TAIL)


def _extent(wanted: Linear, start: float) -> tuple[float, float]:
    """Of the dimension line, which runs on under a text that stands outside."""
    first, last = _bare_extent(wanted)
    return min(first, start), max(last, start + size_width(wanted.size))


def _text_box(wanted: Linear, level: float, start: float) -> Box:
    near, far = TEXT_RISE - 0.6, TEXT_RISE + size_height(wanted.size) + 0.2
    near -= UNDER_DROP + 0.6 if wanted.size.under else 0
    end = start + size_width(wanted.size) + 0.8
    if wanted.upright:
        return Box(level - far, start - 0.5, level - near, end)
    return Box(start - 0.5, level + near, end, level + far)


def _dimension(wanted: Linear, level: float, start: float, scale: float) -> Dimension:
    (low, high), (first, last) = wanted.span, _extent(wanted, start)
    angle = 90 if wanted.upright else 0
    to_high = angle if _arrows_fit(wanted) else angle + 180
    corner = polar(wanted.at(start, level), TEXT_RISE, angle + 90)
    picture: tuple[Mark, ...] = (
        *(thin(*segment) for segment in wanted.extension_lines(level)),
        thin(wanted.at(first, level), wanted.at(last, level)),
        arrowhead(wanted.at(low, level), to_high + 180),
        arrowhead(wanted.at(high, level), to_high),
        *size_labels(wanted.size, corner, angle),
    )
    if wanted.is_broken:
        # Across a break CAD must still measure the true size.
        scale = (high - low) / wanted.size.value
    return Dimension(
        "upright" if wanted.upright else "level",
        (wanted.a, wanted.b),
        wanted.at(low, level),
        _text_box(wanted, level, start).centre,
        wanted.size,
        scale,
        picture,
    )


def _line_room(wanted: Linear, level: float, first: float, last: float) -> Box:
    return Box(*wanted.at(first + 0.01, level - 3), *wanted.at(last - 0.01, level + 3))


class Dimensioner:
    """Puts dimensions round the outline that the view holds when this is made."""

    def __init__(self, view: View, outline: Box | None = None) -> None:
        self.view = view
        self.outline = outline or view.box
        self._taken: dict[bool, list[Box]] = {False: [], True: []}
        self._waiting: list[tuple[Linear, list[Segment]]] = []

    def _edge(self, wanted: Linear) -> float:
        box = wanted.beside or self.outline
        return {"left": box.x1, "right": box.x2, "bottom": box.y1, "top": box.y2}[wanted.side]

    def promise(self, wanted: Sequence[Linear]) -> None:
        """Keeps text off the extension lines of dimensions that `place_promised` will draw."""
        self._waiting += (
            (
                one,
                one.extension_lines(
                    self._edge(one) + one.outwards * (NEARBY if one.beside else FAR)
                ),
            )
            for one in wanted
        )
        self.view.space.promise(ray for _, rays in self._waiting for ray in rays)

    def place_promised(self, *sides: Side) -> list[Dimension]:
        """Shorter ones go nearer to the outline, so that lines need not cross."""
        due = [one for one, _ in self._waiting if not sides or one.side in sides]
        placed = []
        for one in sorted(due, key=lambda one: one.span[1] - one.span[0]):
            self._waiting = [other for other in self._waiting if other[0] is not one]
            self.promise(())
            placed.append(self._place(one, self._levels(one)))
        return placed

    def _levels(self, wanted: Linear) -> Iterator[_Level]:
        edge = self._edge(wanted)
        for row in range(MOST_LEVELS):
            away = FIRST_LEVEL + row * LEVEL_STEP
            yield row * LEVEL_STEP, edge + wanted.outwards * away, wanted

    def across(
        self,
        places: Sequence[float],
        low: float,
        high: float,
        size: Size,
        *,
        is_narrow: bool = False,
    ) -> Dimension:
        """An upright dimension on the outline itself, at the first free one of `places`.

        Where none is free, or its step `is_narrow`, it moves aside, on extension lines.
        """

        def at(x: float, side: Side) -> Linear:
            return Linear((x, low), (x, high), size, side)

        levels = [(2.0 * index, x, at(x, "right")) for index, x in enumerate(places)]
        left, right, cost = min(places), max(places), levels[-1][0] + _ASIDE_COST
        levels = [] if is_narrow else levels
        for away in _ASIDE:
            levels.append((cost + away, right + away, at(right, "right")))
            levels.append((cost + away, left - away, at(left, "left")))
        return self._place(levels[0][2], iter(levels))

    def _place(self, first: Linear, levels: Iterator[_Level]) -> Dimension:
        nearest, starts = next(levels), _text_starts(first)
        found = self._search(chain([nearest], levels), starts)
        if found is None:
            self.view.crowded.append(str(first.size))
        return self._draw(*(found or (nearest[2], nearest[1], starts[0][1])))

    def _search(
        self, levels: Iterable[_Level], starts: Sequence[tuple[float, float]]
    ) -> tuple[Linear, float, float] | None:
        """The cheapest level, and start of the text along it. Both come with their costs."""
        best: tuple[Linear, float, float] | None = None
        least = found_at = math.inf
        for cost, level, wanted in levels:
            if cost >= min(least, found_at + 2 * LEVEL_STEP):
                break
            for extra, start in self._cheaper(wanted, level, starts, least - cost):
                best, least, found_at = (wanted, level, start), cost + extra, min(found_at, cost)
        return best

    def _cheaper(
        self, wanted: Linear, level: float, starts: Iterable[tuple[float, float]], limit: float
    ) -> Iterator[tuple[float, float]]:
        """Free places for the text at one level, each cheaper than the last, and their costs."""
        space, sides = self.view.space, wanted.extension_lines(level)
        # What its own span crosses, it crosses with the text anywhere.
        own = self._price(wanted, level, *_bare_extent(wanted))
        if own is None or own >= limit or not all(map(space.spares_text, sides)):
            return
        for extra, start in starts:
            if extra + own >= limit:
                return
            box = _text_box(wanted, level, start)
            if not space.is_free(box) or any(map(box.is_cut_by, sides)):
                continue
            inside = extra < _OUTSIDE_COST
            price = own if inside else self._price(wanted, level, *_extent(wanted, start))
            if price is not None and extra + price < limit:
                limit = extra + price
                yield limit, start

    def _draw(self, wanted: Linear, level: float, start: float) -> Dimension:
        dimension = _dimension(wanted, level, start, self.view.scale)
        self.view.add(dimension)
        self._taken[wanted.upright].append(_line_room(wanted, level, *_extent(wanted, start)))
        return dimension

    def _price(self, wanted: Linear, level: float, first: float, last: float) -> float | None:
        """What the lines that this stretch of it crosses cost; nothing if it cannot stand here."""
        if any(map(_line_room(wanted, level, first, last).overlaps, self._taken[wanted.upright])):
            return None
        space, path = self.view.space, (wanted.at(first, level), wanted.at(last, level))
        return _CROSSING_COST * space.crossings(path) if space.spares_text(path) else None
