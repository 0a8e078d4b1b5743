"""The choices in a spur train that a user may pin."""

from mechgen.catalog.gear_tolerances import FITS, GRADES
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.strength import StrengthInputs
from mechgen.methods.transmissions.gears.teeth import CRITERIA, MOST_STAGES
from mechgen.methods.transmissions.train import teeth_input
from mechgen.sheet import Inputs, count, either, listing, option, quantity

_MODULE = quantity("m", "мм", "Модуль", usual=(0.05, 100))
SUPPORTS = {"rolling": "кочення", "plain": "ковзання"}
# The factors t of kinematic error and of lost motion, by the risk in per cent.
RISK_FACTORS = {10: (0.26, 0.21), 4.5: (0.35, 0.28), 1: (0.48, 0.39), 0.27: (0.57, 0.46)}


class ToleranceInputs(Inputs):
    grade: str | None = option(
        "Ступінь точності коліс", {str(grade): f"{grade}-й" for grade in GRADES}, default=None
    )
    fit: str | None = option("Вид спряження", {fit: fit for fit in FITS}, default=None)
    mounting_error: Var = quantity(
        "E_м",
        "мкм",
        "Похибка монтажу колеса",
        least=0,
        default="30 мкм",
        reason="орієнтовно для складання без вивіряння",
    )
    bearing_play: Var = quantity(
        "G_r",
        "мкм",
        "Радіальний зазор в опорах колеса",
        least=0,
        default="10 мкм",
        reason="орієнтовно для приладових опор",
    )
    least_shift: Var | None = quantity(
        "E_Hs",
        "мкм",
        "Найменше додаткове зміщення вихідного контуру колеса",
        least=0,
        default=None,
        usual=(1, 500),
    )


class ShaftInputs(Inputs):
    bearings: str = option("Підшипники", SUPPORTS, default="rolling")
    life: Var = quantity(
        "L_h",
        "год",
        "Потрібний ресурс",
        default="2000 год",
        reason="за практикою приладобудування, бо завдання його не встановлює",
    )
    shaft_span: Var | None = quantity(
        "l", "мм", "Відстань між опорами вала", default=None, usual=(5, 1000)
    )
    shaft_diameters: tuple[Var, ...] | None = listing(
        quantity("d", "мм", "Діаметр вала", least=0.5, most=200),
        "Діаметри останніх валів, до вихідного включно",
        most=MOST_STAGES,
        default=None,
    )
    min_shaft_diameter: Var = quantity("d_0", "мм", "Найменший діаметр цапфи", default="3 мм")
    allowable_shaft_stress: Var = quantity(
        "[sigma]",
        "МПа",
        "Допустиме напруження сталевого вала",
        default="80 МПа",
        reason="із запасом на втому й концентрацію напружень",
    )
    allowable_peak_stress: Var = quantity(
        "[sigma]_max",
        "МПа",
        "Граничне напруження сталевого вала за разового перевантаження",
        default="280 МПа",
        reason="як близько 0,8 границі текучості сталі 45",
    )
    allowable_bush_pressure: Var = quantity(
        "[p_вт]",
        "МПа",
        "Допустимий тиск у бронзовій втулці",
        default="10 МПа",
        reason="для змащеної сталевої цапфи",
    )
    allowable_bush_heat: Var = quantity(
        "[pv]",
        "МПа·м/с",
        "Допустимий добуток тиску на швидкість",
        default="5 МПа·м/с",
        reason="для змащеної сталевої цапфи",
    )


class GearInputs(StrengthInputs, ToleranceInputs):
    teeth: tuple[tuple[Var, ...], ...] | None = teeth_input(default=None)
    module: Var | tuple[Var, ...] | None = either(
        _MODULE,
        listing(_MODULE, "", most=MOST_STAGES),
        "Модуль: один для всіх ступенів або список",
        default=None,
    )
    min_module: Var = quantity(
        "m_min",
        "мм",
        "Найменший модуль",
        most=5,
        default="0,3 мм",
        reason="бо дрібніші зубці важко нарізати й контролювати",
    )
    criterion: str | None = option("Мета розподілу передатного відношення", CRITERIA, default=None)
    stages: Var | None = count("k_ст", "Кількість ступенів", most=MOST_STAGES, default=None)
    pinion_teeth: Var | None = count(
        "z_ш", "Кількість зубців кожної шестерні", least=17, most=100, default=None
    )
    mesh_efficiency: Var | None = quantity(
        "eta_з", "", "ККД зубчастої пари", least=0.05, most=1, default=None
    )
    mesh_friction: Var = quantity(
        "f_з",
        "",
        "Коефіцієнт тертя в зачепленні",
        least=0,
        most=0.3,
        default=0.08,
        reason="для змащених сталевих коліс",
    )
    bearing_efficiency: Var | None = quantity(
        "eta_п", "", "ККД опор одного вала", least=0.5, most=1, default=None
    )
    bearing_torque: Var | None = quantity(
        "M_оп", "Н·мм", "Момент тертя в опорах одного вала", least=0, default=None
    )
    accuracy: Var | None = quantity(
        "[Delta]",
        "′",
        "Допустима похибка вихідного вала",
        bound="<",
        default=None,
        usual=(0.5, 1200),
    )
    risk: Var = quantity(
        "p",
        "%",
        "Ризик: 10; 4,5; 1 або 0,27 %",
        default="1 %",
        reason="як звичайний для приладових передач",
    )
    density: Var = quantity(
        "rho", "кг/м³", "Густина матеріалу", default="7850 кг/м³", reason="для сталі"
    )

    @property
    def bends_both_ways(self) -> bool:
        """An idler's teeth do so even in a train that turns one way."""
        return self.reversing or any(len(stage) > 2 for stage in self.teeth or ())
