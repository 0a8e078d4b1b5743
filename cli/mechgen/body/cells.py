"""The room that a piece takes: as it is placed, and in all its travel."""

import math

from mechgen.body.assembly import Piece, Slide, Spin
from mechgen.body.prisms import Box, Cell, Cells, across, axis_of, cell, footprint, joined
from mechgen.body.regions import Disc, Span, reach
from mechgen.body.space import Point2, Point3, polar

_SWING_STEP = 4


def cells_of(piece: Piece) -> Cells:
    """As it is placed."""
    return piece.cells


def box_of(piece: Piece) -> Box:
    return piece.cells.box


def travelled(piece: Piece) -> Cells:
    """In all its travel."""
    return swept(piece.cells, piece.motion) if piece.motion else piece.cells


def stretched_along(cells: Cells, direction: Point3, more: float) -> Cells:
    """Longer by `more` at each end, holes and all."""
    axis = axis_of(direction)

    def longer(one: Cell) -> Cell:
        if one.axis != axis:
            return one
        low, high = one.box[one.axis]
        return cell(one.axis, (low - more, high + more), one.region, one.dedendum)

    return joined(list(map(longer, cells.adds)), list(map(longer, cells.cuts)))


def trimmed_along(cells: Cells, direction: Point3, less: float) -> Cells:
    """Shorter by `less` at each end of the whole."""
    axis = axis_of(direction)
    assert axis is not None
    start, end = cells.box[axis][0] + less, cells.box[axis][1] - less
    spans = ((max(one.box[axis][0], start), min(one.box[axis][1], end)) for one in cells.adds)
    adds = zip(spans, cells.adds, strict=True)
    return joined([cell(axis, span, footprint(one, axis)) for span, one in adds], cells.cuts)


def swept(cells: Cells, motion: Spin | Slide) -> Cells:
    """All the room that the piece takes in its travel. Only cuts that stay empty are kept."""
    if isinstance(motion, Slide):
        return _slid(cells, motion)
    axis = axis_of(motion.axis.z)
    assert axis is not None
    centre = across(motion.axis.origin, axis)

    def is_round(one: Cell) -> bool:
        disc = one.region
        return one.axis == axis and isinstance(disc, Disc) and math.dist(disc[:2], centre) < 1e-6

    adds = [one for one in cells.adds if is_round(one)]
    for one in cells.adds:
        if not is_round(one):
            adds += _spun(one, axis, centre, motion)
    return joined(adds, [one for one in cells.cuts if is_round(one)])


def _spun(one: Cell, axis: int, centre: Point2, motion: Spin) -> list[Cell]:
    region, span = footprint(one, axis), one.box[axis]
    if motion.limits is None:
        nearest, farthest = reach(region, centre)
        return [cell(axis, span, Disc(*centre, farthest, nearest), one.dedendum)]
    low, high = motion.limits
    count = max(math.ceil((high - low) / _SWING_STEP), 1)
    found = []
    x, y = centre
    own = [(u - x, v - y) for u, v in ([region[:2]] if isinstance(region, Disc) else region)]
    for step in range(count + 1):
        cos, sin = polar(1.0, (low + (high - low) * step / count) * motion.axis.z[axis])
        turned = tuple([(u * cos - v * sin + x, u * sin + v * cos + y) for u, v in own])
        moved = Disc(*turned[0], *region[2:]) if isinstance(region, Disc) else turned
        found.append(cell(axis, span, moved, one.dedendum))
    return found


def _slid(cells: Cells, motion: Slide) -> Cells:
    axis = axis_of(motion.direction)
    assert axis is not None
    back, forth = sorted(limit * motion.direction[axis] for limit in motion.limits)

    def stretched(span: Span) -> Span:
        return span[0] + back, span[1] + forth

    adds = [
        cell(axis, stretched(one.box[axis]), footprint(one, axis), one.dedendum)
        for one in cells.adds
    ]
    # Of holes in line, such as a thread and its counterbore, only the narrowest stays empty.
    in_line: dict[Point2, list[Cell]] = {}
    for one in cells.cuts:
        if one.axis == axis and isinstance(one.region, Disc):
            in_line.setdefault(one.region[:2], []).append(one)
    cuts = [
        cell(axis, stretched(cells.box[axis]), min(one.region for one in holes))
        for holes in in_line.values()
    ]
    return joined(adds, cuts)
