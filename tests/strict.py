"""What a strict reader finds by following each symbol and sentence through a whole note."""

import math
import re
from collections import Counter, defaultdict
from itertools import chain

from mechgen.content.blocks import Check, Equation, Paragraph, Section, Step, Table
from mechgen.content.text import Math, Reading, as_text, plain
from mechgen.content.walk import inlines, letters_of, shown_variables, walk
from mechgen.formula import Var
from mechgen.formula.calls import seen
from mechgen.formula.choices import settled
from mechgen.formula.evaluate import leaves
from mechgen.formula.solution import Solution
from mechgen.formula.substitute import substitute
from mechgen.formula.tree import Number, Sum
from mechgen.note import document as d
from mechgen.note.build import meanings_of, own_names
from mechgen.note.derivations import derivation
from mechgen.note.digits import Digits
from mechgen.note.meanings import by_section
from mechgen.note.repeats import repeats
from mechgen.typeset import boxes
from mechgen.typeset.symbols import symbol_row
from mechgen.units import format_number, round_half_up
from norm import reading_order

NUMBER = re.compile(r"\d+(?:,\d+)?")
SENTENCE_END = re.compile(r"(?<=[.:])\s+(?=[А-ЯІЇЄҐ])")
# A shorter sentence is a name or a verdict, which may well come twice.
FEWEST_WORDS = 8
OF_NATURE = ("g", "epsilon_0")


def _blocks(calculation):
    return list(walk(reading_order(calculation)))


def _name(var):
    return f"{var.symbol} = {var.format()} «{var.text}» ({var.origin.key})"


def never_found(calculation):
    """Computed values that a formula uses, and that no line, sentence or table works out."""
    blocks = _blocks(calculation)
    found = {block.var.origin for block in blocks if isinstance(block, Step)}
    for block in blocks:
        if isinstance(block, Paragraph | Table):
            found.update(var.origin for var in block.introduces)
    faults, known = {}, set()
    for block in blocks:
        for var in letters_of(block):
            origin = var.origin
            given = origin.exact and origin.formula is None
            told = origin in found or origin.reason or origin.source or math.isnan(var.value)
            derived = derivation(var, lambda one: one.origin in known | found)
            if not (given or told or derived or origin.key in calculation.inputs):
                faults.setdefault(origin, _name(var))
            known.add(origin)
    return list(faults.values())


def from_nowhere(calculation):
    """Sizes and other constants that only a «де» list gives, with no source or reason."""
    blocks = _blocks(calculation)
    told = {v.origin for b in blocks if isinstance(b, Paragraph | Table) for v in b.introduces}
    told |= {v.origin for v in calculation.inputs.values() if isinstance(v, Var)}
    faults = {}
    for var in (var for block in blocks for var in letters_of(block)):
        origin = var.origin
        backed = any(one.reason or one.source or "(" in one.text for one in (var, origin))
        typed = any(origin.key.startswith(key) for key in calculation.inputs)
        constant = origin.exact and origin.formula is None and not math.isnan(var.value)
        if constant and var.symbol not in OF_NATURE and not (backed or typed or origin in told):
            faults.setdefault(origin, _name(var))
    return list(faults.values())


def _letter(symbol):
    return re.split(r"[_'\]\d]", symbol.lstrip("["))[0]


def _outline(expr):
    """A formula without the indices of its letters."""
    if isinstance(expr, Var):
        return _letter(expr.symbol), expr.unit.text
    if not expr.children:
        return expr.value
    return type(expr), getattr(expr, "function", ""), *map(_outline, expr.children)


def written_again(calculation):
    """Formulas of three letters or more that differ from an earlier one only in indices."""
    cited, typed = repeats(reading_order(calculation), ()), own_names(calculation)
    first, faults = {}, []
    for step in _blocks(calculation):
        if isinstance(step, Step) and step.lead and step.var.formula and len(letters_of(step)) >= 3:
            place = step.var.key.partition(".")[0], *step.var.text.split()[:1]
            outline = _letter(step.var.symbol), _outline(settled(step.var.formula)), place
            earlier = first.setdefault(outline, step)
            added = type(step.var.formula) is Sum and len(step.var.formula.terms) == len(
                letters_of(step)
            )
            if (
                earlier is not step
                and id(step) not in cited
                and not (added or step.var.key in typed)
            ):
                faults.append(f"{_name(step.var)} repeats {earlier.var.symbol}")
    return faults


