"""A stepped shaft on two supports, as the body has it, in newtons and millimetres.

All the forces are taken in one plane, each in whichever direction does most harm. That errs on
the safe side, and holds for both directions of turning.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import mul

from mechgen.formula import Expr, Num, evaluate, pi_of
from mechgen.methods.parts.beam import bending_stress, equivalent_moment
from mechgen.methods.parts.pin import drilled_modulus
from mechgen.values import value_class

STEEL_MODULUS = 210_000
# A wheel's shaft may bend by this share of its module: the usual rule, with no source at hand.
SAG_SHARE = 0.03


@value_class
class Place:
    """Where a force acts: that of the pair with the number `mesh`, or for 0 the shaft's burden."""

    at: float
    mesh: int = 0
    module: float = 0


@value_class
class Notch:
    """A keyway of that width and depth; with no depth, a cross hole of that diameter."""

    at: float
    width: float
    depth: float = 0


@value_class
class Section:
    """A cross-section of a shaft."""

    at: float
    diameter: float
    twisted: bool
    notch: Notch | None = None


def notched_moduli(diameter: Num, width: Num, depth: Num | None) -> tuple[Num, Num]:
    """In bending, with the notch turned the worst way, and in torsion."""
    cube = pi_of(diameter) * diameter**3
    if depth is None:
        return cube / 32 - width * diameter**2 / 6, drilled_modulus(diameter, width)
    lost = width * depth * (diameter - depth) ** 2 / (2 * diameter)
    return cube / 32 - lost, cube / 16 - lost


def moment_of(force: Num, at: Num, section: Num, first: Num, second: Num, span: Num) -> Num | None:
    """The size of one force's bending moment at a section; None where it makes none."""
    place, x, a, b = (
        evaluate(one) if isinstance(one, Expr) else one for one in (at, section, first, second)
    )
    if x <= a:
        return force * (section - at) if place < x else None
    if x >= b:
        return force * (at - section) if place > x else None
    if place < x:
        lever = at - first if place > a else first - at
        return force * lever * (second - section) / span
    lever = second - at if place < b else at - second
    return force * lever * (section - first) / span


@value_class
class RealBeam:
    """A stepped shaft on two supports.

    Distances count from the shaft's end at plate 1. `steps` are (start, end, core diameter), and
    `twisted` is the length that carries the torque. A keyway is among the `notches` at each of its
    ends.
    """

    supports: tuple[float, float]
    steps: tuple[tuple[float, float, float], ...]
    places: tuple[Place, ...]
    twisted: tuple[float, float]
    notches: tuple[Notch, ...] = ()

    @property
    def span(self) -> float:
        return round(self.supports[1] - self.supports[0], 6)

    @cached_property
    def sections(self) -> list[Section]:
        """Wherever the moment or the diameter changes; at a shoulder, on its thinner side."""
        points = {*self.supports, *self.twisted, *(place.at for place in self.places)}
        low, high = min(points), max(points)
        points |= {start for start, _, _ in self.steps if low < start < high}
        notches = {one.at: one for one in self.notches if low <= one.at <= high}
        return [
            Section(
                at,
                min(diameter for start, end, diameter in self.steps if start <= at <= end),
                self.twisted[0] <= at <= self.twisted[1],
                notches.get(at),
            )
            for at in sorted({*points, *notches})
        ]

    @cached_property
    def _unit_moments(self) -> dict[float, list[float]]:
        """At each section, the moment of a unit force in each of the places."""
        (first, second), span = self.supports, self.span
        return {
            one.at: [moment_of(1.0, p.at, one.at, first, second, span) or 0.0 for p in self.places]
            for one in self.sections
        }

    def moment(self, section: Section, forces: Sequence[float]) -> float:
        return math.fsum(map(mul, forces, self._unit_moments[section.at]))

    def stress(self, section: Section, forces: Sequence[float], torque: float) -> float:
        bending = self.moment(section, forces)
        torque = torque if section.twisted else 0.0
        if notch := section.notch:
            axial, polar = notched_moduli(section.diameter, notch.width, notch.depth or None)
            # A hole of over half the diameter is beyond the formula, and leaves next to nothing.
            return math.hypot(bending / max(axial, 0.05 * polar), 2 * torque / polar)
        return bending_stress(equivalent_moment(bending, torque), section.diameter)

    def worst_section(self, forces: Sequence[float], torque: float) -> Section:
        return max(self.sections, key=lambda section: self.stress(section, forces, torque))

    def reactions(self, forces: Sequence[float]) -> tuple[float, float]:
        loads = list(zip(forces, self.places, strict=True))
        first, second = (
            sum(force * abs(place.at - other) for force, place in loads) / self.span
            for other in reversed(self.supports)
        )
        return first, second

    def sag(self, at: float, forces: Sequence[float]) -> float:
        """In one of the places."""
        return sum(term[-1] for term in self.sag_terms(at, forces))

    def sag_terms(self, at: float, forces: Sequence[float]) -> Iterator[tuple[float, ...]]:
        """Mohr's integral between each two sections, where both moments are straight.

        A term is its length, diameter, real and unit moments at both ends, and its share.
        """
        which = [place.at for place in self.places].index(at)
        moments = [
            (one.at, self.moment(one, forces), self._unit_moments[one.at][which])
            for one in self.sections
        ]
        for (x0, real0, unit0), (x1, real1, unit1) in pairwise(moments):
            diameter = next(d for start, end, d in self.steps if start <= (x0 + x1) / 2 <= end)
            stiffness = STEEL_MODULUS * math.pi * diameter**4 / 64
            product = real0 * (2 * unit0 + unit1) + real1 * (unit0 + 2 * unit1)
            yield x1 - x0, diameter, real0, real1, unit0, unit1, product * (x1 - x0) / 6 / stiffness

    def limpest(self, forces: Sequence[float]) -> tuple[Place, float]:
        """The wheel that sags most for its module, and its sag."""
        sags = ((place, self.sag(place.at, forces)) for place in self.places if place.module)
        return max(sags, key=lambda found: found[1] / found[0].module)
