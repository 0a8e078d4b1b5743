"""A roller that turns a cylindrical part by friction: forces, torques and the roller's width."""

from mechgen.catalog.sizes import normal_size
from mechgen.figures.rollers import roller_scheme
from mechgen.formula import PI, Expr, Var, cos, number, sin, sqrt, tan
from mechgen.methods.choices import accept_size
from mechgen.sheet import BadValueError, Figure, Inputs, Range, Sheet, method, quantity

# A narrower roller is hard to make and to line, whatever its load.
LEAST_WIDTH_SHARE = 0.2
# Hertz's factor for parallel cylinders whose Poisson's ratio is 0.3.
HERTZ = 0.418


class Given(Inputs):
    normal_force: Var | None = quantity(
        "F_n", "Н", "Сила притискання ролика", default=None, example="353,5 Н"
    )
    support_load: Var | None = quantity(
        "F", "Н", "Навантаження на двороликову опору", default=None, usual=(0.1, 1e6)
    )
    support_angle: Var = quantity(
        "beta",
        "°",
        "Кут між вертикаллю та лінією центрів",
        least=10,
        most=80,
        default="45°",
        reason="конструктивно",
    )
    load_torque: Var | None = quantity(
        "M_о", "Н·м", "Момент опору на веденій деталі", default=None, usual=(1e-5, 1e4)
    )
    friction: Var = quantity(
        "f",
        "",
        "Коефіцієнт тертя ролика по деталі",
        most=1.5,
        default=0.55,
        reason="для гуми по сталі без мастила",
    )
    grip_margin: Var = quantity(
        "K", "", "Запас зчеплення", least=1, most=10, default=1.3, reason="щоб ролик не буксував"
    )
    driven_diameter: Var = quantity("d", "мм", "Діаметр веденої деталі", example="60 мм")
    roller_diameter: Var | None = quantity(
        "D_р", "мм", "Діаметр ролика", default=None, example="80 мм"
    )
    ratio: Var | None = quantity("i", "", "Потрібне передатне відношення", default=None)
    efficiency: Var = quantity(
        "eta_ф",
        "",
        "ККД фрикційної передачі",
        most=1,
        default=0.85,
        reason="орієнтовно для гумового ролика",
    )
    roller_speed: Var | None = quantity("n_р", "об/хв", "Частота обертання ролика", default=None)
    slip: Var = quantity(
        "epsilon",
        "",
        "Коефіцієнт ковзання",
        least=0,
        most=0.2,
        default=0.02,
        reason="орієнтовно для гумового ролика",
    )
    width: Var | None = quantity("b", "мм", "Ширина ролика", default=None, usual=(0.5, 1000))
    allowable_line_load: Var = quantity(
        "[q]",
        "Н/мм",
        "Допустиме навантаження на одиницю довжини контакту",
        default="15 Н/мм",
        reason="для гуми по сталі",
    )
    allowable_contact_stress: Var | None = quantity(
        "[sigma_H]", "МПа", "Допустиме контактне напруження", default=None, usual=(10, 2500)
    )
    elastic_modulus: Var = quantity(
        "E",
        "МПа",
        "Зведений модуль пружності",
        default="210000 МПа",
        reason="для пари сталевих деталей",
    )


