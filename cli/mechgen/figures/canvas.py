"""A drawing in millimetres, with y downwards. Its size follows from what is drawn on it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby
from typing import Literal, TypeAlias

from mechgen.content.blocks import Image
from mechgen.content.text import Math, Reading, Text, as_text, plain
from mechgen.typeset import boxes
from mechgen.typeset.labels import as_noted
from mechgen.typeset.metrics import SCRIPT_SIZE, text_width
from mechgen.typeset.renaming import in_label
from mechgen.units.numbers import split_raised
from mechgen.values import value_class

Point: TypeAlias = tuple[float, float]
Anchor: TypeAlias = Literal["start", "middle", "end"]
# Text, whether it is italic, and its rise: −1 for an index, 1 for a power.
Run: TypeAlias = tuple[str, bool, int]

# Line weights of a kinematic scheme, from the main line S.
MAIN = 0.5
SHAFT, THIN, HAIR = 2 * MAIN, MAIN / 2, MAIN / 3
DASHED, AXIS = "2 1", "6 1 0.6 1"
FONT = 3.9
FONT_FAMILY = "STIXGeneral, 'Times New Roman', 'Liberation Serif', serif"
MARGIN = 1.5


def _n(number: float) -> str:
    return f"{round(number, 2) + 0.0:g}"


def _runs(row: boxes.Row, rise: int = 0) -> Iterator[Run]:
    for box in row:
        if isinstance(box, boxes.Script):
            yield from _runs(box.base, rise)
            yield from _runs(box.below, -1)
            yield from _runs(box.above, 0 if "′" in boxes.plain(box.above) else 1)
        else:
            yield boxes.plain((box,)), isinstance(box, boxes.Atom) and box.italic, rise


def _as_noted(words: str) -> str:
    """A computed value with the digits that the note's text gives it."""
    if isinstance(words, Reading) and not words.var.exact and (noted := as_noted(words.var.number)):
        var, (number, digits) = words.var, noted
        return words.spelled(replace(var, value=number * var.unit.scale, shown_digits=digits))
    return words


def text_runs(text: str | Text) -> list[Run]:
    runs: list[Run] = []
    for inline in as_text(text):
        if isinstance(inline, Math):
            runs += _runs(in_label(inline.row))
        else:
            words = _as_noted(inline) if isinstance(inline, str) else plain((inline,))
            runs += [(run, False, int(raised)) for run, raised in split_raised(words)]
    return runs


def _run_width(run: Run) -> float:
    return text_width(run[0], italic=run[1]) * (SCRIPT_SIZE if run[2] else 1)


def label_width(text: str | Text, size: float = FONT) -> float:
    return size * sum(map(_run_width, text_runs(text)))


def _listed(points: Iterable[Point]) -> str:
    return " ".join([f"{_n(x)},{_n(y)}" for x, y in points])


def _style(width: float, dash: str, fill: str) -> str:
    dashes = f' stroke-dasharray="{dash}"' if dash else ""
    return f'stroke-width="{_n(width)}" fill="{fill}"{dashes}'


@value_class
class Stroke:
    """A line through points, a closed one, or a circle about the only point."""

    points: tuple[Point, ...]
    width: float
    dash: str = ""
    fill: str = "none"
    closed: bool = False
    radius: float = 0

    @property
    def path(self) -> tuple[Point, ...]:
        if self.radius:
            return tuple(polar(self.points[0], self.radius, k * math.tau / 24) for k in range(25))
        return (*self.points, self.points[0]) if self.closed else self.points

    def svg(self) -> str:
        """Of a closed one. Open lines are written in runs."""
        if self.radius:
            x, y = self.points[0]
            shape = f'circle cx="{_n(x)}" cy="{_n(y)}" r="{_n(self.radius)}"'
        else:
            shape = f'polygon points="{_listed(self.points)}"'
        return f"<{shape} {_style(self.width, self.dash, self.fill)}/>"


@value_class
class Words:
    """A run of text in one face, from the left end of its baseline."""

    at: Point
    text: str
    size: float
    italic: bool
    flush_left: bool = False

    @property
    def width(self) -> float:
        return self.size * text_width(self.text, italic=self.italic)

    def svg(self) -> str:
        (x, y), style = self.at, ' font-style="italic"' if self.italic else ""
        return (
            f'<text x="{_n(x)}" y="{_n(y)}" stroke="none"{style} '
            f'font-size="{_n(self.size)}">{escape(self.text)}</text>'
        )


@value_class
class Batch:
    """Many open lines in one pen or, with a `fill`, many polygons with no line round them."""

    paths: Sequence[Sequence[Point]]
    width: float = 0
    fill: str = ""

    def svg(self) -> str:
        moves = "".join(f"M{_listed(path)}" for path in self.paths)
        if self.fill:
            return f'<path d="{moves}" stroke="none" fill="{self.fill}"/>'
        return f'<path d="{moves}" {_style(self.width, "", "none")} stroke-linecap="round"/>'


Shape: TypeAlias = Stroke | Words | Batch


def _pen(shape: Shape) -> tuple[float, str] | None:
    """Of an open line; None for any other shape."""
    if not isinstance(shape, Stroke) or shape.closed or shape.radius:
        return None
    return shape.width, shape.dash


def _elements(shapes: Iterable[Shape]) -> Iterator[str]:
    """A run of lines in one pen, such as hatching, is one path: a third of the bytes."""
    for pen, run in groupby(shapes, _pen):
        if pen is None:
            yield from (shape.svg() for shape in run)
            continue
        moves = "".join(f"M{_listed(line.points)}" for line in run if isinstance(line, Stroke))
        yield f'<path d="{moves}" {_style(*pen, "none")}/>'


