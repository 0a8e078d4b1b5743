"""How many digits a note gives each value: those that its kind deserves, the same everywhere.

A load, a stress, a time or an error is known to three digits at best. A value gets more, in the
whole note, where a line would not re-add without them or two different values would look alike.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, permutations
from typing import TypeAlias

from mechgen.content.blocks import Block, Check, Paragraph, Step, Table
from mechgen.content.text import Inline, Reading, Text, as_text
from mechgen.content.walk import inlines, walk
from mechgen.formula import Condition, Expr, Var, variables
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import rewritten
from mechgen.formula.solution import Solution
from mechgen.formula.substitute import agrees, last_places, on_calculator
from mechgen.formula.tree import Leaf, Negative, Sum
from mechgen.formula.variable import deserved_digits
from mechgen.note.home_units import HomeUnits
from mechgen.typeset.equations import condition_sides
from mechgen.units import Dimension
from mechgen.units.numbers import DIGITS, round_half_up, round_to_digits
from mechgen.units.unit import SEXAGESIMAL

# A line that needs more shows them by itself.
MOST_DIGITS = 6
# By how many units a last digit may be off, if the value has it only for another line's sake.
SPARE_SLACK = 4
# A step of a series of sizes, as a share.
NEAR = 0.12
# A value's mantissa, its dimension, and whether it is in per cent.
_Key: TypeAlias = tuple[str, Dimension, bool]
# A result, its formula and the values in it.
_Line: TypeAlias = tuple[Var, Expr, list[Var]]


class Digits:
    """A value is known by its digits, so a copy of it, or the same in microns, prints alike."""

    def __init__(
        self, blocks: Sequence[Block], deserved: Callable[[Var], int] = deserved_digits
    ) -> None:
        self._deserved = deserved
        self._counts: dict[_Key, int] = {}
        self._keys: dict[Var, _Key] = {}
        self._shown: dict[Var, Var] = {}
        self._units = HomeUnits(blocks)
        lines, compared = list(_lines(blocks, self._units)), list(_compared(blocks))
        worked = (var for result, _, letters in lines for var in (result, *letters))
        for var in dict.fromkeys((*worked, *(var for group in compared for var in group))):
            self._need(var, self._deserved(var))
        readings = [one for one in inlines(blocks) if isinstance(one, Reading)]
        for reading in readings:
            self._need(reading.var, reading.asked or self._deserved(reading.var))
        for var in _rounded_to_sizes(blocks):
            # «3 мм. Приймаємо 3,1 мм з округленням угору» would not be true of its numbers.
            if round_to_digits(var.number, 2) == self._printed(var):
                self._need(var, DIGITS)
        for group in (*compared, *_neighbours(blocks)):
            self._tell_apart(group)
        self._make_add_up(lines)

    def of(self, var: Var) -> int:
        if _is_fixed(var):
            return var.digits
        return self._counts.get(self._key(var)) or self._deserved(var)

    def of_number(self, number: float) -> int | None:
        """The digits of a value that a figure knows only as a number."""
        wanted = _mantissa(number)
        return max((count for key, count in self._counts.items() if key[0] == wanted), default=None)

    def shown(self, var: Var) -> Var:
        """The variable with the note's digits."""
        if var not in self._shown:
            same = not math.isfinite(var.value) or self.of(var) == var.digits
            self._shown[var] = var if same else replace(var, shown_digits=self.of(var))
        return self._shown[var]

    def line(self, var: Var) -> Var:
        """The same, with its formula."""
        if var.formula is None or isinstance(settled(var.formula), Solution):
            return self.shown(var)
        return replace(
            var,
            shown_digits=self.shown(var).shown_digits,
            formula=self._formula(self._units.formula(var)),
        )

    def condition(self, condition: Condition) -> tuple[Condition, list[int]]:
        """The same for a condition, and the digits of each of its sides."""
        shown = Condition(tuple(map(self._formula, condition.sides)), condition.signs)
        return shown, [self.of(side) for side in condition_sides(condition)]

    def text(self, text: Text) -> Text:
        return tuple(
            one.spelled(self.shown(one.var)) if isinstance(one, Reading) else one for one in text
        )

    def _formula(self, expr: Expr) -> Expr:
        return rewritten(settled(expr), lambda one: self.shown(one) if type(one) is Var else one)

    def _key(self, var: Var) -> _Key:
        if var not in self._keys:
            self._keys[var] = _mantissa(var.number), var.unit.dimension, var.unit.text == "%"
        return self._keys[var]

    def _need(self, var: Var, digits: int) -> None:
        key = self._key(var)
        self._counts[key] = max(self._counts.get(key, 0), digits)

    def _printed(self, var: Var) -> float:
        """In the variable's own unit."""
        digits = self.of(var)
        if abs(var.number) < 10**digits:
            return round_half_up(var.number, digits)
        whole = digits == var.digits and not (var.measured or var.shown_digits)
        return (round_half_up if whole else round_to_digits)(var.number, digits)

    def _tell_apart(self, group: Sequence[Var]) -> None:
        for one, other in combinations(group, 2):
            if one.unit.dimension != other.unit.dimension or math.isclose(one.value, other.value):
                continue
            if not math.isclose(one.value, other.value, rel_tol=0.01):
                continue
            while self._order(one, other) != (1 if one.value > other.value else -1):
                rough = min(one, other, key=self.of)
                if self.of(rough) >= MOST_DIGITS or _is_fixed(rough):
                    break
                self._need(rough, self.of(rough) + 1)

    def _order(self, one: Var, other: Var) -> int:
        first, second = (self._printed(var) * var.unit.scale for var in (one, other))
        return 0 if math.isclose(first, second) else 1 if first > second else -1

    def _make_add_up(self, lines: Sequence[_Line]) -> None:
        """The last line first. A digit added for one line changes the others with that value."""
        having: dict[_Key, list[_Line]] = {}
        for line in lines:
            for var in (line[0], *line[2]):
                having.setdefault(self._key(var), []).append(line)
        waiting = list(lines)
        while waiting:
            line = waiting.pop()
            if spoiler := self._spoiler(*line) or self._odd_one(*line):
                self._need(spoiler, self.of(spoiler) + 1)
                waiting += having[self._key(spoiler)]

    def _odd_one(self, result: Var, formula: Expr, letters: Sequence[Var]) -> Var | None:
        """A value rougher than its twin in the line, as in «41,44 − 28,7», or than its terms."""
        rounded = [var for var in letters if self._is_rounded(var)]
        for one, other in permutations(rounded, 2):
            twins = one.unit == other.unit and one.symbol[:1] == other.symbol[:1]
            alike = twins and _order_of(one) == _order_of(other)
            if alike and self.of(one) < self.of(other) < MOST_DIGITS:
                return one
        added = isinstance(formula, Sum) and all(var.unit == result.unit for var in letters)
        if added and self.of(result) < DIGITS and self._is_rounded(result):
            keyed = on_calculator(formula, {v: self._printed(v) * v.unit.scale for v in letters})
            finer = round_to_digits(result.number, DIGITS)
            if finer != self._printed(result) and math.isclose(keyed / result.unit.scale, finer):
                return result
        return None

    def _is_rounded(self, var: Var) -> bool:
        """Whether it has digits that the note leaves out, and may show."""
        return not (_is_fixed(var) or math.isclose(self._printed(var), var.number, rel_tol=1e-12))

    def _spoiler(self, result: Var, formula: Expr, letters: Sequence[Var]) -> Var | None:
        """The value whose rounding does the most to keep a line from re-adding, if it does not."""
        numbers = {var: self._printed(var) for var in letters}
        rounded = {var: number * var.unit.scale for var, number in numbers.items()}
        keyed, digits = on_calculator(formula, rounded) / result.unit.scale, self.of(result)
        short = all(round_to_digits(number, 3) == number for number in numbers.values())
        printed = self._printed(result)
        sound = agrees(formula, keyed, printed, digits, short=short)
        slack = SPARE_SLACK if digits > self._deserved(result) else 1
        if _is_evident(formula) and not result.exact:
            slack = 0
        if sound and last_places(keyed, printed, digits) <= slack:
            return None

        def harm(var: Var) -> float:
            alone = on_calculator(formula, {var: rounded[var]})
            return math.inf if math.isnan(alone) else abs(alone - result.value)

        # The last digit of a line that re-adds is not worth a fifth digit in another value.
        most = MOST_DIGITS if not sound else DIGITS if slack else DIGITS + 1
        harms = {var: harm(var) for var in letters if self.of(var) < most and self._is_rounded(var)}
        worst = max(harms, key=harms.__getitem__, default=None)
        return worst if worst and harms[worst] else None


