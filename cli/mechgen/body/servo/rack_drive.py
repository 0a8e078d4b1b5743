"""A servo whose rack is its push-rod. It slides along x in two guides on the face of plate 2.

A pin near each end of the rack meets a buffer on a guide, and works the switch beside it.
"""

import math
from dataclasses import replace
from functools import cache

from mechgen.body import declare, standard
from mechgen.body.assembly import Slide
from mechgen.body.hubs import Hub, hub_for, hubbed
from mechgen.body.materials import BRONZE, RUBBER
from mechgen.body.outlines import Rack, Teeth, rectangle
from mechgen.body.parts import Datum, FormTolerance, Part, Roughness, Size, Surface, Toothing
from mechgen.body.reducer.build import Reducer, build_reducer
from mechgen.body.reducer.spots import claims_of
from mechgen.body.reducer.task import KeepOut, ReducerTask
from mechgen.body.rounding import down, up
from mechgen.body.servo import fittings
from mechgen.body.servo.task import RackPair, Stroke
from mechgen.body.shapes import Extruded, Shape, cylinder
from mechgen.body.space import X, Y, Z, at
from mechgen.body.turned import Step, toothed
from mechgen.catalog.pins import find_pin
from mechgen.values import value_class

# Of a guide: its length along the rack, its ears for screws, and its roof.
_GUIDE, _EAR, _ROOF = 6.0, 4.5, 1.5
# The rack stands this far off the plate, over the heads of its screws.
_STAND_OFF = 3.0
_BUFFER, _PIN, _PIN_OUT, _PIN_IN, _EYE = 2.0, 2.0, 5.0, 3.0, 2.5
_TAPE_WIDTH, _GROOVE_WIDTH, _TAPE_THICKNESS, _RELIEF = 2.0, 2.2, 0.4, 1.5


@value_class
class _Sizes:
    """About the pinion's axis, with the rack below it. `spread` is from there to each guide."""

    pair: RackPair
    hub: Hub
    spread: float

    @property
    def height(self) -> float:
        return up(2.25 * self.pair.module + max(4.0, self.pair.width))

    @property
    def width(self) -> float:
        return up(max(self.pair.width + 1, 4))

    @property
    def top(self) -> float:
        return round(self.pair.module * (1 - self.pair.teeth / 2), 6)

    @property
    def back(self) -> float:
        return round(self.top - self.height, 6)

    @property
    def screws(self) -> tuple[float, float]:
        return self.back - _EAR / 2, self.top + _EAR / 2

    @property
    def relief(self) -> list[Step]:
        """A groove for the cutter to run out, where the hub stands above the teeth's roots."""
        root = Teeth(self.pair.module, self.pair.teeth).root_diameter
        neck = max(down(root - 0.1, 0.1), self.hub.bore + 0.5)
        return [Step(neck, _RELIEF)] if self.hub.diameter > root else []

    @property
    def contact(self) -> float:
        """Where a pin's axis is when it meets its buffer."""
        return self.spread + _GUIDE / 2 + _BUFFER + _PIN / 2


@value_class
class RackDrive:
    """`pinion` is the z of the middle of its teeth, and `guides` the distance between those two."""

    reducer: Reducer
    pinion: float
    guides: float


def _sizes(task: ReducerTask, pair: RackPair) -> _Sizes:
    axle, seat = task.axles[-1], claims_of(task).supports[task.last].flange
    tips = pair.module * (pair.teeth + 2)
    spread = up(max(10.0, max(tips, seat) / 2 + _GUIDE / 2 + 1))
    return _Sizes(pair, hub_for(axle.diameter, axle.torque), spread)


def _flag(sizes: _Sizes, stroke: Stroke) -> float:
    """The y of the face that passes the switches."""
    magnet = fittings.MAGNET_HEIGHT if stroke.switches == "electromagnetic" else 0
    return sizes.back - _PIN_OUT - magnet


