"""A part: its shape, and all that its drawing and its row of the specification say.

A part's own z is its main axis: the axis of a turned part, the thickness of a plate.
All points below are in the part's own coordinates.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from mechgen.body.materials import Material
from mechgen.body.outlines import Rack, Teeth
from mechgen.body.shapes import Shape, Solid
from mechgen.body.space import HERE, Placement, Point2, Point3
from mechgen.values import value_class

# "side" shows (z, x), as the section by y = 0 does; "end" shows (x, y); "top" shows (z, y).
View = Literal["side", "end", "top"]
Kind = Literal["made", "standard", "bought"]


@value_class
class Size:
    """One dimension of a drawing. Without `fit` or `deviations` it has the general tolerance.

    A length is measured along `along` between two points that may differ in the other
    coordinates too. A diameter or a thread has two opposite points of its cylinder. A radius
    goes from the centre to the arc, and a chamfer (`value`×45°) along its slanting edge.
    An angle, in degrees, lies between the rays from `vertex` to the two points.
    """

    kind: Literal["length", "diameter", "thread", "radius", "chamfer", "angle"]
    value: float
    start: Point3
    end: Point3
    view: View = "side"
    along: Literal["x", "y", "z"] = "z"
    fit: str = ""  # "h6", "H7"
    deviations: tuple[float, float] | None = None  # upper and lower, in millimetres
    text: str = ""  # printed in place of the value: "M3-6g"
    count: int = 1  # of equal holes or chamfers
    reference: bool = False  # follows from the others, or from the stock: marked «*»
    in_assembly: bool = False  # machined together with the mating part: in square brackets
    vertex: Point3 | None = None
    in_section: bool = False  # of a hidden recess: its view is cut through `start`


@value_class
class Hole:
    """A hole along z, as a row of the table of coordinates. They count from the own origin."""

    centre: Point2
    diameter: float
    fit: str = ""
    thread: str = ""  # "M2-6H"
    depth: float | None = None  # from the face of the greater z; None for a through hole
    counterbore: tuple[float, float] | None = None  # diameter and depth, at the same face
    tolerance: float = 0.1  # ± on each coordinate
    ra: float | None = None  # of the wall that has the fit
    depth_fit: str = ""  # of the counterbore


@value_class
class Thread:
    """Where a cylinder of the shape is threaded: along the z of `place`."""

    diameter: float
    minor_diameter: float
    start: float
    end: float
    internal: bool = False
    place: Placement = HERE


@value_class
class Surface:
    """A point of a surface, and the direction out of the metal there."""

    point: Point3
    normal: Point3
    view: View = "side"


@value_class
class Roughness:
    surface: Surface
    ra: float  # micrometres


@value_class
class Datum:
    """For a cylinder, the datum is its axis."""

    letter: str
    surface: Surface


@value_class
class FormTolerance:
    """That of surfaces too small for a frame's arrow is stated `in_words`, which name it."""

    kind: Literal["runout", "parallelism", "squareness", "coaxiality"]
    value: float
    surface: Surface
    datums: str  # "А", or "АБ" for the common axis of two
    in_words: str = ""  # "Торцеве биття заплічиків"


@value_class
class Toothing:
    """What the parameter table of a wheel or a rack needs. `mate` is the key of a piece.

    Equal wheels of several pairs are one part, which has `more_mates`.
    """

    teeth: Teeth | Rack
    accuracy: str  # "7-F"
    mate: str = ""
    more_mates: tuple[str, ...] = ()


@value_class
class Table:
    """Any other table of a drawing: a cam's profile, a scale's divisions."""

    title: str
    head: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@value_class
class Dial:
    """A scale engraved on the face z = 0, with its zero on x. `value` is that of a division.

    Its numbers grow `clockwise` as its reader sees them, or the other way.
    """

    radius: float
    divisions: int
    numbered_every: int
    value: float
    clockwise: bool
    stroke: float = 2
    long_stroke: float = 3.5


@value_class
class Coils:
    """A compression spring. It gives its largest `force`, in newtons, at `working_length`."""

    wire: float
    mean: float
    active_coils: float
    total_coils: float
    pitch: float
    free_length: float
    working_length: float
    force: float

    @property
    def is_ground(self) -> bool:
        """Whether it is shorter than its whole coils would make it."""
        gaps = self.active_coils * (self.pitch - self.wire)
        return self.free_length - gaps < (self.total_coils + 0.5) * self.wire


@value_class
class Part:
    """Equal parts share one position of the specification.

    `name` starts with the noun: «Колесо зубчасте». That of a standard or a bought item is its
    whole entry but for the standard: «Гвинт M2×6». Only a made part needs what follows `mass`.
    """

    name: str
    shape: Shape
    material: Material | None
    kind: Kind = "made"
    standard: str = ""
    # How a section shows it: "solid" is not cut lengthwise (a shaft, a screw, a pin), "whole" is
    # never cut (a motor, a switch), and "bearing" is one ring that stands for a ball bearing.
    look: Literal["cut", "solid", "whole", "bearing", "spring"] = "cut"
    threads: tuple[Thread, ...] = ()
    mass: float | None = None  # kilograms, where the shape is only an envelope
    bears: bool = False  # a turning face may rest on it

    sizes: tuple[Size, ...] = ()
    holes: tuple[Hole, ...] = ()
    roughness: tuple[Roughness, ...] = ()
    other_roughness: float | None = 3.2  # None for what is cut from a sheet, and not machined
    datums: tuple[Datum, ...] = ()
    form: tuple[FormTolerance, ...] = ()
    toothings: tuple[Toothing, ...] = ()
    tables: tuple[Table, ...] = ()
    dial: Dial | None = None
    coils: Coils | None = None  # its drawing shows it free, though its shape is as it works
    hardness: str = ""  # "28...32 HRC"
    coating: str = ""
    requirements: tuple[str, ...] = ()  # beyond hardness, coating and general tolerances

    def __hash__(self) -> int:
        """Of a few fields only, since hashing all its shape and sizes is slow."""
        return hash((self.name, len(self.sizes), len(self.shape.cuts)))

    def with_cuts(self, cuts: Iterable[Solid], sizes: Iterable[Size]) -> "Part":
        """Machined further, with the sizes that define the new cuts."""
        shape = replace(self.shape, cuts=(*self.shape.cuts, *cuts))
        return replace(self, shape=shape, sizes=(*self.sizes, *sizes))
