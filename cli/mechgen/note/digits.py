"""How many digits a note gives each value: those that its kind deserves, the same everywhere.

A load, a stress, a time or an error is known to three digits at best. A value gets more, in the
whole note, where a line would not re-add without them or two different values would look alike.
An estimate's last digit is the one that its printed line gives, as in a calculation by hand.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations
from typing import TypeAlias

from mechgen.content.blocks import Block
from mechgen.content.text import Reading, Text
from mechgen.content.walk import inlines
from mechgen.formula import Condition, Expr, Var
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import rewritten
from mechgen.formula.solution import Solution
from mechgen.formula.substitute import agrees, last_places, on_calculator
from mechgen.formula.tree import Leaf, Negative, Number, Sum
from mechgen.formula.variable import deserved_digits
from mechgen.note.home_units import HomeUnits
from mechgen.note.together import (
    Line,
    compared_values,
    judged_values,
    neighbours,
    rounded_to_sizes,
    worked_lines,
)
from mechgen.typeset.equations import condition_sides
from mechgen.units import Dimension
from mechgen.units.numbers import DIGITS, round_half_up, round_to_digits
from mechgen.units.unit import SEXAGESIMAL

# A line that needs more shows them by itself.
MOST_DIGITS = 6
# By how many units a last digit may be off, if the value has it only for another line's sake.
SPARE_SLACK = 4
# As shares: values this close might print alike; and no printed one is further from the true one.
CLOSE, FURTHEST = 0.02, 0.008
# A value's mantissa, its dimension, and whether it is in per cent.
_Key: TypeAlias = tuple[str, Dimension, bool]


class Digits:
    """A value is known by its digits, so a copy of it, or the same in microns, prints alike."""

    def __init__(
        self, blocks: Sequence[Block], deserved: Callable[[Var], int] = deserved_digits
    ) -> None:
        self._deserved = cache(deserved)
        self._counts: dict[_Key, int] = {}
        self._keys: dict[Var, _Key] = {}
        self._shown: dict[Var, Var] = {}
        # What a value is multiplied by to have the last digit that its printed line gives.
        self._nudges: dict[_Key, float] = {}
        self._having: dict[_Key, list[Line]] = {}
        self._units = HomeUnits(blocks)
        lines, compared = list(worked_lines(blocks, self._units)), list(compared_values(blocks))
        worked = (var for result, _, letters in lines for var in (result, *letters))
        for var in dict.fromkeys((*worked, *(var for group in compared for var in group))):
            self._need(var, self._deserved(var))
        readings = [one for one in inlines(blocks) if isinstance(one, Reading)]
        for reading in readings:
            self._need(reading.var, reading.asked or self._deserved(reading.var))
        for var in rounded_to_sizes(blocks):
            # «3 мм. Приймаємо 3,1 мм з округленням угору» would not be true of its numbers.
            if round_to_digits(var.number, 2) == self._printed(var):
                self._need(var, DIGITS)
        # The last digits of close values, and of those that a check computes with, must stay true.
        self._firm = {self._key(var) for side, _, own in lines if not side.symbol for var in own}
        self._firm.update(map(self._key, (*rounded_to_sizes(blocks), *judged_values(blocks))))
        for group in (*compared, *neighbours(blocks)):
            self._tell_apart(group)
        for line in lines:
            for var in (line[0], *line[2]):
                self._having.setdefault(self._key(var), []).append(line)
        # Digits are added only for the lines that another last digit of the result cannot mend.
        self._make_add_up(lines, hopeful=True)
        before = None
        while before != self._counts:
            before = dict(self._counts)
            self._nudges.clear()
            self._nudge(lines)
            self._make_add_up([line for line in lines if self._off(line)], hopeful=False)

    def of(self, var: Var) -> int:
        if _is_fixed(var):
            return var.digits
        return self._counts.get(self._key(var)) or self._deserved(var)

    def of_number(self, number: float) -> tuple[float, int] | None:
        """A value that a figure knows only as a number, as the text has it, and its digits."""
        wanted = _mantissa(number)
        key = max(
            (one for one in self._counts if one[0] == wanted),
            key=self._counts.__getitem__,
            default=None,
        )
        return (number * self._nudges.get(key, 1), self._counts[key]) if key else None

    def shown(self, var: Var) -> Var:
        """The variable with the note's digits."""
        if var not in self._shown:
            nudge, digits = self._nudge_of(var), self.of(var)
            same = not math.isfinite(var.value) or (digits == var.digits and nudge == 1)
            changed = var if same else replace(var, value=var.value * nudge, shown_digits=digits)
            self._shown[var] = changed
        return self._shown[var]

    def line(self, var: Var) -> Var:
        """The same, with its formula."""
        if var.formula is None or isinstance(settled(var.formula), Solution):
            return self.shown(var)
        shown = self.shown(self._units.at_home(var))
        return replace(shown, formula=self._formula(self._units.formula(var)))

    def condition(self, condition: Condition) -> tuple[Condition, list[int]]:
        """The same for a condition, and the digits of each of its sides."""
        values = condition_sides(condition)
        sides = map(self._side, condition.sides, values)
        return Condition(tuple(sides), condition.signs), [self.of(var) for var in values]

    def printed(self, condition: Condition) -> Condition:
        """A condition on the printed numbers alone, from which a reader reckons its margin."""
        sides = (
            Number(self._printed(var) * var.unit.scale, var.unit)
            for var in condition_sides(condition)
        )
        return Condition(tuple(sides), condition.signs)

    def text(self, text: Text) -> Text:
        return tuple(
            one.spelled(self.shown(one.var)) if isinstance(one, Reading) else one for one in text
        )

    def _side(self, side: Expr, value: Var) -> Expr:
        """A check's side. A formula with a nudged value gets it from the printed numbers."""

        def rounded(one: Expr) -> Expr:
            if type(one) is not Var or one.unit.text in SEXAGESIMAL:
                return one
            number = self._printed(one) * one.unit.scale
            return replace(one, value=number, shown_digits=self.of(one))

        if side.children and self._nudge_of(value) != 1:
            return rewritten(settled(side), rounded)
        return self._formula(side)

    def _formula(self, expr: Expr) -> Expr:
        return rewritten(settled(expr), lambda one: self.shown(one) if type(one) is Var else one)

    def _key(self, var: Var) -> _Key:
        if var not in self._keys:
            self._keys[var] = _mantissa(var.number), var.unit.dimension, var.unit.text == "%"
        return self._keys[var]

    def _need(self, var: Var, digits: int) -> None:
        key = self._key(var)
        self._counts[key] = max(self._counts.get(key, 0), digits)

    def _nudge_of(self, var: Var) -> float:
        return 1 if _is_fixed(var) else self._nudges.get(self._key(var), 1)

    def _printed(self, var: Var) -> float:
        """In the variable's own unit."""
        digits, number = self.of(var), var.number * self._nudge_of(var)
        if abs(number) < 10**digits:
            return round_half_up(number, digits)
        whole = digits == var.digits and not (var.measured or var.shown_digits)
        return (round_half_up if whole else round_to_digits)(number, digits)

    def _tell_apart(self, group: Sequence[Var]) -> None:
        for one, other in combinations(group, 2):
            if one.unit.dimension != other.unit.dimension or math.isclose(one.value, other.value):
                continue
            if not math.isclose(one.value, other.value, rel_tol=CLOSE):
                continue
            self._firm |= {self._key(one), self._key(other)}
            while self._order(one, other) != (1 if one.value > other.value else -1):
                rough = min(one, other, key=self.of)
                if self.of(rough) >= MOST_DIGITS or _is_fixed(rough):
                    break
                self._need(rough, self.of(rough) + 1)

    def _order(self, one: Var, other: Var) -> int:
        first, second = (self._printed(var) * var.unit.scale for var in (one, other))
        return 0 if math.isclose(first, second) else 1 if first > second else -1

    def _make_add_up(self, lines: Sequence[Line], *, hopeful: bool) -> None:
        """The last line first. A digit added for one line changes the others with that value."""
        waiting = list(lines)
        while waiting:
            line = waiting.pop()
            if self._key(line[0]) in self._nudges and self._off(line):
                del self._nudges[self._key(line[0])]
            spoiler = None if hopeful and self._nudged(line) else self._spoiler(line)
            if spoiler := spoiler or self._odd_one(*line):
                self._need(spoiler, self.of(spoiler) + 1)
                self._nudges.pop(self._key(spoiler), None)
                changed = self._having[self._key(spoiler)]
                for result, _, _ in changed:
                    self._nudges.pop(self._key(result), None)
                waiting += changed

    def _nudge(self, lines: Sequence[Line]) -> None:
        """Give each estimate the last digit of its line, unless that spoils a line that uses it."""
        for line in lines:
            result, key = line[0], self._key(line[0])
            if not (wanted := self._nudged(line)):
                continue
            users = [one for one in self._having[key] if one is not line]
            allowed = [max(self._off(one), self._may_nudge(one[0])) for one in users]
            self._nudges[key] = wanted / result.number
            pairs = zip(users, allowed, strict=True)
            if not all(self._off(one) <= most and self._agrees(one) for one, most in pairs):
                del self._nudges[key]

    def _nudged(self, line: Line) -> float | None:
        """The result as its line gives it, if that is another and may stand for the true one."""
        result = line[0]
        if not (self._may_nudge(result) and 0 < self._off(line) < math.inf):
            return None
        wanted = round_to_digits(self._keyed(line), self.of(result))
        near = abs(wanted - self._printed(result)) <= 1.01 * self._last_place(result)
        return wanted if near and math.isclose(wanted, result.number, rel_tol=FURTHEST) else None

    def _may_nudge(self, var: Var) -> bool:
        key = self._key(var)
        free = key not in self._firm and key not in self._nudges
        # A size or a speed is also on drawings and charts; a wanted ratio is in the text alone.
        rough = self._deserved(var) < DIGITS or not var.unit.text
        return free and rough and not var.exact and self._is_rounded(var)

    def _last_place(self, var: Var) -> float:
        """A unit of the last digit that its kind deserves."""
        return 10.0 ** (_order_of(var) + 1 - self._deserved(var))

    def _keyed(self, line: Line) -> float:
        """What a calculator gives from the printed numbers, in the result's unit."""
        result, formula, letters = line
        rounded = {var: self._printed(var) * var.unit.scale for var in letters}
        return on_calculator(formula, rounded) / result.unit.scale

    def _off(self, line: Line) -> float:
        keyed = self._keyed(line)
        if math.isnan(keyed):
            return math.inf
        return last_places(keyed, self._printed(line[0]), self.of(line[0])) if line[2] else 0

    def _agrees(self, line: Line) -> bool:
        result, formula, letters = line
        short = all(round_to_digits(n, 3) == n for n in map(self._printed, letters))
        printed = self._printed(result)
        return agrees(formula, self._keyed(line), printed, self.of(result), short=short)

    def _odd_one(self, result: Var, formula: Expr, letters: list[Var]) -> Var | None:
        """A value rougher than its twin in the line, as in «41,44 − 28,7», or than its terms."""
        rounded = [var for var in letters if self._is_rounded(var)]
        for one, other in permutations(rounded, 2):
            twins = one.unit == other.unit and one.symbol[:1] == other.symbol[:1]
            bounds = {one.symbol[-3:], other.symbol[-3:]} == {"min", "max"}
            alike = twins and _order_of(one) == _order_of(other)
            if alike and self.of(one) < self.of(other) <= (DIGITS + 1 if bounds else DIGITS):
                return one
        added = isinstance(formula, Sum) and all(var.unit == result.unit for var in letters)
        if added and self.of(result) < DIGITS and self._is_rounded(result):
            keyed = self._keyed((result, formula, letters))
            finer = round_to_digits(result.number, DIGITS)
            if finer != self._printed(result) and math.isclose(keyed, finer):
                return result
        return None

    def _is_rounded(self, var: Var) -> bool:
        """Whether it has digits that the note leaves out, and may show."""
        return not (_is_fixed(var) or math.isclose(self._printed(var), var.number, rel_tol=1e-12))

    def _spoiler(self, line: Line) -> Var | None:
        """The value whose rounding does the most to keep a line from re-adding, if it does not."""
        result, formula, letters = line
        digits, sound = self.of(result), self._agrees(line)
        slack = SPARE_SLACK if digits > self._deserved(result) else 1
        if _is_evident(formula) and not result.exact:
            slack = 0
        if sound and self._off(line) <= slack:
            return None

        def harm(var: Var) -> float:
            alone = on_calculator(formula, {var: self._printed(var) * var.unit.scale})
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
