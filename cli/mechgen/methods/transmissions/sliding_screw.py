"""The steps of a sliding screw and nut, which `lead_screw` and the designs share."""

from functools import partial

from mechgen.catalog.threads import Thread
from mechgen.content.text import Cite, Text
from mechgen.figures.guide_scheme import guide_scheme
from mechgen.formula import Expr, Num, Var, atan, cos, evaluate, pi_of, tan
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    Sheet,
    flag,
    quantity,
    say,
    words,
)
from mechgen.sources import COURSE_MANUAL, Source
from mechgen.values import value_class

SCREW_MECHANISMS = Source(
    title="Основы расчёта и конструирования винтовых механизмов",
    authors=("Бельков В. Н.",),
    kind="учеб. пособие",
    city="Омск",
    publisher="Изд-во ОмГТУ",
    year="2008",
    pages="160",
)
# A lead angle above this share of the friction angle locks only while the friction is as assumed.
SURE_LOCKING = 0.85
_BARELY_LOCKS = " Проте кути майже рівні, тож за вібрації на самогальмування покладатися не можна."


class ScrewInputs(Inputs):
    """What a design passes on to the screw as the user gave it."""

    thread: str | None = words("Різьба: M6x1, Tr14x2", default=None, example="M6x1")
    friction: Var = quantity(
        "f", "", "Коефіцієнт тертя в різьбі", least=0, most=1, default=0.07, source=COURSE_MANUAL
    )
    nut_height: Var | None = quantity("H", "мм", "Висота гайки", default=None, example="8 мм")
    arm: Var | None = quantity(
        "a", "мм", "Плече сили відносно осі гвинта", least=0, default=None, usual=(0.1, 2000)
    )
    guide_length: Var | None = quantity(
        "l_н", "мм", "Довжина контакту гайки з напрямною", default=None, usual=(1, 2000)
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
    allowable_pressure: Var = quantity(
        "[q]", "МПа", "Допустимий тиск у різьбі", default="12 МПа", source=COURSE_MANUAL
    )
    allowable_shear: Var = quantity(
        "[tau_зр]", "МПа", "Допустиме напруження зрізу", default="30 МПа", source=COURSE_MANUAL
    )
    allowable_stress: Var = quantity(
        "[sigma_гв]",
        "МПа",
        "Допустиме напруження гвинта",
        default="120 МПа",
        reason="із запасом до границі текучості сталі",
    )
    must_lock: bool = flag("Чи потрібне самогальмування", default="ні")


@value_class
class SlidingScrew:
    """A thread as the note has written it. `guide_factor` is 1 for a load on the axis."""

    thread: Thread
    diameter: Var
    pitch: Var
    lead: Var
    pitch_diameter: Var
    half_angle: Var
    lead_angle: Var
    friction_angle: Var
    guide_factor: Var

    @property
    def guided(self) -> bool:
        return self.guide_factor.value != 1

    @property
    def slope(self) -> Expr:
        """tg(λ + ρ′), with the guide's losses if there are any."""
        thread = tan(self.lead_angle + self.friction_angle)
        return thread * self.guide_factor if self.guided else thread

    def force_from(self, torque: Var) -> Expr:
        return 2 * torque / (self.pitch_diameter * self.slope)


def lead_angle(lead: Num, pitch_diameter: Num) -> Num:
    return atan(lead / (pi_of(lead) * pitch_diameter))


def friction_angle(friction: Num, half_angle: Num) -> Num:
    return atan(friction / cos(half_angle))


def guide_factor(arm: Num, friction: Num, length: Num) -> Num:
    """An off-axis load presses the nut's ends to its guide, and they rub."""
    return 1 + 2 * arm * friction / length


def write_geometry(sheet: Sheet, thread: Thread, given: ScrewInputs) -> SlidingScrew:
    """The thread's sizes and angles, and whether it locks itself."""
    sheet.publish("thread", thread.designation, "Різьба", choice=True)
    sheet.text(
        "Приймаємо {kind} різьбу {name} {basis}{source}.",
        kind="метричну" if thread.metric else "трапецеїдальну",
        name=thread.designation,
        basis=f"за {thread.standard.designation} "
        if thread.listed
        else f"з розмірами за формулами {thread.standard.designation} ",
        source=thread.standard,
    )
    if not thread.verified:
        sheet.unverified(f"розміри різьби {thread.designation}")
    d = sheet.constant("diameter", "d_гв", thread.diameter, "мм", "Зовнішній діаметр різьби")
    pitch = lead = sheet.constant("pitch", "P", thread.pitch, "мм", "Крок різьби")
    beta = sheet.constant("half_angle", "beta", thread.half_angle, "°", "Половина кута профілю")
    sheet.state(
        "Її зовнішній діаметр {d}, крок {p}, половина кута профілю {b}.", d=d, p=pitch, b=beta
    )
    text, formula = "Середній діаметр різьби", d - thread.pitch_depth * pitch
    d_2 = sheet.step("pitch_diameter", "d_ср", formula, "мм", text, by_standard(text, thread))
    if thread.starts > 1:
        starts = sheet.constant(
            "starts", "n_з", thread.starts, "", "Кількість заходів", reason="за позначенням різьби"
        )
        lead = sheet.step("lead", "P_h", pitch * starts, "мм", "Хід різьби")
    sheet.publish("lead", lead)
    rise = sheet.step("lead_angle", "lambda", lead_angle(lead, d_2), "°", "Кут підйому витка")
    rho = sheet.step(
        "friction_angle", "rho'", friction_angle(given.friction, beta), "°", "Зведений кут тертя"
    )
    if rise.number + rho.number >= 90:
        raise BadValueError("за такого тертя й ходу гвинт не рухатиме гайку.", "friction")
    _write_locking(sheet, rise, rho, given.must_lock)
    return SlidingScrew(thread, d, pitch, lead, d_2, beta, rise, rho, _write_guide(sheet, given))


def by_standard(text: str, thread: Thread) -> Text:
    return text + " ", Cite(thread.standard)


def locks_surely(rise: Var, rho: Var) -> bool:
    return rise.value <= SURE_LOCKING * rho.value


def _write_locking(sheet: Sheet, rise: Var, rho: Var, required: bool) -> None:
    locks = (rise < rho).ok
    sheet.publish("self_locking", locks, "Самогальмування")
    if required:
        sheet.check(
            "self_locking", rise < rho, "Умова самогальмування", "Потрібен менший хід різьби."
        )
    elif locks:
        sheet.text(
            "Оскільки {c}, передача самогальмівна: осьова сила не може провернути гвинт.{doubt}",
            c=rise < rho,
            doubt="" if locks_surely(rise, rho) else _BARELY_LOCKS,
        )
    else:
        sheet.text(
            "Оскільки {c}, самогальмування немає: осьова сила може провернути гвинт.", c=rise >= rho
        )


def _write_guide(sheet: Sheet, given: ScrewInputs) -> Var:
    if given.arm is None or not given.arm.value:
        return sheet.constant("guide_factor", "k_н", 1, "", "Коефіцієнт втрат у напрямній")
    length = given.guide_length or given.nut_height
    if length is None:
        raise BadValueError("разом із плечем arm задайте довжину напрямної guide_length.", "arm")
    return write_guide(sheet, given.arm, given.guide_friction, length)


def write_guide(sheet: Sheet, arm: Var, friction: Var, length: Var, *, rack: bool = False) -> Var:
    if arm.value:
        line = "лінія рейки" if rack else "вісь гвинта"
        sheet.show(
            "Навантаження прикладено на відстані від {line}, тому каретка перекошується й "
            "притискається краями до напрямної (рисунок {ref}).",
            Figure("Сили, що діють на каретку", partial(guide_scheme, arm, length, line)),
            line="лінії рейки" if rack else "осі гвинта",
        )
    return sheet.step(
        "guide_factor",
        "k_н",
        guide_factor(arm, friction, length),
        "",
        "Коефіцієнт втрат у напрямній",
        say("Тертя від двох реакцій напрямної $R_н$ враховуємо коефіцієнтом втрат")
        if arm.value
        else None,
    )


def write_torque(
    sheet: Sheet, screw: SlidingScrew, force: Var, name: str = "torque", symbol: str = "M"
) -> Var:
    formula = force * screw.pitch_diameter / 2 * screw.slope
    unit = "Н·м" if evaluate(formula) >= 1 else "Н·мм"
    return sheet.step(name, symbol, formula, unit, "Момент на гвинті")


def write_efficiency(sheet: Sheet, screw: SlidingScrew, name: str = "efficiency") -> Var:
    text = "ККД передачі гвинт — гайка"
    if screw.guided:
        text += " разом із напрямною"
    return sheet.step(name, "eta_гв", tan(screw.lead_angle) / screw.slope, "", text)
