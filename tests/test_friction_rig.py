import math

import pytest
from pytest import approx

from mechgen.resources import SPECS
from support import run

PATH = SPECS / "friction_rig.yaml"
# All but the three discs, in кг·м² and кг.
REST_INERTIA, REST_MASS = 0.0017343, 0.61319


def rig(disc_mass):
    text = PATH.read_text(encoding="utf-8")
    return run(text.replace("{value: 2.5 кг,", f"{{value: {disc_mass} кг,"), PATH)


@pytest.mark.parametrize("disc_mass", [2.5, 4])
def test_the_mass_of_a_disc_flows_through_the_note(disc_mass):
    calculation = rig(disc_mass)
    si = {key: value.si for key, value in calculation.values.items() if hasattr(value, "si")}
    inertia = 3 * disc_mass * 0.087**2 / 2 + REST_INERTIA
    torque = 4 * math.pi * 17 * inertia / 102**2
    expected = {
        "partial.friction_torque": inertia * 0.21 / 10,
        "full.friction_torque": torque,
        # The readings were made for this deceleration.
        "fitted.friction_torque": inertia * 0.0206,
        "estimate.sensitivity_1": 3 * 0.087**2 / 2 * torque / inertia,
        "loading.start_time": inertia * math.tau / 3 / (0.75 * 0.01 - torque),
        "motion.lift_max_force": (10 + 3 * disc_mass + REST_MASS) * (9.81 + 0.011844),
    }
    assert {key: si[key] for key in expected} == approx(expected, rel=5e-4)
    assert calculation.ok


def test_the_sample_run_is_one_that_this_rig_and_a_real_bearing_could_make():
    values = rig(2.5).values
    assert values["full.start_speed"].si == approx(values["task.speed"].si, rel=0.01)
    # At the bore of 8 мм, under the rotor's weight.
    friction = values["full.friction_torque"].si / (0.004 * 9.81 * values["rotor.mass"].si)
    assert 0.001 < friction < 0.003


def test_both_steppers_turn_their_loads_at_the_speeds_asked():
    values = rig(2.5).values
    assert values["spin.step_rate"].number == approx(20 / 60 * 5 * 16)
    assert values["turn.step_rate"].number == approx(240 / 60 * 200)
