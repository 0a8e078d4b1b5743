"""A servo whose screw lies beside the motor, between plates 1 and 3.

The guide runs below the screw, and the cable to its right. A cover above carries the switches,
the sensor and the cable's rollers.
"""

from dataclasses import replace
from itertools import product

from mechgen.body import declare, standard
from mechgen.body.assembly import Fit, Slide
from mechgen.body.clash import Fault
from mechgen.body.materials import STEEL, STEEL_40X, Material
from mechgen.body.outlines import rectangle
from mechgen.body.plates import Plate
from mechgen.body.reducer import housing
from mechgen.body.reducer.build import Reducer, build_reducer
from mechgen.body.reducer.hood import Openings
from mechgen.body.reducer.spots import claims_of, passage
from mechgen.body.reducer.task import KeepOut, ReducerTask
from mechgen.body.rounding import down, up
from mechgen.body.servo import carriage as parts
from mechgen.body.servo import fittings
from mechgen.body.servo.carriage import CarriageSizes
from mechgen.body.servo.task import Cable, LeadScrew, Stroke
from mechgen.body.shafts import Seat
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import Point3, Z, at
from mechgen.body.supports import SHIM_STEP, body_diameter
from mechgen.body.turned import Step, Threading
from mechgen.catalog.fasteners import retaining_ring, screw_holes
from mechgen.values import value_class

# A screw's axial play is all lost motion, so it is set as finely as the shims allow.
SCREW_PLAY = (0.0, SHIM_STEP)
_COVER, _EDGE, _SENSOR_BAR, _NECK, _EASE = 2.5, 2.5, 2.0, 1.5, 0.2
_DOWN: Point3 = (0.0, -1.0, 0.0)


@value_class
class ScrewDrive:
    """`sizes` has the arm and the rollers as built, which may be larger than those asked for."""

    reducer: Reducer
    sizes: CarriageSizes


def with_screw(
    task: ReducerTask, screw: LeadScrew, cable: Cable, stroke: Stroke
) -> tuple[ReducerTask, CarriageSizes]:
    """The reducer's task with room for the screw and all round it."""
    name = "Гвинт ходовий" if screw.nut_height else "Гвинт кульковий"
    axle = replace(task.axles[-1], bay=screw.diameter, name=name)
    task = replace(task, axles=(*task.axles[:-1], axle))
    support = claims_of(task).supports[task.last]
    sizes = parts.carriage_sizes(screw, cable, max(support.flange, passage(axle)))
    keep_outs = _keep_outs(sizes, stroke)
    if stroke.marks:
        disc = fittings.step_disc(stroke, support)
        keep_outs += disc.keep_outs(1)
        axle = replace(axle, front=disc.free_end)
    roller = sizes.roller_radius + parts.ROLLER_FLANGE
    half = max(
        _roller_offset(sizes, stroke) + roller + 0.5 + support.inset,
        stroke.reach + sizes.overall / 2 + parts.BUFFER + 3,
        _switch_offset(stroke) + fittings.SWITCH_HALF,
    )
    axles = (*task.axles[:-1], replace(axle, keep_outs=keep_outs))
    return replace(task, axles=axles, bay=2 * half), sizes


