"""The calculation of a pulse converter."""

import math
from collections.abc import Sequence

from mechgen.catalog.steppers import Stepper
from mechgen.designs.drive.blocked import TITLE
from mechgen.designs.drive.protection import Clutch
from mechgen.designs.drive.rivals import with_plain_faults
from mechgen.designs.drive.scales import write_scale
from mechgen.designs.pulse_converter import stepping
from mechgen.designs.pulse_converter.blocked import Geared, write_blocked
from mechgen.designs.pulse_converter.stepper import TURN, StepperData, write_stepper
from mechgen.designs.pulse_converter.task import Given
from mechgen.formula import Expr, Var, absolute, asin, equal, number
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import design, steps
from mechgen.methods.transmissions.gears.error_steps import check_accuracy, write_errors
from mechgen.methods.transmissions.gears.plan import TrainPlan
from mechgen.methods.transmissions.gears.shaft_steps import write_shafts
from mechgen.methods.transmissions.gears.stresses import write_stresses
from mechgen.methods.transmissions.gears.teeth import Window, ratio_of
from mechgen.methods.transmissions.gears.torques import write_shaft_table, write_torques_back
from mechgen.search import Choice, Trial, write_rivals
from mechgen.sheet import BadValueError, Sheet, say
from mechgen.units import format_number
from mechgen.values import value_class

MOST_DIVISIONS = 360


@value_class
class Plan:
    """A candidate."""

    motor: Stepper
    train: TrainPlan


@value_class
class Outcome:
    """A finished calculation. `worth` is a pulse's angle; `error` is None where no table has it."""

    motor: StepperData
    gears: steps.Gears
    worth: Var
    clutch: Clutch | None
    error: Var | None


def ratio_window(given: Given, step: float) -> Window:
    ratio, share = step / given.pulse_angle.value, given.pulse_tolerance.value
    return Window(ratio, ratio / (1 + share), ratio / (1 - share))


