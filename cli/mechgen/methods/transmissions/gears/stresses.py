"""The stresses in the teeth of every pair of a train."""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Step
from mechgen.content.text import as_text
from mechgen.formula import Var, cos
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.written import Gears, form_factor_of
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.methods.transmissions.train import Mesh
from mechgen.sheet import Sheet, Table, say
from mechgen.values import value_class


@value_class
class PairStress:
    """The loads and stresses of a pair's teeth.

    `force` is the tangential one, and `torque` that of the driven wheel.
    """

    mesh: Mesh
    torque: Var
    force: Var
    normal_force: Var
    form_factor: Var
    bending: Var
    contact: Var


def write_stresses(
    sheet: Sheet, given: GearInputs, gears: Gears, torques: Sequence[Var]
) -> list[PairStress]:
    """The most stressed pair in full, and a table of all."""
    meshes, limits = gears.train.meshes, gears.gearing.strength
    usage = [limits.usage(p.module, p.z1, p.z2, p.torque) for p in gears.gearing.pairs]
    worst, stresses = usage.index(max(usage)), []
    forces_known = "normal_force1" in sheet
    if len(meshes) > 1:
        sheet.text("Найменший запас міцності має пара {name}.", name=meshes[worst].name)
    for k in range(len(meshes)):
        with sheet.hidden(k != worst):
            stresses.append(_write_pair(sheet, given, gears, k + 1, torques[k + 1]))
    if len(meshes) > 1 and not sheet.record.draft:
        _write_table(sheet, stresses, with_normal=not forces_known)
    bending = max((one.bending for one in stresses), key=lambda stress: stress.value)
    contact = max((one.contact for one in stresses), key=lambda stress: stress.value)
    for stress in (bending, contact):
        if stress not in (stresses[worst].bending, stresses[worst].contact):
            sheet.add(Step(stress, as_text(stress.text)))
    sheet.publish("bending_stress", bending)
    sheet.publish("contact_stress", contact)
    strength.check_stresses(sheet, bending, contact)
    return stresses


def _write_table(sheet: Sheet, pairs: Sequence[PairStress], *, with_normal: bool) -> None:
    columns = {"$F_t$, Н": [one.force for one in pairs]}
    if with_normal:
        columns["$F_n$, Н"] = [one.normal_force for one in pairs]
    if len({one.form_factor.value for one in pairs}) > 1:
        columns["$Y_F$"] = [one.form_factor for one in pairs]
    columns["$sigma_F$, МПа"] = [one.bending for one in pairs]
    columns["$sigma_H$, МПа"] = [one.contact for one in pairs]
    rows = list(zip((one.mesh.name for one in pairs), *columns.values(), strict=True))
    table = Table.of("Сили й напруження в зубцях", ["Пара", *map(say, columns)], rows)
    sheet.show(
        ("Решту пар" if pairs[2:] else "Іншу пару")
        + " розраховано так само (таблиця {ref}); перевіряємо найбільші напруження.",
        replace(table, introduces=tuple(var for column in columns.values() for var in column)),
    )


def _write_pair(sheet: Sheet, given: GearInputs, gears: Gears, k: int, torque: Var) -> PairStress:
    mesh, width, factor = gears.train.meshes[k - 1], gears.widths[k - 1], given.load_factor
    d1, d2 = (gears.circles[wheel.number].pitch for wheel in (mesh.driver, mesh.driven))
    where = f"в парі {mesh.name}"
    text = f"Колова сила {where}"
    force = sheet.step(f"force{k}", f"F_t{mesh.index}", 2 * torque / d2, "Н", text)
    if f"normal_force{k}" not in sheet:
        formula, text = (
            force / cos(profile_angle(sheet)),
            f"Нормальна сила в зачепленні {mesh.name}",
        )
        sheet.step(f"normal_force{k}", f"F_n{mesh.index}", formula, "Н", text)
    form = form_factor_of(sheet, gears, k)
    formula = strength.bending_stress(factor, force, form, width, mesh.driver.module)
    text = f"Напруження згину {where}"
    bending = sheet.step(f"bending{k}", f"sigma_F_{mesh.index}", formula, "МПа", text)
    formula = strength.contact_stress(factor, force, given.elastic_modulus, width, d1, d2)
    text = f"Контактне напруження {where}"
    lead = None if "contact_module" in sheet else f"{text} {strength.BY_HERTZ}"
    contact = sheet.step(f"contact{k}", f"sigma_H_{mesh.index}", formula, "МПа", text, lead)
    return PairStress(mesh, torque, force, sheet[f"normal_force{k}"], form, bending, contact)
