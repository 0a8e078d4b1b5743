"""Kinematic and electrical schemes."""

import pytest

from mechgen.drafting.frames import Authors, Title
from mechgen.drafting.scheme_sheets import circuit_sheet, kinematic_sheet
from mechgen.figures.kinematic import SchemeMesh
from mechgen.figures.schemes.circuit import Circuit
from mechgen.figures.schemes.dials import converter_kinematics, repeater_kinematics
from mechgen.figures.schemes.rotary import (
    Attachments,
    antenna_kinematics,
    cam_kinematics,
    rudder_kinematics,
)
from mechgen.figures.schemes.servo import ServoEnd, push_rod, servo_kinematics, sliding_screw
from mechgen.figures.schemes.train import TrainView, draw_train
from paper import faults, words

PRODUCT = Title("КП 07.00.000", "Привод")


def train(pairs, **more):
    meshes = [SchemeMesh(2 * k + 1, 2 * k + 2, 20, 50 + 10 * k, 0.5) for k in range(pairs)]
    return TrainView(meshes, ["ДПМ-20-Н1-08", "4500 об/хв"], **more)


SCHEMES = {
    "screw": lambda: servo_kinematics(
        train(2, clutch_shaft=3, clutch="cone"),
        ServoEnd(sliding_screw, ["M4"], "20 мм", "reed", "position"),
    ),
    "rack": lambda: servo_kinematics(
        train(3, clutch_shaft=4), ServoEnd(push_rod, ["z = 20"], "20 мм", "micro", "pulse")
    ),
    "timer": lambda: cam_kinematics(
        train(8, clutch_shaft=3, regulated=True),
        Attachments(9, "шкала Ш2", True, 4, period="600 с", division="5 с"),
        (6, Attachments(3, "шкала Ш1")),
    ),
    "one plate": lambda: cam_kinematics(
        train(4, clutch_shaft=5, overhung=(2, 3, 4, 5), regulated=True),
        Attachments(4, "груба шкала", True),
        (3, Attachments(scale="точна шкала")),
    ),
    "fine scale on II": lambda: cam_kinematics(
        train(4, regulated=True, pickup_shaft=3),
        Attachments(4, "груба шкала", True),
        (2, Attachments(scale="точна шкала")),
    ),
    "one plate, fine scale on II": lambda: cam_kinematics(
        train(4, overhung=(2, 3, 4, 5), regulated=True, pickup_shaft=3),
        Attachments(4, "груба шкала", True),
        (2, Attachments(scale="точна шкала")),
    ),
    "rudder": lambda: rudder_kinematics(train(3, rolling=False), (100, 20), "25°", "Tr8×1,5"),
    "sector": lambda: rudder_kinematics(train(6, clutch_shaft=3), (100, 20), "25°"),
    "antenna": lambda: antenna_kinematics(train(4, regulated=True), "120°"),
    "converter": lambda: converter_kinematics(train(1)),
    "repeater": lambda: repeater_kinematics(train(4), 3),
}
CIRCUITS = {
    "servo": Circuit("ДПМ", limit_switches="reed", sensor="position", current_limit=True),
    "timer": Circuit("УАД", "induction", contacts=12, regulator=True, sensor="potentiometer"),
    "antenna": Circuit("ДГ", "two_phase", limit_switches="micro", regulator=True, stabiliser=True),
}


@pytest.mark.parametrize("kind", SCHEMES)
def test_a_kinematic_scheme_is_clean_and_numbered_from_the_motor(kind):
    scheme = SCHEMES[kind]()
    sheet = kinematic_sheet(scheme, PRODUCT, Authors())
    assert faults(sheet) == []
    assert list(scheme.at.items())[:3] == [("motor", 1), ("wheel1", 2), ("wheel2", 3)]
    assert {str(number) for number in scheme.at.values()} <= set(words(sheet).split())


def test_a_scheme_gives_its_legend_ratios_and_travel():
    scheme = SCHEMES["screw"]()
    assert scheme.legend.startswith("1 — електродвигун; 2–5 — зубчасті колеса; 6 — конічна")
    text = words(kinematic_sheet(scheme, PRODUCT, Authors()))
    for expected in ("= 2,5", "= 3", "відношення редуктора 7,5", "±20 мм", "КП 07.00.000 К3"):
        assert expected in text


def test_a_clutch_takes_its_number_where_the_motion_reaches_it():
    scheme = SCHEMES["sector"]()
    assert [scheme.at[key] for key in ("wheel4", "clutch", "wheel5")] == [5, 6, 7]
    assert "2–5, 7–13 — зубчасті колеса; 6 — дискова" in scheme.legend
    assert "14 — зубчастий сектор" in scheme.legend
    assert scheme.wheels == "2–5, 7–14"


def test_a_shaft_in_a_sleeve_has_both_bearings_beyond_its_wheels():
    def balls_and_wheels(**more):
        drawn = draw_train(train(2, **more))
        x, y = drawn.wheels[2]
        circles = (shape.points[0] for shape in drawn.scheme.shapes if getattr(shape, "radius", 0))
        return sorted({at for at, level in circles if abs(level - y) < 3}), x, drawn.wheels[3][0]

    (first, second), wheel, pinion = balls_and_wheels()
    assert first < wheel < pinion < second
    (first, second), wheel, pinion = balls_and_wheels(overhung=(2,))
    assert wheel < pinion < first < second


@pytest.mark.parametrize(("shaft", "overhung"), [(2, ()), (3, ()), (3, (2, 3, 4, 5)), (5, ())])
def test_the_speed_pickup_stands_on_its_own_shaft(shaft, overhung):
    drawn = draw_train(train(4, regulated=True, pickup_shaft=shaft, overhung=overhung))
    # The fork of the optical pair is the only outline of eight corners.
    (fork,) = (one for one in drawn.scheme.shapes if len(getattr(one, "points", ())) == 8)
    assert max(y for _, y in fork.points) == pytest.approx(drawn.wheels[shaft][1] - 3.5)


