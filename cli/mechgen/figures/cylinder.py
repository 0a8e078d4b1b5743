"""A piston in its cylinder, with the pressure and the forces on it."""

from collections.abc import Sequence

from mechgen.content.blocks import Image
from mechgen.content.text import as_text
from mechgen.figures.canvas import AXIS, HAIR, MAIN, SHAFT, Canvas, Point, label_width
from mechgen.formula import Var
from mechgen.values import value_class

RADIUS = 20
# Levels along the stroke, in millimetres of the drawing.
COVER, FACE, BACK, MOUTH, PLATE = 0, 13, 18, 26, 37
ARROW = 11


@value_class
class Push:
    force: Var
    helps: bool


def cylinder_scheme(
    bore: Var, rod: Var | None, pressure: Var, loads: Sequence[Push], *, ring: bool, upwards: bool
) -> Image:
    """With `ring` the rod passes through the working chamber."""
    canvas, side = Canvas(), -1 if upwards else 1

    def at(x: float, level: float) -> Point:
        return x, side * level

    def caption(x: float, level: float, var: Var) -> None:
        canvas.label((x, side * level + 1.3), as_text(var))

    half = 0.8 if rod is None else max(0.8, min(RADIUS - 4, RADIUS * rod.value / bore.value))
    body = (-RADIUS, MOUTH), (-RADIUS, COVER), (RADIUS, COVER), (RADIUS, MOUTH)
    canvas.line(*(at(*point) for point in body), width=SHAFT)
    start = COVER - 4 if ring else BACK
    canvas.box(at(0, (start + PLATE) / 2), 2 * half, PLATE - start, width=MAIN, fill="white")
    canvas.box(at(0, (FACE + BACK) / 2), 2 * RADIUS - 1.6, BACK - FACE, width=MAIN, fill="#ccc")
    canvas.line(at(0, start - 2 if ring else COVER - 3), at(0, PLATE), width=HAIR, dash=AXIS)
    inner = half if ring else 0
    for share in (-0.75, -0.3, 0.3, 0.75):
        x = inner * share / abs(share) + (RADIUS - inner) * share
        canvas.arrow(at(x, FACE - 7), at(x, FACE))
    canvas.arrow(at(-RADIUS - 12, 4), at(-RADIUS - 0.5, 4), width=MAIN)
    caption(-RADIUS - 14 - label_width(as_text(pressure)) / 2, 4, pressure)
    for x in (-RADIUS, RADIUS):
        canvas.line(at(x, COVER), at(x, COVER - 12), width=HAIR)
    canvas.dimension(at(-RADIUS, COVER - 10.5), at(RADIUS, COVER - 10.5), as_text(bore))
    if rod is not None:
        level = side * (MOUTH + 4)
        canvas.callout((half / 2, level), (RADIUS + 5, level), as_text(rod))
    pitch = max(label_width(as_text(load.force)) for load in loads) + 4
    xs = [(place - (len(loads) - 1) / 2) * pitch for place in range(len(loads))]
    reach = max(xs[-1], half) + 4
    canvas.line(at(-reach, PLATE), at(reach, PLATE), width=SHAFT)
    for x, load in zip(xs, loads, strict=True):
        near, far = at(x, PLATE + 0.6), at(x, PLATE + ARROW)
        canvas.arrow(*((near, far) if load.helps else (far, near)), width=MAIN)
        caption(x, PLATE + ARROW + 3.5, load.force)
    return canvas.image()
