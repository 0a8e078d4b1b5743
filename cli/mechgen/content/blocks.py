"""The blocks that methods and users put on a sheet."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from mechgen.content.text import Numbered, Ref, Text, as_text
from mechgen.formula import Condition, Var
from mechgen.typeset.boxes import Row
from mechgen.values import value_class


@value_class
class Paragraph:
    """A paragraph. It explains the variables that it `introduces`, so «де» lists need not.

    A `stock` one has a method's own words, which the note need not repeat.
    """

    text: Text
    introduces: tuple[Var, ...] = ()
    stock: bool = False


@value_class
class Item:
    """One entry of a list; `level` is how deep it is nested."""

    text: Text
    marker: str = "–"
    level: int = 0


@value_class
class Items:
    """A list."""

    items: tuple[Item, ...]


@value_class
class Listing:
    """Lines in a fixed-width font, such as the frames of a control program."""

    lines: tuple[str, ...]


@value_class
class Step:
    """A computed formula. With no `lead`, it stands right under the one before it.

    An `empirical` one holds only in certain units, so its «де» list names them all.
    A `stock` lead has a method's own words.
    """

    var: Var
    lead: Text
    empirical: bool = False
    stock: bool = False


@dataclass(eq=False)
class Equation(Numbered):
    """A formula that is shown but not evaluated. Those of `letters` with a text are explained."""

    row: Row
    lead: Text
    letters: tuple[Var, ...] = ()


@dataclass(eq=False)
class Check(Numbered):
    """A check with no `condition` is a fact that was tested some other way.

    An `implied` one follows from a check that the note prints, and is shown only if it fails.
    """

    text: str
    ok: bool
    condition: Condition | None = None
    advice: Text = ()
    implied: bool = False


@value_class
class Caution:
    """A warning, printed as «Застереження»."""

    text: Text


@value_class
class Group:
    """A title over `count` columns, the first of which has the index `first`."""

    title: Text
    first: int
    count: int


@dataclass(eq=False)
class Table(Numbered):
    """A table. `groups` are the upper tier of a head that has two.

    One that is part of a form is not `numbered`, and has no title.
    """

    caption: Text
    head: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    key: str = ""
    introduces: tuple[Var, ...] = ()
    groups: tuple[Group, ...] = ()
    numbered: bool = True

    @classmethod
    def of(
        cls, caption: str | Text, head: Sequence[object], rows: Sequence[Sequence[object]]
    ) -> Table:
        """A variable in the head gives «d, мм», and in a cell its bare number.

        A mapping in the head, `{"Розміри, мм": ["d", "l"]}`, is a title over several columns.
        """
        columns: list[object] = []
        groups = []
        for cell in head:
            if not isinstance(cell, dict):
                columns.append(cell)
                continue
            for title, under in cell.items():
                groups.append(Group(as_text(title), len(columns), len(under)))
                columns += under
        if any(len(row) != len(columns) for row in rows):
            raise ValueError(f"Table {caption!r} has a row that does not fit its head")
        cells = tuple(tuple(as_text(cell, "number") for cell in row) for row in rows)
        titles = tuple(as_text(cell, "head") for cell in columns)
        return cls(as_text(caption), titles, cells, groups=tuple(groups))


@value_class
class Image:
    """A picture. `kind` is svg, png or jpg; sizes are in millimetres on the page."""

    data: bytes
    kind: str
    width: float
    height: float

    @property
    def data_url(self) -> str:
        media = {"svg": "svg+xml", "jpg": "jpeg"}.get(self.kind, self.kind)
        return f"data:image/{media};base64,{b64encode(self.data).decode()}"


@dataclass(eq=False)
class Figure(Numbered):
    """A numbered picture.

    `draw` runs only when a note is written. `legend` names the numbered parts.
    """

    caption: str | Text
    draw: Callable[[], Image]
    legend: str | Text = ""
    key: str = ""


@value_class
class Narrative:
    """Prose from `templates/narrative/<name>.md.j2`; the template sees `facts` by name."""

    name: str
    facts: Mapping[str, object] = field(default_factory=dict)


@value_class
class Section:
    """A titled run of blocks, which may hold sections of its own."""

    title: str
    blocks: tuple[Block, ...]
    key: str = ""


@value_class
class Appendix(Section):
    """A section that the note moves to its end and letters, wherever it was written."""


def appendix_ref(title: str) -> Ref:
    """The letter of the appendix with this title, for text before or after it."""
    return Ref(f"app:{title}")


Block: TypeAlias = (
    Paragraph
    | Items
    | Listing
    | Step
    | Equation
    | Check
    | Caution
    | Table
    | Figure
    | Narrative
    | Section
)
