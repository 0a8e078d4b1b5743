"""A second compression spring of a note, which gives its results and no formulas."""

from collections.abc import Sequence

from mechgen.content.blocks import Check, Paragraph, Step
from mechgen.content.text import as_text
from mechgen.methods.parts.handbooks import SPRING_WIRE
from mechgen.methods.parts.spring_lengths import is_ground, length_lead
from mechgen.sheet import Sheet, say


def worked_before(sheet: Sheet) -> Sheet | None:
    """The scope of another spring of the same mechanism."""
    name = "stress_when_solid"
    earlier = (key.removesuffix(f"_{name}") for key in sheet.record.values if key.endswith(name))
    return next((Sheet(sheet.key, sheet.record).scope(prefix) for prefix in earlier), None)


def state_results(
    sheet: Sheet, first: Sheet | None, checks: Sequence[Check], *, loaded: bool
) -> None:
    """A spring that is not `loaded` by a given force has that among its results."""
    how = say("За тими самими формулами")
    if first:
        how = say(
            "За відповідними формулами з {start:ref}–{end:ref}",
            start=first["index"],
            end=first["allowable_when_solid"],
        )
    names = "index", "rate", "stress", "allowable_stress", "pitch", "free_length"
    found = {name: sheet[name] for name in (*names, "stress_when_solid", "allowable_when_solid")}
    if not loaded:
        found["force"] = sheet["force"]
    if "wire_strength" in sheet:
        found["wire_strength"] = sheet["wire_strength"]
        how = say(
            "Дріт — вуглецевий пружинний 2-го класу з границею міцності {s} {source}. {how}",
            s=found["wire_strength"],
            source=SPRING_WIRE,
            how=how,
        )
    # The length of a spring whose ends differ from the first one's has a formula of its own.
    apart = first is not None and is_ground(first["wire_diameter"]) != is_ground(
        sheet["wire_diameter"]
    )
    length = found.pop("free_length")
    if not apart:
        found["free_length"] = length
    sizes = (
        say(" і крок {t}", t=found["pitch"])
        if apart
        else say(", крок {t} і довжину у вільному стані {h}", t=found["pitch"], h=length)
    )
    text = say(
        "{how} одержуємо індекс {index}, жорсткість {rate}{also}{sizes}, а також напруження "
        "кручення під найбільшою силою {stress:symbol} і за дотику витків "
        "{stress_when_solid:symbol} та їхні допустимі значення.",
        also=() if loaded else say(", найбільшу силу {f}", f=sheet["force"]),
        sizes=sizes,
        how=how,
        **found,
    )
    sheet.add(Paragraph(text, tuple(found.values())))
    for check in checks:
        if check.ok and not check.implied:
            sheet.add(check)
    if apart:
        sheet.add(Step(length, as_text(length_lead(sheet["wire_diameter"]))))
