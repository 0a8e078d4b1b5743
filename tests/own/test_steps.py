"""What a textbook's calculation needs of the user's own steps."""

import math

import pytest
from pytest import approx

from calculator import formulas, wrong_lines
from mechgen.formula import recompute
from mechgen.methods.measuring.sensitivity import response
from mechgen.problems import InputError
from mechgen.render.results import results
from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from support import markdown, run

TABLE = {"zs": [30, 40, 50], "Ys": ["3,8", "3,7", "3,65"]}


def steps(*entries, **given):
    return run({"sections": [{"id": "s", "given": given, "steps": list(entries)}]})


def one(given, **keys):
    """The result of one step, and its note, whose lines are re-added."""
    calculation = steps({"name": "y", **keys}, **given)
    note = markdown(calculation)
    assert wrong_lines(note) == [] and calculation.warnings == []
    return calculation.values["s.y"], note


@pytest.mark.parametrize(
    ("given", "formula", "keys", "right"),
    [
        ({"P": "4 кВт", "n": "960 об/хв"}, "9550 * P / n", {"unit": "Н·м"}, 9550 / 240),
        ({"H": "HB 240"}, "2 * H + 70", {"unit": "МПа"}, 550),
        ({"H": "45 HRC"}, "if(H <= 50, 17 * H + 200, 1000)", {"unit": "МПа"}, 965),
        ({"v": "3 м/с"}, "if(v <= 100 см/с, 1, 1 + v / 10)", {}, 1.3),
        ({"b": "14°"}, "cos(b) * (1 - b / 140)", {}, 0.9 * math.cos(math.radians(14))),
        ({"v": "34 м/с", **TABLE}, "interp(v, zs, Ys)", {}, 3.76),
        ({"b": "14°"}, "sin(b + 16)", {}, 0.5),
        ({"x": "0,5"}, "arccos(x)", {"unit": "°"}, 60),
        ({"x": "0,5"}, "arccos(x) * 180 / pi", {"unit": "°"}, 60),
        ({"T": "8000 Н·мм"}, "6 * T^(1/3)", {"unit": "мм", "empirical": {"T": "Н·м"}}, 12),
        ({"n": "30 об/хв"}, "2 * n", {"empirical": {"n": "рад/с"}}, math.tau),
        ({"x": ["1 см", "2 см"]}, "sum(x^2)", {"empirical": {"x": "мм"}}, 500),
    ],
)
def test_an_empirical_formula_takes_plain_numbers(given, formula, keys, right):
    var, _ = one(given, formula=formula, **({"empirical": "так"} | keys))
    assert var.number == approx(right)


def test_an_empirical_formula_names_its_units_and_marking_and_uncertainty_follow_it():
    calculation = steps(
        {"name": "T", "formula": "F * l", "unit": "Н·мм", "text": "Момент"},
        {"name": "d", "formula": "6 * T^(1/3)", "unit": "мм", "empirical": {"T": "Н·м"}},
        F="80 Н",
        l="100 мм",
    )
    note, values = markdown(calculation), calculation.values
    assert r"6 \cdot \sqrt[3]{8} = 12" in note and "де $T$ — момент, Н·м." in note
    assert recompute(values["s.d"], {values["s.T"]: 27}) == approx(0.018)
    assert response(values["s.d"], values["s.F"], 1)[0] == approx(0.012 / (3 * 80))


