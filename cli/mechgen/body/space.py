"""Points, and the placing of one system of coordinates in another."""

import math
from functools import lru_cache
from typing import Literal

from mechgen.values import value_class

Point2 = tuple[float, float]
Point3 = tuple[float, float, float]
Axis = Literal["x", "y", "z", "-x", "-y", "-z"]

ORIGIN: Point3 = (0.0, 0.0, 0.0)
X: Point3 = (1.0, 0.0, 0.0)
Y: Point3 = (0.0, 1.0, 0.0)
Z: Point3 = (0.0, 0.0, 1.0)
# Where the own x, y and z point when the own z lies along an axis.
_FRAMES: dict[Axis, tuple[Point3, Point3, Point3]] = {
    "z": (X, Y, Z),
    "x": (Y, Z, X),
    "y": (Z, X, Y),
    "-z": (X, (0.0, -1.0, 0.0), (0.0, 0.0, -1.0)),
    "-x": (Y, (0.0, 0.0, -1.0), (-1.0, 0.0, 0.0)),
    "-y": (Z, (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0)),
}


@value_class
class Placement:
    """Where an own origin stands, and where the own axes point. Always right-handed."""

    origin: Point3 = ORIGIN
    x: Point3 = X
    y: Point3 = Y
    z: Point3 = Z

    def direction(self, own: Point3) -> Point3:
        a, b, c = own
        x, y, z = self.x, self.y, self.z
        return (
            a * x[0] + b * y[0] + c * z[0],
            a * x[1] + b * y[1] + c * z[1],
            a * x[2] + b * y[2] + c * z[2],
        )

    def point(self, own: Point3) -> Point3:
        x, y, z = self.direction(own)
        return x + self.origin[0], y + self.origin[1], z + self.origin[2]

    def own(self, point: Point3) -> Point3:
        """The reverse of `point`."""
        offset = (point[0] - self.origin[0], point[1] - self.origin[1], point[2] - self.origin[2])
        return dot(offset, self.x), dot(offset, self.y), dot(offset, self.z)

    def carrying(self, inner: "Placement") -> "Placement":
        """Where something stands that has the place `inner` in these own coordinates."""
        if inner is HERE:
            return self
        axes = (self.direction(axis) for axis in (inner.x, inner.y, inner.z))
        return Placement(self.point(inner.origin), *axes)


HERE = Placement()


def at(
    x: float = 0.0, y: float = 0.0, z: float = 0.0, axis: Axis = "z", turn: float = 0.0
) -> Placement:
    """The own z along `axis` through a point, then turned about itself counter-clockwise.

    Before the turn, the own (x, y) are (y, z) for the axis "x", and (z, x) for "y".
    """
    placed = Placement((x, y, z), *_FRAMES[axis])
    if not turn:
        return placed
    cos, sin = polar(1.0, turn)
    return placed.carrying(Placement(ORIGIN, (cos, sin, 0.0), (-sin, cos, 0.0), Z))


def dot(a: Point3, b: Point3) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def polar(radius: float, angle: float, centre: Point2 = (0.0, 0.0)) -> Point2:
    cos, sin = _direction(angle)
    return centre[0] + radius * cos, centre[1] + radius * sin


@lru_cache(maxsize=2048)
def _direction(angle: float) -> Point2:
    """Rounded, so that a quarter turn gives a true zero."""
    radians = math.radians(angle)
    return round(math.cos(radians), 15) + 0.0, round(math.sin(radians), 15) + 0.0


def heading(start: Point2, end: Point2) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
