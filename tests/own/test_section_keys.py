"""Keys that let an author defend a note of several methods."""

import pytest

from mechgen.problems import InputError
from mechgen.spec.load import parse_spec
from mechgen.spec.run import calculate
from mechgen.spec.settings import with_values
from support import markdown, run

ROLLER = """
sections:
  - id: roller
    method: friction_drive
    given:
      normal_force: 300 Н
      driven_diameter: 60 мм
      roller_diameter: 80 мм
      friction: {value: 0.4, basis: для мокрої гуми}
"""
CHECKS = """
sections:
  - id: real
    given: {a: 1 мм, b: 2 мм}
    steps:
      - {name: first, check: a <= b, text: Умова розміщення вала}
      - {name: second, check: a < b, text: Умова складання}
  - id: sample
    example: так
    sections:
      - id: inner
        given: {c: %s мм}
        steps: [{name: fit, check: c <= real.b, text: Умова придатності зразка}]
"""


def words(calculation):
    return " ".join(markdown(calculation).split())


def test_a_typed_value_gives_its_reason():
    assert "для мокрої гуми" in words(run(ROLLER))
    own = "sections: [{given: {k: {value: 3, text: Запас, basis: на удари}}}]"
    assert "(на удари)" in words(run(own))


def test_a_value_that_is_set_anew_loses_the_old_one_s_reason():
    changed = with_values(parse_spec(ROLLER, "spec.yaml"), {"roller.friction": "0,6"})
    assert "для мокрої гуми" not in words(calculate(changed))


def test_a_passed_example_is_worked_but_not_counted():
    calculation = run(CHECKS % 1)
    note = words(calculation)
    assert calculation.checks["inner.fit"].ok
    assert "Умову придатності зразка виконано" in note
    assert "Умова придатності зразка |" not in note
    assert "Перевірено 2 умови" in note


def test_a_failed_example_still_fails():
    calculation = run(CHECKS % 5)
    assert not calculation.ok
    assert "Умова придатності зразка |" in words(calculation)


@pytest.mark.parametrize(
    ("omits", "said"),
    [("", "вал ролика та його опори"), ("omits: [знос гуми]", "знос гуми"), ("omits: []", None)],
)
def test_the_author_says_what_is_left_unchecked(omits, said):
    note = words(run(f"{ROLLER}    {omits}\n"))
    assert note.count("не перевіряли") == (1 if said else 0)
    assert said is None or f"не перевіряли {said}." in note


def test_an_estimate_may_say_where_to_check_it():
    note = words(run(f"unverified: [маса тримача: зважування, ціни]\n{ROLLER}"))
    assert "Маса тримача | зважування" in note
    assert "Ціни | дані підприємства" in note
    with pytest.raises(InputError, match="одна пара"):
        run(f"unverified: [{{a: b, c: d}}]\n{ROLLER}")
