"""What a strict reader asks of a note, as lists of the faults found."""

import re
from collections import defaultdict

import pypdfium2

from mechgen.content.blocks import Appendix, Paragraph, Section, Step, Table, appendix_ref
from mechgen.content.text import Cite, Ref, plain
from mechgen.content.walk import letters_of, shown_variables, walk
from mechgen.designs.secondary import found_in
from mechgen.formula.evaluate import nodes
from mechgen.formula.tree import Number, Power
from mechgen.note.appendices import in_order_of_mention
from mechgen.note.build import own_names
from mechgen.note.meanings import Meanings
from mechgen.note.unworked import unworked_checks
from mechgen.typeset.symbols import symbol_row
from mechgen.units import format_number

STANDARD = re.compile(r"(?:ДСТУ|ГОСТ|ISO|DIN)(?: (?:ГОСТ|ISO|EN))* \d+(?:\.\d+)*")
# Points in a millimetre; and how far down a sheet its text must reach, in millimetres.
MM, FILLED = 72 / 25.4, 55
CLUMSY = re.compile(r"\b[Дд]авач|[Уу]мов[ау] за |перебор|перебира")


def reading_order(calculation):
    parts = [*calculation.chapters, *unworked_checks(calculation)]
    chapters = [part for part in parts if not isinstance(part, Appendix)]
    appendices = [part for part in parts if isinstance(part, Appendix)]
    return [*chapters, *in_order_of_mention(appendices, chapters)]


def unworked(calculation, note):
    """Checks whose verdict the text lacks; a row of a table does not count."""
    prose = " ".join(line for line in _plain(note).splitlines() if not line.startswith("|"))
    shown = {id(block) for block in walk(reading_order(calculation))}
    words = {key: re.findall(r"[а-яіїєґ]{5,}", c.text[1:]) for key, c in calculation.checks.items()}
    return [
        key
        for key, check in calculation.checks.items()
        if not (check.implied and check.ok)
        if id(check) not in shown or not all(word in prose for word in words[key])
    ]


def used_too_early(calculation):
    """Values in a formula that only a later formula or sentence finds."""
    brief = unworked_checks(calculation)
    blocks = list(walk(part for part in reading_order(calculation) if part not in brief))
    appendices = {
        appendix_ref(part.title): part
        for appendix in blocks
        if isinstance(appendix, Appendix)
        for part in walk([appendix])
        if isinstance(part, Section)
    }
    for appendix in (block for block in blocks if isinstance(block, Appendix) and block.key):
        appendices |= {Ref(f"app:{appendix.key}"): appendix}
        parts = (part for part in walk([appendix]) if isinstance(part, Section))
        appendices |= {Ref(f"sec:{part.key}"): part for part in parts}
    found = {}
    for place, block in enumerate(blocks):
        # The reader turns to an appendix where the text sends them to it.
        for inline in block.text if isinstance(block, Paragraph) else ():
            if isinstance(inline, Ref) and inline in appendices:
                for var in found_in([appendices[inline]]):
                    found.setdefault(var, place)
        if isinstance(block, Step):
            found.setdefault(block.var.origin, place)
        elif isinstance(block, Paragraph | Table):
            # A table may sum up the sizes that the formulas before it were given.
            for var in block.introduces:
                if isinstance(block, Paragraph) or var.origin.formula:
                    found.setdefault(var.origin, place)
    # A «де» list in the body points to the appendix that finds a value.
    first = next((n for n, block in enumerate(blocks) if isinstance(block, Appendix)), len(blocks))
    return sorted(
        {
            var.key
            for place, block in enumerate(blocks)
            for var in letters_of(block)
            if found.get(var.origin, -1) > place and not _is_given(var.origin, calculation)
            if not (place < first < found[var.origin] and var.origin.formula)
        }
    )


def _is_given(var, calculation):
    return not var.key or var.assumed or var.key in calculation.inputs


def _scopes(calculation):
    """A design is one calculation; in any other note each section with a method is its own."""
    by_section = defaultdict(list)
    for var in shown_variables(reading_order(calculation)):
        if var.key and var.text:
            by_section[var.key.partition(".")[0]].append(var)
    return by_section.values()


def ambiguous_symbols(calculation):
    """Symbols that are printed alike and stand for two values, or for two kinds of quantity."""
    faults = []
    for variables in _scopes(calculation):
        first = {}
        for var in variables:
            other = first.setdefault(symbol_row(var.symbol), var)
            same = abs(var.value - other.value) <= 1e-9 * abs(var.value)
            converted = var.key == other.key and var.unit != other.unit
            if not converted and (not same or var.unit.dimension != other.unit.dimension):
                faults.append(f"{var.symbol}: {other.key} {other.text} / {var.key} {var.text}")
    return sorted(set(faults))


def shared_symbols(calculation):
    """Symbols that two sections print alike for different things."""
    chosen = {section.id: section.symbols for section in calculation.spec.walk()}
    clashes = Meanings(calculation.chapters, own_names(calculation), chosen).clashes
    return [" / ".join(f"{one.symbol} {one.variables[0].text}" for one in all_) for all_ in clashes]


