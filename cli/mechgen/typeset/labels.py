"""Numbers on a figure, with the digits that the text around it gives them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

from mechgen.units import format_number

USUAL_DIGITS = 3
# Gives a number as the text prints it, with its digits; None for one that the text lacks.
Noted: TypeAlias = Callable[[float], tuple[float, int] | None]
# A figure's function takes its data alone, so its labels learn of the note's digits in this way.
_DIGITS: ContextVar[Noted | None] = ContextVar("digits", default=None)


@contextmanager
def numbered_with(digits: Noted) -> Iterator[None]:
    """The figures that are drawn within it print their numbers so."""
    token = _DIGITS.set(digits)
    try:
        yield
    finally:
        _DIGITS.reset(token)


def as_noted(number: float) -> tuple[float, int] | None:
    digits = _DIGITS.get()
    return digits(number) if digits else None


def label_number(number: float) -> str:
    return format_number(*as_noted(number) or (number, USUAL_DIGITS))
