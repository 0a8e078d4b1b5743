"""The keys of a spec and of its sections. Both the loader and the JSON Schema come from here."""

import re
from pathlib import Path
from typing import Any, get_args

from mechgen.problems import BadValueError, Problem
from mechgen.sheet import Method, flag
from mechgen.sheet.nodes import Keys, Node, Scalar, keys_of, text_of
from mechgen.sheet.patterns import ABSENT, TEXT, Schema, reference
from mechgen.sheet.written import Part
from mechgen.spec.cited import Sources
from mechgen.spec.model import SectionSpec, Spec
from mechgen.spec.own_entries import FIGURE, PROSE, STEP, TABLE
from mechgen.spec.registry import all_methods, find_method
from mechgen.spec.shapes import (
    LINE,
    MAPPING,
    WORD_LIST,
    AsInput,
    Block,
    Filled,
    Key,
    ListOf,
    Loading,
    Shape,
    Value,
    one_line,
)

FORMAT_VERSION = "1"
DEEPEST_SECTION = 4


class _MethodName:
    """The name of a method. Only the schema needs them all imported."""

    def read(self, node: Node, loading: Loading) -> Method[Any]:
        return find_method(text_of(node))

    def schema(self) -> Schema:
        methods = all_methods()
        return {"enum": list(methods), "enumDescriptions": [m.title for m in methods.values()]}


def _version(node: Node) -> None:
    if text_of(node) != FORMAT_VERSION:
        raise BadValueError(f"ця програма читає формат версії {FORMAT_VERSION}; оновіть mechgen.")


def _section_id(node: Node) -> str:
    if not re.fullmatch(r"[\w-]+", name := text_of(node)) or name == "document":
        raise BadValueError("id складається з літер, цифр і «_»; слово document зайняте.")
    return name


def _too_deep(node: Node) -> None:
    raise BadValueError(f"розділи можна вкладати щонайбільше на {DEEPEST_SECTION} рівні.")


def _abbreviations(node: Node) -> dict[str, str]:
    meanings = {short: one_line(meaning) for short, meaning in keys_of(node).entries.items()}
    for short, meaning in meanings.items():
        if not meaning:
            raise BadValueError(f"скорочення «{short}» не розшифровано.")
    return meanings


def _confirmed(node: Node) -> dict[str, Scalar]:
    places = {item: Scalar(one_line(n), n.place) for item, n in keys_of(node).entries.items()}
    for item, where in places.items():
        if not where.text:
            raise BadValueError(f"не сказано, де звірено «{item}».")
    return places


def _symbols(node: Node) -> dict[str, str]:
    symbols = {old: one_line(new) for old, new in keys_of(node).entries.items()}
    for old, new in symbols.items():
        if not new:
            raise BadValueError(f"не сказано, чим замінити позначення {old}.")
    return symbols


def _estimate(node: Node) -> tuple[str, str]:
    """An item of `unverified`, and where to check it."""
    if not isinstance(node, Keys):
        return one_line(node), ""
    if len(node.entries) != 1:
        raise BadValueError("пункт — це рядок або одна пара «дані: де звірити».")
    ((item, where),) = node.entries.items()
    return " ".join(item.split()), one_line(where)


def _section(filled: Filled) -> SectionSpec:
    place, taken = filled.node.place, filled.loading.taken
    method = filled.get("method")
    unnamed = method.name if method and method.name not in taken else f"section{len(taken) + 1}"
    name = filled.get("id", unnamed)
    filled.loading.claim(name, place)
    given = filled.get("given", Keys({}, place))
    entries = [entry for key in ("steps", "figures", "tables") for entry in filled.get(key, ())]
    if summary := filled.get("summary"):
        entries.append(summary)
    return SectionSpec(
        name,
        place,
        title=filled.get("title", ""),
        method=method,
        given=Keys({k.replace("'", "′"): v for k, v in given.entries.items()}, given.place),
        opening=filled.get("text"),
        entries=tuple(entries),
        sources=filled.get("sources", ()),
        symbols=filled.get("symbols", {}),
        omits=filled.get("omits"),
        example=filled.get("example", False),
        malformed=filled.faulty,
        sections=filled.get("sections", ()),
    )


