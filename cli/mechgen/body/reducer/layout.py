"""The choice among plans, and the lengths of the frame."""

import math
from dataclasses import replace

from mechgen.body.reducer.frame import Frame, frame_round
from mechgen.body.reducer.plan import Plan, plans, standing
from mechgen.body.reducer.ring import Ring, within_circle
from mechgen.body.reducer.spots import (
    Claims,
)
from mechgen.body.reducer.stack import Stack, stack_up
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import up
from mechgen.body.space import Point2

# Behind the motor, for its terminals and wires.
_TERMINALS = 4
_NEARLY, _SHORT_TRAIN = 1.03, 4


def laid_out(task: ReducerTask, claims: Claims) -> tuple[Plan, dict[int, Point2], Frame]:
    """The least bulky of the finalists, unless that is too large for the round housing."""
    found = plans(task, claims)
    left, bottom, right, top = found[0].box
    hopeless = found[0].lack or max(right - left, top - bottom) > task.largest_plate
    if not hopeless or not (ring := _ring(task, claims)):
        numbered = [(plan, _numbered(plan)) for plan in (found[:1] if found[0].lack else found)]
        options = [(plan, at, frame_round(task, claims, at)) for plan, at in numbered]
        # The stack is slow and changes little, so it only parts a short train's near equals.
        options.sort(key=lambda one: _area(one[2]))
        least = _area(options[0][2])
        options = [one for one in options if _area(one[2]) <= _NEARLY * least][:2]
        best = options[0]
        if options[1:] and len(task.meshes) <= _SHORT_TRAIN:
            best = min(options, key=lambda one: _bulk(task, claims, *one[1:]))
        if best[2].size[0] <= task.largest_plate or not (ring := _ring(task, claims)):
            return best
    plan = found[0]._replace(centres=ring.centres, lack=0)
    return plan, _numbered(plan), ring.frame


def _numbered(plan: Plan) -> dict[int, Point2]:
    places = enumerate(reversed(plan.centres), 1)
    return {number: (round(x, 3) + 0.0, round(y, 3) + 0.0) for number, (x, y) in places}


def _ring(task: ReducerTask, claims: Claims) -> Ring | None:
    if not task.largest_plate:
        return None
    spots = tuple(claims.spots[number] for number in range(1, task.last + 1))
    return within_circle(
        tuple(mesh.distance for mesh in task.meshes), spots, task.largest_plate / 2
    )


def _bay(task: ReducerTask) -> float:
    if not any(axle.bay for axle in task.axles):
        return 0.0
    return up(max(task.bay, task.motor.length + _TERMINALS if task.motor else 0), 1)


def stretched(task: ReducerTask, claims: Claims, stack: Stack) -> tuple[Stack, float]:
    """The stack and the bay, lengthened if the last shaft is to have a longer span."""
    support, bay = claims.supports[task.last], _bay(task)
    between = stack.height + (claims.thickness + bay if task.axles[-1].bay else 0)
    more = round(task.span - (between - 2 * support.inset + support.working_length), 3)
    if more <= 0 or support.kind == "sleeve":
        return stack, bay
    if task.axles[-1].bay:
        return stack, bay + more
    return replace(stack, height=stack.height + more), bay


def _area(frame: Frame) -> float:
    return standing(*frame.size) * math.prod(frame.size)


def _bulk(task: ReducerTask, claims: Claims, centres: dict[int, Point2], frame: Frame) -> float:
    behind = _bay(task) or (task.motor.length if task.motor else 0)
    return _area(frame) * (stack_up(task, claims, centres).height + 2 * claims.thickness + behind)
