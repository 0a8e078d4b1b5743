"""The general view, the drawing of a unit, and the section that is a figure of the note."""

import math
import random
import re
import subprocess
import sys
from itertools import combinations

import pytest
import shapely

from course import TASKS
from mechgen.body.space import at
from mechgen.body.specification import positions, units
from mechgen.body.springs import Spring
from mechgen.drafting.cutting import put_arrow, put_trace
from mechgen.drafting.entries import part_numbers
from mechgen.drafting.faces import Face
from mechgen.drafting.frames import Authors
from mechgen.drafting.general_sheet import general_sheets
from mechgen.drafting.general_views import GeneralViews
from mechgen.drafting.lettering import NORMAL
from mechgen.drafting.main_section import cut_faces, section_picture
from mechgen.drafting.marks import Arc, Dimension, Hatch, Label, Line, Pen, line
from mechgen.drafting.note import section_figure
from mechgen.drafting.painting import painted
from mechgen.drafting.positions import put_positions
from mechgen.drafting.section_image import positions_in_section
from mechgen.drafting.sections import in_section
from mechgen.drafting.shelves import shelves_round
from mechgen.drafting.sketch import Patch
from mechgen.drafting.unfolding import Unfolding, unfolding
from mechgen.drafting.unit_sheet import unit_sheet
from mechgen.drafting.view import View
from mechgen.figures.space import Box
from mechgen.render.drawings import project_of
from mechgen.render.formats import render_files
from paper import faults, words
from reducers import four_stages, mended
from sample_body import sample_body
from support import run


def test_a_nearer_face_hides_the_lines_behind_it_and_draws_a_shared_edge_once():
    near, far = shapely.box(0, 0, 4, 4), shapely.box(2, 0, 8, 2)
    picture = painted([Face(far, 0, owner="far"), Face(near, 1, owner="near")])
    lengths = [shapely.LineString(path).length for path, _, _ in picture.lines]
    # The square whole, and three sides of the 4 × 2 that sticks out of it.
    assert sum(lengths) == pytest.approx(16 + 4 + 2 + 4)
    assert [area.bounds for area in picture.seen["far"]] == [(4, 0, 8, 2)]


def test_a_cone_keeps_its_outline_where_it_leaves_its_cup():
    cup = shapely.Polygon([(0, 0), (2, 0.66668), (2, 3), (0, 3)])
    cone = shapely.Polygon([(0, 0), (3, 1), (3, -2), (0, -2)])
    lines = shapely.MultiLineString(
        [path for path, *_ in painted([Face(cup, 1), Face(cone, 0)]).lines]
    )
    assert lines.distance(shapely.Point(2.7, 0.9)) < 1e-6


def test_a_shafts_hole_keeps_its_width_where_the_plane_bends_inside_it():
    body = sample_body()
    plate = next(piece for piece in body.pieces if piece.part.holes)
    hole = max(plate.part.holes, key=lambda hole: hole.diameter)
    x, y, _ = plate.place.point((*hole.centre, 0))
    bend = x + hole.diameter / 4
    plane = Unfolding(((x - 1, y), (x, y), (bend, y), (bend + 1, y + 1)), False)
    metal = shapely.union_all(
        [f.region for cut in plane.cuts(plate) for f in cut_faces(cut) if f.hatched]
    )
    middle = metal.centroid.y
    assert metal.distance(shapely.Point(1, middle)) == pytest.approx(hole.diameter / 2, abs=0.01)


def test_a_hidden_part_has_no_centre_lines():
    plate = Face(shapely.box(0, 0, 10, 10), 1, owner="plate")
    wheel = Face(shapely.box(2, 2, 14, 6), 0, axes=[((2, 4), (14, 4)), ((2, 5), (8, 5))])
    assert painted([plate, wheel]).axes == [((2, 4), (14, 4))]


def test_polygons_of_one_part_have_no_line_between_them():
    hub, rim = [(0, 0), (2, 0), (2, 1), (0, 1)], [(2, 0), (3, 0), (3, 4), (2, 4)]
    assert sum(math.dist(*edge) for edge in Patch([hub, rim]).edges()) == pytest.approx(14)


