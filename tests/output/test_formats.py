import io
import json
import re
import sys
import threading
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

import docx
import pytest
from PIL import Image

from formats import ENGINES, KINDS, made, words
from mechgen.problems import InputError
from mechgen.resources import SPECS
from mechgen.spec.load import load_spec
from support import layout_faults, page_texts, run


@cache
def servo(kind):
    return made(load_spec(SPECS / "rudder_servo.yaml"), kind)


@pytest.mark.parametrize("kind", KINDS)
def test_every_format_has_the_same_values_and_numbers(kind):
    values = json.loads(servo("json"))["values"]
    text = words(servo(kind), kind)
    for name in (
        "screw_torque",
        "nut_force",
        "output_thrust",
        "overtravel",
        "position_error",
    ):
        value = values[f"servo.{name}"]["value"]
        # A note gives three digits, or four where a line needs them.
        forms = (f"={value:.{digits}g}".replace(".", ",") for digits in (3, 4))
        assert any(re.search(rf"{form}(?![\d,])", text) for form in forms), name
    # A figure may float past the text around it, but not past another figure.
    for numbers in (r"\(\d\.\d+\)|таблиця\d\.\d—|(?<!sqrt)\[\d\]", r"рисунок\d\.\d—"):
        assert re.findall(numbers, text) == re.findall(numbers, words(servo("html"), "html"))


@pytest.mark.parametrize("engine", ENGINES)
def test_the_framed_note_is_true_to_itself(engine):
    pages = page_texts(servo(engine))
    assert layout_faults(servo(engine)) == []
    (contents,) = (index for index, page in enumerate(pages) if "Розроб." in page)
    assert "ЗМІСТ" in pages[contents]
    whole = " ".join(pages)
    counts = re.search(
        r"(\d+) с\., \d+ розділ\w*, (\d+) рисун\w*, (\d+) таблиц\w*, "
        r"(?:\d+ додат\w*, )?(\d+) джерел",
        pages[contents - 1],
    )
    sources = whole.rpartition("ПЕРЕЛІК ДЖЕРЕЛ")[2].partition("ДОДАТОК")[0]
    listed = 1
    while re.search(rf" {listed + 1}\. [^\W\d]", sources):
        listed += 1
    # A standard that the text names by its designation is listed after the cited works.
    cited = {int(number) for number in re.findall(r"\[(\d+)\]", whole)}
    assert cited == set(range(1, len(cited) + 1))
    for number in range(len(cited) + 1, listed + 1):
        standard = re.search(rf" {number}\. .*?((?:ISO|ГОСТ|ДСТУ)\D+\d+)", sources)[1]
        assert standard in whole.replace(sources, "")
    assert list(map(int, counts.groups())) == [
        len(pages),
        len(re.findall(r"Рисунок \w+\.\d+ —", whole)),
        len(re.findall(r"Таблиця \w+\.\d+ —", whole)),
        listed,
    ]
    entries = re.findall(r"(\d\.\d [^.]+?) ?\.[. ]+(\d+)", pages[contents])
    assert len(entries) > 8
    assert all(title in pages[int(page) - 1] for title, page in entries)


@pytest.mark.parametrize("kind", ["pdf", "weasyprint", "md", "html", "docx", "json"])
def test_another_process_writes_the_same_bytes(process, tmp_path, kind):
    options = ["-f", "pdf", "--engine", kind] if kind == "weasyprint" else ["-f", kind]
    assert (
        process(
            "report", SPECS / "rudder_servo.yaml", *options, PYTHONHASHSEED="7", TZ="Asia/Tokyo"
        ).wait()
        == 0
    )
    written = (tmp_path / "out" / f"rudder_servo.{options[1]}").read_bytes()
    assert written.replace(b"rudder_servo_figures", b"note_figures") == servo(
        kind.replace("pdf", "typst")
    )


ODD = 'A #x $5$ *b* _c_ |d| <i>e</i> {{ 7*7 }} {% f %} \\n `g` [h](i) &amp; @j "k" // l'


@pytest.mark.parametrize("kind", KINDS)
def test_users_text_stays_text(kind):
    section = {
        "title": f"1{ODD}",
        "given": {"x": {"value": 1, "text": f"2{ODD}"}, "w": {"value": 1, "symbol": 'x_"$#}'}},
        "steps": [{"name": "y", "formula": "2 * x", "text": f"3{ODD}"}],
        "tables": [{"caption": f"4{ODD}", "head": ["a", "b"], "rows": [[f"5{ODD}", "b"]]}],
        "text": "6<b>#x</b> {{ 7*7 }} 5$ і 6$",
    }
    document = {"student": f"7{ODD}", "university": f"8{ODD}"}
    spec = run({"title": f"9{ODD}", "document": document, "sections": [section]}).spec
    text = words(made(spec, kind), kind)
    for number in "123489":
        assert number + "".join(ODD.split()).casefold() in text
    assert "6<b>#x</b>{{7*7}}5$і6$" in text
    assert "49" not in text


