"""A train on its shafts: the wheels and the shafts sized so that they suit each other."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import gt

from mechgen.body.plates import WEB
from mechgen.body.reducer.build import Reducer
from mechgen.body.reducer.spots import CLEARANCE as CLEARANCE
from mechgen.catalog.sizes import normal_size
from mechgen.methods.transmissions.gears.design import Gearing, Layout, Loading, size_train
from mechgen.methods.transmissions.gears.inputs import GearInputs, ShaftInputs
from mechgen.methods.transmissions.gears.needs import Need
from mechgen.methods.transmissions.gears.shafts import Blocked, Shaft, ShaftLoad, size_shaft
from mechgen.sheet import NoDesignError
from mechgen.units import format_number, roman
from mechgen.values import value_class

# Along a shaft, in millimetres: between two pairs' planes, and for the bearings.
WHEEL_GAP, BEARING_ROOM, SLEEVE = 2, 6, 20
_ROUNDS = 8


class TrainInputs(GearInputs, ShaftInputs):
    pass


@value_class
class Burden:
    """What a shaft carries besides its wheels: a force across it, over a length of its own.

    A `driven` burden's forces come from the shaft's own torque, so they grow with it in a jam.
    One with a `lever`, in millimetres, may take all of a jam's torque as one force on that arm.
    """

    force: float = 0
    length: float = 0
    axial: float = 0
    driven: bool = False
    lever: float = 0


@value_class
class Assembly:
    """The first shaft is the motor's own, so `shafts` start from the second.

    One that is placed in a body has its `reducer`, and with no motor an `input_shaft`.
    """

    gearing: Gearing
    shafts: tuple[Shaft, ...]
    reducer: Reducer | None = None
    input_shaft: Shaft | None = None

    def _bounds(self) -> Iterator[tuple[float, float, float]]:
        """The least modules of each pair but the first: its pinion must be as thick as its shaft,
        the wheel on that shaft must clear the next one, and so must their bearings."""
        for (before, pair), (own, after) in zip(
            pairwise(self.gearing.pairs), pairwise(self.shafts), strict=False
        ):
            wheel = before.tip_radius(before.z2) + after.body / 2 + CLEARANCE
            seats = (own.seat + after.seat) / 2 + WEB
            reach = (pair.z1 + pair.z2) / 2
            yield own.body / (pair.z1 - 2.5), 0 if pair.idle else wheel / reach, seats / reach

    @property
    def floors(self) -> list[float]:
        """Each pair's least module."""
        return [0.0, *map(max, self._bounds())]

    @property
    def needs(self) -> list[Need]:
        count, needs = len(self.gearing.pairs), list[Need]()
        gap = format_number(CLEARANCE)
        for k, modules in enumerate(self._bounds(), 2):
            before, pair = self.gearing.pairs[k - 2 : k]
            own, after = roman(k), roman(k + 1)
            radius = f"{format_number(before.module)}·({before.z2} + 2)/2"
            radius += f" = {format_number(before.tip_radius(before.z2))}"
            reaches = 0, *[(pair.z1 + pair.z2) / 2] * 2
            whys = (
                f"шестерня пари {k} у западинах була б тоншою за свій вал",
                f"колесо пари {k - 1} з радіусом вершин {radius} мм не мало б зазору {gap} мм "
                f"з валом {after} радіусом {format_number(self.shafts[k - 1].body / 2)} мм "
                "(за креслеником, під маточиною)",
                f"не вміщуються поруч опори валів {own} і {after}",
            )
            needs += (
                Need(count - k, count, module, why, module * reach)
                for module, why, reach in zip(modules, whys, reaches, strict=True)
            )
        return needs

    @property
    def cramped(self) -> bool:
        return any(p.module < m for p, m in zip(self.gearing.pairs, self.floors, strict=False))


def _blocked(gearing: Gearing, k: int, burden: Burden, peak: float) -> Blocked:
    """Of the shaft that pair `k` drives, when `peak` acts on the last one."""
    if not peak:
        return Blocked()
    torques = [peak * slowdown / gearing.ratio for slowdown in gearing.slowdowns[k : k + 2]]
    pairs = gearing.pairs[k - 1 : k + 1]
    meshing = sum(p.force * torque / p.torque for p, torque in zip(pairs, torques, strict=True))
    times = torques[0] / pairs[0].torque if burden.driven else 1
    across = max(burden.force * times, torques[0] / burden.lever if burden.lever else 0)
    return Blocked(meshing + across, torques[0], burden.axial * times)


def assemble(
    given: TrainInputs,
    layout: Layout,
    loading: Loading,
    speed: float,
    burdens: Sequence[Burden] = (),
    *,
    overhung: bool = False,
    least_modules: Sequence[float] = (),
) -> Assembly:
    """`speed` is the input's, in turns a second; `burdens` are on the last shaft of each part."""
    carried = dict(zip(layout.ends, burdens, strict=False))
    diameters = [diameter.to("мм") for diameter in given.shaft_diameters or ()]
    if len(diameters) > layout.ends[-1]:
        raise NoDesignError("у shaft_diameters більше діаметрів, ніж валів у редукторі")
    pinned = dict(enumerate(diameters, layout.ends[-1] - len(diameters) + 1))

    def on_shafts(gearing: Gearing) -> Assembly:
        pairs, shafts = gearing.pairs, []
        stack = sum(pair.width + WHEEL_GAP for pair in pairs if not pair.idle) + BEARING_ROOM
        for k, pair in enumerate(pairs, 1):
            burden = carried.get(k, Burden())
            span = (SLEEVE if overhung else stack) + burden.length
            load = ShaftLoad(
                k + 1,
                sum(one.force for one in pairs[k - 1 : k + 1]) + burden.force,
                0 if k < len(pairs) and pairs[k].idle else pair.torque,
                speed / gearing.slowdowns[k],
                given.shaft_span.to("мм") if given.shaft_span else normal_size(span).millimetres,
                overhung,
                burden.axial,
                _blocked(gearing, k, burden, loading.peak),
            )
            shafts.append(size_shaft(given, load, pinned.get(k)))
        return Assembly(gearing, tuple(shafts))

    def raised(floors: Sequence[float], assembly: Assembly) -> list[float]:
        return list(map(max, assembly.floors, floors or assembly.floors))

    # A cramped pair gets a larger module, which lengthens the shafts a little.
    floors = list(least_modules)
    for _ in range(_ROUNDS):
        assembly = on_shafts(size_train(given, layout, loading, floors))
        if given.module or not assembly.cramped:
            break
        floors = raised(floors, assembly)
    # Larger wheels load their shafts less, and thinner shafts may leave room to take a step back.
    for _ in range(_ROUNDS):
        lower = raised(least_modules, assembly)
        if not any(map(gt, floors, lower)):
            break
        gearing = size_train(given, layout, loading, lower)
        if gearing.pairs == assembly.gearing.pairs or (smaller := on_shafts(gearing)).cramped:
            break
        assembly, floors = smaller, lower
    return assembly
