"""A ball screw: torque and speed, life, static load, buckling and whirling."""

from mechgen.formula import PI, Num, Var, pi_of
from mechgen.methods.transmissions.ball_screw_steps import (
    BallScrewInputs,
    ScrewFigures,
    flaw,
    offered,
    write_checks,
    write_model,
)
from mechgen.methods.transmissions.screw_stability import (
    THK_GUIDE,
)
from mechgen.sheet import (
    BadValueError,
    NoDesignError,
    Range,
    Sheet,
    method,
    quantity,
)


class Given(BallScrewInputs):
    axial_force: Var = quantity("F_a", "Н", "Осьова сила", example="120 Н")
    speed: Var = quantity("v", "мм/с", "Швидкість гайки", example="25 мм/с")
    efficiency: Var = quantity(
        "eta",
        "",
        "ККД передачі",
        above=0.5,
        most=1,
        default=0.9,
        reason="як типовий для тертя кочення",
    )
    length: Var = quantity(
        "l",
        "мм",
        "Довжина гвинта між опорами",
        default="100 мм",
        example="200 мм",
        reason="бо її не задано",
    )
    dynamic_rating: Var | None = quantity("C_a", "Н", "Динамічна вантажність", default=None)
    static_rating: Var | None = quantity("C_0a", "Н", "Статична вантажність", default=None)
    root_diameter: Var | None = quantity("d_вн", "мм", "Внутрішній діаметр гвинта", default=None)
    ball_circle: Var | None = quantity("D_к", "мм", "Діаметр кола центрів кульок", default=None)
    dn_limit: Var | None = quantity(
        "DN", "мм·об/хв", "Допустимий параметр швидкохідності", default=None, usual=(1e4, 3e5)
    )


def drive_torque(force: Num, lead: Num, efficiency: Num) -> Num:
    return force * lead / (2 * pi_of(force) * efficiency)


@method(
    "Розрахунок кульково-гвинтової передачі",
    Given,
    sources=(THK_GUIDE,),
    keywords=("кульково-гвинтова передача", "ресурс", "стійкість"),
    main=("torque", "screw_speed", "required_rating", "rating_life", "buckling_load"),
    valid=(
        Range(
            "lead",
            least="0,5 мм",
            most="100 мм",
            why="кулькових гвинтів із таким ходом не випускають",
        ),
        Range(
            "root_diameter", most="200 мм", why="кулькових гвинтів такого діаметра не випускають"
        ),
    ),
    omits=("опори гвинта", "осьову жорсткість передачі"),
)
def ball_screw(sheet: Sheet, given: Given) -> None:
    screw = _write_screw(sheet, given)
    lead, force = screw.lead, given.axial_force
    speed = sheet.step("screw_speed", "n", given.speed / lead, "об/хв", "Частота обертання гвинта")
    unit = "Н·м" if force.value * lead.value >= 6 else "Н·мм"
    formula = drive_torque(force, lead, given.efficiency)
    torque = sheet.step("torque", "M", formula, unit, "Момент на гвинті")
    sheet.step("power", "P", force * given.speed / given.efficiency, "Вт", "Потужність на гвинті")
    sheet.step(
        "holding_torque",
        "M_г",
        force * lead / (2 * PI) * (2 - 1 / given.efficiency),
        unit,
        "Момент, що втримує гвинт під навантаженням",
        "Передача не самогальмівна. ККД зворотного ходу становить 2 − 1/η, тому для утримання "
        "навантаженого гвинта потрібен момент",
    )
    write_checks(sheet, given, force, speed, given.length, screw)
    sheet.conclude(
        "Кульково-гвинтова передача з ходом {lead:value} потребує моменту {m:value.3} за частоти "
        "обертання {n:value}.",
        lead=lead,
        m=torque,
        n=speed,
    )


def _write_screw(sheet: Sheet, given: Given) -> ScrewFigures:
    if given.dynamic_rating or given.static_rating or given.root_diameter or given.ball_circle:
        if given.model or given.lead is None:
            raise BadValueError("для власного гвинта задайте хід lead і приберіть model.", "lead")
        return ScrewFigures(
            given.lead,
            given.dynamic_rating,
            given.static_rating,
            given.root_diameter,
            given.ball_circle,
            given.dn_limit,
        )
    if given.dn_limit:
        raise BadValueError("його задають для власного гвинта, разом із ball_circle.", "dn_limit")
    screws = offered(given)
    force, speed, length = given.axial_force.value, given.speed.to("мм/с"), given.length.value
    flaws = [flaw(one, given, force, speed / one.lead, length) for one in screws]
    if "" in flaws:
        return write_model(sheet, screws[flaws.index("")], chosen=given.model is None)
    if given.lead and not screws:
        sheet.text(
            "У каталозі немає гвинтів із ходом {lead:value}, тому лише визначаємо вимоги.",
            lead=given.lead,
        )
        return ScrewFigures(given.lead)
    if given.lead or given.model:
        return write_model(sheet, max(screws, key=lambda one: one.dynamic_rating), chosen=False)
    raise NoDesignError(
        f"Жоден гвинт каталогу не придатний; найбільший, {screws[-1].model}, відхилено: "
        f"{flaws[-1]}. Задайте хід lead і дані власного гвинта."
    )
