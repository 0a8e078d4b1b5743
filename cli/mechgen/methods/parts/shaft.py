"""A shaft on two supports, smooth or stepped: its strength, its fatigue and its deflection."""

import math
from collections.abc import Callable

from mechgen.catalog.sizes import normal_size
from mechgen.content.blocks import Paragraph
from mechgen.formula import PI, Expr, Var, cbrt, evaluate, number, sqrt, total
from mechgen.methods.choices import accept_size
from mechgen.methods.parts import shaft_sections as sections
from mechgen.methods.parts.beam import (
    bending_stress,
    equivalent_moment,
    largest_sag,
    least_diameter,
)
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.methods.parts.shaft_inputs import Given
from mechgen.methods.parts.shaft_loads import (
    Plane,
    axial_force_at,
    moment_unit,
    write_loads,
    write_moment,
)
from mechgen.sheet import BadValueError, Range, Sheet, method, say
from mechgen.units.factors import MM_PER_M

# Of a stepped shaft: its peak load over the working one, and its reserve against yield then.
PEAK_FACTOR, YIELD_SAFETY = 2.2, 1.5
# The yield strength of a heat-treated steel, at the least, over its ultimate strength.
YIELD_SHARE = 0.6
_ADVICE = "Потрібен більший діаметр вала."


@method(
    "Розрахунок вала",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("вал", "реакції опор", "згинальний момент"),
    main=("reaction_1", "reaction_2", "max_bending_moment", "diameter"),
    valid=(
        Range("overhang_ratio", most=5, why="такий вал слід розраховувати як защемлену консоль"),
        Range("sag_ratio", most=0.01, why="формули справджуються для малих прогинів"),
        Range("diameter", least="0,3 мм", most="1 м", why="валів такого діаметра не точать"),
        Range("diameter", most="total_length", why="таку коротку деталь не можна вважати балкою"),
        Range(
            "ultimate_strength", "300 МПа", "1200 МПа", "коефіцієнти відомі лише для таких сталей"
        ),
        Range("*fillet_ratio", 0.01, 0.3, "концентрація напружень відома лише для таких галтелей"),
        Range("*step_ratio", most=2, why="тут закінчується таблиця концентрації напружень"),
    ),
    omits=("критичну частоту обертання", "кут закручування вала"),
)
def shaft(sheet: Sheet, given: Given) -> None:
    _refuse_conflicts(given)
    sheet.text(
        "Вал розглядаємо як балку на шарнірних опорах А і Б. Сили, напрямлені на схемі вгору, "
        "вважаємо додатними; координати відлічуємо вздовж осі вала."
    )
    planes = write_loads(sheet, given)
    moment = write_moment(sheet, given, planes)
    if given.segments:
        diameter, stress, sag = _write_stepped(sheet, given, planes)
    else:
        diameter, stress, sag = _write_smooth(sheet, given, planes, moment)
    _write_stiffness(sheet, given, sag)
    sheet.conclude(
        "Найбільший згинальний момент на валу становить {m:value}; за діаметра {d:value} "
        "напруження дорівнює {s:value.3}.",
        m=moment,
        d=diameter,
        s=stress,
    )


def _refuse_conflicts(given: Given) -> None:
    if given.segments and given.diameter:
        raise BadValueError("задайте одне з двох: diameter або ділянки segments.", "diameter")
    if given.torque_between and not given.torque:
        raise BadValueError("їх задають разом із крутним моментом torque.", "torque_between")
    if given.yield_strength and given.yield_strength.value > given.ultimate_strength.value:
        raise BadValueError("вона не може перевищувати границю міцності.", "yield_strength")
    if given.yield_strength and (not given.segments or "allowable_stress" in given.typed):
        raise BadValueError(
            "її задають для ступінчастого вала замість allowable_stress.", "yield_strength"
        )


