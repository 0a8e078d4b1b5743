"""What parts bear in a jam beside their limits, and the check of the weakest."""

import math
from collections.abc import Sequence

from mechgen.content.blocks import Step
from mechgen.content.text import as_text, lowered
from mechgen.formula import Var, variables
from mechgen.sheet import Sheet, Table
from mechgen.values import value_class

PEAK_RULE = " (межа — допустиме разове напруження)"
STEEL_RULE = "як для нормалізованої сталі 45: близько 0,8 границі текучості 355 МПа"
# In pascals: the limit that this rule gives.
_STEEL_ONCE = 280e6


@value_class
class Strain:
    """What one part bears in a jam, and the most that it may bear once.

    One that is `unseen` has its formula printed only if it turns out to be the worst, after those
    of the unprinted `loads` that it rests on.
    """

    part: str
    value: Var
    limit: Var
    unseen: bool = False
    loads: Sequence[Var] = ()

    @property
    def name(self) -> str:
        """«Зубці пари 1–2, згин»: the `part` without the rule for its limit."""
        return self.part.partition(" (межа — ")[0]

    @property
    def rule(self) -> str:
        own = "" if self.part.endswith(PEAK_RULE) else self.part.partition(" (межа — ")[2]
        usual = math.isclose(self.limit.value, _STEEL_ONCE)
        return own.removesuffix(")") or (STEEL_RULE if usual else "допустиме разове напруження")

    @property
    def severity(self) -> float:
        """The share of the torque that would bring it to its limit. Hertz's stress is a root."""
        return self.usage**2 if self.name.endswith("контакт") else self.usage

    @property
    def usage(self) -> float:
        return self.value.value / self.limit.value


def _loads_behind(value: Var, loads: Sequence[Var]) -> list[Var]:
    """Those of the `loads` that the value is found from, in the order of their finding."""
    needed = {value}
    for load in reversed(loads):
        if load in needed and load.formula is not None:
            needed.update(var.origin for var in variables(load.formula))
    return [load for load in loads if load in needed and load is not value and load.origin is load]


def check_overload(
    sheet: Sheet,
    strains: Sequence[Strain],
    advice: str = "Потрібні запобіжна муфта, обмеження струму або міцніші деталі.",
) -> None:
    worst = weakest(strains)
    text = "Умова міцності за заклиненого виходу"
    if not sheet.record.draft:
        link = lowered(worst.name.partition(", ")[0])
        _write_strains(sheet, strains, worst)
        text += f" (найслабша ланка — {link})"
    sheet.check("overload", worst.value <= worst.limit, text, advice)


def weakest(strains: Sequence[Strain]) -> Strain:
    return max(strains, key=lambda one: one.severity)


def _write_strains(sheet: Sheet, strains: Sequence[Strain], worst: Strain) -> None:
    sheet.text(
        "Сила в зачепленні й напруження згину зубців зростають пропорційно моменту веденого вала, "
        "а контактне напруження — кореню з нього; вали й опори перераховуємо за цими силами. "
        "Втрат не враховуємо."
    )
    printed = {block.var for block in sheet.record.blocks if isinstance(block, Step)}
    value = worst.value.origin
    if worst.unseen and value not in printed and value.formula is not None:
        for load in (*_loads_behind(value, worst.loads), value):
            sheet.add(Step(load, as_text(load.text)))
    rows = [
        (one.name, as_text(one.value, "value"), as_text(one.limit, "value"), one.rule)
        for one in strains
    ]
    head = ["Деталь", "Навантаження", "Межа", "Чим визначено межу"]
    sheet.show(
        "У таблиці {ref} для найбільш навантаженої деталі кожного виду наведено межу, яку вона "
        "витримує одноразово: втоми тоді немає, тож межа не нижча за тривалу. Найслабшою є "
        "деталь, що зі зростанням моменту першою досягає межі.",
        Table.of("Деталі за заклиненого виходу", head, rows),
    )
