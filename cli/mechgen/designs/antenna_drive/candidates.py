"""The candidates of an antenna's drive."""

import math
from collections.abc import Iterator
from dataclasses import replace

from mechgen.designs.antenna_drive.task import Given
from mechgen.designs.antenna_drive.write_up import write_calculation, write_demand
from mechgen.designs.drive.calculation import Demand, Plan
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.problem import DRIVE_PINS, DRIVE_WAYS, WEAK, DriveProblem
from mechgen.methods.transmissions.gears import plan as trains
from mechgen.search import Trial, Way
from mechgen.sheet import Sheet

# Of the whole inertia: lighter wheels help only where they make this share of it.
HEAVY_WHEELS = 0.1
# A reversal may take up to this many rated torques, and the speed is set for a little more.
MOST_OVERLOAD, OVERLOAD_RESERVE = 3, 1.05


class AntennaProblem(DriveProblem[Given]):
    requirements = ("speed", "steady_speed", "reversal", "reversal_time", "heating")
    pins = DRIVE_PINS
    ways = (
        *DRIVE_WAYS,
        Way("speed_tolerance", True, ("steady_speed",)),
        Way("reversal_time", True, (*WEAK, "reversal", "reversal_time", "heating")),
        Way("scan_speed", False, (*WEAK, "reversal", "reversal_time")),
        Way("load_torque", False, WEAK),
    )

    def write_demand(self, sheet: Sheet, option: object) -> Demand:
        return write_demand(sheet, self.given)

    def write(self, sheet: Sheet, candidate: Plan) -> Outcome:
        return write_calculation(sheet, self.given, self.pool, candidate)

    def first_plan(self, plan: Plan) -> Plan:
        """Its control unit holds the speed and limits the current of a reversal in any case."""
        protection = self.given.protection or "current_limit"
        return replace(super().first_plan(plan), regulated=True, protection=protection)

    def mends(self, trial: Trial[Plan]) -> Iterator[Plan]:
        """A slower motor has more torque left for the end of a reversal."""
        plan, pinned = trial.candidate, self.given.teeth or self.given.ratio
        needed, rated = trial.number("reversal_torque"), trial.number("usable_torque")
        if trial.failed == "reversal" and needed and rated and not pinned:
            overload = math.ceil(10 * OVERLOAD_RESERVE * needed / rated) / 10
            if max(plan.overload, 1) < overload <= MOST_OVERLOAD:
                yield replace(plan, overload=overload)
        yield from super().mends(trial)

    def other_trains(self, trial: Trial[Plan]) -> Iterator[trains.TrainPlan]:
        wheels, whole = trial.number("gear_inertia"), trial.number("reduced_inertia")
        slow = trial.failed in ("reversal", "reversal_time", "heating")
        if slow and wheels and whole and wheels > HEAVY_WHEELS * whole:
            yield from trains.other_splits(self.given, trial.candidate.train, ["inertia"])
        yield from super().other_trains(trial)
