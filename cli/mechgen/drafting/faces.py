"""What a reader sees of a part from outside: flat faces, each at its own depth."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.mass import holds
from mechgen.body.outlines import Circle, Outline, Polygon, Rack, Sector, Teeth
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import HERE, Placement, Point2
from mechgen.drafting import slicing
from mechgen.drafting.contours import circles_of, smooth_runs
from mechgen.drafting.dials import dial_strokes
from mechgen.drafting.marks import Pen
from mechgen.drafting.projection import (
    TINY,
    beside_axis,
    faces_reader,
    levels,
    lies_flat,
    plain,
    reach_along,
    rings_at,
    segment,
    teeth_of,
)
from mechgen.drafting.slicing import corners, flattened, polygon, section, union
from mechgen.drafting.threads import drawn_shape, thread_arc, thread_lines, threads_of
from mechgen.figures.space import Segment

Round = tuple[Point2, float]
_SKIN = 1e-3


@dataclass
class Face:
    """A region that hides what has less `depth`. Its border is drawn, unless `edges` are given.

    `strokes` are more lines on it; `rounds` are the circles that its lines may lie on; `axes` and
    `centres` get centre lines if any of it is seen.
    """

    region: BaseGeometry
    depth: float
    edges: BaseGeometry | None = None
    strokes: list[tuple[BaseGeometry, Pen]] = field(default_factory=list)
    rounds: list[Round] = field(default_factory=list)
    axes: list[Segment] = field(default_factory=list)
    centres: list[Round] = field(default_factory=list)
    hatched: bool = False
    is_metal: bool = True
    is_plane: bool = False
    owner: str = ""


def outside(part: Part, place: Placement) -> list[Face]:
    shape = drawn_shape(part)
    cuts = [(cut, place.carrying(cut.place)) for cut in shape.cuts]
    drills = [(cut, at) for cut, at in cuts if faces_reader(at)]
    placed = [(add, place.carrying(add.place)) for add in shape.adds]
    faces = list(_end_on([(add, at) for add, at in placed if faces_reader(at)], drills))
    sides = [
        face
        for add, at in placed
        if not faces_reader(at)
        for face in (_turned_side(add, at) if isinstance(add, Turned) else _prism_side(add, at))
    ]
    faces += (drilled for face in _without_seams(sides) for drilled in _drilled(face, drills))
    for cut, at in cuts:
        if is_notch(cut, at, part, place):
            _notch(faces, cut, at)
    faces = [face for face in faces if not face.region.is_empty]
    if faces:
        _mark_threads(faces, part, place)
    if part.dial and faces_reader(place) and place.z[2] < 0:
        faces[0].strokes.append((dial_strokes(part.dial, place), Pen.THIN))
        # Centre lines would run through the numbers.
        for face in faces:
            face.centres = [one for one in face.centres if one[1] < part.dial.radius / 2]
    return faces


def _notch(faces: Sequence[Face], cut: Solid, at: Placement) -> None:
    """One across the part's middle goes through all its faces, and any other through its own."""
    if (notch := section(cut, at)).is_empty:
        far, near = reach_along(Shape((replace(cut, place=HERE),)), at, 2)
        x, y, z = at.origin
        notch = section(cut, replace(at, origin=(x, y, z - (far + near) / 2)))
        faces = [face for face in faces if far - _SKIN < face.depth < near + _SKIN]
    for face in faces:
        face.region = slicing.cleaned(face.region.difference(notch))


def _without_seams(faces: Sequence[Face]) -> list[Face]:
    """Faces that lie in one plane are one face, though they belong to different solids."""
    planes: defaultdict[float, list[BaseGeometry]] = defaultdict(list)
    for face in (face for face in faces if face.is_plane):
        planes[round(face.depth, 3)].append(face.region)
    joined = (Face(union(regions), depth) for depth, regions in planes.items())
    return [*(face for face in faces if not face.is_plane), *joined]


