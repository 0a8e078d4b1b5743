import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from calculator import formulas, re_added, wrong_lines
from mechgen.problems import InputError
from support import markdown, run


def step(formula, unit=None, kind="formula", **values):
    entry = {"name": "r", kind: formula} | ({} if unit is None else {"unit": unit})
    return run({"sections": [{"id": "s", "given": values, "steps": [entry]}]})


def line(formula, unit=None, **values):
    note = markdown(step(formula, unit, **values))
    assert wrong_lines(note) == []
    return next(formulas(note))


@pytest.mark.parametrize(
    ("formula", "unit", "values", "si"),
    [
        ("pi * d * n", "м/с", {"d": "100 мм", "n": "600 об/хв"}, math.pi),
        ("omega * d / 2", "м/с", {"d": "100 мм", "omega": "100 рад/с"}, 5),
        ("M * 2 * pi * n", "Вт", {"M": "2 Н·м", "n": "60 об/хв"}, 4 * math.pi),
        ("omega / 2", "об/хв", {"omega": "100 рад/с"}, 50),
        ("n", "рад/с", {"n": "60 об/хв"}, 2 * math.pi),
        ("2 * pi * n", None, {"n": "60 об/хв"}, 2 * math.pi),
        ("omega / (2 * pi)", "Гц", {"omega": "100 рад/с"}, 50 / math.pi),
        ("tg(alpha) - alpha", None, {"alpha": "20°"}, 0.0149044),
        ("arctg(a / b)", "°", {"a": "1 м", "b": "100 см"}, math.pi / 4),
        ("(M / (0.2 * 25 МПа))^(1/3)", "мм", {"M": "5 Н·м"}, 0.01),
        ("m * N * lambda", "Н", {"m": "2 кг", "N": "3 м/с²", "lambda": 2}, 12),
        ("m * 9.81 м/с^2", "Н", {"m": "2 кг"}, 19.62),
        ("2.1*10^5 МПа * x", "МПа", {"x": "1 %"}, 2.1e9),
        ("-x^2 + 2^-1 + 0,5", None, {"x": 3}, -8),
        ("max(a, 0) + min(a; 5 мм) + abs(-a)", "мм", {"a": "1 см"}, 0.025),
        ("ln(exp(2)) * lg(1000) * sin(3°30')", None, {}, 6 * math.sin(math.radians(3.5))),
    ],
)
def test_a_formula_and_its_printed_line(formula, unit, values, si):
    assert step(formula, unit, **values).values["s.r"].si == approx(si, rel=1e-5)
    line(formula, unit, **values)


def test_a_line_shows_the_factors_that_its_units_need():
    assert r"\frac{\pi \cdot 60 \cdot 600}{60 \cdot 10^{3}}" in line(
        "pi * d * n", "м/с", d="60 мм", n="600 об/хв"
    )


def test_a_negative_value_is_bracketed():
    assert "5 - (-2) = 7" in line("a - b", a=5, b=-2)
    assert "(-2)^{2}" in line("b^2", b=-2)


def test_a_subtraction_shows_the_digits_that_it_needs():
    steps = [{"name": "a", "formula": "x / 3"}, {"name": "r", "formula": "a - 333.333"}]
    note = markdown(run({"sections": [{"given": {"x": 1000}, "steps": steps}]}))
    assert "333{,}33333" in note
    assert wrong_lines(note) == []


def test_the_calculator_notices_a_wrong_line():
    note = markdown(step("2 * T / d", "Н", T="9 Н·м", d="67 мм"))
    assert len(wrong_lines(note.replace("= 269", "= 271"))) == 1
    assert len(wrong_lines(note.replace("10^{3}", "10^{2}"))) == 1


