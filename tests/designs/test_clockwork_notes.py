"""What the notes of the clockworks say of their choices."""

import re

import pytest

from instruments import designed
from mechgen.catalog.sizes import modules
from support import markdown

MOTOR = {"output_torque": "20 Н·мм", "output_speed": "60 об/хв", "run_time": "60 с"}
WEEKLY = {"drum_period": "176 год", "run_time": "180 год"}


def words(drive):
    return " ".join(markdown(drive.calculation).split())


def test_a_module_said_to_be_for_strength_is_the_finest_that_holds():
    drive = designed("spring_motor", MOTOR)
    assert re.search(r"0,4 мм за міцністю зубців", words(drive))
    finer = max(module for module in modules() if module < 0.4)
    # Hertz's stress goes as the module to the power −1,5.
    assert drive["contact_stress"].to("МПа") * (0.4 / finer) ** 1.5 > 500


def test_a_single_pair_keeps_its_own_ratio():
    drive = designed("barograph_drive", WEEKLY)
    (pair,) = drive["teeth"]
    assert drive["ratio"].si == pair[1] / pair[0]
    assert "від заводного барабана до вихідного вала — це" in words(drive)


@pytest.mark.parametrize(("force", "raised"), [("40 Н", True), ("10 Н", False)])
def test_a_key_is_said_to_be_enlarged_only_if_it_is(force, raised):
    drive = designed("spring_motor", MOTOR | {"key_force": force})
    assert ("незручно тримати" in words(drive)) == raised


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({}, "знадобилося б більше зубчастих пар"),
        ({"teeth": [[156, 20]]}, "барабана .{1,20}8 з округленням угору"),
        ({"working_turns": 6}, "барабана .{1,20}6 за завданням"),
    ],
)
def test_the_turns_come_before_the_teeth_unless_those_are_given(change, said):
    text = words(designed("spring_motor", MOTOR | change))
    assert (re.search(said, text).start() < text.index("Вали й колеса нумеруємо")) == (
        "teeth" not in change
    )


def test_one_module_for_all_pairs_is_said_once():
    text = words(designed("spring_motor", MOTOR | {"module": "0,5 мм"}))
    assert text.partition("Приймаємо модулі пар")[2].partition("за завданням")[0].count("0,5") == 1


def test_turns_that_change_neither_pairs_nor_size_are_chosen_for_the_winding():
    text = words(designed("barograph_drive", {"drum_period": "26 год", "run_time": "180 год"}))
    assert "кількістю пружину довелося б довше заводити." in text


def test_thinned_pivots_bear_the_pressure_of_their_bushes():
    drive = designed("barograph_drive", {"drum_period": "26 год", "run_time": "180 год"})
    pressure = drive["shaft3_force"].si / (1.2 * 0.25**2)
    assert drive["bush_pressure"].to("МПа") == pytest.approx(pressure)
