"""From the motor's torque to the thrust and back, and the efficiency."""

from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Transmission
from mechgen.formula import PI, Expr, Var
from mechgen.methods.transmissions import train
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

_REDUCED = "Статичний момент, зведений до вала двигуна"


@value_class
class Pull:
    """What one torque of the motor gives: on each shaft, on the carriage and on the cable."""

    torques: list[Var]
    force: Var
    thrust: Var

    def force_at(self, torque: Var) -> Expr:
        """On the carriage, under another torque on the last shaft."""
        return self.force * torque / self.torques[-1]


def needed_force(given: Given, drive: Transmission) -> Expr:
    """What the carriage must give."""
    return given.pull if drive.has_cable else given.thrust


def outlet(drive: Transmission) -> str:
    """Where the thrust acts, after «на»."""
    return "тросику" if drive.has_cable else "рейці"


def write_pull(
    sheet: Sheet,
    given: Given,
    drive: Transmission,
    torque: Var,
    ratios: train.Ratios,
    mark: str = "",
) -> Pull:
    """`mark` sets the symbols of a second case apart."""
    torques = train.write_torques(
        sheet, torque, ratios.pairs, given.mesh_efficiency, given.bearing_torque, mark
    )
    words = drive.words
    sheet.publish(f"{words.key}_torque", torques[-1])
    formula = drive.force_from(torques[-1])
    if not drive.has_cable:
        thrust = sheet.step("output_thrust", f"Q{mark}", formula, "Н", "Тягове зусилля")
        sheet.publish(words.force_key, thrust)
        return Pull(torques, thrust, thrust)
    force = sheet.step(words.force_key, f"F{mark}_a", formula, "Н", words.force)
    thrust = sheet.step(
        "output_thrust",
        f"Q{mark}",
        force - given.roller_torque / given.roller_radius,
        "Н",
        "Тягове зусилля",
        "Віднявши силу тертя в роликах, одержуємо тягове зусилля на тросику",
    )
    # Three digits would hide the rollers' share.
    if force.value - thrust.value < 0.01 * force.value:
        force.shown_digits = 4
    return Pull(torques, force, thrust)


def write_thrust(
    sheet: Sheet, given: Given, drive: Transmission, torque: Var, ratios: train.Ratios
) -> Pull:
    sheet.text(
        "Моменти обчислюємо від входу до виходу за {which} моментом двигуна, враховуючи "
        "втрати в {meshes} опорах.",
        meshes="зачепленнях і" if ratios.pairs[1:] else "зачепленні й",
        which="пусковим" if given.at_start else "номінальним",
    )
    pull = write_pull(sheet, given, drive, torque, ratios)
    text = "Умова достатнього тягового зусилля"
    if given.at_start:
        text += " під час пуску"
    advice = "Потрібен потужніший двигун або більше передатне відношення."
    sheet.check("thrust", pull.thrust >= given.thrust, text, advice)
    return pull


def needed_torque(sheet: Sheet, given: Given, drive: Transmission) -> Var:
    """On the last shaft, under the task's thrust. It is written where it is first needed."""
    if "required_torque" in sheet:
        return sheet["required_torque"]
    formula = drive.torque_from(needed_force(given, drive))
    text = f"Момент на валу {drive.words.shaft} за заданого зусилля"
    return sheet.step("required_torque", "M_Q", formula, "Н·мм", text)


def write_working_torque(
    sheet: Sheet, given: Given, drive: Transmission, ratios: train.Ratios
) -> Var:
    """The motor's torque under the task's thrust."""
    sheet.text("Робочу точку двигуна визначає задане зусилля, тому йдемо від виходу до входу.")
    last, torque = len(ratios.pairs) + 1, needed_torque(sheet, given, drive)
    sheet.publish(f"working_torque{last}", torque)
    for shaft in range(last - 1, 0, -1):
        resisting = torque + given.bearing_torque if given.bearing_torque.value else torque
        formula = resisting / (ratios.pairs[shaft - 1] * given.mesh_efficiency)
        name, symbol = f"working_torque{shaft}", f"M_Q_{roman(shaft)}"
        text = f"Момент на валу {roman(shaft)} за заданого зусилля"
        if shaft == 1:
            name, symbol, text = "working_torque", "M_зв", _REDUCED
        torque = sheet.step(name, symbol, formula, "Н·мм", text)
    return torque


def write_efficiency(
    sheet: Sheet, given: Given, drive: Transmission, ratios: train.Ratios, pull: Pull
) -> Var:
    pairs, motor = len(ratios.pairs), pull.torques[0]
    meshes = given.mesh_efficiency**pairs if pairs > 1 else given.mesh_efficiency
    formula = meshes * drive.efficiency
    # Nothing follows from these two, but the manual's way, by the starting torque, lists them.
    with sheet.hidden(not given.at_start):
        of_gears = sheet.step("transmission_efficiency", "eta_пер", formula, "", "ККД усіх передач")
        text = "Момент тертя в передачах, зведений до вала двигуна"
        sheet.step("friction_torque", "M_тр", motor * (1 - of_gears), "Н·мм", text)
    return sheet.step(
        "efficiency",
        "eta",
        pull.thrust * drive.lead / (2 * PI * motor * ratios.whole),
        "",
        "Повний ККД механізму",
        f"Повний ККД — це відношення роботи на {outlet(drive)} до роботи двигуна за один "
        f"оберт {drive.words.shaft}",
    )
