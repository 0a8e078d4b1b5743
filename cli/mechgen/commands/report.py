"""`mechgen report`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from mechgen.commands.console import WRONG_INPUT, tell_error, warn
from mechgen.commands.saving import list_stale, save
from mechgen.commands.shared import load, require_folder, tell_verdict
from mechgen.problems import InputError, Place, Problem, RefusalError
from mechgen.processes import Starter, in_this_process
from mechgen.render.formats import render_files
from mechgen.render.output import FileSet, listed
from mechgen.spec.files import real_files
from mechgen.spec.run import calculate


@dataclass
class Report:
    """One `report` command.

    `read` collects the files that the specs name, for --watch to follow.
    """

    specs: Sequence[Path]
    folder: Path
    formats: Sequence[str]
    settings: Sequence[str]
    templates: Path | None
    check: bool
    drafter: Starter = in_this_process
    read: set[Path] = field(default_factory=set)

    def paths(self) -> list[Path]:
        found: dict[str, Path] = {}
        for given in self.specs:
            inside = (
                sorted([*given.glob("[!.]*.yaml"), *given.glob("[!.]*.yml")])
                if given.is_dir()
                else [given]
            )
            if not inside:
                raise InputError(Problem("у цій теці немає файлів .yaml.", Place(str(given))))
            for path in inside:
                other = found.setdefault(path.stem.casefold(), path)
                if other.resolve() != path.resolve():
                    message = f"записка мала б ту саму назву, що й для {other}; перейменуйте файл."
                    raise InputError(Problem(message, Place(str(path))))
        return list(found.values())

    def run(self) -> int:
        """Nothing is written unless the input of every spec is right."""
        require_folder(self.templates)
        status, paths = 0, self.paths()
        outputs, refused = [], []
        for path in paths:
            subject = f"{path}: " if len(paths) > 1 else ""
            try:
                calculation = calculate(load(path, self.settings))
                self.read.update(real_files(calculation.files))
                files = render_files(
                    calculation, self.formats, path.stem, self.templates, drafter=self.drafter
                )
                inputs = (*paths, *self.read)
                outputs.append(FileSet(self.folder, path.stem, files, "note", inputs))
                status = max(status, tell_verdict(calculation, subject))
            except RefusalError as error:
                self.read.update(real_files(error.files))
                status = max(status, tell_error(error, subject))
                refused.append(path)
        if status == WRONG_INPUT:
            return status
        outdated = self._tell_outdated(refused)
        if self.check:
            return max(status, list_stale([p for o in outputs for p in o.stale()], outdated))
        save(outputs)
        for output in outputs:
            for name in _shown_names(output):
                print(self.folder / name, flush=True)
        return status

    def _tell_outdated(self, refused: Sequence[Path]) -> list[Path]:
        """Name the earlier notes of the specs that can no longer be calculated."""
        named = (self.folder / f"{path.stem}.{kind}" for path in refused for kind in self.formats)
        outdated = [path for path in named if path.is_file()]
        if outdated:
            warn(f"ці записки зроблено за попередніми даними: {listed(outdated)}.")
        return outdated


def _shown_names(output: FileSet) -> list[str]:
    """A folder of sheets is named once, and the figures of a Markdown note not at all."""
    tops = dict.fromkeys(name.partition("/")[0] for name in output.files)
    return [name for name in tops if name != f"{output.stem}_figures"]
