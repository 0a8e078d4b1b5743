"""The calculation of a programme timer."""

from mechgen.designs.drive import cams, pace, scales
from mechgen.designs.drive.calculation import (
    Demand,
    Outlet,
    Plan,
    write_speeds,
    write_teeth_strength,
)
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.motor_choice import write_drive
from mechgen.designs.drive.pool import MotorPool
from mechgen.designs.program_timer.task import Given, cam_set_of
from mechgen.designs.timers.body import Carried
from mechgen.designs.timers.write_up import Running, write_timer
from mechgen.search import Choice
from mechgen.sheet import Sheet

# The prefix of each shaft's results, and its scale's number.
SHAFTS = (("fast", 1), ("slow", 2))


def write_demand(sheet: Sheet, given: Given) -> Demand:
    rows, outlets = cam_set_of(given), []
    periods = given.fast_period, given.slow_period
    for (name, k), period, row in zip(SHAFTS, periods, rows.rows, strict=True):
        text = f"Потрібна частота обертання шкали Ш{k}"
        speed = sheet.step(f"{name}_required_speed", f"n_{k}", 1 / period, "об/хв", text)
        outlets.append(Outlet(speed, row.torque, rows.burden(row)))
    return Demand(outlets, centred=True)


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Вимоги до привода"):
        demand = write_demand(sheet, given)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    with sheet.section("Робоча точка двигуна й періоди"):
        motor = pace.write_pace(sheet, given, driven.line, driven.torques.shafts[0], driven.held)
        speeds = write_speeds(sheet, driven, motor.speed)
        wanted, periods = (given.fast_period, given.slow_period), []
        for (name, k), shaft, period in zip(SHAFTS, driven.loaded_shafts, wanted, strict=True):
            naming = f"{name}_real_period", speeds[shaft - 1], period, f"_{k}", f"шкали Ш{k}"
            periods.append(pace.write_period(sheet, given, motor, *naming, repeat=k > 1))
    pairs = write_teeth_strength(sheet, given, driven)
    error, rows = cams.write_timing(sheet, given, driven, periods[-1]), cam_set_of(given)
    with sheet.section("Шкали"):
        fast, slow = _write_scales(sheet, given)
    # A large scale would hide the other one, so they face opposite ways.
    carried = [
        Carried(driven.loaded_shafts[0], rows.rows[0], fast, "Шкала Ш1", scale_side=-1),
        Carried(driven.loaded_shafts[1], rows.rows[1], slow, "Шкала Ш2"),
    ]
    running = Running(driven, motor, speeds, pairs, periods, error, wanted)
    return write_timer(sheet, given, running, rows, carried, "Механізм програмний")


def _write_scales(sheet: Sheet, given: Given) -> list[scales.Scale]:
    sheet.text(
        "Шкали градуюємо за заданими періодами: дійсні відрізняються від них у межах допуску."
    )
    tasks = (
        (given.fast_period, given.fast_divisions, given.fast_diameter),
        (given.slow_period, given.slow_divisions, given.slow_diameter),
    )
    return [
        scales.write_scale(
            sheet.scope(name), *task, given.min_division, f"ш{k}", f"шкали Ш{k}", repeat=k > 1
        )
        for (name, k), task in zip(SHAFTS, tasks, strict=True)
    ]
