"""A shaft's loads and supports, with the diagram of bending moments under them."""

import math
from collections.abc import Sequence
from itertools import pairwise

from mechgen.content.blocks import Image
from mechgen.content.text import Text, as_text, say
from mechgen.figures.canvas import HAIR, MAIN, SHAFT, Anchor, Canvas, label_width, polar
from mechgen.formula import Var
from mechgen.typeset.labels import label_number
from mechgen.units import format_number
from mechgen.values import value_class

LENGTH, ARROW, DIAGRAM = 125, 9, 14
# The nearest that two marks come on paper, so that their labels stay apart.
CLOSEST = 10


@value_class
class ShaftPlane:
    """Every list pairs a place along the shaft, in millimetres, with what is there.

    `twist` is where a torque starts and ends, and its size, in newton-millimetres unless
    `twist_axis` names another unit. A `twist_label` stands in place of that size.
    """

    title: str
    moment_label: Text
    forces: Sequence[tuple[float, Var]]
    couples: Sequence[tuple[float, Var]]
    reactions: Sequence[tuple[float, Var]]
    moments: Sequence[tuple[float, float]]
    twist: tuple[float, float, float] | None = None
    twist_label: Text = ()
    twist_axis: Text = ()


def shaft_diagram(planes: Sequence[ShaftPlane]) -> Image:
    canvas, top = Canvas(), 0.0
    places = _on_paper(sorted({round(at, 6) for at, _ in planes[0].moments}))
    for plane in planes:
        if plane.title:
            canvas.label((LENGTH / 2, top), plane.title)
        axis = top + ARROW + 8
        _scheme(canvas, plane, places, axis)
        top = axis + ARROW + 14
        if plane is planes[0]:
            for (a, x_a), (b, x_b) in pairwise(places.items()):
                canvas.dimension((x_a, top + 3), (x_b, top + 3), format_number(b - a))
            for x in places.values():
                canvas.line((x, top - 2), (x, top + 5), width=HAIR)
            top += 10
        top = _diagram(canvas, plane, places, top) + 9
        if plane.twist:
            label = plane.twist_axis or say("$M_кр$, Н·мм")
            top = _torque(canvas, plane.twist, plane.twist_label, places, top)
            canvas.label((-4, top + 1.2), label, anchor="end")
            top += 9
    return canvas.image()


def _on_paper(places: list[float]) -> dict[float, float]:
    gaps = [b - a for a, b in pairwise(places)]
    widths = [max(LENGTH * gap / sum(gaps), CLOSEST) for gap in gaps]
    return {at: LENGTH * sum(widths[:index]) / sum(widths) for index, at in enumerate(places)}


def _scheme(canvas: Canvas, plane: ShaftPlane, places: dict[float, float], y: float) -> None:
    canvas.line((0, y), (LENGTH, y), width=SHAFT)
    for at, reaction in plane.reactions:
        x = places[round(at, 6)]
        canvas.polygon((x, y + 0.5), (x - 2.2, y + 4.5), (x + 2.2, y + 4.5), width=MAIN)
        canvas.ground((x - 4, y + 4.5), (x + 4, y + 4.5))
        ends = (x, y + 7), (x, y + 7 + ARROW)
        canvas.arrow(*(ends[::-1] if reaction.value > 0 else ends), width=MAIN)
        canvas.label((x + 1.5, y + 6 + ARROW), as_text(reaction, "symbol"), anchor="start")
    taken: dict[float, float] = {}
    for at, force in plane.forces:
        x = places[round(at, 6)]
        ends = (x, y - 0.5), (x, y - ARROW)
        canvas.arrow(*(ends if force.value > 0 else ends[::-1]), width=MAIN)
        name = as_text(force, "symbol")
        canvas.label((x + taken.get(x, 0), y - ARROW - 2), name)
        taken[x] = taken.get(x, 0) + label_width(name) + 1
    for at, couple in plane.couples:
        x = places[round(at, 6)]
        arc = [polar((x, y), 5, math.radians(angle)) for angle in range(-70, 71, 10)]
        arc = arc[::-1] if couple.value > 0 else arc
        canvas.line(*arc[:-1], width=MAIN)
        canvas.arrow(arc[-3], arc[-1], width=HAIR)
        canvas.label((x + 5, y - 3.5), as_text(couple, "symbol"), anchor="start")


def _torque(
    canvas: Canvas,
    twist: tuple[float, float, float],
    label: Text,
    places: dict[float, float],
    top: float,
) -> float:
    """Returns where it ends on the page."""
    start, end = places[round(twist[0], 6)], places[round(twist[1], 6)]
    zero = top + DIAGRAM / 2
    canvas.line((0, zero), (LENGTH, zero), width=MAIN)
    canvas.polygon((start, zero), (start, top), (end, top), (end, zero), width=MAIN)
    for at in range(2 * math.ceil(start / 2), math.ceil(end), 2):
        canvas.line((at, zero), (at, top), width=HAIR)
    canvas.label(((start + end) / 2, top - 1.5), label or label_number(twist[2]))
    return zero


def _downhill(values: Sequence[float], index: int) -> Anchor:
    """The anchor that keeps a figure on a slope clear of the line and of the peak's figure."""
    before, own, after = map(abs, [0, *values, 0][index : index + 3])
    if before < own < after:
        return "end"
    return "start" if before > own > after else "middle"


def _diagram(canvas: Canvas, plane: ShaftPlane, places: dict[float, float], top: float) -> float:
    """Returns where it ends on the page."""
    values = [moment for _, moment in plane.moments]
    high, low = max(*values, 0), min(*values, 0)
    scale = DIAGRAM / ((high - low) or 1)
    zero = top + high * scale + (3 if high > 0 else 0)
    points = [(places[round(at, 6)], zero - moment * scale) for at, moment in plane.moments]
    canvas.polygon((0, zero), *points, (LENGTH, zero), width=MAIN)
    for (x_0, y_0), (x_1, y_1) in pairwise(points):
        for at in range(2 * math.ceil(x_0 / 2), math.ceil(x_1), 2):
            canvas.line((at, zero), (at, y_0 + (y_1 - y_0) * (at - x_0) / (x_1 - x_0)), width=HAIR)
    for index, ((x, y), moment) in enumerate(zip(points, values, strict=True)):
        words = label_number(moment)
        twins = [n for n, point in enumerate(points) if point[0] == x]
        if not moment or values.index(moment, twins[0]) != index:
            continue
        # The smaller side of a jump lies in the hatching, so its figure goes across the axis.
        covered = any(values[twin] / moment > 1 for twin in twins)
        level = zero if covered else y
        place = x, level - 1.5 if (moment > 0) != covered else level + 4.2
        canvas.label(place, words, anchor="middle" if twins[1:] else _downhill(values, index))
    canvas.label((-4, zero + 1.2), plane.moment_label, anchor="end")
    return zero - low * scale + 4
