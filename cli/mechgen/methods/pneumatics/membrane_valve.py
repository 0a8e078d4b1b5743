"""A reducing or safety valve with a membrane: the balance of its stem, and its setting spring."""

from mechgen.catalog.wire import THICKEST, wire_diameters
from mechgen.figures.valve import valve_scheme
from mechgen.formula import PI, Expr, Var, evaluate, total
from mechgen.methods.parts.compression_spring import (
    TIGHTEST,
    coil_stress,
    compression_spring,
    curvature_factor,
)
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    NoDesignError,
    Range,
    Sheet,
    flag,
    method,
    option,
    quantity,
)
from mechgen.units.factors import MM_PER_M


class Given(Inputs):
    inlet_pressure: Var = quantity("p_вх", "МПа", "Надлишковий тиск на вході", example="0,55 МПа")
    outlet_pressure: Var = quantity("p_вих", "МПа", "Надлишковий тиск на виході", example="0,5 МПа")
    seat_diameter: Var = quantity("d_с", "мм", "Діаметр сідла", example="15 мм")
    membrane_diameter: Var = quantity("D_м", "мм", "Діаметр мембрани", example="50 мм")
    centre_diameter: Var | None = quantity(
        "d_ц", "мм", "Діаметр жорсткого центра мембрани", least=0, default=None
    )
    valve_spring_force: Var = quantity(
        "F_кл", "Н", "Сила пружини клапана", least=0, default="0 Н", example="12,5 Н"
    )
    spring_diameter: Var = quantity("D", "мм", "Середній діаметр пружини", example="30 мм")
    active_coils: Var = quantity(
        "n", "", "Кількість робочих витків", least=1, most=100, default=5, reason="конструктивно"
    )
    stroke: Var = quantity("lambda", "мм", "Найбільший стиск пружини", example="15 мм")
    shear_modulus: Var = quantity(
        "G", "МПа", "Модуль зсуву", default="80000 МПа", reason="для пружинної сталі"
    )
    wire_diameter: Var | None = quantity("d", "мм", "Діаметр дроту", default=None)
    allowable_stress: Var = quantity(
        "[tau]",
        "МПа",
        "Допустиме напруження кручення",
        default="660 МПа",
        reason="для пружинного дроту за статичного навантаження",
    )
    yield_stress: Var | None = quantity(
        "tau_т", "МПа", "Границя текучості дроту за кручення", default=None
    )
    purpose: str = option(
        "Призначення клапана",
        {
            "reducing": "редукційний: підтримує тиск на виході",
            "safety": "запобіжний: не пропускає вищого тиску",
        },
        default="reducing",
    )
    brief: bool = flag("Стислий запис пружини: розміри в таблиці, без діаграми", default="ні")
    repeat: bool = flag("Лише результати для пружини, бо таку вже розраховано", default="ні")
    diagram: bool = flag("Чи наводити розрахункову схему клапана", default="так")


@method(
    "Розрахунок мембранного клапана",
    Given,
    keywords=("мембранний клапан", "пружина стиску"),
    main=("seat_force", "membrane_force", "spring_force", "setting_force", "min_wire_diameter"),
    valid=(
        Range(
            "inlet_pressure",
            "1 кПа",
            "1,6 МПа",
            "мембранні клапани пневмосистем на такий тиск не розраховують",
        ),
        Range(
            "seat_diameter",
            "1 мм",
            "membrane_diameter",
            "менше сідло засмічується, а з більшим мембрана вже не керує клапаном",
        ),
        Range("membrane_diameter", most="500 мм", why="більших мембран у клапанах не застосовують"),
        Range("spring_wire_length", most="20 м", why="пружина завелика для клапана"),
    ),
    omits=("міцність мембрани", "пропускну здатність клапана"),
)
def membrane_valve(sheet: Sheet, given: Given) -> None:
    if given.outlet_pressure.value > given.inlet_pressure.value:
        raise BadValueError("тиск на виході не може перевищувати тиск на вході.", "outlet_pressure")
    if given.diagram:
        _show_scheme(sheet, given)
    force = _write_balance(sheet, given)
    least = sheet.step(
        "min_wire_diameter",
        "d_min",
        (
            8
            * force
            * given.spring_diameter**3
            * given.active_coils
            / (given.shear_modulus * given.stroke)
        )
        ** 0.25,
        "мм",
        "Найменший діаметр дроту",
        "Найменший діаметр дроту, за якого пружина розвиває цю силу в межах заданого стиску",
    )
    wire = _write_wire(sheet, given, force, least)
    if given.allowable_stress.assumed:
        sheet.unverified("допустиме напруження дроту пружини мембрани")
    compression_spring(
        sheet.scope("spring"),
        force=force,
        wire_diameter=wire,
        mean_diameter=given.spring_diameter,
        active_coils=given.active_coils,
        shear_modulus=given.shear_modulus,
        allowable_stress=given.allowable_stress,
        yield_stress=given.yield_stress,
        brief=given.brief,
        repeat=given.repeat,
    )
    setting = _write_setting(sheet, given)
    sheet.conclude(
        "Щоб клапан {duty} {p:value}, пружину мембрани стискають силою {setting:value}. Її "
        "розраховано на силу {f:value} і навито з дроту діаметром {d:value}.",
        duty="не пропускав тиску понад" if given.purpose == "safety" else "підтримував тиск",
        p=given.outlet_pressure,
        setting=setting,
        f=force,
        d=wire,
    )


