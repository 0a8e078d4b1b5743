import math
import random
import re

import pytest
from pytest import approx

from course import TASKS, task
from loose import loose_pieces
from mechgen.body.clash import clashes
from mechgen.problems import InputError, NoDesignError
from support import layout_faults, markdown, render, run, solve

TASK = {"thrust": "20 Н", "travel": "20 мм", "travel_time": "1 с", "accuracy": "0,25 мм"}


def course_tasks():
    for name, (method, given) in TASKS.items():
        if method == "rudder_servo":
            yield pytest.param(given, id=name)


def design(**given):
    return run({"sections": [{"id": "s", "method": "rudder_servo", "given": TASK | given}]})


def value(calculation, name):
    found = calculation.values[f"s.{name}"]
    return found.si if hasattr(found, "si") else found.value


def assert_sound(calculation):
    """From the published motor, teeth and lead alone, with none of the design's own checks."""
    thrust, travel, time = (value(calculation, n) for n in ("thrust", "travel", "travel_time"))
    ratio = math.prod(z2 / z1 for z1, z2 in value(calculation, "teeth"))
    motor_speed = value(calculation, "working_speed")
    speed = motor_speed / math.tau / ratio * value(calculation, "lead")
    given_out = value(calculation, "output_thrust")
    assert [key for key, check in calculation.checks.items() if not check.ok] == []
    assert value(calculation, "ratio") == approx(ratio)
    assert travel / speed < value(calculation, "real_travel_time") <= time * (1 + 1e-9)
    assert given_out >= thrust * (1 - 1e-9)
    assert thrust * speed < value(calculation, "working_torque") * motor_speed
    assert value(calculation, "position_error") <= value(calculation, "accuracy")
    assert clashes(calculation.bodies["s"]) == loose_pieces(calculation.bodies["s"]) == []


@pytest.mark.parametrize("given", list(course_tasks()))
def test_every_course_task_is_met(given):
    solved = solve("rudder_servo", **given)
    assert_sound(solved.calculation)
    assert solved["motor"].startswith("ДПМ")
    assert solved["transmission"] == given["transmission"]
    assert ("clutch_wear" in solved.checks) == (given["clutch"] != "none")
    assert solved.calculation.warnings == []


@pytest.mark.parametrize(
    ("given", "present", "absent"),
    [
        ({"transmission": "rack", "clutch": "cone", "control": "pulse"}, "конічну", "гвинта"),
        ({"transmission": "ball_screw", "limit_switches": "none"}, "кульковий гвинт", "геркон"),
        ({"limit_switches": "mechanical", "bearings": "plain"}, "мікроперемикачі", "муфт"),
    ],
)
def test_the_note_follows_the_design(given, present, absent):
    calculation = design(**given)
    note = markdown(calculation)
    description = note[note.rindex("Будова і принцип дії") : note.rindex("Обґрунтування прийн")]
    assert present in description
    assert absent not in description
    assert "Найближчі варіанти" in note


def test_the_longest_note_stays_inside_its_frame():
    calculation = design(transmission="rack", clutch="cone", control="pulse")
    assert layout_faults(render(calculation, "pdf")) == []


def random_task(rng):
    def figure(low, high, unit):
        return f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g} {unit}"

    pins = {
        "transmission": ["screw", "ball_screw", "rack"],
        "clutch": ["disc", "cone"],
        "control": ["pulse"],
        "motor_series": ["ДПМ", "ДПР", "ДГМ", "УАД"],
        "module": ["0,4 мм", "0,5 мм"],
        "bearings": ["plain"],
    }
    return {
        "thrust": figure(1, 900, "Н"),
        "travel": figure(3, 200, "мм"),
        "travel_time": figure(0.2, 40, "с"),
        "accuracy": figure(0.04, 1.5, "мм"),
    } | {name: rng.choice(options) for name, options in pins.items() if rng.random() < 0.5}


@pytest.mark.parametrize("count", [12, pytest.param(60, marks=pytest.mark.slow)])
def test_random_tasks_give_sound_designs_or_clear_refusals(count):
    rng, designed, refused = random.Random(4), 0, 0
    for _ in range(count):
        try:
            calculation = design(**(given := random_task(rng)))
        except NoDesignError as error:
            assert re.search(r"досяжн\w+ .*\d|Без ключа|послабте", str(error))
            refused += 1
        else:
            if "module" in given and not calculation.ok:
                calculation = design(**given | {"module": ""})
            assert_sound(calculation)
            designed += 1
    assert designed > count / 3
    assert refused > count / 12


@pytest.mark.parametrize(
    ("name", "asked", "pattern"),
    [
        ("thrust", "900 Н", r"досяжне зусилля — (\S+\sН)"),
        ("travel_time", "0,02 с", r"(?:досяжний час —|досяжно) (\S+\sс)"),
        ("accuracy", "0,05 мм", r"досяжна похибка — (\S+\sмм)"),
    ],
)
def test_the_value_that_a_refusal_offers_can_be_had(name, asked, pattern):
    pinned = {"transmission": "screw", "motor_series": "ДПМ"}
    with pytest.raises(NoDesignError, match=name) as refusal:
        design(**pinned, **{name: asked})
    offered = re.search(pattern, str(refusal.value))[1]
    assert_sound(design(**pinned, **{name: offered}))
    number, unit = offered.replace(",", ".").split()
    with pytest.raises(NoDesignError):
        design(**pinned, **{name: f"{float(number) * (1.1 if name == 'thrust' else 0.9)} {unit}"})


