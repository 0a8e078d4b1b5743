"""A lever escapement with a balance and a hairspring."""

from functools import partial

from mechgen.designs.clockwork.going_train import Surplus
from mechgen.designs.clockwork.rounding import normal
from mechgen.figures.clockwork import amplitude_curve
from mechgen.formula import PI, Expr, Var, evaluate, largest, sqrt
from mechgen.sheet import Figure, Inputs, NoDesignError, Sheet, count, quantity
from mechgen.values import value_class

# The rim's bore and height, and the hairspring's outer and inner diameters, over the balance's.
RIM_BORE, RIM_HEIGHT, SPIRAL_OUTER, SPIRAL_INNER = 0.92, 0.05, 0.55, 0.15
SPIRAL_COILS, SPIRAL_PROPORTION = 12, 6
# Coils closer than this many thicknesses touch when the spiral winds up.
LEAST_PITCH = 2.5
# In millimetres.
THINNEST_WIRE, SMALLEST_BALANCE = 0.01, 12
# In seconds.
SHORTEST_PERIOD, LONGEST_PERIOD = 0.1, 2


class EscapementInputs(Inputs):
    period: Var = quantity(
        "T_0",
        "с",
        "Бажаний період коливань балансу",
        least=SHORTEST_PERIOD,
        most=LONGEST_PERIOD,
        default="0,4 с",
        reason="як у поширених годинникових спусках",
    )
    escape_teeth: Var = count(
        "z_а",
        "Кількість зубців анкерного колеса",
        least=6,
        most=40,
        default=15,
        reason="як у звичайного анкерного спуску",
    )
    balance_diameter: Var | None = quantity(
        "D_бал", "мм", "Діаметр балансу", least=4, most=100, default=None
    )
    balance_density: Var = quantity(
        "rho_об",
        "кг/м³",
        "Густина латунного обода",
        default="8500 кг/м³",
        reason="як середню для латуней",
    )
    hairspring_modulus: Var = quantity(
        "E_вол",
        "МПа",
        "Модуль пружності волоска",
        least=5e4,
        most=4e5,
        default="190000 МПа",
        reason="як середній для пружинних сплавів",
    )
    hairspring_stress: Var = quantity(
        "[sigma_вол]",
        "МПа",
        "Допустиме напруження волоска",
        default="300 МПа",
        reason="із запасом, бо волосок працює циклічно",
    )
    hairspring_thickness: Var | None = quantity(
        "h_вол", "мм", "Товщина волоска", least=0.005, most=2, default=None
    )
    hairspring_width: Var | None = quantity(
        "b_вол", "мм", "Ширина волоска", least=0.01, most=20, default=None
    )
    quality_factor: Var = quantity(
        "Q",
        "",
        "Добротність балансу",
        least=10,
        default=200,
        reason="орієнтовно для балансу на цапфах",
    )
    escapement_efficiency: Var = quantity(
        "eta_с",
        "",
        "ККД спуску",
        most=1,
        default=0.35,
        reason="орієнтовно, з урахуванням ударів і тертя палет",
    )
    least_amplitude: Var = quantity(
        "Phi_0",
        "°",
        "Найменша потрібна амплітуда",
        least=60,
        most=300,
        default="200 °",
        reason="щоб спуск мало впливав на період",
    )
    most_amplitude: Var = quantity(
        "[Phi]",
        "°",
        "Амплітуда, за якої баланс ще не вдаряє у вилку",
        most=360,
        default="320 °",
        reason="із запасом до повного оберту",
    )
    temperature_swing: Var = quantity(
        "Delta theta",
        "К",
        "Відхилення температури від нормальної",
        least=0,
        default="30 К",
        bound="±",
        reason="для роботи поза опалюваним приміщенням",
    )
    temperature_rate: Var = quantity(
        "c_theta",
        "с/(доба·К)",
        "Температурний коефіцієнт ходу",
        least=0,
        default="1,5 с/(доба·К)",
        reason="орієнтовно для компенсаційного волоска",
    )
    amplitude_rate: Var = quantity(
        "c_Phi",
        "с/(доба·°)",
        "Коефіцієнт похибки ходу на градус амплітуди",
        least=0,
        default="0,5 с/(доба·°)",
        reason="орієнтовно, до випробування зразка",
    )
    setting_error: Var = quantity(
        "Delta_0",
        "с/доба",
        "Похибка регулювання градусником",
        least=0,
        default="30 с/доба",
        reason="для регулювання за добовим ходом",
    )
    rate_error: Var = quantity(
        "[Delta_доб]", "с/доба", "Допустима похибка ходу", default="300 с/доба", example="5 хв/доба"
    )


