"""A train in its body. The expected values are worked out here from the body's own sizes."""

import math

import pytest
from pytest import approx

import mechgen
from loose import loose_pieces
from mechgen.body.cells import cells_of
from mechgen.body.clash import clashes
from mechgen.body.extent import overall
from mechgen.methods.transmissions.gears.real_beam import Notch, Place, RealBeam
from support import solve

TASK = {"ratio": 250, "input_speed": "4500 об/хв", "output_torque": "0,6 Н·м"}
STIFFNESS = 210_000 * math.pi * 4**4 / 64
COS_20 = math.cos(math.radians(20))


def plain_beam(*places):
    return RealBeam((0, 30), ((0, 40, 4),), tuple(Place(at, 1, 0.5) for at in places), (0, 40))


def test_a_plain_beam_bends_as_the_handbook_says():
    between, overhung = plain_beam(10), plain_beam(40)
    assert between.sag(10, [6]) == approx(6 * 10**2 * 20**2 / (3 * STIFFNESS * 30))
    assert overhung.sag(40, [6]) == approx(6 * 10**2 * (30 + 10) / (3 * STIFFNESS))
    assert (between.reactions([6]), overhung.reactions([6])) == (approx((4, 2)), approx((2, 8)))
    assert (between.worst_section([6], 0).at, overhung.worst_section([6], 0).at) == (10, 30)


def test_opposed_moments_are_added():
    beam = plain_beam(15, 40)
    section = next(one for one in beam.sections if one.at == 15)
    assert beam.stress(section, [6, 6], 0) == approx((45 + 30) / (math.pi * 4**3 / 32))


def test_a_thicker_middle_stiffens_a_beam():
    beam = RealBeam((0, 40), ((0, 10, 4), (10, 30, 8), (30, 40, 4)), (Place(20, 1, 0.5),), (0, 0))
    assert beam.sag(20, [6]) == approx(6 / (6 * STIFFNESS) * (10**3 + (20**3 - 10**3) / 16))


@pytest.fixture
def train():
    return solve("gear_train", **TASK)


def middle(piece, cell=None):
    cells = cells_of(piece)
    return sum((cells.box if cell is None else cells.adds[cell].box)[2]) / 2


def test_the_last_shaft_is_checked_where_its_parts_really_stand(train):
    body = train.calculation.bodies["s"]
    first, second = (middle(body.piece(f"shaft5.bearing{n}")) for n in (1, 2))
    wheel, force = middle(body.piece("wheel4"), 0), 2 * 600 / (0.5 * 80) / COS_20
    assert train["shaft5_span"].to("мм") == approx(second - first)
    assert train["shaft5_force1"].si == approx(force)
    assert (train["shaft5_place1"].to("мм") - train["shaft5_support1"].to("мм")) == approx(
        wheel - first
    )
    # The free end of 5 mm is only twisted, and has a hole of 1,5 for a coupling's pin.
    assert train["shaft5_stress"].to("МПа") == approx(2 * 600 / (math.pi * 125 / 16 * 0.7))


def test_a_pin_hole_beside_a_wheel_is_bent_and_twisted(train):
    names = "support1", "support2", "place1", "place2", "section", "section_diameter"
    a, b, wheel, pinion, x, d = (train[f"shaft4_{name}"].to("мм") for name in names)
    bending = sum(
        train[f"force{k}"].si / COS_20 * (min(x, at) - a) * (b - max(x, at)) / (b - a)
        for k, at in ((3, wheel), (4, pinion))
    )
    torque, hole = train["torque4"].to("Н·мм"), train["shaft4_hole"].to("мм")
    axial, polar = math.pi * d**3 / 32 - hole * d**2 / 6, math.pi * d**2 * (d - hole) / 16
    assert train["shaft4_bending_moment"].to("Н·мм") == approx(bending)
    assert train["shaft4_stress"].to("МПа") == approx(
        math.hypot(bending / axial, 2 * torque / polar)
    )


def test_a_bearing_takes_its_share_of_both_forces(train):
    a, b, *places = (
        train[f"shaft4_{name}"].si for name in ("support1", "support2", "place1", "place2")
    )
    forces = [train[f"force{k}"].si / COS_20 for k in (3, 4)]
    shares = [
        sum(f * abs(at - other) for f, at in zip(forces, places, strict=True)) for other in (a, b)
    ]
    assert train["bearing_reaction"].si == approx(max(shares) / (b - a))
    assert train["allowable_sag"].si == approx(0.03 * train["sag_module"].si)


def test_inertia_is_that_of_the_real_parts(train):
    def disc(diameter, length):
        return 7.85e-3 * math.pi * diameter**4 * length / 32

    # Wheel 2 has 79 teeth of module 0,3, a face of 3, and a hub of 6,5 × 3,5 on a shaft of 4 × 20.
    second = disc(23.7 - 0.075, 3) + disc(6.5, 3.5) + disc(4, 20 - 3 - 3.5 - 4) + disc(5.9, 4)
    assert train["shaft2_inertia"].to("г·мм²") == approx(second, rel=0.01)
    slowdowns = [1, 3.95, 3.95**2, 3.95**2 * 4, 3.95**2 * 16]
    reduced = sum(train[f"shaft{n}_inertia"].si / i**2 for n, i in enumerate(slowdowns, 1))
    assert train["gear_inertia"].si == approx(reduced)