def bare_constants(calculation):
    """Fractions in a method's formula that no lead so far has named or traced to a source.

    Whole numbers, halves and exponents belong to the mechanics itself.
    """
    own = {
        f"{section.id}.{getattr(entry, 'name', '')}"
        for section in calculation.spec.walk()
        for entry in section.entries
    }
    own |= {"", *calculation.inputs}
    faults, explained, lead, brief = set(), set(), "", unworked_checks(calculation)
    for step in walk(part for part in reading_order(calculation) if part not in brief):
        if not isinstance(step, Step) or step.var.key in own or step.var.formula is None:
            continue
        lead = plain(step.lead) or lead
        if any(isinstance(one, Cite) for one in step.lead) or "емпіричн" in lead:
            continue
        tree = list(nodes(step.var.formula))
        powers = [leaf for one in tree if isinstance(one, Power) for leaf in nodes(one.exponent)]
        for leaf in tree:
            if isinstance(leaf, Number) and leaf not in powers and leaf.number % 0.5:
                spellings = format_number(leaf.number), format_number(100 * leaf.number) + " %"
                if any(one in lead for one in spellings):
                    explained.add(leaf.number)
                if leaf.number not in explained:
                    faults.add(f"{step.var.key}: {spellings[0]} in «{plain(step.lead)}»")
    return sorted(faults)


def unexplained_coefficients(calculation):
    """Coefficients from a table or from habit that a «де» list would give with no reason."""
    told, faults = set(), set()
    for block in walk(reading_order(calculation)):
        if isinstance(block, Paragraph | Table):
            told.update(var.origin for var in block.introduces)
        for var in (letter.origin for letter in letters_of(block)):
            typed = var.key in calculation.inputs or var.key.count(".") > 1
            constant = var.exact and var.formula is None and not typed
            named = re.match("(Коефіцієнт|Допустим|Граничн|Запас|Відносн|Частка|ККД)", var.text)
            backed = var.source or var.reason or var in told or "(" in var.text
            if constant and var.key and named and not backed:
                faults.add(f"{var.key} {var.text}")
    return sorted(faults)


def unbacked(calculation):
    """Accepted defaults that a formula shows with neither a source nor a reason."""
    letters = (var for block in walk(reading_order(calculation)) for var in letters_of(block))
    return sorted(
        {
            f"{var.key} {var.text}"
            for var in letters
            if var.assumed and not (var.source or var.reason)
        }
    )


def unlisted_standards(note):
    text = _plain(note)
    listed = re.search(r"^#+ Перелік джерел посилання\n(.*?)(?=^#|\Z)", text, re.S | re.M | re.I)
    return sorted(set(STANDARD.findall(text)) - set(STANDARD.findall(listed[1] if listed else "")))


def loose_sources(note):
    """Entries of the list that nothing cites, and standards with no year."""
    text = _plain(note)
    listed = re.search(r"^#+ Перелік джерел посилання\n(.*?)(?=^#|\Z)", text, re.S | re.M | re.I)
    entries = re.findall(r"^(\d+)\. (.*)", listed[1] if listed else "", re.M)
    cited = set(re.findall(r"\[(\d+)[\],]", text))
    undated = re.compile(r"(?:ISO|DIN|ГОСТ) [\d.]+\. ")
    return [entry for number, entry in entries if number not in cited or undated.match(entry)]


def idle_digits(note):
    """Lives of millions of hours, runs of nines, and a margin to a hundredth of a per cent."""
    text = _plain(note).replace("{,}", ",")
    return re.findall(
        r"= [\d,]+ ?(?:·10[⁶⁷⁸⁹¹]\S*|cdot 10\^\{\d+\}).{0,8}год\b|0,999+[0-8]\d+|запасом \d\d,\d",
        text,
    )


def empty_rows(note):
    return re.findall(r"^\|.*Умова[^|]+\| — \| — \|.*", _plain(note), re.M)


def clumsy_words(note):
    return CLUMSY.findall(_plain(note))


def _plain(note):
    return note.replace("\xa0", " ").replace("\\", "")


def faults(calculation, note):
    """All of them, for a calculation and its note in Markdown."""
    found = {
        "not worked": unworked(calculation, note),
        "used before it is found": used_too_early(calculation),
        "two meanings": ambiguous_symbols(calculation) + shared_symbols(calculation),
        "no source or reason": unbacked(calculation),
        "not among the sources": unlisted_standards(note),
        "a bare constant": bare_constants(calculation),
        "a bare coefficient": unexplained_coefficients(calculation),
        "a loose source": loose_sources(note),
        "idle digits": idle_digits(note),
        "an empty row": empty_rows(note),
        "clumsy": clumsy_words(note),
    }
    return [f"{kind}: {fault}" for kind, listed in found.items() for fault in listed]


def body_sheets(pdf):
    """From the introduction to the conclusions."""
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]
    start, end = (
        next(number for number, text in enumerate(pages) if title in text)
        for title in ("ВСТУП", "ПЕРЕЛІК ДЖЕРЕЛ")
    )
    return end - start


def bare_sheets(pdf):
    """Sheets onto which only a few lines have spilled. One that starts with a heading is whole."""
    bare = []
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        height, text = page.get_height(), page.get_textpage()
        field = {"left": 22 * MM, "right": 204 * MM}
        heading = text.get_text_bounded(bottom=height - 22 * MM, top=height - 8 * MM, **field)
        rest = text.get_text_bounded(bottom=30 * MM, top=height - FILLED * MM, **field)
        if not rest.strip() and not heading.strip().isupper():
            bare.append(number)
    return bare