@method(
    "Розрахунок фрикційної передачі",
    Given,
    keywords=("фрикційна передача",),
    main=("tangential_force", "driven_torque", "ratio", "roller_torque"),
    valid=(
        Range(
            "elastic_modulus",
            least="500 МПа",
            why="до такого податливого матеріалу формула Герца незастосовна",
        ),
        Range(
            "ratio", least=0.05, most=20, why="однією парою роликів такого відношення не дістають"
        ),
        Range("width", most="roller_diameter", why="такий широкий ролик прилягає нерівномірно"),
        Range("rolling_speed", most="25 м/с", why="за такої швидкості ролик перегрівається"),
        Range(
            "allowable_line_load", most="150 Н/мм", why="покриття такого навантаження не витримує"
        ),
    ),
    omits=("вал ролика та його опори",),
)
def friction_drive(sheet: Sheet, given: Given) -> None:
    _refuse_conflicts(given)
    part, roller = given.driven_diameter, _roller(sheet, given)
    _show_scheme(sheet, given, roller)
    normal = _normal_force(sheet, given)
    force = sheet.step(
        "tangential_force",
        "F_t",
        normal * given.friction / given.grip_margin,
        "Н",
        "Колова сила",
        "Колова сила, яку ролик передає без буксування",
    )
    driven = sheet.step(
        "driven_torque", "M_вед", force * part / 2, "Н·м", "Момент на веденій деталі"
    )
    if given.load_torque and (given.normal_force or given.support_load):
        advice = "Потрібна більша сила притискання або матеріал із більшим тертям."
        sheet.check("grip", given.load_torque <= driven, "Умова відсутності буксування", advice)
    if given.support_load:
        _write_reactions(sheet, given, normal, force)
    ratio = sheet.step(
        "ratio", "i_ф", part / roller, "", "Передатне відношення фрикційної передачі"
    )
    torque = sheet.step(
        "roller_torque", "M_р", driven / (ratio * given.efficiency), "Н·м", "Момент на валу ролика"
    )
    if given.roller_speed:
        speed = given.roller_speed * (1 - given.slip) / ratio
        sheet.step("driven_speed", "n_вед", speed, "об/хв", "Частота обертання веденої деталі")
        speed = PI * roller * given.roller_speed
        sheet.step("rolling_speed", "v", speed, "м/с", "Колова швидкість ролика")
    sheet.step("shaft_load", "F_вр", sqrt(normal**2 + force**2), "Н", "Сила, що діє на вал ролика")
    if given.allowable_contact_stress:
        _write_stress(sheet, given, given.allowable_contact_stress, normal, roller)
    else:
        _write_wear(sheet, given, normal, roller)
    sheet.conclude(
        "Фрикційний ролик діаметром {d:value} передає без буксування момент {m:value}; "
        "для цього на його валу потрібен момент {t:value}.",
        d=roller,
        m=driven,
        t=torque,
    )


def _refuse_conflicts(given: Given) -> None:
    if given.normal_force and given.support_load:
        raise BadValueError("задайте одне з двох: normal_force або support_load.", "support_load")
    if not (given.normal_force or given.support_load or given.load_torque):
        raise BadValueError(
            "задайте силу притискання normal_force, навантаження на опору support_load "
            "або момент опору load_torque.",
            "normal_force",
        )
    if "support_angle" in given.typed and not given.support_load:
        raise BadValueError("кут опори задають разом із support_load.", "support_angle")
    if "slip" in given.typed and not given.roller_speed:
        raise BadValueError("ковзання задають разом із частотою roller_speed.", "slip")
    if given.allowable_contact_stress and "allowable_line_load" in given.typed:
        raise BadValueError(
            "задайте одне з двох: allowable_contact_stress для металевого ролика або "
            "allowable_line_load для ролика з покриттям.",
            "allowable_line_load",
        )
    if "elastic_modulus" in given.typed and not given.allowable_contact_stress:
        raise BadValueError("модуль задають разом з allowable_contact_stress.", "elastic_modulus")
    if (given.roller_diameter is None) == (given.ratio is None):
        raise BadValueError("задайте одне з двох: roller_diameter або ratio.", "roller_diameter")


def _roller(sheet: Sheet, given: Given) -> Var:
    if given.ratio is None:
        return sheet["roller_diameter"]
    sheet.publish("required_ratio", given.ratio)
    formula = given.driven_diameter / given.ratio
    return sheet.step("roller_diameter", "D_р", formula, "мм", "Діаметр ролика")


def _show_scheme(sheet: Sheet, given: Given, roller: Var) -> None:
    part, angle = given.driven_diameter, given.support_angle if given.support_load else None
    if angle and ((part + roller) * sin(angle) <= roller).ok:
        raise BadValueError(
            "за такого кута ролики опори перетинаються; збільште кут або зменште ролики.",
            "support_angle",
        )
    figure = Figure(
        "Схема навантаження роликової опори" if angle else "Схема фрикційної передачі",
        lambda: roller_scheme(part, roller, angle),
        "1 — ведена деталь; 2 — привідний ролик" + ("; 3 — опорний ролик" if angle else ""),
    )
    sheet.show("Сили, що діють на ведену деталь, показано на рисунку {ref}.", figure)


