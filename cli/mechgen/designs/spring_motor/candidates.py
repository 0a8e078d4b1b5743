"""The candidates of a spring motor."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mechgen.designs.clockwork.chapters import Outcome
from mechgen.designs.clockwork.plan import Plan, Variant, plan_train
from mechgen.designs.clockwork.problem import BARREL_WAY, PART_PINS, TOO_LARGE, ClockworkProblem
from mechgen.designs.clockwork.rounding import two_digits
from mechgen.designs.spring_motor.task import Given
from mechgen.designs.spring_motor.write_up import write_calculation
from mechgen.search import Trial, Way
from mechgen.sheet import Sheet

# In turns a minute. The faster a governor, the smaller it is.
GOVERNOR_SPEEDS = (3000, 2000, 1000)
# The governor is set to the speed that the teeth give, so they may miss it by this share.
SPEED_SLACK = 0.05
LARGEST_RESERVE = 10


class MotorProblem(ClockworkProblem[Given]):
    size_head = "Діаметр чашки, мм"
    telling = "regulator_speed", "об/хв", "Частота регулятора, об/хв"
    requirements = ("speed", "run_time", "run_up")
    pins = (*PART_PINS, "brake_radius", "weight_mass", "protection")
    ways = (
        BARREL_WAY,
        Way("output_torque", False, TOO_LARGE),
        Way("run_time", False, TOO_LARGE),
        Way("run_time", True, ("run_up",)),
        Way("load_inertia", False, ("run_up",)),
        Way("output_speed", False),
    )

    def options(self) -> Sequence[float]:
        pinned, output = self.given.governor_speed, round(self.given.output_speed.to("об/хв"), 6)
        return [pinned.to("об/хв")] if pinned else [n for n in GOVERNOR_SPEEDS if n >= output]

    def plan(self, option: float, barrel_turns: int) -> Plan:
        given = self.given
        turns = given.output_speed.value * given.run_time.value * (1 + given.speed_tolerance.value)
        ratio = option / given.output_speed.to("об/хв")
        return plan_train(given, ratio, turns, barrel_turns, SPEED_SLACK)

    def write(self, sheet: Sheet, candidate: Variant) -> Outcome:
        return write_calculation(sheet, self.given, candidate)

    def mends(self, trial: Trial[Variant]) -> Iterator[Variant]:
        assert trial.fault
        given, variant = self.given, trial.candidate
        if trial.failed == "run_up" and "torque_reserve" not in given.typed:
            # The torque that is left for the run-up grows faster than the reserve.
            reserve = (variant.reserve or given.torque_reserve.value) * trial.fault.excess**0.7
            yield replace(variant, reserve=min(two_digits(reserve, math.ceil), LARGEST_RESERVE))

    def regulator_size(self, trial: Trial[Variant]) -> float | None:
        radius = trial.number("brake_radius", "мм")
        return radius and 2 * radius
