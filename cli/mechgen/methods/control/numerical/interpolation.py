"""Interpolation of a line or an arc, by an evaluation function or a differential analyser."""

import cmath
import math
from functools import partial

from mechgen.content.blocks import Image
from mechgen.figures.plot import finished, label_axes, plot_figure, plot_text
from mechgen.formula import Expr, Var, absolute, equal, sqrt, symbol
from mechgen.methods.combinations import only_with
from mechgen.methods.control.numerical.stepping import Beat, Node, Path, by_analyser, by_evaluation
from mechgen.methods.textbooks import LIGHT_INDUSTRY_MACHINES
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Range,
    Sheet,
    count,
    listing,
    method,
    option,
    quantity,
    say,
)
from mechgen.units.numbers import plural

REACH, MOST_ROWS, MOST_MARKED = 5000, 24, 60
TURNS = {"ccw": "проти годинникової стрілки", "cw": "за годинниковою стрілкою"}
ALGORITHMS = {"evaluation": "оцінна функція", "analyser": "диференціальний аналізатор"}
TOLERANCE = "Допустиме відхилення в дискретах"
COORDINATE = count("", "Координата", least=-REACH, most=REACH)


class Given(Inputs):
    end: tuple[Var, ...] = listing(
        COORDINATE, "Кінцева точка X, Y у дискретах", least=2, most=2, example=[7, 4]
    )
    start: tuple[Var, ...] = listing(
        COORDINATE, "Початкова точка X, Y у дискретах", least=2, most=2, default=[0, 0]
    )
    centre: tuple[Var, ...] | None = listing(
        COORDINATE, "Центр дуги X, Y у дискретах", least=2, most=2, default=None
    )
    direction: str | None = option("Напрям обходу дуги", TURNS, default=None)
    algorithm: str = option("Метод інтерполяції", ALGORITHMS, default="evaluation")
    tolerance: Var | None = quantity("[delta]", "", TOLERANCE, default=None)
    resolution: Var | None = quantity("Delta", "мм", "Дискрета", default=None, example="0,1 мм")
    feed: Var | None = quantity("v", "мм/с", "Контурна швидкість", default=None, example="40 мм/с")


@method(
    "Інтерполяція ділянки траєкторії",
    Given,
    sources=(LIGHT_INDUSTRY_MACHINES,),
    keywords=("інтерполяція", "числове програмне керування"),
    main=("step_sequence", "step_count", "deviation"),
    valid=(
        Range("resolution", "0,1 мкм", "5 мм", "координатних приводів із такою дискретою не буває"),
        Range("feed", most="5 м/с", why="такої подачі координатні приводи не розвивають"),
        Range("clock_rate", most="10 МГц", why="такої частоти імпульсів приводи не приймають"),
    ),
    omits=("розгін і гальмування привода",),
)
def interpolation(sheet: Sheet, given: Given) -> None:
    only_with(given, "feed", "resolution")
    path, origin = _path(given)
    length = (
        _write_arc(sheet, given, path, origin) if path.turn else _write_line(sheet, given, path)
    )
    write = _write_evaluation if given.algorithm == "evaluation" else _write_analyser
    beats = write(sheet, path)
    pulses = [name for beat in beats for name in _signed(beat.pulses)]
    sheet.publish("step_sequence", "".join(name[1] for name in pulses), "Послідовність кроків")
    sheet.publish("signed_steps", " ".join(pulses), "Кроки з напрямами")
    steps = sheet.constant("step_count", "N", len(pulses), "", "Кількість імпульсів")
    cycles = sheet.constant(
        "cycles", "N_ц", len(beats), "", "Кількість циклів інтерполятора за таблицею"
    )
    nodes = [path.start, *(beat.node for beat in beats)]
    how = f"{'дуга' if path.turn else 'відрізок'}, {ALGORITHMS[given.algorithm]}"
    sheet.show(
        "Усього інтерполятор видає {pulses}. Траєкторію показано на рисунку {ref}.",
        Figure(f"Траєкторія інструмента: {how}", partial(_draw, path, nodes, origin)),
        pulses=plural(int(steps), "імпульс", "імпульси", "імпульсів"),
    )
    deviation = _write_deviation(sheet, path, max(nodes, key=path.deviation), length)
    advice = "Потрібен інший метод інтерполяції або більший допуск."
    allowed = given.tolerance or _usual_tolerance(sheet, path, given.algorithm)
    sheet.check("deviation", deviation <= allowed, "Умова точності інтерполяції", advice)
    if step := given.resolution:
        sheet.step("error", "delta_л", deviation * step, "мм", "Лінійна похибка траєкторії")
    if step and given.feed:
        time = sheet.step("time", "t", length * step / given.feed, "мс", "Час руху ділянкою")
        sheet.step("clock_rate", "f", cycles / time, "Гц", "Середня тактова частота інтерполятора")
    sheet.conclude(
        "Інтерполяція {what} ({how}) потребує {n}; найбільше відхилення в дискретах — {d:value.3}.",
        what=_of_path(path),
        how=ALGORITHMS[given.algorithm],
        n=plural(int(steps), "імпульсу", "імпульсів", "імпульсів"),
        d=deviation,
    )


