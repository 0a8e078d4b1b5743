"""The real output of a machine, from the time that it stands idle."""

from functools import partial
from typing import Any

from mechgen.formula import Var, total
from mechgen.methods.combinations import at_most_one, together
from mechgen.methods.productivity.cycle_figures import WORK, Bar, cyclogram
from mechgen.methods.productivity.machine import (
    CYCLE_RANGE,
    RATE,
    check_output,
    duration,
    required_output,
    shift,
)
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, count, method, quantity

OWN_LOSSES = {
    "tool_downtime": "заміна інструмента",
    "repair_downtime": "усунення відмов",
    "changeover_downtime": "переналагодження",
    "scrap_time": "випуск браку",
}


def _loss(symbol: str, text: str, default: int | None = None, **more: Any) -> Any:
    return quantity(symbol, "год", text, least=0, default=default, usual=(1e-3, 1e6), **more)


class Given(Inputs):
    cycle_time: Var = duration("T_р", "Час робочого циклу", example="45 с")
    pieces: Var | None = count("p", "Кількість виробів за цикл", default=None)
    working_time: Var = quantity(
        "Theta_р", "год", "Час роботи за період спостереження", example="66 год", usual=(0.01, 1e6)
    )
    own_downtime: Var | None = _loss("Theta_в", "Власні простої машини", example="9 год")
    tool_downtime: Var | None = _loss("Theta_ін", "Простої через заміну інструмента")
    repair_downtime: Var | None = _loss("Theta_відм", "Простої через усунення відмов")
    changeover_downtime: Var | None = _loss("Theta_нал", "Простої через переналагодження")
    scrap_time: Var | None = _loss("Theta_бр", "Час, витрачений на брак")
    organisational_downtime: Var = _loss("Theta_орг", "Організаційні простої", 0, example="5 год")
    service_life: Var | None = quantity("tau_сл", "доба", "Строк служби машини", default=None)
    overhaul_time: Var | None = quantity(
        "tau_рем", "доба", "Тривалість усіх планових ремонтів", least=0, default=None
    )
    required_output: Var | None = required_output()
    shift: Var = shift()


@method(
    "Розрахунок фактичної продуктивності",
    Given,
    sources=(TEXTBOOK,),
    keywords=("коефіцієнт використання", "простої", "продуктивність"),
    main=("technical_factor", "utilisation_factor", "output_rate"),
    valid=(
        CYCLE_RANGE,
        Range(
            "working_time", least="cycle_time", why="спостереження не охоплює жодного повного циклу"
        ),
        Range(
            "utilisation_factor",
            least=0.1,
            why="машина майже весь час простоює; перевірте тривалості простоїв",
        ),
    ),
)
def utilisation(sheet: Sheet, given: Given) -> None:
    together(given, "service_life", "overhaul_time")
    sheet.text(
        "Фактична продуктивність менша за теоретичну через простої. Власні простої залежать від "
        "конструкції машини, організаційні — від умов виробництва {book}.",
        book=TEXTBOOK,
    )
    losses = _own_losses(given)
    own = given.own_downtime or sheet.step(
        "own_downtime", "Theta_в", total(losses.values()), "год", "Власні простої машини"
    )
    work, outer = given.working_time, given.organisational_downtime
    period = sheet.step("period", "Theta", work + own + outer, "год", "Період спостереження")
    _show_balance(sheet, {"робота": work, **losses, "організаційні простої": outer})
    text = "Коефіцієнт технічного використання"
    technical = sheet.step("technical_factor", "eta_тех", work / (work + own), "", text)
    load = sheet.step("load_factor", "eta_з", (work + own) / period, "", "Коефіцієнт завантаження")
    text = "Коефіцієнт використання"
    factor = sheet.step("utilisation_factor", "eta_в", technical * load, "", text)
    formula = (given.pieces or 1) / given.cycle_time
    ideal = sheet.step("theoretical_rate", "Q_т", formula, RATE, "Теоретична продуктивність")
    rate = sheet.step("output_rate", "Q_ф", ideal * factor, RATE, "Фактична продуктивність")
    sheet.step("shift_output", "Q_зм_ф", rate * given.shift, "шт", "Фактичний випуск за зміну")
    check_output(sheet, rate, given.required_output, "Потрібно скоротити простої або цикл.")
    if given.service_life is not None and given.overhaul_time is not None:
        _write_life(sheet, given.service_life, given.overhaul_time, factor)
    sheet.conclude(
        "За коефіцієнта використання {factor:value.3} фактична продуктивність машини становить "
        "{rate:value}.",
        factor=factor,
        rate=rate,
    )


def _own_losses(given: Given) -> dict[str, Var]:
    if given.own_downtime is not None:
        for name in OWN_LOSSES:
            at_most_one(given, "own_downtime", name)
        return {"власні простої": given.own_downtime}
    if given.typed.isdisjoint(OWN_LOSSES):
        message = f"задайте власні простої або їхні складові: {', '.join(OWN_LOSSES)}."
        raise BadValueError(message, "own_downtime")
    return {text: getattr(given, name) for name, text in OWN_LOSSES.items() if name in given.typed}


def _show_balance(sheet: Sheet, parts: dict[str, Var]) -> None:
    bars, start = [], 0.0
    for name, time in parts.items():
        bars.append(Bar(name, WORK, start, time.number))
        start += time.number
    sheet.show(
        "Складові цього періоду показано на рисунку {ref}.",
        Figure("Баланс часу машини", partial(cyclogram, bars, "Час, год")),
    )


def _write_life(sheet: Sheet, life: Var, overhauls: Var, factor: Var) -> None:
    if overhauls.value >= life.value:
        raise BadValueError("ремонти мають бути коротшими за строк служби.", "overhaul_time")
    formula = (life - overhauls) / life
    operating = sheet.step("operating_factor", "eta_е", formula, "", "Коефіцієнт експлуатації")
    text = "Загальний коефіцієнт використання за строк служби"
    sheet.step("overall_factor", "eta_заг", factor * operating, "", text)
