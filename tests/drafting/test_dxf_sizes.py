"""The sizes that CAD measures on the parts' sheets are those of the note."""

import re
from functools import cache

import pytest

from course import TASKS
from mechgen.body.specification import positions
from mechgen.drafting.frames import Authors
from mechgen.drafting.part_sheet import part_sheet
from mechgen.drafting.part_text import Mate
from paper import as_dxf, first_number, measured
from support import run

TRAIN = {"ratio": 12, "output_torque": "0,2 Н·м", "input_speed": "3000 об/хв"}
DESIGNS = {
    "train": ("gear_train", TRAIN),
    "screw": TASKS["07-1"],
    "rack": TASKS["03-1"],
    "cams": TASKS["08-1"],
}


@cache
def solved(design):
    method, given = DESIGNS[design]
    return run({"sections": [{"id": "s", "method": method, "given": given}]})


def noted(design, pattern):
    """In millimetres, by name."""
    values = solved(design).values
    found = {k: round(values[k].to("мм"), 3) for k in values if re.fullmatch(f"s.({pattern})", k)}
    assert found
    return found


@cache
def drawings(design, name):
    """Of the parts whose names match."""
    rows = positions(solved(design).bodies["s"])
    parts = [r.part for r in rows if r.part.kind == "made" and re.search(name, r.part.name)]
    return [as_dxf(part_sheet(p, "00.001", [Mate()] * len(p.toothings), Authors())) for p in parts]


def read(design, name, sign=""):
    """What is measured between the points of the dimensions whose text has this sign."""
    sizes = [size for drawing in drawings(design, name) for size in measured(drawing)]
    assert [first_number(text) for text, _ in sizes] == pytest.approx([v for _, v in sizes])
    return {value for text, value in sizes if sign in text}


@pytest.mark.parametrize("design", ["train", "screw"])
def test_wheels_have_the_tips_and_widths_of_the_note(design):
    assert set(noted(design, r"da\d+").values()) <= read(design, "Колесо|естерня", "%%c")
    assert set(noted(design, r"width\d").values()) <= read(design, "Колесо")


@pytest.mark.parametrize(
    ("design", "part", "sign", "names"),
    [
        ("screw", "Гвинт", "M", "diameter"),
        ("screw", "Гвинт", "js6", "bearing_bore"),
        ("screw", "Гвинт", "%%c", "pin_pin_diameter|pin_shaft_diameter"),
        ("screw", "Колесо", "%%c", "hub_fit_size|pin_hub_diameter"),
        ("screw", "Каретка", "", "diameter|nut_height|guide_length|arm"),
        ("rack", "рейкова", "%%c", "rack_tip_diameter"),
        ("rack", "Пружина", "", "clutch_spring_(outer_diameter|wire_diameter|pitch|free_length)"),
        ("cams", "Кулачок", "", "cam_width|cam_shaft_diameter"),
        ("cams", "Штовхач", "%%c", "follower_stem|follower_axle"),
        ("cams", "Втулка кулачків", "%%c", r"clamp\d_(seat|flange|bore)"),
        ("cams", "Пружина", "", r"\w+_spring_(outer_diameter|wire_diameter|free_length)"),
    ],
)
def test_a_part_has_the_sizes_of_the_note(design, part, sign, names):
    assert set(noted(design, names).values()) <= read(design, part, sign)


def test_a_cam_has_the_radii_of_its_pitch_curve_less_the_roller():
    base, lift, roller = (
        noted("cams", name)[f"s.{name}"]
        for name in ("cam_base_radius", "cam_lift", "cam_roller_radius")
    )
    assert read("cams", "Кулачок", "R") == {base - roller, base + lift - roller}
