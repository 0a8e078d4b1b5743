"""A fit of ISO 286: limit sizes, clearances and their odds, or a fit chosen for given limits."""

from functools import partial
from statistics import NormalDist

from mechgen.catalog.fits import ISO_286, LARGEST_SIZE, USUAL_FITS, Fit, find_fit
from mechgen.content.blocks import Paragraph
from mechgen.figures.tolerance_fields import Zone, tolerance_fields
from mechgen.formula import Expr, Var, sqrt
from mechgen.methods.parts.exact import exact_step
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    NoDesignError,
    Sheet,
    flag,
    method,
    option,
    quantity,
    say,
    words,
)
from mechgen.sheet.tables import explained
from mechgen.units import format_number

KINDS = {
    "clearance": "посадка із зазором",
    "transition": "перехідна посадка",
    "interference": "посадка з натягом",
}
_ADVICE = "Потрібна інша посадка; без ключа fit програма добере її сама."


class Given(Inputs):
    size: Var = quantity("d", "мм", "Номінальний розмір", most=LARGEST_SIZE, example="8 мм")
    fit: str | None = words(
        "Посадка; без неї посадку добирають за допустимими зазорами", default=None, example="H7/k6"
    )
    least_clearance: Var | None = quantity(
        "[S_min]", "мкм", "Найменший допустимий зазор (натяг від’ємний)", above=None, default=None
    )
    most_clearance: Var | None = quantity(
        "[S_max]", "мкм", "Найбільший допустимий зазор (натяг від’ємний)", above=None, default=None
    )
    system: str = option(
        "Система, у якій добирають посадку",
        {"hole": "система отвору", "shaft": "система вала"},
        default="hole",
    )
    heating: Var | None = quantity(
        "Delta t", "К", "Відхилення робочої температури від 20 °C", above=None, default=None
    )
    hole_expansion: Var | None = quantity(
        "alpha_D", "1/К", "Коефіцієнт лінійного розширення деталі з отвором", default=None
    )
    shaft_expansion: Var | None = quantity(
        "alpha_d", "1/К", "Коефіцієнт лінійного розширення вала", default=None
    )
    brief: bool = flag("Стислий запис: лише відхилення й зазори", default="ні")


@method(
    "Розрахунок посадки",
    Given,
    sources=(ISO_286,),
    keywords=("посадка", "поле допуску", "зазор", "натяг"),
    main=("max_clearance", "min_clearance", "fit_tolerance"),
    omits=("міцність деталей і несучу здатність з’єднання з натягом", "відхилення форми"),
)
def fit(sheet: Sheet, given: Given) -> None:
    shift = _write_thermal_shift(sheet, given)
    found = _named(given) if given.fit else _choose(sheet, given, shift)
    kind = _kind(found)
    sheet.publish("fit", found.name, "Посадка", choice=not given.fit)
    sheet.publish("kind", kind, "Характер посадки")
    deviations = _write_deviations(sheet, given.size, found)
    with sheet.hidden(given.brief):
        tolerances = _write_limit_sizes(sheet, given.size, deviations)
        extremes = _write_clearances(sheet, deviations, kind)
    if given.brief:
        first, second = map(explained, extremes)
        sentence = say(
            "Це {kind}: {first}, {second}.", kind=KINDS[kind], first=first, second=second
        )
        sheet.add(Paragraph(sentence, tuple(extremes)))
    with sheet.hidden(given.brief):
        _show_fields(sheet, given.size, found)
        _write_odds(sheet, deviations, tolerances, kind)
    _check(sheet, given, shift)
    sheet.conclude(
        "З’єднання ⌀{size:number} {name} — це {kind}: {first}, {second}.",
        size=given.size,
        name=found.name,
        kind=KINDS[kind],
        first=extremes[0],
        second=extremes[1],
    )


def _kind(found: Fit) -> str:
    if found.min_clearance >= 0:
        return "clearance"
    return "interference" if found.max_clearance <= 0 else "transition"


def _named(given: Given) -> Fit:
    try:
        return find_fit(given.size.to("мм"), given.fit or "")
    except BadValueError as error:
        raise BadValueError(str(error), "fit") from None


def _write_thermal_shift(sheet: Sheet, given: Given) -> Var | None:
    heating, of_hole, of_shaft = given.heating, given.hole_expansion, given.shaft_expansion
    if not (heating or of_hole or of_shaft):
        return None
    if not (heating and of_hole and of_shaft):
        raise BadValueError(
            "для теплової зміни зазору потрібні разом heating, hole_expansion і shaft_expansion.",
            "heating",
        )
    formula = given.size * (of_hole - of_shaft) * heating
    return sheet.step(
        "thermal_shift", "Delta S_t", formula, "мкм", "Зміна зазору за робочої температури"
    )


