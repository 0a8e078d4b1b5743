"""The table of all the shafts of a train."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Paragraph
from mechgen.content.text import plain
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.inputs import ShaftInputs
from mechgen.methods.transmissions.gears.shaft_loads import PLACES, RealScheme, WrittenShaft
from mechgen.methods.transmissions.gears.shafts import BUSH_LENGTH
from mechgen.sheet import Sheet, Table, say
from mechgen.units import roman


def write_table(sheet: Sheet, given: ShaftInputs, shafts: Sequence[WrittenShaft]) -> None:
    """It has every size and force that a later formula may need of a shaft not worked in full."""
    columns: dict[str, Sequence[object]] = {"Вал": [roman(one.number) for one in shafts]}
    schemes = [one.scheme for one in shafts if isinstance(one.scheme, RealScheme)]
    lead = "Решту валів" if shafts[2:] else "Інший вал"
    lead += " розраховано так само (таблиця {ref})"
    if schemes:
        columns["$x_А$, мм"] = [scheme.supports[0] for scheme in schemes]
        columns["$x_Б$, мм"] = [scheme.supports[1] for scheme in schemes]
        for role, symbol in PLACES.items():
            if any(role in scheme.by_role for scheme in schemes):
                columns[f"${symbol}$, мм"] = [scheme.by_role.get(role) for scheme in schemes]
    else:
        columns["$l$, мм"] = [one.span for one in shafts]
        columns["Сила, Н"] = [one.force for one in shafts]
        columns["$d_min$, мм"] = [one.least_diameter for one in shafts]
    columns["Цапфа, мм" if schemes else "Діаметр, мм"] = [one.diameter for one in shafts]
    columns["$sigma$, МПа"] = [one.stress for one in shafts]
    if any(one.reaction is not one.force for one in shafts):
        columns["$R_max$, Н"] = [one.reaction for one in shafts]
        lead += "; у ній $R_max$ — більша з реакцій опор"
    if schemes:
        parts = ", шестерні й робочих деталей" if "$x_дет$, мм" in columns else " й шестерні"
        lead += f", $x$ — відстані від торця до опор, колеса{parts}"
        lead += "; відстань між опорами $l$ дорівнює різниці $x_Б$ і $x_А$"
    if all(one.sized.bearing for one in shafts):
        columns["Підшипник"] = [_support(one) for one in shafts]
    else:
        columns["Опора"] = [_support(one) for one in shafts]
        lead += "; для втулок указано діаметр і довжину"
    least = given.min_shaft_diameter
    if not schemes and any(one.least_diameter.value < least.value for one in shafts):
        lead += f". Валів, тонших за {least.format()}, не робимо"
        said = any("важко точно обробити" in plain(one.text) for one in _paragraphs(sheet))
        lead += ", бо їх важко точно обробити" if least.assumed and not said else ""
    if not schemes and len({one.span.value for one in shafts}) > 1:
        lead += ". Вал довший, якщо несе, крім коліс, інші деталі"
    thickened = any(one.diameter.value > least.value * 1.001 for one in shafts)
    besides = ["жорсткість валів"] if schemes and thickened else []
    if thickened and any(one.sized.load.blocked.torque for one in shafts):
        besides.append("заклинювання виходу")
    if besides:
        lead += f". Діаметри взято з огляду й на {' та '.join(besides)}"
    rows = list(zip(*columns.values(), strict=True))
    cells = [cell for row in rows for cell in row if isinstance(cell, Var)]
    table = Table.of("Вали та їхні опори", [*map(say, columns)], rows)
    sheet.show(lead + ".", replace(table, introduces=(*cells, *(one.span for one in schemes))))


def _paragraphs(sheet: Sheet) -> list[Paragraph]:
    return [block for block in sheet.record.blocks if isinstance(block, Paragraph)]


def _support(shaft: WrittenShaft) -> object:
    bearing, bore = shaft.sized.bearing, round(shaft.in_bush.to("мм"), 6)
    return bearing.designation if bearing else (float(bore), "×", BUSH_LENGTH * bore)
