"""A long formula on several lines. It breaks at a sign, and the next line repeats it."""

from collections.abc import Iterator
from itertools import accumulate

from mechgen.typeset.boxes import RELATIONS, Atom, Box, Fence, Fraction, Root, Row, Script, Sign
from mechgen.typeset.metrics import box_width, row_width

SIGN_ROOM = 3.0


def break_lines(row: Row, width: float, last_width: float) -> list[Row]:
    """Lines no wider than `width` ems; the last, which has the number beside it, `last_width`."""
    if row_width(row) <= last_width:
        return [row]
    pieces = list(_opened(row, width - SIGN_ROOM, 0))
    lines: list[Row] = []
    while not _fits(pieces, last_width) and (cut := _best_cut(pieces, width)) is not None:
        sign, depth = pieces[cut]
        if sign == Sign("·"):
            sign = Sign("×")
        lines.append((*(box for box, _ in pieces[:cut]), sign))
        repeated = [] if sign == Sign(";") else [(sign, depth)]
        pieces = repeated + pieces[cut + 1 :]
    return [*lines, tuple(box for box, _ in pieces)]


def _opened(row: Row, width: float, depth: int) -> Iterator[tuple[Box, int]]:
    """Boxes with their bracket depth. One too wide for any line is rewritten in one storey."""

    def bracketed(
        body: Row, opening: str = "(", closing: Box | None = None
    ) -> list[tuple[Box, int]]:
        inner = _opened(body, width - 1, depth + 1)
        return [(Atom(opening), depth), *inner, (closing or Atom(")"), depth)]

    for box in row:
        match box if box_width(box) > width else None:
            case Fraction(top=top, bottom=bottom):
                yield from _opened(_as_operand(top), width, depth)
                yield Sign("/"), depth
                yield from _opened(_as_operand(bottom), width, depth)
            case Root(body=body, degree=degree):
                power = (Atom("1"), Atom("/"), Atom(degree or "2"))
                yield from bracketed(body, closing=Script((Atom(")"),), above=power))
            case Fence(body=body, opening="|"):
                yield Atom("abs"), depth
                yield from bracketed(body)
            case Fence(body=body, opening=opening, closing=closing):
                yield from bracketed(body, opening, Atom(closing))
            case Script(base=(Fence() as fence,), above=above):
                body = fence.body if fence.opening == "(" else (fence,)
                yield from bracketed(body, closing=Script((Atom(")"),), above=above))
            case _:
                yield box, depth


def _as_operand(row: Row) -> Row:
    return row if len(row) == 1 and not isinstance(row[0], Fraction) else (Fence(row),)


def _fits(pieces: list[tuple[Box, int]], width: float) -> bool:
    return all(used <= width for used in accumulate(box_width(box) for box, _ in pieces))


def _best_cut(pieces: list[tuple[Box, int]], width: float) -> int | None:
    """The sign to break at, or None when there is nowhere to break."""
    used = 0.0
    costs: dict[int, float] = {}
    for index, (box, depth) in enumerate(pieces):
        used += box_width(box)
        if used > width and costs:
            break
        if isinstance(box, Sign) and index:
            kind = 0 if box.text in RELATIONS else 0.8 if box.text in "+−;∨" else 1.0
            # A line that would hold only a result is better given its numbers too.
            lone = len(pieces) - index < 8 and not any(map(_is_sign, pieces[index + 1 :]))
            # Nor does a line hold only the name of the result.
            named = not costs and box.text == "=" and not _is_sign(pieces[0])
            costs[index] = kind + (0.55 if lone or named else 0) + 0.15 * depth - used / width
    return min(costs, key=costs.__getitem__, default=None)


def _is_sign(piece: tuple[Box, int]) -> bool:
    return isinstance(piece[0], Sign)
