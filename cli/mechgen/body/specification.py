"""The positions of a body's specification, and their designations.

Positions run through the whole product: first the assembly units, then the parts. A unit's own
specification shows its parts under the same numbers.
"""

import re

from mechgen.body.assembly import Body, Piece
from mechgen.body.parts import Part
from mechgen.values import value_class

_KINDS = ("made", "standard", "bought")


@value_class
class Unit:
    """An assembly unit."""

    position: int
    name: str
    pieces: tuple[Piece, ...]

    def designation(self, code: str) -> str:
        return designation(code, self.position, 0)


@value_class
class Position:
    """All the pieces of one part. `number` counts the made parts of the unit at position `unit`."""

    position: int
    part: Part
    pieces: tuple[Piece, ...]
    unit: int = 0
    number: int = 0

    def designation(self, code: str) -> str:
        """Empty for a standard or a bought item."""
        return designation(code, self.unit, self.number) if self.number else ""

    @property
    def name(self) -> str:
        return f"{self.part.name} {self.part.standard}".strip()

    def count(self, unit: str | None = None) -> int:
        """In the whole product, in the unit of that name, or for "" outside all units."""
        return sum(unit in (None, piece.unit) for piece in self.pieces)


def designation(code: str, unit: int = 0, number: int = 0) -> str:
    """«КП.12.00.000 ПЗ» and «КП.12» both give «КП.12.01.003» for the third part of unit 1."""
    stem = re.sub(r"(\.00)?(\.000)?[\s.]*(ПЗ)?$", "", code.strip(), count=1)
    return f"{stem}.{unit:02}.{number:03}".lstrip(".")


def units(body: Body) -> list[Unit]:
    names = dict.fromkeys(piece.unit for piece in body.pieces if piece.unit)
    return [
        Unit(position, name, tuple(piece for piece in body.pieces if piece.unit == name))
        for position, name in enumerate(names, 1)
    ]


def positions(body: Body) -> list[Position]:
    """Made parts by rising designation, then standard and bought items by name."""
    unit_numbers = {unit.name: unit.position for unit in units(body)}
    copies = body.copies

    def home(part: Part) -> int:
        found = {piece.unit for piece in copies[part]}
        return unit_numbers.get(found.pop(), 0) if len(found) == 1 else 0

    def order(part: Part) -> tuple[int, int, list[str]]:
        if part.kind == "made":
            return 0, home(part), []
        return _KINDS.index(part.kind), 0, _natural(part)

    found: list[Position] = []
    for position, part in enumerate(sorted(copies, key=order), len(unit_numbers) + 1):
        unit = number = 0
        if part.kind == "made":
            unit = home(part)
            number = 1 + sum(row.unit == unit for row in found)
        found.append(Position(position, part, tuple(copies[part]), unit, number))
    return found


def _natural(part: Part) -> list[str]:
    """By noun, standard and size, with M2×6 before M2×10."""
    noun, _, size = part.name.partition(" ")
    chunks = re.split(r"(\d+(?:,\d+)?)", size)
    chunks[1::2] = (f"{float(number.replace(',', '.')):012.3f}" for number in chunks[1::2])
    return [noun, part.standard, *chunks]
