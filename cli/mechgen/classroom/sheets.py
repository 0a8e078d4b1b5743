"""Writing tables as CSV and XLSX. A text cell is never a formula."""

import csv
import io
import re
import zipfile
from collections.abc import Sequence
from typing import TypeAlias
from xml.etree import ElementTree

from mechgen.render.archive import zipped

Cell: TypeAlias = str | float
Grid: TypeAlias = Sequence[Sequence[Cell]]
WIDEST_COLUMN = 40


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.10g}"


def _csv_row(row: Sequence[Cell]) -> list[str]:
    """An apostrophe goes wherever Excel could begin a cell with the sign of a formula.

    Where the comma is decimal, Excel splits a line at semicolons, in quotes or not. So a cell may
    begin after any of them, and the first one runs on to the end of the line.
    """
    cells = []
    for index, cell in enumerate(row):
        text = re.sub(r"""(;[ "]*)(?=[=+@-])""", r"\1'", re.sub(r"[\t\r\n]", " ", _text(cell)))
        is_number = index > 0 and re.fullmatch(r"[-+][\d.,]+(?:e[-+]\d+)?(?: [^\s=(!|;]+)?", text)
        cells.append(f"'{text}" if re.match(r" *[=+@-]", text) and not is_number else text)
    return cells


def csv_bytes(grid: Grid) -> bytes:
    """Commas and decimal points for scripts; a byte-order mark, so that Excel sees UTF-8."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_csv_row, grid))
    return text.getvalue().encode("utf-8-sig")


def with_numbers(grid: Grid) -> Grid:
    """Text that is a plain number as a number, but for the ids in the first column."""
    return [[row[0], *map(_number, row[1:])] for row in grid]


def _number(cell: Cell) -> Cell:
    is_plain = re.fullmatch(r"-?(?:0|[1-9]\d{0,8})(?:\.\d{0,5}[1-9])?", str(cell))
    return float(cell) if is_plain else cell


def xlsx_bytes(grid: Grid, title: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "B2"
    for number, column in enumerate(zip(*grid, strict=True), 1):
        longest = max(len(_text(cell)) for cell in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 2, WIDEST_COLUMN)
    for index, row in enumerate(grid):
        cells = [WriteOnlyCell(sheet, value if value != "" else None) for value in row]
        for cell, value in zip(cells, row, strict=True):
            if isinstance(value, str) and value:
                cell.data_type, cell.number_format = "s", "@"
            if index == 0:
                cell.font = Font(bold=True)
        sheet.append(cells)
    book.save(data := io.BytesIO())
    with zipfile.ZipFile(data) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    dates = rb"<dcterms:(created|modified)\b.*?</dcterms:\1>"
    parts["docProps/core.xml"] = re.sub(dates, b"", parts["docProps/core.xml"])
    return zipped({name: _canonical(part) for name, part in parts.items()})


def _canonical(xml: bytes) -> bytes:
    """One spelling of the XML: with lxml installed, openpyxl has another."""
    # WeasyPrint registers the empty namespace, which `canonicalize` would then declare twice.
    registered: dict[str, str] = vars(ElementTree)["_namespace_map"]
    empty = {"": registered.pop("")} if "" in registered else {}
    try:
        return ElementTree.canonicalize(xml).encode()
    finally:
        registered.update(empty)


def both_formats(grid: Grid, stem: str, title: str) -> dict[str, bytes]:
    return {f"{stem}.csv": csv_bytes(grid), f"{stem}.xlsx": xlsx_bytes(grid, title)}
