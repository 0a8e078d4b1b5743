"""How far one requirement must be eased before the task can be met."""

import math
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from typing import Generic

from mechgen.formula import Var
from mechgen.search.probing import Finding, Prober
from mechgen.search.problem import Candidate, DesignProblem, Fault, Task, Way
from mechgen.values import value_class

# The best value is found to within this share.
FINENESS = 0.03
# How much further each next probe goes, until a sound value and an unsound one are known.
STRIDES: tuple[float, ...] = (1.03, 1.2, 2, 10, 100)
# The same for searches that place bodies, which are too slow to creep.
LONG_STRIDES = (1.2, 1.6, 2.5, 10, 100)
# The first probe of a requirement that the fault says nothing about.
BLIND_GUESS = 3.0
# How many times a probe may go straight to what the last one's closest candidate reached.
MOST_LEAPS = 4


@value_class
class Offer:
    """A value at which the task is solved. Unless it is the best, `beyond` is one that fails."""

    value: Var
    beyond: Var | None = None


@dataclass
class _Bracket:
    """In times of easing: the search fails at `bad`, and succeeds at `good`.

    At `doubtful` it failed or was given up. `placed` says that `good` was tried with its body.
    """

    bad: float = 1
    doubtful: float = 1
    good: float = math.inf
    placed: bool = False

    def note(self, times: float, finding: Finding[Candidate]) -> None:
        if finding.sound is not None:
            self.good, self.placed = times, finding.certain
        else:
            self.doubtful = times
            self.bad = times if finding.certain else self.bad

    @property
    def found(self) -> bool:
        return math.isfinite(self.good)

    def is_close_to(self, times: float) -> bool:
        return self.good / times <= (1 + FINENESS) * (1 + 1e-9)


@value_class
class Easing(Generic[Task, Candidate]):
    """A problem with one requirement to be eased."""

    problem: DesignProblem[Task, Candidate]
    way: Way
    prober: Prober

    @property
    def asked(self) -> Var:
        var: Var = getattr(self.problem.given, self.way.name)
        return var

    def offer(self, fault: Fault) -> Offer | None:
        """Sketches are quick, so they find the limit first; bodies can only move it further."""
        if not self.asked.number:
            return self._least_tolerance()
        guess, strides = BLIND_GUESS, STRIDES[-2:]
        if fault.name in self.way.cures and math.isfinite(fault.excess):
            guess, strides = max(fault.excess, 1 + 1e-6), STRIDES
        bracket = _Bracket()
        if not fault.in_body:
            self._narrow(bracket, self.prober.sketch, guess, strides)
            if not bracket.found:
                return None
            guess, strides = bracket.good, LONG_STRIDES
        if not bracket.placed:
            bracket.good = math.inf
            self._narrow(bracket, self.prober.search, guess, strides)
        if not bracket.found:
            return None
        beyond = None if bracket.is_close_to(bracket.bad) else self._eased(bracket.bad)
        return Offer(self._eased(bracket.good), beyond)

    def _least_tolerance(self) -> Offer | None:
        """Only a tolerance can be nil, and a round one is more useful than the very least."""
        for value in map(self._at, (0.01, 0.1, 1, 10) if self.way.larger else ()):
            if self.prober.search(self._with(value)).sound is not None:
                return Offer(value)
        return None

    def _narrow(
        self,
        bracket: _Bracket,
        search: Callable[[DesignProblem[Task, Candidate]], Finding[Candidate]],
        times: float,
        strides: tuple[float, ...],
    ) -> None:
        def probe(times: float) -> Finding[Candidate]:
            bracket.note(times, finding := search(self._with(self._eased(times))))
            return finding

        first = probe(times)
        if bracket.found:
            # A guess that serves is usually near the limit.
            self._close_in(bracket, probe, iter(strides))
        elif self._stride(bracket, probe, times, first, iter(strides)):
            self._close_in(bracket, probe, iter(()))

    def _stride(
        self,
        bracket: _Bracket,
        probe: Callable[[float], Finding[Candidate]],
        times: float,
        finding: Finding[Candidate],
        strides: Iterator[float],
    ) -> bool:
        """Go on from a failed `finding`, and tell whether a sound value was reached."""
        leaps = 0
        while not bracket.found:
            if leaps < MOST_LEAPS and (reach := self._reach(finding)):
                leaps += 1
                finding = probe(times := times * reach)
                # What the closest candidate reached is itself the best, if nothing later fails.
                bracket.bad = bracket.doubtful = times if bracket.found else bracket.bad
            elif stride := next(strides, None):
                if not finding.certain:  # a search that was given up is far from any solution
                    stride = next(strides, stride)
                finding = probe(times := times * stride)
            else:
                return False
        return True

    def _close_in(
        self,
        bracket: _Bracket,
        probe: Callable[[float], Finding[Candidate]],
        steps_back: Iterator[float],
    ) -> None:
        """Step back from the sound value until one fails, and then halve the gap."""
        while not (bracket.is_close_to(bracket.doubtful) or (bracket.placed and self.prober.tired)):
            middle = math.sqrt(bracket.good * bracket.doubtful)
            if probe(max(middle, bracket.good / next(steps_back, math.inf))).sound is None:
                steps_back = iter(())

    def _reach(self, finding: Finding[Candidate]) -> float:
        """How many times the closest candidate missed a requirement that only judges it."""
        fault = finding.fault
        if not self.way.only_judges or fault is None or fault.name not in self.way.cures:
            return 0
        return fault.excess if fault.condition is not None and math.isfinite(fault.excess) else 0

    def _with(self, value: Var) -> DesignProblem[Task, Candidate]:
        given = copy(self.problem.given)
        setattr(given, self.way.name, value)
        return replace(self.problem, given=given)

    def _eased(self, times: float) -> Var:
        number = self.asked.number * times if self.way.larger else self.asked.number / times
        return self._at(_three_digits(number, up=self.way.larger))

    def _at(self, number: float) -> Var:
        """Within the bounds that the input allows."""
        field = self.problem.given.fields[self.way.name]
        least, most = getattr(field, "least", None) or 0, getattr(field, "most", None) or math.inf
        value = min(max(number, least), most) * self.asked.unit.scale
        return replace(self.asked, value=value, exact=False)


def _three_digits(number: float, *, up: bool) -> float:
    grain = 10 ** (math.floor(math.log10(number)) - 2)
    rounded = (math.ceil if up else math.floor)(round(number / grain, 6)) * grain
    return float(f"{rounded:.3g}")
