"""The rotary drives' own parts: do they work, and are their formulas true?"""

import math
import re
from functools import cache

import pytest
from pytest import approx

from course import task
from loose import loose_pieces
from mechgen.body.clash import clashes
from mechgen.body.outlines import points
from mechgen.body.regions import depth
from mechgen.catalog.keys import key_for_shaft
from mechgen.designs.timers.rows import cams_of

solved = cache(task)
KINDS = ["01-3", "02-3", "08-1", "09-1", "10-1", "10-2", "11-3"]


def body_of(drive):
    (body,) = drive.calculation.bodies.values()
    return body


def mm(drive, *names):
    return [drive[name].to("мм") for name in names]


def mpa(drive, name):
    return drive[name].to("МПа")


def modulus(diameter):
    return math.pi * diameter**3 / 32


def outline(piece, solid=0):
    return [piece.place.point((*p, 0))[:2] for p in points(piece.shape.adds[solid].outline, 1)]


@pytest.mark.parametrize("name", KINDS)
def test_a_course_task_has_a_body_that_holds_together(name):
    body = body_of(solved(name))
    assert clashes(body) == []
    assert [piece.key for piece in loose_pieces(body)] == []


def test_a_clutch_below_a_pinion_comes_on_from_the_other_end():
    body = body_of(solved("09-1"))
    nut = body.piece("clutch.locknut")
    (shaft,) = (
        piece
        for piece in body.pieces
        if piece.part.name == "Вал-шестерня" and piece.place.origin[:2] == nut.place.origin[:2]
    )
    below, pinion = shaft.shape.adds[:2]
    assert shaft.place.origin[2] + pinion.start > nut.place.origin[2]
    *_, seat, thread = sorted({radius for _, radius in below.profile})
    assert 2 * (thread - seat) >= 1


def test_spigots_locate_the_front_plate_of_a_rudder_drive():
    body = body_of(solved("01-3"))
    for key in ("plate2", "plate4"):
        plate = body.piece(key)
        fitted = [plate.place.point((*h.centre, 0))[:2] for h in plate.part.holes if h.fit == "H7"]
        for number in (1, 2, 3):
            pillar = body.piece(f"chamber.pillar{number}").place.origin[:2]
            assert min(math.dist(pillar, hole) for hole in fitted) < 0.002


@pytest.mark.cad
@pytest.mark.slow
@pytest.mark.parametrize("name", KINDS)
def test_the_solids_share_no_volume_and_weigh_as_listed(name):
    pytest.importorskip("OCP")
    import solids

    body = body_of(solved(name))
    found = solids.placed_solids(body)
    assert solids.overlaps(found) == []
    assert solids.wrong_masses(body, found, within=0.05) == {}


def test_each_roller_rests_on_its_cam_and_the_programme_is_the_tasks():
    program = [["0°", "90°"], ["20°", "200°"], ["130°", "270°"], ["300°", "80°"]]
    drive = task("08-1", program=program)
    body, shaft = body_of(drive), len(drive["teeth"]) + 1
    base, roller, lift = mm(drive, "cam_base_radius", "cam_roller_radius", "cam_lift")
    shown = drive["cam_rise_angle"].to("°")
    for k, angles in enumerate(program, 1):
        cam = outline(body.piece(f"cams{shaft}.cam{k}"))
        centre = body.piece(f"cams{shaft}.follower{k}.axle").place.origin[:2]
        assert -depth(cam, centre) == approx(roller, abs=0.01)
        # Turn the cam clockwise to each switching: the roller is then at half of its lift.
        for angle in angles:
            turn = math.radians(float(angle[:-1]) - shown)
            half_way = ((base + lift / 2) * f(turn) for f in (math.cos, math.sin))
            assert -depth(cam, tuple(half_way)) == approx(roller, abs=0.01)


def test_a_row_that_turns_the_other_way_is_the_mirror_image():
    (right,), (left,) = (cams_of([(40, 100)], "harmonic", 2, 20, way) for way in (True, False))
    # A lobe of 120° that closes its contact in 20° from now has its middle 70° from the follower.
    assert [(cam.turn + 60) % 360 for cam in (right, left)] == approx([70, 290])


