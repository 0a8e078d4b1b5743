"""The steps of a ball screw, which `ball_screw` and the servo share."""

import math
from dataclasses import fields

from mechgen.catalog.ball_screws import (
    CATALOGUES,
    GROUND_DN,
    ROLLED_DN,
    BallScrew,
    ball_screws,
    find_ball_screw,
)
from mechgen.formula import Num, Var, cbrt
from mechgen.methods.parts.bearing_duty import believable
from mechgen.methods.transmissions.screw_stability import (
    THK_GUIDE,
    StabilityInputs,
    instability,
    write_buckling,
    write_whirling,
)
from mechgen.sheet import (
    BadValueError,
    Sheet,
    not_checked,
    quantity,
    words,
)
from mechgen.sheet.method import listed
from mechgen.units import format_number
from mechgen.units.factors import MM_PER_M, S_PER_MIN
from mechgen.values import value_class

MILLION = 1e6
# No screw of the catalogue has a larger ball circle for its root diameter.
CIRCLE_OVER_ROOT = 1.35


class BallScrewInputs(StabilityInputs):
    """What a design passes on to the screw as the user gave it."""

    model: str | None = words("Модель кульково-гвинтової передачі: BNK0802", default=None)
    lead: Var | None = quantity(
        "P_h", "мм", "Хід кулькового гвинта", default=None, usual=(0.3, 100)
    )
    life: Var = quantity(
        "L_h", "год", "Потрібний ресурс", default="2000 год", reason="бо його не задано"
    )
    shock_factor: Var = quantity(
        "f_w",
        "",
        "Коефіцієнт динамічності",
        least=1,
        most=4,
        default=1.2,
        reason="для руху без ударів",
    )
    static_safety: Var = quantity(
        "f_s", "", "Коефіцієнт статичного запасу", least=1, most=10, default=2, source=THK_GUIDE
    )


@value_class
class ScrewFigures:
    """What is known of a screw: all of it for a catalogue's model, any part for the user's own."""

    lead: Var
    dynamic_rating: Var | None = None
    static_rating: Var | None = None
    root_diameter: Var | None = None
    ball_circle: Var | None = None
    dn_limit: Var | None = None


def required_rating(factor: Num, force: Num, speed: Num, life: Num) -> Num:
    return factor * force * cbrt(speed * life / MILLION)


def flaw(
    screw: BallScrew, given: BallScrewInputs, force: float, speed: float, length: float
) -> str:
    """What rules a screw out, or nothing. `speed` is the screw's, in turns a second."""
    if (
        required_rating(given.shock_factor.value, force, speed, given.life.value)
        > screw.dynamic_rating
    ):
        return "замалий ресурс гвинта"
    if given.static_safety.value * force > screw.static_rating:
        return "замала статична вантажність гвинта"
    if speed * S_PER_MIN * screw.ball_circle > screw.dn_limit:
        return "завелика швидкість кульок"
    return instability(given, screw.root_diameter / MM_PER_M, force, speed, length)


def offered(given: BallScrewInputs) -> list[BallScrew]:
    """The catalogue's screws that agree with what is pinned."""
    screws = [find_ball_screw(given.model)] if given.model else list(ball_screws())
    if given.lead is None:
        return screws
    found = [screw for screw in screws if math.isclose(screw.lead, given.lead.to("мм"))]
    if given.model and not found:
        raise BadValueError(f"ця модель має хід {format_number(screws[0].lead)} мм.", "lead")
    return found


