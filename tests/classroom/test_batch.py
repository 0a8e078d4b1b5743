import csv
import io
import signal
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from mechgen.classroom.sheets import xlsx_bytes
from support import page_texts

CLEAN = "id,student,T [Н·м],d [мм]\n007,Прізвище І. Б.,7.5,60\n008,Прізвище І. Б.,9,90\n"
UKRAINIAN = (
    "Група ПГ-00;;;\r\n\r\n ID ; ПІБ ;p.t [Н·м];D [мм]\r\n"
    "007;Прізвище І. Б. ; 7,5;60\r\n;;;\r\n008;Прізвище І. Б.;9;9 см\r\n"
)


def key(folder="out"):
    text = Path(folder, "key.csv").read_text(encoding="utf-8-sig")
    return {row["id"]: row for row in csv.DictReader(io.StringIO(text))}


def batch(cli, *options, table="t.csv"):
    return cli("batch", "s.yaml", table, "-f", "md", "-j", "1", *options)


def files(folder):
    return {p.name: p.read_bytes() for p in Path(folder).iterdir() if p.is_file()}


def test_a_note_for_each_row_and_a_key(cli, write):
    write("t.csv", CLEAN)
    assert batch(cli).returncode == 0
    assert set(files("out")) == {"007.md", "008.md", "key.csv", "key.xlsx"}
    assert [row["p.F [Н]"] for row in key().values()] == ["250", "200"]
    head, first, _ = openpyxl.load_workbook("out/key.xlsx").active.values
    assert dict(zip(head, first, strict=True)).items() >= {"id": "007", "p.F [Н]": 250}.items()


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-8-sig", "tabs", "xlsx"])
def test_tables_from_excel_give_the_same_result(cli, write, encoding):
    write("t.csv", CLEAN)
    batch(cli, "-o", "clean")
    if encoding == "xlsx":
        book = openpyxl.Workbook()
        for row in (
            ["Група"],
            [],
            CLEAN.split("\n")[0].split(","),
            [7, "Прізвище І. Б.", 7.5, 60],
            ["008", "Прізвище І. Б.", 9, 90],
        ):
            book.active.append(row)
        book.active["A4"].number_format = "000"
        book.save("t.csv")
    elif encoding == "tabs":
        write("t.csv", UKRAINIAN.replace(";", "\t"), "utf-16")
    else:
        write("t.csv", UKRAINIAN, encoding)
    assert batch(cli).returncode == 0
    assert key() == key("clean")


def test_a_bad_row_is_named_and_the_others_are_written(cli, write, tmp_path):
    write("t.csv", CLEAN + "009,x,багато,60\n../010,x,9,90\n011,x,9,5,90\n012,x,20,60\n013,x,,60\n")
    done = batch(cli, "-j", "2")
    assert done.returncode == 1
    for reason in ("«багато»", "назви файлу", "десяткова кома", "тягової здатності", "не задано"):
        assert reason in done.stderr
    assert sorted(path.name for path in tmp_path.rglob("*.md")) == ["007.md", "008.md", "012.md"]
    assert [row["status"] == "ok" for row in key().values()] == [True, True, *[False] * 5]


@pytest.mark.parametrize(
    ("table", "fragment"),
    [
        ("id,T\na,1 Н·м\nA,2 Н·м\n", "рядку 2"),
        ("id,F_mx\n1,2\n", "«F_max»"),
        ("id,T [попугаї]\n1,2\n", "одиниця"),
    ],
)
def test_a_wrong_table_is_refused_whole(cli, write, table, fragment):
    write("t.csv", table)
    done = batch(cli)
    assert (done.returncode, Path("out").exists()) == (2, False)
    assert fragment in done.stderr


def test_a_formula_in_a_cell_stays_text(cli, write):
    write("t.csv", "id,student,T\n=1+1,=HYPERLINK(1),9 Н·м\n")
    batch(cli)
    assert key()["'=1+1"]["student"] == "'=HYPERLINK(1)"
    cell = openpyxl.load_workbook("out/key.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=HYPERLINK(1)", "s")


