"""The line of numbers: a formula as one would key it into a calculator set to degrees.

Every value keeps the digits of its own unit. Where units do not agree, the line shows the
factor that reconciles them: 10³, 60 or π/180. `in_letters` gives the formula with the same factors.
"""

import math
from collections import Counter

from mechgen.formula.arithmetic import INVERSE, KEEP_DIMENSION, TRIGONOMETRIC
from mechgen.formula.calls import Call, Rescale
from mechgen.formula.choices import Total
from mechgen.formula.evaluate import dimension_of, evaluate, leaves
from mechgen.formula.factors import (
    SHARES,
    Added,
    Factor,
    Keyed,
    cancelled,
    factor_parts,
    split_factor,
    times,
)
from mechgen.formula.tree import (
    Changed,
    Expr,
    Leaf,
    Negative,
    Number,
    Pi,
    Power,
    Product,
    Ratio,
    Sum,
    is_zero,
)
from mechgen.formula.variable import Var
from mechgen.problems import BadValueError
from mechgen.units import DEGREE, Unit, round_half_up
from mechgen.units.numbers import DIGITS, round_angle, round_to_digits
from mechgen.units.unit import SEXAGESIMAL

AGREEMENT, ROUGH_AGREEMENT = 1.5e-3, 4.5e-3
MOST_DIGITS = 16
# Up to here, minutes and seconds say as much as decimals would.
MOST_ANGLE_DIGITS = 5
# Coherent systems as the size of each base unit: SI, and the newton-millimetre one.
SYSTEMS: tuple[dict[str, float], ...] = ({}, {"[length]": 1e-3, "[mass]": 1e3})


def substitute(expr: Expr, unit: Unit, digits: int = DIGITS, shown: float | None = None) -> Expr:
    """The plainest line that gives the result in `unit`, as it is printed with `digits`.

    `shown` is the result, if even its whole digits are rounded; infinity, if none is printed.
    """

    def written(system: dict[str, float] | None, least: int) -> tuple[_Line, Expr]:
        line = _Line(system, least)
        return line, line.whole(expr, unit)

    line, numbers = written(None, 0)
    if line.factors:
        tried = [(line, numbers), *(written(system, 0) for system in SYSTEMS)]
        line, numbers = min(tried, key=lambda candidate: candidate[0].factors)
    result = (evaluate(expr) if shown is None else shown) / unit.scale
    for least in range(DIGITS, MOST_DIGITS + 1) if math.isfinite(result) else ():
        keyed, printed = on_calculator(numbers), round_half_up(result, digits)
        if agrees(expr, keyed, printed, digits, short=line.looks_exact):
            break
        line, numbers = written(line.system, least)
    return cancelled(numbers) if line.factors else numbers


def on_calculator(expr: Expr, rounded: Changed = None) -> float:
    """NaN if rounding left a zero divisor or a negative under a root."""
    try:
        return expr.evaluate(rounded)
    except BadValueError:
        return math.nan


def last_places(keyed: float, printed: float, digits: int) -> float:
    """By how many units of its last digit a printed result differs from a calculator's."""
    if not printed:
        return math.inf if keyed else 0
    place = 10.0 ** (math.floor(math.log10(abs(printed))) + 1 - digits)
    if place > 1 and abs(printed) < 1e6 and printed % place:  # its whole digits are all shown
        place = 1
    return math.floor(abs(keyed - printed) / place + 0.499999)


def agrees(expr: Expr, keyed: float, printed: float, digits: int, *, short: bool) -> bool:
    """Whether a line re-adds. In a `short` one no value has more than three digits."""
    if math.isnan(keyed):
        return False
    if not (off := last_places(keyed, printed, digits)):
        return True
    # A sum, which anyone adds up in their head, may be one off in its last digit.
    if isinstance(expr, Sum) and all(isinstance(term, Leaf) for term in expr.terms) and printed:
        if off > 1:
            return False
    # Rounded values that look exact must give the very result: no «60/12 = 4,998».
    elif short and math.isclose(round_to_digits(keyed, 3), keyed):
        return False
    # An estimate's line may be as rough as its result, so that no value gains digits for it.
    rough = digits < DIGITS
    tolerance = ROUGH_AGREEMENT if rough else AGREEMENT * 10.0 ** (DIGITS - digits)
    return math.isclose(keyed, printed, rel_tol=tolerance)


def is_constant(expr: Expr) -> bool:
    letters = (getattr(leaf, "letter", None) or leaf for leaf in leaves(expr))
    return all(isinstance(leaf, Number | Keyed | Pi) for leaf in letters)


