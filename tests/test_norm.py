"""The rules of a note that hold whatever it is about."""

import re
from collections import defaultdict

import pytest

import norm
import strict
from calculator import wrong_lines
from course import TASKS, task
from mechgen.content.blocks import Step
from mechgen.content.text import plain
from mechgen.content.walk import shown_variables
from mechgen.methods.transmissions.train import train_of, write_geometry
from mechgen.note.build import build_document
from mechgen.note.standards import named_standards
from mechgen.problems import NoDesignError
from mechgen.resources import SPECS
from mechgen.sheet import Sheet
from mechgen.sources import Source
from mechgen.spec.load import load_spec
from mechgen.spec.run import calculate
from mechgen.spec.settings import with_values
from support import markdown, run, solve


@pytest.mark.slow
def test_the_notes_of_the_course_keep_the_rules_and_agree_on_their_symbols():
    letters, solved = defaultdict(set), 0
    for name in TASKS:
        try:
            calculation = task(name).calculation
        except NoDesignError:
            continue
        solved += 1
        assert norm.faults(calculation, markdown(calculation)) == [], name
        assert strict.faults(calculation, build_document(calculation)) == [], name
        for var in shown_variables(calculation.chapters):
            # The index tells which element it belongs to, and varies with the design.
            letters[var.text].add(re.split(r"[_'\]]", var.symbol)[0])
    assert solved >= 30
    assert {text: found for text, found in letters.items() if text and len(found) > 1} == {}


def springs(*forces, profile="eskd", **more):
    given = {"mean_diameter": "10 мм", "wire_diameter": "1 мм", "active_coils": 6, **more}
    sections = [
        {"id": f"s{n}", "method": "compression_spring", "given": {"force": force, **given}}
        for n, force in enumerate(forces)
    ]
    calculation = run({"document": {"profile": profile}, "sections": sections})
    return markdown(calculation).replace("\xa0", " ")


@pytest.mark.parametrize("profile", ["eskd", "dstu3008"])
def test_a_formula_is_given_in_letters_once_and_then_cited(profile):
    note = springs("10 Н", "12 Н", profile=profile)
    assert wrong_lines(note) == []
    # The two springs differ in their stress, and not in their rate.
    stress = re.search(r"кручення в дроті за формулою \((1\.\d+)\):", note)
    rate = re.search(r"Жорсткість пружини за формулою \((1\.\d+)\): \S+ = 1,6\d+ Н/мм\.", note)
    assert stress[1] != rate[1]
    assert all(note.count(f"({found[1]})") == 2 for found in (stress, rate))


def test_a_second_run_of_a_method_refers_to_the_first_and_names_what_it_replaces():
    note = springs("10 Н", "12 Н")
    assert note.count("Методику розрахунку пояснено в розділі 1.") == 1
    servo = markdown(calculate(load_spec(SPECS / "rudder_servo_design.yaml"))).replace("\xa0", " ")
    assert re.search(r"за формулою \(\w\.\d+\) з \$\S+\$ замість \$\S+\$", servo)
    assert not re.search(r"додат\w+ [А-Я]\.\d", servo)


def test_a_value_that_an_appendix_finds_is_pointed_to_where_the_body_uses_it():
    spring = {
        "force": "=load.F",
        "mean_diameter": "10 мм",
        "wire_diameter": "1 мм",
        "active_coils": 6,
    }
    steps = [{"name": "F", "formula": "2 * a", "unit": "Н", "text": "Сила"}]
    calculation = run(
        {
            "sections": [{"id": "s", "method": "compression_spring", "given": spring}],
            "appendices": [{"id": "load", "title": "Сила", "given": {"a": "5 Н"}, "steps": steps}],
        }
    )
    assert "$F$ = 10 Н (див. додаток А)" in markdown(calculation).replace("\xa0", " ")


def test_a_default_gives_its_reason_and_a_typed_value_needs_none():
    assert "81000 МПа для пружинної сталі" in springs("10 Н")
    assert "для пружинної сталі" not in springs("10 Н", shear_modulus="81000 МПа")


def test_a_named_standard_is_listed_once_and_an_unknown_one_is_not_made_up():
    cited = [Source("Pins", designation="ISO 2338:1997")]
    texts = ["Штифт ISO 2338, гвинт ISO\xa01207, ще один ISO 1207", "ISO 12070, ГОСТ 1"]
    assert [one.designation for one in named_standards(texts, cited)] == ["ISO 1207:2011"]


