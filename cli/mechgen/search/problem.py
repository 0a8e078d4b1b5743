"""What a design tells the search, and what the search finds out about a candidate."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, TypeVar

from mechgen.formula import Condition
from mechgen.sheet import BadValueError, Inputs, Sheet
from mechgen.values import value_class

Task = TypeVar("Task", bound=Inputs)
Candidate = TypeVar("Candidate")


@value_class
class Fault:
    """What rules a candidate out: a failed check, a bound, or a part that cannot be sized.

    `name` is the check's. `excess` is how many times the limit is missed, and `error` is wrong
    input that came to light on the way. One that is `in_body` showed only after a body was placed.
    """

    name: str
    words: str
    excess: float = 1
    condition: Condition | None = None
    error: BadValueError | None = None
    in_body: bool = False


@value_class
class Trial(Generic[Candidate]):
    """A candidate and its draft, as far as that got. One that a bound ruled out has no draft."""

    candidate: Candidate
    fault: Fault | None
    draft: Sheet | None = None

    @property
    def failed(self) -> str:
        return self.fault.name if self.fault else ""

    def number(self, name: str, unit: str = "") -> float | None:
        """A result of the draft, in SI unless `unit` is given; None if it stopped before it."""
        if self.draft is None or name not in self.draft:
            return None
        return self.draft[name].to(unit) if unit else self.draft[name].value


@value_class
class Way:
    """A requirement that a refusal may offer to ease, and the faults that this cures.

    `words` stand before the offered value.
    """

    name: str
    larger: bool
    cures: tuple[str, ...] = ()
    words: str = "досяжно"

    @property
    def only_judges(self) -> bool:
        """An accuracy is the limit of its own check, and asks nothing else of the design."""
        return self.name == "accuracy"


@dataclass(frozen=True)
class DesignProblem(ABC, Generic[Task, Candidate]):
    """A task, and how to design for it. Candidates must be hashable.

    `subject` names the mechanism in a refusal. `requirements` are the checks that come straight
    from the task, and `pins` the inputs that take a choice away from the search, the likeliest
    to do harm first. `terms` narrow it too, but belong to the task. The search goes on until it
    has `contenders` sound candidates to rank.
    """

    given: Task
    subject: ClassVar[str] = "Механізм"
    requirements: ClassVar[Sequence[str]] = ()
    pins: ClassVar[Sequence[str]] = ()
    terms: ClassVar[Sequence[str]] = ()
    ways: ClassVar[Sequence[Way]] = ()
    contenders: ClassVar[int] = 2

    @abstractmethod
    def families(self) -> Iterable[Iterable[Candidate]]:
        """Candidates, the preferred first. A family is left once it stops coming nearer."""

    @abstractmethod
    def write(self, sheet: Sheet, candidate: Candidate) -> object:
        """The note's calculation. It may raise `NoDesignError` with a clause that says why."""

    @abstractmethod
    def describe(self, candidate: Candidate) -> str:
        """A few words for a refusal: «із двигуном ДПМ-20-Н1-08»."""

    def bound(self, candidate: Candidate) -> Fault | None:
        """A cheap proof that a candidate is hopeless. It never passes one."""
        return None

    def mends(self, trial: Trial[Candidate]) -> Iterable[Candidate]:
        """Changes to a failed candidate that may cure its fault, the cheapest first."""
        return ()

    def rank(self, trial: Trial[Candidate]) -> tuple[float, ...]:
        """Of sound candidates the least wins; of equals, the first."""
        return ()

    def patience(self) -> int:
        """A family is left after this many candidates in a row that came no nearer."""
        return 3

    def pinned_in_full(self) -> bool:
        """Whether the user has left so little to choose that the design is only checked."""
        return False

    def hint(self, closest: Trial[Candidate]) -> str:
        """A last sentence for a refusal, such as a table that limits the search."""
        return ""
