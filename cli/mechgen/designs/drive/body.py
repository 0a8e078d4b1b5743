"""A rotary drive placed in its body, and the last section of its calculation."""

from dataclasses import replace
from functools import lru_cache, partial

from mechgen.body.clutch import Clutch
from mechgen.body.reducer.build import Built
from mechgen.designs.drive.calculation import Driven
from mechgen.designs.drive.inputs import ClutchInputs, DriveInputs
from mechgen.designs.drive.protection import clutch_shaft, size_clutch
from mechgen.formula import Var
from mechgen.methods.parts.built_sizes import clutch_sizes
from mechgen.methods.transmissions.construction.placing import Mechanism, place
from mechgen.methods.transmissions.construction.write_up import TITLE, write_construction
from mechgen.sheet import Sheet


def clutch_for(
    given: ClutchInputs, torque: Var, kind: str, half_angle: Var | None, seat: float
) -> Clutch:
    """The sizes that `write_clutch` will find, for a body that is placed before it."""
    return _clutch(given, torque.to("Н·мм"), kind, half_angle, seat)


@lru_cache(maxsize=64)
def _clutch(
    given: ClutchInputs, torque: float, kind: str, half_angle: Var | None, seat: float
) -> Clutch:
    draft = Sheet().draft()
    size_clutch(
        draft,
        given,
        kind=kind,
        torque=draft.computed("torque", "M", torque, "Н·мм", "Момент"),
        shaft_diameter=draft.constant("seat", "d_в_м", seat, "мм", "Діаметр вала"),
        half_angle=half_angle,
    )
    return clutch_sizes(draft)


def place_drive(
    sheet: Sheet,
    given: DriveInputs,
    driven: Driven,
    mechanism: Mechanism,
    last_free: int | None = None,
) -> Driven:
    """Before the inertia and the shafts are written, and otherwise as late as can be.

    The motor and the clutch are added here. `last_free` is as for `write_blocked`.
    """
    mechanism = driven_mechanism(given, driven, mechanism, last_free)
    return replace(driven, gears=place(sheet, given, driven.gears, mechanism))


def driven_mechanism(
    given: DriveInputs, driven: Driven, mechanism: Mechanism, last_free: int | None = None
) -> Mechanism:
    """With the drive's motor, clutch and regulator."""
    torques, guard = driven.torques.shafts, None
    if driven.plan.protection == "clutch":
        shaft = clutch_shaft(driven.gears, torques, last_free or driven.loaded_shafts[0])
        guard = shaft, partial(clutch_for, given, torques[shaft - 1], "disc", None)
    regulated = driven.plan.regulated
    return replace(mechanism, motor=driven.line.motor, clutch=guard, regulated=regulated)


def write_body(sheet: Sheet, driven: Driven, name: str) -> Built:
    """`name` is the product's, and starts with its noun: «Привод антени»."""
    torques, most = driven.torques.shafts, driven.line.starting_torque
    with sheet.section(TITLE):
        return write_construction(sheet, driven.gears, torques, name, most, in_appendix=True)
