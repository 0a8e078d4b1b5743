"""Standards and makers' data sheets that a note names without citing them."""

import re
from collections.abc import Iterable

from mechgen.sources import OMRON_SWITCHES, Source

# A standard with or without its year, or a maker's series.
NAMED = re.compile(r"((?:ГОСТ|ISO|DIN)\s\d+(?:\.\d+)*|Omron\sSS)(?:[-:][\dF]+)*")
_TITLES = {
    "ISO 1207:2011": "Slotted cheese head screws. Product grade A",
    "ISO 2009:2011": "Slotted countersunk flat head screws. Product grade A",
    "ISO 2338:1997": "Parallel pins, of unhardened steel and austenitic stainless steel",
    "ISO 2339:1986": "Taper pins, unhardened",
    "ISO 4032:2012": "Hexagon regular nuts (style 1). Product grades A and B",
    "ISO 4766:2011": "Slotted set screws with flat point",
    "ISO 7045:2011": "Pan head screws with type H or type Z cross recess. Product grade A",
    "ISO 7089:2000": "Plain washers. Normal series. Product grade A",
    "ISO 7092:2000": "Plain washers. Small series. Product grade A",
    "ISO 7434:1983": "Slotted set screws with cone point",
    "DIN 471:2011": "Retaining rings for shafts. Normal type and heavy type",
    "DIN 472:2011": "Retaining rings for bores. Normal type and heavy type",
    "DIN 6799:2011": "Retaining washers for shafts",
    "ГОСТ 8338-75": "Подшипники шариковые радиальные однорядные. Основные размеры",
    "ГОСТ 12.1.012-90": "Система стандартов безопасности труда. Вибрационная безопасность. "
    "Общие требования",
    "ГОСТ 23360-78": "Основные нормы взаимозаменяемости. Соединения шпоночные с призматическими "
    "шпонками. Размеры шпонок и сечений пазов. Допуски и посадки",
}
_KNOWN = (*(Source(title, designation=name) for name, title in _TITLES.items()), OMRON_SWITCHES)


def named_standards(texts: Iterable[str], listed: Iterable[Source]) -> list[Source]:
    """Those that the texts name and the `listed` sources lack. An unknown one is not guessed at."""
    have, known = by_designation(listed), by_designation(_KNOWN)
    return [known[name] for name in designations(texts) if name in known and name not in have]


def by_designation(sources: Iterable[Source]) -> dict[str, Source]:
    """The sources that a text may name, by that name."""
    names = ((designations([one.designation, one.text, one.title]), one) for one in sources)
    return {found[0]: source for found, source in names if found}


def designations(texts: Iterable[str]) -> list[str]:
    """«ГОСТ 8338», without the year, in order of mention."""
    found = NAMED.findall("\0".join(texts))
    return list(dict.fromkeys(" ".join(name.split()) for name in found))
