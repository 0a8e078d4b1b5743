"""The motor and the gear train of a scheme, unfolded into one plane. Shafts step down and right."""

import math
from collections.abc import Collection, Sequence

from mechgen.content.text import Text, say
from mechgen.figures.canvas import HAIR, MAIN, SHAFT, Canvas, Point
from mechgen.figures.kinematic import (
    BEARING_OFFSET,
    STEP,
    WHEEL_WIDTH,
    SchemeMesh,
    bearing,
    fixed,
    radii,
    wheel,
)
from mechgen.figures.schemes.scheme import Scheme
from mechgen.units import format_number, roman
from mechgen.values import value_class

CLUTCH_LENGTH = 14
# Between the two bearings of one sleeve.
_SLEEVE = 8
# The level of a wire that passes over the motor and its callouts.
_OVER_TRAIN = -30
CLUTCHES = {"disc": "дискова запобіжна муфта", "cone": "конічна запобіжна муфта"}
# Where the first shaft starts, and where the motor's back is.
SHAFT_START, MOTOR_BACK = -BEARING_OFFSET - 3, -BEARING_OFFSET - 23


@value_class
class TrainView:
    """With no `motor_data` the first shaft is the input, on bearings of its own.

    The driven wheel of shaft number `clutch_shaft` runs loose, in a clutch of the kind `clutch`.
    A `regulated` drive has a speed pick-up on `pickup_shaft`. The `overhung` shafts have both
    bearings in one sleeve, beyond their wheels. With `sector`, that is what the last wheel is.
    """

    meshes: Sequence[SchemeMesh]
    motor_data: Sequence[str | Text] | None = None
    rolling: bool = True
    clutch_shaft: int = 0
    clutch: str = "disc"
    regulated: bool = False
    motor_name: str = "електродвигун"
    overhung: tuple[int, ...] = ()
    sector: bool = False
    pickup_shaft: int = 2

    @property
    def has_pickup_on_the_right(self) -> bool:
        """At the front, as the body has it, unless the last shaft's load is drawn there."""
        return self.regulated and self.pickup_shaft <= len(self.meshes)


@value_class
class Train:
    """`wheels` has the centre of each shaft's driven wheel, by the shaft's number.

    The last shaft is drawn up to `end`, and the others up to their `far_ends`.
    """

    scheme: Scheme
    wheels: dict[int, Point]
    end: Point
    far_ends: dict[int, Point]
    view: TrainView

    def second_bearing(self, x: float) -> None:
        """Of the last shaft, unless a sleeve holds both."""
        if self.last not in self.view.overhung:
            bearing(self.scheme, (x, self.end[1]), rolling=self.view.rolling)

    @property
    def last(self) -> int:
        return max(self.wheels)

    def name_last_shaft(self, x: float) -> None:
        turning(self.scheme, (x, self.end[1]), self.last)
        self.scheme.label((x + 4.5, self.end[1] - 2), roman(self.last), anchor="start")


def turning(canvas: Canvas, at: Point, shaft: int) -> None:
    """An arrow round a shaft. Each pair of wheels reverses it."""
    (x, y), sense = at, 1 if shaft % 2 else -1
    arc = [(x + 1.5 * math.cos(k / 4), y + sense * 4.4 * math.sin(k / 4)) for k in range(-5, 4)]
    canvas.line(*arc, width=HAIR)
    canvas.arrow(arc[-1], (x + 0.2, y + sense * 5.4), width=HAIR)


def _motor(scheme: Scheme, view: TrainView, data: Sequence[str | Text]) -> None:
    middle = (SHAFT_START + MOTOR_BACK) / 2
    scheme.box((middle, 0), SHAFT_START - MOTOR_BACK, 13)
    scheme.label((middle, 1.8), "М", size=5.5)
    targets = [(middle + dx, dy) for dy in (4.5, -4.5) for dx in (6, -6)]
    scheme.element("motor", view.motor_name, targets, *data)


def slotted_disc(scheme: Scheme, centre: Point, side: int = 1) -> Point:
    """In the gap of an optical pair, which is under the shaft or, for −1, over it.

    Returns a point of that pair.
    """
    x, y = centre
    scheme.line((x, y - 6), (x, y + 6), width=MAIN)
    for slot in (-5.5, -4.5, 4.5, 5.5):
        scheme.line((x - 0.6, y + slot), (x + 0.6, y + slot))
    fork = (-1, 3.5), (-2.6, 3.5), (-2.6, 8.6), (2.6, 8.6), (2.6, 3.5), (1, 3.5), (1, 7), (-1, 7)
    scheme.polygon(*((x + dx, y + side * dy) for dx, dy in fork))
    return x, y + side * 7.8