def build_screw_drive(
    task: ReducerTask, screw: LeadScrew, cable: Cable, stroke: Stroke
) -> ScrewDrive:
    task, sizes = with_screw(task, screw, cable, stroke)
    reducer = build_reducer(task)
    shop, middle = reducer.shop, reducer.back - reducer.bay / 2
    reducer.last_play = SCREW_PLAY
    _cut_thread(reducer, sizes, middle)
    _fit_carriage(reducer, sizes, stroke, middle)
    _fit_guide(reducer, sizes, stroke, middle)
    cover = _fit_cover(reducer, sizes, stroke)
    for number, side in enumerate((-1, 1), 1):
        _fit_roller(reducer, sizes, cover, number, middle + side * _roller_offset(sizes, stroke))
        if stroke.switches != "none":
            away = _switch_side(stroke)
            origin = (away * parts.FLAG_HALF, _top(reducer), middle + side * _switch_offset(stroke))
            place = fittings.board_frame(origin, (away, 0, 0), _DOWN)
            fittings.fit_switch(
                shop, f"switch{number}", stroke.switches, cover, place, (0, 0, -side)
            )
    if stroke.marks:
        fittings.fit_step_disc(reducer, stroke, 1)
    else:
        _fit_sensor(reducer, sizes, stroke, cover, middle)
    to_cable = _roller_offset(sizes, stroke) + sizes.roller_radius
    reducer.openings = _openings(cover, middle, to_cable)
    shop.cable_exits += ((sizes.roller_x, 0.0, z) for z in reducer.openings.cables)
    shop.unverified.append(fittings.UNVERIFIED)
    shop.section[-1] = (0.0, -sizes.drop)
    shop.requirements += [
        f"Обмежувачі мають спрацьовувати за ходу каретки ±{declare.number(stroke.travel)} мм."
        if stroke.switches != "none"
        else f"Робочий хід каретки ±{declare.number(stroke.travel)} мм.",
        "Тросик впаяти у вушко каретки під час монтажу на об’єкті.",
        "Тросик, проводи й електричний з’єднувач у комплект не входять.",
    ]
    return ScrewDrive(reducer, sizes)


def _openings(cover: Plate, middle: float, to_cable: float) -> Openings:
    """The hood leaves the cover bare, and lets the cable out past each roller."""
    assert isinstance(cover.size, tuple)
    left, right = cover.place.origin[0], cover.place.origin[0] + cover.size[1]
    return Openings((left - _EASE, right + _EASE), _EASE, (middle - to_cable, middle + to_cable))


def _top(reducer: Reducer) -> float:
    return reducer.frame.box[3]


def _switch_side(stroke: Stroke) -> float:
    """A microswitch is too deep to pass between the flag and a roller's axle."""
    return -1.0 if stroke.switches == "mechanical" else 1.0


def _switch_offset(stroke: Stroke) -> float:
    return max(stroke.travel, fittings.SWITCH_HALF)


def _roller_offset(sizes: CarriageSizes, stroke: Stroke) -> float:
    beyond = stroke.reach + sizes.roller_radius + parts.ROLLER_FLANGE + parts.LUG / 2 + 0.5
    return up(max(beyond, _switch_offset(stroke) + parts.AXLE_POST / 2 + 2))


def _keep_outs(sizes: CarriageSizes, stroke: Stroke) -> tuple[KeepOut, ...]:
    half, guide = sizes.half, (0.0, -sizes.drop)
    found = [
        KeepOut("rear", 2 * 1.42 * half, "каретка"),
        KeepOut("rear", 1.42 * (sizes.guide + 3), "каретка", guide),
        KeepOut("plate1", sizes.guide, "напрямна", guide),
        KeepOut(
            "rear", 2 * (sizes.roller_radius + parts.ROLLER_FLANGE), "ролик", (sizes.roller_x, 0)
        ),
        # The cover must lie high enough for a switch and its screws to pass over the carriage.
        KeepOut("rear", 5, "обмежувач ходу", (0, half + 5.5)),
    ]
    # All that hangs from the cover, however high that comes to lie.
    hanging = [(0.0, 6.0, "каретка"), (sizes.roller_x, parts.AXLE_POST + 1, "вісь ролика")]
    depth = fittings.switch_depth(stroke.switches)
    hanging += [
        (_switch_side(stroke) * (parts.FLAG_HALF + depth * share), 0.7 * depth, "обмежувач ходу")
        for share in (0.3, 0.75)
        if depth
    ]
    found += [
        KeepOut("rear", diameter, label, (x, half + rise), covered=False)
        for x, diameter, label in hanging
        for rise in (3, 8, 14, 21)
    ]
    return tuple(found)


