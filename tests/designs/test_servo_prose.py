"""The servo's and the rudder drive's sentences, against their own numbers."""

import re
from functools import cache
from math import pi, radians, sqrt, tan

import pytest
from pytest import approx

from course import task
from support import markdown
from worked import Numbers


@cache
def designed(name, **change):
    solved = task(name, **change)
    return Numbers(solved), markdown(solved.calculation).replace("\xa0", " "), solved


def test_a_racks_guides_rub_under_the_radial_force_unless_a_slider_is_described():
    v, note, _ = designed("03-1")
    # Of a tangential newton, the guides take the friction of tg 20° newtons.
    assert v.pinion_efficiency == approx(0.95 * (1 - 0.07 * tan(radians(20))))
    assert "Сили, що діють на каретку" not in note
    assert "далі називаємо її кареткою" in note and "тросик" not in note
    v, note, _ = designed("03-1", arm="9 мм")
    assert v.guide_factor == approx(1 + 2 * 9 * 0.07 / 8)
    assert "Сили, що діють на каретку" in note


def test_the_notes_rack_is_the_drawn_one():
    _, _, solved = designed("03-1")
    (body,) = solved.calculation.bodies.values()
    rack = next(piece for piece in body.pieces if piece.key == "rack")
    assert rack.part.toothings[0].teeth.count == solved["rack_rack_teeth"].value
    low, high = map(int, re.findall(r"\d+", rack.part.hardness))
    assert low <= 50 <= high


def test_the_aimed_ratio_follows_from_its_bounds():
    v, note, _ = designed("03-1")
    assert v.aimed_ratio == approx(1.3 * v.min_ratio) and "множником 1,3" in note
    v, note, _ = designed("05-2")
    assert v.aimed_ratio == approx(sqrt(v.min_ratio * v.max_ratio))
    assert "середнє геометричне" in note
    v, note, _ = designed("04-1")
    assert v.aimed_ratio == approx(v.ratio_share * v.max_ratio) and v.ratio_share < 1
    assert v.ratio == approx(v.aimed_ratio, rel=0.03) and "час на розгін" in note


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("04-1", {}, "гайка має пройти над цапфою"),
        ("03-1", {}, "(рейка з модулем 0,3 мм) не виконується умова міцності"),
        ("06-1", {}, "з меншим типорозміром (BNK0401-3) не виконується умова"),
        ("04-1", {"thread": "M4x0,7"}, "типорозмір передачі — M4×0,7"),
    ],
)
def test_a_size_has_its_reason(name, change, words):
    note = designed(name, **change)[1]
    assert words in note
    assert ("Що менша передача" in note) == (not change)


def test_a_screw_has_one_modulus_and_one_stress_with_its_bending():
    v, note, _ = designed("04-1")
    assert v.screw_elastic_modulus == 210e9 and "206000" not in note
    area = 3.14159265 * v.root_diameter**2 / 4
    assert v.screw_core_stress == approx(v.shaft2_stress + v.nut_force / area)
    assert v.jam_screw_stress == approx(v.screw_core_stress * v.jam_torque / v.screw_torque)


def test_the_stroke_has_its_row_and_the_layout_its_numbers():
    v, note, _ = designed("04-1")
    assert re.search(rf"\| Хід каретки \| ±20 мм \| ±20 мм і ще по {1e3 * v.stop_gap:g} мм", note)
    assert v.least_gap >= 0.5e-3 and v.least_web >= 0.7e-3
    assert not re.search("Умову (розміщення деталей|складання) виконано[.]", note)


@pytest.mark.parametrize(
    ("angle", "most", "gain", "words"),
    [
        ("20°", 0.95 * 330 / 40, 7.8, "округлено вниз"),
        ("15°", 330 / 32, 8, "для однієї пари недоцільне"),
    ],
)
def test_the_sensors_ratio_is_found_before_it_loads_the_drive(angle, most, gain, words):
    v, note, _ = designed("01-1", rudder_angle=angle)
    assert (v.sensor_gain_limit, v.sensor_gain) == approx((most, gain))
    assert words in note.partition("Момент опору руля")[0].rpartition("тертя датчика зводимо")[2]