def write_model(sheet: Sheet, screw: BallScrew, *, chosen: bool) -> ScrewFigures:
    sheet.publish("model", screw.model, "Модель кульково-гвинтової передачі", choice=True)
    why = " — найменшу в каталозі, що відповідає наведеним далі умовам" if chosen else ""
    catalogue = CATALOGUES[screw.maker]
    sheet.text(
        "Приймаємо передачу {model} фірми {maker} {source}{why}.",
        model=screw.model,
        maker=screw.maker,
        source=catalogue,
        why=why,
    )
    how = "" if screw.root_listed else " оцінено як різницю діаметрів гвинта й кульки"
    sheet.state(
        "Її діаметр {d}, хід {lead}, динамічна вантажність {c}, статична — {c0}. Внутрішній "
        f"діаметр гвинта {{root}}{how}.",
        d=sheet.constant("diameter", "d_гв", screw.diameter, "мм", "Діаметр гвинта"),
        lead=sheet.constant("lead", "P_h", screw.lead, "мм", "Хід гвинта"),
        c=sheet.constant(
            "dynamic_rating", "C_a", screw.dynamic_rating, "Н", "Динамічна вантажність"
        ),
        c0=sheet.constant(
            "static_rating", "C_0a", screw.static_rating, "Н", "Статична вантажність"
        ),
        root=sheet.constant(
            "root_diameter", "d_вн", screw.root_diameter, "мм", "Внутрішній діаметр гвинта"
        ),
    )
    sheet.constant(
        "ball_circle", "D_к", screw.ball_circle, "мм", "Діаметр кола центрів кульок", catalogue
    )
    _dn_limit(sheet, screw.dn_limit)
    return _model_on(sheet)


def _dn_limit(sheet: Sheet, limit: float) -> Var:
    source = THK_GUIDE if limit == GROUND_DN else None
    if source is None:
        sheet.unverified("допустимий параметр швидкохідності кулькового гвинта")
    text = "Допустимий параметр швидкохідності"
    return sheet.constant(
        "dn_limit", "DN", limit, "мм·об/хв", text, source, "" if source else "орієнтовно"
    )


def _model_on(sheet: Sheet) -> ScrewFigures:
    return ScrewFigures(*(sheet[figure.name] for figure in fields(ScrewFigures)))


def write_checks(
    sheet: Sheet,
    given: BallScrewInputs,
    force: Var,
    speed: Var,
    length: Var,
    screw: ScrewFigures | None = None,
) -> None:
    """Without `screw`, checks the model that `write_model` wrote on this sheet."""
    screw = screw or _model_on(sheet)
    formula = required_rating(given.shock_factor, force, speed, given.life)
    needed = sheet.step("required_rating", "C_потр", formula, "Н", "Потрібна динамічна вантажність")
    advice, unchecked = "Потрібен більший гвинт.", []
    if screw.dynamic_rating:
        formula = given.life * (screw.dynamic_rating / needed) ** 3
        life = sheet.step(
            "rating_life", "L_10h_гв", formula, "год", "Розрахунковий ресурс передачі"
        )
        believable(life, given.life)
        sheet.check("life", life >= given.life, "Умова довговічності гвинта", advice)
    else:
        unchecked.append("довговічність")
    formula = given.static_safety * force
    static = sheet.step("required_static", "C_0потр", formula, "Н", "Потрібна статична вантажність")
    if screw.static_rating:
        condition = static <= screw.static_rating
        sheet.check("static", condition, "Умова статичної вантажності гвинта", advice)
    else:
        unchecked.append("статичну міцність")
    if screw.root_diameter:
        write_buckling(sheet, given, screw.root_diameter, force, length, None)
        write_whirling(sheet, given, screw.root_diameter, speed, length)
    else:
        unchecked += ["стійкість", "критичну частоту"]
    if circle := screw.ball_circle or (screw.root_diameter and _circle(sheet, screw.root_diameter)):
        _write_ball_speed(sheet, screw.dn_limit or _dn_limit(sheet, ROLLED_DN), circle, speed)
    else:
        unchecked.append("швидкохідність")
    if unchecked:
        not_checked(sheet, f"{listed(tuple(unchecked))} гвинта", "для цього бракує його даних")


def _circle(sheet: Sheet, root: Var) -> Var:
    text = "Діаметр кола центрів кульок"
    lead = f"{text} оцінюємо із запасом"
    return sheet.step("ball_circle", "D_к", CIRCLE_OVER_ROOT * root, "мм", text, lead)


def _write_ball_speed(sheet: Sheet, most: Var, circle: Var, speed: Var) -> None:
    text = "Допустима частота обертання за швидкістю кульок"
    limit = sheet.step("ball_speed_limit", "[n_к]", most / circle, "об/хв", text)
    advice = "Потрібен гвинт із більшим ходом."
    sheet.check("ball_speed", speed <= limit, "Умова допустимої швидкості кульок", advice)
