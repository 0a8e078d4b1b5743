"""The candidates of a two-scale repeater."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mechgen.designs.clockwork.rounding import two_digits
from mechgen.designs.drive.calculation import Demand, Plan
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.problem import DRIVE_PINS, DRIVE_WAYS, WEAK, DriveProblem
from mechgen.designs.two_scale_repeater.task import HANDY_SHARE, ROUND_DIVISION, Given
from mechgen.designs.two_scale_repeater.write_up import ScaleRatio, write_calculation, write_demand
from mechgen.search import Trial, Way
from mechgen.sheet import BadValueError, NoDesignError, Sheet

RATIOS = (10, 12, 18, 20, 24, 30, 36, 45, 60, 72)
# A fine scale should have no more divisions than the first, and may not than the second.
HANDY_DIVISIONS, MOST_DIVISIONS = 200, 3600
# Of the allowed error, the synchros and the reading may take no more than this share.
LARGEST_SHARE = 0.95
LARGEST_RESERVE = 10
# The load takes more of the torque as the ratio falls, so the ratio falls this much further.
LOAD_ROOM = 1.2


def _divisions(given: Given, ratio: int) -> float:
    return round(360 / (ratio * given.division_value.to("°")), 6)


def _share(given: Given, ratio: int) -> float:
    fixed = given.synchro_error.value / ratio + given.division_value.value / 2
    return fixed / given.allowable_error.value


def _possible(given: Given) -> list[int]:
    whole = [
        ratio
        for ratio in ([int(given.scale_ratio)] if given.scale_ratio else RATIOS)
        if (divisions := _divisions(given, ratio)).is_integer() and 2 <= divisions <= MOST_DIVISIONS
    ]
    if not whole:
        raise BadValueError(
            f"точна шкала повинна мати ціле число поділок, від 2 до {MOST_DIVISIONS}.",
            "scale_ratio" if given.scale_ratio else "division_value",
        )
    return [ratio for ratio in whole if _share(given, ratio) <= LARGEST_SHARE]


def _ratios(given: Given) -> list[int]:
    """The best by the error left to the servo, then by how the scales read, then by size.

    The smallest stands by, as it asks the least of the motor and of the wheels.
    """
    if not (possible := _possible(given)):
        raise NoDesignError("допустиму похибку вичерпують уже сельсини й відлік")
    best = min(
        possible,
        key=lambda ratio: (
            max(_share(given, ratio), HANDY_SHARE),
            max(_divisions(given, ratio), HANDY_DIVISIONS),
            360 / ratio % ROUND_DIVISION > 0,
            ratio,
        ),
    )
    return list(dict.fromkeys([best, min(possible)]))


class RepeaterProblem(DriveProblem[Given]):
    # The indication fails only by a pinned mismatch, whose note should show that.
    requirements = ("top_speed", "acceleration", "unambiguous")
    imprecise = ("accuracy", "unambiguous")
    pins = (*DRIVE_PINS, "mismatch", "fine_diameter", "coarse_diameter", "scale_ratio")
    ways = (
        *DRIVE_WAYS,
        Way("allowable_error", True, ("sizing", *WEAK)),
        Way("max_acceleration", False, (*WEAK, "acceleration")),
        Way("max_speed", False, (*WEAK, "sizing")),
        Way("max_speed", True, ("sizing",)),
        Way("synchro_error", False, ("unambiguous",)),
        Way("shaft_torque", False, WEAK),
    )

    def options(self) -> Sequence[ScaleRatio]:
        return [ScaleRatio(ratio) for ratio in _ratios(self.given)]

    def mends(self, trial: Trial[Plan]) -> Iterator[Plan]:
        """A faster drive has a smaller ratio, so its rotor need not speed up so sharply."""
        yield from super().mends(trial)
        plan, option = trial.candidate, trial.candidate.option
        assert trial.fault and isinstance(option, ScaleRatio)
        free = not self.given.typed & {"speed_reserve", "teeth", "ratio"}
        if trial.failed == "acceleration" and free and not option.reserve:
            wanted = LOAD_ROOM * self.given.speed_reserve.value * trial.fault.excess
            reserve = min(two_digits(wanted, math.ceil), LARGEST_RESERVE)
            yield replace(plan, option=replace(option, reserve=reserve))

    def write_demand(self, sheet: Sheet, option: object) -> Demand:
        return write_demand(sheet, self.given, option)

    def write(self, sheet: Sheet, candidate: Plan) -> Outcome:
        return write_calculation(sheet, self.given, self.pool, candidate)
