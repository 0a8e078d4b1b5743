"""Screws with their holes, nuts, washers and retaining rings. Sizes are in millimetres."""

from functools import cache
from typing import Literal

from mechgen.catalog.rows import UNVERIFIED, rows
from mechgen.catalog.standard_parts import InLengths, lengths_of, spelled
from mechgen.values import value_class

ScrewKind = Literal["cheese", "pan", "countersunk", "set_flat", "set_cone"]
RingKind = Literal["e_ring", "shaft", "bore"]
_SCREW_STANDARDS = {
    "cheese": "ISO 1207",
    "pan": "ISO 7045",
    "countersunk": "ISO 2009",
    "set_flat": "ISO 4766",
    "set_cone": "ISO 7434",
}
_RING_STANDARDS = {"e_ring": "DIN 6799", "shaft": "DIN 471", "bore": "DIN 472"}


@value_class
class Screw(InLengths):
    """One thread of one standard. A set screw has no head: its head's sizes are zero.

    A countersunk screw's length includes its head, whose diameter is that of the sharp cone.
    """

    standard: str
    diameter: float
    pitch: float
    head_diameter: float
    head_height: float
    slot_width: float | None
    slot_depth: float | None
    point_diameter: float | None
    lengths: tuple[float, ...]
    verified: bool

    @property
    def thread(self) -> str:
        return f"М{spelled(self.diameter)}"

    def designation(self, length: float) -> str:
        return f"Гвинт М{spelled(self.diameter, length)} {self.standard}"


@value_class
class ScrewHoles:
    """The drill for a thread, and the close and the usual hole that lets the screw through."""

    tap_drill: float
    fine: float
    medium: float
    verified: bool


@value_class
class Nut:
    """A standard hexagon nut."""

    standard: str
    diameter: float
    height: float
    across_flats: float
    verified: bool

    @property
    def designation(self) -> str:
        return f"Гайка М{spelled(self.diameter)} {self.standard}"


@value_class
class Washer:
    """A standard washer."""

    standard: str
    diameter: float
    inner_diameter: float
    outer_diameter: float
    thickness: float
    verified: bool

    @property
    def designation(self) -> str:
        return f"Шайба {spelled(self.diameter)} {self.standard}"


@value_class
class Ring:
    """A retaining ring. An E-ring has an `outer_diameter`; the others a `lug`, radially."""

    standard: str
    least_seat: float
    largest_seat: float
    groove_diameter: float
    thickness: float
    outer_diameter: float | None
    lug: float | None
    verified: bool

    @property
    def designation(self) -> str:
        if self.outer_diameter:
            return f"Шайба стопорна {spelled(self.groove_diameter)} {self.standard}"
        return f"Кільце стопорне {spelled(self.least_seat, self.thickness)} {self.standard}"


@cache
def screws(kind: ScrewKind = "cheese") -> tuple[Screw, ...]:
    """From М1,6 to М6."""
    return tuple(
        Screw(
            row["standard"],
            row.number("d_mm"),
            row.number("pitch_mm"),
            row.optional("head_d_mm") or 0,
            row.optional("head_h_mm") or 0,
            row.optional("slot_w_mm"),
            row.optional("slot_depth_mm"),
            row.optional("point_d_mm"),
            lengths_of("screw", row),
            row.verified,
        )
        for row in rows("screws")
        if row["standard"] == _SCREW_STANDARDS[kind]
    )


def screw(diameter: float, kind: ScrewKind = "cheese") -> Screw:
    return {one.diameter: one for one in screws(kind)}[diameter]


@cache
def screw_holes(diameter: float) -> ScrewHoles:
    row = {row.number("d_mm"): row for row in rows("screw_holes")}[diameter]
    return ScrewHoles(
        row.number("tap_drill_mm"),
        row.number("clearance_fine_mm"),
        row.number("clearance_medium_mm"),
        UNVERIFIED not in row["source"],
    )


@cache
def nut(diameter: float) -> Nut:
    """From М1,6 to М12."""
    row = {row.number("d_mm"): row for row in rows("nuts")}[diameter]
    height, across_flats = row.number("height_mm"), row.number("across_flats_mm")
    return Nut(row["standard"], diameter, height, across_flats, row.verified)


@cache
def washer(diameter: float, *, small: bool = True) -> Washer:
    """For a screw from М1,6 to М6; the small series suits a cheese head."""
    standard = "ISO 7092" if small else "ISO 7089"
    row = {(r["standard"], r.number("for_d_mm")): r for r in rows("washers")}[standard, diameter]
    inner, outer, thickness = map(row.number, ("inner_d_mm", "outer_d_mm", "thickness_mm"))
    return Washer(standard, diameter, inner, outer, thickness, row.verified)


@cache
def retaining_ring(seat: float, kind: RingKind = "e_ring") -> Ring | None:
    """For a shaft or a bore. Of the E-rings that suit, the one that cuts the shaft least."""
    suitable = (
        Ring(
            row["standard"],
            row.number("seat_d_min_mm"),
            row.number("seat_d_max_mm"),
            row.number("groove_d_mm"),
            row.number("thickness_mm"),
            row.optional("outer_d_mm"),
            row.optional("lug_mm"),
            row.verified,
        )
        for row in rows("retaining_rings")
        if row["standard"] == _RING_STANDARDS[kind]
        and row.number("seat_d_min_mm") <= seat <= row.number("seat_d_max_mm")
    )
    return max(suitable, key=lambda ring: ring.groove_diameter, default=None)
