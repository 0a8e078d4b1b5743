"""Choosing the winner, and the short table that shows why it won."""

from collections.abc import Callable, Sequence
from typing import Generic

from mechgen.search.problem import Candidate, DesignProblem, Fault, Task, Trial
from mechgen.search.refusal import is_solved_without, refusal
from mechgen.search.trying import UNSIZED, attempt, closest, trials_of
from mechgen.sheet import NoDesignError, Sheet
from mechgen.values import value_class

# Rows of the table of rivals.
NEAREST = 5
RIVALS = "Найближчі варіанти"


@value_class
class Choice(Generic[Candidate]):
    """The winner of a search, and all its `trials` in order, the winner's among them."""

    winner: Trial[Candidate]
    trials: tuple[Trial[Candidate], ...]


def choose(problem: DesignProblem[Task, Candidate]) -> Choice[Candidate]:
    """Search for the best sound candidate.

    Raises `NoDesignError`, with what is within reach, when nothing meets the task.
    """
    try:
        trials = _contest(problem)
    except NoDesignError as error:
        raise refusal(problem, None, Fault(UNSIZED, str(error))) from None
    if sound := [trial for trial in trials if trial.fault is None]:
        return Choice(min(sound, key=problem.rank), tuple(trials))
    nearest = closest(trials)
    assert nearest.fault
    if nearest.fault.error:
        raise nearest.fault.error
    if _fails_by_its_pins(problem, nearest):
        return Choice(nearest, tuple(trials))
    raise refusal(problem, nearest, nearest.fault)


def _contest(problem: DesignProblem[Task, Candidate]) -> list[Trial[Candidate]]:
    """All up to the first sound one, and its nearest rivals."""
    trials: list[Trial[Candidate]] = []
    contenders = 0
    for trial in trials_of(problem):
        trials.append(trial)
        if trial.fault is None or (contenders and trial.draft):
            contenders += 1
        if contenders == problem.contenders:
            break
    return trials


def _fails_by_its_pins(problem: DesignProblem[Task, Candidate], nearest: Trial[Candidate]) -> bool:
    """Whoever pins a part gets a note that shows where it fails, if the pin is to blame."""
    in_full = problem.pinned_in_full()
    if not in_full and (nearest.draft is None or not problem.given.typed & set(problem.pins)):
        return False
    finished = attempt(problem, nearest.candidate, hasty=False)
    assert finished.draft
    if in_full and finished.fault and finished.fault.error:
        raise finished.fault.error
    failed = {name for name, check in finished.draft.record.checks.items() if not check.ok}
    if finished.failed == UNSIZED:
        return False
    if in_full:
        return True
    return not failed & set(problem.requirements) and is_solved_without(problem, problem.pins)


def write_rivals(
    sheet: Sheet,
    choice: Choice[Candidate],
    lead: str,
    head: Sequence[object],
    cells: Callable[[Trial[Candidate]], Sequence[object]],
    drawback: Callable[[Trial[Candidate]], str],
) -> None:
    """The winner among its neighbours. `lead` has `{ref}` for the table's number.

    `drawback` says why a sound rival lost: «потужніший».
    """
    trials = choice.trials
    if len(trials) < 2:
        return
    place = next(k for k, trial in enumerate(trials) if trial is choice.winner)
    start = max(0, min(place - NEAREST // 2 - 1, len(trials) - NEAREST))

    def verdict(trial: Trial[Candidate]) -> str:
        if trial is choice.winner:
            return "прийнято"
        if trial.fault:
            return trial.fault.words
        why = drawback(trial)
        return f"придатний, але {why}" if why else "теж придатний"

    rows = [(*cells(trial), verdict(trial)) for trial in trials[start : start + NEAREST]]
    sheet.table(lead, RIVALS, [*head, "Висновок"], rows)
