"""Sentences that must stay true of equal, single and extreme values."""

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
