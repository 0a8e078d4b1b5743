"""The weighted quality index of a new product against the one it replaces."""

from dataclasses import replace

from mechgen.content.text import lowered
from mechgen.formula import Expr, Var, total
from mechgen.sheet import (
    BadValueError,
    Inputs,
    Range,
    Sheet,
    Table,
    listing,
    method,
    option,
    quantity,
    record,
    say,
    words,
)
from mechgen.units import format_number

WEIGHT_SLACK = 1e-3


class Indicator(Inputs):
    name: str = words("Назва показника")
    new: Var = quantity("P_н", None, "Показник нового виробу", above=None)
    base: Var = quantity("P_б", None, "Показник базового виробу", above=None)
    weight: Var = quantity("a", "", "Коефіцієнт вагомості", most=1)
    better: str = option(
        "Яке значення краще", {"higher": "більше", "lower": "менше"}, default="higher"
    )


class Given(Inputs):
    indicators: tuple[Indicator, ...] = listing(
        record(Indicator),
        "Одиничні показники якості; сума вагомостей дорівнює 1",
        most=20,
        example=[
            {
                "name": "Наробіток до відмови",
                "new": "20000 год",
                "base": "18000 год",
                "weight": 0.6,
            },
            {"name": "Маса", "new": "50 кг", "base": "70 кг", "weight": 0.4, "better": "менше"},
        ],
    )
    least: Var = quantity(
        "[K_я]",
        "",
        "Найменший прийнятний рівень якості",
        default=1,
        reason="щоб виріб не поступався базовому",
    )


@method(
    "Технічний рівень і якість виробу",
    Given,
    keywords=("показник якості", "технічний рівень"),
    main=("index",),
    valid=(
        Range(
            "ratio_#",
            0.2,
            5,
            "один такий показник переважує всі інші, і зважена сума втрачає зміст",
        ),
    ),
    any_size=True,
)
def quality_index(sheet: Sheet, given: Given) -> None:
    weights = sum(item.weight.value for item in given.indicators)
    if abs(weights - 1) > WEIGHT_SLACK:
        raise BadValueError(
            f"сума вагомостей має дорівнювати 1, а є {format_number(weights)}.", "indicators"
        )
    sheet.text(
        "Новий виріб порівнюємо з базовим за одиничними показниками. Відносний показник "
        "складаємо так, щоб поліпшенню відповідало значення, більше за одиницю."
    )
    rows, terms, shown = [], list[Expr](), set[bool]()
    known: list[Var] = []
    for number, item in enumerate(given.indicators, 1):
        direct = _is_direct(item)
        telling = item.new.value != item.base.value
        with sheet.hidden(direct in shown or not telling):
            ratio = sheet.step(
                f"ratio_{number}",
                f"q_{number}",
                item.new / item.base if direct else item.base / item.new,
                "",
                f"Відносний показник {number}",
                say(
                    "Показник {n} — {name}; його відносне значення",
                    n=number,
                    name=lowered(item.name),
                ),
            )
        if telling:
            shown.add(direct)
        terms.append(item.weight * ratio)
        known += (item.weight, ratio)
        values = (say("{v:value}", v=value) for value in (item.new, item.base))
        rows.append((number, item.name, *values, ratio, item.weight))
    head = (say("$j$"), "Показник", "Новий виріб", "Базовий виріб", say("$q_j$"), say("$a_j$"))
    sheet.show(
        "Відносні показники $q_j$ та їхні вагомості $a_j$ наведено в таблиці {ref}.",
        replace(Table.of("Показники технічного рівня", head, rows), introduces=tuple(known)),
    )
    index = sheet.step("index", "K_я", total(terms), "", "Комплексний показник якості")
    advice = "Новий виріб не досягає потрібного рівня якості."
    sheet.check("quality", index >= given.least, "Умова достатнього рівня якості", advice)
    sheet.conclude("Комплексний показник якості відносно базового виробу — {k:value.3}.", k=index)


def _is_direct(item: Indicator) -> bool:
    """Whether new over base grows with quality. For negative values it is the other way round."""
    if item.new.unit.dimension != item.base.unit.dimension:
        raise BadValueError(f"значення показника «{item.name}» мають різні одиниці.", "indicators")
    if item.new.value * item.base.value <= 0:
        raise BadValueError(
            f"значення показника «{item.name}» мають бути ненульові й одного знака.", "indicators"
        )
    if item.new.unit.radians_to(item.base.unit) != 1:
        raise BadValueError(f"запишіть показник «{item.name}» в одній одиниці.", "indicators")
    return (item.better == "higher") == (item.new.value > 0)
