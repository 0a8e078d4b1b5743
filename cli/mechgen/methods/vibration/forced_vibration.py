"""Steady vibration of one mass on a spring and a dashpot under a harmonic force."""

import math
from functools import partial

from mechgen.formula import PI, Expr, Num, Var, atan, equal, ln, number, sin, sqrt, symbol
from mechgen.methods.combinations import at_most_one, exactly_one, only_with
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES as TEXTBOOK
from mechgen.methods.vibration.resonance import (
    SPEED_RANGE,
    amplitude_range,
    detuning_input,
    frequency_range,
    speed_input,
    state_speed,
    write_detuning,
    write_natural_frequency,
)
from mechgen.methods.vibration.response_figures import oscillator_scheme, response_plot
from mechgen.sheet import BadValueError, Figure, Inputs, Sheet, method, quantity

# From this damping ratio up the response curve has no peak.
NO_PEAK = math.sqrt(0.5)


class Given(Inputs):
    mass: Var = quantity("m", "кг", "Маса, що коливається", example="15 кг")
    stiffness: Var = quantity("k", "Н/мм", "Жорсткість пружного елемента", example="550 Н/мм")
    speed: Var = speed_input(example="1400 об/хв")
    damping_ratio: Var = quantity(
        "zeta", "", "Відносне демпфування", least=0, most=100, default=0.012, source=TEXTBOOK
    )
    damping: Var | None = quantity("b", "Н·с/м", "Коефіцієнт в’язкого опору", least=0, default=None)
    decrement: Var | None = quantity(
        "epsilon", "", "Логарифмічний декремент за півперіод", least=0, most=100, default=None
    )
    eccentricity: Var | None = quantity(
        "e", "мм", "Зміщення центра мас від осі обертання", default=None, example="0,1 мм"
    )
    rotor_mass: Var | None = quantity("m_р", "кг", "Маса ротора", default=None)
    force: Var | None = quantity("P_0", "Н", "Амплітуда збурювальної сили", default=None)
    allowable_amplitude: Var | None = quantity("[A]", "мм", "Допустима амплітуда", default=None)
    min_detuning: Var = detuning_input("20 %")


def magnification(ratio: Num, damping: Num) -> Num:
    return 1 / sqrt((1 - ratio**2) ** 2 + (2 * damping * ratio) ** 2)


def transmitted_share(ratio: Num, damping: Num) -> Num:
    """The force that the spring and the dashpot pass on, over the force applied."""
    viscous = (2 * damping * ratio) ** 2
    return sqrt((1 + viscous) / ((1 - ratio**2) ** 2 + viscous))


@method(
    "Вимушені коливання системи з одним ступенем вільності",
    Given,
    sources=(TEXTBOOK,),
    keywords=("вимушені коливання", "резонанс", "амплітуда"),
    main=("natural_frequency", "force", "magnification", "amplitude"),
    valid=(
        frequency_range("natural_frequency"),
        SPEED_RANGE,
        amplitude_range("amplitude"),
    ),
    omits=("міцність пружного елемента",),
)
def forced_vibration(sheet: Sheet, given: Given) -> None:
    exactly_one(given, "eccentricity", "force")
    at_most_one(given, "damping_ratio", "damping", "decrement")
    only_with(given, "rotor_mass", "eccentricity")
    sheet.show(
        "Систему зводимо до маси на пружному елементі з в’язким опором, на яку діє гармонічна "
        "сила (рисунок {ref}) {book}.",
        Figure("Розрахункова схема коливальної системи", partial(oscillator_scheme, damped=True)),
        book=TEXTBOOK,
    )
    natural = write_natural_frequency(sheet, given.stiffness, given.mass, "Власна частота системи")
    damping = _write_damping(sheet, given, natural)
    state_speed(sheet, given.speed)
    force = _write_force(sheet, given)
    ratio = sheet.step("frequency_ratio", "z", given.speed / natural, "", "Відношення частот")
    if not damping.value and math.isclose(ratio.value, 1):
        raise BadValueError("у резонансі без демпфування амплітуда зростає необмежено.", "speed")
    amplitude = _write_motion(sheet, given, force, ratio, damping)
    _write_curve(sheet, ratio, damping)
    _write_decay(sheet, natural, damping)
    if given.allowable_amplitude is not None:
        advice = "Зменште збурювальну силу або віддаліть власну частоту від робочої."
        limit = given.allowable_amplitude
        sheet.check("amplitude", amplitude <= limit, "Умова обмеження амплітуди", advice)
    if damping.value < NO_PEAK or "min_detuning" in given.typed:
        advice = "Змініть жорсткість, масу або частоту обертання."
        write_detuning(sheet, given.speed, [natural], given.min_detuning, advice)
    sheet.conclude(
        "Амплітуда вимушених коливань становить {a:value} за коефіцієнта динамічності "
        "{beta:value.3}; на основу передається сила {r:value}.",
        a=amplitude,
        beta=sheet["magnification"],
        r=sheet["transmitted_force"],
    )


