"""The rotary drives' own formulas, each from a balance of power, of energy or of lengths."""

from math import atan, hypot, pi, radians, sin, sqrt, tan, tau

import numpy as np
from pytest import approx

from course import task
from mechgen.catalog.switches import microswitch
from worked import Numbers, assert_worked

STEEL_SHEAR_MODULUS = 81e9
CLAMP = ("seat", "flange", "root", "bore", "friction", "reserve", "force", "tightening", "stress")


def test_an_antennas_cycle_against_its_sampled_motion():
    v = Numbers(task("11-1"))
    speed, turn_time = v.output_speed, v.reversal_time
    # Half a period: the speed changes evenly from −ω to ω, and then the sector is swept.
    half = turn_time + v.sector / speed
    times = np.linspace(0, half, 100_001)
    speeds = np.interp(times, [0, turn_time], [-speed, speed])
    torques = np.where(times < turn_time, v.reversal_torque, v.reduced_torque)
    expected = {
        "sweep_time": half - turn_time,
        "sweep_period": 2 * half,
        "overrun": -np.cumsum(speeds * times[1]).min(),
        "heating_torque": np.sqrt(np.mean(torques**2)),
    }
    assert_worked(v, expected, rel=1e-3)


def test_an_antennas_torques_and_its_regulated_motor():
    v = Numbers(task("11-1"))
    stall, idle = v.motor_starting_torque, v.motor_no_load_speed
    # A DC motor's stall torque and idle speed both go with the voltage.
    low = 1 - v.supply_tolerance
    lowest_line = [0, low * stall], [low * idle, 0]
    motor_braking = 2 * v.fastest_held / v.reversal_time
    # This motor's rated point is below that line; a lower voltage shifts a line in parallel.
    points = np.array([v.motor_rated_speed, idle]) - v.supply_tolerance * idle
    through_rated = np.polyfit(points, [v.usable_torque, 0], 1)
    inertia = v.motor_inertia + v.gear_inertia + v.load_inertia / v.ratio**2 / v.efficiency
    middle = (v.fastest_speed + v.slowest_speed) / 2
    expected = {
        "required_speed": radians(70),
        "peak_torque": 1.3 + 0.1 * radians(140) / 0.07,
        "load_power": v.peak_torque * radians(70),
        "motor_power": v.motor_rated_torque * v.motor_rated_speed,
        "held_speed": np.interp(v.usable_torque, *lowest_line),
        "lowest_torque": np.polyval(through_rated, v.fastest_held),
        "least_power": v.reserve * v.load_power,
        "reliability_switchings": 2000 * 3600 / v.sweep_period,
        "slowest_speed": np.interp(v.working_torque, *lowest_line),
        "free_spread": v.fastest_speed / middle - 1,
        "slowest_held": v.set_speed - v.set_speed * v.regulator_tolerance,
        "fastest_held": v.set_speed + v.set_speed * v.regulator_tolerance,
        "required_ratio": v.set_speed / radians(70),
        "efficiency": v.peak_torque * v.output_speed / (v.torque1 * v.working_speed),
        "required_torque": v.torque1 * v.reserve,
        "required_power": v.required_torque * v.set_speed,
        "reduced_torque": 1.3 * v.output_speed / v.efficiency / v.working_speed,
        "reduced_inertia": inertia,
        "reversal_torque": v.reduced_torque + inertia * motor_braking,
        "current_limit": v.torque_limit / (v.usable_torque / v.motor_current),
        "fastest": radians(70) * (1 + v.speed_tolerance),
        "speed_error": v.fastest_held / v.ratio / radians(70) - 1,
    }
    assert_worked(v, expected)


