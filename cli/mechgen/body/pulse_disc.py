"""A slotted disc on a shaft's free end, and the photo sensor astride its rim.

No catalogue gave the sensor's sizes, so they are estimates.
"""

import math
from dataclasses import replace
from functools import lru_cache

from mechgen.body import declare
from mechgen.body.faces import Face, lengthen, screw_in_pillar
from mechgen.body.hubs import Hub, hub_for, hubbed
from mechgen.body.materials import BRASS
from mechgen.body.outlines import Polygon, rectangle
from mechgen.body.parts import Part, Table
from mechgen.body.reducer.task import KeepOut, Layer
from mechgen.body.rounding import up
from mechgen.body.shafts import Shaft
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import polar
from mechgen.body.standard import bought
from mechgen.body.supports import Support
from mechgen.body.turned import Step
from mechgen.body.workshop import Workshop
from mechgen.values import value_class

_SLOT_PITCH, _SLOT_DEPTH, _DISC, _STAND_OFF = 0.4, 2.0, 0.5, 3.5
_SCREW, _SCREW_HOLE, _TO_SCREW = 2, 2.2, 5.5
# A sensor whose foot would be higher than this stands on a pillar.
_HIGHEST_FOOT = 8.0


@value_class
class PulseDisc:
    """`what` it counts is in the genitive: «кроків». The keys of its pieces start with `prefix`."""

    marks: int
    support: Support
    what: str
    prefix: str = ""

    @property
    def radius(self) -> float:
        """Its sensor stands clear of the shaft's support."""
        by_slots = self.marks * _SLOT_PITCH / math.pi + _SLOT_DEPTH
        return up(max(self.support.flange + 2 * _SLOT_DEPTH + 3, by_slots), 1) / 2

    @property
    def free_end(self) -> float:
        return _STAND_OFF + _DISC + hub_for(self.support.journal).length + 0.5

    def keep_outs(self, side: int) -> tuple[KeepOut, ...]:
        radius, label = self.radius, f"датчик {self.what}"
        outside: Layer = "front" if side > 0 else "rear"
        plate: Layer = "plate2" if side > 0 else "plate1"
        return (
            KeepOut(outside, 2 * radius, f"диск датчика {self.what}", covered=False, raised=True),
            *(KeepOut(outside, 7, label, (radius + x, 0), covered=False) for x in (0, 5)),
            KeepOut(plate, 6, label, (radius + _TO_SCREW, 0)),
        )


def fit_pulse_disc(shop: Workshop, shaft: Shaft, face: Face, disc: PulseDisc, start: float) -> None:
    """The shaft's free end begins at the height `start`."""
    hub, height, key = hub_for(disc.support.journal), start + _STAND_OFF, f"{disc.prefix}sensor"
    lengthen(shaft, face, start + disc.free_end)
    part = _disc(disc, hub)
    shop.pin_on(
        shaft, f"{disc.prefix}disc", part, face.z(height), _DISC, hub, face.side, loaded=False
    )
    point, label = (shaft.centre[0] + disc.radius + _TO_SCREW, shaft.centre[1]), "гвинт датчика"
    raised, foot, depth = 0.0, round(height - 1, 3), face.plate.thickness
    if foot > _HIGHEST_FOOT:
        raised, foot, depth = round(foot - _STAND_OFF + 1, 3), _STAND_OFF - 1, 2 * _SCREW
        screw_in_pillar(shop, f"{key}.pillar", face, point, raised)
    else:
        face.plate.tap(point, _SCREW, f"{label} {disc.what}")
    shop.add(key, _sensor(disc.radius, foot), face.outwards(shaft.centre, raised))
    shop.screw(f"{key}.screw", _SCREW, face.inwards(point, raised + foot), foot, depth)


@lru_cache(maxsize=16)
def _disc(disc: PulseDisc, hub: Hub) -> Part:
    radius, half = disc.radius, 180 / disc.marks
    inner = radius - _SLOT_DEPTH
    corners = [
        polar(r, (2 * number + step) * half)
        for number in range(disc.marks)
        for r, step in ((radius, 0), (radius, 1), (inner, 1), (inner, 2))
    ]
    slotted = Polygon(tuple(corners), (math.tan(math.radians(half / 4)), 0.0) * 2 * disc.marks)
    rim = Step(2 * radius, _DISC, outline=slotted)
    part = hubbed(f"Диск датчика {disc.what}", BRASS, [rim], hub)
    rows = (
        ("Кількість прорізів", str(disc.marks)),
        ("Кут прорізу", declare.degrees(half)),
        ("Кутовий крок", declare.degrees(2 * half)),
    )
    whole = cylinder(2 * radius, 0, _DISC)
    return replace(
        part,
        shape=replace(part.shape, bounds=(whole, *part.shape.adds[1:])),
        sizes=(*part.sizes, *(declare.circle(2 * r) for r in (radius, inner))),
        tables=(Table("Прорізи", ("Параметр", "Значення"), rows),),
    )


def _sensor(radius: float, foot: float) -> Part:
    """About the disc's axis."""
    tip, back, far = radius - _SLOT_DEPTH - 0.5, radius + 3, foot + _DISC + 2
    fork = (
        Extruded(rectangle(tip, -2.5, radius + 8, 2.5), 0, foot),
        Extruded(rectangle(radius + 1, -2.5, back, 2.5), foot, far),
        Extruded(rectangle(tip, -2.5, back, 2.5), far, far + 2),
    )
    hole = cylinder(_SCREW_HOLE, 0, foot, (radius + _TO_SCREW, 0))
    return bought("Датчик щілинний фотоелектричний", Shape(fork, (hole,)), 0.5)