def test_a_thread_that_barely_locks_is_not_said_to_hold_the_rudder():
    v, note, _ = designed("02-1", thread="Tr10x2", lever="32 мм")
    assert 0.95 < v.screw_lead_angle / v.screw_friction_angle < 1
    assert "на межі самогальмування" in note and "потік не зрушить" not in note
    assert v.nut_error == approx(v.rudder_error * v.lever)
    assert note.count("Колова сила на шпонці") == 1
    assert "покладатися не можна" not in designed("04-1")[1]


def test_the_plates_are_named_before_the_text_refers_to_them():
    _, note, _ = designed("04-1")
    assert re.search(r"три плати .*: задня \(поз. \d+\), середня \(поз. \d+\) і передня", note)


def test_a_levers_screw_is_checked_for_buckling_in_a_jam():
    v, note, _ = designed("02-1")
    second_moment = pi * v.screw_root_diameter**4 / 64
    euler = pi**2 * 2.1e11 * second_moment / v.shaft4_span**2
    assert v.screw_jam_buckling_load == approx(0.8 * euler)
    assert "Гвинт, стійкість" in note


def test_a_value_is_printed_where_it_is_needed_or_not_at_all():
    _, note, _ = designed("04-1")
    torque = note.index("Момент на валу гвинта за заданого зусилля")
    assert torque > note.index("йдемо від виходу до входу") and "без урахування розгону" not in note
    _, note, _ = designed("05-2")
    assert note.index("Момент на валу гвинта за заданого") < note.index("ледве вистачає зусилля")


def test_a_key_keeps_the_symbols_of_its_slot_in_the_shaft():
    _, _, solved = designed("11-1")
    assert solved["antenna_key_width"].symbol == solved["shaft6_keyway_width"].symbol
    assert solved["antenna_key_shaft_depth"].to("мм") == approx(1.8)


@pytest.mark.parametrize(
    ("name", "words"), [("04-1", "цьому відповідають частота"), ("03-1", "їй відповідає швидкість")]
)
def test_the_idle_speeds_refer_to_the_formulas_of_the_working_ones(name, words):
    v, note, _ = designed(name)
    assert v.top_carriage_speed == approx(v.output_speed * v.motor_no_load_speed / v.working_speed)
    assert words in note


def test_finer_wheels_than_usual_have_their_reason():
    assert "вид спряження H за ГОСТ 9178" in (note := designed("05-3")[1])
    assert "за звичайних допусків похибка" in note
    assert "за звичайних допусків" not in designed("04-1")[1]


def test_a_screw_has_one_row_in_a_jam_and_it_counts_the_axial_force():
    v, note, _ = designed("06-2")
    assert v.jam_screw_stress > v.jam_drive_load / (pi * v.ball_root_diameter**2 / 4)
    assert "| Стрижень гвинта" in note and "| Вал III |" not in note


def test_the_error_that_is_checked_has_the_screws_axial_play():
    v, _, _ = designed("05-3")
    assert v.whole_position_error == approx(v.position_error + 20e-6)
    assert v.whole_position_error <= 0.25e-3


def test_the_manuals_overstated_sum_with_the_play_rules_no_design_out():
    v, note, _ = designed("04-1", travel_time="0,321 с", clutch="none")
    assert v.position_error <= 0.25e-3 < v.position_error + v.shaft_play
    assert v.loose_position_error <= 0.25e-3 and "додаємо його до кінематичної оцінки" in note


def test_a_cut_pinion_is_named_by_its_shaft():
    assert "Шестерню вала II нарізано безпосередньо на ньому." in designed("04-3")[1]
