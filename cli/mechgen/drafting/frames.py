"""Formats (ГОСТ 2.301), and the frame with its title blocks (ГОСТ 2.104, forms 1, 2 and 2а)."""

from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

from mechgen.drafting.captions import CHANGES, STRIP
from mechgen.drafting.lettering import HEADING, LARGE, NORMAL, SMALL
from mechgen.drafting.marks import Label, Mark, Pen, line, moved, outline, thin
from mechgen.drafting.tables import in_cell, upright_in_cell
from mechgen.figures.space import Box
from mechgen.values import value_class

Form = Literal["1", "2", "2а"]
BLOCK_WIDTH = 185
BLOCK_HEIGHTS: dict[Form, float] = {"1": 55, "2": 40, "2а": 15}
BINDING, MARGIN = 20, 5


class Format(NamedTuple):
    name: str
    width: float
    height: float

    @property
    def frame(self) -> Box:
        return Box(BINDING, MARGIN, self.width - MARGIN, self.height - MARGIN)

    def block(self, form: Form = "1") -> Box:
        right = self.frame.x2
        return Box(right - BLOCK_WIDTH, MARGIN, right, MARGIN + BLOCK_HEIGHTS[form])

    @property
    def corner_box(self) -> Box:
        """It repeats the designation upside down."""
        return Box(BINDING, self.frame.y2 - 14, BINDING + 70, self.frame.y2)


A4, A3, A2, A1, A0 = FORMATS = (
    Format("А4", 210, 297),
    Format("А3", 420, 297),
    Format("А2", 594, 420),
    Format("А1", 841, 594),
    Format("А0", 1189, 841),
)


@value_class
class Authors:
    """What all the title blocks of a project share."""

    code: str = ""
    student: str = ""
    supervisor: str = ""
    inspector: str = ""
    approver: str = ""
    letter: str = ""
    organisation: str = ""


@value_class
class Title:
    """`kind` names a document that has a code of its own, such as «Складальний кресленик»."""

    designation: str
    name: str
    kind: str = ""
    material: str = ""
    mass: str = ""
    scale: str = ""
    sheet: int = 1
    sheets: int = 1


@value_class
class Sheet:
    """`crowded` names the notes that found no free place on it."""

    title: Title
    format: Format
    marks: tuple[Mark, ...]
    crowded: tuple[str, ...] = ()


def _has_corner_box(paper: Format, form: Form) -> bool:
    """Every sheet of a drawing has it, and no sheet of a text document."""
    return form == "1" or paper != A4


def frame(paper: Format, title: Title, authors: Authors, form: Form = "1") -> list[Mark]:
    block = paper.block(form)
    own = {"1": _title_1, "2": _title_2, "2а": _title_2a}[form](title)
    marks = [*_blank(paper, replace(authors, code=""), form), *moved(own, block.x1, block.y1)]
    if _has_corner_box(paper, form):
        box = paper.corner_box
        for label in in_cell(box, title.designation, height=LARGE):
            marks.append(replace(label, at=(label.at[0], box.y1 + box.y2 - label.at[1]), angle=180))
    return marks


@lru_cache(maxsize=32)
def _blank(paper: Format, authors: Authors, form: Form) -> tuple[Mark, ...]:
    """All of a frame that is the same on every sheet of a project."""
    block = paper.block(form)
    own = {"1": _form_1, "2": _form_2, "2а": _form_2a}[form](authors)
    marks = [outline(paper.frame.corners), *moved(own, block.x1, block.y1)]
    marks.append(Label((block.x1 + 75, 1.3), "Копіював", SMALL))
    marks.append(Label((block.x1 + 145, 1.3), f"Формат {paper.name}", SMALL))
    y: float = MARGIN
    for length, caption in STRIP:
        marks.append(line((BINDING, y + length), (8, y + length)))
        marks.append(upright_in_cell(Box(8, y, 13, y + length), caption, SMALL))
        y += length
    marks += [line((BINDING, MARGIN), (8, MARGIN), (8, y)), line((13, MARGIN), (13, y))]
    if _has_corner_box(paper, form):
        box = paper.corner_box
        marks.append(line((box.x1, box.y1), (box.x2, box.y1), (box.x2, box.y2)))
    return tuple(marks)


def _changes(captions_at: float, top: float) -> list[Mark]:
    """The block's outline and its left part. The captions' row has its bottom at `captions_at`."""
    marks: list[Mark] = [line((0, 0), (0, top), (BLOCK_WIDTH, top))]
    for y in range(5, int(top), 5):
        pen = Pen.MAIN if y in (captions_at, captions_at + 5) else Pen.THIN
        marks.append(line((0, y), (65, y), pen=pen))
    for x, width, caption in CHANGES:
        marks.append(line((x + width, top), (x + width, 0 if x else captions_at)))
        marks += in_cell(Box(x, captions_at, x + width, captions_at + 5), caption, height=SMALL)
    return marks


