"""The calculation of a barograph's drive."""

from collections.abc import Sequence

from mechgen.designs.barograph_drive.escapement import write_balance, write_swing
from mechgen.designs.barograph_drive.pivots import check_pivots, write_pivots
from mechgen.designs.barograph_drive.task import Given
from mechgen.designs.clockwork import blocked
from mechgen.designs.clockwork import going_train as going
from mechgen.designs.clockwork.calculation import write_spring_drive
from mechgen.designs.clockwork.chapters import Outcome
from mechgen.designs.clockwork.plan import Variant
from mechgen.designs.clockwork.wheels import write_wheels
from mechgen.formula import PI, Expr, Var
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet, not_checked
from mechgen.values import value_class


@value_class
class Drum:
    """How fast it turns and moves the chart, and the torque that it takes."""

    speed: Var
    chart_speed: Var
    torque: Var


def write_calculation(sheet: Sheet, given: Given, variant: Variant) -> Outcome:
    with sheet.section("Кінематичний розрахунок"):
        drum = _write_drum(sheet, given)
        with sheet.hidden(given.regulator_teeth is not None):
            _write_wanted_ratio(sheet, given, variant.plan.step_up)
        run, lead = drum.speed * given.run_time, "Заведення має вистачити на весь хід"
        motion, turns = going.write_kinematics(sheet, given, variant, drum.speed, run, lead)
        formula = turns / motion.barrel_speed
        time = sheet.step("actual_run_time", "t_х", formula, "год", "Дійсна тривалість ходу")
        advice = "Потрібно більше робочих обертів або повільніший заводний барабан."
        sheet.check("run_time", time >= given.run_time, "Умова достатньої тривалості ходу", advice)
    with sheet.section("Баланс і волосок"):
        balance = write_balance(sheet, given, variant.option, motion.regulator_speed)
    wound = write_spring_drive(sheet, given, motion, turns, drum.torque, balance.need)

    def thin(inputs: TrainInputs, gears: Gears, pairs: Sequence[PairStress]) -> dict[int, Var]:
        with sheet.section("Цапфи біля спуску"):
            return write_pivots(sheet, given, inputs, gears, pairs)

    wheels = write_wheels(sheet, given, wound, thin if given.bearings == "plain" else None)
    with sheet.section("Момент на анкерному колесі"):
        sheet.text(
            "Навантаження найменше, коли перо відведено від паперу й лишається тертя в опорі."
        )
        surplus = going.write_surplus(
            sheet, motion, wound.demand, wound.spring, given.drum_friction
        )
        friction = _write_friction(sheet, given, surplus.least - balance.need)
    with sheet.section("Амплітуда балансу й точність ходу"):
        error = write_swing(sheet, given, balance, surplus, friction, time)
        text = "Похибка запису часу за один оберт діаграмного барабана"
        lead = f"{text} (у добі 1440 хв)"
        late = sheet.step("record_error", "Delta t", error * given.drum_period, "хв", text, lead)
        text = "Відповідний зсув запису на бланку"
        sheet.step("record_shift", "Delta x", drum.chart_speed * late, "мм", text)
    with sheet.section(blocked.TITLE):
        sheet.text(
            "Діаграмний барабан з’єднано з валом фрикційною муфтою. Вона передає робочий момент, "
            "але проковзує, коли барабан установлюють на потрібну годину або коли його заклинить."
        )
        slip = blocked.write_protected_jam(sheet, given, wound, wheels, drum.torque)
    return Outcome(wound, wheels, slip)


def _write_drum(sheet: Sheet, given: Given) -> Drum:
    if given.drum_friction.assumed:
        sheet.unverified("момент тертя в опорі діаграмного барабана")
    if given.pen_force.assumed:
        sheet.unverified("сила тертя пера об папір")
    text = "Частота обертання діаграмного барабана"
    speed = sheet.step("output_speed", "n_вих", 1 / given.drum_period, "об/хв", text)
    formula = PI * given.drum_diameter / given.drum_period
    chart = sheet.step("chart_speed", "v", formula, "мм/год", "Швидкість діаграмного бланка")
    formula = given.pen_force * given.drum_diameter / 2 + given.drum_friction
    torque = sheet.step("output_torque", "M_н", formula, "Н·мм", "Момент навантаження")
    return Drum(speed, chart, torque)


def _write_wanted_ratio(sheet: Sheet, given: Given, step_up: bool) -> None:
    text = "Потрібне передатне відношення від анкерного колеса до діаграмного барабана"
    sheet.step(
        "required_ratio",
        "i'_рег" if step_up else "i'_заг",
        given.drum_period / (given.escape_teeth * given.period),
        "",
        text,
        f"За одне повне коливання балансу анкерне колесо повертається на один зубець. {text}",
    )


def _write_friction(sheet: Sheet, given: Given, spare: Expr) -> Var | None:
    if given.bearings == "plain":
        return check_pivots(sheet, spare)
    why = (
        "момент тертя кулькових підшипників невідомий, а він може перевищити момент на анкерному "
        "колесі й зупинити механізм"
    )
    not_checked(sheet, "тертя в опорах біля спуску", why)
    return None
