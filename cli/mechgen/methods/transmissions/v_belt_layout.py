"""A V-belt drive's inputs and formulas, and the search for its section, pulleys and belt."""

import math
from collections.abc import Iterator

from mechgen.catalog.belts import (
    BeltSection,
    belt_sections,
    count_factor,
    find_section,
    pulley_diameters,
    ratio_factor,
    wrap_factor,
)
from mechgen.formula import Num, Var, asin, exp, pi_of, sqrt
from mechgen.sheet import BadValueError, Inputs, NoDesignError, count, quantity, words
from mechgen.units import format_number
from mechgen.values import value_class

MM = 1e-3
# More belts than MOST_BELTS share the load badly; the search stops at USUAL_BELTS if it can.
USUAL_BELTS, MOST_BELTS = 4, 6
MOST_SPEED, MOST_RUNS, LEAST_WRAP = 30, 20, 120
RATIO_TOLERANCE = 0.04


class Given(Inputs):
    torque: Var = quantity("M_1", "Н·м", "Момент на ведучому шківі", example="9 Н·м")
    speed: Var = quantity("n_1", "об/хв", "Частота обертання ведучого шківа", example="950 об/хв")
    ratio: Var | None = quantity(
        "i", "", "Потрібне передатне відношення", least=0.1, most=10, default=None, example=2
    )
    d1: Var | None = quantity("d_1", "мм", "Діаметр ведучого шківа", default=None, usual=(20, 2000))
    d2: Var | None = quantity("d_2", "мм", "Діаметр веденого шківа", default=None, usual=(20, 2000))
    centre_distance: Var | None = quantity(
        "a'", "мм", "Попередня міжосьова відстань", default=None, usual=(30, 5000)
    )
    section: str | None = words("Переріз паса: Z(О), A, B(Б) або C", default=None)
    standard_length: Var | None = quantity(
        "L", "мм", "Довжина паса", default=None, usual=(200, 20_000)
    )
    belts: Var | None = count("z", "Кількість пасів", most=20, default=None)
    slip: Var = quantity(
        "epsilon",
        "",
        "Коефіцієнт ковзання",
        least=0,
        most=0.05,
        default=0.01,
        reason="для нормального натягу паса",
    )
    efficiency: Var = quantity(
        "eta_п",
        "",
        "ККД пасової передачі",
        most=1,
        default=0.94,
        reason="як типовий для клинових пасів",
    )
    friction: Var = quantity(
        "f'",
        "",
        "Зведений коефіцієнт тертя паса в канавці",
        least=0.05,
        most=3,
        default=0.51,
        reason="для гумотканинного паса на металевому шківі",
    )
    service_factor: Var = quantity(
        "C_p",
        "",
        "Коефіцієнт режиму роботи",
        least=1,
        most=3,
        default=1,
        reason="для спокійної роботи в одну зміну",
    )
    length_factor: Var | None = quantity("C_L", "", "Коефіцієнт довжини паса", most=2, default=None)
    allowable_prestress: Var = quantity(
        "[sigma_0]",
        "МПа",
        "Допустиме напруження від попереднього натягу",
        default="1,5 МПа",
        reason="щоб пас не витягувався",
    )


def belt_length(d_1: Num, d_2: Num, distance: Num) -> Num:
    return 2 * distance + pi_of(d_1) / 2 * (d_1 + d_2) + (d_2 - d_1) ** 2 / (4 * distance)


def straight_length(d_1: Num, d_2: Num, length: Num) -> Num:
    return length - pi_of(d_1) / 2 * (d_1 + d_2)


def distance_for(d_1: Num, d_2: Num, straight: Num) -> Num:
    return (straight + sqrt(straight**2 - 2 * (d_2 - d_1) ** 2)) / 4


def wrap_loss(small: Num, large: Num, distance: Num) -> Num:
    """What the wrap of the smaller pulley lacks to half a turn."""
    return 2 * asin((large - small) / (2 * distance))


def least_distance(d_1: Num, d_2: Num, height: Num) -> Num:
    return 0.55 * (d_1 + d_2) + height


def tension_ratio(friction: Num, wrap: Num) -> Num:
    return exp(friction * wrap)


def traction(ratio: Num) -> Num:
    return (ratio - 1) / (ratio + 1)


def belt_pull(share: Num, prestress: Num, area: Num, centrifugal: Num, factor: Num) -> Num:
    return 2 * share * (prestress * area - centrifugal) * factor


def fewest_belts(alone: float) -> int:
    """How many belts do the work of `alone` belts that would share it evenly."""
    belts = max(math.ceil(alone - 1e-9), 1)
    while belts * count_factor(belts) < alone - 1e-9:
        belts = max(belts + 1, math.floor(alone / count_factor(belts)))
    return belts


@value_class
class Layout:
    """A belt drive with its standard sizes chosen.

    Sizes are in millimetres. `belts` is the number needed, not rounded.
    """

    section: BeltSection
    d_1: float
    d_2: float
    distance: float
    length: float
    length_factor: float
    belts: float
    faults: int


