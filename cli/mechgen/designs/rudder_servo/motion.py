"""The carriage in motion: the motor's working point, the time from rest, and the overtravel."""

import math

from mechgen.designs.drive import dynamics
from mechgen.designs.rudder_servo.task import Given
from mechgen.formula import PI, Expr, Var, evaluate, exp
from mechgen.methods.roots import bisect
from mechgen.sheet import Sheet
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class

# After this many time constants the run-up is over, to a part in a thousand.
SETTLED = 7
# The gap before an end stop: at least this many times the overtravel, and at most this share of
# the travel or this many millimetres, whichever is more.
GAP_RESERVE, WIDEST_GAP, SMALL_GAP = 1.1, 0.5, 3


@value_class
class RunUp:
    """`lag` is how far a start from rest falls behind steady motion in the end."""

    time_constant: Var
    lag: Var
    time: Var


def write_run_up(
    sheet: Sheet, drive: dynamics.Reduced, constant: Var, speed: Var, steady: Var
) -> RunUp:
    """The time from rest of a travel that takes `steady` at the motor's working `speed`."""
    line, text = drive.line, "Час ходу з місця під навантаженням"
    lag, knee, pushed = constant, 0.0, 0.0
    if drive.limit.value < line.line_torque.value:
        turning = dynamics.write_knee(sheet, drive)
        formula = 2 * PI * turning * drive.inertia / (drive.limit - drive.static)
        first = sheet.step("knee_time", "t_обм", formula, "с", "Час розгону до цієї частоти")
        formula = first * (1 - turning / (2 * speed)) + constant * (1 - turning / speed)
        lag = sheet.step("run_up_lag", "t_роз", formula, "с", "Час, утрачений на розгін")
        knee, pushed = turning.value / speed.value, first.value
    if steady.value + lag.value >= pushed + SETTLED * constant.value:
        lead = "Розгін закінчується задовго до кінця ходу, тому час ходу з місця"
        return RunUp(
            constant, lag, sheet.step("real_travel_time", "t_д", steady + lag, "с", text, lead)
        )

    def covered(time: float) -> float:
        """The travel by this time, in seconds of steady motion."""
        if time < pushed:
            return knee * time**2 / (2 * pushed)
        late = time - pushed
        return (
            knee * pushed / 2
            + late
            + (1 - knee) * constant.value * math.expm1(-late / constant.value)
        )

    root = bisect(lambda time: covered(time) - steady.value, 0, steady.value + lag.value + pushed)
    if pushed:
        time = sheet.computed("real_travel_time", "t_д", root, "с", text)
        sheet.state(
            "Хід закінчується раніше за розгін. Чисельно розв’язавши рівняння руху, маємо {t}.",
            t=time,
        )
        return RunUp(constant, lag, time)
    guess = sheet.computed("travel_root", "t_д", root, "с", text)
    sheet.state(
        "Швидкість наростає за експонентою й не встигає усталитися, тому час ходу з місця входить "
        "в обидві частини рівняння руху. Послідовні наближення дають {t}.",
        t=guess,
    )
    lead = "Перевіряємо цей корінь підставлянням"
    formula = steady + constant * (1 - exp(-guess / constant))
    return RunUp(constant, lag, sheet.step("real_travel_time", "t_д", formula, "с", text, lead))


def coasting(given: Given, speed: Expr, constant: Expr) -> Expr:
    """A motor whose winding is shorted slows down with the same time constant as it speeds up."""
    return speed * (given.switch_delay + constant)


def widest_gap(given: Given) -> float:
    """In millimetres."""
    if given.stop_gap:
        return given.stop_gap.to("мм")
    return max(math.floor(WIDEST_GAP * given.travel.to("мм")), SMALL_GAP)


def gap_for(given: Given, overtravel: Expr) -> float:
    """Whole millimetres, unless it is pinned."""
    wanted = math.ceil(GAP_RESERVE * evaluate(overtravel) * MM_PER_M)
    return widest_gap(given) if given.stop_gap else min(wanted, widest_gap(given))


def write_overtravel(sheet: Sheet, given: Given, speed: Var, constant: Var) -> Var:
    """`speed` is the carriage's highest. Returns the stroke from stop to stop."""
    if given.switch_delay.assumed:
        sheet.unverified("час спрацювання обмежувача й блока керування (оцінка)")
    cause = "за командою зупинки" if given.limit_switches == "none" else "за сигналом обмежувача"
    overtravel = sheet.step(
        "overtravel",
        "x_в",
        coasting(given, speed, constant),
        "мм",
        "Вибіг каретки за крайнє положення",
        f"У крайньому положенні блок керування {cause} переводить двигун у динамічне "
        "гальмування. Навантаження протидіє рухові до упора, тому найгірший випадок — коли його "
        "немає. Не враховуючи тертя, знаходимо вибіг каретки",
    )
    text, gap = "Відстань від крайнього положення до упора", gap_for(given, overtravel)
    basis = "у цілих міліметрах і з запасом, бо вибіг знайдено наближено"
    if gap < GAP_RESERVE * overtravel.number:
        basis = "— найбільшу, що не надто подовжує виріб"
    stop = given.stop_gap or sheet.choose("stop_gap", "x_уп", gap, "мм", text, basis)
    advice = "Потрібні менша швидкість, легший ротор або далі поставлені упори (stop_gap)."
    sheet.check("overtravel", overtravel <= stop, "Умова зупинки каретки перед упором", advice)
    formula = 2 * (given.travel + stop)
    return sheet.step("stroke", "L_п", formula, "мм", "Хід каретки від упора до упора")
