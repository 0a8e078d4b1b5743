import math

import numpy as np
import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from support import markdown, solve


def cylinder(**given):
    return solve("pneumatic_cylinder", **given)


def test_the_published_clamp_and_gauge_cylinders():
    clamp = cylinder(force="861 Н", bore="100 мм", rod="60 мм")
    assert clamp["area"].to("мм²") == approx(5026.5, rel=1e-4)
    assert clamp["pressure"].to("кПа") == approx(171.29, rel=1e-4)
    assert cylinder(force="310 Н", bore="45 мм")["pressure"].to("кПа") == approx(194.92, rel=1e-4)


def test_force_from_pressure_on_the_piston_side():
    found = cylinder(pressure="6 бар", bore="50 мм", rod="20 мм", chamber="piston", efficiency=0.9)
    assert found["force"].si == approx(0.9 * 6e5 * math.pi * 0.025**2)


def test_the_bore_is_the_next_standard_one():
    # √(4·1000 / (π·0,4) + 30²) = 63,9 мм: just too much for 63.
    found = cylinder(force="1 кН", supply_pressure="0,4 МПа", rod="30 мм")
    assert found["bore"].to("мм") == approx(80)
    assert found.checks == {"supply": True, "rod": True}
    assert cylinder(force="1 кН", pressure="0,4 МПа")["bore"].to("мм") == approx(63)


def test_loads_are_balanced_with_a_reserve():
    loads = [
        {"name": "Вага", "force": "50 Н", "helps": "так"},
        {"name": "Пружина", "force": "250 Н"},
    ]
    found = cylinder(loads=loads, reserve=3, bore="100 мм")
    assert found["force"].si == approx(600)
    assert "пружина" in markdown(found.calculation)


def test_air_use():
    found = cylinder(
        pressure="1 атм",
        bore="100 мм",
        stroke="100 мм",
        stroke_rate="10 1/хв",
        stroke_time="1 с",
        air_speed="10 м/с",
    )
    assert found["air_consumption"].to("л/хв") == approx(10 * 2 * math.pi / 4)
    assert found["min_port"].to("мм") == approx(10)


def test_every_check_can_fail():
    found = cylinder(
        force="9 кН",
        pressure="1 МПа",
        supply_pressure="0,6 МПа",
        bore="100 мм",
        rod="8 мм",
        rod_length="500 мм",
        wall="0,2 мм",
    )
    assert found.checks == dict.fromkeys(["force", "supply", "wall", "rod", "buckling"], False)
    assert found["critical_force"].si == approx(1666.9, rel=1e-4)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"bore": "50 мм"}, "дві величини"),
        ({"force": "1 Н"}, "дві величини"),
        ({"force": "1 Н", "bore": "50 мм", "rod": "50 мм"}, "тоншим"),
        ({"force": "1 Н", "bore": "50 мм", "stroke_time": "1 с"}, "задайте stroke"),
        ({"loads": [{"name": "G", "force": "1 Н", "helps": "так"}], "bore": "9 мм"}, "самі"),
    ],
)
def test_refusals(given, words):
    with pytest.raises(InputError, match=words):
        cylinder(**given)


def test_no_bore_is_large_enough():
    with pytest.raises(NoDesignError):
        cylinder(force="100 кН", pressure="0,4 МПа")


PUSHING = {"force": "2000 Н", "bore": "100 мм", "rod": "20 мм", "chamber": "piston"}


def test_the_stresses_and_the_reserved_force():
    found = solve(
        "pneumatic_cylinder", **PUSHING, reserve=1.5, wall="10 мм", supply_pressure="1 МПа"
    )
    assert found["design_force"].si == approx(3000)
    # Blocked, it takes the whole 1 МПа on a piston of 25 times its section.
    assert found["rod_stress"].to("МПа") == approx(25)
    # σ = A ± B/r², with the radial stress −1 МПа at r = 50 мм and 0 at r = 60 мм.
    a, b = np.linalg.solve([[1, -1 / 50**2], [1, -1 / 60**2]], [-1, 0])
    assert found["wall_stress"].to("МПа") == approx(a + b / 50**2)


@pytest.mark.parametrize(
    ("slenderness", "megapascals"),
    [(200, 51.82), (132, 118.95), (131, 120.77), (50, 222.63), (1, 240)],
)
def test_a_short_rod_buckles_below_its_yield_stress(slenderness, megapascals):
    """π²E/λ² down to λ = 131,4, and σт − (σт·λ/2π)²/E below; the radius of gyration is 5 мм."""
    found = solve("pneumatic_cylinder", **PUSHING, rod_length=f"{5 * slenderness} мм")
    assert found["critical_force"].si / 314.16 == approx(megapascals, rel=2e-4)


def test_what_lacks_data_is_said_to_be_unchecked():
    assert solve("pneumatic_cylinder", **PUSHING).calculation.warnings == [
        "Не перевірено міцність гільзи: не задано товщину її стінки.",
        "Не перевірено стійкість стисненого штока: не задано його довжину.",
    ]


def test_strength_is_checked_at_the_peak_pressure():
    given = PUSHING | {"wall": "5 мм", "supply_pressure": "0,4 МПа"}
    cylinder = solve("pneumatic_cylinder", **given, peak_pressure="0,5 МПа")
    assert cylinder["wall_stress"].to("МПа") == approx(0.5 * (55**2 + 50**2) / (55**2 - 50**2))
    assert cylinder["rod_stress"].to("МПа") == approx(0.5 * 25)
    with pytest.raises(InputError, match="peak_pressure"):
        solve("pneumatic_cylinder", **given, peak_pressure="0,3 МПа")
