"""Data that no source confirms: where to check it, and what the user says they have checked."""

import re
from collections.abc import Callable, Sequence

from mechgen.problems import Problem, suggestion
from mechgen.sheet.nodes import Scalar

# The kind of book that has such data, by the words that name it. The first match counts.
_BOOKS = (
    (
        r"\bціни\b|норми часу|накладні|доплат|відходів|рентабельн|експлуатаційні витрати",
        "дані підприємства",
    ),
    (
        r"податлив|поріг|жорсткість привода|відведен|\bтривалості",
        "випробування виготовленого зразка",
    ),
    ("відмов|розподілу ресурсу", "довідник із надійності"),
    (r"\bряд|стандарт|допуск|норми|різьби|розміри|відхилення", "чинний стандарт"),
    (
        "двигун|підшипник|потенціометр|сельсин|датчик|перемикач|підсилювач|кульков|елемент",
        "каталог виробника",
    ),
)
_HANDBOOK = "довідник або дослід"


def where_to_check(item: str) -> str:
    return next((book for words, book in _BOOKS if re.search(words, item)), _HANDBOOK)


def confirmed_items(
    items: Sequence[str], confirmed: dict[str, Scalar], warn: Callable[[Problem], None]
) -> dict[str, Scalar]:
    """The items that the keys of `confirmed` name, in whole or by a part that only one has."""
    found = {}
    for typed, where in confirmed.items():
        named = [item for item in items if _folded(typed) == _folded(item)]
        named = named or [item for item in items if _folded(typed) in _folded(item)]
        if len(named) == 1:
            found[named[0]] = where
        elif named:
            message = f"так названо кілька пунктів; уточніть: {'; '.join(named)}."
            warn(Problem(message, where.place, "confirmed", typed))
        else:
            message = f"серед незвірених даних такого пункту немає.{suggestion(typed, items)}"
            warn(Problem(message, where.place, "confirmed", typed))
    return found


def _folded(words: str) -> str:
    return " ".join(words.casefold().replace("'", "’").split())
