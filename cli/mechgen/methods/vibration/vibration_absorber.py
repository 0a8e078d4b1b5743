"""An undamped dynamic absorber: its tuning, the two new resonances and its stroke."""

import math
from functools import partial

from mechgen.formula import Expr, Num, Var, absolute, equal, largest, sqrt, symbol
from mechgen.methods.combinations import only_with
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
from mechgen.methods.vibration.response_figures import absorber_plot, absorber_scheme
from mechgen.sheet import Figure, Inputs, Range, Sheet, method, not_checked, quantity


class Given(Inputs):
    mass: Var = quantity("m", "кг", "Маса основної системи", example="10 кг")
    stiffness: Var = quantity("k", "Н/мм", "Жорсткість основної системи", example="100 Н/мм")
    speed: Var = speed_input(example="100 рад/с")
    absorber_mass: Var | None = quantity("m_а", "кг", "Маса гасника", default=None, example="5 кг")
    absorber_stiffness: Var | None = quantity(
        "k_а", "Н/мм", "Жорсткість пружини гасника", default=None
    )
    force: Var | None = quantity(
        "P_0", "Н", "Амплітуда збурювальної сили", default=None, example="40 Н"
    )
    allowable_stroke: Var | None = quantity(
        "[A_а]", "мм", "Допустима амплітуда гасника", default=None
    )
    allowable_amplitude: Var | None = quantity(
        "[A]", "мм", "Допустима амплітуда основної маси", default=None
    )
    min_detuning: Var = detuning_input("15 %")


def determinant(m: Num, k: Num, m_a: Num, k_a: Num, speed: Num) -> Num:
    """Of the two equations of motion; it is zero at a resonance."""
    return (k + k_a - m * speed**2) * (k_a - m_a * speed**2) - k_a**2


@method(
    "Розрахунок динамічного гасника коливань",
    Given,
    sources=(TEXTBOOK,),
    keywords=("динамічний гасник", "резонанс", "власна частота"),
    main=("absorber_stiffness", "frequency_1", "frequency_2"),
    valid=(
        frequency_range("natural_frequency"),
        SPEED_RANGE,
        amplitude_range("amplitude"),
        amplitude_range("absorber_amplitude"),
        Range(
            "mass_ratio",
            0.01,
            1,
            "легший гасник не діє через тертя, а важчий за саму машину недоцільний",
        ),
    ),
    omits=("міцність пружини гасника", "перехід через резонанс під час розгону"),
)
def vibration_absorber(sheet: Sheet, given: Given) -> None:
    only_with(given, "allowable_stroke", "force")
    only_with(given, "allowable_amplitude", "force")
    sheet.show(
        "Динамічний гасник (антивібратор) — це додаткова маса на пружині (рисунок {ref}). Коли "
        "його власна частота дорівнює частоті збурення, сила пружини зрівноважує збурювальну "
        "силу й основна маса зупиняється {book}. Тертям нехтуємо.",
        Figure("Розрахункова схема системи з гасником", absorber_scheme),
        book=TEXTBOOK,
    )
    natural = write_natural_frequency(
        sheet, given.stiffness, given.mass, "Власна частота системи без гасника"
    )
    state_speed(sheet, given.speed)
    mass, spring = _write_tuning(sheet, given, natural)
    frequencies = _write_frequencies(sheet, given, natural, mass, spring)
    _write_curve(sheet, given, natural, mass, spring, frequencies[1])
    advice = "Збільште масу гасника та налаштуйте його на частоту збурення."
    write_detuning(sheet, given.speed, frequencies, given.min_detuning, advice)
    if given.force is not None:
        _write_amplitudes(sheet, given, given.force, mass, spring)
    else:
        not_checked(sheet, "амплітуду гасника", "не задано збурювальну силу")
    sheet.conclude(
        "Гасник має масу {m:value} і пружину жорсткістю {k:value}; резонанси системи з ним "
        "лежать на частотах {low:value} і {high:value}.",
        m=mass,
        k=spring,
        low=frequencies[0],
        high=frequencies[1],
    )


def _write_tuning(sheet: Sheet, given: Given, natural: Var) -> tuple[Var, Var]:
    """The absorber's mass and stiffness: what is not given follows from the tuning."""
    mass, spring = given.absorber_mass, given.absorber_stiffness
    if mass is None and spring is not None:
        formula, lead = spring / given.speed**2, "З умови налаштування маса гасника"
        mass = sheet.step("absorber_mass", "m_а", formula, "кг", "Маса гасника", lead)
    mass = mass or _choose_mass(sheet, given, natural)
    spring = spring or sheet.step(
        "absorber_stiffness",
        "k_а",
        mass * given.speed**2,
        "Н/мм",
        "Жорсткість пружини гасника",
        "З умови налаштування жорсткість пружини гасника",
    )
    return mass, spring


