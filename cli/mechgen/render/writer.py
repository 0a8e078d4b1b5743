"""What every format's writer shares: the walk over running text and over a formula's boxes."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from markupsafe import Markup

from mechgen.content.text import (
    Footnote,
    Inline,
    LineBreak,
    Link,
    Math,
    Numeral,
    PageCount,
    Phrase,
    Styled,
    Text,
)
from mechgen.note.templates import Dialect
from mechgen.typeset.boxes import Box, Row

_SLASHED_UNIT = re.compile(r"((?<=[\u00a0 ])[\w·°]{1,6}/[\w·()°]{1,10}(?![\w/]))")


def unit_runs(text: str) -> Iterator[tuple[str, bool]]:
    """Text in runs, each with whether it is a unit such as мм/с, which must not break."""
    if "/" not in text:
        return iter([(text, False)] if text else [])
    return ((run, bool(index % 2)) for index, run in enumerate(_SLASHED_UNIT.split(text)) if run)


class Writer(Dialect):
    """Spells text and formulas in one format.

    In a template a number prints as it is, a string as literal text, and `|math` sets a row.
    """

    line_break = ""

    def spell(self, value: Any) -> str:
        if isinstance(value, int | float):
            return f"{value:.10g}"
        if isinstance(value, Phrase):
            return self.text(value.text)
        return self.text(value if isinstance(value, tuple) else (str(value),))

    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"math": lambda row: Markup(self.row(row))}

    def text(self, text: Text) -> str:
        return "".join(map(self.inline, text))

    def inline(self, inline: Inline) -> str:
        match inline:
            case str():
                return self.literal(inline)
            case Math(row=row):
                return self.inline_math(row)
            case Styled():
                return self.styled(inline)
            case Link():
                return self.link(inline)
            case Numeral():
                return self.numeral(inline)
            case Footnote():
                return self.footnote(inline)
            case PageCount(after=after):
                return self.page_count(after)
            case LineBreak():
                return self.line_break
        raise TypeError(f"{inline!r} has not been numbered")

    def row(self, row: Row) -> str:
        return "".join(map(self.box, row))

    def literal(self, text: str) -> str:
        raise NotImplementedError

    def inline_math(self, row: Row) -> str:
        raise NotImplementedError

    def styled(self, styled: Styled) -> str:
        raise NotImplementedError

    def link(self, link: Link) -> str:
        raise NotImplementedError

    def numeral(self, numeral: Numeral) -> str:
        return self.literal(numeral.text)

    def footnote(self, footnote: Footnote) -> str:
        raise NotImplementedError

    def page_count(self, after: str) -> str:
        raise NotImplementedError

    def box(self, box: Box) -> str:
        raise NotImplementedError
