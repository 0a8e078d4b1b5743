"""A motor's speed against its torque, with the rated and the working point."""

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.canvas import DASHED, HAIR, MAIN, Canvas, Point
from mechgen.typeset.labels import label_number
from mechgen.units import format_number

WIDTH, HEIGHT = 105, 36
# Numbers on an axis keep this far apart, in millimetres: along it, and up it.
NUMBER_WIDTH, NUMBER_HEIGHT = 10, 4


def motor_chart(
    no_load_speed: float, line_torque: float, starting_torque: float, rated: Point, working: Point
) -> Image:
    """Points are (torque in Н·мм, speed in об/хв). The line is cut off at the starting torque."""
    canvas, most = Canvas(), min(line_torque, starting_torque)

    def at(point: Point) -> Point:
        return point[0] * WIDTH / most, -point[1] * HEIGHT / no_load_speed

    canvas.arrow((0, 0), (WIDTH + 19, 0))
    canvas.arrow((0, 0), (0, -HEIGHT - 9))
    canvas.label((WIDTH + 19, 5), say("$M$, Н·мм"))
    canvas.label((2.5, -HEIGHT - 7), say("$n$, об/хв"), anchor="start")
    knee = at((most, no_load_speed * (1 - most / line_torque)))
    canvas.line(at((0, no_load_speed)), knee, width=MAIN)
    if most < line_torque:
        canvas.line(knee, at((most, 0)), width=MAIN, dash=DASHED)
        canvas.circle(at((most, 0)), 1, fill="white")
        canvas.label((WIDTH + 2, -2), "П", anchor="start")
    across: list[float] = []
    up: list[float] = []
    for torque, speed in (working, (most, no_load_speed), rated):
        x, y = at((torque, speed))
        if all(abs(x - taken) > NUMBER_WIDTH for taken in across):
            canvas.label((x, 4.5), label_number(torque))
            across.append(x)
        if all(abs(y - taken) > NUMBER_HEIGHT for taken in up):
            canvas.label((-1.5, y + 1.2), format_number(round(speed)), anchor="end")
            up.append(y)
        elif (torque, speed) == rated and abs(y - up[0]) <= NUMBER_HEIGHT:
            # Too near the working speed, the rated one steps aside, if there is room.
            aside = up[0] + (NUMBER_HEIGHT if y > up[0] else -NUMBER_HEIGHT)
            free = all(abs(aside - taken) > NUMBER_HEIGHT for taken in up[1:])
            if free and round(speed) != round(working[1]):
                canvas.label((-1.5, aside + 1.2), format_number(round(speed)), anchor="end")
    for point, fill in ((rated, "white"), (working, "black")):
        x, y = at(point)
        canvas.line((0, y), (x, y), (x, 0), width=HAIR, dash=DASHED)
        canvas.circle((x, y), 1, fill=fill)
    canvas.label((at(rated)[0] + 1.5, at(rated)[1] - 2), "Н", anchor="start")
    x, y = at(working)
    near = abs(x - at(rated)[0]) < NUMBER_HEIGHT and abs(y - at(rated)[1]) < NUMBER_HEIGHT
    if near or working[1] < 0.99 * no_load_speed * (1 - working[0] / line_torque):
        canvas.label((x - 1.5 if x > NUMBER_HEIGHT else x + 4, y + 5), "Р", anchor="end")
    else:
        canvas.label((x + 1, y - 2), "Р", anchor="start")
    return canvas.image()
