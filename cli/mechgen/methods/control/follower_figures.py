"""Schemes of the follower's two stages: the nozzle sensor and the spool valve."""

import math

from mechgen.content.blocks import Image
from mechgen.figures.canvas import AXIS, HAIR, MAIN, Canvas, Point, polar
from mechgen.sheet import say


def _throttle(canvas: Canvas, at: Point, *, upright: bool) -> None:
    """Two arcs that pinch a line."""
    for side in (-1, 1):
        arc = [(along, side * (0.8 + along**2 / 7)) for along in (n / 2 for n in range(-6, 7))]
        shifts = [(across, along) if upright else (along, across) for along, across in arc]
        canvas.line(*((at[0] + dx, at[1] + dy) for dx, dy in shifts), width=MAIN)


def bridge_scheme() -> Image:
    """The valve's four edges as a bridge of throttles, with the cylinder across it."""
    canvas = Canvas()
    canvas.box((0, 0), 100, 56, width=MAIN)
    canvas.arrow((0, -38), (0, -28), width=MAIN)
    canvas.label((2.5, -34), say("$p_н$"), anchor="start")
    canvas.line((0, 28), (0, 36), width=MAIN)
    canvas.line((-5, 33), (-5, 38), (5, 38), (5, 33), width=MAIN)
    for side, chamber in ((-1, "$p_1$"), (1, "$p_2$")):
        for level in (-1, 1):
            _throttle(canvas, (50 * side, 16 * level), upright=True)
            gap = "$S_0$ + $S$" if side == level else "$S_0$ − $S$"
            canvas.label((62 * side, 16 * level + 1), say(gap))
        canvas.line((50 * side, 0), (40 * side, 0), (40 * side, 13), width=MAIN)
        canvas.line((40 * side, 13), (14 * side, 13), (14 * side, 8), width=MAIN)
        canvas.circle((50 * side, 0), 0.7, fill="black")
        canvas.circle((0, 28 * side), 0.7, fill="black")
        canvas.label((55 * side, 1), say(chamber))
    canvas.box((0, 0), 36, 16, width=MAIN)
    canvas.box((0, 0), 52, 3, width=MAIN, fill="white")
    canvas.box((0, 0), 4, 16, width=MAIN, fill="white")
    canvas.arrow((37, 0), (26, 0), width=MAIN)
    canvas.label((33, -2.5), say("$P$"))
    canvas.arrow((-6, -12), (6, -12))
    canvas.label((0, -14), say("$v$"))
    return canvas.image()


def nozzle_scheme() -> Image:
    canvas = Canvas()
    canvas.arrow((-44, 0), (-34, 0), width=MAIN)
    canvas.line((-34, 0), (-15, 0), width=MAIN)
    _throttle(canvas, (-25, 0), upright=False)
    for side in (-1, 1):
        folds = [(15 + 2 * n, side * (5 + 2.5 * (n % 2))) for n in range(11)]
        canvas.line(*folds, (35, 0), width=MAIN)
    canvas.line((15, -5), (15, -11), (-15, -11), (-15, 11), (-3, 11), (-3, 24), width=MAIN)
    canvas.line((15, 5), (15, 11), (3, 11), (3, 24), width=MAIN)
    canvas.arrow((35, 0), (46, 0), width=MAIN)
    canvas.line((0, 13), (0, 33), width=HAIR, dash=AXIS)
    canvas.box((-13, 26.5), 28, 3, width=MAIN, fill="#ccc")
    _end_view(canvas, (72, 14))
    for at, text in (
        ((-41, -2.5), "$p_м$"),
        ((0, 1), "$p$, $V$"),
        ((-25, 7), "$d_1$"),
        ((43, -2.5), "$S$"),
    ):
        canvas.label(at, say(text))
    parts = ((-25, -1), (-29, -11)), ((-8, -7), (-5, -16)), ((25, -7.5), (29, -16))
    for number, (target, shelf) in enumerate(
        (*parts, ((3, 21), (12, 19)), ((-20, 26.5), (-28, 20))), 1
    ):
        canvas.callout(target, shelf, str(number))
    return canvas.image()


def _end_view(canvas: Canvas, centre: Point) -> None:
    (x, y), radius, shift = centre, 10, 5
    canvas.polygon(
        (x - 14, y - 13), (x + shift, y - 13), (x + shift, y + 13), (x - 14, y + 13), fill="#ccc"
    )
    canvas.circle(centre, radius, width=MAIN)
    canvas.line((x, y - 20), (x, y + 16), width=HAIR, dash=AXIS)
    canvas.line((x + shift, y - 20), (x + shift, y - 13), width=HAIR)
    canvas.line((x, y - 18), (x + shift, y - 18), width=HAIR)
    canvas.arrow((x - 5, y - 18), (x, y - 18), width=HAIR)
    canvas.arrow((x + shift + 5, y - 18), (x + shift, y - 18), width=HAIR)
    canvas.label((x + shift / 2, y - 19.5), say("$x$"))
    canvas.arrow(centre, polar(centre, radius, 0.8 * math.pi), width=HAIR)
    canvas.label((x - 4.5, y + 1), say("$r$"))
    canvas.callout((x + 7.5, y), (x + 14, y - 7), say("$f_2$"))
