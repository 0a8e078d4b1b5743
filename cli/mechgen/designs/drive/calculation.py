"""The sections of the calculation that every rotary drive has."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import field
from itertools import pairwise

from mechgen.catalog.motors import Motor
from mechgen.designs.drive import pace
from mechgen.designs.drive.inputs import DriveInputs, PaceInputs
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.drive.pool import MotorPool, write_origin
from mechgen.formula import PI, Expr, Var, total
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import design, steps
from mechgen.methods.transmissions.gears.assembly import Burden
from mechgen.methods.transmissions.gears.error_steps import TrainError, check_accuracy, write_errors
from mechgen.methods.transmissions.gears.plan import TrainPlan
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft, write_shafts
from mechgen.methods.transmissions.gears.stresses import PairStress, write_stresses
from mechgen.methods.transmissions.gears.teeth import Window, ratio_of
from mechgen.methods.transmissions.gears.torques import (
    Torques,
    write_shaft_table,
    write_torques_back,
)
from mechgen.sheet import NoDesignError, Sheet
from mechgen.units import roman
from mechgen.values import value_class

# Teeth are first sought this close to a period, and to a pinned ratio.
CLOSE = 0.001
USUAL_EFFICIENCY = 0.7


@value_class
class Plan:
    """A candidate. `option` is a choice of the mechanism's own, such as its screw and lever.

    `efficiency` is the train's as it is expected before the train is known. A regulator leaves the
    motor an `overload` of so many rated torques, if it is not 0.
    """

    motor: Motor
    option: object = None
    train: TrainPlan = field(default_factory=TrainPlan)
    regulated: bool = False
    protection: str = "none"
    efficiency: float = USUAL_EFFICIENCY
    overload: float = 0


@value_class
class Outlet:
    """A shaft that the task sets a speed for, the torque taken off it, and what else it bears."""

    speed: Var
    torque: Var | None
    burden: Burden = field(default_factory=Burden)


@value_class
class Demand:
    """What the train must give, the fastest outlet first.

    The speeds are the least that serve, unless they are `centred` in their tolerance. With
    `between_shafts` the ratios between the outlets must be exact.
    """

    outlets: Sequence[Outlet]
    centred: bool = False
    overhung: bool = False
    between_shafts: bool = False


@value_class
class Driven:
    """A motor with its train, as far as the torques. The ratio suits `design_speed`."""

    plan: Plan
    line: MotorLine
    gears: steps.Gears
    loaded_shafts: Sequence[int]
    torques: Torques
    efficiency: Var
    design_speed: Var

    @property
    def held(self) -> Var | None:
        """A regulator's speed."""
        return self.design_speed if self.plan.regulated else None


@value_class
class Built:
    """The same with its teeth and shafts checked."""

    pairs: Sequence[PairStress]
    shafts: Sequence[WrittenShaft]


def write_power(sheet: Sheet, demand: Demand) -> Var:
    terms = (one.torque * one.speed for one in demand.outlets if one.torque)
    return sheet.step("load_power", "P_н", 2 * PI * total(terms), "Вт", "Потужність навантаження")


def write_train(
    sheet: Sheet,
    given: DriveInputs,
    plan: Plan,
    line: MotorLine,
    demand: Demand,
    power: Var,
) -> Driven:
    """From the ratio to the wheels' sizes."""
    with sheet.section("Кінематичний розрахунок"):
        speed = _write_design_speed(sheet, given, plan, line, demand, power)
        layout = _layout(given, plan.train, demand, speed.value)
        torques = tuple(one.torque.to("Н·мм") if one.torque else 0 for one in demand.outlets)
        assembly = plan.train.assemble(
            given,
            layout,
            design.Loading(torques, bearings=given.bearings),
            speed.value if plan.regulated else line.no_load_speed.value,
            [one.burden for one in demand.outlets],
            overhung=demand.overhung,
        )
        written = steps.put_train(sheet, given, assembly)
        loaded = [end + 1 for end in layout.ends]
        ratios = _write_ratios(sheet, given, written, speed, demand, loaded)
    loads = {n: one.torque for n, one in zip(loaded, demand.outlets, strict=True) if one.torque}
    with sheet.aside() as sizes, sheet.section("Розміри зубчастих коліс"):
        gears = steps.write_geometry(sheet, written, ratios)
    with sheet.section("Моменти на валах і модулі коліс"):
        steps.write_modules(sheet, given, written, loads[loaded[-1]], plan.train.reasons)
        moments = write_torques_back(sheet, given, gears, loads, given.bearings)
        steps.write_pairs(sheet, given, written, moments, plan.train.reasons)
        efficiency = _write_efficiency(sheet, ratios, moments.shafts, loads)
    for block in sizes:
        sheet.add(block)
    return Driven(plan, line, gears, loaded, moments, efficiency, speed)


def _write_design_speed(
    sheet: Sheet, given: DriveInputs, plan: Plan, line: MotorLine, demand: Demand, power: Var
) -> Var:
    """The motor's speed that the ratio is chosen for."""
    if not isinstance(given, PaceInputs):
        sheet.text(
            "Передатне відношення визначаємо за номінальною частотою обертання: недовантажений "
            "двигун обертається швидше, тож швидкість виходу буде не меншою за потрібну."
        )
        return line.rated_speed
    if not plan.regulated:
        return pace.write_expected_speed(
            sheet, line, power, plan.efficiency, first=plan.efficiency == USUAL_EFFICIENCY
        )
    pinned = given.ratio.value if given.ratio else None
    if given.teeth:
        pinned = ratio_of([[int(z) for z in stage] for stage in given.teeth])
    wanted = pinned and pinned * demand.outlets[-1].speed.value
    return pace.write_set_speed(sheet, given, line, wanted, plan.overload)


