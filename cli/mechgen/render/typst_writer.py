"""Typst markup. Text goes in as string literals, so nothing in it can run."""

import re
from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from mechgen.content.text import Footnote, Link, Styled, plain
from mechgen.render.tails import runs
from mechgen.render.writer import Writer, unit_runs
from mechgen.typeset.boxes import (
    Atom,
    Box,
    Fence,
    Fraction,
    Gap,
    Overline,
    Root,
    Row,
    Script,
    Sign,
    is_tall,
)

_SIGNS = {"·": "dot.op", "/": "slash", ";": '";"gap', "<": "lt", ">": "gt"}
_BRACKETS = {"(": "paren.l", ")": "paren.r", "[": "bracket.l", "]": "bracket.r", "|": "bar.v"}
_BRACKETS |= {"⌊": "floor.l", "⌋": "floor.r", "⌈": "ceil.l", "⌉": "ceil.r"}
# A word too long for a line may break anywhere.
_LONG_WORD = re.compile(r"[^\s]{40,}")


def string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


class TypstWriter(Writer):
    """Spells text and formulas as Typst markup."""

    line_break = "#linebreak()"

    def filters(self) -> dict[str, Callable[..., Any]]:
        own: dict[str, Callable[..., Any]] = {
            "string": lambda text: Markup(string(str(text))),
            "runs": runs,
        }
        return super().filters() | own

    def literal(self, text: str) -> str:
        text = _LONG_WORD.sub(lambda word: "\u200b".join(word[0]), text)
        return "".join(
            f"#box({string(r)})" if unit else f"#{string(r)}" for r, unit in unit_runs(text)
        )

    def inline_math(self, row: Row) -> str:
        return f"${self.row(row)}$"

    def styled(self, styled: Styled) -> str:
        if styled.style == "code":
            return f"#raw({string(plain(styled.text))})"
        return f"#{'strong' if styled.style == 'bold' else 'emph'}[{self.text(styled.text)}]"

    def link(self, link: Link) -> str:
        # Typst breaks a bare address by itself, with no characters that would spoil a copy.
        words = "" if link.text == (link.url,) else f"[{self.text(link.text)}]"
        return f"#link({string(link.url)}){words}"

    def footnote(self, footnote: Footnote) -> str:
        return f"#footnote[#h(0.25em){self.text(footnote.text)}]"

    def page_count(self, after: str) -> str:
        return "#page-count" + self.literal(after)

    def row(self, row: Row) -> str:
        tokens = []
        for before, box in zip((None, *row), row, strict=False):
            if isinstance(before, Atom) and isinstance(box, Fence) and is_tall(box.body):
                tokens.append("hair")
            tokens.append(self.box(box))
        # An empty comment parts tokens without the space that Typst would keep beside a string.
        return "/**/".join(tokens) or '""'

    def box(self, box: Box) -> str:
        match box:
            case Atom(text="·"):
                return _SIGNS["·"]
            case Atom(text=text, italic=italic):
                if italic:
                    return text
                return f"upright({string(text)})" if len(text) == 1 else string(text)
            case Sign(text=text):
                return _SIGNS.get(text, text)
            case Gap():
                return "gap"
            case Script(base=base, below=below, above=above):
                return self._script(base, below, above)
            case Fraction(top=top, bottom=bottom):
                return f"frac({self._storey(top)},{self._storey(bottom)})"
            case Root(body=body, degree=degree):
                if is_tall(body):
                    return f'radical("{degree}",{self.row(body)})'
                return f"root({degree},{self.row(body)})" if degree else f"sqrt({self.row(body)})"
            case Fence(body=body, opening=opening, closing=closing):
                return f"lr({_BRACKETS[opening]}/**/{self.row(body)}/**/{_BRACKETS[closing]})"
            case Overline(body=body):
                return f"overline({self.row(body)})"

    def _storey(self, row: Row) -> str:
        """A fraction inside a fraction keeps its size, so that its digits can be read."""
        return f"display({self.row(row)})" if is_tall(row) else self.row(row)

    def _script(self, base: Row, below: Row, above: Row) -> str:
        parts = [self.row(base)]
        if below:
            # The font leaves a hole under the arm of Y.
            tuck = "#h(-0.25em)/**/" if base == (Atom("Y", italic=True),) else ""
            parts.append(f"br:{tuck}{self.row(below)}")
        match above:
            case (Atom(text=text),) if set(text) == {"′"}:
                parts.append(f"tr:primes(#{len(text)})")
            case (_, *_):
                parts.append(f"tr:{self.row(above)}")
        return f"attach({','.join(parts)})"


TYPST = TypstWriter()
