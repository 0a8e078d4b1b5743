"""Limits of independent errors, summed for the worst case and as a root sum of squares."""

from dataclasses import replace
from math import isclose

from mechgen.content.blocks import Step
from mechgen.content.grammar import accusative
from mechgen.content.text import lowered
from mechgen.figures.shares import share_words, shares_chart
from mechgen.formula import Expr, Var, absolute, dimension_of, sqrt, total
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    Table,
    flag,
    listing,
    method,
    option,
    quantity,
    record,
    say,
    words,
)
from mechgen.sheet.method import listed
from mechgen.units import Unit, describe, parse_unit, unit_for

PER_CENT = parse_unit("%")
ONLY_SMALL = "похибки додають лінійно, лише поки вони малі"
RULES = {"root_sum_square": "квадратична сума", "worst_case": "арифметична сума"}
_SUMS = {"root_sum_square": "в сумі квадратів", "worst_case": "в арифметичній сумі"}


class Error(Inputs):
    name: str = words("Джерело похибки")
    limit: Var = quantity("Delta", None, "Границя похибки", least=0, bound="±")
    nominal: Var | None = quantity(
        "x", None, "Значення величини, до якого відносять похибку", default=None
    )
    factor: Var | None = quantity("c", None, "Коефіцієнт впливу", above=None, default=None)


class Given(Inputs):
    errors: tuple[Error, ...] = listing(
        record(Error),
        "Складові похибки",
        most=30,
        example=[
            {"name": "Перетворювач", "limit": "4 мкм"},
            {"name": "Установлення деталі", "limit": "5 мкм"},
            {"name": "Температура", "limit": "2 К", "factor": "0,7 мкм/К"},
        ],
    )
    measured: Var | None = quantity("X", None, "Вимірюване значення", default=None)
    allowable: Var | None = quantity(
        "[Delta]", None, "Допустима похибка", default=None, example="12 мкм"
    )
    rule: str = option("Яку суму вважати похибкою результату", RULES, default="root_sum_square")
    subject: str | None = words("Чия це похибка, для назви таблиці: каналу тиску", default=None)
    brief: bool = flag("Стислий запис: лише потрібна сума, без пояснень і діаграми", default="ні")


@method(
    "Розрахунок похибки вимірювання",
    Given,
    keywords=("похибка вимірювання",),
    main=("worst_case", "root_sum_square"),
    valid=(
        Range("error", most="20 %", why=ONLY_SMALL),
        Range("relative_error", most="20 %", why=ONLY_SMALL),
    ),
    any_size=True,
)
def error_budget(sheet: Sheet, given: Given) -> None:
    terms = [_term(sheet, number, error) for number, error in enumerate(given.errors, 1)]
    terms = _alike(sheet, given, terms)
    if not any(term.value for term in terms):
        raise BadValueError("усі складові похибки дорівнюють нулю.", "errors")
    shares = _write_table(sheet, given, terms)
    worst, squared = _write_sums(sheet, given, terms)
    _write_verdict(sheet, given, worst if given.rule == "worst_case" else squared)
    names = [error.name for error in given.errors]
    largest = [n for n, share in zip(names, shares, strict=True) if isclose(share, max(shares))]
    sheet.publish("largest", largest[0], "Найбільша складова")
    if len(terms) > 2 and len(largest) < len(terms) and not given.brief:
        _write_shares(sheet, given, list(zip(names, shares, strict=True)), largest)
    sheet.conclude(
        "{what} становить {error:value.2}."
        if given.brief
        else "Квадратична сума похибок становить {squared:value.2}, гранична похибка — "
        "{worst:value.2}.",
        what=sheet["error"].text,
        error=sheet["error"],
        squared=squared,
        worst=worst,
    )


def _write_sums(sheet: Sheet, given: Given, terms: list[Var]) -> tuple[Var, Var]:
    unit = terms[0].unit.text
    letter = "delta" if _is_relative(terms[0].unit) else "Delta"
    text = "Гранична похибка"
    why = "У найгіршому випадку всі складові мають один знак і досягають своїх границь. "
    formula = total(list[Expr](terms))
    lead = text if given.brief else why + text
    with sheet.hidden(given.brief and given.rule != "worst_case"):
        worst = sheet.step("worst_case", f"{letter}_max", formula, unit, text, lead)
    text = "Квадратична сума похибок"
    why = "Незалежні випадкові складові частково компенсують одна одну. Це враховує їхня "
    formula = sqrt(total(term**2 for term in terms))
    lead = text if given.brief else why + "квадратична сума"
    with sheet.hidden(given.brief and given.rule == "worst_case"):
        squared = sheet.step("root_sum_square", f"{letter}_Sigma", formula, unit, text, lead)
    return worst, squared


def _write_shares(
    sheet: Sheet, given: Given, shares: list[tuple[str, float]], largest: list[str]
) -> None:
    sheet.show(
        "Найбільші джерела похибки — {names}: частка кожного становить {share} % (рисунок {ref})."
        if largest[1:]
        else "Найбільше джерело похибки — {names}: воно дає {share} % (рисунок {ref}).",
        Figure(f"Частки складових похибки {_SUMS[given.rule]}", lambda: shares_chart(shares)),
        share=share_words(max(share for _, share in shares)),
        names=listed(tuple(map(lowered, largest))),
    )


