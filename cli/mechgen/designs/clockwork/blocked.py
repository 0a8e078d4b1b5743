"""A wound spring on a blocked output: the friction clutch, and what the train then bears."""

from collections.abc import Sequence

from mechgen.designs.clockwork.calculation import Wound
from mechgen.designs.clockwork.inputs import ClockworkInputs
from mechgen.designs.clockwork.wheels import Wheels
from mechgen.designs.drive.overload import write_scatter
from mechgen.designs.drive.protection import size_clutch
from mechgen.formula import Expr, Var
from mechgen.methods.parts.clutch_size import FACES
from mechgen.methods.transmissions.gears.jam import (
    Jam,
    Strain,
    check_overload,
    weakest,
    write_train_strains,
)
from mechgen.sheet import Sheet
from mechgen.units import roman

TITLE = "Захист від перевантаження"
JAM_TEXT = "Момент на заклиненому вихідному валу"


def write_protected_jam(
    sheet: Sheet, given: ClockworkInputs, wound: Wound, wheels: Wheels, load: Var
) -> Var:
    """With a clutch on the output shaft that holds `load`. Returns the torque that it is set to."""
    sheet.publish("protection", "clutch", "Захист від заклинювання виходу", choice=True)
    scope, plan = sheet.scope("clutch"), wound.motion.plan
    size_clutch(
        scope,
        given,
        torque=load,
        faces=scope.constant(
            "faces",
            "z_т",
            FACES,
            "",
            "Кількість поверхонь тертя",
            reason="(з обох боків веденого диска)",
        ),
        shaft_diameter=wheels.output_shaft.diameter,
        brief="так",
    )
    slip = scope["slip_torque"]
    text = "Найбільший момент, який передає муфта"
    lead = "За найбільшого тертя муфта передає момент"
    jam = sheet.step("jam_torque", "M_закл", write_scatter(sheet, slip, load), "Н·мм", text, lead)
    sheet.text(
        "Вихід можуть також провертати рукою в будь-який бік, тому цей момент, зведений до "
        "кожного вала, додаємо до найбільшого моменту від пружини."
    )
    torques = [
        _reduced(jam, wound, n) + own if n <= plan.barrel + 1 else _reduced(jam, wound, n)
        for n, own in enumerate(wheels.torques[1:], 2)
    ]
    _check(sheet, wheels, torques)
    return slip


def check_rigid_jam(sheet: Sheet, wound: Wound, wheels: Wheels, jam: Var) -> Strain:
    """Returns the weakest part, with no clutch. Shafts slower than the output feel no blow."""
    sheet.publish("protection", "none", "Захист від заклинювання виходу", choice=True)
    output = wound.motion.plan.output + 1
    sheet.text("Цей момент навантажує вихідний вал і всі швидші за нього.")
    torques = [
        _reduced(jam, wound, n) if n <= output else own
        for n, own in enumerate(wheels.torques[1:], 2)
    ]
    return _check(sheet, wheels, torques)


def _reduced(torque: Var, wound: Wound, shaft: int) -> Expr:
    """From the output to the shaft with this number."""
    output, ratios = wound.motion.plan.output + 1, wound.motion.ratios
    if shaft == wound.motion.plan.barrel + 1:
        return torque / wound.motion.ratio
    if shaft < output:
        return torque / ratios.between(shaft, output)
    return torque * ratios.between(output, shaft) if shaft > output else torque


def _check(sheet: Sheet, wheels: Wheels, torques: Sequence[Expr]) -> Strain:
    """`torques` are on every shaft from the second."""
    last = wheels.gears.last_shaft
    text = f"Момент на валу {roman(last)} під час заклинювання"
    if isinstance(torque := torques[-1], Var):
        sheet.publish(f"jam_torque{last}", torque)
    else:
        torque = sheet.step(f"jam_torque{last}", f"M'_{roman(last)}", torque, "Н·мм", text)
    jam = Jam(torque, inner=torques[:-1])
    strains = write_train_strains(
        sheet, wheels.inputs, wheels.gears, wheels.pairs, wheels.shafts, jam
    )
    check_overload(sheet, strains, "Потрібні запобіжна муфта з меншим моментом або міцніші деталі.")
    return weakest(strains)
