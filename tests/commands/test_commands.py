import json
import time
from pathlib import Path

import jsonschema
import pytest
import yaml
from pytest import approx

import mechgen
from mechgen.formula import Var
from mechgen.resources import SPECS
from mechgen.sheet import Inputs, method, quantity
from mechgen.spec import registry
from mechgen.spec.schema import spec_schema
from mechgen.spec.starter import starter_text

SPEC = """
sections:
  - id: s
    given: {n: 600 об/хв, F: 200 Н}
    steps: [{name: limit, check: F <= 300 Н, text: Умова міцності}]
"""


def test_calc_prints_the_json_that_scripts_rely_on(cli, write):
    done = cli("calc", write("a.yaml", SPEC), "--json", "--set", "F=0,4 кН")
    results = json.loads(done.stdout)
    assert (done.returncode, results["ok"], results["checks"]["s.limit"]["ok"]) == (1, False, False)
    assert results["values"]["s.n"] == {"value": 600, "unit": "об/хв", "si": approx(62.83185)}
    assert "Не виконано s.limit" in done.stderr


def test_calc_prints_a_table(cli, write):
    lines = [
        " ".join(line.split()) for line in cli("calc", write("a.yaml", SPEC)).stdout.splitlines()
    ]
    assert "s.limit не більше 300 Н 200 Н так" in lines


def test_a_failed_check_still_writes_the_note(cli, write):
    assert cli("report", write("a.yaml", SPEC), "--set", "s.F=400 Н").returncode == 1
    assert "потрібно не більше 300 Н, одержано 400 Н" in Path("out/a.md").read_text(
        encoding="utf-8"
    )
    assert Path("out/a.pdf").read_bytes().startswith(b"%PDF")


def test_wrong_input_in_one_spec_of_a_folder_writes_nothing(cli, write):
    write("specs/a.yaml", SPEC)
    write("specs/b.yaml", SPEC.replace("200 Н", "200 мм"))
    done = cli("report", "specs")
    assert (done.returncode, done.stdout, Path("out").exists()) == (2, "", False)


@pytest.mark.parametrize(
    "arguments",
    [
        ["report"],
        ["calc", "немає.yaml"],
        ["calc", "."],
        ["repor"],
        ["calc", "a.yaml", "--set", "F"],
        ["calc", "a.yaml", "--set", "G=1"],
        ["report", "a.yaml", "-f", "odt"],
        ["report", "a.yaml", "-o", "a.yaml"],
        ["report", "a.yaml", "--templates", "немає"],
        ["report", "a.yaml", "--set", "font=Немає Такого"],
        ["new", "немає"],
        ["methods", "немає"],
    ],
)
def test_a_wrong_call_gets_a_message(cli, write, arguments):
    write("a.yaml", SPEC)
    done = cli(*arguments)
    assert done.returncode == 2 and done.stderr.startswith("Помилка")


def test_a_name_without_its_ending_is_told_the_file_that_is_there(cli, write):
    write("a.yaml", SPEC)
    assert "такого файлу немає, але є «a.yaml»." in cli("report", "a").stderr
    assert "такого файлу немає." in cli("report", "b").stderr


def test_a_format_may_be_typed_in_capitals(cli, write):
    assert cli("report", write("a.yaml", SPEC), "-f", "MD").returncode == 0
    assert Path("out/a.md").is_file()


def test_a_file_is_replaced_whole_or_not_at_all(cli, write, monkeypatch):
    old = write("out/a.md", "старе")

    def disk_full(path, data):
        path.write_text("пів", encoding="utf-8")
        raise OSError(28, "No space left on device")

    write("a.yaml", SPEC)
    monkeypatch.setattr(Path, "write_bytes", disk_full)
    assert cli("report", "a.yaml", "-f", "md").returncode == 2
    assert (list(old.parent.iterdir()), old.read_text(encoding="utf-8")) == ([old], "старе")


def test_check_finds_stale_and_missing_files(cli, write):
    cli("report", write("a.yaml", SPEC), "-f", "md")
    assert cli("report", "a.yaml", "-f", "md", "--check").returncode == 0
    done = cli("report", "a.yaml", "--check", "--set", "F=1 Н")
    assert (done.returncode, done.stdout.split()[::2]) == (1, ["відсутній:", "застарів:"])
    assert not Path("out/a.pdf").exists()


