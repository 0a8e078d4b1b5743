"""Pictures of pieces put together: outside views and cross-sections."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.assembly import Piece
from mechgen.body.parts import Part
from mechgen.body.shapes import Shape
from mechgen.body.space import Placement, Point3
from mechgen.drafting.faces import Face, Round
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import Picture, painted, paths
from mechgen.drafting.projection import (
    PLACES,
    as_placed,
    lies_flat,
    reach_along,
    seen_from,
)
from mechgen.drafting.sections import cut_across, in_section, keep_within, uncut
from mechgen.drafting.slicing import union

# Millimetres.
_ON_BORDER, _BEHIND = 0.1, 0.5


def owned(piece: Piece, faces: list[Face]) -> list[Face]:
    for face in faces:
        face.owner = piece.key
    return faces


def _shifted(faces: Sequence[Face], by: Point3, owner: str) -> list[Face]:
    dx, dy, dz = by

    def moved(rounds: Sequence[Round]) -> list[Round]:
        return [((x + dx, y + dy), radius) for (x, y), radius in rounds]

    figures = [one for f in faces for one in (f.region, f.edges, *(s for s, _ in f.strokes))]
    placed = iter(shapely.transform(figures, lambda points: np.add(points, (dx, dy)).round(PLACES)))
    return [
        Face(
            next(placed),
            face.depth + dz,
            next(placed),
            [(next(placed), pen) for _, pen in face.strokes],
            moved(face.rounds),
            [((a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy)) for a, b in face.axes],
            moved(face.centres),
            owner=owner,
        )
        for face in faces
    ]


class Sight:
    """Pieces seen from one side. Equal parts that stand alike are worked out once."""

    def __init__(self, pieces: Sequence[Piece], frame: Placement) -> None:
        self.pieces, self.frame = pieces, frame
        self._faces: dict[str, list[Face]] = {}
        self._firsts: dict[object, tuple[Shape, Point3, list[Face]]] = {}

    def _outside(self, piece: Piece) -> list[Face]:
        if piece.key in self._faces:
            return self._faces[piece.key]
        part, place = as_placed(piece), seen_from(self.frame, piece.place)
        stance = part.name, place.x, place.y
        if (first := self._firsts.get(stance)) and first[0] == part.shape:
            _, (x, y, z), faces = first
            by = place.origin[0] - x, place.origin[1] - y, place.origin[2] - z
            faces = _shifted(faces, by, piece.key)
        else:
            faces = owned(piece, uncut(part, place))
            self._firsts[stance] = part.shape, place.origin, faces
        self._faces[piece.key] = faces
        return faces

    def view(self) -> Picture:
        return painted(face for piece in self.pieces for face in self._outside(piece))

    def cross_section(self, level: float) -> Picture:
        """What the plane at this depth cuts, and all that is seen behind it."""
        faces: list[Face] = []
        plane = replace(self.frame, origin=self.frame.point((0, 0, level)))
        for piece in self.pieces:
            place = seen_from(plane, piece.place)
            far, near = reach_along(piece.shape, place, 2)
            if far < 0 < near:
                cut = owned(piece, _across(as_placed(piece), place))
                faces += (replace(face, depth=face.depth + level) for face in cut)
            if far < 0 < near and piece.part.look == "solid" and lies_flat(place):
                # The far half of a rod is like its near one: it shows where a slot is cut.
                faces += (replace(face, depth=level - _BEHIND) for face in self._outside(piece))
            elif far < 0:
                faces += (face for face in self._outside(piece) if face.depth < level)
        return painted(faces)


def _across(part: Part, place: Placement) -> list[Face]:
    """What is bought shows only its outline, and a rod that lies in the plane stays whole."""
    if lies_flat(place) and part.look != "whole":
        return in_section(part, place)
    faces = cut_across(part, place)
    if part.look == "whole":
        faces = [replace(face, hatched=False) for face in faces]
    for face in faces[:1]:
        rims = shapely.points(np.reshape([(x + r, y) for (x, y), r in face.rounds], (-1, 2)))
        on_border = shapely.dwithin(face.region.boundary, np.asarray(rims), _ON_BORDER)
        face.centres = list(compress(face.rounds, on_border))
    return faces


def within(faces: Sequence[Face], window: BaseGeometry) -> Picture:
    """With a thin line where the window's edge breaks a part off."""
    shapely.prepare(window)
    faces = [face for face in faces if window.intersects(face.region)]
    crossing = [face for face in faces if not window.covers(face.region)]
    broken = window.boundary.intersection(union(face.region for face in crossing))
    for face in crossing:
        face.centres = [
            one for one in face.centres if window.contains(shapely.Point(one[0]).buffer(one[1], 2))
        ]
        keep_within(face, window)
        inside = (shapely.LineString(axis).intersection(window) for axis in face.axes)
        face.axes = [(path[0], path[-1]) for part in inside for path in paths(part)]
    picture = painted(faces)
    picture.lines += ((path, Pen.THIN, ()) for path in paths(broken))
    return picture
