"""The entries of a specification (ГОСТ 2.106), which its sheets and the note both print."""

from mechgen.body.assembly import Body
from mechgen.body.specification import positions, units
from mechgen.values import value_class

_SECTIONS = {"made": "Деталі", "standard": "Стандартні вироби", "bought": "Інші вироби"}


@value_class
class Entry:
    format: str = ""
    zone: str = ""
    position: str = ""
    designation: str = ""
    name: str = ""
    count: str = ""
    remark: str = ""


def entries(body: Body, code: str, unit: str = "") -> dict[str, list[Entry]]:
    """By section, for the product or for its unit of that name; without the documents."""
    found: dict[str, list[Entry]] = {}
    for own in units(body) if not unit else ():
        entry = Entry("", "", str(own.position), own.designation(code), own.name, "1")
        found.setdefault("Складальні одиниці", []).append(entry)
    for row in positions(body):
        if count := row.count(unit):
            entry = Entry("", "", str(row.position), row.designation(code), row.name, str(count))
            found.setdefault(_SECTIONS[row.part.kind], []).append(entry)
    return found


def part_numbers(body: Body) -> dict[str, int]:
    return {piece.key: row.position for row in positions(body) for piece in row.pieces}


def product_numbers(body: Body) -> dict[str, int]:
    """On the product's drawing, a piece of an assembly unit goes by the unit's position."""
    own = {piece.key: unit.position for unit in units(body) for piece in unit.pieces}
    return part_numbers(body) | own
