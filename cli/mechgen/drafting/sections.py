"""A part in section, by the conventions of ГОСТ 2.305: teeth, shafts and screws stay uncut."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.outlines import Circle, Polygon, Teeth
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, Solid, Turned
from mechgen.body.space import HERE, Placement, Point2
from mechgen.drafting.conventions import Tube
from mechgen.drafting.faces import (
    Face,
    centred,
    is_notch,
    outside,
    pitch_lines,
)
from mechgen.drafting.marks import Pen
from mechgen.drafting.projection import (
    ON_AXIS,
    TINY,
    beside_axis,
    levels,
    lies_flat,
    reach_along,
    rings_at,
    segment,
    teeth_of,
)
from mechgen.drafting.slicing import cleaned, corners, polygon, section, together, union
from mechgen.drafting.threads import drawn_shape, thread_lines, threads_of
from mechgen.figures.space import Box

# A solid, its place, and its section.
_Sliced = tuple[Solid, Placement, BaseGeometry]
# What hides what in a section. Within each of these, faces keep their own order.
UNCUT, CUT, TEETH, BOUGHT, BEHIND = 4e3, 3e3, 2e3, 1e3, 0.0
# How far a local section lies in front of the uncut part that it opens.
_BROKEN_OUT = 100


def in_section(part: Part, place: Placement) -> list[Face]:
    """Nothing if the plane misses the part."""
    far, near = reach_along(part.shape, place, 2)
    if not far < -TINY < TINY < near:
        return []
    lengthwise = lies_flat(place)
    through_axis = lengthwise and abs(place.origin[2]) < ON_AXIS
    if part.look == "bearing" and through_axis:
        return list(_bearing(Tube.of(part), place))
    if part.look == "spring" and through_axis:
        return list(spring(Tube.of(part), place))
    if part.look == "whole" or (part.look == "solid" and lengthwise):
        if all(section(add, at).is_empty for add, at in _placed(part.shape.adds, place)):
            return []
        faces = outside(part, place)
        for face in faces:
            face.depth += _uncut_depth(part)
        return _broken_out(part, place, faces) if part.kind == "made" and through_axis else faces
    return cut_across(part, place)


def _uncut_depth(part: Part) -> float:
    """In a threaded joint the screw is drawn whole, over the thread of its hole (ГОСТ 2.311)."""
    if part.look == "whole":
        return (CUT + UNCUT) / 2 if part.threads else BOUGHT
    return UNCUT if part.kind == "made" else UNCUT + 2 * _BROKEN_OUT


def cut_across(part: Part, place: Placement) -> list[Face]:
    shape = drawn_shape(part)
    adds = [(add, at, section(add, at)) for add, at in _placed(shape.adds, place)]
    cuts = [(cut, at, section(cut, at)) for cut, at in _placed(shape.cuts, place)]
    cuts = [one for one in cuts if not one[2].is_empty]
    voids = union(void for *_, void in cuts)

    def drilled(region: BaseGeometry) -> BaseGeometry:
        return cleaned(region.difference(voids) if cuts else region)

    roots = [section(add, at, roots=True) if teeth_of(add) else whole for add, at, whole in adds]
    is_metal = part.material is None or part.material.metal
    faces = [Face(drilled(union(roots)), CUT, hatched=True, is_metal=is_metal)]
    for (add, at, whole), root in zip(adds, roots, strict=True):
        if wheel := teeth_of(add):
            teeth = drilled(whole.difference(root))
            pitch = pitch_lines(add, at) if abs(at.origin[2]) < ON_AXIS else []
            pitch = [line for line in pitch if teeth.intersects(shapely.linestrings(line))]
            # In a mesh the pinion's tooth is in front.
            faces.append(Face(teeth, TEETH - wheel.count, axes=pitch))
    if part.look == "solid":
        # A fork's slot goes right through, and has no far wall.
        cuts = [one for one in cuts if not is_notch(*one[:2], part, place)]
    faces += _far_walls(adds, [one for one in cuts if not _runs_out(one[0], part, place)])
    faces = [face for face in faces if not face.region.is_empty]
    if faces:
        _mark_axes_and_threads(faces[0], part, place)
    return faces


def _runs_out(cut: Solid, part: Part, place: Placement) -> bool:
    """Whether it is a groove that goes on to the part's far end."""
    if not (isinstance(cut, Extruded) and isinstance(cut.outline, Polygon)):
        return False
    return reach_along(Shape((cut,)), place, 2)[0] < reach_along(part.shape, place, 2)[0] + TINY


