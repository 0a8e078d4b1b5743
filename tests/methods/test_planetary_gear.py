import math

import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from shown import assert_shown, failed
from support import solve

DUTY = {"input_torque": "1 Н·м", "input_speed": "262,5 об/хв"}


def test_the_rig_s_reducer():
    reducer = solve(
        "planetary_gear",
        ratio=10,
        module="1 мм",
        overhang="50 мм",
        span="65 мм",
        carrier_offset="37 мм",
        shaft_bearing=205,
        planet_bearing=1201,
        **DUTY,
    )
    expected = {
        "z_sun": 18,
        "z_planet": 72,
        "z_ring": 162,
        "output_torque": 9.5,
        "output_speed": 26.25,
        "centre_distance": 45,
        "face_width": 18,
        "ring_tip_diameter": 160,
        "ring_root_diameter": 164.5,
        "tangential_force": 44.444,
        "radial_force": 16.176,
        "allowable_contact_stress": 408.7,
        "planet_bending_stress": 1.14 * 1.4 * 44.444 * (3.47 + 13.2 / 72) / 18,
        "end_diameter": 14,
        "shaft_reaction_1": 693.6,
        "carrier_required_rating": 2679,
        "planet_required_rating": 598.6,
    }
    assert {name: reducer[name].number for name in expected} == approx(expected, rel=1e-3)
    # Hertz's formula for two cylinders with the radii of curvature at the pitch point.
    alpha = math.radians(20)
    radius, load = 9 * 36 / 45 * math.sin(alpha), 1.44 * 44.444 / math.cos(alpha) / 18
    hertz = 0.418 * math.sqrt(load * 210000 / radius)
    assert reducer["contact_stress"].to("МПа") == approx(hertz, rel=5e-3)
    assert failed(reducer) == set()


@pytest.mark.parametrize(
    ("torque", "ratio"), [("5 мН·м", 3), ("1 Н·м", 4), ("30 Н·м", 7.3), ("2 Н·м", 18)]
)
def test_from_torque_speed_and_ratio_alone(torque, ratio):
    reducer = solve("planetary_gear", input_torque=torque, input_speed="1000 об/хв", ratio=ratio)
    sun, planet, ring, count = (int(reducer[n]) for n in ("z_sun", "z_planet", "z_ring", "planets"))
    assert ring == sun + 2 * planet
    assert (sun + ring) % count == 0
    assert (sun + planet) * math.sin(math.pi / count) > planet + 2
    assert min(sun, planet) >= 17
    assert 1 + ring / sun == approx(ratio, rel=0.02)
    assert failed(reducer) == set()


@pytest.mark.parametrize("width", [{}, {"face_width": "6 мм"}])
def test_the_least_module_brings_the_contact_stress_to_its_limit(width):
    least = solve("planetary_gear", ratio=10, **DUTY, **width)["min_module"].to("мм")
    width = width or {"face_width": f"{0.4 * 45 * least} мм"}
    reducer = solve("planetary_gear", ratio=10, module=f"{least} мм", **DUTY, **width)
    assert reducer["contact_stress"].to("МПа") == approx(470 / 1.15)


@pytest.mark.parametrize(
    ("pinned", "faults"),
    [
        ({"z_sun": 20, "planets": 3, "ratio": 10}, {"assembly"}),
        ({"z_sun": 18, "planets": 4, "ratio": 10}, {"neighbourhood"}),
        ({"z_sun": 18, "z_planet": 18}, {"interference"}),
        ({"z_sun": 12, "z_ring": 108}, {"undercut"}),
        ({"z_sun": 18, "z_planet": 72, "z_ring": 165, "ratio": 9}, {"coaxiality", "ratio"}),
        (
            {"ratio": 10, "module": "0,3 мм"},
            {"contact", "ring_contact", "sun_bending", "planet_bending", "ring_bending"},
        ),
        ({"ratio": 10, "end_diameter": "10 мм"}, {"end_strength"}),
    ],
)
def test_pinned_choices_fail_their_own_conditions(pinned, faults):
    assert failed(solve("planetary_gear", **DUTY, **pinned)) == faults


