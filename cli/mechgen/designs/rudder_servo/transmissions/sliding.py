"""A sliding screw and its bronze nut."""

from dataclasses import dataclass, field, replace
from typing import Self

from mechgen.body.servo.carriage import least_arm
from mechgen.body.servo.screw_drive import SCREW_PLAY
from mechgen.body.servo.task import Cable, LeadScrew, Stroke
from mechgen.catalog.threads import ISO_965, find_thread, threads
from mechgen.content.text import Text, say
from mechgen.designs.drive.screw_jam import write_screw_strains
from mechgen.designs.rudder_servo import screw_shaft
from mechgen.designs.rudder_servo.transmission import Duty, Size, Transmission, Words
from mechgen.figures.schemes import servo as symbols
from mechgen.formula import Expr, Var, evaluate, tan
from mechgen.methods.transmissions import screw_strength
from mechgen.methods.transmissions import sliding_screw as screw
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.methods.transmissions.gears.assembly import Burden, TrainInputs
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.screw_stability import (
    StabilityInputs,
    share_modulus,
    write_buckling,
    write_whirling,
)
from mechgen.sheet import BadValueError, Sheet, quantity
from mechgen.units import parse_unit
from mechgen.units.factors import MM_PER_M
from mechgen.values import value_class


class Given(TrainInputs, screw.ScrewInputs, StabilityInputs):
    nut_tolerance: Var | None = quantity(
        "T_D2", "мкм", "Допуск середнього діаметра гайки", least=0, default=None, usual=(1, 2000)
    )
    screw_tolerance: Var | None = quantity(
        "T_d2", "мкм", "Допуск середнього діаметра гвинта", least=0, default=None, usual=(1, 2000)
    )


@value_class
class Loaded:
    """The screw under its design force; its `core_stress` is that under `core_force`."""

    force: Var
    nut_height: Var
    nut_stress: Var
    root: Var
    core_stress: Var
    core_force: Var
    buckling_load: Var