def _write_stepped(sheet: Sheet, given: Given, planes: list[Plane]) -> tuple[Var, Var, float]:
    """The diameter and the stress of the most stressed section, and the deflection in metres."""
    profile = sections.profile_of(given)
    diameter, stress = sections.write_sections(sheet, given, planes, profile)
    sheet.publish("diameter", diameter)
    sheet.publish("stress", stress)
    limit = given.allowable_stress
    if limit.assumed:
        text = "Границя текучості сталі"
        yielding = given.yield_strength or sheet.step(
            "yield_strength", "sigma_т", YIELD_SHARE * given.ultimate_strength, "МПа", text
        )
        peak = sheet.constant("peak_factor", "K_п", PEAK_FACTOR, "", "Коефіцієнт перевантаження")
        safety = sheet.constant("yield_safety", "S_т", YIELD_SAFETY, "", "Запас за текучістю")
        limit = sheet.step(
            "allowable_stress",
            "[sigma]",
            yielding / (peak * safety),
            "МПа",
            "Допустиме напруження",
            "Допустиме напруження, за якого вал не деформується й під час пуску",
        )
    sheet.check("strength", stress <= limit, "Умова статичної міцності вала", _ADVICE)
    return (
        diameter,
        stress,
        _sag(given, planes, lambda at: profile.diameter_at(at).value, profile.ends),
    )


def _write_smooth(
    sheet: Sheet, given: Given, planes: list[Plane], moment: Var
) -> tuple[Var, Var, float]:
    torque = given.torque if given.torque and given.torque.value else None
    pull = max(axial_force_at(given, one.at.value) for one in given.loads)
    equivalent = moment
    if torque:
        sheet.text("Вважаємо, що цей переріз передає й крутний момент.")
        # With an axial force the stress is found from the moments themselves.
        with sheet.hidden(bool(pull) and given.diameter is not None):
            equivalent = sheet.step(
                "equivalent_moment",
                "M_екв",
                equivalent_moment(moment, torque),
                moment_unit(math.hypot(moment.value, torque.value)),
                "Еквівалентний момент",
                "Еквівалентний момент за третьою теорією міцності",
            )
    if not equivalent.value and given.diameter is None:
        raise BadValueError("вал не згинається й не скручується; задайте його діаметр.", "loads")
    formula = least_diameter(equivalent, given.allowable_stress)
    with sheet.hidden(given.diameter is not None):
        least = sheet.step("min_diameter", "d_min", formula, "мм", "Найменший діаметр за міцністю")
    end = _write_end(sheet, given, torque) if torque else None
    axial = _write_axial(sheet, given, pull) if pull else None

    def stress_at(d: Expr) -> Expr:
        if axial is None:
            return bending_stress(equivalent, d)
        normal = _normal_stress(moment, axial, d)
        return sqrt(normal**2 + 4 * _shear(torque, d) ** 2) if torque else normal

    diameter = given.diameter or _choose_diameter(sheet, given, planes, least, end, stress_at)
    if torque and axial:
        stress = _write_combined(
            sheet, _normal_stress(moment, axial, diameter), _shear(torque, diameter)
        )
    else:
        text = "Напруження в цьому перерізі"
        stress = sheet.step("stress", "sigma", stress_at(diameter), "МПа", text)
    sheet.check("strength", stress <= given.allowable_stress, "Умова міцності вала", _ADVICE)
    if end and given.diameter:
        sheet.check("end", diameter >= end, "Умова міцності кінця вала", _ADVICE)
    if given.wants_fatigue:
        sections.write_sections(sheet, given, planes, sections.Profile.smooth(diameter))
    elif not given.brief:
        sheet.text("Утому враховано лише наближено, зниженим допустимим напруженням.")
    return diameter, stress, _sag(given, planes, lambda _: diameter.value)


def _normal_stress(moment: Var, axial: Var, diameter: Expr) -> Expr:
    return bending_stress(moment, diameter) + 4 * axial / (PI * diameter**2)


def _shear(torque: Var, diameter: Expr) -> Expr:
    return 16 * torque / (PI * diameter**3)


def _write_combined(sheet: Sheet, normal: Expr, shear: Expr) -> Var:
    text = "Нормальне напруження від згину й осьової сили"
    sigma = sheet.step("normal_stress", "sigma_н", normal, "МПа", text)
    tau = sheet.step("shear_stress", "tau_кр", shear, "МПа", "Напруження кручення")
    text = "Еквівалентне напруження"
    lead = f"{text} за третьою теорією міцності"
    return sheet.step("stress", "sigma", sqrt(sigma**2 + 4 * tau**2), "МПа", text, lead)


