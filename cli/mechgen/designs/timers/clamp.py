"""Cams held by friction alone, between the flange of their sleeve and its nut."""

from dataclasses import replace

from mechgen.body.cams.parts import fine_thread
from mechgen.body.cams.row import CamRow, sleeve_diameter, spacer_diameter
from mechgen.formula import Num, Var, largest, pi_of
from mechgen.methods.transmissions.gears.jam import Strain
from mechgen.sheet import Sheet

FRICTION, RESERVE = 0.1, 1.5
# A nut's torque is about this share of its force times its thread's diameter.
NUT_FACTOR = 0.2
# In newtons: a nut that is any looser is only finger-tight.
LEAST_FORCE = 500
# In megapascals: the sleeve of medium-carbon steel in tension.
TENSION = 150


def clamping_force(reserve: Num, torque: Num, friction: Num, outer: Num, inner: Num) -> Num:
    """All the torque goes through the one face of the flange."""
    return 4 * reserve * torque / (friction * (outer + inner))


def _tension(force: Num, root: Num, bore: Num) -> Num:
    """With 30 % more for the twist of tightening."""
    return 1.3 * (4 * force) / (pi_of(force) * (root**2 - bore**2))


def stouter_by(shaft: float, jam: float) -> float:
    """As `CamRow` takes it, for a sleeve on that shaft and a jam in Н·мм."""
    size = shaft
    while True:
        seat = sleeve_diameter(size)
        force = clamping_force(RESERVE, jam, FRICTION, spacer_diameter(size), seat)
        if _tension(force, fine_thread(seat, "6g").minor_diameter, shaft) <= TENSION:
            return size - shaft
        size += 1


def write_clamp(sheet: Sheet, row: CamRow, torque: Var, *, repeat: bool = False) -> Strain:
    """`torque` is that of a jam, which a stuck follower puts on one cam.

    A `repeat` of another shaft's calculation gives its results only.
    """

    def assumed(name: str, symbol: str, value: float, unit: str, text: str, why: str) -> Var:
        return replace(sheet.constant(name, symbol, value, unit, text, reason=why), assumed=True)

    seat = sheet.constant("seat", "d_вт", row.seat, "мм", "Діаметр втулки під кулачками")
    outer = sheet.constant("flange", "D_б", row.spacer, "мм", "Діаметр буртика втулки")
    friction = assumed(
        "friction", "f_торц", FRICTION, "", "Коефіцієнт тертя сталевих торців", "зі слідами мастила"
    )
    reserve = assumed(
        "reserve", "K_зат", RESERVE, "", "Коефіцієнт запасу зчеплення", "на розкид затягування"
    )
    formula = clamping_force(reserve, torque, friction, outer, seat)
    if clamping_force(RESERVE, torque.to("Н·мм"), FRICTION, row.spacer, row.seat) < LEAST_FORCE:
        text, why = "Найменша сила затягування", "щоб гайка не відгвинтилася сама"
        formula = largest(formula, assumed("least_force", "F_з_min", LEAST_FORCE, "Н", text, why))
    text = "Сила затягування, за якої кулачки не провертаються"
    with sheet.hidden(repeat):
        force = sheet.step("force", "F_з", formula, "Н", text)
        text = "Момент затягування гайки"
        lead = f"{text} (0,2 — емпіричний коефіцієнт тертя в різьбі й на торці)"
        tight = sheet.step("tightening", "M_з", NUT_FACTOR * force * seat, "Н·м", text, lead)
    minor = fine_thread(row.seat, "6g").minor_diameter
    root = sheet.constant("root", "d_1_вт", minor, "мм", "Внутрішній діаметр різьби")
    bore = sheet.constant("bore", "d_0_вт", row.hub.bore, "мм", "Діаметр отвору втулки")
    formula = _tension(force, root, bore)
    text = "Напруження в різьбі втулки з урахуванням її кручення"
    with sheet.hidden(repeat):
        lead = "Напруження в різьбі втулки (множник 1,3 враховує її кручення)"
        stress = sheet.step("stress", "sigma_вт", formula, "МПа", text, lead)
    if repeat:
        sheet.state("Так само одержуємо {found}.", found=[force, tight, stress])
    limit = assumed(
        "allowable_stress",
        "[sigma_вт]",
        TENSION,
        "МПа",
        "Допустиме напруження розтягу",
        "для вуглецевої сталі",
    )
    formula = friction * force * (outer + seat) / 4
    with sheet.hidden():
        sheet.step("held_torque", "M_утр", formula, "Н·мм", "Момент, який утримує затягнута гайка")
    return Strain("Втулка кулачків, розтяг від затягування", stress, limit)


def check_clamp(sheet: Sheet) -> None:
    """On the scope of `write_clamp`."""
    holds, advice = sheet["stress"] <= sheet["allowable_stress"], "Потрібен товщий вал кулачків."
    sheet.check("strength", holds, "Умова міцності втулки кулачків", advice)
