"""Each kind of drive, integrated step by step from its published parts, agrees with its note."""

import math

import pytest
from pytest import approx

from course import task
from support import solve

RPM = math.pi / 30
SERVO = {"thrust": "20 Н", "travel": "20 мм", "travel_time": "1 с", "accuracy": "0,25 мм"}


def own_motor(**more):
    """Stalls at 20 Н·мм, and idles at 6000 об/хв."""
    data = {"rated_torque": "5 Н·мм", "rated_speed": "4500 об/хв", "starting_torque": "20 Н·мм"}
    return data | {"inertia": "5e-7 кг·м²"} | more


def line_of(drive):
    """The motor's torque at a speed, from the data sheet's figures."""
    idle, rated = drive["motor_no_load_speed"].si, drive["motor_rated_speed"].si
    most = slope = drive["motor_starting_torque"].si
    if drive["motor"].startswith("УАД"):
        idle, slope = 3000 * RPM, drive["motor_rated_torque"].si / (1 - rated / (3000 * RPM))
    if "s.torque_limit" in drive.calculation.values:
        most = drive["torque_limit"].si
    return lambda speed: min(most, slope * (1 - speed / idle))


def ratio_of(drive):
    return math.prod(z2 / z1 for z1, z2 in drive["teeth"])


def inertia_of(drive):
    return drive["motor_inertia"].si + drive["gear_inertia"].si


def move(torque, inertia, done, speed=0.0, step=2e-5):
    """Returns the time, the angle and the speed at which `done(angle, speed)` first holds."""
    time = angle = 0.0
    while not done(angle, speed):
        speed += torque(speed) / inertia * step
        angle, time = angle + speed * step, time + step
        assert time < 30
    return time, angle, speed


def servo_load(drive):
    """On the motor, by the course manual's losses."""
    rollers = 0 if drive["transmission"] == "rack" else 0.05
    torque = (drive["thrust"].si + rollers) * drive["lead"].si / math.tau
    torque /= drive[
        "pinion_efficiency" if drive["transmission"] == "rack" else "screw_efficiency"
    ].si
    for z1, z2 in reversed(drive["teeth"]):
        torque = (torque + 0.3e-3) * z1 / z2 / 0.96
    return torque


SERVOS = {
    "screw": lambda: task("07-1"),
    "ball screw": lambda: task("06-2"),
    "rack": lambda: task("03-1"),
    "current limit": lambda: solve(
        "rudder_servo", **SERVO, motor=own_motor(), protection="current_limit"
    ),
    "induction motor": lambda: solve("rudder_servo", **SERVO, motor_series="УАД"),
    "heavy rotor": lambda: solve(
        "rudder_servo", **SERVO | {"travel_time": "3 с"}, motor=own_motor(inertia="2e-5 кг·м²")
    ),
    "heavy limited rotor": lambda: solve(
        "rudder_servo",
        **SERVO | {"travel_time": "4 с"},
        motor=own_motor(inertia="2e-5 кг·м²"),
        protection="current_limit",
    ),
}


@pytest.mark.parametrize("name", SERVOS)
def test_a_servo_travels_from_rest_in_the_time_that_its_note_says(name):
    drive = SERVOS[name]()
    line, load = line_of(drive), servo_load(drive)
    path = drive["travel"].si * math.tau * ratio_of(drive) / drive["lead"].si
    time, _, _ = move(lambda w: line(w) - load, inertia_of(drive), lambda a, _: a >= path)
    assert drive["working_torque"].si == approx(load)
    assert line(drive["working_speed"].si) == approx(load)
    assert drive["real_travel_time"].si == approx(time, rel=3e-3)
    assert time <= drive["travel_time"].si


def test_a_heavy_rotor_fails_the_time_that_a_light_one_meets():
    pins = SERVO | {"teeth": [[20, 70]], "thread": "M6", "stop_gap": "8 мм"}
    assert solve("rudder_servo", **pins, motor=own_motor()).checks["travel_time"]
    slow = solve("rudder_servo", **pins, motor=own_motor(inertia="1e-4 кг·м²"))
    assert slow["rated_travel_time"].si < 1 < 2 < slow["real_travel_time"].si
    assert not slow.checks["travel_time"] and not slow.checks["overtravel"]


def test_a_moved_mass_adds_its_inertia():
    drive = solve("rudder_servo", **SERVO, transmission="ball_screw", load_mass="30 кг")
    radius = drive["lead"].si / (math.tau * ratio_of(drive))
    moved = 30 * radius**2 / drive["screw_efficiency"].si
    assert drive["reduced_inertia"].si == approx(inertia_of(drive) + moved)


