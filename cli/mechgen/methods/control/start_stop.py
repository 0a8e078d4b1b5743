"""The fastest start-stop move of a stepper: a ramp up, a steady run and a ramp down."""

import math
from functools import partial

from mechgen.catalog.steppers import Stepper, TorqueCurve
from mechgen.content.blocks import Image
from mechgen.figures.axis import Axis
from mechgen.figures.chart import Curve, Panel, chart
from mechgen.figures.plot import line_plot
from mechgen.formula import Expr, Num, Var, evaluate, largest, number, smallest, sqrt
from mechgen.methods.control.stepper_inputs import Given
from mechgen.methods.control.stepper_motor import (
    with_reserve,
    write_pull_in_limit,
    write_working_torque,
)
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES
from mechgen.sheet import BadValueError, Figure, NoDesignError, Sheet, not_checked, say
from mechgen.units.factors import MS_PER_S
from mechgen.values import value_class

STRONGER = "Потрібен сильніший двигун, менше прискорення або легший механізм."
NO_LOSS = "Умова розгону без пропуску кроків"


def move_time(path: Num, speed: Num, acceleration: Num) -> Num:
    """It holds while the speed is reached, that is up to `peak_speed`."""
    return path / speed + speed / acceleration


def peak_speed(path: Num, acceleration: Num) -> Num:
    """The speed at which braking begins as soon as the ramp ends."""
    return sqrt(path * acceleration)


def carried_speed(torque: Num, a: Num, b: Num) -> Num:
    """The speed at which the curve 1 / (a + b·ω) falls to the torque."""
    return (1 / torque - a) / b


@value_class
class Trial:
    """The best that one curve can do. `speed` is None if the motor would lose steps."""

    curve: TorqueCurve
    torque: float
    speed: float | None
    time: float


def _trial(curve: TorqueCurve, angle: float, torque: float, pinned: float | None) -> Trial:
    top = min(
        peak_speed(angle, curve.acceleration),
        carried_speed(torque, curve.a, curve.b),
        curve.highest_speed,
    )
    speed = pinned or top
    if curve.torque(speed) < torque * (1 - 1e-9) or speed > top * (1 + 1e-9):
        return Trial(curve, torque, None, math.inf)
    return Trial(curve, torque, speed, move_time(angle, speed, curve.acceleration))


def write_move(sheet: Sheet, given: Given, motor: Stepper, load: Var | None, inertia: Var) -> None:
    speed = given.motor_speed
    if given.step_rate is not None:
        formula = sheet["step_angle"] * given.step_rate
        speed = sheet.step("motor_speed", "omega_m", formula, "рад/с", "Швидкість ротора")
    sheet.text(
        "Привод працює в старт-стопному режимі: ротор розганяється зі сталим прискоренням "
        "$epsilon_m$ до швидкості $omega_m$, рухається рівномірно й гальмує з тим самим "
        "прискоренням.{rest}",
        rest="" if load else " Сили опору не задано, тому враховуємо лише інерцію.",
    )
    if motor.curves:
        _write_by_curves(sheet, given, motor, load, inertia, speed)
    else:
        _write_by_torque(sheet, given, motor, load, inertia, speed)
    _write_times(sheet, given, motor, pinned=speed is not None)


def _write_demand(sheet: Sheet, given: Given, load: Var | None, inertia: Var) -> Var:
    dynamic = inertia * sheet["acceleration"]
    formula = with_reserve(load + dynamic if load else dynamic, given)
    return sheet.step("peak_torque", "M_н", formula, "Н·м", "Момент навантаження під час розгону")


