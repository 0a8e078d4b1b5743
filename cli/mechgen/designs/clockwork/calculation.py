"""The sections of the calculation that both clockworks have, from the load to the key."""

from mechgen.designs.clockwork.barrel import Barrel, write_barrel
from mechgen.designs.clockwork.going_train import Demand, Motion, write_demand
from mechgen.designs.clockwork.inputs import ClockworkInputs
from mechgen.designs.clockwork.mainspring import Spring, write_mainspring
from mechgen.formula import Var
from mechgen.sheet import Sheet
from mechgen.values import value_class


@value_class
class Wound:
    """A train with the spring that drives it."""

    motion: Motion
    demand: Demand
    spring: Spring
    barrel: Barrel


def write_spring_drive(
    sheet: Sheet,
    given: ClockworkInputs,
    motion: Motion,
    turns: Var,
    load: Var,
    need: Var,
    raised_reserve: float = 0,
) -> Wound:
    """`need` is the least torque that keeps the regulator itself going."""
    with sheet.section("Потрібний момент пружини"):
        reserve = given.torque_reserve
        if raised_reserve:
            basis = "так, щоб надлишку моменту вистачило для швидкого розгону"
            reserve = sheet.choose("torque_reserve", "K_з", raised_reserve, "", reserve.text, basis)
        demand = write_demand(sheet, given, motion, load, need, reserve)
    with sheet.section("Заводна пружина"):
        modulus = given.of_steel("spring_modulus", "elastic_modulus")
        spring = write_mainspring(sheet, given, modulus, demand.required, turns)
    with sheet.section("Заводний барабан і ключ"):
        barrel = write_barrel(sheet, given, spring, given.min_shaft_diameter)
    return Wound(motion, demand, spring, barrel)
