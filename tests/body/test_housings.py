"""Hoods, speed regulators, dowels, and bodies far from the course's sizes."""

import math
import random
from functools import cache

import pytest
from pytest import approx

from course import task
from loose import loose_pieces
from mechgen.body.clash import clashes
from mechgen.body.mass import mass
from mechgen.body.reducer.build import build_reducer
from mechgen.body.reducer.task import ReducerTask
from reducers import MOTORS, axle, four_stages, mesh


@cache
def body_of(name, **changes):
    (body,) = task(name, **changes).calculation.bodies.values()
    return body


def span(body, key, axis):
    return body.piece(key).cells.box[axis]


def test_the_hood_covers_both_plates_and_stays_off_the_base():
    body = build_reducer(four_stages()).finish("Редуктор").body
    (left, right), (bottom, top), (rear, _) = body.piece("plate1").cells.box
    front = span(body, "plate2", 2)[1]
    assert span(body, "hood", 2) == approx((rear, front))
    assert span(body, "hood", 0) == approx((left - 1, right + 1))
    assert span(body, "hood", 1) == approx((bottom + 0.5, top + 0.8))
    assert sum(piece.key.startswith("hood.screw") for piece in body.pieces) == 4
    sheet = (right - left + 2 * (top - bottom)) * (front - rear) * 0.8
    assert mass(body.piece("hood").part) == approx(sheet * 2.64e-6, rel=0.02)


def test_the_cable_leaves_the_hood_where_it_leaves_each_roller():
    body = body_of("07-1")
    hood = body.piece("hood")
    slots = [cut.box for cut in hood.cells.cuts if cut.box[1][0] == approx(hood.cells.box[1][0])]
    for (_, (_, top), (start, end)), key, outer in zip(
        slots, ("roller1", "roller2"), (0, 1), strict=True
    ):
        # The floor of a roller's groove is 1 mm inside its rim.
        cable = span(body, key, 2)[outer] + (-1 if outer else 1)
        assert start < cable < end
        assert top > 0


def test_a_motor_is_sunk_into_a_plate_thicker_than_its_shaft_is_long():
    meshes = mesh(20, 60, 0.5), mesh(20, 80, 1), mesh(20, 100, 2.5)
    found = build_reducer(ReducerTask(meshes, (axle(3), axle(6), axle(10)), MOTORS[0])).finish("")
    assert -span(found.body, "plate1", 2)[0] > MOTORS[0].shaft_length
    assert found.body.piece("motor").place.origin[2] == -4
    assert found.faults == ()


def test_only_a_regulated_drive_has_a_speed_sensor_and_a_regulator():
    own = {"speed.disc", "speed.sensor", "regulator"}
    assert not own & {piece.key for piece in body_of("08-1").pieces}
    body = body_of("11-1")
    assert own <= {piece.key for piece in body.pieces}
    assert body.piece("speed.disc").motion == body.piece("shaft2").motion
    low, high = body.piece("speed.disc").cells.adds[0].box[2]
    foot, _, jaw = (cell.box[2] for cell in body.piece("speed.sensor").cells.adds)
    assert foot[1] < low < high < jaw[0]


@pytest.mark.parametrize("name", ["09-1", "10-2"])
def test_nothing_hangs_below_the_plates(name):
    body = body_of(name)
    assert min(piece.cells.box[1][0] for piece in body.pieces) == approx(span(body, "plate2", 1)[0])


def test_each_cheek_is_dowelled_to_both_plates():
    body = body_of("02-3")
    for cheek in ("cheek1", "cheek2"):
        for number, face in enumerate(span(body, cheek, 2), 1):
            start, end = span(body, f"{cheek}.pin{number}", 2)
            assert start + 2.5 < face < end - 2.5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("01-1", "outer_diameter", "161 мм"),
        ("10-2", "load_torque", "9 Н·м"),
        ("09-2", "slow_torque", "9 Н·м"),
    ],
)
def test_a_roomier_or_heavier_task_is_still_built(name, key, value):
    assert clashes(body_of(name, **{key: value})) == []


def _random_task(chance):
    def size(least, most, unit):
        return f"{least * math.exp(chance.random() * math.log(most / least)):.2f} {unit}"

    servo = {
        "thrust": size(8, 30, "Н"),
        "travel": size(12, 30, "мм"),
        "travel_time": size(2, 4, "с"),
        "clutch": chance.choice(["disc", "cone", "none"]),
        "control": chance.choice(["pulse", "continuous"]),
    }
    rudder = {"load_torque": size(2, 10, "Н·м"), "outer_diameter": size(130, 180, "мм")}
    cams = {"load_torque": size(0.1, 2, "Н·м"), "cams": chance.randint(1, 8)}
    return chance.choice(
        [
            *((name, servo) for name in ("03-1", "04-1")),
            ("06-1", servo | {"clutch": "none"}),
            *((name, rudder) for name in ("01-2", "02-2")),
            ("08-2", cams),
            ("10-2", cams | {"plates": chance.choice([1, 2])}),
            ("09-2", {"slow_torque": size(20, 600, "Н·мм")}),
            ("11-2", {"load_torque": size(0.3, 4, "Н·м")}),
        ]
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_random_tasks_have_no_clash_and_no_loose_piece(seed):
    name, changes = _random_task(random.Random(seed))
    body = body_of(name, **changes)
    assert (clashes(body), loose_pieces(body)) == ([], [])