def _write_by_curves(
    sheet: Sheet, given: Given, motor: Stepper, load: Var | None, inertia: Var, speed: Var | None
) -> None:
    angle, resisting = sheet["rotor_angle"], load.si if load else 0.0
    reserve, pinned = given.reserve.si if given.reserve else 1.0, speed.si if speed else None
    trials = [
        _trial(c, angle.si, reserve * (resisting + inertia.si * c.acceleration), pinned)
        for c in motor.curves
    ]
    best = _best(trials, given.acceleration, pinned=speed is not None)
    curve, text = best.curve, "Кутове прискорення ротора"
    _tabulate(sheet, trials, motor)
    if given.acceleration is not None:
        sheet.accept("acceleration", given.acceleration, "за завданням")
    else:
        basis = "як таке, що дає найменший час" if best.speed else "як найменше з можливих"
        sheet.choose("acceleration", "epsilon_m", curve.acceleration, "рад/с²", text, basis)
    demand = _write_demand(sheet, given, load, inertia)
    known = partial(sheet.constant, source=LIGHT_INDUSTRY_MACHINES if motor.from_textbook else None)
    a = known("curve_a", "a", curve.a, "1/(Н·м)", "Сталий коефіцієнт характеристики")
    b = known("curve_b", "b", curve.b, "с/(Н·м)", "Швидкісний коефіцієнт характеристики")
    text = "Верхня межа характеристики"
    top = known("highest_speed", "omega_max", curve.highest_speed, "рад/с", text)
    if speed is not None:
        advice = "За такої швидкості момент двигуна невідомий."
        sheet.check("speed_range", speed <= top, "Умова роботи в межах характеристики", advice)
    elif best.speed is None:
        speed = _write_speed(sheet, number(curve.lowest_speed or curve.highest_speed, "рад/с"))
    else:
        carried = sheet.step(
            "carried_speed",
            "omega_А",
            carried_speed(demand, a, b),
            "рад/с",
            "Швидкість, за якої момент двигуна спадає до моменту навантаження",
        )
        speed = _write_speed(sheet, carried, top)
    measured: Expr = speed
    if speed.si < curve.lowest_speed:
        sheet.text(
            "Характеристику знято лише за більших швидкостей. Зі зниженням швидкості момент "
            "зростає, тому із запасом беремо його значення на початку характеристики."
        )
        measured = largest(speed, number(curve.lowest_speed, "рад/с"))
    formula = 1 / (a + b * measured)
    # A speed that was found from this very torque leaves nothing to check.
    limited = math.isclose(demand.si, evaluate(formula))
    with sheet.hidden(limited):
        torque = sheet.step("motor_torque", "M_д", formula, "Н·м", "Момент двигуна")
    if limited:
        sheet.text(
            "Швидкість обмежено саме моментом двигуна, тож кроків він не пропускає{reserve}.",
            reserve=say("; запас {k} уже входить до моменту навантаження", k=given.reserve)
            if given.reserve
            else "",
        )
    sheet.check("torque", demand <= torque, NO_LOSS, STRONGER, implied=limited)
    sheet.show(
        "Робочу точку на вибраній характеристиці показано на рисунку {ref}.",
        Figure(
            "Динамічна механічна характеристика двигуна й навантаження",
            partial(_draw_curve, curve, demand.si, speed.si),
        ),
    )


def _best(trials: list[Trial], acceleration: Var | None, *, pinned: bool) -> Trial:
    if acceleration is not None:
        for trial in trials:
            if math.isclose(trial.curve.acceleration, acceleration.si, rel_tol=1e-3):
                return trial
        known = ", ".join(f"{trial.curve.acceleration:g}" for trial in trials)
        raise BadValueError(f"характеристики відомі для прискорень {known} рад/с².", "acceleration")
    best = min(trials, key=lambda trial: trial.time)
    if best.speed is None and not pinned:
        raise NoDesignError(f"Двигун пропускає кроки на всіх характеристиках. {STRONGER}")
    return best


def _tabulate(sheet: Sheet, trials: list[Trial], motor: Stepper) -> None:
    sheet.text(
        "Момент двигуна спадає зі швидкістю за законом $M_д$ = 1/($a$ + $b$·$omega_m$), і кожному "
        "прискоренню відповідає своя пара коефіцієнтів{source}. Більше прискорення скорочує "
        "розгін, але збільшує момент навантаження $M_н$ і тим обмежує швидкість, тому час "
        "переміщення $t$ визначаємо для кожної характеристики.",
        source=say(" {s}", s=LIGHT_INDUSTRY_MACHINES) if motor.from_textbook else "",
    )
    heads = (
        "$epsilon_m$, рад/с²",
        "$a$, 1/(Н·м)",
        "$b$, с/(Н·м)",
        "$M_н$, Н·м",
        "$omega_m$, рад/с",
        "$t$, мс",
    )
    rows = [
        (
            t.curve.acceleration,
            t.curve.a,
            t.curve.b,
            t.torque,
            t.speed,
            t.speed and t.time * MS_PER_S,
        )
        for t in trials
    ]
    failed = any(trial.speed is None for trial in trials)
    sheet.table(
        "Результати наведено в таблиці {ref}"
        + ("; риска означає, що режим недосяжний" if failed else "")
        + ".",
        "Час переміщення за різних прискорень",
        [say(head) for head in heads],
        rows,
    )


def _write_speed(sheet: Sheet, *limits: Expr) -> Var:
    peak = sheet.step(
        "peak_speed",
        "omega_0",
        peak_speed(sheet["rotor_angle"], sheet["acceleration"]),
        "рад/с",
        "Швидкість, до якої ротор устигає розігнатися за половину ходу",
    )
    return sheet.step(
        "motor_speed", "omega_m", smallest(peak, *limits), "рад/с", "Швидкість ротора"
    )