@pytest.mark.parametrize(
    ("pin", "name", "expected"),
    [
        ({"motor": "ДПР-52-Н1-01"}, "motor", "ДПР-52-Н1-01"),
        (
            {"motor": {"rated_torque": "9 Н·мм", "rated_speed": "3000 об/хв"}},
            "usable_torque",
            0.009,
        ),
        ({"teeth": [[20, 20], [20, 70]]}, "ratio", 3.5),
        (
            {"stages": 1, "backlash": ["47 мкм"], "wheel_tolerances": [["31 мкм", "31 мкм"]]},
            "pair_error1",
            47e-6 / math.cos(math.pi / 9) + 62e-6,
        ),
        ({"thread": "M8"}, "lead", 0.00125),
        ({"module": "0,5 мм", "stages": 2}, "modules", [0.5, 0.5]),
        ({"lead": "2 мм"}, "transmission", "ball_screw"),
        ({"rack_module": "0,5 мм", "rack_z": 18}, "lead", math.pi * 0.009),
        ({"clutch": "disc", "clutch_mean_diameter": "20 мм"}, "clutch_outer_diameter", 0.025),
        ({"control": "pulse", "thread": "M6", "step": "0,05 мм"}, "pulse_rate", 400),
        (
            {"control": "pulse", "thread": "M6", "pulse_rate": "100 Гц", "accuracy": "0,3 мм"},
            "step",
            2e-4,
        ),
    ],
)
def test_the_rest_is_designed_around_a_pin(pin, name, expected):
    calculation = design(**pin)
    assert_sound(calculation)
    assert value(calculation, name) == approx(expected)


@pytest.mark.parametrize("kind", ["disc", "cone"])
def test_the_clutch_fits_on_its_wheel(kind):
    calculation = design(transmission="screw", clutch=kind)
    root = value(calculation, "module") * (value(calculation, "teeth")[-1][1] - 2.5)
    assert value(calculation, "clutch_outer_diameter") <= root
    pins = {
        "module": "0,3 мм",
        "teeth": [[30, 60], [20, 30]],
        "thread": "M6",
        "motor": "ДПМ-25-Н1-02",
    }
    cramped = design(clutch=kind, **pins).checks["s.layout"]
    assert not cramped.ok and "колесо пари 2" in cramped.text and "муфта" in cramped.text


def test_a_long_screw_is_checked_over_the_whole_span_of_its_shaft():
    calculation = design(transmission="screw", travel="200 мм", travel_time="10 с", clutch="disc")
    span = value(calculation, f"shaft{len(value(calculation, 'teeth')) + 1}_span")
    euler = math.pi**3 * 2.1e11 * value(calculation, "root_diameter") ** 4 / (64 * span**2)
    assert span > 0.42
    assert value(calculation, "screw_buckling_load") == approx(euler / 2)


def test_the_travel_is_a_whole_number_of_pulses_where_the_thread_allows():
    calculation = design(control="pulse", thread="M4")
    assert (value(calculation, "marks"), value(calculation, "pulses")) == approx((14, 400))


def test_pinned_wheel_tolerances_add_to_the_lost_motion_of_the_standard():
    calculation = design(stages=1, wheel_tolerances=[["20 мкм", "25 мкм"]])
    assert value(calculation, "pair_error1") - value(calculation, "pair1_max_play") == approx(45e-6)


def test_a_verified_motor_is_preferred_and_another_is_owned_up_to():
    assert value(design(transmission="ball_screw", motor_series="ДПМ"), "motor") == "ДПМ-20-Н1-08"
    assert not any("двигун" in what for what in design(thrust="60 Н").unverified)
    assert any("двигун" in what for what in design(thrust="60 Н", motor_series="ДПМ").unverified)


@pytest.mark.parametrize("name", ["03-1", "04-1", "07-1"])
def test_the_note_is_about_what_the_task_asks(name):
    note = markdown(task(name).calculation)
    follower = name < "05"
    assert note.startswith("# Слідкуючий привод") == follower
    assert bool(re.search(r"\bстерн|літальн", note, re.I)) != follower
    assert "датчика положення" in note
    assert "обмежувачі переміщення каретки — електромагнітні" in note
    assert re.search(r"\| Обмежувачі переміщення каретки \| електромагнітні", note)


def test_an_accuracy_beyond_a_sliding_screw_takes_a_ball_screw():
    assert value(design(accuracy="0,06 мм"), "transmission") == "ball_screw"


@pytest.mark.parametrize(
    "given",
    [
        {"transmission": "rack", "thread": "M6"},
        {"step": "0,1 мм"},
        {"clutch_reserve": 1.5},
        {"clutch": "disc", "motor_torque": "starting"},
        {"backlash": ["20 мкм"]},
        {"thread": "Tr10x2"},
        {"lead": "7 мм"},
        {"transmission": "screw", "shaft_span": "30 мм"},
        {"module": "1,5 мм"},
    ],
)
def test_a_pin_that_cannot_be_used_is_refused(given):
    with pytest.raises(InputError):
        design(**given)


def test_a_carriage_that_overruns_is_slowed_only_as_much_as_it_must_be():
    """At the slowest ratio the clutch would pass a force that wears out every ball screw."""
    task = {"thrust": "10,93 Н", "travel": "13,19 мм", "travel_time": "2,63 с", "clutch": "disc"}
    calculation = design(**task, control="pulse", transmission="ball_screw", motor_series="ДПМ")
    assert_sound(calculation)
    assert value(calculation, "real_travel_time") < 0.7 * 2.63


@pytest.mark.parametrize("time", ["0,27 с", "0,321 с"])
def test_more_teeth_make_room_where_a_larger_module_is_too_slow_or_too_rough(time):
    assert_sound(design(transmission="screw", motor_series="ДПМ", travel_time=time))
