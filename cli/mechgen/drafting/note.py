"""What a design puts into its note from the drawings: figures, their text, the specification."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import partial

from mechgen.body.assembly import Body
from mechgen.body.specification import units
from mechgen.catalog.gear_tolerances import UNVERIFIED_TOLERANCES
from mechgen.content.blocks import Appendix, Block, Figure, Paragraph, Table, appendix_ref
from mechgen.content.text import Styled, say
from mechgen.drafting.entries import entries
from mechgen.figures.schemes.circuit import SENSORS, Circuit, Role, references
from mechgen.sheet import Sheet

SPECIFICATION = "Специфікація"
_HEAD = "Поз.", "Позначення", "Найменування", "Кільк."
_MOTOR_SENTENCES = {
    "dc": "Напрямок обертання залежить від полярності напруги.",
    "induction": "Напрямок обертання залежить від порядку чергування фаз.",
    "two_phase": "Обмотка збудження живиться постійно, а напруга на обмотці керування зсунута "
    "щодо неї за фазою на 90°; знак цього зсуву визначає напрямок обертання.",
}
_BLOCK_DUTIES = {
    "СН": "знижує напругу мережі до номінальної напруги двигуна",
    "ОС": "не дає струму, а з ним і моменту двигуна перевищити задану межу",
    "РШ": "за сигналом датчика швидкості BR1 підтримує задану частоту обертання",
}
# The keys of the pieces that are elements of the circuit.
_ROLES: dict[Role, str] = {
    "switch": r"(.*\.)?switch\d+",
    "sensor": "sensor",
    "pickup": r"speed\.sensor",
    "regulator": "regulator",
}
_SENSOR_DUTIES = {
    "potentiometer": "видає напругу, пропорційну куту повороту вихідного вала",
    "position": "видає сигнал, пропорційний переміщенню каретки",
    "pulse": "видає імпульси, за якими блок керування відлічує переміщення",
}


def section_figure(body: Body, cited: Collection[int] | None = None) -> Figure:
    """The unfolded section through the shafts, with the positions that the text has `cited`."""
    from mechgen.drafting.section_image import positions_in_section, section_image

    legend = say("Номери позицій — за специфікацією (додаток {a})", a=appendix_ref(SPECIFICATION))
    wanted = None if cited is None else tuple(sorted(cited))
    if aside := wanted and sorted(set(wanted) - positions_in_section(body)):
        legend += say(
            "; поз.\u00a0{numbers} не {lie} у площину розрізу, {them} показано на креслениках",
            numbers=", ".join(map(str, aside)),
            lie="потрапляють" if aside[1:] else "потрапляє",
            them="їх" if aside[1:] else "її",
        )
    return Figure("Розгорнутий розріз по осях валів", partial(section_image, body, wanted), legend)


def unverified_in_drawings(body: Body) -> list[str]:
    if not any(piece.part.toothings for piece in body.pieces):
        return []
    return [
        UNVERIFIED_TOLERANCES,
        "відхилення товщини зубців на креслениках, обчислені з бічного зазору",
    ]


def specification_appendix(bodies: list[Body], code: str) -> Appendix:
    blocks: list[Block] = []
    for body in bodies:
        tables = [_specification(body, code, "")]
        tables += (_specification(body, code, unit.name) for unit in units(body))
        lead = say("Склад виробу «{name}» наведено в таблиці {t}", name=body.name, t=tables[0])
        if len(tables) > 1:
            one, many = "складальної одиниці — у таблиці", "складальних одиниць — у таблицях"
            lead += say(", а склад його {w} {t}", w=many if tables[2:] else one, t=tables[1:])
        blocks += [Paragraph((*lead, ".")), *tables]
    return Appendix(SPECIFICATION, tuple(blocks))


def _specification(body: Body, code: str, unit: str) -> Table:
    rows: list[tuple[object, ...]] = []
    for heading, own in entries(body, code, unit).items():
        rows.append(("", "", Styled("italic", (heading,)), ""))
        rows += ((entry.position, entry.designation, entry.name, entry.count) for entry in own)
    caption = f"складальної одиниці «{unit}»" if unit else f"виробу «{body.name}»"
    return Table.of(f"Специфікація {caption}", _HEAD, rows)


def _as_specified(circuit: Circuit, body: Body) -> Circuit:
    """With its elements named as the specification names them."""
    bought = (piece for piece in body.pieces if piece.part.kind == "bought")
    names = {
        role: piece.part.name
        for piece in bought
        for role, keys in _ROLES.items()
        if re.fullmatch(keys, piece.key)
    }
    return replace(circuit, specified=tuple(names.items()))


def write_circuit(sheet: Sheet, circuit: Circuit) -> None:
    """A subsection: the electrical scheme, the list of its elements, and how it works."""
    if isinstance(body := sheet.record.body, Body):
        circuit = _as_specified(circuit, body)
    with sheet.section("Електрична схема"):
        figure = Figure("Схема електрична принципова", circuit)
        sheet.show(
            "Електричну схему показано на рисунку {ref}. Зовнішні кола виведено на з’єднувач XP1.",
            figure,
        )
        sheet.text("{text}", text=_motor_text(circuit))
        if text := " ".join(_signal_sentences(circuit)):
            sheet.text("{text}", text=text)
        rows = [(one.references, one.name, one.count) for one in circuit.elements]
        head = "Позиційне позначення", "Найменування", "Кількість"
        lead = "Елементи схеми перелічено в таблиці {ref}."
        if circuit.specified:
            lead += f" {_outside(circuit)}"
        sheet.table(lead, "Перелік елементів", head, rows)


def _outside(circuit: Circuit) -> str:
    """The sentence on the elements that the specification lacks."""
    built_in = ("РШ",) if "regulator" in dict(circuit.specified) else ()
    blocks = [name for name, (letters, _) in circuit.blocks.items() if letters not in built_in]
    if not blocks:
        return "З’єднувач XP1 розміщують поза механізмом, тому в специфікації його немає."
    named = f"{'блоки' if blocks[1:] else 'блок'} {', '.join(blocks)}"
    return f"З’єднувач XP1 і {named} розміщують поза механізмом, тому в специфікації їх немає."


def _motor_text(circuit: Circuit) -> str:
    leads = len(circuit.motor_leads)
    rated = f" з номінальною напругою {circuit.voltage}" if circuit.voltage else ""
    pins = "1 і 2" if leads == 2 else f"1–{leads}"
    sentences = [f"Електродвигун M1 ({circuit.motor}){rated} живиться через контакти {pins}."]
    if circuit.motor_kind in _MOTOR_SENTENCES:
        sentences.append(_MOTOR_SENTENCES[circuit.motor_kind])
    if circuit.reversible:
        sentences.append("Вмикає і реверсує двигун зовнішній блок керування.")
    for reference, (letters, name) in circuit.blocks.items():
        sentences.append(f"{name} {reference} {_BLOCK_DUTIES[letters]}.")
    if circuit.reversible and circuit.blocks and circuit.motor_kind == "dc":
        blocks = "Ці блоки мають" if len(circuit.blocks) > 1 else "Цей блок має"
        sentences.append(f"{blocks} працювати за обох полярностей напруги.")
    return " ".join(sentences)


def _signal_sentences(circuit: Circuit) -> list[str]:
    sentences = []
    if circuit.limit_switches:
        kind = "Геркони" if circuit.limit_switches == "reed" else "Мікроперемикачі"
        sentences.append(
            f"{kind} SQ1 і SQ2 перемикаються в крайніх положеннях. Від кожного виведено три "
            "проводи; за їхнім сигналом блок керування не дає рухатися далі в цей бік, а рух у "
            "протилежний лишається можливим."
        )
    if circuit.contacts == 1:
        sentences.append("Контактом S1 (К1 на кінематичній схемі) керує кулачок.")
    elif circuit.contacts:
        sentences.append(
            f"Контакти {references('S', circuit.contacts)} ({references('К', circuit.contacts)} на "
            "кінематичній схемі) мають спільний провід; кожним із них керує свій кулачок."
        )
    if circuit.sensor:
        name = " ".join(SENSORS[circuit.sensor].split()[:2])
        sentences.append(f"{name} {circuit.sensor_reference} {_SENSOR_DUTIES[circuit.sensor]}.")
    return sentences
