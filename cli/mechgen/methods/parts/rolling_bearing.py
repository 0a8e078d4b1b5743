"""A rolling bearing: equivalent load, life, static load, and the choice from the catalogue."""

from mechgen.catalog.bearings import FASTEST, ISO_76, ISO_281, SPEED_FACTOR, Bearing
from mechgen.content.blocks import Paragraph
from mechgen.formula import Expr, Var, evaluate, largest, number, smallest
from mechgen.methods.parts.bearing_choice import KINDS, Given, bearing_for, duty_of
from mechgen.methods.parts.bearing_duty import (
    HEAVIEST,
    MILLION,
    MOST_AXIAL,
    Duty,
    Factors,
    believable,
    required_rating,
)
from mechgen.methods.parts.handbooks import MACHINE_PARTS
from mechgen.sheet import BadValueError, Range, Sheet, method, not_checked, say
from mechgen.sheet.tables import value_words
from mechgen.units import format_number
from mechgen.values import value_class

# In об/хв: no ordinary bearing has a lower limiting speed.
SLOW = 500


@value_class
class Ratings:
    """What is known of the bearing; `sizes` are its bore and outer diameter."""

    dynamic: Var
    static: Var | None
    sizes: tuple[Var, Var] | None = None


@method(
    "Вибір і перевірка підшипника кочення",
    Given,
    sources=(MACHINE_PARTS,),
    keywords=("підшипник кочення", "вантажність", "ресурс"),
    main=("equivalent_load", "required_rating", "rating_life"),
    valid=(
        Range(
            "speed",
            most="limiting_speed",
            why="потрібен менший або швидкохідний підшипник",
            fails=True,
        ),
        Range(
            "axial_ratio",
            most=MOST_AXIAL,
            why="для такої осьової сили потрібен радіально-упорний або упорний підшипник",
            fails=True,
        ),
        Range("load_ratio", most=HEAVIEST, why="за такого навантаження формула ресурсу неточна"),
    ),
)
def rolling_bearing(sheet: Sheet, given: Given) -> None:
    duty = duty_of(given)
    bearing = bearing_for(given, duty)
    ratings = _write_bearing(sheet, given, bearing)
    factors = _factors(sheet, given, duty, ratings.static, bearing)
    load, rating = _write_load(sheet, given, duty, factors), ratings.dynamic
    with sheet.hidden():
        text = "Відношення навантаження до динамічної вантажності"
        sheet.step("load_ratio", "k_P", load / rating, "", text)
    roller = given.kind == "roller"
    with sheet.hidden(given.brief):
        millions = sheet.step(
            "required_turns",
            "L",
            given.speed * given.life / MILLION,
            "",
            "Потрібний ресурс у мільйонах обертів",
        )
        needed = sheet.step(
            "required_rating",
            "C_потр",
            required_rating(load, millions, given.life_factor, 0.3 if roller else 1 / 3),
            "Н",
            "Потрібна динамічна вантажність",
        )
    power = number(10) / 3 if roller else 3
    life = sheet.step(
        "rating_life",
        "L_10h",
        given.life_factor * MILLION * rating**power / (given.speed * load**power),
        "год",
        "Розрахунковий ресурс підшипника",
        say("Розрахунковий ресурс підшипника {source}", source=ISO_281),
    )
    believable(life, given.life)
    advice = say("Потрібен підшипник із вантажністю щонайменше {c:value}.", c=needed)
    name = f" {bearing.designation}" if bearing else ""
    sheet.check("life", life >= given.life, f"Умова довговічності підшипника{name}", advice)
    _write_static(sheet, given, factors, ratings.static, name)
    _write_speed(sheet, given, ratings.sizes)
    sheet.conclude(
        "Розрахунковий ресурс підшипника{name} становить {life} за потрібного {wanted:value}.",
        name=name,
        life=value_words(life, 3),
        wanted=given.life,
    )


