"""A smooth move from rest to rest along up to three coordinates, and the forces that it takes."""

import math
from collections.abc import Callable
from functools import partial

from mechgen.content.blocks import Paragraph
from mechgen.figures.motion import Profile, motion_plots, path_plots
from mechgen.formula import PI, Expr, Var, cos, equal, number, sin, sqrt, symbol, total
from mechgen.methods.constants import gravity
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    flag,
    method,
    option,
    quantity,
    say,
)
from mechgen.values import value_class


@value_class
class Law:
    """A law of motion.

    `share` is the part of the way done at a part of the time; peaks take stroke and time.
    """

    name: str
    share: Callable[[Expr], Expr]
    profile: Profile
    speed: Callable[[Var, Var], Expr]
    acceleration: Callable[[Var, Var], Expr]
    remark: str


def _cosine(x: float) -> tuple[float, float, float]:
    turn = math.pi * x
    return (1 - math.cos(turn)) / 2, math.pi * math.sin(turn) / 2, math.pi**2 * math.cos(turn) / 2


def _cycloid(x: float) -> tuple[float, float, float]:
    turn = math.tau * x
    return x - math.sin(turn) / math.tau, 1 - math.cos(turn), math.tau * math.sin(turn)


def _polynomial(x: float) -> tuple[float, float, float]:
    return x**3 * (10 - 15 * x + 6 * x**2), 30 * (x * (1 - x)) ** 2, 60 * x * (1 - x) * (1 - 2 * x)


def _parabolas(x: float) -> tuple[float, float, float]:
    return (2 * x**2, 4 * x, 4) if x <= 0.5 else (1 - 2 * (1 - x) ** 2, 4 * (1 - x), -4)


SMOOTH = "Швидкість і прискорення на початку та в кінці ходу дорівнюють нулю, тому ударів немає."
LAWS = {
    "cosine": Law(
        "косинусоїдний",
        lambda x: (1 - cos(PI * x)) / 2,
        _cosine,
        lambda s, t: PI * s / (2 * t),
        lambda s, t: PI**2 * s / (2 * t**2),
        "Швидкість на початку та в кінці ходу дорівнює нулю, а прискорення там найбільше.",
    ),
    "cycloidal": Law(
        "циклоїдний",
        lambda x: x - sin(2 * PI * x) / (2 * PI),
        _cycloid,
        lambda s, t: 2 * s / t,
        lambda s, t: 2 * PI * s / t**2,
        SMOOTH,
    ),
    "polynomial": Law(
        "поліноміальний",
        lambda x: 10 * x**3 - 15 * x**4 + 6 * x**5,
        _polynomial,
        lambda s, t: 15 * s / (8 * t),
        lambda s, t: 10 * s / (sqrt(number(3)) * t**2),
        SMOOTH,
    ),
    "parabolic": Law(
        "параболічний",
        lambda x: 2 * x**2,
        _parabolas,
        lambda s, t: 2 * s / t,
        lambda s, t: 4 * s / t**2,
        "Так ланка розганяється першу половину ходу, а другу гальмує з тим самим прискоренням.",
    ),
}


class Given(Inputs):
    stroke: Var | None = quantity("S", "мм", "Горизонтальний хід", default=None, example="60 мм")
    lift: Var | None = quantity("H", "мм", "Висота підйому", default=None)
    angle: Var | None = quantity("Phi", "°", "Кут повороту", default=None)
    duration: Var = quantity("t_х", "с", "Тривалість руху", example="5 с")
    law: str = option("Закон руху", {key: law.name for key, law in LAWS.items()}, default="cosine")
    mass: Var | None = quantity("m", "кг", "Рухома маса", default=None, example="8 кг")
    inertia: Var | None = quantity("J", "кг·м²", "Момент інерції рухомих частин", default=None)
    resistance: Var | None = quantity("F_оп", "Н", "Сила опору напрямних", least=0, default=None)
    resisting_torque: Var | None = quantity("M_оп", "Н·м", "Момент опору", least=0, default=None)
    radius: Var | None = quantity(
        "r", "мм", "Відстань від осі повороту до точки, траєкторію якої будують", default=None
    )
    allowable_acceleration: Var | None = quantity(
        "[a]", "м/с²", "Допустиме прискорення вздовж напрямної", default=None
    )
    in_turn: bool = flag("Чи виконують рухи по черзі, а не одночасно", default="ні")


