import math

import numpy as np
import pytest
from pytest import approx

from mechgen.problems import InputError, NoDesignError
from support import run, solve

FEED = {
    "motor": "ДШИ-200-3",
    "resolution": "0,1 мм",
    "stroke": "3 мм",
    "reduced_inertia": "0,00003 кг·м²",
    "load_torque": "0,05 Н·м",
}
A = [1.38, 1.67, 1.50, 1.58, 1.58, 1.44, 1.45, 1.32, 1.32, 1.56]
B = [28.9, 20.0, 17.7, 12.5, 12.4, 14.0, 12.5, 10.1, 7.8, 4.2]


def test_speed_from_the_step_and_its_rate():
    drive = solve("stepper_drive", step_angle="18 °", step_rate="70 Гц")
    assert drive["motor_speed"].to("об/хв") == approx(210)
    back = solve("stepper_drive", step_angle="18 °", motor_speed="210 об/хв")
    assert back["step_rate"].to("Гц") == approx(70)


def test_a_reducer_divides_the_step_and_the_load():
    drive = solve(
        "stepper_drive",
        motor="ДШ-10A",
        step_rate="70 Гц",
        ratio=7.5,
        output_torque="6 Н·м",
        efficiency=0.8,
        stroke="1 об",
    )
    assert drive["resolution"].to("°") == approx(2.4)
    assert drive["output_speed"].to("об/хв") == approx(28)
    assert drive["load_torque"].si == approx(1)
    assert drive["pulses"].si == approx(150)
    assert drive["move_time"].si == approx(150 / 70)
    assert drive.checks == {"pull_in": True, "torque": True}


def test_overload_and_haste_fail():
    drive = solve("stepper_drive", motor="ДШ-10А", step_rate="80 Гц", load_torque="1,1 Н·м")
    assert drive.checks == {"pull_in": False, "torque": False}


def test_the_weakest_confirmed_motor_is_chosen():
    drive = solve("stepper_drive", step_angle="0,9°", step_rate="1500 Гц", load_torque="0,2 Н·м")
    assert drive["motor"] == "ДШИ-200-3"
    assert drive["rate_limit"].to("Гц") == approx(1840)


def test_the_fastest_move_is_not_on_the_steepest_ramp():
    drive = solve("stepper_drive", **FEED, transport_angle="120°")
    assert drive["ratio"].si == approx(314.16, rel=1e-4)
    assert drive["acceleration"].si == 12000
    assert drive["motor_speed"].si == approx(71.359, rel=1e-4)
    assert drive["move_time"].to("мс") == approx(19.154, rel=1e-4)
    assert drive["sewing_rate"].to("об/хв") == approx(60 / (3 * 0.019154), rel=1e-4)


@pytest.mark.parametrize(
    ("stroke", "inertia", "load"),
    [(0.2, 3e-5, 0.05), (1, 2e-5, 0), (6, 5e-5, 0.1), (40, 2e-5, 0.01), (2, 1.2e-4, 0.1)],
)
def test_no_speed_on_a_fine_grid_moves_faster(stroke, inertia, load):
    angle, speeds, times = stroke / 0.1 * math.radians(1.8), np.linspace(1, 120, 50_000), []
    for n, (a, b) in enumerate(zip(A, B, strict=True), 1):
        rise = 2000 * n
        carried = 1 / (a + b * 1e-3 * np.maximum(speeds, 40)) >= load + inertia * rise
        w = speeds[carried & (speeds**2 / rise <= angle)]
        times += list(2 * w / rise + (angle - w**2 / rise) / w)
    typed = {
        "stroke": f"{stroke} мм",
        "reduced_inertia": f"{inertia} кг·м²",
        "load_torque": f"{load} Н·м",
    }
    drive = solve("stepper_drive", **FEED | typed)
    assert drive["move_time"].si == approx(min(times), rel=2e-4)
    assert all(drive.checks.values())


def test_reduction_keeps_energy_and_power():
    drive = solve(
        "stepper_drive",
        resolution="0,1 мм",
        stroke="3 мм",
        pinion_diameter="16 мм",
        mass="1 кг",
        force="10 Н",
        links=[{"inertia": "100 г·см²", "ratio": 2.5, "torque": "0,01 Н·м", "efficiency": 0.8}],
    )
    speed = 1e-4 / math.radians(1.8)  # of the carriage, at 1 rad/s of the rotor
    assert drive["gear_ratio"].si == approx(0.008 / speed)
    assert drive["reduced_inertia"].si == approx(2e-5 + 1e-5 * 0.4**2 + speed**2)
    assert drive["load_torque"].si == approx(10 * speed / 0.9 + 0.01 * 0.4 / 0.8)


