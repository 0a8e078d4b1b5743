"""The load on a rolling bearing, and the choice of a ball bearing, on plain numbers."""

from mechgen.catalog.bearings import Bearing, axial_factors, bearings
from mechgen.formula import Num, Var
from mechgen.units.factors import S_PER_MIN
from mechgen.values import value_class

MILLION = 1e6
# Of a deep-groove ball bearing: X when the axial load counts, then the static X₀ and Y₀.
RADIAL_SHARE, STATIC_RADIAL, STATIC_AXIAL = 0.56, 0.6, 0.5
SAFETY_FACTOR = 1.2
# In seconds, 100 000 hours. Grease ages and raceways wear long before fatigue sets in that late.
LONGEST_LIFE = 3.6e8
# The life formula holds up to this P/C, and the table of e and Y up to this Fa/C₀.
HEAVIEST, MOST_AXIAL = 0.5, 0.56
# Of two rows with a contact angle α, in ctg α: Y up to e; then X beyond e, which is Y too.
_TWO_ROWS = {"self_aligning": (0.42, 0.65), "roller": (0.45, 0.67)}


@value_class
class Factors:
    """A bearing's load factors.

    X and Y up to `limit`, which is e, and beyond it; then the static X₀ and Y₀.
    """

    limit: float
    light: tuple[float, float]
    heavy: tuple[float, float]
    static: tuple[float, float] = (STATIC_RADIAL, STATIC_AXIAL)


def factors_from(kind: str, x: float, y: float) -> Factors:
    """All the factors of a bearing, from the one pair X and Y > 0 that its catalogue gives.

    A pair with X = 1 is the one up to e. The load has no jump at e, which fixes e.
    """
    if not x:
        return Factors(0, (0, y), (0, y), (1, 1))
    if kind == "self_aligning" or (kind == "roller" and x > 0.5):
        light, heavy = _TWO_ROWS[kind]
        cotangent = y / (light if x == 1 else heavy)
        pairs = (1, light * cotangent), (heavy, heavy * cotangent)
        if x < 1:
            pairs = pairs[0], (x, y)
        return Factors(1.5 / cotangent, *pairs, (1, 0.44 * cotangent))
    static = (0.5, 0.22 * y / 0.4) if kind == "roller" else (STATIC_RADIAL, STATIC_AXIAL)
    return Factors((1 - x) / y, (1, 0), (x, y), static)


@value_class
class Duty:
    """What a ball bearing must bear: newtons, turns a second and seconds.

    Without `factors` they are those of a deep-groove bearing.
    """

    radial: float
    speed: float
    life: float
    axial: float = 0
    rotation_factor: float = 1
    load_factor: float = SAFETY_FACTOR
    life_factor: float = 1
    factors: Factors | None = None

    def factors_for(self, static_rating: float) -> Factors:
        if self.factors:
            return self.factors
        e, y = axial_factors(self.axial / static_rating)
        return Factors(e, (1, 0), (RADIAL_SHARE, y))

    def is_heavy(self, factors: Factors) -> bool:
        return self.axial > factors.limit * self.rotation_factor * self.radial

    def suits(self, bearing: Bearing) -> bool:
        factors = self.factors_for(bearing.static_rating)
        x, y = factors.heavy if self.is_heavy(factors) else factors.light
        load = combined(x, self.rotation_factor * self.radial, y, self.axial) * self.load_factor
        needed = required_rating(load, self.speed * self.life / MILLION, self.life_factor, 1 / 3)
        static = combined(factors.static[0], self.radial, factors.static[1], self.axial)
        return (
            max(needed, load / HEAVIEST) <= bearing.dynamic_rating
            and max(static, self.radial, self.axial / MOST_AXIAL) <= bearing.static_rating
            and self.speed * S_PER_MIN <= bearing.limiting_speed
        )


def believable(life: Var, required: Var) -> Var:
    """The same rating life, which a note will not quote beyond the longest that means anything."""
    life.ceiling = max(LONGEST_LIFE, 10 * required.value)
    return life


def combined(x: Num, radial: Num, y: Num, axial: Num) -> Num:
    return x * radial + y * axial


def required_rating(load: Num, millions: Num, life_factor: Num, root: float) -> Num:
    result: Num = load * (millions / life_factor) ** root
    return result


def pick_bearing(duty: Duty, least_bore: float = 0) -> Bearing | None:
    """The smallest deep-groove bearing that serves, with a bore of `least_bore` mm or more."""
    fitting = (one for one in bearings() if not one.self_aligning and one.bore >= least_bore - 1e-9)
    return next(filter(duty.suits, fitting), None)