def _regulator(scheme: Scheme, shaft_end: Point, side: int) -> None:
    """A pick-up on that side of a shaft, and the block that feeds the motor by its signal."""
    (end, level), block = shaft_end, MOTOR_BACK - 14
    x = end + 12 if side > 0 else SHAFT_START - 7
    scheme.line((x + 2 * side, level), shaft_end, width=SHAFT)
    pair = slotted_disc(scheme, (x, level), -1)
    scheme.element("pickup", "датчик швидкості", [pair])
    scheme.keep_clear((x, level + 5), 2.5)
    scheme.box((block, 0), 12, 8)
    scheme.label((block, 1.2), "РШ")
    if side > 0:
        scheme.line((x, level - 8.6), (x, _OVER_TRAIN), (block, _OVER_TRAIN))
        scheme.arrow((block, _OVER_TRAIN), (block, -4))
    else:
        scheme.line((x - 2.6, level - 7), (block, level - 7))
        scheme.arrow((block, level - 7), (block, 4))
    scheme.arrow((block + 6, 0), (MOTOR_BACK, 0))
    scheme.element("regulator", "регулятор швидкості", [(block - 4.5, -2.5), (block - 4.5, 2.5)])


def sector(canvas: Canvas, centre: Point, radius: float, side: int) -> None:
    """Its teeth are only on the side of its mate: over the shaft for −1."""
    x, y = centre
    canvas.box((x, y + side * (radius - 4) / 2), WHEEL_WIDTH, radius + 4)
    fixed(canvas, centre)


def _ratio_symbol(mesh: SchemeMesh, meshes: Sequence[SchemeMesh]) -> str:
    """As the text has it: by its wheels, with a comma if any has a number of two digits."""
    if len(meshes) == 1:
        return "i"
    comma = "_" if meshes[-1].driven >= 10 else ""
    return f"i_{mesh.driver}{comma}{mesh.driven}"


def _wheel(
    scheme: Scheme,
    centre: Point,
    radius: float,
    mesh: SchemeMesh,
    *,
    driven: bool,
    ratio_symbol: str = "i",
    whole: bool = True,
) -> None:
    number, teeth = (mesh.driven, mesh.driven_teeth) if driven else (mesh.driver, mesh.driver_teeth)
    data = [say(f"$z_{number}$ = {teeth}"), say(f"$m$ = {format_number(mesh.module)} мм")]
    if driven:
        ratio = format_number(mesh.driven_teeth / mesh.driver_teeth)
        data.append(say(f"${ratio_symbol}$ = {ratio}"))
    (x, y), side = centre, 1 if driven else -1
    offsets = dict.fromkeys((side * (radius - 1.5), side * 6.5, -side * 6.5))
    targets = [(x, y + dy) for dy in offsets] if whole else [(x, y - 6.5), (x, y + 3)]
    name = "зубчасті колеса" if whole else "зубчастий сектор"
    scheme.element(f"wheel{number}", name, targets, *data)


def _loose_wheel(scheme: Scheme, centre: Point, radius: float, cone: bool) -> None:
    """With the clutch that grips it: two faces, a spring and a nut."""
    x, y = centre
    scheme.box(centre, 3, 2 * radius)
    for side in (-1, 1):
        scheme.line((x - 1.5, y + 1.2 * side), (x + 1.5, y + 1.2 * side))
        if cone:
            cup = (x + 1.5, y + 3.4 * side), (x + 3, y + 3.4 * side), (x + 8, y + 6 * side)
            scheme.line(*cup, width=MAIN)
        else:
            scheme.line((x + 2.7 * side, y - 5.5), (x + 2.7 * side, y + 5.5), width=SHAFT * 0.8)
    if cone:
        scheme.polygon((x + 4, y - 2.8), (x + 8, y - 4.9), (x + 8, y + 4.9), (x + 4, y + 2.8))
    start, end = x + (8 if cone else 3.2), x + CLUTCH_LENGTH
    scheme.line(*((start + (end - start) * k / 6, y + 2.6 * (-1) ** k) for k in range(7)))
    scheme.line((end, y - 3.4), (end, y + 3.4), width=MAIN)
    face = x + (7 if cone else 2.7)
    targets = [(face, y + 4.4), (face, y - 4.4), (end, y - 3), (end, y + 3)]
    scheme.element("clutch", CLUTCHES["cone" if cone else "disc"], targets)


