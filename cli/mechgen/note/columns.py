"""Widths and alignment of a table's columns, and the parts of a table that is too wide."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import permutations, product

from mechgen.content.blocks import Group, Table
from mechgen.content.text import Inline, LineBreak, Link, Math, Numeral, Styled, Text, as_text
from mechgen.note.document import Column, HeadCell, NumberedTable
from mechgen.typeset.breaking import break_lines
from mechgen.typeset.metrics import MM_PER_POINT, row_width, text_width

FONT_SIZES = (12, 11, 10, 9)
PADDING = 4.0
# In ems: a space between words, and how much one column may hand to another at a time.
SPACE, HANDED = 0.25, (1, 2, 4, 6)
# A column of cells longer than this, in ems, reads better flush left.
LONG_CELL = 11
# A longer word or formula is broken.
LONGEST_WORD = 14
# A table that would need a smaller font is cut into parts.
SMALLEST_WHOLE, SMALLEST_IN_PARTS = 9, 11


def _words(text: Text) -> Iterator[float]:
    """Widths in ems of the pieces that cannot break."""
    width = 0.0
    for inline in text:
        if isinstance(inline, Numeral):
            width += text_width(inline.text)
        elif isinstance(inline, str):
            first, *others = inline.split(" ")
            width += text_width(first)
            for word in others:
                yield width
                width = text_width(word)
        elif isinstance(inline, Math):
            width += row_width(inline.row)
        elif isinstance(inline, Styled | Link):
            width += 1.1 * sum(_words(inline.text))
    yield width


class _Needs:
    """The widths that a table's columns need.

    In ems: the `least` width of each column, in which no word breaks, and the `most` useful.
    """

    def __init__(self, table: Table) -> None:
        self.least: list[float] = []
        self.most: list[float] = []
        self.aligns: list[str] = []
        # By column and row, the widths of a cell's words.
        self.words: list[list[list[float]]] = []
        for cells in zip(table.head, *table.rows, strict=True):
            words = [list(_words(cell)) for cell in cells]
            self.words.append(words)
            full = [sum(cell) + SPACE * (len(cell) - 1) for cell in words]
            self.least.append(min(max(map(max, words)), LONGEST_WORD))
            # A head may wrap sooner than the cells under it.
            self.most.append(max(self.least[-1], full[0] * 0.6, *full[1:]))
            wordy = max(full[1:], default=0) > LONG_CELL or cells[0] == ("Найменування",)
            self.aligns.append("left" if wordy else "center")
        for group in table.groups:
            share = min(max(_words(group.title)), LONGEST_WORD) / group.count
            for index in range(group.first, group.first + group.count):
                self.least[index] = max(self.least[index], share)
                self.most[index] = max(self.most[index], share)

    def width(self, columns: Sequence[int], size: float) -> float:
        """The least width of these columns in millimetres, in a font of this size."""
        return sum(self.least[index] * size * MM_PER_POINT + PADDING for index in columns)


def fitted(table: Table, number: str, width: float) -> list[NumberedTable]:
    """The table in the largest font that fits, or its parts, each with the first column."""
    needs = _Needs(table)
    parts = _parts(needs, width)
    size = next(s for s in FONT_SIZES if all(needs.width(part, s) <= width for part in parts))
    fitting = []
    for index, part in enumerate(parts):
        columns = _columns(needs, part, size, width)
        rooms = [(column.width - PADDING) / (size * MM_PER_POINT) for column in columns]
        head, *rows = (
            tuple(_broken(row[i], room) for i, room in zip(part, rooms, strict=True))
            for row in (table.head, *table.rows)
        )
        groups = [_group_of(table, column) for column in part]
        flat = tuple(
            as_text((group.title, ": ", title)) if group else title
            for group, title in zip(groups, head, strict=True)
        )
        caption = () if index else table.caption
        tiers = _tiers(head, groups)
        fitting.append(
            NumberedTable(number, caption, flat, tuple(rows), columns, size, tiers, index)
        )
    return fitting


def _parts(needs: _Needs, width: float) -> list[list[int]]:
    """The columns of each part. The parts are as few as can be, and about equally wide."""
    every = list(range(len(needs.least)))
    if needs.width(every, SMALLEST_WHOLE) <= width:
        return [every]

    def cut(limit: float) -> list[list[int]]:
        parts = [every[:2]]
        for index in every[2:]:
            if needs.width([*parts[-1], index], SMALLEST_IN_PARTS) > limit:
                parts.append([0])
            parts[-1].append(index)
        return parts

    fewest = len(cut(width))
    return next(p for share in range(50, 101, 2) if len(p := cut(width * share / 100)) == fewest)


def _columns(needs: _Needs, part: list[int], size: float, width: float) -> tuple[Column, ...]:
    em = size * MM_PER_POINT
    room = (width - PADDING * len(part)) / em
    shares = _shares([needs.least[i] for i in part], [needs.most[i] for i in part], room)
    shares = _lowest(needs, part, shares)
    widths = [share * em + PADDING for share in shares]
    return tuple(
        Column(round(own * width / sum(widths), 2), needs.aligns[index])
        for own, index in zip(widths, part, strict=True)
    )


def _lowest(needs: _Needs, part: list[int], shares: list[float]) -> list[float]:
    """The shares after the columns have traded width for as long as that saves lines."""

    @cache
    def lines(place: int, share: float) -> list[int]:
        return [_lines(cell, share) for cell in needs.words[part[place]]]

    def height(tried: list[float]) -> int:
        return sum(map(max, zip(*(lines(*one) for one in enumerate(tried)), strict=True)))

    def trades(now: list[float]) -> Iterator[list[float]]:
        for (giver, taker), step in product(permutations(range(len(now)), 2), HANDED):
            if (
                now[giver] - step >= needs.least[part[giver]]
                and now[taker] < needs.most[part[taker]]
            ):
                change = {giver: -step, taker: step}
                yield [share + change.get(place, 0) for place, share in enumerate(now)]

    while height(best := min(trades(shares), key=height, default=shares)) < height(shares):
        shares = best
    return shares


def _lines(words: list[float], room: float) -> int:
    used, count = -SPACE, 1
    for word in words:
        used += SPACE + word
        if used > room + 0.01:
            used, count = word, count + 1
    return count


def _group_of(table: Table, column: int) -> Group | None:
    return next((g for g in table.groups if g.first <= column < g.first + g.count), None)


def _tiers(head: Sequence[Text], groups: list[Group | None]) -> tuple[tuple[HeadCell, ...], ...]:
    if not any(groups):
        return (tuple(HeadCell(title, index) for index, title in enumerate(head)),)
    upper, lower = [], []
    for index, (title, group) in enumerate(zip(head, groups, strict=True)):
        if group is None:
            upper.append(HeadCell(title, index, rows=2))
            continue
        if groups.index(group) == index:
            upper.append(HeadCell(group.title, index, columns=groups.count(group)))
        lower.append(HeadCell(title, index))
    return tuple(upper), tuple(lower)


def _broken(text: Text, room: float) -> Text:
    """The cell with line breaks inside whatever is wider than its column."""
    if max(_words(text)) <= room + 0.05:
        return text
    return tuple(piece for inline in text for piece in _broken_inline(inline, room))


def _broken_inline(inline: Inline, room: float) -> Iterator[Inline]:
    if isinstance(inline, Styled | Link):
        yield replace(inline, text=_broken(inline.text, room / 1.1))
    elif isinstance(inline, Math):
        for index, line in enumerate(break_lines(inline.row, room, room)):
            yield from (LineBreak(), Math(line)) if index else (Math(line),)
    elif isinstance(inline, str):
        for word in re.findall("[^ ]+| +", inline):
            yield from _broken_word(word, room)
    else:
        yield inline


def _broken_word(word: str, room: float) -> Iterator[Inline]:
    start, used = 0, 0.0
    for index, letter in enumerate(word):
        used += text_width(letter)
        if used > room:
            yield from (word[start:index], LineBreak())
            start, used = index, text_width(letter)
    yield word[start:]


def _shares(least: list[float], most: list[float], room: float) -> list[float]:
    if sum(most) <= room:
        return [want + (room - sum(most)) / len(most) for want in most]
    # Short columns get all they want; the long ones share what is left equally.
    low, high = 0.0, max(most)
    for _ in range(30):
        cap = (low + high) / 2
        shares = [max(need, min(want, cap)) for need, want in zip(least, most, strict=True)]
        low, high = (low, cap) if sum(shares) > room else (cap, high)
    return shares
