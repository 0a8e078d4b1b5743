"""The write-up of a designed train's split and teeth, and the steps that follow them."""

import math
from collections.abc import Sequence

from mechgen.content.blocks import Paragraph
from mechgen.formula import Var, lg
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import design
from mechgen.methods.transmissions.gears.design import Gearing
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.module_steps import named_pairs, write_modules, write_pairs
from mechgen.methods.transmissions.gears.teeth import (
    STAGE_RATIO,
    STAGES_PER_DECADE,
    USUAL_PINION,
    split,
)
from mechgen.methods.transmissions.gears.written import Gears, Written, put_train, write_geometry
from mechgen.sheet import Sheet, say
from mechgen.sources import INSTRUMENT_ELEMENTS
from mechgen.units import format_number
from mechgen.units.numbers import NBSP

__all__ = [
    "Gears",
    "Written",
    "keeps_to_split",
    "put_train",
    "write_geometry",
    "write_modules",
    "write_pairs",
    "write_split",
    "write_teeth",
]
# A stage within this share of its ideal ratio keeps to it.
_NEAR_SHARE, _SLIGHT, _EXACT = 0.1, 1e-3, 1e-9
_AIMS = {
    "size": "найменших габаритів",
    "inertia": "найменшої інерції",
    "error": "найменшої похибки",
}
_SPLITS = {
    "inertia": "Швидкохідним ступеням даємо менші відношення, бо їхні колеса найбільше додають "
    "до зведеного моменту інерції",
    "error": "Найбільші відношення даємо останнім ступеням, бо вони зменшують похибки всіх "
    "попередніх",
}


def write_split(
    sheet: Sheet, given: GearInputs, gearing: Gearing, ratio: Var, part: int = 0
) -> None:
    """Why one part of the train has so many stages, and their ideal ratios."""
    if given.teeth:
        return
    stages = len(gearing.layout.parts[part])
    name, symbol = f"stages{part or ''}", "k'_ст" if part else "k_ст"
    basis = "за завданням"
    if not design.pinned_stages(given):
        if stages == 1:
            sheet.text("Таке відношення дає одна зубчаста пара.")
            count = sheet.constant(name, symbol, stages, "", "Кількість ступенів")
            sheet.publish(name, count, choice=True)
            return
        best = _write_best_count(sheet, gearing, ratio, part) if ratio.value > 1 else 0
        basis = _why_so_many(stages, best)
    count = sheet.choose(name, symbol, stages, "", "Кількість ступенів", basis)
    if stages > 1 and not sheet.record.draft:
        _write_shares(sheet, gearing, ratio, count, part)


def _write_best_count(sheet: Sheet, gearing: Gearing, ratio: Var, part: int) -> float:
    aim = "error" if part else gearing.layout.criterion
    factor = STAGES_PER_DECADE.get(aim)
    text, reason = "Найбільше доцільне відношення одного ступеня", "за габаритами колеса"
    steepest = sheet.constant("stage_ratio", "i_ст.max", STAGE_RATIO, "", text, reason=reason)
    what = "Кількість ступенів"
    if part:
        what = "Від цих пар залежить узгодженість двох валів, тому кількість ступенів визначаємо"
    return sheet.step(
        f"best_stages{part or ''}",
        "k'_опт" if part else "k_опт",
        factor * lg(ratio) if factor else lg(ratio) / lg(steepest),
        "",
        "Оптимальна кількість ступенів",
        say("{what} за умовою {aim} {s}", what=what, aim=_AIMS[aim], s=INSTRUMENT_ELEMENTS),
    ).value


def _why_so_many(stages: int, best: float) -> str:
    excess = stages - round(best, 3)
    if abs(excess) <= 0.5:
        return "з округленням до найближчого цілого" if excess else "за цією умовою"
    if excess < 0:
        return "— меншу, щоб було менше деталей"
    if excess < 1:
        return "з округленням угору, щоб відношення пар не були завеликими"
    return "— більшу, щоб зменшити колеса й розсунути двигун і вихідний вал"


