"""The calculation of one gear train."""

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial

from mechgen.content.blocks import Paragraph
from mechgen.content.text import joined
from mechgen.figures.schemes.train import TrainView, train_kinematics
from mechgen.formula import Expr, Var, absolute
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.construction import own_housing
from mechgen.methods.transmissions.construction.placing import Mechanism, place
from mechgen.methods.transmissions.construction.write_up import TITLE as CONSTRUCTION
from mechgen.methods.transmissions.gears import design, steps
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.error_steps import TrainError, check_accuracy, write_errors
from mechgen.methods.transmissions.gears.inertia import write_inertia
from mechgen.methods.transmissions.gears.inputs import ToleranceInputs
from mechgen.methods.transmissions.gears.plan import (
    TrainPlan,
)
from mechgen.methods.transmissions.gears.shaft_steps import write_shafts
from mechgen.methods.transmissions.gears.stresses import write_stresses
from mechgen.methods.transmissions.gears.teeth import CRITERIA, Window
from mechgen.methods.transmissions.gears.torques import (
    Torques,
    write_shaft_table,
    write_torques_back,
)
from mechgen.methods.transmissions.reducer.task import Given
from mechgen.search import Choice, Trial, write_rivals
from mechgen.sheet import (
    NoDesignError,
    Sheet,
    not_checked,
    say,
)
from mechgen.sheet.tables import explained
from mechgen.sources import COURSE_MANUAL
from mechgen.units import format_number, roman


def write_train(
    sheet: Sheet, given: Given, plan: TrainPlan, choice: Choice[TrainPlan] | None = None
) -> None:
    assembly, no_shafts = _assembled(given, plan)
    written = steps.put_train(sheet, given, assembly)
    # A train that is given in full is only checked, in a few pages with no headings.
    brief = bool(given.teeth and given.module)
    section = partial(_section, sheet, brief)
    with section("Кінематичний розрахунок"):
        _state_task(sheet, given)
        ratios = _write_ratios(sheet, given, written, choice)
        speeds = _write_speeds(sheet, given, written, ratios)
    if given.input_torque:
        with section("Моменти на валах і ККД"):
            torques = _write_forward(sheet, given, given.input_torque, ratios)
            efficiency = _write_efficiency(sheet, speeds, torques, ratios)
    with sheet.aside() as sizes, section("Розміри зубчастих коліс"):
        gears = steps.write_geometry(sheet, written, ratios)
    with section("Модулі коліс" if given.input_torque else "Моменти на валах і модулі коліс"):
        load = given.output_torque or torques.shafts[-1]
        steps.write_modules(sheet, given, written, load, plan.reasons)
        if given.output_torque:
            torques = write_torques_back(sheet, given, gears, {len(speeds): load}, given.bearings)
            sheet.publish("input_torque", torques.shafts[0])
        steps.write_pairs(sheet, given, written, torques, plan.reasons)
        if given.output_torque:
            efficiency = _write_efficiency(sheet, speeds, torques, ratios)
    for block in sizes:
        sheet.add(block)
    with section("Міцність зубців"):
        stresses = write_stresses(sheet, given, gears, torques.shafts)
    error, asked = None, given.typed & {"accuracy", "risk", *ToleranceInputs.fields}
    if asked or (assembly.gearing.fine and not brief):
        with section("Кінематична похибка і мертвий хід"):
            limit = given.accuracy.value if given.accuracy else math.inf
            error = write_errors(sheet, given, gears, limit=limit)
            check_accuracy(sheet, error.probable if error else None, given.accuracy)
    with section("Вали та опори"):
        if assembly.shafts:
            if given.housing:
                ends = Mechanism(
                    build=own_housing.with_free_ends, speed=speeds[0].value, key="free ends"
                )
                gears = place(sheet, given, gears, ends)
            shafts = gears.assembly, speeds, stresses, dict[int, Expr]()
            write_shafts(sheet, given, *shafts, input_torque=torques.shafts[0])
        else:
            not_checked(sheet, "вали й опори", no_shafts)
    with section("Зведений момент інерції"), sheet.hidden(brief and "density" not in given.typed):
        write_inertia(sheet, given, gears)
    if gears.assembly.reducer:
        with section(CONSTRUCTION), sheet.hidden(brief):
            built = own_housing.write_body(sheet, gears, torques)
        if choice:
            rows = ratios.whole, speeds[0], speeds[-1], torques.shafts[-1], efficiency
            own_housing.describe(sheet, built, rows, brief=brief)
    _conclude(sheet, ratios.whole, speeds[-1], torques, efficiency, error)


