"""The torque on every shaft of a train, worked out from its loads back to the motor."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mechgen.content.blocks import Step
from mechgen.formula import Var, bare, cos
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.written import Gears
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.sheet import Sheet, Table, say
from mechgen.units import roman
from mechgen.values import value_class


@value_class
class MeshLoss:
    """A lightly loaded pair's efficiency, and what it follows from."""

    normal_force: Var
    light_load_factor: Var
    efficiency: Var


@value_class
class Torques:
    """The torques on a train's shafts.

    By shaft, the motor's first. There are no `losses` where the user gave one efficiency.
    """

    shafts: Sequence[Var]
    losses: Sequence[MeshLoss] = ()


def write_torques_back(
    sheet: Sheet, given: GearInputs, gears: Gears, loads: Mapping[int, Var], bearings: str
) -> Torques:
    """`loads` are the torques taken off the shafts, by shaft number."""
    meshes, last = gears.train.meshes, gears.last_shaft
    supports = given.bearing_efficiency
    if supports is None and given.bearing_torque is None:
        sheet.unverified("ККД опор валів (оцінка)")
        value = design.BEARING_EFFICIENCY[bearings]
        supports = sheet.constant(
            "bearing_efficiency",
            "eta_п",
            value,
            "",
            "ККД опор одного вала",
            reason="орієнтовно для такого типу підшипників",
        )
    # The load keeps the symbol under which the note has given it.
    load, text = loads[last].shown_in("Н·мм"), "Момент навантаження на вихідному валу"
    torques = [load.named(load.symbol or f"M_{roman(last)}", text)]
    losses: list[MeshLoss] = []
    sheet.publish(f"torque{last}", torques[0])
    if not given.mesh_efficiency:
        sheet.unverified("емпірична поправка ККД зубчастої пари на мале навантаження")
    for k in range(len(meshes), 0, -1):
        with sheet.hidden(k < min(len(meshes), *loads)):
            efficiency = given.mesh_efficiency
            if efficiency is None:
                with sheet.hidden(k < len(meshes)):
                    losses.insert(0, _write_loss(sheet, given, gears, k, torques[0]))
                efficiency = losses[0].efficiency
                if k < len(meshes):
                    name = meshes[k - 1].name
                    sheet.state(f"Для пари {name} так само одержуємо {{e}}.", e=efficiency)
            after = torques[0] + given.bearing_torque if given.bearing_torque else torques[0]
            gain = gears.ratios.pairs[k - 1] * efficiency
            formula = after / (gain * supports if supports else gain)
            text = f"Момент на валу {roman(k)}"
            lead = f"{text} з урахуванням його власного навантаження" if k in loads else None
            formula = formula + loads[k] if k in loads else formula
            torques.insert(
                0, sheet.step(f"torque{k}", f"M_{roman(k)}", formula, "Н·мм", text, lead)
            )
    if min(len(meshes), *loads) > 1:
        lead = "Повторюючи цей розрахунок пара за парою, на вхідному валу одержуємо {m}."
        sheet.state(lead, m=torques[0])
    return Torques(torques, losses)


def _write_loss(sheet: Sheet, given: GearInputs, gears: Gears, k: int, load: Var) -> MeshLoss:
    mesh = gears.train.meshes[k - 1]
    order = ", тому моменти обчислюємо від виходу до входу" if gears.train.meshes[1:] else ""
    force = sheet.step(
        f"normal_force{k}",
        f"F_n{mesh.index}",
        2 * load / (mesh.driven.module * mesh.driven.teeth * cos(profile_angle(sheet))),
        "Н",
        f"Нормальна сила в зачепленні {mesh.name}",
        "У малонавантажених парах частка втрат більша, ніж у силових, і залежить від сили в "
        f"зачепленні{order}. Нормальна сила в зачепленні {mesh.name}",
    )
    factor = sheet.step(
        f"light_load_factor{k}",
        f"K_м{mesh.index}",
        design.light_load_factor(bare(force, "Н")),
        "",
        "Поправка на мале навантаження",
        "Поправку на мале навантаження дає емпірична формула, у якій 3 і 0,2 — сили в ньютонах",
    )
    formula = design.mesh_efficiency(
        factor, given.mesh_friction, mesh.driver.teeth, mesh.driven.teeth
    )
    text = f"ККД пари {mesh.name}"
    efficiency = sheet.step(f"efficiency{k}", f"eta_{mesh.index}", formula, "", text)
    return MeshLoss(force, factor, efficiency)


def write_shaft_table(sheet: Sheet, speeds: Sequence[Var], torques: Torques) -> None:
    """The speeds and torques that a train of more than two shafts has not yet shown."""
    if sheet.record.draft or len(speeds) < 3:
        return
    if torques.losses:
        # The table of the pairs has the torques.
        if inner := [one for one in speeds[1:-1] if one not in _printed(sheet)]:
            what = "частоти обертання решти валів" if inner[1:] else "частоту проміжного вала"
            sheet.state(f"Діленням на відношення пар знаходимо й {what}: {{n}}.", n=inner)
        return
    rows = [
        (roman(shaft), speed, torque.shown_in("Н·мм"))
        for shaft, (speed, torque) in enumerate(zip(speeds, torques.shafts, strict=True), 1)
    ]
    head = ["Вал", say("$n$, об/хв"), "Момент, Н·мм"]
    table = Table.of("Частоти обертання й моменти валів", head, rows)
    sheet.show(
        "Від вала I частоту обертання кожного наступного вала одержуємо діленням на відношення "
        "пари; разом із робочими моментами їх зведено в таблицю {ref}.",
        replace(table, introduces=(*speeds, *torques.shafts)),
    )


def _printed(sheet: Sheet) -> list[Var]:
    return [block.var for block in sheet.record.blocks if isinstance(block, Step)]
