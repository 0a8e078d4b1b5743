"""A body: pieces in their places, and how they move.

The shafts run along z, and the plates lie in (x, y).
"""

from functools import cached_property

from mechgen.body.parts import Part, Size
from mechgen.body.prisms import Cells, cells_in
from mechgen.body.shapes import Shape
from mechgen.body.space import Placement, Point2, Point3
from mechgen.values import value_class


@value_class
class Spin:
    """Turning about the z of `axis`: all the way round, or between two angles from as placed."""

    axis: Placement
    limits: tuple[float, float] | None = None


@value_class
class Slide:
    """Moving along `direction` between two distances from as placed."""

    direction: Point3
    limits: tuple[float, float]


@value_class
class Piece:
    """One copy of a part, and one solid of the model. Pieces of equal `motion` move as one."""

    key: str  # unique in the body: "shaft2", "wheel1", "shaft2.bearing1"
    part: Part
    place: Placement
    motion: Spin | Slide | None = None
    unit: str = ""  # the name of the assembly unit that it belongs to
    teeth_turn: float = 0.0  # a wheel is pinned in assembly, with its teeth at any angle to the pin
    label: str = ""  # tells it from its like in a message: "колесо пари 2"
    stretched: Shape | None = None  # a spring as it stands, where its part is shown squeezed

    @cached_property
    def cells(self) -> Cells:
        """As it is placed."""
        return cells_in(self.part.shape, self.place)

    @property
    def called(self) -> str:
        return self.label or self.part.name[0].lower() + self.part.name[1:]

    @property
    def shape(self) -> Shape:
        """In the part's own coordinates, with the teeth in mesh."""
        if self.teeth_turn:
            return self.part.shape.with_teeth_turned(self.teeth_turn)
        return self.stretched or self.part.shape


@value_class
class Fit:
    """A fit that the general view shows, at a point on the axis of two pieces, given by keys."""

    outer: str
    inner: str
    diameter: float
    text: str  # "H7/h6", "L0/js6"
    centre: Point3


@value_class
class Body:
    """`section` is the broken line in (x, y) along which the main section is taken and unfolded.

    `contacts` are the keys of pieces that work on each other, so that their sweeps overlap:
    wheels in mesh, a cam and its switch. `sizes` are the mounting sizes, in the body's coordinates.
    """

    name: str
    pieces: tuple[Piece, ...]
    section: tuple[Point2, ...]
    contacts: tuple[tuple[str, str], ...] = ()
    fits: tuple[Fit, ...] = ()
    sizes: tuple[Size, ...] = ()
    characteristics: tuple[str, ...] = ()  # the technical characteristic, a sentence each
    requirements: tuple[str, ...] = ()  # the technical requirements of the assembly
    # Those that the drawing of a unit repeats, each after the key of one of its pieces.
    unit_requirements: tuple[tuple[str, str], ...] = ()
    cable_exits: tuple[Point3, ...] = ()  # where each branch of a cable leaves its roller, along +x

    @cached_property
    def copies(self) -> dict[Part, list[Piece]]:
        """The pieces of each part."""
        found: dict[Part, list[Piece]] = {}
        for piece in self.pieces:
            found.setdefault(piece.part, []).append(piece)
        return found

    def piece(self, key: str) -> Piece:
        return next(piece for piece in self.pieces if piece.key == key)