def _choose_mass(sheet: Sheet, given: Given, natural: Var) -> Var:
    """The frequency equation of a tuned absorber, solved for its mass at the allowed roots."""
    speed, gap = given.speed, given.min_detuning
    lead = (
        "Гасник замінює один резонанс двома, і що він важчий, то далі вони розходяться. "
        "Резонансів не повинно бути між частотами"
    )
    low = sheet.step("low_bound", "omega_ниж", speed / (1 + gap), "рад/с", "Нижня межа", lead)
    high = sheet.step("high_bound", "omega_верх", speed / (1 - gap), "рад/с", "Верхня межа", "")
    sheet.text(
        "Підставляємо ці частоти в частотне рівняння системи з налаштованим гасником і "
        "розв’язуємо його відносно маси гасника."
    )
    needs: list[Expr] = []
    for name, index, bound, side in (
        ("low", "н", low, "нижнього"),
        ("high", "в", high, "верхнього"),
    ):
        formula = given.mass * (1 - natural**2 / bound**2) * (bound**2 / speed**2 - 1)
        text = f"Маса гасника, потрібна для віддалення {side} резонансу"
        if (formula > 0).ok:
            needs.append(sheet.step(f"{name}_bound_mass", f"m_{index}", formula, "кг", text))
    if given.force is not None and given.allowable_stroke is not None:
        formula = given.force / (given.allowable_stroke * speed**2)
        text = "Маса гасника, потрібна для обмеження його амплітуди"
        needs.append(sheet.step("stroke_mass", "m_х", formula, "кг", text))
    with sheet.hidden(len(needs) == 1):
        least = sheet.step("min_mass", "m_min", largest(*needs), "кг", "Найменша маса гасника")
    digits = 1 - math.floor(math.log10(least.value))
    chosen = round(math.ceil(least.value * 10**digits - 1e-9) / 10**digits, digits)
    return sheet.choose("absorber_mass", "m_а", chosen, "кг", "Маса гасника", "з округленням угору")


def _write_frequencies(
    sheet: Sheet, given: Given, natural: Var, mass: Var, spring: Var
) -> list[Var]:
    own = sheet.step(
        "absorber_frequency", "omega_а", sqrt(spring / mass), "рад/с", "Власна частота гасника"
    )
    share = sheet.step("mass_ratio", "mu", mass / given.mass, "", "Відношення мас")
    omega = symbol("omega", "Власна частота системи з гасником")
    sheet.equation(
        equal(
            omega**4
            - symbol("B", "Коефіцієнт частотного рівняння") * omega**2
            + natural**2 * own**2,
            0,
        ),
        "Система з гасником має два ступені вільності; її частотне рівняння",
    )
    formula = natural**2 + (1 + share) * own**2
    b = sheet.step("square_factor", "B", formula, "1/с²", "Коефіцієнт частотного рівняння")
    root = sqrt(b**2 - 4 * natural**2 * own**2)
    return [
        sheet.step("frequency_1", "omega_1", sqrt((b - root) / 2), "рад/с", "Нижча власна частота"),
        sheet.step("frequency_2", "omega_2", sqrt((b + root) / 2), "рад/с", "Вища власна частота"),
    ]


def _without_absorber(ratio: float) -> float:
    return 1 / abs(1 - ratio**2)


def _with_absorber(
    m: float, k: float, m_a: float, k_a: float, natural: float, ratio: float
) -> float:
    speed = ratio * natural
    return abs(k * (k_a - m_a * speed**2) / (determinant(m, k, m_a, k_a, speed) or k * k_a / 1e3))


def _write_curve(
    sheet: Sheet, given: Given, natural: Var, mass: Var, spring: Var, highest: Var
) -> None:
    m, k, m_a, k_a = given.mass.value, given.stiffness.value, mass.value, spring.value
    fitted = partial(_with_absorber, m, k, m_a, k_a, natural.value)
    ratios = given.speed.value / natural.value, highest.value / natural.value
    draw = partial(absorber_plot, _without_absorber, fitted, *ratios)
    sheet.show(
        "Як видно з рисунка {ref}, гасник зменшує амплітуду лише у вузькій смузі між двома "
        "резонансами, тому він придатний для машини зі сталою частотою збурення.",
        Figure("Амплітудно-частотні характеристики основної маси", draw),
    )


def _write_amplitudes(sheet: Sheet, given: Given, force: Var, mass: Var, spring: Var) -> None:
    m, k, speed = given.mass, given.stiffness, given.speed
    if math.isclose(k.value, m.value * speed.value**2):
        sheet.text("Без гасника система працювала б у резонансі.")
    else:
        formula = force / absolute(k - m * speed**2)
        sheet.step("bare_amplitude", "A_0", formula, "мм", "Амплітуда основної маси без гасника")
    if not sheet["detuning"].value:
        sheet.warn("Система з гасником працює в резонансі, тому амплітуд не визначено.")
        return
    tuned = math.isclose(sheet["absorber_frequency"].value, speed.value)
    with sheet.hidden(tuned):
        formula, text = determinant(m, k, mass, spring, speed), "Визначник рівнянь руху"
        divisor = absolute(sheet.step("determinant", "D", formula, "Н²/мм²", text))
        formula = force * absolute(spring - mass * speed**2) / divisor
        main = sheet.step("amplitude", "A", formula, "мм", "Амплітуда основної маси з гасником")
    if tuned:
        sheet.text(
            "З налаштованим гасником основна маса нерухома, а всю силу сприймає його пружина."
        )
    formula = force / spring if tuned else force * spring / divisor
    stroke = sheet.step("absorber_amplitude", "A_а", formula, "мм", "Амплітуда гасника")
    if given.allowable_amplitude is not None:
        text, advice = "Умова обмеження амплітуди основної маси", "Налаштуйте гасник точніше."
        sheet.check("amplitude", main <= given.allowable_amplitude, text, advice)
    if given.allowable_stroke is not None:
        text, advice = "Умова обмеження амплітуди гасника", "Потрібен важчий гасник."
        sheet.check("stroke", stroke <= given.allowable_stroke, text, advice)
