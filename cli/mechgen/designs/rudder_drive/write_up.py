"""The calculation of a rudder drive."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from mechgen.body.reducer.build import Reducer
from mechgen.designs.drive import dynamics, overload, pace
from mechgen.designs.drive.blocked import TITLE, write_blocked
from mechgen.designs.drive.body import place_drive, write_body
from mechgen.designs.drive.calculation import (
    Demand,
    Driven,
    Outlet,
    Plan,
    write_accuracy,
    write_speeds,
    write_supports,
    write_teeth_strength,
)
from mechgen.designs.drive.chapters import Outcome
from mechgen.designs.drive.line import show_line
from mechgen.designs.drive.motor_choice import write_drive
from mechgen.designs.drive.pool import MotorPool
from mechgen.designs.drive.protection import write_limit
from mechgen.designs.rudder_drive import fit, lever, sector, sensor
from mechgen.designs.rudder_drive.beyond import Beyond
from mechgen.designs.rudder_drive.task import STOP_MARGIN, Given
from mechgen.formula import PI, Var, number
from mechgen.methods.transmissions.construction.joints import seat_on
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.methods.transmissions.gears.error_steps import TrainError
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.search import Choice
from mechgen.sheet import Sheet
from mechgen.values import value_class

_NEGLIGIBLE = 1.01
_STOPS = "Упори й передача до датчика кута"


@value_class
class Load:
    """On the rudder's shaft: in steady motion, and while it speeds up."""

    static: Var
    peak: Var


def write_load(sheet: Sheet, given: Given) -> Load:
    formula = given.rudder_angle + number(STOP_MARGIN, "°")
    lead = (
        f"Щоб похибка не доводила до удару, упори ставимо на {STOP_MARGIN}° далі за крайні "
        "положення. Кут від нейтралі до упора"
    )
    stop = sheet.step("stop_angle", "phi_уп", formula, "°", "Кут від нейтралі до упора", lead)
    gain = sensor.write_ratio(sheet, given, stop)
    formula = given.load_torque + gain * given.sensor_torque
    static = sheet.step("static_torque", "M_с", formula, "Н·м", "Момент опору руля й датчика")
    formula = static + given.load_inertia * given.max_speed / given.run_up_time
    text = "Момент на валу руля під час розгону"
    peak = sheet.step("peak_torque", "M_н", formula, "Н·м", text)
    if peak.value < _NEGLIGIBLE * static.value:
        sheet.text("Отже, інерція руля моменту майже не збільшує.")
    return Load(static, peak)


def _write_output(
    sheet: Sheet, given: Given, option: object
) -> tuple[Load, lever.Lever | None, Demand]:
    with sheet.section("Навантаження привода"):
        load = write_load(sheet, given)
        if not isinstance(option, lever.Linkage):
            formula, text = given.max_speed / (2 * PI), "Потрібна частота обертання вала руля"
            speed = sheet.step("required_speed", "n_0", formula, "об/хв", text)
            return load, None, Demand([Outlet(speed, load.peak)])
    with sheet.section("Гвинт і важіль"):
        link = lever.write_linkage(sheet, given, load.peak, option)
    return load, link, Demand([link.outlet])


def write_demand(sheet: Sheet, given: Given, option: object) -> Demand:
    return _write_output(sheet, given, option)[-1]


def write_calculation(
    sheet: Sheet, given: Given, pool: MotorPool, plan: Plan, choice: Choice[Plan] | None = None
) -> Outcome:
    load, link, demand = _write_output(sheet, given, plan.option)
    driven = write_drive(sheet, given, pool, plan, demand, choice)
    line = driven.line
    with sheet.section("Робоча точка двигуна й швидкість руля"):
        ratio, efficiency = _write_whole(sheet, driven, link)
        static = dynamics.write_static(sheet, load.static, ratio, efficiency)
        working = pace.write_free_point(sheet, line, static)
        show_line(sheet, line, static, working)
        speeds = write_speeds(sheet, driven, working)
        _write_swing(sheet, given, link, speeds[-1])
    pairs = write_teeth_strength(sheet, given, driven)
    with sheet.section("Кінематична похибка і мертвий хід"):
        error = _write_error(sheet, given, driven, link)
    driven, last_free, write_joints = _place(sheet, given, driven, link, load.peak)
    gears = driven.gears
    with sheet.section("Розгін привода"):
        wheels = write_inertia(sheet, given, gears)
        rudder = given.load_inertia / (ratio**2 * efficiency)
        inertia = dynamics.write_reduced_inertia(sheet, line, wheels.whole, rudder)
        limit = _write_run_up(sheet, given, driven, static, inertia)
    built = write_supports(sheet, given, driven, speeds, pairs, {}, link.force if link else None)
    beyond = write_joints()
    with sheet.section(TITLE):
        spinning = overload.Spinning(line, gears, wheels, line.no_load_speed, limit)
        clutch = write_blocked(
            sheet, given, driven, built, spinning, last_free=last_free, beyond=beyond
        )
    return Outcome(driven, working, clutch, error, write_body(sheet, driven, "Привод рульовий"))


