"""A train on the sheet: the variables of its teeth, modules and sizes."""

from dataclasses import dataclass
from itertools import accumulate

from mechgen.content.blocks import Step
from mechgen.content.text import as_text
from mechgen.formula import Var
from mechgen.methods.transmissions import train
from mechgen.methods.transmissions.gears import strength
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.methods.transmissions.gears.design import Gearing
from mechgen.methods.transmissions.gears.inputs import GearInputs
from mechgen.methods.transmissions.spur_pair import Circles
from mechgen.sheet import Sheet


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
    with sheet.hidden():
        widths = tuple(
            given.face_width
            or sheet.step(
                f"width{k}",
                f"b_{mesh.index}",
                given.width_factor * mesh.driven.module,
                "мм",
                f"Робоча ширина вінців пари {mesh.name}",
            )
            for k, mesh in enumerate(gears.meshes, 1)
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


def form_factor_of(sheet: Sheet, written: Written, k: int, name: str = "") -> Var:
    """Of the smaller wheel in pair number `k`. The last pair's serves all, if all are alike."""
    meshes, name = written.train.meshes, name or f"form_factor{k}"
    pinions = [min(m.driver, m.driven, key=lambda wheel: int(wheel.teeth)) for m in meshes]
    pinion, last = pinions[k - 1], pinions[-1]
    alike = all(int(one.teeth) == int(last.teeth) for one in pinions)
    if "form_factor" in sheet and name != "form_factor" and (alike or pinion is last):
        sheet.publish(name, sheet["form_factor"])
        return sheet["form_factor"]
    text = "Коефіцієнт форми зубця шестерні" + ("" if alike else f" {pinion.number}")
    symbol = "Y_F" if alike else f"Y_F{pinion.number}"
    formula = strength.form_factor(pinion.teeth)
    return sheet.step(name, symbol, formula, "", text, strength.by_standard(text))


def write_geometry(sheet: Sheet, written: Written, ratios: train.Ratios) -> Gears:
    if (width := written.widths[-1]).formula is not None and not sheet.record.draft:
        sheet.add(Step(width, as_text(width.text)))
    circles = train.write_geometry(sheet, written.train, written.widths)
    return Gears(written.assembly, written.train, written.widths, ratios, circles)
