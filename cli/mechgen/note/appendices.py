"""The appendices of a note: their order, and the one on data that no source confirms."""

from collections.abc import Sequence

from mechgen.content.blocks import Appendix, Block, Paragraph, Table
from mechgen.content.text import Ref, Text, joined, say
from mechgen.content.walk import inlines
from mechgen.note.numbering import appendix_keys
from mechgen.spec.calculation import Calculation
from mechgen.spec.data_standards import standard_of

DATA_SOURCES = "Джерела довідкових даних"


def data_sources(calculation: Calculation) -> list[Appendix]:
    """Item by item: what is still to be checked, and what the author has checked."""
    blocks: list[Block] = []
    if calculation.unverified:
        rows = [(_capital(item), _where(calculation, item)) for item in calculation.unverified]
        table = Table.of("Дані, не звірені з першоджерелами", ("Дані", "Де звірити"), rows)
        lead = "Дані, перелічені в таблиці {ref}, є оцінками або взяті не з першоджерел."
        blocks += [Paragraph(say(lead, ref=table)), table]
    if calculation.confirmed:
        checked = [(_capital(item), where) for item, where in calculation.confirmed.items()]
        table = Table.of("Дані, які звірив автор", ("Дані", "Джерело"), checked)
        blocks += [Paragraph(say("Звірені дані наведено в таблиці {ref}.", ref=table)), table]
    return [Appendix(DATA_SOURCES, tuple(blocks))] if blocks else []


def _where(calculation: Calculation, item: str) -> Text:
    """The standard itself, where it is known."""
    if source := standard_of(item):
        return say("{name} {number}", name=source.designation, number=source)
    return (calculation.where_to_check(item),)


def _capital(item: str) -> str:
    return item[:1].upper() + item[1:]


def _mentions(appendices: Sequence[Appendix], blocks: Sequence[Block]) -> list[int]:
    """The places in the list of the appendices that the text refers to, in its order.

    Those that only another appendix refers to come last.
    """
    if not appendices:
        return []
    places = {key: n for n, appendix in enumerate(appendices) for key in appendix_keys(appendix)}

    def cited_in(text: Sequence[Block]) -> list[int]:
        targets = (inline.target for inline in inlines(text) if isinstance(inline, Ref))
        return [places[target] for target in targets if target in places]

    direct = dict.fromkeys(cited_in(blocks))
    return list(dict.fromkeys([*direct, *cited_in([appendices[place] for place in direct])]))


def in_order_of_mention(appendices: list[Appendix], blocks: Sequence[Block]) -> list[Appendix]:
    """As ДСТУ 3008 asks. One that is never mentioned keeps its place."""
    mentioned = _mentions(appendices, blocks)
    moved = dict(zip(sorted(mentioned), mentioned, strict=True))
    return [appendices[moved.get(place, place)] for place in range(len(appendices))]


def mention(appendices: Sequence[Appendix], blocks: Sequence[Block]) -> list[Block]:
    """A sentence that refers to the appendices that no other does."""
    mentioned = _mentions(appendices, blocks)
    rest = [
        say("«{title}» (додаток {ref})", title=part.title, ref=Ref(appendix_keys(part)[0]))
        for place, part in enumerate(appendices)
        if place not in mentioned
    ]
    return [Paragraph(say("До записки додано: {all}.", all=joined(rest, ", ")))] if rest else []