@pytest.mark.parametrize("seed", range(4))
def test_leaders_of_many_positions_are_short_and_do_not_cross(seed):
    chance, view, outline = random.Random(seed), View(), Box(0, 0, 300, 160)
    starts = {n: [(chance.uniform(0, 300), chance.uniform(0, 160))] for n in range(1, 41)}
    put_positions(view, [outline], starts, 5)
    assert view.crowded == []
    assert not any(a.crosses(b) for a, b in combinations(map(shapely.LineString, view.leaders), 2))
    straight_out = sum(min(x, 300 - x, y, 160 - y) + 10 for ((x, y),) in starts.values())
    assert sum(math.dist(*leader) for leader in view.leaders) < 1.4 * straight_out
    numbers = [mark for mark in view.marks if isinstance(mark, Label)]
    assert not any(number.box.overlaps(outline) for number in numbers)
    # Two rows and two columns.
    assert len({n.at[0] for n in numbers if not 0 <= n.at[0] <= 300}) <= 2
    assert len({n.at[1] for n in numbers if 0 <= n.at[0] <= 300}) <= 2


def test_a_leader_ends_on_a_narrow_part_with_an_arrow():
    view = View()
    put_positions(view, [Box(0, 0, 50, 50)], {1: [(5, 5)], 2: [(45, 45)]}, 5, narrow={2})
    dot, arrow = (mark.rings[0] for mark in view.marks if isinstance(mark, Hatch))
    assert len(dot) > 3
    assert (len(arrow), arrow[0]) == (3, (45, 45))


def test_a_fit_is_dimensioned_right_on_its_seat():
    body = sample_body()
    views = GeneralViews(body)
    sizes = [m for m in views.section.drawn(4, views.styles).marks if isinstance(m, Dimension)]
    assert {(s.size.value, s.size.fit) for s in sizes} == {(f.diameter, f.text) for f in body.fits}
    along_shafts = int(not views.plane.level)
    for size in sizes:
        assert math.dist(*size.ends) == pytest.approx(4 * size.size.value)
        assert size.through == size.ends[0]
        seats = [fit.centre[2] for fit in body.fits if fit.text == size.size.fit]
        assert min(abs(size.through[along_shafts] / 4 - z) for z in seats) <= 1.5


def test_a_casing_is_hollow_and_a_screw_is_drawn_over_the_thread_of_its_pillar():
    body = mended(four_stages(round=True)).body
    picture = GeneralViews(body).section.picture
    assert picture.cut["casing"].area < 0.15 * picture.cut["casing"].envelope.area
    key = next(key for key in picture.seen if re.fullmatch(r"pillar\d\.screw1", key))
    pillar = picture.cut[key.partition(".")[0]]
    shank = min(picture.seen[key], key=pillar.distance)
    x1, y1, x2, y2 = shank.bounds
    (thread,) = body.piece(key).part.threads
    assert shank.area == pytest.approx((x2 - x1) * (y2 - y1), rel=0.02)
    assert thread.diameter in (pytest.approx(x2 - x1), pytest.approx(y2 - y1))


def test_wheels_in_mesh_are_hatched_differently():
    styles = GeneralViews(sample_body()).styles
    assert styles["pinion1"] != styles["wheel1"]


def test_a_spring_shows_its_own_turns_and_none_runs_into_another():
    part = Spring(1, 8, 4, 6, 2.5, 12, 7.5, 20).part()
    coils = [face.region for face in in_section(part, at(axis="x")) if face.hatched]
    # The plane meets six turns twice each, and once more where the wire ends.
    assert len(coils) == 13
    assert all(a.intersection(b).area < 1e-6 for a, b in combinations(coils, 2))


def test_what_is_behind_a_break_moves_up_to_it():
    plane = Unfolding(((0, 0), (20, 0)), False, gap=(-100, -10))
    assert [plane.closed_up((3, z))[1] for z in (-110, -100, -10, 5)] == [-20, -10, -10, 5]


def test_a_unit_has_the_sizes_by_which_it_is_mounted():
    body = mended(four_stages(round=True)).body
    unit = units(body)[0]
    keys = {piece.key for piece in unit.pieces}
    journals = [fit for fit in body.fits if fit.inner in keys and fit.outer not in keys]
    text = words(unit_sheet(body, unit, "01.000 СК", Authors()))
    assert journals
    tips = max(one.teeth.tip_diameter for piece in unit.pieces for one in piece.part.toothings)
    assert f"⌀{tips:g}*".replace(".", ",") in text
    assert all(f"⌀{fit.diameter:g}{fit.text.split('/')[1]}*" in text for fit in journals)


