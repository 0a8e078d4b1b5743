"""A line's numbers follow its letters, and a value has one form in a whole note."""

import re

import pytest

from calculator import formulas, wrong_lines
from mechgen.note.digits import Digits
from mechgen.sheet import Sheet
from mechgen.sheet.tables import values_table
from mechgen.typeset import boxes
from mechgen.typeset.equations import step_row
from support import markdown, run


def note(given, *steps):
    text = markdown(run({"sections": [{"given": given, "steps": list(steps)}]}))
    assert wrong_lines(text) == []
    return text.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("given", "formula", "unit", "letters"),
    [
        ({"v": "20 мм/с", "p": "0,7 мм"}, "v / p", "об/хв", r"\frac{60 \cdot v}{p}"),
        ({"n": "90 об/хв"}, "2 * pi * n", "рад/с", r"\frac{\pi \cdot n}{30}"),
        ({"M": "9 Н·м", "d": "67 мм"}, "2 * M / d", "Н", r"\frac{2 \cdot M \cdot 10^{3}}{d}"),
        ({"M": "9 Н·мм", "d": "67 мм"}, "2 * M / d", "Н", r"\frac{2 \cdot M}{d}"),
        ({"h": "2 мм", "a": "24°"}, "pi * h / (2 * a)", "мм", r"\frac{90 \cdot h}{a}"),
        (
            {"k": "2", "M": "9 Н·м", "s": "60 МПа"},
            "k * cbrt(M / s)",
            "мм",
            r"k \cdot \sqrt[3]{\frac{M \cdot 10^{3}}{s}}",
        ),
        (
            {"w": "80 °/с", "t": "4 с"},
            "2 * w / t",
            "рад/с²",
            r"\frac{2 \cdot \pi \cdot w}{180 \cdot t}",
        ),
        ({"a": "0 мкм", "b": "2 мм"}, "b + a", "мм", r"b + a \cdot 10^{-3}"),
    ],
)
def test_the_letters_have_the_factors_of_the_numbers(given, formula, unit, letters):
    line = next(formulas(note(given, {"name": "x", "formula": formula, "unit": unit})))
    _, written, numbers, _ = line.split(" = ")
    assert written == letters
    for name, value in given.items():
        number = re.match(r"[\d,]+", value)[0].replace(",", ".")
        written = re.sub(rf"(?<![\\a-z]){name}(?![a-z])", number, written)
    assert written == numbers


@pytest.mark.parametrize(
    ("value", "unit", "printed"),
    [
        ("2052,4 МПа", "МПа", "684~"),
        ("0,2489 мм", "мм", "0{,}083~"),
        ("8,884 мм", "мм", "2{,}96~"),
        ("74,56 мм", "мм", "24{,}85~"),
        ("7,486 мкм", "мкм", "2{,}5~"),
        ("6,004 с", "с", "2~"),
        ("5623 об/хв", "об/хв", "1874~"),
    ],
)
def test_digits_follow_the_kind_of_a_value(value, unit, printed):
    assert f"= {printed}" in note({"a": value}, {"name": "x", "formula": "a / 3", "unit": unit})


def test_a_value_that_one_line_needs_finer_is_finer_everywhere():
    text = note(
        {"a": "30,04 с", "b": "10 с"},
        {"name": "t", "formula": "a / 3", "unit": "с"},
        {"name": "twice", "formula": "2 * t", "unit": "с"},
        {"name": "late", "formula": "t - b", "unit": "с"},
    )
    forms = set(re.findall(r"10\{,\}01\d*", text))
    assert forms == {"10{,}0133"} and text.count("10{,}0133") >= 3


@pytest.mark.parametrize(("size", "printed"), [("9,012 мм", "3{,}004~"), ("9,588 мм", "3{,}196~")])
def test_a_size_that_is_rounded_up_is_seen_to_need_it(size, printed):
    steps = {"name": "t", "round_up": "a / 3", "series": "Ra20", "unit": "мм"}
    assert f"= {printed}" in note({"a": size}, steps)


