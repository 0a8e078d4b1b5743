"""The calculation of a servo, section by section."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mechgen.body.reducer.build import Built
from mechgen.designs.drive import overload
from mechgen.designs.drive.blocked import TITLE
from mechgen.designs.drive.line import MotorLine, write_line
from mechgen.designs.drive.pool import MotorPool, drawback, write_origin, write_pool
from mechgen.designs.drive.protection import Clutch, write_clutch
from mechgen.designs.rudder_servo import (
    accuracy,
    body,
    forces,
    jam,
    motion,
    shafts,
    two_points,
    working_point,
)
from mechgen.designs.rudder_servo.kinematics import USUAL_EFFICIENCY, Plan, write_kinematics
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Duty, Transmission
from mechgen.designs.rudder_servo.transmissions import TRANSMISSIONS
from mechgen.formula import Var
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.construction.write_up import TITLE as CONSTRUCTION
from mechgen.methods.transmissions.construction.write_up import (
    bulk,
    overall_sizes,
    write_construction,
)
from mechgen.methods.transmissions.gears import steps
from mechgen.methods.transmissions.gears.stresses import write_stresses
from mechgen.methods.transmissions.gears.torques import Torques
from mechgen.search import Choice, Trial, write_rivals
from mechgen.sheet import Sheet, say
from mechgen.units import format_number
from mechgen.units.numbers import NBSP
from mechgen.values import value_class


@value_class
class Outcome:
    """What the chapters need to know of a finished calculation.

    `speed` is the motor's at the point that the note claims, and `other_points` are the rows of
    the table of conformity for the points at which it does not.
    """

    line: MotorLine
    drive: Transmission
    gears: steps.Gears
    speed: Var
    clutch: Clutch | None
    other_points: Sequence[two_points.Row]
    built: Built | None


def write_calculation(
    sheet: Sheet,
    given: Given,
    pool: MotorPool,
    plan: Plan,
    choice: Choice[Plan] | None = None,
    *,
    with_body: bool = True,
    why_this_size: str = "",
) -> Outcome:
    """Without a body, spans and inertia are estimates: that is a search's first, cheap try."""
    kind = TRANSMISSIONS[plan.size.kind]
    sheet.publish("transmission", kind.kind, "Передача до каретки", choice=True)
    with sheet.section(f"Параметри {kind.words.whole}"):
        if why_this_size:
            sheet.text("{why}", why=why_this_size)
        given = body.with_real_arm(sheet, given, kind, plan.size)
        drive = kind.write(sheet, given, plan.size)
    with sheet.section("Вибір електродвигуна"):
        line = _write_motor(sheet, given, pool, plan, drive, choice)
    torque = line.starting_torque if given.at_start else line.rated_torque
    sheet.publish("design_torque", torque)
    with sheet.section("Кінематичний розрахунок"):
        written, ratios = write_kinematics(sheet, given, plan, line, drive, torque)
        # Only the manual's way takes the time at the rated point.
        with sheet.hidden(not given.at_start):
            carriage, time = working_point.write_rated_time(sheet, given, line, drive, ratios.whole)
    with sheet.section("Моменти на валах, тягове зусилля і ККД"):
        pull = rated = forces.write_thrust(sheet, given, drive, torque, ratios)
        if given.at_start:
            with sheet.hidden():
                scope = sheet.scope("rated")
                rated = forces.write_pull(scope, given, drive, line.rated_torque, ratios, "'")
        sheet.publish("rated_thrust", rated.thrust)
        forces.write_efficiency(sheet, given, drive, ratios, pull)
        if given.at_start:
            lead = "Ті самі формули з номінальним моментом двигуна дають тягове зусилля {q}."
            sheet.state(lead, q=rated.thrust)
        text = f"Потужність на {forces.outlet(drive)} в номінальному режимі"
        with sheet.hidden(not given.at_start):
            sheet.step("output_power", "P_вих", rated.thrust * carriage, "Вт", text)
    with sheet.section("Розміри зубчастих коліс"):
        gears = _write_wheels(sheet, given, plan, written, ratios, pull.torques)
        if with_body:
            gears = body.place_servo(
                sheet, given, body.Unplaced(line, drive, gears, pull.torques[-1])
            )
    with sheet.section("Робоча точка двигуна й час ходу"):
        moving = working_point.write_moving(sheet, given, line, drive, gears, plan.protection)
        speed, other_points = line.rated_speed if given.at_start else moving.speed, []
        speeds = moving.speeds
        if given.at_start:
            point = two_points.Rated(rated, speeds, carriage, time)
            other_points = two_points.write_two_points(sheet, given, point, pull, moving)
        else:
            working_point.check_time(sheet, given, moving)
            carriage = moving.carriage
        if not sheet.fact("self_locking"):
            sheet.text(
                "Щоб утримувати каретку на місці, двигунові досить меншого моменту, бо тертя тоді "
                "допомагає; нагрівання нерухомого двигуна не перевіряли."
            )
        sheet.publish("carriage_speed", carriage)
        sheet.publish(f"{drive.words.key}_speed", speeds[-1])
    with sheet.section("Вибіг каретки й упори"):
        top, fastest = working_point.write_top_speeds(sheet, given, drive, gears, moving)
        stroke = motion.write_overtravel(sheet, given, fastest, moving.time_constant)
    positioned = accuracy.Positioned(drive, gears, stroke)
    if not with_body:
        accuracy.write_positioning(sheet, given, positioned, carriage)
    with sheet.section("Міцність зубців"), sheet.hidden(given.brief):
        pairs = write_stresses(sheet, given, gears, pull.torques)
    last = pull.torques[-1]
    duty, clutch = Duty(pull.force, last, speeds[-1], top, stroke, last, pull.force), None
    if given.clutch != "none":
        with sheet.section("Запобіжна муфта"):
            clutch, duty = _write_clutch(sheet, given, line, drive, gears, pull, duty)
    with sheet.section(f"Працездатність {drive.words.whole}"):
        load = drive.write_strength(sheet, gears, duty)
    with sheet.section("Міцність зубців, валів і опор" if given.brief else "Вали та опори"):
        with sheet.hidden(given.brief):
            built = shafts.write_supports(sheet, given, gears, speeds, pairs, load, drive.core)
        if given.brief:
            shafts.write_summary(sheet, built)
        drive.check_shaft(sheet, built.shafts[-1], duty)
        shift = accuracy.write_wind_up(sheet, drive, built.shafts[-1], last) if with_body else None
    with sheet.section(TITLE):
        limit = moving.reduced.limit
        spinning = overload.Spinning(line, gears, moving.wheels, line.no_load_speed, limit)
        jam.write_blocked(sheet, given, drive, spinning, built, clutch, pull)
    if not with_body:
        return Outcome(line, drive, gears, speed, clutch, other_points, None)
    accuracy.write_positioning(sheet, given, positioned, carriage, shift)
    with sheet.section(CONSTRUCTION):
        name = "Привод слідкуючий" if given.follower else "Машинка стернова"
        whole = write_construction(sheet, gears, pull.torques, name, limit, in_appendix=True)
    return Outcome(line, drive, gears, speed, clutch, other_points, whole)