def _choose(sheet: Sheet, given: Given, shift: Var | None) -> Fit:
    """The cheapest fit within the limits: the widest tolerances, then the most central."""
    if not (given.least_clearance and given.most_clearance):
        raise BadValueError(
            "задайте посадку або обидва допустимі зазори: least_clearance і most_clearance.", "fit"
        )
    least, most = given.least_clearance.to("мкм"), given.most_clearance.to("мкм")
    if least >= most:
        raise BadValueError("він має бути більшим за least_clearance.", "most_clearance")
    change = shift.to("мкм") if shift else 0
    least, most = least - min(change, 0) - 1e-6, most - max(change, 0) + 1e-6
    usual = (find_fit(given.size.to("мм"), name) for name in USUAL_FITS[given.system].split())
    suitable = [one for one in usual if least <= one.min_clearance and one.max_clearance <= most]
    if not suitable:
        raise NoDesignError(
            f"Жодна з уживаних посадок не дає зазору від {given.least_clearance.format()} до "
            f"{given.most_clearance.format()}. Розширте межі або передбачте селективне складання."
        )
    found = max(
        suitable,
        key=lambda one: (
            one.max_clearance - one.min_clearance,
            -abs(one.max_clearance + one.min_clearance - least - most),
        ),
    )
    sheet.text(
        "Приймаємо посадку {name}: з уживаних посадок системи {system}, що дають зазор у межах від "
        "{least} до {most}, вона має найширші допуски.",
        name=found.name,
        system="отвору" if given.system == "hole" else "вала",
        least=given.least_clearance,
        most=given.most_clearance,
    )
    return found


def _write_deviations(sheet: Sheet, size: Var, found: Fit) -> list[Var]:
    listed = (
        ("hole_upper", "ES", found.hole.upper, "Верхнє відхилення отвору"),
        ("hole_lower", "EI", found.hole.lower, "Нижнє відхилення отвору"),
        ("shaft_upper", "es", found.shaft.upper, "Верхнє відхилення вала"),
        ("shaft_lower", "ei", found.shaft.lower, "Нижнє відхилення вала"),
    )
    deviations = [sheet.constant(name, s, value, "мкм", text) for name, s, value, text in listed]
    with_values = say(
        "Для розміру {size} за таблицями {source} верхнє й нижнє відхилення отвору {hole} "
        "становлять {of_hole}, вала {shaft} — {of_shaft}.",
        size=size,
        source=ISO_286,
        hole=found.hole.name,
        shaft=found.shaft.name,
        of_hole=deviations[:2],
        of_shaft=deviations[2:],
    )
    sheet.add(Paragraph(with_values, tuple(deviations)))
    return deviations


def _write_limit_sizes(sheet: Sheet, size: Var, deviations: list[Var]) -> tuple[Var, Var]:
    sizes = (
        ("hole_max", "D_max", "Найбільший розмір отвору", "Граничні розміри отвору"),
        ("hole_min", "D_min", "Найменший розмір отвору", ""),
        ("shaft_max", "d_max", "Найбільший розмір вала", "Граничні розміри вала"),
        ("shaft_min", "d_min", "Найменший розмір вала", ""),
    )
    for (name, symbol, text, lead), deviation in zip(sizes, deviations, strict=True):
        exact_step(sheet, name, symbol, size + deviation, "мм", text, lead)
    hole_upper, hole_lower, shaft_upper, shaft_lower = deviations
    lead = "Допуски отвору, вала й посадки"
    of_hole = sheet.step(
        "hole_tolerance", "T_D", hole_upper - hole_lower, "мкм", "Допуск отвору", lead
    )
    of_shaft = sheet.step(
        "shaft_tolerance", "T_d", shaft_upper - shaft_lower, "мкм", "Допуск вала", ""
    )
    sheet.step("fit_tolerance", "T", of_hole + of_shaft, "мкм", "Допуск посадки", "")
    return of_hole, of_shaft