def with_rack(task: ReducerTask, pair: RackPair, stroke: Stroke) -> ReducerTask:
    """The reducer's task with room for the pinion, the rack and all round them."""
    sizes, axle = _sizes(task, pair), task.axles[-1]
    lane, depth = (
        sizes.back + sizes.height / 2 - _PIN_OUT / 2,
        fittings.switch_depth(stroke.switches),
    )
    keep_outs = [
        KeepOut("front", sizes.height + 2 * _PIN_OUT, "рейка", (x, lane)) for x in range(-40, 41, 8)
    ]
    keep_outs.append(
        KeepOut("front", max(pair.module * (pair.teeth + 2), sizes.hub.diameter), "шестерня")
    )
    for side in (-1, 1):
        keep_outs += [
            KeepOut("plate2", _GUIDE + 1.5, "напрямна", (side * sizes.spread, y))
            for y in sizes.screws
        ]
        middle, y = sizes.contact + stroke.stop_gap, _flag(sizes, stroke) - depth / 2
        keep_outs += [
            KeepOut("plate2", depth + 1, "обмежувач ходу", (side * (middle + x), y))
            for x in (-6, 0, 6)
            if depth
        ]
    rear = 0.0
    if stroke.marks:
        disc = fittings.step_disc(stroke, claims_of(task).supports[task.last])
        keep_outs += disc.keep_outs(-1)
        rear = disc.free_end
    else:
        keep_outs.append(KeepOut("plate2", 8, "датчик положення", (0, sizes.back - 3)))
    front = _STAND_OFF + sizes.width + _RELIEF * len(sizes.relief) + sizes.hub.length + 0.5
    axle = replace(axle, front=front, rear=rear, keep_outs=tuple(keep_outs))
    return replace(task, axles=(*task.axles[:-1], axle))


def build_rack_drive(task: ReducerTask, pair: RackPair, stroke: Stroke) -> RackDrive:
    sizes, reducer = _sizes(task, pair), build_reducer(with_rack(task, pair, stroke))
    shop, face = reducer.shop, reducer.front
    near = max(face + _STAND_OFF, reducer.held[task.last].front + 0.5)
    middle = near + sizes.width / 2
    _fit_pinion(reducer, sizes, middle, _fit_rack(reducer, sizes, stroke, near))
    for number, side in enumerate((-1, 1), 1):
        _fit_guide(reducer, sizes, near, number, side)
        if stroke.switches != "none":
            origin = (side * (sizes.contact + stroke.stop_gap), _flag(sizes, stroke), face)
            place, plate = fittings.board_frame(origin, (0, -1, 0), Z), shop.plates["plate2"]
            fittings.fit_switch(
                shop, f"switch{number}", stroke.switches, plate, place, (-side, 0, 0)
            )
    if stroke.marks:
        fittings.fit_step_disc(reducer, stroke, -1)
    else:
        _fit_head(reducer, sizes, near)
    shop.unverified.append(fittings.UNVERIFIED)
    shop.section[-1] = (0.0, sizes.back)
    shop.requirements += [
        f"Робочий хід рейки ±{declare.number(stroke.travel)} мм.",
        "Штифти рейки запресувати після її встановлення в напрямні.",
        "Приклеїти буфери й, посередині між штифтами, магнітну стрічку."
        if not stroke.marks
        else "Буфери приклеїти.",
        "Бічний зазор у рейковій передачі встановити зсувом напрямних у межах їхніх отворів.",
        "Проводи й електричний з’єднувач у комплект не входять.",
    ]
    return RackDrive(reducer, middle, 2 * sizes.spread)


def _fit_pinion(reducer: Reducer, sizes: _Sizes, middle: float, gap: float) -> None:
    """A tooth points into the rack's middle gap, which lies at x = `gap`."""
    shop, task, pair = reducer.shop, reducer.task, sizes.pair
    teeth, shaft = Teeth(pair.module, pair.teeth), shop.shafts[task.last]
    rim = toothed(Toothing(teeth, task.accuracy, "rack"), sizes.width)
    part = replace(
        hubbed("Шестерня рейкова", pair.material, [rim, *sizes.relief], sizes.hub),
        hardness=pair.hardness,
    )
    to_hub = sizes.width + _RELIEF * len(sizes.relief)
    start = middle - sizes.width / 2
    shop.pin_on(shaft, "rack_pinion", part, start, to_hub, sizes.hub, label="рейкова шестерня")
    turn = 270 + math.degrees(gap / (teeth.pitch_diameter / 2))
    shop.change("rack_pinion", teeth_turn=turn % (360 / pair.teeth), unit="")
    shop.change("rack_pinion.pin", unit="")
    shop.contacts.append(("rack_pinion", "rack"))


def teeth_each_way(reach: float, module: float) -> int:
    """From the rack's middle gap, with two to spare."""
    return math.ceil(reach / (math.pi * module)) + 2


