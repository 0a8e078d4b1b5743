"""How a value that has no line of its own was found, short enough for a «де» list."""

from collections.abc import Callable

from mechgen.formula import Expr, Var, variables
from mechgen.formula.tree import Number, Product, Ratio, Sum
from mechgen.typeset.boxes import Atom, Fence, Fraction, Row, Sign
from mechgen.typeset.equations import letters_row

MOST_LETTERS = 4


def derivation(var: Var, known: Callable[[Var], bool]) -> Row:
    """«n/i» for a value that plain arithmetic gives from `known` letters; otherwise nothing."""
    formula = var.origin.formula
    if formula is None or var.assumed or var.reason or not _is_arithmetic(formula):
        return ()
    letters = list(variables(formula))
    # A letter that is printed the same would seem to be found from itself.
    apart = all(known(one) and one.symbol != var.symbol for one in letters)
    if not (apart and 0 < len(letters) <= MOST_LETTERS):
        return ()
    row = letters_row(formula, var.unit)
    if len(row) == 1 and isinstance(whole := row[0], Fraction):
        top = (Fence(whole.top),) if Sign("+") in whole.top else whole.top
        bottom = (Fence(whole.bottom),) if whole.bottom[1:] else whole.bottom
        row = (*top, Atom("/"), *bottom)
    return () if any(isinstance(box, Fraction) for box in row) else row


def _is_arithmetic(expr: Expr) -> bool:
    if isinstance(expr, Var | Number):
        return True
    return type(expr) in (Sum, Product, Ratio) and all(map(_is_arithmetic, expr.children))
