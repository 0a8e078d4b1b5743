"""The numbers of sections, formulas, tables, figures and sources, and text that cites them."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from mechgen.content.blocks import Appendix, Block, Check, Equation, Figure, Section, Step, Table
from mechgen.content.text import Cite, Footnote, Inline, Link, Math, Numeral, Ref, Styled, Text
from mechgen.content.walk import inlines, walk
from mechgen.note.bibliography import alphabetical, dstu_8302, dstu_gost_7_1
from mechgen.note.profiles import Profile
from mechgen.note.repeats import repeats
from mechgen.note.standards import NAMED, by_designation, designations, named_standards
from mechgen.note.verdicts import fits_a_sentence
from mechgen.sources import Source
from mechgen.units.numbers import NBSP

# ДСТУ 3008 leaves out the letters that could pass for others or for digits.
APPENDIX_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЮЯ"
_SUBSECTION = {
    "додаток": "підрозділ",
    "додатка": "підрозділу",
    "додатку": "підрозділі",
    "додатком": "підрозділом",
}
_APPENDIX_WORD = re.compile(rf"\b({'|'.join(_SUBSECTION)})(\s)$")
_NO_BREAK = re.compile(r" (?:(?=— )|(?=°C)|(?=%)(?<=\d )|(?=\d)(?:(?<=ГОСТ |ДСТУ )|(?<=ISO )))")


def _series(block: Block) -> str:
    if isinstance(block, Step | Equation) or (
        isinstance(block, Check) and block.condition is not None
    ):
        return "formula"
    if isinstance(block, Table):
        return "table" if block.numbered else ""
    return "figure" if isinstance(block, Figure) else ""


def _targets(block: Block) -> list[object]:
    """All that a reference to the block may name."""
    if isinstance(block, Step):
        return [block.var]
    return [block, block.key] if isinstance(block, Table | Figure) and block.key else [block]


def anchor(series: str, number: str) -> str:
    """The name of a number, for formats in which a reference follows what it cites."""
    return f"_Ref_{series}_{number.replace('.', '_')}"


def _chapter_numbers(chapters: Sequence[Block]) -> Iterator[tuple[str, Inline]]:
    for key, number in _section_numbers(chapters, ""):
        yield key, Numeral(number, anchor("heading", number))


def _section_numbers(blocks: Sequence[Block], prefix: str) -> Iterator[tuple[str, str]]:
    for number, section in enumerate((b for b in blocks if isinstance(b, Section)), 1):
        yield f"sec:{section.key}", f"{prefix}{number}"
        yield from _section_numbers(section.blocks, f"{prefix}{number}.")


def _letter(index: int) -> str:
    """А to Я, then АА, АБ and so on."""
    rounds, place = divmod(index, len(APPENDIX_LETTERS))
    return (_letter(rounds - 1) if rounds else "") + APPENDIX_LETTERS[place]


def _is_subsection(number: Inline) -> bool:
    """Whether it is that of a part of an appendix, such as Б.4."""
    return isinstance(number, str) and "." in number


def _as_subsection(words: Inline) -> Inline:
    """«у додатку» before Б.4 becomes «у підрозділі»: an appendix has only a letter."""
    if not isinstance(words, str):
        return words
    return _APPENDIX_WORD.sub(lambda found: _SUBSECTION[found[1]] + found[2], words)


def appendix_keys(appendix: Appendix) -> list[str]:
    """What a reference to the appendix may name: its id in the spec, or else its titles."""
    if appendix.key:
        return [f"app:{appendix.key}", f"sec:{appendix.key}"]
    parts = (block for block in appendix.blocks if isinstance(block, Section))
    return [f"app:{part.title}" for part in (appendix, *parts)]


def _as_first_named(
    sources: list[Source], cited: Collection[Source], text: Sequence[Inline]
) -> list[Source]:
    """One that nothing cites takes its place where the text first names it."""
    uncited = by_designation(source for source in sources if source not in cited)
    met: list[Source] = []
    for inline in text if uncited else ():
        if isinstance(inline, Cite):
            met.append(inline.source)
        elif isinstance(inline, str) and NAMED.search(inline):
            met += (uncited[name] for name in designations([inline]) if name in uncited)
    return [*met, *sources]


class Numbering:
    """Numbers run within each chapter or appendix. Those outside them run through the note."""

    def __init__(
        self,
        before: Sequence[Block],
        chapters: Sequence[Section],
        after: Sequence[Block],
        own: Iterable[Source],
        profile: Profile,
        appendices: Sequence[Appendix] = (),
        typed: Collection[str] = (),
    ) -> None:
        """`typed` are the keys of the user's own steps, which are always printed in full."""
        numbered = ((str(number), chapter.blocks) for number, chapter in enumerate(chapters, 1))
        self.appendices = [(_letter(index), part) for index, part in enumerate(appendices)]
        lettered = ((letter, appendix.blocks) for letter, appendix in self.appendices)
        groups = [("", before), *numbered, ("", after), *lettered]
        self._numbers: dict[object, Inline] = dict(_chapter_numbers(chapters))
        for letter, appendix in self.appendices:
            self._numbers.update(_section_numbers(appendix.blocks, f"{letter}."))
            self._numbers.update(dict.fromkeys(appendix_keys(appendix), letter))
            parts = enumerate((one for one in appendix.blocks if isinstance(one, Section)), 1)
            self._numbers.update((f"app:{one.title}", f"{letter}.{n}") for n, one in parts)
        self._by_block: dict[int, str] = {}
        self.footnotes: dict[Footnote, Footnote] = {}
        found = [inline for _, blocks in groups for inline in inlines(blocks)]
        self._cited = {inline.target for inline in found if isinstance(inline, Ref)}
        self.repeats = repeats((block for _, blocks in groups for block in blocks), typed)
        self._cited |= {repeat.first.var for repeat in self.repeats.values()}
        counts: Counter[tuple[str, str]] = Counter()
        for chapter, blocks in groups:
            for block in walk(blocks):
                series = _series(block)
                if (repeat := self.repeats.get(id(block))) and repeat.whole:
                    first = self._numbers[repeat.first.var]
                    self._numbers.update(dict.fromkeys(_targets(block), first))
                    continue
                if isinstance(block, Check) and self.in_a_sentence(block):
                    continue
                if series == "formula" and profile.cited_formulas_only and not self.is_cited(block):
                    continue
                if series:
                    counts[chapter, series] += 1
                    self._give(block, f"{chapter}.{counts[chapter, series]}".lstrip("."))
        self.tables = sum(n for (_, series), n in counts.items() if series == "table")
        self.figures = sum(n for (_, series), n in counts.items() if series == "figure")
        cited = [inline.source for inline in found if isinstance(inline, Cite)]
        sources = [*cited, *own]
        sources += named_standards((one for one in found if isinstance(one, str)), sources)
        sources = _as_first_named(sources, cited, found)
        style = dstu_gost_7_1 if profile.alphabetical_sources else dstu_8302
        self.entries = list(dict.fromkeys(map(style, sources)))
        if profile.alphabetical_sources:
            self.entries.sort(key=alphabetical)
        self._sources = {source: self.entries.index(style(source)) + 1 for source in set(sources)}
        self._uncited = by_designation(source for source in sources if source not in cited)
        self._in_tables: list[Text] = []

    def in_a_sentence(self, check: Check) -> bool:
        """Whether the check is printed with no formula of its own."""
        return fits_a_sentence(check) and not self.is_cited(check)

    def with_citations(self, text: Text) -> Text:
        """A standard that nothing cites gets its number where a paragraph first names it."""
        done: list[Inline] = []
        for inline in text:
            if not (self._uncited and type(inline) is str):
                done.append(inline)
                continue
            start = 0
            for found in NAMED.finditer(inline):
                if source := self._uncited.pop(" ".join(found[1].split()), None):
                    done += (inline[start : found.end()] + " ", Cite(source))
                    start = found.end()
            done.append(inline[start:])
        return tuple(done)

    def note_uncited(self, cells: Iterable[Text]) -> None:
        """Remembers those that a table names: a designation in a cell takes no number."""
        if self._uncited:
            words = (inline for cell in cells for inline in cell if isinstance(inline, str))
            for name in designations(words):
                if source := self._uncited.pop(name, None):
                    self._in_tables.append((name + " ", Cite(source)))

    def take_uncited(self) -> list[Text]:
        """«ISO 1207 [12]» for each that was remembered since the last call."""
        named, self._in_tables = self._in_tables, []
        return named

    def _give(self, block: Block, number: str) -> None:
        self._by_block[id(block)] = number
        shown = f"({number})" if _series(block) == "formula" else number
        for target in _targets(block):
            self._numbers[target] = Numeral(shown, anchor(_series(block), number))

    def of(self, block: Block) -> str:
        """The block's number; empty for a formula that needs none."""
        return self._by_block.get(id(block), "")

    def is_cited(self, block: Block) -> bool:
        return any(target in self._cited for target in _targets(block))

    def resolved(self, text: Text) -> Text:
        """Text with numbers for its references. A number never starts a line."""
        done: list[Inline] = []
        for inline in text:
            if done and isinstance(last := done[-1], str) and last.endswith(" "):
                if isinstance(inline, Ref | Cite):
                    done[-1] = last.rstrip(" ") + NBSP
                elif isinstance(inline, Footnote):
                    done[-1] = last.rstrip(" ")
            piece = self._piece(inline)
            if done and isinstance(inline, Ref) and _is_subsection(piece):
                done[-1] = _as_subsection(done[-1])
            if isinstance(piece, str) and done and isinstance(done[-1], str):
                done[-1] += piece
            elif isinstance(piece, Math) and done and isinstance(done[-1], Math):
                done[-1] = Math(done[-1].row + piece.row)  # «$a$$b$» would break Markdown
            else:
                done.append(piece)
        return tuple(_NO_BREAK.sub(NBSP, i) if isinstance(i, str) else i for i in done)

    def _piece(self, inline: Inline) -> Inline:
        match inline:
            case Ref(target=target):
                return self._numbers[target]
            case Cite(source=source, place=place):
                place = re.sub(r"(?<=\.) ?(?=\d)", NBSP, place)
                number = self._sources[source]
                return f"[{number}, {place}]" if place else f"[{number}]"
            case Footnote() if inline in self.footnotes:
                return ""  # its words are repeated, as in a «де» list
            case Footnote(text=text):
                self.footnotes[inline] = Footnote(self.resolved(text), len(self.footnotes) + 1)
                return self.footnotes[inline]
            case Styled() | Link():
                return replace(inline, text=self.resolved(inline.text))
        return inline
