"""All of a working drawing but its views: requirements, tables and the common roughness."""

from collections.abc import Iterator, Sequence

from mechgen.body.outlines import Rack, Sector, Teeth
from mechgen.body.parts import FormTolerance, Part, Table
from mechgen.body.shapes import Extruded
from mechgen.body.specification import Position
from mechgen.drafting.cutting import LETTERS
from mechgen.drafting.holes import hole_table
from mechgen.drafting.layout import Contents
from mechgen.drafting.lettering import LARGE, figure
from mechgen.drafting.marks import Label, Mark
from mechgen.drafting.part_finish import small_features
from mechgen.drafting.signs import common_roughness
from mechgen.drafting.tables import column_widths, numbered, table
from mechgen.drafting.teeth import parameter_table
from mechgen.values import value_class

GENERAL_TOLERANCES = "Невказані граничні відхилення розмірів: H12, h12, ±IT12/2"
REAMED_RA = 1.6
_LONGEST_TABLE = 19


@value_class
class Mate:
    """The teeth that a part's teeth mesh with, and their drawings' designations, one a line."""

    teeth: Teeth | Rack | None = None
    drawings: str = ""


def mates_of(part: Part, rows: Sequence[Position], code: str) -> Iterator[Mate]:
    for toothing in part.toothings:
        keys = toothing.mate, *toothing.more_mates
        own = [row for row in rows if any(piece.key in keys for piece in row.pieces)]
        theirs = (other.teeth for row in own for other in row.part.toothings)
        meshing = (one for one in theirs if one.module == toothing.teeth.module)
        # The largest pair needs the most backlash.
        teeth = max(meshing, key=lambda one: one.count, default=None)
        yield Mate(teeth, "\n".join(row.designation(code) for row in own))


def free_letters(part: Part) -> list[str]:
    return [letter for letter in LETTERS if all(letter != datum.letter for datum in part.datums)]


def rim_letters(part: Part) -> list[str]:
    return free_letters(part)[: len(part.toothings)] if len(part.toothings) > 1 else []


def _is_reamed(part: Part) -> bool:
    return any(size.in_assembly and size.fit for size in part.sizes)


def _in_words(form: FormTolerance) -> str:
    first, second = form.datums[0], form.datums[1:]
    axis = f"спільної осі поверхонь {first} і {second}" if second else f"осі поверхні {first}"
    return f"{form.in_words} відносно {axis} — {figure(form.value)}\u00a0мм."


def requirements(part: Part) -> list[str]:
    """In the order of ГОСТ 2.316: the material, sizes and form, then the coating."""
    lines = [f"{part.hardness[0].upper()}{part.hardness[1:]}."] if part.hardness else []
    if any(size.reference for size in part.sizes):
        lines.append("*Розміри для довідок.")
    if any(size.in_assembly for size in part.sizes):
        finish = f" до Ra\u00a0{figure(REAMED_RA)}" if _is_reamed(part) else ""
        lines.append(f"Розміри в квадратних дужках обробити зі спряженою деталлю{finish}.")
    free = (size for size in part.sizes if not (size.deviations or size.reference))
    angles = "; кутів: ±30′" if any(size.kind == "angle" for size in free) else ""
    if not part.coils:
        lines.append(f"{GENERAL_TOLERANCES}{angles}.")
    lines += [_in_words(form) for form in part.form if form.in_words]
    lines += [*part.requirements, *small_features(part)]
    if part.coating:
        lines.append(f"Покриття: {part.coating}.")
    return list(dict.fromkeys(lines))


def _own_table(own: Table) -> list[Mark]:
    """A long table is folded into several side by side."""
    folds = -(-len(own.rows) // _LONGEST_TABLE)
    length = -(-len(own.rows) // folds)
    padded = [*own.rows, *[("",) * len(own.head)] * (folds * length - len(own.rows))]
    rows = [own.head * folds]
    rows += (tuple(cell for row in padded[at::length] for cell in row) for at in range(length))
    widths = column_widths(rows)
    words = any(len(row[0]) > 12 for row in own.rows)
    title = Label((sum(widths) / 2, 3), own.title, LARGE, "middle")
    return [*table(widths, rows, left=(0,) if words else ()), title]


def _tables(part: Part, mates: Sequence[Mate]) -> Iterator[list[Mark]]:
    outlines = (add.outline for add in part.shape.adds if isinstance(add, Extruded))
    kept = next((one.kept for one in outlines if isinstance(one, Sector)), 0)
    rims = rim_letters(part) or [""] * len(mates)
    for toothing, mate, rim in zip(part.toothings, mates, rims, strict=True):
        yield parameter_table(toothing, mate.teeth, mate.drawings.splitlines(), rim, kept)
    if part.holes:
        yield hole_table(part.holes)
    yield from map(_own_table, part.tables)


def around_views(part: Part, mates: Sequence[Mate]) -> Contents:
    tables = list(_tables(part, mates))
    if part.coils:
        corner = common_roughness(None, part.coils.is_ground)
    else:
        finer = part.roughness or _is_reamed(part) or any(hole.ra for hole in part.holes)
        corner = common_roughness(part.other_roughness, bool(finer))
    first = tables.pop(0) if part.toothings else ()
    return Contents((), numbered(requirements(part)), first, corner, tables)
