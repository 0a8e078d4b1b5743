"""The candidates of a barograph's drive."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mechgen.designs.barograph_drive.escapement import SMALLEST_BALANCE
from mechgen.designs.barograph_drive.task import Given
from mechgen.designs.barograph_drive.write_up import write_calculation
from mechgen.designs.clockwork.chapters import Outcome
from mechgen.designs.clockwork.plan import Plan, Variant, plan_train
from mechgen.designs.clockwork.problem import BARREL_WAY, PART_PINS, TOO_LARGE, ClockworkProblem
from mechgen.search import Trial, Way
from mechgen.sheet import Sheet

# In millimetres.
BALANCES = (SMALLEST_BALANCE, 14, 16, 20, 25, 32, 40)
# The hairspring is cut to the period that the teeth give, so they may miss it by this share.
PERIOD_SLACK = 0.01
# What a larger balance may cure: it takes more of the spring's torque than the load does.
UNSTEADY = ("knocking", "pivots", "rate", "coil_gap")


class BarographProblem(ClockworkProblem[Given]):
    size_head = "Діаметр балансу, мм"
    telling = "strip_length", "мм", "Довжина стрічки, мм"
    requirements = ("rate", "run_time")
    pins = (*PART_PINS, "balance_diameter", "hairspring_thickness", "hairspring_width")
    ways = (
        BARREL_WAY,
        Way("rate_error", True, ("rate",)),
        Way("run_time", False, TOO_LARGE),
        Way("pen_force", False, (*TOO_LARGE, "knocking")),
        Way("torque_ratio", False, ("knocking",)),
        Way("hairspring_stress", True, ("hairspring",)),
        Way("drum_friction", False),
        Way("run_time", True),
    )

    def options(self) -> Sequence[float]:
        pinned = self.given.balance_diameter
        return [pinned.to("мм")] if pinned else BALANCES[:1]

    def plan(self, option: float, barrel_turns: int) -> Plan:
        given = self.given
        ratio = given.drum_period.value / (given.escape_teeth.value * given.period.value)
        turns = given.run_time.value / given.drum_period.value
        return plan_train(given, ratio, turns, barrel_turns, PERIOD_SLACK)

    def write(self, sheet: Sheet, candidate: Variant) -> Outcome:
        return write_calculation(sheet, self.given, candidate)

    def mends(self, trial: Trial[Variant]) -> Iterator[Variant]:
        larger = [size for size in BALANCES if size > trial.candidate.option]
        if larger and trial.failed in UNSTEADY and not self.given.balance_diameter:
            yield replace(trial.candidate, option=larger[0])

    def regulator_size(self, trial: Trial[Variant]) -> float:
        return trial.candidate.option
