"""A linear dimension chain: the closing link by worst case and by probability, and its shims."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from statistics import NormalDist

from mechgen.catalog.fits import ISO_286
from mechgen.content.text import Text, as_text, say
from mechgen.figures.dimension_loop import dimension_loop
from mechgen.figures.tolerance_fields import signed
from mechgen.formula import Expr, Var, evaluate, sqrt, total
from mechgen.methods.choices import choose_count
from mechgen.methods.parts.chain_links import (
    DIRECTIONS,
    LAW_DIVISORS,
    Demand,
    Link,
    LinkInputs,
    allot,
    read_link,
)
from mechgen.methods.parts.exact import exact_step
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Sheet,
    Table,
    flag,
    listing,
    method,
    not_checked,
    option,
    quantity,
    record,
    words,
)

APPROACHES = {"worst_case": "максимум-мінімум", "probabilistic": "імовірнісний"}
_TIGHTER = "Потрібні інші відхилення ланок або регулювання прокладками."


class Given(Inputs):
    links: tuple[LinkInputs, ...] = listing(
        record(LinkInputs),
        "Складові ланки; тим, що не мають ні поля, ні відхилень, допуск призначає програма",
        least=2,
        most=15,
        example=[
            {"name": "Відстань між кришками", "size": "30,3 мм", "field": "H10"},
            {"name": "Підшипник", "size": "4 мм", "direction": "decreasing", "lower": "-0,04 мм"},
            {"name": "Вал", "size": "22 мм", "direction": "decreasing", "field": "h10"},
            {"name": "Підшипник", "size": "4 мм", "direction": "decreasing", "lower": "-0,04 мм"},
        ],
    )
    closing: str | None = words("Що є замикальною ланкою", default=None, example="осьовий зазор")
    min_closing: Var | None = quantity(
        "[A_min]",
        "мм",
        "Найменший допустимий розмір замикальної ланки",
        above=None,
        default=None,
        example="0,2 мм",
    )
    max_closing: Var | None = quantity(
        "[A_max]",
        "мм",
        "Найбільший допустимий розмір замикальної ланки",
        above=None,
        default=None,
        example="0,6 мм",
    )
    approach: str = option("Метод, за яким перевіряють межі", APPROACHES, default="worst_case")
    risk: Var = quantity(
        "P",
        "%",
        "Допустима частка виробів поза межами",
        least=1e-6,
        most=50,
        default="0,27 %",
        reason="за правилом трьох сигм",
    )
    shim: Var | None = quantity("s", "мм", "Товщина регулювальної прокладки", default=None)
    shim_direction: str = option(
        "Вплив прокладок на замикальну ланку", DIRECTIONS, default="increasing"
    )
    brief: bool = flag("Стислий запис: один метод, без рисунка", default="ні")


@method(
    "Розрахунок розмірного ланцюга",
    Given,
    keywords=("розмірний ланцюг", "замикальна ланка", "допуск"),
    main=("nominal", "largest", "smallest", "tolerance"),
    omits=("теплове розширення ланок", "відхилення форми й розташування поверхонь"),
)
def dimension_chain(sheet: Sheet, given: Given) -> None:
    least, most = given.min_closing, given.max_closing
    if least and most and least.value >= most.value:
        raise BadValueError("він має бути більшим за min_closing.", "max_closing")
    by_chance = given.approach == "probabilistic"
    formula = _signed_sum([(one.size, one.direction == "increasing") for one in given.links])
    links = _links(sheet, given, evaluate(formula))
    _show_links(sheet, given, links)
    text = "Номінальний розмір замикальної ланки"
    with sheet.hidden(given.brief and not by_chance):
        nominal = exact_step(sheet, "nominal", "A_Delta", formula, "мм", text)
    if not given.brief:
        _show_loop(sheet, links, nominal)
    with sheet.hidden(given.brief and by_chance):
        worst = _write_worst_case(sheet, links, nominal, brief=given.brief)
    with sheet.hidden(given.brief and not by_chance):
        probable = _write_probable(sheet, given, links, nominal)
    smallest, largest = probable if by_chance else worst
    if given.shim:
        _write_shims(sheet, given, given.shim, smallest, largest)
    else:
        _check_limits(sheet, given, smallest, largest)
    sheet.conclude(
        "За {how} замикальна ланка{what}{shims} лежить у межах від {low:value} до {high:value}.",
        how="ймовірнісним методом" if by_chance else "методом максимуму-мінімуму",
        what=f" ({given.closing})" if given.closing else "",
        shims=" без прокладок" if given.shim else "",
        low=smallest,
        high=largest,
    )


def _signed_sum(terms: Sequence[tuple[Expr, bool]]) -> Expr:
    """The terms of the increasing links, less those of the decreasing ones."""
    added = [term for term, increases in terms if increases]
    return total([*added, *(-term for term, increases in terms if not increases)])


def _risk_factor(given: Given) -> float:
    return round(NormalDist().inv_cdf(1 - given.risk.value / 2), 2)


def _links(sheet: Sheet, given: Given, nominal: float) -> list[Link]:
    if not any(one.is_free for one in given.links):
        return [read_link(sheet, number, one) for number, one in enumerate(given.links, 1)]
    if given.shim or not (given.min_closing and given.max_closing):
        raise BadValueError(
            "задайте кожній ланці поле допуску field або відхилення upper і lower. Програма "
            "призначає їх сама лише за обох меж min_closing і max_closing та без прокладок.",
            "links",
        )
    lower, upper = (
        replace(limit, value=limit.value - nominal).to("мм")
        for limit in (given.min_closing, given.max_closing)
    )
    risk = _risk_factor(given) if given.approach == "probabilistic" else None
    return allot(sheet, given.links, Demand(lower, upper, risk))


def _show_links(sheet: Sheet, given: Given, links: list[Link]) -> None:
    cells = [
        (
            (*as_text(link.size, "symbol"), f" — {link.name}" if link.name else ""),
            DIRECTIONS["increasing" if link.increases else "decreasing"],
            (*as_text(link.size.shown_in("мм"), "number"), f" {link.field}".rstrip()),
            signed(link.upper.to("мм")),
            signed(link.lower.to("мм")),
        )
        for link in links
    ]
    head = "Ланка", "Вплив", "Розмір, мм", say("$ES$, мм"), say("$EI$, мм")
    shown = tuple(var for link in links for var in (link.size, link.upper, link.lower))
    sheet.show(
        "{what}Складові ланки ланцюга з їхніми верхніми $ES$ і нижніми $EI$ відхиленнями{source} "
        "наведено в таблиці {ref}.",
        replace(Table.of("Складові ланки розмірного ланцюга", head, cells), introduces=shown),
        what=f"Замикальна ланка — {given.closing}. " if given.closing else "",
        source=(" ", ISO_286) if any(link.field for link in links) else "",
    )


def _show_loop(sheet: Sheet, links: list[Link], nominal: Var) -> None:
    def sized(size: Var) -> tuple[Text, float]:
        return as_text(size, "symbol"), size.value

    increasing = [sized(link.size) for link in links if link.increases]
    decreasing = [sized(link.size) for link in links if not link.increases]
    draw = partial(dimension_loop, increasing, decreasing, sized(nominal))
    figure = Figure("Схема розмірного ланцюга", draw)
    sheet.show("Схему ланцюга без дотримання масштабу показано на рисунку {ref}.", figure)


def _write_worst_case(
    sheet: Sheet, links: list[Link], nominal: Var, *, brief: bool
) -> tuple[Var, Var]:
    highest = [(one.upper if one.increases else one.lower, one.increases) for one in links]
    lowest = [(one.lower if one.increases else one.upper, one.increases) for one in links]
    step = partial(exact_step, sheet)
    lead = (
        "Метод максимуму-мінімуму враховує найгірше поєднання розмірів. Граничні відхилення "
        "замикальної ланки та її допуск"
    )
    text = "відхилення замикальної ланки"
    with sheet.hidden(brief):
        upper = step("upper", "ES_Delta", _signed_sum(highest), "мм", f"Верхнє {text}", lead)
        lower = step("lower", "EI_Delta", _signed_sum(lowest), "мм", f"Нижнє {text}", "")
        step("tolerance", "T_Delta", upper - lower, "мм", "Допуск замикальної ланки", "")
    if brief:
        sheet.state(
            "Різниця сум збільшувальних і зменшувальних ланок дає номінальний розмір замикальної "
            "ланки {nominal}. За методом максимуму-мінімуму від суми верхніх відхилень "
            "збільшувальних ланок віднімаємо суму нижніх відхилень зменшувальних: {upper}; так "
            "само з протилежних відхилень одержуємо {lower}.",
            nominal=nominal,
            upper=upper,
            lower=lower,
        )
    text, lead = "розмір замикальної ланки", "Граничні розміри замикальної ланки"
    largest = step("largest", "A_max", nominal + upper, "мм", f"Найбільший {text}", lead)
    return step("smallest", "A_min", nominal + lower, "мм", f"Найменший {text}", ""), largest


def _write_probable(sheet: Sheet, given: Given, links: list[Link], nominal: Var) -> tuple[Var, Var]:
    factor = sheet.constant(
        "risk_factor",
        "t",
        _risk_factor(given),
        "",
        "Коефіцієнт ризику",
        reason="для прийнятого ризику",
    )
    sheet.state(
        "Імовірнісний метод допускає, що частка виробів {risk} вийде за розраховані межі; за "
        "нормального розподілу замикальної ланки цьому відповідає коефіцієнт ризику {t}. Квадрат "
        "допуску кожної ланки ділимо на 9 за нормального закону її розсіювання, на 6 — за "
        "трикутного й на 3 — за рівномірного.",
        risk=given.risk,
        t=factor,
    )
    squares = ((link.upper - link.lower) ** 2 / LAW_DIVISORS[link.law] for link in links)
    variance = sheet.step(
        "scatter", "Q", total(squares), "мм²", "Зведена сума квадратів допусків ланок"
    )
    text = "Імовірний допуск замикальної ланки"
    width = sheet.step("probable_tolerance", "T_ім", factor * sqrt(variance), "мм", text)
    middles = [((link.upper + link.lower) / 2, link.increases) for link in links]
    text = "Середній розмір замикальної ланки"
    middle = exact_step(sheet, "mean", "A_m", nominal + _signed_sum(middles), "мм", text)
    text, lead = "імовірний розмір замикальної ланки", "Імовірні граничні розміри"
    largest = sheet.step(
        "probable_largest", "A_ім_max", middle + width / 2, "мм", f"Найбільший {text}", lead
    )
    smallest = sheet.step(
        "probable_smallest", "A_ім_min", middle - width / 2, "мм", f"Найменший {text}", ""
    )
    if width.value > sheet["tolerance"].value:
        sheet.text(
            "Імовірний допуск вийшов ширшим за найгірший можливий: ланок замало, щоб їхня сума "
            "мала нормальний розподіл, тож насправді розсіювання менше."
        )
    return smallest, largest


def _check_limits(sheet: Sheet, given: Given, smallest: Var, largest: Var) -> None:
    if given.min_closing:
        text = "Умова найменшого розміру замикальної ланки"
        sheet.check("min_closing", smallest >= given.min_closing, text, _TIGHTER)
    if given.max_closing:
        text = "Умова найбільшого розміру замикальної ланки"
        sheet.check("max_closing", largest <= given.max_closing, text, _TIGHTER)
    if not (given.min_closing or given.max_closing):
        not_checked(sheet, "розмір замикальної ланки", "не задано його меж")


def _write_shims(sheet: Sheet, given: Given, shim: Var, smallest: Var, largest: Var) -> None:
    """Shims move the closing link one way only, and by whole steps."""
    least, most = given.min_closing, given.max_closing
    if not (least and most):
        raise BadValueError(
            "для прокладок потрібні обидві межі: min_closing і max_closing.", "shim"
        )
    adds = given.shim_direction == "increasing"
    sheet.text(
        "Замикальну ланку регулюють під час складання прокладками, кожна з яких її {effect}.",
        effect="збільшує" if adds else "зменшує",
    )
    advice = "Прокладки цього не виправлять; потрібно змінити номінальний розмір однієї з ланок."
    condition = largest <= most if adds else smallest >= least
    sheet.check("shim_reach", condition, "Умова можливості регулювання", advice)
    advice = "Потрібні тонші прокладки."
    sheet.check("shim_step", shim <= most - least, "Умова точності регулювання", advice)
    lack = least - smallest if adds else largest - most
    if evaluate(lack) <= 1e-12:
        sheet.constant("shim_count", "n", 0, "", "Найбільша кількість прокладок")
        sheet.text("У цей бік замикальна ланка за межу не виходить, тож прокладки не потрібні.")
        return
    text = "Розрахункова кількість прокладок у найгіршому разі"
    needed = sheet.step("least_shim_count", "n_р", lack / shim, "", text)
    choose_count(sheet, "shim_count", "n", needed, "Найбільша кількість прокладок")