def _write_setting(sheet: Sheet, given: Given) -> Var:
    """The force that the spring is really set to: the outlet presses on the valve from behind."""
    seat, text = sheet["seat_area"], "Сила налаштування пружини"
    forces: list[Expr] = [sheet["membrane_force"]]
    if given.valve_spring_force.value:
        forces.append(given.valve_spring_force)
    if given.purpose == "safety":
        lead = (
            "Перепад тиску на сідлі допомагає клапану закритися, тому найпізніше він закривається "
            "тоді, коли перепаду немає. Для цього випадку й налаштовуємо пружину"
        )
    elif given.inlet_pressure.value == given.outlet_pressure.value:
        lead = "За рівних тисків перепаду на сідлі немає, тому пружину налаштовуємо на силу"
    else:
        forces.append((given.inlet_pressure - given.outlet_pressure) * seat)
        lead = (
            "Під час роботи на клапан діє лише перепад тиску на сідлі, тому пружину "
            "налаштовуємо на силу"
        )
    force = sheet.step("setting_force", "F_нал", total(forces), "Н", text, lead)
    formula = force / sheet["spring_rate"]
    sheet.step(
        "setting_deflection", "lambda_нал", formula, "мм", "Стиск пружини після налаштування"
    )
    spare = sheet["membrane_force"] - sheet["seat_force"]
    if given.purpose == "safety" and evaluate(spare) <= 0:
        sheet.warn("Найбільший тиск на вході сам закриває клапан; потрібна більша мембрана.")
    elif given.purpose == "safety":
        text = "Тиск на виході, за якого клапан закривається"
        lead = "За найбільшого тиску на вході клапан закривається, коли тиск на виході сягає"
        formula = spare / (sheet["membrane_area"] - seat)
        sheet.step("closing_pressure", "p_закр", formula, "МПа", text, lead)
    return force


def _write_wire(sheet: Sheet, given: Given, force: Var, least: Var) -> Var:
    mean = given.spring_diameter.value
    if pinned := given.wire_diameter:
        if 2 * pinned.value > mean:
            raise BadValueError("дріт затовстий для такої пружини.", "wire_diameter")
        sheet.accept("wire_diameter", pinned, pinned.reason or "за завданням")
        sheet.check("stiffness", pinned >= least, "Умова жорсткості", "Потрібен товщий дріт.")
        return pinned
    stiff = [d / MM_PER_M for d in wire_diameters() if least.value <= d / MM_PER_M <= mean / 2]
    if not stiff:
        raise NoDesignError(
            f"Потрібен дріт діаметром {least.format()}, а навити можна дріт до {THICKEST} мм і не "
            "товщий за радіус пружини; збільште стиск stroke або змініть діаметр пружини."
        )
    strong = [
        wire
        for wire in stiff
        if mean / wire >= TIGHTEST
        and coil_stress(curvature_factor(mean / wire), force.value, mean, wire)
        <= given.allowable_stress.value
    ]
    wire = (strong or stiff)[0]
    basis = "як найближчий більший у сортаменті"
    if wire > stiff[0]:
        basis = "— найменший у сортаменті, за якого пружина ще й міцна"
    return sheet.choose(
        "wire_diameter", "d", round(wire * MM_PER_M, 6), "мм", "Діаметр дроту", basis
    )


def _membrane_area(given: Given) -> Expr:
    outer, centre = given.membrane_diameter, given.centre_diameter
    if centre is None:
        return PI * outer**2 / 4
    if centre.value >= outer.value:
        raise BadValueError("жорсткий центр має бути меншим за мембрану.", "centre_diameter")
    # The rest of the pressure on the flexible ring goes to the housing.
    return PI * (outer**2 + outer * centre + centre**2) / 12


def _show_scheme(sheet: Sheet, given: Given) -> None:
    sizes = given.membrane_diameter, given.seat_diameter, given.spring_diameter
    sprung = given.valve_spring_force.value > 0
    sheet.show(
        "На шток клапана діють сили, показані на рисунку {ref}. Пружина мембрани штовхає його "
        "вниз, а решта сил — угору.",
        Figure(
            "Розрахункова схема мембранного клапана",
            lambda: valve_scheme(*sizes, valve_spring=sprung),
            "1 — пружина мембрани; 2 — мембрана; 3 — шток; 4 — клапан"
            + ("; 5 — пружина клапана" if sprung else ""),
        ),
    )


def _write_balance(sheet: Sheet, given: Given) -> Var:
    seat = sheet.step("seat_area", "A_с", PI * given.seat_diameter**2 / 4, "мм²", "Площа сідла")
    on_seat = sheet.step(
        "seat_force",
        "F_с",
        given.inlet_pressure * seat,
        "Н",
        "Сила тиску на клапан",
        "Сила тиску на клапан без протитиску за сідлом",
    )
    membrane = sheet.step(
        "membrane_area",
        "A_м",
        _membrane_area(given),
        "мм²",
        "Площа мембрани" if given.centre_diameter is None else "Ефективна площа мембрани",
    )
    on_membrane = sheet.step(
        "membrane_force", "F_м", given.outlet_pressure * membrane, "Н", "Сила тиску на мембрану"
    )
    forces: list[Expr] = [on_seat, on_membrane]
    if given.valve_spring_force.value:
        forces.append(given.valve_spring_force)
    return sheet.step(
        "spring_force",
        "F_пр",
        total(forces),
        "Н",
        "Сила пружини мембрани",
        "Пружину мембрани розраховуємо на найбільші значення всіх сил одночасно",
    )