def is_notch(cut: Solid, at: Placement, part: Part, place: Placement) -> bool:
    """Whether a cut that lies flat goes right across the part, as a flat on a shaft does."""
    if not (isinstance(cut, Extruded) and isinstance(cut.outline, Polygon) and lies_flat(at)):
        return False
    middle = (cut.start + cut.end) / 2
    points = [at.point((x, y, middle)) for x, y in cut.outline.points]
    cx, cy, cz = (sum(along) / len(points) for along in zip(*points, strict=True))
    # Just before and behind it, and a little within its outline.
    beyond = (
        place.own((x + _SKIN * (cx - x), y + _SKIN * (cy - y), z + math.copysign(_SKIN, z - cz)))
        for x, y, z in points
    )
    return not any(holds(add, point) for point in beyond for add in part.shape.adds)


def hidden_holes(part: Part, place: Placement) -> Face:
    """Dashed outlines of the holes that run across the view inside the part."""
    face = Face(slicing.NOTHING, 0)
    for cut in part.shape.cuts:
        at = place.carrying(cut.place)
        if lies_flat(at) and isinstance(cut, Extruded) and isinstance(cut.outline, Circle):
            for side in _prism_side(cut, at):
                face.strokes.append((side.region.boundary, Pen.HIDDEN))
                face.axes += side.axes
    return face


def _depths(solid: Solid, place: Placement) -> list[float]:
    return sorted(place.origin[2] + z * place.z[2] for z in levels(solid))


def _slice(solid: Solid, place: Placement, depth: float) -> tuple[BaseGeometry, list[Round]]:
    """Of a solid that faces the reader, with the circles of its border."""
    z = (depth - place.origin[2]) / place.z[2]
    if isinstance(solid, Extruded):
        if not solid.start < z < solid.end:
            return slicing.NOTHING, []
        outline = plain(solid.outline)
        rounds = [(place.point((*centre, 0))[:2], radius) for centre, radius in circles_of(outline)]
        return shapely.Polygon(flattened(place, corners(outline))), rounds
    rings = [(round(inner, 2), round(outer, 2)) for inner, outer in rings_at(solid, z)]

    def border(radius: float) -> np.ndarray:
        return flattened(place, corners(Circle(2 * radius)))

    regions = (
        shapely.Polygon(border(outer), [border(inner)] if inner else [])
        for inner, outer in rings
        if outer > inner
    )
    return union(regions), [(place.origin[:2], r) for ring in rings for r in ring if r]


def _end_on(
    adds: Sequence[tuple[Solid, Placement]], drills: Sequence[tuple[Solid, Placement]]
) -> Iterator[Face]:
    """A face wherever the cross-section changes, from the nearest one back."""
    if not adds:
        return
    depths = {round(d, 4) for solid, at in (*adds, *drills) for d in _depths(solid, at)}
    cones = {round(d, 4) for solid, at in adds if _has_cone(solid) for d in _depths(solid, at)}
    shown: set[tuple[float, ...]] = set()
    for near, far in pairwise(sorted(depths, reverse=True)):
        # A cone shows both of its ends.
        for depth in (near - _SKIN, far + _SKIN) if far in cones else (near - _SKIN,):
            metal = [_slice(solid, at, depth) for solid, at in adds]
            voids = [_slice(solid, at, depth) for solid, at in drills]
            region = union(region for region, _ in metal)
            if region.is_empty:
                continue
            if voids:
                region = slicing.cleaned(region.difference(union(void for void, _ in voids)))
            if region.is_empty or (key := (round(region.area, 3), *region.bounds)) in shown:
                continue
            shown.add(key)
            face = Face(region, depth, rounds=[r for _, rounds in metal + voids for r in rounds])
            for (solid, at), (_, rounds) in zip((*adds, *drills), metal + voids, strict=True):
                if isinstance(solid, Turned) or not isinstance(
                    solid.outline, Polygon | Rack | Sector
                ):
                    face.centres += rounds
                if (
                    isinstance(solid, Extruded)
                    and solid.start < at.own((0, 0, depth))[2] < solid.end
                ):
                    _mark_pitch(face, solid.outline, at)
            yield face


def _has_cone(solid: Solid) -> bool:
    if not isinstance(solid, Turned):
        return False
    sides = pairwise((*solid.profile, solid.profile[0]))
    return any(z0 != z1 and r0 != r1 for (z0, r0), (z1, r1) in sides)


