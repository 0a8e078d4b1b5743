"""Telling a result that would only undo the formulas of its own input."""

import math

from mechgen.formula import Expr, Var, dimension_of, evaluate
from mechgen.formula.evaluate import ancestors


def undoes(formula: Expr, source: Var) -> bool:
    """Whether the formula gives back one of the values that `source` was computed from."""
    value, dimension = evaluate(formula), dimension_of(formula)
    return any(
        var.origin is not source.origin
        and var.unit.dimension == dimension
        and math.isclose(var.value, value)
        for var in ancestors(source)
    )
