"""The stresses in the teeth of every pair of a train."""

from collections.abc import Sequence

from mechgen.formula import Var
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.steps import Gears, write_form_factor
from mechgen.sheet import Sheet, say
from mechgen.values import value_class


@value_class
class PairStress:
    """The loads and stresses of a pair's teeth.

    `force` is the tangential one, and `torque` that of the driven wheel.
    """

    torque: Var
    force: Var
    bending: Var
    contact: Var


def write_stresses(
    sheet: Sheet, given: GearInputs, gears: Gears, torques: Sequence[Var]
) -> list[PairStress]:
    """The most stressed pair in full, and a table of all."""
    meshes, limits = gears.train.meshes, gears.gearing.strength
    usage = [limits.usage(p.module, p.z1, p.z2, p.torque) for p in gears.gearing.pairs]
    worst, stresses = usage.index(max(usage)), []
    if len(meshes) > 1:
        sheet.text("Найбільш напруженою є пара {name}.", name=meshes[worst].name)
    for k in range(len(meshes)):
        with sheet.hidden(k != worst):
            stresses.append(_write_pair(sheet, given, gears, k + 1, torques[k + 1]))
    if len(meshes) > 1:
        head = ("$m$, мм", "$b$, мм", "$F_t$, Н", "$sigma_F$, МПа", "$sigma_H$, МПа")
        sheet.table(
            "Напруження в усіх парах наведено в таблиці {ref}; перевіряємо найбільші з них.",
            "Напруження в зубцях",
            ["Пара", *map(say, head)],
            [
                (mesh.name, mesh.driver.module, width, one.force, one.bending, one.contact)
                for mesh, width, one in zip(meshes, gears.widths, stresses, strict=True)
            ],
        )
    bending = max((one.bending for one in stresses), key=lambda stress: stress.value)
    contact = max((one.contact for one in stresses), key=lambda stress: stress.value)
    sheet.publish("bending_stress", bending)
    sheet.publish("contact_stress", contact)
    strength.check_stresses(sheet, bending, contact)
    return stresses


def _write_pair(sheet: Sheet, given: GearInputs, gears: Gears, k: int, torque: Var) -> PairStress:
    mesh, width, factor = gears.train.meshes[k - 1], gears.widths[k - 1], given.load_factor
    d1, d2 = (gears.circles[wheel.number].pitch for wheel in (mesh.driver, mesh.driven))
    where = f"в парі {mesh.name}"
    text = f"Колова сила {where}"
    force = sheet.step(f"force{k}", f"F_t{mesh.index}", 2 * torque / d2, "Н", text)
    known = "form_factor" in sheet and mesh is gears.train.meshes[-1]
    with sheet.hidden(known):
        form = write_form_factor(sheet, mesh, f"form_factor{k}")
    formula = strength.bending_stress(factor, force, form, width, mesh.driver.module)
    bending = sheet.step(
        f"bending{k}", f"sigma_F_{mesh.index}", formula, "МПа", f"Напруження згину {where}"
    )
    formula = strength.contact_stress(factor, force, given.elastic_modulus, width, d1, d2)
    text = f"Контактне напруження {where}"
    contact = sheet.step(
        f"contact{k}", f"sigma_H_{mesh.index}", formula, "МПа", text, f"{text} {strength.BY_HERTZ}"
    )
    return PairStress(torque, force, bending, contact)
