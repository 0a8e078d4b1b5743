"""One meaning for each symbol in a note of several methods.

Methods are written apart, so two of them may give one letter to different things. The later one
then gets an index from its own name: d, but d_др for «діаметр дроту». A symbol that the user
wrote is never changed. A value that a method takes from another section keeps the symbol that it
has there.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from mechgen.content.blocks import Block, Section
from mechgen.content.walk import shown_variables
from mechgen.formula import Var
from mechgen.typeset.boxes import Row
from mechgen.typeset.symbols import indexed, symbol_row

_NAME_ENDS = re.compile(r"[,(]| (?:за|на|у|в|від|до|для|під|між|з|із|без|після|відносно) ")
_WORD = re.compile(r"[а-яґєії’]{3,}")
_CONSONANT_ENDS = re.compile(r"[бвгґджзклмнпрстфхцчшщ](?![бвгґджзклмнпрстфхцчшщ])")
_NUMBERED = re.compile(r"([A-Za-z]+)_\d+")
# Words of a title that say nothing of the part.
_GENERAL = ("розрахунок", "вибір", "перевірка", "визначення")
_QUANTITIES = (
    *("сила", "момент", "швидкість", "частота", "діаметр", "довжина", "маса", "напруження"),
    *("кут", "коефіцієнт", "похибка", "час", "площа", "потужність", "тиск", "відстань"),
)
LONGEST_INDEX = 3


@dataclass
class Meaning:
    """What a symbol stands for, and the keys of the sections in which it does."""

    variables: list[Var]
    sections: list[str] = field(default_factory=list)
    fixed: bool = False
    symbol: str = ""


class Meanings:
    """The symbols of a note's sections, by the section's key."""

    def __init__(
        self,
        parts: Sequence[Block],
        own: Collection[str],
        chosen: Mapping[str, Mapping[str, str]] | None = None,
    ) -> None:
        """`own` are the keys of the values that the user named.

        `chosen` has, by section, the symbols that the user wants in place of a method's.
        """
        self._by_symbol: dict[Row, list[Meaning]] = {}
        self._titles: dict[str, str] = {}
        sections = list(by_section(parts))
        self._chosen = _chosen_symbols(chosen or {})
        self._homes = _homes(sections)
        # By section: the symbols that stand for a value of another section, and that value.
        self._borrowed: defaultdict[str, dict[Row, Var]] = defaultdict(dict)
        for section, blocks in sections:
            key = section.key or section.title
            self._titles[key] = section.title
            self._collect(key, blocks, own)
        self._taken = set(self._by_symbol)
        self._taken |= {new for symbols in self._chosen.values() for new in symbols.values()}
        for meanings in self._by_symbol.values():
            self._part(meanings)
        for key, title in self._titles.items():
            self._part_series(key, title)

    def symbols(self, key: str) -> dict[Row, Row]:
        """Each symbol of a section as it is printed; nothing if none of them has changed."""
        found = self._own_symbols(key)
        for symbol, origin in self._borrowed[key].items():
            home, first = self._homes[origin]
            there = self._own_symbols(home).get(first, first)
            if there not in found.values():
                found[symbol] = there
                found.setdefault(first, there)
        return found if any(old != new for old, new in found.items()) else {}

    def _own_symbols(self, key: str) -> dict[Row, Row]:
        found = {
            symbol: symbol_row(meaning.symbol)
            for symbol, meanings in self._by_symbol.items()
            for meaning in meanings
            if key in meaning.sections
        }
        return found | self._chosen[key]

    @property
    def clashes(self) -> list[list[Meaning]]:
        """The meanings that still share a symbol, since none of them may be changed."""
        kept = ([one for one in found if one.fixed] for found in self._by_symbol.values())
        return [meanings for meanings in kept if len(meanings) > 1]

    def _collect(self, key: str, blocks: Sequence[Block], own: Collection[str]) -> None:
        here: dict[Row, list[Var]] = {}
        for var in shown_variables(blocks):
            here.setdefault(symbol_row(var.symbol), []).append(var)
        times = Counter(variables[0].origin for variables in here.values())
        for symbol, variables in here.items():
            if symbol in self._chosen[key]:
                continue
            origin, *others = {var.origin for var in variables}
            typed = any(var.key in own and var.key != origin.key for var in variables)
            alone = not others and times[origin] == 1
            if alone and not typed and self._homes[origin][0] != key and origin.key:
                self._borrowed[key][symbol] = origin
                continue
            meanings = self._by_symbol.setdefault(symbol, [])
            meaning = next((one for one in meanings if _alike(one.variables, variables)), None)
            if meaning is None:
                meanings.append(meaning := Meaning([], symbol=variables[0].symbol))
            meaning.variables += dict.fromkeys(variables)
            meaning.sections.append(key)
            meaning.fixed |= any(_is_own(var, own) for var in variables)

    def _part(self, meanings: list[Meaning]) -> None:
        """The letter stays with the user, or else with a general equation, or else the first."""
        free = [meaning for meaning in meanings if not meaning.fixed]
        free.sort(key=lambda meaning: not any(math.isnan(var.value) for var in meaning.variables))
        for meaning in free[1:] if len(free) == len(meanings) else free:
            indices = _indices(meaning.variables[0].text, self._titles[meaning.sections[0]])
            has = meaning.symbol.split("_")[1:]
            names = (indexed(meaning.symbol, index) for index in indices if index not in has)
            meaning.symbol = next(name for name in names if symbol_row(name) not in self._taken)
            self._taken.add(symbol_row(meaning.symbol))

    def _part_series(self, key: str, title: str) -> None:
        """T_1, T_2, T_3 of one section all take one index from its title, if any of them must."""
        series: dict[tuple[str, object], list[Meaning]] = {}
        for meaning in chain.from_iterable(self._by_symbol.values()):
            first = meaning.variables[0]
            numbered = _NUMBERED.fullmatch(first.symbol)
            if numbered and meaning.sections[0] == key and not meaning.fixed:
                series.setdefault((numbered[1], first.unit.dimension), []).append(meaning)
        for members in series.values():
            plain = [one.variables[0].symbol for one in members]
            if len(members) < 2 or plain == [one.symbol for one in members]:
                continue
            self._taken -= {symbol_row(one.symbol) for one in members} - set(self._by_symbol)
            tried = ([indexed(name, index) for name in plain] for index in _indices(title))
            free = next(new for new in tried if self._taken.isdisjoint(map(symbol_row, new)))
            for meaning, name in zip(members, free, strict=True):
                meaning.symbol = name
                self._taken.add(symbol_row(name))


def _homes(sections: Sequence[tuple[Section, list[Block]]]) -> dict[Var, tuple[str, Row]]:
    """Each value's section and its symbol there: where it was found, or else first shown."""
    first: dict[Var, tuple[str, Row]] = {}
    found: dict[Var, tuple[str, Row]] = {}
    for section, blocks in sections:
        key = section.key or section.title
        for var in shown_variables(blocks):
            homes = found if var.origin.key.partition(".")[0] == key else first
            homes.setdefault(var.origin, (key, symbol_row(var.symbol)))
    return first | found


