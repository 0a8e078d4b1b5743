"""The smallest cam and its roller, on plain numbers: millimetres, newtons and radians."""

import math
from dataclasses import replace

from mechgen.catalog.sizes import normal_size
from mechgen.methods.transmissions.cam_inputs import Given
from mechgen.methods.transmissions.cam_profile import Motion
from mechgen.sheet import BadValueError, NoDesignError
from mechgen.units import format_number
from mechgen.values import value_class

SMALLEST_ROLLER, LARGEST_BASE = 2, 1000
# The roller's radius: at most of the sharpest curve and of the base circle. Half the sharpest
# curve gives the least contact stress.
OF_CURVE, OF_BASE, BEST_OF_CURVE = 0.7, 0.4, 0.5
# The least radius of the cam's body, in diameters of its shaft.
HUB = 0.8


@value_class
class Size:
    """A cam's base and roller radii. `fault` says what is wrong with it, if anything is, and
    `smaller` what would be wrong with the next smaller cam."""

    base: float
    roller: float
    fault: str = ""
    smaller: str = ""


_STEEP, _CROWDED = "кут тиску перевищив би допустимий", "ролик був би завеликим для кулачка"


def usual_width(force: float) -> float:
    """In millimetres. It grows as the other sizes do under the same contact stress."""
    return normal_size(max(3, 0.6 * math.sqrt(force)), "Ra20").millimetres


def cam_size(given: Given, motion: Motion, load: float) -> Size:
    """`load` is the force on each millimetre of the width."""
    if given.base_radius:
        size = _with_roller(given, motion, load, given.base_radius.to("мм"))
        if size.roller >= size.base:
            raise BadValueError("він має бути більшим за радіус ролика.", "base_radius")
        return size
    tangent = math.tan(given.allowable_angle.value)
    gentle = max(phase.slope / tangent - phase.lift for phase in motion.phases)
    base, smaller = max((SMALLEST_ROLLER / OF_BASE, _CROWDED), (gentle, _STEEP))
    while base <= LARGEST_BASE:
        size = _with_roller(given, motion, load, normal_size(base, "Ra20").millimetres)
        if not size.fault:
            return replace(size, smaller=smaller)
        base, smaller = size.base * 1.01, size.fault
    angle = math.degrees(motion.steepest(LARGEST_BASE).pressure_angle(LARGEST_BASE))
    raise NoDesignError(
        f"Навіть кулачок радіусом {LARGEST_BASE} мм не відповідає водночас умовам за кутом тиску "
        f"(досяжно {format_number(angle, 3)}°), кривиною профілю й контактною міцністю; збільште "
        "кут віддалення, ширину кулачка чи ролик або зменште хід і силу."
    )


def next_smaller(base: float) -> float:
    """The size of the series Ra20 just below this one."""
    size = normal_size(base / 1.3, "Ra20").millimetres
    while (larger := normal_size(size * 1.01, "Ra20").millimetres) < base:
        size = larger
    return size


def _with_roller(given: Given, motion: Motion, load: float, base: float) -> Size:
    curve = motion.sharpest(base).path_radius(base)
    best = math.floor(2 * min(BEST_OF_CURVE * curve, OF_BASE * base)) / 2
    roller = given.roller_radius.to("мм") if given.roller_radius else max(best, SMALLEST_ROLLER)
    hub = HUB * given.shaft_diameter.to("мм") if given.shaft_diameter else 0
    if roller > OF_CURVE * curve:
        return Size(base, roller, "профіль загострився б")
    if roller > OF_BASE * base:
        return Size(base, roller, _CROWDED)
    if roller > base - hub:
        return Size(base, roller, "навколо отвору кулачка лишилося б замало металу")
    modulus = given.elastic_modulus.to("МПа")
    stress = math.sqrt(load * modulus) * motion.most_pressed(base, roller)[1]
    if stress > given.allowable_contact.to("МПа"):
        return Size(base, roller, "контактне напруження перевищило б допустиме")
    return Size(base, roller)
