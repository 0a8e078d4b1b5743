"""A spur train on plain numbers: teeth, modules and torques, around whatever is pinned.

Lengths are in millimetres and torques in Н·мм.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from mechgen.formula import Num, Var, pi_of
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.needs import Need
from mechgen.methods.transmissions.gears.peak import strength_once
from mechgen.methods.transmissions.gears.strength import (
    FINE_MODULE,
    LARGEST_SOFT_MODULE,
    Strength,
    strengths,
)
from mechgen.methods.transmissions.gears.teeth import (
    MOST_STAGES,
    STEEPEST_PAIR,
    Teeth,
    Window,
    find_teeth,
    ratio_of,
    stage_count,
)
from mechgen.methods.transmissions.spur_pair import PROFILE_ANGLE
from mechgen.sheet import BadValueError, NoDesignError
from mechgen.units import format_number
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class

BEARING_EFFICIENCY = {"rolling": 0.99, "plain": 0.96}
# Of a train that is worked out from its input torque.
MESH_EFFICIENCY = 0.96
COS_PROFILE = math.cos(math.radians(PROFILE_ANGLE))


def light_load_factor(newtons: Num) -> Num:
    return (newtons + 3) / (newtons + 0.2)


def mesh_efficiency(factor: Num, friction: Num, z1: Num, z2: Num) -> Num:
    return 1 - factor * friction * pi_of(friction) * (1 / z1 + 1 / z2)


def disc_inertia(density: Num, width: Num, diameter: Num) -> Num:
    return pi_of(density) * density * width * diameter**4 / 32


@value_class
class Pair:
    """A sized spur pair.

    `torque` is the driven wheel's. An `idle` driver is the pair before's driven wheel.
    """

    z1: int
    z2: int
    module: float
    width: float
    torque: float
    idle: bool = False

    @property
    def ratio(self) -> float:
        return self.z2 / self.z1

    @property
    def distance(self) -> float:
        return self.module * (self.z1 + self.z2) / 2

    @property
    def force(self) -> float:
        """The normal force between the teeth."""
        return 2 * self.torque / (self.module * self.z2 * COS_PROFILE)

    def tip_radius(self, teeth: int) -> float:
        return self.module * (teeth + 2) / 2


@value_class
class Layout:
    """The teeth of each part of a train; every part ends on a shaft with a load of its own."""

    parts: tuple[Teeth, ...]
    criterion: str = "size"
    spread: bool = False  # its pinions have more teeth than usual, to make room
    needs: tuple[Need, ...] = ()  # of that room
    for_accuracy: bool = False  # they have more teeth to lessen the error

    @property
    def teeth(self) -> Teeth:
        return tuple(stage for part in self.parts for stage in part)

    @property
    def ends(self) -> list[int]:
        """How many pairs lie between the motor and the end of each part."""
        return list(accumulate(sum(len(stage) - 1 for stage in part) for part in self.parts))


@value_class
class Gearing:
    """A train's sized pairs, and the strength that they were sized for."""

    layout: Layout
    pairs: tuple[Pair, ...]
    strength: Strength
    input_torque: float

    @property
    def ratio(self) -> float:
        return ratio_of(self.layout.teeth)

    @property
    def slowdowns(self) -> list[float]:
        """The ratio from the motor to each shaft, its own included."""
        return list(accumulate((p.ratio for p in self.pairs), lambda a, b: a * b, initial=1.0))

    @property
    def usage(self) -> float:
        return max(self.strength.usage(p.module, p.z1, p.z2, p.torque) for p in self.pairs)

    @property
    def strong(self) -> bool:
        return self.usage <= 1

    @property
    def fine(self) -> bool:
        return all(pair.module < FINE_MODULE for pair in self.pairs)

    def inertia(self, density: float) -> float:
        """Of the wheels as solid discs, reduced to the motor; in SI."""
        return sum(
            disc_inertia(density, pair.width / MM_PER_M, pair.module * z / MM_PER_M) / slowdown**2
            for pair, ends in zip(self.pairs, pairwise(self.slowdowns), strict=True)
            for z, slowdown in list(zip((pair.z1, pair.z2), ends, strict=True))[pair.idle :]
        )