@pytest.mark.parametrize(
    ("formula", "unit", "fragment"),
    [
        ("F + l", None, "різної розмірності"),
        ("F / (l - l)", None, "ділення на нуль"),
        ("sqrt(-l * l)", None, "від’ємного"),
        ("sin(l)", None, "безрозмірним"),
        ("tg(90°)", None, "не визначено"),
        ("F * l", "МПа", "момент"),
        ("Fx * 2", None, "«F»"),
        ("2 l", None, "і одиницею"),
        ("max(0,5)", None, "одне число і як два"),
        ("n + omega", None, "2*pi"),
        ("__import__('os').getpid()", None, "невідома функція"),
    ],
)
def test_a_failed_step_is_named(formula, unit, fragment):
    with pytest.raises(InputError) as error:
        step(formula, unit, F="2 Н", l="3 мм", n="1 об/с", omega="1 рад/с")
    assert (
        fragment in str(error.value) and "s.r" in str(error.value) and formula in str(error.value)
    )


@pytest.mark.parametrize("formula", ["pi * d * n / 60000", "pi * n / 30", "M * n"])
def test_a_formula_that_converts_units_itself_gets_a_warning(formula):
    assert len(step(formula, d="60 мм", n="600 об/хв", M="2 Н·м").warnings) == 1


@pytest.mark.parametrize(
    ("check", "ok", "words"),
    [
        ("3 * b <= a", True, "без запасу"),
        ("3 * b < a", False, "не виконано"),
        ("2 * b <= a", True, "із запасом 33"),
        ("a <= 2 * b", False, "50 %"),
        ("b <= 2 * b <= a", True, "Умову виконано."),
        ("b <= 100 * a", True, "Умову виконано."),
        ("17 <= 20", True, "Умову виконано."),
        ("b > 0", True, "виконано"),
    ],
)
def test_a_check_shows_its_verdict_and_margin(check, ok, words):
    calculation = step(check, kind="check", a="0,3 мм", b="0,1 мм")
    assert calculation.ok is ok
    assert words in markdown(calculation)


def test_sides_that_differ_are_printed_differently():
    assert "1{,}00001" in markdown(step("a / 3 <= 1", kind="check", a="3,00003"))


def test_sections_refer_to_each_other_in_any_order():
    calculation = run(
        """
        sections:
          - id: pulley
            given: {T: = 2 * drive.torque, d: 50 мм}
            steps:
              - {name: F, formula: 2 * T / d, unit: Н}
              - {name: b, round_up: F / 30 Н/мм, series: Ra20, text: Ширина}
            sections:
              - {id: drive, given: {torque: 5 Н·м}}
        """
    )
    assert calculation.values["pulley.F"].si == approx(400)
    assert "Приймаємо ширину $b$ = 14 мм із ряду Ra20" in markdown(calculation)


LENGTHS = {"м": 1, "мм": 1e-3, "см": 1e-2, "мкм": 1e-6, "дюйм": 0.0254}
TIMES = {"с": 1, "хв": 60, "год": 3600}
LENGTH = st.recursive(
    st.sampled_from(["a", "b", "v * t", "2.5 мм"]),
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                "({} + {})",
                "({} - {})",
                "sqrt(({})^2 + ({})^2)",
                "({} * {} / a)",
                "max({}, {})",
                "({} * cos(phi) - {} * phi)",
                "({} * sin({} / b))",
                "({} * arctg({} / a))",
                "(abs({} * {}) * a)^(1/3)",
            ]
        ),
        inner,
        inner,
    ),
    max_leaves=12,
)


@given(
    LENGTH,
    st.lists(st.sampled_from(sorted(LENGTHS)), min_size=4, max_size=4),
    st.sampled_from(sorted(TIMES)),
    st.floats(0.5, 2),
)
def test_any_line_adds_up_and_no_result_depends_on_the_units_typed(formula, units, time, size):
    def typed(a, b, v, t):
        return {
            "a": f"{size / 7 / LENGTHS[a]!r} {a}",
            "b": f"{0.143 / LENGTHS[b]!r} {b}",
            "v": f"{-0.01 / LENGTHS[v]!r} {v}/с",
            "t": f"{14 / TIMES[t]!r} {t}",
            "phi": "20°",
        }

    in_si = step(formula, "м", **typed("м", "м", "м", "с")).values["s.r"].si
    assume(abs(in_si) > 1e-9)
    other = step(formula, units[3], **typed(*units[:3], time))
    assert other.values["s.r"].si == approx(in_si, rel=1e-6)
    note = markdown(other)
    assert wrong_lines(note) == []
    assert list(re_added(note)) or formula in ("a", "b", "2.5 мм")
