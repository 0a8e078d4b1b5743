"""Volumes, masses and moments of inertia of parts."""

import math
from functools import lru_cache
from itertools import pairwise

from mechgen.body.assembly import Body, Piece, Spin
from mechgen.body.outlines import Circle, Outline, Sector, Teeth, points
from mechgen.body.parts import Part
from mechgen.body.regions import encloses
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import Point2, Point3

_M3_IN_MM3, _M2_IN_MM2 = 1e-9, 1e-6
_SAMPLES = 12


def mass(part: Part) -> float:
    """In kilograms."""
    if part.mass is not None:
        return part.mass
    assert part.material is not None, f"{part.name} has neither a material nor a mass"
    return volume(part.shape) * _M3_IN_MM3 * part.material.density


def total_mass(body: Body) -> float:
    return sum(mass(piece.part) for piece in body.pieces)


def volume(shape: Shape) -> float:
    return _moments(shape)[0]


def inertia(piece: Piece) -> float:
    """In kg·m², about the axis that it spins on. A cross pin counts as a mass at its centre."""
    assert isinstance(piece.motion, Spin)
    size, second, centre = _moments(piece.part.shape)
    x, y, _ = piece.motion.axis.own(piece.place.point(centre))
    about_centre = second / size - centre[0] ** 2 - centre[1] ** 2
    return mass(piece.part) * (about_centre + x * x + y * y) * _M2_IN_MM2


@lru_cache(maxsize=1024)
def _moments(shape: Shape) -> tuple[float, float, Point3]:
    """The volume, its second moment about the own z, and its centre."""
    shares = [(solid, 1.0) for solid in shape.adds]
    shares += [(cut, -_share_in_metal(cut, shape)) for cut in shape.cuts]
    total = second = x = y = z = 0.0
    for solid, share in shares:
        size, own_second, own_centre = _solid_moments(solid)
        centre = solid.place.point(own_centre)
        total += share * size
        second += share * (own_second + size * (centre[0] ** 2 + centre[1] ** 2))
        x, y, z = (sum_ + share * size * c for sum_, c in zip((x, y, z), centre, strict=True))
    return total, second, (x / total, y / total, z / total)


def _solid_moments(solid: Solid) -> tuple[float, float, Point3]:
    """The second moment is about the part's z, moved to the solid's centre."""
    if isinstance(solid, Turned):
        size = second = first = 0.0
        for (z0, r0), (z1, r1) in pairwise((*solid.profile, solid.profile[0])):
            cone = math.pi * (z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1) / 3
            size += cone
            first += cone * (z0 + z1) / 2
            second += math.pi * (z1 - z0) * sum(r0**i * r1 ** (4 - i) for i in range(5)) / 10
        length = max(z for z, _ in solid.profile) - min(z for z, _ in solid.profile)
        size, second, centre = abs(size), abs(second), (0.0, 0.0, first / size)
    else:
        area, polar, (x, y) = _area_moments(solid.outline)
        length = solid.end - solid.start
        size, second, centre = area * length, polar * length, (x, y, solid.start + length / 2)
    if abs(solid.place.z[2]) < 0.5:
        second = second / 2 + size * length**2 / 12
    return size, second, centre


@lru_cache(maxsize=1024)
def _area_moments(outline: Outline) -> tuple[float, float, Point2]:
    """The area, its polar moment about its centre, and that centre."""
    if isinstance(outline, Circle):
        area = math.pi * outline.diameter**2 / 4
        return area, area * outline.diameter**2 / 8, outline.centre
    if isinstance(outline, Teeth):
        # Teeth fill about half of the ring between their roots and their tips.
        middle = (outline.tip_diameter + outline.root_diameter) / 2
        return _area_moments(Circle(middle))
    if isinstance(outline, Sector):
        return _area_moments(outline.plain(outline.teeth.pitch_diameter))
    corners = points(outline)
    area = polar = x = y = 0.0
    for (x0, y0), (x1, y1) in pairwise((*corners, corners[0])):
        cross = x0 * y1 - x1 * y0
        area += cross / 2
        x, y = x + cross * (x0 + x1) / 6, y + cross * (y0 + y1) / 6
        polar += cross * (x0 * x0 + x0 * x1 + x1 * x1 + y0 * y0 + y0 * y1 + y1 * y1) / 12
    return abs(area), abs(polar - (x * x + y * y) / area), (x / area, y / area)


def _share_in_metal(cut: Solid, shape: Shape) -> float:
    """A cut along the part's z is taken to lie in metal; one across a turned part may not."""
    if isinstance(cut, Turned) or abs(cut.place.z[2]) > 0.5:
        return 1.0
    if not any(isinstance(add, Turned) for add in shape.adds):
        return 1.0
    x, y = _area_moments(cut.outline)[2]
    along = (cut.start + (cut.end - cut.start) * (i + 0.5) / _SAMPLES for i in range(_SAMPLES))
    samples = (cut.place.point((x, y, z)) for z in along)
    bores = [other for other in shape.cuts if abs(other.place.z[2]) > 0.5]
    in_metal = sum(
        any(holds(add, point) for add in shape.adds)
        and not any(holds(bore, point) for bore in bores)
        for point in samples
    )
    return in_metal / _SAMPLES


@lru_cache(maxsize=64)
def _coarse(outline: Outline) -> tuple[Point2, ...]:
    return tuple(points(outline, 30))


def holds(solid: Solid, point: Point3) -> bool:
    """Whether a point of the part lies in the solid. Teeth count up to their pitch circle."""
    x, y, z = solid.place.own(point)
    if not isinstance(solid, Extruded):
        return encloses(solid.profile, (z, math.hypot(x, y)))
    if not solid.start <= z <= solid.end:
        return False
    match solid.outline:
        case Circle(diameter, centre):
            return math.dist(centre, (x, y)) <= diameter / 2
        case Teeth() as teeth:
            return math.hypot(x, y) <= teeth.pitch_diameter / 2
        case outline:
            return encloses(_coarse(outline), (x, y))
