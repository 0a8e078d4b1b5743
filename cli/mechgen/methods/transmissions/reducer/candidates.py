"""The search for a gear train."""

from collections.abc import Iterable

from mechgen.methods.transmissions.gears.plan import (
    BODY_CHECKS,
    TABLE_LIMIT,
    TRAIN_PINS,
    TrainPlan,
    finer,
    first_plan,
    roomier,
)
from mechgen.methods.transmissions.gears.teeth import CRITERIA
from mechgen.methods.transmissions.reducer.task import Given
from mechgen.methods.transmissions.reducer.write_up import write_train
from mechgen.search import DesignProblem, Trial, Way
from mechgen.sheet import (
    Sheet,
)


class TrainProblem(DesignProblem[Given, TrainPlan]):
    subject = "Редуктор"
    requirements = ("ratio", "accuracy")
    pins = TRAIN_PINS
    ways = (
        Way("accuracy", True, ("accuracy",), "найменша досяжна похибка —"),
        Way("ratio_tolerance", True, ("sizing", "ratio")),
        Way("output_torque", False, ("sizing", "bending", "contact")),
        Way("input_torque", False, ("sizing", "bending", "contact")),
    )
    contenders = len(CRITERIA)

    def families(self) -> list[list[TrainPlan]]:
        return [list(dict.fromkeys(first_plan(self.given, one) for one in CRITERIA))]

    def write(self, sheet: Sheet, candidate: TrainPlan) -> None:
        write_train(sheet, self.given, candidate)

    def describe(self, candidate: TrainPlan) -> str:
        if self.given.teeth:
            return "із заданими зубцями"
        return f"з метою «{CRITERIA[candidate.criterion]}»"

    def mends(self, trial: Trial[TrainPlan]) -> Iterable[TrainPlan]:
        plan, given = trial.candidate, self.given
        if trial.failed in BODY_CHECKS:
            return roomier(given, plan, trial.draft)
        last_resort = plan.criterion == "error" or given.criterion or given.teeth
        if trial.fault and trial.failed == "accuracy" and last_resort:
            return finer(given, plan, trial.number("module", "мм") or 0, trial.fault.excess)
        return ()

    def pinned_in_full(self) -> bool:
        return bool(self.given.teeth)

    def hint(self, closest: Trial[TrainPlan]) -> str:
        return TABLE_LIMIT if closest.failed == "accuracy" else ""
