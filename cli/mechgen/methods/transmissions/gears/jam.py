"""What a blocked output does to a train's teeth, shafts and bearings.

The torque is taken to reach every shaft with no loss, which errs on the safe side.
"""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.formula import Expr, Var, evaluate, largest, sqrt, total
from mechgen.methods.parts.beam import bending_stress
from mechgen.methods.parts.bearing_duty import STATIC_AXIAL, STATIC_RADIAL
from mechgen.methods.parts.pin import pin_capacity
from mechgen.methods.parts.rolling_bearing import static_factors
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.peak import UNVERIFIED_PEAKS, peak_limits
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.shafts import (
    PIN_ONCE,
    STILL_BUSH,
    bush_pressure,
)
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.strains import PEAK_RULE, Strain, check_overload, weakest
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

__all__ = ["PEAK_RULE", "Jam", "Strain", "check_overload", "weakest", "write_train_strains"]


@value_class
class Jam:
    """The torque on the last shaft, and the forces that this makes across and along it.

    `inner` are the torques on the shafts from the second to the last but one, for a train where
    they do not follow from the ratios.
    """

    torque: Var
    across: Expr | None = None
    axial: Var | None = None
    inner: Sequence[Expr] = ()


def write_train_strains(
    sheet: Sheet,
    given: TrainInputs,
    gears: Gears,
    pairs: Sequence[PairStress],
    shafts: Sequence[WrittenShaft],
    jam: Jam,
) -> list[Strain]:
    """The worst pair, shaft and bearing. Nothing is printed."""
    last, scope = gears.last_shaft, sheet.scope("jam")
    sheet.unverified("граничні навантаження валів, опор і з’єднань за разового перевантаження")
    earlier = set(map(id, sheet.record.values.values()))
    with sheet.hidden():
        torques = [
            scope.step(
                f"torque{n}",
                f"M'_{roman(n)}",
                jam.inner[n - 2] if jam.inner else jam.torque / gears.ratios.between(n, last),
                "Н·мм",
                f"Момент на валу {roman(n)} під час заклинювання",
            )
            for n in range(2, last)
        ]
        torques.append(jam.torque)
        growths = [torque / pair.torque for torque, pair in zip(torques, pairs, strict=True)]
        forces = [
            _write_normal_force(scope, k, pair, growth)
            for k, (pair, growth) in enumerate(zip(pairs, growths, strict=True), 1)
        ]
        across = [
            _write_across(
                scope, shaft, forces[k : k + 2], jam.across if shaft is shafts[-1] else None
            )
            for k, shaft in enumerate(shafts)
        ]
        strains = [
            *_write_teeth(scope, given, gears, pairs, growths),
            _write_shaft(scope, given, shafts, across, torques),
            *_write_bushes(scope, given, shafts, across),
            *_write_bearings(scope, shafts, across, jam.axial),
            *_write_pins(scope, shafts, torques),
        ]
    written = (
        one
        for one in sheet.record.values.values()
        if isinstance(one, Var) and one.formula is not None
    )
    # What the jam only takes over from the working case has been printed with that.
    loads = [value for value in dict.fromkeys(written) if id(value) not in earlier]
    if sheet.record.hidden:
        # A brief note gives the last formula alone.
        loads = []
    return [Strain(one.part, one.value, one.limit, True, loads) for one in strains]


def _write_normal_force(sheet: Sheet, k: int, pair: PairStress, growth: Expr) -> Var:
    index, when = pair.mesh.index, f"в парі {pair.mesh.name} під час заклинювання"
    sheet.step(f"force{k}", f"F'_t{index}", pair.force * growth, "Н", f"Колова сила {when}")
    formula = pair.normal_force * growth
    return sheet.step(f"normal_force{k}", f"F'_n{index}", formula, "Н", f"Нормальна сила {when}")