def _state_task(sheet: Sheet, given: Given) -> None:
    asked = (
        given.ratio,
        given.input_speed,
        given.output_speed,
        given.input_torque,
        given.output_torque,
    )
    data = tuple(filter(None, asked))
    sheet.add(Paragraph(say("Вихідні дані: {all}.", all=joined(map(explained, data), "; ")), data))


def _section(sheet: Sheet, brief: bool, title: str) -> AbstractContextManager[None]:
    return nullcontext() if brief else sheet.section(title)


def _assembled(given: Given, plan: TrainPlan) -> tuple[Assembly, str]:
    """A pinned train that no bearing in the catalogue can hold comes with no shafts, and why."""
    aim = given.input_speed.value / given.output_speed.value if given.output_speed else 1
    window = Window.around(given.ratio.value if given.ratio else aim, given.ratio_tolerance.value)
    loading = design.Loading(
        (given.output_torque.to("Н·мм"),) if given.output_torque else (),
        given.input_torque.to("Н·мм") if given.input_torque else 0,
        given.bearings,
    )
    layout = plan.lay_out(given, [window])
    try:
        return plan.assemble(given, layout, loading, given.input_speed.value), ""
    except NoDesignError as error:
        gearing = design.size_train(given, layout, loading)
        if not gearing.strong and not given.module:
            raise NoDesignError(design.too_weak(gearing)) from None
        if given.teeth and not given.shaft_diameters:
            return Assembly(gearing, ()), str(error)
        raise


def _write_ratios(
    sheet: Sheet, given: Given, written: steps.Written, choice: Choice[TrainPlan] | None
) -> train.Ratios:
    wanted = given.ratio
    if given.output_speed:
        formula = given.input_speed / given.output_speed
        wanted = sheet.step("required_ratio", "i_0", formula, "", "Потрібне передатне відношення")
    if wanted and not given.teeth:
        if choice:
            _write_comparison(sheet, given, choice)
        steps.write_split(sheet, given, written.gearing, wanted)
    ratios = steps.write_teeth(sheet, given, written, wanted)
    if wanted:
        formula = absolute(ratios.whole - wanted) / wanted
        error = sheet.step("ratio_error", "Delta i", formula, "%", "Відхилення від потрібного")
        sheet.check(
            "ratio", error <= given.ratio_tolerance, "Умова точності передатного відношення"
        )
    return ratios


def _write_speeds(
    sheet: Sheet, given: Given, written: steps.Written, ratios: train.Ratios
) -> list[Var]:
    speeds = train.write_speeds(sheet, given.input_speed, ratios.pairs)
    formula, text = given.input_speed / ratios.whole, "Частота обертання вихідного вала"
    speeds[-1] = sheet.step("output_speed", f"n_{roman(len(speeds))}", formula, "об/хв", text)
    view = TrainView(written.train.scheme(), None, given.bearings == "rolling")
    figure = train_kinematics(view).figure("Кінематична схема редуктора")
    sheet.show("Будову редуктора показано на рисунку {ref}.", figure)
    return speeds


