import re

import pytest
import yaml

from formats import KINDS, made, words
from mechgen.content.blocks import Appendix, Paragraph, Section
from mechgen.content.walk import without_appendices
from mechgen.note.numbering import APPENDIX_LETTERS
from mechgen.spec.registry import find_method
from mechgen.spec.starter import starter_text
from support import markdown, run

SPEC = """
abbreviations: {ККД: коефіцієнт корисної дії, АЦП: аналого-цифровий перетворювач}
sections:
  - id: s
    text: Покази наведено в додатку [@app:readings], таблиця [@tab:row]; вивід — [@sec:proof].
    given: {a: 2 мм}
appendices:
  - id: proof
    title: Вивід
    steps: [{name: x, formula: 2 * s.a}]
    sections: [{title: Подробиці, text: Текст.}]
  - id: readings
    title: Покази
    tables: [{id: row, caption: Ряд, head: [x], rows: [[1]]}]
  - {title: Програма, text: Текст.}
"""


@pytest.mark.parametrize("kind", KINDS)
def test_appendices_are_lettered_in_order_of_mention_and_numbered_apart(kind):
    text = words(made(run(SPEC).spec, kind), kind)
    for part in (
        "вдодаткуа,таблицяа.1;вивід—б.",
        "додатокапокази",
        "таблицяа.1—ряд",
        "(б.1)",
        "б.1подробиці",
        "«програма»(додатокв)",
        "1розділ,1таблиця,3додатки",
        "ацп—аналого-цифровийперетворювачккд—коефіцієнт",
    ):
        assert part in text


def test_letters_that_look_like_others_are_skipped():
    appendices = [{"title": f"Т{n}", "text": "Текст."} for n in range(26)]
    note = markdown(run({"sections": [{"text": "Текст."}], "appendices": appendices}))
    letters = re.findall(r"^## Додаток (\w+)", note, re.MULTILINE)
    assert letters == [*APPENDIX_LETTERS, "АА", "АБ"]
    assert not set("ҐЄЗІЇЙОЧЬ") & set(letters)


def test_an_appendix_leaves_the_section_that_it_was_written_in():
    text = Paragraph(("Текст.",))
    appendix = Appendix("Специфікація", (text,))
    blocks = [Section("Опис", (text, Section("Лише додаток", (appendix,))))]
    assert without_appendices(blocks) == ([Section("Опис", (text,))], [appendix])


def led(**top):
    spec = yaml.safe_load(starter_text(find_method("led_resistor")))
    return run(spec | top)


def test_unverified_data_is_listed_in_an_appendix_and_on_the_console(cli, write):
    (item,) = led().unverified
    note = markdown(led())
    assert "перелічено в додатку А" in note
    assert f"| {item.capitalize()} | чинний стандарт |" in note.partition("## Додаток А")[2]
    write("a.yaml", starter_text(find_method("led_resistor")))
    assert f"{item} — чинний стандарт" in cli("calc", "a.yaml").stderr


def test_a_confirmed_item_leaves_the_list_and_keeps_its_source():
    calculation = led(confirmed={"Ряд номінальних": "каталог, с. 12"})
    note = markdown(calculation)
    assert calculation.unverified == () and calculation.warnings == []
    assert "не звірено" not in note and "| каталог, с. 12 |" in note
    (warning,) = led(confirmed={"маса двигуна": "паспорт"}).warnings
    assert "такого пункту немає" in warning


@pytest.mark.parametrize("kind", KINDS)
def test_the_task_is_a_form_and_the_title_sheet_has_room_for_the_grade(kind):
    document = {"task_form": "так", "issued": "01.09.2026", "supervisor": "Прізвище І. Б."}
    spec = run({"document": document, "sections": [{"title": "Вал", "text": "Текст."}]}).spec
    text = words(made(spec, kind), kind)
    for part in (
        "видачі:01.09.2026",
        "подання:____",
        "календарнийплан:",
        "_прізвищеі.б.",
    ):
        assert part in text
    assert "таблиц" not in text
    assert kind == "md" or "оцінка" in text
