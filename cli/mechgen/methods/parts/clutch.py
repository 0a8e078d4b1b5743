"""A friction safety clutch, disc or cone: slip torque, sizes, pressure and its spring."""

import math
from functools import partial

from mechgen.catalog.sizes import normal_size
from mechgen.figures.clutch_scheme import clutch_scheme
from mechgen.formula import PI, Expr, Var, atan, evaluate, sin
from mechgen.methods.choices import accept_size
from mechgen.methods.parts import clutch_size as size
from mechgen.methods.parts.compression_spring import compression_spring
from mechgen.sheet import (
    BadValueError,
    Figure,
    Inputs,
    NoDesignError,
    Range,
    Sheet,
    count,
    flag,
    method,
    not_checked,
    option,
    quantity,
)
from mechgen.sources import INSTRUMENT_ELEMENTS

KINDS = {"disc": "дискова", "cone": "конічна"}
SPRING_COILS = 4


class Given(Inputs):
    kind: str = option("Тип муфти", KINDS, default="disc", example="disc")
    torque: Var | None = quantity(
        "M", "Н·мм", "Робочий момент", default=None, example="60 Н·мм", usual=(0.01, 1e7)
    )
    slip_torque: Var | None = quantity("M_пр", "Н·мм", "Момент проковзування", default=None)
    reserve: Var = quantity(
        "K_зч",
        "",
        "Коефіцієнт запасу зчеплення",
        least=1,
        most=5,
        default=size.RESERVE,
        reason="щоб муфта не ковзала за робочого моменту",
    )
    axial_force: Var | None = quantity("F_пр", "Н", "Сила притискання", default=None)
    mean_diameter: Var | None = quantity(
        "D_ср", "мм", "Середній діаметр поверхні тертя", default=None, usual=(2, 1000)
    )
    face_width: Var | None = quantity("b_м", "мм", "Ширина поверхні тертя", default=None)
    shaft_diameter: Var | None = quantity("d_в", "мм", "Діаметр вала", default=None, example="4 мм")
    faces: Var | None = count("z_т", "Кількість поверхонь тертя", most=20, default=None)
    half_angle: Var | None = quantity(
        "alpha_к", "°", "Половина кута конуса", below=90, default=None
    )
    friction: Var = quantity(
        "f_м",
        "",
        "Коефіцієнт тертя фрикційної пари",
        most=1,
        default=size.FRICTION,
        reason="для сталі по текстоліту",
    )
    allowable_pressure: Var = quantity(
        "[p_м]", "МПа", "Допустимий тиск", default="0,9 МПа", reason="для сталі по текстоліту"
    )
    thrust_washer: bool = flag(
        "Чи враховувати тертя колеса конічної муфти об фторопластову упорну шайбу", default="ні"
    )
    brief: bool = flag("Стислий запис: без рисунка", default="ні")


@method(
    "Розрахунок запобіжної фрикційної муфти",
    Given,
    sources=(INSTRUMENT_ELEMENTS,),
    keywords=("запобіжна муфта", "момент проковзування"),
    main=("slip_torque", "mean_diameter", "axial_force", "pressure"),
    valid=(
        Range("shaft_diameter", least="0,3 мм", why="валів такого діаметра не точать"),
        Range(
            "mean_diameter",
            most="500 мм",
            why="таку муфту треба робити багатодисковою або іншого типу",
            fails=True,
        ),
        Range("friction", least=0.03, most=0.6, why="фрикційних пар із таким тертям немає"),
        Range("allowable_pressure", most="5 МПа", why="фрикційні пари такого тиску не витримують"),
        Range("half_angle", most="45°", why="такий пологий конус краще замінити диском"),
    ),
    omits=("нагрівання за тривалого проковзування",),
)
def clutch(sheet: Sheet, given: Given) -> None:
    if given.friction.assumed or given.allowable_pressure.assumed:
        sheet.unverified("характеристики фрикційної пари муфти")
    if given.friction.assumed and given.allowable_pressure.assumed:
        sheet.text("Фрикційна пара муфти — сталь і текстоліт.")
    _write_kind(sheet, given)
    wanted = _write_wanted(sheet, given)
    mean = given.mean_diameter or (wanted and _choose_diameter(sheet, given, wanted))
    if mean is None or not (wanted or given.axial_force):
        raise BadValueError(
            "задайте робочий момент torque або ж axial_force і mean_diameter.", "torque"
        )
    force = _write_force_and_slip(sheet, given, mean, wanted)
    _write_face(sheet, given, mean, force)
    if not given.brief:
        draw = partial(clutch_scheme, given.kind == "cone", mean, force)
        part = "конус" if given.kind == "cone" else "диск"
        legend = f"1 — вал; 2 — зубчасте колесо; 3 — натискний {part}; 4 — пружина; 5 — гайка"
        sheet.show("Будову муфти показано на рисунку {ref}.", Figure("Схема муфти", draw, legend))
    _write_spring(sheet, given, mean, force)
    sheet.conclude(
        "Запобіжна {kind} муфта із середнім діаметром {d:value} проковзує за моменту "
        "{m:value.3}, якщо пружина притискає її силою {f:value.3}.",
        kind=KINDS[given.kind],
        d=mean,
        m=sheet["slip_torque"],
        f=force,
    )