def _layout(given: DriveInputs, plan: TrainPlan, demand: Demand, motor: float) -> design.Layout:
    speeds, steady = [one.speed.value for one in demand.outlets], isinstance(given, PaceInputs)

    def within(tolerance: float) -> design.Layout:
        first, share = motor / speeds[0], (1 + tolerance) ** (1 / len(speeds)) - 1
        later = [
            Window.around(faster / slower, 0 if demand.between_shafts else share)
            for faster, slower in pairwise(speeds)
        ]
        if given.ratio:
            first, share = given.ratio.value * speeds[-1] / speeds[0], min(share, CLOSE)
        window = Window.around(first, share) if demand.centred else Window.up_to(first, share)
        return plan.lay_out(given, [window, *later])

    tolerance = given.speed_tolerance.value
    if given.ratio or steady:
        with suppress(NoDesignError):
            return within(0 if given.ratio else min(tolerance, CLOSE))
    return within(tolerance)


def _write_ratios(
    sheet: Sheet,
    given: DriveInputs,
    written: steps.Written,
    before: Var,
    demand: Demand,
    loaded: Sequence[int],
) -> train.Ratios:
    outlets = demand.outlets
    for part, (outlet, ends) in enumerate(zip(outlets, pairwise([1, *loaded]), strict=True)):
        text = "Потрібне передатне відношення"
        if len(outlets) > 1:
            text += f" між валами {roman(ends[0])} і {roman(ends[1])}"
        name, letter = (f"required_ratio{part}", "i'_0") if part else ("required_ratio", "i_0")
        # A regulator's speed follows from a pinned ratio, and would only give it back.
        with sheet.hidden(bool(given.ratio and not part and "set_speed" in sheet)):
            wanted = sheet.step(name, letter, before / outlet.speed, "", text)
        if given.ratio and not part:
            wanted = _write_pinned_ratio(sheet, given.ratio, outlets)
        steps.write_split(sheet, given, written.gearing, wanted, part)
        before = outlet.speed
    return steps.write_teeth(sheet, given, written, wanted)


def _write_pinned_ratio(sheet: Sheet, ratio: Var, outlets: Sequence[Outlet]) -> Var:
    """The first part's share of it."""
    sheet.state("Передатне відношення редуктора задано: {i}.", i=ratio)
    if len(outlets) == 1:
        return ratio
    formula = ratio * outlets[-1].speed / outlets[0].speed
    text = "Його частка, що припадає на швидкохідні ступені"
    return sheet.step("first_ratio", "i_шв", formula, "", text)


def _write_efficiency(
    sheet: Sheet, ratios: train.Ratios, shafts: Sequence[Var], loads: Mapping[int, Var]
) -> Var:
    first, last = shafts[0], shafts[-1]
    if len(loads) == 1:
        formula = last / (first * ratios.whole)
    else:
        formula = total(load / ratios.between(1, shaft) for shaft, load in loads.items()) / first
    return sheet.step("efficiency", "eta", formula, "", "ККД редуктора")


def check_motor(sheet: Sheet, given: DriveInputs, pool: MotorPool, driven: Driven) -> None:
    line = driven.line
    sheet.publish("motor_torque", line.rated_torque)
    formula, text = given.reserve * driven.torques.shafts[0], "Потрібний момент двигуна"
    needed = sheet.step("required_torque", "M_потр", formula, "Н·мм", text)
    advice = "Потрібен потужніший двигун."
    sheet.check(
        "motor_torque", needed <= line.rated_torque, "Умова достатнього моменту двигуна", advice
    )
    # Only a reader who must find a motor of another series needs it.
    with sheet.hidden(not pool.missing):
        formula, text = 2 * PI * needed * driven.design_speed, "Потрібна потужність двигуна"
        power = sheet.step("required_power", "P_потр", formula, "Вт", text)
    write_origin(sheet, pool, line.motor, power)


def write_speeds(sheet: Sheet, driven: Driven, working: Var) -> list[Var]:
    """Every shaft's speed at the working point, the motor's first, and their table."""
    ratios = driven.gears.ratios
    speeds = train.write_speeds(sheet, working, ratios.pairs)
    for shaft in driven.loaded_shafts:
        formula, text = working / ratios.between(1, shaft), f"Частота обертання вала {roman(shaft)}"
        speeds[shaft - 1] = sheet.step(f"speed{shaft}", f"n_{roman(shaft)}", formula, "об/хв", text)
    sheet.publish("output_speed", speeds[-1])
    write_shaft_table(sheet, speeds, driven.torques)
    return speeds


def write_teeth_strength(sheet: Sheet, given: DriveInputs, driven: Driven) -> list[PairStress]:
    with sheet.section("Міцність зубців"):
        return write_stresses(sheet, given, driven.gears, driven.torques.shafts)


def write_supports(
    sheet: Sheet,
    given: DriveInputs,
    driven: Driven,
    speeds: Sequence[Var],
    pairs: Sequence[PairStress],
    burdens: Mapping[int, Expr],
    axial: Var | None = None,
) -> Built:
    with sheet.section("Вали та опори"):
        shafts = write_shafts(sheet, given, driven.gears.assembly, speeds, pairs, burdens, axial)
    return Built(pairs, shafts)


def write_accuracy(
    sheet: Sheet, given: DriveInputs, driven: Driven, first: int = 1
) -> TrainError | None:
    """The error of the pairs from number `first` on, against the task's accuracy."""
    limit = given.accuracy.value if given.accuracy else math.inf
    error = write_errors(sheet, given, driven.gears, first, limit)
    check_accuracy(sheet, error.probable if error else None, given.accuracy)
    return error