def _fit_rack(reducer: Reducer, sizes: _Sizes, stroke: Stroke, near: float) -> float:
    """Returns the x of its middle gap."""
    shop, task, pair, width = reducer.shop, reducer.task, sizes.pair, sizes.width
    to_pin, pitch = sizes.contact + stroke.reach, math.pi * pair.module
    left = up(to_pin + 3)
    length, each_way = 2 * left + 2 * _EYE, teeth_each_way(stroke.reach, pair.module)
    first = round(left - each_way * pitch, 1)
    rack = Rack(pair.module, 2 * each_way + 1, first, length, sizes.height)
    eye, pins = (length - up(1.2 * _EYE), sizes.height / 2), (left - to_pin, left + to_pin)
    cuts = [cylinder(_EYE, 0, width, eye)]
    cuts += [cylinder(_PIN, 0, _PIN_IN, place=at(x, 0, width / 2, "y")) for x in pins]
    across = (pins[0] - _PIN / 2, 0, 0), (pins[0] + _PIN / 2, 0, 0)
    # Its cross-section goes through a tooth.
    gap = first + each_way * pitch - left
    middle = round(left + gap + pitch / 2, 4)
    declared = [
        declare.width((0, 0), (length, 0)),
        Size("length", sizes.height, (middle, 0, 0), (middle, sizes.height, 0), "top", "y", "f7"),
        Size(
            "length",
            width,
            (middle, sizes.height, 0),
            (middle, sizes.height, width),
            "top",
            fit="f7",
            in_section=True,
        ),
        declare.width((0, sizes.height), (first, sizes.height)),
        declare.width(eye, (length, eye[1])),
        declare.height((length, 0), eye),
        declare.circle(_EYE, eye, "H8"),
        declare.width((0, 0), (pins[0], 0)),
        declare.width((pins[0], 0), (pins[1], 0)),
        Size("diameter", _PIN, *across, view="end", along="x", fit="H7", count=2),
        declare.height(across[0][:2], (across[0][0], _PIN_IN)),
    ]
    requirements = ["Отвори під штифти — посередині ширини рейки."]
    slide, place = Slide(X, (-stroke.reach, stroke.reach)), at(-left, sizes.back, near)
    if not stroke.marks:
        half, edge = up(stroke.reach + 3), (width - _TAPE_WIDTH) / 2
        outline = rectangle(left - half, 0, left + half, _TAPE_THICKNESS)
        tape = Extruded(outline, edge, width - edge)
        # The groove runs right through, so one cross-section gives all its sizes.
        sides = (width - _GROOVE_WIDTH) / 2, (width + _GROOVE_WIDTH) / 2
        cuts.append(Extruded(rectangle(0, 0, length, _TAPE_THICKNESS), *sides))
        declared += [
            Size("length", _GROOVE_WIDTH, (middle, 0, sides[0]), (middle, 0, sides[1]), "top"),
            Size(
                "length",
                _TAPE_THICKNESS,
                (middle, 0, width),
                (middle, _TAPE_THICKNESS, sides[1]),
                "top",
                "y",
            ),
        ]
        requirements.append("Паз під стрічку — на всю довжину рейки, посередині її ширини.")
        name = f"Стрічка магнітна вимірювальна, довжина {declare.number(2 * half)} мм"
        shop.add("sensor.tape", standard.bought(name, Shape((tape,)), 0.006 * half), place, slide)
    back = Surface((middle, 0, 0), (0, -1, 0), "end")
    tips = Surface((pins[1], sizes.height, 0), (0, 1, 0), "end")
    part = Part(
        "Рейка",
        Shape((Extruded(rack, 0, width),), tuple(cuts)),
        pair.material,
        sizes=tuple(declared),
        roughness=(Roughness(Surface((pins[0] + 4, 0, 0), (0, -1, 0), "end"), 0.8),),
        other_roughness=1.6,
        datums=(Datum("А", back),),
        form=(FormTolerance("parallelism", 0.02, tips, "А"),),
        toothings=(Toothing(rack, task.accuracy, "rack_pinion"),),
        hardness=pair.hardness,
        coating=pair.material.coating,
        requirements=tuple(requirements),
    )
    shop.add("rack", part, place, slide)
    pin = find_pin(_PIN)
    assert pin
    for number, x in enumerate((-to_pin, to_pin), 1):
        centre = at(x, sizes.back + (_PIN_IN - _PIN_OUT) / 2, near + width / 2, "y")
        shop.add(f"rack.pin{number}", standard.pin(pin, _PIN_IN + _PIN_OUT), centre, slide)
        if stroke.switches == "electromagnetic":
            tip = at(x, sizes.back - _PIN_OUT, near + width / 2, "-y")
            shop.add(f"magnet{number}", fittings.magnet(), tip, slide)
    return gap


