"""The torques of a motion in steps: a start with no ramp, and the jerk of each step."""

from functools import partial

from mechgen.designs.pulse_converter.stepper import StepperData
from mechgen.designs.pulse_converter.task import Given
from mechgen.figures.stepper import stepper_chart
from mechgen.formula import Expr, Var, evaluate, largest, sqrt
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.torques import write_torques_back
from mechgen.sheet import Figure, Sheet, not_checked
from mechgen.values import value_class


@value_class
class Started:
    """At the motor's shaft: the load's steady `torque`, and the `inertia` of rotor and wheels."""

    torque: Var
    inertia: Expr


def _speeding(inertia: Expr, step: Expr, rate: Var) -> Expr:
    """The torque that gives the moving parts their full speed within the first step."""
    return inertia * step * rate**2 / 2


def write_loads(
    sheet: Sheet, given: Given, motor: StepperData, ratio: Var, worth: Expr
) -> tuple[Var, Var]:
    """On the output: the least torque that makes a start, and the most that a step gives."""
    if given.load_inertia.assumed:
        sheet.unverified("момент інерції навантаження (оцінка)")
    starting = sheet.step(
        "output_torque",
        "M_вих",
        given.load_torque + _speeding(given.load_inertia, worth, given.pulse_rate),
        "Н·мм",
        "Момент на вихідному валу під час пуску",
        "Частота імпульсів може зрости стрибком, тому механізм має набрати повну швидкість за "
        "перший крок. Робота динамічного моменту на цьому кроці дорівнює кінетичній енергії, тож "
        "на вихідному валу потрібен момент",
    )
    inertia = given.load_inertia
    formula = given.load_torque + motor.holding * ratio * inertia / (
        motor.inertia * ratio**2 + inertia
    )
    jerk = sheet.step(
        "jerk_torque",
        "M_рив",
        formula if evaluate(formula) >= starting.value else largest(formula, starting),
        "Н·мм",
        "Найбільший момент на вихідному валу під час кроку",
        "На початку кожного кроку двигун розвиває свій найбільший момент, і той ділиться між "
        "ротором і навантаженням пропорційно їхнім зведеним моментам інерції. Цей ривок короткий і "
        "кроків не збиває, але передачу розраховуємо на його момент",
    )
    return starting, jerk


def write_start(sheet: Sheet, given: Given, motor: StepperData, gears: Gears, load: Var) -> Started:
    """`load` is the output's torque during a start."""
    ratio, rate = gears.ratios.whole, given.pulse_rate
    with sheet.hidden():
        loads = {gears.last_shaft: load}
        back = write_torques_back(sheet.scope("starting"), given, gears, loads, given.bearings)
    taken = back.shafts[0].named("M'_I", "Момент, який навантаження забирає під час пуску")
    sheet.state(
        "Повторивши розрахунок моментів для пускового навантаження {load}, на валу двигуна "
        "одержуємо {m}.",
        load=load,
        m=taken,
    )
    efficiency = sheet.step("efficiency", "eta", load / (taken * ratio), "", "ККД редуктора")
    formula, text = given.load_torque / (ratio * efficiency), "Момент двигуна за сталої швидкості"
    steady = sheet.step("working_torque", "M_р", formula, "Н·мм", text)
    own = motor.inertia + write_inertia(sheet, given, gears).whole
    text = "Момент, що за один крок розганяє ротор і колеса"
    speeding = sheet.step("start_torque", "M_дин", _speeding(own, motor.step, rate), "Н·мм", text)
    formula = given.reserve * (taken + speeding)
    needed = sheet.step("required_torque", "M_потр", formula, "Н·мм", "Потрібний момент двигуна")
    advice = "Потрібен сильніший двигун або менша частота імпульсів."
    sheet.check("motor_torque", needed <= motor.torque, "Умова достатнього моменту двигуна", advice)
    formula = own + given.load_inertia / (ratio**2 * efficiency)
    if limit := _write_pull_in(sheet, given, motor, formula, steady):
        corner, point = (limit.to("Гц"), motor.torque.si), (rate.to("Гц"), needed.si)
        sheet.show(
            "Обидві межі та робочу точку з потрібним моментом показано на рисунку {ref}.",
            Figure(
                f"Робоча область двигуна {motor.name}",
                partial(stepper_chart, corner, point, "Н·мм"),
            ),
        )
    return Started(steady, own)


def _write_pull_in(
    sheet: Sheet, given: Given, motor: StepperData, whole: Expr, load: Var
) -> Var | None:
    """The highest rate of a start under the load, where it is known."""
    if motor.pull_in is None:
        not_checked(sheet, "частоту приймальності", "у даних двигуна її немає")
        return None
    name, advice = "Умова пуску без розгону", "Потрібна менша частота."
    if load.value >= motor.torque.value:
        sheet.verify("pull_in", False, name, "Навантаження зупиняє двигун.")
        return None
    text = "Момент інерції, зведений до вала двигуна"
    inertia = sheet.step("reduced_inertia", "J_зв", whole, "кг·м²", text)
    limit = sheet.step(
        "loaded_rate",
        "[f]",
        motor.pull_in * sqrt(motor.inertia / inertia * (1 - load / motor.torque)),
        "Гц",
        "Частота приймальності під навантаженням",
        "Паспортну частоту приймальності відносимо до двигуна без навантаження. Вона пропорційна "
        "квадратному кореню з прискорення, а його зменшують інерція механізму й момент опору",
    )
    sheet.check("pull_in", given.pulse_rate <= limit, name, advice)
    return limit
