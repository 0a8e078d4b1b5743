"""Formulas that a note has printed already, so that it may cite them by number."""

from collections.abc import Collection, Iterable

from mechgen.content.blocks import Block, Step
from mechgen.content.text import as_text
from mechgen.content.walk import letters_of, walk
from mechgen.formula import Expr, Var
from mechgen.formula.choices import settled
from mechgen.formula.solution import Solution
from mechgen.formula.substitute import substitute
from mechgen.formula.tree import Leaf
from mechgen.typeset.boxes import Row
from mechgen.typeset.compose import compose
from mechgen.values import value_class

# A shorter formula is quicker to read again than to look up.
FEWEST_LETTERS = 3


@value_class
class Repeat:
    """A step with the formula of the `first`. A `whole` repeat has its numbers too."""

    first: Step
    whole: bool


def repeats(blocks: Iterable[Block], typed: Collection[str]) -> dict[int, Repeat]:
    """By the `id` of the later step. The blocks are in reading order; `typed` steps stay whole."""
    seen: dict[tuple[str, ...], list[Step]] = {}
    by_numbers: dict[tuple[float, ...], Step] = {}
    by_names: dict[tuple[str, object], Step] = {}
    found = {}
    for step in walk(blocks):
        if not isinstance(step, Step) or step.empirical or step.var.formula is None:
            continue
        if step.var.key in typed or isinstance(step.var.formula, Solution):
            continue
        letters = letters_of(step)
        alike = seen.setdefault(tuple(letter.symbol for letter in letters), [])
        first = next((one for one in alike if _row(one) == _row(step)), None)
        namesake = by_names.setdefault((step.var.text, _shape(settled(step.var.formula))), step)
        if first is None and namesake is not step and _is_cited(step, namesake):
            first = namesake
        twin = by_numbers.setdefault((step.var.value, *_numbers(step)), step)
        if first is None and _is_twin(step, twin):
            found[id(step)] = Repeat(twin, True)
        elif first is None:
            alike.append(step)
        elif _is_cited(step, first):
            found[id(step)] = Repeat(first, _numbers(first) == _numbers(step))
    return found


def _is_cited(step: Step, first: Step) -> bool:
    """Whether a repeat is better cited than written again."""
    letters = letters_of(step)
    if not (letters and step.lead):
        return False
    if _numbers(first) == _numbers(step) or is_retold(step, first):
        return True
    return len(letters) >= FEWEST_LETTERS and _is_named(step)


def is_retold(step: Step, first: Step) -> bool:
    """Whether a step is led in by the very sentence that explained the first."""
    worded = all(isinstance(part, str) for part in (*step.lead, *first.lead))
    return worded and step.lead == first.lead and not _is_named(step)


def _shape(expr: Expr) -> object:
    """A formula with dimensions for letters, which a second spring shares with the first."""
    if isinstance(expr, Var):
        return expr.unit.dimension
    if isinstance(expr, Leaf):
        return expr.value
    return type(expr), getattr(expr, "function", ""), *map(_shape, expr.children)


def _is_twin(step: Step, first: Step) -> bool:
    """The very same line of numbers, in the letters of another part."""
    if step is first or not step.lead:
        return False
    # A short line may be the same by chance, unless the two names begin alike.
    named_alike = step.var.text.split()[:3] == first.var.text.split()[:3]
    least = FEWEST_LETTERS - 1 if named_alike else FEWEST_LETTERS
    return len(letters_of(step)) >= least and _line(step) == _line(first)


def _line(step: Step) -> Row:
    assert step.var.formula is not None
    return compose(substitute(settled(step.var.formula), step.var.unit))


def _row(step: Step) -> Row:
    assert step.var.formula is not None
    return compose(settled(step.var.formula))


def _numbers(step: Step) -> list[float]:
    return [letter.value for letter in letters_of(step)]


def _is_named(step: Step) -> bool:
    """Only a lead that is the bare name of the result can take «за формулою (4.2)»."""
    return step.lead == as_text(step.var.text)
