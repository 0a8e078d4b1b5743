"""A Spec to a Calculation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, cast

from mechgen.content.blocks import Appendix, Block, Item, Items, Paragraph, Section, Table
from mechgen.content.text import Ref, Text, joined, plain, say
from mechgen.content.walk import cited_sources, shown_variables, without_appendices
from mechgen.formula import Var
from mechgen.problems import (
    BadValueError,
    Place,
    Problem,
    Problems,
    RefusalError,
    suggestion,
)
from mechgen.sheet import Fact
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import Keys
from mechgen.sheet.written import Part
from mechgen.spec.calculation import Calculation
from mechgen.spec.confirmed import confirmed_items
from mechgen.spec.files import inside
from mechgen.spec.model import DocumentInfo, SectionSpec, Spec
from mechgen.spec.own_content import OwnContent, own_keys
from mechgen.spec.own_entries import Computation, Entry
from mechgen.spec.own_given import stated
from mechgen.spec.own_steps import main_results
from mechgen.spec.own_words import OwnWords
from mechgen.spec.section_run import SectionRun

if TYPE_CHECKING:
    from mechgen.body.assembly import Body

LONGEST_CHAIN = 40
MOST_IN_A_SENTENCE = 4


def calculate(spec: Spec) -> Calculation:
    """Run every section of a spec.

    Raises `InputError` with every problem found, or `NoDesignError`.
    """
    run = _Run(spec)
    try:
        return run.calculation()
    except RefusalError as error:
        error.files = tuple(run.files)
        raise


class _Run:
    """One calculation of a spec: its sections, and what they share."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        self.problems = Problems()
        self.doubts: list[Problem] = []
        self.files: list[Path] = []
        self.runs = {section.id: SectionRun(section, self) for section in spec.walk()}
        self.keys = own_keys(spec)
        for run in self.runs.values():
            for child in run.spec.sections:
                self.runs[child.id].parent = run
        self.tables: dict[tuple[Var, ...], Table] = {}
        entries = (entry for section in spec.walk() for entry in section.entries)
        self.marks_main = any(isinstance(entry, Computation) and entry.main for entry in entries)
        self._chain: list[str] = []
        self._appendices: list[Appendix] = []

    def section(self, name: str) -> SectionRun:
        if name not in self.runs:
            raise BadValueError(f"розділу «{name}» немає.{suggestion(name, self.runs)}")
        return self.runs[name]

    def file(self, name: str) -> Path:
        self.files.append(inside(self.spec.path.parent, name))
        return self.files[-1]

    @contextmanager
    def working_on(self, key: str) -> Iterator[None]:
        if key in self._chain:
            loop = " → ".join([*self._chain[self._chain.index(key) :], key])
            raise BadValueError(f"величини залежать одна від одної: {loop}.")
        if len(self._chain) > LONGEST_CHAIN:
            raise BadValueError(
                f"понад {LONGEST_CHAIN} посилань поспіль ведуть уперед; переставте розділи."
            )
        self._chain.append(key)
        try:
            yield
        finally:
            self._chain.pop()

    def calculation(self) -> Calculation:
        with self.problems.at():
            document = DocumentInfo.read(self.spec.document, Slot("document", Reader()))
        for run in self.runs.values():
            run.run()
        design = self._only_design()
        chapters = [
            part for section in self.spec.sections for part in self._chapters(section, design)
        ]
        own_appendices = [
            Appendix(part.title, part.blocks, part.key)
            for section in self.spec.appendices
            for part in self._chapters(section, design)
        ]
        nowhere = SectionRun(SectionSpec("", Place(), "", None, Keys({})), self)
        own_parts = {
            name: tuple(self._own(nowhere, text)) for name, text in self.spec.parts.items()
        }
        abbreviations = tuple(self._abbreviations(nowhere))
        records = {name: run.sheet.record for name, run in self.runs.items()}
        of_methods = (item for record in records.values() for item in record.unverified)
        unverified = tuple(dict.fromkeys([*filter(None, self.spec.unverified), *of_methods]))
        confirmed = dict(self._confirmed(unverified, nowhere))
        self.problems.raise_any()
        first = design or self.spec.sections[0]
        bodies = {s: cast("Body", r.body) for s, r in records.items() if r.body}
        if bodies:
            from mechgen.drafting.note import specification_appendix

            self._appendices.append(specification_appendix(list(bodies.values()), document.code))
        return Calculation(
            self.spec,
            title=self.spec.title
            or records[first.id].title
            or str(self._heading(self.runs[first.id])),
            document=document,
            chapters=(*chapters, *self._appendices, *own_appendices),
            parts=self._parts(design),
            own_parts=own_parts,
            values={f"{s}.{n}": v for s, r in records.items() for n, v in r.values.items()},
            checks={f"{s}.{n}": c for s, r in records.items() for n, c in r.checks.items()},
            inputs={key: value for run in self.runs.values() for key, value in _inputs(run)},
            main=tuple(key for run in self.runs.values() for key in _main(run)),
            cautions=tuple({plain(t): t for r in records.values() for t in r.warnings}.values()),
            doubts=tuple(dict.fromkeys(self.doubts)),
            unverified=tuple(item for item in unverified if item not in confirmed),
            confirmed=confirmed,
            abbreviations=abbreviations,
            keywords=tuple(word for r in records.values() for word in r.keywords),
            provisos=tuple(dict.fromkeys(x for r in records.values() for x in r.provisos)),
            files=tuple(dict.fromkeys(self.files)),
            bodies=bodies,
        )

    def _only_design(self) -> SectionSpec | None:
        """The design that the whole note is about: its chapters become the note's."""
        designs = [s for s in self.spec.walk() if s.method and s.method.design]
        return designs[0] if len(designs) == 1 and designs[0] is self.spec.sections[0] else None

    def _own(self, run: SectionRun, entry: Entry | None, place: int = -1) -> list[Block]:
        """Users' content is read last, so that it may quote any result."""
        if entry is not None and not isinstance(entry, Computation):
            with self.problems.at(), run.at(place):
                return OwnContent(run).blocks(entry)
        return []

    def _heading(self, run: SectionRun) -> str:
        with self.problems.at():
            return OwnWords(run, run.spec.place, "title").title(_title(run.spec))
        return ""

    def _confirmed(self, items: Sequence[str], nowhere: SectionRun) -> Iterator[tuple[str, str]]:
        for item, where in confirmed_items(items, self.spec.confirmed, nowhere.warn).items():
            with self.problems.at():
                yield item, OwnWords(nowhere, where.place, "confirmed").phrase(where.text)

    def _abbreviations(self, nowhere: SectionRun) -> Iterator[tuple[str, str]]:
        words = OwnWords(nowhere, Place(str(self.spec.path)), "abbreviations")
        for short, meaning in self.spec.abbreviations.items():
            with self.problems.at():
                yield words.phrase(short), words.phrase(meaning)

    def _chapters(self, section: SectionSpec, design: SectionSpec | None) -> list[Section]:
        run = self.runs[section.id]
        blocks = list(run.sheet.record.blocks)
        for position, place, entry in reversed(run.inserts):
            blocks[position:position] = self._own(run, entry, place)
        blocks, appendices = without_appendices(blocks)
        self._appendices += appendices
        opening = self._own(run, section.opening)
        blocks = [*opening, *_unmentioned(run, [*opening, *blocks, *appendices]), *blocks]
        if uncited := [s for s in section.sources if s not in cited_sources(blocks)]:
            blocks.append(Paragraph(say("Під час розрахунку використано {s}.", s=uncited)))
        inner = [part for child in section.sections for part in self._chapters(child, design)]
        if section is design:
            return _as_chapters(blocks, section) + inner
        return [Section(self._heading(run), (*blocks, *inner), section.id)]

    def _parts(self, design: SectionSpec | None) -> dict[Part, tuple[Block, ...]]:
        parts: dict[Part, tuple[Block, ...]] = {}
        methods = Counter(section.method for section in self.spec.walk())
        for run in self.runs.values():
            for name, blocks in run.sheet.record.parts.items():
                if methods[run.spec.method] > 1:
                    blocks = _with_section_number(blocks, run.spec)
                if run.spec is design or name == "conclusions":
                    parts[name] = (*parts.get(name, ()), *blocks)
        runs = self.runs.values()
        if main := [text for run in runs for text in main_results(run.sheet, run.spec.entries)]:
            listed = _listed("Одержано такі результати", main)
            parts["conclusions"] = (*parts.get("conclusions", ()), *listed)
        return parts


