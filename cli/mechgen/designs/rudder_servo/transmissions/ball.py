"""A ball screw from a maker's catalogue."""

from dataclasses import dataclass, field
from typing import Self

from mechgen.body.servo.carriage import least_arm
from mechgen.body.servo.screw_drive import SCREW_PLAY
from mechgen.body.servo.task import Cable, LeadScrew, Stroke
from mechgen.catalog.ball_screws import ball_screws
from mechgen.content.text import Text, say
from mechgen.designs.rudder_servo import screw_shaft
from mechgen.designs.rudder_servo.transmission import (
    CarriageInputs,
    Duty,
    Size,
    Transmission,
    Words,
    write_rolling_efficiency,
)
from mechgen.figures.schemes import servo as symbols
from mechgen.formula import PI, Expr, Var, evaluate
from mechgen.methods.transmissions import ball_screw_steps as ball
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import Mechanism
from mechgen.methods.transmissions.gears.assembly import Burden, TrainInputs
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.screw_stability import share_modulus
from mechgen.methods.transmissions.sliding_screw import write_guide
from mechgen.sheet import BadValueError, Sheet, quantity
from mechgen.units import format_number, parse_unit
from mechgen.units.factors import MM_PER_M

EFFICIENCY = 0.9
# The catalogue has no nut lengths, so this many screw diameters are left for one.
NUT_ROOM = 4


class Given(TrainInputs, ball.BallScrewInputs, CarriageInputs):
    axial_play: Var = quantity(
        "Delta_р",
        "мкм",
        "Осьовий зазор кульково-гвинтової передачі",
        least=0,
        default="20 мкм",
        reason="для гайки без попереднього натягу",
    )