@method(
    "Закон руху та рушійні сили",
    Given,
    keywords=("закон руху",),
    main=("max_speed", "max_force", "lift_max_force", "max_torque"),
    valid=(
        Range(
            "*max_speed",
            most="10 м/с",
            why="напрямні звичайних машин такої швидкості не допускають",
        ),
        Range(
            "max_acceleration",
            most="500 м/с²",
            why="за такого прискорення ланки вже не можна вважати жорсткими",
        ),
        Range(
            "lift_max_acceleration",
            most="9,81 м/с²",
            why="під час гальмування незакріплений вантаж відірветься від опори",
        ),
        Range(
            "max_angular_speed", most="1000 рад/с", why="відцентрових сил розрахунок не враховує"
        ),
        Range(
            "duration",
            least="10 мс",
            why="такий короткий рух є ударом, і пружністю ланок нехтувати не можна",
        ),
    ),
    omits=("міцність ланок", "їхні пружні коливання"),
)
def motion_law(sheet: Sheet, given: Given) -> None:
    _validate(given)
    law = LAWS[given.law]
    _write_law(sheet, law, given.duration)
    if not given.in_turn:
        _write_energy(sheet, given)
    if given.stroke:
        _write_slide(sheet, given, given.stroke, upright=False)
    if given.lift:
        _write_slide(sheet.scope("lift"), given, given.lift, upright=True)
    if given.angle:
        _write_turn(sheet, given, given.angle)
    if not given.in_turn:
        _write_path(sheet, given)
    peaks = [
        sheet[name]
        for name in ("max_speed", "max_force", "lift_max_force", "max_angular_speed", "max_torque")
        if name in sheet
    ]
    sheet.conclude(
        "Для переміщення за {t:value} прийнято {law} закон руху; найбільші значення: {peaks}.",
        t=given.duration,
        law=law.name,
        peaks=peaks or [sheet["lift_max_speed"]],
    )


def _validate(given: Given) -> None:
    slides = given.stroke or given.lift
    if not (slides or given.angle):
        raise BadValueError("задайте хід stroke, підйом lift або кут angle.", "stroke")
    for name, needed, what in (
        ("mass", slides, "хід stroke або підйом lift"),
        ("allowable_acceleration", slides, "хід stroke або підйом lift"),
        ("resistance", slides and given.mass, "хід і масу mass"),
        ("inertia", given.angle, "кут angle"),
        ("radius", given.angle, "кут angle"),
        ("radius", not given.in_turn, "одночасний рух: in_turn: ні"),
        ("resisting_torque", given.inertia, "момент інерції inertia"),
    ):
        if name in given.typed and not needed:
            raise BadValueError(f"разом із цією величиною задайте {what}.", name)


def _write_law(sheet: Sheet, law: Law, duration: Var) -> None:
    time = symbol("t", "Час від початку руху")
    now = symbol("q", "Поточне значення координати")
    whole = symbol("Q", "Повна зміна координати")
    sheet.equation(
        equal(now / whole, law.share(time / symbol(duration.symbol, duration.text))),
        f"Приймаємо {law.name} закон руху",
    )
    sheet.text("{remark}", remark=law.remark)


def _write_energy(sheet: Sheet, given: Given) -> None:
    """Why several coordinates may be worked out one by one."""
    terms = []
    for way, carried, speed, text in (
        (given.stroke, given.mass, "v_y", "Горизонтальна швидкість"),
        (given.lift, given.mass, "v_z", "Швидкість підйому"),
        (given.angle, given.inertia, "omega_phi", "Кутова швидкість"),
    ):
        if way and carried:
            terms.append(carried * symbol(speed, text) ** 2 / 2)
    if len(terms) > 1:
        lead = "Кінетична енергія рухомих частин"
        if given.inertia:
            lead += ", центр мас яких лежить на осі повороту"
        sheet.equation(equal(symbol("W"), total(terms)), lead)
        sheet.text(
            "Кожен доданок залежить лише від однієї швидкості, тому рівняння Лагранжа другого "
            "роду розпадаються, і рух за кожною координатою розраховуємо окремо."
        )