def _write_across(
    sheet: Sheet, shaft: WrittenShaft, meshing: Sequence[Var], own: Expr | None
) -> list[Var]:
    """The forces across a shaft, as its scheme takes them."""
    name, parts = f"shaft_force{shaft.number}", list(meshing)
    if isinstance(burden := shaft.burden if own is None else own, Var):
        parts.append(burden)
    elif burden is not None:
        text = "Сила на робочих деталях вала під час заклинювання"
        parts.append(sheet.step(f"{name}_{len(parts) + 1}", "F'_дет", burden, "Н", text))
    text = f"Поперечна сила на валу {roman(shaft.number)} під час заклинювання"
    whole = sheet.step(name, f"F'_{roman(shaft.number)}", total(list[Expr](parts)), "Н", text)
    if not shaft.sized.beam:
        return [whole if parts[1:] else parts[0]]
    for n, part in enumerate(parts, 1):
        sheet.publish(f"{name}_{n}", part)
    return parts[: len(shaft.forces)]


def _write_teeth(
    sheet: Sheet, given: TrainInputs, gears: Gears, pairs: Sequence[PairStress], growths: list[Expr]
) -> list[Strain]:
    sheet.unverified(UNVERIFIED_PEAKS)
    limits, meshes = peak_limits(given, gears.gearing.strength), gears.train.meshes
    bendings = [pair.bending * growth for pair, growth in zip(pairs, growths, strict=True)]
    contacts = [pair.contact * sqrt(growth) for pair, growth in zip(pairs, growths, strict=True)]
    bent, pressed = _worst(bendings), _worst(contacts)
    text = "Напруження згину під час заклинювання"
    bending = sheet.step("bending", "sigma_F.max", bendings[bent], "МПа", text)
    text = "Контактне напруження під час заклинювання"
    contact = sheet.step("contact", "sigma_H.max", contacts[pressed], "МПа", text)
    return [
        Strain(
            f"Зубці пари {meshes[bent].name}, згин (межа — {limits.bending_rule})",
            bending,
            _limit(sheet, "bending", "[sigma_F]_max", limits.bending, limits.bending_rule),
        ),
        Strain(
            f"Зубці пари {meshes[pressed].name}, контакт (межа — {limits.contact_rule})",
            contact,
            _limit(sheet, "contact", "[sigma_H]_max", limits.contact, limits.contact_rule),
        ),
    ]


def _limit(sheet: Sheet, name: str, symbol: str, value: float, rule: str) -> Var:
    text = f"Граничне напруження зубців ({rule})"
    return sheet.constant(f"{name}_limit", symbol, value, "МПа", text)


def _worst(values: Sequence[Expr]) -> int:
    return max(range(len(values)), key=lambda k: evaluate(values[k]))


def _write_shaft(
    sheet: Sheet,
    given: TrainInputs,
    shafts: Sequence[WrittenShaft],
    forces: Sequence[Sequence[Var]],
    torques: Sequence[Var],
) -> Strain:
    bents = [
        one.scheme.bent(sheet.scope(f"shaft{one.number}"), own, torque)
        for one, own, torque in zip(shafts, forces, torques, strict=True)
    ]
    k = _worst([bent.stress for bent in bents])
    name, bent = roman(shafts[k].number), bents[k]
    if bent.bending is not None:
        text = f"Згинальний момент у небезпечному перерізі вала {name} під час заклинювання"
        bent = replace(
            bent, bending=sheet.step("shaft_moment", "M'_зг", bent.bending, "Н·мм", text)
        )
    text = f"Напруження у валу {name} під час заклинювання"
    formula = bent.with_written_moduli(sheet, "'").stress
    if not (bent.moduli or isinstance(bent.moment, Var)):
        what = "Еквівалентний момент під час заклинювання"
        moment = sheet.step("shaft_equivalent_moment", "M'_екв", bent.moment, "Н·мм", what)
        formula = bending_stress(moment, bent.diameter)
    stress = sheet.step("shaft_stress", "sigma_max", formula, "МПа", text)
    return Strain(f"Вал {name}{PEAK_RULE}", stress, given.allowable_peak_stress)