@dataclass
class BallScrew(Transmission):
    kind = "ball_screw"
    symbol = staticmethod(symbols.ball_screw)
    preference = 2
    words = Words(
        title="кульково-гвинтова",
        key="screw",
        index="гв",
        shaft="гвинта",
        whole="кульково-гвинтової передачі",
        force_key="nut_force",
        force="Осьова сила на каретці",
    )
    inputs = Given
    own_inputs = (
        *("model", "lead", "shock_factor", "static_safety", "axial_play", "mounting"),
        "drive_efficiency",
    )
    checks = (
        *("ball_life", "ball_static", "ball_buckling", "ball_whirling", "ball_ball_speed"),
        *screw_shaft.SHAFT_CHECKS,
    )
    course_estimate = has_cable = True
    shaft_play = SCREW_PLAY[1]
    least_size = ""

    given: Given
    figures: ball.ScrewFigures
    diameter: Var
    guide: Var
    buckling_load: Var = field(init=False)
    allowable: Var = field(init=False)
    # The core's stress for each newton on the screw, once the screw has been placed.
    stress_per_force: Expr | None = field(init=False, default=None)

    @classmethod
    def sizes(cls, given: Given) -> list[Size]:
        if not (screws := ball.offered(given)):
            leads = "; ".join(map(format_number, sorted({one.lead for one in ball_screws()})))
            raise BadValueError(f"у каталозі є гвинти з ходом {leads} мм.", "lead")
        return [Size(cls.kind, one.model, one.diameter, one) for one in screws]

    @classmethod
    def write(cls, sheet: Sheet, given: Given, size: Size) -> Self:
        scope = sheet.scope("ball")
        figures = ball.write_model(scope, size.part, chosen=False)
        sheet.publish("model", size.name, "Модель кульково-гвинтової передачі", choice=True)
        sheet.publish("lead", scope["lead"])
        guide = write_guide(sheet, given.arm, given.guide_friction, given.guide_length)
        efficiency = write_rolling_efficiency(sheet, given, cls.words, EFFICIENCY, guide)
        return cls(size, scope["lead"], efficiency, given, figures, scope["diameter"], guide)

    @property
    def root(self) -> Var:
        assert self.figures.root_diameter
        return self.figures.root_diameter

    @classmethod
    def least_arm(cls, size: Size) -> float:
        return least_arm(size.diameter, ball=True)

    def force_from(self, torque: Var) -> Expr:
        return 2 * PI * torque * self.efficiency / self.lead

    def may_bear(self, force: Var, speed: Var) -> bool:
        given, rating = self.given, self.figures.dynamic_rating
        turning = Var(speed.value / self.lead.value, parse_unit("об/хв"))
        needed = ball.required_rating(given.shock_factor, force, turning, given.life)
        return rating is None or evaluate(needed) <= rating.value

    def burden(self, force: float, stroke: float) -> Burden:
        length = stroke * MM_PER_M + NUT_ROOM * self.size.diameter
        return Burden(length=length, axial=force * self.guide.value, driven=True)

    def mechanism(self, stroke: Stroke, cable: Cable, torque: Var) -> Mechanism:
        screw = LeadScrew(self.size.name, self.size.diameter, round(self.root.to("мм"), 3), None)
        return screw_shaft.screw_mechanism(screw, stroke, cable, pinned=bool(self.given.model))

    def construction(self, at: Positions) -> Wording:
        nut = f"Кулькову гайку {at('nut')} укручено в каретку {at('carriage')}."
        fitting = (
            "нагвинчують каретку на гайку, не знімаючи гайки з гвинта, і просувають його кінець "
            "крізь середню плату"
        )
        return screw_shaft.screw_wording(at, nut, fitting, first=True)

    def write_strength(self, sheet: Sheet, gears: Gears, duty: Duty) -> Jam:
        text = "Осьова сила на гвинті разом із тертям у напрямній"
        force = sheet.step("drive_load", "F_гв", duty.force * self.guide, "Н", text)
        lead = (
            "Довжини гайки в даних немає, тому відводимо на неї чотири діаметри гвинта. Робоча "
            "довжина різьби"
        )
        nut, scope = NUT_ROOM * self.diameter, sheet.scope("ball")
        span = screw_shaft.write_span(sheet, self.given, gears, duty, nut, lead)
        sheet.text("Із запасом вважаємо, що гвинт весь час обертається з найбільшою частотою.")
        share_modulus(scope, self.given.elastic_modulus)
        ball.write_checks(scope, self.given, force, duty.top_speed, span, self.figures)
        self.buckling_load, self.allowable = scope["buckling_load"], scope["compression_stress"]
        return Jam(duty.torque, axial=force)

    def check_shaft(self, sheet: Sheet, shaft: WrittenShaft, duty: Duty) -> None:
        force: Expr = duty.working_force * self.guide
        if duty.working_force is duty.force:
            force = sheet["drive_load"]
        stress = screw_shaft.check_core(
            *(sheet, self.given, shaft, self.root, force, self.allowable),
            pinned=bool(self.given.model),
        )
        self.stress_per_force = stress / force if stress else None

    def write_jam(self, sheet: Sheet, torque: Var, force: Var) -> tuple[Jam, list[Strain]]:
        assert self.figures.static_rating
        text = "Осьова сила на гвинті під час заклинювання"
        axial = sheet.step("jam_drive_load", "F'_гв", force * self.guide, "Н", text)
        cores = []
        if self.stress_per_force is not None:
            formula, limit = self.stress_per_force * axial, self.given.allowable_peak_stress
            cores.append(screw_shaft.core_strain(sheet, formula, limit))
        return Jam(torque, axial=axial), [
            *cores,
            Strain(
                "Кулькова гайка (межа — статична вантажність)", axial, self.figures.static_rating
            ),
            screw_shaft.buckling_strain(sheet, axial, self.buckling_load),
        ]

    def write_play(self, sheet: Sheet, precision: tuple[int, str], stroke: Var) -> Var:
        if self.given.axial_play.assumed:
            sheet.unverified("осьовий зазор кульково-гвинтової передачі")
        return self.given.axial_play

    @property
    def core(self) -> Var:
        return self.root

    def rows(self) -> list[Var | tuple[str, object]]:
        return [("Кульковий гвинт", self.size.name)]

    def scheme_data(self) -> list[str | Text]:
        return [self.size.name, say("{p}", p=self.lead)]
