"""Pictures of pieces put together: outside views, cross-sections and local sections."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.assembly import Piece
from mechgen.body.parts import Part
from mechgen.body.shapes import Shape
from mechgen.body.space import Placement, Point3, X, Y, Z
from mechgen.drafting.faces import Face, Round
from mechgen.drafting.marks import Pen
from mechgen.drafting.painting import Picture, painted, paths
from mechgen.drafting.projection import (
    PLACES,
    as_placed,
    frame_of,
    lies_flat,
    reach,
    reach_along,
    seen_from,
)
from mechgen.drafting.sections import BOUGHT, cut_across, in_section, keep_within, uncut
from mechgen.drafting.slicing import union
from mechgen.figures.space import Box

# Millimetres that a local section shows beyond its piece.
_AROUND = 4.5
# And how far away another piece may be, to share that section.
_NEIGHBOURS = 40
# A gap that still counts as lying against a piece, and the length of a break line's wave.
_AGAINST, _WAVE = 0.6, 5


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
        faces, plane = [], replace(self.frame, origin=self.frame.point((0, 0, level)))
        for piece in self.pieces:
            place = seen_from(plane, piece.place)
            far, near = reach_along(piece.shape, place, 2)
            if far < 0 < near:
                faces += owned(piece, _across(as_placed(piece), place))
            if far < 0:
                faces += (face for face in self._outside(piece) if face.depth < level)
        return painted(faces)


def _across(part: Part, place: Placement) -> list[Face]:
    """What is bought shows only its outline, and a rod that lies in the plane stays whole."""
    if part.look == "whole":
        return [replace(face, hatched=False) for face in cut_across(part, place)]
    return in_section(part, place) if lies_flat(place) else cut_across(part, place)


def local_section(
    pieces: Sequence[Piece], piece: Piece, others: Sequence[Piece], casings: Collection[str]
) -> tuple[Placement, Picture]:
    """Along one piece's axis, by the plane that also cuts most of the `others` near it."""
    low, high = reach(piece.part.shape, piece.place)
    x, y, z = ((a + b) / 2 for a, b in zip(low, high, strict=True))

    def cut_by(frame: Placement) -> list[BaseGeometry]:
        reaches = (reach(one.part.shape, seen_from(frame, one.place)) for one in (piece, *others))
        own, *cut = (shapely.box(*a[:2], *b[:2]) for a, b in reaches if a[2] < 0 < b[2])
        return [own, *(box for box in cut if box.dwithin(own, _NEIGHBOURS))]

    # A plane must hold the piece's axis.
    rights = [right for right, normal in ((X, 1), (Y, 0)) if abs(piece.place.z[normal]) < 0.5]
    frames = [frame_of(right, Z, (x, y, z)) for right in rights or (X,)]
    frame = max(frames, key=lambda frame: len(cut_by(frame)))
    window = _wavy(shapely.box(*shapely.total_bounds(cut_by(frame))).buffer(_AROUND, 4))
    sections = {
        p.key: owned(p, in_section(as_placed(p), place))
        for p in pieces
        if _may_reach(p, place := seen_from(frame, p.place), window)
    }
    wanted = {p.key for p in (piece, *others)} & sections.keys()
    small = {p.key for p in pieces if p.part.kind == "standard"}
    # With what they touch, and through a washer or a screw with what that touches.
    beside = _touching(sections, wanted, window)
    shown = _touching(sections, wanted | (beside & small), window)
    faces = [face for key in sections if key in shown for face in sections[key]]
    # The far wall of a casing would be one blank sheet behind them.
    return frame, within([f for f in faces if f.hatched or f.owner not in casings], window)


def _may_reach(piece: Piece, place: Placement, window: BaseGeometry) -> bool:
    (x1, y1, far), (x2, y2, near) = reach(piece.shape, place)
    return far < 0 < near and Box(x1, y1, x2, y2).overlaps(Box(*window.bounds))


def _touching(sections: Mapping[str, list[Face]], keys: set[str], window: BaseGeometry) -> set[str]:
    """Those pieces, and all that lie against them."""
    solid = {
        key: union(face.region for face in faces if face.depth >= BOUGHT / 2).intersection(window)
        for key, faces in sections.items()
    }
    own = union(solid[key] for key in sorted(keys))
    return keys | {key for key, region in solid.items() if region.dwithin(own, _AGAINST)}


def _wavy(window: shapely.Polygon) -> BaseGeometry:
    """Its edge is a break line (ГОСТ 2.303)."""
    steps = 8 * round(window.length / _WAVE)
    shares = np.arange(steps) / steps
    points = shapely.get_coordinates(
        shapely.line_interpolate_point(window.exterior, shares, normalized=True)
    )
    outwards = points - points.mean(axis=0)
    outwards /= np.hypot(*outwards.T)[:, None]
    swing = _WAVE / 25 * np.sin(np.arange(steps) * np.pi / 4)
    return shapely.Polygon(points + outwards * swing[:, None])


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
