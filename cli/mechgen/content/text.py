"""Running text. A plain string in it is always literal, whatever signs it holds."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import Literal, TypeAlias

from mechgen.formula import Condition, Expr, Var
from mechgen.sources import Source
from mechgen.typeset import boxes
from mechgen.typeset.compose import compose, unit_row
from mechgen.typeset.equations import requirement_row
from mechgen.typeset.symbols import symbol_row
from mechgen.units import format_number
from mechgen.units.numbers import NBSP, unit_after
from mechgen.units.unit import SEXAGESIMAL
from mechgen.values import value_class


class Numbered:
    """A block that the note numbers, and that text can refer to."""


@value_class
class Math:
    """Mathematics inside a line of text."""

    row: boxes.Row


@value_class
class Styled:
    """Text in bold, in italics or as code."""

    style: Literal["bold", "italic", "code"]
    text: Text


@value_class
class Link:
    """Text that leads to a web address."""

    url: str
    text: Text


@value_class
class Ref:
    """The number of a table, a figure, or the formula of a variable. A string is a user's id."""

    target: Numbered | Var | str


@value_class
class Cite:
    """A source's number, and the place in it if one is given: [3, с. 45]."""

    source: Source
    place: str = ""


@value_class
class Numeral:
    """A reference after numbering. `anchor` marks the number that it repeats."""

    text: str
    anchor: str


@dataclass(eq=False)
class Footnote:
    """A note at the foot of the page. It gets its number when the note is laid out."""

    text: Text
    number: int = 0


@value_class
class PageCount:
    """The number of pages and the words after it; formats without pages leave both out."""

    after: str


@value_class
class LineBreak:
    """A new line inside a paragraph."""


Inline: TypeAlias = (
    str | Math | Styled | Link | Ref | Cite | Numeral | Footnote | PageCount | LineBreak
)
Text: TypeAlias = tuple[Inline, ...]


class Phrase(str):
    """A user's words with marks in them: a plain string to code, and `text` when printed."""

    text: Text


class Reading(str):
    """A value's number, perhaps with its unit. A note spells it anew with the digits it gives it.

    `asked` are the digits that its sentence wanted, if any.
    """

    var: Var
    asked: int
    with_unit: bool

    def spelled(self, var: Var) -> str:
        return _spelled(var, var.digits, self.with_unit)


def reading(var: Var, asked: int = 0, *, with_unit: bool = True) -> Reading:
    words = Reading(_spelled(var, asked or var.digits, with_unit))
    words.var, words.asked, words.with_unit = var, asked, with_unit
    return words


def _spelled(var: Var, digits: int, with_unit: bool) -> str:
    if with_unit or var.unit.text in SEXAGESIMAL:
        # A fractional power has no raised characters, so such a unit is typeset after it.
        words = var.format(digits)
        return words.removesuffix(var.unit.text) if "^" in var.unit.text else words
    return format_number(var.shown_number if digits == var.digits else var.number, digits)


def phrase(text: Text) -> str:
    """The text as a name, a title or a caption."""
    if all(isinstance(inline, str) for inline in text):
        return "".join(map(str, text))
    words = Phrase(plain(text))
    words.text = text
    return words


def as_text(value: object, form: str = "") -> Text:
    """Any value as text.

    A variable's forms are "" (m = 0,3 мм), "value" (0,3 мм), "number" (0,3), "symbol", "head"
    (m, мм) and "ref" (the number of its formula). A suffix such as ".3" sets the digits.
    """
    form, _, digits = form.partition(".")
    match value:
        case Phrase():
            return value.text
        case str():
            return (value,) if value else ()
        case Var():
            return _variable(value, form, int(digits or 0))
        case Expr():
            return (Math(compose(value)),)
        case Condition():
            return (Math(requirement_row(value)),)
        case Source():
            return (Cite(value),)
        case Numbered():
            return (Ref(value),)
        case bool():
            return ("так" if value else "ні",)
        case float():
            return (format_number(value, int(digits or 4)),)
        case int():
            return (str(value).replace("-", "−"),)
        case None:
            return ("—",)
        case tuple():
            return tuple(inline for item in value for inline in as_text(item))
        case list():
            return joined((as_text(item, form) for item in value), ", ")
    if isinstance(value, Inline):
        return (value,)
    raise TypeError(f"{value!r} cannot be put into text")


def _variable(var: Var, form: str, digits: int) -> Text:
    symbol = Math(symbol_row(var.symbol))
    match form:
        case "":
            return symbol, f"{NBSP}={NBSP}", *_variable(var, "value", digits)
        case "value":
            return reading(var, digits), *_with_unit("", var.unit.text)[1:]
        case "number":
            return (reading(var, digits, with_unit=False),)
        case "symbol":
            return (symbol,)
        case "head":
            if var.unit.text in ("", *SEXAGESIMAL):
                return (symbol,)
            return symbol, ", ", *unit_text(var.unit.text)
        case "ref":
            return (Ref(var),)
    raise ValueError(f"Unknown form {form!r}")


def _with_unit(words: str, unit: str) -> Text:
    """Words that end in a unit. A fractional power has no raised characters, so it is typeset."""
    if "^" not in unit:
        return (words,)
    return words.removesuffix(unit), Math(unit_row(unit)[1:])


def unit_text(unit: str) -> Text:
    return as_text(_with_unit(unit_after(unit, 0), unit))


def say(template: str, /, **values: object) -> Text:
    """Text from a template with `{name:form}` slots and `$d_1$` symbols.

    Users' words go in as values, never into the template.
    """
    text: list[Inline] = []
    for words, name, form in _parsed(template):
        text += words
        if name is not None:
            text += as_text(values[name], form)
    return tuple(text)


@lru_cache(maxsize=2048)
def _parsed(template: str) -> tuple[tuple[Text, str | None, str], ...]:
    """Each run of words in a template, with the name and the form of the slot that follows it."""
    parts = []
    for literal, name, form, _ in Formatter().parse(template):
        words: list[Inline] = []
        for index, piece in enumerate(re.split(r"\$([^$]+)\$", literal)):
            words += (Math(symbol_row(piece)),) if index % 2 else as_text(piece)
        parts.append((tuple(words), name, form or ""))
    return tuple(parts)


def joined(texts: Iterable[Text], separator: str) -> Text:
    return tuple(inline for text in texts for inline in (separator, *text))[1:]


def lowered(sentence: str) -> str:
    """A caption as it reads in mid-sentence; ККД and the like keep their capitals."""
    if isinstance(sentence, Phrase):
        start, *rest = sentence.text
        return phrase((lowered(start), *rest)) if isinstance(start, str) else sentence
    first = sentence.split(" ", 1)[0]
    return sentence if first[1:] != first[1:].lower() else sentence[:1].lower() + sentence[1:]


def plain(text: Text) -> str:
    """The text for a terminal or a log. Citations and numbers of tables are left out."""
    words = "".join(map(_plain, text))
    return re.sub(r" +(?=[.,;] |[.,;]$)", "", words.replace(NBSP, " "))


def _plain(inline: Inline) -> str:
    match inline:
        case str():
            return inline
        case Math(row=row):
            return boxes.plain(row)
        case Styled(text=text) | Link(text=text):
            return plain(text)
        case Numeral(text=number):
            return number
        case LineBreak():
            return " "
    return ""
