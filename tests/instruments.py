"""What the tests of the instrument drives work out for themselves, from teeth and sizes."""

import math
import re
from fractions import Fraction

import pytest

from mechgen.problems import NoDesignError
from support import Solved, run


def designed(name, given):
    return Solved(run({"sections": [{"id": "s", "method": name, "given": given}]}))


def failed(drive):
    return {name for name, ok in drive.checks.items() if not ok}


def offered(name, given, key):
    """The value of `key` that the refusal of this task says is within reach."""
    with pytest.raises(NoDesignError, match=f"вимогу {key} ") as refusal:
        designed(name, given)
    return re.search(r"(?:досяжно|похибка —) (.*?)\.(?: |$)", str(refusal.value))[1]


def spread(draw, low, high, unit):
    return f"{low * (high / low) ** draw.random():.5f} {unit}"


def slowdowns(teeth):
    """From the first shaft to each one, exactly."""
    found = [Fraction(1)]
    for driver, driven in teeth:
        found.append(found[-1] * Fraction(driven, driver))
    return found


def wheel_inertia(teeth, modules):
    """Twice the kinetic energy of steel discs ten modules wide, with the first at 1 rad/s."""
    shafts, inertia = slowdowns(teeth), 0
    for k, (pair, module) in enumerate(zip(teeth, modules, strict=True)):
        for z, slowdown in zip(pair, shafts[k : k + 2], strict=True):
            radius = module * z / 2e3
            inertia += 7850 * math.pi * radius**2 * module / 100 * (radius / slowdown) ** 2 / 2
    return inertia


def twist_stiffness(drive, shaft):
    """Of half the span of a steel shaft."""
    polar = math.pi * drive[f"shaft{shaft}_diameter"].si ** 4 / 32
    return 81e9 * polar / (drive[f"shaft{shaft}_span"].si / 2)


def peak_of_a_blow(inertia, speed, stiffness, push):
    """The most torque in a spring that stops `inertia`, while `push(speed)` still drives it."""
    step = math.sqrt(inertia / stiffness) / 500
    angle = 0.0
    while speed > 0:
        speed += (push(speed) - stiffness * angle) / inertia * step
        angle += speed * step
    return stiffness * angle
