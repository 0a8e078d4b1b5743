"""The servo's shafts and bearings, and their summary in a brief note."""

from collections.abc import Sequence

from mechgen.catalog.sizes import module_basis
from mechgen.designs.drive.calculation import Built
from mechgen.designs.rudder_servo.task import Given
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.jam import Jam
from mechgen.methods.transmissions.gears.shaft_steps import write_shafts
from mechgen.methods.transmissions.gears.steps import Gears, Written
from mechgen.methods.transmissions.gears.strength import BY_HERTZ
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet
from mechgen.units import roman


def write_supports(
    sheet: Sheet,
    given: Given,
    gears: Gears,
    speeds: Sequence[Var],
    pairs: Sequence[PairStress],
    load: Jam,
    core: Var | None,
) -> Built:
    """`load` is what the transmission puts on the last shaft, and `core` its thread's root."""
    burdens = {gears.last_shaft: load.across} if load.across else {}
    return Built(
        pairs,
        write_shafts(sheet, given, gears.assembly, speeds, pairs, burdens, load.axial, core=core),
    )


def write_wheels(sheet: Sheet, written: Written) -> None:
    """In place of the choice of the module, where the note is to be brief."""
    module = written.train.meshes[-1].driven.module
    sheet.accept("module", module, module_basis(module.to("мм")))
    sheet.text(
        "Колеса прямозубі, нарізані без зміщення; ширина вінців {b:value}, матеріал — {name}.",
        b=list(dict.fromkeys(width.format() for width in written.widths)),
        name=sheet.fact("material") if "material" in sheet else "за завданням",
    )


def write_summary(sheet: Sheet, built: Built) -> None:
    """In place of the teeth's and the shafts' calculations, where the note is to be brief."""
    sheet.text(
        "Зубці перевірено на згин і на контактну міцність — {hertz}. Найбільше напруження згину "
        "становить {bending:value.3} за допустимого {b:value.3}, контактне — {contact:value.3} за "
        "допустимого {c:value.3}.",
        hertz=BY_HERTZ,
        bending=sheet["bending_stress"],
        contact=sheet["contact_stress"],
        b=sheet["allowable_bending"],
        c=sheet["allowable_contact"],
    )
    rows = [
        (
            *(roman(one.number), one.span, one.diameter, one.stress),
            one.sized.bearing.designation if one.sized.bearing else "втулка",
        )
        for one in built.shafts
    ]
    sheet.table(
        "Вали розраховано як балки на двох опорах, навантажені силами в зачепленнях і крутним "
        "моментом; результати наведено в таблиці {ref}.",
        "Вали та їхні опори",
        ["Вал", "Відстань між опорами, мм", "Діаметр, мм", "Напруження, МПа", "Підшипник"],
        rows,
    )
