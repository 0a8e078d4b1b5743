"""The parts of a friction safety clutch. Each has its own z along the shaft, from its low face."""

import math
from dataclasses import replace

from mechgen.body import declare
from mechgen.body.materials import STEEL_45, TEXTOLITE, Material
from mechgen.body.outlines import Polygon
from mechgen.body.parts import Part, Roughness, Size, Surface
from mechgen.body.rounding import down
from mechgen.body.shapes import Extruded, Shape, Turned
from mechgen.body.turned import Bore, Step, Threading, turned

FLAT, RUBBING_RA = 0.5, 0.8
PTFE = Material("Фторопласт-4", "ГОСТ 10007-80", 2200, metal=False)


def ring(name: str, material: Material, outer: float, inner: float, thickness: float) -> Part:
    return turned(name, material, [Step(outer, thickness)], [Bore(inner, 0, thickness)])


def rubbing(part: Part, radius: float, *faces: float) -> Part:
    """With its faces at these z ground; z = 0 looks down the axis, and any other up."""
    marks = (Roughness(Surface((radius, 0, z), (0, 0, 1 if z else -1)), RUBBING_RA) for z in faces)
    return replace(part, roughness=(*part.roughness, *marks))


def nut(
    thread: float, threading: Threading, outer: float, height: float, spigot: Step | None
) -> Part:
    """Round, with two flats for a spanner. A spigot below it centres the spring."""
    across = down(outer - 1, 0.5)
    half = math.sqrt(outer**2 - across**2) / 2
    corners = (across / 2, -half), (across / 2, half), (-across / 2, half), (-across / 2, -half)
    bulge = math.tan(math.asin(across / outer) / 2)
    steps = [Step(outer, height, outline=Polygon(corners, (0, bulge, 0, bulge)))]
    if spigot:
        steps.insert(0, spigot)
    bore = Bore(thread, 0, sum(step.length for step in steps), thread=threading)
    part = turned("Гайка", STEEL_45, steps, [bore])
    sizes = _upright_diameter(outer), declare.width(corners[2], corners[1], "h12")
    return replace(part, sizes=(*part.sizes, *sizes))


def keyed(part: Part, bore: float, length: float) -> Part:
    """With a through hole that has a flat, so that it slides along its shaft but turns with it."""
    flat, radius = bore / 2 - FLAT, bore / 2
    half = math.sqrt(radius**2 - flat**2)
    quarter = math.tan((math.pi - math.acos(flat / radius)) / 4)
    hole = Polygon(((flat, -half), (flat, half), (-radius, 0)), (0, quarter, quarter))
    sizes = (
        _upright_diameter(bore, "H9"),
        declare.width((-radius, 0), (flat, 0), "H11"),
    )
    shape = Shape(part.shape.adds, (Extruded(hole, 0, length),))
    return replace(part, shape=shape, sizes=(*part.sizes, *sizes))


def cone(inner: float, outer: float, depth: float, steps: list[Step]) -> Part:
    """A cone from the diameter `inner` up to `outer` over `depth`, and then plain steps."""
    part = turned("Конус", TEXTOLITE, [Step(outer, depth), *steps])
    outside, z = [(0.0, inner / 2), (depth, outer / 2)], depth
    for step in steps:
        outside += [(z, step.diameter / 2), (z + step.length, step.diameter / 2)]
        z += step.length
    profile = (0.0, 0.0), (z, 0.0), *reversed(dict.fromkeys(outside))
    # The cylinder that stood for the cone gave the first size.
    sizes = declare.diameter(inner, 0, "h9"), *part.sizes[1:], _cone_angle(inner, outer, 0, depth)
    return replace(part, shape=Shape((Turned(profile),)), sizes=sizes)


def recessed(wheel: Part, inner: float, outer: float, floor: float, face: float) -> Part:
    """With a conical recess that widens from `inner` at its floor to `outer` at the face."""
    recess = Turned(((floor, 0), (face, 0), (face, outer / 2), (floor, inner / 2)))
    wall = Surface(((inner + outer) / 4, 0, (floor + face) / 2), (-1, 0, 0))
    return replace(
        wheel,
        shape=Shape(wheel.shape.adds, (*wheel.shape.cuts, recess)),
        sizes=(
            # The recess is bored from its own face, so its depth stands for the bore's length.
            *wheel.sizes[:-1],
            declare.length((floor, inner / 2), (face, outer / 2)),
            declare.diameter(outer, face, "H9"),
            _cone_angle(inner, outer, floor, face),
        ),
        roughness=(*wheel.roughness, Roughness(wall, RUBBING_RA)),
    )


def _cone_angle(inner: float, outer: float, start: float, end: float) -> Size:
    slope = (outer - inner) / 2 / (end - start)
    ends = (-outer / 2, 0, end), (outer / 2, 0, end)
    whole = round(2 * math.degrees(math.atan(slope)), 1)
    return Size("angle", whole, *ends, vertex=(0, 0, end - outer / 2 / slope))


def _upright_diameter(value: float, fit: str = "") -> Size:
    return replace(declare.height((0, -value / 2), (0, value / 2), fit), kind="diameter")
