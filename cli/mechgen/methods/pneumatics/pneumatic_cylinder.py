"""A pneumatic cylinder: force, pressure or bore from the other two; air use and strength."""

from mechgen.catalog.rows import rows
from mechgen.content.blocks import Image
from mechgen.figures.cylinder import Push, cylinder_scheme
from mechgen.formula import PI, Expr, Var, evaluate, sqrt, total
from mechgen.methods.pneumatics.cylinder_inputs import Given, Load
from mechgen.sheet import (
    BadValueError,
    Figure,
    NoDesignError,
    Range,
    Sheet,
    method,
    not_checked,
    say,
)
from mechgen.sources import Source

ISO_3320 = Source(
    designation="ISO 3320:2013",
    title="Fluid power systems and components — Cylinder bores and piston rod diameters and "
    "area ratios — Metric series",
)
ATMOSPHERE_KPA = 101.325
# An input that has no effect without another one.
NEEDS = {
    "stroke_time": "stroke",
    "stroke_rate": "stroke",
    "air_speed": "stroke_time",
    "rod_length": "rod",
    "chamber": "rod",
    "elastic_modulus": "rod_length",
    "buckling_margin": "rod_length",
    "yield_stress": "rod_length",
}


@method(
    "Розрахунок пневмоциліндра",
    Given,
    keywords=("пневмоциліндр", "стиснене повітря"),
    main=("area", "force", "pressure", "air_consumption"),
    valid=(
        Range(
            "pressure",
            "1 кПа",
            "1,6 МПа",
            "за нижчого тиску поршень не зрушить ущільнень, а вищого пневмоапаратура не витримує",
        ),
        Range("bore", "2 мм", "400 мм", "пневмоциліндрів такого діаметра серійно не випускають"),
        Range(
            "speed",
            most="3 м/с",
            why="тиск у камері не встигає встановитися, "
            "а удар у кінці ходу треба розраховувати окремо",
        ),
        Range(
            "min_port", most="bore", why="такий канал не вміститься в кришці циліндра", fails=True
        ),
    ),
    omits=("кріплення кришок", "гальмування в кінці ходу"),
)
def pneumatic_cylinder(sheet: Sheet, given: Given) -> None:
    _refuse_conflicts(given)
    rod = given.rod if given.rod is not None and given.rod.value else None
    ring = rod if given.chamber == "rod" else None
    sized = say(" діаметром {d:value}", d=given.bore) if given.bore else ()
    scheme = Figure(
        ("Розрахункова схема пневмоциліндра", *sized), lambda: _scheme(sheet, given, rod)
    )
    if given.diagram:
        sheet.show("Сили, що діють на поршень, показано на рисунку {ref}.", scheme)
    force = _needed_force(sheet, given)
    bore = given.bore or _bore(sheet, given, force, ring)
    if rod is not None and rod.value >= bore.value:
        raise BadValueError(f"шток має бути тоншим за циліндр ({bore.format()}).", "rod")
    circle = PI * (bore**2 if ring is None else bore**2 - ring**2) / 4
    area = sheet.step("area", "A", circle, "мм²", "Робоча площа поршня")
    force, pressure = _balance(sheet, given, force, area)
    if given.supply_pressure is not None:
        sheet.check(
            "supply",
            pressure <= given.supply_pressure,
            "Умова достатності тиску в магістралі",
            "Потрібен більший циліндр або вищий тиск у магістралі.",
        )
    if given.stroke is not None:
        _write_air(sheet, given, given.stroke, area, pressure)
    _write_strength(sheet, given, rod, force, pressure)
    sheet.conclude(
        "Пневмоциліндр діаметром {d:value} розвиває зусилля {f:value} за тиску {p:value}.",
        d=bore,
        f=force,
        p=pressure,
    )


