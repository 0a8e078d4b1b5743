"""The kinds of single input: each reads itself from what was typed and describes itself."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, field, replace
from functools import cached_property
from typing import Any

from mechgen.formula import PI, Var
from mechgen.problems import BadValueError, Place, Problem, located, suggestion
from mechgen.sheet.nodes import Keys, Node, Ready, Row, Scalar, text_of, typed
from mechgen.sheet.patterns import DESCRIBING_KEYS, TEXT, Schema, one_of_words, reference
from mechgen.sources import Source
from mechgen.typeset.symbols import indexed
from mechgen.units import ONE, Quantity, Unit, describe, parse_quantity, parse_unit
from mechgen.values import value_class

REQUIRED: Any = object()
# How far from a method's own example a value may be before it looks like a slip of units.
FAR = 500
MISSING = "не задано"
YES = ("так", "yes", "true", "on", "да", "1", "+")
NO = ("ні", "no", "false", "off", "нет", "0", "-")
_UNITS_LEFT_OUT = ("", "об", "шт", "дБ")
_BOUND_WORDS = {
    "<": "найбільше значення",
    ">": "найменше значення",
    "±": "відхилення в обидва боки",
}


class Reader:
    """What reading needs from the spec around it. This one serves calls between methods."""

    def formula(self, text: str) -> Var:
        raise BadValueError("посилання на інші величини тут неможливе.")

    def listed(self, name: str, item: Field) -> Node:
        """The items of a list, from the table with this name."""
        raise BadValueError("посилання на файл тут неможливе.")

    def warn(self, problem: Problem) -> None:
        """Only what a person typed deserves a warning."""


@value_class
class Slot:
    """Where a value goes: its key, and its number in the lists that hold it."""

    key: str
    reader: Reader
    index: str = ""
    assumed: bool = False

    def inner(self, name: str) -> Slot:
        key = f"{self.key}.{name}" if self.key else name
        return Slot(key, self.reader, self.index, self.assumed)

    def item(self, number: int) -> Slot:
        return replace(self.inner(str(number)), index=f"{self.index}{number}")


@value_class
class Field:
    """A declared input. `default` and `example` are written as a user would type them."""

    _: KW_ONLY
    text: str
    default: Any = REQUIRED
    example: Any = None

    def read(self, node: Node, slot: Slot) -> Any:
        with located(node.place, slot.key, typed(node)):
            return self.convert(node, slot)

    def convert(self, node: Node, slot: Slot) -> Any:
        raise NotImplementedError

    def kind(self) -> str:
        """The unit or the allowed values, for the reference."""
        return "текст"

    def schema(self) -> Schema:
        return TEXT


@value_class
class Measure(Field):
    """A quantity. With no `unit` it may have any dimension, and keeps the unit typed.

    `source` and `reason` back its default: the note prints them after «прийнято K = 1,3».
    """

    _: KW_ONLY
    symbol: str
    unit: str | None
    above: float | None = 0
    least: float | None = None
    most: float | None = None
    below: float | None = None
    usual: tuple[float, float] | None = None
    bound: str = ""
    whole: bool = False
    source: Source | None = None
    reason: str = ""

    def convert(self, node: Node, slot: Slot) -> Var:
        symbol = indexed(self.symbol, slot.index) if slot.index else self.symbol
        said: dict[str, str] = {}
        if isinstance(node, Keys):
            node, said = _described(node)
        symbol, text = said.get("symbol", symbol), said.get("text", self.text)
        unit = said.get("unit") if self.unit is None else self.unit
        if isinstance(node, Ready) and isinstance(node.value, Var):
            var = node.value
            return self._checked(var if self._fits(var.unit) else var.shown_in(unit or ""))
        var = self._in_unit(self._typed(node, slot), unit)
        var = self._checked(replace(var, symbol=symbol, text=text, key=slot.key))
        if slot.assumed:
            return replace(var, assumed=True, source=self.source, reason=self.reason)
        self._warn_if_odd(var, node, slot)
        return replace(var, reason=" ".join(said["basis"].split())) if "basis" in said else var

    def _typed(self, node: Node, slot: Slot) -> Var:
        text = text_of(node)
        if text.startswith("="):
            return slot.reader.formula(text[1:])
        quantity = parse_quantity(text)
        if {quantity.bound, self.bound} == {"<", ">"}:
            raise BadValueError(f"тут задають {_BOUND_WORDS[self.bound]}, а знак каже протилежне.")
        return Var(quantity.number * quantity.unit.scale, quantity.unit)

    def _fits(self, unit: Unit) -> bool:
        if self.unit is None:
            return True
        own = parse_unit(self.unit)
        return unit.dimension == own.dimension and unit.radians_to(own) == 1

    def _in_unit(self, var: Var, name: str | None) -> Var:
        if name is None:
            return var
        unit = parse_unit(name)
        if var.formula is None and not var.value and not var.unit.text:
            return replace(var, unit=unit)  # zero needs no unit
        if var.formula is None:
            _refuse_doubt(var, unit)
        if unit == ONE and var.unit.turns and not var.unit.dimension:
            return replace(var, unit=ONE)
        value, gain = var.to(unit) * unit.scale, var.unit.radians_to(unit)
        formula = var.formula
        if formula is not None and gain != 1:
            formula = 2 * PI * formula if gain > 1 else formula / (2 * PI)
        return replace(var, value=value, unit=unit, formula=formula)

    def _checked(self, var: Var) -> Var:
        unit = var.unit if self.unit is None else parse_unit(self.unit)
        number = float(f"{var.to(unit):.12g}")
        if self.whole and number != round(number):
            raise BadValueError("потрібне ціле число.")
        above = self.above if self.least is None else None
        for limit, fits, words in (
            (above, number.__gt__, "більшим за"),
            (self.least, number.__ge__, "не меншим за"),
            (self.most, number.__le__, "не більшим за"),
            (self.below, number.__lt__, "меншим за"),
        ):
            if limit is not None and not fits(limit):
                raise BadValueError(f"значення має бути {words} {Quantity(limit, unit).format()}.")
        return var

    def _warn_if_odd(self, var: Var, node: Node, slot: Slot) -> None:
        if self.unit is None or not var.value:
            return
        low, high = self.usual or self._around_sample(var.unit)
        if not low <= abs(var.number) <= high:
            message = f"{var.format()} — незвичне значення для цієї величини; перевірте одиницю."
            slot.reader.warn(Problem(message, node.place, slot.key, typed(node)))

    def _around_sample(self, unit: Unit) -> tuple[float, float]:
        sample = self.example if self.example is not None else self.default
        if not isinstance(sample, str | int | float) or str(sample).startswith("="):
            return 0, math.inf
        quantity = parse_quantity(str(sample))
        if not quantity.number:
            return 0, math.inf
        size = abs(Var(quantity.number * quantity.unit.scale, quantity.unit).to(unit))
        return size / FAR, size * FAR

    def kind(self) -> str:
        if self.unit is None:
            return "величина з одиницею"
        return self.unit or ("ціле число" if self.whole else "число")

    def schema(self) -> Schema:
        if self.unit is not None and parse_unit(self.unit).text not in _UNITS_LEFT_OUT:
            zero = {**self._number_schema(), "const": 0}  # only zero needs no unit
            return {"anyOf": [reference("with_unit"), zero]}
        return {"anyOf": [reference("quantity"), self._number_schema()]}

    def _number_schema(self) -> Schema:
        limits = {
            "exclusiveMinimum": self.above if self.least is None else None,
            "minimum": self.least,
            "maximum": self.most,
            "exclusiveMaximum": self.below,
        }
        kind = "integer" if self.whole else "number"
        return {"type": kind, **{key: limit for key, limit in limits.items() if limit is not None}}


def _described(node: Keys) -> tuple[Node, dict[str, str]]:
    """The value of `{value: …, symbol: …}`, and what its other keys say."""
    for key in node.entries:
        if key not in DESCRIBING_KEYS:
            raise BadValueError(f"невідомий ключ «{key}».{suggestion(key, DESCRIBING_KEYS)}")
    if (value := node.get("value")) is None:
        raise BadValueError("бракує ключа value зі значенням.")
    said = {key: text_of(item) for key in DESCRIBING_KEYS[1:] if (item := node.get(key))}
    is_number = not text_of(value).startswith("=")
    if "unit" in said and is_number and not parse_quantity(text_of(value)).unit.text:
        value = Scalar(f"{text_of(value)} {said['unit']}", value.place)
    return value, said


def _refuse_doubt(var: Var, unit: Unit) -> None:
    """Stop where the typed unit leaves the meaning open, though the dimension may agree."""
    if not var.unit.text and unit.text not in _UNITS_LEFT_OUT:
        raise BadValueError(f"бракує одиниці; напишіть, наприклад, «{var.format()} {unit}».")
    if var.unit.dimension != unit.dimension:
        raise BadValueError(
            f"очікується {describe(unit.dimension)}, а це {describe(var.unit.dimension)}."
        )
    rotary, wanted = var.unit.turns or var.unit.angles, unit.turns or unit.angles
    if wanted and var.unit.text == "1/с" and "Гц" not in unit.text:
        raise BadValueError("с⁻¹ — це і радіани, і оберти за секунду; напишіть рад/с або об/с.")
    if (var.unit.angles and unit.text in ("", "%")) or (unit.angles and var.unit.text == "%"):
        raise BadValueError(f"одиниця «{var.unit}» тут не підходить.")
    if unit.angles and not rotary and var.unit.text == "1/хв":
        raise BadValueError("замість хв⁻¹ напишіть об/хв.")


@value_class
class Option(Field):
    """One of several keys; each has a Ukrainian name, which may be typed instead, or begun."""

    _: KW_ONLY
    choices: Mapping[str, str] = field(default_factory=dict)

    def convert(self, node: Node, slot: Slot) -> str:
        word = text_of(node).casefold()
        if (key := self._spellings.get(_spelling(word))) is not None:
            return key
        raise BadValueError(f"такого варіанта немає.{suggestion(word, self.choices)}")

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """All that may be typed, and the key that it means."""
        beginnings: dict[str, list[str]] = {}
        for key, name in self.choices.items():
            for gap in re.finditer(" ", name):
                beginnings.setdefault(_spelling(name[: gap.start()]), []).append(key)
        spellings = {start: keys[0] for start, keys in beginnings.items() if len(keys) == 1}
        for key, name in reversed(list(self.choices.items())):
            spellings[_spelling(name)] = spellings[_spelling(key)] = key
        return spellings

    def kind(self) -> str:
        return "; ".join(f"{key} — {name}" for key, name in self.choices.items())

    def schema(self) -> Schema:
        return one_of_words([*self.choices, *self.choices.values()], self._spellings)


def _spelling(word: str) -> str:
    return re.sub("[- ]", "_", word.casefold())


class Flag(Field):
    """A yes or a no."""

    def convert(self, node: Node, slot: Slot) -> bool:
        word = text_of(node).casefold()
        if word not in YES + NO:
            raise BadValueError("напишіть «так» або «ні».")
        return word in YES

    def kind(self) -> str:
        return "так або ні"

    def schema(self) -> Schema:
        return {"anyOf": [{"type": "boolean"}, one_of_words(("так", "ні"), YES + NO)]}


class Words(Field):
    """A line of text."""

    def convert(self, node: Node, slot: Slot) -> str:
        return " ".join(text_of(node).split())


class Names(Field):
    """A list of names, such as those of parts."""

    def convert(self, node: Node, slot: Slot) -> tuple[str, ...]:
        line = ",".join(map(text_of, node.items)) if isinstance(node, Row) else text_of(node)
        names = (" ".join(name.split()) for name in re.split("[,;]", line.strip("[]")))
        return tuple(name for name in names if name)

    def kind(self) -> str:
        return "список назв"

    def schema(self) -> Schema:
        return {"anyOf": [TEXT, {"type": "array", "items": TEXT}]}


def missing(field: Field, place: Place, key: str) -> Problem:
    return Problem(f"{MISSING}: {field.text} ({field.kind()}).", place, key)
