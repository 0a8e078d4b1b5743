"""A method that a note runs twice explains itself once; the second run refers to the first."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from mechgen.content.blocks import Appendix, Block, Paragraph, Section, Step
from mechgen.content.text import Reading, Ref, Text, plain, say

_SENTENCE_END = re.compile(r"(?<=\.) (?=[А-ЯІЇЄҐ])")
# A sentence that begins so leans on the one before it.
_LEANING = re.compile(
    r"(Він|Вон[аои]|Його|Її|Їх\w*|Ц(?:[еяію]|ей|ього|ієї|их|ьому)|Тому|Тоді|Так\w*|Отже)\b"
)
FEWEST_WORDS = 6
Part = TypeVar("Part", bound=Section)


class Retold:
    """It remembers where each sentence of a method was first met, so it must read in order."""

    def __init__(self, methods: Mapping[str, str]) -> None:
        """`methods` has the name of each section's method, by its key."""
        times = Counter(methods.values())
        self._methods = {key: name for key, name in methods.items() if times[name] > 1}
        self._first: dict[tuple[str, str], str] = {}
        self._kinds: dict[str, str] = {}
        # By section, the earlier one whose words it has left out.
        self._like: dict[str, str] = {}

    def once(self, parts: Sequence[Part]) -> list[Part]:
        return [self._section(part, "", 1) if self._methods else part for part in parts]

    def _section(self, section: Part, key: str, level: int) -> Part:
        key = section.key or key
        whole = "додатку" if isinstance(section, Appendix) else "розділі"
        self._kinds.setdefault(key, whole if level == 1 else "підрозділі")
        blocks = [self._block(block, key, level) for block in section.blocks]
        if section.key in self._like:
            stock = (n for n, block in enumerate(blocks) if getattr(block, "stock", False))
            blocks.insert(next(stock, 0), self._reference(self._like[key]))
        blocks = [block for block in blocks if not isinstance(block, Paragraph) or block.text]
        return replace(section, blocks=tuple(blocks))

    def _block(self, block: Block, key: str, level: int) -> Block:
        if isinstance(block, Section):
            return self._section(block, key, level + 1)
        if key in self._methods and isinstance(block, Paragraph) and block.stock:
            return replace(block, text=self._new(block.text, key))
        if key in self._methods and isinstance(block, Step) and block.lead and block.stock:
            return replace(block, lead=self._new(block.lead, key, keep_last=True))
        return block

    def _new(self, text: Text, key: str, *, keep_last: bool = False) -> Text:
        kept: list[Text] = []
        needed = keep_last
        for sentence in reversed(list(_sentences(text))):
            words = plain(sentence)
            first = self._first.setdefault((self._methods[key], words), key)
            general = not any(isinstance(one, Reading | Ref) for one in sentence)
            if first != key and general and not needed and len(words.split()) >= FEWEST_WORDS:
                self._like.setdefault(key, first)
            else:
                kept.insert(0, sentence)
                needed = bool(_LEANING.match(words))
        return tuple(inline for sentence in kept for inline in (" ", *sentence))[1:]

    def _reference(self, key: str) -> Paragraph:
        part = self._kinds[key]
        sentence = "Методику розрахунку пояснено в {part} {n}."
        return Paragraph(say(sentence, part=part, n=Ref(f"sec:{key}")))


def _sentences(text: Text) -> Iterator[Text]:
    sentence: Text = ()
    for inline in text:
        first, *others = _SENTENCE_END.split(inline) if type(inline) is str else (inline,)
        sentence += (first,)
        for start in others:
            yield sentence
            sentence = (start,)
    yield sentence