def test_a_load_beyond_the_bearing_table_still_gives_the_gears():
    reducer = solve("planetary_gear", input_torque="500 Н·м", input_speed="960 об/хв", ratio=6)
    assert reducer["carrier_required_rating"].si > 41_000
    assert reducer.calculation.cautions
    assert int(reducer["z_sun"]) > 24
    assert failed(reducer) == set()


def test_refusals():
    with pytest.raises(InputError, match="двох коліс"):
        solve("planetary_gear", z_sun=18, **DUTY)
    with pytest.raises(InputError, match="не виходять колеса"):
        solve("planetary_gear", z_sun=40, z_ring=30, **DUTY)
    with pytest.raises(InputError, match="немає в каталозі"):
        solve("planetary_gear", ratio=10, shaft_bearing=999, **DUTY)
    for hopeless in ({"ratio": 100}, {"ratio": 10, "planets": 5}):
        with pytest.raises(NoDesignError, match="двома ступенями"):
            solve("planetary_gear", **DUTY, **hopeless)


def test_the_stresses_in_the_ring():
    reducer = solve("planetary_gear", ratio=10, module="1 мм", **DUTY)
    # Hertz's formula for a cylinder in a hollow, with the radii of curvature at the pitch point.
    alpha = math.radians(20)
    radius, load = 36 * 81 / 45 * math.sin(alpha), 1.44 * 44.444 / math.cos(alpha) / 18
    hertz = 0.418 * math.sqrt(load * 210_000 / radius)
    assert reducer["ring_contact_stress"].number == approx(hertz, rel=3e-3)
    assert reducer["ring_bending_stress"].number == approx(1.14 * 1.4 * 44.444 * 4 / 18, rel=1e-4)


def test_a_soft_ring_needs_a_larger_module():
    duty = {"input_torque": "80 Н·м", "input_speed": "900 об/хв", "ratio": 4, "hardness": 350}
    module = solve("planetary_gear", **duty)["module"]
    soft = solve("planetary_gear", ring_hardness=100, **duty)
    assert soft["module"].si > module.si
    assert not failed(soft)
    pinned = solve("planetary_gear", ring_hardness=100, module=module.format(), **duty)
    assert "ring_contact" in failed(pinned)


def test_allowable_stresses_and_the_planet_s_axle():
    reducer = solve("planetary_gear", ratio=10, module="1 мм", ring_hardness=160, **DUTY)
    assert_shown(reducer, allowable_bending_stress=350 / 2.2, allowable_planet_stress=262.5 / 2.2)
    assert_shown(reducer, allowable_ring_contact_stress=390 / 1.15, allowable_ring_stress=280 / 2.2)
    mass = 7850 * math.pi * 0.036**2 * 0.018
    assert_shown(reducer, planet_mass=mass, centrifugal_force=mass * 2.74889**2 * 0.045)
    assert_shown(reducer, planet_room=69.5 - 4.5, pitch_speed=math.pi * 0.018 * 236.25 / 60)


def test_teeth_that_miss_the_ratio_a_little():
    reducer = solve("planetary_gear", ratio=6.1, z_sun=18, **DUTY)
    assert_shown(reducer, exact_z_planet=36.9, z_planet=36, ratio_error=100 / 61)


def test_a_planet_too_small_for_its_bearing_and_a_shaft_too_large_for_the_table():
    reducer = solve("planetary_gear", input_torque="900 Н·м", input_speed="960 об/хв", ratio=4)
    assert_shown(reducer, cheek_load=reducer["axle_load"].si / 2)
    needed = 1.4 * reducer["shaft_max_reaction"].si * (240 * 60 * 1e4 / 1e6 / 0.75) ** (1 / 3)
    assert_shown(reducer, 0.02, carrier_required_rating=needed)
