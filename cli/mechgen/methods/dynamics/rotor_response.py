"""A rotor on an elastic shaft after a step of torque, about its own axis and an offset one."""

import math
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Equation, Image
from mechgen.figures.axis import Axis
from mechgen.figures.chart import Curve, Panel, chart
from mechgen.figures.plot import line_plot
from mechgen.formula import PI, Expr, Var, acos, cos, cosh, equal, exp, ln, sin, sinh, sqrt, symbol
from mechgen.methods.dynamics.step_response import CRITICAL, Response
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    Table,
    flag,
    method,
    quantity,
    say,
)
from mechgen.units.factors import MRAD_PER_RAD

# Curves nearer than this share of the static angle look like one.
CLOSE_CURVES = 0.02
MOST_PERIODS, POINTS = 30, 600
COMPARED = (
    "natural_frequency",
    "damping_ratio",
    "peak_angle",
    "peak_time",
    "max_speed",
    "settling_time",
)


class Given(Inputs):
    inertia: Var = quantity(
        "J",
        "кг·м²",
        "Момент інерції відносно осі симетрії",
        example="0,074 кг·м²",
        usual=(1e-9, 1e4),
    )
    damping: Var = quantity(
        "k_в",
        "Н·м·с/рад",
        "Коефіцієнт в’язкого тертя",
        least=0,
        example="0,9 Н·м·с/рад",
        usual=(1e-9, 1e6),
    )
    stiffness: Var = quantity(
        "c_кр", "Н·м/рад", "Крутильна жорсткість", example="60 Н·м/рад", usual=(1e-6, 1e8)
    )
    torque: Var = quantity("M", "Н·м", "Прикладений момент", example="4,5 Н·м", usual=(1e-7, 1e6))
    mass: Var | None = quantity(
        "m", "кг", "Маса ротора", default=None, example="96 кг", usual=(1e-4, 1e5)
    )
    offset: Var | None = quantity(
        "e",
        "мм",
        "Зміщення осі обертання",
        least=0,
        default=None,
        example="10 мм",
        usual=(1e-4, 1e3),
    )
    band: Var = quantity(
        "delta",
        "%",
        "Допустиме відхилення від усталеного кута",
        least=1e-4,
        most=50,
        default="5 %",
        reason="як заведено для перехідних процесів",
    )
    allowable_angle: Var | None = quantity("[phi]", "рад", "Допустимий кут повороту", default=None)
    pause: Var | None = quantity("t_п", "с", "Час, відведений на заспокоєння", default=None)
    duration: Var | None = quantity("t_г", "с", "Тривалість процесу на графіках", default=None)
    brief: bool = flag("Стислий запис: без найбільшої швидкості й різниці кутів", default="ні")


@method(
    "Перехідний процес повороту ротора",
    Given,
    keywords=("перехідний процес",),
    main=("natural_frequency", "damping_ratio", "static_angle", "peak_angle"),
    valid=(
        Range(
            "*peak_angle",
            most="360 °",
            why="за такого закручування жорсткість уже не можна вважати сталою",
        ),
        Range(
            "natural_frequency",
            most="10 кГц",
            why="на такій частоті ротор не коливається як жорстке тіло",
        ),
    ),
    omits=("міцність пружного елемента",),
)
def rotor_response(sheet: Sheet, given: Given) -> None:
    if (given.mass is None) != (given.offset is None):
        raise BadValueError(
            "масу mass і зміщення осі offset задають разом.", "mass" if given.mass else "offset"
        )
    phi, speed = symbol("phi", "Кут повороту"), symbol("phi'", "Кутова швидкість")
    inertial = given.inertia * symbol("phi''", "Кутове прискорення")
    sheet.equation(
        equal(inertial + given.damping * speed + given.stiffness * phi, given.torque),
        "До нерухомого тіла стрибком прикладають сталий момент. Рівняння руху",
    )
    static = sheet.step(
        "static_angle", "phi_ст", given.torque / given.stiffness, "рад", "Статичний кут повороту"
    )
    responses = [_write_response(sheet, given, given.inertia, static)]
    if given.mass and given.offset:
        inertia = sheet.step(
            "offset_inertia",
            "J_e",
            given.inertia + given.mass * given.offset**2,
            "кг·м²",
            "Момент інерції відносно зміщеної осі",
            "Якщо вісь обертання зміщено паралельно осі симетрії, момент інерції за теоремою "
            "Штейнера зростає",
        )
        with sheet.hidden():
            responses.append(_write_response(sheet.scope("offset", "e"), given, inertia, static))
        _write_comparison(sheet, given, inertia)
    _write_plots(sheet, given, responses)
    _write_checks(sheet, given)
    sheet.conclude(
        "Власна частота ротора становить {w:value.3}, відносний коефіцієнт демпфування — "
        "{z:value.3}, найбільший кут повороту — {p:value.3}.",
        w=sheet["natural_frequency"],
        z=sheet["damping_ratio"],
        p=sheet["peak_angle"],
    )