def test_a_geared_rudder():
    v = Numbers(task("01-1"))
    sector, pinion = v.sensor_teeth
    module = v.sensor_module
    expected = {
        "required_speed": 0.2,
        "static_torque": 8 + v.sensor_torque * v.sensor_gain,
        "peak_torque": v.static_torque + 0.0005 * 0.2 / v.run_up_time,
        "usable_torque": v.motor_rated_power / v.motor_rated_speed,
        "swing_time": radians(40) * v.ratio / v.working_speed,
        "needed_speed": 0.2 * v.ratio,
        # The time that the stall torque would take to reach the idle speed.
        "time_constant": v.motor_no_load_speed / (v.motor_starting_torque / v.reduced_inertia),
        "max_sensor_ratio": v.sensor_angle / radians(40),
        "sensor_turn": radians(40) * sector / pinion,
        "sensor_stop_turn": 2 * v.stop_angle * sector / pinion,
        "sensor_radius": module * sector / 2 + module,
        "sensor_root": module * sector - 2 * 1.25 * module,
        # A stop is 1° past the rudder's travel.
        "stop_angle": radians(21),
        "sector_angle": v.sector_teeth * tau / v.teeth[-1][1],
        "required_diameter": 2 * v.extent + 2 * v.wall,
    }
    assert_worked(v, expected)


def test_a_jam_puts_the_kinetic_energy_into_the_last_shaft():
    v = Numbers(task("01-1"))
    last, top = len(v.teeth) + 1, v.motor_no_load_speed
    speeds = top / np.cumprod([1, *(driven / driver for driver, driven in v.teeth)])
    energies = [v[f"shaft{n}_inertia"] * speed**2 / 2 for n, speed in enumerate(speeds, 1)]
    # The clutch frees only the driven wheel of its own shaft.
    behind = v.after_clutch_inertia * top**2 / 2
    assert sum(energies[v.clutch_shaft :]) < behind < sum(energies[v.clutch_shaft - 1 :])
    polar = pi * v[f"shaft{last}_diameter"] ** 4 / 32
    stiffness = STEEL_SHEAR_MODULUS * polar / (v[f"shaft{last}_span"] / 2)
    blow = sqrt(2 * stiffness * (v.motor_inertia * top**2 / 2 + sum(energies)))
    held = v.clutch_scatter * v.clutch_slip_torque * speeds[v.clutch_shaft - 1] / speeds[-1]
    expected = {
        "jam_stiffness": stiffness,
        "blow_torque": blow,
        "free_jam_torque": v.motor_starting_torque * top / speeds[-1] + blow,
        "jam_torque": held + sqrt(2 * stiffness * behind),
        "slip_motor_torque": v.torque1 * v.clutch_reserve,
        "least_slip_torque": 0.8 * v.clutch_slip_torque,
    }
    assert_worked(v, expected)


def test_a_clutch_that_may_slip_in_work_is_warned_of():
    def warned(reserve):
        warnings = task("04-1", clutch_reserve=reserve).calculation.warnings
        return any("За найменшого тертя" in str(warning) for warning in warnings)

    assert warned(1.2)
    assert not warned(1.3)


def test_a_sensors_pair_reaches_as_far_as_its_place_in_the_housing_puts_it():
    drive = task("01-1")
    v = Numbers(drive)
    rudder = hypot(*drive["shaft_places"][-1]) / 1000
    sector, pinion = v.sensor_teeth
    to_pinions_rim = v.sensor_module * (sector / 2 + pinion + 1)
    assert abs(v.sensor_radius - rudder) < v.sensor_reach <= rudder + to_pinions_rim
    assert v.sensor_reach <= v.extent