def _write_reaction(sheet: Sheet, shaft: WrittenShaft, forces: Sequence[Var]) -> Expr:
    formula = shaft.scheme.reaction(forces)
    if not shaft.sized.beam:
        return formula
    text = f"Сила на опорі вала {roman(shaft.number)} під час заклинювання"
    return sheet.step(f"reaction{shaft.number}", "R'_max", formula, "Н", text)


def _write_bushes(
    sheet: Sheet,
    given: TrainInputs,
    shafts: Sequence[WrittenShaft],
    forces: Sequence[Sequence[Var]],
) -> list[Strain]:
    plain = [(one, own) for one, own in zip(shafts, forces, strict=True) if not one.sized.bearing]
    if not plain:
        return []
    pressures = [bush_pressure(_write_reaction(sheet, *one), one[0].in_bush) for one in plain]
    k = _worst(pressures)
    name = roman(plain[k][0].number)
    text = f"Тиск у втулці вала {name} під час заклинювання"
    pressure = sheet.step("bush_pressure", "p_max", pressures[k], "МПа", text)
    most = STILL_BUSH * given.allowable_bush_pressure.to("МПа")
    limit = sheet.constant(
        "bush_limit", "[p]_max", most, "МПа", "Граничний тиск у втулці (потроєний допустимий)"
    )
    return [Strain(f"Втулка вала {name} (межа — потроєний допустимий тиск)", pressure, limit)]


def _write_bearings(
    sheet: Sheet, shafts: Sequence[WrittenShaft], forces: Sequence[Sequence[Var]], axial: Var | None
) -> list[Strain]:
    rolling = [(one, own) for one, own in zip(shafts, forces, strict=True) if one.sized.bearing]
    if not rolling:
        return []
    loads = [_write_reaction(sheet, *one) for one in rolling]
    ratings = [one.sized.bearing.static_rating for one in shafts if one.sized.bearing]
    if axial:
        x, y = static_factors(sheet, STATIC_RADIAL, STATIC_AXIAL)
        loads[-1] = largest(x * loads[-1] + y * axial, loads[-1])
    k = _worst([load / rating for load, rating in zip(loads, ratings, strict=True)])
    name = roman(rolling[k][0].number)
    text = f"Статичне навантаження підшипника вала {name} під час заклинювання"
    load = sheet.step("bearing_load", "P_0.max", loads[k], "Н", text)
    rating = _static_rating(sheet, rolling[k][0])
    return [Strain(f"Підшипник вала {name} (межа — статична вантажність)", load, rating)]


def _static_rating(sheet: Sheet, shaft: WrittenShaft) -> Var:
    assert shaft.sized.bearing
    bearing = shaft.sized.bearing
    for name in ("bearing_static_rating", "locating_static_rating"):
        known = sheet.record.values.get(name)
        if isinstance(known, Var) and known.value == bearing.static_rating:
            sheet.publish("bearing_rating", known)
            return known
    symbol, text = f"C_0_{roman(shaft.number)}", f"Статична вантажність ({bearing.designation})"
    return sheet.constant("bearing_rating", symbol, bearing.static_rating, "Н", text)


def _write_pins(
    sheet: Sheet, shafts: Sequence[WrittenShaft], torques: Sequence[Var]
) -> list[Strain]:
    pinned = [
        (one.number, torque, PIN_ONCE * pin_capacity(hub.bore, hub.pin_length, hub.pin.diameter))
        for one, torque in zip(shafts, torques, strict=True)
        if (hub := one.sized.hub)
    ]
    if not pinned:
        return []
    number, torque, most = max(pinned, key=lambda one: one[1].value / one[2])
    text = "Граничний момент штифтового з’єднання (приблизно подвоєний допустимий)"
    limit = sheet.constant("pin_limit", "[M]_max", float(f"{most:.4g}"), "Н·мм", text)
    limit.shown_digits = 3
    part = f"Штифт на валу {roman(number)} (межа — приблизно подвоєний допустимий момент)"
    return [Strain(part, torque if torque.unit == limit.unit else torque.shown_in("Н·мм"), limit)]
