"""What a jam does to a sliding screw and its nut."""

from typing import Protocol

from mechgen.formula import Var
from mechgen.methods.transmissions.gears.jam import PEAK_RULE, Strain
from mechgen.methods.transmissions.gears.peak import OWN_FACTOR
from mechgen.sheet import Sheet


class ScrewLimits(Protocol):
    allowable_shear: Var
    allowable_peak_stress: Var


def write_screw_strains(
    sheet: Sheet, given: ScrewLimits, force: Var, jam: Var, nut: Var, core: Var | None
) -> list[Strain]:
    """The stresses `nut` and `core` under `force` grow in step with it."""
    text = "Напруження зрізу витків гайки під час заклинювання"
    with sheet.hidden():
        shear = sheet.step("jam_nut_stress", "tau_max", nut * jam / force, "МПа", text)
    most = OWN_FACTOR * given.allowable_shear.to("МПа")
    limit = sheet.constant(
        "jam_nut_limit", "[tau]_max", most, "МПа", "Граничне напруження зрізу (подвоєне допустиме)"
    )
    part = "Витки гайки (межа — подвоєне допустиме напруження)"
    strains = [Strain(part, shear, limit, unseen=True)]
    if core:
        text = "Напруження в гвинті під час заклинювання"
        with sheet.hidden():
            stress = sheet.step("jam_screw_stress", "sigma_гв.max", core * jam / force, "МПа", text)
        limit = given.allowable_peak_stress
        strains.append(Strain(f"Стрижень гвинта{PEAK_RULE}", stress, limit, unseen=True))
    return strains
