"""A capacitance measured as the length of a timer's pulse, and the error of that channel."""

from mechgen.content.blocks import Image
from mechgen.figures.stages import Stage, stages_scheme
from mechgen.formula import Var
from mechgen.methods.measuring.error_budget import error_budget
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, count, method, quantity, say


class Given(Inputs):
    min_capacitance: Var = quantity("C_min", "пФ", "Найменша ємність", example="50 пФ")
    max_capacitance: Var = quantity("C_max", "пФ", "Найбільша ємність", example="505 пФ")
    threshold: Var = quantity("Delta C", "пФ", "Поріг чутливості", example="0,455 пФ")
    resistance: Var = quantity("R", "МОм", "Опір зарядного резистора", example="20 МОм")
    resistor_error: Var = quantity(
        "delta_R",
        "%",
        "Нестабільність опору після градуювання",
        least=0,
        default="0,05 %",
        reason="для прецизійного резистора",
    )
    pulse_factor: Var = quantity(
        "k_од",
        "",
        "Стала одновібратора",
        default=1.1,
        reason="для заряду до двох третин напруги живлення",
    )
    tick: Var = quantity(
        "t_0",
        "мкс",
        "Період лічильних імпульсів",
        default="1 мкс",
        reason="як типовий для таймера мікроконтролера",
    )
    timing_error: Var | None = quantity(
        "Delta t", "мкс", "Похибка відліку часу", default=None, example="0,5 мкс"
    )
    bits: Var = count(
        "n_л",
        "Розрядність лічильника",
        least=4,
        most=64,
        default=16,
        reason="як типову для таймера мікроконтролера",
    )
    sensitivity: Var | None = quantity(
        "S", "пФ/мкм", "Найменша чутливість датчика", default=None, example="0,455 пФ/мкм"
    )
    allowable: Var | None = quantity(
        "[Delta x]", "мкм", "Допустима похибка переміщення", default=None, example="2 мкм"
    )


@method(
    "Похибка каналу вимірювання ємності",
    Given,
    keywords=("одновібратор", "похибка вимірювання"),
    main=("max_pulse", "error", "displacement_error"),
    valid=(
        Range(
            "timing_ticks",
            least=0.5,
            why="лічильник не відлічує час точніше, ніж до половини періоду імпульсів",
        ),
        Range(
            "min_capacitance",
            least="5 пФ",
            why="така ємність порівнянна з паразитною ємністю монтажу",
        ),
        Range(
            "resistance",
            "1 кОм",
            "100 МОм",
            "менший опір перевантажує одновібратор, а за більшого позначаються струми витоку",
        ),
        Range(
            "max_pulse",
            "1 мкс",
            "10 с",
            "імпульсів такої тривалості одновібратор стабільно не формує",
        ),
        Range(
            "pulse_factor", 0.1, 5, "стала дорівнює логарифму відношення напруг і такою не буває"
        ),
    ),
    omits=("вплив паразитної ємності та струмів витоку",),
)
def timer_channel(sheet: Sheet, given: Given) -> None:
    low, high = given.min_capacitance, given.max_capacitance
    if (high - low <= given.threshold).ok:
        raise BadValueError(
            "найбільша ємність має перевищувати найменшу більш ніж на поріг чутливості.",
            "max_capacitance",
        )
    if given.allowable is not None and given.sensitivity is None:
        raise BadValueError("щоб перевірити похибку переміщення, задайте sensitivity.", "allowable")
    sheet.show(
        "Одновібратор заряджає датчик через резистор і формує імпульс, тривалість якого "
        "пропорційна ємності; лічильник заповнює його тактовими імпульсами (рисунок {ref}).",
        Figure("Структурна схема каналу вимірювання ємності", lambda: _scheme(given)),
    )
    per_farad = given.pulse_factor * given.resistance
    longest = sheet.step("max_pulse", "t_max", per_farad * high, "мс", "Найдовший імпульс")
    counts = sheet.step("max_count", "N", longest / given.tick, "", "Найбільший відлік лічильника")
    advice = "Потрібен менший опір або лічильник більшої розрядності."
    sheet.check("counter", counts <= 2**given.bits - 1, "Умова непереповнення лічильника", advice)
    span = sheet.step("span", "C_N", high - low, "пФ", "Діапазон зміни ємності")
    pulses = sheet.step("pulse_span", "t_N", per_farad * span, "мс", "Діапазон зміни тривалості")
    ticks = (given.timing_error or given.tick).value / given.tick.value
    sheet.computed("timing_ticks", "Delta t/t_0", ticks, "", "Похибка відліку в періодах імпульсів")
    sheet.text("Складові похибки зводимо до діапазону вимірювання.")
    errors = [
        {"name": "Поріг чутливості", "limit": given.threshold, "nominal": span},
        {
            "name": "Дискретність відліку часу",
            "limit": given.timing_error or given.tick,
            "nominal": pulses,
        },
        {"name": "Нестабільність резистора", "limit": _resistor_term(sheet, given, span)},
    ]
    budget = error_budget(
        sheet.scope("sum"), errors=errors, subject="каналу вимірювання ємності", brief=True
    )
    sheet.publish("error", error := budget["error"])
    sheet.conclude("Зведена похибка каналу вимірювання ємності становить {e:value.3}.", e=error)
    if given.sensitivity is not None:
        shift = sheet.step(
            "displacement_error",
            "Delta x",
            error * span / given.sensitivity,
            "мкм",
            "Похибка відліку переміщення",
            "Похибка відліку переміщення найбільша там, де чутливість датчика найменша",
        )
        if given.allowable is not None:
            advice = "Потрібен чутливіший датчик або нижчий поріг чутливості."
            sheet.check("accuracy", shift <= given.allowable, "Умова точності відліку", advice)


def _resistor_term(sheet: Sheet, given: Given, span: Var) -> Var:
    """The pulse is proportional to the resistance, so the longest one suffers most."""
    formula = given.resistor_error * given.max_capacitance / span
    with sheet.hidden():
        return sheet.step(
            "resistor_term", "delta_3", formula, "%", "Похибка через нестабільність резистора"
        )


def _scheme(given: Given) -> Image:
    stages: list[Stage] = [
        ["Ємнісний", "датчик"],
        ["Одновібратор", say("{r}", r=given.resistance)],
        ["Лічильник", say("{n}; {t}", n=given.bits, t=given.tick)],
    ]
    return stages_scheme(stages, [say(f"${signal}$") for signal in "xCtN"])
