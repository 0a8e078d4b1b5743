"""A sensor, an inverting amplifier and an ADC: the gain, the word length and the error."""

from mechgen.content.blocks import Image
from mechgen.figures.stages import Stage, stages_scheme
from mechgen.formula import Expr, Var, evaluate
from mechgen.methods.choices import list_estimates
from mechgen.methods.measuring.error_budget import error_budget
from mechgen.sheet import (
    Figure,
    Inputs,
    NoDesignError,
    Range,
    Sheet,
    count,
    method,
    quantity,
    say,
)

WORD_LENGTHS = (8, 10, 12, 14, 16, 18, 20, 24)
# An error a third the size of another adds only 5 % to their root sum of squares.
NEGLIGIBLE = 1 / 3


class Given(Inputs):
    sensor_error: Var = quantity("delta_д", "%", "Зведена похибка датчика", example="0,6 %")
    signal: Var = quantity("U_д", "В", "Найбільший сигнал датчика", example="1 В")
    adc_range: Var = quantity("U_АЦП", "В", "Найбільша вхідна напруга АЦП", example="2,5 В")
    input_resistance: Var = quantity(
        "R_1",
        "кОм",
        "Опір вхідного резистора",
        default="10 кОм",
        reason="щоб не навантажувати джерело сигналу",
    )
    feedback_resistance: Var | None = quantity(
        "R_2", "кОм", "Опір резистора зворотного зв’язку", default=None
    )
    gain_error: Var = quantity(
        "delta_K",
        "%",
        "Похибка відношення опорів",
        least=0,
        default="0,01 %",
        reason="для прецизійних резисторів",
    )
    drift: Var = quantity(
        "e_t",
        "мкВ/К",
        "Температурний дрейф нуля підсилювача",
        least=0,
        default="1,3 мкВ/К",
        reason="орієнтовно для прецизійного підсилювача",
    )
    temperature_change: Var = quantity(
        "Delta theta",
        "К",
        "Зміна температури",
        least=0,
        default="10 К",
        reason="для лабораторних умов",
    )
    bits: Var | None = count("n_АЦП", "Розрядність АЦП", least=4, most=32, default=None)
    nonlinearity: Var = quantity(
        "n_і",
        "",
        "Інтегральна нелінійність у молодших розрядах",
        least=0,
        default=1,
        reason="як типову для АЦП",
    )
    differential_nonlinearity: Var = quantity(
        "n_д",
        "",
        "Диференціальна нелінійність у молодших розрядах",
        least=0,
        default=1,
        reason="як типову для АЦП",
    )
    full_scale: Var | None = quantity(
        "X_N", None, "Верхня межа вимірювання датчика", default=None, example="400 кПа"
    )
    allowable: Var | None = quantity(
        "[delta]", "%", "Допустима зведена похибка", default=None, example="1 %"
    )


