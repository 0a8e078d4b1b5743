"""The chance that a mechanism works for a given time, from the data of its elements."""

import math
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Image, Step
from mechgen.content.text import as_text, lowered
from mechgen.figures.plot import Curve, line_plot
from mechgen.formula import Expr, Var, exp, ln, total
from mechgen.methods.productivity.failures import Element, Failing, write_elements
from mechgen.methods.roots import bisect
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    flag,
    listing,
    method,
    not_checked,
    quantity,
    record,
    say,
)

POINTS = 400
# With this many failures expected, the chance of none is below 10⁻⁸.
HOPELESS = 20
# A longer run of nines would be printed as 1.
MOST_NINES = 8


class Given(Inputs):
    time: Var = quantity("t", "год", "Заданий наробіток", example="250 год", usual=(1e-3, 1e6))
    elements: tuple[Element, ...] = listing(
        record(Element),
        "Елементи, відмова яких спричиняє відмову виробу; для кожного одне з failure_rate, "
        "mean_life і rating_life",
        most=40,
        example=[
            {"name": "Електродвигун", "mean_life": "10000 год"},
            {"name": "Датчик положення", "failure_rate": "2e-5 1/год"},
            {"name": "Підшипник", "count": 4, "rating_life": "8000 год"},
        ],
    )
    min_probability: Var | None = quantity(
        "[P_бв]",
        "",
        "Потрібна ймовірність безвідмовної роботи",
        below=1,
        default=None,
        example=0.95,
    )
    min_mean_life: Var | None = quantity(
        "[t_сер]", "год", "Потрібний середній наробіток до відмови", default=None
    )
    gamma: Var = quantity(
        "gamma",
        "%",
        "Імовірність, для якої визначають гамма-відсотковий наробіток",
        least=50,
        below=100,
        default="90 %",
        reason="як для ресурсу підшипників",
    )
    repair_time: Var | None = quantity("t_в", "год", "Середній час відновлення", default=None)
    brief: bool = flag("Стислий запис: без графіка", default="ні")


@method(
    "Розрахунок надійності",
    Given,
    keywords=("надійність", "імовірність безвідмовної роботи"),
    main=("probability", "mean_life", "gamma_life"),
    valid=(
        Range("time", most="200000 год", why="за такий час елементи старіють і зношуються"),
        Range(
            "elements.failure_rate",
            "1e-11 1/год",
            "0,01 1/год",
            "у довідниках її подають у частках 10⁻⁶ 1/год; перевірте множник",
        ),
        Range(
            "elements.factor", 0.01, 1000, "така поправка означає, що дані взято не для цих умов"
        ),
        Range(
            "life_used_#",
            most=1,
            why="прийнятий закон розподілу чинний лише до номінального ресурсу підшипника",
        ),
    ),
    omits=("відмови зі спільної причини", "відмови під час припрацювання"),
)
def reliability(sheet: Sheet, given: Given) -> None:
    known = [element for element in given.elements if element.has_data]
    unknown = [lowered(element.name) for element in given.elements if not element.has_data]
    if not known:
        raise BadValueError(
            "хоча б для одного елемента задайте failure_rate, mean_life або rating_life.",
            "elements",
        )
    unless = ", якщо його не зарезервовано," if any(one.spares for one in known) else ""
    sheet.state(
        "Визначаємо ймовірність того, що виріб не відмовить за наробіток {t}. Відмови елементів "
        f"вважаємо незалежними, а відмову будь-якого з них{unless} — відмовою виробу.",
        t=given.time,
    )
    parts = write_elements(sheet, known, given.time)
    of = "врахованих елементів" if unknown else "виробу"
    if len(parts) == 1:
        sheet.publish("hazard", hazard := parts[0].hazard)
    else:
        formula = total(list[Expr](part.hazard for part in parts))
        hazard = sheet.step("hazard", "a", formula, "", f"Показник ризику {of}")
    probability = write_probability(sheet, hazard, of)
    if given.min_probability is not None:
        text = f"Умова безвідмовності {of}"
        advice = "Потрібно замінити або зарезервувати найменш надійний елемент."
        sheet.check("probability", probability >= given.min_probability, text, advice)
    # The mean life of some of the elements says nothing of the product.
    idle = given.brief and bool(unknown) and not (given.min_mean_life or given.repair_time)
    with sheet.hidden(idle):
        mean_life = _write_lives(sheet, given, parts, of)
    if unknown:
        _write_unknown(sheet, given, unknown, hazard)
    if not given.brief:
        sheet.show(
            "Спадання імовірності безвідмовної роботи з наробітком показано на рисунку {ref}.",
            Figure(
                f"Імовірність безвідмовної роботи {of}",
                partial(_plot, parts, given.time.to("год"), mean_life.to("год")),
            ),
        )
    sheet.conclude(
        "Імовірність безвідмовної роботи {of} протягом {t:value} становить {p:value}"
        + ("." if idle else ", а середній наробіток до відмови — {life:value.3}."),
        of=of,
        t=given.time,
        p=probability,
        life=mean_life,
    )


