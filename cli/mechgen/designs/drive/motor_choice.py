"""The section of a rotary drive's note that chooses its motor."""

from collections.abc import Sequence

from mechgen.designs.drive.calculation import Demand, Driven, Plan, write_power, write_train
from mechgen.designs.drive.inputs import DriveInputs
from mechgen.designs.drive.line import write_line
from mechgen.designs.drive.pool import MotorPool, drawback, write_pool
from mechgen.designs.drive.rival_trains import write_rival_trains
from mechgen.search import Choice, Trial, write_rivals
from mechgen.sheet import Sheet, say
from mechgen.units import format_number

# A rival that is hardly more powerful is better told apart by its ratio.
_LIKE_POWER, _LARGER_RATIO = 1.05, 1.2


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
        write_pool(sheet, pool)
        if choice:
            _write_rivals(sheet, choice)
        line = write_line(sheet, plan.motor, given.voltage)
        if choice and len(choice.trials) == 1:
            write_rival_trains(sheet, given, pool, plan, line, demand, power)
    return write_train(sheet, given, pool, plan, line, demand, power)


def _write_rivals(sheet: Sheet, choice: Choice[Plan]) -> None:
    winner = choice.winner.candidate

    def cells(trial: Trial[Plan]) -> Sequence[object]:
        plan, ratio = trial.candidate, trial.number("ratio") if trial.draft else None
        name = plan.motor.name if plan.option is None else f"{plan.motor.name}; {plan.option}"
        return name, format_number(plan.motor.power, 3), ratio

    def why(trial: Trial[Plan]) -> str:
        if trial.candidate.regulated and not winner.regulated:
            return "потребує регулятора швидкості"
        alike = trial.draft and trial.candidate.motor.power < _LIKE_POWER * winner.motor.power
        ratios = (trial.number("ratio"), choice.winner.number("ratio")) if alike else (0, 0)
        if (ratios[0] or 0) > _LARGER_RATIO * (ratios[1] or 0):
            return "потребує більшого передатного відношення"
        return drawback(trial.candidate.motor, winner.motor)

    head = ["Двигун" if winner.option is None else "Варіант", say("$P_дв$, Вт"), say("$i$")]
    write_rivals(sheet, choice, "Найближчі варіанти зіставлено в таблиці {ref}.", head, cells, why)