@pytest.mark.parametrize(
    ("given", "formula", "unit", "right"),
    [
        ({"z": "28,6"}, "round(z)", "", 29),
        ({"z": "2,5"}, "2 * round(z)", "", 6),
        ({"z": "28,6"}, "floor(z) * ceil(z)", "", 28 * 29),
        ({"z": "0,1"}, "ceil(z * 3 / 0.1)", "", 3),
        ({"a": "28,64 мм"}, "round(a)", "", 29),
        ({"a": "28,64 мм"}, "round(a)", "см", 3),
        ({"a": "28,64 мм"}, "round(a, 1)", "", 28.6),
        ({"a": "28,64 мм"}, "2 * ceil(a / 2)", "", 30),
        ({"a": "26 мм"}, "ceil(a, 5 мм)", "", 30),
        ({"x": "0,96"}, "round(arccos(x))", "", 16),
        ({"v": "3 м/с"}, "if(v <= 1 м/с, 1.05, v <= 5 м/с, 1.1, 1.2)", "", 1.1),
        ({"v": "3 м/с"}, "if(v <= 1 м/с; 1,05; 1,1)", "", 1.1),
        ({"x": 0}, "if(x > 0, 1 / x, 7)", "", 7),
        ({"x": ["1 мм", "2 мм", "0,4 см"]}, "sum(x)", "", 7),
        ({"x": [1, 2, "4 мм"]}, "mean(x)", "", 7 / 3),
        ({"x": [1, 2, 4]}, "max(x) - min(x) + count(x) + x[2]", "", 8),
        ({"F": ["1 Н", "2 Н"], "l": ["3 м", "4 м"]}, "sum(F * l) / sum(F)", "м", 11 / 3),
        ({"x": [1, -2, 4]}, "sum(max(x, 0))", "", 5),
        ({"x": list(range(1, 101))}, "mean(x)", "", 50.5),
        ({"z": 34, **TABLE}, "interp(z, zs, Ys)", "", 3.76),
        ({"z": 50, **TABLE}, "interp(z, zs, Ys)", "", 3.65),
        ({"Y": "3,76", **TABLE}, "interp(Y, Ys, zs)", "", 34),
        ({"z": 40, **TABLE}, "lookup(z, zs, Ys)", "", 3.7),
        ({"d": "3 см", "ds": [10, 30, "50 мм"], "bs": [5, "8 мм"]}, "band(d, ds, bs)", "", 5),
        ({"m": "40Х", "ms": ["Сталь 45", "40Х"], "s": [1, 2]}, "lookup(m, ms, s)", "", 2),
        ({"Z": "190 √МПа", "p": "4 МПа"}, "Z * sqrt(p)", "МПа", 380),
        ({"K": "43 МПа^(1/3)"}, "K^3", "МПа", 43**3),
        ({"p": "4 МПа"}, "190 МПа^0.5 * sqrt(p)", "МПа", 380),
        ({"i": "2 ‰", "L": "1 м"}, "i * L", "мм", 2),
    ],
)
def test_a_formula_rounds_branches_sums_and_looks_up(given, formula, unit, right):
    assert one(given, formula=formula, unit=unit)[0].number == approx(right)


@pytest.mark.parametrize(
    ("given", "keys", "printed"),
    [
        ({"z": "28,4999"}, {"formula": "round(z)"}, r"28{,}4999 \approx 28"),
        ({"v": "3 м/с"}, {"formula": "if(v <= 1 м/с, 1, 2)"}, r"оскільки $v$ = 3 м/с \> 1 м/с"),
        ({"z": 34, **TABLE}, {"formula": "interp(z, zs, Ys)"}, "| 3,8 | 3,7 | 3,65 |"),
        ({"x": [1, 2, "4 мм"]}, {"formula": "sum(x)"}, r"\Sigma x_{i} = 1 + 2 + 4 = 7"),
        ({"x": [1, 2, "4 мм"]}, {"formula": "sum(x)"}, "Задано: $x$ = 1; 2; 4 мм."),
        ({"D": "120 мм", "e": "-36 мкм"}, {"formula": "D + e"}, "= 119{,}964~"),
        ({"D": "120 мм", "e": "-36 мкм"}, {"formula": "D + e", "digits": 4}, "= 120~"),
        ({"m": "1,25 мм"}, {"formula": "101 * m"}, "= 126{,}25~"),
        ({"x": 2}, {"formula": "sqrt(x)", "digits": 7}, "= 1{,}414214"),
        ({"x": "8,764 кН"}, {"formula": "x", "unit": "Н", "digits": 3}, "= 8760~"),
        ({"x": "0,96"}, {"formula": "arccos(x)", "unit": "°′″"}, r"16{}^{\circ}15{}^{\prime}37{}"),
        ({"x": "0,96"}, {"formula": "arccos(x)", "unit": "°′"}, r"16{}^{\circ}16{}^{\prime},"),
        ({"a": 21, "b": 20}, {"formula": "a / b", "unit": "%"}, r"{20} \cdot 100$ %"),
        ({"p": "3 %"}, {"formula": "1 + p"}, "1 + 0{,}03 ="),
        (
            {"w": "80 °/с"},
            {"formula": "w / (2 * pi)", "unit": "об/хв"},
            r"\frac{w}{6} = \frac{80}{6}",
        ),
        ({"x": "0,6874"}, {"formula": "x / 2", "symbol": "eta"}, "= 0{,}344"),
        ({"p": "4 МПа"}, {"formula": "sqrt(p)", "unit": "МПа^0,5"}, r"\text{МПа}^{0{,}5}"),
        ({"x": 1, "m": "Сталь 45"}, {"formula": "x"}, "m — Сталь 45"),
    ],
)
def test_a_step_prints_as_a_book_would(given, keys, printed):
    assert printed in one(given, **keys)[1]