def write_probability(sheet: Sheet, hazard: Var, of: str, symbol: str = "P_бв") -> Var:
    """Printed to one digit of the chance of a failure: 0,99998 must not read as 1."""
    text = f"Імовірність безвідмовної роботи {of}"
    with sheet.hidden():
        probability = sheet.step("probability", symbol, exp(-hazard), "", text)
    if hazard.value < 0.01:
        scale = 10 ** min(-math.floor(math.log10(hazard.value)), MOST_NINES)
        digits = min(round(probability.value * scale), scale - 1)
        probability = replace(probability, value=digits / scale, exact=True)
    sheet.add(Step(probability, as_text(text)))
    return probability


def _survival(parts: list[Failing], hours: float) -> float:
    return math.exp(-sum(part.hazard_at(hours) for part in parts))


def _time_to(parts: list[Failing], hazard: float) -> float:
    """The hours after which the sum of the elements' hazards reaches the given one."""

    def excess(power: float) -> float:
        return sum(part.hazard_at(math.exp(power)) for part in parts) - hazard

    return math.exp(bisect(excess, -50, 50))


def _mean_hours(parts: list[Failing]) -> float:
    """The area under the survival curve, by the midpoint rule."""
    step = _time_to(parts, HOPELESS) / POINTS
    return step * sum(_survival(parts, (n + 0.5) * step) for n in range(POINTS))


def _write_lives(sheet: Sheet, given: Given, parts: list[Failing], of: str) -> Var:
    mean_text, gamma_text = f"Середній наробіток {of} до відмови", "Гамма-відсотковий наробіток"
    if all(part.steady for part in parts):
        formula = sheet["hazard"] / given.time
        rate = sheet.step("failure_rate", "lambda", formula, "1/год", f"Інтенсивність відмов {of}")
        mean = sheet.step("mean_life", "t_сер", 1 / rate, "год", mean_text)
        sheet.step("gamma_life", "t_gamma", -ln(given.gamma) / rate, "год", gamma_text)
    else:
        mean = sheet.computed("mean_life", "t_сер", _mean_hours(parts), "год", mean_text)
        hours = _time_to(parts, -math.log(given.gamma.value))
        sheet.state(
            "Інтенсивність відмов змінюється з наробітком, тому середній наробіток до відмови "
            "знаходимо чисельно як площу під кривою $P_бв$($t$): {mean}. З імовірністю {gamma} "
            "відмови не буде протягом {life}.",
            mean=mean,
            gamma=given.gamma,
            life=sheet.computed("gamma_life", "t_gamma", hours, "год", gamma_text),
        )
        if any((life := part.element.rating_life) and life.value < mean.value for part in parts):
            sheet.text(
                "Закон розподілу ресурсу підшипників тут продовжено за їхній номінальний ресурс, "
                "тому середній наробіток є лише оцінкою."
            )
    if given.min_mean_life is not None:
        text = f"Умова достатнього наробітку {of}"
        sheet.check("mean_life", mean >= given.min_mean_life, text, "Потрібні надійніші елементи.")
    if given.repair_time is not None:
        formula = mean / (mean + given.repair_time)
        lead = "Якщо після ремонту виріб працює як новий, коефіцієнт готовності"
        sheet.step("availability", "K_г", formula, "", "Коефіцієнт готовності", lead)
    return mean


def _write_unknown(sheet: Sheet, given: Given, names: list[str], hazard: Var) -> None:
    """Elements without data get no invented rate, but the rate that is left for them."""
    sheet.text("Даних про відмови немає для таких елементів: {names}.", names=", ".join(names))
    if given.min_probability is not None and hazard.value < -math.log(given.min_probability.value):
        sheet.step(
            "spare_rate",
            "[lambda_Sigma]",
            (-ln(given.min_probability) - hazard) / given.time,
            "1/год",
            "Допустима інтенсивність відмов решти елементів",
            "Щоб увесь виріб мав потрібну безвідмовність, сумарна інтенсивність відмов решти "
            "елементів не повинна перевищувати",
        )
    because = "дані про відмови є лише для частини елементів, тож вона нижча за знайдену"
    not_checked(sheet, "безвідмовність усього виробу", because)


def _plot(parts: list[Failing], hours: float, mean: float) -> Image:
    end = max(1.2 * hours, mean)
    times = [end * n / 100 for n in range(101)]
    curves = [
        Curve(times, [_survival(parts, time) for time in times]),
        Curve([hours], [_survival(parts, hours)], "заданий наробіток", points=True),
    ]
    return line_plot(say("Наробіток $t$, год"), say("Імовірність $P_бв$"), curves, height=65)
