import pytest
from pytest import approx

from mechgen.resources import SPECS
from support import markdown, run

PATH = SPECS / "coaxiality_rig.yaml"
TEXT = PATH.read_text(encoding="utf-8")
MASS = "= 2 * (m_з + q_в * l_в) + q_г * l_г"


@pytest.fixture(scope="module")
def rig():
    return run(TEXT, PATH)


def with_mass(kilograms):
    assert TEXT.count(MASS) == 1
    return run(TEXT.replace(MASS, f"{kilograms} кг"), PATH)


def test_the_figures_of_the_rig(rig):
    expected = {
        "pipe.mass": 98.57,
        "rollers.normal_force": 353.5,
        "rollers.driven_torque": 4.5,
        "motor.motor_speed": 150,
        "belt.length": 420.49,
        "reducer.z_ring": 162,
        "reducer.centre_distance": 45,
        "bracket.length": 64,
        # The illustrative readings were modelled with this offset.
        "runout.eccentricity": 26,
    }
    assert {key: rig.values[key].number for key in expected} == approx(expected, rel=5e-3)


def test_the_pipe_s_mass_flows_through_the_note(rig):
    heavier = with_mass(110)
    for key in (
        "pipe.support_load",
        "rollers.roller_torque",
        "motor.load_torque",
        "belt.shaft_load",
        "reducer.tangential_force",
        "reducer.shaft_reaction_1",
        "roller_bearing.equivalent_load",
        "pipe.inertia",
    ):
        assert heavier.values[key].si / rig.values[key].si == approx(110 / 98.57, rel=1e-4), key
    note = markdown(heavier)
    assert "98,6" not in note
    assert "98{,}6" not in note
    assert heavier.ok


def test_too_heavy_a_pipe_overloads_the_motor():
    assert not with_mass(130).checks["motor.torque"].ok


def test_made_up_readings_are_no_verdict_on_the_rig(rig):
    assert {"runout.coaxiality", "response.settling"} <= rig.checks.keys() - rig.verdicts.keys()


def test_a_step_of_the_motor_is_the_step_of_the_model(rig):
    assert rig.values["response.static_angle"].si == approx(rig.values["indexing.true_step"].si)
