"""The tooth numbers of a planetary stage: the search, and the conditions that they must meet."""

import math
from collections.abc import Iterator

from mechgen.formula import Num, Var, absolute, cos, equal, evaluate, number, sin, sqrt
from mechgen.methods.transmissions.involute import FEWEST_TEETH, PROFILE_ANGLE, profile_angle
from mechgen.methods.transmissions.planetary_inputs import MOST_TEETH, Given
from mechgen.sheet import BadValueError, NoDesignError, Sheet
from mechgen.values import value_class

# Three planets centre themselves; two fit at any ratio.
PLANET_COUNTS = (3, 4, 5, 2)
# A ring may be this much larger than the smallest one, to come nearer to the ratio.
ROOM_FOR_ACCURACY = 1.3


def planet_gap(sun: Num, planet: Num, half_pitch_angle: Num) -> Num:
    """The distance between the axles of neighbouring planets, in modules."""
    return (sun + planet) * sin(half_pitch_angle)


def least_ring_tip(planet: Num, ring: Num, alpha: Num) -> Num:
    """In modules. A smaller tip circle would reach below the planet's involute."""
    return sqrt((ring * cos(alpha)) ** 2 + ((ring - planet) * sin(alpha)) ** 2)


@value_class
class Teeth:
    """The numbers of teeth and of planets."""

    sun: int
    planet: int
    ring: int
    planets: int

    def error(self, given: Given) -> float:
        return abs((1 + self.ring / self.sun) / given.ratio.value - 1) if given.ratio else 0

    def faults(self, given: Given) -> int:
        sun, planet, ring = float(self.sun), float(self.planet), float(self.ring)
        return sum(
            [
                ring != sun + 2 * planet,
                (self.sun + self.ring) % self.planets != 0,
                planet_gap(sun, planet, math.pi / self.planets) <= planet + 2 + 1e-9,
                min(sun, planet) < FEWEST_TEETH,
                ring - 2 < least_ring_tip(planet, ring, math.radians(PROFILE_ANGLE)),
                self.error(given) > given.ratio_tolerance.value + 1e-12,
            ]
        )


