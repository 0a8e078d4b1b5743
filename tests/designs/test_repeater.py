"""The two-scale repeater, against separate calculations and its integrated motion."""

import math
import random
import re

import pytest
from pytest import approx

from instruments import (
    designed,
    failed,
    offered,
    peak_of_a_blow,
    slowdowns,
    spread,
    twist_stiffness,
    wheel_inertia,
)
from mechgen.problems import InputError, NoDesignError
from support import markdown, solve

NAME = "two_scale_repeater"
TASK = {"max_speed": "12 °/с", "division_value": "0,1°", "allowable_error": "0,1°"}
# Its line runs from 6000 об/хв with no load to 20 Н·мм at rest.
MOTOR = {
    "rated_torque": "5 Н·мм",
    "rated_speed": "4500 об/хв",
    "starting_torque": "20 Н·мм",
    "voltage": "24 В",
    "inertia": "5e-7 кг·м²",
}
IDLE, STALL = 200 * math.pi, 0.02
# Of each synchro with its scale.
FRICTION, SYNCHRO = 0.002, 2e-5


def design(**change):
    return designed(NAME, TASK | change)


def assert_sound(drive):
    assert failed(drive) == set()
    shafts, ratio = slowdowns(drive["teeth"]), int(drive["scale_ratio"])
    whole = shafts[-1]
    assert drive["ratio"].si == approx(whole)
    assert whole / ratio in shafts
    assert drive["top_speed"].si == approx(drive["working_speed"].si / whole)
    assert drive["fine_speed"].si == approx(
        drive["speed_reserve"].si * drive["max_speed"].si * ratio
    )
    division, allowed = drive["division_value"].si, drive["allowable_error"].si
    marks = math.tau / ratio / division
    assert marks == approx(round(marks))
    assert math.pi * drive["fine_diameter"].si / marks >= 1e-3

    def error(lag, turns=ratio):
        return (math.radians(0.75) + lag) / turns + division / 2

    lag = drive["motor_voltage"].si / drive["amplifier_gain"].si / math.degrees(0.5)
    assert error(lag) == approx(drive["indication_error"].si)
    assert error(lag) <= allowed
    assert error(drive["max_mismatch"].si) == approx(allowed)
    assert error(0, drive["min_scale_ratio"].si) == approx(allowed)
    # The switch must not trip on the coarse channel's error, nor hand over half a turn away.
    assert drive["coarse_error"].si == approx(drive["probable_error"].si + math.radians(0.75))
    assert ratio * 2 * drive["max_coarse_error"].si == approx(math.pi)
    speeding = drive["max_acceleration"].si
    taken = sum((FRICTION + SYNCHRO * speeding * turns) * turns for turns in (1, ratio))
    own = drive["motor_inertia"].si + wheel_inertia(drive["teeth"], drive["modules"])
    torque = own * speeding * whole + taken / whole / drive["efficiency"].si
    assert torque == approx(drive["dynamic_torque"].si)
    assert torque <= drive["motor_rated_torque"].si


@pytest.mark.parametrize(
    "change", [{}, {"division_value": "1′", "allowable_error": "3′", "bearings": "plain"}]
)
def test_a_design_does_its_task_and_every_line_adds_up(change):
    assert_sound(solve(NAME, **TASK | change))


def follow(drive, voltage, seconds):
    """The coarse shaft's angles and speeds from rest. `voltage(time, angle)` is in rated ones."""
    whole, ratio = float(slowdowns(drive["teeth"])[-1]), int(drive["scale_ratio"])
    gain = whole * drive["efficiency"].si
    inertia = 5e-7 + wheel_inertia(drive["teeth"], drive["modules"])
    inertia += SYNCHRO * (1 + ratio**2) / whole / gain
    friction = FRICTION * (1 + ratio) / gain
    step, angle, speed = 1e-4, 0.0, 0.0
    for k in range(round(seconds / step)):
        torque = STALL * (min(voltage(k * step, angle / whole), 1) - speed / IDLE)
        speed = max(speed + (torque - friction) / inertia * step, 0)
        angle += speed * step
        yield k * step, angle / whole, speed / whole


def test_the_scales_follow_within_the_error_of_the_note():
    """The distant shaft speeds up at 30 °/с² to 12 °/с, and the amplifier is as the note asks."""
    drive = design(motor=MOTOR)
    top, speeding, ratio = math.radians(12), math.radians(30), int(drive["scale_ratio"])
    per_radian = math.degrees(0.5) * drive["amplifier_gain"].si / 24

    def distant(time):
        rising = min(time, top / speeding)
        return speeding * rising**2 / 2 + top * (time - rising)

    def voltage(time, angle):
        return per_radian * math.sin(ratio * (distant(time) - angle))

    lag = max(distant(time) - angle for time, angle, _ in follow(drive, voltage, 1))
    room = drive["indication_error"].si - math.radians(0.75 / ratio + 0.05)
    assert 0.5 * room < lag <= room


