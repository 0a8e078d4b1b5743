import math

import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from shown import assert_shown, failed, warned
from support import markdown, run, solve

HEAD = {"wire_diameter": "6 мм", "mean_diameter": "80 мм", "shear_modulus": "80000 МПа"}


def spring(**given):
    return solve("compression_spring", **given)


def test_a_given_spring_under_a_given_force():
    head = spring(**HEAD, force="244 Н", active_coils=3)
    assert head["rate"].to("Н/мм") == approx(8.4375)
    assert head["deflection"].to("мм") == approx(28.919, rel=1e-4)
    assert head["stress"].to("МПа") == approx(252.99, rel=1e-4)


def test_the_force_at_the_end_of_a_stroke():
    head = spring(**HEAD, preload="60 Н", stroke="22 мм", active_coils=3)
    assert head["force"].si == approx(60 + 8.4375 * 22)


def test_coils_and_lengths_from_a_deflection():
    probe = spring(wire_diameter="1,4 мм", mean_diameter="14 мм", force="10 Н", deflection="2 мм")
    assert probe["required_coils"].si == approx(2.835)
    assert probe["active_coils"].si == 3
    # λ = 2,116 мм; t ≥ 1,4 + 1,2·2,116/3 = 2,247 мм; H0 = 4,5·1,4 + 3·0,9.
    assert probe["pitch"].to("мм") == approx(2.3)
    assert probe["free_length"].to("мм") == approx(9.0)
    assert probe["wire_length"].to("мм") == approx(5 * math.hypot(math.pi * 14, 2.3))


def test_the_wire_is_the_thinnest_that_holds():
    # At c = 8, τ = 955,4/d² МПа: 790 against 643 for 1,1 мм, 663 against 627 for 1,2 мм.
    chosen = spring(force="40 Н", preload="15 Н", stroke="8 мм")
    assert chosen["wire_diameter"].to("мм") == approx(1.3)
    assert all(chosen.checks.values())
    travel = chosen["installed_length"].si - chosen["working_length"].si
    assert travel == approx(0.008, rel=0.06)


def test_a_poor_spring_fails_its_checks():
    poor = spring(
        wire_diameter="1 мм", index=3, force="300 Н", active_coils=20, pitch="1,1 мм", guided="ні"
    )
    assert not any(poor.checks[name] for name in ("strength", "coiling", "gap", "stability"))


@pytest.mark.parametrize(
    "given",
    [
        {"deflection": "2 мм"},
        {"force": "5 Н", "preload": "6 Н"},
        {"force": "5 Н", "stroke": "1 мм", "deflection": "2 мм"},
        {"force": "5 Н", "wire_diameter": "2 мм", "mean_diameter": "3 мм"},
    ],
)
def test_contradictions_are_refused(given):
    with pytest.raises(InputError):
        spring(**given)


def test_no_wire_fits_a_narrow_strong_spring():
    with pytest.raises(NoDesignError):
        spring(force="2 кН", mean_diameter="5 мм")


def test_a_spring_that_would_set_when_pressed_solid():
    given = {"wire_diameter": "2 мм", "mean_diameter": "16 мм", "active_coils": 6, "guided": "так"}
    coil = spring(**given, force="80 Н", pitch="14 мм")
    assert_shown(coil, 1e-3, solid_force=474.6, stress_when_solid=2834)
    assert_shown(coil, allowable_when_solid=0.56 * 1770)
    assert failed(coil) == {"solid"}


def test_an_absurdly_long_spring():
    coil = spring(wire_diameter="10 мм", mean_diameter="250 мм", active_coils=150, force="500 Н")
    assert warned(coil, "довгу пружину")


def test_the_wire_from_the_coil_and_its_index():
    coil = spring(mean_diameter="16 мм", index=8, force="50 Н", active_coils=6, pitch="4 мм")
    assert_shown(coil, wire_diameter=2, outer_diameter=18, slenderness=(7.5 * 2 + 6 * 2) / 16)


@pytest.mark.parametrize(
    ("more", "limit"),
    [
        ({"allowable_stress": "400 МПа"}, 700),
        # This wire breaks at 1770 МПа, and 1,75·900 would be far above its yield.
        ({"allowable_stress": "900 МПа"}, 991),
        ({"allowable_stress": "900 МПа", "yield_stress": "1200 МПа"}, 1200),
    ],
)
def test_a_solid_spring_is_never_allowed_beyond_yield(more, limit):
    sizes = {"wire_diameter": "2 мм", "mean_diameter": "16 мм", "active_coils": 6}
    spring = solve("compression_spring", force="140 Н", **sizes, **more)
    assert spring["allowable_when_solid"].to("МПа") == approx(limit)
    # 140 Н give 836 МПа, and the coils meet at a fifth more.
    assert spring.checks["solid"] == (limit > 1010)


@pytest.mark.parametrize(("mean", "sides"), [(4, [4, 4, 16]), (16, [4, 16, 16]), (20, [20, 4])])
def test_the_index_is_held_to_both_ends_and_a_loose_one_is_said_to_be_so(mean, sides):
    given = {"wire_diameter": "1 мм", "mean_diameter": f"{mean} мм", "force": "5 Н"}
    found = run({"sections": [{"id": "s", "method": "compression_spring", "given": given}]})
    assert found.checks["s.coiling"].condition.values == approx(sides)
    assert ("більший за звичайну межу" in markdown(found)) == (mean > 16)


def test_the_wire_is_named_and_a_repeat_gives_results_only():
    first = {"id": "a", "method": "compression_spring", "given": {"force": "40 Н"}}
    second = {**first, "id": "b", "given": {"force": "90 Н", "repeat": "так"}}
    text = markdown(run({"sections": [first, second]}))
    assert text.count("дріт 2-го класу") == text.count("Коефіцієнт кривини витка") == 1
    assert text.count("Умову міцності пружини виконано") == 2


def test_thin_wire_keeps_its_whole_end_coils():
    thin = spring(wire_diameter="0,4 мм", mean_diameter="4 мм", force="1 Н", active_coils=6)
    assert thin["solid_length"].to("мм") == approx((6 + 2 + 1) * 0.4)


def test_rounded_coils_change_the_stroke_between_two_forces():
    coil = spring(**HEAD, preload="60 Н", force="244 Н", stroke="22 мм")
    assert coil["actual_stroke"].to("мм") == approx((244 - 60) / 8.4375)
