"""What keeps a body from being built: pieces that clash in their travel."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Literal

from mechgen.body.assembly import Body, Piece, Slide, Spin
from mechgen.body.cells import cells_of, stretched_along, travelled, trimmed_along
from mechgen.body.prisms import ACROSS, Box, Cell, Cells, footprint
from mechgen.body.regions import Disc, Span, box, contains, overlap, shadow
from mechgen.values import value_class

_SLACK = 0.005
# How far a shaft may float along its axis: twice the play that it is set to.
_FLOAT = 0.1


@value_class
class Fault:
    """`text` names the two parts. With `mesh`, a larger module of that pair would mend it.

    Pairs count from 1. `growth` is how many times larger the module must be, where that is known.
    """

    kind: Literal["clash", "web", "assembly", "room"]
    text: str
    mesh: int | None = None
    growth: float = 1.0


def clashes(body: Body) -> list[Fault]:
    return [
        Fault("clash", f"стикаються {one.called} і {other.called}")
        for one, other in clashing_pieces(body)
    ]


def clashing_pieces(body: Body) -> Iterator[tuple[Piece, Piece]]:
    """Those that share room anywhere in their travel."""
    placed = [cells_of(piece) for piece in body.pieces]
    moving = [_with_play(piece) for piece in body.pieces]
    contacts = {frozenset(pair) for pair in body.contacts}
    numbers: dict[Spin | Slide | None, int] = {}
    motions = [numbers.setdefault(piece.motion, len(numbers)) for piece in body.pieces]
    for i, k in _near(moving, _SLACK):
        cells = placed if motions[i] == motions[k] else moving
        if _meet(cells[i], cells[k], _SLACK):
            one, other = body.pieces[i], body.pieces[k]
            in_contact = frozenset((one.key, other.key)) in contacts
            if not in_contact or _meet_behind_teeth(cells[i], cells[k]):
                yield one, other


def _with_play(piece: Piece) -> Cells:
    """A turning face must not come near a fixed one, unless that is made to bear it."""
    if piece.part.bears:
        return trimmed_along(travelled(piece), piece.place.z, _FLOAT)
    if isinstance(piece.motion, Spin):
        return stretched_along(travelled(piece), piece.motion.axis.z, _FLOAT)
    return travelled(piece)


def _near(pieces: list[Cells], slack: float) -> Iterator[tuple[int, int]]:
    """The pairs whose boxes meet, by a sweep along the shafts."""
    boxes = sorted((*one.box[2], *one.box[0], *one.box[1], i) for i, one in enumerate(pieces))
    starts = [one[0] for one in boxes]
    for place, (_, front, left, right, bottom, top, i) in enumerate(boxes, 1):
        left, right, bottom, top = left + slack, right - slack, bottom + slack, top - slack
        for _, _, x0, x1, y0, y1, k in boxes[place : bisect_left(starts, front - slack)]:
            if x0 < right and left < x1 and y0 < top and bottom < y1:
                yield (i, k) if i < k else (k, i)


def _meet_behind_teeth(one: Cells, other: Cells) -> bool:
    """Of two pieces in contact only toothed ones are tested: teeth may enter teeth."""
    if not all(any(cell.dedendum for cell in cells.adds) for cells in (one, other)):
        return False
    return any(
        _cells_meet(a, b, one.cuts, other.cuts, _SLACK)
        for a in one.adds
        for b in other.adds
        if not (a.dedendum and b.dedendum)
    )


def _meet(one: Cells, other: Cells, slack: float) -> bool:
    firsts = _within(one.adds, other.box, slack)
    seconds = _within(other.adds, one.box, slack) if firsts else []
    return any(_cells_meet(a, b, one.cuts, other.cuts, slack) for a in firsts for b in seconds)


def _within(cells: list[Cell], room: Box, slack: float) -> list[Cell]:
    """Those whose boxes enter it."""
    (left, right), (bottom, top), (back, front) = room
    found = []
    for one in cells:
        x, y, z = one.box
        level = y[0] + slack < top and bottom + slack < y[1]
        along = z[0] + slack < front and back + slack < z[1]
        if along and level and x[0] + slack < right and left + slack < x[1]:
            found.append(one)
    return found


def _cells_meet(a: Cell, b: Cell, a_cuts: list[Cell], b_cuts: list[Cell], slack: float) -> bool:
    shared = []
    for (a_low, a_high), (b_low, b_high) in zip(a.box, b.box, strict=True):
        low, high = a_low if a_low > b_low else b_low, a_high if a_high < b_high else b_high
        if high - low <= slack:
            return False
        shared.append((low, high))
    return not _lies_in_cuts(shared, ((a, b_cuts), (b, a_cuts)), slack) and _overlap(a, b, slack)


def _lies_in_cuts(
    shared: list[Span], sides: tuple[tuple[Cell, list[Cell]], ...], slack: float
) -> bool:
    """Whether, all along some axis, one of two cells is inside a cut of the other's piece."""
    covers: tuple[list[Span], ...] = ([], [], [])
    for inner, cuts in sides:
        for cut in cuts:
            first, second = ACROSS[cut.axis]
            left, right = shared[first]
            low, high = cut.box[first]
            if left < low - slack or right > high + slack:
                continue
            (bottom, top), (low, high) = shared[second], cut.box[second]
            if low - slack <= bottom and top <= high + slack:
                seen = inner.region if inner.axis == cut.axis else box((left, right), (bottom, top))
                if contains(cut.region, seen, slack):
                    covers[cut.axis].append(cut.box[cut.axis])
    for (reached, end), spans in zip(shared, covers, strict=True):
        if not spans:
            continue
        for low, high in sorted(spans):
            if low <= reached + _SLACK < high + _SLACK:
                reached = high
        if reached >= end - _SLACK:
            return True
    return False


def _overlap(a: Cell, b: Cell, slack: float) -> bool:
    if a.axis == b.axis:
        return overlap(a.region, b.region, slack)
    shadows = []
    for one, other in ((a, b), (b, a)):
        ring = one.region
        if isinstance(ring, Disc) and ring.hole:
            bore = Disc(ring.x, ring.y, ring.hole)
            if contains(bore, footprint(other, one.axis), slack):
                return False
        low, high = other.box[other.axis]
        found = shadow(ring, ACROSS[one.axis].index(other.axis), (low + slack, high - slack))
        if found is None:
            return False
        shadows.append(found)
    (a_low, a_high), (b_low, b_high) = shadows
    return min(a_high, b_high) - max(a_low, b_low) > slack
