"""The rotary drives: the course's tasks, random tasks, and what each design adds of its own."""

import math
import random
import re
from itertools import combinations

import pytest
from pytest import approx

from course import TASKS, design_of, task
from mechgen.problems import InputError, NoDesignError
from support import markdown, solve

DESIGNS = ("rudder_drive", "cam_switch", "program_timer", "two_scale_mechanism", "antenna_drive")


ROTARY = [name for name, (design, _) in TASKS.items() if design in DESIGNS]


def assert_sound(design, drive):
    """From the published results alone."""
    assert [name for name, ok in drive.checks.items() if not ok] == []
    ratio = math.prod(z2 / z1 for z1, z2 in drive["teeth"])
    assert drive["ratio"].si == approx(ratio)
    motor_speed, speed = drive["working_speed"].si, drive["output_speed"].si
    line = drive.calculation.values.get("s.motor_line_torque") or drive["motor_starting_torque"]
    free = drive["motor_no_load_speed"].si * (1 - drive["working_torque"].si / line.si)
    assert motor_speed < free if drive["regulated"] else motor_speed == approx(free)
    assert drive.checks["overload"]
    expected = motor_speed / ratio
    if design == "rudder_drive":
        if drive["scheme"] == "screw_lever":
            expected *= drive["screw_lead"].si / (math.tau * drive["lever"].si)
        assert speed >= drive["max_speed"].si * (1 - 1e-9)
        power = drive["load_torque"].si * speed
    elif design == "antenna_drive":
        assert 1 - 1e-9 <= speed / drive["scan_speed"].si <= 1.02 + 1e-9
        dynamic = drive["load_inertia"].si * 2 * speed / drive["reversal_time"].si
        power = (drive["load_torque"].si + dynamic) * speed
    elif design == "program_timer":
        periods = drive["fast_real_period"].si, math.tau / speed
        assert periods == approx((drive["fast_period"].si, drive["slow_period"].si), rel=0.02)
        power = math.tau * drive["fast_torque"].si / periods[0] + drive["slow_torque"].si * speed
    else:
        assert math.tau / speed == approx(drive["cycle_period"].si, rel=0.02)
        power = drive["load_torque"].si * speed
    assert speed == approx(expected)
    assert power < drive["motor_rated_torque"].si * motor_speed


@pytest.mark.parametrize("name", ROTARY)
def test_a_course_task_gets_a_sound_design(name):
    design, given = TASKS[name]
    drive = solve(design, **given) if name.endswith("3") else task(name)
    assert_sound(design, drive)
    assert drive.calculation.doubts == ()


def random_task(design, draw):
    def spread(low, high, unit=""):
        return f"{low * (high / low) ** draw.random():.3f} {unit}"

    given = {"motor_series": draw.choice(["", "", "ДПМ", "УАД", "ДПР", "ДГМ"])}
    if design == "rudder_drive":
        return given | {
            "outer_diameter": spread(50, 250, "мм"),
            "rudder_angle": spread(5, 45, "°"),
            "load_torque": spread(0.3, 40, "Н·м"),
            "load_inertia": spread(0.001, 0.05, "кг·м²"),
            "max_speed": spread(0.05, 2, "рад/с"),
            "scheme": draw.choice(["gear", "screw_lever"]),
        }
    if design == "antenna_drive":
        return given | {
            "sector": spread(20, 360, "°"),
            "scan_speed": spread(10, 200, "°/с"),
            "reversal_time": spread(0.03, 1, "с"),
            "load_inertia": spread(0.005, 0.5, "кг·м²"),
            "load_torque": spread(0.1, 5, "Н·м"),
        }
    given["bearings"] = draw.choice(["rolling", "plain"])
    if design == "program_timer":
        given |= {"fast_period": spread(0.5, 20, "с"), "slow_period": spread(25, 3600, "с")}
        for shaft in ("fast", "slow"):
            given[f"{shaft}_divisions"] = draw.randint(10, 600)
            given[f"{shaft}_cams"] = draw.randint(1, 12)
            given[f"{shaft}_torque"] = spread(2, 1000, "Н·мм")
        return given
    if design == "two_scale_mechanism":
        given["plates"] = draw.randint(1, 2)
    return given | {
        "cycle_period": spread(1, 600, "с"),
        "cams": draw.randint(1, 16),
        "load_torque": spread(0.02, 8, "Н·м"),
    }