def _write_bearing(sheet: Sheet, given: Given, bearing: Bearing | None) -> Ratings:
    if bearing is None:
        assert given.dynamic_rating is not None
        sheet.text(
            "Перевіряємо {kind} підшипник{name} із вантажністю {ratings}.",
            kind=KINDS[given.kind] if given.kind != "ball" else "кульковий",
            name=f" {given.bearing}" if given.bearing else "",
            ratings=[rating for rating in (given.dynamic_rating, given.static_rating) if rating],
        )
        return Ratings(given.dynamic_rating, given.static_rating)
    sheet.publish("bearing", bearing.designation, "Підшипник", choice=True)
    sheet.publish("iso_designation", bearing.iso_designation, "Позначення підшипника за ISO")
    if not bearing.verified and not (given.dynamic_rating and given.static_rating):
        sheet.unverified(f"вантажність підшипника {bearing.designation}")
    sizes = [
        sheet.constant(name, symbol, size, "мм", f"{text} підшипника", bearing.standard)
        for name, symbol, size, text in (
            ("bore", "d_підш", bearing.bore, "Діаметр отвору"),
            ("outer_diameter", "D_підш", bearing.outer_diameter, "Зовнішній діаметр"),
            ("width", "B", bearing.width, "Ширина"),
        )
    ]
    dynamic = given.dynamic_rating or sheet.constant(
        "dynamic_rating", "C", bearing.dynamic_rating, "Н", "Динамічна вантажність"
    )
    static = given.static_rating or sheet.constant(
        "static_rating", "C_0", bearing.static_rating, "Н", "Статична вантажність"
    )
    alike = bearing.iso_designation == bearing.designation
    sentence = say(
        "Приймаємо {kind} підшипник {name} за {gost} {source}{iso}{why}. Його розміри {sizes} "
        "мм; динамічна вантажність {c}, статична — {c0}.",
        kind=KINDS["self_aligning" if bearing.self_aligning else "ball"],
        name=bearing.designation,
        gost=bearing.standard.designation,
        source=bearing.standard,
        iso="" if alike else f" (міжнародне позначення {bearing.iso_designation})",
        why="" if given.bearing else " — найменший, що відповідає наведеним далі умовам",
        sizes="\u00a0×\u00a0".join(format_number(size.number) for size in sizes),
        c=dynamic,
        c0=static,
    )
    sheet.add(Paragraph(sentence, (dynamic, static)))
    return Ratings(dynamic, static, (sizes[0], sizes[1]))


def _factors(
    sheet: Sheet, given: Given, duty: Duty, static: Var | None, bearing: Bearing | None
) -> Factors | None:
    """Nothing where there is no axial load to weigh."""
    if given.axial_load is None or not duty.axial:
        return None
    # The user's own factors do not let a deep-groove bearing take more axial load.
    if duty.factors and (bearing is None or bearing.self_aligning):
        return duty.factors
    if static is None:
        raise BadValueError(
            "щоб урахувати осьову силу, задайте static_rating або radial_factor і axial_factor.",
            "axial_load",
        )
    text = "Відношення осьової сили до статичної вантажності"
    sheet.step("axial_ratio", "k_a", given.axial_load / static, "", text).shown_digits = 2
    return duty.factors_for(static.value)


def _write_load(sheet: Sheet, given: Given, duty: Duty, factors: Factors | None) -> Var:
    load: Expr = given.rotation_factor * given.radial_load
    if factors and given.axial_load:
        x, y = factors.heavy if duty.is_heavy(factors) else factors.light
        if factors.limit:
            _write_limit(sheet, given, given.axial_load, duty, factors)
        if y:
            own = duty.factors is not None
            radial = _share(sheet, given.radial_factor, "radial_factor", "X", x, own=own)
            axial = _share(sheet, given.axial_factor, "axial_factor", "Y", y, own=own)
            load = radial * given.rotation_factor * given.radial_load + axial * given.axial_load
    return sheet.step(
        "equivalent_load",
        "P_r",
        load * given.safety_factor * given.temperature_factor,
        "Н",
        "Еквівалентне динамічне навантаження",
    )


