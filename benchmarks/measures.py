"""Each measure runs in a scratch folder, and yields rows of the table."""

import json
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import yaml
from processes import MECHGEN, Command, run, side_by_side

from mechgen.resources import SPECS, font_files

SERVO = SPECS / "rudder_servo.yaml"
DESIGNED = SPECS / "rudder_servo_design.yaml"
VIBRATION = SPECS / "machine_vibration.yaml"
PDF, DRAWINGS = ["-f", "pdf"], ["-f", "pdf", "-f", "drawings"]
NO_CACHE = ["env", "MECHGEN_CACHE=off"]
FORMATS = ("pdf", "md", "html", "docx", "json")
WEASYPRINT = [*PDF, "--engine", "weasyprint"]
PANDOC = "pandoc md/rudder_servo.md --resource-path=md -o pandoc.pdf --pdf-engine=xelatex"
EMPTY_TYPER = "import typer; app = typer.Typer({}); app.command()(lambda: None); app()"
INSIDE = Path(__file__).resolve().with_name("inside.py")


@dataclass(frozen=True)
class Row:
    measure: str
    figures: str
    result: float
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool:
        return (self.at_least or 0) <= self.result <= (self.at_most or self.result)


def ratio(measure: str, top: float, bottom: float, unit: str = "s", **target: float) -> Row:
    return Row(measure, f"{top:.3g} {unit} / {bottom:.3g} {unit}", top / bottom, **target)


def report(spec: Path, *options: str) -> Command:
    return [*MECHGEN, "report", spec, *(options or PDF)]


def python(code: str, *arguments: str) -> Command:
    return [sys.executable, "-c", code, *arguments]


def inside(measure: str, path: Path) -> dict[str, float]:
    return json.loads(subprocess.check_output([sys.executable, INSIDE, measure, path]))


def slowest(what: str, times: dict[str, float], at_most: float | None = None) -> Row:
    name = max(times, key=times.__getitem__)
    figures = f"{name}; median {statistics.median(times.values()):.3f} s"
    return Row(f"slowest of {len(times)} {what}, s", figures, times[name], at_most=at_most)


def page_count(pdf: str) -> int:
    return int(re.findall(rb"Pages: +(\d+)", subprocess.check_output(["pdfinfo", pdf]))[0])