def test_a_second_run_does_only_what_changed(cli, write, spec):
    write("t.csv", CLEAN + "009,x,8,90\n")
    batch(cli)
    before = files("out")
    assert "без змін: 3" in batch(cli).stderr
    write("out/007.md", "зіпсовано")
    write("t.csv", CLEAN + "009,x,7,90\n")
    assert "без змін: 1" in batch(cli).stderr
    assert {name for name, data in files("out").items() if data != before.get(name)} == {
        "007.backup-1.md",
        "009.md",
        "key.csv",
        "key.xlsx",
    }
    spec.write_text(spec.read_text(encoding="utf-8").replace("600", "700"), encoding="utf-8")
    assert "без змін: 0" in batch(cli).stderr


def test_check_lists_what_is_stale_and_writes_nothing(cli, write):
    write("t.csv", CLEAN)
    assert (batch(cli, "--check").returncode, Path("out").exists()) == (1, False)
    batch(cli)
    assert batch(cli, "--check").returncode == 0
    write("out/008.md", "старе")
    done = batch(cli, "--check")
    assert (done.returncode, done.stdout.split()) == (1, ["застарів:", str(Path("out/008.md"))])
    assert Path("out/008.md").read_text(encoding="utf-8") == "старе"


def test_shards_split_the_table_and_add_up_to_it(cli, write):
    write("t.csv", CLEAN + "009,x,8,90\n")
    batch(cli, "-o", "whole")
    batch(cli, "--shard", "1/2")
    assert list(key()) == ["007", "009"]
    batch(cli, "--shard", "2/2")
    assert files("out") == files("whole")
    assert batch(cli, "--shard", "3/2").returncode == 2


def test_a_task_sheet_has_the_data_and_no_answer(cli, write, tmp_path):
    write("t.csv", CLEAN)
    assert batch(cli, "--tasks", "-f", "pdf").returncode == 0
    assert set(files("out")) == {"007.md", "008.md", "007.pdf", "008.pdf"}
    (page,) = page_texts(files("out")["007.pdf"])
    assert "7,5 Н·м" in page and "колова сила" in page and "250" not in page
    assert "p.F" not in (tmp_path / "out/.mechgen/007.json").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process there")
def test_an_interrupted_batch_leaves_whole_files_and_resumes(cli, process, write, tmp_path):
    write("t.csv", "id,T [Н·м]\n" + "".join(f"{n},{1 + n / 100}\n" for n in range(30)))
    running = process("batch", "s.yaml", "t.csv", "-f", "pdf", "-j", "2")
    while running.poll() is None and not list(tmp_path.glob("out/.mechgen/*.json")):
        time.sleep(0.01)
    running.send_signal(signal.SIGINT)
    assert "Traceback" not in running.communicate()[1]
    written = files("out")
    assert 0 < len(written) < 30 and all(
        data.rstrip().endswith(b"%%EOF") for data in written.values()
    )
    assert (
        f"без змін: {len(written)};"
        in cli("batch", "s.yaml", "t.csv", "-f", "pdf", "-j", "1").stderr
    )


def test_a_designs_task_sheet_hints_at_no_solution(cli, write):
    write("t.csv", "id,thrust,travel,travel_time,accuracy\na,20 Н,20 мм,1 с,0.25 мм\n")
    write("d.yaml", "sections: [{method: rudder_servo, given: {clutch: cone}}]")
    assert cli("batch", "d.yaml", "t.csv", "--tasks", "-f", "md").returncode == 0
    sheet = Path("out/a.md").read_text(encoding="utf-8")
    assert "електродвигун" in sheet and "тягове зусилля" in sheet
    assert not any(hint in sheet for hint in ("ДПМ", "II", "діаметр дроту"))


def test_each_variant_has_its_own_code(cli, write):
    write("t.csv", "id;T [Н·м];document.code\n07;9;\n08;9;Своє ПЗ\n")
    batch(cli, "--set", "code=КП {variant}.00.000 ПЗ")
    notes = [Path(f"out/{name}.md").read_text(encoding="utf-8") for name in ("07", "08")]
    assert "КП 07.00.000 ПЗ" in notes[0] and "Своє ПЗ" in notes[1]


def test_a_workbook_is_the_same_after_weasyprint_has_registered_its_namespaces(monkeypatch):
    grid = [["id", "d"], ["01", 2.5]]
    monkeypatch.delitem(ElementTree._namespace_map, "", raising=False)
    before = xlsx_bytes(grid, "Ключ")
    monkeypatch.setitem(ElementTree._namespace_map, "", "")
    assert xlsx_bytes(grid, "Ключ") == before
    assert list(openpyxl.load_workbook(io.BytesIO(before)).active.values)[1] == ("01", 2.5)
