"""The sag of a train's limpest shaft: Mohr's integral, written out stretch by stretch."""

from collections.abc import Iterable, Sequence

from mechgen.formula import PI, Var, equal, symbol
from mechgen.methods.transmissions.gears.assembly import TrainInputs
from mechgen.methods.transmissions.gears.real_beam import SAG_SHARE, STEEL_MODULUS
from mechgen.methods.transmissions.gears.shaft_loads import WrittenShaft
from mechgen.methods.transmissions.gears.stresses import PairStress
from mechgen.sheet import Sheet, say
from mechgen.units import format_number, roman

_MICROMETRES = 1e3
_HEAD = (
    *("$l_ab$, мм", "$d_ab$, мм", "$M_a$, Н·мм", "$M_b$, Н·мм"),
    *("$u_a$, мм", "$u_b$, мм", "$y_ab$, мкм"),
)


def write_stiffness(
    sheet: Sheet, given: TrainInputs, shafts: Sequence[WrittenShaft], pairs: Sequence[PairStress]
) -> None:
    found = [(*one.sized.beam.limpest(_forces(one)), one) for one in shafts if one.sized.beam]
    place, sag, shaft = max(found, key=lambda one: one[1] / one[0].module)
    mesh, name = pairs[place.mesh - 1].mesh, roman(shaft.number)
    wheel = mesh.driver if place.mesh == shaft.number else mesh.driven
    under = f"{'шестернею' if wheel is mesh.driver else 'колесом'} {wheel.number}"
    sagging = sheet.computed("shaft_sag", "y", sag * _MICROMETRES, "мкм", f"Прогин вала {name}")
    sheet.unverified("допустимий прогин вала під колесом")
    sheet.publish("sag_module", wheel.module)
    if not sheet.record.draft:
        assert shaft.sized.beam
        lead = f"Прогин вала під {under} знаходимо"
        if shafts[1:]:
            lead = (
                f"Відносно модуля найбільше прогинається вал {name} під {under}. Прогин знаходимо"
            )
        terms = shaft.sized.beam.sag_terms(place.at, _forces(shaft))
        _write_terms(sheet, _modulus(sheet, given), terms, lead)
    sheet.state("Сума доданків дає прогин {y}.", y=sagging)
    lead = "Щоб не порушити зачеплення, допускаємо прогин до 0,03 модуля"
    formula = SAG_SHARE * wheel.module
    limit = sheet.step("allowable_sag", "[y]", formula, "мкм", "Допустимий прогин", lead)
    text = "Умова жорсткості валів" if shafts[1:] else "Умова жорсткості вала"
    sheet.check("shaft_stiffness", sagging <= limit, text, "Потрібен товщий вал.")


def _forces(shaft: WrittenShaft) -> list[float]:
    return [force.value for force in shaft.scheme.acting(shaft.forces)]


def _modulus(sheet: Sheet, given: TrainInputs) -> Var:
    """The wheels' own, unless the user has made them of something else."""
    if given.elastic_modulus.assumed:
        return given.elastic_modulus
    text = "Модуль пружності вала"
    return sheet.constant("shaft_modulus", "E_в", STEEL_MODULUS, "МПа", text, reason="для сталі")


def _write_terms(sheet: Sheet, modulus: Var, terms: Iterable[tuple[float, ...]], lead: str) -> None:
    """`terms` are those of `RealBeam.sag_terms`."""
    length, diameter = symbol("l_ab", "Довжина ділянки"), symbol("d_ab", "Діаметр ділянки")
    first = symbol("M_a", "Згинальний момент на початку ділянки")
    second = symbol("M_b", "Згинальний момент у кінці ділянки")
    near = symbol("u_a", "Момент від одиничної сили в місці прогину на початку ділянки")
    far = symbol("u_b", "Момент від тієї самої сили в кінці ділянки")
    product = first * (2 * near + far) + second * (near + 2 * far)
    sheet.equation(
        equal(symbol("y_ab"), 32 * length * product / (3 * PI * modulus * diameter**4)),
        f"{lead} інтегралом Мора. Кожна ділянка сталого діаметра дає доданок",
    )
    rows = [
        [*(format_number(round(size, 9), 3) for size in sizes), _share(share)]
        for *sizes, share in terms
        if abs(share) > 1e-12
    ]
    lead = (
        "Навантажені ділянки з розмірами за креслеником наведено в таблиці {ref}; доданки в ній "
        "переведено з міліметрів у мікрометри."
    )
    sheet.table(lead, "Доданки прогину вала", [*map(say, _HEAD)], rows)


def _share(millimetres: float) -> str:
    shown = round(millimetres * _MICROMETRES, 3)
    return format_number(shown, 3) if shown else "< 0,001"
