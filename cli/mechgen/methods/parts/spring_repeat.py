"""A second compression spring of a note, which gives its results and no formulas."""

from collections.abc import Sequence

from mechgen.content.blocks import Check, Paragraph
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
            "За формулами {start:ref}–{end:ref}",
            start=first["index"],
            end=first["allowable_when_solid"],
        )
    names = "index", "rate", "stress", "allowable_stress", "pitch", "free_length"
    found = {name: sheet[name] for name in (*names, "stress_when_solid", "allowable_when_solid")}
    if not loaded:
        found["force"] = sheet["force"]
    text = say(
        "{how} одержуємо індекс {index}, жорсткість {rate}, {also}крок {pitch} і довжину у "
        "вільному стані {free_length}, а також напруження кручення під найбільшою силою "
        "{stress:symbol} і за дотику витків {stress_when_solid:symbol} та їхні допустимі значення.",
        also=() if loaded else say("найбільшу силу {f}, ", f=sheet["force"]),
        how=how,
        **found,
    )
    sheet.add(Paragraph(text, tuple(found.values())))
    for check in checks:
        if check.ok and not check.implied:
            sheet.add(check)