def test_a_follower_by_statics():
    drive = solved("08-1")
    force, angle = drive["cam_force"].si, drive["cam_pressure_angle"].si
    stem, guide, overhang, axle, width = mm(
        drive, "follower_stem", "follower_guide", "follower_overhang", "follower_axle", "cam_width"
    )
    side = force * math.tan(angle)
    reactions = side * (overhang + guide) / guide, side * overhang / guide
    assert drive["follower_loss"].si == approx(0.15 * sum(reactions) / force)
    assert mpa(drive, "follower_stress") == approx(side * overhang / modulus(stem))
    normal = math.hypot(force, side)
    assert mpa(drive, "follower_axle_pressure") * axle * width == approx(normal)
    assert mpa(drive, "follower_axle_stress") * 2 * math.pi * axle**2 / 4 == approx(normal)
    (arm,) = mm(drive, "follower_button_arm")
    rubbing = 0.49 + 0.49 * (arm + guide) / guide + 0.49 * arm / guide
    assert drive["follower_drag"].si == approx(0.15 * rubbing)
    squeezed = drive["follower_spring_free_length"].si - drive["follower_spring_working_length"].si
    assert drive["follower_preload"].si == approx(
        drive["follower_spring_rate"].si * (squeezed - 2e-3)
    )
    ramp = (math.sin(math.pi / 6) + 0.15 * math.cos(math.pi / 6)) / (
        math.cos(math.pi / 6) - 0.15 * math.sin(math.pi / 6)
    )
    assert drive["follower_own_force"].si == approx(drive["follower_spring_force"].si + 0.49 * ramp)
    assert mm(drive, "follower_button_travel") == approx([0.25])


def test_a_lift_too_short_for_the_switch_fails():
    drive = task("09-1", cam_lift="0,3 мм", motor="УАД-12", teeth=solved("09-1")["teeth"])
    assert drive["follower_button_travel"].to("мм") == approx(0.15 / math.sqrt(3))
    assert drive.checks["follower_switching"] is False
    assert drive.calculation.bodies == {}


def test_the_nut_holds_the_cams_by_friction():
    drive = solved("08-1")
    clamp = f"clamp{len(drive['teeth']) + 1}"
    seat, flange, root, bore = mm(
        drive, *(f"{clamp}_{n}" for n in ("seat", "flange", "root", "bore"))
    )
    force = drive[f"{clamp}_force"].si
    assert 0.1 * force * (seat / 2 + flange / 2) / 2 == approx(1.5 * drive["jam_torque"].to("Н·мм"))
    assert drive[f"{clamp}_tightening"].to("Н·мм") == approx(0.2 * force * seat)
    area = math.pi * (root**2 - bore**2) / 4
    assert mpa(drive, f"{clamp}_stress") == approx(1.3 * force / area)
    said = f"{math.ceil(10 * drive[f'{clamp}_tightening'].si) / 10:g}".replace(".", ",")
    assert any(f"моментом {said} Н·м" in line for line in body_of(drive).requirements)


def test_no_jam_turns_the_cams_of_either_shaft():
    drive = solved("09-1")
    teeth, jam = drive["teeth"], drive["jam_torque"].si
    for shaft in body_of(drive).pieces:
        if match := re.fullmatch(r"cams(\d)", shaft.key):
            slowdown = math.prod(z2 / z1 for z1, z2 in teeth[int(match[1]) - 1 :])
            assert drive[f"clamp{match[1]}_held_torque"].si >= 1.499 * jam / slowdown
    assert sum("затягнути гайкою" in line for line in body_of(drive).requirements) == 2


def test_the_drawing_turns_the_cams_as_the_programme_does():
    program = [["0°", "90°"], ["20°", "200°"], ["130°", "270°"], ["300°", "80°"]]
    lines = [line for _, line in body_of(task("08-1", program=program)).unit_requirements]
    # Seen from the nut the shaft turns anticlockwise, so a later lobe lies clockwise.
    assert any(line.endswith("з боку гайки, на 65°; 155°; 325°.") for line in lines)


def test_scales_bear_round_numbers_and_go_on_after_their_shafts():
    for piece in body_of(solved("09-1")).pieces:
        if dial := piece.part.dial:
            step = dial.numbered_every * dial.value
            assert step == approx(float(f"{step:.3g}"))
            assert not piece.unit


@pytest.mark.parametrize("name", ["01-3", "02-3"])
def test_the_rudders_own_key_is_checked(name):
    assert solved(name).checks["rudder_key_crushing"] is True


def test_the_antennas_key_bears_its_torque_and_a_jam():
    drive = solved("11-1")
    names = ("antenna_key_crushing_stress", "antenna_key_jam_stress", "jam_torque")
    working, jammed, jam = (drive[name].si for name in names)
    end, length = (drive[f"antenna_key_{name}"].si for name in ("end", "key"))
    assert 0.008 < end <= 0.010  # the shafts that take a 3×3 key
    # A 3×3 key sunk 1.8 mm into its shaft, less its two round ends.
    face = 0.0012 * (length - 0.003)
    assert jammed == pytest.approx(2 * jam / end / face)
    assert working == pytest.approx(2 * drive["peak_torque"].si / end / face, rel=0.02)


