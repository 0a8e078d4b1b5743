"""Kinematic error and lost motion of a pair: the formulas, and the precisions to try."""

from mechgen.formula import Num, sin, sqrt
from mechgen.methods.transmissions.gears.inputs import RISK_FACTORS, GearInputs, ToleranceInputs
from mechgen.sheet import BadValueError

USUAL_PRECISION = (7, "F")
# From the usual precision to the finest.
_PRECISIONS = (USUAL_PRECISION, (7, "G"), (6, "G"), (6, "H"))


def largest_error(phase: Num, first: Num, second: Num, mounting: Num) -> Num:
    return phase * (sqrt(first**2 + mounting**2) + sqrt(second**2 + mounting**2))


def least_error(grade: int, phase: Num, first: Num, second: Num) -> Num:
    return (0.62 if grade <= 6 else 0.71) * phase * (first + second)


def least_shifts(backlash: Num, alpha: Num, centre: Num) -> Num:
    """E_Hs of both wheels together: the thinning that keeps the backlash with axes at closest."""
    return backlash / (2 * sin(alpha)) + centre


def largest_play(shifts: Num, first: Num, second: Num, centre: Num, bearings: Num) -> Num:
    return 0.7 * shifts + sqrt(0.5 * (first**2 + second**2) + 2 * centre**2 + 2 * bearings**2)


def precisions(given: ToleranceInputs) -> list[tuple[int, str]]:
    """The grades and fits to try, the cheapest first."""
    found = ((int(given.grade or grade), given.fit or fit) for grade, fit in _PRECISIONS)
    return list(dict.fromkeys(found))


def risk_factors(given: GearInputs) -> tuple[float, float]:
    factors = RISK_FACTORS.get(round(given.risk.to("%"), 6))
    if factors is None:
        raise BadValueError("у таблиці є ризики 10; 4,5; 1 і 0,27 %.", "risk")
    return factors
