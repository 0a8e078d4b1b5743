"""What a gear train's note says of its teeth, modules, shafts and errors is true of its numbers."""

import math
import re
from functools import cache

import pytest
from pytest import approx

from course import task
from mechgen.catalog.motors import Motor
from mechgen.designs.drive.pool import drawback
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.steps import _why_so_many
from mechgen.methods.transmissions.gears.strains import Strain, weakest
from support import markdown, run

LONG = {"ratio": 250, "input_speed": "4500 об/хв", "output_torque": "0,6 Н·м"}


@cache
def train(**changes):
    given = LONG | {"criterion": "size", "housing": "ні"} | changes
    calculation = run({"sections": [{"id": "s", "method": "gear_train", "given": given}]})
    values = {key.removeprefix("s."): value for key, value in calculation.values.items()}
    return values, markdown(calculation).replace("\N{NO-BREAK SPACE}", " ")


def prose(name):
    return markdown(task(name).calculation).replace("\N{NO-BREAK SPACE}", " ")


def number(words):
    return float(words.replace(",", "."))


@pytest.mark.parametrize(
    ("stages", "best", "words"),
    [
        (2, 2.0, "за цією умовою"),
        (4, 4.44, "до найближчого цілого"),
        (2, 1.11, "угору"),
        (4, 2.9, "більшу"),
        (10, 12.3, "меншу"),
    ],
)
def test_the_count_of_stages_says_how_it_left_the_best(stages, best, words):
    assert words in _why_so_many(stages, best)


@pytest.mark.parametrize(
    ("ratio", "words"),
    [
        (3, "точно дає колесо"),
        ("3,001", "Найближче до потрібного"),
        ("3,02", "Округливши до найближчого цілого"),
    ],
)
def test_a_lone_wheel_is_rounded_only_if_it_must_be(ratio, words):
    values, text = train(ratio=ratio, output_torque="50 Н·мм")
    assert values["teeth"].value == [[20, 60]]
    assert words in text
    assert "усіх пар" not in text and "Решту пар" not in text


def test_equal_stages_follow_from_the_root_of_the_ratio():
    assert train()[0]["mean_ratio"].value == approx(250**0.25)


def test_each_pair_has_the_least_modules_of_its_own_torque():
    values, text = train()
    z1, z2 = values["teeth"].value[1]
    torque = values["torque3"].to("Н·мм")
    bending = (2 * 1.3 * torque * (3.47 + 13.2 / z1) / (10 * z2 * 420 / 2.2)) ** (1 / 3)
    contact = (1.04**2 * 2 * 1.3 * torque * 210e3 * (z1 + z2) / (10 * z1 * z2**2 * 500**2)) ** (
        1 / 3
    )
    assert values["pair2_bending_module"].to("мм") == approx(bending)
    assert values["pair2_contact_module"].to("мм") == approx(contact)
    assert "модуль збільшено" not in text


def test_a_module_beyond_strength_names_the_wheel_that_needs_the_room():
    drive = task("10-2")
    found = re.search(
        r"У парі 7–8 модуль збільшено, бо за міжосьової відстані, меншої за (\S+) мм "
        r"\(модуль (\S+) мм\), колесо 6 з радіусом вершин 0,3·\(89 \+ 2\)/2 = (\S+) мм "
        r"не мало б зазору 0,5 мм з валом V радіусом 2,5 мм",
        prose("10-2"),
    )
    distance, module, radius = map(number, found.groups())
    assert radius == approx(drive["da6"].to("мм") / 2)
    assert radius < distance <= drive["centre_distance4"].to("мм")
    assert 0.4 < module <= 0.5
    assert module == approx(2 * distance / sum(drive["teeth"][3]), abs=0.01)


def test_a_module_is_taken_back_once_thinner_shafts_leave_room():
    assert task("01-1")["modules"][:2] == [0.3, 0.3]


def test_a_finer_fit_says_what_the_usual_one_would_give():
    usual = train()[0]["probable_error"].to("′")
    _, text = train(accuracy=f"{usual - 1:.1f}′")
    said = re.search(r"спряження F похибка передачі була б завеликою \((\S+)′\)", text)
    assert number(said[1]) == approx(usual, abs=0.05)
    assert "звичайні для приладів ступінь" in train()[1]


def test_a_pairs_normal_force_is_found_once():
    values, text = train()
    assert values["shaft5_force1"] is values["normal_force4"]
    assert text.count("Нормальна сила") == 1


def test_the_inertia_behind_a_clutch_adds_up():
    found = re.search(r"у сумі дають (.+?) ≈ (\S+) г·мм²", prose("10-2"))
    whole = task("10-2")["after_clutch_inertia"].si * 1e9
    assert sum(map(number, found[1].split(" + "))) == approx(whole, rel=5e-3)
    assert number(found[2]) == approx(whole, rel=5e-3)


def test_a_clutch_is_shown_to_be_needed():
    found = re.search(r"припало б (\S+) МПа, тоді як її межа — (\S+) МПа", prose("10-2"))
    assert number(found[1]) > number(found[2])


def test_a_ball_screw_counts_in_the_reliability():
    drive = task("06-3")
    lives = [drive["shaft2_bearing_life"].to("год")] * 2 + [drive["ball_rating_life"].to("год")]
    survival = math.prod(0.9 ** ((2000 / life) ** 1.5) for life in lives)
    assert drive["reliability_probability"].value == approx(survival)
    assert drive["reliability_spare_rate"].to("1/год") == approx(math.log(survival / 0.9) / 2000)
    assert "Двигун треба замінювати через кожні 250 год" in prose("06-3")


def test_the_weakest_part_is_the_first_to_reach_its_limit_as_the_torque_grows():
    flanks = Strain("Зубці пари 1–2, контакт", Var(50), Var(100))
    bearing = Strain("Підшипник вала II", Var(30), Var(100))
    assert weakest([flanks, bearing]) is bearing


def test_an_antenna_reverses_on_its_lowest_voltage():
    drive = task("11-1")
    speed = drive["set_speed"].si / drive["motor_no_load_speed"].si
    assert drive["reversal_torque"].si <= drive["motor_starting_torque"].si * (0.9 - speed)


def test_a_pinion_that_makes_room_follows_from_the_centre_distance():
    drive = task("04-1")
    teeth = 2 * drive["least_distance"].to("мм") / 0.3 / (1 + drive["aimed_ratio"].value)
    assert drive["roomy_teeth"].value == approx(teeth)
    assert drive["teeth"][0][0] == math.ceil(teeth)
    assert drive["least_distance"].si <= drive["centre_distance1"].si


def test_a_jam_does_not_enlarge_teeth_that_bear_it_once():
    # Sized by the lasting limits, the last pair had 0,5 мм and half of its strength to spare.
    assert task("02-1")["modules"][-1] == approx(0.4)


def test_a_more_powerful_rival_is_not_taken_for_a_heavier_one():
    winner = Motor("A", 0.006, 130, mass=0.054)
    assert drawback(Motor("B", 0.007, 130, mass=0.026), winner).endswith("(хоч і легший)")
    for mass in (0.054, 0.1, None):
        assert drawback(Motor("B", 0.007, 130, mass=mass), winner) == "двигун потужніший"


def test_enlarged_pinions_of_two_pairs_follow_from_the_least_distance():
    servo = task("06-2")
    assert 20 < servo["roomy_teeth"].value <= servo["teeth"][0][0]
