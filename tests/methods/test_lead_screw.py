import math
import re

import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from shown import assert_shown, failed, warned
from support import markdown, run, solve


def test_the_course_example_with_an_off_axis_load():
    screw = solve(
        "lead_screw",
        thread="M6x1",
        nut_height="8 мм",
        torque="1,14 Н·см",
        arm="9 мм",
        guide_length="8 мм",
    )
    assert screw["pitch_diameter"].to("мм") == approx(5.3505, rel=1e-4)
    assert screw["lead_angle"].to("°") == approx(3.4046, rel=1e-4)
    assert screw["friction_angle"].to("°") == approx(4.6211, rel=1e-4)
    assert screw["axial_force"].si == approx(26.11, rel=1e-3)
    assert screw["thread_pressure"].to("МПа") == approx(0.35873, rel=1e-3)
    assert screw["nut_shear_stress"].to("МПа") == approx(0.19902, rel=1e-3)
    assert screw["self_locking"] is True


def test_a_trapezoidal_screw_from_its_force():
    screw = solve(
        "lead_screw", thread="Tr14x2", friction=0.05, nut_height="24 мм", axial_force="2330 Н"
    )
    assert screw["torque"].si == approx(1.5295, rel=1e-3)
    assert screw["thread_pressure"].to("МПа") == approx(4.7542, rel=1e-3)
    assert screw["nut_shear_stress"].to("МПа") == approx(3.3959, rel=1e-3)


def test_efficiency_is_work_out_over_work_in():
    screw = solve(
        "lead_screw", thread="Tr20x8(P4)", axial_force="1 кН", arm="20 мм", nut_height="30 мм"
    )
    assert screw["efficiency"].si == approx(1000 * 0.008 / (2 * math.pi * screw["torque"].si))
    assert screw["self_locking"] is False


@pytest.mark.parametrize("typed", ["М6х1", "m6", "M 6×1,0", "М6*1"])
def test_a_thread_as_people_type_it(typed):
    assert solve("lead_screw", thread=typed, axial_force="25 Н")["thread"] == "M6×1"


def test_the_thread_is_chosen_by_wear():
    # d2 ≥ √(2330 / (π·0,5·1,5·5)) = 14,06 мм; Tr16x4 has 14 мм and Tr16x2 has 15 мм.
    screw = solve("lead_screw", axial_force="2330 Н", allowable_pressure="5 МПа")
    assert screw["thread"] == "Tr16×2"
    assert all(screw.checks.values())


def test_the_chosen_thread_passes_the_other_checks_too():
    tall_nut = solve("lead_screw", axial_force="9 кН", nut_height="110 мм", must_lock="так")
    assert all(tall_nut.checks.values())
    long = solve("lead_screw", axial_force="2 кН", length="1 м")
    inertia = math.pi * long["root_diameter"].si ** 4 / 64
    assert math.pi**2 * 2.06e11 * inertia >= 2 * 2000
    assert long["thread"] != solve("lead_screw", axial_force="2 кН")["thread"]


def test_overload_fails_every_check():
    screw = solve(
        "lead_screw",
        thread="M6",
        nut_height="4 мм",
        axial_force="3 кН",
        friction=0.01,
        must_lock="так",
    )
    assert screw.checks == dict.fromkeys(["self_locking", "wear", "shear", "screw_strength"], False)


def test_refusals():
    with pytest.raises(InputError, match="одне з двох"):
        solve("lead_screw", thread="M6")
    with pytest.raises(InputError, match="M6x1"):
        solve("lead_screw", thread="G1/2", axial_force="1 Н")
    with pytest.raises(NoDesignError):
        solve("lead_screw", axial_force="1 МН")


def test_a_tall_nut_bears_on_its_first_turns():
    screw = solve("lead_screw", thread="Tr14x2", nut_height="100 мм", axial_force="8 кН")
    assert_shown(screw, nut_turns=50, peak_pressure=8000 / (math.pi * 13 * 1 * 12))
    assert_shown(screw, peak_shear_stress=8000 / (math.pi * 14 * 0.65 * 24))
    assert "wear" in failed(screw) and warned(screw, "решта витків")


def test_speeds_and_the_core():
    given = {"thread": "Tr20x4", "axial_force": "2 кН", "speed": "120 об/хв", "length": "400 мм"}
    screw = solve("lead_screw", **given)
    assert_shown(screw, nut_speed=8, sliding_speed=2e-3 * math.hypot(18 * math.pi, 4))
    twist = screw["torque"].to("Н·мм") / 731.18
    assert_shown(screw, screw_stress=math.hypot(2000 / 188.69, 3**0.5 * twist), slenderness=103.23)
    assert not screw.calculation.warnings
    assert warned(solve("lead_screw", thread="Tr20x4", axial_force="2 кН"), "стійкість")


@pytest.mark.parametrize(("thread", "standard"), [("Tr20x4", "24737"), ("Tr20x8(P4)", "24739")])
def test_each_thread_cites_its_own_standard(thread, standard):
    note = markdown(solve("lead_screw", thread=thread, axial_force="1 кН").calculation)
    assert set(re.findall(r"ГОСТ\s(2473\d)", note)) == {standard}


def test_a_turning_nut_s_speed_is_found_once_and_its_screw_cannot_whirl():
    given = {"axial_force": "500 Н", "thread": "Tr14x2", "length": "60 мм", "rotating": "nut"}
    given |= {"v": "0,5 мм/с", "speed": "= v / 2 мм"}
    calculation = run({"sections": [{"id": "s", "method": "lead_screw", "given": given}]})
    assert calculation.values["s.nut_speed"].to("мм/с") == approx(0.5)
    assert "s.whirling" not in calculation.checks
    assert "Швидкість гвинта:" not in markdown(calculation)
    given |= {"speed": "= v / 4 мм"}
    other = run({"sections": [{"id": "s", "method": "lead_screw", "given": given}]})
    assert "Швидкість гвинта:" in markdown(other)
