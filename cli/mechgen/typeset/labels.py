"""Numbers on a figure, with the digits that the text around it gives them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from mechgen.units import format_number

USUAL_DIGITS = 3
# A figure's function takes its data alone, so its labels learn of the note's digits in this way.
_DIGITS: ContextVar[Callable[[float], int | None] | None] = ContextVar("digits", default=None)


@contextmanager
def numbered_with(digits: Callable[[float], int | None]) -> Iterator[None]:
    """`digits` gives those of a number that the text prints, and None for any other."""
    token = _DIGITS.set(digits)
    try:
        yield
    finally:
        _DIGITS.reset(token)


def label_number(number: float) -> str:
    digits = _DIGITS.get()
    return format_number(number, (digits and digits(number)) or USUAL_DIGITS)