@method(
    "Похибка каналу з аналого-цифровим перетворювачем",
    Given,
    keywords=("аналого-цифровий перетворювач", "похибка вимірювання"),
    main=("gain", "adc_error", "error", "absolute_error"),
    valid=(
        Range("*nonlinearity", most=100, why="справний АЦП такої нелінійності не має"),
        Range(
            "gain",
            0.01,
            1000,
            "один каскад на операційному підсилювачі такого коефіцієнта точно не відтворить",
        ),
        Range(
            "adc_range",
            "0,1 В",
            "15 В",
            "такий діапазон виходить за можливості звичайних підсилювачів і АЦП",
        ),
        Range(
            "input_resistance",
            "0,1 кОм",
            "1000 кОм",
            "менший опір навантажує джерело сигналу, а на більшому позначаються вхідні струми",
        ),
        Range(
            "feedback_resistance",
            most="10 МОм",
            why="на такому опорі позначаються вхідні струми підсилювача",
        ),
    ),
    omits=("шуми", "динамічну похибку"),
)
def adc_channel(sheet: Sheet, given: Given) -> None:
    sheet.show(
        "Сигнал датчика підсилюють до вхідного діапазону АЦП і перетворюють на код "
        "(рисунок {ref}).",
        Figure("Структурна схема каналу з АЦП", lambda: _scheme(sheet, given)),
    )
    list_estimates(sheet, "температурний дрейф нуля підсилювача", given.drift)
    gain = _write_gain(sheet, given)
    # The amplifier raises its own offset 1 + K times, and the signal K times.
    offset = given.drift * given.temperature_change * (1 + gain) / (gain * given.signal)
    drift = sheet.step("drift_error", "delta_др", offset, "%", "Похибка від дрейфу нуля")
    formula = given.gain_error + drift
    amplifier = sheet.step("amplifier_error", "delta_п", formula, "%", "Похибка підсилювача")
    adc = sheet.step(
        "adc_error",
        "delta_АЦП",
        _adc_error(given, gain, given.bits or _bits(sheet, given, gain)),
        "%",
        "Похибка АЦП",
        "Похибку АЦП дають квантування (половина молодшого розряду) і дві нелінійності",
    )
    parts = {"Датчик": given.sensor_error, "Підсилювач": amplifier, "АЦП": adc}
    errors = [{"name": name, "limit": term.named(term.symbol)} for name, term in parts.items()]
    budget = error_budget(sheet.scope("sum"), errors=errors, subject="каналу з АЦП", brief=True)
    sheet.publish("error", error := budget["error"])
    if given.allowable is not None:
        advice = "Потрібен точніший датчик або АЦП більшої розрядності."
        sheet.check("accuracy", error <= given.allowable, "Умова точності каналу з АЦП", advice)
    if (scale := given.full_scale) is not None:
        sheet.step("absolute_error", "Delta", error * scale, scale.unit.text, "Абсолютна похибка")
    sheet.conclude("Зведена похибка каналу з АЦП становить {e:value.3}.", e=error)


def _write_gain(sheet: Sheet, given: Given) -> Var:
    text = "Коефіцієнт підсилення"
    if given.feedback_resistance is None:
        gain = sheet.step("gain", "K_U", given.adc_range / given.signal, "", text)
        text = "Опір резистора зворотного зв’язку"
        sheet.step("feedback_resistance", "R_2", gain * given.input_resistance, "кОм", text)
        return gain
    gain = sheet.step("gain", "K_U", given.feedback_resistance / given.input_resistance, "", text)
    fits = gain * given.signal <= given.adc_range
    sheet.check("range", fits, "Умова роботи АЦП без перевантаження", "Потрібне менше підсилення.")
    return gain


def _adc_error(given: Given, gain: Var, bits: Expr | float) -> Expr:
    """A signal that fills only a part of the range has fewer steps to itself."""
    steps = 0.5 + given.nonlinearity + given.differential_nonlinearity
    if given.feedback_resistance is None:
        return steps / 2**bits
    return steps * given.adc_range / (gain * given.signal * 2**bits)


def _bits(sheet: Sheet, given: Given, gain: Var) -> Var:
    for bits in WORD_LENGTHS:
        if evaluate(_adc_error(given, gain, bits)) <= NEGLIGIBLE * given.sensor_error.value:
            basis = (
                "— найменшу зі стандартних, за якої похибка АЦП не перевищує третини похибки "
                "датчика"
            )
            return sheet.choose("bits", "n_АЦП", bits, "", "Розрядність АЦП", basis)
    raise NoDesignError(f"Для такого датчика замало навіть {WORD_LENGTHS[-1]} розрядів АЦП.")


def _scheme(sheet: Sheet, given: Given) -> Image:
    stages: list[Stage] = [
        ["Датчик", say("{e}", e=given.sensor_error)],
        ["Підсилювач", say("$K_U$ = $R_2$/$R_1$ = {k:number}", k=sheet["gain"])],
        ["АЦП", say("{n}", n=sheet["bits"])],
    ]
    return stages_scheme(stages, [say("$X$"), say("$U_д$"), say("$K_U$$U_д$"), "код"])
