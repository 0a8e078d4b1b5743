"""The chapter that sums up the checks of a note of methods, and what the methods leave out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mechgen.content.blocks import Block, Paragraph, Section, Table
from mechgen.content.text import Ref, Text, joined, lowered, plain, say
from mechgen.content.walk import walk
from mechgen.sheet.tables import checks_table
from mechgen.spec.calculation import Calculation

# How a method starts to say what it does not check.
OMITTED = "У цій частині розрахунку не перевіряли "
# Fewer remarks than this stay where their methods wrote them.
FEWEST_GATHERED = 4


def with_summary(calculation: Calculation, chapters: Sequence[Section]) -> list[Section]:
    """The appendices are among the `chapters`, and stay so."""
    table = _checks(calculation, {one.key: one.title for one in _sections(chapters)})
    lead = Paragraph(say("Вимоги й одержані значення зіставлено в таблиці {ref}.", ref=table))
    blocks: list[Block] = [lead, table]
    omitted = [one for chapter in chapters for one in _omissions(chapter, chapter.key)]
    if len(omitted) >= FEWEST_GATHERED and all(key for key, _ in omitted):
        chapters = [_without_omissions(chapter) for chapter in chapters]
        blocks[:0] = _omissions_table(omitted)
    return [*chapters, Section("Підсумки перевірок", tuple(blocks))]


def _sections(chapters: Sequence[Section]) -> Iterator[Section]:
    return (block for block in walk(chapters) if isinstance(block, Section))


def _checks(calculation: Calculation, titles: dict[str, str]) -> Table:
    """A condition that several sections check names its part, where the title allows."""
    owners = [key.partition(".")[0] for key in calculation.verdicts]
    owned = list(zip(owners, calculation.verdicts.values(), strict=True))
    times = Counter(text for _, text in {(owner, check.text) for owner, check in owned})
    checks = [
        replace(check, text=_of_part(check.text, titles[owner]))
        if times[check.text] > 1 and titles.get(owner)
        else check
        for owner, check in owned
    ]
    table = checks_table("Результати перевірок", checks)
    if len(set(owners)) == 1:
        return table
    rows = (((Ref(f"sec:{o}"),), *row) for o, row in zip(owners, table.rows, strict=True))
    return replace(table, head=(("Розділ",), *table.head), rows=tuple(rows))


def _of_part(condition: str, title: str) -> str:
    """«Умова міцності пружини» in «Пружина головки» is «Умова міцності пружини головки»."""
    (noun, *rest), said = lowered(title).split(), condition.split()
    for shared in range(min(len(rest), len(said))):
        head, *tail = said[-1 - shared :]
        if head[:-1] in (noun, noun[:-1]) and tail == rest[:shared]:
            return " ".join([condition, *rest[shared:]])
    return condition


def _is_omission(block: Block) -> bool:
    return isinstance(block, Paragraph) and plain(block.text[:1]).startswith(OMITTED)


def _omissions(section: Section, key: str) -> Iterator[tuple[str, str]]:
    """Each with the key of its section."""
    for block in section.blocks:
        if isinstance(block, Section):
            yield from _omissions(block, block.key or key)
        elif isinstance(block, Paragraph) and _is_omission(block):
            yield key, plain(block.text).removeprefix(OMITTED).rstrip(".")


def _without_omissions(section: Section) -> Section:
    kept = (block for block in section.blocks if not _is_omission(block))
    blocks = (_without_omissions(one) if isinstance(one, Section) else one for one in kept)
    return replace(section, blocks=tuple(blocks))


def _omissions_table(omitted: Sequence[tuple[str, str]]) -> list[Block]:
    places: dict[str, list[Text]] = {}
    for key, what in dict.fromkeys(omitted):
        places.setdefault(what, []).append((Ref(f"sec:{key}"),))
    rows = tuple((joined(where, ", "), (what,)) for what, where in places.items())
    table = Table.of("Межі розрахунків", ("Розділ", "Чого в ньому не перевіряли"), rows)
    return [Paragraph(say("Межі окремих розрахунків указано в таблиці {ref}.", ref=table)), table]
