"""The user's own data: quantities, lists and words."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mechgen.content.text import Text, as_text, joined, lowered, say
from mechgen.formula import Var
from mechgen.formula.lists import quantities, whole_list
from mechgen.problems import BadValueError, located
from mechgen.sheet import Fact, listing, quantity
from mechgen.sheet.fields import Slot
from mechgen.sheet.groups import names_table
from mechgen.sheet.nodes import Keys, Node, Row, Scalar, text_of, typed
from mechgen.sheet.tables import explained
from mechgen.units import parse_quantity, parse_unit

# Beyond these sizes in SI a value is more likely a slip than a machine.
_SENSIBLE = {
    "м": (1e-10, 1e5),
    "кг": (1e-9, 1e7),
    "Н": (1e-9, 1e9),
    "Н·м": (1e-12, 1e9),
    "Па": (1e-6, 2e12),
    "Вт": (1e-12, 1e9),
    "м/с": (1e-10, 2e4),
    "кг/м³": (1e-3, 3e4),
    "об/с": (1e-9, 1e5),
}
# A grade such as 40Х or 12ХН3А begins as a number does.
_GRADE = re.compile(r"\d+[А-ЯІЄA-Z][А-ЯІЄA-Z\d-]*(?: .*)?")
_BOUND = re.compile(r"(?:не |до |понад )\D*\d", re.IGNORECASE)


def oddity(var: Var) -> str:
    if var.unit.text == "мПа":
        return "«мПа» — це міліпаскалі; мегапаскалі пишуть з великої літери: «МПа»."
    for name, (low, high) in _SENSIBLE.items():
        unit = parse_unit(name)
        alike = unit.dimension == var.unit.dimension and (not unit.turns or "об" in var.unit.text)
        if alike and var.value and not low <= abs(var.value) <= high:
            return f"{var.format()} — незвичне для техніки значення; перевірте одиницю."
    return ""


def _is_words(node: Node) -> bool:
    """Whether this is a name, such as «Сталь 45», and not a mistyped quantity."""
    if not isinstance(node, Scalar):
        return False
    text = node.text.strip()
    try:
        parse_quantity(text)
    except BadValueError:
        return bool((text[:1].isalpha() and not _BOUND.match(text)) or _GRADE.fullmatch(text))
    return False


def read_own(name: str, node: Node, slot: Slot, *, may_be_words: bool) -> Var | Fact:
    """A value under a name that no method declares. Its `text` is as it was typed."""
    said = (
        {k: text_of(v) for k, v in node.entries.items() if isinstance(v, Scalar)}
        if isinstance(node, Keys)
        else {}
    )
    value = (node.get("value") or node) if isinstance(node, Keys) else node
    in_file = isinstance(value, Scalar) and names_table(value.text)
    if not in_file and not isinstance(value, Row) and not (may_be_words and _is_words(value)):
        var: Var = quantity(name, None, "", above=None).read(node, slot)
        return var
    text = said.get("text", "")
    with located(node.place, slot.key, typed(node)):
        if isinstance(node, Keys):
            # Its other keys are checked as those of a single value are.
            quantity(name, None, "", above=None).read(
                replace(node, entries=node.entries | {"value": Scalar("0")}), slot
            )
        if not in_file and isinstance(value, Scalar):
            return Fact(" ".join(value.text.split()), text)
        if isinstance(value, Row) and value.items and any(map(_is_words, value.items)):
            return Fact(tuple(text_of(item) for item in value.items), text)
        item = quantity(said.get("symbol", name), None, text, above=None)
        items = listing(item, "").read(value, slot)
        return Fact(_in_one_unit(items, said.get("unit")), text)


def _in_one_unit(items: Sequence[Var], unit: str | None) -> tuple[Var, ...]:
    """Items with no unit take the list's `unit`, or that of the last item if it alone has one."""
    with_unit = [item for item in items if item.unit.text]
    common = parse_unit(unit) if unit else with_unit[0].unit if with_unit else items[0].unit
    bare = [item for item in items if not item.unit.text and item.value]
    if bare and not unit and with_unit not in ([], [items[-1]]):
        raise BadValueError("одиницю має бути в кожного елемента списку або лише в останнього.")
    return tuple(
        replace(item, value=item.to(common) * common.scale, unit=common)
        if item.unit.text
        else replace(item, value=item.value * common.scale, unit=common)
        for item in items
    )


def listed(name: str, items: Sequence[Any], *, named: bool) -> Text:
    """«x = 1; 2; 4 мм», or the same without its symbol."""
    if not all(isinstance(item, Var) for item in items) or not items:
        return joined((as_text(str(item)) for item in items), "; ")
    numbers = (
        as_text(item, "number" if item.unit == items[-1].unit else "value") for item in items[:-1]
    )
    text = joined([*numbers, as_text(items[-1], "value")], "; ")
    letter = whole_list(quantities(name, items))
    return say("{v:symbol}\u00a0=\u00a0{text}", v=letter, text=text) if named else text


def stated(name: str, value: Var | Fact) -> Text:
    """A datum with its name, for the sentence «Задано: …»."""
    if isinstance(value, Var):
        named = explained(value) if value.text else as_text(value)
        return say("{named} ({why})", named=named, why=value.reason) if value.reason else named
    what = lowered(value.text)
    if isinstance(value.value, tuple) and isinstance(value.value[0], Var):
        return as_text((what, " " if what else "", listed(name, value.value, named=True)))
    words = (
        listed(name, value.value, named=False) if isinstance(value.value, tuple) else value.value
    )
    return say("{what} — {words}", what=what or name, words=words)


def with_text(value: Var | Fact, text: str) -> Var | Fact:
    """The value under the user's words for it; the items of a list get them too."""
    if isinstance(value, Fact) and isinstance(value.value, tuple):
        items = (replace(i, text=text) if isinstance(i, Var) else i for i in value.value)
        return Fact(tuple(items), text)
    return replace(value, text=text)