@pytest.mark.parametrize(("shaft", "overhung"), [(2, ()), (3, ()), (2, (2, 3, 4, 5))])
def test_the_speed_disc_is_at_the_end_away_from_the_motor(shaft, overhung):
    drawn = draw_train(train(4, regulated=True, pickup_shaft=shaft, overhung=overhung))
    (fork,) = (one for one in drawn.scheme.shapes if len(getattr(one, "points", ())) == 8)
    assert min(x for x, _ in fork.points) > drawn.far_ends[shaft][0]


def test_a_fine_scale_stays_at_the_front_beyond_the_pickups_wire():
    shapes = SCHEMES["fine scale on II"]().shapes
    (fork,) = (one for one in shapes if len(getattr(one, "points", ())) == 8)
    # The index of a scale is the only black triangle 2,4 wide; the upper is the fine scale's.
    triangles = [one.points for one in shapes if len(getattr(one, "points", ())) == 3]
    tips = [a for a, b, c in triangles if c[0] - b[0] == pytest.approx(2.4) and b[1] == c[1]]
    assert min(tips, key=lambda tip: tip[1])[0] > max(x for x, _ in fork.points)


def timer_scheme():
    teeth = (70, 0.3), (75, 0.3), (75, 0.3), (81, 0.6), (80, 0.6), (100, 0.5)
    meshes = [SchemeMesh(2 * k + 1, 2 * k + 2, 20, z, m) for k, (z, m) in enumerate(teeth)]
    view = TrainView(meshes, ["УАД-12"], clutch_shaft=5)
    fast = Attachments(6, "шкала Ш1", period="4 с")
    slow = Attachments(4, "шкала Ш2", first_contact=7, period="80 с")
    return cam_kinematics(view, slow, (5, fast)), draw_train(view).wheels


def test_a_wheels_data_keep_clear_of_a_long_shaft_under_them():
    scheme, wheels = timer_scheme()
    ratios = [one for one in scheme.finished().shapes if getattr(one, "text", "") == "i"]
    assert min(abs(wheels[5][1] - ratio.at[1]) for ratio in ratios) > 4


def test_two_periods_are_told_apart():
    texts = [getattr(one, "text", "") for one in timer_scheme()[0].finished().shapes]
    assert "T1=4 с" in "".join(texts)
    assert "T2=80 с" in "".join(texts)


@pytest.mark.parametrize(("kind", "last"), [("rudder", "VI"), ("sector", "VIII")])
def test_the_potentiometers_shaft_has_the_last_number(kind, last):
    assert last in words(kinematic_sheet(SCHEMES[kind](), PRODUCT, Authors())).split()


def test_the_disc_that_counts_steps_stands_beyond_the_bearing():
    shapes = SCHEMES["rack"]().shapes
    (fork,) = (one for one in shapes if len(getattr(one, "points", ())) == 8)
    level = min(y for _, y in fork.points) - 3.5
    balls = [one.points[0] for one in shapes if getattr(one, "radius", 0)]
    assert max(x for x, _ in fork.points) < min(x for x, y in balls if abs(y - level) < 3)


def test_a_rack_has_a_magnet_at_each_end():
    scheme = servo_kinematics(train(2), ServoEnd(push_rod, [], "20 мм", "reed", "position"))
    assert "магніти" in scheme.legend
    assert scheme().data.decode().count(f">{scheme.at['trigger']}<") == 2


@pytest.mark.parametrize("kind", CIRCUITS)
def test_every_listed_element_is_on_the_electrical_scheme(kind):
    circuit = CIRCUITS[kind]
    assert faults(circuit_sheet(circuit, PRODUCT, Authors())) == []
    picture = circuit().data.decode()
    for element in circuit.elements:
        for reference in element.references.replace("…", ", ").split(", "):
            assert f">{reference}<" in picture


def test_the_connector_has_a_pin_for_each_wire():
    """Two for the motor, three for each limit switch and three for the sensor."""
    assert len(CIRCUITS["servo"].pins) == 11
    assert len(CIRCUITS["timer"].pins) == 3 + 12 + 1 + 3


def test_two_rows_of_cams_are_drawn_on_one_side_of_the_train():
    slow, fast = Attachments(3, "шкала", first_contact=3), Attachments(2, "шкала")
    view = train(4)
    labels = {getattr(one, "text", ""): one for one in cam_kinematics(view, slow, (3, fast)).shapes}
    wheels = draw_train(view).wheels
    assert labels["К1…К2"].at[0] < wheels[3][0]
    assert labels["К3…К5"].at[0] < wheels[5][0]


def test_a_single_row_of_cams_is_on_the_motors_side_too():
    view = train(4)
    labels = {getattr(one, "text", ""): one for one in cam_kinematics(view, Attachments(4)).shapes}
    assert labels["К1…К4"].at[0] < draw_train(view).wheels[5][0]


def test_a_levers_shaft_has_a_bearing_on_each_side_of_the_sensors_sector():
    shapes = SCHEMES["rudder"]().shapes
    (number,) = (one for one in shapes if getattr(one, "text", "") == "V")
    (pinion,) = (one for one in shapes if getattr(one, "text", "") == "VI")
    circles = [one.points[0] for one in shapes if getattr(one, "radius", 0)]
    balls = [x for x, y in circles if abs(y - number.at[1]) < 5]
    # The number of the pinion's shaft ends 4,5 to the left of the pair.
    assert min(balls) < pinion.at[0] + pinion.width + 4.5 < max(balls)
