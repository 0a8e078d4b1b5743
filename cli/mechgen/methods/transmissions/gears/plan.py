"""How to build a train, and the changes to that which may cure a failed check."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import cast

from mechgen.catalog.sizes import modules
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.assembly import Assembly, Burden, TrainInputs, assemble
from mechgen.methods.transmissions.gears.needs import Need, Reasons
from mechgen.methods.transmissions.gears.strength import FINE_MODULE, LARGEST_FINE_MODULE
from mechgen.methods.transmissions.gears.teeth import USUAL_PINION, Window
from mechgen.sheet import Sheet
from mechgen.values import value_class

# The table of tolerances ends at this diameter, in millimetres.
LARGEST_WHEEL = 200
# The largest modules of the table's two bands; a finer band has closer tolerances.
FINEST_MODULES = (0.5, 0.8, LARGEST_FINE_MODULE)
LARGEST_PINION = 100
# A wheel's tolerances grow with it, so it must grow by this power of the error to be lost.
GROWTH = 1.25
# A lone pair that must grow by more gives way to two; no pinion gets more teeth for room.
MUCH_LARGER, MANY_TEETH = 1.7, 60
# A body asks for this many times the module where it cannot tell how much room is missing.
_LEAST_GROWTH = 1.01
# The checks that a body fails when its parts find no room.
BODY_CHECKS = ("layout", "buildable")
# Choices that the search makes by itself when they are left out, the likeliest culprits first.
TRAIN_PINS = (
    *("teeth", "stages", "pinion_teeth", "module", "face_width", "material", "criterion"),
    *("grade", "fit", "shaft_diameters", "shaft_span"),
)
TABLE_LIMIT = "Таблиця допусків охоплює модулі до 1 мм і колеса діаметром до 200 мм."


@value_class
class TrainPlan:
    """What the search may vary in a train.

    `floors` are least modules in millimetres, from the last pair back. `peak` is the torque, in
    Н·мм, that the last shaft must survive once. With `finest`, a module, the wheels are as
    large as the table of tolerances allows. `pinion` is a number of teeth that makes room, and
    `needs` say what lacked it.
    """

    criterion: str = "size"
    extra_stages: int = 0
    floors: tuple[float, ...] = ()
    peak: float = 0
    finest: float = 0
    for_accuracy: bool = False
    pinion: int = 0
    needs: tuple[Need, ...] = ()

    @property
    def reasons(self) -> Reasons:
        return Reasons(self.peak, self.for_accuracy, self.needs)

    def raised(self, from_last: int, module: float) -> "TrainPlan":
        """With the module of one pair at least this; the last pair is 0."""
        floors = [*self.floors, *[0.0] * (from_last + 1 - len(self.floors))]
        floors[from_last] = max(floors[from_last], module)
        return replace(self, floors=tuple(floors))

    def lay_out(self, given: TrainInputs, windows: Sequence[Window]) -> design.Layout:
        if self.pinion and not self.finest:
            layout = design.lay_out(given, windows, self.criterion, self.extra_stages, self.pinion)
            return replace(layout, spread=True, needs=self.needs)
        layout = design.lay_out(given, windows, self.criterion, self.extra_stages)
        pinion = LARGEST_PINION + 1
        while self.finest:
            steepest = max(stage[-1] / stage[0] for stage in layout.teeth)
            fitting = math.floor(LARGEST_WHEEL / (self.finest * steepest) + 1e-9)
            if fitting >= pinion and pinion <= LARGEST_PINION:
                break
            pinion = min(fitting, LARGEST_PINION)
            layout = design.lay_out(given, windows, self.criterion, self.extra_stages, pinion)
        return replace(layout, for_accuracy=True) if self.finest else layout

    def assemble(
        self,
        given: TrainInputs,
        layout: design.Layout,
        loading: design.Loading,
        speed: float,
        burdens: Sequence[Burden] = (),
        *,
        overhung: bool = False,
    ) -> Assembly:
        wheels = [wheel for stage in layout.teeth for wheel in stage[1:]]
        floors = [*self.floors, *[0.0] * len(wheels)][len(wheels) - 1 :: -1]
        if self.for_accuracy:
            floors = [min(m, _largest_module(z)) for m, z in zip(floors, wheels, strict=True)]
        loading = replace(loading, peak=self.peak)
        return assemble(
            given, layout, loading, speed, burdens, overhung=overhung, least_modules=floors
        )


def roomier(given: TrainInputs, plan: TrainPlan, draft: Sheet | None) -> list[TrainPlan]:
    """After a body that could not be built: larger modules, more teeth, or one more stage."""
    staged = list(more_stages(given, replace(plan, pinion=0)))
    if draft is None or "roomy_modules" not in draft:
        return staged
    wanted = cast("list[tuple[float, float]]", draft.fact("roomy_modules"))
    larger = plan = replace(plan, needs=(*plan.needs, *_needs(draft, wanted)))
    for from_last, (module, least) in enumerate(reversed(wanted)):
        if least > module:
            larger = larger.raised(from_last, least)
    ways = [] if given.module else [larger]
    growth = max(least / module for module, least in wanted)
    finest = min(module for module, _ in wanted)
    # Teeth are added to all pairs alike, which suits only a short and lightly loaded train.
    if len(wanted) <= 2 and max(module for module, _ in wanted) < MUCH_LARGER * finest:
        spread = sum(least for _, least in wanted) / (len(wanted) * finest)
        # Where teeth alone cannot span the distance, they leave a share of it to the module.
        shared = [] if plan.pinion else more_teeth(given, plan, spread ** (2 / 3))
        ways[:0] = more_teeth(given, plan, spread) or shared
    elif given.module:
        ways[:0] = more_teeth(given, plan, growth)
    elif len(wanted) <= 2:
        # Coarser teeth have wider tolerances, so a larger module may lose the accuracy.
        ways += more_teeth(given, plan, growth)
    return staged + ways if growth > MUCH_LARGER and len(wanted) == 1 else ways + staged


def _needs(draft: Sheet, wanted: Sequence[tuple[float, float]]) -> Iterator[Need]:
    """`wanted` has each pair's module, and the one that would make room."""
    if "cramped_parts" not in draft:
        return
    teeth = cast("list[list[int]]", draft.fact("teeth"))
    for mesh, why in cast("dict[int, str]", draft.fact("cramped_parts")).items():
        module, least = wanted[mesh - 1]
        if least <= round(module * _LEAST_GROWTH, 3):
            yield Need(len(wanted) - mesh, len(wanted), least, why, tried=module)
            continue
        distance = least * sum(teeth[mesh - 1]) / 2 if "поруч" in why else 0
        yield Need(len(wanted) - mesh, len(wanted), least, why, distance)