def _placed(solids: Sequence[Solid], place: Placement) -> Iterator[tuple[Solid, Placement]]:
    return ((solid, place.carrying(solid.place)) for solid in solids)


def _far_walls(adds: Sequence[_Sliced], cuts: Sequence[_Sliced]) -> list[Face]:
    """Of the holes and bores that the plane opens. Where two cross, the wider one is seen."""
    walls: list[Face] = []
    for add, at, _ in adds:
        if isinstance(add, Turned) and lies_flat(at):
            walls += _bores(add, at)
    if opened := [one for one in cuts if lies_flat(one[1])]:
        envelope = union(whole for *_, whole in adds)
        for cut, at, void in opened:
            steps = (cleaned(step.intersection(envelope)) for step in _steps(cut, at, void))
            walls += (Face(step, BEHIND - _girth(cut)) for step in steps)
    walls = sorted((wall for wall in walls if not wall.region.is_empty), key=lambda w: w.depth)
    boxes = [Box(*wall.region.bounds) for wall in walls]
    for index, wall in enumerate(walls):
        for wider in compress(walls, map(boxes[index].overlaps, boxes[:index])):
            wall.region = cleaned(wall.region.difference(wider.region))
    return walls


def _mark_axes_and_threads(face: Face, part: Part, place: Placement) -> None:
    for solid in (*part.shape.adds, *part.shape.cuts):
        at = place.carrying(solid.place)
        if isinstance(solid, Extruded):
            if not isinstance(solid.outline, Circle | Teeth):
                continue
            at = centred(solid, at)
        ends = levels(solid)
        if lies_flat(at) and abs(at.origin[2]) < ON_AXIS:
            face.axes.append(segment(at, (ends[0], 0), (ends[-1], 0)))
        elif not lies_flat(at):
            radii = _radii(solid)
            face.rounds += ((at.origin[:2], radius) for radius in radii)
    for thread in threads_of(part):
        at = place.carrying(thread.place)
        if lies_flat(at) and abs(at.origin[2]) < ON_AXIS:
            face.strokes += thread_lines(thread, at, face.region)


def _radii(solid: Solid) -> list[float]:
    if isinstance(solid, Turned):
        return sorted({radius for _, radius in solid.profile if radius})
    if isinstance(solid.outline, Teeth):
        return [solid.outline.root_diameter / 2, solid.outline.tip_diameter / 2]
    return [solid.outline.diameter / 2] if isinstance(solid.outline, Circle) else []


def _girth(solid: Solid) -> float:
    return max(_radii(solid), default=0)


def _steps(cut: Solid, place: Placement, whole: BaseGeometry) -> list[BaseGeometry]:
    """The section of a void, with an edge wherever its diameter changes."""
    if isinstance(cut, Extruded):
        return [whole]
    wide = _girth(cut) + 1
    bands = (((a, -wide), (b, -wide), (b, wide), (a, wide)) for a, b in pairwise(levels(cut)))
    return [whole.intersection(polygon(beside_axis(place, band))) for band in bands]


def _bores(turned: Turned, place: Placement) -> Iterator[Face]:
    """The far wall of a turned solid, as it is seen through its bore and its recesses."""
    away = abs(place.origin[2])
    for start, end in pairwise(levels(turned)):
        first, last = rings_at(turned, start + TINY), rings_at(turned, end - TINY)
        for (near, _), (far, _) in zip(first, last, strict=False):
            if min(near, far) > away + TINY:
                r0, r1 = (round(math.sqrt(r * r - away * away), 4) for r in (near, far))
                strip = beside_axis(place, ((start, -r0), (end, -r1), (end, r1), (start, r0)))
                yield Face(polygon(strip), BEHIND - near)


