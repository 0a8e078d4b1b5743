import re
import subprocess
import sys

import pytest
from pytest import approx

from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from mechgen.spec.settings import with_values
from support import markdown

EXAMPLE = load_spec(SPECS / "rudder_servo.yaml")
# The course example, recalculated by hand, in SI.
EXPECTED = {
    "ratio": 3.5,
    "screw_torque": 0.011336,
    "nut_force": 25.964,
    "output_thrust": 25.914,
    "rated_thrust": 11.434,
    "screw_efficiency": 0.36452,
    "rated_travel_time": 0.93333,
    "thread_backlash": 95.84e-6,
    "position_error": 213.03e-6,
    "kinematic_position_error": 98.7e-6,
}


def test_the_course_example():
    values = calculate(EXAMPLE).values
    assert {name: values[f"servo.{name}"].si for name in EXPECTED} == approx(EXPECTED, rel=2e-4)


def test_the_note_is_honest_about_both_operating_points_and_both_errors():
    calculation = calculate(EXAMPLE)
    conclusions = markdown(calculation).partition("## Висновки")[2]
    assert "лише 11,4 Н" in calculation.warnings[0]
    assert all(figure in conclusions for figure in ("11,4", "25,9", "0,213", "0,11"))


def test_the_verdict_names_the_point_at_which_each_requirement_holds():
    calculation = calculate(EXAMPLE)
    note = markdown(calculation)
    table, _, conclusions = note.partition("Вимоги та результати")[2].partition("## Висновки")
    assert calculation.ok and "усі вони виконуються" not in conclusions
    assert "під час пуску" in conclusions.partition("Перевірено")[2].partition("\n")[0]
    assert re.search(r"під час пуску.*25,9.*\| виконано", table)
    assert re.search(r"в номінальному режимі.*11,4\d?\sН \| не виконано", table)
    rated = calculate(with_values(EXAMPLE, {"motor_torque": "rated"}))
    assert not rated.checks["servo.thrust"].ok and not rated.checks["servo.travel_time"].ok


def test_a_heavy_rotor_fails_even_the_manuals_way():
    line = "rated_torque: 1.96 Н·мм, rated_speed: 4500 об/хв, starting_torque: 3.92 Н·мм"
    motor = f"{{{line}, inertia: 1e-4 кг·м²}}"
    assert not calculate(with_values(EXAMPLE, {"motor": motor})).checks["servo.travel_time"].ok


def test_its_notes_need_neither_numpy_nor_matplotlib(tmp_path):
    specs = [SPECS / "rudder_servo.yaml", SPECS / "rudder_servo_design.yaml"]
    command = [sys.executable, "-X", "importtime", "-m", "mechgen", "report", *specs, "-f", "md"]
    # The first run draws the sections, and for that shapely brings numpy in.
    for _ in range(2):
        done = subprocess.run([*command, "-o", tmp_path], capture_output=True, check=True)
    assert b"mechgen.designs.rudder_servo." in done.stderr
    assert b" numpy\n" not in done.stderr
    assert b" matplotlib\n" not in done.stderr


@pytest.mark.parametrize(
    ("change", "check"),
    [
        ({"thrust": "30 Н"}, "thrust"),
        ({"travel_time": "0,9 с"}, "travel_time"),
        ({"accuracy": "0,2 мм"}, "accuracy"),
    ],
)
def test_each_requirement_can_fail(change, check):
    calculation = calculate(with_values(EXAMPLE, change))
    assert [key for key, found in calculation.checks.items() if not found.ok] == [f"servo.{check}"]
    assert "Не виконано 1 умову" in markdown(calculation).partition("## Висновки")[2]
