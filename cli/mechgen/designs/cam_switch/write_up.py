"""The calculation of a cam switch."""

from mechgen.designs.cam_switch.task import Given, cam_set_of
from mechgen.designs.drive import cams, pace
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
from mechgen.designs.timers.body import Carried
from mechgen.designs.timers.write_up import Running, write_timer
from mechgen.search import Choice
from mechgen.sheet import Sheet


def write_demand(sheet: Sheet, given: Given) -> Demand:
    lead = "За один цикл вал кулачків робить один оберт. Його потрібна частота обертання"
    text = "Потрібна частота обертання вала кулачків"
    speed = sheet.step("required_speed", "n_0", 1 / given.cycle_period, "об/хв", text, lead)
    rows = cam_set_of(given)
    return Demand([Outlet(speed, given.load_torque, rows.burden(rows.rows[0]))], centred=True)


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    with sheet.section("Вимоги до привода"):
        demand = write_demand(sheet, given)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    with sheet.section("Робоча точка двигуна й період циклу"):
        motor = pace.write_pace(sheet, given, driven.line, driven.torques.shafts[0], driven.held)
        speeds = write_speeds(sheet, driven, motor.speed)
        period = pace.write_period(
            sheet, given, motor, "period", speeds[-1], given.cycle_period, "", "вала кулачків"
        )
    pairs = write_teeth_strength(sheet, given, driven)
    error, rows = cams.write_timing(sheet, given, driven, period), cam_set_of(given)
    running = Running(driven, motor, speeds, pairs, [period], error, [given.cycle_period])
    carried = [Carried(driven.loaded_shafts[0], rows.rows[0])]
    return write_timer(sheet, given, running, rows, carried, "Перемикач кулачковий")
