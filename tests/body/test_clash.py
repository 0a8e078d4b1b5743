from dataclasses import replace

import pytest

from loose import loose_pieces
from mechgen.body.assembly import Body, Piece, Slide, Spin
from mechgen.body.clash import clashes, clashing_pieces
from mechgen.body.extent import overall
from mechgen.body.materials import STEEL
from mechgen.body.outlines import rectangle
from mechgen.body.parts import Part
from mechgen.body.shapes import Extruded, Shape, cylinder, tube
from mechgen.body.space import X, at
from sample_body import sample_body


def piece(key, solid, place, motion=None, cuts=()):
    return Piece(key, Part(key, Shape((solid,), cuts), STEEL), place, motion)


def clash(*pieces):
    return bool(clashes(Body("", pieces, ())))


def moved(body, key, place):
    return replace(
        body, pieces=tuple(replace(p, place=place) if p.key == key else p for p in body.pieces)
    )


def test_the_sample_is_sound():
    body = sample_body()
    assert (clashes(body), loose_pieces(body)) == ([], [])
    assert overall(body) == (67, 60, 40)


def test_a_pillar_in_a_wheels_way_is_named():
    body = moved(sample_body(), "pillar1", at(10, 10, 3))
    assert [(a.key, b.key) for a, b in clashing_pieces(body)] == [("wheel1", "pillar1")]
    assert clashes(body)[0].text == "стикаються колесо зубчасте і стояк"


def test_a_piece_in_the_air_is_found():
    body = moved(sample_body(), "pillar1.screw1", at(-10, 0, 0))
    assert [one.key for one in loose_pieces(body)] == ["pillar1.screw1"]


@pytest.mark.parametrize(("hole", "expected"), [(2, False), (1.9, True)])
def test_a_cross_pin_needs_its_hole(hole, expected):
    drilled = (cylinder(hole, -4, 4, place=at(z=5, axis="x")),)
    shaft = piece("shaft", cylinder(8, 0, 10), at(), cuts=drilled)
    assert clash(shaft, piece("pin", cylinder(2, -6, 6), at(z=5, axis="x"))) is expected


@pytest.mark.parametrize(("offset", "expected"), [(3.01, False), (2.9, True)])
def test_crossed_rods(offset, expected):
    across = piece("b", cylinder(2, -9, 9), at(0, offset, 5, "x"))
    assert clash(piece("a", cylinder(4, 0, 10), at()), across) is expected


@pytest.mark.parametrize(("gap", "expected"), [(0, True), (0.05, True), (0.2, False)])
def test_a_turning_face_may_rest_only_on_what_bears_it(gap, expected):
    wheel = piece("wheel", cylinder(20, 0, 2), at(z=3 + gap), Spin(at()))
    plate = piece("plate", cylinder(40, 0, 3), at())
    assert clash(wheel, plate) is expected
    assert not clash(wheel, replace(plate, part=replace(plate.part, bears=True)))


def test_a_rod_passes_through_a_tube_only_within_its_bore():
    casing = piece("tube", tube(20, 10, 0, 10), at())
    assert not clash(casing, piece("short", cylinder(2, -4, 4), at(z=5, axis="x")))
    assert clash(casing, piece("long", cylinder(2, -6, 6), at(z=5, axis="x")))


@pytest.mark.parametrize(
    ("motion", "expected"),
    [
        (None, False),
        (Spin(at()), True),
        (Spin(at(), (-60, 60)), False),
        (Spin(at(), (0, 85)), True),
        (Spin(at(axis="-z"), (0, 85)), False),
    ],
)
def test_a_lever_clashes_within_its_swing(motion, expected):
    lever = piece("lever", Extruded(rectangle(-2, -1, 20, 1), 0, 2), at(), motion)
    assert clash(lever, piece("post", cylinder(2, 0, 5), at(0, 15))) is expected


@pytest.mark.parametrize(("travel", "expected"), [(7, False), (7.1, True)])
def test_a_slider_may_just_reach_its_stop(travel, expected):
    slider = piece("slider", Extruded(rectangle(-2, -2, 2, 2), 0, 2), at(), Slide(X, (-20, travel)))
    stop = piece("stop", Extruded(rectangle(9, -2, 12, 2), 0, 2), at())
    assert clash(slider, stop) is expected
