"""Numbers that a textbook's formula carries only to reconcile its units.

Such a formula is meant for the numbers as they are shown, while the program reads it with units.
The two readings differ by a ratio of units. Where a literal accounts for that gap, it is a slip,
and the formula is mended without it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from mechgen.formula import PI, Expr, Var, product
from mechgen.formula.arithmetic import KEEP_DIMENSION, ROUNDING, TRIGONOMETRIC
from mechgen.formula.calls import Call
from mechgen.formula.choices import Branch, Lookup, Total
from mechgen.formula.evaluate import leaves
from mechgen.formula.factors import split_factor
from mechgen.formula.substitute import is_constant
from mechgen.formula.tree import Leaf, Negative, Number, Pi, Power, Product, Ratio, Sum
from mechgen.spec.own_gaps import (
    Factor,
    all_factors,
    is_literal,
    left_over,
    plain_factors,
    shown_scale,
    tidy_factor,
)
from mechgen.spec.rotation import has_pi, summed_unit, turns_of
from mechgen.units import DEGREE, ONE, Unit, format_number, parse_unit, unit_for

MOST_LITERALS, MOST_TERMS = 6, 6
# A smaller number beside an angle is more likely a plain factor, as in φ/2.
LEAST_DEGREES, FULL_TURN = 20, 360
RADIAN = parse_unit("рад")
_TORQUE, _POWER, _INERTIA, _MASS, _LENGTH, _VELOCITY = (
    parse_unit(unit).dimension for unit in ("Н·м", "Вт", "кг·м²", "кг", "м", "м/с")
)


@dataclass
class Slips:
    """What looks wrong in a formula, and what should stand in place of its nodes."""

    result: Unit
    reasons: list[str] = field(default_factory=list)
    # None strikes a factor out.
    mends: dict[Expr, Expr | None] = field(default_factory=dict)
    # Doubts that no other formula would settle.
    remarks: list[str] = field(default_factory=list)
    # The formula as a whole has a π, so its author has thought of radians.
    with_pi: bool = False

    def look_at(self, node: Expr, wanted: Sequence[float], unit: Unit | None = None) -> None:
        """`wanted` are the sizes of units that the node's number may be meant in.

        `unit` is the one that its place calls for, if that is an angle or a share.
        """
        match node:
            case Total(general=general):
                self.look_at(general, wanted, unit)
            case Branch():
                self.look_at_terms(node.condition.sides, [])
                self.look_at_terms((node.then, node.otherwise), wanted, unit)
            case Call(function=function) if function in ROUNDING:
                self.look_at(node.arguments[0], wanted, unit)
            case Call(function=function) if function in TRIGONOMETRIC:
                self.look_at_terms(node.arguments, [1, DEGREE.scale], RADIAN)
            case Call(function=function) if function not in KEEP_DIMENSION:
                self.look_at(node.arguments[0], [1])
            case Sum() | Call() | Negative():
                self.look_at_terms(node.children, wanted, unit)
            case Power(exponent=exponent) if not is_constant(exponent):
                for child in node.children:
                    self.look_at(child, [1])
            case Product() | Ratio() | Power():
                self._product(list(all_factors(node, 1)), wanted, unit)

    def look_at_terms(
        self, terms: Sequence[Expr], wanted: Sequence[float], unit: Unit | None = None
    ) -> None:
        """Values that are added or compared: each may be meant in the unit of another."""
        terms = [term.operand if isinstance(term, Negative) else term for term in terms]
        beside = next(filter(None, map(summed_unit, terms)), None)
        for term in terms:
            if is_literal(term) or (isinstance(term, Var) and _is_bare(term)):
                self._bare_term(term, beside, unit)
            else:
                others = [
                    shown_scale(t)
                    for t in terms[:MOST_TERMS]
                    if t is not term and not is_constant(t)
                ]
                self.look_at(term, [*wanted, *others, *_usual_scale(term)], unit)

    def _bare_term(self, term: Expr, beside: Unit | None, place: Unit | None) -> None:
        """A plain number beside degrees is read in radians, and beside per cent as a fraction."""
        size, unit = abs(term.evaluate()), beside or (DEGREE if place == RADIAN else place)
        if unit is None or not size or unit.scale == 1 or has_pi(term):
            return
        surely_angle = place is not None and place.angles and (beside or place != RADIAN)
        least = 1 if not unit.angles else 0 if surely_angle and is_literal(term) else math.tau
        if size <= least:
            return
        read = "радіани" if unit.angles else "частку, а не відсотки"
        if isinstance(term, Var):
            self.remarks.append(
                f"{term.symbol} = {term.format()} задано без одиниці, тому прочитано як {read}; "
                f"якщо це не так, задайте «{term.format()}{_sign(unit)}»."
            )
        else:
            self._give_unit(term, unit, f"без одиниці прочитано як {read}")

    def _give_unit(self, literal: Expr, unit: Unit, reason: str) -> None:
        unit = DEGREE if unit.in_degrees else unit
        self.mends[literal] = Number(literal.evaluate() * unit.scale, unit)
        self.reasons.append(f"число {_shown(literal)} {reason}")

    def _product(self, factors: list[Factor], wanted: Sequence[float], unit: Unit | None) -> None:
        others = [(node, power) for node, power in factors if not is_constant(node)]
        scale = math.prod(shown_scale(node) ** power for node, power in others)
        gaps = [scale / size for size in wanted if not math.isclose(scale, size)]
        mended = any(self._degrees(factors, gap, unit) or self._units(factors, gap) for gap in gaps)
        self._turns(factors)
        for node, power in others:
            rest = scale / shown_scale(node) ** power
            sizes = [] if mended else [(size / rest) ** (1 / power) for size in wanted]
            self.look_at(node, sizes, unit if len(others) == 1 and power == 1 else None)

    def _degrees(self, factors: list[Factor], gap: float, unit: Unit | None) -> bool:
        """360/z meant in degrees, or β/140 meant for the number of degrees."""
        said = (one for node, _ in factors for one in leaves(node) if isinstance(one, Number))
        if any(one.unit.in_degrees for one in said) or any(has_pi(node) for node, _ in factors):
            return False
        split = split_factor(gap)
        to_degrees = split is not None and split[1:] == (0, -1)
        to_angle = bool((unit or self.result).angles)
        for node, power in factors:
            if not is_literal(node) or abs(power) != 1:
                continue
            size = abs(node.evaluate()) ** power
            if to_degrees and power > 0 and LEAST_DEGREES <= size <= FULL_TURN:
                self._give_unit(node, DEGREE, "без одиниці дає радіани, а не градуси")
                return True
            if math.isclose(gap, DEGREE.scale) and not to_angle and size <= 1 / LEAST_DEGREES:
                self._give_unit(node, DEGREE, "розраховано на градуси, а кут узято в радіанах")
                if power > 0:
                    self.mends[node] = Number(size) / Number(DEGREE.scale, DEGREE)
                return True
        return False

    def _units(self, factors: list[Factor], gap: float) -> bool:
        """Mend the literals that account for the gap, if some do."""
        literals = [(n, p) for n, p in factors if is_literal(n) and n.evaluate() > 0]
        pis = [(node, power) for node, power in factors if isinstance(node, Pi)]
        found = []
        for count in (1, 2, 3):
            for group in combinations(literals[:MOST_LITERALS], count):
                if left := left_over(group, gap):
                    found.append((abs(math.log(left[0])), count, group, *left))
        if not found:
            return False
        _, _, group, number, pi_power = min(found, key=lambda option: option[:2])
        self.mends |= {node: None for node, _ in group}
        first, own = group[0]
        for node, power in pis:
            if pi_power and power == -pi_power * own:
                self.mends[node], pi_power = None, 0
        self.mends[first] = tidy_factor(number, pi_power)
        self.with_pi |= bool(pi_power)
        listed = " і ".join(_shown(node) for node, _ in group)
        subject = f"числа {listed} схожі" if group[1:] else f"число {listed} схоже"
        self.reasons.append(f"{subject} на перерахунок одиниць, а одиниці перераховуються самі")
        return True

    def _turns(self, factors: list[Factor]) -> None:
        """Mechanics wants radians per second in P/n, M·n, J·n/t, m·r·n² and r·n."""
        speeds = [(n, p) for n, p in factors if isinstance(n, Leaf) and _counts_turns(n.unit)]
        net = sum(power for _, power in speeds)
        if not net or self.with_pi or turns_of(self.result) or self.result.angles:
            return
        others = [node for node, power in factors if not is_constant(node)]
        kinds = {node.dimension() for node in others}
        work = any("Дж" in unit.text for unit in (self.result, *(_unit(n) for n in others)))
        arms = [n for n in others if isinstance(n, Var) and n.unit.dimension == _LENGTH]
        letters = {arm.symbol[0].lower() for arm in arms}
        rim = self.result.dimension == _VELOCITY and letters & {"r", "d"}
        spinning = _INERTIA in kinds or (abs(net) == 2 and _MASS in kinds)
        if rim or spinning or (not work and (_TORQUE in kinds or (_POWER in kinds and net < 0))):
            whole = rim and "d" in letters and not any(is_literal(node) for node, _ in factors)
            self.mends |= {node: (PI if whole else 2 * PI) * node for node, _ in speeds}
            self.reasons.append("частота обертання рахує оберти, а тут потрібні радіани")

    def mended(self, node: Expr) -> Expr:
        if node in self.mends:
            return self.mends[node] or Number(1)
        if isinstance(node, Total):
            return Total(node.terms, self.mended(node.general))
        if isinstance(node, Lookup | Leaf):
            return node
        if not isinstance(node, Product | Ratio):
            return node.rebuilt([self.mended(child) for child in node.children])
        top: list[Expr] = []
        bottom: list[Expr] = []
        for factor, power in plain_factors(node, 1):
            for part, own in plain_factors(self.mended(factor), power):
                if not (is_literal(part) and part.evaluate() == 1):
                    (top if own > 0 else bottom).append(part)
        above = product(sorted(top, key=_is_not_constant)) if top else Number(1)
        return Ratio(above, product(sorted(bottom, key=_is_not_constant))) if bottom else above


def _usual_scale(term: Expr) -> list[float]:
    """A force found from other quantities is usually meant in newtons, a stress in megapascals."""
    dimension = term.dimension()
    derived = dimension and all(leaf.unit.dimension != dimension for leaf in leaves(term))
    return [unit_for(dimension).scale] if derived else []


def _is_not_constant(node: Expr) -> bool:
    return not is_constant(node)


def _is_bare(var: Var) -> bool:
    """Typed with no unit."""
    return not var.unit.text and var.origin.formula is None and not math.isnan(var.value)


def _unit(node: Expr) -> Unit:
    return node.unit if isinstance(node, Leaf) else ONE


def _counts_turns(unit: Unit) -> bool:
    return bool(unit.dimension and turns_of(unit)) and "Гц" not in unit.text


def _sign(unit: Unit) -> str:
    return "°" if unit.in_degrees else f" {unit}"


def _shown(literal: Expr) -> str:
    return format_number(literal.evaluate(), 7)
