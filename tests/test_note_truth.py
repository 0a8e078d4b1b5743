"""A design's note says what is true of its numbers, and finds each of them before it is used."""

import re
from functools import cache

import pytest

from calculator import wrong_lines
from mechgen.figures.motor_line import motor_chart
from mechgen.figures.shaft_diagram import _downhill
from mechgen.methods.transmissions.gears.steps import _departure
from mechgen.note.derivations import derivation
from mechgen.resources import SPECS
from mechgen.sheet import Sheet
from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from mechgen.typeset import boxes
from support import markdown

SERVO, SCALES = "rudder_servo_design", "two_scale_mechanism"
both = pytest.mark.parametrize("name", [SERVO, SCALES])


@cache
def note(name):
    return markdown(calculate(load_spec(SPECS / f"{name}.yaml"))).replace("\xa0", " ")


def test_the_conclusions_begin_with_what_was_designed():
    conclusions = re.split(r"#+ висновки\s+", note(SERVO), flags=re.IGNORECASE)[1]
    assert conclusions.startswith("Розроблено")
    assert "двигун треба одразу вимкнути" in conclusions


@both
def test_a_motor_is_not_chosen_for_the_source_of_its_data(name):
    assert "серед найслабших придатних." in note(name)
    assert "підтверджує джерело" not in note(name)


@pytest.mark.parametrize(
    ("stages", "words"),
    [
        ([(20, 64), (24, 75)], ""),
        ([(20, 50), (20, 80)], "відношення точно"),
        ([(20, 50), (20, 81)], "лише орієнтир"),
    ],
)
def test_teeth_that_leave_the_ideal_split_say_so(stages, words):
    said = _departure(stages, [10**0.5] * 2, 10)
    assert words in said
    assert bool(said) == bool(words)


def test_the_joint_that_is_worked_has_the_least_margin_and_not_the_most_torque():
    assert "Найменший запас міцності має з’єднання, яким на валу V" in note(SCALES)


@pytest.mark.parametrize(
    ("name", "part", "loads"),
    [
        (SERVO, "підшипник вала II", ["Нормальна сила в парі 1–2", "Сила на опорі вала II"]),
        (SCALES, "зубці пари 9–10", ["Напруження згину"]),
    ],
)
def test_the_jam_row_names_its_part_and_works_out_the_load(name, part, loads):
    text = note(name)
    assert f"за заклиненого виходу (найслабша ланка — {part}) |" in text
    places = [text.index(f"{load} під час заклинювання") for load in loads]
    assert places == sorted(places)
    assert places[-1] < text.rindex("найслабша ланка")
    assert wrong_lines(text) == []


@both
def test_a_pin_is_calculated_before_its_limit_in_a_jam_is_used(name):
    text = note(name)
    assert text.index("допустимий момент з’єднання") < text.index("подвоєний допустимий момент")


def test_a_value_with_no_line_of_its_own_is_derived_where_it_is_explained():
    sheet = Sheet("s")
    speed = sheet.constant("v", "v", 2, "мм/с", "Швидкість")
    pitch = sheet.constant("P", "P", 1, "мм", "Крок")
    with sheet.hidden():
        turns = sheet.step("n", "n", speed / pitch, "об/хв", "Частота обертання")
    assert boxes.plain(derivation(turns, lambda _: True)) == "60·v/P"


def test_the_conformity_table_has_a_row_for_a_calculation_that_moved_to_the_appendix():
    assert "| Умова жорсткості вала | не більше" in note(SERVO)


def test_a_quantity_keeps_its_first_symbol():
    text = note(SCALES)
    assert r"M_{\text{н}}" in text
    assert r"M_{\mathrm{VI}}" not in text
    assert r"\rho_{3}" not in text


@pytest.mark.parametrize(
    "reason",
    ["щоб пружина з часом не осідала", "стискають лише зрідка", "не було б місця для цифр"],
)
def test_a_reason_is_given_once(reason):
    assert note(SCALES).count(reason) == 1


def test_the_moments_of_a_cyclogram_have_no_idle_digits():
    assert "| К3 | 120 | 180 | 4 | 6 |" in note(SCALES)


@both
def test_a_size_is_checked_against_the_standard_of_its_series(name):
    assert "лінійних розмірів | ГОСТ 6636-69 [" in note(name)


def test_one_assembly_unit_is_not_called_several():
    assert "складальної одиниці — у таблиці А.2." in note(SERVO)
    assert "складальних одиниць — у таблицях" in note(SCALES)


def test_a_figure_on_a_slope_of_a_diagram_stands_on_the_lower_side():
    moments = [0, 3, 7, 2, 0]
    assert [_downhill(moments, n) for n in (1, 2, 3)] == ["end", "middle", "start"]


@pytest.mark.parametrize("working", [4400, 4500, 3600, 2000])
def test_the_rated_speed_stands_once_on_the_axis_of_a_motor_chart(working):
    chart = motor_chart(9000, 4, 4, (2, 4500), (0.6, working))
    assert chart.data.count(b">4500<") == 1