def _write_motor(
    sheet: Sheet,
    given: Given,
    pool: MotorPool,
    plan: Plan,
    drive: Transmission,
    choice: Choice[Plan] | None,
) -> MotorLine:
    formula = given.thrust * given.travel / given.travel_time
    text = "Потужність навантаження"
    useful = sheet.step("useful_power", "P_н", formula, "Вт", text)
    text = "Очікуваний ККД редуктора разом з опорами"
    gears = sheet.constant(
        "expected_efficiency",
        "eta_0",
        USUAL_EFFICIENCY,
        "",
        text,
        reason="орієнтовно, доки редуктор не визначено",
    )
    formula, text = gears * drive.efficiency, "Очікуваний ККД механізму"
    expected = sheet.step("expected_total_efficiency", "eta_поп", formula, "", text)
    text = "Орієнтовна потрібна потужність двигуна"
    needed = sheet.step("required_power", "P_потр", useful / expected, "Вт", text)
    write_pool(sheet, pool)
    if choice:
        _write_rivals(sheet, choice)
    line = write_line(sheet, plan.motor, given.voltage)
    write_origin(sheet, pool, plan.motor, needed)
    return line


def _write_rivals(sheet: Sheet, choice: Choice[Plan]) -> None:
    def cells(trial: Trial[Plan]) -> Sequence[object]:
        motor = trial.candidate.motor
        mass = None if trial.fault or not trial.draft else trial.draft["total_mass"]
        return motor.name, format_number(motor.power, 3), trial.candidate.size.name, mass

    def lost_by(trial: Trial[Plan]) -> str:
        if trial.draft and bulk(trial.draft) > bulk(choice.winner.draft):
            return f"виріб більший ({overall_sizes(trial.draft)}{NBSP}мм)"
        rival, winner = trial.candidate.motor, choice.winner.candidate.motor
        alike = math.isclose(rival.power, winner.power, rel_tol=0.05)
        return "" if alike else drawback(rival, winner)

    write_rivals(
        sheet,
        choice,
        "Найближчі варіанти зіставлено в таблиці {ref}.",
        ["Двигун", say("$P_дв$, Вт"), "Передача", "Маса виробу, кг"],
        cells,
        lost_by,
    )


def _write_wheels(
    sheet: Sheet,
    given: Given,
    plan: Plan,
    written: steps.Written,
    ratios: train.Ratios,
    torques: list[Var],
) -> steps.Gears:
    with sheet.hidden(given.brief):
        steps.write_modules(sheet, given, written, torques[-1], plan.train.reasons)
        steps.write_pairs(sheet, given, written, Torques(torques), plan.train.reasons)
    if given.brief:
        shafts.write_wheels(sheet, written)
    return steps.write_geometry(sheet, written, ratios)


def _write_clutch(
    sheet: Sheet,
    given: Given,
    line: MotorLine,
    drive: Transmission,
    gears: steps.Gears,
    pull: forces.Pull,
    duty: Duty,
) -> tuple[Clutch, Duty]:
    """Also returns the heavier duty that the clutch lets through."""
    clutch = write_clutch(
        *(sheet, given, line.starting_torque, gears, pull.torques, gears.last_shaft),
        kind=given.clutch,
        half_angle=given.clutch_half_angle,
        room_needed=not given.module,
    )
    text = "Сила на каретці, за якої муфта проковзує"
    force = sheet.step("peak_force", "F_a_пр", pull.force_at(clutch.slip), "Н", text)
    sheet.text(
        "За цією, більшою за робочу, силою перевіряємо {parts}. Решту деталей, зокрема {rest}, "
        "розраховуємо за робочим навантаженням, бо муфта проковзує рідко й недовго.",
        parts="гайку, стійкість гвинта та його опори" if drive.has_cable else "рейкову пару",
        rest="зубці редуктора й стрижень гвинта" if drive.has_cable else "зубці редуктора й вали",
    )
    return clutch, replace(duty, force=force, torque=clutch.slip)
