"""A line of numbers shows no units, so a value enters every line in one and the same unit."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Block, Step
from mechgen.content.walk import shown_variables, walk
from mechgen.formula import Expr, Var, variables
from mechgen.formula.calls import Rescale
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import nodes, rewritten
from mechgen.units import Unit

# A result that this many lines take in another unit is found in that unit.
FEWEST_TAKERS = 2


class HomeUnits:
    """The values that a note has in one unit in some places, and in another elsewhere."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        results = {one.var for one in walk(blocks) if isinstance(one, Step) and one.stock}
        uses: dict[Var, list[Var]] = {}
        for var in shown_variables(blocks):
            # Radians are asked for on purpose: in degrees a formula would gain a π/180.
            if var.unit.text != "рад" and math.isclose(var.value, var.origin.value):
                uses.setdefault(var.origin, []).append(var)
        self._moved: dict[Expr, Var] = {}
        for origin, (first, *later) in uses.items():
            others = [var.unit for var in later if var.unit != first.unit]
            wanted = origin in results and len(others) >= FEWEST_TAKERS
            unit = others[0] if wanted and _is_decimal(first.unit, others[0]) else first.unit
            for var in (first, *later) if others else ():
                if var.unit != unit:
                    self._moved[var] = replace(var, unit=unit)

    def at_home(self, var: Var) -> Var:
        """A result in its unit. One that only restates a value keeps the unit asked of it."""
        return self._moved.get(var, var) if var is var.origin else var

    def formula(self, var: Var) -> Expr:
        """A variable's formula. An empirical one keeps the units that it holds in."""
        formula = settled(var.formula or var)
        if not self._moved or self._moved.keys().isdisjoint(variables(formula)):
            return formula
        if any(isinstance(node, Rescale) for node in nodes(formula)):
            return formula
        return rewritten(formula, lambda node: self._moved.get(node, node))


def _is_decimal(one: Unit, other: Unit) -> bool:
    """Whether a value has the same digits in both."""
    power = math.log10(one.scale / other.scale)
    return math.isclose(power, round(power))
