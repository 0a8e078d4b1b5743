"""A finished note: everything is numbered and in order. Templates tell blocks by their `kind`."""

from dataclasses import dataclass
from typing import ClassVar, TypeAlias

from mechgen.content.blocks import Image, Item
from mechgen.content.text import Footnote, Text
from mechgen.note.profiles import Profile
from mechgen.spec.model import DocumentInfo
from mechgen.typeset.boxes import Row
from mechgen.values import value_class


@value_class
class Heading:
    """One with no number is a structural element, such as ВСТУП.

    That of an `appendix` has «Додаток А» for its number, on a line of its own.
    """

    kind: ClassVar[str] = "heading"
    level: int
    number: str
    title: str
    anchor: str
    new_page: bool
    listed: bool = True
    appendix: bool = False


@value_class
class Prose:
    """A `sticky` paragraph leads into the next block and stays on its page."""

    kind: ClassVar[str] = "paragraph"
    text: Text
    sticky: bool = False


@value_class
class Formula:
    """A formula on its lines. Its `number` is empty if it needs none."""

    kind: ClassVar[str] = "formula"
    lines: tuple[Row, ...]
    number: str
    sticky: bool = False


@value_class
class Where:
    """The lines of a «де» list. A `sticky` one stays with the verdict that follows it."""

    kind: ClassVar[str] = "where"
    lines: tuple[Text, ...]
    sticky: bool = False


@value_class
class ItemList:
    """A list, with its markers."""

    kind: ClassVar[str] = "list"
    items: tuple[Item, ...]


@value_class
class Code:
    """Lines of a program, in a fixed-width font."""

    kind: ClassVar[str] = "code"
    lines: tuple[str, ...]


@value_class
class Column:
    """A table's column: its width in millimetres, and the alignment of its cells."""

    width: float
    align: str


@value_class
class HeadCell:
    """A cell of a table's head that starts in column `first` and spans `columns` and `rows`."""

    text: Text
    first: int
    columns: int = 1
    rows: int = 1


@value_class
class NumberedTable:
    """A table, or one `part` of a table that was too wide; parts count from 0.

    `tiers` are the rows of its head. `head` says the same in one row, a cell to a column.
    """

    kind: ClassVar[str] = "table"
    number: str
    caption: Text
    head: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    columns: tuple[Column, ...]
    font_size: float
    tiers: tuple[tuple[HeadCell, ...], ...]
    part: int = 0


@value_class
class NumberedFigure:
    """A figure with its number, at its size on the page.

    One that `floats` lets the text after it fill a sheet on which it has no room. If it `leads`,
    it then heads the next sheet, since that text is too short to stand above it.
    """

    kind: ClassVar[str] = "figure"
    number: str
    caption: Text
    legend: Text
    image: Image
    floats: bool = False
    leads: bool = False

    @property
    def file_name(self) -> str:
        return f"figure_{self.number.replace('.', '_')}.{self.image.kind}"


Element: TypeAlias = (
    Heading | Prose | Formula | Where | ItemList | Code | NumberedTable | NumberedFigure
)


@dataclass(frozen=True)
class Document:
    """A note, laid out and numbered, for any format to print.

    `front` stands between the title page and the contents. A task sheet is `front` alone.
    """

    title: str
    info: DocumentInfo
    profile: Profile
    front: tuple[Element, ...]
    body: tuple[Element, ...]
    footnotes: tuple[Footnote, ...] = ()

    @property
    def contents(self) -> list[Heading]:
        return [e for e in self.body if isinstance(e, Heading) and e.listed]

    @property
    def figures(self) -> list[NumberedFigure]:
        return [e for e in (*self.front, *self.body) if isinstance(e, NumberedFigure)]
