"""The write-up of a designed train: its split, teeth, modules and sizes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from mechgen.catalog.sizes import module_basis
from mechgen.formula import Var, lg
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import design, strength
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.design import Gearing
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.gears.teeth import (
    STAGE_RATIO,
    STAGES_PER_DECADE,
    split,
)
from mechgen.methods.transmissions.spur_pair import Circles
from mechgen.sheet import Sheet, say
from mechgen.sources import INSTRUMENT_ELEMENTS
from mechgen.units import format_number

# A stage within this share of its ideal ratio keeps to it.
_NEAR_SHARE = 0.1
_AIMS = {
    "size": "найменших габаритів",
    "inertia": "найменшої інерції",
    "error": "найменшої похибки",
}
_SPLITS = {
    "size": "Відношення ділимо між ступенями приблизно порівну",
    "inertia": "Швидкохідним ступеням даємо менші відношення, бо їхні колеса найбільше додають "
    "до зведеного моменту інерції",
    "error": "Найбільші відношення даємо останнім ступеням, бо вони зменшують похибки всіх "
    "попередніх",
}


@dataclass(frozen=True)
class Written:
    """A train on the sheet: the numbers that the search found, and their variables."""

    assembly: Assembly
    train: train.Train
    widths: tuple[Var, ...]

    @property
    def gearing(self) -> Gearing:
        return self.assembly.gearing


@dataclass(frozen=True)
class Gears(Written):
    """The same once its ratios and its wheels' circles, by wheel number, are written."""

    ratios: train.Ratios
    circles: dict[int, Circles]

    @property
    def last_shaft(self) -> int:
        return len(self.train.meshes) + 1


def put_train(sheet: Sheet, given: GearInputs, assembly: Assembly) -> Written:
    """Publishes the teeth and modules. Nothing is printed."""
    gearing = assembly.gearing
    teeth = given.teeth or [[Var(z) for z in stage] for stage in gearing.layout.teeth]
    firsts = [pair for pair in gearing.pairs if not pair.idle]
    modules = _modules(sheet, given, gearing)
    sheet.publish("module", modules[-1], choice=not isinstance(given.module, Var))
    gears = train.train_of(sheet, teeth, modules)
    sheet.publish("modules", [pair.module for pair in firsts], "Модулі ступенів, мм")
    widths = tuple(
        given.face_width
        or sheet.constant(
            f"width{k}", f"b_{mesh.index}", pair.width, "мм", f"Ширина вінців пари {mesh.name}"
        )
        for k, (mesh, pair) in enumerate(zip(gears.meshes, gearing.pairs, strict=True), 1)
    )
    return Written(assembly, gears, widths)


def _modules(sheet: Sheet, given: GearInputs, gearing: Gearing) -> list[Var]:
    """Each stage's module bears the numbers of its wheels, not of the stage."""
    stages = gearing.layout.teeth
    if isinstance(given.module, Var):
        return [given.module] * len(stages)
    sizes = [pair.module for pair in gearing.pairs if not pair.idle]
    lasts, modules = list(accumulate(map(len, stages))), []
    for k, (stage, last, size) in enumerate(zip(stages, lasts, sizes, strict=True)):
        first = last - len(stage) + 1
        comma = "_" if lasts[-1] > 9 else ""
        letter = f"m_{first}{comma}{last}" if len(stages) > 1 else "m"
        text = f"Модуль коліс {first}–{last}" if len(stages) > 1 else "Модуль коліс"
        modules.append(
            given.module[k].named(letter, text)
            if given.module
            else sheet.constant(f"module{k + 1}", letter, size, "мм", text)
        )
    return modules


def write_split(
    sheet: Sheet, given: GearInputs, gearing: Gearing, ratio: Var, part: int = 0
) -> None:
    """Why one part of the train has so many stages, and their ideal ratios."""
    if given.teeth:
        return
    criterion, stages = gearing.layout.criterion, len(gearing.layout.parts[part])
    mark = "'" * part
    pinned = design.pinned_stages(given)
    name, near = f"stages{part or ''}", False
    if stages == 1 and not pinned:
        sheet.text("Таке відношення дає одна зубчаста пара.")
        count = sheet.constant(name, f"k{mark}_ст", stages, "", "Кількість ступенів")
        sheet.publish(name, count, choice=True)
        return
    if not pinned and ratio.value > 1:
        aim = "error" if part else criterion
        factor = STAGES_PER_DECADE.get(aim)
        text = "Найбільше доцільне відношення одного ступеня"
        steepest = sheet.constant(
            "stage_ratio", "i_max", STAGE_RATIO, "", text, reason="за габаритами колеса"
        )
        best = sheet.step(
            f"best_stages{part or ''}",
            f"k{mark}_опт",
            factor * lg(ratio) if factor else lg(ratio) / lg(steepest),
            "",
            "Оптимальна кількість ступенів",
            say(
                "Кількість ступенів за умовою {aim} {s}",
                aim=_AIMS[aim],
                s=INSTRUMENT_ELEMENTS,
            ),
        )
        near = 0 < abs(round(best.value, 3) - stages) < 1
    basis = "за завданням" if pinned else "конструктивно"
    if near:
        basis = "з округленням до найближчого цілого"
        if abs(stages - best.value) > 0.5:
            fewer, more = "униз, щоб було менше деталей", "угору, щоб зменшити відношення пар"
            basis = f"з округленням {more if stages > best.value else fewer}"
    sheet.choose(name, f"k{mark}_ст", stages, "", "Кількість ступенів", basis)
    if stages > 1:
        shares = split(max(ratio.value, 1), stages, criterion)
        ideal = [format_number(one, 3) for one in shares]
        equal = len(set(ideal)) == 1
        sheet.text(
            "{rule}: {ratios}{departure}.",
            rule=_SPLITS["size" if equal else criterion],
            ratios=f"по {ideal[0]}" if equal else "; ".join(ideal),
            departure=_departure(gearing.layout.parts[part], shares, ratio.value),
        )


