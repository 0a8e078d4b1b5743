"""What a reducer is built from: plain numbers in millimetres, and torques in Н·мм.

Shafts count from 1, the motor's own; pair k leads from shaft k to shaft k + 1.
"""

import math
from typing import Literal

from mechgen.body.clutch import Clutch
from mechgen.body.materials import STEEL_45, Material
from mechgen.body.space import Point2
from mechgen.catalog.bearings import Bearing
from mechgen.values import value_class

# Between the plates: a "wheel" avoids only what spans them, which is a "post". Then holes in each
# plate, what lies behind plate 1 with the motor, and what lies before plate 2. A "dial" stands
# out further still, and meets only its like. What lies in a "chamber" only makes the plates larger.
Layer = Literal["wheel", "post", "plate1", "plate2", "rear", "front", "dial", "chamber"]
_THICK_PLATE, _MOTOR_SEAT = 6.0, 4.0


@value_class
class Mesh:
    """Two numbers of teeth. An `idle` driver is the driven wheel of the pair before."""

    driver: int
    driven: int
    module: float
    width: float
    idle: bool = False

    @property
    def distance(self) -> float:
        return self.module * (self.driver + self.driven) / 2


@value_class
class Room:
    """Left free on a shaft between the plates, beyond its wheels."""

    length: float
    diameter: float


@value_class
class KeepOut:
    """A circle at `offset` from a shaft that the other shafts and the pillars must respect.

    The plates reach over it if it is `covered`. A `raised` one passes over the heads of the
    pillars' screws, and over supports that stand out no further.
    """

    layer: Layer
    diameter: float
    label: str
    offset: Point2 = (0.0, 0.0)
    covered: bool = True
    raised: bool = False


@value_class
class Axle:
    """A shaft with journals of `diameter`; with no `bearing` it runs in bronze bushes.

    `front` and `rear` are free ends of the journals' diameter, beyond plate 2 and behind plate 1.
    With `bay`, it passes through plate 1 and on to a third plate, and is at most that thick there.
    `swing` limits its turning, in degrees. `span` is the least one of a sleeve's two supports.
    """

    diameter: float
    bearing: Bearing | None
    torque: float = 0.0
    front: float = 0.0
    rear: float = 0.0
    room: Room | None = None
    bay: float = 0.0
    keep_outs: tuple[KeepOut, ...] = ()
    clutch: Clutch | None = None
    swing: tuple[float, float] | None = None
    span: float = 0.0
    name: str = ""
    jam: float = 0.0  # about the most torque that it gets, with the output blocked


@value_class
class MotorSizes:
    """The shaft's length counts from the mounting face. With no `holes` the pilot is threaded.

    With a `setback` it stands that far behind plate 1, on a flange.
    """

    name: str
    diameter: float
    length: float
    mass: float  # kilograms
    shaft_diameter: float
    shaft_length: float
    pilot_diameter: float
    pilot_length: float
    holes: int
    thread: float
    depth: float
    circle: float
    setback: float = 0.0

    def recess(self, plate: float) -> float:
        """How deep it is sunk into a plate so thick that its shaft would hardly come through."""
        return plate - _MOTOR_SEAT if plate > _THICK_PLATE and not self.setback else 0.0

    @property
    def recess_diameter(self) -> float:
        return math.ceil(self.diameter + 0.5)


@value_class
class ReducerTask:
    """With a `motor` the `axles` start from shaft 2; without one, from shaft 1.

    With one plate every shaft runs in a sleeve in plate 2, and plate 1 is only the motor's bracket.
    `bay` is the least room between plate 1 and a third plate behind the motor.
    A `round` housing has the `outer_diameter`, or the least that will do; if it is `centred`,
    the last shaft lies on its axis. `span` is the least one of the last shaft's supports.
    A first pair too small for its supports gets sleeves if the wheels are `fixed_wheels`;
    otherwise it asks to be made larger. A `hasty` one that lacks room is not built at all.
    """

    meshes: tuple[Mesh, ...]
    axles: tuple[Axle, ...]
    motor: MotorSizes | None
    material: Material = STEEL_45
    hardness: str = "230...260 HB"
    accuracy: str = "7-F"
    plates: Literal[1, 2] = 2
    bay: float = 0.0
    round: bool = False
    outer_diameter: float | None = None
    centred: bool = False
    span: float = 0.0
    fixed_wheels: bool = True
    hasty: bool = False
    regulated: bool = False
    largest_plate: float = 0.0  # a round one's diameter, which a slower search tries to keep to

    @property
    def last(self) -> int:
        return len(self.meshes) + 1

    @property
    def numbered_axles(self) -> dict[int, Axle]:
        return dict(enumerate(self.axles, 2 if self.motor else 1))
