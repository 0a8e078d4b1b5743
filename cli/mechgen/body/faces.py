"""The face of a plate as a place to mount things on, and pillars that stand on it."""

import math
from dataclasses import replace
from functools import cache, cached_property

from mechgen.body import declare, standard
from mechgen.body.materials import STEEL_45
from mechgen.body.parts import Part
from mechgen.body.plates import Plate
from mechgen.body.prisms import footprint
from mechgen.body.regions import Disc, Region
from mechgen.body.rounding import down
from mechgen.body.shafts import Shaft
from mechgen.body.space import Placement, Point2, at
from mechgen.body.turned import Bore, Step, Threading, turned
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners
from mechgen.values import value_class


@value_class
class Standoff:
    """A pillar with a threaded `stud` at its foot, and a hole for a `screw` in its top."""

    diameter: float
    stud: float
    screw: float


SLIM, STOUT = Standoff(5.0, 3.0, 2.0), Standoff(8.0, 4.0, 3.0)
_RELIEF = 0.6


@value_class
class Face:
    """The one that looks along `side` of z. Heights count from it, outwards."""

    plate: Plate
    side: int

    @cached_property
    def _level(self) -> float:
        middle = self.plate.place.point((0, 0, self.plate.thickness / 2))[2]
        return round(middle + self.side * self.plate.thickness / 2, 6)

    def z(self, height: float = 0.0) -> float:
        return round(self._level + self.side * height, 6)

    def height(self, z: float) -> float:
        return round(self.side * (z - self._level), 6)

    def low(self, start: float, end: float) -> float:
        """The lesser z of two heights."""
        return min(self.z(start), self.z(end))

    def outwards(self, point: Point2, height: float = 0.0) -> Placement:
        return at(*point, self.z(height), "z" if self.side > 0 else "-z")

    def inwards(self, point: Point2, height: float = 0.0) -> Placement:
        return at(*point, self.z(height), "-z" if self.side > 0 else "z")

    def plate_over(
        self, key: str, name: str, low: Point2, high: Point2, height: float, thickness: float
    ) -> "Face":
        """The outer face of a new plate, between two corners and `height` above this one."""
        size = round(high[0] - low[0], 3), round(high[1] - low[1], 3)
        place = at(*low, self.low(height, height + thickness))
        return Face(Plate(key, name, place, size, thickness, corner=2), self.side)


def lengthen(shaft: Shaft, face: Face, height: float, thickest: float = math.inf) -> None:
    """Draws a shaft's free end out to that height, turned down if it is too thick."""
    start, end, _ = shaft.steps()[-1 if face.side > 0 else 0]
    tip = end if face.side > 0 else start
    if (more := height - face.height(tip)) > 0:
        step = shaft.step_at(tip - face.side * 1e-3)
        if step.diameter > thickest:
            step = Step(thickest, more)
        shaft.lay(min(tip, face.z(height)), replace(step, length=more))


def standing(shop: Workshop, own: Shaft, face: Face) -> list[tuple[Region, float]]:
    """What stands out of the face, and how high."""
    found: list[tuple[Region, float]] = []
    # Whatever stands out starts in the plate, or at a flange just behind it.
    behind, outer = face.z(-face.plate.thickness - 3), 1 if face.side > 0 else 0
    for piece in shop.pieces:
        near = face.side * (piece.place.origin[2] - behind) > 1e-6
        if near and (piece.motion is None or piece.key.startswith(("shaft", "speed."))):
            found += [(footprint(c, 2), face.height(c.box[2][outer])) for c in piece.cells.adds]
    for shaft in shop.shafts.values():
        if shaft is not own:
            start, end, step = shaft.steps()[-1 if face.side > 0 else 0]
            found.append(
                (Disc(*shaft.centre, step.diameter / 2), max(map(face.height, (start, end))))
            )
    return [(place, height) for place, height in found if height > 0]


def screw_in_pillar(
    shop: Workshop, key: str, foot: Face, point: Point2, length: float, size: Standoff = SLIM
) -> None:
    """It has a tapped hole in its top."""
    stud = min(foot.plate.thickness, 2 * size.stud)
    shop.add(key, _standoff(size, stud, length), foot.outwards(point, -stud))
    foot.plate.tap(point, size.stud, "отвір під стояк")


def stand_off(
    shop: Workshop, key: str, foot: Face, top: Face, point: Point2, size: Standoff = SLIM
) -> None:
    """A pillar screwed into one plate, with a screw that holds the other on it."""
    screw_in_pillar(
        shop, key, foot, point, round(foot.height(top.z()) - top.plate.thickness, 3), size
    )
    top.plate.drill(point, fasteners.screw_holes(size.screw).medium, "гвинт стояка")
    grip, depth = top.plate.thickness, 2 * size.screw
    shop.screw(f"{key}.screw", size.screw, top.inwards(point), grip, depth)


@cache
def _standoff(size: Standoff, stud: float, length: float) -> Part:
    thread = Threading(declare.metric(size.stud, "6g"), standard.minor_diameter(size.stud))
    whole, tapped = stud + length, standard.tapped(size.screw)
    bore = Bore(size.screw, whole - 2.5 * size.screw, whole, thread=tapped)
    # Without a groove for the die, the pillar could not be screwed home.
    relief = Step(down(thread.minor_diameter - 0.1, 0.1), _RELIEF)
    steps = Step(size.stud, stud - _RELIEF, thread=thread), relief, Step(size.diameter, length)
    return replace(turned("Стояк", STEEL_45, steps, [bore], chamfer=0.2), look="solid")
