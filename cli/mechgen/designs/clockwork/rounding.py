"""Rounding a worked-out value to one that can be made."""

import math
from collections.abc import Callable

from mechgen.catalog.sizes import normal_size
from mechgen.content.text import lowered
from mechgen.formula import Var
from mechgen.methods.choices import accept_size
from mechgen.sheet import NoDesignError, Sheet

# In millimetres.
SMALLEST_SIZE, LARGEST_SIZE = 0.001, 100_000


def two_digits(value: float, rounding: Callable[[float], int]) -> float:
    """`rounding` is `math.ceil` or `math.floor`."""
    power = math.floor(math.log10(value)) - 1
    return float(f"{rounding(round(value / 10.0**power, 9))}e{power}")


def normal(
    sheet: Sheet,
    name: str,
    letter: str,
    least: float,
    text: str,
    pin: Var | None,
    floor: float,
    why: str = "бо меншу деталь важко виготовити",
) -> Var:
    """The pinned size, or else the next normal one from `least` millimetres, or from `floor`.

    `why` is the reason for the floor.
    """
    if pin:
        return sheet.accept(name, pin, "за завданням")
    if not least < LARGEST_SIZE:
        raise NoDesignError(f"потрібен розмір понад {LARGEST_SIZE // 1000} м ({lowered(text)})")
    size = normal_size(max(least, floor))
    raised = size.millimetres > normal_size(max(least, SMALLEST_SIZE)).millimetres
    return accept_size(sheet, name, letter, size, text, f", {why}" if raised else "")