def _cut_thread(reducer: Reducer, sizes: CarriageSizes, middle: float) -> None:
    """Down to a neck at the rear bearing, which the nut passes over."""
    number, screw = reducer.task.last, sizes.screw
    shaft, axle = reducer.shop.shafts[number], reducer.task.axles[-1]
    start = reducer.held[number].shoulders[0]
    neck = min(body_diameter(axle.diameter, axle.bearing), down(screw.root_diameter, 0.1))
    if neck >= axle.diameter + 0.6:
        shaft.lay(start, Step(neck, _NECK))
        start += _NECK
    text = f"{screw.name}-{screw.fields[1]}" if screw.nut_height else screw.name
    thread = Threading(text, screw.root_diameter, is_stock=not screw.nut_height)
    ra = None if thread.is_stock else 0.8
    shaft.lay(start, Step(screw.diameter, reducer.back - start, ra=ra, runout=0.03, thread=thread))
    if screw.nut_height:
        half = sizes.length / 2
        seat = Seat("каретка", middle - half, middle + half, parts.nut_minor(screw), fitted=False)
        shaft.seats.append(seat)
        shaft.material = STEEL_40X
        shaft.local_hardness = f"різьбу {text} загартувати до 42...48 HRC"
    else:
        shaft.material, shaft.hardness = Material(f"Гвинт {screw.name}", "", STEEL.density), ""
        end = declare.number(max(step.diameter for *_, step in shaft.steps() if not step.thread))
        shaft.requirements.append(
            f"Заготовка — покупний гвинт із незагартованими кінцями діаметром не менше {end} мм. "
            "Обробляти лише кінці; гайку не знімати."
        )
        reducer.shop.unverified.append("габарити кулькової гайки")


def _fit_carriage(reducer: Reducer, sizes: CarriageSizes, stroke: Stroke, middle: float) -> None:
    shop, slide = reducer.shop, Slide(Z, (-stroke.reach, stroke.reach))
    flag = _top(reducer) - _SENSOR_BAR - 0.5
    with_magnet = stroke.switches == "electromagnetic" or not stroke.marks
    place = at(z=middle - sizes.length / 2)
    shop.add("carriage", parts.carriage(sizes, flag, with_magnet=with_magnet), place, slide)
    if sizes.screw.nut_height is None:
        shop.add("nut", parts.ball_nut(sizes), place, slide)
        shop.change("nut", unit=shop.shafts[reducer.task.last].unit)
    if with_magnet:
        shop.add(
            "magnet", fittings.magnet(), at(0, flag - fittings.MAGNET_HEIGHT, middle, "y"), slide
        )
    shop.fits.append(Fit("carriage", "guide", sizes.guide, "H8/g6", (0, -sizes.drop, middle)))


def _fit_guide(reducer: Reducer, sizes: CarriageSizes, stroke: Stroke, middle: float) -> None:
    shop, centre, thickness = reducer.shop, (0.0, -sizes.drop), reducer.claims.thickness
    length = reducer.bay + 2 * thickness - 1
    shop.add("guide", parts.guide_rod(sizes.guide, length), at(*centre, middle - length / 2))
    for key in ("plate1", "plate3"):
        shop.plates[key].drill(centre, sizes.guide, "отвір під напрямну", "H7", tolerance=0.015)
    contact = stroke.reach + sizes.length / 2
    stop = parts.stop(sizes, round(reducer.bay / 2 - contact - parts.BUFFER, 3))
    for number, side in enumerate((-1, 1), 1):
        place = at(*centre, middle + side * contact, "z" if side > 0 else "-z")
        shop.add(f"buffer{number}", parts.buffer(sizes), place)
        shop.add(f"stop{number}", stop, place.carrying(at(z=parts.BUFFER)))


