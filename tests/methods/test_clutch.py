import math

import pytest
from pytest import approx

from mechgen.problems import InputError
from shown import assert_shown, failed, warned
from support import solve


def test_the_slip_torque_of_given_clutches():
    disc = solve("clutch", kind="disc", mean_diameter="16 мм", axial_force="12 Н", faces=2)
    cone = solve("clutch", kind="cone", mean_diameter="20 мм", axial_force="40 Н")
    assert disc["slip_torque"].si == approx(0.0288)
    assert cone["slip_torque"].si == approx(0.23182, rel=1e-4)


@pytest.mark.parametrize(("kind", "grip"), [("disc", 0.3), ("cone", 0.15 / math.sin(math.pi / 12))])
@pytest.mark.parametrize("torque", [0.002, 0.3, 5])
def test_a_clutch_sized_from_its_torque_slips_with_the_reserve(kind, grip, torque):
    sized = solve("clutch", kind=kind, torque=f"{torque} Н·м", shaft_diameter="5 мм")
    force, mean = sized["axial_force"].si, sized["mean_diameter"].si
    assert grip * force * mean / 2 == approx(1.3 * torque)
    ring = math.pi * (sized["outer_diameter"].si ** 2 - sized["inner_diameter"].si ** 2) / 4
    assert sized["pressure"].si == approx(force / ring)
    assert sized["spring_rate"].si * sized["spring_deflection"].si == approx(force)
    assert all(sized.checks.values())


def test_a_poor_cone_fails_its_checks():
    poor = solve(
        "clutch",
        kind="cone",
        torque="9 Н·м",
        mean_diameter="10 мм",
        axial_force="90 Н",
        half_angle="5 °",
        shaft_diameter="10 мм",
    )
    failed = [name for name, ok in poor.checks.items() if not ok]
    assert failed == ["release", "holding", "bore", "wear"]


@pytest.mark.parametrize(
    "given",
    [
        {"mean_diameter": "16 мм"},
        {"axial_force": "16 Н"},
        {"torque": "1 Н·м", "half_angle": "10 °"},
        {"torque": "1 Н·м", "kind": "cone", "faces": 2},
        {"torque": "1 Н·м", "face_width": "90 мм"},
    ],
)
def test_refusals(given):
    with pytest.raises(InputError):
        solve("clutch", **given)


def test_an_absurdly_large_clutch_fails():
    assert "mean_diameter_range" in failed(solve("clutch", torque="100 кН·м"))


def test_a_cone_sized_for_its_spring():
    cone = solve("clutch", kind="cone", torque="100 Н·мм", axial_force="20 Н")
    assert_shown(cone, friction_angle=8.5308, required_slip_torque=130)
    assert_shown(cone, min_diameter=2 * 130 * math.sin(math.pi / 12) / (0.15 * 20))
    assert warned(cone, "Не перевірено розміщення")


def test_a_thrust_washer_takes_its_share_of_the_slip_torque():
    given = {"kind": "cone", "torque": "125 Н·мм", "shaft_diameter": "5 мм"}
    cone = solve("clutch", **given, thrust_washer="так")
    # The washer lies between Ø5,1 and Ø9, a millimetre more than the hub.
    arms = 0.15 * cone["mean_diameter"].to("мм") / math.sin(math.pi / 12) + 0.05 * 7.05
    assert cone["axial_force"].si * arms / 2 == approx(1.3 * 125)
