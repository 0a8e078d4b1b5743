"""Turns and radians in a user's formula.

A speed in об/хв counts turns and one in рад/с counts radians. Both are pure numbers to a
dimension check, so a formula that mixes them would be wrong by 2π with no error.
"""

from mechgen.formula import PI, Expr, dimension_of
from mechgen.formula.arithmetic import INVERSE, KEEP_DIMENSION, ROUNDING
from mechgen.formula.calls import Call
from mechgen.formula.choices import Branch, Lookup
from mechgen.formula.evaluate import leaves, nodes
from mechgen.formula.tree import Leaf, Negative, Number, Pi, Power, Product, Ratio, Sum
from mechgen.problems import BadValueError
from mechgen.units import DEGREE, Unit, parse_unit

_SPEED = parse_unit("1/с").dimension


def turns_of(unit: Unit) -> float:
    """хв⁻¹ is how the textbooks write об/хв."""
    return 1 if unit.text == "1/хв" else unit.turns


def has_pi(expr: Expr) -> bool:
    """360° is no π: it keeps its unit, which `_count` weighs."""
    numbers = (one for one in leaves(expr) if isinstance(one, Pi | Number) and not one.unit.text)
    return any(round(one.value, 2) in (3.14, 6.28) for one in numbers)


def _count(expr: Expr) -> tuple[float, float]:
    """The powers of turns and of radians in the result, from speeds and angles."""
    match expr:
        case Leaf(unit=unit):
            return turns_of(unit), unit.angles
        case Lookup(values=values):
            return _count(values[0])
        case Branch(condition=condition):
            refuse_mixed(condition.sides)
            return refuse_mixed((expr.then, expr.otherwise))
        case Product(factors=factors):
            counts = list(map(_count, factors))
            return sum(c[0] for c in counts), sum(c[1] for c in counts)
        case Ratio(top=top, bottom=bottom):
            above, below = _count(top), _count(bottom)
            return above[0] - below[0], above[1] - below[1]
        case Power(base=base, exponent=Number(value=power)):
            turns, radians = _count(base)
            return turns * power, radians * power
        case Sum() | Negative() | Call(function="min" | "max" | "abs"):
            return refuse_mixed(expr.children)
    return 0, 0


def refuse_mixed(terms: tuple[Expr, ...]) -> tuple[float, float]:
    counts = [_count(term) for term in terms if not has_pi(term)]
    if any(turns and not radians for turns, radians in counts) and any(
        radians and not turns for turns, radians in counts
    ):
        raise BadValueError(
            "оберти не можна додавати до радіанів чи порівнювати з ними; "
            "помножте частоту обертання на 2*pi."
        )
    return counts[0] if counts else (0, 0)


def reconciled(expr: Expr, unit: Unit) -> Expr:
    """The formula with the 2π that its unit calls for, where the author wrote no π at all."""
    turns, radians = _count(expr)
    if has_pi(expr):
        return expr
    if turns_of(unit) == 1 and (turns, radians) == (0, 1):
        return expr / (2 * PI)
    if unit.angles == 1 and (turns, radians) == (1, 0):
        return 2 * PI * expr
    return expr


def natural_unit(expr: Expr) -> Unit | None:
    """The unit of a result for which the author named none, judging by the operands."""
    dimension = dimension_of(expr)
    if not dimension:
        return summed_unit(expr)
    if isinstance(expr, Call) and expr.function in ROUNDING:
        return natural_unit(expr.arguments[0])
    # A condition or a table's key says nothing about the result, so they come last.
    first = (node.values[0] for node in nodes(expr) if isinstance(node, Lookup))
    taken = leaves(expr.taken()) if isinstance(expr, Branch) else ()
    units = [leaf.unit for leaf in (*first, *taken, *leaves(expr)) if leaf.unit.text]
    if dimension == _SPEED and _count(expr) == (1, 1):
        return parse_unit("рад/с")  # turns times the angle of one turn
    if dimension == _SPEED and has_pi(expr) and any(_count(expr)):
        return parse_unit("рад/с" if _count(expr)[0] else "об/хв")
    return next((unit for unit in units if unit.dimension == dimension), None)


def summed_unit(expr: Expr) -> Unit | None:
    """Angles and percentages keep their unit through sums and plain factors."""
    match expr:
        case Leaf(unit=unit):
            return unit if unit.text and not unit.dimension else None
        case Lookup(values=values):
            return summed_unit(values[0])
        case Branch():
            return summed_unit(expr.then) or summed_unit(expr.otherwise)
        case Call(function=function) if function in INVERSE:
            return DEGREE
        case Call(function=function) if function in ROUNDING | KEEP_DIMENSION:
            return summed_unit(expr.arguments[0])
        case Sum() | Negative():
            found = list(map(summed_unit, expr.children))
            return found[0] if all(found) else None
        case Product() | Ratio() if not _has_inverse(expr):
            marked = [c for c in expr.children if any(leaf.unit.text for leaf in leaves(c))]
            upper = isinstance(expr, Product) or marked == [expr.children[0]]
            return summed_unit(marked[0]) if len(marked) == 1 and upper else None
    return None


def _has_inverse(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.function in INVERSE for node in nodes(expr))
