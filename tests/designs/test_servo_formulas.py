"""The servo's own formulas, each from a balance of power, of energy or of lengths."""

from math import pi, prod, sqrt, tau

import numpy as np
import yaml
from pytest import approx

from course import design_of, task
from mechgen.resources import SPECS
from worked import Numbers, assert_worked

STEEL_SHEAR_MODULUS = 81e9


def test_the_choice_of_a_motor_and_of_the_ratio():
    v = Numbers(task("03-1"))
    radius = v.rack_pinion_diameter / 2
    # 20 Н over 40 мм in 2 с.
    turning, torque = 0.02 / radius, 20 * radius / v.pinion_efficiency
    expected = {
        "lead": tau * radius,
        "pinion_efficiency": v.drive_efficiency / v.guide_factor,
        "useful_power": 0.4,
        "expected_total_efficiency": v.pinion_efficiency * v.expected_efficiency,
        "required_power": torque * turning / v.expected_efficiency,
        "required_pinion_speed": turning,
        "required_torque": torque,
        "max_ratio": v.motor_rated_speed / turning,
        "min_ratio": torque / v.expected_efficiency / v.usable_torque,
        # The fitted law: 0,124 г·см² times the fifth power of the diameter in centimetres.
        "motor_inertia": 0.124e-7 * (100 * v.motor_diameter) ** 5,
    }
    assert_worked(v, expected)


def test_the_forces_and_speeds_of_a_rack():
    v = Numbers(task("03-1"))
    radius, pairs = v.rack_pinion_diameter / 2, len(v.teeth)
    per_radian = radius / prod(driven / driver for driver, driven in v.teeth)
    torque = 20 * radius / v.pinion_efficiency
    expected = {f"working_torque{pairs + 1}": torque}
    for shaft, (driver, driven) in reversed(list(enumerate(v.teeth, 1))):
        torque = (torque + v.bearing_torque) * driver / driven / v.mesh_efficiency
        expected["working_torque" if shaft == 1 else f"working_torque{shaft}"] = torque
    passed = v.pinion_efficiency * v.mesh_efficiency**pairs
    thrust = v.pinion_torque / radius * v.pinion_efficiency
    top = v.motor_no_load_speed * per_radian
    # With its winding shorted the motor slows down exponentially.
    times = np.linspace(0, 20 * v.time_constant, 20_001)
    braking = np.trapezoid(top * np.exp(-times / v.time_constant), times)
    expected |= {
        "output_thrust": thrust,
        "transmission_efficiency": passed,
        "friction_torque": v.usable_torque - v.usable_torque * passed,
        "efficiency": thrust * per_radian / v.usable_torque,
        "output_power": thrust * v.motor_rated_speed * per_radian,
        "output_speed": v.working_speed * per_radian,
        "loaded_travel_time": 0.04 / (v.working_speed * per_radian),
        "top_speed": top / radius,
        "top_carriage_speed": top,
        "overtravel": top * v.switch_delay + braking,
        "stroke": 0.08 + 2 * v.stop_gap,
    }
    assert_worked(v, expected)


def test_the_teeth_and_the_errors_of_a_rack():
    v = Numbers(task("03-1"))
    radius, last = v.rack_pinion_diameter / 2, len(v.teeth) + 1
    jammed = v.jam_torque / v.clutch_slip_torque
    polar = pi * v[f"shaft{last}_diameter"] ** 4 / 32
    twist = v.pinion_torque * v[f"shaft{last}_span"] / (STEEL_SHEAR_MODULUS * polar)
    angle = 0
    for pair, (driver, driven) in enumerate(v.teeth, 1):
        angle = angle * driver / driven + v[f"pair_error{pair}"] / (v[f"d{2 * pair}"] / 2)
    expected = {
        "drive_load": v.clutch_slip_torque / radius,
        "peak_force": v.clutch_slip_torque / radius * v.pinion_efficiency,
        "jam_force": v.peak_force * jammed,
        "jam_rack_force": v.jam_torque / radius,
        "jam_rack_bending": v.rack_bending_stress * jammed,
        "jam_rack_contact": v.rack_contact_stress * sqrt(jammed),
        "rack_error": v.rack_play + v.rack_pinion_tolerance + v.rack_tolerance,
        "pinion_angle_error": angle,
        "kinematic_position_error": angle * radius + v.rack_error,
        "wind_up": twist * radius,
        "sensor_limit": 0.125e-3,
    }
    assert_worked(v, expected)


def test_a_ball_screw_under_pulse_control():
    change = {"transmission": "ball_screw", "clutch": "none", "control": "pulse"}
    v = Numbers(task("04-1", **change, load_mass="1 кг"))
    per_radian, step = v.lead / tau, v.lead / v.marks
    # A twist of one radian stretches the cable by `per_radian`.
    stiffness = v.jam_stiffness * per_radian * per_radian / v.screw_efficiency
    expected = {
        "load_inertia": (v.output_speed / v.working_speed) ** 2 / v.screw_efficiency,
        "drive_load": v.screw_torque / per_radian * v.drive_efficiency,
        "jam_drive_load": v.jam_torque / per_radian * v.drive_efficiency,
        "jam_buckling_load": 1.6 * v.ball_buckling_load,
        "turning_stiffness": stiffness,
        "screw_length": v.stroke + 4 * v.ball_diameter,
        "loose_position_error": v.kinematic_position_error + v.shaft_play,
        "actual_step": step,
        "pulses": 0.02 / step,
        "required_pulse_rate": 0.02 / step,
        "max_pulse_rate": v.working_speed / v.ratio / tau * v.marks,
    }
    assert_worked(v, expected)


def test_a_start_at_a_limited_current_against_its_integrated_motion():
    v = Numbers(task("06-1", protection="current_limit"))
    stall, idle, load = v.motor_starting_torque, v.motor_no_load_speed, v.working_torque
    tick = v.time_constant / 2000
    time = speed = angle = knee = 0
    while time < v.knee_time + 12 * v.time_constant:
        on_line = stall * (1 - speed / idle)
        knee = time if on_line > v.torque_limit else knee
        speed += (min(on_line, v.torque_limit) - load) / v.reduced_inertia * tick
        time, angle = time + tick, angle + speed * tick
    assert_worked(v, {"knee_time": knee, "run_up_lag": time - angle / speed}, rel=2e-3)


def test_the_manuals_two_points():
    spec = yaml.safe_load((SPECS / "rudder_servo.yaml").read_text(encoding="utf-8"))
    v = Numbers(design_of("rudder_servo", spec["sections"][0]["given"]))
    # 3,5 turns of the motor move the carriage by 1 мм.
    per_radian = 0.001 / 3.5 / tau
    idle_speed = v.motor_no_load_speed * per_radian
    assert v.idle_travel_time == approx(0.02 / idle_speed + v.time_constant)
    # The thrust falls along a straight line from the start to the rated point.
    share = (v.output_thrust - v.timely_thrust) / (v.output_thrust - v.rated_thrust)
    speed = share * v.motor_rated_speed * per_radian
    assert 0.02 / speed + v.time_constant == approx(1)


def test_a_travel_that_ends_before_the_run_up_does():
    v = Numbers(task("06-1"))
    tick, speed, angle = v.real_travel_time / 20_000, 0, 0
    for _ in range(20_000):
        torque = v.motor_starting_torque * (1 - speed / v.motor_no_load_speed)
        speed += (torque - v.working_torque) / v.reduced_inertia * tick
        angle += speed * tick
    assert angle / v.ratio / tau * v.lead == approx(0.02, rel=1e-3)
