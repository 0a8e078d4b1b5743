"""The picture of the main section, with what is long and plain broken off."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.assembly import Piece
from mechgen.drafting.assembly_views import owned, within
from mechgen.drafting.faces import Face
from mechgen.drafting.painting import Picture, painted
from mechgen.drafting.projection import FAR, ON_AXIS
from mechgen.drafting.sections import in_section, keep_within
from mechgen.drafting.slicing import areas, cleaned
from mechgen.drafting.unfolding import CONTACT, Cut, Unfolding
from mechgen.figures.space import Box, Point

# Millimetres of plate beyond the last piece: at which it is broken off, and how many stay.
_LONGEST_BARE, _BARE_END = 16, 7
_BREAK_WIDTH = 2


def section_picture(plane: Unfolding, pieces: Sequence[Piece]) -> Picture:
    faces = [face for piece in pieces for cut in plane.cuts(piece) for face in cut_faces(cut)]
    faces = _held_together(plane, pieces, faces)
    if plane.gap:
        _close_up(plane, faces)
    spare = {p.key for p in pieces if p.part.holes and plane.is_housing(p)}
    spare |= {p.key for p in pieces if p.part.kind == "standard"}
    window = _window(plane, _box(faces), _box([f for f in faces if f.owner not in spare]))
    return within(faces, window) if window else painted(faces)


def _box(faces: Sequence[Face]) -> Box:
    return Box(*shapely.total_bounds([face.region for face in faces]).tolist())


def cut_faces(cut: Cut) -> list[Face]:
    faces = owned(cut.piece, in_section(cut.part, cut.place))
    if cut.strip is None:
        return faces
    strip, room = shapely.box(*cut.strip), cut.strip.grown(ON_AXIS)
    kept = []
    for face in faces:
        box = Box(*face.region.bounds)
        face.axes = [axis for axis in face.axes if room.holds(Box.around(axis))]
        if box.overlaps(cut.strip):
            if not cut.strip.holds(box):
                keep_within(face, strip)
            kept.append(face)
    return [face for face in kept if not face.region.is_empty]


def _held_together(plane: Unfolding, pieces: Sequence[Piece], faces: list[Face]) -> list[Face]:
    """Without what would hang in the air, because its support lies off the plane."""
    casings = {piece.key for piece in pieces if plane.is_casing(piece)}
    fixed = {piece.key for piece in pieces if plane.stands_alone(piece)}
    # A casing's far wall lies behind everything, and joins nothing.
    bits = [
        (face, area)
        for face in faces
        if face.hatched or face.owner not in casings
        for area in areas(face.region)
    ]
    held = {index for index, (face, _) in enumerate(bits) if face.owner in fixed}
    loose = [index for index in range(len(bits)) if index not in held]
    if not loose:
        return faces
    tree = shapely.STRtree([area for _, area in bits])
    contacts = tree.query([bits[index][1] for index in loose], "dwithin", CONTACT).T.tolist()
    while joined := {loose[own] for own, other in contacts if other in held} - held:
        held |= joined
    for face, area in (bit for index, bit in enumerate(bits) if index not in held):
        keep_within(face, face.region.envelope.buffer(1).difference(area.buffer(0.01, 1)))
        face.axes = [axis for axis in face.axes if not area.dwithin(shapely.LineString(axis), 5)]
    return [face for face in faces if not face.region.is_empty]


def _close_up(plane: Unfolding, faces: Sequence[Face]) -> None:
    def moved(points: np.ndarray) -> np.ndarray:
        return np.array([plane.closed_up(point) for point in points.tolist()]).reshape(-1, 2)

    assert plane.gap
    for face in faces:
        if face.region.bounds[not plane.level] < plane.gap[0]:
            face.region = cleaned(shapely.transform(face.region, moved))
            face.edges = face.edges and shapely.transform(face.edges, moved)
            face.strokes = [(shapely.transform(line, moved), pen) for line, pen in face.strokes]
            face.axes = [(plane.closed_up(a), plane.closed_up(b)) for a, b in face.axes]
            face.rounds = [(plane.closed_up(centre), radius) for centre, radius in face.rounds]
            face.centres = [(plane.closed_up(centre), radius) for centre, radius in face.centres]


def _window(plane: Unfolding, whole: Box, wanted: Box) -> BaseGeometry | None:
    """Plates that run far on with nothing between them are broken off, and so is the gap."""
    (first, last), (start, end) = plane.extent(whole), plane.extent(wanted)
    low, high = whole[not plane.level :: 2]
    if not plane.gap and max(start - first, last - end) < _LONGEST_BARE:
        return None

    def across(along: float, is_broken: bool) -> list[Point]:
        if not is_broken:
            return [plane.shown(along, z) for z in (-FAR, FAR)]
        steps = (low - 1 + step / 2 for step in range(int(2 * (high - low)) + 6))
        return [plane.shown(along + 0.3 * math.sin(2 * z), z) for z in steps]

    sides = (
        across(start - _BARE_END, True) if start - first >= _LONGEST_BARE else across(-FAR, False),
        across(end + _BARE_END, True) if last - end >= _LONGEST_BARE else across(FAR, False),
    )
    window = shapely.Polygon([*sides[0], *reversed(sides[1])])
    if not plane.gap:
        return window
    edges = [plane.break_line(first, last, side * _BREAK_WIDTH / 2) for side in (-1, 1)]
    return window.difference(shapely.Polygon([*edges[0], *reversed(edges[1])]))
