"""The user's own steps, text, figures and tables: their keys in a spec, and what they load to."""

import re
from typing import TypeAlias

from mechgen.formula.parse import NAME
from mechgen.problems import BadValueError
from mechgen.sheet import count, flag
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.nodes import Keys, Node, Row, Scalar, text_of
from mechgen.sheet.patterns import TEXT
from mechgen.spec.shapes import LINE, SCALAR, AsInput, Block, Filled, Key, KeySet, Value, as_typed
from mechgen.units import Unit, parse_unit
from mechgen.values import value_class

MOST_DIGITS = 12
MOST_CURVES = 4
_FLAG = flag("")


@value_class
class Computation:
    """A step that gives a value or a verdict. Its `kind` is the key that `source` stood under.

    `empirical` is None for an ordinary formula, and else the units named for its values.
    """

    kind: str
    name: str
    source: Scalar
    unit: Scalar | None = None
    symbol: str = ""
    text: str = ""
    basis: str = ""
    series: Node | None = None
    between: Node | None = None
    empirical: dict[str, Unit] | None = None
    digits: int = 0
    main: bool = False
    refine: bool = False


@value_class
class OwnProse:
    """The user's text, in Markdown."""

    markdown: Scalar


@value_class
class OwnFigure:
    """A picture from the user's file."""

    key: str
    caption: str
    file: Scalar
    width: Scalar | None
    legend: str = ""


@value_class
class OwnTable:
    """The user's table, typed in place or named by its file."""

    key: str
    caption: str
    node: Keys


@value_class
class OwnPlot:
    """The formulas `ys` against the value named `x`."""

    key: str
    caption: str
    x: Scalar
    ys: tuple[Scalar, ...]
    between: Node
    unit: Scalar | None
    empirical: dict[str, Unit] | None


Entry: TypeAlias = Computation | OwnProse | OwnFigure | OwnTable | OwnPlot


def _prose(node: Node) -> OwnProse:
    return OwnProse(Scalar(text_of(node), node.place))


def _name(node: Node) -> str:
    if not re.fullmatch(NAME, name := text_of(node).replace("'", "′")):
        raise BadValueError("назва складається з літер, цифр і «_» та починається з літери.")
    return name


def _empirical(node: Node) -> dict[str, Unit] | None:
    if isinstance(node, Keys):
        return {k.replace("'", "′"): parse_unit(text_of(unit)) for k, unit in node.entries.items()}
    return {} if _FLAG.convert(node, Slot("", Reader())) else None


def _formulas(node: Node) -> tuple[Scalar, ...]:
    items = node.items if isinstance(node, Row) else (node,)
    if not 1 <= len(items) <= MOST_CURVES:
        raise BadValueError(f"на графіку може бути від однієї до {MOST_CURVES} ліній.")
    return tuple(Scalar(text_of(item), item.place) for item in items)


def _plot(filled: Filled) -> OwnPlot:
    return OwnPlot(
        _reference_key(filled, "fig:"),
        filled.get("caption", ""),
        filled.get("x", Scalar("")),
        filled.get("y", ()),
        filled.node.entries["between"],
        filled.get("unit"),
        filled.get("empirical"),
    )


def _reference_key(filled: Filled, prefix: str) -> str:
    """What `[@…]` calls this figure or table; empty if it has no id."""
    name: str = filled.get("id", "")
    if not name:
        return ""
    filled.loading.claim(prefix + name, filled.node.place)
    return prefix + name


def _figure(filled: Filled) -> OwnFigure:
    file, caption = filled.get("file", Scalar("")), filled.get("caption", "")
    key = _reference_key(filled, "fig:")
    return OwnFigure(key, caption, file, filled.get("width"), filled.get("legend", ""))


def _table(filled: Filled) -> OwnTable:
    return OwnTable(_reference_key(filled, "tab:"), filled.get("caption", ""), filled.node)


def _step(filled: Filled) -> Entry:
    if "figure" in filled:
        figure: OwnFigure = FIGURE.read(filled.node.entries["figure"], filled.loading)
        return figure
    if "table" in filled:
        table: OwnTable = TABLE.read(filled.node.entries["table"], filled.loading)
        return table
    if "plot" in filled:
        plot: OwnPlot = PLOT.read(filled.node.entries["plot"], filled.loading)
        return plot
    if "name" not in filled:
        return _prose(filled.node.entries["text"])
    kind = next(key for key in _KINDS if key in filled)
    return Computation(
        kind,
        filled.get("name", ""),
        filled.get(kind, Scalar("")),
        unit=filled.get("unit"),
        symbol=filled.get("symbol", ""),
        text=filled.get("text", ""),
        basis=filled.get("basis", ""),
        series=filled.get("series"),
        between=filled.get("between"),
        empirical=filled.get("empirical"),
        digits=int(filled.get("digits", 0)),
        main=filled.get("main", False),
        refine=filled.get("refine", False),
    )