@pytest.mark.slow
@pytest.mark.parametrize("design", DESIGNS)
def test_a_random_task_gets_a_sound_design_or_a_clear_refusal(design):
    draw, designed = random.Random(design), 0
    for _ in range(12):
        try:
            assert_sound(design, design_of(design, random_task(design, draw)))
            designed += 1
        except NoDesignError as refusal:
            assert re.search(r"досяжно \d|Без ключа|послабте кілька", str(refusal))
    assert designed >= 4


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("08-2", {"load_torque": "90 Н·м"}),
        ("01-1", {"outer_diameter": "70 мм"}),
        ("11-1", {"reversal_time": "0,005 с"}),
        ("02-2", {"load_torque": "3000 Н·м"}),
    ],
)
def test_the_value_that_a_refusal_offers_is_within_reach(name, change):
    (key,) = change
    with pytest.raises(NoDesignError, match=f"вимогу {key} ") as refusal:
        task(name, **change)
    offered = re.search(r"досяжно (.*?)\.", str(refusal.value))[1]
    assert_sound(TASKS[name][0], task(name, **{key: offered}))


def test_a_refusal_looks_at_every_motor_and_names_a_pin_that_is_to_blame():
    with pytest.raises(NoDesignError, match=r"56,5 Вт") as refusal:
        task("08-2", load_torque="90 Н·м")
    # The strongest ДПМ gives 13,85 Вт: 22 Н·м at 5 об/хв after the reserve, before any loss.
    torque = float(re.search(r"досяжно ([\d,]+)", str(refusal.value))[1].replace(",", "."))
    assert 0.7 * 22 < torque < 22
    with pytest.raises(NoDesignError, match="Без ключа stages"):
        task("08-2", stages=2)
    with pytest.raises(NoDesignError, match=r"щонайменше [\d,]+ Вт.*серію ДГМ"):
        task("01-2", max_speed="2 рад/с")


def test_a_verified_motor_is_preferred_and_a_missing_series_is_owned_up_to():
    assert task("08-2")["motor"] == "ДПМ-20-Н1-08"
    drive = task("01-2")
    assert drive["motor"] == "ДГ-5ТА"
    assert re.search(r"серії ДГМ .* не менше 1,\d+ Вт", drive.calculation.warnings[0])
    # Its 10 Н·мм at 6000 об/хв would be more than its 5 Вт.
    assert drive["motor_torque"].si == approx(5 / (200 * math.pi))


def test_a_motor_is_chosen_from_the_users_file(tmp_path):
    (tmp_path / "motors.csv").write_text(
        "name,rated_torque [Н·мм],rated_speed [об/хв]\nВеликий,50,3000\nСлабкий,0.5,3000\n"
        "Достатній,5,3000\n",
        encoding="utf-8",
    )
    given = TASKS["08-2"][1] | {"motor_series": "", "catalogue": "motors.csv"}
    drive = design_of("cam_switch", given, str(tmp_path / "spec.yaml"))
    assert drive["motor"] == "Достатній"
    assert re.search(r"Слабкий.*бракує потужності", markdown(drive.calculation))


def test_a_drive_pinned_in_full_is_checked_and_may_fail():
    drive = task("08-2", motor="ДПМ-20-Н1-08", teeth=[[20, 100], [20, 100], [20, 100]])
    assert not drive.checks["motor_torque"] and not drive.checks["regulation"]


def test_the_rest_is_designed_around_pinned_teeth():
    # 12 с with a ratio of 520 needs 2600 об/хв.
    drive = task("08-2", teeth=[[20, 160], [20, 130], [20, 200]])
    assert drive["working_speed"].to("об/хв") == approx(2600)


@pytest.mark.parametrize(("name", "ratio"), [("08-2", 520), ("10-1", 495)])
def test_the_rest_is_designed_around_a_pinned_ratio(name, ratio):
    drive = task(name, ratio=ratio)
    assert_sound(TASKS[name][0], drive)
    assert drive["ratio"].si == approx(ratio)