def _write_response(sheet: Sheet, given: Given, inertia: Var, static: Var) -> Response:
    omega = sheet.step(
        "natural_frequency", "omega_0", sqrt(given.stiffness / inertia), "рад/с", "Власна частота"
    )
    zeta = sheet.step(
        "damping_ratio",
        "zeta",
        given.damping / (2 * sqrt(given.stiffness * inertia)),
        "",
        "Відносний коефіцієнт демпфування",
    )
    response = Response(omega.value, zeta.value)
    write = _write_swinging if response.swings else _write_creeping
    formula = write(sheet, omega, zeta, static)
    with sheet.hidden(given.brief):
        if response.swings:
            formula = sheet.step("phase", "psi", formula, "°", "Фаза найбільшої швидкості")
            formula /= sheet["damped_frequency"]
        text = "Час досягнення найбільшої швидкості"
        fastest = sheet.step("max_speed_time", "t_v", formula, "с", text)
        top = static * omega * exp(-(zeta * omega * fastest))
        sheet.step("max_speed", "phi'_max", top, "рад/с", "Найбільша кутова швидкість")
    if zeta.value:
        time = response.settling_time(given.band.value)
        sheet.state(
            "Із закону руху знаходимо, що кут остаточно входить у смугу ±{band:value} навколо "
            "статичного значення за час {t:.3}.",
            band=given.band,
            t=sheet.computed("settling_time", "t_з", time, "с", "Час заспокоєння"),
        )
    else:
        sheet.text("Тертя немає, тому коливання не згасають.")
    return response


def _law(sheet: Sheet, static: Var, rest: Expr, lead: str) -> Equation:
    return sheet.equation(equal(symbol("phi") / static, 1 - rest), lead)


def _write_swinging(sheet: Sheet, omega: Var, zeta: Var, static: Var) -> Expr:
    """It returns the phase of the top speed; `_write_creeping` returns its time."""
    damped = sheet.step(
        "damped_frequency",
        "omega_d",
        omega * sqrt(1 - zeta**2),
        "рад/с",
        "Частота коливань",
        say("Оскільки {c}, рух коливальний. Частота коливань", c=zeta < 1),
    )
    t = symbol("t", "Час")
    wave = cos(damped * t) + zeta * omega / damped * sin(damped * t)
    _law(sheet, static, exp(-(zeta * omega * t)) * wave, "Закон руху")
    time = sheet.step("peak_time", "t_m", PI / damped, "с", "Час першого максимуму")
    overshoot = sheet.step(
        "overshoot", "sigma", exp(-(zeta * omega * time)), "", "Відносне перерегулювання"
    )
    sheet.step("peak_angle", "phi_max", static * (1 + overshoot), "рад", "Найбільший кут повороту")
    return acos(zeta)


def _write_creeping(sheet: Sheet, omega: Var, zeta: Var, static: Var) -> Expr:
    t = symbol("t", "Час")
    if zeta.value < 1 + CRITICAL:
        lead = "Демпфування критичне, тому рух аперіодичний"
        _law(sheet, static, exp(-(omega * t)) * (1 + omega * t), lead)
        fastest = 1 / omega
    else:
        root = sheet.step(
            "root",
            "beta",
            omega * sqrt(zeta**2 - 1),
            "1/с",
            "Піврізниця коренів характеристичного рівняння",
            say(
                "Оскільки {c}, рух аперіодичний. Піврізниця коренів характеристичного рівняння",
                c=zeta > 1,
            ),
        )
        wave = cosh(root * t) + zeta * omega / root * sinh(root * t)
        _law(sheet, static, exp(-(zeta * omega * t)) * wave, "Закон руху")
        fastest = ln(zeta + sqrt(zeta**2 - 1)) / root
    peak = static.named("phi_max", "Найбільший кут повороту")
    sheet.publish("peak_angle", peak)
    sheet.constant("overshoot", "sigma", 0, "", "Відносне перерегулювання")
    sheet.text("Кут наближається до статичного, не перевищуючи його: {peak}.", peak=peak)
    return fastest


