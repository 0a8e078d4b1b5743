"""An incremental encoder or a slotted disc: resolution, error and pulse rate."""

import math

from mechgen.figures.pulses import pulse_diagram
from mechgen.formula import Expr, Var, number, product
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    method,
    not_checked,
    option,
    quantity,
)

TURN = number(360, "°")
EDGES = {
    "1": "один фронт одного каналу",
    "2": "обидва фронти одного каналу",
    "4": "обидва фронти двох каналів",
}


class Given(Inputs):
    pulses: Var | None = count(
        "z", "Кількість імпульсів на оберт", most=10**7, default=None, example=3000
    )
    edges: str = option("Скільки фронтів рахують за період", EDGES, default="1")
    ratio: Var | None = quantity(
        "i", "", "Кількість обертів датчика на оберт вимірюваного вала", default=None
    )
    angle: Var = quantity(
        "phi",
        "°",
        "Вимірюваний кут",
        default="360 °",
        usual=(0.01, 1e9),
        reason="для повного оберту",
    )
    allowable_error: Var | None = quantity(
        "[Delta_phi]", "°", "Допустима похибка кута", default=None, example="0,2 °"
    )
    speed: Var | None = quantity(
        "n", "об/хв", "Частота обертання вимірюваного вала", default=None, example="20 об/хв"
    )
    max_frequency: Var | None = quantity(
        "[f]", "Гц", "Гранична частота імпульсів", default=None, example="100 кГц"
    )
    gate_time: Var | None = quantity("t_л", "с", "Час лічби імпульсів", default=None)


@method(
    "Вибір датчика кутового переміщення",
    Given,
    keywords=("датчик кута",),
    main=("resolution", "relative_error"),
    valid=(
        Range("pulses", most=1000000, why="дисків із такою кількістю штрихів не виготовляють"),
        Range("speed", most="30000 об/хв", why="такої швидкості не витримують підшипники й диск"),
        Range("frequency", most="10 МГц", why="такої частоти імпульсів фотоприймач не передає"),
        Range(
            "relative_error", most="50 %", why="на вимірюваний кут припадає менше двох імпульсів"
        ),
    ),
    omits=("похибки кроку штрихів і ексцентриситету диска",),
)
def encoder(sheet: Sheet, given: Given) -> None:
    gains: list[Expr] = [given.ratio] if given.ratio else []
    if given.edges != "1":
        text = "Кількість фронтів, які рахують за період"
        gains.append(sheet.constant("edge_count", "k", int(given.edges), "", text))
    pulses = given.pulses or _choose_pulses(sheet, given, gains)
    resolution = sheet.step(
        "resolution",
        "Delta_phi",
        TURN / product([pulses, *gains]),
        "°",
        "Дискретність відліку кута",
        f"Лічильник рахує {EDGES[given.edges]}. Дискретність відліку кута",
    )
    if given.edges != "1":
        figure = Figure("Сигнали датчика", lambda: pulse_diagram(int(given.edges), resolution))
        sheet.show("Утворення лічильних імпульсів показано на рисунку {ref}.", figure)
    # An error that is limited in degrees need not be referred to an angle that nobody named.
    with sheet.hidden(given.angle.assumed and given.allowable_error is not None):
        relative = sheet.step(
            "relative_error",
            "delta_phi",
            resolution / given.angle,
            "%",
            "Відносна похибка відліку кута",
            "Лічильник помиляється щонайбільше на один імпульс, тому відносна похибка відліку кута",
        )
    if given.allowable_error:
        advice = "Потрібен датчик із більшою кількістю імпульсів."
        sheet.check(
            "accuracy", resolution <= given.allowable_error, "Умова точності відліку", advice
        )
    _write_rate(sheet, given, pulses, resolution)
    sheet.conclude(
        "Дискретність відліку кута — {step:value}, тобто {share:value.2} від {angle:value}.",
        step=resolution,
        share=relative,
        angle=given.angle,
    )


def _choose_pulses(sheet: Sheet, given: Given, gains: list[Expr]) -> Var:
    if given.allowable_error is None:
        raise BadValueError("задайте pulses або допустиму похибку allowable_error.", "pulses")
    formula = TURN / product([given.allowable_error, *gains])
    least = sheet.step("min_pulses", "z_min", formula, "", "Найменша кількість імпульсів на оберт")
    whole = math.ceil(least.value * (1 - 1e-9))
    return sheet.choose(
        "pulses", "z", whole, "", "Кількість імпульсів на оберт", "як найближче більше ціле"
    )


def _write_rate(sheet: Sheet, given: Given, pulses: Var, resolution: Var) -> None:
    if given.gate_time:
        sheet.step(
            "speed_resolution",
            "Delta omega",
            resolution / given.gate_time,
            "рад/с",
            "Дискретність відліку кутової швидкості",
        )
    if given.speed is None:
        if given.max_frequency:
            raise BadValueError("щоб перевірити частоту, задайте speed.", "max_frequency")
        return
    turning = given.speed * given.ratio if given.ratio else given.speed
    frequency = sheet.step("frequency", "f", pulses * turning, "Гц", "Частота імпульсів")
    if given.max_frequency:
        advice = "Потрібен датчик із меншою кількістю імпульсів або вищою граничною частотою."
        sheet.check(
            "frequency", frequency <= given.max_frequency, "Умова швидкодії датчика кута", advice
        )
    else:
        not_checked(sheet, "швидкодію датчика кута", "не задано граничну частоту імпульсів")