def test_the_top_speeds_lie_on_the_line_of_the_motor():
    drive = design(motor=MOTOR, max_acceleration="100 °/с²")
    speeds = [speed for _, _, speed in follow(drive, lambda time, angle: 1, 0.3)]
    # The note keeps the synchros' accelerating torque in the load, which errs on the safe side.
    assert drive["top_speed"].si <= speeds[-1] <= 1.02 * drive["top_speed"].si
    k = next(k for k in range(len(speeds)) if speeds[k + 1] - speeds[k] < math.radians(100) * 1e-4)
    assert speeds[k] == approx(drive["dynamic_speed"].si, rel=0.01)


def test_the_fine_synchro_strikes_a_blocked_coarse_shaft():
    """Behind the clutch, it has more energy than all the wheels there."""
    drive = design(motor=MOTOR)
    assert drive["protection"] == "clutch"
    shafts, ratio = slowdowns(drive["teeth"]), int(drive["scale_ratio"])
    held = 1.25 * drive["clutch_slip_torque"].si * shafts[-1] / shafts[drive["clutch_shaft"] - 1]
    stiffness = twist_stiffness(drive, len(shafts))
    # The clutch passes its torque only once the shaft behind it lags the motor.
    top = IDLE / shafts[-1]
    peak = peak_of_a_blow(SYNCHRO * ratio**2, top, stiffness, lambda now: held if now < top else 0)
    assert drive["jam_torque"].si == approx(peak, rel=0.02)
    own = wheel_inertia(drive["teeth"], drive["modules"]) + SYNCHRO * (ratio / shafts[-1]) ** 2
    assert drive["turning_inertia"].si == approx(own)


def test_a_slow_but_brisk_repeater_gets_a_smaller_ratio():
    brisk = {"motor": MOTOR, "max_speed": "3 °/с", "max_acceleration": "200 °/с²"}
    assert_sound(design(**brisk))
    with pytest.raises(NoDesignError, match="прискоренням"):
        design(**brisk, speed_reserve=1.2)


def test_a_tighter_error_takes_a_faster_fine_channel():
    """0.75°/i + 0.05° is within three quarters of 0.2° from i = 7.5, and of 0.1° from i = 30."""
    found = [int(design(allowable_error=error)["scale_ratio"]) for error in ("0,2°", "0,101°")]
    # Below 18 the fine scale would have over 200 divisions; 36 gives 10° where 30 gives 12°.
    assert found == [18, 36]


# Its ratio is 1920, so the coarse scale makes 18.75 °/с at most.
GEARED = {"motor": MOTOR, "teeth": [[20, 80]] * 3 + [[20, 100], [20, 120]], "scale_ratio": 30}


@pytest.mark.parametrize(
    ("pins", "check"),
    [
        (GEARED | {"max_speed": "19 °/с"}, "top_speed"),
        (GEARED | {"max_speed": "18 °/с", "max_acceleration": "150 °/с²"}, "dynamic_speed"),
        (GEARED | {"max_acceleration": "5000 °/с²"}, "acceleration"),
        (GEARED | {"scale_ratio": 36}, "scale_ratio"),
        (GEARED | {"synchro_error": "7°", "allowable_error": "1°"}, "unambiguous"),
        ({"mismatch": "10°"}, "indication"),
        ({"fine_diameter": "20 мм"}, "fine_legible"),
    ],
)
def test_a_bad_pin_fails_its_check(pins, check):
    drive = design(**pins)
    assert check in failed(drive)
    assert "Не всі вимоги виконано" in markdown(drive.calculation)


@pytest.mark.parametrize(
    ("key", "value"), [("allowable_error", "0,04°"), ("max_acceleration", "90000 °/с²")]
)
def test_the_value_that_a_refusal_offers_is_within_reach(key, value):
    assert_sound(design(**{key: offered(NAME, TASK | {key: value}, key)}))


@pytest.mark.parametrize("change", [{"division_value": "0,07°"}, {"scale_ratio": 7}])
def test_an_impossible_input_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        design(**change)


@pytest.mark.slow
def test_a_random_task_gets_a_sound_design_or_a_clear_refusal():
    draw, sound = random.Random(NAME), 0
    for _ in range(8):
        division = draw.choice([0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1])
        task = {
            "max_speed": spread(draw, 1, 120, "°/с"),
            "max_acceleration": spread(draw, 2, 500, "°/с²"),
            "division_value": f"{division}°",
            "allowable_error": spread(draw, 0.7 * division, 4 * division, "°"),
        }
        try:
            assert_sound(design(**task))
            sound += 1
        except NoDesignError as refusal:
            assert re.search(r"досяжно \d", str(refusal))
    assert sound >= 6


@pytest.mark.parametrize(
    ("error", "roomy"), [("0,1°", True), ("0,5°", True), ("0,07°", False)], ids=str
)
def test_the_ratio_of_the_scales_is_no_less_than_the_line_above_it(error, roomy):
    found = design(allowable_error=error)
    note, turns = markdown(found.calculation), found["scale_ratio"].value
    assert ("0,75 допуску" in note) == roomy
    assert turns >= found["handy_scale_ratio" if roomy else "min_scale_ratio"].value * (1 - 1e-9)
    assert ("кратною 5°" in note) == (360 / turns % 5 == 0)
