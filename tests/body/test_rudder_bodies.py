from dataclasses import replace

import pytest

from loose import loose_pieces
from mechgen.body.reducer.build import build_reducer
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.rudder.feedback import Feedback
from mechgen.body.rudder.lever_drive import LeverHead, build_lever_drive, guide_offset
from mechgen.body.rudder.lever_parts import Linkage
from mechgen.body.rudder.sector_drive import build_sector_drive
from mechgen.body.rudder.sector_head import sector_head
from mechgen.body.sensor import Potentiometer
from mechgen.body.servo.task import LeadScrew
from mechgen.body.sweep_flags import Flags, fit_flags, flag_radius
from mechgen.catalog.bearings import find_bearing
from mechgen.catalog.keys import key_for_shaft
from mechgen.catalog.switches import microswitch
from reducers import MOTORS, axle, four_stages, mended, mesh

SENSOR = Potentiometer("ПТП-1")


def feedback(room, least, shaft=0):
    pairs = (Feedback(SENSOR, module, 93, 18) for module in (0.3, 0.4, 0.5, 0.6, 0.8))
    return next(pair for pair in pairs if pair.distance >= least)


def with_sector(stop=31):
    def build(task):
        return build_sector_drive(task, sector_head(task, stop, 5, feedback)).finish("Привод")

    meshes = (mesh(20, 70, 0.3), mesh(20, 72, 0.4), mesh(20, 72, 0.6), mesh(20, 72, 0.8))
    return mended(ReducerTask(meshes, tuple(map(axle, (3, 4, 6, 12))), MOTORS[0]), build)


def with_lever(stop=31):
    def build(task):
        screw, offset = LeadScrew("Tr10×2", 10, 7.5, 14), guide_offset(10, 8, task.axles[-1])
        link = Linkage(screw, 20, stop, 6, 4, 6, 8, offset, 12, key_for_shaft(12))
        head = LeverHead(link, find_bearing("100"), feedback(0, link.half_arm + 15))
        return build_lever_drive(task, head).finish("Привод")

    meshes = (mesh(20, 73, 0.3), mesh(20, 74, 0.3), mesh(20, 74, 0.4))
    return mended(ReducerTask(meshes, tuple(map(axle, (3, 3, 7))), MOTORS[0]), build)


def with_flags(half_sweep=45):
    task = four_stages()
    flags = Flags(microswitch(), half_sweep, 12, flag_radius(task.axles[-1]))
    last = replace(task.axles[-1], rear=1, keep_outs=flags.keep_outs())
    reducer = build_reducer(replace(task, axles=(*task.axles[:-1], last)))
    fit_flags(reducer, flags)
    return reducer.finish("Привод")


@pytest.mark.parametrize(
    ("build", "angle"),
    [
        *((with_sector, stop) for stop in (6, 31, 81)),
        *((with_lever, stop) for stop in (6, 31, 51)),
        *((with_flags, half) for half in (5, 170)),
    ],
)
def test_nothing_clashes_over_the_whole_swing(build, angle):
    built = build(angle)
    assert [fault.text for fault in built.faults] == []
    assert [piece.key for piece in loose_pieces(built.body)] == []
