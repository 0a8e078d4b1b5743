"""The last section of a calculation: the joints, the test of the whole body, its size and mass."""

import math
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace

from mechgen.body.assembly import Body
from mechgen.body.parts import Part
from mechgen.body.reducer.build import Built
from mechgen.catalog.motor_estimates import frame_of
from mechgen.catalog.motors import Motor
from mechgen.content.text import plain
from mechgen.drafting.note import unverified_in_drawings
from mechgen.formula import Var
from mechgen.methods.transmissions.construction import joints
from mechgen.methods.transmissions.construction.layout import write_layout
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import Sheet
from mechgen.units import format_number

TITLE = "З’єднання деталей і перевірка компонування"
APPENDIX = "Кріплення на валах і осьовий зазор"
_CLEARLY_LARGER = 1.25
_SIDES = {"length": ("L_г", "довжина"), "width": ("B_г", "ширина"), "height": ("H_г", "висота")}


def write_construction(
    sheet: Sheet,
    gears: Gears,
    torques: Sequence[Var],
    name: str,
    motor_torque: Var | None = None,
    *,
    in_appendix: bool = False,
) -> Built:
    """After `place`. `name` starts with its noun, and `motor_torque` is the most that it gives."""
    reducer = gears.assembly.reducer
    assert reducer
    with sheet.appendix(APPENDIX) if in_appendix else nullcontext() as letter:
        joints.write_pins(sheet, reducer, torques)
        joints.write_bond(sheet, reducer, motor_torque or torques[0])
        joints.write_axial_play(sheet, reducer)
    if in_appendix:
        sheet.text(
            "Кріплення деталей на валах і розмірний ланцюг осьового зазору "
            "розраховано в додатку {letter}.",
            letter=letter,
        )
    built = reducer.finish(name)
    write_layout(sheet, gears.assembly, built)
    for (key, (symbol, word)), size in zip(_SIDES.items(), built.overall, strict=True):
        sheet.computed(f"overall_{key}", symbol, size, "мм", f"Габаритна {word}")
    mass = sheet.computed("total_mass", "m_в", built.mass, "кг", "Маса виробу")
    sheet.state(
        f"За моделлю габаритні розміри виробу становлять {overall_sizes(sheet)}\u00a0мм, а маса "
        f"як сума мас деталей — {{mass}}. Міцність і жорсткість {_uncalculated(built.body)} не "
        "перевіряли.",
        mass=mass,
    )
    return built


def _uncalculated(body: Body) -> str:
    keys = {piece.key for piece in body.pieces}
    if "carriage" in keys:
        return "плат, стояків, напрямної та осей роликів"
    return "плат, стояків і напрямних рейки" if "rack" in keys else "плат і стояків"


def publish_body(
    sheet: Sheet, built: Built, rows: Sequence[Var | tuple[str, object]], motor: Motor | None = None
) -> Body:
    """Hands the body on to the drawings and the model. `rows` are its technical characteristic."""
    present = (row for row in rows if isinstance(row, Var) or row[1] != "немає")
    body = replace(built.body, characteristics=tuple(map(_sentence, present)))
    if "grade" in sheet and "fit" in sheet:
        body = _with_accuracy(body, f"{sheet.fact('grade')}-{sheet.fact('fit')}")
    for what in (*built.reducer.shop.unverified, *unverified_in_drawings(body)):
        sheet.unverified(what)
    if any(support.bearing for support in built.reducer.claims.supports.values()):
        sheet.unverified("маси підшипників та інших покупних виробів")
    else:
        sheet.unverified("маси покупних елементів")
    if motor and frame_of(motor).estimated:
        sheet.unverified(f"габарити й кріплення двигуна {motor.name}")
    sheet.record.body = body
    return body


def bulk(draft: Sheet | None) -> int:
    """A design's overall volume, in steps so coarse that only a clearly smaller one ranks first."""
    if draft is None or "overall_length" not in draft:
        return 0
    volume = math.prod(draft[f"overall_{key}"].to("мм") for key in _SIDES)
    return round(math.log(volume, _CLEARLY_LARGER))


def overall_sizes(sheet: Sheet) -> str:
    """«113,2 × 56 × 30,4», in millimetres."""
    sizes = (format_number(sheet[f"overall_{key}"].to("мм")) for key in _SIDES)
    return "\u00a0×\u00a0".join(sizes)


def size_rows(sheet: Sheet) -> list[Var | tuple[str, object]]:
    """For the table of technical data."""
    return [("Габаритні розміри, мм", overall_sizes(sheet)), sheet["total_mass"]]


def _sentence(row: Var | tuple[str, object]) -> str:
    if isinstance(row, Var):
        return f"{row.text} — {plain((row.format(3),))}."
    return f"{row[0]} — {row[1]}."


def _with_accuracy(body: Body, accuracy: str) -> Body:
    """The wheels' grade is chosen after they are placed."""
    pieces = [
        replace(piece, part=_graded(piece.part, accuracy)) if piece.part.toothings else piece
        for piece in body.pieces
    ]
    return replace(body, pieces=tuple(pieces))


def _graded(part: Part, accuracy: str) -> Part:
    return replace(part, toothings=tuple(replace(one, accuracy=accuracy) for one in part.toothings))
