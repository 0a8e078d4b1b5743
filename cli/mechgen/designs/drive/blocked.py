"""The section of a rotary drive's note on its blocked output."""

from collections.abc import Callable, Sequence

from mechgen.content.text import lowered
from mechgen.designs.drive import overload
from mechgen.designs.drive.calculation import Built, Driven
from mechgen.designs.drive.inputs import DriveInputs
from mechgen.designs.drive.pace import Pace
from mechgen.designs.drive.protection import Clutch, clutch_shaft, write_clutch, write_limit
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.methods.transmissions.gears.jam import (
    Jam,
    Strain,
    check_overload,
    weakest,
    write_train_strains,
)
from mechgen.sheet import Sheet

TITLE = "Захист від перевантаження"


def _nothing_beyond(torque: Var) -> tuple[Jam, Sequence[Strain]]:
    return Jam(torque), ()


def write_opening(sheet: Sheet) -> None:
    sheet.text(
        "Якщо вихід заклинить, жодна деталь не повинна зламатися ні від моменту двигуна, ні від "
        "удару обертових мас."
    )


def write_blocked(
    sheet: Sheet,
    given: DriveInputs,
    driven: Driven,
    built: Built,
    drive: overload.Spinning,
    *,
    last_free: int | None = None,
    beyond: Callable[[Var], tuple[Jam, Sequence[Strain]]] = _nothing_beyond,
    opened: bool = False,
) -> Clutch | None:
    """`last_free` is the last shaft that may slip against the motor: by default the first loaded
    one. `beyond` writes what the jam's torque does to the parts that follow the train. An
    `opened` section has its first sentence already."""
    protection, line, gears = driven.plan.protection, driven.line, driven.gears
    if protection == "current_limit" and drive.limit is line.starting_torque:
        protection = "none"
    sheet.publish("protection", protection, "Захист від заклинювання виходу", choice=True)
    if not opened:
        write_opening(sheet)
    stiffness = given.jam_stiffness or overload.write_twist_stiffness(sheet, built.shafts[-1])
    clutch = None
    if protection == "clutch":
        free = overload.write_motor_jam(sheet, drive, stiffness, "free_jam_torque", "M'_закл")
        if not sheet.record.draft:
            train = given, gears, built.pairs, built.shafts
            unguarded = write_train_strains(sheet.draft(), *train, Jam(free))
            write_need_of_clutch(sheet, unguarded, asked=bool(given.protection))
        shaft = clutch_shaft(gears, driven.torques.shafts, last_free or driven.loaded_shafts[0])
        clutch = write_clutch(
            *(sheet, given, drive.limit, gears, driven.torques.shafts, shaft),
            room_needed=not given.module,
        )
        torque = overload.write_clutch_jam(sheet, drive, clutch, stiffness)
    else:
        torque = overload.write_motor_jam(sheet, drive, stiffness, "jam_torque", "M_закл")
    jam, own = beyond(torque)
    strains = write_train_strains(sheet, given, gears, built.pairs, built.shafts, jam)
    check_overload(sheet, [*strains, *own])
    overload.write_heating(sheet, line, clutch.motor_torque if clutch else drive.limit)
    return clutch


def write_need_of_clutch(sheet: Sheet, unguarded: Sequence[Strain], *, asked: bool) -> None:
    """`unguarded` is what the train would bear with no clutch."""
    worst = weakest(unguarded)
    if worst.usage > 1:
        sheet.text(
            "Такий момент перевантажив би передачу: на одну з її ланок ({part}) припало б "
            "{load:value}, тоді як її межа — {limit:value} ({rule}). Тому ставимо запобіжну "
            "фрикційну муфту.",
            rule=worst.rule,
            part=lowered(worst.name),
            load=worst.value,
            limit=worst.limit,
        )
    else:
        why = "За завданням" if asked else "Щоб не розраховувати всіх деталей на такий момент,"
        sheet.text("{why} ставимо запобіжну фрикційну муфту.", why=why)


def write_timer_blocked(
    sheet: Sheet,
    given: DriveInputs,
    driven: Driven,
    built: Built,
    pace: Pace,
    beyond: Callable[[Var], tuple[Jam, Sequence[Strain]]] = _nothing_beyond,
) -> Clutch | None:
    """For a drive whose note has not yet needed its inertia."""
    line = driven.line
    write_opening(sheet)
    wheels = write_inertia(sheet, given, driven.gears)
    limit = write_limit(sheet, driven.plan.protection, line, line.rated_torque)
    drive = overload.Spinning(line, driven.gears, wheels, pace.fastest, limit)
    return write_blocked(sheet, given, driven, built, drive, beyond=beyond, opened=True)
