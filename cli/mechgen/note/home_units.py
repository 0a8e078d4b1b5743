"""A line of numbers shows no units, so a value enters every line in the unit it was found in."""

import math
from collections.abc import Iterable
from dataclasses import replace

from mechgen.content.blocks import Block
from mechgen.content.walk import shown_variables
from mechgen.formula import Expr, Var, variables
from mechgen.formula.calls import Rescale
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import nodes, rewritten


class HomeUnits:
    """The values that a note shows first in one unit, and then takes in another."""

    def __init__(self, blocks: Iterable[Block]) -> None:
        first: dict[Var, Var] = {}
        self._moved: dict[Expr, Var] = {}
        for var in shown_variables(blocks):
            home = first.setdefault(var.origin, var)
            # Radians are asked for on purpose: in degrees a formula would gain a π/180.
            if (
                home.unit != var.unit
                and var.unit.text != "рад"
                and math.isclose(home.value, var.value)
            ):
                self._moved[var] = replace(var, unit=home.unit)

    def formula(self, var: Var) -> Expr:
        """A variable's formula. An empirical one keeps the units that it holds in."""
        formula = settled(var.formula or var)
        if not self._moved or self._moved.keys().isdisjoint(variables(formula)):
            return formula
        if any(isinstance(node, Rescale) for node in nodes(formula)):
            return formula
        return rewritten(formula, lambda node: self._moved.get(node, node))
