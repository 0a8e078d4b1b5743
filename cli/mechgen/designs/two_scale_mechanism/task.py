"""The task of a two-scale mechanism."""

from mechgen.designs.drive import scales
from mechgen.designs.drive.cams import (
    CamInputs,
    CamSet,
    cam_row,
    cam_set,
    cams_input,
    program_input,
)
from mechgen.designs.drive.sensor import SensorInputs
from mechgen.formula import Var
from mechgen.sheet import (
    count,
    quantity,
)


class Given(CamInputs, SensorInputs):
    cycle_period: Var = quantity("T", "с", "Період циклу", example="12 с")
    cams: Var = cams_input("N", "Кількість кулачків", 6)
    load_torque: Var = quantity("M_ст", "Н·м", "Момент на валу кулачків", example="0,3 Н·м")
    plates: Var = count("N_пл", "Кількість плат редуктора", most=2, default=2, example=2)
    scale_ratio: Var = count(
        "i_ш",
        "Кількість обертів точної шкали за оберт грубої",
        least=2,
        most=100,
        default=10,
        reason="для десяткового відліку",
    )
    fine_divisions: Var | None = scales.divisions_input(
        "N_т", "Кількість поділок точної шкали", default=None
    )
    fine_diameter: Var | None = scales.diameter_input("D_т", "Діаметр точної шкали")
    coarse_diameter: Var | None = scales.diameter_input("D_г", "Діаметр грубої шкали")
    min_division: Var = scales.pitch_input()
    program: tuple[tuple[Var, ...], ...] | None = program_input("вала")


def cam_set_of(given: Given) -> CamSet:
    return cam_set(given, cam_row(given.cams, given.load_torque, given.program, "program"))
