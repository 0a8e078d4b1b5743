"""Whole printed lines: a step with its numbers and result, a condition with its sides."""

import math
from collections.abc import Sequence
from itertools import chain, pairwise

from mechgen.formula import Condition, Expr, Var, equal
from mechgen.formula.arithmetic import OPPOSITE, holds
from mechgen.formula.calls import Call, Rescale, seen
from mechgen.formula.choices import Total, settled
from mechgen.formula.evaluate import nodes, rewritten
from mechgen.formula.factors import SHARES, Factor, in_letters
from mechgen.formula.solution import Solution
from mechgen.formula.substitute import MOST_DIGITS, on_calculator, substitute
from mechgen.formula.tree import Leaf, Number, Power
from mechgen.typeset.boxes import Atom, Gap, Row, Sign
from mechgen.typeset.compose import compose, number_row, quantity_row
from mechgen.units import Unit, round_half_up
from mechgen.units.numbers import DIGITS, round_to_digits

# A sum over a longer list is given in letters, and its items stay among the data.
MOST_TERMS = 30


def _worked(expr: Expr, value: float, unit: Unit, digits: int) -> Row:
    """`formula = numbers = result`, without the parts that would repeat their neighbour."""
    expr = settled(expr)
    result = quantity_row(value, unit, digits)
    if isinstance(seen(expr), Number):
        return result
    if isinstance(seen(expr), Leaf):
        return (*compose(expr), Sign("="), *result)
    line = substitute(expr, unit, digits, value)
    row = formula = compose(in_letters(line))
    if not any(isinstance(node, Total) and len(node.terms) > MOST_TERMS for node in nodes(expr)):
        numbers = compose(line)
        if numbers not in (formula, result, number_row(value / unit.scale, digits)):
            row += (Sign("="), *numbers)
    # A result of one or two digits may be visibly off what its numbers give.
    printed = round_half_up(value / unit.scale, digits)
    near = digits > 2 or math.isclose(on_calculator(line), printed)
    return (*row, Sign("=" if near else "≈"), *result)


def unit_factor(var: Var) -> Row:
    """A 10³ or the like that a variable's line has and its own formula lacks, if any."""
    formula = settled(var.formula or var)
    if isinstance(formula, Solution) or isinstance(seen(formula), Leaf):
        return ()
    line = substitute(formula, var.unit, shown=math.inf)
    powers = (one for one in nodes(line) if isinstance(one, Power) and isinstance(one.base, Factor))
    others = (one for one in nodes(line) if isinstance(one, Factor) and one.sign not in SHARES)
    return next(map(compose, chain(powers, others)), ())


def letters_row(expr: Expr, unit: Unit) -> Row:
    """A formula as its line begins: in letters, with the factors that its units need."""
    expr = settled(expr)
    return compose(expr if isinstance(seen(expr), Leaf) else in_letters(substitute(expr, unit)))


def _unrounded(expr: Expr) -> Expr | None:
    """The formula without the `round` that is its last operation, if it has one."""
    match expr:
        case Rescale(operand=operand) if (inner := _unrounded(operand)) is not None:
            return expr.rebuilt([inner])
        case Call(function="round", arguments=(operand, *_)):
            return operand
    return None


def _misleads(shown: float, number: float) -> bool:
    """Whether the shown number ends in a 5 that it only reached by being rounded up."""
    return f"{shown:.14g}".endswith("5") and holds(abs(shown), ">", abs(number))


def _rounded(var: Var, formula: Expr) -> Row:
    """«143/5 = 28,6 ≈ 29», with enough digits to tell 28,4999 from a half."""
    value, digits = formula.evaluate(), var.digits
    number = value / var.unit.scale
    while digits < MOST_DIGITS and _misleads(round_half_up(number, digits), number):
        digits += 1
    row = _worked(formula, value, var.unit, digits)
    if holds(value, "=", var.value):
        return row
    return (*row, Sign("≈"), *quantity_row(var.value, var.unit, var.digits))