def _candidates(given: Given, planets: int, least_sun: int) -> Iterator[Teeth]:
    sun, planet, ring = (int(z) if z else 0 for z in (given.z_sun, given.z_planet, given.z_ring))
    if not sun and planet and ring:
        sun = ring - 2 * planet
    for z_1 in [sun] if sun else range(least_sun, MOST_TEETH):
        if planet or ring or not given.ratio:
            choices = {planet or (ring - z_1) // 2}
        else:
            exact = round(z_1 * (given.ratio.value - 2) / 2, 9)
            choices = {math.floor(exact), math.ceil(exact)}
        for z_2 in sorted(choices):
            if min(z_1, z_2) >= 6 and z_1 + 2 * z_2 <= MOST_TEETH:
                yield Teeth(z_1, z_2, ring or z_1 + 2 * z_2, planets)


def find_teeth(given: Given, least_sun: int = 6) -> Teeth:
    """What the user pinned is kept even if it breaks a condition: the note then says so."""
    pinned = [name for name in ("z_sun", "z_planet", "z_ring") if name in given.typed]
    if given.ratio is None and len(pinned) < 2:
        raise BadValueError("задайте передатне відношення або зубці двох коліс.", "ratio")
    if given.ratio is None and "ratio_tolerance" in given.typed:
        raise BadValueError("допуск задають разом із відношенням ratio.", "ratio_tolerance")
    counts = [int(given.planets)] if given.planets else PLANET_COUNTS
    found = {
        teeth: teeth.faults(given) for n in counts for teeth in _candidates(given, n, least_sun)
    }
    if pinned and not found:
        raise BadValueError(
            f"за цих даних не виходять колеса з кількістю зубців від 6 до {MOST_TEETH}.", pinned[-1]
        )
    fewest = min(found.values(), default=1)
    if fewest and not pinned:
        raise NoDesignError(
            f"Немає коліс із кількістю зубців до {MOST_TEETH}, що дають таке передатне відношення "
            "й задовольняють умови складання та сусідства. Зменште кількість сателітів, збільште "
            "допуск або поділіть відношення між двома ступенями, від 3 до 12 на кожен."
        )
    best = [teeth for teeth, faults in found.items() if faults == fewest]
    best = [teeth for teeth in best if teeth.planets == best[0].planets]
    largest = ROOM_FOR_ACCURACY * min(teeth.ring for teeth in best)
    compact = (teeth for teeth in best if teeth.ring <= largest)
    return min(compact, key=lambda teeth: (round(teeth.error(given), 9), teeth.ring))


def _has_smaller_sun(given: Given, teeth: Teeth) -> bool:
    """Whether fewer teeth would meet the conditions too; pins that break one count as a yes."""
    rivals = _candidates(given, teeth.planets, 6)
    return bool(teeth.faults(given)) or any(
        one.sun < teeth.sun and not one.faults(given) for one in rivals
    )


def write_teeth(sheet: Sheet, given: Given, teeth: Teeth) -> None:
    if given.planets is None:
        basis = "— так сили в зачепленнях урівноважуються"
        if teeth.planets != PLANET_COUNTS[0]:
            basis = "— три не розміщуються через рівні кути або торкаються один одного"
        sheet.choose("planets", "n_с", teeth.planets, "", "Кількість сателітів", basis)
    basis = "— малу, щоб редуктор був компактним, але достатню для складання й міцності"
    if not (given.z_sun or _has_smaller_sun(given, teeth)):
        basis = "— найменшу, за якої зубці не підрізаються, а редуктор можна скласти"
    z_1 = given.z_sun or sheet.choose(
        "z_sun", "z_1", teeth.sun, "", "Кількість зубців сонячного колеса", basis
    )
    z_2 = given.z_planet or _write_planet(sheet, given, teeth, z_1)
    z_3 = given.z_ring or sheet.step(
        "z_ring",
        "z_3",
        z_1 + 2 * z_2,
        "",
        "Кількість зубців корончастого колеса",
        "Кількість зубців корончастого колеса з умови співвісності",
    )
    if teeth.ring <= teeth.planet:
        raise BadValueError("корончасте колесо повинно мати більше зубців, ніж сателіт.", "z_ring")
    advice = "Потрібна інша кількість зубців корончастого колеса."
    text = "Умова співвісності коліс"
    sheet.check("coaxiality", equal(z_3, z_1 + 2 * z_2), text, advice, implied=not given.z_ring)
    _write_conditions(sheet, z_1, z_2, z_3)
    _write_ratio(sheet, given, z_1, z_3)


def _write_planet(sheet: Sheet, given: Given, teeth: Teeth, z_1: Var) -> Var:
    text = "Кількість зубців сателіта"
    formula = (given.z_ring - z_1) / 2 if given.z_ring else z_1 * (sheet["ratio"] - 2) / 2
    if math.isclose(evaluate(formula), teeth.planet):
        return sheet.step("z_planet", "z_2", formula, "", text)
    sheet.step("exact_z_planet", "z'_2", formula, "", "Розрахункова кількість зубців сателіта")
    return sheet.choose("z_planet", "z_2", teeth.planet, "", text, "з округленням до цілого")


def _write_conditions(sheet: Sheet, z_1: Var, z_2: Var, z_3: Var) -> None:
    planets = sheet["planets"]
    share = sheet.step(
        "assembly_number",
        "N_скл",
        (z_1 + z_3) / planets,
        "",
        "Число складання",
        "Сателіти можна встановити через рівні кути, лише якщо цілим є число",
    )
    advice = "Потрібна інша кількість зубців або сателітів."
    sheet.verify(
        "assembly",
        math.isclose(share.value, round(share.value)),
        "Умова складання із сателітами через рівні кути",
        advice,
    )
    apart = planet_gap(z_1, z_2, number(180, "°") / planets) > z_2 + 2
    sheet.check("neighbourhood", apart, "Умова сусідства сателітів", "Потрібно менше сателітів.")
    fewer, advice = min(z_1, z_2, key=int), "Потрібно більше зубців."
    text, reason = "Найменша кількість зубців", "для профілю 20° без зміщення"
    fewest = sheet.constant("fewest_teeth", "z_min", FEWEST_TEETH, "", text, reason=reason)
    sheet.check("undercut", fewer >= fewest, "Умова відсутності підрізання зубців", advice)
    tip = sheet.step(
        "least_ring_tip",
        "k_a",
        least_ring_tip(z_2, z_3, profile_angle(sheet)),
        "",
        "Найменший діаметр вершин корончастого колеса в модулях",
        "Вершини зубців корончастого колеса не повинні врізатися в ніжки зубців сателіта. "
        "Найменший діаметр їхнього кола, виражений у модулях",
    )
    sheet.check("interference", z_3 - 2 >= tip, "Умова відсутності інтерференції зубців", advice)


def _write_ratio(sheet: Sheet, given: Given, z_1: Var, z_3: Var) -> None:
    ratio = sheet.step("actual_ratio", "i_р", 1 + z_3 / z_1, "", "Дійсне передатне відношення")
    if given.ratio is None:
        sheet.publish("ratio", ratio)
    elif math.isclose(ratio.value, given.ratio.value):
        sheet.text("Воно збігається з потрібним.")
    else:
        miss = absolute(ratio - given.ratio) / given.ratio
        error = sheet.step("ratio_error", "delta_i", miss, "%", "Відхилення передатного відношення")
        text = "Умова точності передатного відношення редуктора"
        sheet.check("ratio", error <= given.ratio_tolerance, text, "Потрібні інші колеса.")
