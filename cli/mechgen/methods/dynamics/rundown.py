"""The friction torque of a bearing, from how a flywheel on it slows down."""

from functools import partial

from mechgen.figures.rundown import rundown_plots, rundown_scheme
from mechgen.formula import PI, Expr, Var, equal, evaluate, symbol
from mechgen.methods.dynamics.rundown_fit import write_fit
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    flag,
    listing,
    method,
    quantity,
    say,
)

READINGS = ("start_speed", "end_speed", "duration", "turns")


class Given(Inputs):
    inertia: Var = quantity("J", "кг·м²", "Момент інерції ротора", example="0,03 кг·м²")
    start_speed: Var | None = quantity(
        "omega_0", "рад/с", "Кутова швидкість на початку відліку", default=None, usual=(1e-3, 1e5)
    )
    end_speed: Var | None = quantity(
        "omega_1", "рад/с", "Кутова швидкість у кінці відліку", least=0, default=None
    )
    duration: Var | None = quantity(
        "t_в", "с", "Тривалість вибігу", default=None, example="740 с", usual=(0.01, 1e5)
    )
    turns: Var | None = quantity(
        "N", "", "Кількість обертів за час вибігу", default=None, example=14, usual=(0.01, 1e7)
    )
    times: tuple[Var, ...] | None = listing(
        quantity("t", "с", "Момент проходження мітки", least=0),
        "Моменти проходження міток (список або файл)",
        least=5,
        most=5000,
        default=None,
    )
    marks: Var = count(
        "z", "Кількість міток на оберт", default=1, reason="для найпростішого датчика"
    )
    idle_torque: Var | None = quantity(
        "M_0", "Н·мм", "Момент опору повітря й датчика", least=0, default=None
    )
    load: Var | None = quantity("F", "Н", "Навантаження на підшипник", default=None)
    bore: Var | None = quantity("d", "мм", "Діаметр отвору підшипника", default=None)
    allowable_torque: Var | None = quantity(
        "[M_т]", "Н·мм", "Допустимий момент тертя", default=None
    )
    theory: bool = flag("Чи наводити схему й рівняння вибігу", default="так")
    diagram: bool = flag("Чи будувати діаграми повного або часткового вибігу", default="так")


@method(
    "Визначення моменту тертя методом вибігу",
    Given,
    keywords=("момент тертя", "метод вибігу"),
    main=("friction_torque",),
    valid=(
        Range(
            "start_speed",
            most="3000 об/хв",
            why="опір повітря й мастила тут помітно залежить від швидкості, "
            "і момент не можна вважати сталим",
        ),
        Range("stop_time", "1 с", "24 год", "такої тривалості вибігу надійно не виміряти"),
        Range(
            "friction_coefficient",
            0.0001,
            0.5,
            "такого тертя не буває ні в підшипниках кочення, ні в підшипниках ковзання",
        ),
    ),
)
def rundown(sheet: Sheet, given: Given) -> None:
    _validate(given)
    if given.theory:
        _write_theory(sheet, given.inertia)
    if given.times:
        formula, way = (
            given.inertia * write_fit(sheet, given.times, given.marks),
            "за кривою вибігу",
        )
    else:
        formula = _braking_torque(given)
        way = "методом повного вибігу" if _stops(given) else "методом часткового вибігу"
    torque = _write_torque(sheet, given, formula, way)
    if not given.times:
        with sheet.hidden(not given.diagram):
            _write_motion(sheet, given, sheet["braking_torque"])
    if given.load and given.bore:
        coefficient = 2 * torque / (given.load * given.bore)
        text = "Коефіцієнт тертя, зведений до отвору підшипника"
        sheet.step("friction_coefficient", "f", coefficient, "", text)
    if given.allowable_torque:
        advice = "Підшипник треба промити й перевірити ще раз або забракувати."
        sheet.check("friction", torque <= given.allowable_torque, "Умова придатності", advice)
    sheet.conclude("Момент тертя, визначений {way}, становить {m:value.3}.", way=way, m=torque)


def _validate(given: Given) -> None:
    typed = [name for name in READINGS if name in given.typed]
    if given.times and typed:
        raise BadValueError("разом зі списком times цю величину не задають.", typed[0])
    if not given.times and "marks" in given.typed:
        raise BadValueError("кількість міток потрібна лише для списку times.", "marks")
    if not given.times and (len(set(typed) - {"end_speed"}) < 2 or len(typed) == len(READINGS)):
        raise BadValueError(
            "для повного вибігу задайте дві з величин start_speed, duration і turns; для "
            "часткового — три з цих величин і end_speed; або задайте список times.",
            typed[0] if typed else "duration",
        )
    if (given.load is None) != (given.bore is None):
        raise BadValueError("load і bore задають разом.", "load" if given.load else "bore")