def _of_path(path: Path) -> str:
    return "дуги" if path.turn else "відрізка"


def _usual_tolerance(sheet: Sheet, path: Path, algorithm: str) -> Var:
    if path.turn and algorithm == "analyser":
        basis = "з огляду на те, що аналізатор не стежить за відстанню до центра"
        return sheet.choose("tolerance", "[delta]", 2, "", TOLERANCE, basis)
    return sheet.constant(
        "tolerance", "[delta]", 1, "", TOLERANCE, reason="як найменший крок привода"
    )


def _path(given: Given) -> tuple[Path, Node]:
    """The path about its own origin, and where that origin is."""
    is_arc = bool(given.centre or given.direction)
    x_0, y_0 = (0, 0) if is_arc and not given.centre else map(int, given.centre or given.start)
    start, end = ((int(x) - x_0, int(y) - y_0) for x, y in (given.start, given.end))
    if not is_arc:
        if start == end:
            raise BadValueError("кінцева точка збігається з початковою.", "end")
        return Path(start, end), (x_0, y_0)
    if given.direction is None:
        raise BadValueError("для дуги задайте напрям обходу: cw або ccw.", "direction")
    if (0, 0) in (start, end):
        raise BadValueError("кінці дуги не можуть збігатися з її центром centre.", "start")
    if abs(math.hypot(*end) - math.hypot(*start)) > 1:
        raise BadValueError("кінцева точка далі ніж на дискрету від кола через початкову.", "end")
    return Path(start, end, 1 if given.direction == "ccw" else -1), (x_0, y_0)


def _point(node: Node | tuple[Var, ...]) -> str:
    return f"({int(node[0])}; {int(node[1])})".replace("-", "−")


def _signed(pulses: Node) -> list[str]:
    return ["−+"[way > 0] + axis for way, axis in zip(pulses, "XY", strict=True) if way]


def _write_line(sheet: Sheet, given: Given, path: Path) -> Var:
    sheet.text(
        "Треба відпрацювати відрізок від точки {a} до точки {b}. Усі відстані вимірюємо в "
        "дискретах, а координати $X$, $Y$ відлічуємо від початку відрізка.",
        a=_point(given.start),
        b=_point(given.end),
    )
    x = sheet.constant("increment_x", "X_к", path.end[0], "", "Абсциса кінця відрізка")
    y = sheet.constant("increment_y", "Y_к", path.end[1], "", "Ордината кінця відрізка")
    return sheet.step("length", "L", sqrt(x**2 + y**2), "", "Довжина відрізка")


def _write_arc(sheet: Sheet, given: Given, path: Path, origin: Node) -> Var:
    sheet.text(
        "Треба відпрацювати дугу з центром {c} від точки {a} до точки {b} {way}. Усі відстані "
        "вимірюємо в дискретах, а координати $X$, $Y$ відлічуємо від центра.{parts}",
        c=_point(origin),
        a=_point(given.start),
        b=_point(given.end),
        way=TURNS[given.direction or ""],
        parts=" Осі координат ділять дугу на частини, які відпрацьовуємо по черзі."
        if len(path.pieces) > 1
        else "",
    )
    x = sheet.constant("start_x", "X_0", path.start[0], "", "Абсциса початку дуги")
    y = sheet.constant("start_y", "Y_0", path.start[1], "", "Ордината початку дуги")
    radius = sheet.step("radius", "R", sqrt(x**2 + y**2), "", "Радіус дуги")
    sweep = sheet.computed(
        "sweep", "phi", math.degrees(path.sweep), "°", "Центральний кут між кінцями дуги"
    )
    return sheet.step("length", "L", radius * sweep, "", "Довжина дуги")


def _estimate(sheet: Sheet, path: Path, x: Expr, y: Expr) -> Expr:
    if path.turn:
        return x**2 + y**2 - sheet["radius"] ** 2
    first, second = sheet["increment_x"] * y, sheet["increment_y"] * x
    return first - second if min(path.end) >= 0 else absolute(first) - absolute(second)


def _first_rows(beats: list[Beat]) -> str:
    if len(beats) <= MOST_ROWS:
        return "Хід обчислень наведено в таблиці {ref}."
    return f"Перші {MOST_ROWS} цикли з {len(beats)} наведено в таблиці {{ref}}."


