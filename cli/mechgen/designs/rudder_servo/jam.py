"""A servo whose carriage is blocked, or runs into its end stop."""

from mechgen.designs.drive import overload
from mechgen.designs.drive.calculation import Built
from mechgen.designs.drive.protection import Clutch
from mechgen.designs.rudder_servo.forces import Pull
from mechgen.designs.rudder_servo.screw_shaft import CORE
from mechgen.designs.rudder_servo.task import Given
from mechgen.designs.rudder_servo.transmission import Transmission
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.jam import check_overload, write_train_strains
from mechgen.sheet import Sheet
from mechgen.units import roman


def write_blocked(
    sheet: Sheet,
    given: Given,
    drive: Transmission,
    spinning: overload.Spinning,
    built: Built,
    clutch: Clutch | None,
    pull: Pull,
) -> None:
    line = spinning.line
    limited = "current_limit" if spinning.limit is not line.starting_torque else "none"
    text = "Захист від заклинювання каретки"
    sheet.publish("protection", "clutch" if clutch else limited, text, choice=not clutch)
    sheet.text(
        "Якщо каретку заклинить або вона вдариться в упор, жодна деталь не повинна зламатися."
    )
    if clutch:
        torque = overload.write_clutch_jam(sheet, spinning, clutch, None)
        sheet.text("Удару від інерції самого вихідного вала не враховуємо: перевірка статична.")
        sheet.conclude("Удару від інерції вихідного вала, якого муфта не стримує, не враховано.")
    else:
        stiffness = _write_stiffness(sheet, given, drive)
        torque = overload.write_motor_jam(sheet, spinning, stiffness, "jam_torque", "M_закл")
    text = "Сила на каретці під час заклинювання"
    force = sheet.step("jam_force", "F_закл", pull.force_at(torque), "Н", text)
    with sheet.hidden(given.brief):
        jam, own = drive.write_jam(sheet, torque, force)
        strains = write_train_strains(sheet, given, spinning.gears, built.pairs, built.shafts, jam)
    if any(one.name == CORE for one in own):
        # The screw's own row has the same section with the axial force added.
        strains = [one for one in strains if one.name != f"Вал {roman(spinning.gears.last_shaft)}"]
    check_overload(sheet, [*strains, *own])
    overload.write_heating(sheet, line, clutch.motor_torque if clutch else spinning.limit)


def _write_stiffness(sheet: Sheet, given: Given, drive: Transmission) -> Var:
    if given.jam_stiffness.assumed:
        sheet.unverified(f"жорсткість {'тросика' if drive.has_cable else 'тяги'} й пружних упорів")
    return sheet.step(
        "turning_stiffness",
        "C_закл",
        given.jam_stiffness * drive.per_radian**2 / drive.efficiency,
        "Н·м/рад",
        "Жорсткість заклиненого виходу, зведена до останнього вала",
        f"Удар пом’якшують {'тросик' if drive.has_cable else 'тяга'} і пружний упор. Їхню "
        f"жорсткість зводимо до вала {drive.words.shaft}",
    )
