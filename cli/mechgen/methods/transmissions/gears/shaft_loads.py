"""The stress in a shaft and the load on its supports, as formulas: for a guessed or a real span."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mechgen.formula import Expr, Var, evaluate, sqrt, total
from mechgen.methods.parts.beam import bending_stress, equivalent_moment
from mechgen.methods.transmissions.gears.real_beam import RealBeam, moment_of, notched_moduli
from mechgen.methods.transmissions.gears.shaft_sizes import BY_DRAWING
from mechgen.methods.transmissions.gears.shafts import Shaft, bending_moment, reaction_of
from mechgen.sheet import Sheet
from mechgen.values import value_class

_MILLIMETRES = 1e3
# The symbol of the distance to each force on a shaft, and what that force acts on.
PLACES = {"wheel": "x_кол", "pinion": "x_шес", "burden": "x_дет"}
_PARTS = {"wheel": "колеса", "pinion": "шестерні", "burden": "робочих деталей"}


@value_class
class Bent:
    """The worst section: its bending moment, if any, its torque, if any, and its diameter.

    `moduli` are those in bending and in torsion, where a notch weakens it: a hole with one of
    the `notch` sizes, or a keyway with two. A real shaft says where it is `at`.
    """

    bending: Expr | None
    torque: Var | None
    diameter: Var
    moduli: tuple[Expr, Expr] | None = None
    notch: tuple[Var, ...] = ()
    at: Var | None = None

    @property
    def stress(self) -> Expr:
        """By the third theory of strength."""
        if self.moduli is None:
            return bending_stress(self.moment, self.diameter)
        normal = [] if self.bending is None else [self.bending / self.moduli[0]]
        parts = normal if self.torque is None else [*normal, 2 * self.torque / self.moduli[1]]
        return parts[0] if len(parts) == 1 else sqrt(parts[0] ** 2 + parts[1] ** 2)

    def with_written_moduli(self, sheet: Sheet, mark: str = "") -> "Bent":
        if self.moduli is None:
            return self
        if isinstance(self.moduli[1], Var):
            for name, modulus in zip(("bending", "torsion"), self.moduli, strict=True):
                if isinstance(modulus, Var):
                    sheet.publish(f"{name}_modulus", modulus)
            return self
        if self.bending is None:
            lead = "Момент опору крученню ослабленого перерізу"
            polar = self._write_polar(sheet, mark, self.moduli[1], lead)
            return replace(self, moduli=(self.moduli[0], polar))
        lead = "Моменти опору згину і крученню ослабленого перерізу"
        text = "Момент опору згину"
        axial = sheet.step("bending_modulus", f"W{mark}_зг", self.moduli[0], "мм³", text, lead)
        return replace(self, moduli=(axial, self._write_polar(sheet, mark, self.moduli[1], "")))

    @staticmethod
    def _write_polar(sheet: Sheet, mark: str, formula: Expr, lead: str) -> Var:
        text = "Момент опору крученню"
        return sheet.step("torsion_modulus", f"W{mark}_к", formula, "мм³", text, lead)

    @property
    def moment(self) -> Expr:
        if self.bending is None or self.torque is None:
            found = self.torque if self.bending is None else self.bending
            assert found is not None
            return found
        return equivalent_moment(self.bending, self.torque)


class Scheme(ABC):
    """A shaft as a beam. `forces` are those in its pairs, in their order, and then its burden."""

    span: Var

    def acting(self, forces: Sequence[Var]) -> Sequence[Var]:
        return forces

    @abstractmethod
    def bent(self, sheet: Sheet, forces: Sequence[Expr], torque: Var) -> Bent: ...

    @abstractmethod
    def reaction(self, forces: Sequence[Expr]) -> Expr:
        """On the support that bears more."""


@dataclass
class GuessedScheme(Scheme):
    """A shaft before it has a body.

    All the forces act together, at the worst place of a span that is only estimated.
    """

    span: Var
    diameter: Var
    overhung: bool

    def bent(self, sheet: Sheet, forces: Sequence[Expr], torque: Var) -> Bent:
        return Bent(bending_moment(total(forces), self.span, self.overhung), torque, self.diameter)

    def reaction(self, forces: Sequence[Expr]) -> Expr:
        return reaction_of(total(forces), self.overhung)


@dataclass
class RealScheme(Scheme):
    """A beam with the supports and the places of its forces as the body has them.

    `diameters` are those of its steps that the note has named already, and `worked` is the
    notched section whose moduli it has found.
    """

    span: Var
    beam: RealBeam
    supports: tuple[Var, Var]
    by_role: dict[str, Var]
    diameters: Sequence[Var]
    worked: Bent | None = None

    @property
    def places(self) -> list[Var]:
        return list(self.by_role.values())

    def acting(self, forces: Sequence[Var]) -> Sequence[Var]:
        return forces[: len(self.places)]

    def _numbers(self, forces: Sequence[Expr]) -> list[float]:
        """A burden that the placing did not know of, as being nil, is left out."""
        return [evaluate(force) for force in forces[: len(self.places)]]

    def bent(self, sheet: Sheet, forces: Sequence[Expr], torque: Var) -> Bent:
        section = self.beam.worst_section(self._numbers(forces), torque.value * _MILLIMETRES)
        text = "Відстань від торця вала до небезпечного перерізу"
        named = [*self.supports, *self.places]
        if self.worked and self.worked.at:
            named.append(self.worked.at)
        at = _size(sheet, "section", "x", section.at, text, named)
        text = "Діаметр вала в небезпечному перерізі"
        diameter = _size(sheet, "section_diameter", "d_п", section.diameter, text, self.diameters)
        terms = [
            term
            for force, place in zip(forces, self.places, strict=False)
            if (term := moment_of(force, place, at, *self.supports, self.span)) is not None
        ]
        bending, twist = total(terms) if terms else None, torque if section.twisted else None
        bent = Bent(bending, twist, diameter, at=at)
        if not (notch := section.notch):
            return bent
        if (worked := self.worked) and worked.at is at:
            return replace(bent, diameter=worked.diameter, moduli=worked.moduli, notch=worked.notch)
        if notch.depth:
            width = _size(sheet, "keyway_width", "b_п", notch.width, "Ширина паза")
            depth = _size(sheet, "keyway_depth", "t_п", notch.depth, "Глибина паза")
            moduli = notched_moduli(diameter, width, depth)
            return replace(bent, moduli=moduli, notch=(width, depth))
        hole = _size(sheet, "hole", "d_отв", notch.width, "Діаметр отвору під штифт")
        return replace(bent, moduli=notched_moduli(diameter, hole, None), notch=(hole,))

    def _overhung(self, place: Var) -> bool:
        return not self.supports[0].value <= place.value <= self.supports[1].value

    def _turned(self, place: Var) -> bool:
        """Whether a force points against those between the supports, as on the diagram."""
        return self._overhung(place) and not all(map(self._overhung, self.places))

    def write_reactions(self, sheet: Sheet, forces: Sequence[Var]) -> list[Var]:
        loads, second = list(zip(forces, self.places, strict=False)), self.supports[1]
        lead = "Реакції опор знаходимо з рівнянь моментів і сил"
        if any(self._turned(place) for _, place in loads):
            lead += ", напрямивши сили на консолі так, щоб усі згинальні моменти додавалися"
        moments = (
            _moment(
                force, second, place, against=self._turned(place) != (place.value > second.value)
            )
            for force, place in loads
        )
        formula = total(moments) / self.span
        near = sheet.step("reaction1", "R_А", formula, "Н", "Реакція опори А", lead)
        signed = (-force if self._turned(place) else force for force, place in loads)
        formula = total([*signed, -near])
        return [near, sheet.step("reaction2", "R_Б", formula, "Н", "Реакція опори Б", "")]

    def moment_from(self, reactions: Sequence[Var], forces: Sequence[Var], at: Var) -> Expr | None:
        """From the side with fewer forces; None where a reaction would not shorten it."""
        first, second = self.supports
        if not first.value < at.value < second.value or all(map(self._overhung, self.places)):
            return None
        loads = list(zip(forces, self.places, strict=False))
        left = [(force * (at - place), place) for force, place in loads if place.value < at.value]
        right = [(force * (place - at), place) for force, place in loads if place.value > at.value]
        own = (
            reactions[0] * (at - first) if len(left) <= len(right) else reactions[1] * (second - at)
        )
        others = min(left, right, key=len)
        return total([own, *(term if self._overhung(place) else -term for term, place in others)])

    def reaction(self, forces: Sequence[Expr]) -> Expr:
        first, second = self.beam.reactions(self._numbers(forces))
        other = self.supports[1 if first >= second else 0]
        moments = (
            force * (place - other if place.value > other.value else other - place)
            for force, place in zip(forces, self.places, strict=False)
        )
        return total(moments) / self.span


@value_class
class WrittenShaft:
    """A shaft as the note has calculated it.

    `force` is the sum of the forces across it, and `burden` the part that no wheel makes. `forces`
    are those that its `scheme` takes. `diameter` is that of its journals, while `least_diameter`
    and `stress` belong to its worst section. `reaction` is on the support that bears more. Only
    the shaft that is worked in full has the `reactions` of its diagram.
    """

    sized: Shaft
    speed: Var
    scheme: Scheme
    forces: Sequence[Var]
    force: Var
    burden: Expr | None
    least_diameter: Var
    diameter: Var
    stress: Var
    reaction: Var
    reactions: Sequence[Var] = ()
    # The diameter of its ends, if they are thinned to rub less.
    thin_ends: Var | None = None

    @property
    def in_bush(self) -> Var:
        """The diameter that rubs in a plain bearing."""
        return self.thin_ends or self.diameter

    @property
    def number(self) -> int:
        return self.sized.load.number

    @property
    def span(self) -> Var:
        return self.scheme.span


def _moment(force: Var, end: Var, start: Var, *, against: bool) -> Expr:
    moment = force * (end - start if end.value >= start.value else start - end)
    return -moment if against else moment


def _size(
    sheet: Sheet, name: str, symbol: str, millimetres: float, text: str, known: Sequence[Var] = ()
) -> Var:
    """A size from the drawing: one of the `known`, if it is the same."""
    for size in known:
        if math.isclose(size.value * _MILLIMETRES, millimetres, abs_tol=1e-3):
            sheet.publish(name, size)
            return size
    return sheet.constant(name, symbol, millimetres, "мм", text, reason=BY_DRAWING)


def write_real_scheme(
    sheet: Sheet, beam: RealBeam, forces: dict[str, Var], diameters: Sequence[Var]
) -> RealScheme:
    """`forces` are by the keys of `PLACES`, in the order of the beam's own places."""
    first, second = (
        sheet.constant(f"support{n}", f"x_{letter}", at, "мм", f"Відстань до опори {letter}")
        for n, (letter, at) in enumerate(zip("АБ", beam.supports, strict=True), 1)
    )
    places = {
        role: sheet.constant(
            f"place{n}", PLACES[role], place.at, "мм", f"Відстань до {_PARTS[role]}"
        )
        for n, (place, role) in enumerate(zip(beam.places, forces, strict=False), 1)
    }
    with sheet.hidden():
        span = sheet.step("span", "l", second - first, "мм", "Відстань між опорами")
    acting = (f"{{{role}}} на відстані {{at_{role}}}" for role in places)
    sheet.state(
        "За креслеником опори стоять на відстанях {supports} від торця вала, тобто {span}. "
        f"На вал {'діють сили' if len(places) > 1 else 'діє сила'} {', '.join(acting)}.",
        supports=[first, second],
        span=span,
        **{role: forces[role] for role in places},
        **{f"at_{role}": place for role, place in places.items()},
    )
    return RealScheme(span, beam, (first, second), places, diameters)
