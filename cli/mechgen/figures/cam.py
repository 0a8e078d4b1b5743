"""A cam's profile with its lift diagram, and the cyclogram of a row of cams."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.canvas import AXIS, DASHED, HAIR, MAIN, SHAFT, Canvas, Point, polar
from mechgen.units import format_number

CAM_RADIUS = 27
UP = -math.pi / 2


def cam_drawing(
    path: Sequence[Point], edge: Sequence[Point], roller: float, phases: Sequence[float]
) -> Image:
    """The outlines are polar, (angle, radius); `phases` are the rise, dwell and return."""
    canvas, centre = Canvas(), (0.0, 0.0)
    base, top = min(r for _, r in path), max(r for _, r in path)
    scale = CAM_RADIUS / top

    def at(point: Point) -> Point:
        return polar(centre, point[1] * scale, UP + point[0])

    canvas.polygon(*map(at, edge), width=MAIN)
    canvas.polygon(*map(at, path), width=HAIR, dash=AXIS)
    canvas.circle(centre, 1, fill="black")
    ends = list(accumulate(phases, initial=0.0))
    for end in ends:
        canvas.line(centre, polar(centre, CAM_RADIUS + 2, UP + end), width=HAIR, dash=DASHED)
    for name, (start, end) in zip(("phi_в", "phi_д", "phi_н"), pairwise(ends), strict=True):
        # A narrow phase has no room for its letter.
        if end - start > 0.3:
            x, y = polar(centre, 0.62 * CAM_RADIUS * base / top, UP + (start + end) / 2)
            canvas.label((x, y + 1), say(f"${name}$"))
    if ends[-1] < 1.5 * math.pi:
        canvas.arrow(centre, at((1.62 * math.pi, base)))
        canvas.label(
            polar(
                centre, min(0.5 * base * scale, (base - roller) * scale - 3), UP + 1.76 * math.pi
            ),
            say("$r_0$"),
        )
    x, y = at((0, base))
    canvas.circle((x, y), roller * scale, width=MAIN)
    tip = min(y - roller * scale, -CAM_RADIUS) - 11
    canvas.line((x, y), (x, tip), width=SHAFT)
    for side in (-1, 1):
        canvas.ground((side * 1.3, tip + 4.5 + 2.5 * side), (side * 1.3, tip + 4.5 - 2.5 * side))
    left = -CAM_RADIUS - 3
    for number, outline, angle, level in ((1, edge, 4.2, 22), (2, path, 4.9, -14)):
        target = at(min(outline, key=lambda point: abs(point[0] - angle)))
        canvas.callout(target, (left, level), str(number))
    canvas.callout(polar((x, y), roller * scale, -2.4), (-16, tip + 5), "3")
    turn = [polar(centre, CAM_RADIUS + 4, angle / 20) for angle in range(38, 24, -1)]
    canvas.line(*turn[:-1])
    canvas.arrow(turn[-2], turn[-1])
    _lift_diagram(canvas, [(a, (r - base) / (top - base)) for a, r in path], top - base, ends)
    return canvas.image()


def _lift_diagram(canvas: Canvas, lifts: Sequence[Point], stroke: float, ends: list[float]) -> None:
    left, level, length, height = CAM_RADIUS + 18, 14, 66, 26
    # The long dwell at the base would squeeze the moves.
    shown = min(math.tau, ends[-1] * 1.15)

    def across(angle: float) -> float:
        return left + length * angle / shown

    canvas.arrow((left, level), (left + length + 8, level))
    canvas.arrow((left, level), (left, level - height - 9))
    canvas.label((left + length + 8, level - 2), say("$phi$, °"))
    canvas.label((left + 2, level - height - 7), say("$s$, мм"), anchor="start")
    canvas.line(*((across(a), level - height * s) for a, s in lifts if a <= shown), width=MAIN)
    canvas.line((left, level - height), (across(ends[1]), level - height), width=HAIR, dash=DASHED)
    canvas.label((left - 1.5, level - height + 1.2), format_number(stroke), anchor="end")
    written = -math.inf
    for end, lifted in zip(ends, (0, 1, 1, 0), strict=True):
        x = across(end)
        canvas.line((x, level), (x, level - height * lifted), width=HAIR, dash=DASHED)
        if x > written + 7:
            canvas.label((written := x, level + 4.5), format_number(math.degrees(end)))


def cyclogram(intervals: Sequence[Point], period: float, first: int = 1) -> Image:
    """Each contact is closed over its interval (from, how long), in degrees of the shaft."""
    canvas, length, pitch = Canvas(), 126, 7
    bottom = pitch * len(intervals)

    def across(angle: float) -> float:
        return length * angle / 360

    # The grid meets the switchings, where a round step can.
    ends = [angle for start, span in intervals for angle in (start, start + span)]
    step = next(
        (k for k in (60, 90, 72, 45, 30, 36, 40) if all(round(a, 6) % k == 0 for a in ends)), 90
    )
    for angle in range(0, 361, step):
        canvas.line((across(angle), 0), (across(angle), bottom), width=HAIR, dash=DASHED)
        canvas.label((across(angle), bottom + 4.5), str(angle))
        if step >= 45 or period < 10_000 or angle % (2 * step) == 0:
            canvas.label((across(angle), -2), format_number(period * angle / 360, 3))
    canvas.label((length + 7, bottom + 4.5), say("$phi$, °"), anchor="start")
    canvas.label((length + 7, -2), say("$t$, с"), anchor="start")
    canvas.line((0, 0), (length, 0))
    for row, (start, span) in enumerate(intervals, 1):
        y = pitch * row
        canvas.line((0, y), (length, y))
        canvas.label((-2.5, y - 1), f"К{first + row - 1}", anchor="end")
        for low, high in ((start, min(start + span, 360)), (0, start + span - 360)):
            if high > low + 1e-9:
                centre = across((low + high) / 2), y - 2
                canvas.box(centre, across(high - low), 4, width=MAIN, fill="#bbb")
    return canvas.image()