def _place(
    sheet: Sheet, given: Given, driven: Driven, link: lever.Lever | None, torque: Var
) -> tuple[Driven, int | None, Callable[[], Beyond]]:
    """Also gives the last shaft that may slip, and what writes the parts past the train at work.

    `torque` is the rudder's.
    """
    if link:
        output = lever.output_of(given, link, driven.gears)
        mechanism = Mechanism(build=output.build, burdens_at=output.burdens_at, key=output)
        driven, reducer = _write_housing(sheet, given, driven, mechanism, None)
        fork = output.head(reducer.task)
        seat = seat_on(sheet, reducer.task.last + 1, fork.link.seat)
        with sheet.section(_STOPS):
            _write_stops(sheet, "гайку")
            sensor.write_sensor(sheet, given, fork.feedback, reducer, seat)
        return driven, None, partial(lever.write_joints, sheet, given, link, fork, reducer, seat)
    # A sector that slipped on its shaft would run out of mesh.
    geared, last_free = sector.SectorOutput(given), driven.gears.last_shaft - 1
    driven, reducer = _write_housing(
        sheet, given, driven, Mechanism(build=geared.build, key=geared), last_free
    )
    head = geared.head(reducer.task)
    with sheet.section(_STOPS):
        _write_stops(sheet, "зубчастий сектор")
        sector.write_sector(sheet, head, driven.gears)
        seat = seat_on(sheet, reducer.task.last, head.hub.bore)
        sensor.write_sensor(sheet, given, head.feedback, reducer, seat)
    return driven, last_free, partial(sector.write_joints, sheet, given, head, reducer, torque)


def _write_housing(
    sheet: Sheet, given: Given, driven: Driven, mechanism: Mechanism, last_free: int | None
) -> tuple[Driven, Reducer]:
    mechanism = replace(mechanism, build=partial(fit.housed, given, mechanism.build))
    with sheet.section("Розміщення в корпусі"):
        driven = place_drive(sheet, given, driven, mechanism, last_free)
        reducer = driven.gears.assembly.reducer
        assert reducer
        fit.write_layout(sheet, given, reducer)
    return driven, reducer


def _write_whole(sheet: Sheet, driven: Driven, link: lever.Lever | None) -> tuple[Var, Var]:
    """The ratio and the efficiency from the motor to the rudder."""
    ratio = driven.gears.ratios.whole
    if link is None:
        sheet.publish("total_ratio", ratio)
        return ratio, driven.efficiency
    formula = 2 * PI * ratio * link.arm / link.screw.lead
    ratio = sheet.step(
        "total_ratio", "i_п", formula, "", "Передатне відношення від двигуна до руля"
    )
    formula = driven.efficiency * link.efficiency
    return ratio, sheet.step("total_efficiency", "eta_Sigma", formula, "", "ККД усього привода")


def _write_swing(sheet: Sheet, given: Given, link: lever.Lever | None, turning: Var) -> None:
    if link:
        speed = lever.write_speed(sheet, link, turning)
        path = 2 * link.travel / (turning * link.screw.lead)
    else:
        speed = sheet.step("output_speed", "omega", 2 * PI * turning, "рад/с", "Швидкість руля")
        path = 2 * given.rudder_angle.shown_in("рад") / speed
    sheet.check("speed", speed >= given.max_speed, "Умова достатньої швидкості перекладання руля")
    if link:
        lever.write_end_speed(sheet, given, speed)
    text = "Час перекладання між крайніми положеннями без урахування розгону"
    sheet.step("swing_time", "t_п", path, "с", text, text if link else f"{text} (кут — у радіанах)")


def _write_run_up(sheet: Sheet, given: Given, driven: Driven, static: Var, inertia: Var) -> Var:
    """Returns the most torque that the motor may give."""
    text = "Частота обертання двигуна за потрібної швидкості руля"
    formula = sheet["required_speed"] * driven.gears.ratios.whole
    speed = sheet.step("needed_speed", "n_потр", formula, "об/хв", text)
    omega = dynamics.write_angular_speed(sheet, speed)
    formula = dynamics.changing_torque(static, inertia, omega, given.run_up_time, reversal=False)
    text = "Момент двигуна під час розгону"
    torque = sheet.step("run_up_torque", "M_розг", formula, "Н·мм", text)
    limit = write_limit(sheet, driven.plan.protection, driven.line, torque)
    reduced = dynamics.Reduced(driven.line, static, inertia, limit)
    dynamics.write_change(sheet, reduced, torque, speed, given.run_up_time, reversal=False)
    return limit


def _write_stops(sheet: Sheet, part: str) -> None:
    sheet.text(
        "Якщо відмовить керування, упор зупинить {part}; цей удар розглядаємо далі як заклинювання "
        "виходу.",
        part=part,
    )


def _write_error(
    sheet: Sheet, given: Given, driven: Driven, link: lever.Lever | None
) -> TrainError | None:
    if link:
        return lever.write_rudder_error(sheet, given, driven.gears, link)
    error = write_accuracy(sheet, given, driven)
    if error:
        sheet.publish("rudder_error", error.probable)
    return error
