"""The sheets of bodies that are built from plain numbers."""

import math
import random
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest
import shapely

from mechgen.body.materials import STEEL_45
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.specification import positions, units
from mechgen.body.turned import Bore, Step, turned
from mechgen.drafting.frames import Authors
from mechgen.drafting.general_views import GeneralViews
from mechgen.drafting.main_section import section_picture
from mechgen.drafting.marks import Dimension, Hatch
from mechgen.drafting.part_sheet import part_sheet
from mechgen.drafting.project import Project
from mechgen.drafting.sheets import all_sheets
from mechgen.drafting.unfolding import unfolding
from paper import as_dxf, faults, first_number, labels, measured, words
from reducers import MOTORS, a_clutch, axle, four_stages, mended, mesh, random_task
from sample_body import sample_body

CODE = "КП 07.00.000 ПЗ"
BODIES = {
    "sample": sample_body,
    "round": lambda: mended(four_stages(round=True)).body,
    "clutch": lambda: (
        mended(
            ReducerTask(
                (mesh(20, 70, 0.4), mesh(20, 80, 0.4)),
                (axle(3, clutch=a_clutch("cone")), axle(4, plain=True, front=12)),
                MOTORS[0],
            )
        ).body
    ),
}


@cache
def drawn(kind):
    body = BODIES[kind]()
    return body, all_sheets(Project(body, Authors(CODE)))


def sheet_of(kind, name):
    return next(sheet for sheet in drawn(kind)[1] if sheet.title.name == name)


@pytest.mark.parametrize("kind", BODIES)
def test_no_text_lies_on_a_line_or_on_text(kind):
    assert [fault for sheet in drawn(kind)[1] for fault in faults(sheet)] == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_random_reducers_are_drawn_clean(seed):
    body = mended(random_task(random.Random(seed))).body
    assert [f for sheet in all_sheets(Project(body, Authors(CODE))) for f in faults(sheet)] == []


@pytest.mark.parametrize("kind", BODIES)
def test_every_made_part_has_a_sheet_with_each_of_its_sizes_once(kind):
    body, sheets = drawn(kind)
    by_designation = {sheet.title.designation: sheet for sheet in sheets}
    for row in (row for row in positions(body) if row.part.kind == "made" and not row.part.coils):
        sheet = by_designation[row.designation(CODE)]
        shown = Counter(m.size.value for m in sheet.marks if isinstance(m, Dimension))
        # A flat part has its thickness on a shelf.
        shown.update(first_number(one.text) for one in labels(sheet) if one.text[:1] == "s")
        assert shown == Counter(size.value for size in row.part.sizes), row.name
        assert row.part.material.grade in words(sheet)


@pytest.mark.parametrize("kind", BODIES)
def test_each_position_is_numbered_once_on_its_drawing(kind):
    body, sheets = drawn(kind)

    def numbers(suffix):
        sheet = next(sheet for sheet in sheets if sheet.title.designation.endswith(suffix))
        # The title block has a mass and a scale in that size too.
        drawn = (one for one in labels(sheet) if one.at[1] > sheet.format.block().y2)
        large = (one.text for one in drawn if one.height == 7)
        return sorted(int(text) for text in large if text.isdigit())

    loose = [row.position for row in positions(body) if row.count("")]
    assert numbers("ВЗ") == [unit.position for unit in units(body)] + loose
    inside = [row.position for row in positions(body) if row.count(units(body)[0].name)]
    assert numbers("01.000 СК") == inside


@pytest.mark.parametrize("kind", ["round", "clutch"])
def test_leaders_do_not_cross(kind):
    views = GeneralViews(drawn(kind)[0])
    leaders = views.section.drawn(2.5, views.styles).leaders
    assert len(leaders) > 12
    lines = map(shapely.LineString, leaders)
    assert not any(a.crosses(b) for a, b in combinations(lines, 2))


def test_touching_parts_are_hatched_differently():
    views = GeneralViews(drawn("round")[0])
    cut = views.section.picture.cut
    touching = [(a, b) for a, b in combinations(cut, 2) if cut[a].distance(cut[b]) < 0.01]
    assert len(touching) > 15
    assert all(views.styles[a] != views.styles[b] for a, b in touching)


def test_the_section_unfolds_to_true_distances_and_leaves_teeth_and_screws_uncut():
    body = sample_body()
    cut = section_picture(unfolding(body), body.pieces).cut
    # z = 60 and z = 20 of module 0,5: 20 mm between the axes, and roots of 28,75 mm.
    assert math.dist(*(cut[key].envelope.centroid.coords[0] for key in ("wheel1", "pinion1"))) == (
        pytest.approx(20)
    )
    x1, y1, x2, y2 = cut["wheel1"].bounds
    assert max(x2 - x1, y2 - y1) == pytest.approx(28.75)
    assert not [key for key in cut if "screw" in key or key.endswith("pin") or key == "motor"]


def test_a_wheel_has_its_table():
    text = words(sheet_of("sample", "Колесо зубчасте"))
    for row in ("Модуль m 0,5", "Число зубців z 60", "Ділильний діаметр d 30", "31,225", "0,866"):
        assert row in text
    assert "спряженої деталі – КП 07.00.003" in text


def test_the_specification_lists_every_position_under_its_heading():
    body, sheets = drawn("round")
    text = " ".join(words(sheet) for sheet in sheets if sheet.title.designation == "КП 07.00.000")
    headings = "Документація", "Складальні одиниці", "Деталі", "Стандартні вироби", "Інші вироби"
    assert sorted(headings, key=text.index) == list(headings)
    assert all(row.designation(CODE) in text for row in positions(body) if row.count(""))
    assert "Аркушів" in text


@pytest.mark.parametrize("name", ["Редуктор", "Вал-шестерня", "Конус"])
def test_dxf_dimensions_measure_what_they_say(name):
    drawing = as_dxf(sheet_of("clutch", name))
    sizes = measured(drawing)
    assert len(sizes) > 5
    assert [first_number(text) for text, _ in sizes] == pytest.approx(
        [value for _, value in sizes], abs=0.01
    )
    assert not drawing.audit().errors
    assert drawing.header["$INSUNITS"] == 4
    assert any(not hatch.dxf.solid_fill for hatch in drawing.modelspace().query("HATCH"))


def test_what_is_not_metal_is_hatched_crosswise():
    def angles(material):
        part = turned("Кільце", material, [Step(12, 4)], [Bore(5, 0, 4)])
        marks = part_sheet(part, "00.001", [], Authors()).marks
        return {mark.angle for mark in marks if isinstance(mark, Hatch) and mark.pitch}

    assert angles(STEEL_45) == {45}
    assert angles(replace(STEEL_45, metal=False)) == {45, 135}
