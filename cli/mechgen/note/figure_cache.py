"""Slow figures, drawn once. A plot through matplotlib takes as long as the rest of a note.

A figure is a function and frozen data: `partial(draw, *data)`, or a callable object. Anything
else, such as a closure, could read what its description lacks, so it is drawn every time.
"""

import marshal
import time
from collections.abc import Callable, Mapping, Sized
from dataclasses import astuple, fields, is_dataclass
from functools import partial
from types import FunctionType, MethodType

from mechgen import cache
from mechgen.cache import digest, program_digest
from mechgen.content.blocks import Image
from mechgen.formula import Var
from mechgen.sheet import Inputs
from mechgen.typeset.boxes import Row
from mechgen.typeset.labels import Noted, numbered_with
from mechgen.typeset.renaming import labelled_with

WORTH_CACHING_SECONDS = 0.05
# Schemes and sections take hardly longer to draw than to describe.
_QUICK = ("mechgen.drafting.", "mechgen.figures.schemes.")
_PLAIN = {type(None), bool, int, float, complex, bytes, str}


class _NotDataError(Exception):
    """The figure holds something that cannot be written down whole."""


def _described(data: object) -> object:
    """The data as plain values, whose `repr` is the same in every run."""
    if type(data) in _PLAIN:
        return data
    match data:
        case tuple() | list():
            return [item if type(item) in _PLAIN else _described(item) for item in data]
        case int() | float() | complex():
            return data
        case Var():
            return data.value, data.unit.text, data.symbol, _described(data.text), data.digits
        case str():
            return str(data), _described(getattr(data, "text", None))
        case dict():
            return _described(list(data.items()))
        case frozenset() | set():
            return sorted(map(repr, map(_described, data)))
        case Inputs():
            return _described(data.values())
        case partial():
            return _described((data.func, data.args, data.keywords))
        case MethodType():
            return _described((data.__func__, data.__self__))
        case FunctionType():
            return _own_name(data)
    if is_dataclass(data):
        values = [getattr(data, field.name) for field in fields(data)]
        return _own_name(type(data)), _described(values)
    return _own_name(type(data)), _described(vars(data))


def _own_name(code: FunctionType | type) -> str:
    """Code from anywhere else could change without `program_digest` showing it."""
    if not code.__module__.startswith("mechgen.") or "<" in code.__qualname__:
        raise _NotDataError
    return f"{code.__module__}.{code.__qualname__}"


def _recipe(make: Callable[[], object]) -> str | None:
    try:
        return digest(ascii(_described(make)).encode())
    except (_NotDataError, RecursionError):
        return None


def recipe_key(make: Callable[[], object]) -> str | None:
    """A key of the cache for what `make` returns, if it is a function and frozen data."""
    recipe = _recipe(make)
    return recipe and f"{recipe} {program_digest()}"


def drawn(
    draw: Callable[[], Image],
    symbols: Mapping[Row, Row] | None = None,
    digits: Noted = lambda _number: None,
) -> Image:
    """`symbols` are those that its section prints otherwise; `digits` are the note's."""
    asked: list[float] = []

    def noted(number: float) -> tuple[float, int] | None:
        asked.append(number)
        return digits(number)

    with labelled_with(symbols or {}), numbered_with(noted):
        return _drawn(draw, digest(ascii(symbols).encode()) if symbols else "", asked)


def _drawn(draw: Callable[[], Image], lettering: str, asked: Sized) -> Image:
    """A figure that has `asked` for the note's digits depends on more than its key."""
    quick = getattr(draw, "func", draw).__module__.startswith(_QUICK)
    if quick or (recipe := _recipe(draw)) is None:
        return draw()
    key = f"figure {recipe}{lettering}"
    # The program's digest is in the entry and not in its key, so quick figures never need it.
    if entry := cache.read(key):
        program, *image = marshal.loads(entry)
        if program == program_digest():
            return Image(*image)
    started = time.process_time()
    made = draw()
    if time.process_time() - started > WORTH_CACHING_SECONDS and not asked:
        cache.write(key, marshal.dumps((program_digest(), *astuple(made))))
    return made
