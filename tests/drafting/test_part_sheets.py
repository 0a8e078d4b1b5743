"""The conventions of working drawings, each on a part that is built for it."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pytest
import shapely

import sizing
from course import TASKS
from mechgen.body import declare
from mechgen.body.assembly import Spin
from mechgen.body.hubs import hub_for, hubbed
from mechgen.body.materials import STEEL_45
from mechgen.body.outlines import Teeth
from mechgen.body.parts import Size, Toothing
from mechgen.body.plates import Plate
from mechgen.body.sensor import tapped_across
from mechgen.body.shafts import Shaft
from mechgen.body.space import HERE
from mechgen.body.specification import positions
from mechgen.body.springs import Spring
from mechgen.body.turned import Bore, CrossHole, Step, Threading, toothed, turned
from mechgen.catalog.keys import key_for_shaft
from mechgen.drafting.declared import written
from mechgen.drafting.faces import outside
from mechgen.drafting.frames import A4, Authors
from mechgen.drafting.marks import Arc, Dimension, Hatch, Line, Pen, polar
from mechgen.drafting.painting import painted, picture_marks
from mechgen.drafting.part_sheet import part_sheet
from mechgen.drafting.part_text import Mate, mates_of, requirements
from mechgen.drafting.projection import frame_of, seen_from
from paper import as_dxf, faults, labels, measured, words
from reducers import four_stages, mended
from support import run

M4 = Threading("M4×0,7-6g", 3.1)


def sheet_of(part):
    sheet = part_sheet(part, "00.001", [Mate()] * len(part.toothings), Authors())
    assert faults(sheet) == []
    return sheet


def shaft(*steps, **more):
    return replace(turned("Вал", STEEL_45, steps, **more), look="solid")


def dimensions(sheet):
    return {str(m.size).partition("(")[0]: m for m in sheet.marks if isinstance(m, Dimension)}


def sign_tip(sheet, text):
    """Of the sign of roughness that has this text: the lowest corner of the tick beside it."""
    (label,) = (one for one in labels(sheet) if one.text == text and one.height == 3.5)
    ticks = (m.points for m in sheet.marks if isinstance(m, Line) and len(m.points) == 4)
    return min(ticks, key=lambda points: math.dist(points[2], label.at))[1]


@cache
def made_parts(task):
    method, given = TASKS[task]
    body = run({"sections": [{"id": "s", "method": method, "given": given}]}).bodies["s"]
    return list(dict.fromkeys(piece.part for piece in body.pieces if piece.part.kind == "made"))


def tasks(*quick):
    return [pytest.param(n, marks=() if n in quick else pytest.mark.slow) for n in TASKS]


@pytest.mark.parametrize("task", tasks("02-1", "03-1", "07-1", "08-1"))
def test_sizes_fix_every_face_once_and_fits_have_a_roughness(task):
    assert [fault for part in made_parts(task) for fault in sizing.faults(part)] == []


@pytest.mark.parametrize("task", tasks("07-1"))
def test_the_parts_of_course_tasks_are_drawn_clean(task):
    assert len([sheet_of(part) for part in made_parts(task)]) > 10


def test_the_lines_of_a_cones_angle_spare_the_diameter_beside_it():
    (pusher,) = (part for part in made_parts("08-2") if part.name == "Штовхач")
    assert "60°" in dimensions(sheet_of(pusher))


def test_a_forks_slot_stays_open_in_a_local_section():
    (pusher,) = (part for part in made_parts("08-1") if part.name == "Штовхач")
    sheet = sheet_of(pusher)
    slot = next(m for text, m in dimensions(sheet).items() if text.endswith("H11"))
    edges = [m.points for m in sheet.marks if isinstance(m, Line) and m.pen is Pen.MAIN]
    assert shapely.MultiLineString(edges).distance(shapely.LineString(slot.ends).centroid) > 5


def test_a_missing_size_a_closed_chain_and_a_rough_fit_are_noticed():
    part = shaft(Step(3, 5), Step(5, 10), Step(4, 6))
    assert sizing.faults(part) == []
    assert "no size ties z" in sizing.faults(replace(part, sizes=part.sizes[:-1]))[0]
    extra = declare.length((5, 2.5), (15, 2.5))
    assert "closes a chain" in sizing.faults(replace(part, sizes=(*part.sizes, extra)))[0]
    assert "no roughness" in sizing.faults(shaft(Step(3, 5, "h6")))[0]


def test_a_long_shaft_is_broken_and_cad_still_measures_its_true_length():
    sheet = sheet_of(shaft(Step(3, 3, "js6", 0.8), Step(4, 300), Step(3, 3, "js6", 0.8)))
    assert (sheet.format, sheet.title.scale) == (A4, "5:1")
    assert ("306", 306) in measured(as_dxf(sheet))
    (start, _), (end, _) = sorted(dimensions(sheet)["306"].ends)
    top = max(y for _, y in dimensions(sheet)["⌀4"].ends)
    edges = (e for m in sheet.marks if isinstance(m, Line) for e in pairwise(m.points))
    outline = [e for e in edges if all(abs(y - top) < 1e-6 for _, y in e)]
    # Two journals of 15 mm on paper, and the gap.
    assert shapely.union_all(shapely.linestrings(outline)).length == pytest.approx(end - start - 33)


def test_steps_of_one_diameter_each_keep_their_own_size():
    sizes = dimensions(sheet_of(shaft(Step(4, 60, thread=M4), Step(4, 9, "h6"), Step(4, 8))))
    end, scale = max(x for x, _ in sizes["77"].ends), sizes["⌀4"].scale
    from_end = [(end - sizes[text].through[0]) / scale for text in ("⌀4", "⌀4h6", M4.text)]
    assert 0 < from_end[0] < 8 < from_end[1] < 17 < from_end[2]


def test_the_roughness_of_flanks_stands_on_the_pitch_line_and_not_on_a_hub_as_wide():
    rim, hub = toothed(Toothing(Teeth(0.4, 20), "7-F"), 5), hub_for(5)
    sheet = sheet_of(hubbed("Шестерня", STEEL_45, [rim, Step(6.9, 1.5)], hub))
    sizes, (x, y) = dimensions(sheet), sign_tip(sheet, "Ra 1,6")
    assert y == pytest.approx(max(y for _, y in sizes["⌀8"].ends))
    assert x < max(x for x, _ in sizes["5"].ends)


def test_the_roughness_of_a_short_bore_stands_on_its_extension_line():
    sheet = sheet_of(turned("Диск", STEEL_45, [Step(30, 1)], [Bore(5, 0, 1, "H7", 0.8)]))
    bottom = min(y for _, y in dimensions(sheet)["⌀5H7"].ends)
    assert sign_tip(sheet, "Ra 0,8")[1] == pytest.approx(bottom)


def test_a_hole_through_one_wall_has_its_sizes_on_that_side():
    bush = turned("Втулка", STEEL_45, [Step(10, 12)], [Bore(3, 0, 12)])
    sizes = dimensions(sheet_of(tapped_across(bush, 3, 10, 4)))
    top = max(y for _, y in sizes["⌀10"].ends)
    assert sizes["M2-6H"].through[1] > top
    assert sizes["4"].through[1] > top


def test_equal_holes_for_pins_are_given_once_with_their_roughness():
    sheet = sheet_of(shaft(Step(5, 30), cross_holes=[CrossHole(6, 1.2), CrossHole(22, 1.2)]))
    assert [text for text in dimensions(sheet) if "1,2" in text] == ["2 отв. [⌀1,2H7"]
    assert "деталлю до Ra 1,6" in words(sheet)


def test_a_keyway_faces_the_reader_and_has_its_width_and_depth_on_one_section():
    axle = Shaft(1, (0, 0), Spin(HERE, None), STEEL_45)
    axle.lay(0, Step(12, 40))
    axle.mill_keyway(20, 14, key_for_shaft(12))
    sheet = sheet_of(axle.piece().part)
    sizes = dimensions(sheet)
    ends = [m for m in sheet.marks if isinstance(m, Arc) and m.pen is Pen.MAIN]
    assert sum(m.radius == pytest.approx(2 * sizes["14"].scale) for m in ends) == 2
    assert math.dist(sizes["4N9"].ends[0], sizes["2,5+0,1"].ends[0]) < 6 * sizes["14"].scale
    assert words(sheet).count("А–А") == 1


def test_a_plate_opens_a_hole_in_its_edge_and_tabulates_the_rest():
    plate = Plate("plate", "Плата", HERE, (50, 30), 5)
    plate.drill((20.1234, 15), 7.2, "", "H7", (8, 3.25), 0.015)
    plate.drill((40.1234, 15), 2.2, "")
    plate.edge_holes.append((plate.edge_hole((8, 0, 2.5), (0, 1, 0), 3, 6), ""))
    sheet = sheet_of(plate.piece().part)
    assert not [m for m in sheet.marks if isinstance(m, Line | Arc) and m.pen is Pen.HIDDEN]
    (hatch,) = (m for m in sheet.marks if isinstance(m, Hatch) and m.pitch)
    floor = max(dimensions(sheet)["6"].ends, key=lambda end: end[1])
    assert shapely.Polygon(hatch.rings[0]).distance(shapely.Point(floor)) < 0.01
    for text in ("1 20,123 15 ±0,015", "2 40,12 15 ±0,1", "3,25H11( +0,075 ) 1,6", "Недоріз"):
        assert text in words(sheet)


def test_a_round_plate_shows_all_the_holes_in_its_rim():
    plate = Plate("plate", "Плата", HERE, 60, 5)
    plate.drill((10, 10), 8, "", "H7")
    for x, y in ((1, 0), (0, 1), (-1, 0)):
        plate.edge_holes.append((plate.edge_hole((30 * x, 30 * y, 2.5), (-x, -y, 0), 3, 6), ""))
    sheet = sheet_of(plate.piece().part)
    floor, scale = dimensions(sheet)["6"].ends[0], dimensions(sheet)["6"].scale
    hidden = [m.points for m in sheet.marks if isinstance(m, Line) and m.pen is Pen.HIDDEN]
    # The hole at the top is on the main view alone.
    assert max(y for line in hidden for _, y in line) > floor[1] + 25 * scale


def test_a_rounded_plate_has_no_seam_on_its_edge():
    plate = Plate("plate", "Плата", HERE, (50, 30), 5, corner=4)
    plate.drill((25, 15), 8, "", "H7")
    place = seen_from(frame_of((1, 0, 0), (0, 0, 1)), HERE)
    lines = painted(outside(plate.piece().part, place)).lines
    uprights = {a[0] for path, *_ in lines for a, b in pairwise(path) if a[1] != b[1]}
    assert uprights == {0, 50}


def test_a_spring_is_drawn_free_with_all_its_coils_and_its_force():
    sheet = sheet_of(Spring(1.4, 16, 4, 6, 5.8, 25.3, 10.9, 34.2).part())
    assert set(dimensions(sheet)) == {"25,3*", "10,9", "5,8*", "⌀1,4*", "⌀17,4±0,2"}
    # Six turns pass the plane thirteen times.
    assert sum(isinstance(m, Hatch) and bool(m.pitch) for m in sheet.marks) == 13
    assert "F = 34,2 Н ± 10 %" in words(sheet)


def test_a_spring_as_long_as_its_whole_coils_is_not_ground():
    # Six working turns of pitch 1, and 2 + 1 wires of 0,4 at the ends.
    sheet = sheet_of(Spring(0.4, 4, 6, 8, 1, 7.2, 5, 1).part())
    cuts = [shapely.Polygon(m.rings[0]) for m in sheet.marks if isinstance(m, Hatch) and m.pitch]
    assert len(cuts) == 17
    assert min(shapely.area(cuts)) == pytest.approx(max(shapely.area(cuts)), rel=0.01)
    assert "зашліфувати" not in words(sheet)


@pytest.mark.parametrize("task", tasks("02-1", "03-1", "08-1"))
def test_lengths_that_are_machined_are_multiples_of_five_hundredths(task):
    lengths = [
        (part.name, s) for part in made_parts(task) for s in part.sizes if s.kind == "length"
    ]
    assert [
        (name, s.value) for name, s in lengths if round(s.value * 1000) % 50 and not s.reference
    ] == []


@pytest.mark.parametrize(
    ("neighbour", "wanted"),
    [
        (Step(6, 8), ["Недоріз зовнішньої різьби — не більше двох кроків."]),
        (Step(4, 8, "h6", 0.8), ["Збіг різьби — у межах її довжини, не більше двох кроків."]),
        (Step(4, 8), ["Збіг різьби — поза її довжиною, не більше двох кроків."]),
        (Step(3, 8), []),
    ],
)
def test_a_thread_that_the_tool_cannot_leave_has_its_run_out(neighbour, wanted):
    lines = requirements(shaft(Step(4, 10, thread=M4), neighbour))
    assert [line for line in lines if "кроків" in line] == wanted


def test_a_wheel_has_the_runout_of_its_face_and_a_shaft_that_of_its_shoulders():
    parts = {part.name: part for part in made_parts("07-1")}
    wheel, screw = parts["Колесо зубчасте"], parts["Гвинт ходовий"]
    assert {form.surface.normal for form in wheel.form} == {(1, 0, 0), (0, 0, -1)}
    assert "Фаски на вході в посадковий отвір — 0,2×45°." in requirements(wheel)
    # ISO 286: IT5 is 4 µm up to 3 mm.
    assert {size.value for size in screw.sizes if size.fit == "js6"} == {3}
    assert "спільної осі поверхонь А і Б — 0,004 мм" in words(sheet_of(screw))


def test_a_racks_groove_runs_through_and_has_all_its_sizes_on_the_section():
    rack = next(part for part in made_parts("03-2") if part.name == "Рейка")
    assert "на всю довжину рейки" in words(sheet := sheet_of(rack))
    # The whole length, the first gap, the eye, and two for the pins.
    assert sum((size.kind, size.along) == ("length", "x") for size in rack.sizes) == 5
    assert {"2,2", "0,4"} <= set(dimensions(sheet))


def test_equal_wheels_are_one_part_whose_table_names_both_pinions():
    body = mended(four_stages()).body
    rows = positions(body)
    (row,) = (row for row in rows if {"wheel1", "wheel2"} <= {piece.key for piece in row.pieces})
    (mate,) = mates_of(row.part, rows, "КП")
    pinions = [r for r in rows if r.pieces[0].key in ("pinion1", "shaft2")]
    text = words(part_sheet(row.part, "00.001", [mate], Authors()))
    assert len(pinions) == 2
    assert all(pinion.designation("КП") in text for pinion in pinions)


def test_a_lightened_wheel_has_one_view_in_which_its_teeth_can_be_seen():
    wheel = next(part for part in made_parts("06-1") if part.name == "Колесо зубчасте")
    sheet = sheet_of(wheel)
    assert any(size.startswith("6 отв.") for size in dimensions(sheet))
    assert not any(isinstance(mark, Arc) and mark.radius > 10 for mark in sheet.marks)
    assert sheet.title.scale in ("4:1", "5:1")


def test_the_two_lines_of_a_fine_thread_stay_apart():
    sheet = sheet_of(shaft(Step(30, 40, thread=Threading("M30×0,35-6g", 29.6))))
    top = max(y for _, y in dimensions(sheet)["M30×0,35-6g"].ends)
    thin = (m.points for m in sheet.marks if isinstance(m, Line) and m.pen is Pen.THIN)
    gap = min(top - a[1] for a, *_, b in thin if a[1] == b[1] < top)
    assert gap == pytest.approx(0.8, abs=0.02)


@pytest.mark.parametrize(
    ("value", "more", "text"),
    [
        (60.8, {}, "60°48′"),
        (24, {"reference": True}, "24°*"),
        (30, {"deviations": (0.25, -0.25)}, "30°±15′"),
    ],
)
def test_angles_are_in_degrees_and_minutes(value, more, text):
    assert str(written(Size("angle", value, (1, 0, 0), (0, 1, 0), **more))) == text


def test_a_groove_near_the_end_keeps_its_diameter_on_itself():
    steps = Step(8, 30), Step(5, 12, "h6", 0.8), Step(4.8, 0.7), Step(5, 1.5)
    sizes = dimensions(sheet_of(shaft(*steps)))
    end, groove = max(x for x, _ in sizes["44,2"].ends), sizes["⌀4,8"]
    assert 1.5 < (end - groove.through[0]) / groove.scale < 2.2


def test_the_outline_of_a_cam_has_no_steps():
    (cam,) = (part for part in made_parts("08-1") if part.name == "Кулачок")
    marks = picture_marks(painted(outside(cam, HERE)), 5)
    ends = [
        m.points[i] for m in marks if isinstance(m, Line) and m.pen is Pen.MAIN for i in (0, -1)
    ]
    arcs = (m for m in marks if isinstance(m, Arc) and m.end - m.start < 360)
    ends += (polar(m.centre, m.radius, angle) for m in arcs for angle in (m.start, m.end))
    assert ends
    assert max(sorted(math.dist(a, b) for b in ends)[1] for a in ends) < 0.15
