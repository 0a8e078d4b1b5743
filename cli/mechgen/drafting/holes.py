"""The holes of a plate: their circles and numbers, and the table of their coordinates."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, chain, pairwise

from mechgen.body.outlines import Circle
from mechgen.body.parts import Hole, Part
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import HERE
from mechgen.catalog.fits import limits
from mechgen.drafting.dimensions import size_labels, size_width
from mechgen.drafting.leaders import leader_options, text_note
from mechgen.drafting.lettering import DIAMETER, LARGE, NORMAL, figure
from mechgen.drafting.marks import Arc, Label, Mark, Pen, arrowhead, polar, thin
from mechgen.drafting.sizes import Size
from mechgen.drafting.tables import ROW, column_widths, table
from mechgen.drafting.threads import LEAST_GAP, THREAD_ARC, threads_of
from mechgen.drafting.view import Option, View, centre_lines
from mechgen.figures.space import Point

_AXIS_BEYOND, _AXIS_ROOM = 8, 70
# From this tolerance up, a coordinate needs no micrometres.
_COARSE = 0.05
_RESIDUE = 0.0015
# Millimetres of paper: the centre lines of a smaller hole stand out less.
_SMALL, _SMALLEST_TAPPED = 3, 1.7
_LEAST_LEDGE, _CLEARLY = 1.1, 1.5


def _toleranced(value: float, fit: str, before: str = "") -> Size:
    if not fit:
        return Size(value, before)
    field = limits(value, fit)
    return Size(value, before, fit, field.upper_mm, field.lower_mm)


def _steps(hole: Hole) -> Iterator[tuple[Size, Size, Size]]:
    """Its size, depth and roughness; then those of its counterbore, which has the fit."""
    ra = Size(0, text=figure(hole.ra) if hole.ra else "–")
    own = _toleranced(hole.diameter, "" if hole.counterbore else hole.fit, DIAMETER)
    own = Size(hole.diameter, text=hole.thread) if hole.thread else own
    depth = Size(0, text="наскрізь") if hole.depth is None else Size(hole.depth)
    yield own, depth, Size(0, text="–") if hole.counterbore else ra
    if hole.counterbore:
        diameter, deep = hole.counterbore
        yield _toleranced(diameter, hole.fit, DIAMETER), _toleranced(deep, hole.depth_fit), ra


def _snapped(along: float) -> float:
    """A micrometre off a round figure is what rounding left, and no part of the design."""
    return round(along, 1) if abs(along - round(along, 1)) < _RESIDUE else along


def hole_table(holes: Sequence[Hole]) -> list[Mark]:
    places = [("Отв.", "X", "Y", "Відхил.")]
    heads = ["Розмір", "Глибина", *(["Ra"] if any(hole.ra for hole in holes) else [])]
    sizes = []
    for number, hole in enumerate(holes, 1):
        digits = 3 if hole.tolerance < _COARSE else 2
        x, y = (figure(_snapped(along), digits) for along in hole.centre)
        for step, own in enumerate(_steps(hole)):
            places.append(("",) * 4 if step else (str(number), x, y, f"±{figure(hole.tolerance)}"))
            sizes.append(own)
    first = column_widths(places)
    widths = [*first, *column_widths([heads])]
    for column, own in zip(range(len(first), len(widths)), zip(*sizes, strict=True), strict=False):
        widths[column] = max(widths[column], *(round(size_width(size)) + 4 for size in own))
    rows = [(*places[0], *heads), *((*place, *[""] * len(heads)) for place in places[1:])]
    marks, edges = table(widths, rows), list(pairwise(accumulate(widths)))[len(first) - 1 :]
    for row, own in enumerate(sizes, 2):
        for size, (left, right) in zip(own, edges, strict=False):
            start = (left + right - size_width(size)) / 2
            marks += size_labels(size, (start, -ROW * row + (1.1 if size.stacked else 2.2)))
    return marks


def keep_axes_free(view: View) -> None:
    view.space.add_line([(view.box.x2 + _AXIS_ROOM, 0), (0, 0), (0, view.box.y2 + _AXIS_ROOM)])


def put_axes(view: View, holes: Sequence[Hole]) -> None:
    """The axes that the coordinates count along, out beyond all else on the view."""
    box = view.box
    for name, angle, length in (("X", 0, box.x2), ("Y", 90, box.y2)):
        tip = polar((0, 0), length + _AXIS_BEYOND, angle)
        x, y = polar(tip, 4, angle)
        label = Label((x, y - LARGE / 2), name, LARGE, "middle")
        view.add(thin((0, 0), tip), arrowhead(tip, angle), label)
    # By a hole it would be taken for that hole's number.
    if all((math.hypot(*hole.centre) - widest(hole) / 2) * view.scale > _CLEARLY for hole in holes):
        put_name(view, "0", (0, 0), 0)


def put_name(
    view: View, name: str, centre: Point, radius: float, others: Sequence[tuple[Point, float]] = ()
) -> None:
    """Beside a hole if there is room and none of the `others` is as near, else on a leader."""

    def beside() -> Iterator[Option]:
        for gap in (3, 4.5):
            for rank, angle in enumerate((45, 135, -45, -135, 25, 155, 65, 115, -25, -155)):
                x, y = polar(centre, radius + gap + 0.6 * len(name), angle)
                own = math.dist((x, y), centre) - radius
                if any(math.dist((x, y), at) - other < own + _CLEARLY for at, other in others):
                    continue
                label = Label((x, y - NORMAL / 2), name, anchor="middle")
                yield Option(gap + rank / 10, partial(list, (label,)), (label.box.grown(0.4),))

    rim = [polar(centre, radius, angle) for angle in (45, 135, -45, -135)]
    view.place(f"отвір {name}", chain(beside(), leader_options(rim, text_note(name), 90)))


def widest(hole: Hole) -> float:
    return hole.counterbore[0] if hole.counterbore else hole.diameter


def undrilled(part: Part) -> Part:
    """Without the holes of its table: they are plain circles, which `put_holes` draws."""
    centres = {hole.centre for hole in part.holes}

    def is_tabled(cut: Solid) -> bool:
        outline = cut.outline if isinstance(cut, Extruded) else None
        return isinstance(outline, Circle) and outline.centre in centres and cut.place == HERE

    cuts = tuple(cut for cut in part.shape.cuts if not is_tabled(cut))
    threads = tuple(thread for thread in part.threads if thread.place.origin[:2] not in centres)
    return replace(part, shape=Shape(part.shape.adds, cuts), threads=threads, holes=())


def put_holes(view: View, part: Part) -> None:
    """With their numbers, as they are seen from the face that counterbores open on."""
    scale = view.scale
    cores = {thread.place.origin[:2]: thread.minor_diameter for thread in threads_of(part)}
    circles = []
    for hole in part.holes:
        centre, outer = (hole.centre[0] * scale, hole.centre[1] * scale), widest(hole) / 2 * scale
        # What is too fine for the scale is drawn larger, lest two circles merge.
        if hole.thread:
            outer = max(outer, _SMALLEST_TAPPED)
            core = min(cores[hole.centre] / 2 * scale, outer - LEAST_GAP)
            view.add(Arc(centre, outer, Pen.THIN, *THREAD_ARC), Arc(centre, core))
        else:
            view.add(Arc(centre, outer))
        if hole.counterbore:
            view.add(Arc(centre, min(hole.diameter / 2 * scale, outer - _LEAST_LEDGE)))
        view.add(*centre_lines(centre, outer if outer > _SMALL else outer / 2))
        circles.append((centre, outer))
    for number, circle in enumerate(circles, 1):
        put_name(view, str(number), *circle, [other for other in circles if other is not circle])