def _left_end(view: TrainView, shaft: int) -> float:
    """From its driven wheel."""
    return -5 if shaft in view.overhung else SHAFT_START


def _sleeve(scheme: Scheme, view: TrainView, wheel_at: Point) -> float:
    """Two bearings beyond a wheel. Returns where the second stands."""
    x, y = wheel_at[0] + BEARING_OFFSET - 1, wheel_at[1]
    for place in (x, x + _SLEEVE):
        bearing(scheme, (place, y), rolling=view.rolling)
    return x + _SLEEVE


def draw_train(view: TrainView, long_shafts: Collection[int] = (), front_shaft: int = 0) -> Train:
    """The caller draws the rest of the last shaft, and what `long_shafts` carry: on the left,
    with a bearing there. It also draws what `front_shaft` carries on its right.
    """
    scheme, meshes = Scheme(), view.meshes
    if view.motor_data is not None:
        _motor(scheme, view, view.motor_data)
    elif 1 not in view.overhung:
        bearing(scheme, (-BEARING_OFFSET, 0), rolling=view.rolling)
    x = y = 0.0
    wheels: dict[int, Point] = {}
    far_ends: dict[int, Point] = {}
    for shaft, (mesh, (small, large)) in enumerate(zip(meshes, radii(meshes), strict=True), 1):
        idler = shaft > 1 and mesh.driver == meshes[shaft - 2].driven
        start = x + _left_end(view, shaft)
        if shaft > 1 and not idler:
            x += STEP + (CLUTCH_LENGTH - 4 if shaft == view.clutch_shaft else 0)
        end = x + 8
        if shaft in view.overhung:
            end = _sleeve(scheme, view, (x, y)) + 8
        elif shaft > 1 or view.motor_data is None:
            bearing(scheme, (x + BEARING_OFFSET - 1, y), rolling=view.rolling)
            end = x + BEARING_OFFSET + 7
        scheme.line((start, y), (end, y), width=SHAFT)
        far_ends[shaft] = end, y
        turning(scheme, (end - 3.5, y), shaft)
        goes_on = shaft == front_shaft
        goes_on |= shaft == view.pickup_shaft and view.has_pickup_on_the_right
        scheme.label((end + 1.5, y + (-2 if goes_on else 1.4)), roman(shaft), anchor="start")
        if not idler:
            wheel(scheme, (x, y), small)
            _wheel(scheme, (x, y), small, mesh, driven=False)
        y += small + large
        wheels[shaft + 1] = x, y
        if shaft + 1 not in (*long_shafts, *view.overhung):
            bearing(scheme, (x - BEARING_OFFSET, y), rolling=view.rolling)
        whole = not view.sector or shaft < len(meshes)
        _wheel(
            scheme,
            (x, y),
            large,
            mesh,
            driven=True,
            ratio_symbol=_ratio_symbol(mesh, meshes),
            whole=whole,
        )
        if shaft + 1 == view.clutch_shaft:
            _loose_wheel(scheme, (x, y), large, view.clutch == "cone")
        elif whole:
            wheel(scheme, (x, y), large)
        else:
            sector(scheme, (x, y), large, -1)
    last = len(meshes) + 1
    end = x + (CLUTCH_LENGTH if view.clutch_shaft == last else 0)
    if last in view.overhung:
        end = _sleeve(scheme, view, (end, y)) + 1
    scheme.line((x + _left_end(view, last), y), (end, y), width=SHAFT)
    if view.has_pickup_on_the_right:
        _regulator(scheme, far_ends[view.pickup_shaft], 1)
    elif view.regulated:
        start, level = wheels[view.pickup_shaft]
        _regulator(scheme, (start + _left_end(view, view.pickup_shaft), level), -1)
    ratio = math.prod(mesh.driven_teeth / mesh.driver_teeth for mesh in meshes)
    scheme.remarks.append(f"Передатне відношення редуктора {format_number(ratio)}.")
    scheme.remarks.append("Стрілки показують взаємні напрямки обертання валів.")
    return Train(scheme, wheels, (end, y), far_ends, view)


def output_shaft(train: Train, length: float, bearing_at: float = 8) -> Point:
    """With its number and its second bearing. Returns where it starts."""
    x, y = train.end
    train.scheme.line((x, y), (x + length, y), width=SHAFT)
    train.second_bearing(x + bearing_at)
    train.name_last_shaft(x + (13 if bearing_at < 13 else 5))
    return x, y


def train_kinematics(view: TrainView) -> Scheme:
    train = draw_train(view)
    output_shaft(train, 24)
    return train.scheme