def renames(calculation):
    """Lines «a = b» that give a value a second name."""
    steps = (block.var for block in _blocks(calculation) if isinstance(block, Step))
    return [
        f"{var.symbol} = {same.symbol} ({var.key})"
        for var in steps
        if var.formula and isinstance(same := seen(settled(var.formula)), Var)
        if same.unit == var.unit
    ]


def _printed(calculation):
    """Each variable that the note shows, with its symbol there."""
    parts = reading_order(calculation)
    meanings = meanings_of(calculation, parts)
    for section, blocks in by_section(parts):
        symbols = meanings.symbols(section.key or section.title) if meanings else {}
        for var in shown_variables(blocks):
            yield var, symbols.get(row := symbol_row(var.symbol), row)


def two_symbols(calculation):
    """One value under two symbols: renamed, or set down again under the same words."""
    by_origin, by_value = defaultdict(dict), defaultdict(dict)
    for var, symbol in _printed(calculation):
        by_origin[var.origin].setdefault(symbol, var)
    for origin, named in by_origin.items():
        symbol, var = next(iter(named.items()))
        if var.unit.dimension and abs(var.value) > 0 and not var.symbol.startswith(("[", "x_")):
            words = var.text.lower().split()
            words = tuple(word[:4] for word in words[: 3 if words[1:2] == ["діаметр"] else 2])
            place = origin.key.partition(".")[0]
            by_value[place, f"{var.value:.9g}", words].setdefault(symbol, var)
    faults = [named for named in by_origin.values() if len(named) > 1]
    faults += (named for named in by_value.values() if len({*map(_stem, named.values())}) > 1)
    return [" / ".join(map(_name, named.values())) for named in faults]


def _stem(var):
    """Wheels 1 and 3 may well be alike."""
    return re.sub(r"[\d_]|(?<![A-Za-z])[IVX]+", "", var.symbol)


def two_meanings(calculation):
    """A letter of a general equation that is something else in the worked lines."""
    valued = {}
    for var in shown_variables(reading_order(calculation)):
        if not math.isnan(var.value):
            valued.setdefault((var.key.partition(".")[0], symbol_row(var.symbol)), var)
    faults = set()
    for chapter in reading_order(calculation):
        for block in walk([chapter]):
            for var in letters_of(block) if isinstance(block, Equation) else ():
                for (_, symbol), other in valued.items():
                    alike = var.text[:12] == other.text[:12] or not var.text
                    if symbol == symbol_row(var.symbol) and not alike:
                        faults.add(f"{var.symbol}: «{var.text}» / «{other.text}»")
    return sorted(faults) if len(list(calculation.spec.walk())) == 1 else []


def unexplained(calculation):
    """Letters with no name, and symbols that a sentence uses before anything explains them."""
    blocks = _blocks(calculation)
    variables = {symbol_row(var.symbol): var for var in shown_variables(blocks)}
    known, faults = set(), []
    for block in blocks:
        own = list(shown_variables([block])) if not hasattr(block, "blocks") else []
        for var in own:
            if isinstance(block, Equation) and (var is own[0] or var.symbol[0] in "d∂"):
                pass  # its lead names the left side, and a differential needs no name
            elif not (var.text or symbol_row(var.symbol) in known or isinstance(block, Table)):
                faults += [] if isinstance(block, Paragraph) else [f"{var.symbol} has no name"]
            known.add(symbol_row(var.symbol))
        text = block.text if isinstance(block, Paragraph) else getattr(block, "lead", ())
        for before, inline in zip(("", *text), text, strict=False):
            if isinstance(inline, Math) and inline.row in variables and inline.row not in known:
                words = variables[inline.row].text.lower().split()
                named = any(word[:5] in plain(text).lower() for word in words if len(word) > 4)
                named |= not words  # the sentence is all the name it has
                named |= f"{boxes.plain(inline.row)} —" in plain(text)
                if not named and isinstance(before, str):
                    faults.append(f"{boxes.plain(inline.row)} in «{plain(text)[:90]}»")
                known.add(inline.row)
    return faults