class Measures:
    """Each public method is one measure. `many` variants show how memory grows."""

    def __init__(self, rounds: int, pandoc_font: str, many: int) -> None:
        self.rounds, self.pandoc_font, self.many = rounds, pandoc_font, many

    @cached_property
    def _pandoc(self) -> Command:
        run(report(SERVO, "-f", "md", "-o", "md"))
        return [*PANDOC.split(), "-V", f"mainfont={self.pandoc_font}"]

    def _with_pandoc(self, command: Command) -> tuple[float, float]:
        """Seconds of a long command, and of a pandoc run straight after it."""
        return run(command).seconds, run(self._pandoc).seconds

    def note(self) -> Iterator[Row]:
        _, *runs = [inside("stages", SERVO) for _ in range(self.rounds + 1)]
        fonts = sorted({str(path.parent) for path in font_files().values()})
        floor = (
            f"import typst; fonts = typst.Fonts(False, False, {fonts}); "
            "typst.Compiler('main.typ', font_paths=fonts).compile(output='a.pdf', pdf_tags=False)"
        )
        commands = {
            "ours": report(SERVO),
            "cold": [*NO_CACHE, *report(SERVO)],
            "pandoc": self._pandoc,
            "floor": python(floor),
            # Each travel gives another body, so that no sheet comes from the cache.
            "drawn": lambda n: report(DESIGNED, *DRAWINGS, "--set", f"travel={21 + n} мм"),
            "redrawn": report(DESIGNED, *DRAWINGS),
        }
        run(report(DESIGNED, *DRAWINGS))  # fills the cache
        took = side_by_side(commands, self.rounds)
        yield ratio("pandoc and XeLaTeX / `report`", took["pandoc"], took["ours"], at_least=7)
        yield ratio("the same with no cache", took["pandoc"], took["cold"], at_least=4)
        yield ratio("`report` / Python and Typst alone", took["ours"], took["floor"], at_most=2)
        for stage in runs[0]:
            share = statistics.median(stages[stage] / sum(stages.values()) for stages in runs)
            yield Row(f"share of {stage}, %", "", round(100 * share))
        name = "a newly designed servo with all its drawings / pandoc and XeLaTeX"
        yield ratio(name, took["drawn"], took["pandoc"], at_most=0.5)
        yield ratio("the same when its design has not changed", took["redrawn"], took["pandoc"])

    def plots(self) -> Iterator[Row]:
        commands = {"cold": [*NO_CACHE, *report(VIBRATION)], "warm": report(VIBRATION)}
        run(commands["warm"])
        took = side_by_side(commands, self.rounds)
        name = "`machine_vibration` with no cache / a warm run"
        yield ratio(name, took["cold"], took["warm"], at_most=2)

    def help(self) -> Iterator[Row]:
        commands = {
            "ours": [*MECHGEN, "--help"],
            "empty": python(EMPTY_TYPER.format(""), "--help"),
            "plain": python(EMPTY_TYPER.format("rich_markup_mode=None"), "--help"),
        }
        took = side_by_side(commands, 3 * self.rounds)
        yield ratio("`--help` / an empty Typer program", took["ours"], took["empty"], at_most=1.3)
        yield ratio("the same with its Rich output off", took["ours"], took["plain"])

    def watch(self) -> Iterator[Row]:
        """From saving the spec with a new thrust and travel to the message that all is written."""
        spec, text = Path("watched.yaml"), SERVO.read_text("utf-8")
        spec.write_text(text, "utf-8")
        watcher = subprocess.Popen(
            [*MECHGEN, "report", spec, "--watch"],
            encoding="utf-8",
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        rebuilds = (line for line in watcher.stderr or () if line.startswith("Опрацьовано"))
        times = []
        try:
            next(rebuilds)
            for edit in range(1, 2 * self.rounds + 1):
                time.sleep(0.3)
                before = Path("out/watched.pdf").read_bytes()
                edited = re.sub(r"(thrust|travel): 20 ", rf"\1: {20 - edit / 100} ", text)
                Path("draft").write_text(edited, "utf-8")
                started = time.perf_counter()
                Path("draft").replace(spec)
                next(rebuilds)
                times.append(time.perf_counter() - started)
                assert Path("out/watched.pdf").read_bytes() != before
        finally:
            watcher.terminate()
        name = "pandoc and XeLaTeX / a rebuild under `--watch`"
        yield ratio(name, run(self._pandoc).seconds, statistics.median(times), at_least=12)

    def _batch(self, count: int, formats: list[str]) -> Command:
        """Into an empty folder and with an empty cache, so that every figure is drawn."""
        table, folder = Path(f"{count}.csv"), f"batch{count}"
        shutil.rmtree(folder, ignore_errors=True)
        if not table.exists():
            run([*MECHGEN, "variants", DESIGNED, "--count", str(count), "-o", table])
        batch = [*MECHGEN, "batch", DESIGNED, table, *formats, "-j", "2", "-o", folder]
        return ["env", f"MECHGEN_CACHE={folder}/cache", *batch]

    def batch(self) -> Iterator[Row]:
        name = "100 designed variants to PDF on two cores / pandoc and XeLaTeX"
        yield ratio(name, *self._with_pandoc(self._batch(100, PDF)), at_most=6)
        stages = inside("variants", Path("100.csv"))
        for stage, took in stages.items():
            yield Row(
                f"a variant's share of {stage}, %", "", round(100 * took / sum(stages.values()))
            )

    def batch_drawings(self) -> Iterator[Row]:
        name = "100 designed variants with drawings / pandoc and XeLaTeX"
        yield ratio(name, *self._with_pandoc(self._batch(100, DRAWINGS)), at_most=15)

    def memory(self) -> Iterator[Row]:
        few, many = (run(self._batch(count, DRAWINGS)).megabytes for count in (100, self.many))
        name = f"memory for {self.many:,} variants with drawings / for 100"
        yield ratio(name, many, few, "MB", at_most=1.3)
        yield Row(f"largest process of {self.many:,} variants, MB", "", many, at_most=500)

    def size(self) -> Iterator[Row]:
        spec = yaml.load(SERVO.read_text("utf-8"), yaml.BaseLoader)
        (servo,) = spec["sections"]
        spec["sections"] = [
            {**servo, "id": f"servo{n}", "given": {**servo["given"], "travel": f"{20 - n / 10} мм"}}
            for n in range(10)
        ]
        large = Path("large.yaml")
        large.write_text(yaml.safe_dump(spec, allow_unicode=True, sort_keys=False), "utf-8")
        run(report(large, "-f", "md"))  # its figures go to the cache, as the one servo's do
        run(report(SERVO, "-f", "md"))
        for name in FORMATS:
            options = "-f", name
            commands = {"large": report(large, *options), "usual": report(SERVO, *options)}
            took = {size: run(command).seconds for size, command in commands.items()}
            yield ratio(f"ten servos / one, {name}", took["large"], took["usual"], at_most=12)

    def weasyprint(self) -> Iterator[Row]:
        ours = run(report(SERVO, *WEASYPRINT)).seconds
        pages = page_count("out/rudder_servo.pdf")
        sentence = "Зубчаста передача зменшує частоту обертання вала та збільшує момент. "
        style = (
            f"@font-face {{font-family: a; src: url({font_files()['regular'].as_uri()})}}"
            "@page {size: A4; margin: 20mm 10mm 20mm 25mm} div {break-before: page}"
            "body {font: 14pt/1.5 a; text-align: justify} p {margin: 0; text-indent: 12.5mm}"
        )
        page = "<div>" + f"<p>{sentence * 5}</p>" * 6 + "</div>"
        html = f"<meta charset=utf-8><style>{style}</style>{page * pages}"
        Path("plain.html").write_text(html, "utf-8")
        plain = python("import weasyprint; weasyprint.HTML('plain.html').write_pdf('plain.pdf')")
        took = run(plain).seconds
        assert page_count("plain.pdf") == pages
        name = f"the note through WeasyPrint / {pages} pages of plain text"
        yield ratio(name, ours, took, at_most=5)

    def search(self) -> Iterator[Row]:
        yield slowest("course tasks", inside("tasks", SPECS / "data"), at_most=0.3)

    def body(self) -> Iterator[Row]:
        yield slowest("bodies to place", inside("bodies", SPECS / "data"), at_most=0.1)

    def refusal(self) -> Iterator[Row]:
        yield slowest("refusals", inside("refusals", SPECS / "data"), at_most=2)
