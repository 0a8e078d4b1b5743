import math

import numpy as np
import pytest
from pytest import approx

from mechgen.problems import InputError
from support import markdown, run, solve

MOTOR = {"name": "Двигун", "mean_life": "10000 год"}
SENSOR = {"name": "Датчик", "failure_rate": "2e-5 1/год", "count": 3, "factor": 5, "duty": 0.5}


def test_constant_rates_add():
    # 10⁻⁴ + 3·5·0,5·2·10⁻⁵ = 2,5·10⁻⁴ an hour.
    found = solve("reliability", time="400 год", elements=[MOTOR, SENSOR], repair_time="1000 год")
    assert found["probability"].si == approx(0.904837)
    assert found["failure_rate"].to("1/год") == approx(2.5e-4)
    assert found["mean_life"].to("год") == approx(4000)
    assert found["gamma_life"].to("год") == approx(421.442)
    assert found["availability"].si == approx(0.8)
    assert found["weakest"] == "Датчик"


@pytest.mark.parametrize(("share", "survival"), [(1, 0.9), (0.62, 0.95), (0.21, 0.99)])
def test_a_bearing_follows_the_life_factors_of_iso_281_1990(share, survival):
    bearing = {"name": "Підшипник", "rating_life": "1000 год"}
    found = solve("reliability", time=f"{1000 * share} год", elements=[bearing])
    assert found["probability"].si == approx(survival, abs=3e-4)
    assert found["life_used_1"].si == approx(share)
    assert found["gamma_life"].to("год") == approx(1000)
    assert found.calculation.cautions == ()


def test_spares_and_bearings_against_drawn_lives():
    dice, size = np.random.default_rng(1), 200_000
    motors = dice.exponential(10000, (size, 2, 2)).max(axis=2).min(axis=1)
    bearings = dice.weibull(1.5, (size, 4))
    bearings *= 5000 / np.quantile(bearings, 0.1)
    lives = np.minimum(motors, bearings.min(axis=1))
    elements = [
        MOTOR | {"count": 2, "spares": 1},
        {"name": "Підшипник", "rating_life": "5000 год", "count": 4},
    ]
    found = solve("reliability", time="3000 год", elements=elements)
    assert found["probability"].si == approx(np.mean(lives > 3000), rel=0.005)
    assert found["mean_life"].to("год") == approx(lives.mean(), rel=0.005)
    assert found["gamma_life"].to("год") == approx(np.quantile(lives, 0.1), rel=0.01)


def test_the_requirements_can_fail():
    given = {"time": "400 год", "elements": [MOTOR]}
    found = solve("reliability", **given, min_probability=0.97, min_mean_life="9000 год")
    assert found.checks == {"probability": False, "mean_life": True}
    found = solve("reliability", **given, min_probability=0.96, min_mean_life="11000 год")
    assert found.checks == {"probability": True, "mean_life": False}


def test_an_element_without_data_gets_a_budget_and_no_invented_rate():
    given = {"time": "400 год", "min_probability": 0.9}
    found = solve("reliability", **given, elements=[MOTOR, {"name": "Редуктор"}])
    assert found["probability"].si == approx(math.exp(-0.04))
    assert found.calculation.warnings[0].startswith("Не перевірено безвідмовність усього виробу")
    assert "таких елементів: редуктор." in markdown(found.calculation)
    gearbox = {"name": "Редуктор", "failure_rate": f"{found['spare_rate'].number} 1/год"}
    assert solve("reliability", **given, elements=[MOTOR, gearbox])["probability"].si == approx(0.9)


def test_data_stay_unverified_until_they_name_a_source_or_are_calculated():
    elements = [MOTOR, SENSOR | {"source": "паспорт"}, {"name": "Опора", "rating_life": "= 2 * L"}]
    given = {"time": "1 год", "elements": elements, "L": "4000 год"}
    calculation = run({"sections": [{"id": "s", "method": "reliability", "given": given}]})
    assert [item for item in calculation.unverified if "«" in item] == [
        "дані про відмови елемента «Двигун»"
    ]
    assert "(паспорт)" in markdown(calculation).replace("\\", "")


def test_a_probability_near_one_keeps_its_digits():
    found = solve("reliability", time="0,2 год", elements=[MOTOR], brief="так")
    assert "0,99998" in markdown(found.calculation)


@pytest.mark.parametrize("element", [{"name": "Редуктор"}, MOTOR | {"rating_life": "1 год"}])
def test_an_element_needs_exactly_one_figure(element):
    with pytest.raises(InputError, match="failure_rate"):
        solve("reliability", time="1 год", elements=[element])