@value_class
class Balance:
    """Its hairspring's sizes, and the escape wheel's torque for the least amplitude."""

    thickness: Var
    length: Var
    need: Var


def write_balance(sheet: Sheet, given: EscapementInputs, diameter: float, speed: Var) -> Balance:
    """`speed` is the escape wheel's."""
    sheet.unverified("добротність балансу, ККД спуску, коефіцієнти похибки ходу та дані волоска")
    period = sheet.step(
        "balance_period",
        "T",
        1 / (given.escape_teeth * speed),
        "с",
        "Період коливань балансу",
        "Дібрані кількості зубців вимагають такого періоду коливань балансу",
    )
    if not SHORTEST_PERIOD <= round(period.value, 9) <= LONGEST_PERIOD:
        raise NoDesignError(
            f"період балансу вийшов {period.format(3)}, а має бути від 0,1 до {LONGEST_PERIOD} с"
        )
    if given.balance_diameter:
        outer = sheet.accept("balance_diameter", given.balance_diameter, "за завданням")
    else:
        basis = "як у невеликих годинниках: більший баланс потребував би сильнішої пружини"
        if diameter > SMALLEST_BALANCE:
            basis = "— із меншим регулятор не відповідав би наведеним далі умовам"
        outer = sheet.choose("balance_diameter", "D_бал", diameter, "мм", "Діаметр балансу", basis)
    lead = (
        "Обід робимо тонким, щоб маса лежала далі від осі: його внутрішній діаметр становить 0,92 "
        "зовнішнього, а висота — 0,05"
    )
    inner = sheet.step("rim_bore", "d_об", RIM_BORE * outer, "мм", "Внутрішній діаметр обода", lead)
    height = sheet.step("rim_height", "h_об", RIM_HEIGHT * outer, "мм", "Висота обода", "")
    formula = PI * given.balance_density * height * (outer**2 - inner**2) / 4
    mass = sheet.step("rim_mass", "m_об", formula, "мг", "Маса обода")
    inertia = sheet.step(
        "balance_inertia",
        "J_бал",
        mass * (outer**2 + inner**2) / 8,
        "мг·см²",
        "Момент інерції балансу",
        "Момент інерції балансу (легкими спицями й віссю нехтуємо)",
    )
    formula = 4 * PI**2 * inertia / period**2
    rate = sheet.step(
        "hairspring_rate", "k_вол", formula, "Н·мм/рад", "Потрібна жорсткість волоска"
    )
    thickness, length = _write_hairspring(sheet, given, outer, rate)
    amplitude = given.least_amplitude.shown_in("рад")
    why = f", {given.least_amplitude.reason}" if given.least_amplitude.assumed else " за завданням"
    sheet.state(
        f"Найменшу амплітуду приймаємо {{degrees}}, тобто {{radians:value}}{why}.",
        degrees=given.least_amplitude,
        radians=amplitude,
    )
    with sheet.hidden():
        formula = PI * rate * amplitude**2 / given.quality_factor
        sheet.step("swing_loss", "W", formula, "Дж", "Енергія, яку баланс втрачає за період")
    need = sheet.step(
        "regulator_torque",
        "M_рег",
        rate
        * amplitude**2
        * given.escape_teeth
        / (2 * given.quality_factor * given.escapement_efficiency),
        "Н·мм",
        "Момент на анкерному колесі, що поповнює втрати балансу",
        "За період баланс втрачає частку своєї енергії, що дорівнює 2π, поділеним на добротність. "
        "Анкерне колесо, повертаючись на один зубець, поповнює ці втрати, якщо має момент",
    )
    return Balance(thickness, length, need)


