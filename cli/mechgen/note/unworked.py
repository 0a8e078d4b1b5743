"""The appendix of the checks that a brief calculation makes and does not show."""

from mechgen.content.blocks import Appendix, Block, Paragraph, Step
from mechgen.content.text import Ref, as_text, say
from mechgen.content.walk import letters_of, walk
from mechgen.formula import Var
from mechgen.spec.calculation import Calculation

TITLE = "Перевірки до стислих розрахунків"


def unworked_checks(calculation: Calculation) -> list[Appendix]:
    """Each such check follows the formulas of its sides, unless the note has them already."""
    printed = list(walk(calculation.chapters))
    worked = {id(block) for block in printed}
    found = {block.var for block in printed if isinstance(block, Step)}
    by_section: dict[str, list[Block]] = {}
    for key, check in calculation.checks.items():
        if id(check) not in worked and not check.implied:
            sides = [var for var in letters_of(check) if _is_computed(var) and var not in found]
            found.update(sides)
            steps = [Step(var, as_text(var.text)) for var in sides]
            by_section.setdefault(key.partition(".")[0], []).extend([*steps, check])
    blocks: list[Block] = []
    for section, written in by_section.items():
        if len(list(calculation.spec.walk())) > 1:
            blocks.append(Paragraph(say("До розділу {n}.", n=Ref(f"sec:{section}"))))
        blocks += written
    return [Appendix(TITLE, tuple(blocks))] if blocks else []


def _is_computed(var: Var) -> bool:
    return var.formula is not None and var.origin is var and bool(var.text)
