"""The numbers of a printed line, and the factors in it that only reconcile units."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from mechgen.formula.evaluate import rewritten
from mechgen.formula.tree import PI, Expr, Leaf, Number, Pi, Power, Product, Ratio
from mechgen.units import DEGREE, round_half_up
from mechgen.units.numbers import DIGITS


@dataclass(eq=False)
class Keyed(Leaf):
    """A number exactly as printed. Its `sign`, such as ° or %, only tells the reader what it is."""

    shown_digits: int = DIGITS
    sign: str = ""


class Factor(Keyed):
    """A number that is in the line only for the sake of its units."""


# The π of π/180, as against a π of the formula itself.
_HALF_TURN = Pi(math.pi)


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
    """The line as an engineer writes it: 80·60/360, where the units gave 80·π·60/(2·π·180)."""
    return rewritten(line, _cancelled)


def _factors(expr: Expr) -> list[Expr]:
    if isinstance(expr, Product):
        return [inner for factor in expr.factors for inner in _factors(factor)]
    return [expr]


def _cancelled(node: Expr) -> Expr:
    if not isinstance(node, Ratio):
        return node
    top, bottom = _factors(node.top), _factors(node.bottom)
    count = len(top) + len(bottom)
    for own, other in ((top, bottom), (bottom, top)):
        if _HALF_TURN in own and PI in other:
            own.remove(_HALF_TURN)
            _full_turn(other)
        for factor in [factor for factor in own if isinstance(factor, Factor)]:
            if twin := next((one for one in other if _is_constant(one, factor.value)), None):
                own.remove(factor)
                other.remove(twin)
    if _HALF_TURN in top and (place := _place_of_pi(top)) is not None:
        own_pi = top[place]
        power = own_pi.exponent.evaluate() if isinstance(own_pi, Power) else 1
        top[place] = Power(PI, Keyed(power + 1))
        top.remove(_HALF_TURN)
    if any(isinstance(factor, Factor) for factor in top):
        top = [one for one in top if not (isinstance(one, Number) and one.value == 1)]
    if len(top) + len(bottom) == count:
        return node
    above = times(top[0], top[1:]) if top else Keyed(1)
    return Ratio(above, times(bottom[0], bottom[1:])) if bottom else above


def _place_of_pi(factors: list[Expr]) -> int | None:
    """Of the formula's own π, or a power of it."""
    bases = [one.base if isinstance(one, Power) else one for one in factors]
    return bases.index(PI) if PI in bases else None


def _is_constant(expr: Expr, value: float) -> bool:
    return isinstance(expr, Number | Factor) and expr.value == value


def _full_turn(factors: list[Expr]) -> None:
    """Strike π out; 2·π·180 becomes 360."""
    place = factors.index(PI)
    del factors[place]
    straight = next((f for f in factors if isinstance(f, Factor) and f.value == 180), None)
    if straight and place and _is_constant(factors[place - 1], 2):
        factors[place - 1] = Factor(360, sign=straight.sign)
        factors.remove(straight)
