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
    inertia, pull = si["rotor.inertia"], 0.5 * 1.5 * 0.01
    # The deceleration from 17 turns in 102 с.
    slowing = 2 * 17 * 2 * pi / 102**2
    return {
        "loading.torque": pull,
        "loading.start_time": 20 * RPM / (pull / inertia - slowing),
        "carried.mass": 10 + si["rotor.mass"],
        "carried.inertia": 0.15 + inertia + si["rotor.mass"] * 0.0144,
        "magnet.F_max": 1.1 * (5 + 81e9 * 0.0008**4 / (8 * 0.0067**3 * 8.5) * 0.006) + 1.5,
        "magnet.I": 1 / 3,
    }


def coaxiality_rig(si):
    mass, end = 24 + 1.7 + 72.87, si["reducer.end_diameter"]
    # The belt loses a hundredth of the motion, and the rubber a fiftieth.
    step = radians(18) / 10 * 0.99 * 0.98 * 80 / 60.3
    pipe_torque = si["rollers.tangential_force"] * 0.0603 / 2
    motor_torque = pipe_torque * 80 / (60.3 * 10 * 0.95 * 0.94 * 0.85)
    sizes, stepping = 30e-6 * tan(radians(0.1)), 100e-6 * (1 - cos(step / 2))
    return {
        "pipe.support_load": 1.035 * mass * G / 2,
        "pipe.inertia": mass * 0.03015**2,
        "rollers.offset": pipe_torque / (mass * G),
        # All the pipe's mass moves as the rollers' rims do: 40 мм over 10 for a radian.
        "start.torque": motor_torque + mass * 0.004**2 * 150 * RPM / 0.5 / 0.759,
        # The belts pull at the middle of a pulley 40 мм wide.
        "pulley_key.end_stress": hypot(si["belt.shaft_load"] * 0.02, si["reducer.output_torque"])
        / (pi * (end / 2) ** 3 / 4),
        "indexing.true_step": step,
        "indexing.positions": 2 * pi / step,
        # A step rolls the same length of any pipe's circumference.
        "indexing.fewest": pi * 0.05 / (step * 0.03015),
        "errors.sizes": sizes,
        "errors.stepping": stepping,
        "errors.channel": 4e-6 + sizes + stepping,
        "errors.rest": 6e-6 - sizes - stepping,
        "cycle.cycle_time": 2 * pi / step * (0.02 + 0.65),
        "calibration.gain": 100e-6,
    }


def clearance_rig(si):
    piston = (si["head.mass_3"] + 0.1) * G
    gauge_spring = 1.1 * piston + 81e9 * 0.0035**4 / (8 * 0.04**3 * 3.5) * 0.01
    gauge, reverse = gauge_spring + 150 - piston, 300 + si["lifter.weight"]
    areas = pi * 0.0225**2, pi * 0.03**2
    forces = hypot(*(0.1e-6 * 0.4e6 * si["pressure.error"] * area for area in areas))
    rubbing, reading = 0.1e-6 * 0.05 * (2 * gauge + reverse), si["timer.displacement_error"]
    # A quarter of a turn of the table, at a turn a second of the motor.
    turning = 53 / 17 / 4
    return {
        "gauge.force": gauge,
        "gauge.area": areas[0],
        "gauge.pressure": gauge / areas[0],
        "turning.M_оп": 0.02 * 0.05 * reverse,
        "stepper.t_пов": turning,
        "screw.M_у": 0.01 * si["reducer.spring_force"] * 0.0125,
        "accuracy.forces": forces,
        "accuracy.friction": rubbing,
        "accuracy.total": hypot(reading, reading, forces) + rubbing,
        "cycle.t_Sigma": 10 + turning,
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
