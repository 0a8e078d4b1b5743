"""The formats `drawings` and `dxf`, from a spec."""

import json
import os
import subprocess
import sys
from functools import cache, partial

import pypdfium2
import pytest
from ezdxf import decode_dxf_unicode
from PIL import ImageOps

from mechgen import InputError, render_files
from mechgen.drafting.frames import A4, Sheet, Title
from mechgen.drafting.marks import Label
from mechgen.drafting.sheets import all_sheets
from mechgen.note.figure_cache import recipe_key
from mechgen.render.drawing_font import typeface
from mechgen.render.drawings import project_of
from mechgen.render.drawings_pdf import render_drawings
from paper import read_dxf
from support import markdown, run

TRAIN = {"ratio": 12, "output_torque": "0,2 Н·м", "input_speed": "3000 об/хв"}
HOSTILE = '%%d %<x>% ^J \\U+0041 \\P{\\H9;a} <b>&amp; #panic() "q"'


def train(**document):
    section = {"id": "s", "method": "gear_train", "given": TRAIN}
    return run({"document": {"code": "КП 07.00.000 ПЗ", **document}, "sections": [section]})


@cache
def files():
    return render_files(train(organisation=HOSTILE), ["drawings", "dxf"], "a")


def pages(pdf):
    """Each one's width in millimetres, and its text."""
    return [
        (round(page.get_width() * 25.4 / 72), page.get_textpage().get_text_range())
        for page in pypdfium2.PdfDocument(pdf)
    ]


def test_the_pdf_has_a_page_of_its_own_size_for_each_dxf():
    found = pages(files()["a_drawings.pdf"])
    assert len(found) == sum(name.startswith("a_dxf/") for name in files())
    assert {width for width, _ in found} == {210, 420, 594, 841}
    for designation in ("КП 07.00.000 ВЗ", "КП 07.00.000 К3", "КП 07.01.000 СК", "КП 07.00.001"):
        assert any(designation in text for _, text in found)


def test_each_body_of_a_spec_has_its_own_schemes_and_its_own_key_in_the_cache():
    servo = {"thrust": "20 Н", "travel": "20 мм", "travel_time": "2 с", "accuracy": "0,3 мм"}
    sections = [
        {"id": "servo", "method": "rudder_servo", "given": servo},
        {"id": "train", "method": "gear_train", "given": TRAIN},
    ]
    calculation = run({"sections": sections})
    first, second = (project_of(calculation, name) for name in ("servo", "train"))
    assert "carriage" in first.kinematics.at
    assert "carriage" not in second.kinematics.at
    assert first.circuit
    assert not second.circuit
    assert recipe_key(partial(all_sheets, first)) not in (
        None,
        recipe_key(partial(all_sheets, second)),
    )


def test_users_text_stays_text():
    wanted = "".join(HOSTILE.split())
    assert wanted in "".join(pages(files()["a_drawings.pdf"])[0][1].split())
    drawing = read_dxf(next(data for name, data in files().items() if name.endswith(".dxf")))
    texts = (decode_dxf_unicode(text.plain_text()) for text in drawing.modelspace().query("TEXT"))
    assert wanted in "".join("".join(texts).split())


@pytest.mark.parametrize("font", ["", "DejaVu Sans Mono", "STIX Two Math"])
def test_the_pdf_shows_a_text_where_its_label_is_in_any_font(font):
    """The last font has PostScript outlines. None of the three has every one of these letters."""
    text, title = "Вал ⌀4 ∰ 𝔸", Title("00.001", "Вал")
    label = Label((100, 150), text, 7, "end", 90)
    pdf = render_drawings([Sheet(title, A4, (label,))], typeface(font))
    page = pypdfium2.PdfDocument(pdf)[0]
    assert page.get_textpage().get_text_range().replace("Ø", "⌀").split() == text.split()
    left, top, right, bottom = ImageOps.invert(page.render(25.4 / 72).to_pil()).getbbox()
    assert (left, right, 297 - top) == pytest.approx((92, 101, 150), abs=2.5)
    assert bottom - top == pytest.approx(label.width, rel=0.3)


def test_each_document_has_a_bookmark():
    document = pypdfium2.PdfDocument(files()["a_drawings.pdf"])
    marks = {one.get_title(): one.get_dest().get_index() for one in document.get_toc()}
    assert len(marks) > 10
    for title, page in marks.items():
        assert " ".join(title.split()[:2]) in document[page].get_textpage().get_text_range()


def test_the_note_has_the_specification_as_an_appendix():
    note = markdown(train())
    assert "Специфікація" in note
    assert "КП 07.00.001" in note


def test_each_run_writes_the_same_bytes(tmp_path):
    spec, section = tmp_path / "a.yaml", {"method": "gear_train", "given": TRAIN | {"ratio": 3}}
    spec.write_text(json.dumps({"document": {"drawings": ["Колесо"]}, "sections": [section]}))

    def written(seed):
        command = ["report", str(spec), "-f", "drawings", "-f", "dxf", "-o", str(tmp_path / seed)]
        environment = os.environ | {"PYTHONHASHSEED": seed, "MECHGEN_CACHE": "off"}
        subprocess.run([sys.executable, "-m", "mechgen", *command], env=environment, check=True)
        found = (path for path in (tmp_path / seed).rglob("*.*") if path.suffix in (".pdf", ".dxf"))
        return {path.name: path.read_bytes() for path in found}

    first = written("1")
    assert len(first) > 5
    assert written("2") == first


def test_the_spec_names_the_parts_to_draw():
    names = list(render_files(train(drawings=["плата", "Стояк"]), ["dxf"], "a"))
    parts = {name.split("_")[2].removesuffix(".dxf") for name in names if ".000" not in name}
    assert parts == {"Плата", "Стояк"}


@pytest.mark.parametrize(
    ("document", "words"),
    [({"drawings": ["Маховик"]}, "Плата"), ({"drawing_font": "Немає такого"}, "шрифту")],
)
def test_a_wrong_name_is_refused(document, words):
    with pytest.raises(InputError, match=words):
        render_files(train(**document), ["drawings"], "a")


def test_a_method_with_no_body_says_so_in_one_line():
    calculation = run({"sections": [{"id": "s", "steps": [{"name": "a", "formula": "2 + 2"}]}]})
    with pytest.raises(InputError, match="потребує конструкції") as refusal:
        render_files(calculation, ["pdf", "dxf"], "a")
    assert "\n" not in str(refusal.value)


def test_another_font_keeps_within_the_room_of_the_built_in_one():
    """DejaVu Sans Mono comes with the program, so every system has it."""
    face, label = typeface("dejavu sans mono"), Label((0, 0), "⌀4 Вал-шестерня")
    natural = len(label.text) * 0.602 * label.height / face.capital_height
    assert face.family == "DejaVu Sans Mono"
    assert natural * face.narrowing(label) == pytest.approx(label.width, rel=0.01)