def test_a_motor_with_no_curves_keeps_its_torque_up_to_the_pull_in_rate():
    drive = solve("stepper_drive", **FEED | {"motor": "ДШР-60-0.16"})
    rise, speed = (0.4 - 0.05) / 3e-5, 10 * math.pi
    assert drive["move_time"].si == approx(0.3 * math.pi / speed + speed / rise)


def test_pinned_choices_are_checked():
    steep = solve("stepper_drive", **FEED, acceleration="14000 рад/с²", allowed_time="20 мс")
    assert steep["move_time"].to("мс") == approx(942.48 / 54.213 + 54.213 / 14, rel=1e-4)
    assert steep.checks == {"torque": True, "time": False}
    assert not solve("stepper_drive", **FEED, acceleration="20000 рад/с²").checks["torque"]
    fast = solve("stepper_drive", **FEED, step_rate="5 кГц")
    assert fast.checks == {"speed_range": False, "torque": True, "reached": False}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"motor": "ДШИ-200-9"}, "каталозі"),
        ({"step_angle": "1°"}, "ціле число частин"),
        ({"stroke": "30°"}, "обидва лінійні"),
        ({"stroke": "0,01 мм"}, "одну дискрету"),
        ({"resolution": "0,1"}, "довжина або кут"),
        ({"mass": "1 кг"}, "щось одне"),
        ({"acceleration": "5000 рад/с²"}, "відомі для прискорень"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        solve("stepper_drive", **FEED | change)


def test_a_load_that_no_curve_carries():
    with pytest.raises(NoDesignError):
        solve("stepper_drive", **FEED | {"load_torque": "0,5 Н·м"})


def test_a_reserve_of_torque_acts_as_a_heavier_drive():
    heavier = {"reduced_inertia": "0,000036 кг·м²", "load_torque": "0,06 Н·м"}
    for motor in ("ДШИ-200-3", "ДШ-200-0,5"):
        careful = solve("stepper_drive", **FEED | {"motor": motor}, reserve=1.2)
        plain = solve("stepper_drive", **FEED | heavier | {"motor": motor})
        assert careful["move_time"].si == approx(plain["move_time"].si)


PLAIN_MOTOR = {"step_angle": "1,8°", "rated_torque": "0,2 Н·м", "pull_in_rate": "5000 Гц"}


def test_a_short_move_is_two_ramps():
    found = solve("stepper_drive", motor=PLAIN_MOTOR, stroke="90°", reduced_inertia="0,0001 кг·м²")
    # 0,2 Н·м gives 2000 рад/с², and a ramp covers half the stroke: π/4 = 1000·t².
    ramp = math.sqrt(math.pi / 4000)
    assert found["ramp_time"].si == approx(ramp)
    assert found["peak_speed"].si == approx(2000 * ramp)
    assert found["step_rate"].to("Гц") == approx(2000 * ramp * 200 / math.tau)


def test_a_pulse_rate_gives_the_rotors_and_the_carriages_speed():
    # 400 of 200 pulses a turn are two turns a second.
    given = {"motor": PLAIN_MOTOR, "step_rate": "400 Гц", "screw_lead": "8 мм"}
    steady = solve("stepper_drive", **given)
    assert steady["ratio"].si == approx(math.tau / 0.008)
    assert steady["output_speed"].to("мм/с") == approx(16)
    assert "не задано навантаження" in steady.calculation.warnings[0]
    moving = solve("stepper_drive", **given, stroke="8 мм", reduced_inertia="0,0001 кг·м²")
    assert moving["motor_speed"].to("об/хв") == approx(120)


def test_a_users_own_value_does_not_pass_for_the_motors():
    given = {
        "motor": "ДШИ-200-3",
        "step_rate": "200 Гц",
        "load_torque": "1 Н·м",
        "rated_torque": "5 Н·м",
    }
    steps = [{"name": "twice", "formula": "2 * rated_torque"}]
    section = {"id": "s", "method": "stepper_drive", "given": given, "steps": steps}
    assert not run({"sections": [section]}).checks["s.torque"].ok


@pytest.mark.parametrize(("rate", "known"), [("70 Гц", True), ("80 Гц", False)])
def test_a_ramp_claims_no_start_at_speed_and_keeps_to_the_rated_rate(rate, known):
    given = {"motor": "ДШ-10А", "step_rate": rate, "load_torque": "0,5 Н·м", "ramp": "так"}
    check = run({"sections": [{"id": "s", "method": "stepper_drive", "given": given}]}).checks
    assert check["s.pull_in"].ok == known
    assert "без розгону" not in check["s.pull_in"].text