@dataclass
class SlidingScrew(Transmission):
    kind = "screw"
    symbol = staticmethod(symbols.sliding_screw)
    preference = 1
    words = Words(
        title="гвинтова з тертям ковзання",
        key="screw",
        index="гв",
        shaft="гвинта",
        whole="передачі гвинт — гайка",
        force_key="nut_force",
        force="Осьова сила на гайці",
    )
    inputs = Given
    own_inputs = (
        *("thread", "friction", "nut_height", "allowable_pressure", "allowable_shear"),
        *("allowable_stress", "must_lock", "nut_tolerance", "screw_tolerance", "mounting"),
    )
    checks = (
        *("self_locking", "wear", "shear", "screw_strength", "screw_buckling", "screw_whirling"),
        *screw_shaft.SHAFT_CHECKS,
    )
    course_estimate = has_cable = True
    shaft_play = SCREW_PLAY[1]
    least_size = (
        "Ще тоншу різьбу взяти не можна: гайка має пройти над цапфою вала, "
        "а надто тонку цапфу важко обробити."
    )

    given: Given
    thread: screw.SlidingScrew
    loaded: Loaded = field(init=False)

    @classmethod
    def sizes(cls, given: Given) -> list[Size]:
        """Only metric threads have tolerances in the catalogue. The nut passes over a journal."""
        least = given.min_shaft_diameter.to("мм")
        roomy = [one for one in threads(True) if (one.root_diameter or 0) >= least]
        found = [find_thread(given.thread)] if given.thread else roomy or [threads(True)[-1]]
        if found[0].root_diameter is None:
            raise BadValueError("такого кроку немає в таблиці різьб.", "thread")
        return [Size(cls.kind, one.designation, one.diameter, one) for one in found]

    @classmethod
    def write(cls, sheet: Sheet, given: Given, size: Size) -> Self:
        thread = screw.write_geometry(sheet, size.part, given)
        efficiency = screw.write_efficiency(sheet, thread, "screw_efficiency")
        return cls(size, thread.lead, efficiency, given, thread)

    @classmethod
    def least_arm(cls, size: Size) -> float:
        return least_arm(size.diameter, ball=False)

    def force_from(self, torque: Var) -> Expr:
        return self.thread.force_from(torque)

    def may_bear(self, force: Var, speed: Var) -> bool:
        draft = Sheet().draft()
        torque = screw.write_torque(draft, self.thread, force)
        screw_strength.write_strength(draft, self.thread, self.given, force, torque)
        return all(check.ok for check in draft.record.checks.values())

    def burden(self, force: float, stroke: float) -> Burden:
        usual = screw_strength.NUT_PROPORTION * self.size.diameter
        nut = self.given.nut_height.to("мм") if self.given.nut_height else usual
        return Burden(length=stroke * MM_PER_M + nut, axial=force, driven=True)

    def mechanism(self, stroke: Stroke, cable: Cable, torque: Var) -> Mechanism:
        force = Var(evaluate(self.force_from(torque)), parse_unit("Н"))
        sizes = screw_strength.write_strength(
            Sheet().draft(), self.thread, self.given, force, torque
        )
        assert sizes.root_diameter
        root, nut = (round(size.to("мм"), 3) for size in (sizes.root_diameter, sizes.nut_height))
        fields = ("4H", "4h") if self.thread.thread.metric else ("7H", "7e")
        lead_screw = LeadScrew(self.size.name, self.size.diameter, root, nut, fields)
        return screw_shaft.screw_mechanism(
            lead_screw, stroke, cable, pinned=bool(self.given.thread)
        )

    def construction(self, at: Positions) -> Wording:
        nut = f"Різьбу нарізано в бронзовій каретці {at('carriage')} на висоту гайки."
        fitting = "вставляють гвинт крізь середню плату й нагвинчують на нього каретку"
        return screw_shaft.screw_wording(at, nut, fitting)

    def write_strength(self, sheet: Sheet, gears: Gears, duty: Duty) -> Jam:
        """The manual takes the force on the nut for the thread's load."""
        given, scope = self.given, sheet.scope("screw")
        sizes = screw_strength.write_strength(
            sheet, self.thread, given, duty.force, duty.torque, bent=True
        )
        assert sizes.root_diameter
        span = screw_shaft.write_span(sheet, given, gears, duty, sizes.nut_height)
        share_modulus(scope, given.elastic_modulus)
        write_buckling(scope, given, sizes.root_diameter, duty.force, span, given.allowable_stress)
        write_whirling(scope, given, sizes.root_diameter, duty.top_speed, span)
        self.loaded = Loaded(
            *(duty.force, sizes.nut_height, sheet["nut_shear_stress"], sizes.root_diameter),
            *(sheet["screw_stress"], duty.force, scope["buckling_load"]),
        )
        return Jam(duty.torque, axial=duty.force)

    def check_shaft(self, sheet: Sheet, shaft: WrittenShaft, duty: Duty) -> None:
        usual, force, limit = self.loaded, duty.working_force, self.given.allowable_stress
        stress = screw_shaft.check_core(
            sheet, self.given, shaft, usual.root, force, limit, pinned=bool(self.given.thread)
        )
        if stress:
            self.loaded = replace(usual, core_stress=stress, core_force=force)

    def write_jam(self, sheet: Sheet, torque: Var, force: Var) -> tuple[Jam, list[Strain]]:
        usual = self.loaded
        strains = write_screw_strains(sheet, self.given, usual.force, force, usual.nut_stress, None)
        formula = usual.core_stress * force / usual.core_force
        strains += [
            screw_shaft.core_strain(sheet, formula, self.given.allowable_peak_stress),
            screw_shaft.buckling_strain(sheet, force, usual.buckling_load),
        ]
        return Jam(torque, axial=force), strains

    def write_play(self, sheet: Sheet, precision: tuple[int, str], stroke: Var) -> Var:
        thread, nut, bolt = self.thread.thread, self.given.nut_tolerance, self.given.screw_tolerance
        if nut is None or bolt is None:
            if thread.tolerances is None:
                message = "для цієї різьби задайте допуски nut_tolerance і screw_tolerance."
                raise BadValueError(message, "thread")
            if nut is None:
                sheet.unverified("допуск різьби гайки для поля 4H")
                text, own = "Допуск середнього діаметра гайки (поле 4H)", thread.tolerances[0]
                nut = sheet.constant("nut_tolerance", "T_D2", own, "мкм", text, ISO_965)
            if bolt is None:
                text, own = "Допуск середнього діаметра гвинта (поле 4h)", thread.tolerances[1]
                bolt = sheet.constant("screw_tolerance", "T_d2", own, "мкм", text, ISO_965)
        flank = self.thread.half_angle
        text = "Найбільший осьовий зазор у різьбі"
        lead = f"Щоб зменшити мертвий хід, різьбу виконуємо за точним класом. {text}"
        formula, typed = (nut + bolt) * tan(flank), self.given.nut_tolerance
        return sheet.step(
            "thread_backlash", "Delta_р", formula, "мкм", text, None if typed else lead
        )

    @property
    def core(self) -> Var:
        return self.loaded.root

    def rows(self) -> list[Var | tuple[str, object]]:
        return [("Різьба ходового гвинта", self.size.name)]

    def scheme_data(self) -> list[str | Text]:
        return [self.size.name, say("{p}", p=self.lead)]