def test_a_rudder_behind_a_screw_and_a_slotted_lever():
    v = Numbers(task("02-1"))
    nut_speed = v.working_speed / v.ratio / tau * v.screw_lead
    jammed = v.jam_torque / v[f"torque{len(v.teeth) + 1}"]

    def angle(shift):
        return atan(shift / v.lever)

    def rudder_speed(shift):
        return (angle(shift + 1e-8) - angle(shift - 1e-8)) / 2e-8 * nut_speed

    assert angle(v.nut_travel) == approx(radians(20))
    expected = {
        "output_speed": rudder_speed(0),
        "end_speed": rudder_speed(v.nut_travel),
        "required_speed": v.working_speed / v.ratio * 0.2 / rudder_speed(0),
        "total_ratio": v.working_speed / rudder_speed(0),
        "swing_time": 2 * v.nut_travel / nut_speed,
        "nut_force": v.peak_torque * rudder_speed(0) / nut_speed / v.lever_efficiency,
        "total_efficiency": v.efficiency * v.screw_efficiency * v.lever_efficiency,
        "screw_length": 2 * v.nut_travel + v.screw_nut_height,
        # In pure torsion the equivalent stress is twice the shear.
        "rudder_min_diameter": (16 * v.peak_torque / (pi * v.allowable_shaft_stress / 2))
        ** (1 / 3),
        "jam_force": v.nut_force * jammed,
        "jam_nut_stress": v.screw_nut_shear_stress * jammed,
        "jam_screw_stress": v.screw_screw_stress * jammed,
        "jam_rudder_stress": 2 * v.fork_torque / v.rudder_key_section_modulus,
        "fork_torque": v.jam_force * nut_speed / rudder_speed(v.nut_travel),
        "rudder_error": angle(v.probable_error / tau * v.screw_lead + v.lever_play),
    }
    assert_worked(v, expected, rel=1e-4)


def round_bar_stress(moment, diameter):
    return moment * (diameter / 2) / (pi * diameter**4 / 64)


def test_a_sectors_blow_on_its_stop():
    v = Numbers(task("01-1"))
    force, plate, pin = v.jam_torque / v.stop_radius, v.stop_plate, v.stop_diameter
    # The hole takes the force evenly, and its moment about the plate's middle linearly.
    tilting = force * (v.stop_arm + plate / 2) / (pin * plate**2 / 6)
    chord = 2 * (v.stop_boss / 2) * sin(v.stop_half_angle)
    expected = {
        "stop_force": force,
        "stop_stress": round_bar_stress(force * v.stop_arm, pin),
        "stop_pressure": force / (pin * plate) + tilting,
        "stop_neck_stress": v.jam_torque / (v.stop_width * chord**2 / 6),
    }
    assert_worked(v, expected)


def test_a_forked_lever_jammed_at_the_end_of_its_swing():
    v = Numbers(task("02-1"))
    reach = hypot(v.lever, v.nut_travel)
    normal = v.fork_torque / reach
    sideways = sqrt(normal**2 - v.jam_force**2)
    # Each of two trunnions, prongs and bearings takes half.
    half = normal / 2
    expected = {
        "fork_pressure": v.peak_torque / v.lever / 2 / (v.fork_trunnion * v.fork_thickness),
        "fork_normal": normal,
        "fork_trunnion_stress": round_bar_stress(half * v.fork_overhang, v.fork_trunnion),
        "fork_lever_stress": half
        * (reach - v.fork_floor)
        / (v.fork_thickness * v.fork_prong**2 / 6),
        "fork_guide_stress": round_bar_stress(sideways / 2 * v.fork_chamber / 2, v.fork_guide),
        "fork_key_stress": v.lever_key_crushing_stress * v.fork_torque / v.peak_torque,
        "fork_seat_stress": hypot(half * v.fork_span / 2, v.fork_torque)
        / (v.lever_key_section_modulus - pi * v.fork_seat**3 / 32),
        "fork_bearing_load": half,
    }
    assert_worked(v, expected)