def _fit_cover(reducer: Reducer, sizes: CarriageSizes, stroke: Stroke) -> Plate:
    """As wide as all that it carries, and as its screws need."""
    shop, top, thickness = reducer.shop, _top(reducer), reducer.claims.thickness
    beside = parts.FLAG_HALF + fittings.switch_depth(stroke.switches)
    left = -up(beside if _switch_side(stroke) < 0 else 4)
    right = up(max(sizes.roller_x + 3.5, beside))
    plates, thread = [shop.plates["plate3"], shop.plates["plate1"]], fittings.SCREW
    edge = reducer.frame.box[0] + reducer.frame.pillar.diameter
    rows: list[float] = []
    for start in (right - _EDGE, left + _EDGE):
        start = min([start, *(x - 3 * thread for x in rows)])
        xs = [start - step / 2 for step in range(int(2 * (start - edge)))]
        if (x := housing.tap_edge(plates, xs, top, _DOWN, thread, "гвинт кришки")) is None:
            shop.faults.append(Fault("room", "у торцях плат немає місця для гвинтів кришки"))
        else:
            rows.append(x)
    left, length = min([left, *(x - _EDGE for x in rows)]), reducer.bay + 2 * thickness
    place = at(left, top, -length, "y")
    cover = shop.plates["cover"] = Plate("cover", "Кришка", place, (length, right - left), _COVER)
    cover.requirements.append("Отвори M3 зенкувати 0,5×45° з обох боків.")
    for number, (x, z) in enumerate(product(rows, map(housing.middle_of, plates)), 1):
        cover.drill((x, top, z), screw_holes(thread).fine, "гвинт кришки")
        shop.screw(
            f"cover.screw{number}", thread, at(x, top + _COVER, z, "-y"), _COVER, 1.6 * thread
        )
    return cover


def _fit_roller(
    reducer: Reducer, sizes: CarriageSizes, cover: Plate, number: int, z: float
) -> None:
    shop, x, top, half = reducer.shop, sizes.roller_x, _top(reducer), parts.ROLLER_WIDTH / 2
    ring = retaining_ring(parts.AXLE, "shaft")
    assert ring
    cover.tap((x, top, z), parts.AXLE_THREAD, "вісь ролика")
    axle = parts.roller_axle(_COVER, top - half, ring)
    shop.add(f"roller{number}.axle", axle, at(x, top + _COVER, z, "-y"))
    shop.add(f"roller{number}", parts.roller(sizes.roller_radius), at(x, half, z, "-y"))
    part = standard.retaining_ring(ring, parts.AXLE_POST)
    shop.add(f"roller{number}.ring", part, at(x, -half, z, "-y"))


def _fit_sensor(
    reducer: Reducer, sizes: CarriageSizes, stroke: Stroke, cover: Plate, middle: float
) -> None:
    """A bar over the flag, with its screws beyond the carriage's reach."""
    shop, to_screw = reducer.shop, up(stroke.reach + sizes.length / 2 + 2.5)
    holes = [(side * to_screw, 0.0) for side in (-1, 1)]
    bar = Extruded(
        rectangle(-to_screw - 2, -parts.FLAG_HALF, to_screw + 2, parts.FLAG_HALF), 0, _SENSOR_BAR
    )
    cuts = tuple(cylinder(fittings.SCREW_HOLE, 0, _SENSOR_BAR, hole) for hole in holes)
    name = f"Датчик положення лінійний, хід {declare.number(2 * stroke.reach)} мм"
    place = at(0, _top(reducer), middle, "-y")
    shop.add("sensor", standard.bought(name, Shape((bar,), cuts), 0.03 * to_screw), place)
    for number, hole in enumerate(holes, 1):
        cover.tap(place.point((*hole, 0)), fittings.SCREW, "гвинт датчика")
        head = place.carrying(at(*hole, _SENSOR_BAR, "-z"))
        shop.screw(f"sensor.screw{number}", fittings.SCREW, head, _SENSOR_BAR, _COVER)