def test_a_braked_carriage_stops_before_its_end_stop():
    drive = task("07-2")
    idle, stall = drive["motor_no_load_speed"].si, drive["motor_starting_torque"].si
    shorted = lambda speed: -stall * speed / idle  # noqa: E731
    _, angle, _ = move(shorted, inertia_of(drive), lambda _, w: w < 1e-4 * idle, idle)
    coast = (angle + 0.005 * idle) * drive["lead"].si / (math.tau * ratio_of(drive))
    assert drive["overtravel"].si == approx(coast, rel=2e-3)
    assert coast < drive["stop_gap"].si
    assert drive["stroke"].si == approx(2 * (0.025 + drive["stop_gap"].si))
    assert not task("07-2", stop_gap="1 мм", motor="ДПМ-20-Н1-08", teeth=[[20, 60]]).checks[
        "overtravel"
    ]


def settled(torque, inertia):
    return move(torque, inertia, lambda _, w: w and abs(torque(w)) < 1e-9, step=1e-4)[2]


@pytest.mark.parametrize(
    ("name", "result"), [("08-1", "period"), ("09-3", "slow_real_period"), ("10-1", "period")]
)
def test_a_timer_with_no_regulator_settles_at_its_period(name, result):
    drive = task(name)
    line, load, inertia = line_of(drive), drive["working_torque"].si, inertia_of(drive)
    turn = math.tau * ratio_of(drive)
    assert not drive["regulated"]
    assert drive[result].si == approx(turn / settled(lambda w: line(w) - load, inertia), rel=1e-5)
    # 10 % less voltage and 0,4 % less frequency under load; 0,4 % more with none.
    slowest = settled(lambda w: 0.81 * line(w / 0.996) - load, inertia)
    assert drive[f"{result}_most"].si == approx(turn / slowest, rel=1e-5)
    assert drive[f"{result}_least"].si == approx(turn / (1.004 * 3000 * RPM), rel=1e-5)
    wanted = drive["slow_period" if name.startswith("09") else "cycle_period"].si
    ends = turn / slowest, turn / (1.004 * 3000 * RPM)
    assert drive[f"{result}_worst_error"].si == approx(
        max(abs(t / wanted - 1) for t in ends), rel=2e-3
    )
    assert drive[f"{result}_error"].si == approx(abs(drive[result].si / wanted - 1))


def test_a_regulator_holds_the_period_at_the_lowest_voltage():
    drive = task("09-2")
    # ДПМ-20-Н1-08 stalls at 3,92 Н·мм and idles at 9000 об/хв.
    load, held, speed, lag = drive["working_torque"].si, drive["working_speed"].si, 0.0, 0.0
    for _ in range(40_000):
        lag = min(max(lag + (held - speed) / held * 2e-2, 0), 0.9)
        volts = min(max(lag + 5 * (held - speed) / held, 0), 0.9)
        speed += (3.92e-3 * (volts - speed / (9000 * RPM)) - load) / inertia_of(drive) * 1e-4
    assert drive["regulated"] and math.tau * ratio_of(drive) / speed == approx(120, rel=2e-3)
    low, high = 9000 * (0.9 - load / 3.92e-3), 9000 * 1.1
    assert drive["free_spread"].si == approx((high - low) / (high + low))
    assert drive["held_speed"].to("об/хв") == approx(9000 * (0.9 - 0.5))
    period = drive["slow_real_period"].si
    ends = drive["slow_real_period_least"].si, drive["slow_real_period_most"].si
    assert ends == approx((period / 1.01, period / 0.99))


def test_a_steady_supply_and_load_need_no_regulator():
    steady = {"supply_tolerance": "0 %", "load_variation": "0 %", "motor": own_motor()}
    drive = task("08-2", **steady)
    speed = 6000 * RPM * (1 - drive["working_torque"].si / 0.02)
    assert not drive["regulated"] and all(drive.checks.values())
    assert math.tau * ratio_of(drive) / speed == approx(12, rel=0.02)
    expected = drive["expected_speed"].si
    power = expected * 0.02 * (1 - expected / (6000 * RPM)) * drive["expected_efficiency"].si
    assert power == approx(0.6 * math.tau / 12)


