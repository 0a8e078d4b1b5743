import math

from pytest import approx

from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from mechgen.spec.settings import with_values

SPEC = load_spec(SPECS / "clearance_rig.yaml")
BASE = calculate(SPEC)


def changed(name, value):
    return calculate(with_values(SPEC, {f"rig.{name}": value}))


def gain(calculation, key):
    return calculation.values[key].si - BASE.values[key].si


def test_the_published_figures():
    published = {
        "lifter.mass": 2.91 * 7850 / 7700,
        "reverse.pressure": 116.3e3,
        "reducer.spring_force": 2330,
        "screw.thread_pressure": 4.75e6,
        "worm.centre_distance": 0.038,
        "pressure.error": 0.00603,
        "running.life_cost": 74391.45,
        "schedule.duration": 33 * 86400,
    }
    assert {key: BASE.values[key].si for key in published} == approx(published, rel=2e-3)


def test_the_measuring_force_reaches_the_cylinders_and_the_drive():
    more = changed("F_вим", "180 Н")
    assert gain(more, "gauge.pressure") == approx(30 / (math.pi * 0.045**2 / 4))
    assert gain(more, "reverse.force") == approx(60)
    assert gain(more, "train.output_torque") == approx(0.02 * 60 * 0.05)
    assert gain(more, "clamp.force") == approx(2 * 60)
    assert not changed("F_вим", "600 Н").checks["clamp.supply"].ok


def test_the_bearing_s_mass_reaches_the_clamp():
    assert gain(changed("m_п", "1,3 кг"), "clamp.force") == approx(1.1 * 9.81)


def test_the_line_pressure_reaches_the_valves_and_the_sorting_limits():
    lower = changed("p_м", "0,2 МПа")
    force = 0.2e6 * math.pi * (0.03**2 + 0.08**2) / 4
    assert gain(lower, "screw.axial_force") == approx(-force)
    assert gain(lower, "reducer.wire_diameter") < 0
    assert gain(lower, "worm.contact_stress") < 0
    assert gain(lower, "sorter.accept_from") == approx(gain(lower, "accuracy.total"))
    assert gain(lower, "accuracy.total") < 0


def test_the_yearly_programme_reaches_the_effect():
    double = changed("N", "700000 шт/рік")
    assert gain(double, "effect.effect") == approx(87500 - 5 * (2168.25 * 6.7 + 233.333), abs=0.1)
    assert not double.checks["running.load"].ok


def test_the_cylinders_are_checked_at_what_the_safety_valve_lets_through():
    assert BASE.values["clamp.blocked_force"].si == approx(0.5 * math.pi * (50**2 - 30**2))
    assert BASE.values["safety.setting_force"].si == approx(0.5 * math.pi * 25**2 + 12)


def test_the_worm_wheel_also_turns_the_nut_s_thrust_bearing():
    thread = math.tan(math.atan(2 / (13 * math.pi)) + math.atan(0.05 / math.cos(math.pi / 12)))
    torque = 2328.4 * (0.0065 * thread + 0.01 * 0.0125)
    assert BASE.values["worm.wheel_torque"].si == approx(torque, rel=1e-3)


def test_the_seals_friction_can_fail_the_accuracy_and_is_disclosed():
    assert not calculate(with_values(SPEC, {"accuracy.k_тр": "0,1"})).checks["accuracy.accuracy"].ok
    assert any("тертя в ущільненнях" in item for item in BASE.unverified)
