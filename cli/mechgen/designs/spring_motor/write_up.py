"""The calculation of a spring motor."""

from mechgen.content.text import lowered
from mechgen.designs.clockwork import blocked
from mechgen.designs.clockwork import going_train as going
from mechgen.designs.clockwork.calculation import Wound, write_spring_drive
from mechgen.designs.clockwork.chapters import Outcome
from mechgen.designs.clockwork.plan import Variant
from mechgen.designs.clockwork.wheels import Wheels, write_wheels
from mechgen.designs.drive.overload import write_twist_stiffness
from mechgen.designs.spring_motor.governor import Governor, write_governor
from mechgen.designs.spring_motor.run_up import write_own_inertia, write_run_up
from mechgen.designs.spring_motor.task import Given
from mechgen.formula import PI, Var, sqrt
from mechgen.methods.transmissions.gears.jam import Strain
from mechgen.sheet import Sheet


def write_calculation(sheet: Sheet, given: Given, variant: Variant) -> Outcome:
    with sheet.section("Кінематичний розрахунок"):
        motion, turns = _write_kinematics(sheet, given, variant)
    drag = given.governor_drag
    wound = write_spring_drive(
        sheet, given, motion, turns, given.output_torque, drag, variant.reserve
    )
    with sheet.section("Відцентровий регулятор"):
        surplus = going.write_surplus(
            sheet, motion, wound.demand, wound.spring, given.least_torque, drag
        )
        text = "Номінальна кутова швидкість регулятора"
        aim = sheet.step(
            "governor_aim", "omega_рег", 2 * PI * motion.regulator_speed, "рад/с", text
        )
        steel = given.of_steel("weight_density", "density")
        governor = write_governor(sheet, given, surplus, aim, given.speed_tolerance, steel)
    with sheet.section("Тривалість роботи"):
        _write_run_time(sheet, given, wound, surplus, governor)
    wheels = write_wheels(sheet, given, wound)
    with sheet.section("Розгін"):
        inertia = write_own_inertia(sheet, given, wound, wheels, governor)
        weakest = _weakest(sheet.draft(), given, wound, wheels, governor.fast, inertia)
        clutch = given.protection == "clutch" if given.protection else weakest.usage > 1
        load = write_run_up(sheet, given, wound, surplus, governor, inertia, clutch=clutch)
    with sheet.section(blocked.TITLE):
        jam = _write_free_jam(sheet, given, wound, wheels, governor.fast, inertia, clutch=clutch)
        slip = None
        if clutch:
            _write_need(sheet, None if given.protection else weakest)
            slip = blocked.write_protected_jam(sheet, given, wound, wheels, load)
        else:
            blocked.check_rigid_jam(sheet, wound, wheels, jam)
    return Outcome(wound, wheels, slip)


def _write_kinematics(sheet: Sheet, given: Given, variant: Variant) -> tuple[going.Motion, Var]:
    if not given.regulator_teeth:
        text, why = (
            "Бажана частота обертання регулятора",
            "як компроміс між його розмірами й кількістю пар",
        )
        wanted = given.governor_speed or sheet.constant(
            "wanted_governor_speed", "n'_I", variant.option, "об/хв", text, reason=why
        )
        text = "Потрібне передатне відношення від регулятора до вихідного вала"
        symbol = "i'_рег" if variant.plan.step_up else "i'_заг"
        sheet.step("required_ratio", symbol, wanted / given.output_speed, "", text)
    run = given.output_speed * given.run_time * (1 + given.speed_tolerance)
    lead = "Заведення має вистачити й за найбільшої допустимої швидкості"
    return going.write_kinematics(sheet, given, variant, given.output_speed, run, lead)


def _write_run_time(
    sheet: Sheet, given: Given, wound: Wound, surplus: going.Surplus, governor: Governor
) -> None:
    fast, end = governor.fast, governor.slow
    if given.least_torque:
        end = sheet.step(
            "last_governor_speed",
            "omega_3",
            sqrt(fast**2 - surplus.fall / governor.gain),
            "рад/с",
            "Кінцева швидкість регулятора за найменшого навантаження",
            "Найшвидше пружина розкручується за найменшого навантаження. Тоді швидкість "
            "регулятора в кінці роботи",
        )
    time = sheet.step(
        "actual_run_time",
        "t_х",
        2 * wound.spring.turns * governor.aim / (wound.motion.barrel_speed * (end + fast)),
        "с",
        "Дійсна тривалість роботи",
        "Квадрат швидкості, як і момент пружини, лінійно спадає з кутом повороту барабана, "
        "тобто рух рівносповільнений. Тривалість роботи",
    )
    advice = "Потрібно більше робочих обертів або повільніший барабан."
    sheet.check("run_time", time >= given.run_time, "Умова достатньої тривалості роботи", advice)


def _write_need(sheet: Sheet, weakest: Strain | None) -> None:
    """Why there is a clutch: for the `weakest` part, or else because the task says so."""
    clutch = "ставимо між вихідним валом і навантаженням запобіжну фрикційну муфту."
    if weakest is None:
        sheet.text(f"За завданням {clutch}")
        return
    sheet.text(
        "Такого моменту деталі не витримали б: на найслабшу ланку ({part}) припало б "
        f"{{value:value}}, а її межа становить {{limit:value}}. Тому {clutch}",
        part=lowered(weakest.name),
        value=weakest.value,
        limit=weakest.limit,
    )


def _weakest(
    draft: Sheet, given: Given, wound: Wound, wheels: Wheels, speed: Var, inertia: Var
) -> Strain:
    """The part that a jam would strain most, with no clutch."""
    jam = _write_free_jam(draft, given, wound, wheels, speed, inertia, clutch=False)
    return blocked.check_rigid_jam(draft, wound, wheels, jam)


def _write_free_jam(
    sheet: Sheet,
    given: Given,
    wound: Wound,
    wheels: Wheels,
    speed: Var,
    inertia: Var,
    *,
    clutch: bool,
) -> Var:
    """What the motor would do to a blocked output; with a `clutch` it is only for comparison."""
    sheet.text("Якщо вихід заклинить за заведеної пружини, жодна деталь не повинна зламатися.")
    stiffness = given.jam_stiffness or write_twist_stiffness(
        sheet, wheels.output_shaft, "вихідного"
    )
    blow = sheet.step(
        "blow_torque",
        "M_уд",
        speed * sqrt(inertia * stiffness),
        "Н·мм",
        "Момент удару",
        "Коли вихід раптово зупиняється, кінетична енергія регулятора й коліс переходить у пружну "
        "деформацію. Це дає на вихідному валу момент удару",
    )
    name, symbol = ("free_jam_torque", "M'_закл") if clutch else ("jam_torque", "M_закл")
    return sheet.step(
        name,
        symbol,
        wound.spring.most * wound.motion.ratio + blow,
        "Н·мм",
        blocked.JAM_TEXT,
        "До нього додається весь момент заведеної пружини; втрат у передачі не враховуємо",
    )
