"""The write-up of a train's modules: what strength asks for, and what asks for more."""

import math
import re
from dataclasses import replace

from mechgen.catalog.sizes import module_basis
from mechgen.formula import Var
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.gears.design import Pair
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.needs import Need, Reasons
from mechgen.methods.transmissions.gears.peak import strength_once
from mechgen.methods.transmissions.gears.torques import Torques
from mechgen.methods.transmissions.gears.written import Written, form_factor_of
from mechgen.methods.transmissions.spur_pair import profile_angle
from mechgen.sheet import Sheet, Table, say
from mechgen.units import format_number, roman
from mechgen.units.numbers import NBSP

_TINY = 1e-9


def write_modules(
    sheet: Sheet, given: GearInputs, written: Written, torque: Var, reasons: Reasons
) -> None:
    """The material and the last pair's module. `torque` is that on the last wheel."""
    meshes = written.train.meshes
    last, module = meshes[-1], meshes[-1].driven.module
    sheet.state("Колеса прямозубі, без зміщення, з кутом профілю {a}.", a=profile_angle(sheet))
    softer = "були б більшими"
    if given.module:
        softer = "за заданого модуля були б неміцними"
    elif written.gearing.fine:
        softer = "потребували б модуля понад 0,9 мм, тобто вже не були б дрібномодульними"
    strength.write_allowables(sheet, given, written.gearing.strength.material, softer=softer)
    if not given.module:
        if meshes[1:]:
            sheet.text("Докладно розраховуємо вихідну пару {name}.", name=last.name)
        form = form_factor_of(sheet, written, len(meshes), "form_factor")
        strength.write_least_modules(
            sheet, given, torque, last.driven.teeth, last.driver.teeth, form
        )
        if not sheet.record.draft:
            _write_last_cause(sheet, given, written, reasons)
    sheet.accept("module", module, module_basis(module.to("мм")))
    if not given.module and module.to("мм") == strength.LARGEST_FINE_MODULE:
        sheet.text(
            "Наступний модуль першого ряду, 1 мм, уже виходить за межі норм точності "
            "дрібномодульних коліс."
        )


def _write_last_cause(sheet: Sheet, given: GearInputs, written: Written, reasons: Reasons) -> None:
    pair, floor = written.gearing.pairs[-1], given.min_module
    if cause := _cause(given, written, len(written.train.meshes) - 1, reasons):
        sheet.text("Модуль беремо більшим, ніж потрібно за міцністю, {cause}.", cause=cause)
    elif "roomy_teeth" in sheet:
        sheet.text("Отже, наміченого вище модуля за міцністю досить.")
    elif pair.module <= floor.to("мм") + _TINY:
        why = _why_floor(given)
        sheet.text("Модулів, менших за {m:value}, не застосовуємо: {why}.", m=floor, why=why)


def _why_floor(given: GearInputs) -> str:
    assumed = given.min_module.assumed
    return "дрібніші зубці важко нарізати й контролювати" if assumed else "так задано"


def write_pairs(
    sheet: Sheet, given: GearInputs, written: Written, torques: Torques, reasons: Reasons
) -> None:
    """The table of all the pairs of a train with several, once their torques are known."""
    meshes = written.train.meshes
    if sheet.record.draft or not meshes[1:] or (given.module and not torques.losses):
        return
    columns: dict[str, list[Var]] = {
        "Момент, Н·мм": [m.shown_in("Н·мм") for m in torques.shafts[1:]]
    }
    lead = "Результати для всіх пар наведено в таблиці {ref}; момент указано для веденого вала."
    values: dict[str, object] = {}
    if not given.module:
        bending, contact = zip(*_least_modules(sheet, given, written, torques), strict=True)
        columns |= {"$m_F$, мм": list(bending), "$m_H$, мм": list(contact)}
        columns["Модуль, мм"] = [mesh.driven.module for mesh in meshes]
        lead += (
            " Більший із модулів за формулами {first:ref} і {second:ref} округлюємо вгору до "
            "модуля першого ряду{fine}, не меншого за {floor:value}{why}."
        )
        fine = any(pair.module == strength.LARGEST_FINE_MODULE for pair in written.gearing.pairs)
        values = {"first": bending[-1], "second": contact[-1], "floor": given.min_module}
        said = written.gearing.pairs[-1].module <= given.min_module.to("мм") + _TINY
        values["why"] = "" if said else f" ({_why_floor(given)})"
        values["fine"] = " (чи до 0,9 мм)" if fine else ""
        *earlier, last = (_cause(given, written, k, reasons) for k in range(len(meshes)))
        if where := ["вище"] * bool(last) + ["після таблиці"] * any(earlier):
            lead += f" Відступи від цього правила пояснено {' й '.join(where)}."
    if losses := torques.losses:
        columns["$F_n$, Н"] = [loss.normal_force for loss in losses]
        columns["$K_м$"] = [loss.light_load_factor for loss in losses]
        columns["ККД"] = [loss.efficiency for loss in losses]
    shafts = [roman(number) for number in range(2, len(meshes) + 2)]
    rows = list(zip((mesh.name for mesh in meshes), shafts, *columns.values(), strict=True))
    what = "Модулі" if not losses else "ККД" if given.module else "Модулі та ККД"
    table = Table.of(f"{what} зубчастих пар", ["Пара", "Вал", *map(say, columns)], rows)
    shown = tuple(var for column in columns.values() for var in column)
    sheet.show(lead, replace(table, introduces=shown), **values)
    if not given.module:
        _write_other_causes(sheet, given, written, reasons)


