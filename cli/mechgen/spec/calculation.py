"""The outcome of running a spec."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from mechgen.content.blocks import Block, Check, Section
from mechgen.content.text import Text, as_text, plain
from mechgen.formula import Var
from mechgen.problems import Problem
from mechgen.sheet import Fact, Inputs
from mechgen.sheet.tables import requirement_and_result
from mechgen.sheet.written import Part
from mechgen.spec.confirmed import where_to_check
from mechgen.spec.model import DocumentInfo, Spec

if TYPE_CHECKING:
    from mechgen.body.assembly import Body


@dataclass(frozen=True)
class Calculation:
    """Keys are `section.name`.

    `parts` are what methods wrote for the task, abstract and so on; `own_parts`, the user.
    `inputs` are the values typed in the spec; `main` keys the choices and the main results.
    `cautions` belong to the design and go into the note; `doubts` are about the typing.
    `bodies` are those of the sections that have one, by the section's id.
    `confirmed` has the items that left `unverified`, each with where the user checked it.
    `chapters` end with the appendices. `keywords` and `provisos` are those that designs gave.
    """

    spec: Spec
    title: str
    document: DocumentInfo
    chapters: tuple[Section, ...]
    parts: dict[Part, tuple[Block, ...]]
    own_parts: dict[Part, tuple[Block, ...]]
    values: dict[str, Var | Fact]
    checks: dict[str, Check]
    inputs: dict[str, Var | Fact]
    main: tuple[str, ...]
    cautions: tuple[Text, ...]
    doubts: tuple[Problem, ...]
    unverified: tuple[str, ...]
    files: tuple[Path, ...]
    bodies: dict[str, "Body"] = field(default_factory=dict)
    abbreviations: tuple[tuple[str, str], ...] = ()
    confirmed: dict[str, str] = field(default_factory=dict)
    keywords: tuple[str, ...] = ()
    provisos: tuple[str, ...] = ()

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks.values())

    @property
    def verdicts(self) -> dict[str, Check]:
        """The checks that speak of the product: one that passed on made-up data does not."""
        examples = {
            inner.id for section in self.spec.walk() if section.example for inner in section.walk()
        }
        return {
            key: check
            for key, check in self.checks.items()
            if not (check.ok and (check.implied or key.partition(".")[0] in examples))
        }

    def where_to_check(self, item: str) -> str:
        """For an item of `unverified`: the user's own words, or else the usual kind of book."""
        # It loads the catalogues, which a calculation with no such data never needs.
        from mechgen.spec.data_standards import standard_of

        standard = standard_of(item)
        usual = standard.designation if standard else where_to_check(item)
        return self.spec.unverified.get(item) or usual

    @property
    def failures(self) -> list[str]:
        """The failed checks, a line each."""
        lines = []
        for key, check in self.checks.items():
            if check.ok:
                continue
            line = f"{key} — {check.text}"
            if check.condition is not None:
                line += ": потрібно {}, одержано {}".format(*requirement_and_result(check))
            lines.append(plain((line,)))
        return lines

    @property
    def warnings(self) -> list[str]:
        return [*map(str, self.doubts), *map(plain, self.cautions)]


def plain_value(value: object) -> object:
    """A list or a record as JSON data: counts as numbers, other quantities as text."""
    match value:
        case Fact():
            return plain_value(value.value)
        case Var():
            if value.unit.text:
                return plain((value.format(),))
            return int(value) if value.value == int(value) else value.value
        case Inputs():
            return {name: plain_value(item) for name, item in value.values().items()}
        case list() | tuple():
            return [plain_value(item) for item in value]
        case dict():
            return {name: plain_value(item) for name, item in value.items()}
    return value


def shown_value(value: object) -> str:
    """A result on one line, with its unit."""
    match value:
        case Fact():
            return shown_value(value.value)
        case Inputs():
            return shown_value(value.values())
        case list() | tuple():
            return f"[{'; '.join(map(shown_value, value))}]"
        case dict():
            return "{" + "; ".join(f"{k}: {shown_value(v)}" for k, v in value.items()) + "}"
    return plain(as_text(value, "value"))
