"""The task of a rudder servo, and the choices that may be pinned."""

from mechgen.body.servo.task import Switches
from mechgen.designs.drive.inputs import ProtectionInputs
from mechgen.designs.drive.pool import MotorInputs
from mechgen.designs.inputs import NoteInputs
from mechgen.designs.rudder_servo.transmission import CarriageInputs
from mechgen.designs.rudder_servo.transmissions import TRANSMISSIONS
from mechgen.formula import Expr, Var
from mechgen.methods.parts.clutch import KINDS
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.design import pinned_stages, refuse_contradictions
from mechgen.methods.transmissions.gears.strength import FINE_MODULE
from mechgen.sheet import BadValueError, Inputs, flag, listing, option, quantity
from mechgen.sources import COURSE_MANUAL

TITLES = {kind: one.words.title for kind, one in TRANSMISSIONS.items()}
APPLICATIONS = {"aircraft": "стернова машинка літального апарата", "follower": "слідкуючий привод"}
CONTROLS = {"continuous": "неперервне", "pulse": "імпульсне"}
SWITCHES = {"electromagnetic": "електромагнітні", "mechanical": "механічні", "none": "немає"}
_TOLERANCE = quantity("F'_i", "мкм", "Допуск на кінематичну похибку колеса", least=0)


class _Task(Inputs):
    thrust: Var = quantity("[Q]", "Н", "Потрібне тягове зусилля", bound=">", example="20 Н")
    travel: Var = quantity(
        "L", "мм", "Хід каретки від нейтралі до крайнього положення", bound="±", example="20 мм"
    )
    travel_time: Var = quantity("[t]", "с", "Допустимий час ходу", bound="<", example="1 с")
    transmission: str | None = option("Передача до каретки", TITLES, default=None)
    clutch: str = option("Запобіжна муфта", {"none": "немає", **KINDS}, default="none")
    control: str = option("Керування", CONTROLS, default="continuous")
    limit_switches: Switches = option("Обмежувачі ходу", SWITCHES, default="electromagnetic")
    application: str | None = option(
        "Призначення; якщо не задано, привод із муфтою — слідкуючий", APPLICATIONS, default=None
    )


class Given(_Task, MotorInputs, TrainInputs, CarriageInputs, ProtectionInputs, NoteInputs):
    accuracy: Var = quantity(
        "[Delta]", "мм", "Допустима похибка позиціювання", bound="<", example="0,25 мм"
    )
    motor_torque: str = option(
        "За яким моментом двигуна перевіряти зусилля",
        {"rated": "номінальний", "starting": "пусковий"},
        default="rated",
    )
    reversing: bool = flag("Чи працюють зубці обома боками", default="так")
    mesh_efficiency: Var = quantity(
        "eta_з", "", "ККД зубчастої пари", least=0.05, most=1, default=0.96, source=COURSE_MANUAL
    )
    bearing_torque: Var = quantity(
        "M_оп",
        "Н·мм",
        "Момент тертя в опорах вала",
        least=0,
        default="0,3 Н·мм",
        source=COURSE_MANUAL,
    )
    roller_torque: Var = quantity(
        "M_рол",
        "Н·мм",
        "Момент тертя в опорах обох роликів",
        least=0,
        default="0,2 Н·мм",
        source=COURSE_MANUAL,
    )
    roller_radius: Var = quantity(
        "r_рол", "мм", "Радіус канавки ролика", default="4 мм", source=COURSE_MANUAL
    )
    backlash: tuple[Var, ...] | None = listing(
        quantity("j_n", "мкм", "Найбільший бічний зазор", least=0),
        "Найбільший бічний зазор кожної пари",
        default=None,
    )
    wheel_tolerances: tuple[tuple[Var, ...], ...] | None = listing(
        listing(_TOLERANCE, "", least=2, most=2),
        "Допуски на кінематичну похибку коліс кожної пари",
        default=None,
    )
    clutch_half_angle: Var | None = quantity(
        "alpha_к", "°", "Половина кута конуса муфти", below=90, default=None
    )
    step: Var | None = quantity(
        "[h]", "мм", "Найбільше переміщення каретки за імпульс", default=None, usual=(1e-3, 20)
    )
    pulse_rate: Var | None = quantity(
        "[f]", "Гц", "Найбільша частота імпульсів блока керування", default=None, usual=(1, 1e6)
    )
    load_mass: Var | None = quantity(
        "m_н", "кг", "Маса каретки разом із навантаженням", default=None, usual=(1e-3, 500)
    )
    switch_delay: Var = quantity(
        "t_з",
        "с",
        "Час спрацювання обмежувача й блока керування",
        least=0,
        default="0,005 с",
        reason="орієнтовно для електронного блока",
    )
    stop_gap: Var | None = quantity(
        "x_уп", "мм", "Відстань від крайнього положення до упора", default=None, usual=(0.2, 100)
    )
    jam_stiffness: Var = quantity(
        "c_тр",
        "Н/мм",
        "Жорсткість пружних упорів разом із тросиком чи тягою",
        default="200 Н/мм",
        reason="орієнтовно для короткої ланки й гумового буфера",
    )
    sensor_error: Var | None = quantity(
        "Delta_д", "мм", "Похибка датчика положення", default=None, usual=(1e-3, 5)
    )
    brief: bool = flag("Чи подати міцність коліс і валів лише підсумком", default="ні")

    @property
    def at_start(self) -> bool:
        """Whether the thrust is checked at the starting torque, as the course manual does."""
        return self.motor_torque == "starting"

    @property
    def follower(self) -> bool:
        """In the course's tasks, the drives with a clutch are those that serve no aircraft."""
        return self.application == "follower" if self.application else self.clutch != "none"

    @property
    def pull(self) -> Expr:
        """The force that the carriage must give."""
        return self.thrust + self.roller_torque / self.roller_radius


