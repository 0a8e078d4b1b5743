"""Where a method is valid, and what it says when its data or results leave that region."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from mechgen.content.text import Text, lowered, say
from mechgen.formula import Condition, Var
from mechgen.formula.tree import Leaf, Number
from mechgen.sheet.groups import Inputs
from mechgen.sheet.sheet import Sheet
from mechgen.sheet.written import Fact
from mechgen.sources import Source
from mechgen.units import Unit, parse_quantity
from mechgen.units.registry import Dimension
from mechgen.values import value_class

# No machine that these methods describe has a larger quantity of any of these kinds.
LARGEST = ("5 м", "20 т", "10 МН", "1000 кН·м", "10000 кВт", "350 м/с", "23000 кг/м³", "1200 ГПа")
# A stress shares its unit with a modulus of elasticity, and is told from one by its name.
LARGEST_STRESS = "5000 МПа"
_STRESS = re.compile("stress|strength|allowable")


@value_class
class Range:
    """The values of an input or a result for which a method holds.

    In `name`, `#` stands for a number and `*` for anything; `loads.force` reaches into a list of
    records. A limit is typed as a user would, or is the name of another result. `why` ends the
    sentence that reports a value outside: a warning, or with `fails` the failed check
    `<name>_range`. A name that a run does not produce is passed over.
    """

    name: str
    least: str | float | None = None
    most: str | float | None = None
    why: str = ""
    source: Source | None = None
    fails: bool = False

    def values(self, results: Mapping[str, Var | Fact]) -> Iterator[tuple[str, Var]]:
        """The quantities that this range is about, each with the name of its result."""
        head, *path = self.name.split(".")
        names = [head] if head.isidentifier() else filter(_pattern(head).fullmatch, results)
        for name in names:
            for var in _quantities(results.get(name), path):
                yield name, var

    def broken_by(self, var: Var, results: Mapping[str, Var | Fact]) -> Condition | None:
        """The condition that `var` fails, if it lies outside."""
        for bound, sign in ((self.least, "≥"), (self.most, "≤")):
            limit = None if bound is None else _limit(bound, results)
            if limit is None or not _comparable(limit.unit, var.unit):
                continue
            edge = limit.to(var.unit) * var.unit.scale
            if var.value < edge if sign == "≥" else var.value > edge:
                shown = var if var.unit.radians_to(limit.unit) == 1 else var.shown_in(limit.unit)
                if not (condition := Condition((shown, limit), (sign,))).ok:
                    return condition
        return None

    def bounds(self) -> str:
        """The limits in words, for the reference."""
        least, most = (_in_words(bound) for bound in (self.least, self.most))
        if least and most:
            return f"від {least} до {most}"
        return f"не менше {least}" if least else f"не більше {most}"


def not_checked(sheet: Sheet, what: str, because: str) -> None:
    """Say in the note, its conclusions and the terminal that a check could not be made.

    It reads «Не перевірено <what>: <because>.», so `what` is in the accusative.
    """
    _warn_once(sheet, say("Не перевірено {what}: {because}.", what=what, because=because))


def omitted(sheet: Sheet, phrases: tuple[str, ...]) -> None:
    """Say what a user's section leaves unchecked, in the words that a method would."""
    sheet.text("У цій частині розрахунку не перевіряли {what}.", what="; ".join(phrases))


def report_ranges(
    sheet: Sheet, ranges: tuple[Range, ...], results: Mapping[str, Var | Fact]
) -> None:
    """Report the first value that leaves each range."""
    for valid in ranges:
        for name, var in valid.values(results):
            if (condition := valid.broken_by(var, results)) is not None:
                _report(sheet, valid, name, var, condition)
                break


def report_absurd(
    sheet: Sheet, ranges: tuple[Range, ...], results: Mapping[str, Var | Fact]
) -> None:
    """Warn of the first quantity beyond `LARGEST` that has no upper limit of its own."""
    limited = {
        var for valid in ranges if valid.most is not None for _, var in valid.values(results)
    }
    for name, value in results.items():
        for var in _quantities(value, None):
            limit = _largest_for(name, var.unit.dimension)
            if limit and abs(var.value) > limit.value and var not in limited:
                sheet.warn(
                    "{what} {var} перевищує {limit}: для механізмів, на які розраховано метод, "
                    "це неправдоподібно; перевірте вихідні дані та їх одиниці.",
                    what=_title(var),
                    var=var,
                    limit=limit.format(),
                )
                return


def _report(sheet: Sheet, valid: Range, name: str, var: Var, condition: Condition) -> None:
    cited = say(" {source}", source=valid.source) if valid.source else ()
    if valid.fails:
        text = f"Умова застосовності розрахунку ({lowered(_title(var))})"
        advice = (valid.why[:1].upper(), valid.why[1:], *cited, ".")
        sheet.check(f"{name}_range", condition, text, advice)
        return
    limit = condition.sides[1]
    assert isinstance(limit, Leaf)
    sentence = say(
        "{what} {var} виходить за межі застосовності розрахунку ({side} {limit}): {reason}.",
        what=_title(var),
        var=var,
        side="не менше" if condition.signs == ("≥",) else "не більше",
        limit=limit.format(),
        reason=(valid.why, *cited),
    )
    _warn_once(sheet, sentence)


def _warn_once(sheet: Sheet, sentence: Text) -> None:
    if sentence not in sheet.record.warnings:
        sheet.warn("{sentence}", sentence=sentence)


def _comparable(first: Unit, second: Unit) -> bool:
    """An angle has no dimension, yet a limit in per cent says nothing of it."""
    if first.dimension or second.dimension:
        return first.dimension == second.dimension
    return bool(first.angles or first.turns) == bool(second.angles or second.turns)


def _title(var: Var) -> str:
    return var.text or "Величина"


def _quantities(value: object, path: list[str] | None) -> Iterator[Var]:
    """The quantities in a result, down the `path` of record keys; with no path, all of them."""
    if isinstance(value, Var):
        if not path:
            yield value
    elif isinstance(value, Fact):
        yield from _quantities(value.value, path)
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _quantities(item, path)
    elif isinstance(value, Inputs):
        if path is None:
            yield from _quantities(list(value.values().values()), None)
        elif path:
            yield from _quantities(getattr(value, path[0], None), path[1:])


def _names_result(bound: str | float) -> bool:
    return isinstance(bound, str) and bound.isidentifier()


def _limit(bound: str | float, results: Mapping[str, Var | Fact]) -> Leaf | None:
    if not _names_result(bound):
        return _number(bound)
    other = results.get(str(bound))
    return other if isinstance(other, Var) else None


def _in_words(bound: str | float | None) -> str:
    if bound is None:
        return ""
    return str(bound) if _names_result(bound) else _number(bound).format()


@cache
def _number(typed: str | float) -> Number:
    quantity = parse_quantity(str(typed))
    return Number(quantity.number * quantity.unit.scale, quantity.unit)


def _largest_for(name: str, dimension: Dimension) -> Number | None:
    stress = _number(LARGEST_STRESS)
    if dimension == stress.unit.dimension and _STRESS.search(name):
        return stress
    return _largest().get(dimension)


@cache
def _largest() -> dict[Dimension, Number]:
    return {limit.unit.dimension: limit for limit in map(_number, LARGEST)}


@cache
def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(name.replace("#", r"\d+").replace("*", ".*"))
