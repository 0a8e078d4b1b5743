"""Marks, symbols, lists, footnotes and tables of the user's own, in every format."""

import io
import re
import zipfile
from functools import cache
from xml.etree import ElementTree

import pdfplumber
import pytest
from markdown_it import MarkdownIt

from calculator import re_added
from formats import ENGINES, KINDS, made, words
from mechgen.problems import InputError
from mechgen.typeset.boxes import plain
from mechgen.typeset.symbols import symbol_row
from mechgen.typeset.written import written_row
from support import layout_faults, markdown, page_texts, run

ADDRESS = "https://example.org/a/very/long/address/of/the/handbook/that/must/break/page_45.html"
SPEC = r"""
sources:
  b: "Довідник. Київ, 2020. URL: ADDRESS."
abbreviations: {$sigma_-1$: границя витривалості}
sections:
  - id: s
    title: Напруження $sigma_H$
    text: |
      Відомо, що $F = m * a$, $bar(x)_1 = sqrt(y^2) / 2$ і $T^* = \frac{a}{b}$^[Перша, див. [@b].].
      Див. [@b, с. 45] і формулу [@eq:x][^n].

      [^n]: Друга виноска.

      а) перше;
      б) друге:
         1) вкладене.

      $$E = m * v^2 / 2$$
    given:
      a: {value: 2 мм, text: "Розмір [@b, табл. 3]"}
      Z: {value: "190 МПа^0,5", symbol: Z_E^max}
    steps:
      - {name: x, formula: 2 * a, text: "Подвійний за [==a]^[Третя.]"}
      - {name: n, formula: floor(x / a) + ceil(x / a)}
      - {name: K, value: "1,1", text: Коефіцієнт, basis: "за таблицею [@b] при [=a]"}
      - {name: fits, check: x > a, text: "Умова з [@b, с. 7]"}
      - text: Умову [@eq:fits] перевірено.
    tables:
      - caption: Розміри за [@b]
        head: [Вал, "Діаметри, мм": [$d_1$, $d_2$], Стандарт]
        rows: [[I, 1.5, -2.25, ГОСТ 2.304], [II, 1.50 мм, "[=a]", 01.02.2020]]
""".replace("ADDRESS", ADDRESS)
WIDE = {
    "caption": "Широка",
    "head": ["Дослід", {"Покази": [f"Точка{n}" for n in range(24)]}],
    "rows": [[f"Ряд{row}", *(f"{row}{n:02}.125" for n in range(24))] for row in range(1, 8)],
}


@cache
def note(kind):
    calculation = run(SPEC)
    assert calculation.warnings == []
    return made(calculation.spec, kind)


def part(data, name):
    return zipfile.ZipFile(io.BytesIO(data)).read(f"word/{name}.xml").decode()


@pytest.mark.parametrize("kind", KINDS)
def test_marks_work_wherever_there_are_words(kind):
    text = words(note(kind), kind)
    for piece in (
        "див.[1,с.45]іформулу(1.2)",
        "а)перше;",
        "б)друге:",
        "розмір[1,табл.3]",
        "затаблицею[1]при2мм.",
        "умоваз[1,с.7]",
        "умову(1.4)перевірено",
        "розміриза[1]",
        "1,5−2,25гост2.304",
        "1,50мм2мм01.02.2020",
        "діаметри,мм",
    ):
        assert piece in text
    assert not re.search(r"\[[@=]|m\*a|sqrt\(", text)
    if kind in ENGINES:
        assert layout_faults(note(kind)) == []


@pytest.mark.parametrize("kind", KINDS)
def test_each_footnote_is_printed_once(kind):
    if kind in ("md", "docx"):
        text = (note(kind).decode() if kind == "md" else part(note(kind), "footnotes")).casefold()
    else:
        text = words(note(kind), kind)
    assert [text.count(word) for word in ("перша,", "виноска.", "третя.")] == [1, 1, 1]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_long_address_is_a_link_and_copies_whole(engine):
    assert ADDRESS in "".join(page_texts(note(engine))).replace(" ", "")
    with pdfplumber.open(io.BytesIO(note(engine))) as pdf:
        assert ADDRESS in [link["uri"] for link in pdf.pages[-1].hyperlinks]


def test_word_counts_its_own_numbers():
    archive = zipfile.ZipFile(io.BytesIO(note("docx")))
    for name in archive.namelist():
        ElementTree.fromstring(archive.read(name))
    xml = part(note("docx"), "document")
    assert xml.count(" SEQ Формула_1 ") == 4 and xml.count(" SEQ Таблиця_1 ") == 1
    cited, marked = (set(re.findall(name, xml)) for name in (r" REF (\w+) ", r'w:name="(\w+)"'))
    assert {"_Ref_formula_1_2", "_Ref_heading_1"} <= cited <= marked
    assert xml.count("<w:numPr>") == 1 and "%1.%2" in part(note("docx"), "numbering")
    assert xml.count("<w:vMerge") == 4 and '<w:gridSpan w:val="2"/>' in xml