def _write_damping(sheet: Sheet, given: Given, natural: Var) -> Var:
    if given.damping is not None:
        formula = given.damping / (2 * given.mass * natural)
    elif given.decrement is not None:
        formula = given.decrement / sqrt(PI**2 + given.decrement**2)
    else:
        formula = 2 * given.damping_ratio * given.mass * natural
        sheet.step("damping", "b", formula, "Н·с/м", "Коефіцієнт в’язкого опору")
        return given.damping_ratio
    return sheet.step("damping_ratio", "zeta", formula, "", "Відносне демпфування")


def _write_force(sheet: Sheet, given: Given) -> Var:
    if given.eccentricity is None:
        return sheet["force"]
    rotor = given.rotor_mass or given.mass
    if rotor.value > given.mass.value:
        raise BadValueError("ротор є частиною маси mass і не може бути важчим.", "rotor_mass")
    return sheet.step(
        "force",
        "P_0",
        rotor * given.eccentricity * given.speed**2,
        "Н",
        "Амплітуда збурювальної сили",
        "Збурювальною є відцентрова сила незрівноваженого ротора",
    )


def _write_motion(sheet: Sheet, given: Given, force: Var, ratio: Var, damping: Var) -> Var:
    gain = sheet.step(
        "magnification", "beta", magnification(ratio, damping), "", "Коефіцієнт динамічності"
    )
    static = sheet.step(
        "static_deflection",
        "A_ст",
        force / given.stiffness,
        "мм",
        "Переміщення від статичної дії збурювальної сили",
    )
    amplitude = sheet.step("amplitude", "A", gain * static, "мм", "Амплітуда усталених коливань")
    lag = sheet.step(
        "phase", "phi", _lag(ratio, damping), "°", "Відставання переміщення від сили за фазою"
    )
    sheet.equation(
        equal(
            symbol("y", "Відхилення маси від положення рівноваги"),
            amplitude * sin(given.speed * symbol("t", "Час") - lag),
        ),
        "Після згасання вільних коливань маса рухається за законом",
    )
    formula = amplitude * given.speed / sqrt(number(2))
    sheet.step("velocity", "v", formula, "мм/с", "Середня квадратична віброшвидкість")
    formula = force * transmitted_share(ratio, damping)
    sheet.step("transmitted_force", "R", formula, "Н", "Амплітуда сили, що діє на основу")
    return amplitude


def _lag(ratio: Var, damping: Var) -> Expr:
    if math.isclose(ratio.value, 1):
        return PI / 2
    if ratio.value < 1:
        return atan(2 * damping * ratio / (1 - ratio**2))
    return number(180, "°") - atan(2 * damping * ratio / (ratio**2 - 1))


def _phase(ratio: float, damping: float) -> float:
    return math.atan2(2 * damping * ratio, 1 - ratio**2)


def _write_curve(sheet: Sheet, ratio: Var, damping: Var) -> None:
    zeta = damping.value
    draw = partial(
        response_plot,
        partial(magnification, damping=zeta),
        partial(_phase, damping=zeta),
        ratio.value,
    )
    sheet.show(
        "Залежність амплітуди й фази коливань від частоти збурення показано на рисунку {ref}.",
        Figure("Амплітудно-частотна та фазочастотна характеристики", draw),
    )
    if zeta >= NO_PEAK:
        sheet.text("За такого демпфування резонансного піка немає.")
    elif zeta:
        sheet.step(
            "peak_magnification",
            "beta_max",
            1 / (2 * damping * sqrt(1 - damping**2)),
            "",
            "Коефіцієнт динамічності в резонансі",
        )
    if zeta < NO_PEAK and ratio.value > 1:
        sheet.text("Робоча частота вища за власну, тож під час розгону система проходить резонанс.")


def _write_decay(sheet: Sheet, natural: Var, damping: Var) -> None:
    if not 0 < damping.value < 1:
        return
    formula = natural * sqrt(1 - damping**2)
    sheet.step(
        "damped_frequency",
        "omega_d",
        formula,
        "рад/с",
        "Частота вільних коливань з урахуванням опору",
    )
    text = "Час, за який вільні коливання слабшають у 20 разів"
    sheet.step("decay_time", "t_з", ln(number(20)) / (damping * natural), "с", text)
