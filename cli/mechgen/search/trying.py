"""Trying candidates on draft sheets, and mending those that fail."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Check
from mechgen.content.text import lowered
from mechgen.formula import Var
from mechgen.search.problem import Candidate, DesignProblem, Fault, Task, Trial
from mechgen.sheet import BadValueError, NoDesignError, Sheet
from mechgen.sheet.sheet import DraftEndedError
from mechgen.sheet.tables import requirement_and_result

# A candidate comes nearer if it misses a limit by this share less than any before it.
NEARER = 0.02
# Drafts for one candidate with all its mends.
MOST_MENDS = 24
# The fault of a candidate whose parts cannot be sized at all.
UNSIZED = "sizing"


def attempt(
    problem: DesignProblem[Task, Candidate],
    candidate: Candidate,
    *,
    hasty: bool = True,
    sketch: bool = False,
) -> Trial[Candidate]:
    """A `hasty` draft ends at its first failed check, and a `sketch` before its body."""
    draft = Sheet().draft(hasty=hasty)
    draft.record.sketch = sketch
    for name, value in problem.given.values().items():
        draft.publish(name, value)
    try:
        problem.write(draft, candidate)
    except DraftEndedError:
        pass
    except NoDesignError as error:
        return Trial(candidate, Fault(UNSIZED, str(error)), draft)
    except BadValueError as error:
        return Trial(candidate, Fault(UNSIZED, str(error).rstrip("."), error=error), draft)
    faults = (_fault(name, check) for name, check in draft.record.checks.items() if not check.ok)
    fault = next(faults, None)
    if fault and draft.record.effort:
        fault = replace(fault, in_body=True)
    return Trial(candidate, fault, draft)


def _fault(name: str, check: Check) -> Fault:
    words = f"не виконується {lowered(check.text)}"
    if check.condition is None:
        return Fault(name, words, math.inf)
    requirement, result = requirement_and_result(check)
    limits = check.condition.values
    value = limits.pop(check.condition.subject)
    times = [max(value / limit, limit / value) for limit in limits if limit > 0 < value]
    subject = check.condition.sides[check.condition.subject]
    name_of = f"{lowered(subject.text)} — " if isinstance(subject, Var) and subject.text else ""
    words += f" ({name_of or 'виходить '}{result}, а має бути {requirement})"
    return Fault(name, words, min(times, default=math.inf), check.condition)


def closest(trials: Sequence[Trial[Candidate]]) -> Trial[Candidate]:
    """The one that got furthest through the calculation, and there missed by the least.

    A bound only says how far a candidate misses at least, so a draft counts for more.
    """
    reached: dict[str, float] = {}
    for trial in trials:
        passed = len(trial.draft.record.checks) if trial.draft else -1
        reached[trial.failed] = max(passed, reached.get(trial.failed, -1))
    reached[""] = math.inf
    return max(
        trials,
        key=lambda t: (reached[t.failed], t.draft is not None, -t.fault.excess if t.fault else 0),
    )


def _mended(
    problem: DesignProblem[Task, Candidate],
    first: Candidate,
    trial_of: Callable[[Candidate], Trial[Candidate]],
) -> Trial[Candidate]:
    """The first sound one among a candidate and its mends, or else the closest."""
    if fault := problem.bound(first):
        return Trial(first, fault)
    trials: dict[Candidate, Trial[Candidate]] = {}
    waiting = [first]
    while waiting and len(trials) < MOST_MENDS:
        if (candidate := waiting.pop(0)) in trials:
            continue
        trial = trials[candidate] = trial_of(candidate)
        if trial.fault is None:
            return trial
        waiting[:0] = problem.mends(trial)
    return closest(list(trials.values()))


def trials_of(
    problem: DesignProblem[Task, Candidate],
    trial_of: Callable[[Candidate], Trial[Candidate]] | None = None,
) -> Iterator[Trial[Candidate]]:
    """One trial for each candidate, in the order of preference; by default each is an `attempt`."""
    trial_of = trial_of or partial(attempt, problem)
    for family in problem.families():
        least_excess: dict[str, float] = {}
        in_vain = 0
        for candidate in family:
            yield (trial := _mended(problem, candidate, trial_of))
            if trial.fault is None or trial.draft is None:
                continue
            before = least_excess.get(trial.failed)
            if before is None or trial.fault.excess < before * (1 - NEARER):
                least_excess[trial.failed], in_vain = trial.fault.excess, 0
            elif (in_vain := in_vain + 1) == problem.patience():
                break
