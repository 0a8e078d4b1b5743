"""Pieces of JSON Schema that the declarations of inputs and of a spec's keys share."""

import re
from collections.abc import Iterable
from typing import Any, TypeAlias

Schema: TypeAlias = dict[str, Any]

# An editor takes `2026` for a number and `true` for a flag; for the loader all is text.
TEXT: Schema = {"type": ["string", "number", "boolean"]}
ABSENT: Schema = {"enum": [None, ""]}
FORMULA: Schema = {"type": "string", "pattern": r"^\s*="}
# The keys of a value that is given with its own symbol and words.
DESCRIBING_KEYS = ("value", "symbol", "text", "unit", "basis")


def reference(name: str) -> Schema:
    """Stands for a schema that is written once, among the definitions."""
    return {"$ref": f"#/$defs/{name}"}


def in_any_case(text: str) -> str:
    """A pattern for the text in any letter case, as JSON Schema's patterns have no flags."""
    return "".join(map(_letter_pattern, text))


def _letter_pattern(letter: str) -> str:
    if letter in " -_":
        return "[-_ ]"
    if letter.upper() != letter.lower() and len(letter.upper()) == 1:
        return f"[{letter.lower()}{letter.upper()}]"
    return re.sub(r"[\\^$.*+?()\[\]{}|/]", r"\\\g<0>", letter)


def one_of_words(offered: Iterable[str], accepted: Iterable[str]) -> Schema:
    """An editor suggests the `offered` words, and takes the `accepted` ones in any case."""
    accepted = list(accepted)
    numbers = [float(word) for word in accepted if re.fullmatch(r"\d+(\.\d+)?", word)]
    listed = [*offered, *(int(number) if number.is_integer() else number for number in numbers)]
    pattern = rf"^\s*(?:{'|'.join(map(in_any_case, accepted))})\s*$"
    return {
        "anyOf": [{"enum": list(dict.fromkeys(listed))}, {"type": "string", "pattern": pattern}]
    }


def unless_split(rules: Schema) -> Schema:
    """A mapping's rules, waived where an editor splits `{d: 2,5 мм}` at the decimal comma."""
    return {"type": "object", "if": {"propertyNames": {"pattern": r"^\D"}}, "then": rules}


def quantity_definitions() -> dict[str, Schema]:
    """A quantity as text, as a formula or with its own words; and one that needs its unit."""
    written = {"type": "string", "pattern": "[0-9⁰¹²³⁴⁵⁶⁷⁸⁹½¼¾]"}
    bare_number = {"type": "string", "pattern": r"^[-+\s\d.,]*[1-9][\s\d.,]*$"}
    described = {
        "properties": {key: {"anyOf": [TEXT, ABSENT]} for key in DESCRIBING_KEYS},
        "required": ["value"],
        "additionalProperties": False,
    }
    return {
        "quantity": {"anyOf": [written, FORMULA, unless_split(described)]},
        "with_unit": {**reference("quantity"), "not": bare_number},
    }
