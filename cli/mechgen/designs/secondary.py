"""Keeping a note to the length of a course project: its secondary working goes to an appendix."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from mechgen.content import blocks as b
from mechgen.content.text import Reading, Ref, joined, lowered, plain, say
from mechgen.content.walk import letters_of, walk, without_appendices
from mechgen.formula import Var
from mechgen.methods.transmissions.construction.write_up import APPENDIX as JOINTS

APPENDIX = "Докладні розрахунки"
_JAM = "Захист від перевантаження"
# How the titles of secondary sections begin. The first leaves the body first.
_SECONDARY = (
    "Кріплення кулачків",
    _JAM,
    "Шпонка",
    "Вали та опори",
    "Міцність зубців",
    "Працездатність",
    "Запобіжна муфта",
    "Тертя в цапфах",
    "Штовхач",
    "Розміри зубчастих коліс",
    "Похибка передачі",
    "Профіль і міцність кулачків",
    "Шкал",
    "Упори",
    "Точність моментів",
    "Кінематична похибка",
    "Вибіг",
    "Заводний барабан",
    "Моменти на валах",
    "Мертвий хід",
)
# Heights in lines of text, as they come out on average.
SHEET, HEADING, TABLE_ROW, FIGURE, NARRATIVE, VERDICT = 33, 2.5, 1.25, 11, 11, 2
# A formula, what each of its letters adds to it, and the meaning of a new letter.
FORMULA, LETTER, MEANING = 1.2, 0.25, 1.3
CHARACTERS_IN_LINE, INDENT = 75, 5
# In lines. A short paragraph joins its neighbour, unless that makes a long one.
SHORT_PARAGRAPH, LONG_PARAGRAPH = 2, 7
_MILLIMETRES = "мм"


def sheets_of(blocks: Iterable[b.Block]) -> float:
    """About how many sheets the blocks take, without the appendices written among them."""
    explained: set[Var] = set()
    lines = 0.0
    for block in walk(without_appendices(blocks)[0]):
        new = {var.origin for var in letters_of(block)} - explained
        explained |= new | found_in([block] if not isinstance(block, b.Section) else [])
        lines += _lines(block) + MEANING * len(new)
    return lines / SHEET


def _lines(block: b.Block) -> float:
    match block:
        case b.Section():
            return HEADING
        case b.Paragraph(text=text) | b.Caution(text=text):
            return math.ceil((len(plain(text)) + INDENT) / CHARACTERS_IN_LINE)
        case b.Items(items=items):
            return sum(_lines(b.Paragraph(item.text)) for item in items)
        case b.Table(rows=rows):
            return HEADING + TABLE_ROW * (len(rows) + 1)
        case b.Figure():
            return FIGURE
        case b.Narrative():
            return NARRATIVE
        case b.Step(lead=lead) | b.Equation(lead=lead):
            worked = FORMULA + LETTER * len(letters_of(block))
            return worked + (_lines(b.Paragraph(lead)) if lead else 0)
    return VERDICT


def shortened(chapter: b.Section, sheets: float, key: str) -> list[b.Section]:
    """The chapter within so many sheets, and the one appendix of all that is not in it.

    A moved section gets a key of its own that begins with `key`; the conformity table looks for it.
    """
    sections = [block for block in chapter.blocks if isinstance(block, b.Section)]
    secondary = [one for start in _SECONDARY for one in sections if one.title.startswith(start)]
    leaving: set[int] = set()
    for section in secondary:
        if sheets_of(block for block in chapter.blocks if id(block) not in leaving) > sheets:
            leaving.add(id(section))
    places = {
        step.var: b.appendix_ref(section.title)
        for section in sections
        if id(section) in leaving
        for step in walk(without_appendices(section.blocks)[0])
        if isinstance(step, b.Step)
    }
    staying: list[b.Block] = []
    detailed: list[b.Section] = []
    for block in chapter.blocks:
        if not isinstance(block, b.Section):
            staying.append(block)
            continue
        if isinstance(block, b.Appendix):
            detailed.append(b.Section(block.title, block.blocks))
            continue
        own, appendices = without_appendices(block.blocks)
        section = replace(block, blocks=tuple(own))
        if id(block) in leaving:
            detailed.append(replace(section, key=f"{key}.moved{len(detailed)}"))
        else:
            own = [_with_pointer(one, places) for one in own]
            staying.append(replace(section, blocks=tuple(own)))
        detailed += (b.Section(one.title, one.blocks) for one in appendices)
    detailed = _joints_before_jam(detailed)
    if not leaving and len(detailed) < 2:
        return [chapter]
    opening = [_opening(detailed)] if leaving else []
    return [replace(chapter, blocks=(*opening, *staying)), b.Appendix(APPENDIX, tuple(detailed))]


def _with_pointer(block: b.Block, places: Mapping[Var, Ref]) -> b.Block:
    """A paragraph that quotes a result of a moved section says where it is worked."""
    if not isinstance(block, b.Paragraph) or any(isinstance(one, Ref) for one in block.text):
        return block
    for place, one in reversed(list(enumerate(block.text, 1))):
        if isinstance(one, Reading) and one.var.origin in places:
            pointer = say(" (див. {n})", n=places[one.var.origin])
            return replace(block, text=(*block.text[:place], *pointer, *block.text[place:]))
    return block


def _joints_before_jam(parts: list[b.Section]) -> list[b.Section]:
    """The limit of a pin in a jam comes from the calculation of the joints."""
    titles = [part.title for part in parts]
    if _JAM not in titles or JOINTS not in titles[titles.index(_JAM) :]:
        return parts
    others = [part for part in parts if part.title != JOINTS]
    place = titles.index(_JAM)
    return [*others[:place], parts[titles.index(JOINTS)], *others[place:]]


def _opening(parts: Sequence[b.Section]) -> b.Paragraph:
    names = (lowered(one.title) for one in parts)
    numbers = (b.appendix_ref(one.title) for one in parts)
    titles = (say("{n} — {t}", t=name, n=n) for name, n in zip(names, numbers, strict=True))
    text = say(
        "У додаток {letter} винесено {what}: {titles}.",
        letter=b.appendix_ref(APPENDIX),
        what="такі підрозділи" if parts[1:] else "підрозділ",
        titles=joined(titles, "; "),
    )
    return b.Paragraph(text)


def run_on(blocks: Iterable[b.Block]) -> list[b.Block]:
    """The blocks with each short paragraph joined to its neighbour."""
    done: list[b.Block] = []
    for block in blocks:
        last = done[-1] if done else None
        if isinstance(block, b.Section):
            done.append(replace(block, blocks=tuple(run_on(block.blocks))))
        elif (
            isinstance(block, b.Paragraph) and isinstance(last, b.Paragraph) and _join(last, block)
        ):
            text = (*last.text, " ", *block.text)
            done[-1] = b.Paragraph(text, (*last.introduces, *block.introduces))
        else:
            done.append(block)
    return done


def _join(first: b.Paragraph, second: b.Paragraph) -> bool:
    lines = _lines(first), _lines(second)
    return min(lines) <= SHORT_PARAGRAPH and sum(lines) <= LONG_PARAGRAPH


def found_in(blocks: Iterable[b.Block]) -> set[Var]:
    """The values that the blocks compute, accept or tabulate."""
    found: set[Var] = set()
    for block in walk(blocks):
        if isinstance(block, b.Step):
            found.add(block.var.origin)
        elif isinstance(block, b.Paragraph | b.Table):
            found.update(var.origin for var in block.introduces)
    return found


def tightest(section: b.Section) -> b.Check | None:
    """The check that comes nearest to its limit, of a load sooner than of a size."""

    def tightness(check: b.Check) -> tuple[bool, float]:
        assert check.condition is not None
        margin = check.condition.margin
        sized = check.condition.unit.text in ("", _MILLIMETRES)
        return sized, math.inf if margin is None else margin

    checks = (block for block in walk([section]) if isinstance(block, b.Check))
    return min((one for one in checks if one.condition is not None), key=tightness, default=None)
