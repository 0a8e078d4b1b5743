"""The strength of a sliding screw: its nut's turns and its core."""

from mechgen.catalog.sizes import normal_size
from mechgen.formula import PI, Var, sqrt
from mechgen.methods.choices import accept_size
from mechgen.methods.transmissions.sliding_screw import ScrewInputs, SlidingScrew, by_standard
from mechgen.sheet import (
    Sheet,
    not_checked,
)
from mechgen.values import value_class

# The nut's height over the pitch diameter, when it is not given.
NUT_PROPORTION = 1.5
# The first turns take most of the load, so those beyond this many are taken to bear nothing.
BEARING_TURNS = 12


@value_class
class ScrewSizes:
    """The sizes that a screw's strength was checked with.

    `root_diameter` is unknown for a trapezoidal pitch that the table lacks.
    """

    nut_height: Var
    root_diameter: Var | None


def write_strength(
    sheet: Sheet,
    screw: SlidingScrew,
    given: ScrewInputs,
    force: Var,
    torque: Var,
    *,
    bent: bool = False,
) -> ScrewSizes:
    """Wear of the thread, shear of the nut's turns, and the screw's core.

    The note shows the core of a screw that is also `bent` later, with its bending.
    """
    thread, d, d_2, pitch = screw.thread, screw.diameter, screw.pitch_diameter, screw.pitch
    if given.allowable_pressure.assumed:
        sheet.text("Гвинт беремо сталевий із загартованою різьбою, а гайку — бронзову.")
    height = given.nut_height or _nut_height(sheet, d_2, pitch)
    turns = sheet.step("nut_turns", "z_в", height / pitch, "", "Кількість витків гайки")
    text, formula = "Робоча висота профілю", thread.working_height * pitch
    working = sheet.step("working_height", "H_1", formula, "мм", text, by_standard(text, thread))
    pressure = sheet.step(
        "thread_pressure", "q", force / (PI * d_2 * working * turns), "МПа", "Тиск на витках"
    )
    advice, crowded = "Потрібна вища гайка або більша різьба.", turns.value > BEARING_TURNS + 1e-9
    if crowded:
        advice = "Потрібна більша різьба."
        lead = f"Навантаження сприймають щонайбільше {BEARING_TURNS} перших витків, і тиск на них"
        formula, text = pressure * turns / BEARING_TURNS, "Тиск на навантажених витках"
        pressure = sheet.step("peak_pressure", "q_max", formula, "МПа", text, lead)
    sheet.check("wear", pressure <= given.allowable_pressure, "Умова зносостійкості різьби", advice)
    fullness = sheet.constant(
        "fullness",
        "K_п",
        thread.fullness,
        "",
        "Коефіцієнт повноти різьби",
        reason="за профілем цієї різьби",
    )
    shear = sheet.step(
        "nut_shear_stress",
        "tau_зр",
        force / (PI * d * fullness * height),
        "МПа",
        "Напруження зрізу витків гайки",
    )
    if crowded:
        formula, text = shear * turns / BEARING_TURNS, "Напруження зрізу навантажених витків"
        shear = sheet.step("peak_shear_stress", "tau_max", formula, "МПа", text)
    sheet.check("shear", shear <= given.allowable_shear, "Умова міцності витків гайки", advice)
    with sheet.hidden(bent):
        root = _write_core(sheet, screw, given.allowable_stress, force, torque)
    return ScrewSizes(height, root)


def _nut_height(sheet: Sheet, d_2: Var, pitch: Var) -> Var:
    size, tallest = normal_size(NUT_PROPORTION * d_2.number), BEARING_TURNS * pitch.to("мм")
    if size.millimetres > tallest + 1e-9:
        basis = f"на {BEARING_TURNS} витків, бо дальші навантаження майже не сприймають"
        return sheet.choose("nut_height", "H", round(tallest, 6), "мм", "Висота гайки", basis)
    sheet.unverified(size.subject)
    why = ": суцільну гайку роблять не нижчою за 1,5 середнього діаметра різьби"
    return accept_size(sheet, "nut_height", "H", size, "Висота гайки", why)


def _write_core(
    sheet: Sheet, screw: SlidingScrew, allowable: Var, force: Var, torque: Var
) -> Var | None:
    """Returns the root diameter, if it is known."""
    thread = screw.thread
    root = thread.root_diameter
    if root is None:
        not_checked(sheet, "міцність і стійкість гвинта", "такого кроку різьби немає в таблиці")
        return None
    if not thread.metric:
        sheet.unverified("зазор по вершинах трапецеїдальної різьби")
    d_3 = sheet.constant(
        "root_diameter", "d_вн", root, "мм", "Внутрішній діаметр гвинта", thread.standard
    )
    stress = sheet.step(
        "screw_stress",
        "sigma_екв",
        sqrt((4 * force / (PI * d_3**2)) ** 2 + 3 * (16 * torque / (PI * d_3**3)) ** 2),
        "МПа",
        "Еквівалентне напруження в гвинті від осьової сили та кручення",
    )
    text, advice = "Умова міцності гвинта", "Потрібна більша різьба."
    sheet.check("screw_strength", stress <= allowable, text, advice, implied=sheet.record.hidden)
    return d_3
