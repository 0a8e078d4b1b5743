"""A method: declared inputs, and a function that writes its calculation on a sheet."""

import re
from collections.abc import Callable
from importlib import import_module
from typing import Generic, TypeVar

from mechgen.formula import Var
from mechgen.problems import BadValueError, InputError
from mechgen.sheet.fields import Reader, Slot
from mechgen.sheet.groups import Inputs
from mechgen.sheet.nodes import keys_of, node_of
from mechgen.sheet.sheet import Sheet
from mechgen.sheet.validity import Range, report_absurd, report_ranges
from mechgen.sheet.written import Fact
from mechgen.sources import Source
from mechgen.values import value_class

Given = TypeVar("Given", bound=Inputs)


@value_class
class Method(Generic[Given]):
    """A calculation that a spec can name.

    `main` names the results for an answer key. A `design` writes a whole note's chapters.
    `valid` says where the method holds, and `omits` what it never checks, in the accusative.
    With `any_size` it takes quantities of every kind, and none is too large for it.
    """

    name: str
    title: str
    inputs: type[Given]
    write: Callable[[Sheet, Given], None]
    sources: tuple[Source, ...] = ()
    keywords: tuple[str, ...] = ()
    main: tuple[str, ...] = ()
    design: bool = False
    valid: tuple[Range, ...] = ()
    omits: tuple[str, ...] = ()
    any_size: bool = False

    def __reduce__(self) -> tuple[object, ...]:
        """A worker process finds the method in its module; the function's name is taken by it."""
        return _imported, (self.write.__module__, self.name)

    def run(self, sheet: Sheet, given: Given) -> Sheet:
        # What the sheet holds already, such as the user's own values, is not the method's to judge.
        earlier = set(sheet.record.values)
        for name, value in given.values().items():
            sheet.publish(name, value, self.inputs.fields[name].text)
        self.write(sheet, given)
        results = _results(sheet, earlier, given)
        report_ranges(sheet, self.valid, results)
        if not sheet._prefix:
            if not self.any_size:
                report_absurd(sheet, self.valid, results)
            if self.omits:
                sheet.text(
                    "У цій частині розрахунку не перевіряли {what}.", what=listed(self.omits)
                )
        return sheet

    def __call__(self, sheet: Sheet, **values: object) -> Sheet:
        """Run inside another method. Values are variables, or text as a user would type it."""
        try:
            given = self.inputs.read(
                keys_of(node_of(values)), Slot(sheet.key, Reader(), sheet.mark)
            )
        except InputError as error:
            raise BadValueError(str(error)) from None
        return self.run(sheet, given)


def _results(sheet: Sheet, earlier: set[str], given: Inputs) -> dict[str, Var | Fact]:
    """The inputs and results of a run, under their names in its own scope."""
    values, prefix = sheet.record.values, sheet._prefix
    inputs = {name: values[prefix + name] for name in given.values()}
    return inputs | {key.removeprefix(prefix): values[key] for key in values if key not in earlier}


def listed(phrases: tuple[str, ...]) -> str:
    """«a», «a та b», or «a; b; c» where a phrase has a comma or a conjunction of its own."""
    *first, last = phrases
    if not first:
        return last
    if any(re.search(r",| (і|й|та) ", phrase) for phrase in phrases):
        return "; ".join(phrases)
    return f"{', '.join(first)} та {last}"


def _imported(module: str, name: str) -> object:
    return getattr(import_module(module), name)


def method(
    title: str,
    inputs: type[Given],
    *,
    sources: tuple[Source, ...] = (),
    keywords: tuple[str, ...] = (),
    main: tuple[str, ...] = (),
    design: bool = False,
    valid: tuple[Range, ...] = (),
    omits: tuple[str, ...] = (),
    any_size: bool = False,
) -> Callable[[Callable[[Sheet, Given], None]], Method[Given]]:
    """Make a function a method, under the function's name."""

    def declare(write: Callable[[Sheet, Given], None]) -> Method[Given]:
        return Method(
            write.__name__,
            title,
            inputs,
            write,
            sources,
            keywords,
            main,
            design,
            valid,
            omits,
            any_size,
        )

    return declare