def _lines(element):
    match element:
        case d.Prose():
            return [plain(element.text)]
        case d.Formula():
            return [boxes.plain(line) for line in element.lines]
        case d.Where():
            return [plain(line) for line in element.lines]
    return []


def unworked_rows(document):
    """Numbers in the table of conformity that stand in no formula or sentence."""
    lines = (line for element in document.body for line in _lines(element))
    printed = {number for line in lines for number in NUMBER.findall(line)}
    tables = (one for one in document.body if isinstance(one, d.NumberedTable))
    return [
        " | ".join(map(plain, row))
        for table in tables
        if [plain(cell) for cell in table.head[-3:]] == ["Вимога", "Результат", "Висновок"]
        for row in table.rows
        if not printed.issuperset(NUMBER.findall(plain(row[-3]) + " " + plain(row[-2])))
    ]


def said_twice(document):
    """Sentences that chapters and appendices repeat word for word; conclusions may quote them."""
    sentences, numbered = Counter(), False
    for one in document.body:
        if isinstance(one, d.Heading):
            numbered = bool(one.number)
        elif numbered and isinstance(one, d.Prose):
            sentences.update(part.rstrip(".:") for part in SENTENCE_END.split(plain(one.text)))
    return [
        f"{times} times «{sentence}»"
        for sentence, times in sentences.items()
        if times > 1 and len(re.findall("[а-яіїєґ’]{2,}", sentence)) >= FEWEST_WORDS
        if not re.search(r"за формул\w+ \(|^Умову ", sentence)
    ]


def two_forms(calculation, document):
    """Values that a sentence or a table rounds otherwise than their formula does."""
    blocks = _blocks(calculation)
    digits = Digits([*reading_order(calculation), *chain(*calculation.parts.values())])
    lines = [line for one in (*document.front, *document.body) for line in _lines(one)]
    tables = (one for one in document.body if isinstance(one, d.NumberedTable))
    cells = (plain(cell) for table in tables for row in table.rows for cell in row)
    # The size in a part's name, such as a tape's length, is no value of the calculation.
    names = {piece.part.name for body in calculation.bodies.values() for piece in body.pieces}
    lines += (cell for cell in cells if cell.replace("\xa0", " ") not in names)
    text = "\n".join(lines)
    values = [one.var for one in inlines(blocks) if isinstance(one, Reading)]
    values += shown_variables(blocks)
    forms = {plain((digits.shown(var).format(),)) for var in values if not math.isnan(var.value)}
    faults = set()
    for step in (block for block in blocks if isinstance(block, Step) and block.var.formula):
        var = digits.line(step.var)
        if isinstance(var.formula, Solution) or var.endless:
            continue
        line = substitute(var.formula, var.unit, var.digits, var.shown_number * var.unit.scale)
        for one in leaves(line):
            if isinstance(letter := getattr(one, "letter", None), Var) and not one.sign:
                mantissas = {
                    f"{n:.9e}"[:11]
                    for n in (one.value, round_half_up(letter.shown_number, letter.digits))
                }
                if len(mantissas) > 1:
                    faults.add(f"{one.value} in {var.symbol} for {_name(letter)}")
    for var in (block.var for block in blocks if isinstance(block, Step)):
        for count in (3, 4, 5) if var.unit.text else ():
            other = plain((var.format(count),))
            own = other not in forms and len(re.sub(r"\D", "", other).strip("0")) >= 3
            if own and re.search(rf"(?<![\d,−]){re.escape(other)}(?![\w,·/°′]|\)| [+−])", text):
                faults.add(f"{other} for {_name(digits.shown(var))}")
    return sorted(faults)


