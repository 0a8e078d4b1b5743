"""The chapters of a design's note, around its calculation."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechgen.content.blocks import Appendix, Block, Section
from mechgen.content.text import as_text
from mechgen.content.walk import walk
from mechgen.designs import analogues, dependability
from mechgen.designs.inputs import NoteInputs
from mechgen.designs.secondary import run_on, sheets_of, shortened, tightest
from mechgen.formula import Var
from mechgen.sheet import Figure, Sheet
from mechgen.sheet.tables import checks_table, values_table
from mechgen.sources import COURSE_MANUAL, INSTRUMENT_ELEMENTS

CALCULATIONS = "Розрахунки, що підтверджують працездатність і надійність"
# The course asks for 20 to 25 sheets from the introduction to the conclusions. Five of them go to
# the short chapters, and one or two stay blank where a figure or a table does not fit.
DESIGN_SHEETS = 18.5
_TITLES = {"description": "Будова і принцип дії", "grounds": "Обґрунтування прийнятих рішень"}


def write_outline(
    sheet: Sheet,
    name: str,
    scheme: Figure,
    rows: Sequence[Var | tuple[str, object]],
    requirements: Sequence[str],
    facts: Mapping[str, object],
    calculation: Sequence[Block],
    shared: Mapping[str, str] | None = None,
    *,
    given: NoteInputs,
    grounds_first: bool = False,
    after: Mapping[str, Sequence[Block]] | None = None,
    terms: Sequence[Sequence[str]] = (),
) -> None:
    """`name` is the folder of templates, and `shared` names those that follow some of its own.

    `rows` are the technical data; `requirements` are the checks that come straight from the task.
    With `grounds_first` they fill the page that a tall scheme would leave empty. `after` has
    blocks that follow the prose of `description` or `grounds`, or, as `construction`, both of
    them. `terms` are rows of the table of conformity that follow the task's own checks.
    """
    known = {"scheme": scheme, "manual": COURSE_MANUAL, "handbook": INSTRUMENT_ELEMENTS, **facts}

    def tell(topic: str) -> None:
        sheet.narrative(f"{name}/{topic}", **known)
        if shared and topic in shared:
            sheet.narrative(shared[topic], **known)

    def add(topic: str) -> None:
        for block in (after or {}).get(topic, ()):
            sheet.add(block)

    with sheet.section("Призначення та сфера застосування"):
        tell("purpose")
    with sheet.section("Технічна характеристика"):
        sheet.show(
            "Основні параметри, задані й одержані розрахунком, наведено в таблиці {ref}.",
            replace(values_table("Технічна характеристика", rows), introduces=()),
        )
    with sheet.aside() as described, sheet.section("Опис і обґрунтування конструкції"):
        for topic in sorted(_TITLES, reverse=grounds_first):
            with sheet.section(_TITLES[topic]):
                tell(topic)
                if topic == "description":
                    sheet.add(scheme)
                add(topic)
        with sheet.section(analogues.TITLE):
            if given.analogues:
                analogues.write_analogues(sheet, given.analogues)
            else:
                calculation = analogues.write_rivals_instead(sheet, calculation)
        add("construction")
    # What the calculation has concluded follows the account of what was designed.
    remarks = sheet.record.parts.pop("conclusions", [])
    for part in ("task", "abstract", "introduction", "conclusions"):
        with sheet.part(part):
            tell(part)
    sheet.record.parts["conclusions"] += remarks
    room = math.inf if given.full_body else DESIGN_SHEETS - sheets_of(described)
    calculations = _calculations(sheet, given, calculation, room)
    for block in (*described, *calculations):
        sheet.add(block)
    with sheet.section("Відповідність завданню"):
        _write_conformity(sheet, requirements, terms, calculations)


def _calculations(
    sheet: Sheet, given: NoteInputs, calculation: Sequence[Block], sheets: float
) -> list[Block]:
    """The chapter within so many sheets, with the reliability that follows from all the rest."""
    chapter, *others = run_on(calculation)
    assert isinstance(chapter, Section)
    with sheet.aside() as reliability, sheet.section(dependability.TITLE):
        dependability.write_reliability(sheet, given, calculation)
    whole = replace(chapter, blocks=(*chapter.blocks, *run_on(reliability)))
    return [*shortened(whole, sheets, sheet.key), *others]


def _write_conformity(
    sheet: Sheet,
    requirements: Sequence[str],
    terms: Sequence[Sequence[str]],
    calculations: Sequence[Block],
) -> None:
    """The task's own checks, those that failed, and the tightest of each moved calculation."""
    checks = sheet.record.checks
    first = [checks[key] for key in dict.fromkeys(requirements) if key in checks]
    appendices = (block for block in calculations if isinstance(block, Appendix))
    parts = (part for one in appendices for part in one.blocks if isinstance(part, Section))
    moved = [part for part in parts if part.key]
    main = [tightest(part) for part in moved if not any(one in first for one in walk([part]))]
    rest = [one for one in checks.values() if one not in first and (one in main or not one.ok)]
    table = checks_table("Вимоги та результати", [*first, *rest])
    added = tuple(tuple(map(as_text, row)) for row in terms)
    sheet.show(
        "У таблиці {ref} вимоги завдання й основні умови працездатності зіставлено з "
        "результатами.{others}",
        replace(table, rows=(*table.rows[: len(first)], *added, *table.rows[len(first) :])),
        others=" Решту перевірених умов виконано." if len(checks) > len(first) + len(rest) else "",
    )
