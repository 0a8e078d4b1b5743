import math

import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from shown import warned
from support import solve

SAFETY = {
    "inlet_pressure": "0,55 МПа",
    "outlet_pressure": "0,5 МПа",
    "seat_diameter": "15 мм",
    "membrane_diameter": "50 мм",
    "valve_spring_force": "12,5 Н",
    "spring_diameter": "30 мм",
    "active_coils": 5,
    "stroke": "15 мм",
}


def test_the_safety_valve():
    valve = solve("membrane_valve", **SAFETY)
    assert valve["seat_force"].si == approx(97.193, rel=1e-4)
    assert valve["membrane_force"].si == approx(981.75, rel=1e-4)
    assert valve["spring_force"].si == approx(1091.4, rel=1e-4)
    assert valve["min_wire_diameter"].to("мм") == approx(5.5984, rel=1e-4)


def test_a_membrane_with_no_rigid_centre_passes_a_third_of_the_force():
    valve = solve("membrane_valve", **SAFETY, centre_diameter="0 мм")
    assert valve["membrane_force"].si == approx(0.5 * math.pi * 25**2 / 3)


@pytest.mark.parametrize("wrong", [{"outlet_pressure": "0,6 МПа"}, {"centre_diameter": "50 мм"}])
def test_refusals(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        solve("membrane_valve", **SAFETY | wrong)


def test_the_wire_is_stiff_and_strong_enough():
    valve = solve("membrane_valve", **SAFETY)
    assert valve["wire_diameter"].to("мм") == approx(5.6)
    assert valve["spring_stress"].to("МПа") == approx(603.6, rel=1e-3)
    weaker = solve("membrane_valve", **SAFETY, allowable_stress="500 МПа")
    assert weaker["wire_diameter"].to("мм") == approx(6.3)
    assert all(weaker.checks.values())


def test_the_published_wire_is_too_thin():
    assert not solve("membrane_valve", **SAFETY, wire_diameter="5,5 мм").checks["stiffness"]


def test_a_spring_too_small_for_any_wire_fails_its_strength():
    valve = solve("membrane_valve", **SAFETY | {"spring_diameter": "12 мм"})
    assert not valve.checks["spring_strength"]
    with pytest.raises(NoDesignError):
        solve("membrane_valve", **SAFETY | {"stroke": "0,1 мм"})


def closing_pressure(spring, inlet):
    """The outlet's pressure, in МПа, that balances the stem of the SAFETY valve."""
    seat, membrane = math.pi * 7.5**2, math.pi * 25**2
    return (spring - 12.5 - inlet * seat) / (membrane - seat)


def test_a_reducing_valve_is_set_to_hold_its_outlet_pressure():
    valve = solve("membrane_valve", **SAFETY)
    assert closing_pressure(valve["setting_force"].si, 0.55) == approx(0.5)
    rate = 80000 * 5.6**4 / (8 * 30**3 * 5)
    assert valve["setting_deflection"].to("мм") == approx(1003.08 / rate, rel=1e-4)


def test_a_safety_valve_shuts_by_its_limit_whatever_the_inlet():
    valve = solve("membrane_valve", **SAFETY, purpose="safety")
    spring = valve["setting_force"].si
    assert closing_pressure(spring, 0.5) == approx(0.5)
    assert valve["closing_pressure"].to("МПа") == approx(closing_pressure(spring, 0.55))
    assert closing_pressure(spring, 0.55) < 0.5


def test_an_inlet_that_shuts_a_safety_valve_by_itself_is_told():
    given = SAFETY | {"outlet_pressure": "0,04 МПа", "purpose": "safety"}
    assert warned(solve("membrane_valve", **given), "сам закриває")