def test_the_parts_list_adds_up_to_the_whole(train):
    body, rows = train.calculation.bodies["s"], mechgen.results(train.calculation)["parts"]["s"]
    assert sum(row["count"] for row in rows) == len(body.pieces)
    assert sum(row["count"] * row["mass"] for row in rows) == approx(
        train["total_mass"].si, rel=1e-3
    )
    assert len({row["position"] for row in rows}) == len(rows)
    sizes = [train[f"overall_{side}"].to("мм") for side in ("length", "width", "height")]
    assert sizes == approx(overall(body))


def test_the_shims_can_always_take_up_the_play(train):
    # A pillar of 20 js10, a shaft of 20 h11, two pockets of H11 and two rings up to 0,12 narrow.
    assert train["play_smallest"].to("мм") == approx(0.25 - 0.042)
    assert train["play_largest"].to("мм") == approx(0.25 + 0.042 + 0.13 + 2 * 0.075 + 2 * 0.12)


@pytest.mark.parametrize(
    ("pins", "check", "words"),
    [
        (
            {"teeth": [[20, 100], [20, 60]], "module": "0,3 мм", "ratio": 15},
            "layout",
            "колесо пари 1 і вал III",
        ),
        (
            {"module": "0,6 мм", "shaft_diameters": ["12 мм"] * 4},
            "layout",
            "вал II",
        ),
        ({"shaft_span": "5 мм"}, "wheel_room", "між опорами"),
    ],
)
def test_a_pin_that_cannot_be_built_fails_with_its_parts_named(pins, check, words):
    found = solve("gear_train", **TASK | pins).calculation.checks[f"s.{check}"]
    assert not found.ok and words in found.text


def test_a_pinned_span_is_the_bodys():
    train = solve("gear_train", **TASK, shaft_span="40 мм")
    assert train.calculation.ok and train["shaft5_span"].to("мм") == approx(40)


@pytest.mark.parametrize(
    "given",
    [
        TASK | {"bearings": "plain"},
        TASK | {"output_torque": "20 Н·м"},
        {
            "teeth": [[20, 20], [20, 70]],
            "module": "0,3 мм",
            "input_speed": "4500 об/хв",
            "input_torque": "4 Н·мм",
        },
        {
            "teeth": [[20, 40, 60]],
            "module": "0,5 мм",
            "input_speed": "100 об/хв",
            "input_torque": "20 Н·мм",
        },
    ],
)
def test_other_trains_are_built_too(given):
    calculation = solve("gear_train", **given).calculation
    assert calculation.ok
    assert clashes(calculation.bodies["s"]) == loose_pieces(calculation.bodies["s"]) == []


def test_fine_pinned_wheels_get_thinner_shafts():
    given = {"teeth": [[20, 60]] * 2, "input_speed": "1000 об/хв", "input_torque": "1 Н·мм"}
    train = solve("gear_train", **given, module="0,2 мм")
    assert train.calculation.ok and train["shaft2_diameter"].to("мм") == 2
    assert not solve("gear_train", **given, module="0,2 мм", min_shaft_diameter="3 мм").checks[
        "layout"
    ]


def test_wheels_of_another_mechanism_need_no_housing():
    train = solve("gear_train", **TASK, housing="ні")
    assert train.checks["shaft_strength"] and not train.calculation.bodies


def heavier_reaction(train, shaft, forces):
    a, b = (train[f"shaft{shaft}_support{n}"].si for n in (1, 2))
    places = [train[f"shaft{shaft}_place{n}"].si for n in range(1, len(forces) + 1)]
    loads = list(zip(forces, places, strict=True))
    return max(sum(f * abs(at - other) for f, at in loads) for other in (a, b)) / (b - a)


def test_bushes_bear_their_real_reactions():
    train = solve("gear_train", **TASK, bearings="plain")
    normal = [train[f"force{k}"].si / COS_20 for k in range(1, 5)]
    speeds = [75 / i for i in (1, 3.95, 3.95**2, 3.95**2 * 4, 3.95**2 * 16)]
    pressures, heats = [], []
    for n, speed in enumerate(speeds, 1):
        forces, diameter = normal[max(n - 2, 0) : n], train[f"shaft{n}_diameter"].si
        assert train[f"shaft{n}_force"].si == approx(sum(forces))
        pressures.append(heavier_reaction(train, n, forces) / (1.2 * diameter**2))
        heats.append(pressures[-1] * math.pi * diameter * speed)
    assert (train["bush_pressure"].si, train["bush_heat"].si) == approx(
        (max(pressures), max(heats))
    )
    moment = train["shaft5_equivalent_moment"].si
    assert train["shaft5_min_diameter"].si == approx((32 * moment / math.pi / 80e6) ** (1 / 3))


def test_wheels_with_no_body_count_as_discs():
    given = {"teeth": [[20, 60]], "module": "0,5 мм", "input_speed": "100 об/хв"}
    train = solve("gear_train", **given, input_torque="20 Н·мм", housing="ні")
    disc = 7850 * math.pi * 0.005 / 32
    assert train["gear_inertia"].si == approx(disc * (0.01**4 + 0.03**4 / 9))


@pytest.mark.parametrize(
    ("diameter", "notch", "axial", "polar"),
    [(10, Notch(20, 2.5), 56.51, 147.26), (12, Notch(20, 4, 2.5), 132.04, 301.69)],
)
def test_a_cross_hole_or_a_keyway_is_the_worst_section(diameter, notch, axial, polar):
    beam = RealBeam((0, 30), ((0, 30, diameter),), (Place(18, 1, 0.5),), (0, 30), (notch,))
    section = beam.worst_section([500], 3000)
    expected = math.hypot(500 * 18 * 10 / 30 / axial, 2 * 3000 / polar)
    assert (section.at, beam.stress(section, [500], 3000)) == (20, approx(expected, rel=1e-4))