def find_layout(given: Given) -> Layout:
    """The smallest pulleys that need few belts; failing that, what breaks the fewest rules."""
    if given.ratio is None and not (given.d1 and given.d2):
        raise BadValueError("задайте передатне відношення ratio або діаметри d1 і d2.", "ratio")
    sections = [find_section(given.section)] if given.section else belt_sections()
    pulleys = list(_pulleys(given))
    found = [
        layout
        for d_1, d_2 in pulleys
        for section in sections
        if (layout := _layout(given, section, d_1, d_2))
    ]
    if not found:
        _refuse(given, *pulleys[0])
    enough = int(given.belts) if given.belts else USUAL_BELTS
    return min(found, key=lambda layout: (layout.faults, max(layout.belts, enough)))


def _refuse(given: Given, d_1: float, d_2: float) -> None:
    if given.centre_distance and given.centre_distance.to("мм") <= (d_1 + d_2) / 2:
        raise BadValueError("за такої міжосьової відстані шківи перетинаються.", "centre_distance")
    if given.standard_length:
        raise BadValueError(
            "пас такої довжини не охоплює шківів, або його немає в таблиці цього перерізу; "
            "для паса поза таблицею задайте length_factor.",
            "standard_length",
        )
    longest = max(max(section.length_factors) for section in belt_sections())
    raise NoDesignError(
        "Пас не дібрано: він виходить довшим за наявні в таблиці (до "
        f"{format_number(longest)} мм) або таким швидким, що відцентрова сила знімає весь натяг."
    )


def _pulleys(given: Given) -> Iterator[tuple[float, float]]:
    if given.d1 and given.d2:
        yield given.d1.to("мм"), given.d2.to("мм")
        return
    gain = (given.ratio.value if given.ratio else 1) * (1 - given.slip.value)
    if given.d1:
        yield given.d1.to("мм"), _nearest(given.d1.to("мм") * gain)
    elif given.d2:
        yield _nearest(given.d2.to("мм") / gain), given.d2.to("мм")
    else:
        for small in pulley_diameters(preferred=True):
            yield (
                (small, _nearest(small * gain)) if gain > 0.95 else (_nearest(small / gain), small)
            )


def _nearest(diameter: float) -> float:
    """A standard diameter; outside the table, whole millimetres."""
    listed = pulley_diameters()
    if not 0.97 * listed[0] <= diameter <= 1.03 * listed[-1]:
        return max(round(diameter), 1)
    return min(listed, key=lambda size: abs(size - diameter))


def _first_distance(given: Given, d_1: float, d_2: float, speed: float) -> float:
    """The sum of the diameters keeps the wrap above 120°; a fast belt may have to be longer."""
    if given.centre_distance:
        return given.centre_distance.to("мм")
    return math.ceil(max(d_1 + d_2, straight_length(d_1, d_2, speed / MOST_RUNS / MM) / 2))


def _layout(given: Given, section: BeltSection, d_1: float, d_2: float) -> Layout | None:
    small, large = sorted((d_1, d_2))
    speed = math.pi * d_1 * MM * given.speed.value
    distance = _first_distance(given, d_1, d_2, speed)
    if given.standard_length:
        length = round(given.standard_length.to("мм"), 6)
    else:
        needed = belt_length(d_1, d_2, distance)
        length = next((size for size in section.length_factors if size >= needed), 0)
    factor = (
        given.length_factor.value if given.length_factor else section.length_factors.get(length)
    )
    touching = (d_1 + d_2) / 2
    if not factor or distance <= touching or length <= belt_length(d_1, d_2, touching):
        return None
    actual = distance_for(d_1, d_2, straight_length(d_1, d_2, length))
    wrap = math.pi - wrap_loss(small, large, actual)
    pull = belt_pull(
        traction(tension_ratio(given.friction.value, wrap)),
        given.allowable_prestress.value,
        section.area * MM**2,
        section.mass_per_metre * speed**2,
        factor,
    )
    if pull <= 0:
        return None
    belts = given.service_factor.value * 2 * given.torque.value / (d_1 * MM) / pull
    carried = section.rated_power(small, speed) * factor
    carried *= wrap_factor(math.degrees(wrap)) * ratio_factor(large / small)
    alone = given.service_factor.value * math.tau * given.speed.value * given.torque.value / carried
    belts = max(
        belts, alone / count_factor(int(given.belts) if given.belts else fewest_belts(alone))
    )
    ratio = d_2 / (d_1 * (1 - given.slip.value))
    faults = [
        small < section.least_pulley,
        small < section.least_pulley,  # counted twice: no number of belts makes up for it
        actual < least_distance(d_1, d_2, section.height),
        math.degrees(wrap) < LEAST_WRAP,
        speed > section.rated_speed(small),
        speed / (length * MM) > MOST_RUNS,
        belts > (int(given.belts) if given.belts else MOST_BELTS),
        given.ratio is not None and abs(ratio / given.ratio.value - 1) > RATIO_TOLERANCE,
    ]
    return Layout(section, d_1, d_2, distance, length, factor, belts, sum(faults))
