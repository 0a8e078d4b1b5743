"""Dataclasses that are cheap to define and to build.

`@dataclass(frozen=True)` compiles six methods for each class at every start, and fills an instance
three times as slowly as a plain class does. A note uses some three hundred such classes,
and compiling even their `__init__` alone would take a seventh of its start-up.
"""

from dataclasses import MISSING, Field, dataclass, fields
from functools import cache
from operator import attrgetter
from types import CodeType, FunctionType
from typing import Any, TypeVar, dataclass_transform

Class = TypeVar("Class", bound=type)


@dataclass_transform(frozen_default=True)
def value_class(cls: Class) -> Class:
    """A dataclass that is never changed once built, and is compared and hashed by its fields.

    It is mypy that forbids a change; nothing does at run time.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` makes one up, slowly
    is_plain = _only_stores_arguments(cls)
    dataclass(cls, init=not is_plain, eq=False, repr=False)
    names = [field.name for field in fields(cls)]
    values_of = attrgetter(*names) if names else _no_values

    def equal(self: object, other: object) -> Any:
        return values_of(self) == values_of(other) if type(other) is type(self) else NotImplemented

    def hashed(self: object) -> int:
        return hash(values_of(self))

    def shown(self: object) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in names)
        return f"{cls.__qualname__}({values})"

    methods: dict[str, object] = {"__eq__": equal, "__hash__": hashed, "__repr__": shown}
    if is_plain:
        methods["__init__"] = _storing_init(cls)
    for name, method in methods.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _no_values(_: object) -> tuple[()]:
    return ()


def _only_stores_arguments(cls: type) -> bool:
    """Whether its `__init__` makes no value for a field, and calls nothing afterwards."""
    declared = *vars(cls).values(), *getattr(cls, "__dataclass_fields__", {}).values()
    return not hasattr(cls, "__post_init__") and not any(
        one.default_factory is not MISSING or not one.init
        for one in declared
        if isinstance(one, Field)
    )


def _storing_init(cls: type) -> FunctionType:
    """The `__init__` that `dataclass` would write: the code for so many fields, renamed."""
    placed = [field for field in fields(cls) if not field.kw_only]
    named = [field for field in fields(cls) if field.kw_only]
    names = tuple(field.name for field in (*placed, *named))
    code = _storing_code(len(names)).replace(
        co_varnames=("self", *names),
        co_names=names,
        co_argcount=1 + len(placed),
        co_kwonlyargcount=len(named),
    )
    init = FunctionType(code, {})
    init.__defaults__ = tuple(one.default for one in placed if one.default is not MISSING)
    init.__kwdefaults__ = {one.name: one.default for one in named if one.default is not MISSING}
    init.__annotations__ = {field.name: field.type for field in fields(cls)} | {"return": None}
    init.__qualname__ = f"{cls.__qualname__}.__init__"
    return init


@cache
def _storing_code(count: int) -> CodeType:
    names = [f"field{number}" for number in range(count)]
    body = "; ".join(f"self.{name} = {name}" for name in names) or "pass"
    module = compile(f"def __init__(self, {', '.join(names)}): {body}", "<value_class>", "exec")
    return next(one for one in module.co_consts if isinstance(one, CodeType))