def test_values_that_look_exact_give_the_printed_result():
    calculation = steps(
        {"name": "n", "formula": "a / 7"},
        {"name": "T", "formula": "60 / n", "digits": 4},
        a="84,03",
    )
    assert r"\frac{60}{12{,}004} = 4{,}998" in markdown(calculation)


def test_a_limit_size_is_whole_in_text_and_tables():
    table = {"head": ["d"], "rows": [["= D + e"]]}
    note = markdown(steps({"text": "Розмір [=D + e]."}, {"table": table}, D="120 мм", e="-36 мкм"))
    assert note.count("119,964 мм") == 2


@pytest.mark.parametrize(
    ("kind", "value", "series", "right"),
    [
        ("round_down", "27 мм", "Ra20", 25),
        ("round_down", "25 мм", "Ra20", 25),
        ("round_down", "9,9 мм", "Ra10", 8),
        ("round_nearest", "27 мм", "Ra20", 28),
        ("round_nearest", "26 мм", "Ra20", 25),
        ("round_nearest", "26,5 мм", "Ra20", 28),
        ("round_nearest", "3,9", "Ra10", 4),
        ("round_up", "2,1 мм", ["2 мм", "0,25 см"], 2.5),
        ("round_down", "34", "zs", 30),
    ],
)
def test_a_value_is_rounded_to_a_series(kind, value, series, right):
    assert one({"x": value, **TABLE}, series=series, **{kind: "x"})[0].number == approx(right)


def test_an_equation_is_solved_and_follows_its_data():
    equation = {"solve": "tg(y) - y = k", "between": ["1°", "60°"], "unit": "°", "text": "Кут"}
    calculation = steps({"name": "y", **equation}, k="0,014904")
    root, k = calculation.values["s.y"], calculation.values["s.k"]
    assert root.number == approx(20, abs=1e-3)
    assert recompute(root, {k: math.tan(0.5) - 0.5}) == approx(0.5)
    assert "Кут знаходимо з рівняння" in markdown(calculation)
    assert next(formulas(markdown(calculation))).startswith(r"\mathrm{tg}~y - y = k,")


def test_a_pole_is_no_root():
    assert one({}, solve="tg(y) = 1", between=["10°", "170°"])[0].number == approx(45)


@pytest.mark.parametrize(
    ("keys", "fragment"),
    [
        ({"formula": "interp(90, zs, Ys)"}, "від 30 до 50, а потрібно 90"),
        ({"formula": "lookup(35, zs, Ys)"}, "немає значення 35"),
        ({"formula": "band(35, zs, Ys)"}, "на одну більше"),
        ({"formula": "interp(a, zs, Ys)"}, "різної розмірності"),
        ({"formula": "interp(35, zs)"}, "бракує аргументу"),
        ({"formula": "2 * zs"}, "а список"),
        ({"formula": "zs[4]"}, "від 1 до 3"),
        ({"formula": "sum(zs - mean(zs))"}, "окремим кроком"),
        ({"formula": "2 * word"}, "очікується число"),
        ({"formula": "if(a, 1, 2)"}, "знака порівняння"),
        ({"formula": "if(a > 0, a, 2)"}, "різної розмірності"),
        ({"formula": "a", "empirical": {"b": "мм"}}, "якої у формулі немає"),
        ({"formula": "a", "empirical": {"a": "Н"}}, "очікується сила"),
        ({"solve": "y^2 = 4", "between": [-3, 3]}, "коренів кілька (−2; 2)"),
        ({"solve": "y^2 = 4", "between": [3, 4]}, "кореня не знайдено"),
        ({"solve": "y < 4", "between": [3, 5]}, "знак «=»"),
        ({"solve": "a = 2 мм", "between": [3, 5]}, "немає невідомої"),
        ({"round_down": "a", "series": ["5 мм"]}, "не більшого за 2"),
        ({"round_up": "a", "series": "Ra2"}, "Ra20"),
        ({"name": "a", "formula": "2 * a"}, "refine"),
    ],
)
def test_a_wrong_step_is_refused_in_words(keys, fragment):
    with pytest.raises(InputError) as error:
        steps({"name": "y", **keys}, a="2 мм", word="Сталь 45", **TABLE)
    assert fragment in str(error.value)


