"""A local section: a small piece that no view shows, with what it lies against."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from mechgen.body.assembly import Piece
from mechgen.body.parts import Part
from mechgen.body.space import Placement, X, Y, Z
from mechgen.drafting.assembly_views import owned, within
from mechgen.drafting.faces import Face
from mechgen.drafting.painting import Picture
from mechgen.drafting.projection import (
    ON_AXIS,
    as_placed,
    frame_of,
    lies_flat,
    reach,
    reach_along,
    seen_from,
)
from mechgen.drafting.sections import BOUGHT, cut_across, in_section
from mechgen.drafting.slicing import union

# Millimetres that a local section shows beyond its piece.
_AROUND = 4.5
# And how far away another piece may be, to share that section.
_NEIGHBOURS = 40
# A gap that still counts as lying against a piece, and the length of a break line's wave.
_AGAINST, _WAVE = 0.3, 5


def local_section(
    pieces: Sequence[Piece], piece: Piece, others: Sequence[Piece], casings: Collection[str]
) -> tuple[Placement, Picture]:
    """Along one piece's axis, by the plane that also cuts most of the `others` near it."""
    low, high = reach(piece.part.shape, piece.place)
    x, y, z = ((a + b) / 2 for a, b in zip(low, high, strict=True))

    def cut_by(frame: Placement) -> list[BaseGeometry]:
        own, *cut = _cut_boxes((piece, *others), frame)
        return [own, *(box for box in cut if box.dwithin(own, _NEIGHBOURS))]

    # A plane must hold the piece's axis.
    rights = [right for right, normal in ((X, 1), (Y, 0)) if abs(piece.place.z[normal]) < 0.5]
    frames = [frame_of(right, Z, (x, y, z)) for right in rights or (X,)]
    frame = max(frames, key=lambda frame: len(cut_by(frame)))
    own = shapely.box(*shapely.total_bounds(cut_by(frame)))
    # A washer is shown with the whole of its screw.
    standard = _cut_boxes((p for p in pieces if p.part.kind == "standard"), frame)
    boxes = [own, *(box for box in standard if box.intersects(own))]
    window = _wavy(shapely.box(*shapely.total_bounds(boxes)).buffer(_AROUND, 4))
    sections = {
        p.key: owned(p, _faces(as_placed(p), seen_from(frame, p.place)))
        for p in pieces
        if any(map(window.intersects, _cut_boxes([p], frame)))
    }
    wanted = {p.key for p in (piece, *others)} & sections.keys()
    small = {p.key for p in pieces if p.part.kind == "standard"}
    # With what they touch, and through a washer or a screw with what that touches.
    beside = _touching(sections, wanted, window)
    shown = _touching(sections, wanted | (beside & small), window)
    faces = [face for key in sections if key in shown for face in sections[key]]
    # The far wall of a casing would be one blank sheet behind them.
    return frame, within([f for f in faces if f.hatched or f.owner not in casings], window)


def _faces(part: Part, place: Placement) -> list[Face]:
    """Of a motor or a sensor that the plane only grazes, just what it cuts."""
    if part.look != "whole" or (lies_flat(place) and abs(place.origin[2]) < ON_AXIS):
        return in_section(part, place)
    return [replace(face, hatched=False, depth=BOUGHT) for face in cut_across(part, place)[:1]]


def _cut_boxes(pieces: Iterable[Piece], frame: Placement) -> Iterator[BaseGeometry]:
    """Round each of the pieces that the plane cuts."""
    for piece in pieces:
        place = seen_from(frame, piece.place)
        far, near = reach_along(piece.shape, place, 2)
        if far < 0 < near:
            (x1, x2), (y1, y2) = (reach_along(piece.shape, place, axis) for axis in (0, 1))
            yield shapely.box(x1, y1, x2, y2)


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
