"""An open belt drive to scale, with the tensions of its two spans."""

import math

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.canvas import HAIR, MAIN, Canvas, polar
from mechgen.figures.rollers import arc, wheel
from mechgen.formula import Var

WIDEST, TALLEST = 115, 55


def belt_scheme(d_1: Var, d_2: Var, distance: Var) -> Image:
    canvas = Canvas()
    extent = distance.value + (d_1.value + d_2.value) / 2
    scale = min(WIDEST / extent, TALLEST / max(d_1.value, d_2.value))
    r_1, r_2, span = d_1.value * scale / 2, d_2.value * scale / 2, distance.value * scale
    first, second = (0.0, 0.0), (span, 0.0)
    wheel(canvas, first, r_1)
    wheel(canvas, second, r_2)
    normal = math.acos((r_1 - r_2) / span)
    # The driving pulley turns clockwise, so it pulls the lower span.
    for side, name in ((1, say("$F_1$")), (-1, say("$F_2$"))):
        start, end = polar(first, r_1, side * normal), polar(second, r_2, side * normal)
        canvas.line(start, end, width=MAIN)
        along = math.atan2(end[1] - start[1], end[0] - start[0])
        tail = polar(polar(start, 0.25 * math.dist(start, end), along), 2.5, side * normal)
        canvas.arrow(tail, polar(tail, 13, along), width=MAIN)
        x, y = polar(polar(tail, 6, along), 3.6, side * normal)
        canvas.label((x, y + 1.2), name)
    arc(canvas, first, r_1 + 4, 2.6, 3.7)
    canvas.label((-r_1 - 5.5, 1.2), say("$M_1$"), anchor="end")
    level = max(r_1, r_2) + 16
    for centre, radius, diameter, side in ((first, r_1, d_1, -1), (second, r_2, d_2, 1)):
        canvas.line((centre[0], radius + 2), (centre[0], level + 2), width=HAIR)
        rim = polar(centre, radius, -math.pi / 2 + side * 0.6)
        canvas.callout(rim, (rim[0] + side * 5, -radius - 6), say("{d}", d=diameter))
    canvas.dimension((0, level), (span, level), say("{a}", a=distance))
    return canvas.image()
