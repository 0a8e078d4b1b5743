"""Searching again for a changed task, within a limit of effort.

Effort is counted in steps of calculation and not in seconds, so that a refusal reads the same on
every machine. Sixty thousand steps take about a second.
"""

import math
from typing import Generic

from mechgen.search.problem import Candidate, DesignProblem, Fault, Task, Trial
from mechgen.search.trying import attempt, closest, trials_of
from mechgen.sheet import BadValueError, NoDesignError
from mechgen.values import value_class

# Once a refusal has cost this many steps, it refines nothing further and adds no second way.
USUAL_EFFORT = 75_000
# One search is given up after this many.
PROBE_EFFORT = 25_000


@value_class
class Finding(Generic[Candidate]):
    """What one search found: a `sound` candidate, or the fault of the closest, or nothing.

    It is not `certain` if the search was given up, or the candidate's body was not placed.
    """

    sound: Candidate | None = None
    fault: Fault | None = None
    certain: bool = True


class _GivenUpError(Exception):
    """A search has taken too long."""


class Prober:
    """Runs the searches of one refusal, and counts their effort."""

    def __init__(self) -> None:
        self.effort = 0

    @property
    def tired(self) -> bool:
        return self.effort >= USUAL_EFFORT

    def sketch(self, problem: DesignProblem[Task, Candidate]) -> Finding[Candidate]:
        """The search as far as its first body. If it fails before that, so does the whole one."""
        return self._search(problem, math.inf, sketch=True)

    def search(self, problem: DesignProblem[Task, Candidate]) -> Finding[Candidate]:
        return self._search(problem, self.effort + PROBE_EFFORT, sketch=False)

    def _search(
        self, problem: DesignProblem[Task, Candidate], limit: float, *, sketch: bool
    ) -> Finding[Candidate]:
        def counted(candidate: Candidate) -> Trial[Candidate]:
            if self.effort > limit:
                raise _GivenUpError
            trial = attempt(problem, candidate, sketch=sketch)
            assert trial.draft
            record = trial.draft.record
            self.effort += len(record.values) + (0 if sketch else record.effort)
            return trial

        trials = []
        try:
            for trial in trials_of(problem, counted):
                if trial.fault is None:
                    cut_short = sketch and trial.draft and trial.draft.record.effort
                    return Finding(trial.candidate, certain=not cut_short)
                trials.append(trial)
        except (NoDesignError, BadValueError):
            return Finding()
        except _GivenUpError:
            return Finding(certain=False)
        return Finding(fault=closest(trials).fault)
