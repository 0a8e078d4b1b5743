"""What a part's declared sizes leave open or say twice, judged from its shape alone."""

import math
import re
from itertools import pairwise

from mechgen.body.outlines import Circle, Polygon, Rack
from mechgen.body.shapes import Turned

CLOSE = 0.006


class Chains:
    """The levels along one axis, in groups whose distances are known."""

    def __init__(self):
        self.groups = []

    def group(self, level):
        for group in self.groups:
            if any(abs(level - known) < CLOSE for known in group):
                return group
        self.groups.append([level])
        return self.groups[-1]

    def join(self, a, b):
        """Whether that was news."""
        first, second = self.group(a), self.group(b)
        if first is not second:
            first += second
            self.groups.remove(second)
        return first is not second


def _axis_of(direction):
    return next((axis for axis in range(3) if abs(direction[axis]) > 0.999), None)


def _in_metal_range(part, axis, level):
    """The end of a cut that lies in the air, or in another cut's wall, is no face."""
    own = [at for solid in part.shape.adds for a, at in _levels(solid) if a == axis]
    return not own or min(own) - CLOSE < level < max(own) + CLOSE


def _levels(solid):
    """(axis, coordinate) of each flat face and each cylinder's axis."""
    place = solid.place
    along = _axis_of(place.z)
    if isinstance(solid, Turned):
        sides = pairwise((*solid.profile, solid.profile[0]))
        zs = [z0 for (z0, r0), (z1, r1) in sides if z0 == z1 and r0 != r1]
        points = [(0, (0, 0)), (1, (0, 0))]
    else:
        zs, outline = [solid.start, solid.end], solid.outline
        centre = outline.centre if isinstance(outline, Circle) else (0, 0)
        points = [(0, centre), (1, centre)]
        if isinstance(outline, Rack):
            points += [(0, (outline.length, 0)), (1, (0, outline.height))]
        if isinstance(outline, Polygon):
            bulges = outline.bulges or [0] * len(outline.points)
            sides = zip(pairwise((*outline.points, outline.points[0])), bulges, strict=True)
            straight = [side for side, bulge in sides if not bulge]
            points = [(k, a) for a, b in straight for k in (0, 1) if abs(a[k] - b[k]) < 1e-9]
    found = [(along, place.point((0, 0, z))[along]) for z in zs] if along is not None else []
    for own, point in points:
        if (axis := _axis_of((place.x, place.y)[own])) is not None:
            found.append((axis, place.point((*point, 0))[axis]))
    return found


def faults(part):
    chains, found = [Chains() for _ in range(3)], []
    for size in part.sizes:
        if size.kind == "length":
            axis = "xyz".index(size.along)
            a, b = size.start[axis], size.end[axis]
            if abs(abs(a - b) - size.value) > CLOSE:
                found.append(f"{size.value} spans {abs(a - b):.3f}")
            if not size.reference and not chains[axis].join(a, b):
                found.append(f"{size.value} closes a chain")
        elif size.kind in ("diameter", "thread"):
            if abs(math.dist(size.start, size.end) - size.value) > CLOSE:
                found.append(f"⌀{size.value} spans {math.dist(size.start, size.end):.3f}")
    for hole in part.holes:
        for axis in (0, 1):
            chains[axis].join(0, hole.centre[axis])
    for axis in range(3):
        levels = {round(at, 3) for s in part.shape.adds for a, at in _levels(s) if a == axis}
        levels |= {round(at, 3) for s in part.shape.cuts for a, at in _levels(s) if a == axis and _in_metal_range(part, axis, at)}
        groups = {id(g): g for g in map(chains[axis].group, sorted(levels))}
        if len(groups) > 1:
            found.append(f"{'xyz'[axis]}: {[sorted(round(v,2) for v in g) for g in groups.values()]}")
    for size in part.sizes:
        grade = re.search(r"\d+$", size.fit)
        if grade and int(grade[0]) <= 8 and part.other_roughness > 1.6 and not size.in_assembly:
            if not any(_on(size, r.surface) for r in part.roughness) and not any(abs(t.teeth.tip_diameter - size.value)<.01 for t in part.toothings if hasattr(t.teeth,'tip_diameter')):
                found.append(f"{size.value}{size.fit} has no roughness")
    return found

def _on(size, surface):
    n=surface.normal
    return any(abs(sum((a-b)*c for a,b,c in zip(surface.point,e,n)))<CLOSE for e in (size.start,size.end))