def _write_slide(sheet: Sheet, given: Given, stroke: Var, *, upright: bool) -> None:
    law, axis = LAWS[given.law], "z" if upright else "y"
    of = "підйому" if upright else "горизонтального руху"
    again = upright and given.stroke is not None
    with sheet.hidden(again):
        formula, text = law.speed(stroke, given.duration), f"Найбільша швидкість {of}"
        speed = sheet.step("max_speed", f"v_{axis}", formula, "м/с", text)
        formula, text = law.acceleration(stroke, given.duration), f"Найбільше прискорення {of}"
        acceleration = sheet.step("max_acceleration", f"a_{axis}", formula, "м/с²", text)
    if again:
        said = say(
            "Для підйому на висоту {h}{why} за тими самими формулами одержуємо найбільші "
            "швидкість {v} і прискорення {a}.",
            h=stroke,
            why=f" ({stroke.reason})" if stroke.reason else "",
            v=speed,
            a=acceleration,
        )
        sheet.add(Paragraph(said, (stroke, speed, acceleration)))
    if limit := given.allowable_acceleration:
        advice = "Треба збільшити тривалість руху."
        sheet.check("acceleration", acceleration <= limit, "Умова плавності руху", advice)
    if given.mass:
        pull: Expr = acceleration
        if upright:
            pull += gravity(sheet)
        terms = [given.mass * pull, *filter(None, [given.resistance])]
        force = sheet.step("max_force", f"F_{axis}", total(terms), "Н", f"Найбільша сила {of}")
        text = f"Потужність привода {of}"
        sheet.step("power", f"P_{axis}", force * speed, "Вт", text, f"{text} не перевищує")
    if again:
        return
    heads = f"${axis}$, мм", f"$v_{axis}$, мм/с", f"$a_{axis}$, мм/с²"
    _show_plots(sheet, given, of, heads, stroke.to("мм"), stroke.to("мм"))


def _write_turn(sheet: Sheet, given: Given, angle: Var) -> None:
    law = LAWS[given.law]
    speed = sheet.step(
        "max_angular_speed",
        "omega_phi",
        law.speed(angle, given.duration),
        "рад/с",
        "Найбільша кутова швидкість",
    )
    acceleration = sheet.step(
        "max_angular_acceleration",
        "epsilon_phi",
        law.acceleration(angle, given.duration),
        "рад/с²",
        "Найбільше кутове прискорення",
    )
    if given.inertia:
        terms = [given.inertia * acceleration, *filter(None, [given.resisting_torque])]
        torque = sheet.step(
            "max_torque", "M_phi", total(terms), "Н·м", "Найбільший момент привода повороту"
        )
        text = "Потужність привода повороту"
        sheet.step("turn_power", "P_phi", torque * speed, "Вт", text, f"{text} не перевищує")
    if given.stroke or given.lift:
        return
    heads = "$phi$, °", "$omega_phi$, рад/с", "$epsilon_phi$, рад/с²"
    _show_plots(sheet, given, "повороту", heads, angle.to("°"), angle.si)


def _show_plots(
    sheet: Sheet, given: Given, of: str, heads: tuple[str, str, str], way: float, rated: float
) -> None:
    """`way` scales the first plot; `rated` is the same way in the unit that the rates use."""
    seconds, profile = given.duration.si, LAWS[given.law].profile
    scales = way, rated / seconds, rated / seconds**2
    several = sum(1 for way in (given.stroke, given.lift, given.angle) if way) > 1
    sheet.show(
        "Зміну координати, швидкості та прискорення в часі показано на рисунку {ref}"
        + ("; для інших рухів діаграми відрізняються лише масштабом." if several else "."),
        Figure(
            f"Кінематичні діаграми {of}", partial(motion_plots, profile, seconds, scales, heads)
        ),
    )


def _write_path(sheet: Sheet, given: Given) -> None:
    if not (given.radius or (given.stroke and given.lift)):
        return
    stroke, lift, radius = (
        v.to("мм") if v else 0 for v in (given.stroke, given.lift, given.radius)
    )
    angle = given.angle.si if given.angle else 0
    point = partial(_point, radius, angle, stroke, lift)
    if given.radius:
        sheet.state("Простежимо за точкою на відстані {r} від осі повороту.", r=given.radius)
    sheet.show(
        "Усі координати змінюються одночасно за тим самим законом. На рисунку {ref} траєкторію "
        "порівняно з тією, яку дає почерговий рух за кожною координатою.",
        Figure(
            "Проєкції траєкторії" if radius and lift else "Траєкторія", partial(path_plots, point)
        ),
    )


def _point(
    radius: float,
    angle: float,
    stroke: float,
    lift: float,
    turned: float,
    slid: float,
    lifted: float,
) -> tuple[float, float, float]:
    """Where the point is when these shares of the turn, the slide and the lift are done."""
    turn = angle * turned
    return radius * math.cos(turn), radius * math.sin(turn) + stroke * slid, lift * lifted
