"""The output shaft of a planetary reducer, its bearings, and the bearings of the planets."""

import math
from collections.abc import Iterable

from mechgen.catalog.bearings import Bearing, bearings, find_bearing
from mechgen.catalog.sizes import normal_size
from mechgen.formula import PI, Var, bare, cbrt, sqrt, with_unit
from mechgen.methods.choices import accept_size
from mechgen.methods.parts.bearing_duty import MILLION, Duty, required_rating
from mechgen.methods.parts.rolling_bearing import rolling_bearing
from mechgen.methods.parts.shaft import shaft
from mechgen.methods.transmissions.planetary_inputs import Given
from mechgen.sheet import BadValueError, Sheet, say

# The lengths of the shaft, in diameters of its end, until a layout drawing gives them.
LENGTHS = {"overhang": 3.5, "span": 4.5, "carrier_offset": 2.5}
# A bearing's seat is at least this much thicker than the end, which leaves a shoulder.
SHOULDER = 1.2
# The rim of a planet under its teeth, in modules.
THINNEST_RIM = 2.25
# The life factors of ordinary service, and the factor of a turning outer ring.
BALL_LIFE, SELF_ALIGNING_LIFE, OUTER_RING = 0.75, 0.55, 1.2
STEEL_DENSITY = 7850
# A centrifugal force below this share of the tangential ones changes no printed digit.
NEGLIGIBLE = 0.01


def _named(designation: str | None, name: str) -> Bearing | None:
    if designation and not find_bearing(designation):
        raise BadValueError("такого підшипника немає в каталозі.", name)
    return find_bearing(designation or "")


def _duty(given: Given, load: Var, speed: Var, self_aligning: bool, rotation: float) -> Duty:
    return Duty(
        load.value,
        speed.value,
        given.life.value,
        rotation_factor=rotation,
        load_factor=given.bearing_safety.value * given.bearing_temperature.value,
        life_factor=SELF_ALIGNING_LIFE if self_aligning else BALL_LIFE,
    )


def _first_suited(
    given: Given, among: Iterable[Bearing], load: Var, speed: Var, rotation: float
) -> Bearing | None:
    return next(
        (b for b in among if _duty(given, load, speed, b.self_aligning, rotation).suits(b)), None
    )


def _write_bearing(
    sheet: Sheet, given: Given, bearing: Bearing | None, load: Var, speed: Var, rotation: float
) -> None:
    """With no `bearing`, it states the rating that one from another catalogue must have."""
    duty = _duty(given, load, speed, bool(bearing and bearing.self_aligning), rotation)
    text, reason = "Коефіцієнт умов роботи", "для такого типу підшипників у редукторах"
    life_factor = sheet.constant("life_factor", "a_23", duty.life_factor, "", text, reason=reason)
    if bearing:
        text = "Коефіцієнт обертання кільця"
        reason = f"бо обертається {'внутрішнє' if rotation == 1 else 'зовнішнє'} кільце"
        rolling_bearing(
            sheet,
            bearing=bearing.designation,
            radial_load=load,
            speed=speed,
            life=given.life,
            rotation_factor=sheet.constant(
                "rotation_factor", "V", rotation, "", text, reason=reason
            ),
            safety_factor=given.bearing_safety,
            temperature_factor=given.bearing_temperature,
            life_factor=life_factor,
            brief=True,
        )
        return
    millions = speed * given.life / MILLION
    equivalent = load * given.bearing_safety * given.bearing_temperature
    formula = required_rating(equivalent, millions, life_factor, 1 / 3)
    needed = sheet.step("required_rating", "C_потр", formula, "Н", "Потрібна динамічна вантажність")
    sheet.warn(
        "Серед кулькових підшипників довідкової таблиці придатного немає; потрібен підшипник "
        "із динамічною вантажністю щонайменше {c:value}.",
        c=needed,
    )


