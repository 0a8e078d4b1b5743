"""Blocks to the elements of a document: leads, numbered formulas, «де» lists and verdicts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from mechgen.content import blocks as b
from mechgen.content.text import (
    Inline,
    LineBreak,
    Math,
    Styled,
    Text,
    as_text,
    joined,
    phrase,
    plain,
    say,
)
from mechgen.content.walk import letters_of
from mechgen.formula import Condition, Var
from mechgen.note import document as d
from mechgen.note.columns import fitted
from mechgen.note.digits import Digits
from mechgen.note.figure_cache import drawn
from mechgen.note.numbering import Numbering
from mechgen.note.profiles import EM, Profile
from mechgen.note.repeats import cited_lead
from mechgen.note.verdicts import PLAIN_CONDITION, comparison, verdict_first
from mechgen.note.where import Letters
from mechgen.sheet.tables import margin_words
from mechgen.typeset.boxes import Atom, Row
from mechgen.typeset.breaking import break_lines
from mechgen.typeset.compose import compose
from mechgen.typeset.equations import (
    letters_row,
    outcome_row,
    requirement_row,
    step_row,
    unit_factor,
)
from mechgen.typeset.metrics import row_width, text_width
from mechgen.typeset.renaming import renamed
from mechgen.units.numbers import NBSP

# In ems, between a formula and its number. A formula is centred, so it needs both on either side.
NUMBER_GAP = 0.6
# In ems, that of a paragraph's first line.
INDENT = 2.6
TALLEST_FIGURE = 200
# A figure this tall may give way to the text after it, if that runs to so many paragraphs.
TALL_FIGURE, PARAGRAPHS_TO_FLOAT = 60, 5
DEEPEST_LISTED = 3
LONGEST_INLINE = 14
FACTORS = "Тут і далі множники на зразок {factor} узгоджують одиниці величин."


class Layout:
    """It remembers which symbols have been explained, so it must see blocks in reading order."""

    def __init__(
        self, numbering: Numbering, digits: Digits, profile: Profile, chapter_breaks: bool
    ) -> None:
        self.digits = digits
        # By section, its symbols as they are printed.
        self.symbols_of: Callable[[str], dict[Row, Row]] = lambda _key: {}
        self.letters = Letters(numbering.appendices)
        self.numbering, self.profile, self.chapter_breaks = numbering, profile, chapter_breaks
        self.unexplained: list[Text] = []
        # By result, the letters in which its formula was printed.
        self.lettered: dict[Var, set[Row]] = {}
        self.headings = 0
        self.factors_told = False

    def element(
        self, title: str, blocks: Sequence[b.Block], *, listed: bool = True
    ) -> list[d.Element]:
        """A structural element: ВСТУП, ВИСНОВКИ and the like."""
        return [self._heading(1, "", title, True, listed), *self.blocks(blocks, "")]

    def section(self, section: b.Section, number: str) -> list[d.Element]:
        level = number.count(".") + 1
        new_page = level == 1 and (self.chapter_breaks or number == "1")
        listed = level <= (DEEPEST_LISTED if number[0].isdigit() else 2)
        heading = self._heading(level, number, section.title, new_page, listed)
        return [heading, *self._contents(section, number, outermost=level == 1)]

    def appendix(self, appendix: b.Appendix, letter: str) -> list[d.Element]:
        heading = self._heading(1, f"Додаток {letter}", appendix.title, True, True)
        return [replace(heading, appendix=True), *self._contents(appendix, letter, outermost=True)]

    def _contents(self, section: b.Section, number: str, *, outermost: bool) -> list[d.Element]:
        outer = self.letters.symbols
        self.letters.reach(number)
        if section.key or outermost:
            self.letters.symbols = self.symbols_of(section.key or section.title)
        elements = self.blocks(section.blocks, number)
        self.letters.symbols = outer
        return elements

    def _heading(
        self, level: int, number: str, title: str, new_page: bool, listed: bool
    ) -> d.Heading:
        self.headings += 1
        return d.Heading(
            level,
            number,
            phrase(self._text(as_text(title))),
            f"part{self.headings}",
            new_page,
            listed,
        )

    def blocks(self, blocks: Sequence[b.Block], number: str) -> list[d.Element]:
        sections, done = 0, list[d.Element]()
        for place, block in enumerate(blocks):
            later = blocks[place + 1 : place + 1 + PARAGRAPHS_TO_FLOAT]
            if isinstance(block, b.Section):
                sections += 1
                done += self.section(block, f"{number}.{sections}")
            elif isinstance(block, b.Figure):
                prose = sum(isinstance(one, b.Paragraph | b.Items) for one in later)
                done += self._figure(block, before_prose=prose == PARAGRAPHS_TO_FLOAT)
            else:
                elements = list(self._block(block, later[0] if later else None))
                if _is_bare_verdict(block) and done and isinstance(last := done[-1], d.Prose):
                    verdict = elements.pop()
                    assert isinstance(verdict, d.Prose)
                    done[-1] = d.Prose((*last.text, " ", *verdict.text))
                done += elements
        return done

    def _text(self, text: Text) -> Text:
        if self.letters.symbols:
            text = tuple(
                Math(renamed(one.row, self.letters.symbols)) if isinstance(one, Math) else one
                for one in text
            )
        return self.numbering.resolved(self.digits.text(text))

    def _block(self, block: b.Block, following: b.Block | None) -> Iterator[d.Element]:
        continued = isinstance(following, b.Step | b.Equation) and not following.lead
        match block:
            case b.Paragraph(text=text):
                self.letters.know(block.introduces)
                cited = self.numbering.with_citations(text)
                yield d.Prose(self._text(cited), sticky=plain(text).endswith(":"))
            case b.Items(items=items):
                yield d.ItemList(tuple(replace(i, text=self._text(i.text)) for i in items))
            case b.Listing(lines=lines):
                yield d.Code(lines)
            case b.Step():
                yield from self._step(block, continued)
                self.letters.know([block.var])
                told = self.factors_told or continued or block.empirical
                if not told and (factor := unit_factor(self.digits.line(block.var))):
                    self.factors_told = True
                    yield d.Prose(self._text(say(FACTORS, factor=Math(factor))))
            case b.Equation(row=row, lead=lead):
                yield from self._formula(block, lead, row, continued)
            case b.Check():
                yield from self._check(block)
            case b.Caution(text=text):
                yield d.Prose(self._text((Styled("bold", ("Застереження.",)), " ", *text)))
            case b.Table():
                yield from self._table(block)
                if not isinstance(following, b.Table) and (named := self.numbering.take_uncited()):
                    sentence = say("Про покупні вироби див. {all}.", all=named)
                    yield d.Prose(self._text(sentence))

    def _step(self, step: b.Step, continued: bool) -> Iterator[d.Element]:
        repeat = self.numbering.repeats.get(id(step))
        if repeat is None:
            self.lettered[step.var] = set(map(self.letters.printed, letters_of(step)))
            yield from self._formula(
                step, step.lead, step_row(self.digits.line(step.var)), continued
            )
            return
        if repeat.whole:
            sentence = say("{lead}: {result}.", lead=cited_lead(step, repeat), result=step.var)
            yield d.Prose(self._text(sentence))
        else:
            row = _without_letters(self.digits.line(step.var))
            cited = self.lettered[repeat.first.var]
            other = [var for var in letters_of(step) if self.letters.printed(var) not in cited]
            new = [] if all(map(self.letters.knows, other)) else other
            yield from self._formula(step, cited_lead(step, repeat, new), row, continued)

    def _formula(
        self, block: b.Block, lead: Text, row: Row, continued: bool
    ) -> Iterator[d.Element]:
        if lead:
            yield d.Prose(self._text((*lead, ":")), sticky=True)
        # Formulas that stand one under another share the «де» list after the last.
        self.unexplained += self.letters.where(block)
        where, self.unexplained = ([], self.unexplained) if continued else (self.unexplained, [])
        ending = Atom("," if where or continued else ".")
        width, number = self.profile.width / EM, self.numbering.of(block)
        room = text_width(f"({number})") + NUMBER_GAP if number else NUMBER_GAP
        row = renamed(row, self.letters.symbols) if self.letters.symbols else row
        lines = break_lines((*row, ending), width, width - 2 * room)
        judged = isinstance(block, b.Check) and verdict_first(block) is None
        yield d.Formula(tuple(lines), number, judged or continued or bool(where))
        if where:
            ends = [";"] * (len(where) - 1) + ["."]
            meanings = (self._text((*w, end)) for w, end in zip(where, ends, strict=True))
            yield d.Where(tuple(meanings), judged)

    def _check(self, check: b.Check) -> Iterator[d.Element]:
        condition = check.condition
        # The margin is that of the printed numbers.
        as_read = replace(
            check, condition=None if condition is None else self.digits.printed(condition)
        )
        if condition is not None and (passed := verdict_first(as_read)):
            if self.numbering.in_a_sentence(check):
                yield self._sentence(check, passed, condition)
            else:
                yield from self._formula(check, passed, self._outcome(condition), False)
            return
        # With no formula between them, «Умова X» and its verdict make one sentence.
        merged = condition is None and PLAIN_CONDITION.fullmatch(check.text)
        subject = f"Умову {merged[1]}" if merged else "Умову"
        verdict: Text = (
            (f"{subject} виконано",) if check.ok else (Styled("bold", (f"{subject} не виконано",)),)
        )
        if margin := margin_words(as_read):
            verdict += (" " if check.ok else ": ", *margin)
        verdict += (".", " ", *check.advice) if check.advice and not check.ok else (".",)
        if condition is None:
            yield d.Prose(self._text(verdict if merged else as_text((check.text, ". ", verdict))))
            return
        lead = as_text(check.text)
        if not check.ok and row_width(requirement_row(condition)) < LONGEST_INLINE:
            lead = say("{text} — {condition}; маємо", text=lead, condition=condition)
        yield from self._formula(check, lead, self._outcome(condition), False)
        yield d.Prose(self._text(verdict))

    def _outcome(self, condition: Condition) -> Row:
        return outcome_row(*self.digits.condition(condition))

    def _sentence(self, check: b.Check, verdict: Text, condition: Condition) -> d.Prose:
        new = [var for var in letters_of(check) if var.text and not self.letters.knows(var)]
        self.letters.know(new)
        meanings = joined((self.letters.explanation(var, valued=False) for var in new), "; ")
        where = (", де ", *meanings) if new else ()
        # The comparison is not parted, and a line stretched to do without it would be all gaps.
        compared = comparison(*self.digits.condition(condition))
        fits = text_width(plain((*verdict, ": ", *compared))) < self.profile.width / EM - INDENT
        sentence = (*verdict, ":", " " if fits else LineBreak(), *compared)
        return d.Prose(self._text((*sentence, *where, ".")))

    def _table(self, table: b.Table) -> Iterator[d.Element]:
        if table.numbered and not self.numbering.is_cited(table):
            yield d.Prose(self._text(say("Дані наведено в таблиці {ref}.", ref=table)))
        self.letters.know(table.introduces)
        self.numbering.note_uncited(cell for row in table.rows for cell in row)
        numbered = replace(
            table,
            caption=self._text(table.caption),
            groups=tuple(replace(group, title=self._text(group.title)) for group in table.groups),
            head=tuple(map(self._text, table.head)),
            rows=tuple(tuple(map(self._text, row)) for row in table.rows),
        )
        yield from fitted(numbered, self.numbering.of(table), self.profile.width)

    def _figure(self, figure: b.Figure, *, before_prose: bool) -> Iterator[d.Element]:
        if not self.numbering.is_cited(figure):
            yield d.Prose(self._text(say("Ілюстрацію наведено на рисунку {ref}.", ref=figure)))
        image = drawn(figure.draw, self.letters.symbols, self.digits.of_number)
        scale = min(1, self.profile.width / image.width, TALLEST_FIGURE / image.height)
        size = {"width": round(image.width * scale, 2), "height": round(image.height * scale, 2)}
        yield d.NumberedFigure(
            self.numbering.of(figure),
            self._text(as_text(figure.caption)),
            tuple(_unbroken(inline) for inline in self._text(as_text(figure.legend))),
            b.Image(image.data, image.kind, **size),
            floats=before_prose and size["height"] > TALL_FIGURE,
        )


def _is_bare_verdict(block: b.Block) -> bool:
    """One with no numbers ends the paragraph that says what was checked."""
    return isinstance(block, b.Check) and block.condition is None and block.ok


def _without_letters(var: Var) -> Row:
    """«σ = 4·32/(π·3²) = 4,5 МПа», for a formula that the note has given in letters."""
    row, letters = step_row(var), letters_row(var.formula or var, var.unit)
    start = len(compose(var)) + 1
    end = start + len(letters)
    return row[:start] + row[end + 1 :] if row[start:end] == letters else row


def _unbroken(inline: Inline) -> Inline:
    """In a legend, a position's number stays on one line with its name."""
    return inline.replace("— ", f"—{NBSP}") if isinstance(inline, str) else inline