for _transmission in TRANSMISSIONS.values():
    for _name, _field in _transmission.inputs.fields.items():
        Given.fields.setdefault(_name, _field)
# The servo's losses and errors follow the course manual, so a train's own factors have no use.
for _name in ("mesh_friction", "bearing_efficiency", "risk", "mounting_error"):
    del Given.fields[_name]


def kinds_of(given: Given) -> list[str]:
    """The transmissions that agree with all that is pinned, in the order to try them."""
    kinds = [given.transmission] if given.transmission else list(TRANSMISSIONS)
    for name in sorted(given.typed):
        owners = [kind for kind, one in TRANSMISSIONS.items() if name in one.own_inputs]
        if owners and not (kinds := [kind for kind in kinds if kind in owners]):
            raise BadValueError(f"цей ключ стосується лише передачі {', '.join(owners)}.", name)
    return kinds


def refuse_stray_pins(given: Given) -> None:
    refuse_contradictions(given)
    for name in sorted(given.typed):
        if name.startswith("clutch_") and given.clutch == "none":
            raise BadValueError("муфти немає; задайте clutch: disc або cone.", name)
        if name in ("step", "pulse_rate") and given.control != "pulse":
            raise BadValueError("цей ключ діє лише разом із control: pulse.", name)
    if given.sensor_error and given.control == "pulse":
        raise BadValueError("за імпульсного керування положення лічить диск.", "sensor_error")
    if given.protection and (given.protection == "clutch") != (given.clutch != "none"):
        raise BadValueError(
            "муфту цього привода задають ключем clutch: disc або cone.", "protection"
        )
    if given.protection == "current_limit" and given.at_start:
        raise BadValueError("з обмеженим струмом пускового моменту не буде.", "protection")
    if given.clutch_half_angle and given.clutch == "disc":
        raise BadValueError("дискова муфта конуса не має.", "clutch_half_angle")
    if given.clutch != "none" and given.at_start:
        message = "муфта, що передає пусковий момент, ніколи не проковзне; приберіть одне з двох."
        raise BadValueError(message, "clutch")
    modules = given.module if isinstance(given.module, tuple) else [given.module]
    coarse = any(module and module.to("мм") >= FINE_MODULE for module in modules)
    if coarse and not (given.backlash and given.wheel_tolerances):
        message = "таблиця допусків охоплює модулі до 1 мм; задайте backlash і wheel_tolerances."
        raise BadValueError(message, "module")
    pairs = sum(len(stage) - 1 for stage in given.teeth) if given.teeth else pinned_stages(given)
    for name in ("backlash", "wheel_tolerances"):
        if name in given.typed and pairs is None:
            raise BadValueError("разом із цим списком задайте teeth або stages.", name)
        if name in given.typed and len(getattr(given, name)) != pairs:
            raise BadValueError(f"потрібно по одному елементу на пару, а пар {pairs}.", name)