def test_a_sector_meets_its_stops_at_the_stop_angle_with_teeth_to_spare():
    drive = solved("01-3")
    body, (_, whole) = body_of(drive), drive["teeth"][-1]
    sector = body.piece(f"wheel{len(drive['teeth'])}")
    x, y, _ = sector.place.origin
    turn, stop = math.radians(31), body.piece("stop2").place.origin
    back = complex(stop[0] - x, stop[1] - y) * complex(math.cos(turn), -math.sin(turn))
    radius = drive["stop_diameter"].to("мм") / 2
    assert -depth(outline(sector), (x + back.real, y + back.imag)) == approx(radius, abs=0.02)
    assert 2 <= (drive["sector_angle"].to("°") / 2 - 31) * whole / 360 < 3.5


def test_a_blow_on_a_stop_by_statics():
    drive = solved("01-3")
    radius, arm, pin, plate = mm(drive, "stop_radius", "stop_arm", "stop_diameter", "stop_plate")
    torque, force = drive["jam_torque"].to("Н·мм"), drive["stop_force"].si
    assert force * radius == approx(torque)
    assert mpa(drive, "stop_stress") == approx(force * arm / modulus(pin))
    even, bending = force / (pin * plate), force * (arm + plate / 2) / (pin * plate**2 / 6)
    assert mpa(drive, "stop_pressure") == approx(even + bending)
    boss, width = mm(drive, "stop_boss", "stop_width")
    chord = boss * math.sin(drive["sector_angle"].si / 2)
    assert mpa(drive, "stop_neck_stress") == approx(torque / (width * chord**2 / 6), rel=0.01)


def test_a_jammed_lever_by_virtual_work():
    drive = solved("02-3")
    arm, trunnion, thick = mm(drive, "lever", "fork_trunnion", "fork_thickness")
    angle, jam = math.radians(30), drive["jam_force"].si
    nut_per_radian = arm * (math.tan(angle + 1e-6) - math.tan(angle - 1e-6)) / 2e-6
    torque, reach = jam * nut_per_radian, math.hypot(arm, arm * math.tan(angle))
    normal = torque / reach
    assert (drive["fork_torque"].to("Н·мм"), drive["fork_normal"].si) == approx((torque, normal))
    working = drive["peak_torque"].to("Н·мм")
    assert mpa(drive, "fork_pressure") * 2 * trunnion * thick * arm == approx(working)
    moment = normal / 2 * (0.9 + thick / 2)
    assert mpa(drive, "fork_trunnion_stress") == approx(moment / modulus(trunnion))
    floor, prong, guide, length = mm(
        drive, "fork_floor", "fork_prong", "fork_guide", "fork_chamber"
    )
    moment = normal / 2 * (reach - floor)
    assert mpa(drive, "fork_lever_stress") == approx(moment / (thick * prong**2 / 6))
    moment = math.sqrt(normal**2 - jam**2) / 2 * length / 2
    assert mpa(drive, "fork_guide_stress") == approx(moment / modulus(guide))
    growth = mpa(drive, "fork_key_stress") / mpa(drive, "lever_key_crushing_stress")
    assert growth == approx(torque / working)
    journal, seat, span = mm(drive, "rudder_diameter", "fork_seat", "fork_span")
    lost = [
        key.width * key.shaft_depth * (d - key.shaft_depth) ** 2 / (2 * d)
        for key, d in ((key_for_shaft(d), d) for d in (journal, seat))
    ]
    assert mpa(drive, "jam_rudder_stress") == approx(2 * torque / (2 * modulus(journal) - lost[0]))
    moment = math.hypot(normal / 2 * span / 2, torque)
    assert mpa(drive, "fork_seat_stress") == approx(moment / (modulus(seat) - lost[1]))
    assert drive["fork_bearing_load"].si == approx(normal / 2)


def test_the_flags_trip_their_switches_at_the_ends_of_the_sector():
    body = body_of(solved("11-3"))
    flag = body.piece("flag")
    lobes = [
        add for add in flag.shape.adds if len(getattr(getattr(add, "outline", 0), "points", ()))
    ]
    tripped = []
    for lobe, switch in zip(lobes, ("switch1", "switch2"), strict=True):
        # The button trips 8,4 мм from the switch's holes.
        reach = body.piece(switch).place.origin[0] - 8.4
        edge = [flag.place.point((*p, 0))[:2] for p in points(lobe.outline, 1)]
        ray = (
            (reach * math.cos(math.radians(a / 10)), reach * math.sin(math.radians(a / 10)), a)
            for a in range(-900, 900)
        )
        tripped.append(min((a / 10 for x, y, a in ray if depth(edge, (x, y)) > 0), key=abs))
    assert sorted(tripped) == approx([-60, 60], abs=0.5)