def _write_comparison(sheet: Sheet, given: Given, choice: Choice[TrainPlan]) -> None:
    chosen = choice.winner.candidate.criterion
    sheet.publish("criterion", chosen, "Мета розподілу передатного відношення", choice=True)

    if choice.winner.number("stages") == 1 and len(_distinct(choice).trials) == 1:
        return

    def cells(trial: Trial[TrainPlan]) -> Sequence[object]:
        stages = round(trial.number("stages") or 0)
        figures = _reach(trial), trial.number("gear_inertia", "г·мм²")
        shown = (*figures, trial.number("probable_error", "′"))
        name = CRITERIA[trial.candidate.criterion].capitalize()
        return name, stages or None, *(format_number(one, 3) if one else None for one in shown)

    def drawback(trial: Trial[TrainPlan]) -> str:
        return "більший" if _reach(trial) > _reach(choice.winner) else ""

    write_rivals(
        sheet,
        _distinct(choice),
        "Передатне відношення можна розподілити між ступенями по-різному. У таблиці {ref} "
        "зіставлено редуктори, кожен із яких розраховано для своєї мети.",
        ["Мета", "Ступенів", "Сума міжосьових відстаней, мм", say("$J_р$, г·мм²"), "Похибка, ′"],
        cells,
        drawback,
    )
    why = "вимог до інерції немає, а решту вимог такий редуктор задовольняє"
    if given.criterion or chosen != "size":
        unfit = "компактніший редуктор не відповідає вимогам"
        why = "її вказано у вихідних даних" if given.criterion else unfit
    sheet.text("Обираємо мету «{aim}», бо {why}.", aim=CRITERIA[chosen], why=why)


def _distinct(choice: Choice[TrainPlan]) -> Choice[TrainPlan]:
    """Without the rivals whose aim has led to the winner's own teeth."""

    def teeth(trial: Trial[TrainPlan]) -> object:
        return trial.draft.fact("teeth") if trial.draft and "teeth" in trial.draft else None

    winner = choice.winner
    trials = (one for one in choice.trials if one is winner or teeth(one) != teeth(winner))
    return replace(choice, trials=tuple(trials))


def _reach(trial: Trial[TrainPlan]) -> float:
    """The sum of the centre distances, in millimetres."""
    stages = range(round(trial.number("stages") or 0))
    return sum(trial.number(f"centre_distance{k + 1}", "мм") or 0 for k in stages)


def _write_forward(sheet: Sheet, given: Given, torque: Var, ratios: train.Ratios) -> Torques:
    efficiency = given.mesh_efficiency or sheet.constant(
        "mesh_efficiency", "eta_з", design.MESH_EFFICIENCY, "", "ККД зубчастої пари", COURSE_MANUAL
    )
    drag = given.bearing_torque or sheet.constant(
        "bearing_torque", "M_оп", 0, "Н·мм", "Момент тертя в опорах одного вала"
    )
    torques = train.write_torques(sheet, torque, ratios.pairs, efficiency, drag)
    sheet.publish("output_torque", torques[-1])
    return Torques(torques)


def _write_efficiency(
    sheet: Sheet, speeds: list[Var], torques: Torques, ratios: train.Ratios
) -> Var:
    write_shaft_table(sheet, speeds, torques)
    formula = torques.shafts[-1] / (torques.shafts[0] * ratios.whole)
    return sheet.step("efficiency", "eta", formula, "", "ККД редуктора")


def _conclude(
    sheet: Sheet,
    ratio: Var,
    speed: Var,
    torques: Torques,
    efficiency: Var,
    error: TrainError | None,
) -> None:
    sheet.conclude(
        "Редуктор із передатним відношенням {i:value} за вхідного моменту {given:value} дає на "
        "виході {n:value} і момент {m:value}; його ККД становить {eta:value.3}.",
        i=ratio,
        given=torques.shafts[0],
        n=speed,
        m=torques.shafts[-1],
        eta=efficiency,
    )
    if error:
        sheet.conclude(
            "Кінематична похибка разом із мертвим ходом не перевищує {worst:value.3}, а за "
            "ймовірнісною оцінкою становить {probable:value.3}.",
            worst=error.worst,
            probable=error.probable,
        )
