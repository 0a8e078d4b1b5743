import math
import random
from dataclasses import replace

import pytest

from loose import loose_pieces
from mechgen.body.extent import overall
from mechgen.body.outlines import Teeth, points
from mechgen.body.reducer.build import build_reducer
from mechgen.body.reducer.spots import tight_meshes
from mechgen.body.reducer.task import ReducerTask
from mechgen.body.shapes import Extruded
from reducers import MOTORS, a_clutch, axle, four_stages, mended, mesh, random_task


def built(task):
    return build_reducer(task).finish("Редуктор")


KINDS = {
    "two plates": four_stages(),
    "bushes": four_stages(plain=True),
    "round": four_stages(round=True, outer_diameter=100, centred=True),
    "the manual's": ReducerTask((mesh(20, 20, 0.3), mesh(20, 70, 0.3)), (axle(3),) * 2, MOTORS[0]),
    "an idler": ReducerTask(
        (mesh(20, 40, 0.5), mesh(40, 60, 0.5, idle=True)), (axle(3), axle(4)), MOTORS[0]
    ),
    "a clutch": ReducerTask(
        (mesh(20, 70, 0.4), mesh(20, 80, 0.4)), (axle(3, clutch=a_clutch()), axle(4)), MOTORS[0]
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_reducer_can_be_built(kind):
    found = built(KINDS[kind])
    assert found.faults == ()
    assert loose_pieces(found.body) == []


@pytest.mark.parametrize("seed", range(40))
def test_random_reducers_have_no_clash(seed):
    found = mended(random_task(random.Random(seed)))
    # Some motors' shafts cannot reach a wheel that a clutch lifts; the fault says so.
    assert [fault.text for fault in found.faults if "закороткий" not in fault.text] == []
    assert loose_pieces(found.body) == []


def _outline(piece, teeth):
    from shapely import Polygon

    solid = next(
        one
        for one in piece.shape.adds
        if isinstance(one, Extruded)
        and isinstance(one.outline, Teeth)
        and one.outline.count == teeth
    )
    ends = sorted(piece.place.point((0, 0, z))[2] for z in (solid.start, solid.end))
    return Polygon([piece.place.point((*point, 0))[:2] for point in points(solid.outline)]), ends


@pytest.mark.parametrize("kind", ["two plates", "an idler", "a clutch"])
def test_teeth_stand_in_mesh_over_the_whole_face(kind):
    found = built(KINDS[kind])
    body, centres = found.body, found.reducer.centres
    pairs = [pair for pair in body.contacts if "clutch" not in "".join(pair)]
    for number, (one, keys) in enumerate(zip(KINDS[kind].meshes, pairs, strict=True), 1):
        assert math.dist(centres[number], centres[number + 1]) == pytest.approx(
            one.distance, abs=2e-3
        )
        driver, (low, high) = _outline(body.piece(keys[0]), one.driver)
        driven, (start, end) = _outline(body.piece(keys[1]), one.driven)
        assert 0 < driver.distance(driven) < 0.05 * one.module
        assert min(high, end) - max(low, start) == pytest.approx(one.width)


@pytest.mark.parametrize("kind", KINDS)
def test_every_chain_closes_on_the_gap_for_its_shims(kind):
    for held in build_reducer(KINDS[kind]).held.values():
        closing = sum(link.size if link.increases else -link.size for link in held.chain)
        assert closing == pytest.approx(0.25)


def test_a_wheel_that_touches_the_next_shaft_asks_for_a_larger_module():
    task = ReducerTask((mesh(20, 100, 0.3), mesh(20, 60, 0.3)), (axle(3), axle(3)), MOTORS[0])
    [fault] = tight_meshes(task)
    assert fault.text == "не вміщуються поруч колесо пари 1 і вал III"
    # Tips of 15,3, half a shaft of 4 and the least gap of 0,2, where there are 12.
    assert (fault.mesh, fault.growth) == (2, pytest.approx(17.5 / 12))
    assert "стикаються вал III і колесо пари 1" in [one.text for one in built(task).faults]


def test_a_round_housing_keeps_to_its_diameter():
    assert overall(built(KINDS["round"]).body)[1:] == (100, 100)
    [fault] = built(replace(KINDS["round"], outer_diameter=60)).faults
    assert "потребують корпусу діаметром" in fault.text


@pytest.mark.parametrize("kind", ["two plates", "the manual's"])
def test_no_part_has_a_closed_chain_of_lengths(kind):
    for piece in built(KINDS[kind]).body.pieces:
        lengths = [s for s in piece.part.sizes if s.kind == "length" and s.along == "z"]
        faces = {round(point[2], 3) for size in lengths for point in (size.start, size.end)}
        assert len(lengths) == max(len(faces) - 1, 0), piece.key
        for size in lengths:
            assert abs(size.end[2] - size.start[2]) == pytest.approx(size.value)
