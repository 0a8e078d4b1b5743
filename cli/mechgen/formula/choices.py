"""Nodes whose printed form depends on the values: a condition, a table, a list, an equation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from mechgen.formula.arithmetic import holds
from mechgen.formula.calls import Rescale
from mechgen.formula.evaluate import nodes, variables
from mechgen.formula.solution import Solution
from mechgen.formula.tree import Changed, Condition, Expr, Leaf, Number, Sum, common_dimension
from mechgen.formula.variable import Var
from mechgen.problems import BadValueError
from mechgen.units import Dimension


class Selection(Expr):
    """A node that is printed as the one expression that it comes down to."""

    def taken(self) -> Expr:
        raise NotImplementedError


@dataclass(eq=False)
class Branch(Selection):
    """A choice by a condition: `if(condition, then, otherwise)`. Only one branch is computed."""

    condition: Condition
    then: Expr
    otherwise: Expr

    @property
    def children(self) -> tuple[Expr, ...]:
        return (*self.condition.sides, self.then, self.otherwise)

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        *sides, then, otherwise = children
        return Branch(Condition(tuple(sides), self.condition.signs), then, otherwise)

    def dimension(self) -> Dimension:
        common_dimension(self.condition.sides, "порівнювати")
        return common_dimension((self.then, self.otherwise), "давати в різних гілках if")

    def compute(self, changed: Changed) -> float:
        values = pairwise(side.compute(changed) for side in self.condition.sides)
        met = all(holds(a, s, b) for (a, b), s in zip(values, self.condition.signs, strict=True))
        return (self.then if met else self.otherwise).compute(changed)

    def taken(self) -> Expr:
        return self.then if self.condition.ok else self.otherwise


@dataclass(eq=False)
class Lookup(Selection):
    """A value from a table of `keys` and `values`.

    `lookup` wants the very key, `interp` goes between two, and `band` takes the keys for the
    limits of ranges, «over … up to and including …».
    """

    kind: str
    argument: Expr
    keys: tuple[Var, ...]
    values: tuple[Var, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.argument,)

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        return replace(self, argument=children[0])

    def dimension(self) -> Dimension:
        common_dimension((self.argument, *self.keys), "шукати в таблиці")
        return common_dimension(self.values, "мати в одному рядку таблиці")

    def compute(self, changed: Changed) -> float:
        return self._at(self.argument.compute(changed)).compute(changed)

    def taken(self) -> Expr:
        return self._at(self.argument.evaluate())

    def _at(self, value: float) -> Expr:
        keys, values = list(map(_as_number, self.keys)), list(map(_as_number, self.values))
        asked = Number(value, keys[0].unit, exact=False).format()
        low, high = min(keys, key=_value), max(keys, key=_value)
        if not (holds(value, "≥", low.value) and holds(value, "≤", high.value)):
            raise BadValueError(
                f"таблиця охоплює значення від {low.format()} до {high.format()}, а потрібно "
                f"{asked}; за межі таблиці програма не виходить."
            )
        if self.kind == "band":
            return next(
                y for x, y in zip(keys[1:], values, strict=True) if holds(value, "≤", x.value)
            )
        for x, y in zip(keys, values, strict=True):
            if holds(value, "=", x.value):
                return y
        if self.kind == "lookup":
            raise BadValueError(
                f"у таблиці немає значення {asked}; проміжні значення дає interp, "
                "а значення для інтервалу — band."
            )
        (x1, y1), (x2, y2) = next(
            (first, second)
            for first, second in pairwise(zip(keys, values, strict=True))
            if (first[0].value < value) == (value < second[0].value)
        )
        if y1.value == y2.value:
            return y1
        return y1 + (y2 - y1) * (self.argument - x1) / (x2 - x1)


def _as_number(var: Var) -> Number:
    return Number(var.value, var.unit, var.exact)


def _value(leaf: Leaf) -> float:
    return leaf.value


@dataclass(eq=False)
class Total(Sum):
    """A sum over lists. In letters it is Σ and its `general` term."""

    general: Expr

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        return Total(tuple(children), self.general)


@lru_cache(maxsize=1024)
def settled(expr: Expr) -> Expr:
    """The expression with each choice replaced by what it comes down to."""
    return _settled(expr) if any(isinstance(node, Selection) for node in nodes(expr)) else expr


def _settled(expr: Expr) -> Expr:
    if isinstance(expr, Solution):  # its choices are made anew for each trial of the unknown
        return expr
    while isinstance(expr, Selection):
        expr = expr.taken()
    node = expr.rebuilt([_settled(child) for child in expr.children])
    # A lone constant of an empirical formula is simply the result.
    if isinstance(node, Rescale) and node.power > 0 and isinstance(node.operand, Number):
        return Number(node.evaluate(), node.unit)
    return node


def choices_made(expr: Expr) -> Iterator[Selection]:
    """The choices on the way to the value, in order."""
    if isinstance(expr, Selection):
        yield expr
        yield from choices_made(expr.taken() if isinstance(expr, Branch) else expr.children[0])
    elif not isinstance(expr, Total | Solution):
        for child in expr.children:
            yield from choices_made(child)


def shown_letters(expr: Expr) -> list[Var]:
    """The variables that the printed formula is written in."""
    return list(_letters(expr))


@lru_cache(maxsize=1024)
def _letters(expr: Expr) -> list[Var]:
    if isinstance(expr, Solution):
        return variables(Sum((expr.left, expr.right)))
    if not any(isinstance(node, Selection | Total) for node in nodes(expr)):
        return variables(expr)
    return variables(_in_general(settled(expr)))


def _in_general(expr: Expr) -> Expr:
    if isinstance(expr, Total):
        return expr.general
    return expr.rebuilt([_in_general(child) for child in expr.children])
