import math
import re

import pytest
from pytest import approx

from mechgen.formula import Var, evaluate
from mechgen.methods.transmissions.cam_profile import LAWS, Motion
from mechgen.problems import InputError, NoDesignError
from shown import assert_shown, warned
from support import markdown, solve

CAM = {"lift": "8 мм", "rise_angle": "90°", "dwell_angle": "60°", "force": "60 Н"}


def test_a_harmonic_cam_agrees_with_the_closed_forms():
    cam = solve(
        "cam", base_radius="20 мм", roller_radius="5 мм", width="4 мм", speed="60 об/хв", **CAM
    )
    # tg θ = πh/(2β·√(r₀(r₀ + h))); at the nose s″ = −π²h/(2β²) = −16 мм.
    assert cam["pressure_angle"].si == approx(math.atan(8 / math.sqrt(20 * 28)), rel=1e-4)
    assert cam["curvature_radius"].to("мм") == approx(28**2 / (28 + 16))
    assert cam["torque"].to("Н·мм") == approx(480, rel=1e-4)
    assert cam["max_acceleration"].si == approx(0.016 * math.tau**2)
    nose = 0.418 * math.sqrt(60 * 210000 / 4 * (1 / 5 + 1 / (28**2 / 44 - 5)))
    assert nose <= cam["contact_stress"].to("МПа") <= 1.03 * nose


@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_a_law_and_its_derivatives_agree(law):
    assert (law.lift(0), law.lift(1)) == approx((0, 1))
    for k in (0.1, 0.4, 0.8):
        assert law.slope(k) == approx((law.lift(k + 1e-6) - law.lift(k - 1e-6)) / 2e-6)
        assert law.bend(k) == approx((law.slope(k + 1e-6) - law.slope(k - 1e-6)) / 2e-6)


def test_the_roller_touches_the_profile_and_never_cuts_it():
    motion = Motion(LAWS["cycloidal"], 8, 1.2, 0.5, 0.9)
    edge, path = (
        [(r * math.cos(a), r * math.sin(a)) for a, r in motion.outline(30, roller)]
        for roller in (5, 0)
    )
    assert all(min(math.dist(c, p) for p in edge) == approx(5) for c in path[::7])


def test_the_chosen_cam_is_the_smallest_that_serves():
    cam = solve("cam", **CAM)
    # θ = 30° needs r₀(r₀ + 8) ≥ 192, so r₀ ≥ 10,4 мм.
    assert cam["base_radius"].to("мм") == approx(11) and all(cam.checks.values())
    assert solve("cam", base_radius="10 мм", **CAM).checks["jamming"] is False


def test_the_force_follows_from_a_given_torque():
    # s′ = πh/(2β) = 8 мм.
    cam = solve("cam", lift="8 мм", rise_angle="90°", torque="480 Н·мм")
    assert cam["force"].si == approx(60, rel=1e-4)
    with pytest.raises(InputError, match="force або torque"):
        solve("cam", torque="480 Н·мм", **CAM)


def test_each_condition_can_fail():
    sharp = CAM | {"rise_angle": "30°", "base_radius": "40 мм"}
    assert solve("cam", roller_radius="15 мм", **sharp).checks["undercut"] is False
    assert solve("cam", width="0,5 мм", base_radius="14 мм", **CAM).checks["contact"] is False
    assert solve("cam", shaft_diameter="20 мм", base_radius="14 мм", **CAM).checks["hub"] is False


def test_impossible_cams_are_refused():
    with pytest.raises(InputError, match="360"):
        solve("cam", **CAM | {"rise_angle": "170°"})
    with pytest.raises(NoDesignError, match="кутом тиску"):
        solve("cam", **CAM | {"rise_angle": "1°", "lift": "100 мм"})


def test_the_follower_s_speed_and_the_limit_of_statics():
    # A harmonic rise of 8 мм in a quarter of a second.
    assert_shown(solve("cam", **CAM, speed="60 об/хв"), max_velocity=math.pi * 8 / (2 * 0.25))
    assert warned(solve("cam", **CAM, speed="3000 об/хв"), "сили інерції")


@pytest.mark.parametrize("law", LAWS.values(), ids=LAWS)
def test_a_law_is_printed_as_it_is_computed(law):
    stroke, span = Var(3), Var(0.7)
    for k in (0.1, 0.5, 0.8):
        printed = [evaluate(one) for one in law.formulas(Var(k), stroke, span)]
        wanted = 3 * law.lift(k), 3 * law.slope(k) / 0.7, 3 * law.bend(k) / 0.7**2
        assert printed == approx(wanted, abs=1e-9)
    assert evaluate(law.peak(stroke, span)) == approx(3 * law.slope(0.5) / 0.7)


@pytest.mark.parametrize(
    ("change", "words", "check"),
    [
        ({}, "кут тиску перевищив би", "jamming"),
        ({"shaft_diameter": "30 мм"}, "замало металу", "hub"),
        ({"width": "1 мм"}, "контактне напруження перевищило б", "contact"),
        ({"roller_radius": "12 мм"}, "ролик був би завеликим", "roller"),
    ],
)
def test_the_reason_given_for_the_size_is_what_a_smaller_cam_fails(change, words, check):
    cam = solve("cam", **CAM | change)
    assert words in markdown(cam.calculation)
    (smaller,) = re.findall(r"попереднього в ряді, ([\d,]+\sмм)", markdown(cam.calculation))
    assert 1 < cam["base_radius"].to("мм") / float(smaller[:-3].replace(",", ".")) < 1.2
    assert solve("cam", **CAM | change, base_radius=smaller).checks[check] is False
