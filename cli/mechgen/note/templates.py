"""Jinja, sandboxed, with strict names and with the escaping of the format at hand."""

import traceback
from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar

import jinja2
from jinja2 import (
    BytecodeCache,
    FileSystemLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
    Undefined,
    UndefinedError,
    pass_context,
)
from jinja2.bccache import Bucket
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from mechgen import cache
from mechgen.problems import InputError, Place, Problem
from mechgen.resources import TEMPLATES

_AS_IT_IS = Markup | Undefined


class Dialect:
    """How one format prints a value. All that a template outputs goes through `spell`."""

    def spell(self, value: Any) -> str:
        raise NotImplementedError

    def filters(self) -> dict[str, Callable[..., Any]]:
        return {}


class _Compiled(BytecodeCache):
    """Jinja itself refuses an entry made from another text or by another Python."""

    def __init__(self, dialect: Dialect) -> None:
        made_by = cache.digest(cache.file_digest(__file__), jinja2.__version__)
        self.prefix = f"jinja {type(dialect).__name__} {made_by}"

    def load_bytecode(self, bucket: Bucket) -> None:
        if code := cache.read(self.prefix + bucket.key):
            bucket.bytecode_from_string(code)

    def dump_bytecode(self, bucket: Bucket) -> None:
        cache.write(self.prefix + bucket.key, bucket.bytecode_to_string())


class _Sandbox(ImmutableSandboxedEnvironment):
    """Jinja's verdict on an attribute depends on the type and the name alone, and is slow."""

    _verdicts: ClassVar[dict[tuple[type, str], bool]] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if (key := (type(obj), attr)) not in self._verdicts:
            self._verdicts[key] = super().is_safe_attribute(obj, attr, value)
        return self._verdicts[key]


@lru_cache(maxsize=16)
def _environment(dialect: Dialect, own: Path | None) -> _Sandbox:
    # With the context passed and the optimizer off, no value is worked out while compiling.
    @pass_context
    def finalize(_: object, value: Any) -> Any:
        return value if isinstance(value, _AS_IT_IS) else Markup(dialect.spell(value))

    environment = _Sandbox(
        loader=FileSystemLoader([own, TEMPLATES] if own else TEMPLATES, encoding="utf-8-sig"),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=finalize,
        optimized=False,
        bytecode_cache=_Compiled(dialect),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(dialect.filters())
    return environment


def fill(name: str, dialect: Dialect, own: Path | None, context: Mapping[str, object]) -> str:
    """Render a template; one of the same name in the folder `own` comes first."""
    try:
        return _environment(dialect, own).get_template(name).render(context)
    except TemplateSyntaxError as error:
        place = Place(error.filename or name, error.lineno)
        raise InputError(Problem(f"помилка в шаблоні: {error.message}", place)) from None
    except TemplateNotFound as error:
        raise InputError(Problem("такого шаблону немає.", Place(str(error.name)))) from None
    except Exception as error:
        if own is None or isinstance(error, InputError):
            raise
        raise InputError(Problem(_reason(error), _template_line(error, name))) from None


def forget_templates() -> None:
    """A template that has newly appeared in the user's folder is noticed only after this."""
    _environment.cache_clear()


def template_text(name: str, dialect: Dialect, own: Path | None) -> str:
    """A file that is found like a template but not filled, such as a style sheet."""
    environment = _environment(dialect, own)
    assert environment.loader is not None
    return environment.loader.get_source(environment, name)[0]


def _reason(error: Exception) -> str:
    if isinstance(error, UndefinedError):
        return f"у шаблоні невідома назва: {error}"
    if isinstance(error, SecurityError):
        return f"шаблонам ця дія заборонена: {error}"
    if isinstance(error, UnicodeDecodeError):
        return "шаблон треба зберегти в UTF-8."
    return f"помилка в шаблоні: {error}"


def _template_line(error: Exception, name: str) -> Place:
    frames = [
        f for f in traceback.extract_tb(error.__traceback__) if not f.filename.endswith(".py")
    ]
    return Place(frames[-1].filename, frames[-1].lineno or 0) if frames else Place(name)