def _signatures(authors: Authors, *middle_roles: str) -> list[Mark]:
    rows = [
        ("Розроб.", authors.student),
        ("Перев.", authors.supervisor),
        *((role, "") for role in middle_roles),
        ("Н. контр.", authors.inspector),
        ("Затв.", authors.approver),
    ]
    marks: list[Mark] = []
    for row, (role, name) in enumerate(reversed(rows)):
        marks += in_cell(Box(0, 5 * row, 17, 5 * row + 5), role, height=SMALL, left=True)
        marks += in_cell(Box(17, 5 * row, 40, 5 * row + 5), name, height=SMALL, left=True)
    return marks


def _name(title: Title, bottom: float) -> list[Label]:
    if not title.kind:
        return in_cell(Box(65, bottom, 135, bottom + 25), title.name, height=HEADING)
    return [
        *in_cell(Box(65, bottom + 7, 135, bottom + 25), title.name, height=LARGE),
        *in_cell(Box(65, bottom + 1, 135, bottom + 8), title.kind),
    ]


def _filled(*cells: tuple[Box, str, float]) -> list[Mark]:
    """Each is a cell with its text and the height of the letters."""
    return [label for cell, text, height in cells for label in in_cell(cell, text, height=height)]


def _form_1(authors: Authors) -> list[Mark]:
    marks = [*_changes(30, 55), *_signatures(authors, "Т. контр.", "")]
    marks += (line((x, y), (185, y)) for x, y in ((65, 40), (65, 15), (135, 35), (135, 20)))
    marks += (line((x, low), (x, high)) for x, low, high in ((135, 0, 40), (155, 15, 20)))
    marks += (line((x, 20), (x, 40)) for x in (150, 167))
    marks += (thin((x, 20), (x, 35)) for x in (140, 145))
    return marks + _filled(
        (Box(135, 35, 150, 40), "Літ.", SMALL),
        (Box(150, 35, 167, 40), "Маса", SMALL),
        (Box(167, 35, 185, 40), "Масштаб", SMALL),
        (Box(140, 20, 145, 35), authors.letter, NORMAL),
        (Box(135, 0, 185, 15), authors.organisation, NORMAL),
    )


def _title_1(title: Title) -> list[Mark]:
    sheet = f"Аркуш {title.sheet}" if title.sheets > 1 else "Аркуш"
    return [
        *_name(title, 15),
        *_filled(
            (Box(65, 40, 185, 55), title.designation, HEADING),
            (Box(65, 0, 135, 15), title.material, NORMAL),
            (Box(150, 20, 167, 35), title.mass.replace(" ", "\u00a0"), LARGE),
            (Box(167, 20, 185, 35), title.scale, LARGE),
            (Box(135, 15, 155, 20), sheet, SMALL),
            (Box(155, 15, 185, 20), f"Аркушів {title.sheets}", SMALL),
        ),
    ]


def _form_2(authors: Authors) -> list[Mark]:
    marks = [*_changes(25, 40), *_signatures(authors, "")]
    marks += (line((x, y), (185, y)) for x, y in ((65, 25), (135, 20), (135, 15)))
    marks += (line((x, low), (x, 25)) for x, low in ((135, 0), (150, 15), (165, 15)))
    marks += (thin((x, 15), (x, 20)) for x in (140, 145))
    return marks + _filled(
        (Box(135, 20, 150, 25), "Літ.", SMALL),
        (Box(150, 20, 165, 25), "Аркуш", SMALL),
        (Box(165, 20, 185, 25), "Аркушів", SMALL),
        (Box(140, 15, 145, 20), authors.letter, SMALL),
        (Box(135, 0, 185, 15), authors.organisation, NORMAL),
    )


def _title_2(title: Title) -> list[Mark]:
    return [
        *_name(title, 0),
        *_filled(
            (Box(65, 25, 185, 40), title.designation, HEADING),
            (Box(150, 15, 165, 20), str(title.sheet) if title.sheets > 1 else "", SMALL),
            (Box(165, 15, 185, 20), str(title.sheets), SMALL),
        ),
    ]


def _form_2a(_: Authors) -> list[Mark]:
    return [
        *_changes(0, 15),
        line((175, 0), (175, 15)),
        line((175, 8), (185, 8)),
        *in_cell(Box(175, 8, 185, 15), "Арк.", height=SMALL),
    ]


def _title_2a(title: Title) -> list[Mark]:
    return _filled(
        (Box(65, 0, 175, 15), title.designation, HEADING),
        (Box(175, 0, 185, 8), str(title.sheet), NORMAL),
    )
