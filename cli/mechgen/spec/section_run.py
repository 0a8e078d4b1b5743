"""One section being calculated. It is the scope of its formulas and the reader of its inputs."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from mechgen.content.blocks import Step, Table
from mechgen.content.text import Cite, Inline, Ref, as_text
from mechgen.content.walk import walk
from mechgen.formula import Var
from mechgen.formula.parse import NAME
from mechgen.problems import BadValueError, InputError, Problem, Problems, located, suggestion
from mechgen.sheet import Fact, Method, Sheet, quantity
from mechgen.sheet.fields import Field, Reader, Slot, missing
from mechgen.sheet.nodes import Keys, Node, typed
from mechgen.sheet.validity import omitted
from mechgen.spec.method_run import run_method
from mechgen.spec.model import SectionSpec, Spec
from mechgen.spec.own_entries import Computation, Entry
from mechgen.spec.own_formula import formula_value
from mechgen.spec.own_given import oddity, read_own, with_text
from mechgen.spec.own_steps import OwnStep, conclude_steps
from mechgen.spec.own_words import OwnWords
from mechgen.spec.usage import Usage


class Surroundings(Protocol):
    """The whole run, as a section needs it."""

    spec: Spec
    problems: Problems
    doubts: list[Problem]
    runs: dict[str, "SectionRun"]
    # What `[@…]` may name, apart from formulas.
    keys: list[str]
    tables: dict[tuple[Var, ...], Table]
    marks_main: bool

    def section(self, name: str) -> "SectionRun": ...

    def file(self, name: str) -> Path: ...

    def working_on(self, key: str) -> AbstractContextManager[None]: ...


class SectionRun(Reader):
    """A value is worked out when first asked for, so sections may refer to later ones."""

    def __init__(self, spec: SectionSpec, around: Surroundings) -> None:
        self.spec, self.around = spec, around
        self.sheet = Sheet(spec.id)
        self.inputs: dict[str, Any] = {}
        self.parent: SectionRun | None = None
        # Each of the user's texts, figures and tables: its place among the sheet's blocks, and
        # among the section's entries.
        self.inserts: list[tuple[int, int, Entry]] = []
        # The values that later steps refined, each with the place of that step.
        self._earlier: dict[str, list[tuple[int, Var | Fact]]] = {}
        self._place = len(spec.entries)
        # For each value that a step rounded, the one whose formula was printed.
        self._printed: dict[Var, Var] = {}
        # The place and the key of the entry being read, for warnings about its formula.
        self._typing = spec.place, spec.id
        self._usage = Usage(spec)
        self._running = False
        self._done = spec.malformed
        # The names that failed; "" stands for the section as a whole.
        self._broken: set[str] = {""} if spec.malformed else set()
        self._fields: dict[str, Field] = dict(spec.method.inputs.fields) if spec.method else {}

    # As a scope

    def knows(self, name: str) -> bool:
        return name in self.sheet.record.values or name in self.spec.given.entries

    def meaning(self, name: str) -> object:
        value = self.value(name)
        return value.value if isinstance(value, Fact) else value

    def value(self, name: str) -> Var | Fact:
        owner, dot, own = name.partition(".")
        if not dot:
            return self._own(name)
        return self.around.section(owner)._for_other(own, self)

    def _for_other(self, name: str, asker: "SectionRun") -> Var | Fact:
        typed_only = name in self.spec.given.entries and name not in (*self._fields, *self._steps)
        # A section that waits for its own subsection gives what it has so far.
        waiting = self._running and self in asker.ancestry()
        if not typed_only and not waiting:
            self.run()
        return self._own(name)

    def ancestry(self) -> list["SectionRun"]:
        """This section, its parent, and so on."""
        return [self, *(self.parent.ancestry() if self.parent else ())]

    @cached_property
    def _steps(self) -> list[str]:
        steps = (step for step in self.spec.entries if isinstance(step, Computation))
        return [step.name for step in steps if step.kind != "check"]

    def _own(self, name: str) -> Var | Fact:
        values = self.sheet.record.values
        for place, value in self._earlier.get(name, ()):
            if self._place < place:
                return value
        if name in values:
            return values[name]
        if name in self.spec.given.entries and name not in self._broken:
            value = self._given(name)
            return value if isinstance(value, Var | Fact) else Fact(value, "")
        if name in self._broken or "" in self._broken:
            raise InputError  # the cause is already reported
        for above in self.ancestry()[1:]:
            if name not in above.spec.given.entries and not above._running:
                above.run()
            if above.knows(name) or {name, ""} & above._broken:
                return above._for_other(name, self)
        if name in self._steps:
            raise BadValueError(f"«{name}» обчислюється пізніше; переставте кроки.")
        raise BadValueError(f"у розділі {self.spec.id} немає величини «{name}».{self._hint(name)}")

    def _hint(self, name: str) -> str:
        for key, run in self.around.runs.items():
            if run.knows(name) and run is not self:
                return f" Вона є в іншому розділі: пишіть «{key}.{name}»."
        runs = self.ancestry()
        return suggestion(
            name, [n for r in runs for n in (*r.sheet.record.values, *r.spec.given.entries)]
        )

    @contextmanager
    def at(self, place: int) -> Iterator[None]:
        """Give each name the value that it had at this place among the section's entries."""
        self._place = place
        try:
            yield
        finally:
            self._place = len(self.spec.entries)

    def cited(self, key: str) -> Inline:
        if key.startswith("eq:") and key not in self.around.keys:
            return self._formula_of(key.removeprefix("eq:"))
        if key not in self.around.keys:
            hint = suggestion(key, self.around.keys)
            raise BadValueError(f"немає такого джерела, рисунка, таблиці чи розділу.{hint}")
        sources = self.around.spec.sources
        return Cite(sources[key]) if key in sources else Ref(key)

    def _formula_of(self, name: str) -> Ref:
        owner, dot, own = name.rpartition(".")
        for run in [self.around.section(owner)] if dot else self.ancestry():
            if not run._running:
                run.run()
            check = run.sheet.record.checks.get(own)
            if check and check.condition is not None and check in walk(run.sheet.record.blocks):
                return Ref(check)
        value = self.value(name)
        for run in self.around.runs.values():
            printed = run._printed.get(value, value) if isinstance(value, Var) else None
            for block in walk(run.sheet.record.blocks):
                if printed and isinstance(block, Step) and block.var.origin is printed.origin:
                    return Ref(block.var)
        raise BadValueError(f"величина «{name}» не має в записці своєї формули.")

    def file(self, name: str) -> Path:
        return self.around.file(name)

    def shown_tables(self) -> dict[tuple[Var, ...], Table]:
        return self.around.tables

    # As a reader

    def formula(self, text: str) -> Var:
        var, doubts = formula_value(text, self)
        for doubt in doubts:
            self.warn(Problem(doubt, *self._typing, f"={text}"))
        return var

    def listed(self, name: str, item: Field) -> Node:
        from mechgen.spec.listed import read_list

        return read_list(self.around.file(name), name, item, self.warn)

    def warn(self, problem: Problem) -> None:
        self.around.doubts.append(problem)

    # Running

    def _slot(self, name: str) -> Slot:
        return Slot(f"{self.spec.id}.{name}", self)

    @contextmanager
    def _attempt(self, name: str) -> Iterator[None]:
        """Report a failure once, and keep what depends on it from reporting its own."""
        try:
            yield
        except InputError as error:
            self._broken.add(name)
            self.around.problems.add(*error.problems)

    def _given(self, name: str) -> Any:
        if name not in self.inputs and name not in self._broken:
            with self.around.working_on(self._slot(name).key), self._attempt(name):
                outer = self._typing
                self._typing = self.spec.given.entries[name].place, self._slot(name).key
                try:
                    self.inputs[name] = self._read_given(name)
                finally:
                    self._typing = outer
        if name in self._broken:
            raise InputError
        return self.inputs[name]

    def _read_given(self, name: str) -> Any:
        slot, node = self._slot(name), self.spec.given.get(name)
        place = self.spec.given.entries[name].place
        field = self._fields.get(name) or quantity(name, None, "", above=None)
        if node is None:
            raise InputError(missing(replace(field, text=field.text or name), place, slot.key))
        words = OwnWords(self, place, slot.key)
        described = isinstance(node, Keys) and node.get("text") is not None
        if name in self._fields:
            read = field.read(node, slot)
            return (
                replace(read, text=words.phrase(read.text))
                if described and isinstance(read, Var)
                else read
            )
        if not re.fullmatch(NAME, name):
            message = "назва складається з літер, цифр і «_» та починається з літери."
            raise InputError(Problem(message, place, slot.key))
        value = read_own(name, node, slot, may_be_words=not self._usage.computes_with(name))
        if described:
            value = with_text(value, words.phrase(value.text))
        if isinstance(value, Var):
            if not value.text and isinstance(value.formula, Var):
                value = replace(value, text=value.origin.text)
            if message := oddity(value):
                self.warn(Problem(message, place, slot.key, typed(node)))
        self.sheet.record.values[name] = value
        return value

    def run(self) -> None:
        if self._done:
            return
        with self.around.working_on(self.spec.id):
            self._running = True
            own = self._usage.own_inputs()
            for name in self.spec.given.entries:
                if name in own or (name in self._fields and self.spec.given.get(name)):
                    with self._attempt(name):
                        self._given(name)
            self._show_formulas()
            if self.spec.method:
                with self._attempt(""):
                    self._run_method(self.spec.method, own)
                # The method's prose keeps its own results, whatever the user's steps call theirs.
                self.sheet.record.values = dict(self.sheet.record.values)
            for place, entry in enumerate(self.spec.entries):
                if isinstance(entry, Computation):
                    with self._attempt(entry.name):
                        self._step(entry, place)
                else:
                    self.inserts.append((len(self.sheet.record.blocks), place, entry))
            if self.spec.omits:
                omitted(self.sheet, self.spec.omits)
            if not self.around.marks_main:
                conclude_steps(self.sheet, self.spec.entries)
        self._running, self._done = False, True

    def _show_formulas(self) -> None:
        """An input computed from others is a step like any other."""
        for name, value in self.inputs.items():
            computed = isinstance(value, Var) and not isinstance(value.formula, Var | None)
            if computed and "=" in typed(self.spec.given.entries[name]):
                self.sheet.add(Step(value, as_text(value.text or "Обчислюємо")))

    def _run_method(self, method: Method[Any], own: set[str]) -> None:
        nodes = self.spec.given.entries
        keys = Keys({name: nodes[name] for name in nodes if name not in own}, self.spec.place)
        known = dict.fromkeys(self._broken) | self.inputs
        given = method.inputs.read(keys, Slot(self.spec.id, self), known)
        if self._broken:
            raise InputError
        run_method(method, given, self.sheet, self.spec)

    def _step(self, step: Computation, place: int) -> None:
        slot, record = self._slot(step.name), self.sheet.record
        self._typing = step.source.place, slot.key
        own = OwnStep(step, self, slot)
        earlier = (e for e in self.spec.entries[:place] if isinstance(e, Computation))
        taken = [e.kind == "check" for e in earlier if e.name == step.name]
        with located(step.source.place, slot.key, step.source.text):
            if step.kind == "check":
                if any(taken):
                    raise BadValueError("перевірка з такою назвою в цьому розділі вже є.")
                _set_aside(record.checks, step.name)
                own.check()
                return
            if (step.name in self.spec.given.entries or not all(taken)) and not step.refine:
                raise BadValueError(
                    f"назву «{step.name}» у цьому розділі вже використано; "
                    "якщо це уточнене значення, додайте «refine: так»."
                )
            var = own.value()
            if step.name in record.values:
                self._earlier.setdefault(step.name, []).append((place, record.values[step.name]))
                _set_aside(record.values, step.name)
            record.values[step.name] = var
            record.values[step.name] = var = own.write(var)
            if own.printed is not None:
                self._printed[var] = own.printed


def _set_aside(results: dict[str, Any], name: str) -> None:
    """A result whose name a step takes over stays, with a prime: a′, then a′′."""
    if name in results:
        free = name
        while free in results:
            free += "′"
        results[free] = results.pop(name)