class Canvas:
    """`shapes` are in the order of drawing, so a white fill hides those before it."""

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.extent: list[Point] = []

    def line(self, *points: Point, width: float = THIN, dash: str = "") -> None:
        self.shapes.append(Stroke(points, width, dash))
        self.extent += points

    def lines(self, paths: Iterable[Sequence[Point]], *, width: float = THIN) -> None:
        """Of an area that `fill` has painted, so they add nothing to the drawing's size."""
        self.shapes.append(Batch(list(paths), width))

    def fill(self, rings: Sequence[Sequence[Point]], colour: str) -> None:
        self.shapes.append(Batch(rings, fill=colour))
        self.extent += (point for ring in rings for point in ring)

    def polygon(
        self, *points: Point, width: float = THIN, dash: str = "", fill: str = "none"
    ) -> None:
        self.shapes.append(Stroke(points, width, dash, fill, closed=True))
        self.extent += points

    def box(
        self,
        centre: Point,
        wide: float,
        tall: float,
        *,
        width: float = THIN,
        dash: str = "",
        fill: str = "none",
    ) -> None:
        (x, y), dx, dy = centre, wide / 2, tall / 2
        corners = (x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)
        self.polygon(*corners, width=width, dash=dash, fill=fill)

    def circle(
        self,
        centre: Point,
        radius: float,
        *,
        width: float = THIN,
        dash: str = "",
        fill: str = "none",
    ) -> None:
        x, y = centre
        self.shapes.append(Stroke((centre,), width, dash, fill, radius=radius))
        self.extent += (x - radius, y - radius), (x + radius, y + radius)

    def arrow(self, start: Point, end: Point, *, width: float = THIN, both: bool = False) -> None:
        self.line(start, end, width=width)
        for tail, tip in [(start, end), (end, start)] if both else [(start, end)]:
            angle = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
            barbs = (polar(tip, 2.2 + 2 * width, angle + side) for side in (-0.2, 0.2))
            self.polygon(tip, *barbs, width=HAIR, fill="black")

    def ground(self, start: Point, end: Point) -> None:
        """A fixed surface, hatched on the right of the way from `start` to `end`."""
        self.line(start, end)
        angle, length = math.atan2(end[1] - start[1], end[0] - start[0]), math.dist(start, end)
        strokes = max(round(length / 1.3), 1)
        for stroke in range(1, strokes + 1):
            foot = polar(start, length * stroke / strokes, angle)
            self.line(foot, polar(foot, 1.8, angle + 0.75 * math.pi), width=HAIR)

    def dimension(self, start: Point, end: Point, text: str | Text) -> None:
        """A level or upright dimension line with its text."""
        self.arrow(start, end, width=HAIR, both=True)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.label((x, y - 1.3), text)
        else:
            self.label((x - 1.3, y + 1.2), text, anchor="end")

    def label(
        self, at: Point, text: str | Text, *, anchor: Anchor = "middle", size: float = FONT
    ) -> None:
        """One line of text with its baseline at `at`. Use `say` for symbols."""
        width = label_width(text, size)
        x, y = at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[anchor], at[1]
        self.extent += [(x, y - 0.8 * size), (x + width, y + 0.35 * size)]
        for run in text_runs(text):
            words, italic, rise = run
            level = y - size * {-1: -0.2, 0: 0, 1: 0.38}[rise]
            indent = size * text_width(words[: len(words) - len(words.lstrip())])
            font = size * (SCRIPT_SIZE if rise else 1)
            if words.strip():
                flush_left = anchor == "start" and x == at[0]
                self.shapes.append(
                    Words((x + indent, level), words.strip(), font, italic, flush_left)
                )
            x += size * _run_width(run)

    def callout(self, target: Point, shelf: Point, above: str | Text, *below: str | Text) -> None:
        """A leader with a shelf: a part's number above it, and its data below."""
        small = FONT * 0.9
        length = max([label_width(above) + 2, *(label_width(line, small) + 1.5 for line in below)])
        side = 1 if shelf[0] >= target[0] else -1
        middle = shelf[0] + side * length / 2
        self.line(target, shelf, (shelf[0] + side * length, shelf[1]), width=HAIR)
        self.circle(target, 0.3, width=HAIR, fill="black")
        self.label((middle, shelf[1] - 1), above)
        for number, line in enumerate(below, 1):
            self.label((middle + side * 0.5, shelf[1] + number * (small + 0.3)), line, size=small)

    def image(self) -> Image:
        xs, ys = zip(*self.extent, strict=True)
        left, top = min(xs) - MARGIN, min(ys) - MARGIN
        width, height = max(xs) + MARGIN - left, max(ys) + MARGIN - top
        svg = "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{_n(width)}mm" '
                f'height="{_n(height)}mm" viewBox="0 0 {_n(width)} {_n(height)}">',
                f'<rect width="{_n(width)}" height="{_n(height)}" fill="white"/>',
                f'<g transform="translate({_n(-left)} {_n(-top)})" stroke="black" '
                f'stroke-linejoin="round" font-family="{FONT_FAMILY}">',
                *_elements(self.shapes),
                "</g></svg>\n",
            ]
        )
        return Image(svg.encode(), "svg", width, height)


def polar(centre: Point, radius: float, angle: float) -> Point:
    """The angle is in radians, clockwise on the page."""
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)
