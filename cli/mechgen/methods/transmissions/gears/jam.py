"""What a blocked output does to a train's teeth, shafts and bearings.

The torque is taken to reach every shaft with no loss, which errs on the safe side.
"""

from collections.abc import Sequence
from dataclasses import replace

from mechgen.content.blocks import Step
from mechgen.content.text import as_text, lowered
from mechgen.formula import Expr, Var, cos, evaluate, largest, sqrt, total, variables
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
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

PEAK_RULE = " (межа — допустиме разове напруження)"


@value_class
class Strain:
    """What one part bears in a jam, and the most that it may bear once.

    One that is `unseen` has its formula printed only if it turns out to be the worst, after those
    of the unprinted `loads` that it rests on.
    """

    part: str
    value: Var
    limit: Var
    unseen: bool = False
    loads: Sequence[Var] = ()

    @property
    def usage(self) -> float:
        return self.value.value / self.limit.value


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
    earlier = set(sheet.record.values)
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
        forces = [
            scope.step(
                f"force{k}",
                f"F'_t{mesh.index}",
                2 * torque / gears.circles[mesh.driven.number].pitch,
                "Н",
                f"Колова сила в парі {mesh.name} під час заклинювання",
            )
            for k, (mesh, torque) in enumerate(zip(gears.train.meshes, torques, strict=True), 1)
        ]
        across = [
            _write_across(
                scope,
                shaft,
                profile_angle(sheet),
                forces[k : k + 2],
                jam.across if shaft is shafts[-1] else None,
            )
            for k, shaft in enumerate(shafts)
        ]
        strains = [
            *_write_teeth(scope, given, gears, pairs, forces),
            _write_shaft(scope, given, shafts, across, torques),
            *_write_bushes(scope, given, shafts, across),
            *_write_bearings(scope, shafts, across, jam.axial),
        ]
    written = (value for key, value in sheet.record.values.items() if key not in earlier)
    loads = [value for value in written if isinstance(value, Var) and value.formula is not None]
    if sheet.record.hidden:
        # A brief note gives the last formula alone.
        loads = []
    unseen = (Strain(one.part, one.value, one.limit, True, loads) for one in strains)
    return [*unseen, *_write_pins(scope, shafts, torques)]


def _write_across(
    sheet: Sheet, shaft: WrittenShaft, alpha: Var, tangential: Sequence[Var], own: Expr | None
) -> list[Var]:
    """The forces across a shaft, as its scheme takes them."""
    burden, name = shaft.burden if own is None else own, f"shaft_force{shaft.number}"
    parts = [*(force / cos(alpha) for force in tangential), *([] if burden is None else [burden])]
    text = f"Поперечна сила на валу {roman(shaft.number)} під час заклинювання"
    whole = sheet.step(name, f"F'_{roman(shaft.number)}", total(parts), "Н", text)
    if not shaft.sized.beam:
        return [whole]
    return [
        sheet.step(
            f"{name}_{n}",
            usual.symbol.replace("F", "F'"),
            part,
            "Н",
            f"{usual.text} під час заклинювання",
        )
        for n, (part, usual) in enumerate(zip(parts, shaft.forces, strict=False), 1)
    ]


