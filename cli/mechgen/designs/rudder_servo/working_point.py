"""A servo's speed and time of travel: at the rated point, and under the task's own load."""

from mechgen.content.blocks import Step
from mechgen.content.text import as_text
from mechgen.designs.drive import dynamics, pace
from mechgen.designs.drive.line import MotorLine, show_line
from mechgen.designs.drive.protection import write_limit
from mechgen.designs.rudder_servo import forces, motion
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Transmission
from mechgen.formula import PI, Expr, Var
from mechgen.methods.transmissions.gears.inertia import GearInertia, write_inertia
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.train import write_speeds
from mechgen.sheet import Sheet
from mechgen.values import value_class

TIME_ADVICE = "Потрібні менше передатне відношення, сильніший двигун або легший ротор."


@value_class
class Moving:
    """The drive under the task's load. `speed` is the motor's, and `carriage` the carriage's.

    `speeds` are those of the shafts. There is no `run_up` where the load stalls the motor.
    """

    reduced: dynamics.Reduced
    wheels: GearInertia
    time_constant: Var
    speed: Var
    carriage: Var
    run_up: motion.RunUp | None
    speeds: list[Var]


def write_rated_time(
    sheet: Sheet, given: Given, line: MotorLine, drive: Transmission, ratio: Var
) -> tuple[Var, Var]:
    """The carriage's speed and time in steady motion at the motor's rated speed."""
    formula, text = line.rated_speed * drive.lead / ratio, "Швидкість каретки в номінальному режимі"
    speed = sheet.step("rated_carriage_speed", "v_ном", formula, "мм/с", text)
    text = "Час ходу в номінальному режимі без урахування розгону"
    return speed, sheet.step("rated_travel_time", "t_ном", given.travel / speed, "с", text)


def load_inertia(given: Given, drive: Transmission, ratio: Var) -> Expr | None:
    """Reduced to the motor; None where the load's mass is not given."""
    if not given.load_mass:
        return None
    return given.load_mass * (drive.lead / (2 * PI * ratio)) ** 2 / drive.efficiency


def write_top_speeds(
    sheet: Sheet, given: Given, drive: Transmission, gears: Gears, moving: Moving
) -> tuple[Var, Var]:
    """Of the last shaft and of the carriage, with no load. No formula is printed twice."""
    idle, words = moving.reduced.line.no_load_speed, drive.words
    lone_pair = not given.at_start and not moving.speeds[2:]
    with sheet.hidden(lone_pair):
        text, symbol = f"Найбільша частота обертання {words.shaft}", f"n_{words.index}.max"
        turning = sheet.step("top_speed", symbol, idle / gears.ratios.whole, "об/хв", text)
    with sheet.hidden(not given.at_start):
        text = "Швидкість каретки без навантаження"
        speed = sheet.step("top_carriage_speed", "v_max", turning * drive.lead, "мм/с", text)
    if lone_pair:
        sheet.state(
            "Без навантаження двигун розганяється до {idle}. За формулами {first:ref} і "
            f"{{second:ref}} цьому відповідають частота обертання {words.shaft} {{n}} і швидкість "
            "каретки {v}.",
            idle=idle,
            first=moving.speeds[-1],
            second=moving.carriage,
            n=turning,
            v=speed,
        )
    elif not given.at_start:
        lead = "За формулою {first:ref} їй відповідає швидкість каретки без навантаження {v}."
        sheet.state(lead, first=moving.carriage, v=speed)
    return turning, speed


def write_moving(
    sheet: Sheet,
    given: Given,
    line: MotorLine,
    drive: Transmission,
    gears: Gears,
    protection: str,
) -> Moving:
    torque = forces.write_working_torque(sheet, given, drive, gears.ratios)
    speed = pace.write_free_point(sheet, line, torque)
    show_line(sheet, line, torque, speed)
    # The manual's way takes the shafts' speeds at the rated point.
    speeds = write_speeds(sheet, line.rated_speed if given.at_start else speed, gears.ratios.pairs)
    formula = speed * drive.lead / gears.ratios.whole
    if not given.at_start:
        sheet.add(Step(speeds[1], as_text(speeds[1].text)))
        if later := speeds[2:]:
            which = "наступних валів" if later[1:] else "наступного вала"
            lead = f"Для {which} за формулою {{first:ref}} одержуємо {{n}}."
            sheet.state(lead, first=speeds[1], n=later)
        formula = speeds[-1] * drive.lead
    carriage = sheet.step(
        "output_speed", "v", formula, "мм/с", "Швидкість каретки під навантаженням"
    )
    text = "Час ходу з цією швидкістю"
    steady = sheet.step("loaded_travel_time", "t_Q", given.travel / carriage, "с", text)
    with sheet.hidden(given.brief):
        wheels = write_inertia(sheet, given, gears)
    moved = None
    if (formula_of_load := load_inertia(given, drive, gears.ratios.whole)) is not None:
        text = "Момент інерції каретки з навантаженням, зведений до вала двигуна"
        moved = sheet.step("load_inertia", "J_н", formula_of_load, "кг·м²", text)
    else:
        sheet.text("Масу навантаження не задано, тому інерцію поступального руху не враховуємо.")
    inertia = dynamics.write_reduced_inertia(sheet, line, wheels.whole, moved)
    constant = dynamics.write_time_constant(sheet, line, inertia)
    limit = write_limit(sheet, protection, line, torque)
    reduced, run_up = dynamics.Reduced(line, torque, inertia, limit), None
    if torque.value < min(limit.value, line.line_torque.value):
        run_up = motion.write_run_up(sheet, reduced, constant, speed, steady)
    return Moving(reduced, wheels, constant, speed, carriage, run_up, speeds)


def check_time(sheet: Sheet, given: Given, moving: Moving) -> None:
    text = "Умова дотримання часу ходу"
    if moving.run_up:
        sheet.check("travel_time", moving.run_up.time <= given.travel_time, text, TIME_ADVICE)
    else:
        sheet.verify("travel_time", False, text, TIME_ADVICE)