def refuse_contradictions(given: GearInputs) -> None:
    for name in ("stages", "pinion_teeth", "criterion"):
        if given.teeth and name in given.typed:
            raise BadValueError("кількості зубців teeth уже задано; приберіть цей ключ.", name)
    for name, rival in (
        ("mesh_friction", "mesh_efficiency"),
        ("min_module", "module"),
        ("bearing_efficiency", "bearing_torque"),
    ):
        if {name, rival} <= given.typed:
            raise BadValueError(f"задайте одне з двох: {name} або {rival}.", name)
    stages = len(given.teeth) if given.teeth else given.stages and int(given.stages)
    if isinstance(given.module, tuple) and stages not in (None, len(given.module)):
        raise BadValueError(f"потрібно по одному модулю на ступінь, а їх {stages}.", "module")


def pinned_stages(given: GearInputs) -> int | None:
    if given.stages:
        return int(given.stages)
    return len(given.module) if isinstance(given.module, tuple) else None


def lay_out(
    given: GearInputs,
    windows: Sequence[Window],
    criterion: str = "size",
    extra: int = 0,
    pinion: int | None = None,
) -> Layout:
    """Teeth for each window in turn; `extra` stages go to the first. Pinned teeth are kept.

    `pinion` is the teeth of every pinion, unless the user has pinned them.
    """
    if given.teeth:
        return _pinned_layout(tuple(tuple(map(int, stage)) for stage in given.teeth), windows)
    if any(window.high < 1 for window in windows):
        raise NoDesignError("вихідний вал мав би обертатися швидше за вхідний")
    # Between two loaded shafts the fewest stages make the least error.
    counts = [
        stage_count(max(w.aim, 1), "error" if k else criterion) for k, w in enumerate(windows)
    ]
    wanted = pinned_stages(given)
    if wanted is not None and wanted < len(windows):
        raise BadValueError(f"потрібно щонайменше {len(windows)} ступені.", "stages")
    room = wanted or min(sum(counts) + extra, MOST_STAGES)
    counts[0] += max(room - sum(counts), 0)
    while sum(counts) > room:
        spare = [k for k, count in enumerate(counts) if count > 1]
        counts[min(spare, key=lambda k: math.log(windows[k].aim) / (counts[k] - 1))] -= 1
    pinion = int(given.pinion_teeth) if given.pinion_teeth else pinion
    parts: list[Teeth] = []
    for window, stages in zip(windows, counts, strict=True):
        # Shafts that both carry a scale or cams must not drift apart.
        exact = parts and find_teeth(Window.around(window.aim, 0), stages, criterion, pinion)
        teeth = exact or find_teeth(window, stages, criterion, pinion)
        if teeth is None:
            raise NoDesignError(_no_teeth(window, stages, criterion, pinion))
        parts.append(teeth)
    return Layout(tuple(parts), criterion)


def _no_teeth(window: Window, stages: int, criterion: str, pinion: int | None) -> str:
    head = f"передатного відношення {format_number(window.aim, 6)} не досягнуто"
    for share in (1e-5, 1e-4, 1e-3, 1e-2, 0.1):
        if near := find_teeth(Window.around(window.aim, share), stages, criterion, pinion):
            return f"{head} із заданою точністю: найближче — {format_number(ratio_of(near), 7)}"
    most = format_number(STEEPEST_PAIR**stages)
    return f"{head}: за кількості ступенів {stages} воно не перевищує {most}"


def _pinned_layout(teeth: Teeth, windows: Sequence[Window]) -> Layout:
    if len(teeth) < len(windows):
        raise BadValueError(f"потрібно щонайменше {len(windows)} ступені.", "teeth")
    parts = []
    for after, window in zip(range(len(windows) - 1, 0, -1), windows, strict=False):
        cuts = range(1, len(teeth) - after + 1)
        cut = min((abs(math.log(ratio_of(teeth[:k]) / window.aim)), k) for k in cuts)[1]
        parts.append(teeth[:cut])
        teeth = teeth[cut:]
    return Layout((*parts, teeth))


@value_class
class Loading:
    """The torque taken off the end of each part; or else the one put into the train.

    `peak` is what the last wheel must survive once, with its output blocked.
    """

    loads: tuple[float, ...] = ()
    input_torque: float = 0
    bearings: str = "rolling"
    peak: float = 0


