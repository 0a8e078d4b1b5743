"""The measures that need mechgen's own functions. Each runs in a process of its own.

A child starts with its parent's peak memory, so the parent must not import mechgen.
"""

import gc
import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mechgen.spec.model import Spec

# A course task or an example, and the input that puts it out of reach.
IMPOSSIBLE = (
    ("01-1", "outer_diameter", "50 мм"),
    ("02-2", "load_torque", "3000 Н·м"),
    ("02-1", "accuracy", "0,5′"),
    ("03-1", "accuracy", "0,02 мм"),
    ("03-1", "thrust", "900 Н"),
    ("05-1", "travel_time", "0,02 с"),
    ("06-1", "accuracy", "0,005 мм"),
    ("08-2", "load_torque", "90 Н·м"),
    ("09-2", "slow_torque", "900 Н·м"),
    ("10-2", "load_torque", "90 Н·м"),
    ("11-1", "reversal_time", "0,005 с"),
    ("gear_train", "accuracy", "1′"),
)

SAMPLED_ROWS = 25

seconds: dict[str, float] = {}


@contextmanager
def timed(name: str) -> Iterator[None]:
    started = time.perf_counter()
    yield
    seconds[name] = seconds.get(name, 0) + time.perf_counter() - started


def stages(path: str) -> None:
    """Also leaves the note's finished Typst project in the current folder."""
    gc.disable()  # the command line all but does so
    with timed("importing Typer"):
        import mechgen.commands.app

        with redirect_stdout(None):
            mechgen.commands.app.app(["--version"], standalone_mode=False)
    with timed("importing Jinja, PyYAML and markdown-it"):
        for library in ("jinja2.sandbox", "markdown_it.tree", "yaml"):
            import_module(library)
    with timed("importing mechgen and reading the spec"):
        import mechgen.commands.report
        from mechgen.render.typst_pdf import _compiled, typst_files

        spec = mechgen.load_spec(path)
    with timed("calculating"):
        calculation = mechgen.calculate(spec)
    with timed("composing the document and its Typst source"):
        files = typst_files(mechgen.build_document(calculation), None)
    with timed("Typst"):
        _compiled(files, False, format="pdf", pdf_tags=False)
    for name, data in files.items():
        Path(name).write_bytes(data)


def variants(table: str) -> None:
    """The stages of the first rows of a batch, in its own order and on one core."""
    os.environ["RAYON_NUM_THREADS"] = "1"
    import mechgen
    from mechgen.classroom.batch import _likeness
    from mechgen.classroom.roll import read_roll
    from mechgen.render.typst_pdf import _compiled, typst_files
    from mechgen.resources import SPECS

    gc.set_threshold(import_module("mechgen.__main__").OBJECTS_BETWEEN_SWEEPS)
    spec = mechgen.load_spec(SPECS / "rudder_servo_design.yaml")
    for entry in sorted(read_roll(Path(table), spec).entries, key=_likeness)[:SAMPLED_ROWS]:
        with timed("searching and calculating"):
            calculation = mechgen.calculate(entry.applied_to(spec))
        with timed("composing"):
            files = typst_files(mechgen.build_document(calculation), None)
        with timed("Typst"):
            _compiled(files, False, format="pdf", pdf_tags=False)


def _course_tasks(folder: str) -> Iterator[tuple[str, "Spec"]]:
    import mechgen
    from mechgen.classroom.roll import read_roll

    gc.set_threshold(import_module("mechgen.__main__").OBJECTS_BETWEEN_SWEEPS)
    for table in sorted(Path(folder).glob("*_tasks.csv")):
        design = table.stem.removesuffix("_tasks")
        spec = mechgen.parse_spec(f"sections: [{{id: task, method: {design}}}]")
        for entry in read_roll(table, spec).entries:
            gc.collect()  # as in a process of its own, no task pays for the garbage of another
            yield entry.id, entry.applied_to(spec)


def tasks(folder: str) -> None:
    """The search and the write-up of its winner, for each course task."""
    import mechgen

    for name, task in _course_tasks(folder):
        with timed(name):
            assert mechgen.calculate(task).ok


def bodies(folder: str) -> None:
    """For each course task, the longest placing of one candidate, with its checks for clashes."""
    import mechgen
    from mechgen.body.reducer.build import Reducer
    from mechgen.designs.rudder_servo import body
    from mechgen.methods.transmissions.construction import placing

    placings: list[float] = []
    checks: list[float] = []
    placing.placed = body.placed = _clocked(placing.placed, placings)
    Reducer.finish = _clocked(Reducer.finish, checks)
    for name, task in _course_tasks(folder):
        placings.clear()
        checks.clear()
        if mechgen.calculate(task).bodies:
            seconds[name] = max(placings) + max(checks)


def _clocked(function: Callable[..., Any], times: list[float]) -> Callable[..., Any]:
    def call(*arguments: Any, **options: Any) -> Any:
        started = time.perf_counter()
        try:
            return function(*arguments, **options)
        finally:
            times.append(time.perf_counter() - started)

    return call


def refusals(folder: str) -> None:
    """Each refusal with its search for the values that are within reach."""
    import mechgen

    specs = dict(_course_tasks(folder))
    specs["gear_train"] = mechgen.load_spec(Path(folder).parent / "gear_train.yaml")
    for name, key, value in IMPOSSIBLE:
        task = mechgen.with_values(specs[name], {key: value})
        gc.collect()
        with timed(f"{name} with {key} {value}"), suppress(mechgen.NoDesignError):
            mechgen.calculate(task)
            sys.exit(f"{name} with {key} {value} is no longer refused")


if __name__ == "__main__":
    measures = {
        measure.__name__: measure for measure in (stages, variants, tasks, bodies, refusals)
    }
    measures[sys.argv[1]](sys.argv[2])
    print(json.dumps(seconds))
