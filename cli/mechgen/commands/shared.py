"""What the commands that calculate have in common."""

from collections.abc import Sequence
from pathlib import Path

from mechgen.commands.console import FAILED, tell, warn
from mechgen.problems import InputError, Problem
from mechgen.spec.calculation import Calculation
from mechgen.spec.load import load_spec
from mechgen.spec.model import Spec
from mechgen.spec.settings import COMMAND_LINE, with_values


def load(path: Path, settings: Sequence[str]) -> Spec:
    """The spec with its `--set KEY=VALUE` options applied."""
    if wrong := [text for text in settings if "=" not in text]:
        message = 'потрібен запис КЛЮЧ=ЗНАЧЕННЯ, наприклад --set "thrust=25 Н".'
        raise InputError(*(Problem(message, COMMAND_LINE, typed=text) for text in wrong))
    spec = load_spec(path)
    warn(*spec.notices)
    return with_values(spec, dict(text.split("=", 1) for text in settings)) if settings else spec


def require_folder(templates: Path | None) -> None:
    if templates is not None and not templates.is_dir():
        raise InputError(Problem("такої теки немає.", key="--templates", typed=str(templates)))


def tell_verdict(calculation: Calculation, subject: str = "") -> int:
    """Print the warnings, unverified data and failed checks, and return the exit status."""
    for warning in calculation.warnings:
        tell(f"{subject}Увага: {warning}", "yellow")
    if calculation.unverified:
        tell(f"{subject}Не звірено з першоджерелами (звірене запишіть у confirmed):")
    for item in calculation.unverified:
        tell(f"  {item} — {calculation.where_to_check(item)}")
    for failure in calculation.failures:
        tell(f"{subject}Не виконано {failure}.", "red")
    return 0 if calculation.ok else FAILED