def _normal_force(sheet: Sheet, given: Given) -> Var:
    if given.normal_force:
        return given.normal_force
    if given.support_load:
        angle = given.support_angle
        span = (given.driven_diameter + sheet["roller_diameter"]) * sin(angle)
        sheet.step("roller_spacing", "a_р", span, "мм", "Відстань між осями роликів опори")
        formula = given.support_load / (2 * cos(angle))
        lead = "Деталь притискається до роликів власною вагою. Сила притискання кожного з них"
    else:
        pull = 2 * given.grip_margin * sheet["load_torque"]
        formula = pull / (given.friction * given.driven_diameter)
        lead = "Сила притискання, потрібна, щоб подолати момент опору"
    return sheet.step("normal_force", "F_n", formula, "Н", "Сила притискання ролика", lead)


def _write_reactions(sheet: Sheet, given: Given, normal: Var, force: Var) -> None:
    """The pull lifts the part off the free roller, and in a wide support off the driving one."""
    double = 2 * given.support_angle
    free = sheet.step(
        "free_reaction",
        "R_оп",
        normal - force / sin(double),
        "Н",
        "Реакція опорного ролика",
        "Колова сила розвантажує опорний ролик. Його реакція під час обертання",
    )
    advice = "Деталь викочується з опори: потрібен більший запас зчеплення або кут, ближчий до 45°."
    sheet.check("seated", free > 0, "Умова стійкого положення деталі", advice)
    if (double > number(90, "°")).ok:
        text = "Реакція привідного ролика під час обертання"
        driving = sheet.step("driving_reaction", "R_пр", normal + force / tan(double), "Н", text)
        advice = "Потрібен менший кут опори або більший запас зчеплення."
        holds = force <= given.friction * driving
        sheet.check("traction", holds, "Умова зчеплення з розвантаженим роликом", advice)


def _write_stress(sheet: Sheet, given: Given, limit: Var, normal: Var, roller: Var) -> None:
    part, modulus = given.driven_diameter, given.elastic_modulus
    formula = part * roller / (2 * (part + roller))
    radius = sheet.step("contact_radius", "rho_зв", formula, "мм", "Зведений радіус кривини")
    width = given.width or _choose_width(
        sheet, number(HERTZ) ** 2 * normal * modulus / (radius * limit**2), roller
    )
    stress = sheet.step(
        "contact_stress",
        "sigma_H",
        HERTZ * sqrt(normal * modulus / (width * radius)),
        "МПа",
        "Контактне напруження",
        "Контактне напруження за формулою Герца (множник 0,418 відповідає сталі)",
    )
    advice = "Потрібен ширший, більший або твердіший ролик."
    sheet.check("contact", stress <= limit, "Умова контактної міцності ролика", advice)


def _write_wear(sheet: Sheet, given: Given, normal: Var, roller: Var) -> None:
    allowable = given.allowable_line_load
    if allowable.assumed:
        sheet.unverified("допустиме навантаження на гумове покриття ролика")
    sheet.text(
        "До тонкого неметалевого покриття формула Герца незастосовна, тому контакт перевіряємо "
        "за навантаженням на одиницю його довжини."
    )
    width = given.width or _choose_width(sheet, normal / allowable, roller)
    load = sheet.step(
        "line_load", "q", normal / width, "Н/мм", "Навантаження на одиницю довжини контакту"
    )
    sheet.check(
        "contact", load <= allowable, "Умова зносостійкості ролика", "Потрібен ширший ролик."
    )


def _choose_width(sheet: Sheet, needed: Expr, roller: Var) -> Var:
    least = sheet.step("min_width", "b_min", needed, "мм", "Найменша ширина ролика")
    narrowest = LEAST_WIDTH_SHARE * roller.to("мм")
    size = normal_size(max(least.number, narrowest), "Ra20")
    why = ", не меншу за п’яту частину діаметра" if least.number < narrowest else ""
    return accept_size(sheet, "width", "b", size, "Ширина ролика", why)
