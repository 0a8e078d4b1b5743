"""A train placed in its body, with its shafts made thicker where their real loads demand it."""

import math
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from mechgen.body.clash import Fault
from mechgen.body.clutch import Clutch
from mechgen.body.materials import STEEL_40X, STEEL_45
from mechgen.body.reducer.build import CrampedError, Reducer, build_reducer
from mechgen.body.reducer.task import Axle, Mesh, MotorSizes, ReducerTask
from mechgen.body.supports import body_diameter
from mechgen.catalog.fasteners import screws
from mechgen.catalog.motor_estimates import frame_of
from mechgen.catalog.motors import MILLI, Motor
from mechgen.formula import Var
from mechgen.methods.transmissions.construction.real_shafts import on_its_supports, strong_enough
from mechgen.methods.transmissions.gears.assembly import Assembly, TrainInputs
from mechgen.methods.transmissions.gears.shafts import (
    PIN_ONCE,
    Shaft,
    ShaftLoad,
    supported,
)
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import BadValueError, Sheet
from mechgen.values import value_class

_ROUNDS, _REMEMBERED = 6, 24
# A body takes about as long as this many steps of calculation for each pair of wheels.
_STEPS_PER_PAIR = 350
# Where pinned sizes leave no room for the usual shafts, each is made as thin as its loads allow.
_THINNER_JOURNALS = (3, 2, 1)
_RECENT: dict[Hashable, Reducer] = {}
LAYOUT = "Умова розміщення деталей"
# By the train's material: the steel, and the hardness on its drawings.
STEELS = {
    "improved": (STEEL_45, "230...260 HB"),
    "hardened": (STEEL_40X, "Загартувати лише зубці: 48...52 HRC"),
}


def _nowhere(reducer: Reducer) -> Mapping[int, float]:
    return {}


@value_class
class Mechanism:
    """What a design adds to its train.

    `build` may change the task, and adds the design's own parts to the reducer. `burdens_at` gives
    the z at which each shaft's burden acts and its torque leaves; by default that is the middle of
    its room, its bay or its free end. `clutch` has the number of its shaft, and sizes it for the
    diameter of its seat. With no `motor` the reducer has an input shaft, turning at `speed`.
    A `key` says all that `build` depends on besides its task, so that a reducer is built only once.
    The parts of a `firm` one are pinned, so its shafts must give way to them.
    """

    motor: Motor | None = None
    build: Callable[[ReducerTask], Reducer] = build_reducer
    burdens_at: Callable[[Reducer], Mapping[int, float]] = _nowhere
    clutch: tuple[int, Callable[[float], Clutch]] | None = None
    speed: float = 0
    key: Hashable = None
    firm: bool = False
    regulated: bool = False


def place(sheet: Sheet, given: TrainInputs, gears: Gears, how: Mechanism | Assembly) -> Gears:
    """The same train on its real shafts. It prints nothing, unless the parts find no room.

    `how` may be what `placed` has already given.
    """
    assembly = placed(sheet, given, gears.assembly, how) if isinstance(how, Mechanism) else how
    assert assembly.reducer
    with sheet.hidden():
        check_faults(sheet, assembly, "layout", LAYOUT, assembly.reducer.shop.faults)
    if given.shaft_span:
        _check_span(sheet, given.shaft_span, assembly)
    return replace(gears, assembly=assembly)


def _check_span(sheet: Sheet, pinned: Var, assembly: Assembly) -> None:
    """A sleeve is a whole number of millimetres long, so its span may be a little longer."""
    assert assembly.reducer
    span = assembly.shafts[-1].load.span
    if assembly.reducer.claims.supports[assembly.reducer.task.last].kind == "sleeve":
        span = math.floor(span)
    text = "Відстань між опорами останнього вала, якої потребують його деталі"
    needed = sheet.computed("needed_span", "l_потр", span, "мм", text)
    advice = "Потрібна більша відстань між опорами."
    sheet.check("wheel_room", needed <= pinned, "Умова розміщення деталей між опорами", advice)


def check_faults(
    sheet: Sheet, assembly: Assembly, name: str, text: str, faults: list[Fault]
) -> None:
    """A failed check names the two parts, and tells the search which modules would mend it."""
    pairs, wanted = assembly.gearing.pairs, dict[int, float]()
    for fault in faults:
        if fault.mesh:
            module = pairs[fault.mesh - 1].module * max(fault.growth, 1.01)
            wanted[fault.mesh] = max(wanted.get(fault.mesh, 0), round(module, 3))
    advice = "Потрібні інші розміри коліс, валів або двигуна."
    if wanted:
        least = [(pair.module, wanted.get(k, pair.module)) for k, pair in enumerate(pairs, 1)]
        text_of = "Модуль кожної пари і той, за якого деталям вистачило б місця, мм"
        sheet.publish("roomy_modules", least, text_of)
        by_growth = sorted(faults, key=lambda fault: fault.growth)
        parts = {fault.mesh: fault.text for fault in by_growth if fault.mesh}
        sheet.publish("cramped_parts", parts, "Деталі, яким бракує місця")
        advice = "Потрібні більший модуль, більше зубців або проміжний вал."
    sheet.verify(name, not faults, f"{text} ({faults[0].text})" if faults else text, advice)