def more_teeth(given: TrainInputs, plan: TrainPlan, times: float) -> list[TrainPlan]:
    teeth = math.ceil((plan.pinion or USUAL_PINION) * times)
    # Whoever pins both the module and the shafts is told that they do not suit each other.
    sizes = given.module and given.shaft_diameters
    pinned = given.teeth or given.pinion_teeth or plan.finest or sizes
    return [] if pinned or teeth > MANY_TEETH else [replace(plan, pinion=teeth)]


def _largest_module(teeth: int) -> float:
    """That keeps a wheel within the table of tolerances."""
    fine = (m for m in (*modules(), LARGEST_FINE_MODULE) if m < FINE_MODULE)
    return max((m for m in fine if m * teeth <= LARGEST_WHEEL), default=0)


def first_plan(given: TrainInputs, criterion: str = "size") -> TrainPlan:
    return TrainPlan("size" if given.teeth else given.criterion or criterion)


def other_splits(
    given: TrainInputs, plan: TrainPlan, criteria: Sequence[str]
) -> Iterator[TrainPlan]:
    if not (given.teeth or given.criterion):
        yield from (replace(plan, criterion=one) for one in criteria if one != plan.criterion)


def more_stages(given: TrainInputs, plan: TrainPlan, most: int = 2) -> Iterator[TrainPlan]:
    """More stages make smaller wheels, and reach more ratios."""
    if not (given.teeth or design.pinned_stages(given)) and plan.extra_stages < most:
        yield replace(plan, extra_stages=plan.extra_stages + 1)


def finer(given: TrainInputs, plan: TrainPlan, module: float, excess: float) -> list[TrainPlan]:
    """The next plans with less error. `module` is the last pair's, and `excess` the error over
    its limit. Fewer, steeper stages come first, then larger wheels, then the largest."""
    if plan.finest:
        return []
    if not (given.teeth or given.criterion) and plan.criterion != "error":
        return [replace(plan, criterion="error", extra_stages=0)]
    largest = LARGEST_FINE_MODULE
    if not given.module and not (plan.for_accuracy and plan.floors[0] >= largest):
        wanted = min(max(module * excess**GROWTH, module * 1.01), largest)
        plan = replace(plan, for_accuracy=True)
        return [plan.raised(0, wanted).raised(1, wanted / 2)]
    if not given.module and plan.floors[1] < largest:
        return [plan.raised(1, largest).raised(2, largest)]
    if given.teeth or given.pinion_teeth:
        return []
    sizes = [module] if given.module else FINEST_MODULES
    return [replace(plan, finest=size, floors=(size,) * 3) for size in sizes]
