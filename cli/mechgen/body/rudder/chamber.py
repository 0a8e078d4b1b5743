"""A chamber before plate 2, closed by a front plate that holds the last shaft's second support."""

from collections.abc import Callable
from dataclasses import replace

from mechgen.body import standard
from mechgen.body.assembly import Fit
from mechgen.body.faces import Face, standing
from mechgen.body.materials import STEEL_45
from mechgen.body.plates import Plate
from mechgen.body.reducer.build import Reducer, build_reducer
from mechgen.body.reducer.flange import with_flange
from mechgen.body.reducer.frame import PillarSize
from mechgen.body.reducer.task import KeepOut, ReducerTask
from mechgen.body.regions import Region, overlap
from mechgen.body.shafts import Shaft
from mechgen.body.space import Point2, at
from mechgen.body.supports import Held, Link, body_diameter, hold_between, support_in
from mechgen.body.turned import Base, Bore, Step, turned
from mechgen.values import value_class

# The screws of a motor this wide would leave plate 1 no room for the supports.
_WIDE_MOTOR = 35
# A spigot ends this far below the front plate's face, so that its screw clamps the plate.
_SPIGOT_SHORT = 0.5


@value_class
class Chamber:
    """Heights in it count from `floor`, the front of plate 2. `front` is the outer face."""

    reducer: Reducer
    floor: Face
    front: Face
    length: float


def room(label: str, *circles: tuple[Point2, float]) -> tuple[KeepOut, ...]:
    """Circles, each with its radius, that the housing must enclose."""
    return tuple(
        KeepOut("chamber", round(2 * radius, 3), label, (round(x, 3), round(y, 3)))
        for (x, y), radius in circles
    )


def build_with_chamber(
    task: ReducerTask, over: Region, length_above: Callable[[float], float]
) -> Chamber:
    """`length_above` gives the length for the height of what stands out of plate 2 in `over`.

    The front plate then takes the name "plate2" in the shop, as the one that mounts the drive.
    """
    made: list[Chamber] = []

    def hold(reducer: Reducer, shaft: Shaft) -> Held:
        shop, axle = reducer.shop, task.axles[-1]
        floor = Face(shop.plates["plate2"], 1)
        under = (high for place, high in standing(shop, shaft, floor) if overlap(place, over, 0))
        length = length_above(max([reducer.frame.pillar.head, *under]))
        thickness = front_thickness(reducer.claims.thickness)
        place = at(*reducer.frame.centre, floor.z(length + thickness), "-z")
        plate = Plate("plate4", "Плата передня", place, floor.plate.size, thickness)
        made.append(Chamber(reducer, floor, Face(plate, 1), length))

        floor.plate.name, floor.plate.thickness_fit = "Плата середня", "js10"
        passage = body_diameter(axle.diameter, axle.bearing) + 3
        floor.plate.drill(shaft.centre, passage, f"отвір під {shaft.label}")
        sizes = {
            "Стояк": reducer.stack.height,
            "Плата середня": floor.plate.thickness,
            "Відстань до передньої плати": length,
        }
        spacing = tuple(Link(name, size, True, "js10") for name, size in sizes.items())
        support = support_in(reducer.claims.thickness, axle.diameter, axle.bearing)
        supports = reducer.claims.supports | {shaft.number: support}
        reducer.claims = replace(reducer.claims, supports=supports)
        plates = shop.plates["plate1"], plate
        return hold_between(shop, shaft, support, plates, (0.0, floor.z(length)), spacing)

    if task.motor and task.motor.diameter >= _WIDE_MOTOR:
        task = with_flange(task)
    shop = build_reducer(replace(task, round=True), hold).shop
    shop.plates |= {"partition": shop.plates["plate2"], "plate2": made[0].front.plate}
    return made[0]


def fit_pillars(chamber: Chamber, size: PillarSize, places: tuple[Point2, ...]) -> None:
    """Their spigots locate the front plate. They are pressed into the floor and flared."""
    shop, floor, front = chamber.reducer.shop, chamber.floor, chamber.front
    foot, spigot = floor.plate.thickness, front.plate.thickness - _SPIGOT_SHORT
    top, whole = foot + chamber.length, foot + chamber.length + spigot
    steps = (
        Step(size.spigot, foot, "s6", 0.8, datum=True),
        Step(size.diameter, chamber.length),
        Step(size.spigot, spigot, "h6", 0.8, runout=0.016),
    )
    bores = (
        Bore(size.spigot - 1.5, 0, 1.5),
        Bore(size.thread, whole - 2.5 * size.thread, whole, thread=standard.tapped(size.thread)),
    )
    part = replace(
        turned("Стояк", STEEL_45, steps, bores, base=Base(foot, top, "js10"), chamfer=0.2),
        look="solid",
    )
    for number, place in enumerate(places, 1):
        key = f"chamber.pillar{number}"
        shop.add(key, part, floor.outwards(place, -foot))
        for face in (floor, front):
            face.plate.drill(place, size.spigot, "отвір під стояк", "H7", tolerance=0.015)
        head, depth = front.inwards(place), 2 * size.thread
        shop.screw(f"{key}.screw", size.thread, head, _SPIGOT_SHORT, depth, washer=True)
    shop.fits.append(
        Fit(front.plate.key, key, size.spigot, "H7/h6", (*place, front.z(-spigot / 2)))
    )
    front.plate.requirements += floor.plate.requirements
    shop.requirements.append("Стояки передньої плати запресувати в середню й розвальцювати.")


def front_thickness(others: float) -> float:
    """It bears the rudder's forces and the mounting screws."""
    return max(others, 5.0)
