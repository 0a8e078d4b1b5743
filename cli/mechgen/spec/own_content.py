"""The user's own text, figures and tables, as blocks."""

from dataclasses import replace

from mechgen.content.blocks import Block, Figure, Table
from mechgen.content.markdown import Markdown
from mechgen.content.marks import with_decimal_comma
from mechgen.content.text import Text
from mechgen.problems import BadValueError, Problems, located
from mechgen.sheet import quantity
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import Keys, Node, Row, Scalar, items_of, rejoined, text_of, typed
from mechgen.spec.files import read_bytes
from mechgen.spec.images import read_image
from mechgen.spec.model import Spec
from mechgen.spec.own_entries import OwnFigure, OwnPlot, OwnProse, OwnTable
from mechgen.spec.own_plot import plotted
from mechgen.spec.own_scope import OwnScope
from mechgen.spec.own_words import OwnWords
from mechgen.values import value_class

_WIDTH = quantity("b", "мм", "Ширина рисунка", least=5)


def own_keys(spec: Spec) -> list[str]:
    """What `[@…]` may name."""
    entries = (entry for section in spec.walk() for entry in section.entries)
    keys = [
        entry.key
        for entry in entries
        if isinstance(entry, OwnFigure | OwnTable | OwnPlot) and entry.key
    ]
    keys += [f"sec:{section.id}" for section in spec.walk()]
    return [*spec.sources, *keys, *(f"app:{section.id}" for section in spec.appendices)]


@value_class
class OwnContent:
    """Turns the user's texts, figures, plots and tables into blocks."""

    scope: OwnScope

    def blocks(self, entry: OwnProse | OwnFigure | OwnTable | OwnPlot) -> list[Block]:
        match entry:
            case OwnProse(markdown=text):
                words = OwnWords(self.scope, text.place, "text")

                def picture(name: str, caption: str) -> Figure:
                    return self._figure(OwnFigure("", caption, Scalar(name), None), words)

                with located(text.place, "text"):
                    return Markdown(words.marks(), picture).blocks(text.text)
            case OwnFigure():
                return [self._figure(entry, OwnWords(self.scope, entry.file.place, "caption"))]
            case OwnPlot():
                return [plotted(entry, self.scope)]
        return [replace(self._table(entry), key=entry.key)]

    def _figure(self, figure: OwnFigure, words: OwnWords) -> Figure:
        place = figure.file.place
        try:
            image = read_image(read_bytes(self.scope.file(figure.file.text)))
        except BadValueError as error:
            if not place.file:
                raise BadValueError(f"«{figure.file.text}»: {error}") from None
            with located(place, "file", figure.file.text):
                raise
        if figure.width:
            width = _WIDTH.read(figure.width, Slot("width", Reader())).number
            image = replace(image, width=width, height=image.height * width / image.width)
        legend = words.text(figure.legend) if figure.legend else ""
        return Figure(words.text(figure.caption), lambda: image, legend, figure.key)

    def _table(self, table: OwnTable) -> Table:
        words = OwnWords(self.scope, table.node.place, "table")
        caption = words.text(table.caption)
        if file := table.node.get("file"):
            return self._from_file(file, caption)
        problems, rows = Problems(), []
        with located(table.node.place, "head, rows"):
            head = [_head_cell(cell, words) for cell in items_of(table.node.entries["head"])]
            count = len(Table.of("", head, []).head)
            for row in items_of(table.node.entries["rows"]):
                with problems.at(row.place, "rows", typed(row)):
                    rows.append(_cells(items_of(row), count, replace(words, place=row.place)))
            if not head:
                raise BadValueError("потрібен хоча б один стовпець.")
        problems.raise_any()
        return Table.of(caption, head, rows)

    def _from_file(self, file: Node, caption: Text) -> Table:
        from mechgen.spec.tables import read_table

        with located(file.place, "file", typed(file)):
            data = read_table(self.scope.file(text_of(file)), shown_name=text_of(file))
            for notice in data.notices:
                self.scope.warn(notice)
            for record in data.records:
                if record.fault:
                    raise BadValueError(f"рядок {record.place.line}: {record.fault}")
        words = OwnWords(self.scope, file.place, "file")
        rows = [[with_decimal_comma((cell,)) for cell in record.cells] for record in data.records]
        return Table.of(caption, [words.text(cell) for cell in data.head], rows)


def _head_cell(cell: Node, words: OwnWords) -> Text | dict[Text, list[Text]]:
    """A column's title, or `{title: [titles]}` for a title over several."""
    if not isinstance(cell, Keys):
        return with_decimal_comma(words.text(text_of(cell)))
    groups = {}
    for title, under in cell.entries.items():
        if not isinstance(under, Row) or not under.items:
            raise BadValueError(
                f"після «{title}:» потрібен список стовпців; "
                "заголовок із двокрапкою чи комою візьміть у лапки."
            )
        titles = (words.text(text_of(item)) for item in under.items)
        groups[words.text(title)] = list(map(with_decimal_comma, titles))
    return groups


def _cells(cells: tuple[Node, ...], count: int, words: OwnWords) -> list[Text]:
    spaced = any(not (isinstance(cell, Scalar) and cell.may_be_decimals) for cell in cells[1:])
    if spaced or len(cells) != count:
        cells = rejoined(cells)
    if len(cells) != count:
        raise BadValueError(f"комірок у рядку {len(cells)}, а стовпців {count}.")
    return [
        words.value(text[1:], "value")
        if text.startswith("=")
        else with_decimal_comma(words.text(text))
        for text in map(text_of, cells)
    ]
