"""The section of a rotary drive's note that chooses its motor."""

from mechgen.designs.drive.calculation import (
    Demand,
    Driven,
    Plan,
    check_motor,
    write_power,
    write_train,
)
from mechgen.designs.drive.inputs import DriveInputs
from mechgen.designs.drive.line import write_line
from mechgen.designs.drive.pool import MotorPool, write_pool
from mechgen.designs.drive.rival_trains import write_rival_trains
from mechgen.designs.drive.rivals import write_motor_rivals
from mechgen.search import Choice
from mechgen.sheet import Sheet


def write_drive(
    sheet: Sheet,
    given: DriveInputs,
    pool: MotorPool,
    plan: Plan,
    demand: Demand,
    choice: Choice[Plan] | None,
) -> Driven:
    """From the choice of the motor to the check of its torque. A draft has no `choice`."""
    with sheet.section("Вибір електродвигуна"):
        power = write_power(sheet, demand)
        lead = "Навіть без втрат у редукторі двигун повинен мати потужність, не меншу за"
        text = "Найменша потужність двигуна"
        sheet.step("least_power", "P_min", given.reserve * power, "Вт", text, lead)
        write_pool(sheet, pool, plan.motor)
        if choice:
            write_motor_rivals(sheet, choice, given.speed_tolerance)
        line = write_line(sheet, plan.motor, given.voltage)
    driven = write_train(sheet, given, plan, line, demand, power)
    with sheet.section("Перевірка двигуна за моментом"):
        check_motor(sheet, given, pool, driven)
        if choice and len(choice.trials) == 1:
            write_rival_trains(sheet, given, driven, demand, power)
    return driven
