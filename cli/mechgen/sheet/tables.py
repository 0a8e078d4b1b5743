"""Tables that many methods need."""

import re
from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Check, Table
from mechgen.content.text import Text, as_text, lowered, say
from mechgen.formula import Condition, Var
from mechgen.typeset.equations import condition_sides, shown_sides
from mechgen.units import Quantity, Unit, format_number
from mechgen.units.numbers import NBSP

# Beyond this share of the limit, a margin is no longer read as a number.
AMPLE_MARGIN = 2 / 3
# Checks that parts fit or keep their proportions: there a share of the limit means nothing.
# A smaller margin is within the rounding of two numbers of three digits.
_ROUNDING = 0.01
_OF_SHAPE = re.compile(
    "розміщення|складання|співвідношення|розміру|загострення|розбірливості|зазору|кута|монтажу"
    "|проходження|сусідства|обхвату|ширини|перемикання|стрижня|кінця|розчеплення|інтерференції"
    "|самогальмування|зачеплення|ходу золотника|перемички"
)
_LIMIT_WORDS = {"≤": "не більше", "<": "менше", "≥": "не менше", ">": "більше", "=": "рівно"}


def explained(var: Var) -> Text:
    """«модуль m = 0,3 мм»."""
    return say("{text} {var}", text=lowered(var.text), var=var)


def value_words(var: Var, digits: int | None = None) -> str:
    """«18 000 год», or «понад 100 000 год» for a value above its ceiling."""
    if var.endless:
        return f"понад {Quantity(var.ceiling / var.unit.scale, var.unit).format()}"
    return var.format(digits)


def values_table(caption: str | Text, rows: Sequence[Var | tuple[str, object]]) -> Table:
    """Name, symbol and value of each variable; a pair gives a row with no symbol."""
    cells = [
        (
            row.text,
            as_text(row, "symbol"),
            value_words(row) if row.endless else as_text(row, "value"),
        )
        if isinstance(row, Var)
        else (row[0], None, as_text(row[1], "value"))
        for row in rows
    ]
    table = Table.of(caption, ("Параметр", "Позначення", "Значення"), cells)
    return replace(table, introduces=tuple(row for row in rows if isinstance(row, Var)))


def side_words(condition: Condition, own: Sequence[int] = ()) -> list[str]:
    """Each side's value with its unit."""
    unit = condition.unit
    return [
        value_words(side)
        if isinstance(side, Var) and side.endless
        else Quantity(value / unit.scale, unit).format(digits)
        for side, (value, digits) in zip(condition.sides, shown_sides(condition, own), strict=True)
    ]


def requirement_and_result(check: Check) -> tuple[str, str]:
    """«не більше 300 Н» and «133,9 Н»."""
    if (condition := check.condition) is None:
        return "—", "—"
    requirement, result = _against_limits(condition, [(one,) for one in side_words(condition)])
    return "".join(map(str, requirement)), str(result[0])


def _against_limits(condition: Condition, sides: list[Text]) -> tuple[Text, Text]:
    result = sides.pop(condition.subject)
    if len(sides) == 2:
        return ("від ", *sides[0], " до ", *sides[1]), result
    return (_LIMIT_WORDS[condition.signs[0]], " ", *sides[0]), result


def margin_words(check: Check) -> Text:
    """«із запасом 30 %», or by how much the limit is missed; nothing if it has no sense."""
    condition = check.condition
    if condition is None or (margin := condition.margin) is None or not _has_margin(condition):
        return ()
    share = f"{format_number(abs(margin) * 100, 2)}{NBSP}%"
    if not check.ok:
        return say("відхилення від межі становить {share}", share=share)
    # A pure number is a proportion, or a safety factor that is a margin itself.
    fits = not condition.unit.text or _OF_SHAPE.search(check.text)
    if fits or len(condition.sides) > 2 or margin > AMPLE_MARGIN:
        return ()
    if 0 < margin < _ROUNDING:
        return ()
    return say("із запасом {share}", share=share) if margin else ("без запасу",)


def _has_margin(condition: Condition) -> bool:
    """A share of the limit says nothing of counts, or on a scale whose zero is a convention."""
    values, unit = condition.values, condition.unit
    counts = unit.text in ("", "шт") and all(float(value).is_integer() for value in values)
    return min(values) > 0 and not counts and unit.text not in ("дБ", "°C")


def checks_table(caption: str, checks: Sequence[Check]) -> Table:
    """Requirement against result."""
    rows = [
        (check.text, *compared(check), "виконано" if check.ok else "не виконано")
        for check in checks
    ]
    return Table.of(caption, ("Умова", "Вимога", "Результат", "Висновок"), rows)


def compared(check: Check) -> tuple[Text, Text]:
    """The requirement and the result, with the digits that the note gives them."""
    if (condition := check.condition) is None:
        return ("без порушень",), ("порушень немає" if check.ok else "є порушення",)
    sides = [
        (value_words(side),) if side.endless else as_text(_in_unit(side, condition.unit), "value")
        for side in condition_sides(condition)
    ]
    return _against_limits(condition, sides)


def _in_unit(var: Var, unit: Unit) -> Var:
    return var if var.unit == unit else replace(var, unit=unit, formula=var)