@pytest.mark.parametrize("name", ["rudder_servo", "friction_rig", "spur_pair"])
def test_a_starter_runs_and_is_never_overwritten(cli, name):
    assert cli("new", name).returncode == 0
    assert cli("calc", f"{name}.yaml").returncode == 0
    assert Path("mechgen.schema.json").name in Path(f"{name}.yaml").read_text(encoding="utf-8")
    Path(f"{name}.yaml").write_text("моє", encoding="utf-8")
    assert cli("new", name).returncode == 2
    assert Path(f"{name}.yaml").read_text(encoding="utf-8") == "моє"


def test_copied_templates_give_the_same_note(cli, write):
    cli("report", write("a.yaml", SPEC), "-f", "html")
    cli("new", "templates")
    assert (
        cli("report", "a.yaml", "-f", "html", "--templates", "templates", "--check").returncode == 0
    )
    write("templates/html/note.css", "@media print{#a{color:red}}")
    cli("report", "a.yaml", "-f", "html", "--templates", "templates")
    assert "{#a{color:red}}" in Path("out/a.html").read_text(encoding="utf-8")


def test_lists_and_references(cli):
    assert "coaxiality_rig" in cli("new").stdout and "lead_screw" in cli("methods").stdout
    assert "лише за завданням" in cli("new").stdout
    page = cli("methods", "lead_screw").stdout
    assert all(part in page for part in ("nut_height", "12 МПа", "thread_pressure", "Бельков"))
    assert cli("--version").stdout == f"mechgen {mechgen.__version__}\n"


def test_the_schema_accepts_our_specs_and_catches_a_misspelling():
    validator = jsonschema.Draft202012Validator(spec_schema())
    texts = [path.read_text(encoding="utf-8") for path in SPECS.glob("*.yaml")]
    for text in (*texts, *map(starter_text, registry.all_methods().values())):
        assert [error.message for error in validator.iter_errors(yaml.safe_load(text))] == []
    assert not validator.is_valid({"sections": [{"method": "spur_pair", "given": {"modul": 1}}]})


def test_output_survives_a_legacy_code_page(process, write):
    write("a.yaml", SPEC)
    out, _ = process("calc", "a.yaml", PYTHONIOENCODING="cp866").communicate()
    assert "Перевірки" in out
    from mechgen.commands.console import prepare_streams

    prepare_streams()
    assert "Ціль ≤ 10⁻³".encode("cp866", "mechgen").decode("cp866") == "Цiль <= 10-3"


def test_shell_completion(process):
    words = {
        "_MECHGEN_COMPLETE": "complete_bash",
        "COMP_WORDS": "mechgen new lead",
        "COMP_CWORD": "2",
    }
    assert process(**words).communicate()[0].split() == ["lead_screw"]


def test_watch_follows_the_spec_figures_and_templates(process, write, tmp_path):
    def becomes(name, fragment):
        deadline = time.monotonic() + 60
        while fragment not in (
            ((path := tmp_path / "out" / name).exists() and path.read_text("utf-8")) or ""
        ):
            assert time.monotonic() < deadline and running.poll() is None
            time.sleep(0.02)

    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="9"/>'
    spec = SPEC + "    figures: [{file: pictures/a.svg, caption: Схема}]\n"
    write("own/readme.txt", "")
    write("a.yaml", spec)
    running = process("report", "a.yaml", "--watch", "-f", "md", "--templates", "own")
    assert "такого файлу немає" in running.stderr.readline()
    write("pictures/a.svg", svg % 11)
    becomes("a.md", "200")
    write("a.yaml", "sections: [")
    while "YAML" not in running.stderr.readline():
        assert running.poll() is None
    write("a.yaml", spec.replace("200", "250"))
    becomes("a.md", "250")
    write("pictures/a.svg", svg % 222)
    becomes("a_figures/figure_1_1.svg", "222")
    write("own/narrative/introduction.md.j2", "Новий вступ")
    becomes("a.md", "Новий вступ")


def test_the_python_api_with_a_method_of_ones_own(tmp_path, monkeypatch):
    class Given(Inputs):
        side: Var = quantity("a", "мм", "Сторона")

    @method("Квадрат", Given)
    def square(sheet, given):
        sheet.step("area", "S", given.side**2, "мм²", "Площа")

    monkeypatch.setattr(registry, "_registered", {})
    mechgen.register(square)
    spec = mechgen.parse_spec("sections: [{method: square, given: {side: 2 см}}]")
    calculation = mechgen.calculate(mechgen.with_values(spec, {"side": "3 см"}))
    assert mechgen.results(calculation)["values"]["square.area"]["value"] == 900
    (note,) = mechgen.write_note(calculation, tmp_path, ["md"])
    assert "30^{2} = 900" in note.read_text(encoding="utf-8")
