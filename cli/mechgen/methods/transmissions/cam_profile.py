"""A disc cam with a central roller follower, on plain numbers: millimetres and radians."""

import math
from collections.abc import Callable
from functools import lru_cache

from mechgen.formula import PI, Expr, Num, atan, cos, sin, sqrt
from mechgen.values import value_class

SAMPLES = 240


@value_class
class Law:
    """A follower's law of motion.

    `lift` is the share of the stroke at the share k of the phase; then its two derivatives. The
    `formulas` give the same three for a stroke and a phase's angle, and `peak` the largest slope.
    """

    name: str
    lift: Callable[[float], float]
    slope: Callable[[float], float]
    bend: Callable[[float], float]
    formulas: Callable[[Expr, Expr, Expr], tuple[Expr, Expr, Expr]]
    peak: Callable[[Expr, Expr], Expr]
    remark: str


LAWS = {
    "harmonic": Law(
        "косинусоїдальний",
        lambda k: (1 - math.cos(math.pi * k)) / 2,
        lambda k: math.pi / 2 * math.sin(math.pi * k),
        lambda k: math.pi**2 / 2 * math.cos(math.pi * k),
        lambda k, h, phi: (
            h * (1 - cos(PI * k)) / 2,
            PI * h * sin(PI * k) / (2 * phi),
            PI**2 * h * cos(PI * k) / (2 * phi**2),
        ),
        lambda h, phi: PI * h / (2 * phi),
        "швидкість штовхача змінюється плавно, а стрибки прискорення в тихохідному механізмі "
        "неістотні",
    ),
    "cycloidal": Law(
        "синусоїдальний",
        lambda k: k - math.sin(math.tau * k) / math.tau,
        lambda k: 1 - math.cos(math.tau * k),
        lambda k: math.tau * math.sin(math.tau * k),
        lambda k, h, phi: (
            h * (k - sin(2 * PI * k) / (2 * PI)),
            h * (1 - cos(2 * PI * k)) / phi,
            2 * PI * h * sin(2 * PI * k) / phi**2,
        ),
        lambda h, phi: 2 * h / phi,
        "ні швидкість, ні прискорення не мають стрибків, тому ударів немає",
    ),
    "polynomial": Law(
        "поліноміальний",
        lambda k: 10 * k**3 - 15 * k**4 + 6 * k**5,
        lambda k: 30 * k**2 * (1 - k) ** 2,
        lambda k: 60 * k * (1 - k) * (1 - 2 * k),
        lambda k, h, phi: (
            h * (10 * k**3 - 15 * k**4 + 6 * k**5),
            30 * h * k**2 * (1 - k) ** 2 / phi,
            60 * h * k * (1 - k) * (1 - 2 * k) / phi**2,
        ),
        lambda h, phi: 15 * h / (8 * phi),
        "ударів немає, а найбільше прискорення менше, ніж за синусоїдального",
    ),
}


def pressure_angle(slope: Num, radius: Num) -> Num:
    return atan(slope / radius)


def curvature_radius(radius: Num, slope: Num, bend: Num) -> Num:
    """Of the path of the roller's centre; negative where it is concave."""
    result: Num = (radius**2 + slope**2) ** 1.5 / (radius**2 + 2 * slope**2 - radius * bend)
    return result


def hertz_stress(force: Num, modulus: Num, width: Num, roller: Num, path: Num) -> Num:
    """`path` is the curvature radius of the roller's centre, so the cam's is less by the roller."""
    return 0.418 * sqrt(force * modulus * path / (width * roller * (path - roller)))


@value_class
class Phase:
    """The follower at one angle of the cam. The slope is taken without its sign."""

    angle: float
    lift: float
    slope: float
    bend: float

    def pressure_angle(self, base: float) -> float:
        return pressure_angle(self.slope, base + self.lift)

    def path_radius(self, base: float) -> float:
        try:
            return curvature_radius(base + self.lift, self.slope, self.bend)
        except ZeroDivisionError:
            return 1e12


@value_class
class Motion:
    """A rise, a dwell, a return, and a dwell for the rest of the turn."""

    law: Law
    stroke: float
    rise: float
    dwell: float
    fall: float

    def phase(self, angle: float, k: float, span: float) -> Phase:
        law, h = self.law, self.stroke
        lift, slope, bend = (round(part(k), 12) for part in (law.lift, law.slope, law.bend))
        return Phase(angle, h * lift, h * slope / span, h * bend / span**2)

    @property
    def phases(self) -> tuple[Phase, ...]:
        """Both moves in fine steps, and the start of each dwell that there is."""
        return _phases(self)

    def steepest(self, base: float) -> Phase:
        return _steepest(self, base)

    def sharpest(self, base: float) -> Phase:
        """Where the convex profile bends most."""
        return _sharpest(self, base)

    def most_pressed(self, base: float, roller: float) -> tuple[Phase, float]:
        """And the contact stress there, for a unit force, modulus and width."""
        return _most_pressed(self, base, roller)

    def outline(self, base: float, roller: float) -> list[tuple[float, float]]:
        """The cam's edge as polar (angle, radius); with no roller, the path of its centre."""
        top, end = self.rise + self.dwell, self.rise + self.dwell + self.fall
        dwells = [
            Phase(start + (stop - start) * n / 90, lift, 0, 0)
            for start, stop, lift in ((self.rise, top, self.stroke), (end, math.tau, 0))
            for n in range(1, 90)
        ]
        phases = sorted([*self.phases[::4], *dwells], key=lambda phase: phase.angle)
        return [self.edge(phase, base, roller) for phase in phases]

    def edge(self, phase: Phase, base: float, roller: float) -> tuple[float, float]:
        tilt = phase.pressure_angle(base) * (1 if phase.angle <= self.rise else -1)
        along, across = base + phase.lift - roller * math.cos(tilt), roller * math.sin(tilt)
        return phase.angle + math.atan2(across, along), math.hypot(along, across)


# A design asks about the same motion for each of its candidates, so the sweeps are remembered.
@lru_cache(maxsize=16)
def _phases(motion: Motion) -> tuple[Phase, ...]:
    shares, rise, fall = [n / SAMPLES for n in range(SAMPLES + 1)], motion.rise, motion.fall
    top = rise + motion.dwell
    return (
        *(motion.phase(k * rise, k, rise) for k in shares),
        *([Phase(rise, motion.stroke, 0, 0)] if motion.dwell > 0 else []),
        *(motion.phase(top + k * fall, 1 - k, fall) for k in shares),
        *([Phase(top + fall, 0, 0, 0)] if top + fall < math.tau - 1e-9 else []),
    )


@lru_cache(maxsize=256)
def _steepest(motion: Motion, base: float) -> Phase:
    return max(motion.phases, key=lambda phase: round(phase.pressure_angle(base), 12))


@lru_cache(maxsize=256)
def _sharpest(motion: Motion, base: float) -> Phase:
    return max(motion.phases, key=lambda phase: round(1 / phase.path_radius(base), 12))


@lru_cache(maxsize=256)
def _most_pressed(motion: Motion, base: float, roller: float) -> tuple[Phase, float]:
    def stress(phase: Phase) -> float:
        force = 1 / math.cos(phase.pressure_angle(base))
        return round(hertz_stress(force, 1.0, 1.0, roller, phase.path_radius(base)), 12)

    phase = max(motion.phases, key=stress)
    return phase, stress(phase)
