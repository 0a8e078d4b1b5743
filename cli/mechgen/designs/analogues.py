"""A design beside its analogues: the user's own, or else the rivals that the search calculated."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Block, Section, Table
from mechgen.content.text import as_text, lowered, plain, say
from mechgen.content.walk import walk
from mechgen.designs.inputs import Analogue
from mechgen.formula import Var
from mechgen.problems import suggestion
from mechgen.search.choice import RIVALS
from mechgen.sheet import BadValueError, Sheet

TITLE = "Порівняння з аналогами"


def write_analogues(sheet: Sheet, analogues: Sequence[Analogue]) -> None:
    """A row for each figure that some analogue has."""
    rows = []
    for name in dict.fromkeys(name for one in analogues for name in one.data):
        own = _own(sheet, name)
        theirs = (_like(own, one, name) for one in analogues)
        rows.append((own.text, *(as_text(var, "value.3") for var in (own, *theirs))))
    if not rows:
        raise BadValueError("задайте в data хоча б одну характеристику аналога.", "analogues")
    head = ["Параметр", "Розроблений виріб", *(one.name for one in analogues)]
    whom = "аналогів" if analogues[1:] else "аналога"
    lead = f"У таблиці {{ref}} характеристики розробленого виробу зіставлено з даними {whom}."
    sheet.table(lead, f"Характеристики виробу та {whom}", head, rows)
    for one in analogues:
        if one.source:
            source = one.source.rstrip(".")
            sheet.text("Джерело даних про {name}: {source}.", name=one.name, source=source)
        else:
            sheet.unverified(f"характеристики аналога «{one.name}»")


def _own(sheet: Sheet, name: str) -> Var:
    known = {key: value for key, value in sheet.record.values.items() if isinstance(value, Var)}
    if name not in known:
        message = f"величини «{name}» у цього виробу немає.{suggestion(name, known)}"
        raise BadValueError(message, "analogues")
    return known[name]


def _like(own: Var, analogue: Analogue, name: str) -> Var | None:
    """The analogue's figure in the design's own unit."""
    if name not in analogue.data:
        return None
    try:
        return analogue.data[name].shown_in(own.unit)
    except BadValueError as error:
        what = plain(say("{name}, {what}", name=analogue.name, what=lowered(own.text)))
        raise BadValueError(f"{what}: {error}", "analogues") from None


def write_rivals_instead(sheet: Sheet, calculation: Sequence[Block]) -> list[Block]:
    """Moves the search's table here, and returns the calculation without it.

    With no rivals nothing is written, and so the section is left out.
    """
    tables = (block for block in walk(calculation) if isinstance(block, Table))
    rivals = next((table for table in tables if table.caption == (RIVALS,)), None)
    if rivals is None:
        return list(calculation)
    sheet.show(
        "За аналоги беремо найближчі варіанти, розглянуті за тим самим завданням; прийняту "
        "конструкцію зіставлено з ними в таблиці {ref}."
        if len(rivals.rows) > 2
        else "За аналог беремо найближчий варіант, розглянутий за тим самим завданням; прийняту "
        "конструкцію зіставлено з ним у таблиці {ref}.",
        rivals,
    )
    return _without(calculation, rivals)


def _without(blocks: Sequence[Block], table: Table) -> list[Block]:
    return [
        replace(block, blocks=tuple(_without(block.blocks, table)))
        if isinstance(block, Section)
        else block
        for block in blocks
        if block is not table
    ]
