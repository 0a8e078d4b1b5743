"""What one view of a part shows: its faces or its section, local sections, and hidden lines."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.outlines import Circle, Polygon, Rack, Sector, points
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, Solid
from mechgen.body.space import HERE, Placement
from mechgen.drafting.faces import Face, Round, centred, outside
from mechgen.drafting.holes import undrilled, widest
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import Picture, painted, paths
from mechgen.drafting.part_hidden import ON_CUT, is_sized, shadow_of, show_hidden
from mechgen.drafting.part_views import PartView, is_round, is_turned
from mechgen.drafting.projection import (
    lies_flat,
    seen_from,
    segment,
)
from mechgen.drafting.sections import cut_across, in_section, keep_within
from mechgen.drafting.slicing import section
from mechgen.drafting.teeth import end_gaps
from mechgen.drafting.threads import thread_arc, with_visible_threads
from mechgen.figures.space import Point

_FAR_BEHIND = 1000
# Millimetres of paper: the metal that a local section opens round its hole, and its wave.
_OPENED, _WAVE = 4, 0.35
# And how far it keeps from other holes.
_SPARED = 0.8


def picture_of(part: Part, view: PartView, scale: float) -> Picture:
    """Without the holes that its table lists."""
    holes, turned, place = part.holes, is_turned(part), seen_from(view.frame, HERE)
    part = with_visible_threads(undrilled(part), scale)
    racks = [one.teeth for one in part.toothings if isinstance(one.teeth, Rack)]
    if racks and view.name == "end":
        part = replace(part, shape=replace(part.shape, adds=tuple(map(_plain, part.shape.adds))))
    faces = in_section(part, place) if view.is_section else []
    opened: list[Solid] = []
    if not faces:
        faces, opened = outside(part, place), _sized_holes(part, view, place)
        spared = [(hole.centre, widest(hole) / 2) for hole in holes]
        faces += [face for hole in opened for face in _local(part, hole, place, scale, spared)]
    elif view.name == "end":
        faces[0].centres.append(((0, 0), max(map(abs, faces[0].region.bounds))))
    elif part.look == "cut" and not racks and not all(map(is_round, part.shape.adds)):
        behind = (face for face in outside(part, place) if face.depth < 0)
        faces += (replace(face, depth=face.depth - _FAR_BEHIND) for face in behind)
    picture = painted(faces)
    if view.name == "end" and turned and not picture.centres:
        picture.centres.append(((0, 0), min(map(abs, view.box))))
    for add in part.shape.adds if view.name == "end" else ():
        if isinstance(add, Extruded) and isinstance(add.outline, Sector):
            picture.axes.append(((0, 0), (0, view.box.y2)))
    for rack in racks if view.name == "end" else ():
        first, last = end_gaps(rack)
        picture.lines.append(([(first, rack.root_line), (last, rack.root_line)], Pen.THIN, ()))
        picture.axes.append(((first, rack.pitch_line), (last, rack.pitch_line)))
    if view.is_loose and view.name == "end":
        picture.lines += _thread_arcs(part, view.frame.origin[2], picture)
    if not (view.is_loose or (turned and (part.look == "solid" or view.name == "end"))):
        closed = [cut for cut in part.shape.cuts if cut not in opened]
        show_hidden(picture, view, closed, scale, is_turned=turned, is_plate=bool(holes))
    return picture


def _thread_arcs(
    part: Part, z: float, picture: Picture
) -> Iterator[tuple[list[Point], Pen, list[Round]]]:
    """In a shaft's cross-section at this z."""
    for thread in (one for one in part.threads if one.start < z < one.end and not one.internal):
        radius = thread.minor_diameter / 2
        arc = shapely.LineString(thread_arc((0, 0), radius)).intersection(picture.cut[""])
        rounds: list[Round] = [((0, 0), radius)]
        yield from ((path, Pen.THIN, rounds) for path in paths(arc))


def _plain(solid: Solid) -> Solid:
    """Of a rack's teeth only the first and the last gap are drawn (ГОСТ 2.402)."""
    if not (isinstance(solid, Extruded) and isinstance(rack := solid.outline, Rack)):
        return solid
    first, last = end_gaps(rack)
    half = math.pi * rack.module / 2
    kept = (point for point in points(rack) if not first + half < point[0] < last - half)
    return replace(solid, outline=Polygon(tuple(kept)))


def _sized_holes(part: Part, view: PartView, place: Placement) -> list[Solid]:
    """Those that lie inside the part, across the line of sight, and are sized on the view."""
    mouths = [
        tuple(
            (a + b) / 2 for a, b in zip(*map(view.direction, (size.start, size.end)), strict=True)
        )
        for size in view.sizes
        if size.kind in ("diameter", "thread")
    ]
    found: list[Solid] = []
    for cut in part.shape.cuts if part.look == "cut" else ():
        is_drilled = isinstance(cut, Extruded) and isinstance(cut.outline, Circle)
        if isinstance(cut, Extruded) and is_drilled and lies_flat(at := place.carrying(cut.place)):
            ends = segment(centred(cut, at), (cut.start, 0), (cut.end, 0))
            depths = (size for size in view.sizes if size.value == round(cut.end - cut.start, 3))
            sized = [[view.direction(size.start), view.direction(size.end)] for size in depths]
            has_diameter = any(math.dist(end, mouth) < ON_CUT for end in ends for mouth in mouths)
            if has_diameter or (not cut.place.z[2] and is_sized(shadow_of(cut, at), sized)):
                found.append(cut)
    return found


def _local(
    part: Part, hole: Solid, place: Placement, scale: float, spared: Sequence[Round]
) -> list[Face]:
    """A local section through the hole's axis: sizes are not taken from hidden lines."""
    assert isinstance(hole, Extruded)
    (x, y, z), depth = place.origin, centred(hole, place.carrying(hole.place)).origin[2]
    through = replace(place, origin=(x, y, z - depth))
    void = section(hole, through.carrying(hole.place))
    border = shapely.get_coordinates(void.buffer(_OPENED / scale, 4).segmentize(1.2 / scale))
    wave = _WAVE / scale * np.sin(0.9 * scale * border[:, ::-1])
    window: BaseGeometry = shapely.Polygon(border + wave).buffer(0)
    for centre, radius in spared:
        if window.dwithin(point := shapely.Point(centre), radius + _SPARED / scale):
            window = window.difference(point.buffer(radius + _SPARED / scale, 6)).union(void)
    threads = tuple(thread for thread in part.threads if thread.place == hole.place)
    milled = (
        cut
        for cut in part.shape.cuts
        if isinstance(cut, Extruded) and isinstance(cut.outline, Polygon)
    )
    alone = replace(part, shape=Shape(part.shape.adds, (hole, *milled)), threads=threads)
    faces = cut_across(alone, through)
    break_line = window.boundary.intersection(faces[0].region)
    for face in faces:
        keep_within(face, window)
        face.depth += _FAR_BEHIND
    faces[0].strokes.append((break_line, Pen.THIN))
    return faces
