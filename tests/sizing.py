"""What a part's declared sizes leave open or say twice, judged from its shape alone."""

import math
import re
from dataclasses import replace
from itertools import combinations, pairwise

from mechgen.body.outlines import Circle, Polygon, Rack, Teeth
from mechgen.body.shapes import Turned
from mechgen.body.space import HERE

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


def _chains(part, axis, found):
    chains = Chains()
    for size in (s for s in part.sizes if s.kind == "length" and s.along == "xyz"[axis]):
        a, b = size.start[axis], size.end[axis]
        if abs(abs(a - b) - size.value) > CLOSE:
            found.append(f"{size.value} spans {abs(a - b):.3f}")
        if not size.reference and not chains.join(a, b):
            found.append(f"{size.value} closes a chain")
    for size in (s for s in part.sizes if s.kind == "length" and s.reference):
        chains.join(size.start[axis], size.end[axis])
    for size in (s for s in part.sizes if s.kind in ("diameter", "radius") and axis < 2):
        # A tangent of an arc is as far from its centre as the arc is.
        radius = size.value / 2 if size.kind == "diameter" else size.value
        centre = (
            size.start[axis] if size.kind == "radius" else (size.start[axis] + size.end[axis]) / 2
        )
        for side in (-1, 1) if size.view == "end" else ():
            chains.join(centre, centre + side * radius)
    for hole in part.holes:
        if axis < 2:
            chains.join(0, hole.centre[axis])
        elif hole.counterbore:
            chains.join(part.shape.adds[0].end, part.shape.adds[0].end - hole.counterbore[1])
    return chains


def _loose(part, axis, chains):
    """The groups of faces and axes that no size ties to the rest, nor symmetry."""
    own = [at for solid in part.shape.adds for a, at in _levels(solid) if a == axis]
    cut, alike = [], set()
    for solid in part.shape.cuts:
        # The depth of equal holes is given once.
        own_shape = replace(solid, place=HERE)
        if own_shape not in alike or _axis_of(solid.place.z) != axis:
            cut += (at for a, at in _levels(solid) if a == axis)
        alike.add(own_shape)
    levels = own + [at for at in cut if _in_metal_range(part, axis, at)]
    if any("з листа" in line for line in part.requirements):
        sheet = next(size.value for size in part.sizes if size.reference)
        for a, b in combinations(own, 2):
            if abs(abs(a - b) - sheet) < CLOSE:
                chains.join(a, b)
    middles = [0.0]
    if any("посередині" in line for line in part.requirements):
        middles.append((min(own) + max(own)) / 2)
        chains.join(min(own), middles[-1])
    for size in (s for s in part.sizes if s.kind == "length" and s.along == "xyz"[axis]):
        for middle in middles:
            if abs(size.start[axis] + size.end[axis] - 2 * middle) < CLOSE:
                chains.join(middle, size.start[axis])
    groups = {id(group): group for group in map(chains.group, levels)}
    return [round(min(group), 2) for group in groups.values()] if len(groups) > 1 else []


def _is_finished(size, part):
    """Whether a fitted surface has a roughness to suit it."""
    tips = [one.teeth.tip_diameter for one in part.toothings if isinstance(one.teeth, Teeth)]
    if (
        (part.other_roughness or math.inf) <= 1.6
        or size.in_assembly
        or size.value in [round(d, 3) for d in tips]
    ):
        return True
    middle = [(a + b) / 2 for a, b in zip(size.start, size.end, strict=True)]
    for surface in (sign.surface for sign in part.roughness):
        away = sum(
            (p - m) * n for p, m, n in zip(surface.point, middle, surface.normal, strict=True)
        )
        if abs(abs(away) - size.value / 2) < CLOSE:
            return True
    return False


def faults(part):
    found = []
    for axis in range(3) if not part.coils else ():
        if loose := _loose(part, axis, _chains(part, axis, found)):
            found.append(f"no size ties {'xyz'[axis]} = {loose}")
    for size in part.sizes:
        spanned = math.dist(size.start, size.end)
        if size.kind in ("diameter", "thread") and abs(spanned - size.value) > CLOSE:
            found.append(f"⌀{size.value} spans {spanned:.3f}")
        if re.search(r"[a-zA-Z][5-8]$", size.fit) and not _is_finished(size, part):
            found.append(f"{size.value}{size.fit} has no roughness")
    return [f"{part.name}: {fault}" for fault in found]