def _mantissa(number: float) -> str:
    return f"{abs(number):.8e}".partition("e")[0]


def _order_of(var: Var) -> int:
    return math.floor(math.log10(abs(var.number)))


def _is_evident(formula: Expr) -> bool:
    """A sum or a difference of two values, which a reader checks at a glance."""
    terms = formula.terms if isinstance(formula, Sum) else ()
    plain_terms = (one.operand if isinstance(one, Negative) else one for one in terms)
    return len(terms) == 2 and all(isinstance(one, Leaf) for one in plain_terms)


def _is_fixed(var: Var) -> bool:
    """Whether the user has asked for its digits."""
    return bool(var.shown_digits or var.origin.shown_digits)


def _lines(blocks: Iterable[Block], units: HomeUnits) -> Iterator[_Line]:
    for block in walk(blocks):
        if isinstance(block, Step):
            results = [block.var]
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


def _found_alike(paragraph: Paragraph) -> list[Var]:
    """Results that a paragraph gives with no formula, beside all the values they come from."""
    given = {one.var for one in paragraph.text if isinstance(one, Reading)}
    return [
        var
        for var in paragraph.introduces
        if var.formula and all(one.exact or one in given for one in variables(var.formula))
    ]


def _compared(blocks: Iterable[Block]) -> Iterator[list[Var]]:
    for block in walk(blocks):
        if isinstance(block, Check) and block.condition is not None:
            yield condition_sides(block.condition)


def _rounded_to_sizes(blocks: Iterable[Block]) -> Iterator[Var]:
    """Results that the next sentence rounds to a size near them."""
    for step, block in pairwise(walk(blocks)):
        if isinstance(step, Step) and isinstance(block, Paragraph):
            sizes = (one for one in block.introduces if one.unit == step.var.unit)
            if any(math.isclose(one.value, step.var.value, rel_tol=NEAR) for one in sizes):
                yield step.var


def _neighbours(blocks: Iterable[Block]) -> Iterator[list[Var]]:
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
