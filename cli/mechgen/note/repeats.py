"""Formulas that a note has printed already, so that it may cite them by number."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from mechgen.content.blocks import Block, Step
from mechgen.content.text import Cite, Text, as_text, joined, plain, say
from mechgen.content.walk import letters_of, walk
from mechgen.formula import Expr, Var
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import leaves, nodes
from mechgen.formula.solution import Solution
from mechgen.formula.tree import Leaf, Negative, Sum
from mechgen.typeset.symbols import symbol_row
from mechgen.values import value_class

# With more letters than these, alike formulas are one: within a section, and anywhere.
CHANCE_NEARBY, CHANCE_ANYWHERE = 4, 5
MOST_REPLACED, MOST_LISTED = 2, 4
_VERB = re.compile(r"(?:[ауюяі]є|ить|ємо|имо|[ую]ть)\b")
_OWN_FORMULA = re.compile(r",? (?:— )?за (?:емпіричною )?(?:формулою|залежністю).*")


@value_class
class Repeat:
    """A step with the formula of the `first`. A `whole` repeat has its numbers too.

    `under` are the first steps of the repeats that stand right under this one.
    """

    first: Step
    whole: bool
    under: tuple[Step, ...] = ()


def repeats(blocks: Iterable[Block], typed: Collection[str]) -> dict[int, Repeat]:
    """By the `id` of the later step. The blocks are in reading order; `typed` steps stay whole."""
    seen: dict[object, Step] = {}
    found: dict[int, Repeat] = {}
    for stack in _stacks(blocks):
        citable = [step for step in stack if _is_citable(step) and step.var.key not in typed]
        firsts = {id(step): first for step in citable if (first := _first(step, seen))}
        head, *under = stack
        if head.lead and id(head) in firsts:
            cited = {id(step): firsts[id(step)] for step in under if id(step) in firsts}
            whole = not under and _numbers(head) == _numbers(firsts[id(head)])
            found[id(head)] = Repeat(firsts[id(head)], whole, tuple(cited.values()))
            found |= {key: Repeat(first, False) for key, first in cited.items()}
        for step in citable:
            if id(step) not in found:
                for key in _keys(step):
                    seen.setdefault(key, step)
    return found


def _stacks(blocks: Iterable[Block]) -> Iterator[list[Step]]:
    """Each step that has a lead, with those that stand right under it."""
    stack: list[Step] = []
    for block in walk(blocks):
        if stack and not (isinstance(block, Step) and not block.lead):
            yield stack
            stack = []
        if isinstance(block, Step):
            stack.append(block)
    if stack:
        yield stack


def _is_citable(step: Step) -> bool:
    formula = step.var.formula
    worked = formula is not None and not isinstance(formula, Solution)
    return worked and not step.empirical and bool(letters_of(step))


def _first(step: Step, seen: dict[object, Step]) -> Step | None:
    earlier = (seen[key] for key in _keys(step) if key in seen)
    return next((first for first in earlier if not _is_chance(step, first)), None)


def _is_chance(step: Step, first: Step) -> bool:
    """Whether two formulas of different quantities have only their form in common."""
    if _added(step) & _subtracted(first) or _subtracted(step) & _added(first):
        return True  # the reactions of a beam's two supports: (x_Б − x) and (x − x_А)
    own, others = letters_of(step), {letter.symbol for letter in letters_of(first)}
    kindred = step.var.text.split()[:3] == first.var.text.split()[:3]
    return len(own) == 2 and not kindred and others.isdisjoint(one.symbol for one in own)


def _terms(step: Step) -> list[Expr]:
    parts = nodes(settled(step.var.formula or step.var))
    return [term for part in parts if isinstance(part, Sum) for term in part.terms]


def _added(step: Step) -> set[Expr]:
    """The terms that it only adds."""
    return set(_terms(step)) - _taken(step)


def _subtracted(step: Step) -> set[Expr]:
    """The terms that it only subtracts."""
    return _taken(step) - set(_terms(step))


def _taken(step: Step) -> set[Expr]:
    return {term.operand for term in _terms(step) if isinstance(term, Negative)}


def _keys(step: Step) -> Iterator[object]:
    """What a step shares with its repeats. Units count, since they decide a formula's factors."""
    var = step.var
    formula = settled(var.formula or var)
    shape = var.unit.scale, var.unit.dimension, _shape(formula)
    yield shape, *var.text.split()[:2], *_numbers(step)
    if not _is_named(step) and step.lead and all(isinstance(part, str) for part in step.lead):
        yield shape, step.lead
    parts = list(nodes(formula))
    if (len(letters_of(step)) > 1 or parts[3:]) and not all(
        isinstance(p, Sum | Negative | Leaf) for p in parts
    ):
        yield shape, var.text
        named = (var, *(leaf for leaf in leaves(formula) if isinstance(leaf, Var)))
        letters = tuple(_letter(one.symbol) for one in named)
        # A piston's area is no membrane's: a short formula is cited only for a kindred quantity.
        section, _, name = var.key.partition(".")
        yield shape, letters, name
        for word in (*var.text.split()[:1], *var.text.split()[-1:]):
            yield shape, letters, section, word
        if len(named) > CHANCE_NEARBY:
            yield shape, letters, section
        if len(named) > CHANCE_ANYWHERE:
            yield shape, letters[0]


