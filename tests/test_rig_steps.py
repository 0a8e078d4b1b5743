"""Every formula that a rig's spec adds to the methods, worked again in plain SI numbers.

`si` holds the results of the methods, which have tests of their own.
"""

from math import cos, hypot, pi, radians, tan

import pytest
from pytest import approx

from mechgen.formula import Var
from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from mechgen.spec.own_entries import Computation
from mechgen.spec.run import calculate

G, RPM = 9.81, pi / 30


def friction_rig(si):
    inertia, pull = si["rotor.inertia"], 0.75 * 0.0087
    # Decelerations: from two speeds, and from 14 turns in 740 с.
    partial, full = 0.02 / 60, 2 * 14 * 2 * pi / 740**2
    fastest = 125 * radians(22.5)
    return {
        "compared.spread": partial / full - 1,
        "compared.fit_spread": si["fitted.deceleration"] / full - 1,
        "loading.torque": pull,
        "loading.power": pull * 20 * RPM / 0.98,
        "loading.start_time": 20 * RPM / (pull / inertia - full),
        "gearing.motor_speed": 100 * RPM,
        "spin.top_speed": fastest,
        "spin.top_power": 0.00588 * fastest / 0.8,
        "spring.mass": 7800 * pi * 0.0004**2 * si["spring.wire_length"],
        "carried.mass": 10 + si["rotor.mass"],
        "carried.inertia": 0.15 + inertia + si["rotor.mass"] * 0.0144,
        "magnet.F_max": 15.75,
        "magnet.I": 1 / 3,
    }


def coaxiality_rig(si):
    mass, thinner = 24 + 1.7 + 72.87, 17.2 + 1.5 + 63.42
    end, seat = si["reducer.end_diameter"], si["reducer.seat_diameter"]
    step = radians(18) * 0.98 * 80 / (60.3 * 10 * si["belt.actual_ratio"])
    pull = si["rollers.tangential_force"] * thinner / mass
    pipe_torque = si["rollers.tangential_force"] * 0.0603 / 2
    motor_torque = pipe_torque * 80 / (60.3 * 10 * 0.95 * 0.94 * 0.85)
    return {
        "pipe.support_load": 1.035 * mass * G / 2,
        "drive.reducer_torque": 1.25 * motor_torque,
        "drive.belt_torque": 1.25 * pipe_torque * 80 / (60.3 * 0.94 * 0.85),
        # All the pipe's mass moves as the rollers' rims do: 40 мм over 10 for a radian.
        "motor.inertia": mass * 0.004**2,
        "motor.start_torque": motor_torque + mass * 0.004**2 * 210 * RPM / 0.5 / 0.759,
        "motor.pulley_speed": 21 * RPM,
        # The belts pull at the middle of a pulley 40 мм wide.
        "housing.end_stress": hypot(si["belt.shaft_load"] * 0.02, si["reducer.output_torque"])
        / (pi * (end / 2) ** 3 / 4),
        "housing.d_у": end + 0.006,
        "housing.d_г": end + 0.010,
        "housing.d_б": seat + 0.006,
        "housing.l_к": 1.5 * end,
        "housing.l_у": 0.8 * seat,
        "housing.l_г": 0.4 * seat,
        "housing.l_ц": 0.15 * (end + 0.006),
        "housing.h_м": 0.072 / 4,
        "indexing.true_step": step,
        "indexing.positions": 2 * pi / step,
        "small_pipe.mass": thinner,
        "small_pipe.pull": pull,
        "small_pipe.torque": pull * 0.025,
        "small_pipe.ratio": 10 * 50 / 80,
        # The rollers are the same, so the motor's torque goes with the pull alone.
        "small_pipe.motor_torque": motor_torque * thinner / mass,
        "small_pipe.step": radians(2.88),
        # The wire whose section modulus carries 10 Н on an arm of 7 мм at 500 МПа.
        "probe_spring.least_wire": (16 * 42 / 37 * 10 * 0.007 / (pi * 500e6)) ** (1 / 3),
        "geometry.Delta_0": 15e-6 * tan(radians(0.1)),
        "geometry.Delta_к": 100e-6 * (1 - cos(step / 2)),
        "cycle.cycle_time": 2 * pi / step * (1 / 70 + 0.65),
        "calibration.gain": 100e-6,
        # A tube's own inertia is m·(R² + r²)/2, and 6,94 кг/м of steel leave r² = R² − 283,2 мм².
        "response.growth": 2**2 / (30.15**2 - 283.2 / 2),
        "response.unbalance": mass * G * 0.002,
    }


def clearance_rig(si):
    springs = si["head_spring.force"] + si["table_spring.force"]
    force, pressure_error = si["reducer.spring_force"], 0.4e6 * si["pressure.error"]
    wheel_torque = si["screw.torque"] + 0.01 * force * 0.0125
    torque = wheel_torque * (1 + 0.69 * (60 / 194) ** 3)
    # The wheel has 60/16 of the worm's diameter.
    worm_radius = (31250e6 * torque / (3.75 * si["worm.allowable_contact"]) ** 2) ** (1 / 3)
    pulses = 156  # 50 steps of the motor times 53/17
    rubbing = 0.1e-6 * 0.05 * (2 * si["gauge.force"] + si["reverse.force"])
    return {
        "clamp.F_зат": 2 * springs,
        "turning.u": 53 / 17,
        "turning.M_оп": 0.02 * 0.05 * (300 + si["lifter.weight"]),
        "stepper.N_ім": pulses,
        "stepper.t_пов": pulses / 200,
        "train.h": 0.002 + 0.0025,
        # Twelve turns, each 1 мм deep, carry 5 МПа.
        "screw.d_min": force / (12 * pi * 0.001 * 5e6),
        "screw.M_у": 0.01 * force * 0.0125,
        "worm.h": 0.001 + 0.0012,
        "worm.s": pi * 0.0005,
        "worm.a_min": 4.75 * worm_radius,
        "worm.P_дв": 1.5 * wheel_torque * 15 * RPM / si["worm.efficiency"],
        "pressure.dF_1": pressure_error * pi * 0.0225**2,
        "pressure.dF_2": pressure_error * pi * 0.03**2,
        "accuracy.friction": rubbing,
        "accuracy.total": si["accuracy.root_sum_square"] + rubbing,
        "accuracy.give": 30e-6,
        "cycle.t_Sigma": 10 + 4 * si["timer.max_pulse"] + pulses / 200,
    }


@pytest.mark.parametrize("worked", [friction_rig, coaxiality_rig, clearance_rig])
def test_every_own_formula_of_a_rig(worked):
    spec = load_spec(SPECS / f"{worked.__name__}.yaml")
    si = {key: var.si for key, var in calculate(spec).values.items() if isinstance(var, Var)}
    own = [
        f"{section.id}.{step.name}"
        for section in spec.walk()
        for step in section.entries
        if isinstance(step, Computation) and step.kind != "check"
    ]
    assert {key: si[key] for key in own} == approx(worked(si), rel=1e-3)
