"""A spec after its structure is checked. Values stay as typed until their section runs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from mechgen.problems import Place, Problem
from mechgen.sheet import Inputs, Method, flag, option, words
from mechgen.sheet.declare import names
from mechgen.sheet.fields import Slot
from mechgen.sheet.nodes import Keys, Scalar
from mechgen.sheet.written import Part
from mechgen.sources import Source
from mechgen.spec.own_entries import Entry, OwnProse
from mechgen.values import value_class

PROFILES = {
    "eskd": "аркуші з рамкою та основним написом",
    "dstu3008": "без рамки, за ДСТУ 3008:2015",
    "kpi": "без рамки, за посібником КПІ ім. Ігоря Сікорського",
}
NO_VARIANT = "00"
ENGINES = {"typst": "Typst", "weasyprint": "WeasyPrint"}


class DocumentInfo(Inputs):
    """The `document` block: who signs the note, and how it is laid out."""

    profile: str = option("Оформлення", PROFILES, default="eskd")
    engine: str = option("Чим верстати PDF", ENGINES, default="typst")
    font: str = words("Шрифт, установлений у системі, наприклад Times New Roman", default="")
    drawing_font: str = words("Шрифт креслень, установлений у системі", default="")
    drawings: tuple[str, ...] | None = names("Деталі, на які потрібні креслення", default=None)
    chapter_breaks: bool = flag("Починати кожен розділ із нової сторінки", default="ні")
    task_form: bool | None = flag(
        "Оформити завдання бланком; типово так у записці про цілий механізм", default=None
    )
    issued: str = words("Дата видачі завдання", default="")
    deadline: str = words("Строк подання роботи", default="")
    code: str = words("Позначення документа", default="")
    ministry: str = words("Міністерство", default="Міністерство освіти і науки України")
    university: str = words("Заклад освіти", default="")
    faculty: str = words("Факультет", default="")
    department: str = words("Кафедра", default="")
    organisation: str = words("Коротка назва закладу для основного напису", default="")
    work: str = words("Вид роботи в родовому відмінку", default="курсового проєкту")
    discipline: str = words("Дисципліна", default="")
    variant: str = words("Варіант завдання", default="")
    student: str = words("Прізвище та ініціали автора", default="")
    group: str = words("Група", default="")
    supervisor: str = words("Керівник", default="")
    inspector: str = words("Нормоконтролер", default="")
    approver: str = words("Хто затверджує", default="")
    letter: str = words("Літера документа", default="")
    city: str = words("Місто", default="")
    year: str = words("Рік", default="")

    @classmethod
    def read(cls, node: Keys, slot: Slot, known: dict[str, Any] | None = None) -> Self:
        """`{variant}` in the code stands for the variant, so each row of a batch has its own."""
        info = super().read(node, slot, known)
        info.code = info.code.replace("{variant}", info.variant or NO_VARIANT)
        return info


@value_class
class SectionSpec:
    """The method's calculation stands between `opening` and `entries`.

    `symbols` has the user's own for the method's. `omits`, if given, replaces the method's list.
    An `example` works on made-up data, so its checks say nothing of the product.
    """

    id: str
    place: Place
    title: str
    method: Method[Any] | None
    given: Keys
    opening: OwnProse | None = None
    entries: tuple[Entry, ...] = ()
    sources: tuple[Source, ...] = ()
    sections: tuple[SectionSpec, ...] = ()
    malformed: bool = False
    symbols: dict[str, str] = field(default_factory=dict)
    omits: tuple[str, ...] | None = None
    example: bool = False

    def walk(self) -> Iterator[SectionSpec]:
        yield self
        for section in self.sections:
            yield from section.walk()

    def input_names(self) -> list[str]:
        return list(
            dict.fromkeys(
                [*(self.method.inputs.fields if self.method else ()), *self.given.entries]
            )
        )


@dataclass(frozen=True)
class Spec:
    """A whole spec file."""

    path: Path
    title: str
    document: Keys
    sections: tuple[SectionSpec, ...]
    parts: dict[Part, OwnProse] = field(default_factory=dict)
    keywords: tuple[str, ...] = ()
    sources: dict[str, Source] = field(default_factory=dict)
    variants: Keys | None = None
    appendices: tuple[SectionSpec, ...] = ()
    # The user's estimates, each with where to check it, if they said.
    unverified: dict[str, str] = field(default_factory=dict)
    confirmed: dict[str, Scalar] = field(default_factory=dict)
    abbreviations: dict[str, str] = field(default_factory=dict)
    # What was read by a guess, to be told to the user.
    notices: tuple[Problem, ...] = ()

    def walk(self) -> Iterator[SectionSpec]:
        """Every section at any depth, those of the appendices last."""
        for section in (*self.sections, *self.appendices):
            yield from section.walk()
