"""The torque that a blocked output gets: the motor's own, and the blow of all that was turning."""

from mechgen.catalog.motor_estimates import STALL_SPREAD
from mechgen.designs.drive.line import MotorLine
from mechgen.designs.drive.protection import Clutch
from mechgen.formula import PI, Expr, Var, evaluate, sqrt, total
from mechgen.methods.transmissions.gears.inertia import GearInertia, in_table
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft
from mechgen.methods.transmissions.gears.steps import Gears
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

SHEAR_MODULUS = 81_000
# Friction is never exact: a clutch may hold this many times more, or less, than it was set to.
CLUTCH_SCATTER = 1.25


@value_class
class Spinning:
    """A drive just before its output stops.

    `speed` is the motor's highest, and `limit` the most torque that the motor may give.
    """

    line: MotorLine
    gears: Gears
    wheels: GearInertia
    speed: Var
    limit: Var


def shear_modulus(sheet: Sheet) -> Var:
    """One variable for the whole note."""
    if "shear_modulus" in sheet:
        return sheet["shear_modulus"]
    return sheet.constant(
        "shear_modulus", "G", SHEAR_MODULUS, "МПа", "Модуль зсуву", reason="для сталі"
    )


def write_twist_stiffness(sheet: Sheet, shaft: WrittenShaft, which: str = "вихідного") -> Var:
    return sheet.step(
        "jam_stiffness",
        "C_закл",
        PI * shear_modulus(sheet) * shaft.diameter**4 / (16 * shaft.span),
        "Н·м/рад",
        "Жорсткість заклиненого виходу",
        f"Наближено вважаємо пружною лише ділянку {which} вала з діаметром цапфи, завдовжки в "
        "половину відстані між опорами. Її крутильна жорсткість",
    )


def _blow(drive: Spinning, inertia: Expr, stiffness: Var) -> Expr:
    """The kinetic energy of `inertia`, which is reduced to the motor, goes into the spring."""
    return 2 * PI * drive.speed * sqrt(inertia * stiffness)


def write_motor_jam(sheet: Sheet, drive: Spinning, stiffness: Var, name: str, symbol: str) -> Var:
    """With no clutch."""
    line = drive.line
    inertia: Expr = line.inertia + drive.wheels.whole
    if "reduced_inertia" in sheet and sheet["reduced_inertia"].value == evaluate(inertia):
        inertia = sheet["reduced_inertia"]
    blow = sheet.step(
        "blow_torque",
        "M_уд",
        _blow(drive, inertia, stiffness),
        "Н·мм",
        "Момент удару",
        "Коли вихід раптово зупиняється, кінетична енергія ротора й коліс переходить у пружну "
        "деформацію. За найбільшої швидкості двигуна це дає на виході редуктора момент удару",
    )
    pushing: Expr = drive.limit
    if line.guessed and drive.limit is line.starting_torque:
        text = "Запас на похибку оцінки пускового моменту"
        reason = "за розкидом даних у каталогах"
        pushing = (
            sheet.constant("stall_spread", "K_о", STALL_SPREAD, "", text, reason=reason) * pushing
        )
    return sheet.step(
        name,
        symbol,
        pushing * drive.gears.ratios.whole + blow,
        "Н·мм",
        "Момент на вихідному валу редуктора за заклиненого виходу",
        "До нього додається найбільший момент самого двигуна; втрат у редукторі не враховуємо",
    )


def write_scatter(sheet: Sheet, slip: Var, working: Var) -> Expr:
    """Writes the least that a clutch set to `slip` may really hold, and returns the most."""
    text, reason = "Коефіцієнт, що враховує розкид тертя в муфті", "орієнтовно для сухого тертя"
    sheet.unverified("розкид тертя в муфті (оцінка)")
    scatter = sheet.constant("clutch_scatter", "K_р", CLUTCH_SCATTER, "", text, reason=reason)
    text = "Момент проковзування за найменшого тертя"
    least = sheet.step("least_slip_torque", "M_пр.min", slip / scatter, "Н·мм", text)
    if (least >= working).ok and "reversal_torque" in sheet:
        sheet.text(
            "Він не менший за робочий ({working:value}). Цей момент не містить інерції коліс за "
            "муфтою, тому чи не проковзує вона під час реверсу за найменшого тертя, не "
            "перевірено; це з’ясовують, регулюючи муфту.",
            working=working.shown_in(least.unit),
        )
        sheet.conclude("Чи не проковзує муфта під час реверсу, треба перевірити на виробі.")
    elif (least >= working).ok:
        sheet.text(
            "Він не менший за робочий ({working:value}), тож муфта не ковзає, доки "
            "навантаження не перевищує розрахункового.",
            working=working.shown_in(least.unit),
        )
    else:
        sheet.warn(
            "За найменшого тертя муфта передасть лише {least:value.3}, а робочий момент становить "
            "{working:value.3}; варто збільшити запас зчеплення до {scatter:value}.",
            least=least,
            working=working.shown_in(least.unit),
            scatter=scatter,
        )
    return scatter * slip


