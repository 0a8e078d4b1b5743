"""A part lying on rollers, or pressed to one, with the forces at the contact."""

import math

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.canvas import AXIS, HAIR, MAIN, Canvas, Point, polar
from mechgen.formula import Var

# The sum of the two radii on the page, and the least share of it that stays readable.
REACH, LEAST_SHARE = 44, 0.25
DOWN = math.pi / 2


def arc(canvas: Canvas, centre: Point, radius: float, start: float, end: float) -> None:
    """An arc that ends in an arrow."""
    points = [polar(centre, radius, start + (end - start) * k / 24) for k in range(25)]
    canvas.line(*points, width=HAIR)
    canvas.arrow(polar(centre, radius, end - math.copysign(2 / radius, end - start)), points[-1])


def wheel(canvas: Canvas, centre: Point, radius: float) -> None:
    """A circle with its centre lines."""
    canvas.circle(centre, radius, width=MAIN)
    for angle in (0, DOWN):
        ends = polar(centre, radius + 2, angle), polar(centre, -radius - 2, angle)
        canvas.line(*ends, width=HAIR, dash=AXIS)


def roller_scheme(part: Var, roller: Var, support_angle: Var | None) -> Image:
    """With no `support_angle` there is one roller, beside the part."""
    canvas = Canvas()
    share = min(max(part.value / (part.value + roller.value), LEAST_SHARE), 1 - LEAST_SHARE)
    r_part, r_roller = REACH * share, REACH * (1 - share)
    towards = DOWN + (support_angle.value if support_angle else DOWN)
    centre, contact = polar((0, 0), REACH, towards), polar((0, 0), r_part, towards)
    canvas.circle((0, 0), r_part, width=MAIN)
    canvas.circle((0, 0), 0.5, fill="black")
    wheel(canvas, centre, r_roller)
    arc(canvas, centre, r_roller + 4, 3.7, 2.6)
    canvas.label(polar(centre, r_roller + 5, 3.0), say("$M_р$"), anchor="end")
    _force(canvas, contact, towards + math.pi, min(0.7 * r_part, 14))
    tip = polar(contact, 21, towards + DOWN)
    canvas.arrow(contact, tip, width=MAIN)
    canvas.label((tip[0], tip[1] - 1.5), say("$F_t$"))
    canvas.callout(polar((0, 0), r_part, -0.9), (r_part + 4, -r_part - 4), "1", say("{d}", d=part))
    foot = polar(centre, r_roller, 2.1)
    canvas.callout(foot, (foot[0] - 6, foot[1] + 9), "2", say("{d}", d=roller))
    if support_angle:
        _support(canvas, support_angle, r_part, r_roller)
    else:
        canvas.label((contact[0] + 6, -2), say("$F_n$"))
    return canvas.image()


def _force(canvas: Canvas, start: Point, angle: float, length: float) -> None:
    canvas.arrow(start, polar(start, length, angle), width=MAIN)


def _support(canvas: Canvas, angle: Var, r_part: float, r_roller: float) -> None:
    towards = DOWN - angle.value
    centre = polar((0, 0), REACH, towards)
    wheel(canvas, centre, r_roller)
    _force(canvas, polar((0, 0), r_part, towards), towards + math.pi, min(0.7 * r_part, 14))
    for side in (-1, 1):
        canvas.line((0, 0), (side * centre[0], centre[1]), width=HAIR)
        x, y = polar((0, 0), 0.62 * r_part, towards - 0.55)
        canvas.label((side * x, y + 1), say("$F_n$" if side < 0 else "$R_оп$"))
    canvas.arrow((0, -r_part - 14), (0, -r_part), width=MAIN)
    canvas.label((-1.5, -r_part - 10), say("$F$"), anchor="end")
    canvas.line((0, -r_part), (0, centre[1] + r_roller), width=HAIR, dash=AXIS)
    # The angle is marked inside a large part, and inside the roller under a small one.
    reach = 0.4 * r_part if r_part > 0.6 * REACH else 0.75 * REACH
    arc(canvas, (0, 0), reach, DOWN, towards)
    x, y = polar((0, 0), reach + 4.5, DOWN - 0.6 * angle.value)
    canvas.label((x, y + 1), say("$beta$"))
    foot = polar(centre, r_roller, math.pi - 2.1)
    canvas.callout(foot, (foot[0] + 6, foot[1] + 9), "3")
