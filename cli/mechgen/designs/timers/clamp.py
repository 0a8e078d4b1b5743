"""Cams held by friction alone, between the flange of their sleeve and its nut."""

from collections.abc import Sequence

from mechgen.body.cams.parts import fine_thread
from mechgen.body.cams.row import CamRow, sleeve_diameter, spacer_diameter
from mechgen.formula import Expr, Num, Var, evaluate, pi_of
from mechgen.methods.transmissions.gears.jam import Strain
from mechgen.sheet import Sheet
from mechgen.units import roman
from mechgen.values import value_class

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


def write_clamps(sheet: Sheet, rows: Sequence[tuple[int, CamRow, Expr]], hole: Var) -> None:
    """Each row with its shaft and its torque in a jam. Only the first is worked in full.

    `hole` is the diameter that the cams' profile was found for.
    """
    sheet.unverified("коефіцієнти тертя й допустиме напруження в кріпленні кулачків")
    where = f" Докладно розраховуємо кріплення на валу {roman(rows[0][0])}." if rows[1:] else ""
    sheet.text(
        "Кулачки й розпірні кільця надіто на втулку та стиснуто гайкою, тому кожен кулачок можна "
        "повернути. Гайку затягують так, щоб тертя на буртику втулки втримало момент "
        f"заклинювання.{where}"
    )
    common = _Common.on(first := sheet.scope(f"clamp{rows[0][0]}"))
    sizes: list[Var] = []
    for shaft, row, torque in rows:
        repeat = shaft != rows[0][0]
        scope = sheet.scope(f"clamp{shaft}", roman(shaft) if repeat else "")
        if not isinstance(torque, Var):
            text = f"Момент на валу {roman(shaft)} під час заклинювання"
            name, symbol = f"clamp{shaft}_jam_torque", f"M'_{roman(shaft)}"
            torque = sheet.step(name, symbol, torque, "Н·мм", text)
        sizes = _write_sizes(scope, row, hole, shaft if repeat else None, sizes)
        whose = f" на валу {roman(shaft)}" if rows[1:] else ""
        _write_clamp(scope, common, sizes, torque, first if repeat else None, whose)


def torn_sleeves(sheet: Sheet, rows: Sequence[tuple[int, CamRow, Expr]], hole: Var) -> list[Strain]:
    """Those that the jam would tear, so that the search lessens it as for any other weak part."""
    write_clamps(draft := sheet.draft(), rows, hole)
    scopes = (draft.scope(f"clamp{shaft}") for shaft, _, _ in rows)
    part = "Втулка кулачків, розтяг від затягування"
    strains = (Strain(part, one["stress"], one["allowable_stress"]) for one in scopes)
    return [strain for strain in strains if strain.usage > 1]


@value_class
class _Common:
    """What all the clamps take alike."""

    friction: Var
    reserve: Var
    least_force: Var
    allowable_stress: Var

    @classmethod
    def on(cls, sheet: Sheet) -> "_Common":
        def taken(name: str, symbol: str, value: float, unit: str, text: str, why: str) -> Var:
            return sheet.constant(name, symbol, value, unit, text, reason=why)

        faces, least = "Коефіцієнт тертя сталевих торців", "Найменша сила затягування"
        stress, tight = "Допустиме напруження розтягу", "щоб гайка не відгвинтилася сама"
        return cls(
            taken("friction", "f_торц", FRICTION, "", faces, "зі слідами мастила"),
            taken("reserve", "K_зат", RESERVE, "", "Коефіцієнт запасу", "на розкид затягування"),
            taken("least_force", "F_з_min", LEAST_FORCE, "Н", least, tight),
            taken("allowable_stress", "[sigma_вт]", TENSION, "МПа", stress, "для сталі 45"),
        )


def _write_sizes(
    sheet: Sheet, row: CamRow, hole: Var, shaft: int | None, like: list[Var]
) -> list[Var]:
    """The sleeve's seat, flange, thread's root and bore. A repeat names its `shaft`, and
    may have sizes `like` the first."""
    seat = sheet.constant("seat", "d_вт", row.seat, "мм", "Діаметр втулки під кулачками")
    if shaft is None and (hole.text, hole.value) == (seat.text, seat.value):
        sheet.publish("seat", seat := hole)
    flange = sheet.constant("flange", "D_б", row.spacer, "мм", "Діаметр буртика втулки")
    thread = fine_thread(row.seat, "6g")
    minor = thread.minor_diameter
    root = sheet.constant("root", "d_1_вт", minor, "мм", "Внутрішній діаметр різьби")
    bore = sheet.constant("bore", "d_0_вт", row.hub.bore, "мм", "Діаметр отвору втулки")
    if like and [var.value for var in like] == [var.value for var in (seat, flange, root, bore)]:
        sheet.text("Втулка на цьому валу має такі самі діаметри.")
        return like
    whose = f"На валу {roman(shaft)}" if shaft else "За креслеником"
    sheet.state(
        f"{whose} втулка має діаметри: під кулачками {{seat}}, буртика {{flange}}, отвору "
        f"{{bore}}; різьба {thread.text} під гайку має внутрішній діаметр {{root}}.",
        seat=seat,
        flange=flange,
        bore=bore,
        root=root,
    )
    return [seat, flange, root, bore]


def _write_clamp(
    sheet: Sheet,
    common: _Common,
    sizes: Sequence[Var],
    torque: Var,
    first: Sheet | None,
    whose: str,
) -> None:
    """`first` is the scope of the clamp that was worked in full, unless this is the one."""
    seat, flange, root, bore = sizes
    for name in ("friction", "reserve", "allowable_stress"):
        sheet.publish(name, getattr(common, name))
    formula = clamping_force(common.reserve, torque, common.friction, flange, seat)
    loose = evaluate(formula) < common.least_force.value
    text = "Сила затягування, за якої кулачки не провертаються"
    with sheet.hidden(first is not None):
        name, symbol = ("needed_force", "F'_з") if loose else ("force", "F_з")
        force = sheet.step(name, symbol, formula, "Н", text)
    if first:
        cited = first["needed_force" if "needed_force" in first else "force"]
        sheet.state("За формулою {n:ref} потрібна сила затягування {f}.", n=cited, f=force)
    if loose:
        sheet.publish("least_force", common.least_force)
        why = "— з меншою гайка могла б відгвинтитися сама"
        force = sheet.choose("force", "F_з", LEAST_FORCE, "Н", "Сила затягування", why)
    with sheet.hidden(first is not None):
        text = "Момент затягування гайки"
        lead = f"{text} (0,2 — емпіричний коефіцієнт, що враховує тертя в різьбі й на торці)"
        tight = sheet.step("tightening", "M_з", NUT_FACTOR * force * seat, "Н·м", text, lead)
        text = "Напруження в різьбі втулки з урахуванням її кручення"
        lead = "Напруження в різьбі втулки (множник 1,3 враховує її кручення)"
        stress = sheet.step("stress", "sigma_вт", _tension(force, root, bore), "МПа", text, lead)
    if first:
        sheet.state(
            "Формули {one:ref} і {two:ref} дають момент затягування {tight} і напруження {stress}.",
            one=first["tightening"],
            two=first["stress"],
            tight=tight,
            stress=stress,
        )
    with sheet.hidden():
        formula = common.friction * force * (flange + seat) / 4
        sheet.step("held_torque", "M_утр", formula, "Н·мм", "Момент, який утримує затягнута гайка")
    holds, advice = stress <= common.allowable_stress, "Потрібен товщий вал кулачків."
    sheet.check("strength", holds, f"Умова міцності втулки кулачків{whose}", advice)
