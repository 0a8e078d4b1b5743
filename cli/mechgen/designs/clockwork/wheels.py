"""The modules, strength and shafts of a clockwork's train, once its spring is known."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from itertools import chain

from mechgen.catalog.sizes import GOST_9563, modules
from mechgen.content.blocks import Paragraph
from mechgen.content.text import joined, say
from mechgen.designs.clockwork.calculation import Wound
from mechgen.designs.clockwork.inputs import ClockworkInputs, gear_inputs
from mechgen.designs.clockwork.plan import Plan
from mechgen.formula import Expr, Var
from mechgen.methods.transmissions.gears import design, steps
from mechgen.methods.transmissions.gears.assembly import (
    CLEARANCE,
    Assembly,
    Burden,
    TrainInputs,
    assemble,
)
from mechgen.methods.transmissions.gears.shaft_steps import WrittenShaft, write_shafts
from mechgen.methods.transmissions.gears.strength import write_allowables
from mechgen.methods.transmissions.gears.stresses import PairStress, write_stresses
from mechgen.methods.transmissions.gears.torques import Torques, write_shaft_table
from mechgen.methods.transmissions.involute import profile_angle
from mechgen.sheet import Sheet
from mechgen.units import format_number, parse_unit, roman
from mechgen.values import value_class

# The barrel's wall and the gap around it, in millimetres.
BARREL_ROOM = 2.5


@value_class
class Wheels:
    """A checked train. `torques` start from the regulator's shaft, and `shafts` from the next."""

    inputs: TrainInputs
    gears: steps.Gears
    torques: Sequence[Var]
    pairs: Sequence[PairStress]
    shafts: Sequence[WrittenShaft]
    output_shaft: WrittenShaft


# Writes what it needs from the teeth, and gives the thinned ends of shafts by their numbers.
Thinning = Callable[[TrainInputs, steps.Gears, Sequence[PairStress]], Mapping[int, Var]]


def write_wheels(
    sheet: Sheet, given: ClockworkInputs, wound: Wound, thin: Thinning | None = None
) -> Wheels:
    motion, plan = wound.motion, wound.motion.plan
    inputs = gear_inputs(given, motion.teeth)
    assembly = _assemble(inputs, wound)
    written = steps.put_train(sheet, inputs, assembly)
    for name, teeth in (("teeth", plan.output_teeth), ("regulator_teeth", plan.regulator_teeth)):
        sheet.publish(name, [list(pair) for pair in teeth], given.fields[name].text, choice=True)
    with sheet.section("Розміри зубчастих коліс"):
        _write_modules(sheet, given, written, wound)
        gears = steps.write_geometry(sheet, written, motion.ratios)
    with sheet.section("Міцність зубців"):
        torques = _write_torques(sheet, wound)
        write_shaft_table(sheet, motion.speeds, Torques(torques))
        write_allowables(sheet, inputs, assembly.gearing.strength.material)
        pairs = write_stresses(sheet, inputs, gears, torques)
    ends = thin(inputs, gears, pairs) if thin else None
    with sheet.section("Вали та опори"):
        sheet.text("Вал I навантажений найменше, тому не розраховуємо його, а робимо як вал II.")
        shafts = write_shafts(sheet, inputs, assembly, motion.speeds, pairs, {}, thin_ends=ends)
        journal = shafts[plan.barrel - 1].diameter
        sheet.state(
            "Цапфи заводного валика мають діаметр {d} і не повинні бути товщими за сам валик.",
            d=journal,
        )
        sheet.check(
            "arbor",
            journal <= 2 * wound.barrel.arbor,
            "Умова складання заводного барабана",
            "Потрібен товщий заводний валик.",
        )
        distances = [sheet[f"centre_distance{k}"] for k in _beside_barrel(plan)]
        _check_clearance(sheet, distances, wound.barrel.radius, shafts)
    return Wheels(inputs, gears, torques, pairs, shafts, shafts[plan.output - 1])


def _assemble(inputs: TrainInputs, wound: Wound) -> Assembly:
    motion, plan, demand = wound.motion, wound.motion.plan, wound.demand
    # The train adds up what is taken off its shafts, and the barrel gives no more than it has.
    load = 0 if plan.step_up else demand.load.to("Н·мм") * demand.reserve.value
    order = -1 if plan.step_up else 1
    torques = (wound.barrel.winding.to("Н·мм") - load / motion.ratio.value, load)[::order]
    burdens = (Burden(length=wound.spring.width.to("мм") + 2 * BARREL_ROOM), Burden())[::order]
    loading = design.Loading(torques, bearings=inputs.bearings)
    assembly = assemble(inputs, plan.layout, loading, motion.regulator_speed.value, burdens)
    if inputs.module:
        return assembly
    # A larger wheel beside the barrel may in turn be in the way of the next shaft.
    roomier = copy(inputs)
    for _ in range(plan.pairs + 1):
        own = [pair.module for pair in assembly.gearing.pairs]
        floors = list(assembly.floors)
        room = wound.barrel.radius.to("мм") + _room(assembly)
        for k in _beside_barrel(plan):
            floors[k - 1] = max(floors[k - 1], 2 * room / sum(plan.layout.teeth[k - 1]))
        wanted = [
            m if m >= least else _standard(least) for m, least in zip(own, floors, strict=True)
        ]
        if wanted == own:
            break
        millimetre = parse_unit("мм")
        roomier.module = tuple(Var(m * millimetre.scale, millimetre) for m in wanted)
        assembly = assemble(roomier, plan.layout, loading, motion.regulator_speed.value, burdens)
    return assembly