def _refuse_conflicts(given: Given) -> None:
    if given.force is not None and given.loads is not None:
        raise BadValueError("задайте або зусилля force, або список сил loads.", "loads")
    for name, other in NEEDS.items():
        if name in given.typed and other not in given.typed:
            raise BadValueError(f"разом із {name} задайте {other}.", name)
    if given.reserve is not None and given.force is None and given.loads is None:
        raise BadValueError("запас стосується заданого зусилля force або сил loads.", "reserve")
    if "allowable_stress" in given.typed and not given.typed & {"rod", "wall"}:
        raise BadValueError("для перевірки міцності задайте rod або wall.", "allowable_stress")


def _needed_force(sheet: Sheet, given: Given) -> Var | None:
    if given.loads is None:
        if given.force is None or given.reserve is None:
            return given.force
        reserved = given.reserve * given.force
        return sheet.step("design_force", "F_р", reserved, "Н", "Розрахункове зусилля")
    net = total(map(_resistance, sorted(given.loads, key=lambda load: load.helps)))
    if evaluate(net) <= 0:
        raise BadValueError("сили самі рухають поршень: їхня сума не протидіє ходу.", "loads")
    formula = net if given.reserve is None else given.reserve * net
    lead = "З умови рівноваги поршня потрібне зусилля"
    return sheet.step("force", "F", formula, "Н", "Зусилля на штоку", lead)


def _resistance(load: Load) -> Expr:
    term = load.force.named(load.force.symbol, load.name)
    return -term if load.helps else term


def _useful(expr: Expr, given: Given) -> Expr:
    return expr if given.efficiency is None else expr * given.efficiency


def _bore(sheet: Sheet, given: Given, force: Var | None, ring: Var | None) -> Var:
    pressure = given.pressure or given.supply_pressure
    if force is None or pressure is None:
        raise BadValueError("задайте дві величини з трьох: force, pressure, bore.", "bore")
    square = 4 * force / _useful(PI * pressure, given)
    formula = sqrt(square if ring is None else square + ring**2)
    least = sheet.step("min_bore", "D_min", formula, "мм", "Найменший діаметр циліндра")
    rod = given.rod.to("мм") if given.rod else 0
    series = [row.number("bore_mm") for row in rows("cylinder_bores_iso3320")]
    enough = [size for size in series if size >= least.number * (1 - 1e-9) and size > rod]
    if not enough:
        raise NoDesignError(
            f"Потрібен циліндр діаметром понад {series[-1]:g} мм, а ряд на цьому закінчується."
        )
    sheet.unverified("ряд діаметрів пневмоциліндрів")
    basis = say("зі стандартного ряду {source}", source=ISO_3320)
    return sheet.choose("bore", "D", enough[0], "мм", "Діаметр циліндра", basis)


def _balance(sheet: Sheet, given: Given, force: Var | None, area: Var) -> tuple[Var, Var]:
    """The force on the rod and the pressure in the chamber."""
    idealised = "" if given.efficiency else " без урахування тертя в ущільненнях"
    pressure = given.pressure
    if force is None:
        if (pressure := pressure or given.supply_pressure) is None:
            raise BadValueError("задайте дві величини з трьох: force, pressure, bore.", "force")
        sheet.publish("pressure", pressure)
        thrust, text = _useful(pressure * area, given), "Зусилля на штоку"
        return sheet.step("force", "F", thrust, "Н", text, text + idealised), pressure
    if pressure is None:
        formula, text = force / _useful(area, given), "Потрібний надлишковий тиск"
        return force, sheet.step("pressure", "p", formula, "кПа", text, text + idealised)
    formula, text = _useful(pressure * area, given), "Зусилля циліндра"
    most = sheet.step("available_force", "F_ц", formula, "Н", text, text + idealised)
    advice = "Потрібен більший циліндр або вищий тиск."
    sheet.check("force", most >= force, "Умова достатності зусилля циліндра", advice)
    return most, pressure