def _write_teeth(
    sheet: Sheet, given: TrainInputs, gears: Gears, pairs: Sequence[PairStress], forces: list[Var]
) -> list[Strain]:
    sheet.unverified(UNVERIFIED_PEAKS)
    limits, meshes = peak_limits(given, gears.gearing.strength), gears.train.meshes
    growths = [force / pair.force for pair, force in zip(pairs, forces, strict=True)]
    bendings = [pair.bending * growth for pair, growth in zip(pairs, growths, strict=True)]
    contacts = [pair.contact * sqrt(growth) for pair, growth in zip(pairs, growths, strict=True)]
    bent, pressed = _worst(bendings), _worst(contacts)
    text = "Напруження згину під час заклинювання"
    bending = sheet.step("bending", "sigma_F.max", bendings[bent], "МПа", text)
    text = "Контактне напруження під час заклинювання"
    contact = sheet.step("contact", "sigma_H.max", contacts[pressed], "МПа", text)
    text = "Межа для зубців"
    return [
        Strain(
            f"Зубці пари {meshes[bent].name}, згин (межа — {limits.bending_rule})",
            bending,
            sheet.constant("bending_limit", "[sigma_F]_max", limits.bending, "МПа", text),
        ),
        Strain(
            f"Зубці пари {meshes[pressed].name}, контакт (межа — {limits.contact_rule})",
            contact,
            sheet.constant("contact_limit", "[sigma_H]_max", limits.contact, "МПа", text),
        ),
    ]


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
    if shafts[k].sized.beam and bent.bending is not None:
        text = f"Згинальний момент у небезпечному перерізі вала {name} під час заклинювання"
        bent = replace(
            bent, bending=sheet.step("shaft_moment", "M'_зг", bent.bending, "Н·мм", text)
        )
    text = f"Напруження у валу {name} під час заклинювання"
    formula = bent.with_written_moduli(sheet, "'").stress
    stress = sheet.step("shaft_stress", "sigma_max", formula, "МПа", text)
    return Strain(f"Вал {name}{PEAK_RULE}", stress, given.allowable_peak_stress)


def _write_reaction(sheet: Sheet, shaft: WrittenShaft, forces: Sequence[Var]) -> Expr:
    formula = shaft.scheme.reaction(forces)
    if not shaft.sized.beam:
        return formula
    text = f"Сила на опорі вала {roman(shaft.number)} під час заклинювання"
    return sheet.step(f"reaction{shaft.number}", "F'_r", formula, "Н", text)


def _write_bushes(
    sheet: Sheet,
    given: TrainInputs,
    shafts: Sequence[WrittenShaft],
    forces: Sequence[Sequence[Var]],
) -> list[Strain]:
    plain = [(one, own) for one, own in zip(shafts, forces, strict=True) if not one.sized.bearing]
    if not plain:
        return []
    pressures = [bush_pressure(_write_reaction(sheet, *one), one[0].diameter) for one in plain]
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
    rating = sheet.constant("bearing_rating", "C_0", ratings[k], "Н", "Статична вантажність")
    return [Strain(f"Підшипник вала {name} (межа — статична вантажність)", load, rating)]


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
    text = "Граничний момент штифтового з’єднання (подвоєний допустимий)"
    limit = sheet.constant("pin_limit", "[M]_max", float(f"{most:.4g}"), "Н·мм", text)
    part = f"Штифт на валу {roman(number)} (межа — подвоєний момент із розрахунку штифтів)"
    return [Strain(part, torque.shown_in("Н·мм"), limit)]


def _loads_behind(value: Var, loads: Sequence[Var]) -> list[Var]:
    """Those of the `loads` that the value is found from, in the order of their finding."""
    needed = {value}
    for load in reversed(loads):
        if load in needed and load.formula is not None:
            needed.update(var.origin for var in variables(load.formula))
    return [load for load in loads if load in needed and load is not value and load.origin is load]


def check_overload(
    sheet: Sheet,
    strains: Sequence[Strain],
    advice: str = "Потрібні запобіжна муфта, обмеження струму або міцніші деталі.",
    *,
    covers: str = "",
) -> None:
    """`covers` names the parts, in the genitive, if the `strains` leave some out."""
    worst = max(strains, key=lambda one: one.usage)
    if not sheet.record.draft:
        sheet.table(
            "У таблиці {ref} навантаження, знайдені за тими самими формулами, зіставлено з "
            "межами, які деталі витримують одноразово.",
            "Деталі за заклиненого виходу",
            ["Деталь", "Навантаження", "Межа"],
            [(one.part, one.value.format(3), one.limit.format()) for one in strains],
        )
        if worst.unseen and worst.value.origin is worst.value:
            for value in (*_loads_behind(worst.value, worst.loads), worst.value):
                sheet.add(Step(value, as_text(value.text)))
    text = " ".join(filter(None, ("Умова міцності", covers, "за заклиненого виходу")))
    if not sheet.record.draft:
        text += f" (найслабша ланка — {lowered(worst.part.partition(' (')[0].partition(', ')[0])})"
    sheet.check("overload", worst.value <= worst.limit, text, advice)