def _write_modules(
    sheet: Sheet, given: ClockworkInputs, written: steps.Written, wound: Wound
) -> None:
    """Each with what decided it."""
    by_cause: dict[str, list[Var]] = {}
    if not sheet.record.draft:
        for k, mesh in enumerate(written.train.meshes, 1):
            cause = " за завданням" if given.module else _cause(given, written.assembly, wound, k)
            by_cause.setdefault(cause, []).append(mesh.driven.module)
    chosen = joined(
        (say("{m}{why}", m=_distinct(own), why=why) for why, own in by_cause.items()), "; "
    )
    where = () if given.module else say(" за ГОСТ 9563 {source}", source=GOST_9563)
    text = say("Приймаємо модулі пар{where}: {all}.", where=where, all=chosen)
    sheet.add(Paragraph(text, tuple(chain.from_iterable(by_cause.values()))))
    sheet.state("Зубці евольвентні, зі стандартним кутом профілю {a}.", a=profile_angle(sheet))


def _distinct(modules: Sequence[Var]) -> list[Var]:
    """One module that the task gives to all pairs has one symbol, and is said once."""
    return list({module.symbol: module for module in modules}.values())


def _cause(given: ClockworkInputs, assembly: Assembly, wound: Wound, k: int) -> str:
    """Why the pair with this number has no finer module."""
    pair, floor = assembly.gearing.pairs[k - 1], given.min_module.to("мм")
    strong = assembly.gearing.strength.least_module(pair.z1, pair.z2, pair.torque, floor)
    if pair.module <= floor + 1e-9:
        return ", бо дрібніші зубці важко нарізати"
    if not strong or pair.module <= strong + 1e-9:
        return " за міцністю зубців"
    finer = max((module for module in modules() if module < pair.module), default=0)
    reach = finer * (pair.z1 + pair.z2) / 2
    room = wound.barrel.radius.to("мм") + _room(assembly)
    if k in _beside_barrel(wound.motion.plan) and reach < room:
        return ", щоб сусідній вал пройшов із зазором повз заводний барабан"
    if k > 1 and finer * (pair.z1 - 2.5) < assembly.shafts[k - 2].body:
        return ", щоб коло западин шестерні було не меншим за її вал"
    before, shaft = assembly.gearing.pairs[k - 2], assembly.shafts[k - 1]
    if k > 1 and reach < before.tip_radius(before.z2) + shaft.body / 2 + CLEARANCE:
        return (
            f", щоб між колесом {2 * k - 2} і валом {roman(k + 1)} лишався зазор щонайменше "
            f"{format_number(CLEARANCE)} мм"
        )
    return ", щоб поруч умістилися опори сусідніх валів"


def _standard(least: float) -> float:
    return next((module for module in modules() if module >= least), modules()[-1])


def _beside_barrel(plan: Plan) -> list[int]:
    return [k for k in (plan.barrel, plan.barrel + 1) if k <= plan.pairs]


def _room(assembly: Assembly) -> float:
    return BARREL_ROOM + max(shaft.diameter for shaft in assembly.shafts) / 2


def _check_clearance(
    sheet: Sheet, distances: Sequence[Var], radius: Var, shafts: Sequence[WrittenShaft]
) -> None:
    text, why = "Товщина стінки барабана разом із зазором", "для тонкостінного барабана"
    wall = sheet.constant("barrel_wall", "s_б", BARREL_ROOM, "мм", text, reason=why)
    thickest = max((shaft.diameter for shaft in shafts), key=lambda var: var.value)
    room = wall + thickest / 2
    with sheet.hidden():
        sheet.step("barrel_room", "s_в", room, "мм", "Відстань від барабана до осі сусіднього вала")
    sheet.text("Сусідній вал має пройти повз барабан; із запасом беремо діаметр найтовщого вала.")
    sheet.check(
        "barrel_clearance",
        min(distances, key=lambda var: var.value) >= radius + wall + thickest / 2,
        "Умова проходження вала повз заводний барабан",
        "Потрібен більший модуль.",
    )


def _write_torques(sheet: Sheet, wound: Wound) -> list[Var]:
    plan, demand, ratios = wound.motion.plan, wound.demand, wound.motion.ratios.pairs
    own: dict[int, Expr] = {}
    if not plan.step_up:
        own[plan.output + 1] = demand.reserve * demand.load
    torques: list[Var] = []
    with sheet.hidden():
        for shaft in range(plan.pairs + 1, 0, -1):
            if shaft == plan.barrel + 1:
                torques.insert(0, wound.barrel.winding)
                sheet.publish(f"torque{shaft}", torques[0])
                continue
            formula = own[shaft] if shaft in own else torques[0] / ratios[shaft - 1]
            text = f"Момент на валу {roman(shaft)}"
            step = sheet.step(f"torque{shaft}", f"M_{roman(shaft)}", formula, "Н·мм", text)
            torques.insert(0, step)
    sheet.text(
        "Найбільший момент діє на заводний барабан наприкінці заведення: {m}. Із запасом вважаємо, "
        "що до швидших валів він доходить без втрат, лише ділиться на відношення пар.",
        m=wound.barrel.winding,
    )
    if not plan.step_up:
        sheet.text(
            "Понижувальна гілка несе лише момент навантаження з коефіцієнтом запасу {k}.",
            k=demand.reserve,
        )
    return torques
