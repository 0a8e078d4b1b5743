"""What the look-ups of standard parts share: lengths, and sizes as a designation spells them."""

from functools import cache

from mechgen.catalog.rows import CatalogRow, rows


class InLengths:
    """A standard part that is made in a series of lengths."""

    lengths: tuple[float, ...]

    def length_within(self, most: float) -> float | None:
        """The longest that is no longer."""
        return max((length for length in self.lengths if length <= most + 1e-9), default=None)

    def length_from(self, least: float) -> float | None:
        """The shortest that is no shorter."""
        return next((length for length in self.lengths if length >= least - 1e-9), None)


def spelled(*sizes: float) -> str:
    """«2,5×10»."""
    return "×".join(f"{size:g}".replace(".", ",") for size in sizes)


def lengths_of(part: str, row: CatalogRow) -> tuple[float, ...]:
    """The standard lengths, rising, in which a row's screw, pin or key is made."""
    least, most = row.number("length_min_mm"), row.number("length_max_mm")
    return tuple(length for length in _series(part) if least <= length <= most)


@cache
def _series(part: str) -> tuple[float, ...]:
    row = next(row for row in rows("fastener_lengths") if row["part"] == part)
    return tuple(map(float, row["lengths_mm"].split()))