def _broken_out(part: Part, place: Placement, faces: list[Face]) -> list[Face]:
    """An uncut part is opened by a local section round each hole that lies in the plane."""
    windows = []
    first, last = reach_along(part.shape, HERE, 2)
    wide = max(map(_girth, part.shape.adds)) + 1
    for cut in part.shape.cuts:
        at = place.carrying(cut.place)
        void = section(cut, at)
        if void.is_empty or not lies_flat(at) or is_notch(cut, at, part, place):
            continue
        along = [place.own((x, y, 0))[2] for x, y in shapely.get_coordinates(void).tolist()]
        margin = min(1.2, 0.3 * wide)
        # A sliver between the section and the part's end is opened too.
        start = min(along) - margin * (1 if min(along) - first > 2 * margin else 3)
        end = max(along) + margin * (1 if last - max(along) > 2 * margin else 3)
        sides = _wave(start, wide), _wave(end, wide)
        windows.append(polygon(beside_axis(place, [*sides[0], *reversed(sides[1])])))
    if not windows:
        return faces
    window = union(windows)
    whole = union(face.region for face in faces)
    opened = cut_across(part, place)
    closed = whole.envelope.buffer(1).difference(window)
    for face in (face for face in faces if face.region.intersects(window)):
        keep_within(face, closed)
    for face in opened:
        keep_within(face, window)
        face.depth += UNCUT - CUT + _BROKEN_OUT if face.hatched else 0
    opened[0].strokes.append((window.boundary.intersection(whole), Pen.THIN))
    return [face for face in (*opened, *faces) if not face.region.is_empty]


def _wave(z: float, half: float) -> list[Point2]:
    return [(z + 0.04 * half * math.sin(1.1 * k), half * k / 8) for k in range(-8, 9)]


def keep_within(face: Face, within: BaseGeometry) -> None:
    edges = face.region.boundary if face.edges is None else face.edges
    face.edges = edges.intersection(within)
    face.strokes = [(stroke.intersection(within), pen) for stroke, pen in face.strokes]
    face.region = cleaned(face.region.intersection(within))


def _disc(place: Placement, at: Point2, radius: float, depth: float) -> Face:
    (centre,) = beside_axis(place, (at,))
    region = shapely.polygons(corners(Circle(2 * radius)) + centre)
    return Face(region, depth, rounds=[(centre, radius)])


def _bearing(tube: Tube, place: Placement) -> Iterator[Face]:
    def band(low: float, high: float) -> BaseGeometry:
        return polygon(beside_axis(place, tube.band(low, high)))

    balls = [_disc(place, centre, tube.ball, UNCUT) for centre in tube.balls]
    yield from balls
    rings = together([band(*span) for span in tube.rings])
    metal = rings.difference(together([ball.region for ball in balls]))
    yield Face(metal, CUT, rounds=[ball.rounds[0] for ball in balls], hatched=True)
    axis = segment(place, (tube.start, 0), (tube.end, 0))
    yield Face(band(-tube.outer, tube.outer), BEHIND + 200, axes=[axis])


def spring(tube: Tube, place: Placement, *, cut: bool = True) -> Iterator[Face]:
    """Its coils and the half turns between them."""
    near, far = (CUT, BEHIND + 300) if cut else (place.origin[2] + s * tube.mean for s in (1, -1))
    coils, axis = tube.coils, segment(place, (tube.start, 0), (tube.end, 0))
    wires = np.asarray(shapely.linestrings(list(pairwise(beside_axis(place, coils)))))
    turns = shapely.buffer(wires, tube.wire, quad_segs=4)
    room = polygon(beside_axis(place, tube.band(-2 * tube.outer, 2 * tube.outer)))
    turns[[0, -1]] = shapely.intersection(turns[[0, -1]], room)
    for number, turn in enumerate(turns):
        in_front = number % 2 == 0 and number > 0
        if not (cut and in_front):
            yield Face(turn, near if in_front else far, axes=[axis])
    for at in coils if cut else ():
        coil = _disc(place, at, tube.wire, near)
        coil.hatched = True
        if at in (coils[0], coils[-1]):
            coil.region = coil.region.intersection(room)
        yield coil


def uncut(part: Part, place: Placement) -> list[Face]:
    if part.look == "spring" and lies_flat(place):
        return list(spring(Tube.of(part), place, cut=False))
    return outside(part, place)
