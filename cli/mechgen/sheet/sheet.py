"""The sheet that a method writes on, in the order that the note will read."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from mechgen.content.blocks import (
    Appendix,
    Block,
    Caution,
    Check,
    Equation,
    Figure,
    Item,
    Items,
    Narrative,
    Paragraph,
    Section,
    Step,
    Table,
    appendix_ref,
)
from mechgen.content.grammar import acceptance
from mechgen.content.text import Ref, Text, as_text, lowered, say
from mechgen.formula import Condition, Expr, Var, dimension_of, evaluate, variables
from mechgen.problems import BadValueError
from mechgen.sheet.written import Fact, Part, Record, Results
from mechgen.sources import Source
from mechgen.typeset.equations import requirement_row
from mechgen.typeset.symbols import indexed
from mechgen.units import describe, parse_unit, unit_for

# These are the same for every part, so they take no part's index.
_OF_MATERIAL = ("E", "G", "g")
Shown = TypeVar("Shown", Table, Figure)


class DraftEndedError(Exception):
    """Ends a draft at its first failed check, or a sketch before its slow work."""


class Sheet:
    """What a method writes on: values, checks and prose, in the order of the note."""

    def __init__(
        self, key: str = "", record: Record | None = None, prefix: str = "", mark: str = ""
    ) -> None:
        self.key = key
        self.record = record or Record()
        self._prefix = prefix
        self.mark = mark

    def __getitem__(self, name: str) -> Var:
        value = self.record.values[self._prefix + name]
        if not isinstance(value, Var):
            raise TypeError(f"{name} is not a quantity")
        return value

    def __contains__(self, name: str) -> bool:
        return self._prefix + name in self.record.values

    def fact(self, name: str) -> object:
        """A result that is a text, a yes or no, or a list."""
        return Results(self.record.values)[self._prefix + name]

    # Values

    def step(
        self,
        name: str,
        symbol: str,
        formula: Expr,
        unit: str | None,
        text: str,
        lead: str | Text | None = None,
    ) -> Var:
        """Compute and print a formula. `text` names the result and, unless `lead` does, leads in.

        An empty `lead` puts the formula right under the one before it.
        """
        if self.record.draft and unit is not None:
            # The winner's own write-up checks the dimensions.
            value, shown = evaluate(formula), parse_unit(unit)
            return self._publish_new(name, Var(value, shown, False, symbol, text, formula=formula))
        try:
            dimension = dimension_of(formula)
            shown = unit_for(dimension) if unit is None else parse_unit(unit)
            if shown.dimension != dimension:
                raise BadValueError(
                    f"формула дає: {describe(dimension)}, а вказано одиницю «{shown}»."
                )
            value = evaluate(formula)
        except BadValueError as error:
            raise _named(name, text, error) from None
        var = self._publish_new(name, Var(value, shown, False, symbol, text, formula=formula))
        self.add(Step(var, as_text(text if lead is None else lead), stock=True))
        return var

    def constant(
        self,
        name: str,
        symbol: str,
        number: float,
        unit: str,
        text: str,
        source: Source | None = None,
        reason: str = "",
    ) -> Var:
        """A value from a table or a handbook. The first formula that uses it explains it."""
        parsed = parse_unit(unit)
        return self._publish_new(
            name,
            Var(number * parsed.scale, parsed, True, symbol, text, source=source, reason=reason),
        )

    def computed(self, name: str, symbol: str, number: float, unit: str, text: str) -> Var:
        """The result of a numerical solution, which has no formula to print."""
        if not math.isfinite(number):
            raise _named(name, text, BadValueError("чисельний розв’язок не існує."))
        parsed = parse_unit(unit)
        return self._publish_new(name, Var(number * parsed.scale, parsed, False, symbol, text))

    def choose(
        self, name: str, symbol: str, number: float, unit: str, text: str, basis: str | Text
    ) -> Var:
        """Prints «Приймаємо модуль m = 0,3 мм <basis>.»; `basis` names the series or reason."""
        return self.accept(name, self.constant(name, symbol, number, unit, text), basis)

    def accept(self, name: str, var: Var, basis: str | Text) -> Var:
        """The same for a choice that is a variable already, such as one that the user pinned."""
        if not self.record.draft:
            if str(basis).startswith("з округленням") and self._has_just_found(var):
                basis = "без округлення"
            self.add(Paragraph(acceptance(var, basis), (var,)))
        self.publish(name, var, choice=True)
        return var

    def _has_just_found(self, var: Var) -> bool:
        """Whether the last formula gave this very value."""
        last = self.record.blocks[-1] if self.record.blocks else None
        return isinstance(last, Step) and math.isclose(last.var.value, var.value)

    def publish(self, name: str, value: object, text: str = "", *, choice: bool = False) -> None:
        """Make a variable, text, yes/no or list a result of this section, without printing it."""
        self.record.values[self._prefix + name] = (
            value if isinstance(value, Var) else Fact(value, text)
        )
        if choice:
            self.record.choices.append(self._prefix + name)

    def _publish_new(self, name: str, var: Var) -> Var:
        """Make a variable that has just been built a result, and give it its key."""
        var.key = f"{self.key}.{self._prefix}{name}"
        if self.mark and var.symbol not in _OF_MATERIAL:
            var.symbol = indexed(var.symbol, self.mark)
        self.record.values[self._prefix + name] = var
        return var

    # Verdicts

    def check(
        self,
        name: str,
        condition: Condition,
        text: str,
        advice: str | Text = "",
        *,
        implied: bool = False,
    ) -> Check:
        """Write it as `value <= limit`. `advice` is printed if the check fails.

        An `implied` check follows from a printed one, so it is neither printed nor counted if met.
        """
        try:
            if not self.record.draft:
                _ = condition.unit
            check = Check(text, condition.ok, condition, as_text(advice), implied)
        except BadValueError as error:
            raise _named(name, text, error) from None
        return self._verdict(name, check)

    def verify(self, name: str, ok: bool, text: str, advice: str | Text = "") -> Check:
        """A check that is no comparison of two quantities, such as a simulation."""
        return self._verdict(name, Check(text, ok, None, as_text(advice)))

    def _verdict(self, name: str, check: Check) -> Check:
        self.record.checks[self._prefix + name] = check
        if self.record.hasty and not check.ok:
            raise DraftEndedError(name)
        if not ((self.record.hidden or check.implied) and check.ok):
            self.record.blocks.append(check)
        return check

    def warn(self, template: str, /, **values: object) -> None:
        """A caution for the note, its conclusions and the terminal. It fails nothing."""
        self.record.warnings.append(text := say(template, **values))
        self.record.blocks.append(Caution(text))

    def unverified(self, what: str) -> None:
        """Name data that no source confirms, in the nominative; the note says so once."""
        self.record.unverified.append(what)

    # Prose, tables and figures

    def add(self, block: Block) -> None:
        if not (self.record.hidden or self.record.draft):
            self.record.blocks.append(block)

    def text(self, template: str, /, **values: object) -> None:
        """A paragraph; see `say` for the template."""
        if not self.record.draft:
            self.add(Paragraph(say(template, **values), stock=True))

    def state(self, template: str, /, **values: Var | list[Var]) -> None:
        """A paragraph that itself explains its variables, so that no «де» list repeats them."""
        if self.record.draft:
            return
        listed = [
            v for value in values.values() for v in (value if isinstance(value, list) else [value])
        ]
        self.add(Paragraph(say(template, **values), tuple(listed), stock=True))

    def items(self, items: Sequence[str | Text]) -> None:
        """A dashed list. It gets its semicolons and full stop here."""
        if self.record.draft:
            return
        ends = [";"] * (len(items) - 1) + ["."]
        self.add(Items(tuple(Item(as_text(pair)) for pair in zip(items, ends, strict=False))))

    def equation(self, condition: Condition, lead: str | Text) -> Equation:
        """A numbered formula in letters only, such as `equal(y, a * sin(x))`."""
        letters = tuple(var for side in condition.sides for var in variables(side))
        self.add(equation := Equation(requirement_row(condition), as_text(lead), letters))
        return equation

    def table(
        self,
        lead: str,
        caption: str | Text,
        head: Sequence[object],
        rows: Sequence[Sequence[object]],
    ) -> Table:
        """Print a table.

        `lead` is the sentence that cites the table, with `{ref}` for its number.
        """
        if self.record.draft:
            return Table((), (), ())
        return self.show(lead, Table.of(caption, head, rows))

    def show(self, lead: str, block: Shown, /, **values: object) -> Shown:
        """Print a table or a figure after the sentence `lead`, which has `{ref}` for its number."""
        self.text(lead, ref=block, **values)
        self.add(block)
        return block

    def narrative(self, name: str, **facts: object) -> None:
        """Prose from a template. It sees `facts`, and this section's results as `v`."""
        self.add(Narrative(name, {"v": Results(self.record.values), **facts}))

    def conclude(self, template: str, /, **values: object) -> None:
        """A sentence for the note's conclusions. A method run inside another one adds none."""
        if not self._prefix:
            with self.part("conclusions"):
                self.text(template, **values)

    # Structure

    @contextmanager
    def section(self, title: str) -> Iterator[None]:
        with self._writing_to([]) as blocks:
            yield
        if blocks:
            self.record.blocks.append(Section(title, tuple(blocks)))

    @contextmanager
    def appendix(self, title: str) -> Iterator[Ref]:
        """Write an appendix. It gives its letter for text: «у додатку {letter}»."""
        with self._writing_to([]) as blocks:
            yield appendix_ref(title)
        self.record.blocks.append(Appendix(title, tuple(blocks)))

    @contextmanager
    def part(self, name: Part) -> Iterator[None]:
        """Write into the note's task, abstract, introduction or conclusions."""
        with self._writing_to(self.record.parts.setdefault(name, [])):
            yield

    @contextmanager
    def aside(self) -> Iterator[list[Block]]:
        """Write blocks to `add` later: a description may then quote the results that follow it."""
        with self._writing_to([]) as blocks:
            yield blocks

    @contextmanager
    def _writing_to(self, blocks: list[Block]) -> Iterator[list[Block]]:
        outer, self.record.blocks = self.record.blocks, blocks
        try:
            yield blocks
        finally:
            self.record.blocks = outer

    @contextmanager
    def hidden(self, hide: bool = True) -> Iterator[None]:
        """Compute without printing, for repeats that a table sums up. Failed checks still print."""
        outer, self.record.hidden = self.record.hidden, self.record.hidden or hide
        try:
            yield
        finally:
            self.record.hidden = outer

    def draft(self, *, hasty: bool = False) -> Sheet:
        """A blank sheet to try a calculation on. It prints nothing."""
        return Sheet(self.key, Record(draft=True, hasty=hasty))

    def begin_slow_work(self, steps: int) -> None:
        """Tell the search that what follows takes as long as this many steps."""
        self.record.effort += steps
        if self.record.sketch:
            raise DraftEndedError

    def scope(self, prefix: str, mark: str = "") -> Sheet:
        """The same sheet, with results and checks named `<prefix>_<name>`.

        A `mark` is added to the index of each new symbol, so a spring's d is not a shaft's.
        """
        return Sheet(self.key, self.record, f"{self._prefix}{prefix}_", mark or self.mark)


def _named(name: str, text: str, error: BadValueError) -> BadValueError:
    title = f" ({lowered(text)})" if text and text != name else ""
    return BadValueError(f"крок {name}{title}: {error}")
