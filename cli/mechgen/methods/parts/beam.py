"""A shaft on two supports, loaded in one plane, on plain numbers in SI.

Forces are positive upwards, couples anticlockwise, and a bending moment when it sags the shaft.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise

from mechgen.formula import Num, cbrt, pi_of, sqrt
from mechgen.values import value_class

SAMPLES = 200


@value_class
class PointLoad:
    """A force and a couple at one place of a beam."""

    at: float
    force: float = 0
    couple: float = 0


@value_class
class Beam:
    """A beam on two supports, with its loads."""

    supports: tuple[float, float]
    loads: tuple[PointLoad, ...]

    @cached_property
    def reactions(self) -> tuple[float, float]:
        first, second = self.supports
        return self._reaction(first, second), self._reaction(second, first)

    def _reaction(self, own: float, other: float) -> float:
        turning = math.fsum(load.force * (load.at - other) + load.couple for load in self.loads)
        return turning / (other - own)

    @cached_property
    def balanced(self) -> tuple[PointLoad, ...]:
        """The loads together with the reactions."""
        return (*self.loads, *map(PointLoad, self.supports, self.reactions))

    def moment(self, at: float, *, after: bool = False) -> float:
        """`after` takes the section just right of `at`, which differs under a couple."""
        terms = [
            term
            for load in self.balanced
            if load.at < at or (after and load.at == at)
            for term in (load.force * (at - load.at), -load.couple)
        ]
        moment = math.fsum(terms)
        return moment if terms and abs(moment) > 1e-12 * max(map(abs, terms)) else 0.0


def equivalent_moment(bending: Num, torque: Num) -> Num:
    """By the third theory of strength."""
    return sqrt(bending**2 + torque**2)


def least_diameter(moment: Num, allowable: Num) -> Num:
    return cbrt(32 * moment / (pi_of(moment) * allowable))


def bending_stress(moment: Num, diameter: Num) -> Num:
    return 32 * moment / (pi_of(moment) * diameter**3)


def largest_sag(
    beams: Sequence[Beam], stiffness: Callable[[float], float], breaks: Iterable[float] = ()
) -> float:
    """Of beams in planes at right angles, whose E·I along the shaft changes only at `breaks`."""
    marks = {*breaks, *(load.at for beam in beams for load in beam.balanced)}
    start, length = min(marks), max(marks) - min(marks)
    places = sorted(marks | {start + length * n / SAMPLES for n in range(SAMPLES)})
    lines = [_elastic_line(beam, stiffness, places) for beam in beams]
    return max(math.hypot(*sags) for sags in zip(*lines, strict=True))


def _elastic_line(
    beam: Beam, stiffness: Callable[[float], float], places: list[float]
) -> list[float]:
    """Exact, since the curvature is linear between neighbouring places."""
    slope, heights = 0.0, {places[0]: 0.0}
    for left, right in pairwise(places):
        step, rigidity = right - left, stiffness((left + right) / 2)
        first, last = beam.moment(left, after=True) / rigidity, beam.moment(right) / rigidity
        heights[right] = heights[left] + slope * step + (2 * first + last) * step**2 / 6
        slope += (first + last) * step / 2
    a, b = beam.supports
    tilt = (heights[b] - heights[a]) / (b - a)
    return [height - heights[a] - tilt * (at - a) for at, height in heights.items()]
