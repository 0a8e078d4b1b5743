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


def noted_digits(number: float) -> int | None:
    digits = _DIGITS.get()
    return digits(number) if digits else None


def label_number(number: float) -> str:
    return format_number(number, noted_digits(number) or USUAL_DIGITS)
