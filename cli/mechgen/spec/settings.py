"""Values set from outside a spec: `--set` options and the columns of a table."""

from collections.abc import Mapping
from dataclasses import replace

from mechgen.problems import BadValueError, InputError, Place, Problems, suggestion
from mechgen.sheet.nodes import Keys, Node, Scalar, node_of, text_of
from mechgen.sheet.patterns import DESCRIBING_KEYS
from mechgen.spec.model import DocumentInfo, SectionSpec, Spec
from mechgen.spec.yaml_tree import parse_yaml

COMMAND_LINE = Place("--set")


def settable_keys(spec: Spec) -> list[str]:
    inputs = [f"{section.id}.{name}" for section in spec.walk() for name in section.input_names()]
    return [*inputs, *(f"document.{name}" for name in ("title", *DocumentInfo.fields))]


def full_key(key: str, known: list[str]) -> str:
    """`thrust` to `servo.thrust`. Letter case matters only where it tells two names apart."""
    key = key.strip().replace("'", "′")
    for fold in (str, str.casefold):
        found = [k for k in known if fold(key) in (fold(k), fold(k.partition(".")[2]))]
        found = [k for k in found if not k.startswith("document.")] or found
        if len(found) == 1:
            return found[0]
        if found:
            raise BadValueError(f"така назва є в кількох місцях; уточніть: {', '.join(found)}.")
    names = known if "." in key else [name.partition(".")[2] for name in known]
    raise BadValueError(f"у специфікації немає такої величини.{suggestion(key, names)}")


def value_node(key: str, text: str, place: Place) -> Node:
    """A list or a mapping is typed as in YAML; all else is taken as it stands."""
    if key.startswith("document.") or not text.lstrip().startswith(("[", "{")):
        return Scalar(text, place)
    try:
        return _moved(parse_yaml(text, place.file), place)
    except InputError as error:
        raise InputError(*(replace(p, place=place, key=key) for p in error.problems)) from None


def _moved(node: Node, place: Place) -> Node:
    if isinstance(node, Keys):
        return Keys({key: _moved(item, place) for key, item in node.entries.items()}, place)
    if isinstance(node, Scalar):
        return replace(node, place=place)
    return node_of([_moved(item, place) for item in getattr(node, "items", ())], place)


def with_values(spec: Spec, values: Mapping[str, object], place: Place = COMMAND_LINE) -> Spec:
    """The spec with these inputs or document fields in place of its own."""
    known, problems = settable_keys(spec), Problems()
    changes: dict[str, dict[str, Node]] = {}
    for key, value in values.items():
        with problems.at(place, key):
            key = full_key(key, known)
            node = (
                value_node(key, value, place) if isinstance(value, str) else node_of(value, place)
            )
            owner, _, name = key.partition(".")
            changes.setdefault(owner, {})[name] = node
    problems.raise_any()
    document = changes.get("document", {})
    title = text_of(document.pop("title")) if "title" in document else spec.title
    return replace(
        spec,
        title=title,
        document=_updated(spec.document, document),
        sections=tuple(_changed(section, changes) for section in spec.sections),
        appendices=tuple(_changed(section, changes) for section in spec.appendices),
    )


def _changed(section: SectionSpec, changes: dict[str, dict[str, Node]]) -> SectionSpec:
    return replace(
        section,
        given=_updated(section.given, changes.get(section.id, {})),
        sections=tuple(_changed(inner, changes) for inner in section.sections),
    )


def _updated(keys: Keys, changes: dict[str, Node]) -> Keys:
    entries = dict(keys.entries)
    for name, node in changes.items():
        old = entries.get(name)
        described = isinstance(old, Keys) and set(old.entries) <= set(DESCRIBING_KEYS)
        if described and isinstance(old, Keys) and isinstance(node, Scalar):
            # The new value keeps the symbol and the words that the spec gave the old one,
            # but not its reason.
            kept = {key: said for key, said in old.entries.items() if key != "basis"}
            node = Keys(kept | {"value": node}, node.place)
        entries[name] = node
    return Keys(entries, keys.place)
