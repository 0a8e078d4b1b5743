"""The room that a body takes."""

from mechgen.body.assembly import Body, Piece
from mechgen.body.cells import box_of, travelled
from mechgen.body.prisms import around, footprint
from mechgen.body.regions import reach
from mechgen.body.space import Point2, Point3

_ALONG_SHAFTS = 2


def extent(body: Body) -> tuple[Point3, Point3]:
    """The lowest and the highest corner of its box, with every piece as it is placed."""
    (left, right), (bottom, top), (back, front) = around([box_of(one) for one in body.pieces])
    return (left, bottom, back), (right, top, front)


def overall(body: Body) -> Point3:
    """Its length along the shafts (z), its width (x) and its height (y)."""
    low, high = extent(body)
    width, height, length = (round(b - a, 6) for a, b in zip(low, high, strict=True))
    return length, width, height


def farthest(piece: Piece, centre: Point2) -> float:
    """How far the piece gets, in all its travel, from a line along the shafts."""
    return max(reach(footprint(one, _ALONG_SHAFTS), centre)[1] for one in travelled(piece).adds)