def _least_modules(
    sheet: Sheet, given: GearInputs, written: Written, torques: Torques
) -> list[tuple[Var, Var]]:
    """Each pair's, by bending and by contact."""
    found = []
    limits = sheet["allowable_bending"], sheet["allowable_contact"]
    with sheet.hidden():
        for k, mesh in enumerate(written.train.meshes[:-1], 1):
            scope = sheet.scope(f"pair{k}", mesh.index)
            form = form_factor_of(sheet, written, k)
            load = torques.shafts[k], mesh.driven.teeth, mesh.driver.teeth, form
            found.append(strength.write_least_modules(scope, given, *load, limits=limits))
    return [*found, (sheet["bending_module"], sheet["contact_module"])]


def _write_other_causes(
    sheet: Sheet, given: GearInputs, written: Written, reasons: Reasons
) -> None:
    by_cause: dict[str, list[str]] = {}
    for k, mesh in enumerate(written.train.meshes[:-1]):
        if cause := _cause(given, written, k, reasons):
            by_cause.setdefault(cause, []).append(mesh.name)
    causes = {
        f"{'парах' if names[1:] else 'парі'} {', '.join(names)}": cause
        for cause, names in by_cause.items()
    }
    if len(causes) > 1:
        sheet.text("Модуль узято більшим, ніж потрібно за міцністю:")
        sheet.items([f"у {where}, {cause}" for where, cause in causes.items()])
    elif causes:
        where, cause = causes.popitem()
        sheet.text("У {where} модуль збільшено, {cause}.", where=where, cause=cause)


def _cause(given: GearInputs, written: Written, k: int, reasons: Reasons) -> str:
    """Why pair `k`, from 0, has a larger module than strength asks for; nothing if it has not."""
    gearing, floor = written.gearing, given.min_module.to("мм")
    pair, count = gearing.pairs[k], len(gearing.pairs)

    def asks_for_it(module: float | None) -> bool:
        smaller = [m for m in strength.module_series(floor) if m < pair.module - _TINY]
        return not smaller or module is None or module > smaller[-1] + _TINY

    if asks_for_it(gearing.strength.least_module(pair.z1, pair.z2, pair.torque, floor)):
        return ""
    needs = [
        need
        for need in (*reversed(reasons.needs), *written.assembly.needs)
        if (need.from_last, need.pairs) == (count - 1 - k, count) and asks_for_it(need.module)
    ]
    if needs:
        need = max(needs, key=lambda one: one.module)
        return f"бо {_when(need, pair)} {named_pairs(need, written)}"
    blocked = reasons.peak * gearing.slowdowns[k + 1] / gearing.ratio
    once = strength_once(given, gearing.strength)
    if blocked and asks_for_it(once.least_module(pair.z1, pair.z2, blocked, floor)):
        torque = f"{format_number(reasons.peak, 3)}{NBSP}Н·мм"
        return (
            "щоб зубці витримали заклинювання, за якого момент на вихідному валу редуктора "
            f"попередньо оцінено із запасом у {torque}"
        )
    if pair.idle or (k + 1 < count and gearing.pairs[k + 1].idle):
        return "бо паразитне колесо має спільний модуль з обома сусідніми"
    if reasons.for_accuracy:
        return "бо більші колеса мають меншу кутову похибку"
    return "бо менші колеса сильніше навантажували б вали, а товщим валам бракувало б місця"


def _when(need: Need, pair: Pair) -> str:
    """Rounded up, so that a need just above a standard module is not read as that module."""
    if need.tried:
        return f"за модуля {format_number(need.tried)} мм"
    least = format_number(math.ceil(need.module * 100 - _TINY) / 100)
    if not math.isclose(need.distance / need.module, pair.distance / pair.module):
        return f"за модуля, меншого за {least} мм,"
    distance = format_number(math.ceil(need.distance * 10 - _TINY) / 10)
    return f"за міжосьової відстані, меншої за {distance} мм (модуль {least} мм),"


def named_pairs(need: Need, written: Written) -> str:
    """Its reason with the wheels numbered as in the note: a body counts the pairs instead."""

    def numbered(found: re.Match[str]) -> str:
        mesh = written.train.meshes[int(found[2]) - 1]
        return f"{found[1]} {(mesh.driven if found[1] == 'колесо' else mesh.driver).number}"

    return re.sub(r"(колесо|шестерня) пари (\d+)\b(?!–)", numbered, need.why)
