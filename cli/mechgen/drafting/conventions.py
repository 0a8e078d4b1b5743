"""How a section shows a bearing and a spring, whose shapes are only the tubes that they fill."""

from mechgen.body.parts import Part
from mechgen.body.shapes import Turned
from mechgen.body.space import Point2
from mechgen.values import value_class

# Of the height of a bearing's cross-section.
_BALL, _RING = 0.56, 0.3


@value_class
class Tube:
    """Two ends, two radii, and all the `turns` of a spring.

    Its points are (z, offset from the axis).
    """

    start: float
    end: float
    inner: float
    outer: float
    turns: float = 0
    is_ground: bool = True

    @classmethod
    def of(cls, part: Part) -> "Tube":
        solid = part.shape.adds[0]
        assert isinstance(solid, Turned)
        zs, radii = zip(*solid.profile, strict=True)
        box = min(zs), max(zs), min(radii), max(radii)
        return cls(*box, part.coils.total_coils, part.coils.is_ground) if part.coils else cls(*box)

    @property
    def mean(self) -> float:
        return (self.inner + self.outer) / 2

    def band(self, low: float, high: float) -> list[Point2]:
        return [(self.start, low), (self.end, low), (self.end, high), (self.start, high)]

    @property
    def ball(self) -> float:
        """Its radius."""
        return min(_BALL * (self.outer - self.inner), 0.75 * (self.end - self.start)) / 2

    @property
    def balls(self) -> list[Point2]:
        return [((self.start + self.end) / 2, side * self.mean) for side in (1, -1)]

    @property
    def rings(self) -> list[tuple[float, float]]:
        """The offsets between which a bearing's rings are cut: two by each of `balls`."""
        thick = _RING * (self.outer - self.inner)
        spans = (self.inner, self.inner + thick), (self.outer - thick, self.outer)
        return [(side * low, side * high) for side in (1, -1) for low, high in spans]

    @property
    def wire(self) -> float:
        """Its radius."""
        return (self.outer - self.inner) / 2

    @property
    def coils(self) -> list[Point2]:
        """Where the plane cuts the wire, from end to end."""
        first, length = self.start + self.wire, self.end - self.start - 2 * self.wire
        whole = self.turns - 1 if self.is_ground else self.turns
        halves = 2 * max(2, round(whole if self.turns else length / (4 * self.wire)))
        coils = [(first + length * k / halves, self.mean * (-1) ** k) for k in range(halves + 1)]
        if not self.is_ground:
            return coils
        # Half of the wire is ground off at each end.
        return [(self.start, -self.mean), *coils, (self.end, -self.mean)]
