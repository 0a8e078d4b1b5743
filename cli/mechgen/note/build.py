"""The parts of a note, in order."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from mechgen.content.blocks import (
    Appendix,
    Block,
    Item,
    Items,
    Narrative,
    Paragraph,
    Section,
    appendix_ref,
)
from mechgen.content.text import PageCount, say
from mechgen.note.appendices import DATA_SOURCES, data_sources, in_order_of_mention, mention
from mechgen.note.bibliography import alphabetical, with_links
from mechgen.note.digits import Digits
from mechgen.note.document import Document, Element, Heading
from mechgen.note.layout import Layout
from mechgen.note.meanings import Meanings
from mechgen.note.narrative import narrated
from mechgen.note.numbering import Numbering
from mechgen.note.profiles import PROFILES
from mechgen.note.retold import Retold
from mechgen.note.summary import with_summary
from mechgen.note.task_form import task_form
from mechgen.note.unworked import unworked_checks
from mechgen.sheet.tables import compared
from mechgen.sheet.written import Part
from mechgen.spec.calculation import Calculation
from mechgen.spec.model import DocumentInfo
from mechgen.spec.own_entries import Computation
from mechgen.units.numbers import NBSP

FEWEST_KEYWORDS, MOST_KEYWORDS = 5, 15
CONTENTS_ON_A_SHEET = 38
_GENERAL_KEYWORDS = ("розрахунок", "проєктування", "параметр", "механізм", "вихідні дані")


def build_document(calculation: Calculation, templates: Path | None = None) -> Document:
    """Lay a calculation out as a note.

    `templates` is the user's folder, searched before the built-in one.
    """
    info, profile = calculation.document, PROFILES[calculation.document.profile]
    parts = _parts(calculation)
    outline = [part for part in parts if not isinstance(part, Appendix)]
    common = {"title": calculation.title, "document": info, "ok": calculation.ok}

    def prose(blocks: Sequence[Block], **facts: object) -> list[Block]:
        return list(narrated(blocks, templates, **common, **facts))

    def part(name: Part) -> list[Block]:
        own, made = calculation.own_parts.get(name, ()), calculation.parts.get(name, ())
        # The user's own words replace the generated ones, but not a design's task or results.
        both = _is_design(calculation) and name in ("task", "conclusions")
        blocks = (*own, *made) if both else own or made
        return prose(blocks or [Narrative(name)], topics=_topics(outline, calculation.title))

    chapters = [chapter for chapter in prose(outline) if isinstance(chapter, Section)]
    task, summary, introduction = part("task"), part("abstract"), part("introduction")
    if _is_design(calculation) if info.task_form is None else info.task_form:
        task = prose(task_form(calculation, task, chapters))
    conclusions = part("conclusions") + prose([_verdict(calculation)])
    appendices = in_order_of_mention(
        [part for part in prose(_appendices(calculation, parts)) if isinstance(part, Appendix)],
        [*task, *summary, *introduction, *chapters, *conclusions],
    )
    conclusions += mention(appendices, [*task, *summary, *introduction, *chapters, *conclusions])
    retold = Retold({one.id: one.method.name for one in calculation.spec.walk() if one.method})
    chapters, appendices = retold.once(chapters), retold.once(appendices)
    abbreviations = _abbreviations(calculation)
    numbering = Numbering(
        [*task, *summary, *abbreviations, *introduction],
        chapters,
        conclusions,
        calculation.spec.sources.values(),
        profile,
        appendices,
        _own_steps(calculation),
    )
    abstract = prose([_counts(calculation, numbering, len(chapters))]) + summary
    digits = Digits([*task, *summary, *introduction, *chapters, *conclusions, *appendices])
    # A break after every chapter leaves sheets nearly empty, so it is made only when asked for.
    layout = Layout(numbering, digits, profile, info.chapter_breaks)
    if meanings := meanings_of(calculation, [*chapters, *appendices]):
        layout.symbols_of = meanings.symbols
    front = layout.element("Завдання", task, listed=False)
    front += layout.element("Реферат", abstract, listed=False)
    body: list[Element] = []
    if abbreviations:
        body += layout.element("Скорочення та умовні познаки", abbreviations)
    body += layout.element("Вступ", introduction)
    for number, chapter in enumerate(chapters, 1):
        body += layout.section(chapter, str(number))
    body += layout.element("Висновки", conclusions)
    if numbering.entries:
        body += layout.element(profile.sources_title, [_source_list(numbering)])
    for letter, appendix in numbering.appendices:
        body += layout.appendix(appendix, letter)
    footnotes = tuple(numbering.footnotes.values())
    return Document(calculation.title, info, profile, tuple(front), _fit_contents(body), footnotes)


def build_sheet(
    title: str, info: DocumentInfo, blocks: Sequence[Block], templates: Path | None, heading: str
) -> Document:
    """A document of one part and no title page, such as a task sheet or a review."""
    profile = PROFILES[info.profile]
    prose = list(narrated(blocks, templates, title=title, document=info))
    numbering = Numbering(prose, [], [], [], profile)
    if numbering.entries:
        prose += [Paragraph(("Джерела:",)), _source_list(numbering)]
    # A key or a review keeps the digits by which answers are marked.
    layout = Layout(numbering, Digits(prose, lambda var: var.digits), profile, False)
    elements = layout.element(heading, prose, listed=False)
    return Document(title, info, profile, tuple(elements), (), tuple(numbering.footnotes.values()))


def _fit_contents(body: Sequence[Element]) -> tuple[Element, ...]:
    """Contents too long for one sheet leave out the third level, then the parts of appendices."""

    def without(elements: Sequence[Element], minor: Callable[[Heading], bool]) -> list[Element]:
        listed = [one for one in elements if isinstance(one, Heading) and one.listed]
        dropped = {id(one) for one in listed if minor(one) and len(listed) > CONTENTS_ON_A_SHEET}
        return [
            replace(one, listed=False) if isinstance(one, Heading) and id(one) in dropped else one
            for one in elements
        ]

    fewer = without(body, lambda heading: heading.level > 2)
    return tuple(without(fewer, lambda heading: heading.level > 1 and heading.number[0].isalpha()))


def _own_steps(calculation: Calculation) -> set[str]:
    return {
        f"{section.id}.{entry.name}"
        for section in calculation.spec.walk()
        for entry in section.entries
        if isinstance(entry, Computation)
    }


def meanings_of(calculation: Calculation, parts: Sequence[Block]) -> Meanings | None:
    """None for a note whose symbols are one author's: a design, or a single method."""
    chosen = {section.id: section.symbols for section in calculation.spec.walk()}
    if _is_design(calculation) or not (len(chosen) > 1 or any(chosen.values())):
        return None
    return Meanings(parts, own_names(calculation), chosen)