def placed(sheet: Sheet, given: TrainInputs, assembly: Assembly, mechanism: Mechanism) -> Assembly:
    """A hasty draft ends here if the parts plainly find no room."""
    sheet.begin_slow_work(_STEPS_PER_PAIR * len(assembly.gearing.pairs))
    shafts = list(assembly.shafts)
    if mechanism.motor is None:
        shafts.insert(0, _input_shaft(given, assembly, mechanism.speed))
    may_thin = (given.module or mechanism.firm) and "min_shaft_diameter" not in given.typed
    try:
        usual = _grown(
            given, assembly, mechanism, shafts, hasty=sheet.record.hasty and not may_thin
        )
    except CrampedError as error:
        check_faults(sheet, assembly, "layout", LAYOUT, error.faults)
        raise
    if may_thin and _is_cramped(usual, by_wheels=bool(given.module)):
        for least in _THINNER_JOURNALS:
            thin = [
                one if one.pinned else supported(given, one.load, least, 0, 0) for one in shafts
            ]
            with suppress(CrampedError):
                found = _grown(given, assembly, mechanism, thin, hasty=True)
                if not _is_cramped(found, by_wheels=bool(given.module)):
                    return found
    return usual


def _is_cramped(assembly: Assembly, *, by_wheels: bool) -> bool:
    assert assembly.reducer
    shop = assembly.reducer.shop
    return bool(by_wheels and shop.faults) or any(one.unreachable() for one in shop.shafts.values())


def _grown(
    given: TrainInputs,
    assembly: Assembly,
    mechanism: Mechanism,
    shafts: list[Shaft],
    *,
    hasty: bool,
) -> Assembly:
    """Built on these shafts, and again on thicker ones for as long as some are too weak."""
    for attempt in range(1, _ROUNDS + 1):
        reducer = _built(mechanism, replace(_task(given, assembly, shafts, mechanism), hasty=hasty))
        outlets = mechanism.burdens_at(reducer)
        shafts = [on_its_supports(shaft, assembly, reducer, outlets) for shaft in shafts]
        stronger = [strong_enough(given, shaft, assembly, reducer) for shaft in shafts]
        if stronger == shafts or attempt == _ROUNDS:
            break
        shafts = stronger
    # What was put off may draw out a shaft's ends.
    reducer.shop.catch_up()
    shafts = [on_its_supports(shaft, assembly, reducer, outlets) for shaft in shafts]
    first = shafts.pop(0) if mechanism.motor is None else None
    return replace(assembly, shafts=tuple(shafts), reducer=reducer, input_shaft=first)


def _built(mechanism: Mechanism, task: ReducerTask) -> Reducer:
    """The note asks again for the reducer that the winning draft has built."""
    if mechanism.key is None:
        return mechanism.build(task)
    key = mechanism.key, replace(task, hasty=False)
    if key not in _RECENT:
        if len(_RECENT) == _REMEMBERED:
            del _RECENT[next(iter(_RECENT))]
        _RECENT[key] = mechanism.build(task)
    return _RECENT[key]


@lru_cache(maxsize=32)
def motor_sizes(motor: Motor) -> MotorSizes:
    frame = frame_of(motor)
    threads = [one.diameter for one in screws()]
    if frame.mount_holes and round(frame.mount_thread / MILLI, 3) not in threads:
        listed = "; ".join(one.thread for one in screws())
        raise BadValueError(f"двигун можна закріпити лише гвинтами {listed}.", "motor")

    def size(metres: float) -> float:
        return round(metres / MILLI, 3)

    return MotorSizes(
        motor.name,
        size(frame.diameter),
        size(frame.length),
        frame.mass,
        size(frame.shaft_diameter),
        size(frame.shaft_length),
        size(frame.pilot_diameter),
        size(frame.pilot_length),
        frame.mount_holes,
        size(frame.mount_thread),
        size(frame.mount_depth),
        size(frame.mount_circle),
    )


def _input_shaft(given: TrainInputs, assembly: Assembly, speed: float) -> Shaft:
    """As thin as is allowed; the rounds of placing make it thicker if they must."""
    force, torque = assembly.gearing.pairs[0].force, assembly.gearing.input_torque
    load = ShaftLoad(1, force, torque, speed, assembly.shafts[0].load.span)
    return supported(given, load, given.min_shaft_diameter.to("мм"), force / 2, 0)


def _task(
    given: TrainInputs, assembly: Assembly, shafts: list[Shaft], mechanism: Mechanism
) -> ReducerTask:
    axles = []
    for shaft in shafts:
        load, clutch = shaft.load, None
        if mechanism.clutch and mechanism.clutch[0] == load.number:
            clutch = mechanism.clutch[1](body_diameter(shaft.diameter, shaft.bearing))
        jam = load.blocked.torque
        torque = max(load.torque, jam / PIN_ONCE)
        axles.append(Axle(shaft.diameter, shaft.bearing, torque, clutch=clutch, jam=jam))
    gearing = assembly.gearing
    material, hardness = STEELS[gearing.strength.material]
    if "density" in given.typed:
        material = replace(material, density=given.density.value)
    return ReducerTask(
        tuple(Mesh(p.z1, p.z2, p.module, p.width, p.idle) for p in gearing.pairs),
        tuple(axles),
        motor_sizes(mechanism.motor) if mechanism.motor else None,
        material,
        hardness,
        span=given.shaft_span.to("мм") if given.shaft_span else 0,
        fixed_wheels=bool(given.module and (given.teeth or given.pinion_teeth)),
        regulated=mechanism.regulated,
    )
