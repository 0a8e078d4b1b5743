import pytest
from pytest import approx

from loose import loose_pieces
from mechgen.body.assembly import Spin
from mechgen.body.cells import cells_of
from mechgen.body.clutch import clutch_profile, fit_clutch
from mechgen.body.materials import STEEL_45
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Toothing
from mechgen.body.shafts import Shaft
from mechgen.body.space import at
from mechgen.body.turned import Step, toothed
from mechgen.body.workshop import Workshop
from mechgen.methods.parts.built_sizes import clutch_sizes
from mechgen.methods.parts.clutch import clutch
from mechgen.sheet import Sheet

CASES = [("disc", 4, 60, None), ("disc", 3, 8, 40), ("cone", 4, 150, 40), ("cone", 6, 90, None)]


def built(kind, seat, torque, open_to, teeth=60):
    sizes = clutch_sizes(
        clutch(Sheet(), kind=kind, torque=f"{torque} Н·мм", shaft_diameter=f"{seat} мм")
    )
    shop, shaft = Workshop(), Shaft(2, (0, 0), Spin(at()), STEEL_45)
    shop.shafts[2] = shaft
    shaft.lay(-12, Step(seat - 1, 56))
    shaft.lay(-9, Step(seat, 49))
    rim = toothed(Toothing(Teeth(0.4, teeth), "7-F"), 2)
    fit_clutch(shop, shaft, sizes, "wheel", "колесо", rim, 0, STEEL_45, "", open_to=open_to)
    return sizes, *shop.body("Муфта")


@pytest.mark.parametrize("case", CASES)
def test_a_clutch_goes_together_within_its_room(case):
    sizes, body, faults = built(*case)
    assert faults == []
    assert loose_pieces(body) == []
    rooms = clutch_profile(sizes, case[1], 2)
    for piece in body.pieces:
        if piece.key.startswith("clutch"):
            (_, radius), _, (low, high) = cells_of(piece).box
            assert rooms[0][0] - 1e-6 <= low < high <= rooms[-1][1]
            assert radius <= max(r for start, end, r in rooms if start < high and low < end) + 1e-6


def test_the_spring_is_squeezed_to_its_working_length():
    sizes, body, _ = built(*CASES[0])
    low, high = cells_of(body.piece("clutch.spring")).box[2]
    assert high - low == approx(sizes.spring.working_length)
    assert cells_of(body.piece("clutch.nut")).adds[-1].box[2][0] == approx(high)


def test_a_clutch_larger_than_its_wheel_is_a_fault():
    assert "room" in [fault.kind for fault in built(*CASES[0], teeth=24)[2]]


@pytest.mark.cad
@pytest.mark.parametrize("case", CASES[::2])
def test_the_solids_of_a_clutch_share_no_volume(case):
    pytest.importorskip("OCP")
    import solids

    body = built(*case, teeth=48)[1]
    found = solids.placed_solids(body)
    assert solids.overlaps(found) == []
    assert solids.wrong_masses(body, found, within=0.05) == {}
