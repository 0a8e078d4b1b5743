"""A rack on the carriage, and its pinion on the last shaft."""

from dataclasses import dataclass, field
from typing import Self

from mechgen.body.cells import box_of
from mechgen.body.reducer.build import Reducer
from mechgen.body.servo.rack_drive import build_rack_drive, teeth_each_way
from mechgen.body.servo.task import Cable, RackPair, Stroke
from mechgen.catalog.gear_tolerances import GOST_9178, pair_tolerances
from mechgen.catalog.sizes import module_basis, modules
from mechgen.content.text import Text, say
from mechgen.designs.rudder_servo.transmission import (
    CarriageInputs,
    Duty,
    Size,
    Transmission,
    Words,
    write_rolling_efficiency,
)
from mechgen.figures.schemes import servo as symbols
from mechgen.formula import PI, Expr, Var, cos, sqrt, tan
from mechgen.methods.transmissions import rack_pinion as rack
from mechgen.methods.transmissions.construction.description import Positions, Wording
from mechgen.methods.transmissions.construction.placing import STEELS, Mechanism
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.gears.assembly import WHEEL_GAP, Burden, TrainInputs
from mechgen.methods.transmissions.gears.design import COS_PROFILE
from mechgen.methods.transmissions.gears.error_steps import write_play
from mechgen.methods.transmissions.gears.jam import Jam, Strain
from mechgen.methods.transmissions.gears.peak import peak_limits
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.sliding_screw import write_guide
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.methods.transmissions.train import Mesh, Wheel
from mechgen.sheet import Sheet, count, quantity
from mechgen.units import format_number
from mechgen.units.numbers import NBSP
from mechgen.values import value_class

# Both walls of the pinion's rim over its shaft, in modules.
PINION_WALLS = 3


class Given(TrainInputs, CarriageInputs):
    rack_module: Var | None = quantity(
        "m_ш", "мм", "Модуль рейкової передачі", default=None, usual=(0.05, 20)
    )
    rack_z: Var | None = count(
        "z_ш", "Кількість зубців рейкової шестерні", least=17, most=200, default=None
    )
    rack_error: Var | None = quantity(
        "Delta_р", "мкм", "Похибка рейкової пари", least=0, default=None, usual=(1, 2000)
    )


@value_class
class Loaded:
    """The pair under its design force."""

    force: Var
    bending: Var
    contact: Var
    material: strength.Strength


def _write_guides(sheet: Sheet, given: Given) -> Var:
    """The manual's slider is taken only if the user describes one."""
    friction = given.guide_friction
    if given.typed & {"arm", "guide_length"}:
        return write_guide(sheet, given.arm, friction, given.guide_length, rack=True)
    sheet.state("Рейка має прямі зубці зі стандартним кутом профілю {a}.", a=profile_angle(sheet))
    return sheet.step(
        "guide_factor",
        "k_н",
        1 / (1 - friction * tan(profile_angle(sheet))),
        "",
        "Коефіцієнт втрат у напрямних",
        "Навантаження діє вздовж рейки, а до напрямних її притискає радіальна сила зачеплення. "
        "Тертя від цієї сили враховуємо коефіцієнтом втрат",
    )