def _shape(expr: Expr) -> object:
    """A formula with units for letters, which a second spring shares with the first."""
    if isinstance(expr, Var):
        return expr.unit.scale, expr.origin.unit.scale, expr.unit.dimension
    if isinstance(expr, Leaf):
        return expr.value
    return type(expr), getattr(expr, "function", ""), *map(_shape, expr.children)


def _letter(symbol: str) -> str:
    return re.split(r"[_'′\]\d]", symbol.lstrip("["))[0]


def _numbers(step: Step) -> list[str]:
    return [f"{letter.value:.9g}" for letter in letters_of(step)]


def _is_named(step: Step) -> bool:
    return step.lead == as_text(step.var.text)


def cited_lead(step: Step, repeat: Repeat, new: Sequence[Var] = ()) -> Text:
    """«Сила на каретці за формулою (4.19) з M_пр замість M_II»; nothing for one under another.

    `new` are letters that the first lacks and the lead must show, for a «де» list explains some.
    """
    if not step.lead:
        return ()
    name = _name(step, repeat)
    firsts = list({id(one): one for one in (repeat.first, *repeat.under)}.values())
    numbers = [as_text(first.var, "ref") for first in firsts]
    if len(firsts) > 1:
        cited = ("за формулами ", *_listed(numbers))
    else:
        cited = ("за формулою ", *numbers[0], *_replaced(step, repeat, new))
    sentence = plain(name).rpartition(". ")[2].lower()
    subject = step.var.text.lower().split()[:1]
    named = plain(name) == plain(as_text(step.var.text))
    if not named and (sentence.split()[:1] != subject or _VERB.search(sentence)):
        return (*name, " (", *cited, ")")
    return (*name, ", " if re.search(r", |,$", sentence) else " ", *cited)


def _name(step: Step, repeat: Repeat) -> Text:
    """A repeat's lead, without what the first has said of the formula."""
    retold = step.lead == repeat.first.lead and not repeat.under
    lead = as_text(step.var.text) if retold and step.var.text else step.lead
    for place, part in enumerate(lead):
        if isinstance(part, str) and (named := _OWN_FORMULA.search(part)):
            return (*lead[:place], part[: named.start()])
    if isinstance(lead[-1], Cite) and lead[1:] and isinstance(words := lead[-2], str):
        return (*lead[:-2], words.rstrip())
    return lead


def _replaced(step: Step, repeat: Repeat, new: Sequence[Var]) -> Text:
    """The letters that stand for those of the first formula."""
    pairs = zip(letters_of(step), letters_of(repeat.first), strict=False)
    other = {one: old for one, old in pairs if symbol_row(one.symbol) != symbol_row(old.symbol)}
    # Another section may print the letters of the first formula otherwise.
    together = step.var.key.partition(".")[0] == repeat.first.var.key.partition(".")[0]
    # «n_1 замість n_р та n_2 замість n_1» is a puzzle.
    chained = {one.symbol for one in other} & {old.symbol for old in other.values()}
    if together and not chained and 0 < len(other) <= MOST_REPLACED:
        # With no substitution after it, the lead has to give the numbers.
        swap = ("{one}" if repeat.whole else "{one:symbol}") + " замість {old:symbol}"
        return (" з ", *_listed([say(swap, one=one, old=old) for one, old in other.items()]))
    evident = step.var.text == repeat.first.var.text or len(other) > MOST_LISTED
    shown = [one for one in letters_of(step) if one in new or (one in other and not evident)]
    return (" для ", *_listed([as_text(one, "symbol") for one in shown])) if shown else ()


def _listed(items: Sequence[Text]) -> Text:
    return (*joined(items[:-1], ", "), " та ", *items[-1]) if items[1:] else items[0]
