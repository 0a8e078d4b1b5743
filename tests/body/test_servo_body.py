import random
from dataclasses import replace

import pytest

from loose import loose_pieces
from mechgen.body.cells import cells_of
from mechgen.body.clash import clashing_pieces
from mechgen.body.extent import overall
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.servo.rack_drive import build_rack_drive
from mechgen.body.servo.screw_drive import build_screw_drive
from mechgen.body.servo.task import Cable, LeadScrew, RackPair, Stroke
from reducers import MOTORS, a_clutch, axle, mended, mesh

MANUAL = ReducerTask((mesh(20, 20, 0.3), mesh(20, 70, 0.3)), (axle(3),) * 2, MOTORS[0])
M4, M6 = LeadScrew("M4×0,7", 4, 3.141, 5.6), LeadScrew("M6×1", 6, 4.773, 8)
M10, BALL = LeadScrew("M10×1,5", 10, 8.16, 14), LeadScrew("BNK0401-3", 4, 3.4, None)


def servo(task, drive, stroke, cable=None):
    if isinstance(drive, RackPair):
        return build_rack_drive(task, drive, stroke).reducer.finish("Машинка")
    return build_screw_drive(task, drive, cable or Cable(), stroke).reducer.finish("Машинка")


def test_the_manuals_servo_is_about_the_manuals_size():
    built = servo(MANUAL, M6, Stroke(20, 1))
    assert (built.faults, loose_pieces(built.body)) == ((), [])
    for ours, theirs in zip(overall(built.body), (82, 57, 27), strict=True):
        assert 0.8 * theirs < ours < 1.3 * theirs


def test_one_small_pair_leaves_no_room_for_the_carriage_beside_the_motor():
    built = servo(ReducerTask((mesh(20, 20, 0.3),), (axle(3),), MOTORS[0]), M4, Stroke(20, 1))
    assert built.faults[0].text == "не вміщуються поруч електродвигун і каретка"


@pytest.mark.parametrize("drive", [M6, BALL, RackPair(0.4, 20, 4)])
def test_the_buffers_end_the_stroke(drive):
    task = ReducerTask((mesh(20, 60, 0.3), mesh(20, 80, 0.3)), (axle(3),) * 2, MOTORS[0])
    body = servo(task, drive, Stroke(20, 3)).body
    slide = body.piece("rack" if isinstance(drive, RackPair) else "carriage").motion
    assert slide.limits == (-23, 23)
    further = replace(slide, limits=(-23.1, 23.1))
    pieces = tuple(replace(p, motion=further) if p.motion == slide else p for p in body.pieces)
    hit = {piece.key for pair in clashing_pieces(replace(body, pieces=pieces)) for piece in pair}
    assert {"buffer1", "buffer2"} <= hit
    assert list(clashing_pieces(body)) == []


def test_reed_switches_stand_at_the_ends_of_the_travel():
    body = servo(MANUAL, M6, Stroke(20, 3)).body
    middles = [
        sum(cells_of(body.piece(key)).box[2]) / 2 for key in ("switch1", "magnet", "switch2")
    ]
    assert [middles[1] - middles[0], middles[2] - middles[1]] == pytest.approx([20, 20])


def random_servo(random):
    drive = random.choice((M4, M6, M10, BALL, RackPair(0.4, 20, 4), RackPair(0.6, 24, 6)))
    plain, stages = random.random() < 0.2, random.randint(1, 3)
    last = axle(
        random.choice((3, 5, 6)) if drive in (M10, RackPair(0.6, 24, 6)) else 3, plain=plain
    )
    if kind := random.choice((None, "disc", "cone")):
        last = replace(last, clutch=a_clutch(kind, shaft=last.diameter + 2))
    meshes = tuple(mesh(20, random.randint(25, 80), 0.3) for _ in range(stages))
    axles = (*(axle(3, plain=plain),) * (stages - 1), last)
    switches = random.choice(("electromagnetic", "mechanical", "none"))
    stroke = Stroke(
        random.randint(5, 60), random.randint(1, 8), switches, random.choice((0, 0, 24))
    )
    cable = random.choice((Cable(), Cable(), Cable(0, 12, 2), Cable(15, 5, 8)))
    task = ReducerTask(meshes, axles, random.choice((MOTORS[0], MOTORS[2])))
    return mended(task, lambda task: servo(task, drive, stroke, cable))


@pytest.mark.parametrize("seed", range(30))
def test_random_servos_have_no_clash(seed):
    built = random_servo(random.Random(seed))
    assert [fault.text for fault in built.faults] == []
    assert loose_pieces(built.body) == []
