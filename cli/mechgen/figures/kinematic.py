"""The symbols of ГОСТ 2.770, and a clockwork's train unfolded into one plane.

Shafts step down and to the right. That keeps the upper right free for the drivers' callouts
and the lower left for the driven wheels'.
"""

from collections.abc import Sequence

from mechgen.content.text import Text, say
from mechgen.figures.canvas import SHAFT, Canvas, Point
from mechgen.units import format_number, roman
from mechgen.values import value_class

STEP = 16
WHEEL_WIDTH = 3
BEARING_OFFSET = 8
SMALLEST_RADIUS, LARGEST_RADIUS = 8, 19
SHAFT_GAP = 20


@value_class
class SchemeMesh:
    """`driver` and `driven` are the wheels' numbers; the module is in millimetres."""

    driver: int
    driven: int
    driver_teeth: int
    driven_teeth: int
    module: float


@value_class
class Output:
    """Where the last shaft leaves its wheel, and the next free position number.

    `wheels` is the centre of every pair's driven wheel.
    """

    point: Point
    shaft: int
    position: int
    wheels: tuple[Point, ...] = ()


def bearing(canvas: Canvas, at: Point, *, rolling: bool = True) -> None:
    x, y = at
    for side in (-1, 1):
        outer = y + side * (3.4 if rolling else 1.3)
        canvas.ground((x - 2.2 * side, outer), (x + 2.2 * side, outer))
        if rolling:
            canvas.line((x - 2.2, y + side * 1.2), (x + 2.2, y + side * 1.2))
            canvas.circle((x, y + side * 2.3), 1)


def wheel(canvas: Canvas, centre: Point, radius: float) -> None:
    """A spur wheel that is fixed to its shaft."""
    canvas.box(centre, WHEEL_WIDTH, 2 * radius)
    fixed(canvas, centre)


def fixed(canvas: Canvas, centre: Point) -> None:
    """The cross that says that a part is fixed to its shaft."""
    x, y = centre
    for side in (-1, 1):
        canvas.line((x - 1.3, y - 1.9 * side), (x + 1.3, y + 1.9 * side))


def motor(canvas: Canvas, shaft_end: Point, data: Sequence[str | Text], position: int) -> None:
    x, y = shaft_end
    canvas.box((x - 10, y), 20, 13)
    canvas.label((x - 10, y + 1.8), "М", size=5.5)
    canvas.callout((x - 14, y - 4), (x - 17, y - 10 - 3.8 * len(data)), str(position), *data)


def radii(meshes: Sequence[SchemeMesh]) -> list[tuple[float, float]]:
    """Not to scale, but a larger wheel is drawn larger, and equal ones alike."""
    sizes = [(m.driver_teeth * m.module, m.driven_teeth * m.module) for m in meshes]
    least, most = min(map(min, sizes)), max(map(max, sizes))
    spread = min(LARGEST_RADIUS, SMALLEST_RADIUS * most / least) - SMALLEST_RADIUS

    def radius(size: float) -> float:
        return SMALLEST_RADIUS + spread * (size - least) / (most - least or 1)

    zoom = max(1, SHAFT_GAP / min(radius(a) + radius(b) for a, b in sizes))
    return [(zoom * radius(a), zoom * radius(b)) for a, b in sizes]


def _wheel_data(number: int, teeth: int, module: float) -> tuple[Text, Text]:
    return say(f"$z_{number}$ = {teeth}"), say(f"$m$ = {format_number(module)} мм")


def draw_train(canvas: Canvas, meshes: Sequence[SchemeMesh], *, rolling: bool = True) -> Output:
    """A train with no motor, up to its last wheel. The caller draws the rest of that shaft."""
    x = y = 0.0
    wheels = []
    bearing(canvas, (-BEARING_OFFSET, 0), rolling=rolling)
    canvas.line((-BEARING_OFFSET - 3, 0), (0, 0), width=SHAFT)
    for shaft, (mesh, (small, large)) in enumerate(zip(meshes, radii(meshes), strict=True), 1):
        idler = shaft > 1 and mesh.driver == meshes[shaft - 2].driven
        start, x = x, x + STEP if shaft > 1 and not idler else x
        end = x + BEARING_OFFSET + 3
        canvas.line((start, y), (end, y), width=SHAFT)
        canvas.label((end + 1.5, y + 1.4), roman(shaft), anchor="start")
        bearing(canvas, (x + BEARING_OFFSET, y), rolling=rolling)
        if not idler:
            wheel(canvas, (x, y), small)
            data = _wheel_data(mesh.driver, mesh.driver_teeth, mesh.module)
            canvas.callout((x + 0.5, y - 6.5), (x + 13, y - 13.5), str(mesh.driver), *data)
        y += small + large
        canvas.line((x - BEARING_OFFSET - 3, y), (x, y), width=SHAFT)
        bearing(canvas, (x - BEARING_OFFSET, y), rolling=rolling)
        wheel(canvas, (x, y), large)
        wheels.append((x, y))
        data = _wheel_data(mesh.driven, mesh.driven_teeth, mesh.module)
        canvas.callout((x - 0.5, y + 6.5), (x - 14, y + 9), str(mesh.driven), *data)
    return Output((x, y), len(meshes) + 1, meshes[-1].driven + 1, tuple(wheels))
