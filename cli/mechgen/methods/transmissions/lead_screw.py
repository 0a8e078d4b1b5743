"""A sliding screw and nut: force and torque, efficiency, wear, shear and self-locking."""

from mechgen.catalog.threads import Thread, find_thread, threads
from mechgen.formula import PI, Var, cos, sqrt
from mechgen.methods.transmissions import sliding_screw as steps
from mechgen.methods.transmissions.known_values import undoes
from mechgen.methods.transmissions.screw_stability import (
    StabilityInputs,
    write_buckling,
    write_whirling,
)
from mechgen.methods.transmissions.screw_strength import (
    BEARING_TURNS,
    NUT_PROPORTION,
    write_strength,
)
from mechgen.methods.transmissions.sliding_screw import SCREW_MECHANISMS as SCREW_MECHANISMS
from mechgen.methods.transmissions.sliding_screw import ScrewInputs as ScrewInputs
from mechgen.methods.transmissions.sliding_screw import friction_angle as friction_angle
from mechgen.methods.transmissions.sliding_screw import guide_factor as guide_factor
from mechgen.methods.transmissions.sliding_screw import lead_angle as lead_angle
from mechgen.methods.transmissions.sliding_screw import write_geometry as write_geometry
from mechgen.methods.transmissions.sliding_screw import write_guide as write_guide
from mechgen.sheet import (
    BadValueError,
    NoDesignError,
    Range,
    Sheet,
    method,
    not_checked,
    option,
    quantity,
)
from mechgen.sources import COURSE_MANUAL


class Given(ScrewInputs, StabilityInputs):
    torque: Var | None = quantity("M", "Н·мм", "Момент на гвинті", default=None, usual=(1e-3, 1e8))
    axial_force: Var | None = quantity("F_a", "Н", "Осьова сила", default=None, example="250 Н")
    speed: Var | None = quantity(
        "n", "об/хв", "Частота обертання гвинта", default=None, example="200 об/хв"
    )
    length: Var | None = quantity(
        "l", "мм", "Довжина гвинта між опорами", default=None, example="80 мм", usual=(3, 1e4)
    )
    profile: str = option(
        "Профіль різьби, якщо її треба дібрати",
        {"trapezoidal": "трапецеїдальна", "metric": "метрична"},
        default="trapezoidal",
    )
    rotating: str = option("Що обертається", {"screw": "гвинт", "nut": "гайка"}, default="screw")


@method(
    "Розрахунок передачі гвинт — гайка",
    Given,
    sources=(COURSE_MANUAL, SCREW_MECHANISMS),
    keywords=("передача гвинт — гайка", "різьба", "самогальмування"),
    main=("axial_force", "torque", "efficiency", "thread_pressure", "self_locking"),
    valid=(
        Range("nut_turns", least=2, why="у такій низькій гайці гвинт перекошується"),
        Range("nut_turns", most=BEARING_TURNS, why="решта витків навантаження майже не сприймає"),
        Range(
            "sliding_speed",
            most="1 м/с",
            why="за такого ковзання різьба гріється, і допустимий тиск треба знизити",
        ),
        Range(
            "diameter",
            least="1 мм",
            most="300 мм",
            why="ходових гвинтів такого діаметра не роблять",
        ),
        Range("guide_factor", most=3, why="так перекошена каретка може заклинити в напрямній"),
    ),
    omits=("опори гвинта",),
)
def lead_screw(sheet: Sheet, given: Given) -> None:
    if (given.torque is None) == (given.axial_force is None):
        raise BadValueError(
            "задайте одне з двох: момент torque або осьову силу axial_force.", "torque"
        )
    thread = find_thread(given.thread) if given.thread else _choose_thread(sheet, given)
    _write_screw(sheet, given, thread)
    sheet.conclude(
        "Передача гвинт — гайка з різьбою {thread} за моменту {m:value} розвиває осьову силу "
        "{f:value}; її ККД становить {eta:value.3}.",
        thread=thread.designation,
        m=sheet["torque"],
        f=sheet["axial_force"],
        eta=sheet["efficiency"],
    )


def _write_screw(sheet: Sheet, given: Given, thread: Thread) -> None:
    screw = steps.write_geometry(sheet, thread, given)
    nut_turns = given.rotating == "nut"
    if given.axial_force is not None:
        force, torque = given.axial_force, steps.write_torque(sheet, screw, given.axial_force)
    else:
        assert given.torque is not None
        torque, text = given.torque, "Осьова сила на гайці"
        force = sheet.step("axial_force", "F_a", screw.force_from(torque), "Н", text)
    steps.write_efficiency(sheet, screw)
    if given.speed is not None:
        _write_speeds(sheet, screw, given.speed, nut_turns)
    root = write_strength(sheet, screw, given, force, torque).root_diameter
    if given.length is None:
        not_checked(sheet, "стійкість гвинта", "не задано відстань між його опорами")
    elif root:
        length = given.length
        if given.mounting == "fixed_free":
            length = length.named(length.symbol, "Виліт гвинта з опори")
        write_buckling(sheet, given, root, force, length, given.allowable_stress)
        if nut_turns:
            sheet.text("Гвинт не обертається, тому резонанс йому не загрожує.")
        elif given.speed:
            write_whirling(sheet, given, root, given.speed, length)
        else:
            not_checked(sheet, "гвинт на резонанс", "не задано частоту його обертання")


def _write_speeds(sheet: Sheet, screw: steps.SlidingScrew, speed: Var, nut_turns: bool) -> None:
    if nut_turns:
        speed = speed.named(speed.symbol, "Частота обертання гайки")
    formula = speed * screw.lead
    with sheet.hidden(undoes(formula, speed)):
        text = "Швидкість гвинта" if nut_turns else "Швидкість гайки"
        sheet.step("nut_speed", "v", formula, "мм/с", text)
    formula = PI * screw.pitch_diameter * speed / cos(screw.lead_angle)
    sheet.step("sliding_speed", "v_ков", formula, "м/с", "Швидкість ковзання в різьбі")


def _choose_thread(sheet: Sheet, given: Given) -> Thread:
    if given.axial_force is None:
        raise BadValueError(
            "щоб дібрати різьбу, потрібна осьова сила; або задайте thread.", "thread"
        )
    series = threads(given.profile == "metric")
    height = sheet.constant(
        "height_factor",
        "psi_h",
        series[0].working_height,
        "",
        "Відношення робочої висоти профілю до кроку",
    )
    load = given.axial_force / (PI * height * given.allowable_pressure)
    if given.nut_height is None:
        nut = sheet.constant("nut_factor", "psi_H", NUT_PROPORTION, "", "Відносна висота гайки")
        formula = sqrt(load / nut)
    else:
        formula = load / given.nut_height
    least = sheet.step(
        "min_pitch_diameter",
        "d_ср_min",
        formula,
        "мм",
        "Найменший середній діаметр за зносостійкістю",
    )
    roomy = [one for one in series if one.diameter - one.pitch_depth * one.pitch >= least.number]
    why = f"за зносостійкістю потрібен середній діаметр {least.format()}"
    for thread in roomy:
        trial = Sheet()
        _write_screw(trial, given, thread)
        if failed := [check.text for check in trial.record.checks.values() if not check.ok]:
            why = f"не виконується {failed[0].lower()}"
            continue
        if thread != roomy[0]:
            sheet.text("Для меншої різьби {why}.", why=why)
        return thread
    raise NoDesignError(
        f"Не придатна навіть найбільша різьба таблиці, {series[-1].designation}: {why}."
    )
