"""The teeth of a clockwork. Wheels are numbered from the regulator, the fastest shaft.

The barrel and the output sit on the last shaft and on an inner one; the slower is the last.
"""

import math

from mechgen.designs.clockwork.inputs import ClockworkInputs, Pairs
from mechgen.designs.clockwork.rounding import two_digits
from mechgen.methods.transmissions.gears.design import Layout
from mechgen.methods.transmissions.gears.teeth import (
    MOST_STAGES,
    STAGE_RATIO,
    Teeth,
    Window,
    find_teeth,
    ratio_of,
    stage_count,
)
from mechgen.sheet import NoDesignError
from mechgen.units import format_number
from mechgen.values import value_class

RATIO_SLACK = 1.03
# A gentler reduction is not worth a branch of its own.
LEAST_REDUCTION = 1.1
# The barrel's pair must reach past the barrel: with up to this many teeth, its module stays fine.
BARREL_PAIR_TEETH = 180
# A regulator's ratio above this is not sought exactly: that is slow, and seldom succeeds.
LONGEST_EXACT = 1e6


@value_class
class Plan:
    """With `step_up` the output is on the way from the barrel to the regulator."""

    layout: Layout
    step_up: bool

    @property
    def barrel(self) -> int:
        """How many pairs lie between the regulator and the barrel."""
        return self.layout.ends[self.step_up]

    @property
    def output(self) -> int:
        return self.layout.ends[not self.step_up]

    @property
    def pairs(self) -> int:
        return self.layout.ends[-1]

    @property
    def output_teeth(self) -> Teeth:
        """In the order that the motion goes, as the user writes them; so is `regulator_teeth`."""
        return _reversed(self.layout.parts[1]) if self.step_up else self.layout.parts[1]

    @property
    def regulator_teeth(self) -> Teeth:
        return _reversed(self.layout.parts[0])


@value_class
class Variant:
    """A candidate. `option` is the regulator's speed or size, and `reserve` a coefficient of
    torque above the usual one, where that is not enough. The winner has the reason `why`
    its barrel makes so many turns."""

    plan: Plan
    option: float
    reserve: float = 0
    why: str = ""


def plan_train(
    given: ClockworkInputs, to_output: float, output_turns: float, barrel_turns: float, share: float
) -> Plan:
    """`to_output` is the regulator's turns for one of the output; it is met within `share`."""
    too_many = NoDesignError(f"потрібно понад {MOST_STAGES} зубчастих пар")
    # From the slower of the barrel and the output; teeth for so long a train are slow to find.
    whole = to_output * max(output_turns / barrel_turns, 1)
    if not (given.teeth or given.regulator_teeth) and whole > STAGE_RATIO**MOST_STAGES:
        raise too_many
    if given.teeth:
        pinned = _whole(given.teeth)
        step_up = ratio_of(pinned) <= 1
        slow = _reversed(pinned) if step_up else pinned
    elif step_up := barrel_turns < LEAST_REDUCTION * output_turns:
        aim = max(two_digits(output_turns / barrel_turns, math.ceil), 1)
        slow = _teeth(given, Window(aim, aim, aim * RATIO_SLACK))
    else:
        aim = two_digits(barrel_turns / output_turns, math.floor)
        slow = _teeth(given, Window(aim, aim / RATIO_SLACK, aim))
    if len(slow) == 1 and not (given.teeth or given.pinion_teeth):
        times = max(BARREL_PAIR_TEETH // sum(slow[0]), 1)
        slow = (tuple(z * times for z in slow[0]),)
    rest = to_output if step_up else to_output / ratio_of(slow)
    if given.regulator_teeth:
        fast = _reversed(_whole(given.regulator_teeth))
    elif rest < 1 - share:
        raise NoDesignError("регулятор мав би обертатися повільніше за заводний барабан")
    else:
        fast = _teeth(given, Window.around(max(rest, 1), share), LONGEST_EXACT)
    plan = Plan(Layout((fast, slow)), step_up)
    if plan.pairs > MOST_STAGES:
        raise too_many
    if isinstance(given.module, tuple) and len(given.module) != plan.pairs:
        raise NoDesignError(f"модулів у списку module {len(given.module)}, а пар {plan.pairs}")
    return plan


def _teeth(given: ClockworkInputs, window: Window, exact_below: float = 100) -> Teeth:
    """The fewest pairs, as each takes a part of the energy; a round ratio is met exactly."""
    pinion = int(given.pinion_teeth) if given.pinion_teeth else None
    fewest = stage_count(window.aim, "error")
    plain = math.isclose(100 * window.aim, round(100 * window.aim), abs_tol=1e-7, rel_tol=0)
    exact = plain and window.aim < exact_below
    windows = [Window.around(window.aim, 0), window] if exact else [window]
    for stages in range(fewest, min(fewest + 2, MOST_STAGES)):
        for one in windows:
            if teeth := find_teeth(one, stages, "size", pinion):
                return teeth
    ratio = format_number(window.aim, 3)
    raise NoDesignError(f"передатного відношення {ratio} не дають {MOST_STAGES - 1} зубчастих пар")


def _whole(pairs: Pairs) -> Teeth:
    return tuple(tuple(map(int, pair)) for pair in pairs)


def _reversed(teeth: Teeth) -> Teeth:
    return tuple(pair[::-1] for pair in teeth[::-1])
