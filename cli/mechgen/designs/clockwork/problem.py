"""The candidates of a clockwork, and the table that compares them."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import ClassVar, TypeVar

from mechgen.designs.clockwork.inputs import ClockworkInputs
from mechgen.designs.clockwork.plan import Plan, Variant
from mechgen.search import Choice, DesignProblem, Trial, Way, write_rivals
from mechgen.sheet import NoDesignError, Sheet
from mechgen.units import format_number

Task = TypeVar("Task", bound=ClockworkInputs)
BARREL_TURNS = (4, 5, 6, 7, 8)
PART_PINS = (
    *("teeth", "regulator_teeth", "module", "strip_thickness", "strip_width", "strip_length"),
    *("arbor_radius", "barrel_radius", "key_span", "face_width", "shaft_diameters"),
    "clutch_mean_diameter",
)
# What fails when the spring must hold too much energy.
TOO_LARGE = ("key", "barrel_size", "sizing")
BARREL_WAY = Way("max_barrel", True, ("barrel_size",))
# Why a rival loses: in the table, and in the sentence that accepts the winner's turns.
_MORE_PAIRS, _LARGER, _SLOWER = "має більше пар", "має більші розміри", "його довше заводити"
_LOSSES = {
    _MORE_PAIRS: "знадобилося б більше зубчастих пар",
    _LARGER: "механізм був би більшим",
    _SLOWER: "пружину довелося б довше заводити",
}
_FAILS, _USUAL = "не виконувалися б наведені далі умови", "як звичайну для заводних барабанів"


class ClockworkProblem(DesignProblem[Task, Variant]):
    """There are few variants, so none is given up. `size_head` names the regulator's size."""

    contenders = len(BARREL_TURNS) + 1
    size_head: ClassVar[str]
    # The result that tells its variants apart, with its unit and its column's head.
    telling: ClassVar[tuple[str, str, str]]

    @abstractmethod
    def options(self) -> Sequence[float]:
        """The regulator's speeds or sizes, the preferred first."""

    @abstractmethod
    def plan(self, option: float, barrel_turns: int) -> Plan: ...

    @abstractmethod
    def regulator_size(self, trial: Trial[Variant]) -> float | None:
        """Its diameter in millimetres, if the draft got so far."""

    def families(self) -> list[Iterable[Variant]]:
        self.given.refuse_contradictions()
        pinned = self.given.working_turns
        variants, refusals = [], []
        for option, turns in product(self.options(), [int(pinned)] if pinned else BARREL_TURNS):
            try:
                variants.append(Variant(self.plan(option, turns), option))
            except NoDesignError as error:
                refusals.append(error)
        if not variants:
            raise refusals[-1]
        return [sorted(dict.fromkeys(variants), key=lambda one: one.plan.pairs)]

    def patience(self) -> int:
        return len(BARREL_TURNS) * len(self.options())

    def rank(self, trial: Trial[Variant]) -> tuple[float, ...]:
        size = (trial.number("barrel_diameter", "мм") or 0) + (self.regulator_size(trial) or 0)
        return trial.candidate.plan.pairs, round(size, 6), trial.number("working_turns") or 0

    def describe(self, candidate: Variant) -> str:
        return f"із {candidate.plan.pairs} зубчастими парами"

    def pinned_in_full(self) -> bool:
        """Any one part decides so much that its owner wants to see where it fails."""
        return bool(self.given.typed & set(self.pins))


def write_variants(
    sheet: Sheet, problem: ClockworkProblem[Task], choice: Choice[Variant]
) -> Variant:
    """Returns the winner, with its reason."""
    best = problem.rank(choice.winner)

    def cells(trial: Trial[Variant]) -> Sequence[object]:
        telling = trial.number(*problem.telling[:2])
        return (
            trial.number("working_turns"),
            trial.number("barrel_diameter", "мм"),
            telling and format_number(telling, 3),
            trial.candidate.plan.pairs,
            problem.regulator_size(trial),
        )

    def drawback(trial: Trial[Variant]) -> str:
        pairs, size, turns = problem.rank(trial)
        if pairs > best[0]:
            return _MORE_PAIRS
        if size > best[1]:
            return _LARGER
        return _SLOWER if turns > best[2] else ""

    head = "Оберти заводного барабана", "Його діаметр, мм", problem.telling[2], "Кількість пар"
    with sheet.aside() as written:
        lead = "Розглянуті варіанти механізму зіставлено в таблиці {ref}."
        write_rivals(sheet, choice, lead, (*head, problem.size_head), cells, drawback)
    if problem.given.analogues:
        with sheet.section("Вибір варіанта механізму"):
            for block in written:
                sheet.add(block)
    elif written:
        # The table stands for the analogues, and gets its lead there.
        sheet.add(written[-1])
    winner, turns = choice.winner.candidate, choice.winner.number("working_turns")
    rivals = (one for one in choice.trials if one.number("working_turns") not in (turns, None))
    alike = (one for one in rivals if one.candidate.option == winner.option)
    losses = {_FAILS if one.fault else _LOSSES.get(drawback(one)) for one in alike}
    said = [loss for loss in (*_LOSSES.values(), _FAILS) if loss in losses]
    why = f"— з іншою розглянутою кількістю {' або '.join(said)}" if said else _USUAL
    return replace(winner, why=why)