def _write_comparison(sheet: Sheet, given: Given, inertia: Var) -> None:
    shifted = sheet.scope("offset")
    pairs = [(given.inertia, inertia)]
    names = (name for name in COMPARED if not (given.brief and name == "max_speed"))
    pairs += [(sheet[name], shifted[name]) for name in names if name in sheet and name in shifted]
    rows = [
        (
            say("{text} {v:head}", text=own.text.removesuffix(" відносно осі симетрії"), v=own),
            say("{v:number.4}", v=own),
            say("{v:number.4}", v=other.shown_in(own.unit)),
            say("{x:.2}", x=100 * (other.value / own.value - 1) if own.value else 0.0),
        )
        for own, other in pairs
    ]
    head = "Величина", "Без зміщення", "Зі зміщенням", "Зміна, %"
    table = Table.of("Вплив зміщення осі на перехідний процес", head, rows)
    sheet.show(
        "Розрахунок для зміщеної осі виконано за тими самими формулами; результати зіставлено "
        "в таблиці {ref}.",
        replace(table, introduces=tuple(other for _, other in pairs)),
    )


def _write_plots(sheet: Sheet, given: Given, responses: list[Response]) -> None:
    last, static = responses[-1], sheet["static_angle"].value
    longest = MOST_PERIODS * math.tau / responses[0].root if responses[0].swings else math.inf
    span = 1.3 * last.settling_time(0.02) if last.ratio else 0.2 * longest
    if given.duration and given.duration.value > longest:
        raise BadValueError(
            f"на графіку вміщується щонайбільше {MOST_PERIODS} періодів коливань.", "duration"
        )
    span = given.duration.value if given.duration else min(span, longest / 2)
    times = [span * n / POINTS for n in range(POINTS + 1)]
    angles = [[static * response.angle(t) for t in times] for response in responses]
    speeds = [[static * response.speed(t) for t in times] for response in responses]
    figure = Figure("Кут повороту та кутова швидкість", partial(_draw, times, angles, speeds))
    apart = max(abs(a - b) for a, b in zip(angles[0], angles[-1], strict=True))
    merged = len(responses) > 1 and apart < 0.01 * abs(static)
    rest = "; криві для обох положень осі майже зливаються" if merged else ""
    sheet.show("Перехідний процес показано на рисунку {ref}{rest}.", figure, rest=rest)
    if given.offset and given.offset.value and not given.brief:
        gaps = [MRAD_PER_RAD * (other - own) for own, other in zip(*angles, strict=True)]
        labels = say("Час $t$, с"), say("Різниця кутів, мрад")
        figure = Figure(
            "Зміна кута повороту через зміщення осі",
            partial(line_plot, *labels, [Curve(times, gaps)], height=60),
        )
        close = max(map(abs, gaps)) < MRAD_PER_RAD * CLOSE_CURVES * static
        lead = "Криві майже збігаються, тому різницю" if close else "Різницю"
        sheet.show(lead + " між двома кутами подано на рисунку {ref}.", figure)


def _draw(times: list[float], angles: list[list[float]], speeds: list[list[float]]) -> Image:
    names = ("без зміщення осі", "зі зміщенням осі") if len(angles) > 1 else ("",)
    time = Axis(say("Час $t$, с"), 0, times[-1])
    upper = [Curve(times, ys, name) for ys, name in zip(angles, names, strict=True)]
    panels = [
        Panel(time, Axis(say("Кут $phi$, рад")), upper),
        Panel(time, Axis(say("Швидкість $phi'$, рад/с")), [Curve(times, ys) for ys in speeds]),
    ]
    return chart(panels, height=110)


def _write_checks(sheet: Sheet, given: Given) -> None:
    """Each holds for the worse of the two axes."""

    def worst(name: str) -> Var:
        own = sheet[name]
        if given.offset is None or sheet[f"offset_{name}"].value <= own.value:
            return own
        shifted = sheet[f"offset_{name}"]
        return shifted.named(shifted.symbol, f"{own.text} за зміщеної осі")

    if given.allowable_angle:
        condition = worst("peak_angle") <= given.allowable_angle
        advice = "Потрібна більша жорсткість або сильніше демпфування."
        sheet.check("angle", condition, "Умова обмеження кута повороту", advice)
    if given.pause:
        text, advice = "Умова заспокоєння за відведений час", "Змініть демпфування або паузу."
        if given.damping.value:
            sheet.check("settling", worst("settling_time") <= given.pause, text, advice)
        else:
            sheet.verify("settling", False, text, advice)
