"""A typeset row with some of its symbols replaced."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace

from mechgen.typeset.boxes import Box, Fence, Fraction, Overline, Root, Row, Script

# A figure's function takes its data alone, so its labels learn of other symbols in this way.
_IN_FIGURE: ContextVar[Mapping[Row, Row] | None] = ContextVar("symbols", default=None)


@contextmanager
def labelled_with(symbols: Mapping[Row, Row]) -> Iterator[None]:
    """The figures that are drawn within it print these symbols."""
    token = _IN_FIGURE.set(symbols)
    try:
        yield
    finally:
        _IN_FIGURE.reset(token)


def in_label(row: Row) -> Row:
    symbols = _IN_FIGURE.get()
    return renamed(row, symbols) if symbols else row


def renamed(row: Row, symbols: Mapping[Row, Row]) -> Row:
    """`symbols` has those that stay too, so that the t of Δt is not taken for a t of its own."""
    lengths = sorted({len(symbol) for symbol in symbols}, reverse=True)
    done: list[Box] = []
    place = 0
    while place < len(row):
        pieces = (row[place : place + length] for length in lengths)
        found = next(((one, new) for one in pieces if (new := _replaced(one, symbols))), None)
        done += found[1] if found else (_inside(row[place], symbols),)
        place += len(found[0]) if found else 1
    return tuple(done)


def _replaced(piece: Row, symbols: Mapping[Row, Row]) -> Row:
    """What stands for a symbol, or for a power of one; nothing if the piece is neither."""
    if piece in symbols:
        return symbols[piece]
    *start, last = piece
    if not (isinstance(last, Script) and last.above):
        return ()
    lowered = (replace(last, above=()),) if last.below else last.base
    new = symbols.get((*start, *lowered))
    if new is None:
        return ()
    if isinstance(end := new[-1], Script) and not end.above:
        return (*new[:-1], replace(end, above=last.above))
    return (*new[:-1], Script((end,), above=last.above))


def _inside(box: Box, symbols: Mapping[Row, Row]) -> Box:
    match box:
        case Fraction(top=top, bottom=bottom):
            return Fraction(renamed(top, symbols), renamed(bottom, symbols))
        case Root(body=body) | Fence(body=body) | Overline(body=body):
            return replace(box, body=renamed(body, symbols))
        case Script(base=base, above=above):
            inner = renamed(base, symbols) if isinstance(base[0], Fence) else base
            return replace(box, base=inner, above=renamed(above, symbols))
    return box