def test_the_notes_section_numbers_what_the_text_cites_and_names_what_it_cannot_show():
    body = sample_body()
    shown, motor = positions_in_section(body), part_numbers(body)["motor"]
    beside = max(row.position for row in positions(body)) + 1
    figure = section_figure(body, {min(shown), motor, beside})
    printed = re.findall(r">(\d+)</text>", figure.draw().data.decode())
    assert sorted(map(int, printed)) == [min(shown), motor]
    assert f"поз.\u00a0{beside} не потрапляє" in "".join(map(str, figure.legend))


def test_the_note_says_which_elements_of_the_circuit_lie_outside_the_mechanism():
    design, given = TASKS["11-1"]
    calculation = run({"sections": [{"id": "s", "method": design, "given": given}]})
    text = render_files(calculation, ["md"], "note")["note.md"].decode()
    assert "З’єднувач XP1 і блоки A1, A2 розміщують поза механізмом" in text
    assert "Ці блоки мають працювати за обох полярностей" in text


def test_the_notes_section_needs_neither_numpy_nor_shapely():
    code = "import sys, mechgen.drafting.section_image; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def _task(name):
    design, given = TASKS[name]
    calculation = run({"sections": [{"id": "s", "method": design, "given": given}]})
    return project_of(calculation, "s")


def test_a_rudder_drive_keeps_to_a1_with_its_motor_broken():
    body = _task("01-1").body
    sheets = general_sheets(body, "00.000 ВЗ", Authors())
    assert [(one.format.name, one.title.sheet) for one in sheets] == [("А1", 1), ("А1", 2)]
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    assert "А(2)" in words(sheets[0])
    start, end = unfolding(body).gap
    assert end - start > 50


def test_the_fits_of_a_shaft_across_the_others_stand_on_the_section_that_shows_it():
    views = GeneralViews(_task("02-1").body)
    lever = next(fit for fit in views.body.fits if fit.outer == "lever")
    wanted = lever.diameter, lever.text
    holders = [
        one for one in views.all if wanted in {(s.size.value, s.size.fit) for s in one.seats}
    ]
    assert ["lever" in one.picture.cut for one in holders] == [True]


def test_the_notes_section_shows_a_rack_at_its_pinion():
    body = _task("03-1").body
    assert part_numbers(body)["rack"] in positions_in_section(body)


def test_a_two_scale_mechanism_shows_its_bracket_and_the_end_of_its_cams():
    project = _task("10-1")
    body, listed = project.body, {element.name for element in project.circuit.elements}
    # The list of elements and the specification agree.
    assert {piece.part.name for piece in body.pieces if piece.part.kind == "bought"} <= listed
    assert part_numbers(body)["sensor.bracket"] in positions_in_section(body)
    # The far prong of a follower's fork is seen behind the plane that cuts its roller.
    plan = GeneralViews(body).others[1].picture
    (roller,) = (key for key in plan.cut if key.endswith(".roller"))
    fork = shapely.union_all(plan.seen[roller.removesuffix(".roller")])
    assert fork.distance(plan.cut[roller]) < 0.01
    block = next(unit for unit in units(body) if unit.name.startswith("Блок кулачків"))
    sheet = unit_sheet(body, block, "02.000 СК", Authors())
    lobe = max(
        size.value
        for size in body.piece(f"{block.pieces[0].key}.cam1").part.sizes
        if size.kind == "radius"
    )
    circles = [
        m.size.value for m in sheet.marks if isinstance(m, Dimension) and m.kind == "diameter"
    ]
    assert circles == [pytest.approx(2 * lobe, abs=0.02)]


def test_the_hood_lies_against_the_plates_where_the_section_leaves_by_a_corner():
    body = _task("08-1").body
    cut = section_picture(unfolding(body), body.pieces).cut
    walls = shapely.get_parts(cut["hood"])
    assert [wall.distance(cut["plate2"]) for wall in walls] == pytest.approx([0.2] * 2, abs=0.01)
    assert [wall.bounds[2] - wall.bounds[0] for wall in walls] == pytest.approx([0.8] * 2, abs=0.01)