def write_clutch_jam(sheet: Sheet, drive: Spinning, clutch: Clutch, stiffness: Var | None) -> Var:
    """`stiffness` is needed unless the clutch is on the last shaft."""
    gears = drive.gears
    formula = write_scatter(sheet, clutch.slip, clutch.working)
    last = roman(gears.last_shaft)
    lead = f"Муфта відокремлює ротор, і на вал {last} діє щонайбільше момент"
    if stiffness and clutch.shaft < gears.last_shaft:
        wheel = gears.train.meshes[clutch.shaft - 2].driven.number
        with sheet.hidden():
            terms = total(term for n, term in drive.wheels.terms.items() if n > wheel)
            text = "Зведений момент інерції деталей за муфтою"
            after = sheet.step("after_clutch_inertia", "J_м", terms, "кг·м²", text)
        _state_after_clutch(sheet, drive, clutch.shaft, after)
        formula *= gears.ratios.between(clutch.shaft, gears.last_shaft)
        formula += _blow(drive, after, stiffness)
        lead = f"До вала {last} доходять лише момент муфти та удар цих деталей"
    text = f"Момент на валу {last} за заклиненого виходу"
    jam = sheet.step("jam_torque", "M_закл", formula, "Н·мм", text, lead)
    if stiffness and clutch.shaft < gears.last_shaft:
        sheet.text("Для запасу вважаємо, що цей удар доходить і до деталей перед муфтою.")
    return jam


def _state_after_clutch(sheet: Sheet, drive: Spinning, shaft: int, after: Var) -> None:
    if sheet.record.draft:
        return
    meshes = drive.gears.train.meshes
    loose = meshes[shaft - 2].driven.number
    shaft_of = {mesh.driver.number: n for n, mesh in enumerate(meshes, 1)}
    shaft_of |= {mesh.driven.number: n for n, mesh in enumerate(meshes, 2)}
    by_shaft: dict[int, list[Expr]] = {}
    for wheel, term in sorted(drive.wheels.terms.items()):
        if wheel > loose:
            by_shaft.setdefault(shaft_of.get(wheel, len(meshes) + 1), []).append(term)
    shares = " + ".join(in_table(total(terms), 4) for terms in by_shaft.values())
    later = "наступних валів" if len(by_shaft) > 2 else "наступного вала"
    sheet.state(
        f"Муфта відокремлює ротор. Зведені моменти інерції вала {roman(shaft)} без колеса {loose} "
        f"(на це колесо припадає {in_table(drive.wheels.terms[loose], 4)} г·мм²) "
        f"і {later} у сумі дають {shares} ≈ {in_table(after)} г·мм², тобто {{j}}.",
        j=after,
    )


def write_heating(sheet: Sheet, line: MotorLine, torque: Var) -> None:
    """`torque` is what the motor gives for as long as the jam lasts."""
    scatter = CLUTCH_SCATTER if "clutch_scatter" in sheet else 1
    if scatter * torque.value <= line.rated_torque.value:
        sheet.text(
            "Поки муфта проковзує, момент двигуна не перевищує номінального. Нагрівання самої "
            "муфти не перевіряли, тому тривале проковзування неприпустиме."
        )
    else:
        sheet.text(
            "Поки вихід заклинено, момент двигуна може перевищувати номінальний. Нагрівання за "
            "такого перевантаження не перевіряли, тому живлення має бути вимкнено без зволікання."
        )
        sheet.conclude("У разі заклинювання двигун треба одразу вимкнути, щоб він не перегрівся.")
