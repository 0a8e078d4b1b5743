"""Telling a result that would only undo the formula of its own input."""

import math

from mechgen.formula import Expr, Var, dimension_of, evaluate, variables


def undoes(formula: Expr, source: Var) -> bool:
    """Whether the formula gives back one of the values that `source` was computed from."""
    made_by = source.origin.formula
    return made_by is not None and any(
        var.unit.dimension == dimension_of(formula) and math.isclose(var.value, evaluate(formula))
        for var in variables(made_by)
    )
