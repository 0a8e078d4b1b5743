"""The values that a reader sets side by side: in a line, in a check, in a sentence."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from mechgen.content.blocks import Block, Check, Paragraph, Step, Table
from mechgen.content.text import Inline, Reading, as_text, plain
from mechgen.content.walk import walk
from mechgen.formula import Expr, Var, variables
from mechgen.formula.solution import Solution
from mechgen.note.home_units import HomeUnits
from mechgen.typeset.equations import condition_sides
from mechgen.units.numbers import round_half_up
from mechgen.units.unit import SEXAGESIMAL

# A step of a series of sizes, as a share.
NEAR = 0.12
_ACCEPTING = re.compile("[Пп]риймаємо|[Оо]кругл")
# A result, its formula and the values in it.
Line: TypeAlias = tuple[Var, Expr, list[Var]]


def worked_lines(blocks: Sequence[Block], units: HomeUnits) -> Iterator[Line]:
    worked = {block.var for block in walk(blocks) if isinstance(block, Step)}
    for block in walk(blocks):
        if isinstance(block, Step):
            results = [block.var]
        elif isinstance(block, Table):
            results = _multiples(block, worked)
        elif isinstance(block, Check) and block.condition is not None:
            pairs = zip(condition_sides(block.condition), block.condition.sides, strict=True)
            results = [var for var, side in pairs if side.children]
        elif isinstance(block, Paragraph):
            results = _found_alike(block)
        else:
            continue
        for var in results:
            formula = units.formula(var) if var.formula else None
            if formula is None or isinstance(formula, Solution) or var.endless:
                yield var, var, []
            else:
                decimal = (one for one in variables(formula) if one.unit.text not in SEXAGESIMAL)
                yield var, formula, list(decimal)


def _multiples(table: Table, worked: set[Var]) -> list[Var]:
    """Values in a table that follow from one worked result alone, such as a doubled limit."""
    values = (
        one.var for row in table.rows for cell in row for one in cell if isinstance(one, Reading)
    )
    hidden = [(var, var.formula) for var in values if var.formula and var.origin not in worked]
    return [
        var for var, formula in hidden if len(own := variables(formula)) == 1 and own[0] in worked
    ]


def _found_alike(paragraph: Paragraph) -> list[Var]:
    """Results that a paragraph gives with no formula, beside all the values they come from."""
    given = {one.var for one in paragraph.text if isinstance(one, Reading)}
    return [
        var
        for var in paragraph.introduces
        if var.formula and all(one.exact or one in given for one in variables(var.formula))
    ]


def compared_values(blocks: Iterable[Block]) -> Iterator[list[Var]]:
    for block in walk(blocks):
        if isinstance(block, Check) and block.condition is not None:
            yield condition_sides(block.condition)


def judged_values(blocks: Iterable[Block]) -> Iterator[Var]:
    """Those by which a design is judged: the values in its table of parameters."""
    for block in walk(blocks):
        if isinstance(block, Table) and block.head[:1] == (("Параметр",),):
            cells = (cell for row in block.rows for cell in row)
            yield from (one.var for cell in cells for one in cell if isinstance(one, Reading))


def rounded_to_sizes(blocks: Iterable[Block]) -> Iterator[Var]:
    """Results that the next sentence rounds to a size near them."""
    for step, block in pairwise(walk(blocks)):
        if isinstance(step, Step) and isinstance(block, Paragraph):
            sizes = (one for one in block.introduces if one.exact and one.unit == step.var.unit)
            near = any(math.isclose(one.value, step.var.value, rel_tol=NEAR) for one in sizes)
            if near and _ACCEPTING.search(plain(block.text)):
                yield step.var


def neighbours(blocks: Iterable[Block]) -> Iterator[list[Var]]:
    """Values that are read together, and differ in their four digits.

    They are those of a table's row, or of a paragraph and the result that it follows.
    """
    for before, block in pairwise((None, *walk(blocks))):
        if isinstance(block, Paragraph):
            found = as_text(before.var) if isinstance(before, Step) else ()
            yield _distinct((*found, *block.text))
        elif isinstance(block, Table):
            yield from (_distinct(one for cell in row for one in cell) for row in block.rows)


def _distinct(text: Iterable[Inline]) -> list[Var]:
    values = (one.var for one in text if isinstance(one, Reading))
    return list({(round_half_up(var.number), var.unit.text): var for var in values}.values())