def _write_shares(sheet: Sheet, gearing: Gearing, ratio: Var, count: Var, part: int) -> None:
    stages, criterion = gearing.layout.parts[part], gearing.layout.criterion
    shares = split(max(ratio.value, 1), len(stages), criterion)
    ideal = [format_number(one, 3) for one in shares]
    if len(set(ideal)) > 1:
        sheet.text("{rule}: {ratios}.", rule=_SPLITS[criterion], ratios="; ".join(ideal))
    else:
        text = "Середнє передатне відношення ступеня"
        symbol = "i'_ср" if part else "i_ср"
        sheet.step(f"mean_ratio{part or ''}", symbol, ratio ** (1 / count), "", text)
    if departure := _departure(stages, shares, ratio.value):
        again = any(
            one.text == (departure,) for one in sheet.record.blocks if isinstance(one, Paragraph)
        )
        sheet.text("З тієї самої причини відступаємо й від нього." if again else departure)


def _departure(stages: Sequence[Sequence[int]], shares: Sequence[float], ratio: float) -> str:
    """The sentence for teeth that do not keep to the ideal `shares` of the ratio."""
    if _keeps_to(stages, shares):
        return ""
    miss = abs(math.prod(stage[-1] / stage[0] for stage in stages) / ratio - 1)
    if miss < _EXACT:
        return "Від цього розподілу відступаємо, щоб цілі кількості зубців дали відношення точно."
    share = format_number(100 * miss, 2) if miss > _SLIGHT else "до 0,1"
    return (
        "Це лише орієнтир: відступивши від нього, цілими кількостями зубців одержуємо потрібне "
        f"відношення з відхиленням {share}{NBSP}%."
    )


def _keeps_to(stages: Sequence[Sequence[int]], shares: Sequence[float]) -> bool:
    real = (stage[-1] / stage[0] for stage in stages)
    return all(abs(one / share - 1) <= _NEAR_SHARE for one, share in zip(real, shares, strict=True))


def keeps_to_split(layout: design.Layout) -> bool:
    """Whether the teeth of every part are near to the ratios that its criterion asks for."""
    return all(
        _keeps_to(part, split(math.prod(z[-1] / z[0] for z in part), len(part), layout.criterion))
        for part in layout.parts
    )


def write_teeth(
    sheet: Sheet, given: GearInputs, written: Written, aim: Var | None = None
) -> train.Ratios:
    """With the ratio that is the `aim`, the wheel of a lone pair is worked out."""
    meshes = written.train.meshes
    if given.teeth:
        sheet.state("Кількості зубців задано: {z}.", z=[w.teeth for w in written.train.wheels])
    elif not sheet.record.draft:
        _write_pinions(sheet, given, written, aim)
        if aim and not meshes[1:]:
            _write_lone_wheel(sheet, meshes[0], aim)
        else:
            sheet.state(
                _wheels_sentence(written),
                z=[mesh.driven.teeth for mesh in meshes],
            )
        if (parts := written.gearing.layout.parts)[1:]:
            each = [format_number(math.prod(z[-1] / z[0] for z in part), 4) for part in parts]
            sheet.text(
                "Частини редуктора, починаючи від двигуна, мають відношення {ratios}.",
                ratios=f"{'; '.join(each[:-1])} і {each[-1]}",
            )
    return train.write_ratios(sheet, written.train)


def _wheels_sentence(written: Written) -> str:
    if not written.train.meshes[1:]:
        return "За потрібним відношенням одержуємо кількість зубців колеса {z}."
    if keeps_to_split(written.gearing.layout):
        return (
            "Кількості зубців коліс добираємо так, щоб відношення пар були близькі до намічених, "
            "а їхній добуток — до потрібного: {z}."
        )
    return "До них добираємо колеса з кількостями зубців {z}."


