"""A stepper motor on a blocked output, and the clutch where the parts would not bear that."""

from collections.abc import Sequence

from mechgen.designs.drive.blocked import write_need_of_clutch, write_opening
from mechgen.designs.drive.overload import write_scatter, write_twist_stiffness
from mechgen.designs.drive.protection import Clutch, write_clutch
from mechgen.designs.pulse_converter.stepper import StepperData
from mechgen.designs.pulse_converter.task import Given
from mechgen.formula import PI, Expr, Var, sqrt
from mechgen.methods.transmissions.gears.jam import Jam, Strain, check_overload, write_train_strains
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.methods.transmissions.gears.torques import Torques
from mechgen.sheet import Sheet
from mechgen.values import value_class

JAM_TEXT = "Момент на заклиненому вихідному валу"


@value_class
class Geared:
    """A train with its teeth and shafts checked."""

    gears: Gears
    torques: Torques
    pairs: Sequence[PairStress]
    shafts: Sequence[WrittenShaft]

    def strains(self, sheet: Sheet, given: Given, jam: Var) -> list[Strain]:
        return write_train_strains(sheet, given, self.gears, self.pairs, self.shafts, Jam(jam))


def write_blocked(
    sheet: Sheet, given: Given, motor: StepperData, train: Geared, inertia: Expr
) -> Clutch | None:
    """`inertia` is that of the rotor and the wheels."""
    needed, clutch = _needs_clutch(sheet.draft(), given, motor, train, inertia), None
    text = "Захист від заклинювання виходу"
    sheet.publish("protection", "clutch" if needed else "none", text, choice=True)
    write_opening(sheet)
    jam = _write_free_jam(sheet, given, motor, train, inertia, clutch=needed)
    if needed:
        if not sheet.record.draft:
            unguarded = train.strains(sheet.draft(), given, jam)
            write_need_of_clutch(sheet, unguarded, asked=bool(given.protection))
        clutch, jam = _write_clutch_jam(sheet, given, motor, train.gears, train.torques)
    advice = "Потрібні запобіжна муфта або міцніші деталі."
    check_overload(sheet, train.strains(sheet, given, jam), advice)
    return clutch


def _needs_clutch(
    draft: Sheet, given: Given, motor: StepperData, train: Geared, inertia: Expr
) -> bool:
    if given.protection:
        return given.protection == "clutch"
    # One that must hold nearly all the motor's torque on every step would never slip.
    if given.clutch_reserve.value * train.torques.shafts[0].value >= motor.holding.value:
        return False
    jam = _write_free_jam(draft, given, motor, train, inertia, clutch=False)
    return any(strain.usage > 1 for strain in train.strains(draft, given, jam))


def _write_free_jam(
    sheet: Sheet,
    given: Given,
    motor: StepperData,
    train: Geared,
    inertia: Expr,
    *,
    clutch: bool,
) -> Var:
    """What the motor would do to a blocked output; with a `clutch` it is only for comparison."""
    speed = sheet.step(
        "peak_speed",
        "omega_max",
        motor.step * given.pulse_rate + sqrt(4 * motor.holding * motor.step / (PI * inertia)),
        "рад/с",
        "Найбільша миттєва швидкість ротора",
        "Ротор рухається поштовхами. До його середньої швидкості додаємо ту, якої він набирає за "
        "один крок без навантаження, коли момент спадає від статичного до нуля за синусоїдою",
    )
    stiffness = given.jam_stiffness or write_twist_stiffness(sheet, train.shafts[-1])
    blow = sheet.step(
        "blow_torque",
        "M_уд",
        speed * sqrt(inertia * stiffness),
        "Н·мм",
        "Момент удару",
        "Коли вихід раптово зупиняється, кінетична енергія ротора й коліс переходить у пружну "
        "деформацію. Це дає на вихідному валу момент удару",
    )
    return sheet.step(
        "free_jam_torque" if clutch else "jam_torque",
        "M'_закл" if clutch else "M_закл",
        motor.holding * train.gears.ratios.whole + blow,
        "Н·мм",
        JAM_TEXT,
        "Перш ніж випасти із синхронізму, двигун додає до нього свій найбільший статичний момент; "
        "втрат у редукторі не враховуємо",
    )


def _write_clutch_jam(
    sheet: Sheet, given: Given, motor: StepperData, gears: Gears, torques: Torques
) -> tuple[Clutch, Var]:
    """The clutch is on the last shaft, and holds the jerk of a step."""
    sheet.text(
        "Щоб вона не проковзувала на кожному кроці й не збивала лічби, робочим для неї вважаємо "
        "найбільший момент під час кроку."
    )
    clutch = write_clutch(
        *(sheet, given, motor.holding.shown_in("Н·мм"), gears, torques.shafts, gears.last_shaft),
        room_needed=not given.module,
    )
    lead = "Муфта відокремлює ротор, і на вихідний вал діє щонайбільше момент"
    formula = write_scatter(sheet, clutch.slip, clutch.working)
    return clutch, sheet.step("jam_torque", "M_закл", formula, "Н·мм", JAM_TEXT, lead)