def test_markdown_keeps_its_formulas_from_being_read_as_markup():
    given = {"a": 21, "b": {"value": 20, "symbol": "[sigma]_H"}, "sigma_F": 1}
    steps = [
        {"name": "e", "formula": "(a - b) / b", "unit": "%", "text": "$sigma_F$, $[tau]_a$, $d_1$"},
        {"name": "f", "formula": " + ".join(["a * b"] * 20)},
    ]
    text = markdown(run({"sections": [{"given": given, "steps": steps}]}))
    page = MarkdownIt().render(text.partition("## 1 ")[2].partition("## ")[0])
    assert "<em>" not in page and "<li>" not in page
    assert page.count("%") == 3 and not any("%" in tex for tex in re.findall(r"\$[^$]+\$", page))
    assert [(value, shown) for _, value, shown in re_added(text)] == [(5, 5), (8400, 8400)]


@pytest.mark.parametrize("kind", KINDS)
def test_a_wide_table_is_cut_into_parts(kind):
    data = made(run({"sections": [{"tables": [WIDE]}]}).spec, kind)
    text = words(data, kind)
    assert text.count("таблиця1.1—широка") == 1
    assert text.count("продовженнятаблиці1.1") >= text.count("ряд7") - 1 >= 2
    assert all(text.count(f"{row}{n:02},125") == 1 for row in (1, 7) for n in range(24))
    if kind in ENGINES:
        assert layout_faults(data) == []


@pytest.mark.parametrize("engine", ENGINES)
def test_no_row_is_left_alone_and_no_word_overprints(engine):
    """Some of these tables end just past the foot of a sheet."""
    tables = [{"head": ["a", "b"], "rows": [["ряд", n] for n in range(c)]} for c in range(24, 31)]
    tables.append({"head": ["a", "b", "c"], "rows": [["Ж" * 39, "Щ" * 39, "Ю" * 39]]})
    pdf = made(run({"sections": [{"tables": [table]} for table in tables]}).spec, engine)
    counts = [len(re.findall(r"ряд \d", page)) for page in page_texts(pdf)]
    assert 1 not in counts and any(0 < count < 24 for count in counts)
    assert layout_faults(pdf) == [] and not re.search("ЖЩЖ|ЩЮЩ", "".join(page_texts(pdf)))


@pytest.mark.parametrize("kind", KINDS)
def test_dstu_3008_numbers_only_the_formulas_that_are_cited(kind):
    steps = [{"name": name, "formula": "2 * a"} for name in "xyz"] + [{"text": "За [@eq:y]."}]
    spec = {"document": {"profile": "dstu3008"}, "sections": [{"given": {"a": 1}, "steps": steps}]}
    assert re.findall(r"\([\d.]*\)", words(made(run(spec).spec, kind), kind)) == ["(1.1)"] * 2


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("sigma_-1", "σ_−1"),
        ("sigma_{-1}", "σ_−1"),
        ("K_Hbeta", "K_Hβ"),
        ("[sigma_H]_max", "[σ_H]_max"),
        ("n_р.min", "n_р min"),
        ("F_a^max", "F_a^max"),
        ("T^*", "T^∗"),
        ("bar(x)_1", "¬(x)_1"),
        ("x\u0304", "¬(x)"),
    ],
)
def test_a_symbol_may_have_a_superscript_a_bar_or_a_minus(name, shown):
    assert plain(symbol_row(name)) == shown


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("F = m * a", "F = m·a"),
        ("0.5 <= x_1^2 / [sigma]_H", "0,5 ≤ x_1^2/[σ]_H"),
        (r"\sigma_{-1} \approx \frac{a}{2} \cdot \sqrt{b}", "σ_−1 ≈ (a)/(2)·(b)^(1/2)"),
        ("g = 9,81 м/с^2", "g = 9,81 м/с^2"),
        ("f(x, y) = -cos alpha", "f(x, y) = −cos α"),
    ],
)
def test_a_formula_in_text_is_typeset(typed, shown):
    assert plain(written_row(typed)) == shown


@pytest.mark.parametrize(
    "mark", [r"$\int x$", "$a + (b$", "[@b", "[^1]", r"\cite{b}", "@fig:x", "[#x]"]
)
def test_a_mark_that_is_not_understood_gets_a_warning(mark):
    section = {"text": f"Див. {mark} тут.", "steps": [{"name": "x", "value": 1, "text": mark}]}
    warnings = run({"sections": [section]}).warnings
    assert len(warnings) == 2 and all("надруковано як є" in warning for warning in warnings)


def test_money_addresses_and_escaped_marks_get_none():
    assert run({"sections": [{"text": r"5$ і 6$, a@b.ua, [1], \[@b]."}]}).warnings == []


def test_a_value_with_no_formula_cannot_be_cited_as_one():
    with pytest.raises(InputError, match="своєї формули"):
        run({"sections": [{"given": {"a": 1}, "text": "[@eq:a]"}]})