def test_a_cam_switch_on_an_induction_motor():
    v = Numbers(task("08-1"))
    slip = 1 - v.motor_rated_speed / (50 * tau)

    def speed(torque, voltage=1, frequency=1):
        """The slip goes with the torque, and against the voltage squared."""
        return 50 * tau * frequency * (1 - slip * torque / v.usable_torque / voltage**2)

    low = 1 - v.supply_tolerance, 1 - v.frequency_tolerance
    high = 1 + v.supply_tolerance, 1 + v.frequency_tolerance
    slowest = speed(v.torque1, *low)
    fastest = speed(v.torque1 * (1 - v.load_variation), *high)
    shortest, period, longest = (
        tau * v.ratio / one for one in (fastest, speed(v.torque1), slowest)
    )
    expected = {
        "required_speed": tau / 10,
        "motor_starting_torque": 2 * v.usable_torque,
        "expected_speed": speed(0.5 * tau / 10 / v.expected_efficiency / v.expected_speed),
        "slowest_speed": slowest,
        "fastest_speed": fastest,
        "period": period,
        "period_least": shortest,
        "period_most": longest,
        "period_error": abs(period / 10 - 1),
        "period_worst_error": max(longest / 10 - 1, 1 - shortest / 10),
        "timing_error": v.probable_error / v.output_speed,
    }
    assert_worked(v, expected)


def test_a_timers_scales_and_its_share_of_a_pinned_ratio():
    v = Numbers(task("09-1", ratio=3800))
    # The fast shaft turns in 4 с past 40 divisions, and the slow one in 80 с.
    expected = {
        "fast_required_speed": tau / 4,
        "first_ratio": 3800 / 20,
        "fast_division_value": 0.1,
        "fast_division_angle": radians(9),
        "fast_min_diameter": 2 * v.min_division / radians(9),
        "fast_division_length": v.fast_diameter / 2 * radians(9),
    }
    assert_worked(v, expected)


def test_the_reading_of_two_scales():
    v = Numbers(task("10-1"))
    expected = {
        "required_speed": tau / 10,
        "fine_required_speed": tau / 10 * v.scale_ratio,
        "output_torque": 0.6 + v.sensor_torque,
        "reading_error": v.probable_error / tau * v.scale_ratio * v.fine_divisions,
        "sensor_time": v.sensor_angle / v.required_speed,
    }
    assert_worked(v, expected)


def test_a_cams_follower_and_the_clamp_of_its_sleeve():
    v = Numbers(task("08-1"))
    side, friction = v.cam_force * tan(v.cam_pressure_angle), v.follower_friction

    def on_the_guide(force, beyond):
        """The sum of the reactions at the guide's two ends to a side force that far past one."""
        far = force * beyond / v.follower_guide
        return far + (force + far)

    normal, button = hypot(v.cam_force, side), v.follower_button_force
    slope = tan(v.follower_ramp_angle)
    expected = {
        "follower_loss": friction * on_the_guide(side, v.follower_overhang) / v.cam_force,
        "follower_stress": side * v.follower_overhang / (pi * v.follower_stem**3 / 32),
        "follower_axle_pressure": normal / v.follower_axle / v.cam_width,
        "follower_axle_stress": normal / 2 / (pi * v.follower_axle**2 / 4),
        "follower_button_travel": min(
            v.cam_lift * slope, microswitch(v.follower_switch).overtravel / 1000
        )
        / 2,
        "follower_preload": v.follower_spring_rate
        * (v.follower_spring_actual_deflection - v.cam_lift),
        "follower_drag": friction * (button + on_the_guide(button, v.follower_button_arm)),
        "follower_own_force": v.follower_spring_force
        + button * (slope + friction) / (1 - friction * slope),
    }
    assert_worked(v, expected)
    clamp = {name: v[f"clamp{len(v.teeth) + 1}_{name}"] for name in CLAMP}
    rubbing_radius = (clamp["flange"] / 2 + clamp["seat"] / 2) / 2
    section = pi * (clamp["root"] / 2) ** 2 - pi * (clamp["bore"] / 2) ** 2
    assert clamp["force"] * clamp["friction"] * rubbing_radius == approx(
        v.jam_torque * clamp["reserve"]
    )
    # The usual rules for a dry thread: T = 0,2·F·d, and 30 % more stress for the twist.
    assert clamp["tightening"] == approx(clamp["force"] * clamp["seat"] / 5)
    assert clamp["stress"] == approx(1.3 * clamp["force"] / section)