def _chosen_symbols(chosen: Mapping[str, Mapping[str, str]]) -> defaultdict[str, dict[Row, Row]]:
    rows: defaultdict[str, dict[Row, Row]] = defaultdict(dict)
    for key, symbols in chosen.items():
        rows[key] = {symbol_row(old): symbol_row(new) for old, new in symbols.items()}
    return rows


def by_section(blocks: Iterable[Block]) -> Iterator[tuple[Section, list[Block]]]:
    """Each section of the spec with the blocks under it that belong to no other."""

    def gather(section: Section, into: list[Block]) -> Iterator[tuple[Section, list[Block]]]:
        for block in section.blocks:
            if not isinstance(block, Section):
                into.append(block)
            elif block.key:
                yield from by_section([block])
            else:
                yield from gather(block, into)

    for section in blocks:
        if isinstance(section, Section):
            own: list[Block] = []
            yield section, own
            yield from gather(section, own)


def _is_own(var: Var, own: Collection[str]) -> bool:
    """Whether its symbol is the one that the user gave to it, or to the value that it refers to."""
    symbol = var.symbol
    while var.key not in own and isinstance(var.formula, Var) and var.formula.symbol == symbol:
        var = var.formula
    return var.key in own


def _alike(first: Iterable[Var], second: Sequence[Var]) -> bool:
    return any(_same_thing(one, other) for one in first for other in second)


def _same_thing(one: Var, other: Var) -> bool:
    """The same value, or the same quantity of another part: the wire of a second spring."""
    if one.origin is other.origin:
        return True
    valued = not (math.isnan(one.value) or math.isnan(other.value))
    if valued and one.unit.dimension != other.unit.dimension:
        return False
    shorter, longer = sorted((one.text.lower(), other.text.lower()), key=len)
    return shorter in longer or (bool(one.unit.dimension) and math.isclose(one.value, other.value))


def _indices(*names: str) -> Iterator[str]:
    """Short starts of the words that tell each name from others, then numbered ones."""
    words = [word for name in names for word in _telling_words(name)] or ["н"]
    for word in words:
        starts = (word[: found.end()] for found in _CONSONANT_ENDS.finditer(word))
        yield from (start for start in starts if len(start) <= LONGEST_INDEX)
    yield from (f"{words[0][0]}{number}" for number in range(2, 100))


def _telling_words(name: str) -> list[str]:
    """The last first. A single word only repeats what the letter says, and so does «сила»."""
    start, *rest = _NAME_ENDS.split(name.lower().replace("«", "").replace("»", ""))
    words = [word for word in _WORD.findall(start) if word not in _GENERAL]
    if words and words[-1] in _QUANTITIES:
        return [*_WORD.findall(" ".join(rest))[::-1], *words[-2::-1]]
    return words[::-1] if len(words) > 1 else []
