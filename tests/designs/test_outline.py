"""What every design's note has: its basis, analogues, reliability, diagrams and appendix."""

import math
import re
from functools import cache

import pytest
from pytest import approx

import norm
from course import TASKS, task
from mechgen.content.blocks import Appendix, Figure, Section, Step
from mechgen.content.text import plain
from mechgen.content.walk import walk
from mechgen.designs.secondary import APPENDIX, shortened, tightest
from mechgen.problems import InputError
from mechgen.sheet import Sheet
from support import markdown, run

ANTENNA = next(name for name, (design, _) in TASKS.items() if design == "antenna_drive")
ANALOGUE = {"name": "Зразок *А*", "data": {"total_mass": "450 г", "efficiency": "60 %"}}
FAILURES = [{"name": "Електродвигун", "mean_life": "40000 год", "source": "паспорт"}]


@cache
def usual():
    return task(ANTENNA)


@cache
def with_data():
    given = {"failure_data": [*FAILURES, {"name": "З’єднувач"}], "min_probability": 0.99}
    return task(ANTENNA, analogues=[ANALOGUE], full_body="так", **given)


def text(solved):
    return markdown(solved.calculation).replace("\xa0", " ")


def bearings_hazard(solved, hours=2000):
    """Two bearings on a shaft; nine in ten outlast the rating life, by Weibull with slope 1.5.

    No life counts for more than 100 000 hours.
    """
    keys = [key for key in solved.calculation.values if re.search(r"shaft\d+_bearing_life", key)]
    assert len(keys) == len(solved["teeth"])
    lives = (solved[key[2:]].to("год") for key in keys)
    return sum(2 * math.log(1 / 0.9) * (hours / min(life, 1e5)) ** 1.5 for life in lives)


def test_with_no_data_only_the_bearings_are_counted_and_the_note_says_so():
    solved = usual()
    hazard = bearings_hazard(solved)
    assert solved["reliability_hazard"].value == approx(hazard)
    assert solved["reliability_spare_rate"].to("1/год") == approx((0.1053605 - hazard) / 2000)
    assert "безвідмовність усього виробу не перевірено" in text(solved)
    assert "reliability_probability" not in solved.checks


def test_the_users_failure_data_join_the_bearings_and_can_fail_the_design():
    solved = with_data()
    expected = math.exp(-2000 / 40000 - bearings_hazard(solved))
    assert solved["reliability_probability"].value == approx(expected)
    assert solved.checks["reliability_probability"] is False
    assert "s.reliability_spare_rate" not in solved.calculation.values
    assert any("«З’єднувач»" in warning for warning in solved.calculation.warnings)


def test_a_design_on_bushes_gets_no_invented_probability():
    solved = task(ANTENNA, bearings="plain")
    assert "s.reliability_probability" not in solved.calculation.values
    assert solved["reliability_spare_rate"].to("1/год") == approx(-math.log(0.9) / 2000)


def test_an_analogue_is_shown_in_the_designs_own_units_and_is_unverified():
    note = text(with_data())
    assert re.search(r"\| Маса виробу \| [\d,]+ кг \| 0,45 кг \|", note)
    assert re.search(r"\| ККД редуктора \| [\d,]+ \| 0,6 \|", note)
    assert "характеристики аналога «Зразок *А*»" in with_data().calculation.unverified


@pytest.mark.parametrize(
    ("data", "words"),
    [({"total_mas": "1 кг"}, "total_mass"), ({"total_mass": "3 мм"}, "маса"), ({}, "хоча б одну")],
)
def test_a_wrong_figure_of_an_analogue_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        task(ANTENNA, analogues=[{"name": "Зразок", "data": data}])


def test_with_no_analogue_the_rivals_stand_in_the_description():
    note = text(usual())
    assert re.search(r"Таблиця 3\.\d — Найближчі варіанти", note)
    assert note.count("— Найближчі варіанти") == 1


def test_shortening_moves_whole_sections_and_loses_no_formula():
    def titles(solved):
        return [part.title for part in solved.calculation.chapters if isinstance(part, Appendix)]

    def worked(solved):
        blocks = list(walk(solved.calculation.chapters))
        keys = {block.var.key for block in blocks if isinstance(block, Step)}
        return {key for key in keys if "reliability" not in key}

    assert APPENDIX in titles(usual())
    assert APPENDIX not in titles(with_data())
    assert worked(usual()) == worked(with_data())
    assert norm.used_too_early(usual().calculation) == []


def test_the_body_names_a_moved_section():
    sheet = Sheet("s")
    with sheet.section("Розрахунки"):
        with sheet.section("Вали та опори"):
            size = sheet.constant("size", "a", 3, "мм", "Розмір")
            span = sheet.step("span", "l", 2 * size, "мм", "Відстань між опорами")
            sheet.check("roomy", span >= size, "Умова розміщення")
            sheet.check("short", span <= size, "Умова жорсткості")
        with sheet.section("Похибка"):
            sheet.step("error", "Delta", span / 100, "мм", "Похибка")
    (whole,) = sheet.record.blocks
    assert shortened(whole, 5, "s") == [whole]
    chapter, appendix = shortened(whole, 0, "s")
    opening, kept = chapter.blocks
    assert [section.title for section in appendix.blocks] == ["Вали та опори"]
    assert kept.title == "Похибка"
    assert plain(opening.text).endswith("— вали та опори.")
    assert tightest(appendix).text == "Умова жорсткості"


def test_the_shafts_diagram_is_in_equilibrium_and_reaches_the_printed_moment():
    solved = task("04-1", full_body="так")
    shafts = next(
        block
        for block in walk(solved.calculation.chapters)
        if isinstance(block, Section) and block.title == "Вали та опори"
    )
    (plane,) = next(block for block in shafts.blocks if isinstance(block, Figure)).draw.args[0]
    forces = [(at, force.value) for at, force in (*plane.forces, *plane.reactions)]
    assert sum(force for _, force in forces) == approx(0, abs=1e-9)
    for x, moment in plane.moments:
        assert sum(force * (x - at) for at, force in forces if at < x) == approx(
            moment, rel=5e-3, abs=1e-6
        )
    steps = [block.var for block in shafts.blocks if isinstance(block, Step)]
    printed = next(var for var in steps if var.key.endswith("bending_moment"))
    assert approx(printed.to("Н·мм"), rel=5e-3) in [moment for _, moment in plane.moments]


def test_the_introduction_names_the_task_that_it_rests_on():
    design, given = TASKS[ANTENNA]
    document = {"discipline": "Механіка", "variant": 7, "issued": "01.09.2026"}
    note = markdown(run({"document": document, "sections": [{"method": design, "given": given}]}))
    basis = "з дисципліни «Механіка» (варіант 7), дата видачі — 01.09.2026. Мета роботи"
    assert basis in " ".join(note.replace("\\", "").split())
