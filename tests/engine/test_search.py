"""The one search, on a rod whose answers are known in closed form."""

import math
import re
from typing import ClassVar

import pytest

from mechgen.formula import PI, Var
from mechgen.problems import NoDesignError
from mechgen.search import DesignProblem, Fault, Way, choose
from mechgen.sheet import Inputs, quantity
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import node_of


class Given(Inputs):
    force: Var = quantity("F", "Н", "Сила")
    limit: Var = quantity("[sigma]", "МПа", "Допустиме напруження", default="100 МПа")
    hole: Var | None = quantity("D", "мм", "Отвір", default=None)


class Rod(DesignProblem):
    """Diameters of 1 to 10 mm. A rod of 10 mm bears 7854 Н."""

    requirements = ("strength",)
    pins = ("hole",)
    ways = (Way("force", False, ("strength",)),)

    def families(self):
        return [[1, 4, 7]]

    def bound(self, candidate):
        return Fault("thin", "надто тонкий", 2) if candidate == 1 else None

    def mends(self, trial):
        return [trial.candidate + 1] if trial.failed == "strength" and trial.candidate < 10 else []

    def write(self, sheet, candidate):
        size = sheet.constant("d", "d", candidate, "мм", "Діаметр")
        stress = sheet.step("stress", "sigma", 4 * self.given.force / (PI * size**2), "МПа", "")
        sheet.check("strength", stress <= self.given.limit, "Умова міцності")
        if self.given.hole:
            sheet.check("fit", size <= self.given.hole, "Умова складання")

    def describe(self, candidate):
        return f"з діаметром {candidate} мм"


class HousedRod(Rod):
    """Its housing is slow to place, and takes no rod thicker than `roomiest`."""

    slowness, roomiest = 1, 10
    placed: ClassVar[list[int]] = []

    def write(self, sheet, candidate):
        super().write(sheet, candidate)
        sheet.begin_slow_work(self.slowness)
        self.placed.append(candidate)
        sheet.verify("housing", candidate <= self.roomiest, "Умова розміщення")


def rod(kind=Rod, **given):
    return kind(Given.read(node_of(given), Slot("s", Reader())))


def housed_refusal(slowness, roomiest):
    traits = {"slowness": slowness, "roomiest": roomiest, "placed": []}
    kind = type("Housed", (HousedRod,), traits)
    with pytest.raises(NoDesignError) as refusal:
        choose(rod(kind, force="20 кН"))
    return str(refusal.value), kind.placed


def test_a_failed_candidate_is_mended_and_a_bound_skips_its_draft():
    choice = choose(rod(force="2500 Н"))
    assert choice.winner.candidate == math.ceil(math.sqrt(4 * 2500 / (math.pi * 100)))
    assert [(one.candidate, one.draft is None) for one in choice.trials] == [
        (1, True),
        (6, False),
        (7, False),
    ]


def test_a_refusal_offers_what_can_be_had_and_names_the_default_that_limits_it():
    with pytest.raises(NoDesignError, match=r"діаметром 10 мм.*limit = 100\sМПа") as refusal:
        choose(rod(force="20 кН"))
    offered = float(re.search(r"досяжно (\d+)", str(refusal.value))[1])
    assert 7854 / 1.04 <= offered <= 7854


def test_a_refusal_places_one_body_when_the_limit_lies_before_the_body():
    words, placed = housed_refusal(slowness=1000, roomiest=10)
    assert 7854 / 1.04 <= float(re.search(r"досяжно (\d+)", words)[1]) <= 7854
    assert placed == [10]


def test_a_refusal_finds_a_limit_that_the_body_sets():
    words, _ = housed_refusal(slowness=1, roomiest=6)
    assert 2827 / 1.04 <= float(re.search(r"досяжно (\d+)", words)[1]) <= 2827
    assert "Межа лежить" not in words


def test_a_refusal_that_runs_out_of_effort_brackets_the_limit_and_claims_no_best():
    words, placed = housed_refusal(slowness=20_000, roomiest=6)
    offered, beyond = map(float, re.search(r"досяжно (\d+).*значенням і (\d+)", words).groups())
    assert offered <= 2827 < beyond
    assert len(placed) < 10


def test_a_pin_that_fails_gives_a_note_unless_the_task_itself_is_missed():
    assert choose(rod(force="2500 Н", hole="3 мм")).winner.failed == "fit"
    with pytest.raises(NoDesignError):
        choose(rod(force="20 кН", hole="3 мм"))