def _mark_pitch(face: Face, outline: Outline, place: Placement) -> None:
    if isinstance(outline, Sector):
        outline = outline.teeth
    if isinstance(outline, Teeth):
        circle = shapely.LinearRing(flattened(place, corners(Circle(outline.pitch_diameter))))
        face.strokes.append((circle.intersection(face.region), Pen.AXIS))
        face.rounds.append((place.origin[:2], outline.pitch_diameter / 2))
    elif isinstance(outline, Rack):
        ends = np.array([(0, outline.pitch_line), (outline.length, outline.pitch_line)])
        face.strokes.append((shapely.LineString(flattened(place, ends)), Pen.AXIS))


def _turned_side(turned: Turned, place: Placement) -> Iterator[Face]:
    for start, end in pairwise(levels(turned)):
        first, last = rings_at(turned, start + TINY), rings_at(turned, end - TINY)
        if first and last:
            r0, r1 = round(first[-1][1], 4), round(last[-1][1], 4)
            region = polygon(beside_axis(place, ((start, -r0), (end, -r1), (end, r1), (start, r0))))
            axis = segment(place, (start, 0), (end, 0))
            yield Face(region, place.origin[2] + max(r0, r1), axes=[axis])


def centred(solid: Extruded, place: Placement) -> Placement:
    """The place of a cylinder's own axis."""
    x, y = solid.outline.centre if isinstance(solid.outline, Circle) else (0, 0)
    return replace(place, origin=place.point((x, y, 0)))


def pitch_lines(solid: Solid, place: Placement) -> list[Segment]:
    if not (teeth := teeth_of(solid)) or not lies_flat(place):
        return []
    (start, end), radius = levels(solid), teeth.pitch_diameter / 2
    return [segment(place, (start, r), (end, r)) for r in (radius, -radius)]


def _prism_side(solid: Extruded, place: Placement) -> Iterator[Face]:
    outline, start, end = plain(solid.outline), solid.start, solid.end
    if isinstance(outline, Circle):
        radius = outline.diameter / 2
        profile = (start, 0), (end, 0), (end, radius), (start, radius)
        for face in _turned_side(Turned(profile), centred(solid, place)):
            face.axes += pitch_lines(solid, place)
            yield face
        return
    (dx, dy, _), own = place.z, corners(outline)
    offsets = own @ (dx * place.x[1] - dy * place.x[0], dx * place.y[1] - dy * place.y[0])
    depths = own @ (place.x[2], place.y[2]) + place.origin[2]
    for run in smooth_runs(list(zip(offsets.tolist(), depths.tolist(), strict=True))):
        low, high = min(run)[0], max(run)[0]
        if high - low > _SKIN:
            strip = beside_axis(place, ((start, low), (end, low), (end, high), (start, high)))
            far, *_, near = sorted(depth for _, depth in run)
            yield Face(polygon(strip), near, is_plane=near - far < _SKIN)


def _drilled(face: Face, drills: Sequence[tuple[Solid, Placement]]) -> Iterator[Face]:
    """The face less the holes and slots that open on it; a blind one shows its floor."""
    for cut, at in drills:
        far, *_, near = _depths(cut, at)
        if near < face.depth - 0.3 or far >= face.depth:
            continue
        hole, rounds = _slice(cut, at, min(near, face.depth) - _SKIN)
        if hole.intersects(face.region):
            if not hole.within(face.region) or len(rounds) == 1:
                face.centres += rounds
            elif far > at.origin[2] - near:
                yield Face(hole, far, rounds=rounds)
            face.region = slicing.cleaned(face.region.difference(hole))
            face.rounds += rounds
    if not face.region.is_empty:
        yield face


def _mark_threads(faces: list[Face], part: Part, place: Placement) -> None:
    for thread in threads_of(part):
        at = place.carrying(thread.place)
        radius = (thread.diameter if thread.internal else thread.minor_diameter) / 2
        if faces_reader(at):
            near = max(at.point((0, 0, z))[2] for z in (thread.start, thread.end))
            arc = shapely.LineString(thread_arc(at.origin[:2], radius))
            for face in (
                f for f in faces if abs(f.depth - near) < 0.3 and f.region.intersects(arc)
            ):
                face.strokes.append((arc, Pen.THIN))
                face.rounds.append((at.origin[:2], radius))
                break
        elif not thread.internal:
            for face in faces:
                face.strokes += thread_lines(thread, at, face.region, is_cut=False)
