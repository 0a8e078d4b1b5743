"""The numbers of a printed line, and the factors in it that only reconcile units."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product, takewhile

from mechgen.formula.choices import Total
from mechgen.formula.evaluate import rewritten
from mechgen.formula.tree import PI, Expr, Leaf, Number, Pi, Power, Product, Ratio, Sum
from mechgen.units import DEGREE, round_half_up
from mechgen.units.numbers import DIGITS


@dataclass(eq=False)
class Keyed(Leaf):
    """A number exactly as printed. Its `sign`, such as ° or %, only tells the reader what it is.

    `letter` is what stands in its place in the formula.
    """

    shown_digits: int = DIGITS
    sign: str = ""
    letter: Leaf | None = None


class Factor(Keyed):
    """A number that is in the line only for the sake of its units."""


@dataclass(eq=False)
class Added(Sum):
    """The numbers of a sum over lists, and the `general` term that its formula shows."""

    general: Expr

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        return Added(tuple(children), self.general)


# The π of π/180, as against a π of the formula itself.
_HALF_TURN = Pi(math.pi)
_GATHERED = (30, 60, 90, 120, 180, 360, 3600, 10800, 21600)
MINUTES_IN_TURN = 21600
SHARES = ("%", "‰")


@lru_cache(maxsize=512)
def split_factor(factor: float) -> tuple[int, int, int] | None:
    """Powers of 10, 60 and π/180 that multiply to the factor, if there are such."""
    for degrees, sixties in product((0, 1, -1, 2, -2), (0, 1, -1, 2, -2, 3, -3)):
        tens = math.log10(factor / 60.0**sixties / DEGREE.scale**degrees)
        if abs(tens - round(tens)) < 1e-9:
            return round(tens), sixties, degrees
    return None


def _raised(base: Expr, power: int) -> Expr:
    return base if power == 1 else Power(base, Keyed(power))


def times(first: Expr, rest: list[Expr]) -> Expr:
    return Product((first, *rest)) if rest else first


def factor_parts(factor: float, angle: bool, has_bottom: bool) -> tuple[list[Expr], list[Expr]]:
    """What the factor puts above and below the bar of a fraction."""
    split = split_factor(factor)
    if split is None:
        size = [Factor(round_half_up(max(factor, 1 / factor), 6), shown_digits=6)]
        return ([*size], []) if factor > 1 else ([], [*size])
    tens, sixties, degrees = split
    above: list[Expr] = []
    below: list[Expr] = []
    if degrees:
        straight = Factor(180, sign="°" if angle and degrees < 0 else "")
        (above if degrees > 0 else below).append(_raised(_HALF_TURN, abs(degrees)))
        (below if degrees > 0 else above).append(_raised(straight, abs(degrees)))
    if sixties:
        (above if sixties > 0 else below).append(Factor(60 ** abs(sixties), shown_digits=6))
    if tens < 0 and (below or has_bottom):
        below.append(_raised(Factor(10), -tens))
    elif tens:
        above.append(_raised(Factor(10), tens))
    return above, below


def cancelled(line: Expr) -> Expr:
    """The line as an engineer writes it: 80/6, where the units gave 80·π·60/(2·π·180)."""
    return rewritten(line, _cancelled)


def in_letters(line: Expr) -> Expr:
    """The formula that a line of numbers follows term by term, with the same factors."""
    return rewritten(line, _letter)


def _letter(node: Expr) -> Expr:
    if isinstance(node, Added):
        return Total(node.terms, in_letters(node.general))
    return node.letter if isinstance(node, Keyed) and node.letter else node


def _cancelled(node: Expr) -> Expr:
    if not isinstance(node, Product | Ratio):
        return node
    whole = node.children if isinstance(node, Ratio) else (node, Product(()))
    top, bottom = map(_factors, whole)
    if not any(isinstance(_base(one), Factor) and not _is_share(one) for one in (*top, *bottom)):
        return node
    turning = PI in (*top, *bottom)
    if any(_base(one) is _HALF_TURN for one in (*top, *bottom)):
        _gather_pi(top, bottom)
    _gather_coefficients(top, bottom, (2, 60, 180, 360) if turning else (60, 180, 360))
    for own in (top, bottom):
        if len(own) > 1:
            own[:] = [one for one in own if _constant(one) != 1]
        own.sort(key=_is_power_of_ten)
    above = times(top[0], top[1:]) if top else Keyed(1)
    return Ratio(above, times(bottom[0], bottom[1:])) if bottom else above


def _factors(expr: Expr) -> list[Expr]:
    if isinstance(expr, Product):
        return [inner for factor in expr.factors for inner in _factors(factor)]
    return [expr]


def _base(expr: Expr) -> Expr:
    return expr.base if isinstance(expr, Power) else expr


def _is_share(expr: Expr) -> bool:
    return isinstance(expr, Factor) and expr.sign in SHARES


def _is_power_of_ten(expr: Expr) -> bool:
    return isinstance(base := _base(expr), Factor) and base.value == 10


def _constant(expr: Expr) -> float | None:
    """The number that a factor is in the letters too."""
    if isinstance(expr, Keyed) and isinstance(expr.letter, Number):
        return expr.value if expr.letter.unit.text in ("", "°") else None
    return expr.value if isinstance(expr, Number | Factor) else None


def _gather_pi(top: list[Expr], bottom: list[Expr]) -> None:
    """One power of π for all of them, after the constants that lead its side."""
    power = 0
    for side, sign in ((top, 1), (bottom, -1)):
        for one in [one for one in side if isinstance(_base(one), Pi)]:
            exponent = one.exponent.evaluate() if isinstance(one, Power) else 1.0
            if exponent == int(exponent):
                power += sign * int(exponent)
                side.remove(one)
    if power:
        side = top if power > 0 else bottom
        side.insert(sum(1 for _ in takewhile(_constant, side)), _raised(_HALF_TURN, abs(power)))


def _gather_coefficients(top: list[Expr], bottom: list[Expr], own: Sequence[int]) -> None:
    """The 60 and 180 of the units take in those `own` numbers of a formula: 2·π/60 is π/30."""
    if not any(isinstance(one, Factor) and one.value in _GATHERED for one in (*top, *bottom)):
        return
    ratio, sign = Fraction(1), ""
    for side, power in ((top, 1), (bottom, -1)):
        for one in list(side):
            if _constant(one) not in (_GATHERED if isinstance(one, Factor) else own):
                continue
            ratio *= Fraction(_constant(one) or 1) ** power
            sign = sign or (one.sign if isinstance(one, Factor) else "")
            side.remove(one)
    # Half a turn in minutes of arc is no number that a reader knows; a whole turn is.
    two = next((one for one in top if _constant(one) == 2), None)
    if two and ratio.numerator == MINUTES_IN_TURN / 2:
        top.remove(two)
        ratio *= 2
    if ratio.numerator > 1:
        turn = ratio.numerator in (90, 180, 360)
        top.insert(0, Factor(ratio.numerator, shown_digits=6, sign=sign if turn else ""))
    if ratio.denominator > 1:
        bottom.insert(0, Factor(ratio.denominator, shown_digits=6))
