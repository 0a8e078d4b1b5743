"""Gears made and put on their shafts, with their teeth turned into mesh."""

from dataclasses import replace
from functools import lru_cache

from mechgen.body.clutch import fit_clutch
from mechgen.body.hubs import Hub, hubbed, lightened
from mechgen.body.materials import Material
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Part, Toothing
from mechgen.body.reducer.gears import Gear
from mechgen.body.reducer.stack import AXIAL_GAP, Stack
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rounding import down
from mechgen.body.shafts import Shaft
from mechgen.body.space import Point2, heading
from mechgen.body.supports import Held
from mechgen.body.turned import Step, toothed
from mechgen.body.workshop import Workshop

# No step of a shaft is left shorter than this beside a collar.
_SLIVER = 0.8


def toothing_of(task: ReducerTask, gear: Gear, gears: tuple[Gear, ...]) -> Toothing:
    mate = next(one for one in gears if one is not gear and gear.meshes[0] in one.meshes)
    return Toothing(gear.teeth, task.accuracy, mate.key)


def fit_gear(shop: Workshop, task: ReducerTask, stack: Stack, gear: Gear, held: Held) -> None:
    shaft, axle = shop.shafts[gear.shaft], task.numbered_axles[gear.shaft]
    middle, side = stack.gears[gear]
    rim = toothed(toothing_of(task, gear, tuple(stack.gears)), gear.width)
    if gear.seating == "cut":
        shaft.lay(middle - gear.width / 2, rim)
    elif gear.hub:
        name = "Колесо зубчасте" if gear.driven else "Шестерня"
        part = _wheel(name, task.material, task.hardness, rim, gear.teeth, gear.hub)
        face = middle - side * gear.width / 2
        shop.pin_on(shaft, gear.key, part, face, gear.width, gear.hub, side, gear.label)
        _add_collar(shaft, task, stack, gear, held)
    else:
        assert axle.clutch
        # A pinion above the clutch bars the way from that end.
        alone = sum(one.shaft == gear.shaft for one in stack.gears) == 1
        fit_clutch(
            shop,
            shaft,
            axle.clutch,
            gear.key,
            gear.label,
            rim,
            middle,
            task.material,
            task.hardness,
            axle.torque,
            open_to=held.shoulders[1] if axle.bay and alone else None,
            mesh=gear.meshes[0],
        )


@lru_cache(maxsize=128)
def _wheel(name: str, material: Material, hardness: str, rim: Step, teeth: Teeth, hub: Hub) -> Part:
    part = lightened(hubbed(name, material, [rim], hub), teeth, rim.length, hub)
    return replace(part, hardness=hardness)


def _add_collar(shaft: Shaft, task: ReducerTask, stack: Stack, gear: Gear, held: Held) -> None:
    """A shoulder for the wheel to rest on while it is drilled, ahead of it as it slides on."""
    assert gear.hub
    (middle, side), bore = stack.gears[gear], gear.hub.bore
    others = [one for one in stack.gears if one.shaft == gear.shaft and one is not gear]
    if others:
        towards = 1 if stack.gears[others[0]][0] > middle else -1
    else:
        towards = -1 if task.numbered_axles[gear.shaft].bay else 1
    face = middle + towards * (gear.width / 2 + (gear.hub.length if side == towards else 0))
    diameter, length = bore + (1 if bore < 10 else 2), AXIAL_GAP
    for other in others:
        between = abs(stack.gears[other][0] - face) - other.width / 2
        if other.hub and stack.gears[other][1] != towards:
            between -= other.hub.length
        if other.seating == "pinned" and between < 2 * AXIAL_GAP + _SLIVER:
            length = between
        elif other.seating == "cut" and between <= 2 * AXIAL_GAP:
            diameter, length = min(diameter, down(other.teeth.root_diameter - 0.1)), between
        elif other.seating == "clutch" and towards < 0:
            # What is left beyond the clutch's thread would be a groove too narrow to turn.
            threads = [end for _, end, step in shaft.steps() if step.thread and end < face]
            if threads and face - threads[-1] < 2 * AXIAL_GAP:
                length = face - threads[-1]
    start, end = sorted((face, face + towards * length))
    crowded = any(
        drum.shaft != gear.shaft
        and drum.start < end + 0.4
        and drum.end > start - 0.4
        and drum.overlaps(shaft.centre, diameter / 2, 0.3)
        for drum in stack.drums
    )
    inside = held.shoulders[0] + _SLIVER <= start and end <= held.shoulders[1] - _SLIVER
    # A shaft with a bay passes through plate 1, whose inner face is z = 0.
    on_plate = task.numbered_axles[gear.shaft].bay and start < 0.4
    if diameter > bore and inside and not (crowded or on_plate):
        shaft.lay(start, Step(diameter, length))


def mating_turn(turn: float, driver: int, driven: int, direction: float) -> float:
    """Where a tooth of the driven wheel points, which stands in `direction` from the driver."""
    behind = (direction - turn) * driver / 360
    return round((direction + 180 + (behind + 0.5) * 360 / driven) % (360 / driven), 6)


def turn_into_mesh(
    shop: Workshop, task: ReducerTask, stack: Stack, centres: dict[int, Point2]
) -> None:
    """Gears cut on one shaft share their turn; a pinned one has its own."""
    turn = 0.0
    for gear, (_, side) in stack.gears.items():
        if not gear.driven:
            turn = shop.shafts[gear.shaft].teeth_turn if gear.seating == "cut" else 0.0
            driver = gear
            continue
        mesh = task.meshes[gear.meshes[0] - 1]
        direction = heading(centres[gear.shaft - 1], centres[gear.shaft])
        turn = mating_turn(turn, mesh.driver, mesh.driven, direction)
        if gear.seating == "cut":
            shop.shafts[gear.shaft].teeth_turn = turn
        else:
            shop.change(gear.key, teeth_turn=turn * side)
        shop.contacts.append((driver.key, gear.key))
        driver = gear
