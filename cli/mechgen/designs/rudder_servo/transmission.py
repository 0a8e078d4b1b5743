"""What the servo asks of a transmission. Nothing outside its own file depends on its kind."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from mechgen.body.servo.task import Cable, Stroke
from mechgen.content.text import Text
from mechgen.figures.schemes.servo import ServoEnd
from mechgen.figures.schemes.train import Train, TrainView
from mechgen.formula import PI, Expr, Var
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.methods.transmissions.gears.assembly import Burden
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import Inputs, Sheet, quantity
from mechgen.sources import COURSE_MANUAL
from mechgen.values import value_class


class CarriageInputs(Inputs):
    arm: Var = quantity(
        "a", "мм", "Плече сили на каретці", least=0, default="9 мм", source=COURSE_MANUAL
    )
    guide_length: Var = quantity(
        "l_н", "мм", "Довжина контакту каретки з напрямною", default="8 мм", source=COURSE_MANUAL
    )
    guide_friction: Var = quantity(
        "f_н",
        "",
        "Коефіцієнт тертя в напрямній",
        least=0,
        most=1,
        default=0.07,
        source=COURSE_MANUAL,
    )
    drive_efficiency: Var | None = quantity(
        "eta_вл", "", "ККД кульково-гвинтової або рейкової пари", above=0.5, most=1, default=None
    )


@value_class
class Words:
    """How results and sentences name a transmission.

    `key` and `index` are those of its shaft in results' names and symbols, `shaft` is that shaft
    and `whole` the transmission in the genitive, and `force_key` and `force` name its force.
    """

    title: str
    key: str
    index: str
    shaft: str
    whole: str
    force_key: str
    force: str


@value_class
class Size:
    """A candidate: `part` is the transmission's own record, `diameter` is in millimetres."""

    kind: str
    name: str
    diameter: float
    part: Any


@value_class
class Duty:
    """What a transmission works under. `stroke` is from one end stop to the other, and `speed` is
    its shaft's under load; `top_speed` is with no load. With a clutch, `force` and `torque` are
    those at which it slips, while `working` and `working_force` stay those at work."""

    force: Var
    torque: Var
    speed: Var
    top_speed: Var
    stroke: Var
    working: Var
    working_force: Var


@dataclass
class Transmission(ABC):
    """One as the note has written it. `lead` is the travel in one turn of its shaft, and
    `efficiency` has the guide's losses in it.

    `inputs` declares what it reads of the task, and `own_inputs` names those that mean nothing
    without it. `checks` are those that a larger size may cure, and `symbol` is its picture on the
    scheme. With `course_estimate` the manual's sum of the pairs' errors applies to it.
    `least_size` says why there is none below its smallest size.
    `shaft_play` is what its shaft's axial play adds to the error, in millimetres.
    """

    kind: ClassVar[str]
    preference: ClassVar[int]
    words: ClassVar[Words]
    inputs: ClassVar[type[Inputs]]
    own_inputs: ClassVar[Sequence[str]]
    checks: ClassVar[Sequence[str]]
    course_estimate: ClassVar[bool]
    has_cable: ClassVar[bool]
    shaft_play: ClassVar[float]
    least_size: ClassVar[str]

    size: Size
    lead: Var
    efficiency: Var

    @staticmethod
    @abstractmethod
    def symbol(train: Train, view: TrainView, end: ServoEnd, start: float) -> None: ...

    @classmethod
    def least_arm(cls, size: Size) -> float:
        """How near to its axis the load can act, in millimetres."""
        return 0

    @classmethod
    @abstractmethod
    def sizes(cls, given: Any) -> list[Size]:
        """Those that agree with what is pinned, the smallest first."""

    @classmethod
    @abstractmethod
    def write(cls, sheet: Sheet, given: Any, size: Size) -> Self:
        """Its parameters and efficiency."""

    @abstractmethod
    def force_from(self, torque: Var) -> Expr:
        """On the carriage."""

    def torque_from(self, force: Expr) -> Expr:
        """On its shaft."""
        return force * (self.lead / (2 * PI * self.efficiency))

    @property
    def per_radian(self) -> Expr:
        """The carriage's travel for a radian of its shaft."""
        return self.lead / (2 * PI)

    @abstractmethod
    def may_bear(self, force: Var, speed: Var) -> bool:
        """False if it fails even under the task's own force, at the carriage's least speed."""

    @abstractmethod
    def burden(self, force: float, stroke: float) -> Burden:
        """What its shaft must be sized for, at about this force and stroke, in SI."""

    @abstractmethod
    def mechanism(self, stroke: Stroke, cable: Cable, torque: Var) -> Mechanism:
        """Its parts, added to a reducer whose last shaft passes at most `torque`."""

    @abstractmethod
    def construction(self, at: Positions) -> Wording:
        """Its parts in words, for the description."""

    @abstractmethod
    def write_strength(self, sheet: Sheet, gears: Gears, duty: Duty) -> Jam:
        """Its own checks. Returns the forces that it puts on its shaft."""

    @abstractmethod
    def check_shaft(self, sheet: Sheet, shaft: WrittenShaft, duty: Duty) -> None:
        """Whatever it needs of its shaft, once that is sized."""

    @abstractmethod
    def write_jam(self, sheet: Sheet, torque: Var, force: Var) -> tuple[Jam, list[Strain]]:
        """What a jam's torque, and the carriage's `force` from it, do to its parts."""

    @abstractmethod
    def write_play(self, sheet: Sheet, precision: tuple[int, str], stroke: Var) -> Var | None:
        """Its own share of the positioning error; None if no table has it."""

    @property
    def core(self) -> Var | None:
        """The root diameter of a screw that is cut on its shaft."""
        return None

    def thinnest(self, shaft: WrittenShaft) -> Var:
        """The least diameter along its shaft."""
        return min(shaft.diameter, self.core or shaft.diameter, key=lambda size: size.value)

    @abstractmethod
    def rows(self) -> list[Var | tuple[str, object]]:
        """For the table of technical data."""

    @abstractmethod
    def scheme_data(self) -> list[str | Text]: ...


def write_rolling_efficiency(
    sheet: Sheet, given: CarriageInputs, words: Words, usual: float, guide: Var
) -> Var:
    """Of a transmission that does not lock itself; `guide` is the factor of its guide's losses."""
    sheet.publish("self_locking", False, "Самогальмування")
    own = given.drive_efficiency or sheet.constant(
        "drive_efficiency",
        "eta_вл",
        usual,
        "",
        "Власний ККД передачі",
        reason="як звичайний для такої передачі зі змащенням",
    )
    if not given.drive_efficiency:
        sheet.unverified(f"власний ККД {words.whole} (оцінка)")
    text = f"ККД {words.whole} разом із напрямною"
    return sheet.step(f"{words.key}_efficiency", f"eta_{words.index}", own / guide, "", text)