_PAIRS: Schema = {"type": "object", "additionalProperties": TEXT}
_ID = Value(_section_id, {**TEXT, "pattern": r"^[^\s.,:;/+*()]+$", "not": {"const": "document"}})


def section_block(depth: int = 1) -> Block:
    inner: Shape = (
        section_block(depth + 1) if depth < DEEPEST_SECTION else Value(_too_deep, {"not": {}})
    )
    keys = {
        "id": Key("Назва розділу для посилань із формул", _ID),
        "title": Key("Заголовок розділу", LINE),
        "text": Key("Текст на початку розділу (Markdown)", PROSE),
        "method": Key("Метод розрахунку", _MethodName()),
        "given": Key("Вихідні дані", MAPPING),
        "steps": Key("Власні кроки розрахунку", ListOf(STEP, "steps")),
        "figures": Key("Власні рисунки", ListOf(FIGURE, "figures")),
        "tables": Key("Власні таблиці", ListOf(TABLE, "tables")),
        "summary": Key("Текст наприкінці розділу (Markdown)", PROSE),
        "sources": Key("Джерела цього розділу", Sources()),
        "symbols": Key("Власні позначення замість тих, що дає метод", Value(_symbols, _PAIRS)),
        "omits": Key("Чого в цьому розділі не перевіряли", ListOf(LINE, "omits")),
        "example": Key("Чи це приклад на ілюстративних даних", AsInput(flag(""))),
        "sections": Key("Підрозділи", ListOf(inner, "sections")),
    }
    return Block(keys, _section, rules=reference("inputs_of_method"))


def _spec(filled: Filled) -> Spec:
    place = filled.node.place
    filled.get("version")
    filled.get("sources")
    if "sections" not in filled:
        filled.loading.problems.add(Problem("потрібен список розділів.", place, "sections"))
    return Spec(
        Path(place.file),
        title=filled.get("title", ""),
        document=filled.get("document", Keys({}, place)),
        sections=filled.get("sections", ()),
        parts={name: prose for name in get_args(Part) if (prose := filled.get(name))},
        keywords=filled.get("keywords", ()),
        sources=filled.loading.sources,
        variants=filled.get("variants"),
        appendices=filled.get("appendices", ()),
        unverified=dict(filled.get("unverified", ())),
        confirmed=filled.get("confirmed", {}),
        abbreviations=filled.get("abbreviations", {}),
    )


SECTION = section_block()
SPEC = Block(
    {
        "version": Key(
            "Версія формату специфікації",
            Value(_version, {"enum": [int(FORMAT_VERSION), FORMAT_VERSION]}),
        ),
        "title": Key("Назва виробу або тема записки", LINE),
        "document": Key("Реквізити та оформлення записки", Value(keys_of, reference("document"))),
        "task": Key("Власний текст завдання (Markdown)", PROSE),
        "abstract": Key("Власний текст реферату (Markdown)", PROSE),
        "keywords": Key("Ключові слова реферату", WORD_LIST),
        "abbreviations": Key(
            "Перелік скорочень: «скорочення: розшифровка»",
            Value(_abbreviations, _PAIRS),
        ),
        "introduction": Key("Власний текст вступу (Markdown)", PROSE),
        "conclusions": Key("Власний текст висновків (Markdown)", PROSE),
        "sources": Key("Джерела, на які посилається текст: [@ключ]", Sources()),
        "unverified": Key(
            "Ваші оцінки й дані без джерела, для переліку в додатку",
            ListOf(
                Value(_estimate, {"anyOf": [TEXT, {**_PAIRS, "maxProperties": 1}]}), "unverified"
            ),
        ),
        "confirmed": Key(
            "Довідкові дані, які ви звірили самі: «пункт переліку: джерело»",
            Value(_confirmed, _PAIRS),
        ),
        "variants": Key("Діапазони, з яких mechgen variants складає варіанти", MAPPING),
        "sections": Key("Розділи записки", ListOf(SECTION, "sections", least=1)),
        "appendices": Key("Додатки: список розділів", ListOf(SECTION, "appendices")),
    },
    _spec,
    # Such keys hold YAML anchors for reuse.
    free_prefix="x-",
    rules={"required": ["sections"], "allOf": [{"properties": {"sections": {"not": ABSENT}}}]},
)