def _at_root(solution: Solution, root: Var) -> Condition:
    """The equation with its root for the unknown, so that an `if` takes the right branch."""

    def known(node: Expr) -> Expr:
        return root if node is solution.unknown else node

    return equal(rewritten(solution.left, known), rewritten(solution.right, known))


def step_row(var: Var) -> Row:
    formula = settled(var.formula or Number(var.value, var.unit))
    start = (*compose(var), Sign("="))
    shown = var.shown_number * var.unit.scale
    if isinstance(formula, Solution):
        equation = requirement_row(_at_root(formula, var))
        result = quantity_row(shown, var.unit, var.digits)
        return (*equation, Atom(","), Gap(), Gap(), Atom("звідки"), Gap(), Gap(), *start, *result)
    if var.endless:
        line = substitute(formula, var.unit, shown=math.inf)
        worked = (*compose(in_letters(line)), Sign("="), *compose(line))
        return (*start, *worked, Sign(">"), *quantity_row(var.ceiling, var.unit, DIGITS))
    if (unrounded := _unrounded(formula)) is not None:
        return (*start, *_rounded(var, unrounded))
    return (*start, *_worked(formula, shown, var.unit, var.digits))


def requirement_row(condition: Condition) -> Row:
    """The condition in symbols."""
    row = compose(condition.sides[0])
    for sign, side in zip(condition.signs, condition.sides[1:], strict=True):
        row += (Sign(sign), *compose(side))
    return row


def side_digits(condition: Condition, own: Sequence[int] = ()) -> list[int]:
    """Digits for each side: enough that different sides do not print alike."""
    values, unit = condition.values, condition.unit
    numbers = [value / unit.scale for value in values]
    digits = DIGITS
    while digits < MOST_DIGITS and any(
        round_half_up(a, digits) == round_half_up(b, digits) and not holds(a, "=", b)
        for a, b in pairwise(numbers)
    ):
        digits += 1
    own = list(own) or [side.digits for side in condition_sides(condition)]
    alike = len({round_half_up(n, d) for n, d in zip(numbers, own, strict=True)}) < len(
        set(numbers)
    )
    return [max(digits, count) for count in own] if alike or digits > DIGITS else own


def shown_sides(condition: Condition, own: Sequence[int] = ()) -> list[tuple[float, int]]:
    """The value and the digits of each side, as the line that found it has them."""
    unit, digits = condition.unit, side_digits(condition, own)
    rounded = [
        round_to_digits(side.value / unit.scale, count) * unit.scale
        if side.measured or side.shown_digits
        else side.value
        for side, count in zip(condition_sides(condition), digits, strict=True)
    ]
    pairs = zip(pairwise(rounded), pairwise(condition.values), strict=True)
    in_order = all((a < b, a > b) == (x < y, x > y) for (a, b), (x, y) in pairs)
    return list(zip(rounded if in_order else condition.values, digits, strict=True))


def condition_sides(condition: Condition) -> list[Var]:
    """Each side as a variable, whether it is one, a number or a formula."""

    def variable(side: Expr) -> Var:
        if isinstance(side, Leaf):
            return side if isinstance(side, Var) else Var(side.value, side.unit, side.exact)
        return Var(side.evaluate(), condition.unit, exact=False, formula=side)

    return [variable(side) for side in condition.sides]


def outcome_row(condition: Condition, own: Sequence[int] = ()) -> Row:
    """The sides with their values, joined by the signs that are in fact true."""
    row, *others = (
        _worked(side, value, condition.unit, digits)
        for side, (value, digits) in zip(condition.sides, shown_sides(condition, own), strict=True)
    )
    if condition.signs == ("=",) and condition.ok and isinstance(condition.sides[1], Var):
        others = [compose(condition.sides[1])]
    for sign, ok, other in zip(condition.signs, condition.verdicts, others, strict=True):
        row += (Sign(sign if ok else OPPOSITE[sign]), *other)
    return row