def _write_clearances(sheet: Sheet, deviations: list[Var], kind: str) -> list[Var]:
    """Prints the two extremes that this kind of fit is known by; all four are results."""
    hole_upper, hole_lower, shaft_upper, shaft_lower = deviations
    steps = {
        "max_clearance": ("S_max", hole_upper - shaft_lower, "Найбільший зазор"),
        "min_clearance": ("S_min", hole_lower - shaft_upper, "Найменший зазор"),
        "max_interference": ("N_max", shaft_upper - hole_lower, "Найбільший натяг"),
        "min_interference": ("N_min", shaft_lower - hole_upper, "Найменший натяг"),
    }
    printed, reason = {
        "clearance": (("max_clearance", "min_clearance"), "Вал не буває більшим за отвір"),
        "transition": (("max_clearance", "max_interference"), "Поля допусків перекриваються"),
        "interference": (("max_interference", "min_interference"), "Вал не буває меншим за отвір"),
    }[kind]
    for name, (symbol, formula, text) in steps.items():
        lead = f"{reason}, отже, це {KINDS[kind]}. {text}" if name == printed[0] else text
        with sheet.hidden(name not in printed):
            exact_step(sheet, name, symbol, formula, "мкм", text, lead)
    return [sheet[name] for name in printed]


def _show_fields(sheet: Sheet, size: Var, found: Fit) -> None:
    hole, shaft = (Zone(one.name, one.upper, one.lower) for one in (found.hole, found.shaft))
    widest = "max_clearance" if found.max_clearance > 0 else "min_interference"
    tightest = "min_clearance" if found.min_clearance >= 0 else "max_interference"
    gaps = [say("{v:symbol} = {v:number}", v=sheet[name]) for name in (widest, tightest)]
    diameter = f"⌀{format_number(size.number, size.digits)}"
    draw = partial(tolerance_fields, diameter, hole, shaft, gaps)
    figure = Figure(f"Поля допусків посадки {diameter} {found.name}, відхилення в мкм", draw)
    sheet.show("Розташування полів допусків показано на рисунку {ref}.", figure)


def _write_odds(
    sheet: Sheet, deviations: list[Var], tolerances: tuple[Var, Var], kind: str
) -> None:
    hole_upper, hole_lower, shaft_upper, shaft_lower = deviations
    mean = sheet.step(
        "mean_clearance",
        "S_m",
        (hole_upper + hole_lower) / 2 - (shaft_upper + shaft_lower) / 2,
        "мкм",
        "Середній зазор",
        "Вважаємо, що розміри розсіяні за нормальним законом, а поле допуску охоплює шість "
        "середніх квадратичних відхилень. Середній зазор (від’ємний означає натяг)",
    )
    spread = sheet.step(
        "deviation",
        "sigma",
        sqrt(tolerances[0] ** 2 + tolerances[1] ** 2) / 6,
        "мкм",
        "Середнє квадратичне відхилення зазору",
    )
    lead = "Імовірні граничні зазори, між якими лежить 99,73 % з’єднань"
    for name, symbol, formula, text, said in (
        ("probable_max_clearance", "S_ім_max", mean + 3 * spread, "Найбільший", lead),
        ("probable_min_clearance", "S_ім_min", mean - 3 * spread, "Найменший", ""),
    ):
        sheet.step(name, symbol, formula, "мкм", f"{text} імовірний зазор", said)
    if kind != "transition":
        return
    z = sheet.step("quantile", "z", mean / spread, "", "Нормований середній зазор")
    loose = 100 * NormalDist().cdf(z.value)
    shares = (
        sheet.computed("clearance_share", "P_S", loose, "%", "Частка з’єднань із зазором"),
        sheet.computed("interference_share", "P_N", 100 - loose, "%", "Частка з’єднань із натягом"),
    )
    sheet.state(
        "За функцією нормального розподілу зазор матимуть {loose} з’єднань, а натяг — {tight}.",
        loose=shares[0],
        tight=shares[1],
    )


def _check(sheet: Sheet, given: Given, shift: Var | None) -> None:
    """The limits hold both at 20 °C and at the working temperature."""
    least: Expr = sheet["min_clearance"]
    most: Expr = sheet["max_clearance"]
    if shift:
        lead = "Граничні зазори за робочої температури"
        hot_most = sheet.step(
            "working_max_clearance",
            "S_t_max",
            most + shift,
            "мкм",
            "Найбільший робочий зазор",
            lead,
        )
        hot_least = sheet.step(
            "working_min_clearance", "S_t_min", least + shift, "мкм", "Найменший робочий зазор", ""
        )
        least, most = (least, hot_most) if shift.value > 0 else (hot_least, most)
    if given.least_clearance:
        condition = least >= given.least_clearance
        sheet.check("least_clearance", condition, "Умова найменшого зазору", _ADVICE)
    if given.most_clearance:
        condition = most <= given.most_clearance
        sheet.check("most_clearance", condition, "Умова найбільшого зазору", _ADVICE)