def test_positions_are_half_again_to_twice_as_high_as_the_figures_of_sizes():
    body = sample_body()
    sheet = unit_sheet(body, units(body)[0], "01.000 СК", Authors())
    number = str(part_numbers(body)[units(body)[0].pieces[0].key])
    height = max(m.height for m in sheet.marks if isinstance(m, Label) and m.text == number)
    assert 1.5 <= height / NORMAL <= 2


def test_a_large_timer_is_drawn_at_twice_its_size_and_its_sheets_name_each_other():
    first, second = general_sheets(_task("09-1").body, "00.000 ВЗ", Authors())
    assert first.title.scale == "2:1"
    assert faults(first) == faults(second) == []
    traced = set(re.findall(r"(\w)\(2\)", words(first)))
    assert "А" in traced
    assert traced == set(re.findall(r"(\w)–\1 (?:\([\d,]+:1\) )?\(1\)", words(second)))
    assert "Номери валів — за кінематичною схемою" in words(first)


def test_a_long_open_mechanism_is_drawn_at_twice_its_size_with_its_end_view_apart():
    sheets = general_sheets(_task("10-1").body, "00.000 ВЗ", Authors())
    assert (sheets[0].title.scale, sheets[0].title.sheets) == ("2:1", len(sheets))
    assert [fault for sheet in sheets for fault in faults(sheet)] == []
    # A position is a leader, its tip and its number.
    leaders = [
        math.dist(*leader.points[:2])
        for sheet in sheets
        for leader, number in zip(sheet.marks, sheet.marks[2:], strict=False)
        if isinstance(number, Label) and number.text.isdigit() and number.height == 7
    ]
    assert len(leaders) > 50
    assert max(leaders) < 150


def test_a_local_section_that_lies_on_its_side_has_the_sign_of_a_turned_view():
    def rings_beside(sheet, heading):
        label = next(m for m in sheet.marks if isinstance(m, Label) and m.text.startswith(heading))
        spot = label.box.x2 + 6, label.at[1] + 3.5
        return sum(isinstance(m, Arc) and math.dist(m.centre, spot) < 1 for m in sheet.marks)

    # The roller's axle is upright in the servo, and level in Г–Г.
    (sheet,) = general_sheets(_task("04-1").body, "00.000 ВЗ", Authors())
    assert [rings_beside(sheet, heading) for heading in ("В–В", "Г–Г")] == [0, 1]


def test_the_output_shaft_is_located_from_the_mounting_holes():
    body = _task("11-1").body
    shaft, holes = (next(s for s in body.sizes if s.kind == k) for k in ("diameter", "thread"))
    along = (shaft.start[0] + shaft.end[0] - holes.start[0] - holes.end[0]) / 2
    given = {one.size.value for one in GeneralViews(body).front.sizes}
    assert {round(along, 2), round(shaft.start[1] - holes.start[1], 2)} <= given


def test_a_round_flange_says_how_its_holes_are_turned_and_adds_no_hidden_lines():
    views = GeneralViews(_task("02-1").body)
    radius = max(size.value for _, size in views.front.circles) / 2
    heights = {round(radius * math.sin(math.radians(turn)), 2) for turn in range(15, 90, 15)}
    assert len(heights & {one.size.value for one in views.front.sizes}) == 1
    assert Pen.HIDDEN not in {pen for _, pen, _ in views.side.picture.lines}


def test_a_local_section_is_traced_on_the_view_that_shows_its_part():
    views = GeneralViews(_task("11-1").body)
    (local,) = (one for one in views.local if any("switch" in key for key in one.picture.seen))
    (traced,) = (one for one in views.all if local.heading[0] in {t.letter for t in one.traces})
    assert any("switch" in key for key in traced.picture.seen)


def test_a_local_section_is_not_traced_where_its_part_has_been_cut_away():
    views = GeneralViews(_task("02-1").body)
    for neighbour in ("cheek1", "sensor.pinion"):
        local = [one for one in views.local if neighbour in one.picture.cut][-1]
        (traced,) = (one for one in views.all if local.heading[0] in {t.letter for t in one.traces})
        assert neighbour in traced.picture.seen