def size_train(
    given: GearInputs, layout: Layout, loading: Loading, floors: Sequence[float] = ()
) -> Gearing:
    """In the cheaper material if its teeth are strong at a fine module, or at the pinned one.

    `floors` is the least module of each pair. The result may be not `strong`.
    """
    for strength in strengths(given):
        gearing = _sized(given, layout, loading, strength, floors)
        if gearing.strong and (gearing.fine or given.module):
            break
    return gearing


def _sized(
    given: GearInputs, layout: Layout, loading: Loading, strength: Strength, floors: Sequence[float]
) -> Gearing:
    meshes = [
        (number, Pair(z1, z2, 0, 0, 0, idle=k > 0))
        for number, stage in enumerate(layout.teeth)
        for k, (z1, z2) in enumerate(pairwise(stage))
    ]
    taken = dict(zip(layout.ends, loading.loads, strict=False))
    passed = _forward_torques(given, [pair for _, pair in meshes], loading.input_torque)
    drag = given.bearing_torque.to("Н·мм") if given.bearing_torque else 0
    chosen = [given.min_module.to("мм")] * len(layout.teeth)
    # An idler shares its module with both neighbours, so its stage takes a second pass.
    for _ in range(1 + any(pair.idle for _, pair in meshes)):
        pairs: list[Pair] = []
        torque = 0.0
        for k, (stage, pair) in reversed(list(enumerate(meshes))):
            torque = passed[k] if passed else torque + taken.get(k + 1, 0)
            floor = max(chosen[stage], floors[k] if floors else 0)
            blocked = loading.peak / math.prod(later.ratio for later in pairs)
            if blocked:
                once = strength_once(given, strength).least_module(pair.z1, pair.z2, blocked, floor)
                floor = once or max(LARGEST_SOFT_MODULE, floor)
            module = chosen[stage] = (
                _pinned_module(given, stage)
                or strength.least_module(pair.z1, pair.z2, torque, floor)
                or max(LARGEST_SOFT_MODULE, floor)
            )
            pair = replace(pair, module=module, width=strength.width_at(module), torque=torque)
            pairs.insert(0, pair)
            if not passed:
                torque = (torque + drag) / (pair.ratio * _efficiency(given, pair, loading.bearings))
    return Gearing(layout, tuple(pairs), strength, loading.input_torque or torque)


def too_weak(gearing: Gearing) -> str:
    """Why a train is not `strong`. Stresses grow no faster than the torque."""
    module = format_number(max(pair.module for pair in gearing.pairs))
    share = format_number(100 / gearing.usage**2, 2)
    return f"зубці з модулем {module} мм неміцні: вони надійно несуть {share} % навантаження"


def _pinned_module(given: GearInputs, stage: int) -> float | None:
    module: Var | None = given.module[stage] if isinstance(given.module, tuple) else given.module
    return None if module is None else round(module.to("мм"), 9)


def _forward_torques(given: GearInputs, pairs: list[Pair], torque: float) -> list[float]:
    if not torque:
        return []
    efficiency = given.mesh_efficiency.value if given.mesh_efficiency else MESH_EFFICIENCY
    drag = given.bearing_torque.to("Н·мм") if given.bearing_torque else 0
    torques = [(torque := torque * pair.ratio * efficiency - drag) for pair in pairs]
    if min(torques) <= 0:
        raise BadValueError("тертя в опорах забирає весь момент.", "bearing_torque")
    return torques


def _efficiency(given: GearInputs, pair: Pair, bearings: str) -> float:
    supports = 1.0 if given.bearing_torque else BEARING_EFFICIENCY[bearings]
    supports = given.bearing_efficiency.value if given.bearing_efficiency else supports
    if given.mesh_efficiency:
        return given.mesh_efficiency.value * supports
    factor = light_load_factor(pair.force)
    mesh = mesh_efficiency(factor, given.mesh_friction.value, float(pair.z1), float(pair.z2))
    if mesh < 0.05:
        raise BadValueError(
            "за такого тертя й малого навантаження формула ККД пари непридатна; задайте "
            "mesh_efficiency.",
            "mesh_friction",
        )
    return mesh * supports
