import json
import math
from pathlib import Path

import pytest

from mechgen.classroom.causes import likely_cause

# T = 9 Н·м and d = 80 мм give F = 225 Н, v = 2,513 м/с and P = 565,5 Вт.
TABLE = """id;T [Н·м];d [мм];answer:p.P [кВт];answer:p.F [Н];answer:p.v [м/с]
right;9;;0,566;225;2,5
carried;9;;0,2827;112,5;2,513
twice;9;;0,9;112,5;150,8
blank;9;;;—;багато
units;9;;565,5 Вт;0,225 кН;2,6
"""


def test_the_four_verdicts(cli, write):
    write("t.csv", TABLE)
    done = cli("grade", "s.yaml", "t.csv", "--json")
    rows = {
        name: [row[f"p.{n}"] for n in "FvP"]
        for name, row in json.loads(done.stdout)["rows"].items()
    }
    assert done.returncode == 0
    assert rows == {
        "right": ["correct", "correct", "correct"],
        "carried": ["wrong", "correct", "carried"],
        "twice": ["wrong", "wrong", "wrong"],
        "blank": ["missing", "unread", "missing"],
        "units": ["correct", "wrong", "correct"],
    }
    wider = json.loads(cli("grade", "s.yaml", "t.csv", "--json", "--tolerance", "5 %").stdout)
    assert wider["rows"]["units"]["p.v"] == "correct"


def test_a_review_points_to_the_first_slip(cli, write):
    write("t.csv", TABLE)
    cli("grade", "s.yaml", "t.csv", "-o", "g")
    review = Path("g/carried.md").read_text(encoding="utf-8")
    assert "**Перша помилка.** Колова сила" in review and "радіуса" in review
    assert r"\frac{2 \cdot T \cdot 10^{3}}{d}" in review
    assert "carried,,1,1,1,0,p.F" in Path("g/summary.csv").read_text(encoding="utf-8")


def test_a_students_own_choice_is_checked_as_a_design(cli, write):
    write("t.csv", "id,T [Н·м],d [мм],answer:F [Н]\n1,9,50,360\n2,9,нуль,1\n")
    done = cli("grade", "s.yaml", "t.csv", "--json")
    marks = json.loads(done.stdout)
    assert (done.returncode, marks["rows"]) == (1, {"1": {"p.F": "correct"}})
    assert "«нуль»" in marks["errors"]["2"]
    assert "тягової здатності" in Path("out/grades/1.md").read_text(encoding="utf-8")


def test_an_error_is_carried_through_a_method(cli, write):
    write("m.yaml", "sections: [{id: g, method: spur_pair, given: {module: 2 мм, z1: 20, z2: 40}}]")
    write("t.csv", "id,answer:d1 [мм],answer:da1 [мм],answer:centre_distance [мм]\n1,42,46,61\n")
    rows = json.loads(cli("grade", "m.yaml", "t.csv", "--json", "--tolerance", "1").stdout)["rows"]
    assert rows["1"] == {"g.d1": "wrong", "g.da1": "carried", "g.centre_distance": "carried"}


def test_an_unknown_result_is_refused(cli, write):
    write("t.csv", "id,T,answer:p.Fx\n1,9 Н·м,1\n")
    assert cli("grade", "s.yaml", "t.csv").returncode == 2


@pytest.mark.parametrize(
    ("ratio", "word"),
    [
        (1e-3, "десяти"),
        (2 * math.pi, "2π"),
        (60, "множник 60"),
        (math.pi / 180, "градуси"),
        (30 / math.pi, "об/хв"),
        (4, "радіуса"),
        (-1, "знак"),
    ],
)
def test_the_ratio_shows_the_cause(ratio, word):
    assert word in likely_cause(3.01 * ratio, 3)


def test_no_cause_is_guessed():
    assert likely_cause(3.9, 3) == ""