@pytest.mark.parametrize("name", ["01-1", "02-1"])
def test_a_rudder_reaches_its_speed_in_time(name):
    drive = task(name)
    ratio, efficiency = ratio_of(drive), drive["efficiency"].si
    if name == "02-1":
        ratio *= math.tau * drive["lever"].si / drive["screw_lead"].si
        efficiency *= 0.95 * drive["screw_efficiency"].si
    load = (8 + drive["sensor_gain"].si * 0.003) / (ratio * efficiency)
    inertia = inertia_of(drive) + 0.0005 / (ratio**2 * efficiency)
    # ДГ-5ТА stalls at 22 Н·мм and gives its 5 Вт at 6000 об/хв.
    line = lambda speed: 0.022 - (0.022 - 5 / (6000 * RPM)) * speed / (6000 * RPM)  # noqa: E731
    time, _, _ = move(lambda w: line(w) - load, inertia, lambda _, w: w >= 0.2 * ratio, step=2e-6)
    assert drive["quickest_run_up"].si == approx(time, rel=2e-3)
    assert drive["run_up_torque"].si == approx(load + inertia * 0.2 * ratio / 0.2)
    top = settled(lambda w: line(w) - load, inertia)
    assert drive["output_speed"].si == approx(top / ratio, rel=1e-5)


@pytest.mark.parametrize("change", [{}, {"reversal_time": "0,3 с"}, {"motor_series": "ДПР"}])
def test_an_antenna_reverses_in_time(change):
    drive = task("11-1", **change)
    ratio, efficiency, speed = ratio_of(drive), drive["efficiency"].si, drive["working_speed"].si
    load, line = 1.3 / (ratio * efficiency), line_of(drive)
    inertia = inertia_of(drive) + 0.1 / (ratio**2 * efficiency)
    top = 1.01 * speed  # With the regulator's error.
    time, _, _ = move(lambda w: line(w) - load, inertia, lambda _, w: w >= top, -top, 2e-6)
    allowed = drive["reversal_time"].si
    assert drive["quickest_reversal"].si == approx(time, rel=2e-3) and time <= allowed
    assert drive["reversal_torque"].si == approx(load + inertia * 2 * top / allowed)
    assert drive["speed_error"].si == approx(1.01 * speed / ratio / math.radians(70) - 1)


def hardest_blow(drive, inertia, stiffness, pushing):
    """The most torque on a last shaft that is stopped dead through a spring."""
    ratio, speed, twist = ratio_of(drive), drive["motor_no_load_speed"].si, 0.0
    step = 1e-4 * ratio * math.sqrt(inertia / stiffness)
    while speed > 0:
        speed += (pushing(speed) - stiffness * twist / ratio) / inertia * step
        twist += speed / ratio * step
    return stiffness * twist


def test_a_blocked_carriage_gets_no_more_than_its_note_says():
    drive = task("07-2")
    radius = drive["lead"].si / math.tau
    stiffness = 200e3 * radius**2 / drive["screw_efficiency"].si
    real = hardest_blow(drive, inertia_of(drive), stiffness, line_of(drive))
    assert drive["protection"] == "none" and drive.checks["overload"]
    assert real <= drive["jam_torque"].si <= 1.4 * real
    blow = hardest_blow(drive, inertia_of(drive), stiffness, lambda _: 0)
    assert drive["jam_torque"].si == approx(blow + 3.92e-3 * ratio_of(drive), rel=2e-3)
    assert drive["jam_force"].si == approx(
        drive["jam_torque"].si * drive["screw_efficiency"].si / radius
    )


def test_a_clutch_keeps_a_jam_from_the_rudders_teeth():
    drive = task("01-1")
    (z1, z2), module = drive["teeth"][-1], drive["modules"][-1] / 1e3

    def bending(torque):
        return 1.3 * 2 * torque / (module * z2) * (3.47 + 13.2 / z1) / (10 * module**2)

    assert bending(0.022 * ratio_of(drive)) > 1000e6
    after = math.prod(z2 / z1 for z1, z2 in drive["teeth"][drive["clutch_shaft"] - 1 :])
    slipping = 1.25 * drive["clutch_slip_torque"].si * after
    assert (
        drive["protection"] == "clutch" and 8 < slipping < drive["jam_torque"].si < 1.5 * slipping
    )
    assert drive["jam_bending"].si == approx(bending(drive["jam_torque"].si))
    assert drive["jam_bending"].si < 780e6


def test_with_no_protection_allowed_the_parts_grow_or_the_check_fails():
    free, pinned = task("08-2"), task("08-2", protection="none", module="0,5 мм")
    assert free.checks["overload"] and not pinned.checks["overload"]
    assert pinned["jam_torque"].si > 3.92e-3 * ratio_of(pinned) > free["jam_torque"].si