def test_a_servos_cable_is_located_and_its_pinions_fit_lies_off_the_faces():
    views = GeneralViews(body := _task("06-1").body)
    first, second = (body.piece(f"roller{n}").place.origin[2] for n in (1, 2))
    groove = min(
        s.value for s in body.piece("roller1").part.sizes if s.kind == "diameter" and not s.fit
    )
    assert second - first + groove in {one.size.value for one in views.side.sizes}
    assert -views.front.box.y1 in {one.size.value for one in views.front.sizes}
    edges = shapely.MultiLineString([path for path, *_ in views.section.picture.lines])
    (seat,) = (one for one in views.section.seats if one.size.value == 2)
    for (x, low), (_, high) in seat.places:
        beyond = shapely.LineString([(x, low - 4), (x, high + 4)]).buffer(0.1)
        assert edges.intersection(beyond).length < 2


@pytest.mark.parametrize("angle", range(5, 180, 15))
def test_the_letter_of_a_slanting_trace_keeps_off_its_arrow(angle):
    view, end = View(), (math.cos(math.radians(angle)), math.sin(math.radians(angle)))
    put_trace(view, Box(-50, -50, 50, 50), [(0, 0), end], 90, "А(2)")
    lines = shapely.MultiLineString([m.points for m in view.marks if isinstance(m, Line)])
    letters = [shapely.box(*m.box) for m in view.marks if isinstance(m, Label)]
    assert len(letters) == 2
    assert not any(shapely.crosses(lines, letters))


def test_a_leader_keeps_off_the_start_of_another():
    view = View()
    put_positions(view, [Box(0, 0, 200, 200)], {1: [(100, 40)], 2: [(100.3, 42), (110, 46)]}, 7)
    first, second = map(shapely.LineString, view.leaders)
    assert first.distance(second) > 1.5


def test_shelves_side_by_side_are_level_or_clearly_apart():
    # A step in the outline, where a column meets a row.
    shelves = shelves_round(View(), [Box(0, 0, 200, 40), Box(170, 40, 200, 133)], 7, 1)
    middles = combinations((shelf.middle for shelf in shelves), 2)
    assert [(a, b) for a, b in middles if 0 < abs(a[1] - b[1]) < 5 and abs(a[0] - b[0]) < 60] == []


def test_a_screw_shows_its_slot_whichever_way_the_plane_runs():
    body = _task("10-1").body
    plane = unfolding(body)
    screw = next(p for p in body.pieces if p.part.name.startswith("Гвинт М3×6") and plane.cuts(p))
    seen = shapely.union_all([face.region for face in cut_faces(plane.cuts(screw)[0])])
    # ISO 1207: the head of М3 is 2 mm high.
    assert seen.bounds[3] - seen.bounds[1] == pytest.approx(6 + 2)


def test_a_racks_eye_has_its_diameter_and_its_height_over_the_base():
    views = GeneralViews(_task("03-1").body)
    ((centre, size),) = views.front.circles
    assert (size.value, size.fit) == (2.5, "H8")
    heights = [one.size.value for one in views.front.sizes if one.side == "right"]
    assert heights == [pytest.approx(centre[1] - views.front.box.y1, abs=0.01)]


def test_the_arrow_of_a_view_stands_by_the_outline_and_not_beyond_the_sizes():
    view = View()
    view.add(line((0, 0), (100, 0), (100, 100), (0, 100)), line((100, 0), (140, 0)))
    put_arrow(view, 180, "Г")
    assert 100 < view.marks[-1].box.x1 < 115


def test_the_scheme_and_the_text_put_the_speed_pickup_where_the_body_has_it():
    # So fast a cycle puts the fine scale on shaft II, where it takes the free end.
    design, given = TASKS["10-2"]
    given = given | {"cycle_period": "0.7 с", "load_torque": "20 Н·мм", "cams": 2}
    section = {"id": "s", "method": design, "given": given | {"regulated": True}}
    calculation = run({"sections": [section]})
    project = project_of(calculation, "s")
    disc, shaft = (project.body.piece(key).place.origin[:2] for key in ("speed.disc", "shaft3"))
    assert disc == pytest.approx(shaft)
    note = render_files(calculation, ["md"], "a")["a.md"].decode()
    assert re.search(rf"датчика\s{project.kinematics.at['pickup']}\sна\sвалу\sIII\s", note)
    shapes = project.kinematics.shapes
    (fork,) = (one for one in shapes if len(getattr(one, "points", ())) == 8)
    third = next(one for one in shapes if getattr(one, "text", "") == "III")
    assert max(y for _, y in fork.points) == pytest.approx(third.at[1], abs=5)