class _Line:
    """A formula's line of numbers.

    `express(node, scale)` is a tree of numbers that, times `scale`, is the node's value.

    Each value has its own digits, and no fewer than `digits`.
    """

    def __init__(
        self, system: dict[str, float] | None, digits: int, as_fractions: bool = False
    ) -> None:
        self.system = system
        self.digits = digits
        self.factors = 0.0
        # Whether every value so far is shown with three digits or fewer.
        self.looks_exact = True
        self._scales: dict[Expr, float] = {}
        # Unless the result is a share too, 47,5 % is keyed as 0,475.
        self._as_fractions = as_fractions

    def whole(self, expr: Expr, unit: Unit) -> Expr:
        """A share that is found from other values ends in «·100 %»."""
        self._as_fractions = not unit.text.startswith(SHARES)
        numbers = self.express(expr, unit.scale, unit.in_degrees)
        if unit.text not in SHARES or not self.factors:
            return numbers
        self.factors = 0
        return Product((self.express(expr, 1), Factor(round(1 / unit.scale), sign=unit.text)))

    def scale(self, node: Expr) -> float:
        """The scale in which the node needs no factor of its own."""
        if node not in self._scales:
            self._scales[node] = self._find_scale(node)
        return self._scales[node]

    def _find_scale(self, node: Expr) -> float:
        match node:
            case Leaf(unit=unit):
                if self._as_fractions and unit.text.startswith(SHARES):
                    return unit.scale / (1e-2 if unit.text[0] == "%" else 1e-3)
                if self.system is None or unit.in_degrees:
                    return unit.scale
                return math.prod(math.pow(self.system.get(b, 1), p) for b, p in unit.dimension)
            case Product(factors=factors):
                return math.prod(map(self.scale, factors))
            case Ratio(top=top, bottom=bottom):
                return self.scale(top) / self.scale(bottom)
            case Power(exponent=exponent):
                return float(self._base_scale(node) ** evaluate(exponent))
            case Rescale(unit=unit, power=power):
                return unit.scale if power > 0 else 1.0
            case Call(function=function) if function not in KEEP_DIMENSION:
                return DEGREE.scale if function in INVERSE else 1.0
        scales = Counter(self.scale(term) for term in node.children if not is_zero(term))
        return scales.most_common(1)[0][0] if scales else 1.0

    def _base_scale(self, node: Power) -> float:
        own, power = self.scale(node.base), evaluate(node.exponent)
        if abs(power * math.log10(own)) > 60:
            return 1.0
        if not is_constant(node.exponent) and not dimension_of(node.base):
            return 1.0
        return own if power.is_integer() or split_factor(own**power) else 1.0

    def express(self, node: Expr, scale: float, angle: bool = False) -> Expr:
        match node:
            case Pi():
                return self._convert(node, 1 / scale, angle)
            case Leaf():
                return self._leaf(node, scale, angle)
            case Sum():
                if not self._shares_a_factor(node, scale):
                    return self._sum(node, scale, angle)
            case Negative(operand=operand):
                return Negative(self.express(operand, scale, angle))
            case Call(function=function, arguments=arguments) if function in KEEP_DIMENSION:
                return Call(function, tuple(self.express(a, scale, angle) for a in arguments))
            case Product(factors=(*others, Power(base=base, exponent=exponent) as root)) if (
                _is_root(exponent) and dimension_of(base) and not self._in_thousands(node, scale)
            ):
                # The 10³ that N·m needs stands under a cube root, not as a 10 after it.
                own = [self.express(factor, self.scale(factor), angle) for factor in others]
                rest = math.prod(map(self.scale, others))
                return Product((*own, self.express(root, scale / rest)))
            case Power(base=base, exponent=exponent) if _is_root(exponent) and dimension_of(base):
                under_root = scale ** round(1 / evaluate(exponent))
                return Power(self.express(base, under_root), self.express(exponent, 1))
            case Power(base=base, exponent=Number(value=2) as two) if self._in_millions(
                node, scale
            ):
                return Power(self.express(base, math.sqrt(scale)), two)
        return self._convert(self._as_it_is(node, angle), self.scale(node) / scale, angle)

    def _in_thousands(self, node: Expr, scale: float) -> bool:
        """Whether the node's power of ten, if it needs one, is that of a usual prefix."""
        split = split_factor(self.scale(node) / scale)
        return split is None or split[1:] != (0, 0) or split[0] % 3 == 0

    def _in_millions(self, node: Expr, scale: float) -> bool:
        """Whether a square needs a 10⁶, which reads better as a 10³ inside it."""
        return split_factor(self.scale(node) / scale) in ((6, 0, 0), (-6, 0, 0))

    def _sum(self, node: Sum, scale: float, angle: bool) -> Sum:
        terms = tuple(self.express(term, scale, angle) for term in node.terms)
        if not isinstance(node, Total):
            return Sum(terms)
        general = _Line(self.system, self.digits, self._as_fractions)
        return Added(terms, cancelled(general.express(node.general, scale, angle)))

    def _shares_a_factor(self, node: Sum, scale: float) -> bool:
        """Whether one factor outside the brackets serves every term."""
        return not any(math.isclose(self.scale(term), scale) for term in node.terms)

    def _as_it_is(self, node: Expr, angle: bool) -> Expr:
        def own(child: Expr) -> Expr:
            return self.express(child, self.scale(child), angle)

        match node:
            case Sum():
                return self._sum(node, self.scale(node), angle)
            case Product(factors=factors):
                return Product(tuple(map(own, factors)))
            case Ratio(top=top, bottom=bottom):
                return Ratio(own(top), own(bottom))
            case Power(base=base, exponent=exponent):
                return Power(self.express(base, self._base_scale(node)), self.express(exponent, 1))
            case Rescale(operand=operand, unit=unit, power=power):
                return self.express(operand, 1.0 if power > 0 else unit.scale)
            case Call(function=function, arguments=(argument, *decimals)):
                turning = function in TRIGONOMETRIC
                inner = self.express(argument, DEGREE.scale if turning else 1.0, turning)
                return Call(function, (inner, *decimals), degrees=True)
        raise TypeError(node)

    def _leaf(self, leaf: Leaf, scale: float, angle: bool) -> Expr:
        if isinstance(leaf, Number) and not leaf.unit.text and math.isclose(scale, 1):
            if self.digits <= leaf.digits or round_half_up(leaf.value, leaf.digits) == leaf.value:
                return leaf
            return Keyed(leaf.value, shown_digits=self.digits, letter=leaf)
        if math.isnan(leaf.value):  # the general term of a sum has letters only
            return self._convert(leaf, leaf.unit.scale / scale, angle)
        digits = max(self.digits, leaf.digits)
        number = leaf.shown_number if isinstance(leaf, Var) and not self.digits else leaf.number
        shown, factor = round_half_up(number, digits), leaf.unit.scale / scale
        self.looks_exact &= _is_short(shown)
        sign = "°" if angle and leaf.unit.in_degrees and math.isclose(factor, 1) else ""
        if leaf.unit.text in SEXAGESIMAL and sign and self.digits <= MOST_ANGLE_DIGITS:
            shown = round_angle(leaf.number, seconds=leaf.unit.text.endswith("″"))
            return Keyed(shown, sign=leaf.unit.text, letter=leaf)
        # 47,5 % is 0,475 in any formula, and a constant with a unit needs no factor beside it.
        share = leaf.unit.text.startswith(SHARES) and factor < 1
        split = split_factor(factor)
        if is_zero(leaf) or (split and split[1:] == (0, 0) and (share or _is_measure(leaf))):
            shown, factor = round_half_up(shown * factor, digits), 1.0
        return self._convert(
            Keyed(shown, shown_digits=digits, sign=sign, letter=leaf), factor, angle
        )

    def _convert(self, numbers: Expr, factor: float, angle: bool) -> Expr:
        if math.isclose(factor, 1):
            return numbers
        self.factors += 1
        above, below = factor_parts(factor, angle, isinstance(numbers, Ratio))
        if isinstance(numbers, Ratio):
            return Ratio(times(numbers.top, above), times(numbers.bottom, below))
        top = times(numbers, above)
        # Of two lines with as many factors, the one with fewer storeys reads better.
        if below and isinstance(numbers, Keyed):
            self.factors += 0.1
        return Ratio(top, times(below[0], below[1:])) if below else top


def _is_measure(leaf: Leaf) -> bool:
    return isinstance(leaf, Number) and bool(leaf.unit.text)


def _is_short(number: float) -> bool:
    return round_to_digits(number, 3) == number


def _is_root(exponent: Expr) -> bool:
    return is_constant(exponent) and any(
        math.isclose(evaluate(exponent), 1 / degree) for degree in (2, 3, 4)
    )
