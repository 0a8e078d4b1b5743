"""The task as the form that a department issues: dates, drawings, a plan and lines to sign."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Block, Figure, Narrative, Section, Table
from mechgen.content.walk import walk
from mechgen.spec.calculation import Calculation

BLANK = "_" * 18
_PLAN_HEAD = ("Етап роботи", "Строк", "Виконано")


def task_form(
    calculation: Calculation, task: Sequence[Block], chapters: Sequence[Section]
) -> list[Block]:
    """The `task` inside the form. What the spec does not say is left blank, to fill in by hand."""
    drawings = _drawings(calculation)
    stages = [chapter.title for chapter in _stages(calculation, chapters)]
    if drawings:
        stages.append("Виконання креслеників")
    stages.append("Оформлення записки й підготовка до захисту")
    plan = Table.of("", _PLAN_HEAD, [(stage, "", "") for stage in stages])
    return [
        Narrative("task_head", {"blank": BLANK}),
        *task,
        Narrative("task_plan", {"drawings": drawings}),
        replace(plan, numbered=False),
        Narrative("task_signatures", {"blank": BLANK}),
    ]


def _stages(calculation: Calculation, chapters: Sequence[Section]) -> Sequence[Section]:
    """All the chapters that the user wrote; of a design's, those of more than a few lines."""
    if not any(section.method and section.method.design for section in calculation.spec.sections):
        return [chapter for chapter in chapters if chapter.key]
    large = [one for one in chapters if any(isinstance(part, Section) for part in one.blocks)]
    return large or chapters


def _drawings(calculation: Calculation) -> list[str]:
    """The sheets that the format `drawings` makes for this note."""
    if not calculation.bodies:
        return []
    from mechgen.body.specification import units
    from mechgen.figures.schemes.circuit import Circuit
    from mechgen.figures.schemes.scheme import Scheme

    drawn = [block.draw for block in walk(calculation.chapters) if isinstance(block, Figure)]
    sheets = ["кресленик загального виду зі специфікацією"]
    for kind, name in ((Scheme, "кінематична схема"), (Circuit, "електрична схема")):
        if any(isinstance(draw, kind) for draw in drawn):
            sheets.append(name)
    if any(units(body) for body in calculation.bodies.values()):
        sheets.append("кресленики складальних одиниць")
    return [*sheets, "кресленики деталей"]
