"""The «де» lists: which letters a note has explained, and the words for those it has not."""

import math
import re
from collections.abc import Iterator, Sequence

from mechgen.content import blocks as b
from mechgen.content.text import Math, Text, as_text, lowered, say, unit_text
from mechgen.content.walk import letters_of, walk
from mechgen.formula import Var
from mechgen.formula.factors import MINUTES_IN_TURN
from mechgen.formula.solution import Solution
from mechgen.note.derivations import derivation
from mechgen.typeset.boxes import Row, Sign, plain
from mechgen.typeset.compose import compose
from mechgen.typeset.equations import letters_row
from mechgen.typeset.symbols import symbol_row
from mechgen.units.numbers import NBSP

# A value with such a reason was read off, not accepted.
_LOOKED_UP = re.compile("за (креслеником|даними|моделлю|паспортом|каталогом|завданням|вимір)")


class Letters:
    """What the reader knows so far. It must see blocks in reading order."""

    def __init__(self, appendices: Sequence[tuple[str, b.Appendix]] = ()) -> None:
        """The `appendices` come with their letters."""
        # By value that an appendix finds, the number of its part, until the reader gets there.
        self.ahead: dict[Var, str] = {}
        for letter, appendix in appendices:
            parts = (one for one in appendix.blocks if isinstance(one, b.Section))
            numbered = [(f"{letter}.{n}", part) for n, part in enumerate(parts, 1)]
            for number, part in (*numbered, (letter, appendix)):
                for var in _found_in(part):
                    self.ahead.setdefault(var, number)
        # The symbols of the section at hand, where the note prints them otherwise.
        self.symbols: dict[Row, Row] = {}
        self.turn_told = False
        # By symbol, what it meant when it was last explained.
        self.explained: dict[Row, set[object]] = {}

    def reach(self, number: str) -> None:
        """The reader has come to the part with this number."""
        if not number[0].isdigit():
            self.ahead = {var: place for var, place in self.ahead.items() if place != number}

    def explanation(self, var: Var, *, valued: bool = True, how: Row = ()) -> Text:
        """What a letter means, and where its value is found if that is further on."""
        if place := self.ahead.get(var.origin):
            where = place if "." in place else f"додаток{NBSP}{place}"
            return (*_explanation(var, valued=valued), f" (див.{NBSP}{where})")
        return _explanation(var, valued=valued, how=how)

    def know(self, letters: Sequence[Var]) -> None:
        for var in letters:
            same = self.explained[self.printed(var)] if self.knows(var) else set()
            self.explained[self.printed(var)] = {*same, *_meanings(var)}

    def knows(self, var: Var) -> bool:
        return not self.explained.get(self.printed(var), set()).isdisjoint(_meanings(var))

    def printed(self, var: Var) -> Row:
        row = symbol_row(var.symbol)
        return self.symbols.get(row, row)

    def where(self, block: b.Block) -> list[Text]:
        lines = []
        for var in letters_of(block):
            # A check shows the values of its letters itself.
            valued = _has_value(var) and not isinstance(block, b.Check)
            if not self.knows(var) and (var.text or valued):
                own = isinstance(block, b.Step) and _section(block.var) == _section(var.origin)
                lines.append(self.explanation(var, how=derivation(var, self.knows) if own else ()))
                self.know([var])
            elif isinstance(block, b.Step) and block.empirical and var.unit.text:
                lines.append(_unit_of(var))
        if isinstance(block, b.Step) and not self.turn_told and _has_turn_in_minutes(block):
            self.turn_told = True
            lines.append((f"{MINUTES_IN_TURN} — кількість кутових хвилин в оберті",))
        return lines


def _has_turn_in_minutes(step: b.Step) -> bool:
    formula, units = step.var.formula, {var.unit.text for var in (step.var, *letters_of(step))}
    if "′" not in units or formula is None or isinstance(formula, Solution):
        return False
    return str(MINUTES_IN_TURN) in plain(letters_row(formula, step.var.unit))


def _found_in(part: b.Section) -> Iterator[Var]:
    """The values that it computes."""
    for block in walk([part]):
        if isinstance(block, b.Step):
            yield block.var.origin
        elif isinstance(block, b.Paragraph | b.Table):
            own = (var for var in block.introduces if var is var.origin)
            yield from (var for var in own if var.formula is not None)


def _section(var: Var) -> str:
    return var.key.partition(".")[0]


def _has_value(var: Var) -> bool:
    return not math.isnan(var.value)


def _meanings(var: Var) -> list[object]:
    """A letter is known as the variable that it is, or as another with its name and value."""
    if not _has_value(var):
        return [var.text]
    return [var.origin, (var.text, var.value)]


def _unit_of(var: Var) -> Text:
    """«T — обертальний момент, Н·м», for a letter of an empirical formula."""
    unit = ("градусах",) if var.unit.in_degrees else unit_text(var.unit.text)
    if not var.text:
        return say("{v:symbol} — у {unit}", v=var, unit=unit)
    unit = ("град",) if var.unit.in_degrees else unit
    return say("{v:symbol} — {what}, {unit}", v=var, what=lowered(var.text), unit=unit)


def _explanation(var: Var, *, valued: bool = True, how: Row = ()) -> Text:
    """«f — коефіцієнт тертя, прийнято f = 0,07 [1]»; the value is left out unless `valued`.

    `how` is the formula that gave the value.
    """
    if not var.text:
        return as_text(var)
    line = say("{v:symbol} — {what}", v=var, what=lowered(var.text))
    clause = var.reason.startswith(("щоб ", "бо "))
    accepted = var.assumed or (var.reason and not _LOOKED_UP.match(var.reason))
    if not valued:
        why = f"таким, {var.reason}" if clause else var.reason
        line += (f" (прийнято {why})" if accepted else f" ({why})",) if why else ()
    else:
        if how:
            worked = Math((*compose(var), Sign("="), *how))
            line += (", ", worked, f"{NBSP}={NBSP}", *as_text(var, "value"))
        elif _has_value(var):
            line += say(", прийнято {v}" if accepted else ", {v}", v=var)
        if var.reason:
            line += (", " if clause else " ", var.reason)
    return line + (say(" {source}", source=var.source) if var.source else ())
