"""An antenna's speed and its motor's torque over one period of a sector sweep."""

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.canvas import DASHED, HAIR, MAIN, Canvas
from mechgen.typeset.labels import label_number

LENGTH, HEIGHT, APART = 120, 13, 40


def sweep_diagram(sweep: float, reversal: float, speed: float, static: float, peak: float) -> Image:
    """Seconds, degrees a second and Н·мм."""
    canvas, period = Canvas(), 2 * (sweep + reversal)
    times = (0, sweep, sweep + reversal, 2 * sweep + reversal, period)
    xs = [LENGTH * time / period for time in times]
    share = static / peak
    torques = [(x, m) for k, m in enumerate((share, -1, -share, 1)) for x in xs[k : k + 2]]
    for level, name, top, points in (
        (0, "$omega$, °/с", speed, list(zip(xs, (1, 1, -1, -1, 1), strict=True))),
        (APART, "$M$, Н·мм", peak, torques),
    ):
        canvas.arrow((0, level), (LENGTH + 10, level))
        canvas.arrow((0, level + HEIGHT + 2), (0, level - HEIGHT - 7))
        canvas.label((2, level - HEIGHT - 4), say(name), anchor="start")
        canvas.label((LENGTH + 10, level - 2), say("$t$, с"))
        canvas.line(*((x, level - HEIGHT * value) for x, value in points), width=MAIN)
        for side in (-1, 0, 1):
            y = level - side * HEIGHT
            canvas.line((-1, y), (0, y))
            canvas.label((-2, y + 1.2), label_number(side * top), anchor="end")
    for x in xs[1:]:
        canvas.line((x, -HEIGHT), (x, APART + HEIGHT + 2), width=HAIR, dash=DASHED)
    under = APART + HEIGHT + 6
    canvas.label((xs[1], under), label_number(sweep), anchor="end")
    canvas.label((xs[2], under), label_number(sweep + reversal), anchor="start")
    canvas.label((xs[4], under), label_number(period))
    canvas.label((xs[1] / 2, APART - HEIGHT * share - 1.5), label_number(static))
    return canvas.image()