def _departure(stages: Sequence[Sequence[int]], shares: Sequence[float], ratio: float) -> str:
    """The words for teeth that do not keep to the ideal `shares` of the ratio."""
    real = [stage[-1] / stage[0] for stage in stages]
    if all(abs(one / share - 1) <= _NEAR_SHARE for one, share in zip(real, shares, strict=True)):
        return ""
    if math.isclose(math.prod(real), ratio):
        return ", але відступаємо від цього, щоб цілі кількості зубців дали відношення точно"
    return " (це лише орієнтир для добору зубців)"


def write_teeth(sheet: Sheet, given: GearInputs, written: Written) -> train.Ratios:
    if written.gearing.layout.spread:
        sheet.text(
            "Щоб поруч умістилися двигун, опори та інші деталі, міжосьові відстані збільшуємо "
            "кількістю зубців, а не модулем: так колеса лишаються вузькими й точнішими."
        )
    sheet.state(
        "Кількості зубців задано: {z}."
        if given.teeth
        else "За потрібним відношенням добираємо кількості зубців {z}.",
        z=[wheel.teeth for wheel in written.train.wheels],
    )
    return train.write_ratios(sheet, written.train)


def write_form_factor(sheet: Sheet, mesh: train.Mesh, name: str) -> Var:
    pinion = min(mesh.driver.teeth, mesh.driven.teeth, key=int)
    text = "Коефіцієнт форми зубця шестерні"
    lead = strength.by_standard(text)
    return sheet.step(name, "Y_F", strength.form_factor(pinion), "", text, lead)


def write_modules(
    sheet: Sheet, given: GearInputs, written: Written, torque: Var, reasons: Sequence[str] = ()
) -> None:
    """`torque` is that on the last wheel. `reasons` are what else the module must allow."""
    last, several = written.train.meshes[-1], len(written.train.meshes) > 1
    strength.write_allowables(sheet, given, written.gearing.strength.material)
    if not given.module:
        if several:
            sheet.text("Модуль визначаємо для вихідної пари {name}.", name=last.name)
            reasons = [
                "шестерня вмістилася на своєму валу",
                "колеса не зачіпали сусідніх валів",
                *reasons,
            ]
        form = write_form_factor(sheet, last, "form_factor")
        strength.write_least_modules(
            sheet, given, torque, last.driven.teeth, last.driver.teeth, form
        )
        sheet.text(
            "Крім того, модуль має бути технологічним, тобто не меншим за {least:value}{room}.",
            least=given.min_module,
            room=f", і таким, щоб {_all_of(reasons)}" if reasons else "",
        )
    sheet.accept("module", last.driven.module, module_basis(last.driven.module.to("мм")))
    fine = strength.LARGEST_FINE_MODULE
    if not given.module and any(pair.module == fine for pair in written.gearing.pairs):
        sheet.text(
            "Із другого ряду беремо лише {fine} мм: це найбільший модуль, за якого колеса ще "
            "дрібномодульні й мають відповідні допуски.",
            fine=fine,
        )
    if several and not given.module:
        _write_governing(sheet, given, written)
    if given.face_width:
        sheet.state("Ширина вінців {b}.", b=given.face_width)
    else:
        sheet.state("Ширина вінців пропорційна модулю з коефіцієнтом {k}.", k=given.width_factor)


def _write_governing(sheet: Sheet, given: GearInputs, written: Written) -> None:
    """What decided the module of each pair."""
    if sheet.record.draft:
        return
    floor, by_cause = given.min_module.to("мм"), dict[str, list[str]]()
    for mesh, pair in zip(written.train.meshes, written.gearing.pairs, strict=True):
        strong = written.gearing.strength.least_module(pair.z1, pair.z2, pair.torque, floor)
        cause = "міцність зубців"
        if pair.module <= floor + 1e-9:
            cause = "технологічність"
        elif strong and pair.module > strong + 1e-9:
            cause = "розміщення деталей"
        by_cause.setdefault(cause, []).append(mesh.name)
    if len(by_cause) == 1:
        sheet.text("Модулі решти пар визначає та сама умова.")
        return
    causes = (
        f"{'у парах' if names[1:] else 'у парі'} {', '.join(names)} — {cause}"
        for cause, names in by_cause.items()
    )
    sheet.text("Модулі решти пар вибрано так само. Вирішальними є: {all}.", all="; ".join(causes))


def _all_of(clauses: Sequence[str]) -> str:
    return ", а ".join(filter(None, (", ".join(clauses[:-1]), clauses[-1])))


def write_geometry(sheet: Sheet, written: Written, ratios: train.Ratios) -> Gears:
    circles = train.write_geometry(sheet, written.train)
    return Gears(written.assembly, written.train, written.widths, ratios, circles)
