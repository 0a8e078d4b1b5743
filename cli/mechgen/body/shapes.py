"""The shape of a part: turned and extruded solids joined together, less its cuts."""

from dataclasses import replace

from mechgen.body.outlines import Circle, Outline, Sector, Teeth
from mechgen.body.space import HERE, Placement, Point2
from mechgen.values import value_class


@value_class
class Turned:
    """A closed polygon of (z, radius) points, revolved about the z of `place`."""

    profile: tuple[Point2, ...]
    place: Placement = HERE


@value_class
class Extruded:
    """An outline in the (x, y) of `place`, drawn along its z from `start` up to `end`."""

    outline: Outline
    start: float
    end: float
    place: Placement = HERE


Solid = Turned | Extruded


@value_class
class Shape:
    """One connected solid: the union of `adds`, less all `cuts`.

    The adds touch but do not overlap, nor do the cuts, so that their volumes add up.
    A thread is a plain cylinder of its nominal diameter, on the screw and in the nut alike.
    `bounds`, if any, are simpler solids that hold all the adds, and stand for them in clashes.
    """

    adds: tuple[Solid, ...]
    cuts: tuple[Solid, ...] = ()
    bounds: tuple[Solid, ...] = ()
    hollow: bool = True  # whether another piece may lie in its cuts

    def with_teeth_turned(self, turn: float) -> "Shape":
        def turned(solid: Solid) -> Solid:
            if isinstance(solid, Extruded) and isinstance(solid.outline, Teeth):
                return replace(solid, outline=replace(solid.outline, turn=turn))
            if isinstance(solid, Extruded) and isinstance(sector := solid.outline, Sector):
                teeth = replace(sector.teeth, turn=sector.teeth.turn + turn)
                return replace(solid, outline=replace(sector, teeth=teeth))
            return solid

        return replace(self, adds=tuple(map(turned, self.adds)))


def cylinder(
    diameter: float, start: float, end: float, centre: Point2 = (0.0, 0.0), place: Placement = HERE
) -> Extruded:
    return Extruded(Circle(diameter, centre), start, end, place)


def tube(outer: float, inner: float, start: float, end: float) -> Turned:
    """By its two diameters."""
    return Turned(((start, inner / 2), (end, inner / 2), (end, outer / 2), (start, outer / 2)))


def stepped(*steps: tuple[float, float], start: float = 0.0, bore: float = 0.0) -> Turned:
    """Cylinders end to end from z = `start`, each given as (diameter, length)."""
    outside: list[Point2] = []
    z = start
    for diameter, length in steps:
        if outside and outside[-1][1] == diameter / 2:
            outside.pop()
        else:
            outside.append((z, diameter / 2))
        z += length
        outside.append((z, diameter / 2))
    return Turned(((start, bore / 2), (z, bore / 2), *reversed(outside)))