def test_a_refined_value_keeps_its_symbol_and_text_quotes_the_value_of_its_place():
    calculation = steps(
        {"text": "Спершу [==a]."},
        {"name": "a", "round_up": "a", "series": "Ra20", "refine": "так"},
        {"text": "Потім [==a]."},
        {"name": "b", "formula": "2 * a"},
        a="27 мм",
    )
    values, note = results(calculation)["values"], markdown(calculation)
    assert [values[f"s.{name}"]["value"] for name in ("a′", "a", "b")] == [27, 28, 56]
    assert "Спершу $a$ = 27 мм." in note and "Потім $a$ = 28 мм." in note


def test_a_subsection_sees_its_parents_values_and_may_hide_them():
    calculation = run(
        """
        sections:
          - id: top
            given: {a: 2 мм, c: = low.y}
            steps: [{name: b, formula: 3 * a}]
            sections:
              - id: mid
                given: {m: 5 мм}
                steps: [{name: b, formula: b + m}]
                sections: [{id: deep, steps: [{name: y, formula: a + b}]}]
              - {id: low, steps: [{name: y, formula: 2 * a}]}
        """
    )
    found = {key: calculation.values[key].number for key in ("top.b", "mid.b", "deep.y", "top.c")}
    assert found == approx({"top.b": 6, "mid.b": 11, "deep.y": 13, "top.c": 4})


def test_a_value_of_another_section_is_pointed_to():
    sections = [{"id": "one", "given": {"a": 1}}, {"steps": [{"name": "y", "formula": "a"}]}]
    with pytest.raises(InputError, match=r"«one\.a»"):
        run({"sections": sections})


def test_the_conclusions_quote_the_main_results():
    entries = [{"name": name, "formula": "2 * a", "text": f"Розмір {name}"} for name in "bcde"]
    entries[0]["main"] = "так"
    assert "результати: розмір b $b$ = 4 мм." in markdown(steps(*entries, a="2 мм"))


def test_a_plot_follows_every_step_between_its_axes():
    plot = {"x": "a", "y": "S", "between": ["1 мм", "3 мм"]}
    entries = {"name": "b", "formula": "2 * a"}, {"name": "S", "formula": "a * b"}, {"plot": plot}
    figure = steps(*entries, a="2 мм").chapters[0].blocks[-1]
    (curve,) = figure.draw.args[2]
    assert curve.ys == approx([2 * x**2 for x in curve.xs])
    assert (curve.xs[0], curve.xs[-1]) == approx((1, 3))
    with pytest.raises(InputError, match="не залежить"):
        steps({"plot": {**plot, "y": "2 * c"}}, a="2 мм", c=1)


def test_the_helical_example_matches_a_separate_calculation():
    values = calculate(load_spec(SPECS / "helical_own_steps.yaml")).values
    torque = 9550 * 7.5 / 970
    wheel, beta = torque * 4 * 0.97, math.acos(125 * 2.5 / 320)
    allowed = 0.45 * (530 + 470) / 1.1
    assert 140 < 43 * 5 * (wheel * 1e3 * 1.1 / (allowed**2 * 16 * 0.4)) ** (1 / 3) <= 160
    force = 2 * torque / 0.064
    bending = force * 1.1 * 1.3 * 0.92 * (1 - math.degrees(beta) / 140) / (63 * 2.5)
    expected = {
        "limits.sigma_H": allowed,
        "size.a_w": 160,
        "size.beta": math.degrees(beta),
        "forces.F_a": force * math.tan(beta),
        "contact.sigma_H": 270 / 160 * math.sqrt(wheel * 1e3 * 1.1 * 1.09 * 125 / (63 * 16)),
        "bending.sigma_F1": bending * (3.9 - 0.02 * (25 / math.cos(beta) ** 3 - 25)),
        "bending.sigma_F2": bending * 3.6,
    }
    assert {key: values[key].number for key in expected} == approx(expected)


def test_a_full_turn_in_degrees_is_not_taken_for_two_pi():
    given = {
        "n": "60 об/хв",
        "alpha": "1,8°",
        "rate": {"value": "= 360° * n / alpha", "unit": "Гц"},
        "omega": "= 360° * n",
    }
    values = run({"sections": [{"id": "a", "given": given}]}).values
    assert values["a.rate"].number == approx(200)
    assert values["a.omega"].format() == "6,283\xa0рад/с"
