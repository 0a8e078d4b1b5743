"""The disk cache saves time and does nothing else."""

import os
import subprocess
import sys
from functools import partial

from mechgen import cache
from mechgen.content.blocks import Image
from mechgen.figures.motor_line import motor_chart
from mechgen.figures.plot import Curve, line_plot
from mechgen.note import figure_cache
from mechgen.resources import SPECS
from mechgen.spec.registry import find_method
from mechgen.spec.starter import starter_text


def test_no_state_of_the_cache_changes_a_note(process, write, tmp_path):
    write("a.yaml", starter_text(find_method("motion_law")))
    home = tmp_path / "cache"

    def start(name, place=home):
        formats = ["-f", "pdf", "-f", "html", "-f", "json"]
        return name, process("report", "a.yaml", *formats, "-o", name, MECHGEN_CACHE=str(place))

    def files(name, running):
        assert running.wait() == 0
        return {path.name: path.read_bytes() for path in (tmp_path / name).glob("a.*")}

    expected = files(*start("none", "off"))
    assert len(expected) == 3 and not (tmp_path / "off").exists()
    for racing in [start("cold1"), start("cold2")]:
        assert files(*racing) == expected
    assert files(*start("warm")) == expected
    entries = sorted(home.iterdir())
    assert len(entries) > 5
    for number, entry in enumerate(entries):
        data = entry.read_bytes()
        spoilt = [b"", data[:-9] + b"123456789", data[: len(data) // 2], entries[-1].read_bytes()]
        entry.write_bytes(spoilt[number % 4])
    assert files(*start("spoilt")) == expected
    assert files(*start("unwritable", write("a_file", "") / "cache")) == expected


def test_a_second_run_imports_no_heavy_library(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "mechgen", "report"]
    for _ in range(2):
        done = subprocess.run(
            [*command, SPECS / "rudder_servo.yaml", "-o", tmp_path],
            env=os.environ | {"MECHGEN_CACHE": str(tmp_path / "cache")},
            capture_output=True,
            encoding="utf-8",
            check=True,
        )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "jinja2" in imported
    assert imported.isdisjoint({"pint", "numpy", "matplotlib", "rich"})


def test_a_first_run_of_a_note_with_charts_imports_neither_pint_nor_matplotlib(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "mechgen", "report", "-f", "md"]
    done = subprocess.run(
        [*command, SPECS / "machine_vibration.yaml", "-o", tmp_path],
        env=os.environ | {"MECHGEN_CACHE": "off"},
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "mechgen.figures.chart" in imported
    assert imported.isdisjoint({"pint", "matplotlib"})


def test_a_cached_plot_follows_its_data(monkeypatch):
    monkeypatch.setattr(figure_cache, "WORTH_CACHING_SECONDS", 0)
    plots = [partial(line_plot, "x", "y", [Curve([0, 1], [0, top])]) for top in (1, 2, 1)]
    assert [figure_cache.drawn(plot) for plot in plots] == [plot() for plot in plots]
    assert plots[0]() != plots[1]()


def test_a_figure_drawn_by_a_users_code_is_never_cached(monkeypatch):
    monkeypatch.setattr(figure_cache, "WORTH_CACHING_SECONDS", -1)
    for width in (1, 2):
        monkeypatch.setenv("WIDTH", str(width))
        assert (
            figure_cache.drawn(lambda: Image(b"", "svg", int(os.environ["WIDTH"]), 1)).width
            == width
        )


def test_a_figure_follows_the_digits_of_each_note(monkeypatch):
    monkeypatch.setattr(figure_cache, "WORTH_CACHING_SECONDS", -1)
    chart = partial(motor_chart, 4000, 11.114, 11.114, (4.9, 2236), (2, 3280))
    for digits, label in ((4, ">11,11<"), (3, ">11,1<")):
        image = figure_cache.drawn(chart, None, lambda x, digits=digits: (x, digits))
        assert label in image.data.decode()


def test_only_a_function_with_its_data_is_cached(monkeypatch):
    monkeypatch.setattr(figure_cache, "WORTH_CACHING_SECONDS", -1)
    written = []
    monkeypatch.setattr(cache, "write", lambda key, data: written.append(key))
    plot = partial(line_plot, "x", "y", [Curve([0, 1], [0, 7])])
    figure_cache.drawn(lambda: plot())
    assert written == []
    figure_cache.drawn(plot)
    assert len(written) == 1


def test_the_cache_is_bounded_and_removes_only_its_own_files(monkeypatch, write, tmp_path):
    monkeypatch.setenv("MECHGEN_CACHE", str(tmp_path))
    monkeypatch.setattr(cache, "MOST_ENTRIES", 10)
    notes = write("notes.txt", "моє")
    for number in range(30):
        cache.write(str(number), b"x")
    assert len(list(tmp_path.iterdir())) <= 11 and notes.exists()
