"""Metric and trapezoidal threads. Sizes are in millimetres, tolerances in micrometres."""

import re
from functools import cache

from mechgen.catalog.rows import CatalogRow, rows
from mechgen.problems import BadValueError
from mechgen.sources import Source
from mechgen.units import format_number
from mechgen.values import value_class

GOST_24705 = Source(
    designation="ГОСТ 24705-2004",
    title="Основные нормы взаимозаменяемости. Резьба метрическая. Основные размеры",
)
ISO_965 = Source(
    designation="ISO 965-1:2013",
    title="ISO general purpose metric screw threads. Tolerances. Part 1: Principles and basic data",
)
GOST_24737 = Source(
    designation="ГОСТ 24737-81",
    title=(
        "Основные нормы взаимозаменяемости. Резьба трапецеидальная однозаходная. Основные размеры"
    ),
)
GOST_24739 = Source(
    designation="ГОСТ 24739-81",
    title="Основные нормы взаимозаменяемости. Резьба трапецеидальная многозаходная",
)
_NUMBER = r"(\d{1,3}(?:[.,]\d{1,3})?)"
_DESIGNATION = re.compile(
    rf"([MМ]|[TТ][RРГP]\.?)\s*{_NUMBER}(?:\s*[XХ×*·]\s*{_NUMBER})?(?:\s*\(\s*[PР]\s*{_NUMBER}\s*\))?"
)


@value_class
class Thread:
    """A metric or trapezoidal thread."""

    metric: bool
    diameter: float
    pitch: float
    starts: int = 1

    @property
    def designation(self) -> str:
        size = f"{format_number(self.diameter)}×{format_number(self.pitch * self.starts)}"
        pitch = f"(P{format_number(self.pitch)})" if self.starts > 1 else ""
        return ("M" if self.metric else "Tr") + size + pitch

    @property
    def standard(self) -> Source:
        if self.metric:
            return GOST_24705
        return GOST_24739 if self.starts > 1 else GOST_24737

    @property
    def half_angle(self) -> float:
        """Half the profile angle, in degrees."""
        return 30 if self.metric else 15

    @property
    def pitch_depth(self) -> float:
        """(d − d₂)/P of the basic profile."""
        return 0.6495 if self.metric else 0.5

    @property
    def working_height(self) -> float:
        """H₁/P."""
        return 0.541 if self.metric else 0.5

    @property
    def fullness(self) -> float:
        """The share of the nut's height that its turns take at their root."""
        return 0.87 if self.metric else 0.65

    @property
    def root_diameter(self) -> float | None:
        """The screw's smallest diameter; a trapezoidal one needs the catalogue's clearance."""
        if self.metric:
            return round(self.diameter - 1.2269 * self.pitch, 3)
        same_pitch = (r for r in rows("trapezoidal_threads") if r.number("pitch_mm") == self.pitch)
        row = next(same_pitch, None)
        return self.diameter - self.pitch - 2 * row.number("crest_clearance_mm") if row else None

    @property
    def listed(self) -> bool:
        """Whether the table has it; the table has single-start threads only."""
        return self in threads(self.metric)

    @property
    def verified(self) -> bool:
        """False for a listed size that no source confirms."""
        table = _table(self.metric)
        return all(
            r.verified for t, r in zip(threads(self.metric), table, strict=True) if t == self
        )

    @property
    def tolerances(self) -> tuple[float, float] | None:
        """Of the pitch diameter in the 4H/4h fit: the nut's (unverified) and the screw's."""
        for thread, row in zip(threads(True), rows("metric_threads_iso965"), strict=True):
            if thread == self:
                return row.number("nut_4h_upper_um"), -row.number("bolt_4h_lower_um")
        return None


def _table(metric: bool) -> tuple[CatalogRow, ...]:
    return rows("metric_threads_iso965" if metric else "trapezoidal_threads")


@cache
def threads(metric: bool) -> tuple[Thread, ...]:
    """By diameter, the main pitch of each first."""
    return tuple(Thread(metric, r.number("d_mm"), r.number("pitch_mm")) for r in _table(metric))


def find_thread(designation: str) -> Thread:
    """M6x1, М6 or Tr20x8(P4), in either alphabet."""
    match = _DESIGNATION.fullmatch(designation.strip().upper())
    if match is None:
        raise BadValueError("позначте різьбу як M6x1, M6, Tr14x2 або Tr20x8(P4).", "thread")
    metric = match[1] in "MМ"
    diameter, lead, pitch = (float(n.replace(",", ".")) if n else None for n in match.groups()[1:])
    if lead is None:
        lead = next((t.pitch for t in threads(metric) if t.diameter == diameter), None)
    if lead is None:
        raise BadValueError("такого діаметра немає в таблиці; вкажіть крок, як у M6x1.", "thread")
    pitch = lead if pitch is None else pitch
    if not diameter or not 0 < pitch <= min(diameter / 2.5, lead):
        raise BadValueError("такий крок неможливий за цього діаметра.", "thread")
    if abs(lead / pitch - round(lead / pitch)) > 1e-6:
        raise BadValueError("хід різьби має бути кратним крокові.", "thread")
    return Thread(metric, diameter, pitch, round(lead / pitch))