def _stops(given: Given) -> bool:
    if given.end_speed is not None:
        return not given.end_speed.value
    return not (given.start_speed and given.duration and given.turns)


def _braking_torque(given: Given) -> Expr:
    """Uniform braking, from whichever readings were taken."""
    j, first, time, turns = given.inertia, given.start_speed, given.duration, given.turns
    last = None if _stops(given) else given.end_speed
    if first and time and turns:
        if (first * time > 4 * PI * turns).ok:
            raise BadValueError("за такої кількості обертів ротор зупинився б раніше.", "turns")
        return 2 * j * (first * time - 2 * PI * turns) / time**2
    if first and time:
        return j * (first - last) / time if last else j * first / time
    if first and turns:
        return j * (first**2 - last**2 if last else first**2) / (4 * PI * turns)
    assert time and turns
    if last:
        return 2 * j * (2 * PI * turns - last * time) / time**2
    return 4 * PI * turns * j / time**2


def _write_theory(sheet: Sheet, inertia: Var) -> None:
    sheet.show(
        "Розкручений ротор (рисунок {ref}) обертається за інерцією, і його гальмує лише момент "
        "опору, який вважаємо сталим.",
        Figure(
            "Розрахункова схема вибігу",
            lambda: rundown_scheme(inertia),
            "1 — ротор; 2 — досліджуваний підшипник",
        ),
    )
    j, torque = inertia, symbol("M_т", "Момент тертя")
    time, first = symbol("t", "Час"), symbol("omega_0", "Початкова кутова швидкість")
    slowing = symbol("epsilon", "Кутове сповільнення")
    sheet.equation(equal(j * slowing, torque), "Рівняння руху ротора")
    sheet.equation(
        equal(symbol("omega", "Кутова швидкість"), first - torque * time / j),
        "Сповільнення стале, тому кутова швидкість і кут повороту змінюються так",
    )
    sheet.equation(
        equal(symbol("phi", "Кут повороту"), first * time - torque * time**2 / (2 * j)), ""
    )


def _write_torque(sheet: Sheet, given: Given, formula: Expr, way: str) -> Var:
    if evaluate(formula) <= 0:
        blamed = "end_speed" if given.end_speed else "turns"
        raise BadValueError("за цими даними ротор не сповільнюється.", blamed)
    if given.idle_torque is None:
        lead = say("Момент тертя {way}", way=way)
        if given.theory and given.turns and given.duration and _stops(given):
            lead = say("У мить зупинки $omega$ = 0, а $phi$ = 2π$N$. Звідси момент тертя")
        torque = sheet.step("friction_torque", "M_т", formula, "Н·мм", "Момент тертя", lead)
        sheet.publish("braking_torque", torque)
        return torque
    whole = sheet.step("braking_torque", "M_г", formula, "Н·мм", f"Гальмівний момент {way}")
    if given.idle_torque.value >= whole.value:
        raise BadValueError(f"він має бути меншим за весь момент {whole.format()}.", "idle_torque")
    return sheet.step("friction_torque", "M_т", whole - given.idle_torque, "Н·мм", "Момент тертя")


def _write_motion(sheet: Sheet, given: Given, torque: Var) -> None:
    slowing = sheet.step(
        "deceleration", "epsilon", torque / given.inertia, "рад/с²", "Кутове сповільнення"
    )
    first = given.start_speed
    if first is None:
        assert given.duration
        lost = slowing * given.duration
        formula = lost if _stops(given) or not given.end_speed else given.end_speed + lost
        first = sheet.step("start_speed", "omega_0", formula, "рад/с", "Початкова кутова швидкість")
    if given.duration and _stops(given):
        sheet.publish("stop_time", given.duration)
    else:
        sheet.step("stop_time", "t_зуп", first / slowing, "с", "Час до повної зупинки")
    last = given.end_speed.si if given.end_speed else 0
    watched = given.duration.si if given.duration else (first.si - last) / slowing.si
    sheet.show(
        "Зміну кутової швидкості та кількості обертів показано на рисунку {ref}"
        + ("." if _stops(given) else "; штрихова лінія продовжує вибіг за межі відліку."),
        Figure(
            "Діаграми " + ("повного" if _stops(given) else "часткового") + " вибігу",
            partial(rundown_plots, first.si, slowing.si, watched),
        ),
    )
