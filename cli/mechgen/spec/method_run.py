"""Running a section's method, with its complaints placed at the lines that the user typed."""

from dataclasses import replace
from typing import Any

from mechgen.problems import BadValueError, InputError, Problem
from mechgen.sheet import Inputs, Method, Sheet
from mechgen.sheet.nodes import typed
from mechgen.spec.model import SectionSpec


def run_method(method: Method[Any], given: Inputs, sheet: Sheet, section: SectionSpec) -> None:
    if section.omits is not None:
        method = replace(method, omits=())
    try:
        method.run(sheet, given)
    except BadValueError as error:
        node = section.given.entries.get(error.name)
        key = f"{section.id}.{error.name}" if error.name else section.id
        place = node.place if node else section.place
        raise InputError(Problem(str(error), place, key, typed(node) if node else "")) from None
    except (ArithmeticError, ValueError):
        message = f"метод {method.name} не може розрахувати такі дані; перевірте їх величини."
        raise InputError(Problem(message, section.place, section.id)) from None
