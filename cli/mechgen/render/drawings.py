"""The files that are made from a design's body: drawings, DXF and STEP."""

import marshal
import re
import zlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from typing import TypeAlias

from mechgen import cache
from mechgen.body.assembly import Body
from mechgen.body.specification import Position, positions
from mechgen.content.blocks import Block, Figure, Section
from mechgen.content.walk import walk
from mechgen.drafting.frames import Authors, Sheet
from mechgen.drafting.project import Project
from mechgen.figures.schemes.circuit import Circuit
from mechgen.figures.schemes.scheme import Scheme
from mechgen.note.figure_cache import recipe_key
from mechgen.problems import InputError, Place, Problem, suggestion
from mechgen.processes import Starter, in_fork, in_this_process
from mechgen.render.drafter import SHEET_FORMATS
from mechgen.render.drawing_font import Typeface, typeface
from mechgen.spec.calculation import Calculation

# Makes files, and returns them by name.
Job: TypeAlias = Callable[[], dict[str, bytes]]


def body_jobs(
    calculation: Calculation, formats: Collection[str], stem: str, drafter: Starter
) -> list[Job]:
    """The sheets are handed to the `drafter` at once.

    With several bodies, each has the id of its section after the stem.
    """
    bodies, info = calculation.bodies, calculation.document
    if not bodies:
        raise InputError(
            Problem(
                f"формат {', '.join(formats)} потребує конструкції, а цей розрахунок її не будує.",
                Place(str(calculation.spec.path)),
            )
        )
    jobs: list[Job] = []
    aside = in_this_process if drafter is in_this_process else in_fork
    wanted = _parts_to_draw(list(bodies.values()), info.drawings, info.code)
    for (section, body), drawn in zip(bodies.items(), wanted, strict=True):
        name = stem if len(bodies) == 1 else f"{stem}_{section}"
        if "step" in formats:
            jobs.append(partial(_model_file, body, info.code, name))
        if kinds := tuple(kind for kind in SHEET_FORMATS if kind in formats):
            face, project = typeface(info.drawing_font), project_of(calculation, section, drawn)
            jobs.append(drafter(partial(_named_sheet_files, project, face, kinds, name, aside)))
    return jobs


def _model_file(body: Body, code: str, name: str) -> dict[str, bytes]:
    from mechgen.render.step import render_step

    return {f"{name}.step": render_step(body, code)}


def _named_sheet_files(
    project: Project, face: Typeface, kinds: Collection[str], name: str, aside: Starter
) -> dict[str, bytes]:
    """Most edits of a spec change its note and leave its sheets as they were."""
    make = partial(_sheet_files, project, face, kinds)
    if key := recipe_key(make):
        data = cache.remembered(key, lambda: zlib.compress(marshal.dumps(make(aside)), 1))
        made = marshal.loads(zlib.decompress(data))
    else:
        made = make(aside)
    return {f"{name}{ending}": data for ending, data in made.items()}


def project_of(
    calculation: Calculation, section: str, drawn: tuple[int, ...] | None = None
) -> Project:
    """Of one section's body. Its schemes are those that its note shows."""
    info = calculation.document
    owner = ", ".join(filter(None, [info.organisation or info.university, info.group]))
    authors = Authors(
        info.code, info.student, info.supervisor, info.inspector, info.approver, info.letter, owner
    )
    pictures = [
        block.draw for block in _blocks_of(calculation, section) if isinstance(block, Figure)
    ]
    return Project(
        calculation.bodies[section],
        authors,
        next((one for one in pictures if isinstance(one, Scheme)), None),
        next((one for one in pictures if isinstance(one, Circuit)), None),
        drawn,
    )


def _sheet_files(
    project: Project, face: Typeface, kinds: Collection[str], aside: Starter
) -> dict[str, bytes]:
    """By what follows the stem in their names."""
    from mechgen.drafting.sheets import all_sheets

    sheets, files = all_sheets(project, aside), {}
    if "drawings" in kinds:
        from mechgen.render.drawings_pdf import render_drawings

        files["_drawings.pdf"] = render_drawings(sheets, face)
    if "dxf" in kinds:
        from mechgen.render.dxf import render_dxf

        for name, sheet in zip(_file_names(sheets), sheets, strict=True):
            files[f"_dxf/{name}.dxf"] = render_dxf(sheet, face)
    return files


def _blocks_of(calculation: Calculation, section: str) -> list[Block]:
    """The first section may be a design whose chapters are the note's: it has all the rest."""
    blocks, first = list(walk(calculation.chapters)), calculation.spec.sections[0].id
    keyed = {block.key: block for block in blocks if isinstance(block, Section)}
    if section != first:
        return list(walk(keyed[section].blocks))
    others = [
        keyed[one.id]
        for one in calculation.spec.walk()
        if one.id != first and one.id in keyed and one.method
    ]
    theirs = {id(block) for block in walk(others)}
    return [block for block in blocks if id(block) not in theirs]


def _answers_to(row: Position, code: str) -> set[str]:
    name = row.part.name.casefold()
    return {str(row.position), row.designation(code).casefold(), name, re.split("[ -]", name)[0]}


def _parts_to_draw(
    bodies: Sequence[Body], names: Sequence[str] | None, code: str
) -> list[tuple[int, ...] | None]:
    """For each body, the positions that `document.drawings` names."""
    if names is None:
        return [None] * len(bodies)
    made = [[row for row in positions(body) if row.part.kind == "made"] for body in bodies]
    known = {answer for rows in made for row in rows for answer in _answers_to(row, code)}
    if unknown := [name for name in names if name.casefold() not in known]:
        parts = dict.fromkeys(row.part.name for rows in made for row in rows)
        listed = f" У виробі є: {', '.join(parts)}."
        raise InputError(
            *(
                Problem(
                    "серед деталей, які виготовляють, такої немає."
                    + (suggestion(name, parts) or listed),
                    key="document.drawings",
                    typed=name,
                )
                for name in unknown
            )
        )
    asked = {name.casefold() for name in names}
    return [tuple(row.position for row in rows if asked & _answers_to(row, code)) for rows in made]


def _file_names(own: Sequence[Sheet]) -> Iterator[str]:
    """«01.002_Вал»: the end of the designation, which is ours, and the name."""
    seen: Counter[str] = Counter()
    for sheet in own:
        title = sheet.title
        serial = re.findall(r"\d\d\.\d{3}(?: \w+)?$", title.designation)[0]
        what = title.kind or (title.name if title.material else "Специфікація")
        name = re.sub(r"[^\w.-]+", "_", f"{serial} {what}").strip("_")
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}_{seen[name]}"