PROSE = Value(_prose, TEXT)
FIGURE = Block(
    {
        "id": Key("Ключ для посилань: [@fig:ключ]", LINE),
        "file": Key("Файл SVG, PNG або JPEG у теці специфікації", SCALAR),
        "caption": Key("Назва рисунка", LINE),
        "width": Key("Ширина на сторінці", SCALAR),
        "legend": Key("Пояснення позицій під рисунком", LINE),
    },
    _figure,
    forms=(KeySet(("file", "caption"), may=("id", "width", "legend")),),
    complaint="рисунок потребує ключів file і caption.",
)
TABLE = Block(
    {
        "id": Key("Ключ для посилань: [@tab:ключ]", LINE),
        "caption": Key("Назва таблиці", LINE),
        "head": Key(
            "Заголовки стовпців; «Назва: [a, b]» — спільний заголовок над кількома",
            as_typed({"type": "array", "minItems": 1}),
        ),
        "rows": Key(
            "Рядки; комірка, що починається з «=», обчислюється",
            as_typed({"type": "array", "items": {"type": "array"}}),
        ),
        "file": Key("Файл CSV або XLSX замість head і rows", SCALAR),
    },
    _table,
    forms=(
        KeySet(("file",), may=("id", "caption")),
        KeySet(("head", "rows"), may=("id", "caption")),
    ),
    complaint="таблиця потребує або ключа file, або ключів head і rows.",
)

_BETWEEN = as_typed({"type": "array", "minItems": 2})
_EMPIRICAL = Key(
    "Емпірична формула: «так» — за показаними числами, або одиниці величин: {T: Н·м}",
    Value(_empirical, {"anyOf": [_FLAG.schema(), {"type": "object"}]}),
)
PLOT = Block(
    {
        "id": Key("Ключ для посилань: [@fig:ключ]", LINE),
        "caption": Key("Назва рисунка", LINE),
        "x": Key("Величина на горизонтальній осі", SCALAR),
        "y": Key(
            "Формула або список формул",
            Value(_formulas, {"anyOf": [TEXT, {"type": "array", "items": TEXT}]}),
        ),
        "between": Key("Межі величини x", _BETWEEN),
        "unit": Key("Одиниця на вертикальній осі", SCALAR),
        "empirical": _EMPIRICAL,
    },
    _plot,
    forms=(KeySet(("x", "y", "between"), may=("id", "caption", "unit", "empirical")),),
    complaint="графік потребує ключів x, y і between.",
)

ROUNDINGS = ("round_up", "round_down", "round_nearest")
_KINDS = ("formula", "check", "value", "solve", *ROUNDINGS)
_DETAILS = ("unit", "symbol", "text", "basis")
_OF_VALUE = (*_DETAILS, "digits", "main", "refine")
_OF_FORMULA = (*_OF_VALUE, "empirical")
STEP = Block(
    {
        "name": Key(
            "Назва величини або перевірки",
            Value(_name, {"type": "string", "pattern": r"^\s*[^\s\d][^\s.,+*/-]*\s*$"}),
        ),
        "formula": Key("Формула", SCALAR),
        "check": Key("Умова, яку треба перевірити", SCALAR),
        "value": Key("Прийняте значення", SCALAR),
        "round_up": Key("Формула, результат якої округлюють угору до ряду series", SCALAR),
        "round_down": Key("Формула, результат якої округлюють униз до ряду series", SCALAR),
        "round_nearest": Key("Формула, результат якої округлюють до найближчого з series", SCALAR),
        "series": Key(
            "Ряд Ra10, Ra20, Ra40, список значень або назва списку з given",
            as_typed({"type": ["array", "string"]}),
        ),
        "solve": Key("Рівняння, з якого знаходять величину name", SCALAR),
        "between": Key("Межі, у яких шукають корінь", _BETWEEN),
        "empirical": _EMPIRICAL,
        "digits": Key("Скільки значущих цифр друкувати", AsInput(count("n", "", most=MOST_DIGITS))),
        "main": Key("Головний результат: його наведено у висновках", AsInput(_FLAG)),
        "refine": Key("Уточнене значення величини, яку вже задано чи знайдено", AsInput(_FLAG)),
        "basis": Key("Підстава вибору, наприклад «за каталогом»", LINE),
        "unit": Key("Одиниця результату", SCALAR),
        "symbol": Key("Позначення, якщо воно не збігається з назвою", LINE),
        "text": Key("Пояснення; без name — абзац тексту (Markdown)", LINE),
        "figure": Key("Рисунок у цьому місці", FIGURE),
        "table": Key("Таблиця в цьому місці", TABLE),
        "plot": Key("Графік у цьому місці", PLOT),
    },
    _step,
    forms=(
        KeySet(("name", "formula"), may=_OF_FORMULA),
        KeySet(("name", "check"), may=(*_DETAILS, "empirical")),
        KeySet(("name", "value"), may=_OF_VALUE),
        KeySet(("name", "solve", "between"), may=_OF_FORMULA),
        *(KeySet(("name", kind, "series"), may=_OF_FORMULA) for kind in ROUNDINGS),
        KeySet(("text",)),
        KeySet(("figure",)),
        KeySet(("table",)),
        KeySet(("plot",)),
    ),
    complaint=(
        "крок має name і рівно один із ключів formula, check, value, solve (разом із between), "
        "round_up, round_down, round_nearest (їх і series задають разом); "
        "або лише text, figure, table чи plot."
    ),
)