def write_output_shaft(sheet: Sheet, given: Given) -> None:
    torque = sheet["output_torque"]
    end = _write_end(sheet, given, torque)
    scheme = _write_loads(sheet, given, torque, end)
    trial = shaft(Sheet(), **scheme)
    least = max(trial["min_diameter"].to("мм"), SHOULDER * end.to("мм"))
    speed = sheet["output_speed"]
    fitting = (one for one in bearings() if one.bore >= least and not one.self_aligning)
    bearing = _named(given.shaft_bearing, "shaft_bearing") or _first_suited(
        given, fitting, trial["max_reaction"], speed, 1
    )
    seat = sheet.choose(
        "seat_diameter",
        "d_п",
        bearing.bore if bearing else 5 * math.ceil(least / 5),
        "мм",
        "Діаметр вала під підшипниками",
        f"за отвором підшипника {bearing.designation}" if bearing else "кратним 5 мм",
    )
    text = "Умова монтажу підшипника через кінець вала"
    sheet.check(
        "mounting", seat >= end, text, "Потрібен підшипник із більшим отвором.", implied=True
    )
    # The end of the shaft has been sized above.
    inner = shaft(sheet.scope("shaft"), diameter=seat, free_end="ні", **scheme)
    reaction = inner["max_reaction"]
    sheet.state("Підшипники добираємо за більшою з реакцій, {r}.", r=reaction)
    _write_bearing(sheet.scope("carrier"), given, bearing, reaction, speed, 1)
    if bearing:
        sheet.publish("shaft_bearing", bearing.designation, "Підшипник вала", choice=True)


def _write_end(sheet: Sheet, given: Given, torque: Var) -> Var:
    formula = with_unit(6 * cbrt(bare(torque, "Н·м")), "мм")
    least = sheet.step(
        "min_end_diameter",
        "d'_к",
        formula,
        "мм",
        "Найменший діаметр кінця вала",
        "Найменший діаметр кінця вала за емпіричною формулою (момент підставляємо в Н·м)",
    )
    if given.end_diameter:
        text, advice = "Умова міцності кінця вала", "Потрібен товщий кінець вала."
        sheet.check("end_strength", given.end_diameter >= least, text, advice)
        return given.end_diameter
    size = normal_size(least.number, "Ra20")
    return accept_size(sheet, "end_diameter", "d_к", size, "Діаметр кінця вала")


def _write_loads(sheet: Sheet, given: Given, torque: Var, end: Var) -> dict[str, object]:
    """The inputs of the shaft's own calculation."""
    overhung = given.overhung_load or sheet.step(
        "overhung_load",
        "F_к",
        with_unit(125 * sqrt(bare(torque, "Н·м")), "Н"),
        "Н",
        "Консольна сила на кінці вала",
        "Консольну силу від муфти або шківа оцінюємо за емпіричною формулою",
    )
    unbalanced = sheet.step(
        "carrier_force",
        "F_H",
        0.1 * torque / sheet["centre_distance"],
        "Н",
        "Неврівноважена сила на водилі",
        "Сателіти навантажені неоднаково; неврівноваженою вважаємо 0,1 колової сили на водилі",
    )
    for name, share in LENGTHS.items():
        if name not in given.typed:
            field, size = Given.fields[name], normal_size(share * end.to("мм"))
            symbol = f"l_{list(LENGTHS).index(name) + 1}"
            basis = "пропорційно діаметру кінця вала"
            sheet.choose(name, symbol, size.millimetres, "мм", field.text, basis)
    l_1, l_2, l_3 = (sheet[name] for name in LENGTHS)
    with sheet.hidden():
        start = sheet.constant("end_position", "x_1", 0, "мм", "Координата консольної сили")
        first = sheet.computed("first_position", "x_А", l_1.to("мм"), "мм", "Координата опори А")
        second = sheet.step("support_position", "x_Б", l_1 + l_2, "мм", "Координата опори Б")
        carrier = sheet.step("carrier_position", "x_2", second + l_3, "мм", "Координата сателітів")
        down = sheet.step("end_force", "F_1", -overhung, "Н", "Консольна сила з урахуванням знака")
    sheet.state(
        "Ділянки вала від його кінця мають довжину {l1}, {l2} і {l3}, тому координата консольної "
        "сили {x1}, опор {a1} і {a2}, а сателітів {x2}. Консольну силу {f} спрямовуємо вниз, "
        "проти сили на водилі, бо так реакції опор найбільші: {down}.",
        f=overhung,
        l1=l_1,
        l2=l_2,
        l3=l_3,
        x1=start,
        a1=first,
        a2=second,
        x2=carrier,
        down=down,
    )
    return {
        "supports": [first, second],
        "loads": [{"at": start, "force": down}, {"at": carrier, "force": unbalanced}],
        "torque": torque,
    }


