"""A named value, and the digits that it deserves."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace

from mechgen.formula.tree import Expr, Leaf, Negative, Ratio, Sum
from mechgen.sources import Source
from mechgen.units import Quantity, Unit, parse_unit
from mechgen.units.numbers import DIGITS, digits_of, round_half_up, round_to_digits

_LENGTH, _TIME = parse_unit("м").dimension, parse_unit("с").dimension
_MASS, _FREQUENCY = parse_unit("кг").dimension, parse_unit("1/с").dimension
_MONEY = parse_unit("грн").dimension[0][0]
# In metres. A size that is a whole number of these came out exactly, and is shown whole.
FINEST_SIZE = 1e-7
MOST_SIZE_DIGITS = 7
# An estimate has one digit fewer, unless that moves it by more than this share.
ROUGH_DIGITS, ROUGH_ERROR = 3, 2e-3
LONG_LIFE = 1e4
_MILLIMETRE, _HUNDREDTH = 1e-3, 1e-5
_GEAR_RATIO = re.compile(r"[iuU](?![A-Za-z])")


@dataclass(eq=False)
class Var(Leaf):
    """A named value. `formula` is what it was computed from, if anything."""

    symbol: str = ""
    text: str = ""
    key: str = ""
    # Its whole tree would make the repr enormous.
    formula: Expr | None = field(default=None, repr=False)
    source: Source | None = None
    assumed: bool = False
    # The significant digits that its author asked for.
    shown_digits: int = 0
    # Why an accepted value is what it is, in words that follow it: «для спокійного навантаження».
    reason: str = ""
    # In SI. A note says of a larger value only that it exceeds this: its digits would mean nothing.
    ceiling: float = math.inf

    @property
    def endless(self) -> bool:
        return self.value > self.ceiling

    @property
    def measured(self) -> bool:
        """Whether it is a computed physical quantity, so that even its whole digits may go."""
        dimension, size = self.unit.dimension, abs(self.number)
        if self.exact or not 10**DIGITS <= size < math.inf or abs(size - round(size)) < 1e-6:
            return False
        return bool(dimension) and dimension != _LENGTH and _MONEY not in dict(dimension)

    @property
    def digits(self) -> int:
        if self.shown_digits:
            return self.shown_digits
        if self.exact:
            return digits_of(self.number)
        origin = self.origin
        return origin.shown_digits or _meaningful_digits(self, origin.formula)

    @property
    def shown_number(self) -> float:
        """The number to print: 31 590 об/хв, but 31 588 грн."""
        rounded = self.shown_digits or self.measured
        return round_to_digits(self.number, self.digits) if rounded else self.number

    def format(self, digits: int | None = None) -> str:
        if digits in (None, self.digits):
            return Quantity(self.shown_number, self.unit).format(self.digits)
        if digits and self.measured:
            return Quantity(round_to_digits(self.number, digits), self.unit).format(digits)
        return super().format(digits)

    def __int__(self) -> int:
        return round(self.value)

    def named(self, symbol: str, text: str = "") -> Var:
        """The same value under another symbol."""
        return replace(self, symbol=symbol, text=text or self.text, formula=self)

    def shown_in(self, unit: str | Unit) -> Var:
        """The same value in another unit; turns and radians convert."""
        target = parse_unit(unit) if isinstance(unit, str) else unit
        gain = self.unit.radians_to(target)
        formula = self if gain == 1 else self * gain
        return replace(self, value=self.to(target) * target.scale, unit=target, formula=formula)

    @property
    def origin(self) -> Var:
        """The variable that this one only renames or refers to."""
        var = self
        while isinstance(var.formula, Var):
            var = var.formula
        return var


def deserved_digits(var: Var) -> int:
    """The digits that a note gives a value, by its kind: 684 МПа, 0,083 мм, but 3,545 мм."""
    origin, size, digits = var.origin, abs(var.number), var.digits
    typed = var.exact and math.isclose(round_half_up(size, digits), size, rel_tol=1e-12)
    if typed or var.shown_digits or origin.shown_digits or not 0 < size < math.inf:
        return digits
    terms = _plain_terms(origin.formula)
    if digits > DIGITS or (terms and all(term.exact for term in terms)):
        return digits
    return digits if _is_geometry(var) or _is_reckoned(var) else min(digits, ROUGH_DIGITS)


def _is_geometry(var: Var) -> bool:
    """Sizes and angles go to hundredths; a size with an exact correction stays whole."""
    formula = var.origin.formula
    # A size that follows from loads is as rough as they are.
    drawn = formula is None or all(one.unit.dimension in ((), _LENGTH) for one in _leaves(formula))
    if var.unit.in_degrees:
        return drawn and abs(var.number) >= 10
    if var.unit.dimension != _LENGTH or var.unit.scale < _MILLIMETRE:
        return False
    size, hundredths = abs(var.value) / _MILLIMETRE, var.value / _HUNDREDTH
    whole = math.isclose(hundredths, round(hundredths))
    nominal = isinstance(formula, Sum) and isinstance(formula.terms[0], Leaf)
    added = formula is not None and nominal and all(leaf.exact for leaf in _leaves(formula))
    return whole or (size >= 10 and drawn) or (size >= 1 and added)


def _leaves(expr: Expr) -> list[Leaf]:
    if isinstance(expr, Leaf):
        return [expr]
    return [leaf for child in expr.children for leaf in _leaves(child)]


def _is_reckoned(var: Var) -> bool:
    """Money, counts and gear ratios are no estimates; of a number near 1 only the rest matters."""
    size = abs(var.number)
    counted = not var.unit.dimension and math.isclose(size, round(size))
    if 1e3 <= size < (1e6 if counted else 1e4) and var.unit.dimension in ((), _FREQUENCY):
        return True
    if var.unit.text:
        return _MONEY in dict(var.unit.dimension)
    return bool(_GEAR_RATIO.match(var.symbol)) or round_half_up(var.number, ROUGH_DIGITS) == 1


def _meaningful_digits(var: Var, formula: Expr | None) -> int:
    """Digits for a computed value: 119,964 мм for a limit size, and 0,344 for an efficiency."""
    number = var.number
    if not number or not math.isfinite(number):
        return DIGITS
    terms = _plain_terms(formula)
    if var.unit.dimension == _LENGTH:
        steps = var.value / FINEST_SIZE
        if abs(steps - round(steps)) < 1e-6 * min(1, abs(steps)):
            return digits_of(number)
        return _size_digits(var, terms)
    if terms and all(term.exact for term in terms):
        return digits_of(number)
    efficiency = var.symbol.startswith(("eta", "η")) and not var.unit.dimension
    weighed = var.unit.dimension == _MASS and formula is None
    estimate = efficiency or var.unit.text in ("%", "′") or weighed
    timed = var.unit.dimension == _TIME and (number >= LONG_LIFE or var.value < 1)
    turned = var.unit.text == "°" and isinstance(formula, Ratio)
    rough = estimate or timed or turned
    if rough and math.isclose(round_half_up(number, ROUGH_DIGITS), number, rel_tol=ROUGH_ERROR):
        return DIGITS if round_half_up(number, ROUGH_DIGITS) == 1 else ROUGH_DIGITS
    return DIGITS


def _plain_terms(formula: Expr | None) -> list[Leaf]:
    """The terms of a formula that only adds and subtracts values."""
    if not isinstance(formula, Sum):
        return []
    terms = [term.operand if isinstance(term, Negative) else term for term in formula.terms]
    leaves = [term for term in terms if isinstance(term, Leaf)]
    return leaves if len(leaves) == len(terms) else []


def _size_digits(var: Var, terms: list[Leaf]) -> int:
    """A nominal size with a small correction keeps two digits of the correction."""
    nominal = max(terms, key=lambda term: abs(term.value), default=None)
    if nominal is None or not nominal.exact or var.value == nominal.value:
        return DIGITS
    correction = abs(var.number - nominal.value / var.unit.scale)
    needed = math.floor(math.log10(abs(var.number))) - math.floor(math.log10(correction)) + 2
    return max(DIGITS, min(needed, MOST_SIZE_DIGITS))
