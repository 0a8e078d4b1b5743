"""Two alternating signals, each rectified and filtered, to the ratio of difference and sum."""

import math
from collections.abc import Callable
from functools import partial

from mechgen.content.blocks import Image
from mechgen.figures.axis import Axis
from mechgen.figures.chart import Curve, Look, Panel, chart
from mechgen.figures.stages import Stage, stages_scheme
from mechgen.formula import PI, Var, sqrt
from mechgen.methods.measuring.low_pass import LowPass, bessel, butterworth, rectified_sine
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    method,
    option,
    quantity,
    say,
)
from mechgen.units import format_number
from mechgen.units.factors import MS_PER_S

FILTERS = {"bessel": "Бесселя", "butterworth": "Баттерворта"}
# The second harmonic of a rectified sine over its mean.
RIPPLE = 2 / 3
PERIODS_SHOWN = 3


class Given(Inputs):
    amplitude_a: Var = quantity("U_A", "В", "Амплітуда сигналу A", example="1,2 В")
    amplitude_b: Var = quantity("U_B", "В", "Амплітуда сигналу B", example="0,8 В")
    frequency: Var = quantity("f", "Гц", "Частота живлення датчика", example="2500 Гц")
    phase_shift: Var = quantity(
        "phi", "°", "Зсув фаз між сигналами", least=-180, most=180, default="0 °", example="15 °"
    )
    filter: str = option("Тип фільтра нижніх частот", FILTERS, default="bessel")
    order: Var = count(
        "n",
        "Порядок фільтра",
        most=8,
        default=2,
        reason="як компроміс між пульсаціями й швидкодією",
    )
    cutoff: Var | None = quantity("f_з", "Гц", "Частота зрізу фільтра", default=None)
    allowable_ripple: Var = quantity(
        "[q]",
        "%",
        "Допустимий коефіцієнт пульсацій",
        least=1e-4,
        most=20,
        default="0,5 %",
        reason="щоб пульсації мало впливали на відлік",
    )
    settling_band: Var = quantity(
        "delta_у",
        "%",
        "Допуск на встановлення",
        least=1e-3,
        most=20,
        default="1 %",
        reason="щоб перехідний процес мало впливав на відлік",
    )
    allowable_time: Var | None = quantity(
        "[t_у]", "мс", "Допустимий час установлення", default=None, example="10 мс"
    )
    scale: Var = quantity(
        "K",
        None,
        "Масштабний коефіцієнт виходу",
        default="5 В",
        reason="під діапазон звичайного АЦП",
    )


@method(
    "Оброблення сигналу датчика",
    Given,
    keywords=("випрямлення сигналу", "фільтр нижніх частот"),
    main=("output", "ripple", "settling_time"),
    valid=(
        Range("scale", most="15 В", why="вихідну напругу обмежує живлення підсилювачів"),
        Range(
            "amplitude_*",
            "10 мВ",
            "15 В",
            "слабший сигнал губиться в похибках випрямляча, а сильніший обмежує його живлення",
        ),
        Range(
            "frequency",
            "10 Гц",
            "1 МГц",
            "прецизійні випрямлячі й активні фільтри на такій частоті не працюють",
        ),
    ),
    omits=("похибки випрямлячів і подільника",),
)
def signal_chain(sheet: Sheet, given: Given) -> None:
    low_pass = (bessel if given.filter == "bessel" else butterworth)(int(given.order))
    sheet.show(
        "Кожен із двох сигналів випрямляють і згладжують, а тоді ділять їхню різницю на суму "
        "(рисунок {ref}). Таке відношення не залежить ні від напруги живлення, ні від зсуву фаз.",
        Figure("Структурна схема оброблення сигналів", lambda: _scheme(sheet, given)),
    )
    text = "Стала складова випрямленого сигналу"
    a = sheet.step("mean_a", "V_A", 2 * given.amplitude_a / PI, "В", f"{text} A")
    b = sheet.step("mean_b", "V_B", 2 * given.amplitude_b / PI, "В", f"{text} B")
    ratio = sheet.step("ratio", "r", (a - b) / (a + b), "", "Відношення різниці до суми")
    output = sheet.step(
        "output", "Y", given.scale * ratio, given.scale.unit.text, "Вихідний сигнал"
    )
    cutoff = _cutoff(sheet, given, low_pass)
    _write_ripple(sheet, given, low_pass, cutoff)
    time = _write_settling(sheet, given, low_pass, cutoff)
    if given.phase_shift.value:
        sheet.state(
            "Між сигналами є зсув фаз {phase}; усталеного виходу він не змінює.",
            phase=given.phase_shift,
        )
    sheet.show(
        "Перетворення сигналів від моменту ввімкнення показано на рисунку {ref}. Вихід "
        "усталюється на рівні {y:value}.",
        Figure(
            "Сигнали на послідовних стадіях оброблення",
            partial(
                _plot, given, low_pass, sheet["cutoff"], sheet["settling_time"], sheet["output"]
            ),
            "а — на вході; б — після випрямляча; в — після фільтра; г — на виході; "
            "суцільна лінія на а, б, в — сигнал A, штрихова — сигнал B",
        ),
        y=output,
    )
    sheet.conclude(
        "Фільтр із частотою зрізу {f:value} зменшує пульсації до {q:value.3} і встановлюється "
        "за {t:value.3}.",
        f=cutoff,
        q=sheet["ripple"],
        t=time,
    )


