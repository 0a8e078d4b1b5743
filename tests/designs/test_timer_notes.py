"""What the notes of the cam timers say of their cams, and what a jam does to those."""

import math
from functools import cache

import pytest
from pytest import approx

from course import task
from support import markdown

solved = cache(task)


def words(drive):
    return " ".join(markdown(drive.calculation).split())


def test_a_stuck_follower_takes_the_whole_jam_where_the_cam_is_steepest():
    drive = solved("09-2")
    base, roller, width = (
        drive[f"cam_{n}"].to("мм") for n in ("base_radius", "roller_radius", "width")
    )
    rise, torque = math.radians(24), drive["jam_torque"].to("Н·мм")

    def centre(turn):
        radius = base + 1 - math.cos(math.pi * turn / rise)
        return complex(radius * math.cos(turn), radius * math.sin(turn))

    # A harmonic cam is steepest where cos(πξ) = h/(2·r₀ + h); three points give its curvature.
    turn = rise * math.acos(1 / (base + 1)) / math.pi
    a, b, c = (centre(turn + step) for step in (-1e-4, 0, 1e-4))
    path = abs(b - a) * abs(c - b) * abs(c - a) / (2 * ((b - a).conjugate() * (c - a)).imag)
    # The force across the follower has the arm of the roller's centre.
    side, angle = torque / abs(b), drive["cam_pressure_angle"].si
    normal = side / math.sin(angle)
    stem, axle, overhang = (drive[f"follower_{n}"].to("мм") for n in ("stem", "axle", "overhang"))
    hertz = 0.418 * math.sqrt(normal * 210000 / width * (1 / roller + 1 / (path - roller)))
    expected = {
        "contact": hertz,
        "bending": side * overhang / (math.pi * stem**3 / 32),
        "shear": normal / (2 * math.pi * axle**2 / 4),
    }
    assert {name: drive[f"stuck_{name}"].to("МПа") for name in expected} == approx(
        expected, rel=5e-3
    )
    assert "Не перевірено міцність штовхача" not in words(drive)


def test_two_shafts_share_one_programme_in_the_times_of_the_task():
    text = words(solved("09-2"))
    assert text.count("не задано, тому приймаємо, що контакти кожного вала") == 1
    assert "| 90 | 180 | 1,25 | 2,5 | 66 |" in text
    assert text.count("Коефіцієнт кривини витка") == 1


@pytest.mark.parametrize(
    ("change", "said", "unsaid"),
    [
        ({"cams": 1}, "контакт замкнено протягом половини оберту", "по черзі"),
        (
            {"cams": 2, "program": [["0°", "90°"], ["300°", "80°"]]},
            "замкнено контакти, — 0°–90°, 300°–80°",
            "Програму не задано",
        ),
    ],
)
def test_the_programme_is_told_as_it_is(change, said, unsaid):
    text = words(task("08-1", **change))
    assert said in text
    assert unsaid not in text


def test_a_cam_that_a_jam_would_dent_is_made_wider_and_says_so():
    drive = task("09-2", fast_period="2 с", slow_period="300 с", fast_torque="60 Н·мм")
    assert drive["stuck_contact"].to("МПа") <= 2000
    assert drive["cam_width"].si > solved("09-2")["cam_width"].si
    assert "робимо кулачок ширшим" in words(drive)
    assert "робимо кулачок ширшим" not in words(solved("09-2"))


def test_a_stuck_follower_bends_the_cams_shaft():
    drive = solved("09-2")
    last = len(drive["teeth"]) + 1
    meshing = 2 * drive["jam_torque"].si / drive[f"d{2 * last - 2}"].si / math.cos(math.radians(20))
    assert drive[f"jam_shaft_force{last}"].si == approx(meshing + drive["stuck_force"].si)


def test_a_switch_answers_for_its_cams_and_names_its_width_and_both_wires():
    text = words(solved("08-3"))
    assert "| Кількість кулачків | 8 | 8 | виконано" in text
    assert "ураховано в моменті двигуна" in text
    assert "перевіряємо за контактною міцністю" in text
    assert "такого заклинювання не перевіряємо" in text
    assert text.count("2-го класу") == 2


def test_a_clutch_enlarged_for_its_shaft_says_how_much_room_it_needs():
    assert "щонайменше на 2 мм перевищувати діаметр вала, 5 мм" in words(solved("11-1"))
