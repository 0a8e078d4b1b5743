"""Entries of the list of sources."""

import re

from mechgen.content.text import Link, Text
from mechgen.sources import Source
from mechgen.units.numbers import NBSP

_ALPHABET = "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя"


def alphabetical(entry: str) -> list[int]:
    """A sort key: Cyrillic in the Ukrainian order, then Latin."""
    return [
        _ALPHABET.index(char)
        if char in _ALPHABET
        else ord(char) + (100 if char.isalpha() else -200)
        for char in entry.casefold()
    ]


def with_links(entry: str) -> Text:
    """An entry in which each web address is a link."""
    pieces = enumerate(re.split(r"(https?://[^\s<>]*[^\s<>.,;)])", entry))
    return tuple(Link(piece, (piece,)) if odd % 2 else piece for odd, piece in pieces if piece)


def _joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def _areas(separator: str, *areas: str) -> str:
    return separator.join(area if area.endswith(".") else area + "." for area in areas if area)


def _initials_first(name: str) -> str:
    surname, _, initials = name.partition(" ")
    return _joined(" ", initials, surname).replace(" ", NBSP)


def _title(source: Source, responsible: list[str]) -> str:
    editor = source.editor and f"ред. {_initials_first(source.editor)}"
    names = ", ".join(map(_initials_first, source.compilers))
    people = _joined(" ; ", *responsible, names and f"уклад.: {names}", editor)
    return _joined(" / ", _joined(" : ", source.title, source.kind), people)


def _imprint(source: Source) -> list[str]:
    link = source.url and f"URL: {source.url}"
    if link and source.accessed:
        link += f" (дата звернення: {source.accessed})"
    if source.journal:
        return [source.year, source.issue, source.pages and f"С.{NBSP}{source.pages}", link]
    place = _joined(", ", _joined(" : ", source.city, source.publisher), source.year)
    return [place, source.pages and f"{source.pages}{NBSP}с.", link]


def dstu_8302(source: Source) -> str:
    many = len(source.authors) > 3
    title = _title(source, [f"{_initials_first(source.authors[0])} та ін."] if many else [])
    head = title if many else _joined(" ", ", ".join(source.authors), title)
    return source.text or _areas(" ", source.designation, head, source.journal, *_imprint(source))


def dstu_gost_7_1(source: Source) -> str:
    many = len(source.authors) > 3
    names = ", ".join(map(_initials_first, source.authors[:3]))
    title = _title(source, [f"{names} та ін." if many else names])
    head = title if many else _joined(" ", *source.authors[:1], title)
    head = _joined(" // ", _joined(" : ", head, source.designation), source.journal)
    return source.text or _areas(f"{NBSP}— ", head, *_imprint(source))