def _title(section: SectionSpec) -> str:
    return section.title or (section.method.title if section.method else "Розрахунок")


def _with_section_number(blocks: list[Block], section: SectionSpec) -> list[Block]:
    """Tells apart the conclusions of sections that use one method."""
    match blocks:
        case [Paragraph(text=(*start, str(end))) as first, *rest] if end.endswith("."):
            number = say(" (розділ {n}).", n=Ref(f"sec:{section.id}"))
            return [replace(first, text=(*start, end[:-1], *number)), *rest]
    return blocks


def _as_chapters(blocks: list[Block], section: SectionSpec) -> list[Section]:
    """A design's chapters. What the user wrote before them opens the first one."""
    chapters = [block for block in blocks if isinstance(block, Section)]
    if not chapters:
        return [Section(_title(section), tuple(blocks), section.id)]
    start = next(index for index, block in enumerate(blocks) if isinstance(block, Section))
    chapters[0] = replace(
        chapters[0], blocks=(*blocks[:start], *chapters[0].blocks), key=section.id
    )
    if rest := tuple(block for block in blocks[start:] if not isinstance(block, Section)):
        chapters.append(Section("Додаткові розрахунки та відомості", rest))
    return chapters


def _unmentioned(run: SectionRun, blocks: list[Block]) -> list[Block]:
    """A sentence with the typed values that no formula of the section shows."""
    if run.spec.method and run.spec.method.design:
        return []
    shown = {var.origin for var in shown_variables(blocks)}
    shown |= {item for items in run.shown_tables() for item in items}
    fields = run.spec.method.inputs.fields if run.spec.method else {}
    rest = {
        name: value
        for name in run.spec.given.entries
        if isinstance(value := run.inputs.get(name), Var) or (value and name not in fields)
        if not _is_shown(value, shown)
    }
    data = [stated(name, value) for name, value in rest.items()]
    known = tuple(value for value in rest.values() if isinstance(value, Var))
    return _listed("Задано", data, known)