def long_table(profile):
    table = {
        "caption": "Довга",
        "head": ["Номер", "Квадрат"],
        "rows": [[n, n * n] for n in range(70)],
    }
    return run({"document": {"profile": profile}, "sections": [{"tables": [table]}]}).spec


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("profile", ["eskd", "dstu3008", "kpi"])
def test_a_split_table_repeats_its_head_in_every_profile(engine, profile):
    pages = page_texts(made(long_table(profile), engine))
    first, *later = (page for page in pages if "Номер Квадрат" in page)
    assert "Таблиця 1.1 — Довга" in first and "Продовження" not in first
    assert [page for page in pages if "Продовження таблиці 1.1" in page] == later != []
    assert ("докум." in pages[1]) == (profile == "eskd")
    assert pages[1].startswith("2 ") == (profile == "dstu3008")
    assert pages[1].endswith(". 2") == (profile == "kpi")


@pytest.mark.parametrize("engine", ENGINES)
def test_long_contents_and_formulas_stay_inside_the_frame(engine):
    formula = "sqrt((" + " + ".join(["x^2 / (1 + x / (2 + x))"] * 25) + ") / 3)"
    sections = [{"title": f"Розділ {n}", "text": "Текст."} for n in range(45)]
    sections.append({"given": {"x": "1,2345"}, "steps": [{"name": "y", "formula": formula}]})
    pdf = made(run({"sections": [{"sections": sections}]}).spec, engine)
    assert layout_faults(pdf) == []
    assert sum("Розроб." in page for page in page_texts(pdf)) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_own_figures_tables_and_sources(write, kind):
    Image.new("RGB", (300, 200)).save(write("фото 1.png", b""))
    write("d.csv", "x;y\n1,5;2\n")
    spec = write(
        "a.yaml",
        """
        sources: {book: {title: Деталі, authors: [Прізвище І. Б.], city: Київ, year: 2020}}
        sections:
          - id: s
            text: Див. рисунок [@fig:photo], таблицю [@tab:d] і [@book]; [==x].
            given: {x: 2 мм}
            figures: [{id: photo, file: фото 1.png, caption: Стенд}]
            tables: [{id: d, file: d.csv, caption: Виміри}]
        """,
    )
    text = words(made(load_spec(spec), kind), kind)
    for part in (
        "рисунок1.1,таблицю1.1і[1];",
        "рисунок1.1—стенд",
        "1,5",
        "прізвищеі.б.деталі.київ,2020.",
    ):
        assert part in text


def test_the_word_file_is_editable():
    document = docx.Document(io.BytesIO(servo("docx")))
    normal, xml = document.styles["Normal"], document.element.xml
    assert (normal.font.name, normal.font.size.pt) == ("Times New Roman", 14)
    assert normal.paragraph_format.line_spacing == 1.5
    assert "Вступ" in [p.text for p in document.paragraphs if p.style.name == "Heading 1"]
    assert xml.count("<m:f>") > 30 and "<m:rad>" in xml and ' TOC \\o "1-3"' in xml
    assert (
        "updateFields" in document.settings.element.xml and "uk-UA" in document.styles.element.xml
    )
    captions = [p for p in document.paragraphs if p.text.startswith("Рисунок")]
    assert len(document.inline_shapes) == len(captions) > 1
    assert "Розроб." in document.sections[1].first_page_header._element.xml


def test_the_html_needs_nothing_else():
    page = servo("html").decode()
    assert "<script" not in page
    assert set(re.findall(r'(?:src="|href="|url\("?)(#|\w+:)', page)) == {"#", "data:"}


def test_weasyprint_fetches_nothing(write):
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/a.png"
        style = f"h2 {{ background: url({url}) }} h2::after {{ content: '!!' }}"
        pdf = made(long_table("kpi"), "weasyprint", write("own/html/custom.css", style).parents[1])
        server.shutdown()
    assert "ВСТУП!!" in " ".join(page_texts(pdf))
    assert asked == []


def test_without_pango_the_engine_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    with pytest.raises(InputError, match="Pango") as error:
        made(long_table("eskd"), "weasyprint")
    assert "\n" not in str(error.value)


def test_a_template_is_overridden_by_name_and_runs_in_a_sandbox(write):
    own = write("own/narrative/introduction.md.j2", "Наш вступ до «{{ title }}».").parents[1]
    assert "Наш вступ до «Розрахунок»." in made(long_table("eskd"), "md", own).decode()
    for number, (text, fragment) in enumerate(
        [
            ("\n{{ titel }}", "рядок 2: у шаблоні невідома"),
            ("{{ title.__class__ }}", "заборонена"),
            ("{% if %}", "рядок 1"),
        ]
    ):
        own = write(f"bad{number}/narrative/introduction.md.j2", text).parents[1]
        with pytest.raises(InputError, match=fragment):
            made(long_table("eskd"), "md", own)


def test_conclusions_sum_up_own_steps_unless_the_user_wrote_them():
    section = {
        "given": {"a": "3 мм"},
        "steps": [{"name": "P", "formula": "4 * a", "text": "Обвід"}],
    }

    def conclusions(**parts):
        return words(made(run({"sections": [section], **parts}).spec, "html"), "html")

    assert "результати:обвідp=12мм." in conclusions()
    assert "результати:" not in conclusions(conclusions="Усе.")
