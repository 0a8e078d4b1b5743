"""The words for a check that is met."""

import re
from collections.abc import Sequence

from mechgen.content.blocks import Check
from mechgen.content.text import Math, Phrase, Text, as_text
from mechgen.formula import Condition, Expr, Var
from mechgen.formula.tree import Number
from mechgen.sheet.tables import margin_words, side_words
from mechgen.typeset.boxes import Atom
from mechgen.units import Quantity
from mechgen.units.numbers import NBSP

PLAIN_CONDITION = re.compile(r"Умова ((?:[^,:]|,(?=\d))+)")


def verdict_first(check: Check) -> Text | None:
    """«Умову міцності виконано із запасом 30 %»: such a check needs no line after its numbers."""
    named = PLAIN_CONDITION.fullmatch(check.text)
    if not (check.ok and named) or isinstance(check.text, Phrase):
        return None
    margin = margin_words(check)
    return (f"Умову {named[1]} виконано", *((" ", *margin) if margin else ()))


def fits_a_sentence(check: Check) -> bool:
    """A passed check that only compares known values has nothing to work out."""
    if check.condition is None or verdict_first(check) is None:
        return False
    return all(isinstance(side, Var | Number) for side in check.condition.sides)


def comparison(condition: Condition, digits: Sequence[int]) -> Text:
    """«σ = 3 МПа ≤ [σ] = 80 МПа»."""
    values = side_words(condition, digits)
    sides = [_side(side, words) for side, words in zip(condition.sides, values, strict=True)]
    if condition.signs == ("=",) and isinstance(wanted := condition.sides[1], Var):
        sides = [_side(condition.sides[0], values[0])]
        sides.append(as_text(wanted, "symbol"))
    text = sides[0]
    for sign, side in zip(condition.signs, sides[1:], strict=True):
        text += (NBSP, Math((Atom(sign),)), NBSP, *side)
    return text


def _side(side: Expr, words: str) -> Text:
    if not isinstance(side, Var):
        return (words,)
    if side.endless:
        ceiling = Quantity(side.ceiling / side.unit.scale, side.unit).format()
        return (*as_text(side, "symbol"), NBSP, Math((Atom(">"),)), NBSP, ceiling)
    return (*as_text(side, "symbol"), f"{NBSP}={NBSP}{words}")
