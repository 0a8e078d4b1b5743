"""What has been written on a sheet."""

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from mechgen.content.blocks import Block, Check
from mechgen.content.text import Text
from mechgen.formula import Var
from mechgen.values import value_class

Part: TypeAlias = Literal["task", "abstract", "introduction", "conclusions"]


@value_class
class Fact:
    """A result that is no single quantity: a text, a yes or no, a list."""

    value: object
    text: str


@value_class
class Results:
    """A section's results as a template sees them: `v.ratio`."""

    _values: dict[str, Var | Fact]

    def __contains__(self, name: str) -> bool:
        return name in self._values

    def __getitem__(self, name: str) -> object:
        value = self._values[name]
        return value.value if isinstance(value, Fact) else value


@dataclass
class Record:
    """All that has been written. A sheet and its scopes share one.

    A `draft` keeps values and checks but no text, and a `hasty` one ends at a failed check.
    A `sketch` also ends before any slow work; `effort` is how much of that was begun, in steps.
    A design may give the note its `title` and `keywords`, and its `body`, which is a
    `mechgen.body` Body. `provisos` say at which operating point alone a check holds.
    """

    blocks: list[Block] = field(default_factory=list)
    parts: dict[Part, list[Block]] = field(default_factory=dict)
    values: dict[str, Var | Fact] = field(default_factory=dict)
    checks: dict[str, Check] = field(default_factory=dict)
    choices: list[str] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    unverified: list[str] = field(default_factory=list)
    provisos: list[str] = field(default_factory=list)
    title: str = ""
    keywords: tuple[str, ...] = ()
    body: object | None = None
    hidden: bool = False
    draft: bool = False
    hasty: bool = False
    sketch: bool = False
    effort: int = 0
