"""What a shaft is given: supports, loads, steps and steel."""

from mechgen.formula import Var
from mechgen.sheet import Inputs, count, flag, listing, option, quantity, record

PLANES = {"vertical": "вертикальна", "horizontal": "горизонтальна"}
SEATS = {"plain": "гладка ділянка", "keyway": "шпонковий паз", "tight": "посадка з натягом"}
# Any of these asks for the check of fatigue.
FATIGUE_KEYS = frozenset(
    {
        "segments",
        "ultimate_strength",
        "surface_factor",
        "fatigue_safety",
        "support_seat",
        "reversing",
    }
)


class Load(Inputs):
    """What acts on a shaft at one place."""

    at: Var = quantity("x", "мм", "Координата навантаження", above=None)
    force: Var | None = quantity("F", "Н", "Поперечна сила", above=None, default=None)
    moment: Var | None = quantity("M", "Н·м", "Момент пари сил", above=None, default=None)
    plane: str = option("Площина навантаження", PLANES, default="vertical")
    axial_force: Var | None = quantity(
        "F_a", "Н", "Осьова сила, додатна в бік зростання координати", above=None, default=None
    )
    radius: Var | None = quantity(
        "r", "мм", "Плече осьової сили, додатне над віссю", above=None, default=None
    )
    seat: str = option("Як деталь закріплено на валу", SEATS, default="plain")


class Segment(Inputs):
    """One step of a shaft."""

    length: Var = quantity("l", "мм", "Довжина ділянки", usual=(0.1, 5000))
    diameter: Var = quantity("d", "мм", "Діаметр ділянки", usual=(0.3, 1000))
    fillet: Var | None = quantity(
        "r_г", "мм", "Радіус галтелі біля товщої ділянки", default=None, usual=(0.02, 50)
    )


class Given(Inputs):
    supports: tuple[Var, ...] = listing(
        quantity("a", "мм", "Координата опори", above=None),
        "Координати двох опор",
        least=2,
        most=2,
        example=["50 мм", "115 мм"],
    )
    loads: tuple[Load, ...] = listing(
        record(Load),
        "Навантаження: сила додатна вгору, момент — проти годинникової стрілки",
        most=12,
        example=[{"at": "0 мм", "force": "-385 Н"}, {"at": "152 мм", "force": "21,1 Н"}],
    )
    torque: Var | None = quantity(
        "M_кр", "Н·м", "Крутний момент", least=0, default=None, example="9,5 Н·м", usual=(1e-6, 1e6)
    )
    diameter: Var | None = quantity("d", "мм", "Діаметр вала", default=None, usual=(0.3, 1000))
    allowable_stress: Var = quantity(
        "[sigma]",
        "МПа",
        "Допустиме напруження за симетричного циклу згину",
        default="60 МПа",
        reason="для середньовуглецевої сталі",
    )
    allowable_shear: Var = quantity(
        "[tau]",
        "МПа",
        "Знижене допустиме напруження кручення",
        default="25 МПа",
        reason="щоб урахувати ще не відомий згин",
    )
    elastic_modulus: Var = quantity(
        "E", "МПа", "Модуль пружності", default="210000 МПа", reason="для сталі"
    )
    allowable_deflection: Var | None = quantity("[y]", "мм", "Допустимий прогин", default=None)
    brief: bool = flag("Стислий запис, без рисунка", default="ні")
    free_end: bool = flag("Чи має вал вихідний кінець, що передає момент", default="так")
    segments: tuple[Segment, ...] | None = listing(
        record(Segment), "Ділянки ступінчастого вала від координати 0", most=12, default=None
    )
    torque_between: tuple[Var, ...] | None = listing(
        quantity("x_кр", "мм", "Межа ділянки, що передає крутний момент", above=None),
        "Координати, між якими діє крутний момент; без них він діє всюди",
        least=2,
        most=2,
        default=None,
    )
    fixed_support: Var = count("n_ф", "Номер опори, що сприймає осьову силу", most=2, default=1)
    support_seat: str = option(
        "Посадка підшипників", {key: SEATS[key] for key in ("plain", "tight")}, default="tight"
    )
    reversing: bool = flag("Чи змінює крутний момент напрям", default="ні")
    ultimate_strength: Var = quantity(
        "sigma_в",
        "МПа",
        "Границя міцності сталі",
        default="780 МПа",
        reason="для поліпшеної сталі 45",
    )
    yield_strength: Var | None = quantity(
        "sigma_т", "МПа", "Границя текучості сталі", default=None, usual=(100, 2000)
    )
    surface_factor: Var = quantity(
        "K_F",
        "",
        "Коефіцієнт впливу шорсткості поверхні",
        least=0.3,
        most=1,
        default=0.9,
        reason="для чистового точіння",
    )
    fatigue_safety: Var = quantity(
        "[S]",
        "",
        "Потрібний коефіцієнт запасу втомної міцності",
        least=1,
        most=10,
        default=1.5,
        reason="для достовірно відомих навантажень",
    )

    @property
    def wants_fatigue(self) -> bool:
        return bool(self.typed & FATIGUE_KEYS) or any(one.seat != "plain" for one in self.loads)
