"""The rates and torques at which a stepper loses no step, and its working point."""

from mechgen.content.blocks import Image
from mechgen.content.text import say
from mechgen.figures.axis import Axis
from mechgen.figures.canvas import Point
from mechgen.figures.chart import DOT, Curve, Panel, chart
from mechgen.units import parse_unit

# The axes go this much beyond the farthest point.
ROOM = 1.2


def stepper_chart(corner: Point, working: Point, unit: str = "Н·м") -> Image:
    """Points are (rate in Гц, torque in Н·м); the axis shows torques in `unit`."""
    scale = parse_unit(unit).scale
    (rate, torque), (working_rate, load) = ((x, y / scale) for x, y in (corner, working))
    curves = [
        Curve([0, rate, rate], [torque, torque, 0], "межа робочої області"),
        Curve([working_rate], [load], "робоча точка", look=DOT),
    ]
    across = Axis(say("Частота імпульсів, Гц"), 0, ROOM * max(rate, working_rate))
    up = Axis(say(f"Момент, {unit}"), 0, ROOM * max(torque, load))
    return chart([Panel(across, up, curves)], width=120, height=52)