def own_names(calculation: Calculation) -> set[str]:
    """The keys of the values whose symbols the user wrote."""
    fields = {
        f"{section.id}.{name}"
        for section in calculation.spec.walk()
        if section.method
        for name in section.method.inputs.fields
    }
    return _own_steps(calculation) | (calculation.inputs.keys() - fields)


def _source_list(numbering: Numbering) -> Items:
    entries = enumerate(map(with_links, numbering.entries), 1)
    return Items(tuple(Item(entry, f"{number}.") for number, entry in entries))


def _abbreviations(calculation: Calculation) -> list[Block]:
    pairs = sorted(calculation.abbreviations, key=lambda pair: alphabetical(pair[0]))
    return [Paragraph(say("{a} — {b}", a=short, b=meaning)) for short, meaning in pairs]


def _appendices(calculation: Calculation, parts: Sequence[Section]) -> list[Appendix]:
    written = [part for part in parts if isinstance(part, Appendix)]
    return written + unworked_checks(calculation) + data_sources(calculation)


def _is_design(calculation: Calculation) -> bool:
    first = calculation.spec.sections[0].method
    return first is not None and first.design


def _parts(calculation: Calculation) -> list[Section]:
    """A design sums up its own checks; any other note gets a chapter that does."""
    if len(calculation.verdicts) < 2 or _is_design(calculation):
        return list(calculation.chapters)
    return with_summary(calculation, calculation.chapters)


def _topics(chapters: Sequence[Section], title: str) -> list[str]:
    topics = list(dict.fromkeys(c.title for c in chapters if c.key))
    return [] if topics == [title] else topics


def _verdict(calculation: Calculation) -> Narrative:
    failed = [
        (check.text, *compared(check), check.condition is not None)
        for check in calculation.checks.values()
        if not check.ok
    ]
    facts = {
        "checks": len(calculation.verdicts),
        "failed": failed,
        "provisos": calculation.provisos,
        "cautions": calculation.cautions,
        "unverified": calculation.unverified,
        "data_sources": appendix_ref(DATA_SOURCES),
    }
    return Narrative("verdict", facts)


def _counts(calculation: Calculation, numbering: Numbering, chapters: int) -> Narrative:
    facts = {
        "pages": PageCount(f"{NBSP}с., "),
        "chapters": chapters,
        "figures": numbering.figures,
        "tables": numbering.tables,
        "appendices": len(numbering.appendices),
        "sources": len(numbering.entries),
        "keywords": _keywords(calculation),
    }
    return Narrative("counts", facts)


def _keywords(calculation: Calculation) -> list[str]:
    words = list(calculation.spec.keywords)
    if not words:
        methods = [section.method for section in calculation.spec.walk() if section.method]
        lists = [m.keywords for m in methods if not (m.design and calculation.keywords)]
        # The first keyword of every method, then the second of each, and so on.
        pairs = (pair for listed in (calculation.keywords, *lists) for pair in enumerate(listed))
        ranked = sorted(pairs, key=lambda pair: pair[0])
        words = list(dict.fromkeys(word for _, word in ranked))[:MOST_KEYWORDS]
        words += _GENERAL_KEYWORDS[: max(FEWEST_KEYWORDS - len(words), 0)]
    return sorted({word.upper() for word in words}, key=alphabetical)