def test_pinned_shafts_are_kept_and_checked():
    drive = task("08-2", shaft_diameters=["6 мм", "12 мм"])
    assert [drive[f"shaft{n}_diameter"].to("мм") for n in (5, 6)] == approx([6, 12])
    assert task("08-1", shaft_diameters=["4 мм"]).checks["shaft_strength"] is False


def test_accuracy_behind_a_screw_is_the_rudders():
    drive = task("02-1", accuracy="15′")
    # The play alone is 0,1 мм on the lever; the screw's own error is far above the limit.
    assert 0.1 / drive["lever"].to("мм") < drive["rudder_error"].si <= math.radians(15 / 60)
    assert drive.checks["accuracy"] and drive["probable_error"].to("′") > 15


def test_a_small_sensor_sector_gets_a_module_that_holds_its_shaft():
    drive = task("01-1", rudder_angle="80°")
    root = drive["sensor_module"].to("мм") * (drive["sensor_teeth"][0] - 2.5)
    assert root > drive["shaft7_diameter"].to("мм") and all(drive.checks.values())


def test_wheels_and_contacts_have_one_name_each():
    text = markdown(task("09-2").calculation)
    assert "i_{1,2}" in text.replace("{,}", ",") and "i_{12}" not in text
    assert re.findall(r"\| (К\d+) [(|]", text) == [f"К{k}" for k in range(1, 11)]


@pytest.mark.parametrize("name", ["01-1", "01-3", "02-3"])
def test_the_wheels_mesh_inside_the_housing(name):
    drive = task(name)
    places = [complex(*place) for place in drive["shaft_places"]]
    inner = drive["outer_diameter"].to("мм") / 2 - 1.5
    assert abs(places[0]) + 61 / 2 <= inner
    for k, ((z1, z2), m) in enumerate(zip(drive["teeth"], drive["modules"], strict=True), 1):
        assert abs(places[k] - places[k - 1]) == approx(m * (z1 + z2) / 2, abs=0.01)
        if k < len(places) - 1 or drive["scheme"] != "gear":
            assert abs(places[k]) + m * (z2 + 2) / 2 <= inner
    # Bearings of 8 мм or more share a plate; the rudder's are in the front plate alone.
    seats = places[1:-1] if drive["scheme"] == "gear" else places[1:]
    assert all(abs(a - b) > 8 for a, b in combinations(seats, 2))
    sector, pinion = drive["sensor_teeth"]
    assert 90 < 2 * drive["rudder_angle"].to("°") * sector / pinion <= 330


def test_scales_are_legible_and_never_drift_apart():
    timer = task("09-3")
    assert timer["slow_real_period"].si / timer["fast_real_period"].si == approx(25, rel=1e-12)
    # 450 divisions of 1 mm need 143 mm.
    assert timer["slow_diameter"].to("мм") == approx(160)
    assert timer["slow_division_value"].si == approx(1 / 3)
    assert task("09-3", slow_diameter="100 мм").checks["slow_legible"] is False
    fine = task("10-2", scale_ratio=36, fine_divisions=100)
    assert fine["fine_division_value"].si == approx(12 / 3600)


def test_a_fine_division_is_no_finer_than_the_trains_error():
    drive = task("10-2")
    division = math.tau / (10 * drive["fine_divisions"].si)
    assert division / 2.5 < drive["probable_error"].si <= division


def test_a_programme_may_run_over_the_start_of_the_cycle():
    program = [["0°", "90°"], ["60°", "200°"], ["10°", "270°"], ["300°", "80°"]]
    drive = task("08-1", program=program)
    assert drive["lifted6"].si == 4
    assert re.search(r"К4 \| 300 \| 80 \|", markdown(drive.calculation))


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("08-1", {"program": [["0°", "90°"]]}),
        ("08-1", {"motor_series": "АИР"}),
        ("08-1", {"cam_rise_angle": "100°"}),
        ("09-1", {"slow_period": "2 с"}),
        ("01-1", {"lever": "20 мм"}),
        ("08-1", {"ratio": 450, "teeth": [[20, 100]]}),
        ("02-1", {"rudder_angle": "70°"}),
    ],
)
def test_bad_input_is_named(name, change):
    with pytest.raises(InputError, match=next(iter(change))):
        task(name, **change)