def _write_air(sheet: Sheet, given: Given, stroke: Var, area: Var, pressure: Var) -> None:
    air = sheet.constant(
        "atmosphere", "p_а", ATMOSPHERE_KPA, "кПа", "Атмосферний тиск", reason="як нормальний"
    )
    volume = sheet.step(
        "air_per_stroke",
        "V_0",
        area * stroke * (pressure + air) / air,
        "л",
        "Об’єм повітря на один робочий хід, зведений до атмосферного тиску",
    )
    if given.stroke_rate is not None:
        sheet.step("air_consumption", "Q", volume * given.stroke_rate, "л/хв", "Витрата повітря")
    if given.stroke_time is not None:
        speed = sheet.step("speed", "v", stroke / given.stroke_time, "м/с", "Швидкість поршня")
        port = sqrt(4 * area * speed / (PI * given.air_speed))
        sheet.step("min_port", "d_к", port, "мм", "Найменший діаметр підвідного каналу")


def _write_strength(sheet: Sheet, given: Given, rod: Var | None, force: Var, pressure: Var) -> None:
    limit, highest = given.allowable_stress, given.peak_pressure or given.supply_pressure
    if (
        given.peak_pressure
        and given.peak_pressure.value < (given.supply_pressure or pressure).value
    ):
        raise BadValueError("він не може бути нижчим за робочий тиск.", "peak_pressure")
    if given.wall is not None:
        bore = sheet["bore"]
        outer = sheet.step("outer", "D_з", bore + 2 * given.wall, "мм", "Зовнішній діаметр гільзи")
        hoop = (highest or pressure) * (outer**2 + bore**2) / (outer**2 - bore**2)
        stress = sheet.step(
            "wall_stress",
            "sigma_г",
            hoop,
            "МПа",
            "Колове напруження в гільзі",
            "Колове напруження в гільзі за формулою Ламе",
        )
        sheet.check("wall", stress <= limit, "Умова міцності гільзи", "Потрібна товща стінка.")
    else:
        not_checked(sheet, "міцність гільзи", "не задано товщину її стінки")
    if rod is None:
        if given.rod_length is not None:
            raise BadValueError("для перевірки стійкості потрібен шток, товщий за нуль.", "rod")
        if given.rod is None:
            not_checked(sheet, "міцність і стійкість штока", "не задано його діаметр")
        return
    advice = "Потрібен товщий шток."
    blocked = highest * sheet["area"] if highest and highest.value > pressure.value else None
    if blocked is not None:
        text = "Найбільше зусилля на штоку"
        level = "граничного" if given.peak_pressure else "магістрального"
        lead = f"Коли шток упирається, тиск може зрости до {level}. {text}"
        force = sheet.step("blocked_force", "F_max", blocked, "Н", text, lead)
    formula = 4 * force / (PI * rod**2)
    stress = sheet.step("rod_stress", "sigma_ш", formula, "МПа", "Напруження в штоку")
    sheet.check("rod", stress <= limit, "Умова міцності штока", advice)
    if given.rod_length is not None:
        critical = _write_critical_force(sheet, given, rod, given.rod_length)
        enough = critical / force >= given.buckling_margin
        sheet.check("buckling", enough, "Умова стійкості штока", advice)
    elif given.chamber == "piston":
        not_checked(sheet, "стійкість стисненого штока", "не задано його довжину")


def _write_critical_force(sheet: Sheet, given: Given, rod: Var, length: Var) -> Var:
    """Euler's formula holds up to half the yield stress, where Johnson's parabola touches it."""
    modulus, limit, area = given.elastic_modulus, given.yield_stress, PI * rod**2 / 4
    formula, text = PI**3 * modulus * rod**4 / (64 * length**2), "Критична сила за Ейлером"
    lead = text
    if (formula > limit * area / 2).ok:
        formula = area * limit * (1 - 4 * limit * length**2 / (PI**2 * modulus * rod**2))
        text = "Критична сила"
        lead = "Для такого короткого штока замість формули Ейлера беремо формулу Джонсона"
    return sheet.step("critical_force", "F_кр", formula, "Н", text, lead)


def _scheme(sheet: Sheet, given: Given, rod: Var | None) -> Image:
    loads = [Push(load.force, load.helps) for load in given.loads or ()]
    return cylinder_scheme(
        sheet["bore"],
        rod,
        sheet["pressure"],
        loads or [Push(sheet["force"], helps=False)],
        ring=rod is not None and given.chamber == "rod",
        upwards=given.direction == "up",
    )