def _write_by_torque(
    sheet: Sheet, given: Given, motor: Stepper, load: Var | None, inertia: Var, speed: Var | None
) -> None:
    """With no measured curves, the torque is taken as constant up to the pull-in rate."""
    torque = write_working_torque(sheet, given, motor)
    usable = torque / given.reserve if given.reserve else torque
    if given.acceleration is not None:
        sheet.check(
            "torque", _write_demand(sheet, given, load, inertia) <= torque, NO_LOSS, STRONGER
        )
    elif load and (load >= usable).ok:
        raise NoDesignError(
            f"Момент опору {load.format()} не лишає на розгін нічого з моменту {torque.format()}."
        )
    else:
        formula = (usable - load if load else usable) / inertia
        sheet.step("acceleration", "epsilon_m", formula, "рад/с²", "Найбільше прискорення ротора")
    if rate := write_pull_in_limit(sheet, motor):
        top = sheet.step(
            "highest_speed",
            "omega_max",
            sheet["step_angle"] * rate,
            "рад/с",
            "Найбільша швидкість, до якої двигун зберігає момент",
        )
        if speed is None:
            _write_speed(sheet, top)
        else:
            sheet.check("speed_range", speed <= top, "Умова збереження моменту двигуна")
    elif speed is None:
        raise BadValueError(
            "для цього двигуна невідомі ні характеристики, ні частота приймальності, тому задайте "
            "частоту імпульсів step_rate.",
            "step_rate",
        )
    else:
        what = f"момент двигуна за швидкості {speed.format()}"
        not_checked(sheet, what, "невідомі ні його характеристики, ні частота приймальності")


def _write_times(sheet: Sheet, given: Given, motor: Stepper, *, pinned: bool) -> None:
    angle, speed, rise = sheet["rotor_angle"], sheet["motor_speed"], sheet["acceleration"]
    peak = peak_speed(angle, rise)
    if pinned:
        advice = "Гальмування починається раніше, тому потрібна менша швидкість."
        sheet.check("reached", speed <= peak, "Умова досягнення заданої швидкості", advice)
    if given.step_rate is None:
        sheet.step(
            "step_rate", "f", speed / sheet["step_angle"], "Гц", "Найбільша частота імпульсів"
        )
    if motor.curves and speed.si > (motor.step_angle or math.inf) * (
        motor.pull_in_rate or math.inf
    ):
        sheet.state(
            "Частота повних кроків перевищує частоту приймальності {f}, тому подавати її одразу "
            "не можна: її підвищують поступово, як і під час знімання характеристик.",
            f=sheet["pull_in_rate"],
        )
    reached = min(speed.si, peak_speed(angle.si, rise.si))
    cruise: Expr = speed if reached >= speed.si * (1 - 1e-9) else peak
    sheet.step("ramp_time", "t_р", cruise / rise, "мс", "Час розгону")
    time = sheet.step("move_time", "t", move_time(angle, cruise, rise), "мс", "Час переміщення")
    sheet.show(
        "Закон руху ротора показано на рисунку {ref}.",
        Figure(
            "Швидкість ротора протягом одного ходу", partial(_draw_move, reached, rise.si, time.si)
        ),
    )
    if given.allowed_time is not None:
        advice = "Потрібен сильніший двигун або легший механізм."
        sheet.check("time", time <= given.allowed_time, "Умова швидкодії", advice)
    sheet.conclude(
        "Кроковий привод виконує хід {s:value} за {t:value} з прискоренням ротора {e:value} "
        "і швидкістю {w:value}.",
        s=sheet["stroke"],
        t=time,
        e=rise,
        w=speed,
    )
    if given.transport_angle is not None:
        _write_sewing(sheet, given, given.transport_angle / number(360, "°"))


def _write_sewing(sheet: Sheet, given: Given, share: Expr) -> None:
    factor = sheet.step("transport_factor", "K_тр", share, "", "Коефіцієнт робочого ходу")
    rate = sheet.step(
        "sewing_rate",
        "n",
        factor / sheet["move_time"],
        "об/хв",
        "Найбільша швидкість шиття",
        "Хід має вміститися в цю частку оберту головного вала, а один оберт дає один стібок. "
        "Найбільша швидкість шиття",
    )
    if given.drum_diameter is not None and rate.number > 1000:
        sheet.warn(
            "Тросова передача може ввійти в резонанс за частоти понад 1000 ходів за хвилину {s}; "
            "для більшої швидкості шиття потрібна рейка або гвинт.",
            s=LIGHT_INDUSTRY_MACHINES,
        )
    sheet.conclude(
        "Привод допускає шиття з частотою обертання головного вала до {n:value}.", n=rate
    )


def _draw_curve(curve: TorqueCurve, demand: float, speed: float) -> Image:
    low, high = min(curve.lowest_speed, speed), max(curve.highest_speed, speed)
    span = curve.highest_speed - curve.lowest_speed
    speeds = [curve.lowest_speed + span * n / 40 for n in range(41)]
    curves = [
        Curve(speeds, [curve.torque(w) for w in speeds], say("момент двигуна $M_д$")),
        Curve([low, high], [demand, demand], say("момент навантаження $M_н$")),
        Curve([speed], [demand], "робоча точка", points=True),
    ]
    return line_plot(say("$omega$, рад/с"), say("$M$, Н·м"), curves, height=70)


def _draw_move(speed: float, acceleration: float, time: float) -> Image:
    ramp = speed / acceleration
    moments = [MS_PER_S * moment for moment in (0, ramp, time - ramp, time)]
    times, speeds = Axis(say("$t$, мс")), Axis(say("$omega$, рад/с"), 0, 1.15 * speed)
    return chart([Panel(times, speeds, [Curve(moments, [0, speed, speed, 0])])], height=55)