def _write_axial(sheet: Sheet, given: Given, newtons: float) -> Var:
    """The greatest force along the shaft; where one load gives it, that load itself."""
    pushes = [one.axial_force for one in given.loads if one.axial_force]
    if len(pushes) == 1 and pushes[0].value > 0:
        sheet.publish("axial_load", pushes[0])
        return pushes[0]
    if all(one.value > 0 for one in pushes) and math.isclose(
        newtons, evaluate(whole := total(list[Expr](pushes)))
    ):
        return sheet.step("axial_load", "N", whole, "Н", "Найбільша поздовжня сила")
    axial = sheet.computed("axial_load", "N", newtons, "Н", "Найбільша поздовжня сила")
    sheet.state(
        "Додавши осьові сили по один бік від перерізу, знаходимо найбільшу з сум: {n}.", n=axial
    )
    return axial


def _write_end(sheet: Sheet, given: Given, torque: Var) -> Var | None:
    """Nothing for a shaft that has no free end."""
    formula = cbrt(16 * torque / (PI * given.allowable_shear))
    text = "Найменший діаметр кінця вала, що працює лише на кручення"
    with sheet.hidden(not given.free_end):
        end = sheet.step("end_diameter", "d_к", formula, "мм", text)
    return end if given.free_end else None


def _choose_diameter(
    sheet: Sheet,
    given: Given,
    planes: list[Plane],
    least: Var,
    end: Var | None,
    stress_at: Callable[[Expr], Expr],
) -> Var:
    needs = {"": least.value}
    if end:
        needs[", не менший за діаметр кінця вала"] = end.value
    if limit := given.allowable_deflection:
        needs[", з огляду на допустимий прогин"] = (
            _sag(given, planes, lambda _: 1) / limit.value
        ) ** 0.25
    why = max(needs, key=needs.__getitem__)
    size = normal_size(needs[why] * MM_PER_M)
    while True:
        if evaluate(stress_at(number(size.millimetres, "мм"))) > given.allowable_stress.value * (
            1 + 1e-9
        ):
            why = ", з огляду на поздовжню силу"
        elif given.wants_fatigue and not sections.endures(given, planes, size.millimetres):
            why = ", з огляду на втомну міцність"
        else:
            return accept_size(sheet, "diameter", "d", size, "Діаметр вала", why)
        size = normal_size(size.millimetres * 1.01)


def _sag(
    given: Given,
    planes: list[Plane],
    diameter_at: Callable[[float], float],
    breaks: tuple[float, ...] = (),
) -> float:
    modulus = given.elastic_modulus.value
    beams = [plane.beam for plane in planes]
    return largest_sag(beams, lambda at: modulus * math.pi * diameter_at(at) ** 4 / 64, breaks)


def _write_stiffness(sheet: Sheet, given: Given, sag: float) -> None:
    deflection = sheet.computed(
        "deflection", "y_max", sag * MM_PER_M, "мм", "Найбільший прогин вала"
    )
    limit = given.allowable_deflection
    if limit:
        sentence = say(
            "Інтегрування рівняння пружної лінії {kind} за {e} дає найбільший прогин {y:.3}.",
            kind="ступінчастого вала" if given.segments else "вала сталого діаметра",
            e=given.elastic_modulus,
            y=deflection,
        )
        sheet.add(Paragraph(sentence, (deflection,)))
        sheet.check("stiffness", deflection <= limit, "Умова жорсткості вала", _ADVICE)
    elif not given.brief:
        sheet.text("Допустимий прогин не задано, тому жорсткість вала не перевіряємо.")
    supports = sorted(one.to("мм") for one in given.supports)
    places = [*supports, *(one.at.to("мм") for one in given.loads)]
    length = max(places) - min(places)
    overhang = max(supports[0] - min(places), max(places) - supports[1])
    sheet.computed("total_length", "L", length, "мм", "Довжина навантаженої частини вала")
    text = "Відношення вильоту до відстані між опорами"
    sheet.computed("overhang_ratio", "k_в", overhang / (supports[1] - supports[0]), "", text)
    text = "Відношення прогину до довжини вала"
    sheet.computed("sag_ratio", "k_y", deflection.to("мм") / length, "", text)