def _listed(lead: str, data: Sequence[Text], known: tuple[Var, ...] = ()) -> list[Block]:
    """A sentence, or a list if it would be long. `known` are the variables that it explains."""
    if len(data) <= MOST_IN_A_SENTENCE:
        sentence = say("{lead}: {all}.", lead=lead, all=joined(data, "; "))
        return [Paragraph(sentence, known)] if data else []
    ends = [";"] * (len(data) - 1) + ["."]
    items = tuple(Item((*text, end)) for text, end in zip(data, ends, strict=True))
    return [Paragraph((f"{lead}:",), known), Items(items)]


def _is_shown(value: Var | Fact, shown: set[Var]) -> bool:
    items = (value,) if isinstance(value, Var) else value.value
    return isinstance(items, tuple) and all(isinstance(i, Var) and i.origin in shown for i in items)


def _inputs(run: SectionRun) -> Iterator[tuple[str, Var | Fact]]:
    fields = run.spec.method.inputs.fields if run.spec.method else {}
    for name in run.spec.given.entries:
        if (value := run.inputs.get(name)) is not None:
            described = value if isinstance(value, Var | Fact) else Fact(value, fields[name].text)
            yield f"{run.spec.id}.{name}", described


def _main(run: SectionRun) -> list[str]:
    record, method = run.sheet.record, run.spec.method
    steps = [step.name for step in run.spec.entries if isinstance(step, Computation)]
    results = method and (
        method.main or [n for n in record.values if n not in method.inputs.fields]
    )
    names = dict.fromkeys([*record.choices, *(results or ()), *steps])
    return [f"{run.spec.id}.{name}" for name in names if name in record.values]