def write_calculation(
    sheet: Sheet, given: Given, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Вибір крокового двигуна"):
        if choice:
            _write_rivals(sheet, choice)
        motor = write_stepper(sheet, given, plan.motor)
    written = _put_train(sheet, given, plan.train, motor)
    with sheet.section("Кінематичний розрахунок"):
        ratios, worth, speeds = _write_kinematics(sheet, given, motor, written)
    with sheet.section("Навантаження вихідного вала"):
        starting, jerk = stepping.write_loads(sheet, given, motor, ratios.whole, worth)
    with sheet.aside() as sizes, sheet.section("Розміри зубчастих коліс"):
        gears = steps.write_geometry(sheet, written, ratios)
    with sheet.section("Моменти на валах і модулі коліс"):
        steps.write_modules(sheet, given, written, jerk, plan.train.reasons)
        torques = write_torques_back(sheet, given, gears, {gears.last_shaft: jerk}, given.bearings)
        steps.write_pairs(sheet, given, written, torques, plan.train.reasons)
        write_shaft_table(sheet, speeds, torques)
    for block in sizes:
        sheet.add(block)
    with sheet.section("Робота без пропуску імпульсів"):
        started = stepping.write_start(sheet, given, motor, gears, starting)
    with sheet.section("Шкала"):
        _write_scale(sheet, given, worth)
    with sheet.section("Похибка перетворення"):
        own = _write_motor_error(sheet, given, started.torque, motor.holding, worth)
        error = _write_error(sheet, given, gears, own, worth)
    with sheet.section("Міцність зубців"):
        pairs = write_stresses(sheet, given, gears, torques.shafts)
    with sheet.section("Вали та опори"):
        shafts = write_shafts(sheet, given, gears.assembly, speeds, pairs, {})
    with sheet.section(TITLE):
        clutch = write_blocked(
            sheet, given, motor, Geared(gears, torques, pairs, shafts), started.inertia
        )
    return Outcome(motor, gears, worth, clutch, error)


def _write_rivals(sheet: Sheet, choice: Choice[Plan]) -> None:
    winner = choice.winner.candidate.motor

    def cells(trial: Trial[Plan]) -> Sequence[object]:
        torques = (trial.number(name, "Н·мм") for name in ("required_torque", "motor_rated_torque"))
        shown = (torque and format_number(torque, 3) for torque in torques)
        return trial.candidate.motor.name, trial.number("ratio"), *shown

    def drawback(trial: Trial[Plan]) -> str:
        if winner.verified and not trial.candidate.motor.verified:
            return "його характеристики відомі лише наближено"
        has, enough = (one.number("motor_rated_torque") or 0 for one in (trial, choice.winner))
        return "сильніший, ніж потрібно" if has > enough else ""

    lead = (
        "Сильніший двигун має важчий ротор і більше навантажує передачу, тому зайвого моменту "
        "уникаємо. Найближчі варіанти зіставлено в таблиці {ref}."
    )
    head = ("Двигун", say("$i$"), "Потрібний момент, Н·мм", "Наявний момент, Н·мм")
    write_rivals(sheet, with_plain_faults(choice), lead, head, cells, drawback)


def _put_train(sheet: Sheet, given: Given, plan: TrainPlan, motor: StepperData) -> steps.Written:
    """The wheels are sized for the load that the note finds once it has their ratio."""
    layout = plan.lay_out(given, [ratio_window(given, motor.step.value)])
    ratio = Var(ratio_of(layout.teeth))
    jerk = stepping.write_loads(sheet.draft(), given, motor, ratio, motor.step / ratio)[1]
    loading = design.Loading((jerk.to("Н·мм"),), bearings=given.bearings)
    return steps.put_train(sheet, given, plan.assemble(given, layout, loading, motor.speed.value))


def _write_kinematics(
    sheet: Sheet, given: Given, motor: StepperData, written: steps.Written
) -> tuple[train.Ratios, Var, list[Var]]:
    """The ratios, the worth of a pulse, and every shaft's speed."""
    step, aim = motor.step, given.pulse_angle
    wanted = sheet.step("required_ratio", "i_0", step / aim, "", "Потрібне передатне відношення")
    steps.write_split(sheet, given, written.gearing, wanted)
    ratios = steps.write_teeth(sheet, given, written, wanted)
    worth = sheet.step("pulse_worth", "Delta phi'", step / ratios.whole, "°", "Ціна імпульсу")
    if given.pulse_tolerance.value:
        formula = absolute(worth - aim) / aim
        error = sheet.step("pulse_worth_error", "delta", formula, "%", "Відхилення ціни імпульсу")
        condition = error <= given.pulse_tolerance
    else:
        condition = equal(worth, aim)
    advice = "Інакше похибка накопичуватиметься з кожним імпульсом."
    sheet.check("pulse_worth", condition, "Умова дотримання ціни імпульсу", advice)
    text = "Найбільша частота обертання вихідного вала"
    speeds = train.write_speeds(sheet, motor.speed, ratios.pairs)
    formula, symbol = motor.speed / ratios.whole, speeds[-1].symbol
    return ratios, worth, [*speeds[:-1], sheet.step("output_speed", symbol, formula, "об/хв", text)]


def _write_scale(sheet: Sheet, given: Given, worth: Var) -> None:
    text = "Кількість імпульсів на оберт вихідного вала"
    pulses = sheet.step("turn_pulses", "N_об", TURN / worth, "", text)
    each = given.division_pulses
    if each is None:
        rounds = [digit * 10**power for power in range(16) for digit in (1, 2, 5)]
        # A scale in whole degrees reads best.
        if (in_degree := round(pulses.value / 360, 6)).is_integer():
            rounds.insert(0, int(in_degree))
        least = next(n for n in rounds if pulses.value / n <= MOST_DIVISIONS * (1 + 1e-9))
        basis = f"так, щоб шкала не була завеликою: не більше {MOST_DIVISIONS} поділок"
        if math.isclose(least, in_degree):
            basis = "так, щоб поділка дорівнювала одному градусу"
        text = given.fields["division_pulses"].text
        each = sheet.choose("division_pulses", "N_п", least, "", text, basis)
    elif not 2 <= pulses.value / each.value <= 10 * MOST_DIVISIONS:
        raise BadValueError("на шкалі має бути від 2 до 3600 поділок.", "division_pulses")
    divisions = sheet.step("divisions", "N_ш", pulses / each, "", "Кількість поділок шкали")
    if abs(divisions.value - round(divisions.value)) > 1e-6:
        sheet.text("Остання поділка виходить неповною, тому шкала придатна в межах одного оберту.")
    turn = sheet.constant("scale_range", "Phi", 360, "°", "Діапазон шкали (повний оберт)")
    diameter, pitch = given.scale_diameter, given.min_division
    write_scale(sheet.scope("scale"), turn, divisions, diameter, pitch, "ш", "шкали", "°")


def _write_motor_error(sheet: Sheet, given: Given, load: Var, holding: Var, worth: Var) -> Var:
    """`load` is at the motor's shaft. One that the motor cannot hold has failed its own check."""
    if "step_error" not in given.typed:
        sheet.unverified("похибка кроку двигуна")
    share: Expr = given.step_error
    if load.value <= holding.value:
        share += sheet.step(
            "load_lag",
            "delta_н",
            asin(load / holding) / number(90, "°"),
            "%",
            "Відставання ротора під навантаженням у частках кроку",
            "За чотиритактної комутації момент двигуна синусоїдно залежить від відхилення ротора "
            "й найбільший, коли воно дорівнює кроку. Тому під навантаженням ротор не доходить до "
            "свого положення на частку кроку",
        )
    return sheet.step(
        "motor_error",
        "Delta_дв",
        share * worth,
        "′",
        "Похибка двигуна, зведена до вихідного вала",
        "Похибка двигуна не накопичується від кроку до кроку. На вихідному валу вона становить",
    )


def _write_error(
    sheet: Sheet, given: Given, gears: steps.Gears, own: Var, worth: Var
) -> Var | None:
    """`own` is the motor's part of it."""
    limit = given.accuracy.value - own.value if given.accuracy else math.inf
    of_train, error = write_errors(sheet, given, gears, limit=limit), None
    if of_train:
        sheet.step(
            "one_way_error",
            "Delta_1",
            of_train.one_way + own,
            "′",
            "Похибка за руху в один бік",
            "Поки вал обертається в один бік, мертвий хід не виявляється, і похибка перетворення",
        )
        text = "Похибка перетворення з реверсом"
        error = sheet.step("conversion_error", "Delta_2", of_train.probable + own, "′", text)
        with sheet.hidden((error <= worth).ok):
            text = "Ця похибка, виражена в імпульсах"
            sheet.step("error_pulses", "Delta N", error / worth, "", text)
    check_accuracy(sheet, error, given.accuracy)
    return error