def bare_limits(calculation):
    """Numbers that a check compares with, and that the text before it does not name."""
    faults, said, backed = [], "", {"0", "1"}
    for block in _blocks(calculation):
        if isinstance(block, Section):
            said = ""
        said += " " + plain(as_text(getattr(block, "lead", ()) or getattr(block, "text", ())))
        if isinstance(block, Check) and block.condition is not None:
            for side in block.condition.sides:
                number = format_number(side.number) if isinstance(side, Number) else "0"
                named = re.search(rf"(?<![\d,]){number}(?![\d]|,\d)", said)
                if number not in backed and not named:
                    faults.append(f"{number} in «{block.text}»")
                backed.add(number)
    return faults


def two_meanings_in_tables(calculation):
    """Symbols over a column that are something else in a formula, or over another column."""
    blocks = _blocks(calculation)
    meanings = defaultdict(dict)
    for var in shown_variables(reading_order(calculation)):
        meanings[symbol_row(var.symbol)].setdefault(_kind(var), var.text)
    heads = set()
    for table in (block for block in blocks if isinstance(block, Table)):
        for head, *cells in zip(table.head, *table.rows, strict=True):
            values = [one.var for cell in cells for one in cell if isinstance(one, Reading)]
            if head and isinstance(head[0], Math) and values and values[0].text:
                heads.add(head[0].row)
                meanings[head[0].row].setdefault(_kind(values[0]), values[0].text)
    return sorted(
        f"{boxes.plain(head)}: {' / '.join(texts.values())}"
        for head in heads
        if len(texts := meanings[head]) > 1 and len(list(calculation.spec.walk())) == 1
    )


def _kind(var):
    words = re.findall("[а-яіїєґ’]{3,}", var.text.lower())
    return var.unit.dimension, *(word[:4] for word in words[:2])


def wrong_sums(document):
    """Sums inside sentences that do not add up as they are printed."""
    text = " ".join(plain(one.text) for one in document.body if isinstance(one, d.Prose))
    faults = []
    for found in re.finditer(
        r"(?<![\d,·/] )(?<![\d,·/])((?:[\d,]*\d \+ )+[\d,]*\d) = ([\d,]*\d)", text
    ):
        total = sum(float(term.replace(",", ".")) for term in found[1].split(" + "))
        decimals = len(found[2].partition(",")[2])
        if abs(total - float(found[2].replace(",", "."))) > 0.51 * 10**-decimals:
            faults.append(found[0])
    return faults


def unlisted_estimates(calculation):
    """Values that the text calls rough, and that the list of unverified data lacks."""
    listed = [item.lower() for item in (*calculation.unverified, *calculation.confirmed)]
    faults = {}
    for var in shown_variables(reading_order(calculation)):
        stems = {word[:-2] or word for word in re.findall("[а-яіїєґ’]{3,}", var.text.lower())}
        best = max((sum(stem in item for stem in stems) for item in listed), default=0)
        final = not re.search("доки|попередн|очікуван", f"{var.reason} {var.text.lower()}")
        if "орієнтовн" in var.reason and final and best < min(2, len(stems)):
            faults.setdefault(var.origin, _name(var))
    return list(faults.values())


def faults(calculation, document):
    found = {
        "never found": never_found(calculation),
        "from nowhere": from_nowhere(calculation),
        "written again": written_again(calculation),
        "a rename": renames(calculation),
        "two symbols": two_symbols(calculation),
        "two meanings": two_meanings(calculation),
        "two meanings in a table": two_meanings_in_tables(calculation),
        "a bare limit": bare_limits(calculation),
        "a wrong sum": wrong_sums(document),
        "an unlisted estimate": unlisted_estimates(calculation),
        "unexplained": unexplained(calculation),
        "an unworked row": unworked_rows(document),
        "two forms": two_forms(calculation, document),
        "said twice": said_twice(document),
    }
    return [f"{kind}: {fault}" for kind, listed in found.items() for fault in listed]