def _write_limit(sheet: Sheet, given: Given, axial: Var, duty: Duty, factors: Factors) -> None:
    e = sheet.constant("axial_limit", "e", round(factors.limit, 3), "", "Граничне відношення")
    heavy = duty.is_heavy(factors)
    if not duty.factors:
        sheet.unverified("коефіцієнти e, X і Y осьового навантаження підшипника")
    verdict = "її враховуємо" if heavy else "на ресурс вона не впливає"
    if factors.light[1]:
        verdict = f"беремо коефіцієнти для {'великої' if heavy else 'малої'} осьової сили"
    whence = say("Заданим коефіцієнтам навантаження відповідає")
    if not duty.factors:
        table = "За таблицею коефіцієнтів для радіальних кулькових підшипників {s} йому відповідає"
        whence = say(table, s=MACHINE_PARTS)
    turning = "" if given.rotation_factor.value == 1 else " з коефіцієнтом обертання"
    sentence = say(
        "{whence} граничне відношення осьової сили до радіальної {e}. Осьова сила {f} {exceeds} "
        "цієї частки радіальної{turning} ({limit:value}), тому {verdict}.",
        whence=whence,
        e=e,
        f=axial,
        exceeds="більша від" if heavy else "не перевищує",
        turning=turning,
        limit=Var(evaluate(e * given.rotation_factor * given.radial_load), axial.unit),
        verdict=verdict,
    )
    sheet.add(Paragraph(sentence, (e,)))


def _share(
    sheet: Sheet, typed: Var | None, name: str, symbol: str, value: float, *, own: bool
) -> Var:
    """The user's factor where it applies. With `own` the value follows from the user's factors."""
    if typed and typed.value == value:
        return typed
    text = Given.fields[name].text
    if typed:
        name, symbol = f"applied_{name}", f"{symbol}'"
    reason = "за заданими коефіцієнтами" if own else "з тієї самої таблиці"
    return sheet.constant(name, symbol, round(value, 3), "", text, reason=reason)


def static_factors(sheet: Sheet, radial: float, axial: float) -> tuple[Var, Var]:
    def factor(name: str, symbol: str, of: str, value: float) -> Var:
        text = f"Статичний коефіцієнт {of} сили"
        return sheet.constant(name, symbol, round(value, 3), "", text, ISO_76)

    return (
        factor("static_radial_factor", "X_0", "радіальної", radial),
        factor("static_axial_factor", "Y_0", "осьової", axial),
    )


def _write_static(
    sheet: Sheet, given: Given, factors: Factors | None, rating: Var | None, name: str
) -> None:
    if rating is None:
        not_checked(sheet, "статичну міцність підшипника", "не задано його статичну вантажність")
        return
    load = given.radial_load
    if factors and given.axial_load:
        x, y = static_factors(sheet, *factors.static)
        formula = largest(x * load + y * given.axial_load, load)
        load = sheet.step("static_load", "P_0", formula, "Н", "Еквівалентне статичне навантаження")
    sheet.publish("static_load", load)
    text, advice = f"Умова статичної вантажності підшипника{name}", "Потрібен більший підшипник."
    sheet.check("static", load <= rating, text, advice)


def _write_speed(sheet: Sheet, given: Given, sizes: tuple[Var, Var] | None) -> None:
    """A speed above the limit fails the method's range; one far below it is not worth a line."""
    limit = given.limiting_speed
    if limit is None:
        if sizes is None:
            if given.speed.to("об/хв") > SLOW:
                not_checked(sheet, "швидкохідність підшипника", "не задано його граничну частоту")
            return
        text = "Параметр швидкохідності за пластичного мастила"
        factor = sheet.constant(
            "speed_factor", "k_n", SPEED_FACTOR, "мм·об/хв", text, reason="орієнтовно"
        )
        formula = 2 * factor / (sizes[0] + sizes[1])
        if evaluate(formula) > (fastest := number(FASTEST, "об/хв")).value:
            formula = smallest(formula, fastest)
        far = 2 * given.speed.value < evaluate(formula)
        with sheet.hidden(far):
            limit = sheet.step(
                "limiting_speed", "n_гр", formula, "об/хв", "Гранична частота обертання"
            )
        if far:
            return
        sheet.unverified("гранична частота обертання підшипника")
    if (within := given.speed <= limit).ok:
        sheet.text("Оскільки {c}, підшипник придатний і за частотою обертання.", c=within)