def _is_relative(unit: Unit) -> bool:
    return unit.text in ("", "%")


def _term(sheet: Sheet, number: int, error: Error) -> Var:
    """What one source adds to the error of the result."""
    limit, what = error.limit, f"Складова «{error.name}»"
    lead = say("Похибка через {name}", name=accusative(lowered(error.name)))
    if not limit.unit.text and limit.formula is None and limit.value and not error.factor:
        raise BadValueError(
            f"{lowered(what)} не має одиниці; відносну похибку задайте у %.", "errors"
        )
    if error.nominal is None and error.factor is None:
        if _is_relative(limit.unit):
            known = limit.origin.symbol if limit.origin.symbol.startswith("delta_") else ""
            limit = replace(limit, unit=PER_CENT, symbol=known or f"delta_{number}")
        limit = replace(limit, text=what, formula=limit.formula or limit)
        if not isinstance(limit.formula, Var):
            sheet.add(Step(limit, lead))
        return limit
    formula: Expr = limit
    unit = limit.unit
    if error.nominal is not None:
        if error.nominal.unit.dimension != unit.dimension or _is_relative(unit):
            raise BadValueError(
                f"{lowered(what)}: limit і nominal мають бути величинами одного роду.", "errors"
            )
        formula, unit = formula / error.nominal, PER_CENT
    if (factor := error.factor) is not None:
        formula = (absolute(factor) if factor.value < 0 else factor) * formula
        if factor.unit.text:
            unit = _product_unit(factor.unit, formula)
    if _is_relative(unit):
        return sheet.step(f"term_{number}", f"delta_{number}", formula, "%", what, lead)
    return sheet.step(f"term_{number}", f"Delta'_{number}", formula, unit.text, what, lead)


def _product_unit(factor: Unit, formula: Expr) -> Unit:
    """A factor in мкм/К gives мкм."""
    top = parse_unit(factor.text.partition("/")[0])
    return top if top.dimension == dimension_of(formula) else unit_for(dimension_of(formula))


def _alike(sheet: Sheet, given: Given, terms: list[Var]) -> list[Var]:
    """All terms in one unit. Relative ones among absolute ones refer to the measured value."""
    first = next((term for term in terms if not _is_relative(term.unit)), None)
    if first is None:
        return terms
    alike = []
    for number, (error, term) in enumerate(zip(given.errors, terms, strict=True), 1):
        if _is_relative(term.unit) and term.value:
            if given.measured is None:
                raise BadValueError(
                    f"складова «{error.name}» відносна, а інші абсолютні; щоб їх додати, "
                    "задайте вимірюване значення measured.",
                    "errors",
                )
            formula = term * given.measured
            term = sheet.step(f"term_{number}", f"Delta'_{number}", formula, None, term.text)
        if not term.value:
            term = replace(term, unit=first.unit)
        if term.unit.dimension != first.unit.dimension:
            raise BadValueError(
                f"складова «{error.name}» — це {describe(term.unit.dimension)}, а інші — "
                f"{describe(first.unit.dimension)}; зведіть її коефіцієнтом впливу factor.",
                "errors",
            )
        alike.append(term.shown_in(first.unit))
    return alike


def _write_table(sheet: Sheet, given: Given, terms: list[Var]) -> list[float]:
    weights = [term.value ** (1 if given.rule == "worst_case" else 2) for term in terms]
    shares = [weight / sum(weights) for weight in weights]
    unit = terms[0].unit.text
    table = Table.of(
        f"Складові похибки {given.subject or ''}".strip(),
        ("Джерело похибки", "Позначення", f"Границя, {unit}", f"Частка {_SUMS[given.rule]}, %"),
        [
            (error.name, say("{t:symbol}", t=term), term, share_words(share))
            for error, term, share in zip(given.errors, terms, shares, strict=True)
        ],
    )
    sheet.show(
        "Границі складових, зведені до результату вимірювання, наведено в таблиці {ref}.",
        replace(table, introduces=tuple(terms)),
    )
    return shares


def _write_verdict(sheet: Sheet, given: Given, error: Var) -> None:
    sheet.publish("error", error)
    forms = [error]
    if (measured := given.measured) is not None:
        if _is_relative(error.unit):
            formula, unit = error * measured, measured.unit.text
            forms.append(sheet.step("absolute_error", "Delta", formula, unit, "Абсолютна похибка"))
        elif measured.unit.dimension == error.unit.dimension:
            formula = error / measured.shown_in(error.unit)
            forms.append(sheet.step("relative_error", "delta", formula, "%", "Відносна похибка"))
        else:
            raise BadValueError(f"потрібна {describe(error.unit.dimension)}.", "measured")
    if (allowable := given.allowable) is None:
        return
    for form in forms:
        relative = _is_relative(form.unit)
        same = form.unit.dimension == allowable.unit.dimension
        if same and relative == _is_relative(allowable.unit) and allowable.unit.text:
            limit = allowable.named("[delta]") if relative else allowable.shown_in(form.unit)
            advice = "Треба зменшити найбільшу зі складових."
            sheet.check("accuracy", form <= limit, "Умова точності", advice)
            return
    raise BadValueError(
        f"похибку обчислено в одиницях «{error.unit}»; задайте допустиму в таких самих "
        "або додайте вимірюване значення measured.",
        "allowable",
    )