def test_a_rough_or_whole_result_asks_no_digits_of_others():
    text = note(
        {"a": "6,9507°", "b": "0,15708 мм"},
        {"name": "step", "formula": "a / 3", "unit": "°"},
        {"name": "count", "formula": "ceil(360° / step)"},
        {"name": "e", "formula": "b / 3", "unit": "мм"},
    )
    assert set(re.findall(r"2\{,\}3\d*", text)) == {"2{,}32"}


def test_a_result_of_two_digits_is_said_to_be_approximate():
    text = note({"a": "3,21 Н"}, {"name": "x", "formula": "a / 3", "unit": "Н", "digits": 2})
    assert r"\approx 1{,}1~" in text
    assert len(wrong_lines(text.replace(r"\approx 1{,}1~", r"\approx 1{,}3~"))) == 1


def test_a_value_enters_every_line_in_the_unit_it_was_found_in():
    sheet = Sheet("s")
    force = sheet.constant("F", "F", 479, "Н", "Сила")
    arm = sheet.constant("l", "l", 10, "мм", "Плече")
    torque = sheet.step("M", "M", force * arm, "Н·м", "Момент")
    back = sheet.step("R", "R", torque.shown_in("Н·мм") / arm, "Н", "Реакція")
    line = step_row(Digits(sheet.record.blocks).line(back))
    assert boxes.plain(line) == "R = (M·10^3)/(l) = (4,79·10^3)/(10) = 479 Н"


def test_an_estimate_has_the_last_digit_of_its_printed_line():
    """16,12 + 14,84 is 30,96, but a reader adds 16,1 and 14,8."""
    text = note(
        {"a": "48,36 Н", "b": "44,52 Н"},
        {"name": "x", "formula": "a / 3", "unit": "Н"},
        {"name": "y", "formula": "b / 3", "unit": "Н"},
        {"name": "both", "formula": "x + y", "unit": "Н", "main": True},
    )
    assert "16{,}1 + 14{,}8 = 30{,}9~" in text
    assert "30,9 Н" in text.partition("Висновки")[2].rpartition("Висновки")[2]


def test_an_arc_turns_into_minutes_by_a_number_that_is_explained():
    text = note({"s": "0,08 мм", "d": "32 мм"}, {"name": "x", "formula": "2 * s / d", "unit": "′"})
    assert r"\frac{21600 \cdot s}{\pi \cdot d}" in text
    assert "21600 — кількість кутових хвилин в оберті" in text


def test_the_side_of_a_check_follows_its_printed_numbers():
    text = note(
        {"a": "0,8295 Н", "limit": "1 Н"},
        {"name": "F", "formula": "a / 3", "unit": "Н"},
        {"name": "returns", "check": "limit >= 1.3 * F", "text": "Умова повернення"},
        {"name": "holds", "check": "F < a", "text": "Умова міцності"},
    )
    assert r"1{,}3 \cdot 0{,}277 = 0{,}36~" in text
    assert "| не менше 0,36 Н |" in text


def test_a_parameter_of_the_design_keeps_its_true_last_digit():
    sheet = Sheet("s")
    x = sheet.step("x", "x", sheet.constant("a", "a", 48.36, "Н", "Сила") / 3, "Н", "Сила")
    y = sheet.step("y", "y", sheet.constant("b", "b", 44.52, "Н", "Сила") / 3, "Н", "Сила")
    both = sheet.step("both", "F", x + y, "Н", "Сума")
    sheet.add(values_table("Технічна характеристика", [both]))
    assert Digits(sheet.record.blocks).shown(both).value == both.value


def test_two_sides_of_a_check_are_told_apart_in_the_table_too():
    text = note(
        {"a": "300,4 Н", "limit": "100 Н"},
        {"name": "F", "formula": "a / 3", "unit": "Н"},
        {"name": "moves", "check": "F > limit", "text": "Умова зрушення"},
        {"name": "holds", "check": "F < a", "text": "Умова міцності"},
    )
    assert "| більше 100 Н | 100,1 Н |" in text
    assert "= 100{,}1~" in text
