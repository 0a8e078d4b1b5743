"""Sentences that must stay true of equal, single and extreme values."""

from math import hypot, pi

import pytest
from pytest import approx

from mechgen.render.formats import render_files
from support import markdown, solve


def words(found):
    return " ".join(markdown(found.calculation).split())


BELT = {"torque": "5 Н·м", "d1": "71 мм", "section": "Z", "centre_distance": "200 мм"}


@pytest.mark.parametrize(("d2", "alike"), [("71 мм", True), ("140 мм", False)])
def test_only_unequal_pulleys_have_a_smaller_one(d2, alike):
    note = words(solve("v_belt", **BELT, d2=d2, speed="900 об/хв"))
    assert ("Шківи однакові" in note) == alike
    assert ("меншого шківа" in note) != alike


@pytest.mark.parametrize(("speed", "neglected"), [("20 об/хв", True), ("900 об/хв", False)])
def test_a_belt_s_centrifugal_tension_is_left_out_only_where_it_changes_nothing(speed, neglected):
    found = solve("v_belt", **BELT, d2="71 мм", speed=speed)
    assert ("відцентровими силами нехтуємо" in words(found)) == neglected
    pull = 2 * found["traction"].si * (1.5 * 47 - found["centrifugal_tension"].si)
    assert found["allowable_force"].si == approx(pull * found["length_factor"].si, rel=2e-4)


@pytest.mark.parametrize(("speed", "neglected"), [("150 об/хв", True), ("3000 об/хв", False)])
def test_so_is_a_planet_s(speed, neglected):
    found = solve("planetary_gear", input_torque="1 Н·м", input_speed=speed, ratio=10)
    assert ("тихохідного сателіта нехтуємо" in words(found)) == neglected
    whole = abs(complex(2 * found["tangential_force"].si, found["centrifugal_force"].si))
    assert found["axle_load"].si == approx(whole, rel=1e-4)


@pytest.mark.parametrize(("torque", "fewest"), [("1 Н·м", True), ("3000 Н·м", False)])
def test_a_sun_is_called_the_smallest_only_if_it_is(torque, fewest):
    found = solve("planetary_gear", input_torque=torque, input_speed="100 об/хв", ratio=10)
    assert (int(found["z_sun"]) == 18) == fewest
    assert ("найменшу, за якої зубці не підрізаються" in words(found)) == fewest


@pytest.mark.parametrize(
    ("motor", "drawn"), [("ДШИ-200-3", True), ("ДШ-10А", True), ("FL57STH76-2804A", False)]
)
def test_a_stepper_s_working_point_needs_its_pull_in_rate(motor, drawn):
    found = solve("stepper_drive", motor=motor, step_rate="50 Гц", load_torque="0,1 Н·м")
    assert ("Робоча область двигуна" in words(found)) == drawn


def test_a_working_point_beyond_the_limits_is_still_drawn():
    found = solve("stepper_drive", motor="ДШ-10А", step_rate="500 Гц", load_torque="4 Н·м")
    assert found.checks == {"pull_in": False, "torque": False}
    files = render_files(found.calculation, ["md"], "note", None)
    assert any("робоча точка" in data.decode() for data in files.values())


@pytest.mark.parametrize(("outlet", "level"), [("0,4 МПа", True), ("0,3 МПа", False)])
def test_equal_pressures_leave_no_drop_on_a_valve_s_seat(outlet, level):
    sizes = {"seat_diameter": "15 мм", "membrane_diameter": "50 мм", "spring_diameter": "30 мм"}
    found = solve(
        "membrane_valve", inlet_pressure="0,4 МПа", outlet_pressure=outlet, stroke="15 мм", **sizes
    )
    assert ("перепаду на сідлі немає" in words(found)) == level


@pytest.mark.parametrize(("more", "several"), [({}, False), ({"lift": "5 мм"}, True)])
def test_one_diagram_stands_for_all_the_coordinates(more, several):
    note = words(solve("motion_law", stroke="10 мм", duration="1 с", **more))
    assert note.count("Кінематичні діаграми горизонтального") and "діаграми підйому" not in note
    assert ("для інших рухів" in note) == several


@pytest.mark.parametrize(("torque", "twisted"), [("5 Н·м", True), ("0", False)])
def test_a_shaft_has_a_diagram_of_torque_only_if_it_carries_one(torque, twisted):
    loads = [{"at": "20 мм", "force": "100 Н"}]
    found = solve("shaft", supports=["0 мм", "50 мм"], loads=loads, torque=torque)
    assert ("крутних моментів" in words(found)) == twisted


def test_a_stepper_s_speed_in_turns_gives_its_rate_of_pulses():
    found = solve("stepper_drive", motor="ДШ-200-0,5", rotor_speed="240 об/хв")
    assert found["step_rate"].si == approx(240 / 60 * 200)
    assert found["motor_speed"].to("об/хв") == approx(240)


@pytest.mark.parametrize(("spares", "said"), [({}, False), ({"spares": 1}, True)])
def test_spares_are_mentioned_only_where_there_are_some(spares, said):
    element = {"name": "Датчик", "failure_rate": "2e-5 1/год", **spares}
    note = words(solve("reliability", time="250 год", elements=[element]))
    assert ("не зарезервовано" in note) == said


def test_a_shaft_under_an_axial_force_shows_both_stresses_and_no_unused_moment():
    loads = [{"at": "25 мм", "force": "400 Н", "axial_force": "1000 Н"}]
    given = {"supports": ["0 мм", "50 мм"], "loads": loads, "torque": "4 Н·м", "diameter": "12 мм"}
    found = solve("shaft", **given)
    normal = 32 * 5 / (pi * 0.012**3) + 4 * 1000 / (pi * 0.012**2)
    assert found["stress"].si == approx(hypot(normal, 2 * 16 * 4 / (pi * 0.012**3)))
    assert "Еквівалентний момент" not in words(found)
    assert "Напруження кручення" in words(found)


@pytest.mark.parametrize(("speed", "cut"), [("90 мм/с", False), ("91 мм/с", True)])
def test_a_feed_word_drops_digits_only_if_the_speed_has_them(speed, cut):
    contour = [{"x": "0 мм", "y": "100 мм"}, {"x": "100 мм", "y": "100 мм"}]
    found = solve("control_program", contour=contour, acceleration="2 м/с²", max_speed=speed)
    assert ("решту відкидаємо" in words(found)) == cut


@pytest.mark.parametrize(("in_turn", "together"), [("так", False), ("ні", True)])
def test_moves_made_in_turn_have_no_common_path(in_turn, together):
    given = {"duration": "5 с", "stroke": "100 мм", "lift": "60 мм", "mass": "10 кг"}
    note = words(solve("motion_law", **given, in_turn=in_turn))
    assert ("одночасно" in note) == ("Лагранжа" in note) == together
    assert "Проєкції" not in note


@pytest.mark.parametrize(("second", "most"), [("50 Н", 150), ("-150 Н", 100)])
def test_axial_forces_are_summed_in_a_line_only_if_they_point_one_way(second, most):
    loads = [
        {"at": "10 мм", "force": "400 Н", "axial_force": "100 Н"},
        {"at": "30 мм", "axial_force": second},
    ]
    found = solve("shaft", supports=["0 мм", "50 мм"], loads=loads, fixed_support=2)
    assert found["axial_load"].si == approx(most)
    assert ("Осьова реакція" in words(found)) == second.startswith("-")