def _cutoff(sheet: Sheet, given: Given, low_pass: LowPass) -> Var:
    sheet.text(
        "Сигнали згладжує фільтр {name} порядку {n}. Найбільшою серед пульсацій є гармоніка "
        "подвоєної частоти живлення: її амплітуда становить 2/3 сталої складової.",
        name=FILTERS[given.filter],
        n=given.order,
    )
    if given.cutoff is not None:
        if given.cutoff.value > 2 * given.frequency.value:
            raise BadValueError("фільтр із такою частотою зрізу пропускає пульсації.", "cutoff")
        return given.cutoff
    most = 2 * given.frequency.value / low_pass.frequency_at(given.allowable_ripple.value / RIPPLE)
    hertz = _rounded(most, math.floor)
    basis = say("якнайвищою за допустимих пульсацій, щоб фільтр установлювався швидко")
    if given.allowable_time is not None:
        settling = low_pass.settling_time(given.settling_band.value)
        least = settling / (math.tau * given.allowable_time.value)
        # The geometric mean is as many times below one bound as it is above the other.
        middle = _rounded(math.sqrt(least * most), round)
        if least <= middle <= most:
            hertz = middle
            basis = say(
                "між двома межами: нижче за {least} Гц фільтр установлюється задовго, а вище за "
                "{most} Гц пропускає завеликі пульсації",
                least=format_number(least, 3),
                most=format_number(most, 3),
            )
    return sheet.choose("cutoff", "f_з", hertz, "Гц", "Частота зрізу фільтра", basis)


def _rounded(hertz: float, to_whole: Callable[[float], int]) -> float:
    """To two significant digits."""
    place = 10.0 ** (math.floor(math.log10(hertz)) - 1)
    return to_whole(hertz / place) * place


def _write_ripple(sheet: Sheet, given: Given, low_pass: LowPass, cutoff: Var) -> None:
    relative = 2 * given.frequency / cutoff
    nu = sheet.step("relative_frequency", "nu", relative, "", "Відносна частота пульсацій")
    text = "Коефіцієнт передачі фільтра на частоті пульсацій"
    if given.filter == "butterworth":
        gain = sheet.step("filter_gain", "H", 1 / sqrt(1 + nu ** (2 * given.order)), "", text)
    else:
        number = abs(low_pass.gain(nu.value))
        gain = sheet.computed(
            "filter_gain", "H", number, "", f"{text}, обчислений за його передатною функцією"
        )
    ripple = sheet.step("ripple", "q", 2 * gain / 3, "%", "Коефіцієнт пульсацій після фільтра")
    advice = "Потрібна нижча частота зрізу або вищий порядок фільтра."
    sheet.check("ripple", ripple <= given.allowable_ripple, "Умова згладжування сигналу", advice)


def _write_settling(sheet: Sheet, given: Given, low_pass: LowPass, cutoff: Var) -> Var:
    number = low_pass.settling_time(given.settling_band.value)
    text = "Безрозмірний час установлення, знайдений за перехідною характеристикою фільтра"
    unitless = sheet.computed("settling_number", "tau", number, "", text)
    lead = say(
        "Час, після якого перехідна характеристика фільтра не виходить за допуск {band}",
        band=given.settling_band,
    )
    formula = unitless / (2 * PI * cutoff)
    time = sheet.step("settling_time", "t_у", formula, "мс", "Час установлення", lead)
    if given.allowable_time is not None:
        advice = "Потрібна вища частота живлення або вищий порядок фільтра."
        sheet.check("speed", time <= given.allowable_time, "Умова швидкодії фільтра", advice)
    return time


def _scheme(sheet: Sheet, given: Given) -> Image:
    stages: list[Stage] = [
        ["Два", "випрямлячі"],
        ["Два фільтри", say("{f}", f=sheet["cutoff"])],
        ["Подільник", say("($V_A$ − $V_B$)/($V_A$ + $V_B$)")],
        ["Масштаб", say("{k}", k=given.scale)],
    ]
    signals = ["$u_A$, $u_B$", "|$u$|", "$V_A$, $V_B$", "$r$", "$Y$"]
    return stages_scheme(stages, [say(signal) for signal in signals])


def _plot(given: Given, low_pass: LowPass, corner: Var, settling: Var, result: Var) -> Image:
    import numpy as np

    carrier, cutoff = math.tau * given.frequency.value, math.tau * corner.value
    channels = ((given.amplitude_a.value, 0.0), (given.amplitude_b.value, given.phase_shift.value))
    short = np.linspace(0, PERIODS_SHOWN / given.frequency.value, 301)
    long = np.linspace(0, 1.5 * settling.value, 901)
    waves = [size * np.sin(carrier * short + phase) for size, phase in channels]
    a, b = (
        size * low_pass.response(rectified_sine(carrier / cutoff, phase), cutoff * long)
        for size, phase in channels
    )
    # The ratio means nothing until the filters have something in them.
    ready = a + b > 0.02 * (a + b)[-1]
    output = given.scale.number * (a - b)[ready] / (a + b)[ready]
    panels = (
        ("а", short, waves, say("$u$, В")),
        ("б", short, [np.abs(wave) for wave in waves], say("|$u$|, В")),
        ("в", long, [a, b], say("$V$, В")),
        ("г", long[ready], [output], say("{y:head}", y=result)),
    )
    time, drawn = Axis(say("$t$, мс"), 0), []
    for letter, times, signals, name in panels:
        milliseconds = (times * MS_PER_S).tolist()
        curves = [Curve(milliseconds, signal.tolist()) for signal in signals]
        zero = Curve([0], [0], look=Look(0))  # it is not drawn, and keeps zero on the scale
        drawn.append(Panel(time, Axis(name), [*curves, zero], f"{letter})"))
    return chart(drawn, width=160, height=115, columns=2)
