"""A wide motor on a flange of its own behind plate 1, which leaves that plate to the supports."""

import math
from dataclasses import replace

from mechgen.body import clutch_parts
from mechgen.body.clash import Fault
from mechgen.body.materials import DURALUMIN
from mechgen.body.plates import WEB, Plate
from mechgen.body.reducer.frame import Frame, pillar_for, three_round
from mechgen.body.reducer.spots import claims_of
from mechgen.body.reducer.task import MotorSizes, ReducerTask
from mechgen.body.rounding import up
from mechgen.body.space import Point2, at, polar
from mechgen.body.standard import head_room
from mechgen.body.workshop import Workshop
from mechgen.catalog import fasteners

_THICKNESS, _SCREW, _SPACER = 3.0, 2.5, 5.0
# The flange is this much smaller than the plates, to be shifted within the casing.
_PLAY = 0.8


def with_flange(task: ReducerTask) -> ReducerTask:
    """The motor is set back far enough for its screws to pass what stands out of plate 1."""
    assert task.motor
    trial = replace(task, motor=replace(task.motor, setback=_THICKNESS))
    supports = claims_of(trial).supports.values()
    beyond = max(support.beyond for support in supports if support.kind != "sleeve")
    head = head_room(task.motor.thread, _THICKNESS, task.motor.depth)[1] if task.motor.holes else 0
    gap = up(max(beyond + head, pillar_for(task.largest_plate).head) + 0.3)
    return replace(task, motor=replace(task.motor, setback=_THICKNESS + gap))


def fit_flange(shop: Workshop, motor: MotorSizes, frame: Frame, centre: Point2) -> Plate:
    """On three screws and spacers round the motor, which stands at `centre`."""
    first, gap = shop.plates["plate1"], motor.setback - _THICKNESS
    face = -first.thickness - motor.setback
    flange = Plate("flange", "Фланець", at(*frame.centre, face), frame.size[0] - _PLAY, _THICKNESS)
    shop.plates["flange"], rim = flange, frame.size[0] / 2 - _SPACER / 2 - 0.7
    around = (polar(rim, angle, frame.centre) for angle in range(0, 360, 15))
    taken = [
        (*place, 0.1)
        for place in around
        if math.dist(place, centre) < (motor.diameter + _SPACER) / 2
        or first.metal_around(place, _SCREW + 1) < WEB
        or any(math.dist(place, pillar) < _SPACER + frame.pillar.thread for pillar in frame.pillars)
    ]
    places = three_round(frame.centre, rim, taken, 210)
    if places is None:
        shop.faults.append(Fault("room", "навколо електродвигуна немає місця для гвинтів фланця"))
    hole = fasteners.screw_holes(_SCREW).medium
    spacer = clutch_parts.ring("Втулка розпірна", DURALUMIN, _SPACER, hole, gap)
    for number, place in enumerate(places or (), 1):
        flange.drill(place, hole, "гвинт фланця")
        first.tap(place, _SCREW, "гвинт фланця")
        shop.add(f"flange.spacer{number}", spacer, at(*place, face + _THICKNESS))
        head = at(*place, face)
        shop.screw(f"flange.screw{number}", _SCREW, head, motor.setback, first.thickness + 0.4)
    shop.requirements.append("Бічний зазор у першій парі встановити зсувом фланця електродвигуна.")
    return flange
