"""Rounding a required value up, as a choice that the note states."""

import math

from mechgen.catalog.sizes import Size, normal_size
from mechgen.content.text import Text, as_text, lowered
from mechgen.formula import Var
from mechgen.sheet import NoDesignError, Sheet, say

# In millimetres: beyond these a size is a slip in the data, not a part.
SMALLEST, LARGEST = 0.01, 20_000


def accept_size(
    sheet: Sheet, name: str, symbol: str, size: Size, text: str, why: str | Text = ""
) -> Var:
    """Cites the size's series, then `why`, and owns up to a size that no source confirms."""
    if not size.verified:
        sheet.unverified(size.subject)
    basis = say("{basis}{why}", basis=size.basis, why=why)
    return sheet.choose(name, symbol, size.millimetres, "мм", text, basis)


def choose_size(sheet: Sheet, name: str, symbol: str, least: Var, text: str) -> Var:
    if not SMALLEST <= least.to("мм") <= LARGEST:
        raise NoDesignError(
            f"За розрахунком {lowered(text)} становить {least.format()}; такої деталі не "
            "виготовити. Перевірте вихідні дані."
        )
    return accept_size(sheet, name, symbol, normal_size(least.to("мм")), text)


def choose_count(sheet: Sheet, name: str, symbol: str, least: Var, text: str) -> Var:
    whole = max(math.ceil(least.value - 1e-9), 1)
    return sheet.choose(name, symbol, whole, "", text, "з округленням угору до цілого")


def with_reason(series: str | Text, pinned: Var) -> Text:
    """The series that a pinned value belongs to, and then why its author took it."""
    if not pinned.reason:
        return as_text(series)
    if series == "за завданням":
        return as_text(pinned.reason)
    return say("{series}, {why}", series=series, why=pinned.reason)


def list_estimates(sheet: Sheet, what: str, *values: Var) -> None:
    """Name `what` among the unverified data if the user left any of `values` to its default."""
    if any(value.assumed for value in values):
        sheet.unverified(f"{what} (оцінка)")