def write_planet_bearings(sheet: Sheet, given: Given) -> None:
    speed = sheet.step(
        "planet_speed",
        "n_2",
        sheet["relative_speed"] * sheet["z_sun"] / sheet["z_planet"],
        "об/хв",
        "Частота обертання сателіта відносно водила",
    )
    load = _write_axle_load(sheet)
    room = sheet["df2"] - 2 * THINNEST_RIM * sheet["module"]
    text = "Найбільший діаметр отвору в сателіті"
    lead = say("Під зубцями сателіта має лишитися обід завтовшки 2,25 модуля. {text}", text=text)
    room = sheet.step("planet_room", "D_max", room, "мм", text, lead)
    named = _named(given.planet_bearing, "planet_bearing")
    # A self-aligning bearing lets the planet settle evenly on its teeth, so it comes first.
    options = [named] if named else sorted(bearings(), key=lambda one: not one.self_aligning)
    inside = [one for one in options if one.outer_diameter <= room.number]
    bearing = named if named in inside else _first_suited(given, inside, load, speed, OUTER_RING)
    if bearing:
        sheet.text("Підшипник розміщуємо в сателіті, тож обертається його зовнішнє кільце.")
        _write_bearing(sheet.scope("planet", "с"), given, bearing, load, speed, OUTER_RING)
    else:
        lead = say(
            "Підшипник потрібної вантажності в такий отвір не вміщується, тому вісь сателіта "
            "спираємо на два підшипники в щоках водила. Навантаження на кожен"
        )
        load = sheet.step("cheek_load", "F_п", load / 2, "Н", "Навантаження на підшипник", lead)
        limit = sheet["centre_distance"]
        small = [one for one in options if one.outer_diameter <= limit.to("мм")]
        bearing = named or _first_suited(given, small, load, speed, 1)
        _write_bearing(sheet.scope("planet", "с"), given, bearing, load, speed, 1)
        if named:
            text, advice = "Умова розміщення підшипника у водилі", "Потрібен менший підшипник."
            sheet.check("cheek_room", sheet["planet_outer_diameter"] <= limit, text, advice)
    if bearing:
        sheet.publish("planet_bearing", bearing.designation, "Підшипник сателіта", choice=True)


def _write_axle_load(sheet: Sheet) -> Var:
    density = sheet.constant(
        "density", "rho", STEEL_DENSITY, "кг/м³", "Густина", reason="для сталі"
    )
    disc = PI * density * sheet["d2"] ** 2 * sheet["face_width"] / 4
    acceleration = (2 * PI * sheet["output_speed"]) ** 2 * sheet["centre_distance"]
    meshes = 2 * sheet["tangential_force"]
    slow = (disc * acceleration < NEGLIGIBLE * meshes).ok
    with sheet.hidden(slow):
        mass = sheet.step("planet_mass", "m_с", disc, "кг", "Маса сателіта як суцільного диска")
        text = "Відцентрова сила сателіта"
        outward = sheet.step("centrifugal_force", "F_ц", mass * acceleration, "Н", text)
    lead = "Колові сили двох зачеплень додаються, а радіальні врівноважуються"
    if slow:
        lead += "; відцентровою силою тихохідного сателіта нехтуємо"
    text = "Навантаження на вісь сателіта"
    formula = meshes if slow else sqrt(meshes**2 + outward**2)
    return sheet.step("axle_load", "F_о", formula, "Н", text, f"{lead}. {text}")