@dataclass
class Rack(Transmission):
    kind = "rack"
    symbol = staticmethod(symbols.push_rod)
    preference = 3
    words = Words(
        title="рейкова",
        key="pinion",
        index="ш",
        shaft="рейкової шестерні",
        whole="рейкової передачі",
        force_key="rack_force",
        force="Сила на каретці",
    )
    inputs = Given
    own_inputs = ("rack_module", "rack_z", "rack_error", "drive_efficiency")
    checks = ("rack_bending", "rack_contact", "rack_seat")
    course_estimate = has_cable = False
    shaft_play = 0
    least_size = ""

    given: Given
    module: Var
    teeth: Var
    diameter: Var
    root: Var
    loaded: Loaded = field(init=False)

    @classmethod
    def sizes(cls, given: Given) -> list[Size]:
        """Past the fine modules no table has a rack's tolerances."""
        least = given.min_module.to("мм") - 1e-9
        most = strength.LARGEST_SOFT_MODULE if given.rack_error else strength.LARGEST_FINE_MODULE
        series = [module for module in modules() if module >= least]
        found = [module for module in series if module <= most] or series[:1]
        if given.rack_module:
            found = [round(given.rack_module.to("мм"), 9)]
        teeth = int(given.rack_z) if given.rack_z else rack.USUAL_TEETH
        return [
            Size(cls.kind, f"рейка з модулем {format_number(m)}{NBSP}мм", m * teeth, m)
            for m in found
        ]

    @classmethod
    def write(cls, sheet: Sheet, given: Given, size: Size) -> Self:
        scope, text = sheet.scope("rack"), "Модуль рейкової передачі"
        module = given.rack_module or scope.constant("module", "m_ш", size.part, "мм", text)
        scope.accept("module", module, module_basis(size.part))
        text, basis = "Кількість зубців рейкової шестерні", "із запасом проти підрізання"
        z = given.rack_z or scope.choose("z", "z_ш", rack.USUAL_TEETH, "", text, basis)
        diameter = rack.write_pinion(scope, module, z, "ш")
        lead = sheet.step("lead", "S", PI * diameter, "мм", "Переміщення каретки за оберт шестерні")
        guide = _write_guides(sheet, given)
        efficiency = write_rolling_efficiency(sheet, given, cls.words, rack.EFFICIENCY, guide)
        return cls(size, lead, efficiency, given, module, z, diameter, scope["root_diameter"])

    def force_from(self, torque: Var) -> Expr:
        return 2 * torque * self.efficiency / self.diameter

    def torque_from(self, force: Expr) -> Expr:
        return force * self.diameter / (2 * self.efficiency)

    @property
    def per_radian(self) -> Expr:
        return self.diameter / 2

    def _teeth_for(self, stroke: Var) -> int:
        return 2 * teeth_each_way(round(stroke.to("мм") / 2, 3), self.size.part) + 1

    def _material(self, force: float) -> strength.Strength:
        return rack.material_for(self.given, self.size.part, int(self.teeth), force)

    def may_bear(self, force: Var, speed: Var) -> bool:
        pair = self.size.part, int(self.teeth), force.value
        return rack.usage(self._material(force.value), *pair) <= 1

    def burden(self, force: float, stroke: float) -> Burden:
        tangential = force / self.efficiency.value
        width = self._material(tangential).width_at(self.size.part)
        return Burden(tangential / COS_PROFILE, width + WHEEL_GAP, driven=True)

    def mechanism(self, stroke: Stroke, cable: Cable, torque: Var) -> Mechanism:
        module, own = self.size.part, self._material(2 * torque.value / self.diameter.value)
        pair = RackPair(module, int(self.teeth), own.width_at(module), *STEELS[own.material])

        def at_pinion(reducer: Reducer) -> dict[int, float]:
            bar = next(piece for piece in reducer.shop.pieces if piece.key == "rack")
            return {reducer.task.last: sum(box_of(bar)[2]) / 2}

        return Mechanism(
            build=lambda task: build_rack_drive(task, pair, stroke).reducer,
            burdens_at=at_pinion,
            key=(pair, stroke),
        )

    def construction(self, at: Positions) -> Wording:
        words = (
            f"Рейкову шестерню {at('rack_pinion')} заштифтовано на кінці останнього вала. Рейка "
            f"{at('rack')} ковзає у двох бронзових напрямних {at('guide1')} на передній платі; "
            f"тягу приєднують до отвору на її кінці. Штифти {at('rack.pin1')} біля кінців рейки "
            f"обмежують її хід, упираючись у гумові буфери {at('buffer1')}."
        )
        steps = [
            "штифтують рейкову шестерню, ставлять напрямні з рейкою й запресовують її штифти",
            "закріплюють електричні елементи",
        ]
        return Wording([words], (), steps)

    def write_strength(self, sheet: Sheet, gears: Gears, duty: Duty) -> Jam:
        given, scope = self.given, sheet.scope("rack", "р")
        scope.publish("stroke", duty.stroke)
        rack.write_rack(sheet.scope("rack"), self.module, duty.stroke, self._teeth_for(duty.stroke))
        formula = 2 * duty.torque / self.diameter
        force = sheet.step("drive_load", "F_t_ш", formula, "Н", "Колова сила на рейковій шестерні")
        own = self._material(force.value)
        pinned = given.allowable_bending and given.allowable_contact
        for name in ("allowable_bending", "allowable_contact"):
            scope.publish(name, sheet[name])
        if pinned or own.material == gears.gearing.strength.material:
            sheet.text(
                "Рейку й шестерню виготовляємо з того самого матеріалу, що й колеса редуктора."
            )
        else:
            sheet.text("Рейковій парі добираємо матеріал окремо від редуктора.")
            strength.write_allowables(scope, given, own.material, "рейки й шестерні")
        rack.write_strength(scope, given, self.module, self.teeth, force)
        self.loaded = Loaded(force, scope["bending_stress"], scope["contact_stress"], own)
        alpha, text = profile_angle(sheet), "Нормальна сила на рейковій шестерні"
        formula = force / cos(alpha)
        if duty.working is not duty.torque:
            formula = 2 * duty.working / (self.diameter * cos(alpha))
            text += " за робочого моменту"
        return Jam(duty.torque, across=sheet.step("pinion_force", "F_n_ш", formula, "Н", text))

    def check_shaft(self, sheet: Sheet, shaft: WrittenShaft, duty: Duty) -> None:
        sheet.state(
            "Лишається перевірити, чи вміщується на валу рейкова шестерня. "
            "Її діаметр западин, знайдений так само, як для коліс, становить "
            "{root}. Між западинами й валом з кожного боку має лишитися стінка завтовшки "
            "1,5 модуля, щоб обід не тріснув під зубцем.",
            root=self.root,
        )
        text, advice = "Умова розміщення рейкової шестерні на валу", "Потрібен більший модуль."
        sheet.check(
            "rack_seat", shaft.diameter + PINION_WALLS * self.module <= self.root, text, advice
        )

    def write_jam(self, sheet: Sheet, torque: Var, force: Var) -> tuple[Jam, list[Strain]]:
        usual, scope = self.loaded, sheet.scope("jam_rack")
        text = "Колова сила на рейковій шестерні під час заклинювання"
        pushing = scope.step("force", "F'_t_ш", 2 * torque / self.diameter, "Н", text)
        growth, limits = pushing / usual.force, peak_limits(self.given, usual.material)
        with sheet.hidden():
            text = "Напруження згину в рейковій парі під час заклинювання"
            bending = scope.step("bending", "sigma'_F_р", usual.bending * growth, "МПа", text)
            formula = usual.contact * sqrt(growth)
            text = "Контактне напруження в рейковій парі під час заклинювання"
            contact = scope.step("contact", "sigma'_H_р", formula, "МПа", text)
        text = "Граничне напруження зубців ({})"
        return Jam(torque, across=pushing / cos(profile_angle(sheet))), [
            Strain(
                f"Рейкова пара, згин (межа — {limits.bending_rule})",
                bending,
                scope.constant(
                    "bending_limit",
                    "[sigma_F_р]_max",
                    limits.bending,
                    "МПа",
                    text.format(limits.bending_rule),
                ),
                unseen=True,
            ),
            Strain(
                f"Рейкова пара, контакт (межа — {limits.contact_rule})",
                contact,
                scope.constant(
                    "contact_limit",
                    "[sigma_H_р]_max",
                    limits.contact,
                    "МПа",
                    text.format(limits.contact_rule),
                ),
                unseen=True,
            ),
        ]

    def write_play(self, sheet: Sheet, precision: tuple[int, str], stroke: Var) -> Var | None:
        if self.given.rack_error:
            return self.given.rack_error
        teeth = self._teeth_for(stroke)
        table = pair_tolerances(self.size.part, int(self.teeth), teeth, *precision)
        if table is None:
            return None
        pair = Mesh(Wheel(1, self.teeth, self.module), Wheel(2, Var(teeth), self.module))
        most = write_play(sheet.draft(), self.given, pair, table, profile_angle(sheet))[1]
        scope, text = sheet.scope("rack"), "Найбільший мертвий хід рейкової пари"
        gap = scope.computed("play", "j_р", most.number, "мкм", text)
        if "rack_teeth" in scope:
            lead = (
                "Допуски рейки беремо як для колеса з такою самою кількістю зубців, {z} (її "
                "прийнято в підрозділі про працездатність рейкової передачі)."
            )
            sheet.text(lead, z=scope["rack_teeth"])
        sheet.state(
            "У рейковій парі гарантований бічний "
            f"зазор становить {format_number(table.least_backlash)}{NBSP}мкм, відхилення "
            f"міжосьової відстані — {format_number(table.centre_distance)}{NBSP}мкм, допуски на "
            f"зміщення контурів — {' і '.join(map(format_number, table.shift))}{NBSP}мкм; з ними "
            "так само одержуємо найбільший мертвий хід {gap}.",
            gap=gap,
        )
        text, (own, other) = "Допуск на кінематичну похибку", table.kinematic
        pinion = scope.constant(
            "pinion_tolerance", "F'_i_ш", own, "мкм", f"{text} шестерні", GOST_9178
        )
        bar = scope.constant("tolerance", "F'_i_рк", other, "мкм", f"{text} рейки", GOST_9178)
        return scope.step("error", "Delta_р", gap + pinion + bar, "мкм", "Похибка рейкової пари")

    def rows(self) -> list[Var | tuple[str, object]]:
        return [self.module, self.teeth]

    def scheme_data(self) -> list[str | Text]:
        return [say("{v}", v=self.teeth), say("{v}", v=self.module)]