def _fit_guide(reducer: Reducer, sizes: _Sizes, near: float, number: int, side: int) -> None:
    shop, face, x = reducer.shop, reducer.front, side * sizes.spread
    plate, high = shop.plates["plate2"], near - face + sizes.width + _ROOF
    key = f"guide{number}"
    shop.add(key, _guide(sizes.height, sizes.width, near - face), at(x, sizes.back, face))
    for count, y in enumerate(sizes.screws, 1):
        plate.tap((x, y), fittings.SCREW, "гвинт напрямної")
        head = at(x, y, face + high, "-z")
        shop.screw(f"{key}.screw{count}", fittings.SCREW, head, high, plate.thickness)
    low = x + side * _GUIDE / 2 - (_BUFFER if side < 0 else 0)
    shop.add(f"buffer{number}", _buffer(sizes.width), at(low, sizes.back - _EAR, near))


@cache
def _guide(height: float, width: float, floor: float) -> Part:
    """Its own origin is under the middle of the rack's back."""
    half, low, top, high = _GUIDE / 2, -_EAR, height + _EAR, floor + width + _ROOF
    holes = [(0.0, low / 2), (0.0, height + _EAR / 2)]
    window = Extruded(rectangle(0, floor, height, floor + width), -half, half, at(axis="x"))
    cuts = (window, *(cylinder(fittings.SCREW_HOLE, 0, high, hole) for hole in holes))
    return Part(
        "Напрямна",
        Shape((Extruded(rectangle(-half, low, half, top), 0, high),), cuts),
        BRONZE,
        sizes=(
            declare.width((-half, low), (half, low)),
            declare.height((-half, low), (-half, top)),
            declare.height(holes[0], holes[1]),
            declare.height((half, low), holes[0]),
            declare.width((-half, top), holes[1]),
            declare.circle(fittings.SCREW_HOLE, holes[0], count=2),
            Size("length", high, (0, top, 0), (0, top, high), "top"),
            Size("length", floor, (0, 0, 0), (0, 0, floor), "top"),
            Size("length", width, (0, 0, floor), (0, 0, floor + width), "top", fit="H8"),
            Size("length", height, (0, 0, floor), (0, height, floor), "top", "y", "H8"),
            Size("length", _EAR, (0, low, floor), (0, 0, floor), "top", "y"),
        ),
        roughness=(
            Roughness(Surface((0, 0, floor + width / 2), Y, "top"), 0.8),
            Roughness(Surface((0, height / 2, floor), (0, 0, 1), "top"), 0.8),
        ),
        requirements=("Вікно протягнути; у його кутах допускаються виходи інструмента R0,3.",),
    )


@cache
def _buffer(width: float) -> Part:
    high = _EAR - 0.5
    sizes = (
        declare.width((0, 0), (_BUFFER, 0)),
        declare.height((0, 0), (0, high)),
        declare.length((0, _BUFFER), (width, _BUFFER)),
    )
    shape = Shape((Extruded(rectangle(0, 0, _BUFFER, high), 0, width),))
    return Part("Буфер", shape, RUBBER, sizes=sizes, other_roughness=None)


def _fit_head(reducer: Reducer, sizes: _Sizes, near: float) -> None:
    """It reads the tape in the rack's back."""
    shop, plate, high = (
        reducer.shop,
        reducer.shop.plates["plate2"],
        near - reducer.front + sizes.width,
    )
    hole, place = (0.0, -3.0), at(0, sizes.back, reducer.front)
    case = Extruded(rectangle(-4, -5.5, 4, -0.3), 0, high)
    shape = Shape((case,), (cylinder(fittings.SCREW_HOLE, 0, high, hole),))
    shop.add("sensor", standard.bought("Датчик положення магнітний", shape, 0.6), place)
    plate.tap(place.point((*hole, 0)), fittings.SCREW, "гвинт датчика")
    head = place.carrying(at(*hole, high, "-z"))
    shop.screw("sensor.screw", fittings.SCREW, head, high, plate.thickness)