def _write_pinions(sheet: Sheet, given: GearInputs, written: Written, aim: Var | None) -> None:
    layout, pinions = written.gearing.layout, [mesh.driver.teeth for mesh in written.train.meshes]
    why = "— трохи більше за межу підрізання, щоб колеса були невеликими"
    if given.pinion_teeth:
        why = "за завданням"
    elif layout.spread:
        why = _write_room(sheet, given, written, aim)
    elif layout.for_accuracy:
        why = "— якомога більше, бо більші колеса мають меншу кутову похибку"
    elif any(int(z) != USUAL_PINION for z in pinions):
        why = "— без підрізання й так, щоб потрібне відношення дали цілі числа"
    what = "кількості зубців шестерень" if pinions[1:] else "кількість зубців шестерні"
    alike = len({int(z) for z in pinions}) == 1
    each = {f"z{k}": z for k, z in enumerate(pinions[:-1])}
    slots = "".join(f"{{{name}:symbol}} = " if alike else f"{{{name}}}, " for name in each)
    sheet.state(f"Приймаємо {what} {slots}{{last}} {why}".rstrip() + ".", last=pinions[-1], **each)


def _write_room(sheet: Sheet, given: GearInputs, written: Written, aim: Var | None) -> str:
    """Why the pinions have more teeth than usual. Returns the words that end their acceptance."""
    pairs, meshes = written.gearing.pairs, written.train.meshes
    needs = [
        need
        for need in written.gearing.layout.needs
        if need.pairs == len(pairs) and 0 < need.distance <= pairs[-1 - need.from_last].distance
    ]
    spreading = "Вали розсуваємо кількістю зубців, а не модулем: так колеса вужчі й точніші."
    if not needs:
        sheet.text(f"Між валами мають уміститися двигун і опори. {spreading}")
        return ""
    need = max(needs, key=lambda one: one.distance)
    mesh, size = meshes[-1 - need.from_last], math.floor(need.distance * 10) / 10
    least = sheet.constant("least_distance", "a_w.min", size, "мм", "Найменша міжосьова відстань")
    whose = f" пари {mesh.name}" if pairs[1:] else ""
    sheet.state(
        f"За креслеником міжосьова відстань{whose} має бути не меншою за {{a}}, інакше "
        f"{named_pairs(need, written)}. {spreading}",
        a=least,
    )
    module, pinion = given.min_module, mesh.driver.teeth.value
    spare = ""
    if pairs[1:]:
        alike = len({pair.z1 for pair in pairs}) == 1
        spare = "— із запасом і однакові для уніфікації" if alike else "із запасом"
        even = "mean_ratio" in sheet and not written.gearing.layout.parts[1:]
        aim = sheet["mean_ratio"] if even else None
    if aim is None or not math.isclose(mesh.driver.module.value, module.value):
        return spare
    module = mesh.driver.module
    formula = 2 * least / (module * (1 + aim))
    if formula.evaluate() > pinion:
        return spare
    sheet.state("Беремо для цього найменший технологічний модуль {m}.", m=module)
    symbol = f"z'_{mesh.driver.number}"
    fewest = sheet.step("roomy_teeth", symbol, formula, "", "Потрібна кількість зубців шестерні")
    return spare or ("з округленням угору" if 0.05 < pinion - fewest.value < 1 else "із запасом")


def _write_lone_wheel(sheet: Sheet, mesh: train.Mesh, aim: Var) -> None:
    wheel, formula = mesh.driven.teeth, mesh.driver.teeth * aim
    if math.isclose(formula.evaluate(), wheel.value):
        sheet.state("Потрібне відношення точно дає колесо з кількістю зубців {z}.", z=wheel)
        return
    if round(formula.evaluate(), 1) == wheel.value:
        sheet.state("Найближче до потрібного відношення дає кількість зубців колеса {z}.", z=wheel)
        return
    exact = sheet.step("exact_teeth", "z'_2", formula, "", "Потрібна кількість зубців колеса")
    exact.shown_digits = len(str(int(exact.value))) + 1
    how = "до найближчого цілого"
    if abs(exact.value - wheel.value) > 0.5:
        larger = wheel.value > exact.value
        how = f"{'вгору' if larger else 'вниз'}, щоб відношення не було "
        how += f"{'меншим' if larger else 'більшим'} за потрібне"
    sheet.state(f"Округливши {how}, одержуємо {{z}}.", z=wheel)