def test_a_brief_calculation_has_its_checks_worked_in_an_appendix():
    calculation = calculate(with_values(load_spec(SPECS / "rudder_servo.yaml"), {"brief": "так"}))
    appendix = markdown(calculation).rpartition("Перевірки до стислих розрахунків")[2]
    assert "Напруження у валу" in appendix
    assert "Умову міцності валів виконано" in appendix


@pytest.mark.parametrize(("module", "words"), [("2 мм", "найбільшу можливу"), ("2,5 мм", "униз")])
def test_a_size_is_said_to_be_rounded_only_if_it_was(module, words):
    """The rim may be 0.75 of the worm's tip diameter: 15 мм of 20, and 18,75 мм of 25."""
    given = {"z1": 1, "z2": 38, "diameter_factor": 8, "module": module}
    given |= {"wheel_torque": "0,2 Н·м", "worm_speed": "500 об/хв"}
    note = markdown(solve("worm_gear", **given).calculation)
    assert words in re.search(r"Приймаємо ширину вінця.*", note)[0]


@pytest.mark.parametrize(
    ("teeth", "words"),
    [
        ([[20, 40]], "перекриття:"),
        ([[20, 40], [20, 40]], "перекриття, однаковий в усіх парах:"),
        ([[25, 50], [20, 40]], "перекриття, найменший у парі 3–4:"),
    ],
)
def test_the_least_of_several_values_is_named_only_if_they_differ(teeth, words):
    sheet = Sheet("s")
    counts = [[sheet.constant("z", "z", z, "", "") for z in pair] for pair in teeth]
    module = sheet.constant("m", "m", 0.5, "мм", "Модуль")
    write_geometry(sheet, train_of(sheet, counts, [module] * len(teeth)))
    leads = [plain(block.lead) + ":" for block in sheet.record.blocks if isinstance(block, Step)]
    assert leads[-1].endswith(words)


@pytest.mark.parametrize("life", ["1e6 год", "1e12 год", "1e20 год"])
def test_a_likely_survival_is_never_printed_as_a_certain_one(life):
    solved = solve("reliability", time="1 год", elements=[{"name": "Вал", "mean_life": life}])
    assert "становить 0,99999" in markdown(solved.calculation)


def test_a_letter_that_an_earlier_section_took_gets_an_index_from_its_own_name():
    worm = {"z1": 1, "z2": 38, "diameter_factor": 8, "module": "2 мм"}
    worm |= {"wheel_torque": "0,2 Н·м", "worm_speed": "500 об/хв"}
    spring = {"force": "10 Н", "mean_diameter": "10 мм", "wire_diameter": "1 мм", "active_coils": 6}
    sections = [
        {"id": "worm", "method": "worm_gear", "given": worm},
        {"id": "spring", "method": "compression_spring", "given": spring},
    ]
    angle = r"Кут підйому витка:\s+\$\$\s+(\S+) ="
    assert re.search(angle, markdown(run({"sections": sections})))[1] == r"\alpha_{\text{в}}"
    assert re.search(angle, markdown(run({"sections": sections[1:]})))[1] == r"\alpha"


def test_what_several_sections_leave_unchecked_is_said_once():
    assert springs("10 Н").count("втомну міцність") == 1
    note = springs("10 Н", "11 Н", "12 Н", "13 Н")
    assert note.count("втомну міцність") == 1
    assert re.search(r"\| 1, 2, 3, 4 \| втомну міцність", note)


def test_an_idler_bends_its_teeth_both_ways_and_does_not_twist_its_shaft():
    given = {"module": "2 мм", "input_torque": "120 Н·мм", "input_speed": "60 об/хв"}
    solved = solve("gear_train", teeth=[[17, 26, 53]], housing="ні", **given).calculation
    values = {key.partition(".")[2]: var for key, var in solved.values.items()}
    assert values["shaft2_equivalent_moment"].si == values["shaft2_bending_moment"].si
    assert values["shaft3_equivalent_moment"].si > values["shaft3_bending_moment"].si
    assert "через паразитне колесо" in markdown(solved)


def test_one_supports_reaction_is_not_cited_for_the_others():
    method, given = TASKS["04-3"]
    note = markdown(run({"sections": [{"id": "s", "method": method, "given": given}]}))
    assert "Сила на опорі вала III під час заклинювання:" in note
