import math

import pytest
from pytest import approx

from mechgen.problems import InputError
from support import markdown, solve


def budget(*limits, **given):
    errors = [
        {"name": f"Джерело {number}", **(limit if isinstance(limit, dict) else {"limit": limit})}
        for number, limit in enumerate(limits, 1)
    ]
    return solve("error_budget", errors=errors, **given)


def test_relative_limits():
    solved = budget("0,04 %", "±0,057 %", "0,1 %")
    assert solved["worst_case"].to("%") == approx(0.197)
    assert solved["root_sum_square"].to("%") == approx(0.12186, rel=1e-4)
    assert solved["largest"] == "Джерело 3"


def test_units_are_brought_to_the_first():
    solved = budget("3 мкм", "0,004 мм", measured="0,1 мм")
    assert solved["root_sum_square"].number == approx(5)
    assert solved["relative_error"].to("%") == approx(5)


def test_nominal_values_and_factors():
    solved = budget(
        {"limit": "0,1 мм", "nominal": "200 мм", "factor": -2},
        {"limit": "1 г", "nominal": "2,5 кг"},
    )
    assert solved["worst_case"].to("%") == approx(0.14)
    heated = budget("3 мкм", {"limit": "2 К", "factor": "2 мкм/К"})
    assert heated["root_sum_square"].to("мкм") == approx(5)


def test_a_relative_limit_among_absolute_ones_needs_the_measured_value():
    assert budget("3 мкм", "4 %", measured="100 мкм")["worst_case"].to("мкм") == approx(7)
    assert budget("6 ′", "1 %", measured="10 °")["worst_case"].to("°") == approx(0.2)
    with pytest.raises(InputError, match="measured"):
        budget("3 мкм", "4 %")


def test_the_rule_decides_the_verdict():
    assert budget("3 мкм", "4 мкм", allowable="6 мкм").checks == {"accuracy": True}
    assert not budget("3 мкм", "4 мкм", allowable="6 мкм", rule="worst_case").checks["accuracy"]
    assert not budget("3 мкм", "4 мкм", allowable="4 %", measured="0,1 мм").checks["accuracy"]


def test_many_terms():
    assert budget(*["2 мВ"] * 30)["root_sum_square"].to("мВ") == approx(2 * math.sqrt(30))


@pytest.mark.parametrize(
    ("limits", "given", "message"),
    [
        (["1 мкм", "1 Н"], {}, "factor"),
        (["0,1", "1 %"], {}, "не має одиниці"),
        (["0 мкм"], {}, "нулю"),
        (["1 мкм"], {"allowable": "1 %"}, "allowable"),
        ([{"limit": "1 г", "nominal": "1 мм"}], {}, "одного роду"),
    ],
)
def test_refusals(limits, given, message):
    with pytest.raises(InputError, match=message):
        budget(*limits, **given)


@pytest.mark.parametrize(("rule", "share"), [("worst_case", "40"), ("root_sum_square", "44,4")])
def test_the_shares_follow_the_rule_and_name_all_that_tie(rule, share):
    errors = [{"name": n, "limit": f"{x} мкм"} for n, x in (("Люфт", 2), ("Шум", 1), ("Дрейф", 2))]
    note = markdown(solve("error_budget", errors=errors, rule=rule).calculation)
    assert f"— люфт та дрейф: частка кожного становить {share} %" in " ".join(note.split())


def test_a_relative_error_of_a_measured_value_is_an_absolute_one():
    errors = [{"name": "А", "limit": "3 %"}, {"name": "Б", "limit": "4 %"}]
    found = solve("error_budget", errors=errors, measured="200 м")
    assert found["absolute_error"].to("м") == approx(10)
    assert found.calculation.cautions == ()
