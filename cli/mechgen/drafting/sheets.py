"""All the sheets of one product, in the order of its specification."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from mechgen.body.specification import designation, positions, units
from mechgen.drafting.entries import Entry, entries
from mechgen.drafting.frames import A4, Sheet, Title
from mechgen.drafting.general_sheet import general_sheets
from mechgen.drafting.part_sheet import part_sheet
from mechgen.drafting.part_text import mates_of
from mechgen.drafting.project import Project
from mechgen.drafting.scheme_sheets import circuit_sheet, kinematic_sheet
from mechgen.drafting.specification import specification_sheets
from mechgen.drafting.unit_sheet import unit_sheet
from mechgen.processes import Starter, in_this_process


def _document(sheet: Sheet) -> Entry:
    return Entry(sheet.format.name, designation=sheet.title.designation, name=sheet.title.kind)


def _with_formats(
    sections: dict[str, list[Entry]], formats: Mapping[str, str]
) -> dict[str, list[Entry]]:
    return {
        heading: [replace(entry, format=formats.get(entry.designation, "")) for entry in own]
        for heading, own in sections.items()
    }


def _schemes(project: Project) -> Iterator[Sheet]:
    product = Title(designation(project.authors.code), project.body.name)
    if project.kinematics:
        yield kinematic_sheet(project.kinematics, product, project.authors)
    if project.circuit:
        yield circuit_sheet(project.circuit, product, project.authors)


def all_sheets(project: Project, aside: Starter = in_this_process) -> list[Sheet]:
    """The general view takes about as long as all the parts, and may be drawn `aside`."""
    body, authors, drawn = project.body, project.authors, project.drawn
    code, rows = authors.code, positions(body)
    product = designation(code)
    general = aside(partial(general_sheets, body, f"{product} ВЗ", authors))
    parts = [
        part_sheet(row.part, row.designation(code), tuple(mates_of(row.part, rows, code)), authors)
        for row in rows
        if row.part.kind == "made" and (drawn is None or row.position in drawn)
    ]
    formats = {sheet.title.designation: sheet.format.name for sheet in parts}
    formats |= {unit.designation(code): A4.name for unit in units(body)}
    schemes = list(_schemes(project))
    documents = [*general(), *schemes]
    listed = [_document(sheet) for sheet in documents if sheet.title.sheet == 1]
    listed.append(Entry(A4.name, designation=f"{product} ПЗ", name="Пояснювальна записка"))
    sections = {"Документація": listed} | _with_formats(entries(body, code), formats)
    sheets = [*documents, *specification_sheets(Title(product, body.name), authors, sections)]
    for unit in units(body):
        own = unit.designation(code)
        drawing = unit_sheet(body, unit, f"{own} СК", authors)
        sections = {"Документація": [_document(drawing)]}
        sections |= _with_formats(entries(body, code, unit.name), formats)
        sheets += [drawing, *specification_sheets(Title(own, unit.name), authors, sections)]
    return [*sheets, *parts]