def _write_hairspring(
    sheet: Sheet, given: EscapementInputs, balance: Var, rate: Var
) -> tuple[Var, Var]:
    """Its thickness and length."""
    modulus = given.hairspring_modulus
    lead = (
        "Волосок має вміститися між віссю й ободом, тому його зовнішній і внутрішній діаметри "
        "приймаємо як 0,55 і 0,15 діаметра балансу"
    )
    text = "Зовнішній діаметр волоска"
    outer = sheet.step("spiral_outer", "D_вол", SPIRAL_OUTER * balance, "мм", text, lead)
    text = "Внутрішній діаметр волоска"
    inner = sheet.step("spiral_inner", "d_вол", SPIRAL_INNER * balance, "мм", text, "")
    usual = "як у звичайних годинникових волосків"
    coils = sheet.constant(
        "usual_coils", "w'", SPIRAL_COILS, "", "Бажана кількість витків", reason=usual
    )
    proportion = sheet.constant(
        "spiral_proportion",
        "psi_вол",
        SPIRAL_PROPORTION,
        "",
        "Відношення ширини волоска до товщини",
        reason=usual,
    )
    rough = sheet.step(
        "rough_hairspring_thickness",
        "h'_вол",
        (6 * PI * rate * coils * (outer + inner) / (modulus * proportion)) ** 0.25,
        "мм",
        "Орієнтовна товщина волоска",
        "Довжина спіралі дорівнює довжині її середнього витка, помноженій на кількість витків. "
        "Товщина, за якої така спіраль має потрібну жорсткість",
    )
    text, pin = "Товщина волоска", given.hairspring_thickness
    h = normal(sheet, "hairspring_thickness", "h_вол", rough.number, text, pin, THINNEST_WIRE)
    text, pin = "Ширина волоска", given.hairspring_width
    formula = 6 * PI * rate * coils * (outer + inner) / (modulus * h**3)
    width = sheet.step("rough_hairspring_width", "b'_вол", formula, "мм", "Потрібна ширина волоска")
    b = normal(sheet, "hairspring_width", "b_вол", width.number, text, pin, THINNEST_WIRE)
    length = sheet.step(
        "hairspring_length",
        "L_вол",
        modulus * b * h**3 / (12 * rate),
        "мм",
        "Довжина волоска, що дає саме потрібну жорсткість",
    )
    formula = 2 * length / (PI * (outer + inner))
    turns = sheet.step("hairspring_coils", "w", formula, "", "Кількість витків волоска")
    pitch = sheet.step(
        "hairspring_pitch", "t_вол", (outer - inner) / (2 * turns), "мм", "Крок витків"
    )
    advice = "Потрібен тонший волосок або більший баланс."
    sheet.text("Щоб витки не стикалися, крок має становити щонайменше 2,5 товщини волоска.")
    sheet.check("coil_gap", pitch >= LEAST_PITCH * h, "Умова зазору між витками волоска", advice)
    return h, length


def write_swing(
    sheet: Sheet,
    given: EscapementInputs,
    balance: Balance,
    surplus: Surplus,
    friction: Var | None,
    run_time: Var,
) -> Var:
    """The amplitude under the torques that the spring leaves. Returns the error of the rate.

    `friction` is that of the wheels' weight, which is nil with the shafts upright.
    """
    needed, start = balance.need, given.least_amplitude
    low: Expr = surplus.least - friction if friction else surplus.least
    if evaluate(low) < 0:
        low = largest(low, 0 * needed)
    least = sheet.step(
        "min_amplitude",
        "Phi_min",
        start * sqrt(low / needed),
        "°",
        "Найменша амплітуда",
        "Втрати пропорційні квадрату амплітуди. Амплітуда найменша в кінці ходу за найбільшого "
        "навантаження, а найбільша — одразу після заведення за найменшого",
    )
    formula = start * sqrt(surplus.most / needed)
    most = sheet.step("max_amplitude", "Phi_max", formula, "°", "Найбільша амплітуда", "")
    advice = "Потрібна сильніша пружина або менший баланс."
    sheet.check("amplitude", least >= start, "Умова достатньої амплітуди", advice)
    advice = "Потрібен більший баланс або менше відношення моментів пружини."
    sheet.check(
        "knocking",
        most <= given.most_amplitude,
        "Умова відсутності ударів балансу об вилку",
        advice,
    )
    stress = sheet.step(
        "hairspring_bending",
        "sigma_вол",
        given.hairspring_modulus * balance.thickness * most / (2 * balance.length),
        "МПа",
        "Напруження згину у волоску",
    )
    sheet.check("hairspring", stress <= given.hairspring_stress, "Умова міцності волоска")
    hours, squares = run_time.to("год"), start.number**2 * evaluate(surplus.fall / needed)
    draw = partial(amplitude_curve, hours, least.number, most.number, squares)
    sheet.show(
        "Як спадає амплітуда після заведення, показано на рисунку {ref}.",
        Figure("Зміна амплітуди балансу", draw),
    )
    error = sheet.step(
        "daily_error",
        "Delta_доб",
        given.setting_error
        + given.temperature_rate * given.temperature_swing
        + given.amplitude_rate * (most - least) / 2,
        "с/доба",
        "Гранична похибка ходу",
        "Хід регулюють за середньої амплітуди й нормальної температури. Гранична похибка ходу",
    )
    advice = "Потрібні краща термокомпенсація або точніше регулювання."
    sheet.check("rate", error <= given.rate_error, "Умова точності ходу", advice)
    with sheet.hidden():
        text = "Зміна довжини волоска, якою градусник виправляє граничну похибку"
        sheet.step("index_travel", "Delta L", 2 * balance.length * error, "мм", text)
    return error