def _write_evaluation(sheet: Sheet, path: Path) -> list[Beat]:
    sheet.equation(
        equal(symbol("F"), _estimate(sheet, path, symbol("X"), symbol("Y"))),
        say("Положення точки відносно лінії показує оцінна функція {s}", s=LIGHT_INDUSTRY_MACHINES),
    )
    sheet.text(
        "Якщо $F$ ≥ 0, робимо крок уздовж тієї осі, яка наближає точку до центра, інакше — уздовж "
        "другої."
        if path.turn
        else "Якщо $F$ ≥ 0, робимо крок уздовж осі $X$, інакше — уздовж осі $Y$. Напрям кроку "
        "залежить від знака приросту; вісь, що його відпрацювала, імпульсів більше не отримує."
    )
    beats = list(by_evaluation(path))
    before = [path.start, *(beat.node for beat in beats)]
    sheet.table(
        _first_rows(beats),
        f"Інтерполяція {_of_path(path)} за оцінною функцією",
        ("Цикл", say("$F$ перед кроком"), "Крок", say("$X$"), say("$Y$")),
        [
            (n + 1, path.estimate(before[n]), *_signed(beat.pulses), *beat.node)
            for n, beat in enumerate(beats[:MOST_ROWS])
        ],
    )
    return beats


def _write_analyser(sheet: Sheet, path: Path) -> list[Beat]:
    sheet.text(
        "У цифровому диференціальному аналізаторі {s} кожна вісь має суматор, переповнення якого "
        "дає імпульс. {rule}",
        s=LIGHT_INDUSTRY_MACHINES,
        rule=say(
            "Швидкість перпендикулярна до радіуса, тому в кожному циклі до суми $Sigma_x$ додаємо "
            "модуль поточної координати $Y$, а до суми $Sigma_y$ — модуль $X$. На початку "
            "квадранта суматори заповнюємо наполовину, що зменшує похибку. Коли одна вісь дійшла "
            "до кінця квадранта або дуги, друга отримує решту імпульсів поспіль."
            if path.turn
            else "У кожному циклі до сум $Sigma_x$ і $Sigma_y$ додаємо модулі приростів, тому за "
            "кількість циклів, що дорівнює місткості суматора, обидва прирости буде відпрацьовано."
        ),
    )
    bits = sheet.constant(
        "register_bits",
        "n",
        path.register_bits,
        "",
        "Кількість двійкових розрядів найбільшого доданка",
    )
    sheet.step("capacity", "Q", 2**bits, "", "Місткість суматора")
    beats = list(by_analyser(path))
    sheet.table(
        _first_rows(beats),
        f"Інтерполяція {_of_path(path)} диференціальним аналізатором",
        (
            "Цикл",
            say("Залишок $Sigma_x$"),
            say("Залишок $Sigma_y$"),
            "Кроки",
            say("$X$"),
            say("$Y$"),
        ),
        [
            (n, *beat.sums, " ".join(_signed(beat.pulses)) or None, *beat.node)
            for n, beat in enumerate(beats[:MOST_ROWS], 1)
        ],
    )
    return beats


def _write_deviation(sheet: Sheet, path: Path, node: Node, length: Var) -> Var:
    x = sheet.constant("farthest_x", "X_м", node[0], "", "Абсциса найвіддаленішої точки траєкторії")
    y = sheet.constant(
        "farthest_y", "Y_м", node[1], "", "Ордината найвіддаленішої точки траєкторії"
    )
    if path.turn:
        formula = absolute(sqrt(x**2 + y**2) - sheet["radius"])
    else:
        formula = absolute(sheet["increment_x"] * y - sheet["increment_y"] * x) / length
    return sheet.step("deviation", "delta", formula, "", "Найбільше відхилення вздовж нормалі")


def _draw(path: Path, nodes: list[Node], origin: Node) -> Image:
    from matplotlib.ticker import MaxNLocator

    start, shift = complex(*path.start), complex(*origin)
    exact = [start, complex(*path.end)]
    if path.turn:
        exact = [start * cmath.rect(1, path.turn * path.sweep * n / 120) for n in range(121)]
    stairs = [complex(*node) for node in nodes]
    marker = "o" if len(nodes) <= MOST_MARKED else ""
    with plot_figure(height=80) as figure:
        axes = figure.add_subplot()
        for points, style, label in (
            (exact, {"ls": "--", "lw": 0.9}, "задана"),
            (stairs, {"marker": marker, "ms": 3, "mfc": "white"}, "відпрацьована"),
            (stairs[:1], {"ls": "", "marker": "s", "ms": 6}, "початок"),
        ):
            xs, ys = [(p + shift).real for p in points], [(p + shift).imag for p in points]
            axes.plot(xs, ys, color="black", label=plot_text(label))[0].set(**style)
        axes.set_aspect("equal", adjustable="datalim")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(14, integer=True, steps=[1, 2, 5, 10]))
        figure.legend(loc="outside upper center", ncols=3, frameon=False)
        label_axes(axes, "Абсциса в дискретах", "Ордината в дискретах")
        return finished(figure)