def _write_kind(sheet: Sheet, given: Given) -> None:
    if given.kind == "disc":
        if given.half_angle:
            raise BadValueError("дискова муфта конуса не має; задайте kind: cone.", "half_angle")
        if given.faces is None:
            text, basis = "Кількість поверхонь тертя", "— по одній з кожного боку колеса"
            sheet.choose("faces", "z_т", size.FACES, "", text, basis)
        return
    if given.faces and int(given.faces) != 1:
        raise BadValueError("конічна муфта має одну поверхню тертя.", "faces")
    angle = given.half_angle or sheet.choose(
        "half_angle",
        "alpha_к",
        size.HALF_ANGLE,
        "°",
        "Половина кута конуса",
        "із запасом проти заклинювання",
    )
    rho = sheet.step("friction_angle", "rho_м", atan(given.friction), "°", "Кут тертя")
    advice = "Конус заклинюватиме; потрібен більший кут."
    sheet.check("release", angle > rho, "Умова вільного розчеплення конусів", advice)


def _write_wanted(sheet: Sheet, given: Given) -> Var | None:
    """The torque that the clutch should slip at, where the task sets one."""
    if given.slip_torque and given.axial_force and given.mean_diameter:
        raise BadValueError("його вже визначено силою й діаметром; приберіть щось.", "slip_torque")
    if given.slip_torque or given.torque is None:
        return given.slip_torque
    formula = given.reserve * given.torque
    if given.axial_force:
        text = "Потрібний момент проковзування"
        return _write_torque(sheet, given, "required_slip_torque", "M_потр", formula, text)
    return _write_torque(sheet, given, "slip_torque", "M_пр", formula, "Момент проковзування")


def _write_torque(
    sheet: Sheet, given: Given, name: str, symbol: str, formula: Expr, text: str
) -> Var:
    """Printed in the unit of the working torque; the result has the unit that suits its size."""
    suited = "Н·м" if evaluate(formula) >= 1 else "Н·мм"
    torque = sheet.step(
        name, symbol, formula, given.torque.unit.text if given.torque else suited, text
    )
    if torque.unit.text != suited:
        sheet.publish(name, torque.shown_in(suited))
    return torque


def _grip(sheet: Sheet, given: Given) -> Expr:
    return given.friction * sheet["faces"] if given.kind == "disc" else given.friction


def _pressed(sheet: Sheet, given: Given, value: Expr) -> Expr:
    """A cone's wedge makes the normal force 1/sin α of the axial one."""
    return value if given.kind == "disc" else value * sin(sheet["half_angle"])


def _choose_diameter(sheet: Sheet, given: Given, wanted: Var) -> Var:
    if given.axial_force:
        formula = _pressed(sheet, given, 2 * wanted) / (_grip(sheet, given) * given.axial_force)
        why = "за силою притискання"
    else:
        share = sheet.constant(
            "width_factor",
            "k_b",
            size.WIDTH_SHARE,
            "",
            "Відносна ширина поверхні тертя",
            reason="щоб вона зношувалася рівномірно",
        )
        formula = size.pressure_diameter(
            wanted, _grip(sheet, given), share, given.allowable_pressure
        )
        why = "за допустимим тиском"
    least = sheet.step(
        "min_diameter", "D_ср_min", formula, "мм", f"Найменший середній діаметр {why}"
    )
    chosen = size.mean_size(least.value, given.shaft_diameter.value if given.shaft_diameter else 0)
    why = ""
    if (shaft := given.shaft_diameter) and chosen != size.mean_size(least.value):
        why = (
            ", щоб усередині поверхні тертя вмістилася маточина: 0,75 цього діаметра мають "
            f"щонайменше на {size.HUB} мм перевищувати діаметр вала, {shaft.format()}"
        )
    elif chosen.millimetres > normal_size(least.number, "Ra20").millimetres:
        why = ", бо меншу муфту важко скласти й відрегулювати"
    text = "Середній діаметр поверхні тертя"
    return accept_size(sheet, "mean_diameter", "D_ср", chosen, text, why)


