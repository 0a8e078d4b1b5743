"""What must hold for the starter of every method, and for every example spec."""

import pytest

import norm
import strict
from calculator import re_added, wrong_lines
from mechgen.note.build import build_document
from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from mechgen.spec.registry import all_methods
from mechgen.spec.run import calculate
from mechgen.spec.starter import starter_text
from support import layout_faults, markdown, render, run

METHODS = all_methods()


@pytest.mark.parametrize("name", METHODS)
def test_a_starter_runs_as_it_is(name):
    calculation = run(starter_text(METHODS[name]))
    assert [key for key, check in calculation.checks.items() if not check.ok] == []
    assert calculation.doubts == ()
    note = markdown(calculation)
    assert wrong_lines(note) == []
    assert norm.faults(calculation, note) == []
    assert layout_faults(render(calculation, "pdf")) == []
    assert any(f"{name}.{result}" in calculation.values for result in METHODS[name].main)


@pytest.mark.parametrize("path", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_an_example_is_clean_and_every_line_adds_up(path):
    calculation = calculate(load_spec(path))
    note = markdown(calculation)
    assert calculation.ok
    assert calculation.doubts == ()
    assert len(list(re_added(note))) > 0
    assert wrong_lines(note) == []
    assert norm.faults(calculation, note) == []
    pdf = render(calculation, "pdf")
    assert layout_faults(pdf) == []
    assert norm.bare_sheets(pdf) == []
    if (first := calculation.spec.sections[0].method) and first.design:
        assert strict.faults(calculation, build_document(calculation)) == []
        assert 20 <= norm.body_sheets(pdf) <= 25
