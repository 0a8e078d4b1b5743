"""Parts on a hub that is pinned to its shaft: wheels, and any other disc."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from mechgen.body import declare
from mechgen.body.materials import Material
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Part, Size
from mechgen.body.rounding import down, up
from mechgen.body.shapes import Shape, cylinder
from mechgen.body.space import polar
from mechgen.body.turned import Bore, CrossHole, Step, turned
from mechgen.catalog.pins import Pin, pins, pins_for_shaft
from mechgen.values import value_class

# The usual pin is taken while it is sheared by less than this, in megapascals.
_EASY_SHEAR = 40
_PIN_CORNERS = 0.5
_LIGHTENED_FROM, _LIGHTENING_HOLES = 30, 6


@value_class
class Hub:
    """Its pin stands in the middle of its length."""

    bore: float
    diameter: float
    length: float
    pin: Pin
    pin_length: float


@cache
def _hub(bore: float, pin: Pin) -> Hub:
    pin_length = pin.length_from(1.5 * bore) or pin.lengths[-1]
    # The corners of a thick pin's ends would stand out of a hub that is only as wide as it is long.
    corners = math.hypot(pin_length, pin.diameter) - pin_length
    proud = max(corners - _PIN_CORNERS, 0)
    diameter = up(max(1.6 * bore, pin_length + proud))
    length = up(max(0.8 * bore, 3 * pin.diameter, 3))
    return Hub(bore, diameter, length, pin, pin.length_within(diameter - proud) or pin_length)


def hub_for(bore: float, torque: float = 0.0) -> Hub:
    """The torque is in Н·мм. A loaded hub gets a thicker pin, up to a third of the shaft."""
    options = pins_for_shaft(bore) or pins()[:1]
    easy = (pin for pin in options if torque / bore <= _EASY_SHEAR * 0.785 * pin.diameter**2)
    return _hub(bore, next(easy, options[-1]))


def hubbed(name: str, material: Material, rim: Sequence[Step], hub: Hub) -> Part:
    """The rim's steps from z = 0, and then the hub."""
    width = sum(step.length for step in rim)
    return turned(
        name,
        material,
        [*rim, Step(hub.diameter, hub.length)],
        [Bore(hub.bore, 0, width + hub.length, "H7", 0.8, datum=True)],
        [CrossHole(width + hub.length / 2, hub.pin.diameter)],
    )


def lightened(wheel: Part, teeth: Teeth, width: float, hub: Hub) -> Part:
    """A large wheel with a ring of holes between its hub and its rim."""
    inner, outer = hub.diameter + 3, teeth.root_diameter - 2 * max(2.0, 4 * teeth.module)
    ring = down((inner + outer) / 2, 1)
    hole = down(min(ring - inner, outer - ring, 0.38 * ring), 1)
    if teeth.tip_diameter < _LIGHTENED_FROM or hole < 4:
        return wheel
    pitch = 360 / _LIGHTENING_HOLES
    centres = [polar(ring / 2, number * pitch) for number in range(_LIGHTENING_HOLES)]
    cuts = (cylinder(hole, 0, width, centre) for centre in centres)
    # Two of them lie in the section, which so gives all their sizes.
    across = ((ring - hole) / 2, 0, width), ((ring + hole) / 2, 0, width)
    sizes = (
        declare.diameter(ring, 0),
        Size("diameter", hole, *across, along="x", count=_LIGHTENING_HOLES),
    )
    return replace(
        wheel,
        shape=Shape(wheel.shape.adds, (*wheel.shape.cuts, *cuts)),
        sizes=(*wheel.sizes, *sizes),
        requirements=(*wheel.requirements, "Полегшувальні отвори розмістити рівномірно по колу."),
    )