def _write_force_and_slip(sheet: Sheet, given: Given, mean: Var, wanted: Var | None) -> Var:
    force = given.axial_force
    if force is None and given.kind == "cone" and given.thrust_washer and given.shaft_diameter:
        force = _write_force_with_washer(sheet, given, mean, given.shaft_diameter)
    elif force is None:
        formula = _pressed(sheet, given, 2 * sheet["slip_torque"]) / (_grip(sheet, given) * mean)
        force = sheet.step("axial_force", "F_пр", formula, "Н", "Сила притискання")
        if "half_angle" in sheet:
            sheet.text(
                "Тертя в упорі, що сприймає цю силу, не враховано, тому пружину регулюють за "
                "виміряним моментом проковзування."
            )
    else:
        formula = _grip(sheet, given) * force * mean
        formula /= 2 if given.kind == "disc" else 2 * sin(sheet["half_angle"])
        name, symbol = ("actual_slip", "M_пр_д") if given.slip_torque else ("slip_torque", "M_пр")
        wanted = _write_torque(sheet, given, name, symbol, formula, "Дійсний момент проковзування")
    if given.torque and wanted and (given.axial_force or given.slip_torque):
        sheet.check(
            "holding",
            wanted >= given.reserve * given.torque,
            "Умова передавання робочого моменту",
            "Потрібна більша сила притискання.",
        )
    return force


def _write_force_with_washer(sheet: Sheet, given: Given, mean: Var, shaft: Var) -> Var:
    """The force that presses the cone also presses the wheel to its thrust washer."""
    slip = sheet["slip_torque"]
    across = size.washer_diameter(shaft.to("мм"), slip.to("Н·мм"))
    text = "Середній діаметр упорної шайби за креслеником"
    diameter = sheet.constant("washer_diameter", "D_уп", across, "мм", text)
    text, why = "Коефіцієнт тертя на шайбі", "для сталі по фторопласту"
    friction = sheet.constant("washer_friction", "f_уп", size.WASHER_FRICTION, "", text, reason=why)
    sheet.unverified("характеристики фрикційної пари муфти")
    return sheet.step(
        "axial_force",
        "F_пр",
        2 * slip / (given.friction * mean / sin(sheet["half_angle"]) + friction * diameter),
        "Н",
        "Сила притискання",
        "Колесо треться і об конус, і об упорну шайбу, до якої його притиснуто. Сила притискання",
    )


def _write_face(sheet: Sheet, given: Given, mean: Var, force: Var) -> None:
    width = given.face_width
    if width is None:
        needed = force.value / evaluate(
            _pressed(sheet, given, PI * mean * given.allowable_pressure)
        )
        basis = "— близько чверті середнього діаметра"
        if math.isclose(size.face_width(mean.value), size.WIDTH_SHARE * mean.to("мм")):
            basis = "— чверть середнього діаметра"
        if needed > size.WIDTH_SHARE * mean.value:
            basis = "з огляду на допустимий тиск"
        width = sheet.choose(
            "face_width",
            "b_м",
            size.face_width(mean.value, needed),
            "мм",
            "Ширина поверхні тертя",
            basis,
        )
    across = _pressed(sheet, given, width)
    if evaluate(across) >= mean.value:
        raise BadValueError("така поверхня не вміщується в середній діаметр.", "face_width")
    lead = "Зовнішній і внутрішній діаметри поверхні тертя"
    sheet.step("outer_diameter", "D_зовн", mean + across, "мм", "Зовнішній діаметр", lead)
    inner = sheet.step("inner_diameter", "D_вн", mean - across, "мм", "Внутрішній діаметр", "")
    if given.shaft_diameter:
        advice = "Потрібен більший середній діаметр."
        sheet.check("bore", inner > given.shaft_diameter, "Умова розміщення муфти на валу", advice)
    else:
        not_checked(sheet, "розміщення муфти на валу", "не задано його діаметр")
    formula = force / _pressed(sheet, given, PI * mean * width)
    pressure = sheet.step("pressure", "p_м", formula, "МПа", "Тиск на поверхні тертя")
    advice = "Потрібна більша муфта."
    sheet.check("wear", pressure <= given.allowable_pressure, "Умова зносостійкості муфти", advice)


def _write_spring(sheet: Sheet, given: Given, mean: Var, force: Var) -> None:
    spring = sheet.scope("spring", "пруж")
    # A coil √F millimetres across (F in newtons) always has room for wire thick enough.
    across = max(mean.to("мм"), normal_size(math.sqrt(force.value), "Ra20").millimetres)
    coil = spring.constant("mean_diameter", "D", across, "мм", "Середній діаметр пружини")
    coils = spring.constant("active_coils", "n", SPRING_COILS, "", "Кількість робочих витків")
    try:
        with sheet.aside() as written:
            compression_spring(
                spring,
                force=force,
                mean_diameter=coil,
                active_coils=coils,
                whose="муфти",
                guided="так",
                brief="так",
            )
    except NoDesignError:
        sheet.warn("Силу {f:value} не створить одна вита пружина; потрібні тарілчасті.", f=force)
        return
    alike = math.isclose(across, mean.to("мм"))
    why = "як у поверхні тертя" if alike else "щоб навити її з досить товстого дроту"
    sheet.state(
        "Силу притискання створює пружина стиску, яку підтягують гайкою. Приймаємо середній "
        f"діаметр пружини {{d}}, {why}, і кількість робочих витків {{n}}, щоб муфта була короткою.",
        d=coil,
        n=coils,
    )
    for block in written:
        sheet.add(block)
