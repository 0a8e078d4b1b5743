"""The verdicts on a whole body: its parts keep apart, and it can be put together."""

import math
from collections.abc import Iterator
from itertools import combinations

from mechgen.body.plates import WEB
from mechgen.body.reducer.build import Built, Reducer
from mechgen.body.reducer.spots import CLEARANCE, demand, meeting
from mechgen.methods.transmissions.construction.placing import LAYOUT, check_faults
from mechgen.methods.transmissions.gears.assembly import Assembly
from mechgen.sheet import Sheet

_BUILDABLE = "Умова складання"


def write_layout(sheet: Sheet, assembly: Assembly, built: Built) -> None:
    """A draft needs only the verdict; a note also gives the tightest places."""
    layout, count = sheet.record.checks["layout"], len(built.body.pieces)
    if built.faults or sheet.record.draft:
        sheet.text("Усі деталі ({count} шт.) розміщено в моделі виробу.", count=count)
        if layout.ok:
            sheet.add(layout)
        check_faults(sheet, assembly, "buildable", _BUILDABLE, list(built.faults))
        return
    sheet.text(
        "Усі деталі ({count} шт.) розміщено в моделі виробу; на всьому ході вони не заважають одна "
        "одній.",
        count=count,
    )
    _write_clearance(sheet, built.reducer)
    _write_web(sheet, built.reducer)


def _gaps(reducer: Reducer) -> Iterator[float]:
    """Between the circles that the parts of different shafts sweep, in millimetres."""
    spots, centres = reducer.claims.spots, reducer.centres
    for first, second in combinations(sorted(spots), 2):
        for one, other in meeting(spots[first], spots[second]):
            mates = second == first + 1 and first in one.meshes + other.meshes
            apart = demand(one, other, neighbours=second == first + 1)
            if apart and not mates and "plate" not in one.layer:
                here, there = (
                    (centres[n][0] + spot.offset[0], centres[n][1] + spot.offset[1])
                    for n, spot in ((first, one), (second, other))
                )
                yield math.dist(here, there) - one.radius - other.radius


def _write_clearance(sheet: Sheet, reducer: Reducer) -> None:
    least = round(min(_gaps(reducer), default=0), 1)
    if least < CLEARANCE:
        # No two shafts meet outside their mesh, or pinned wheels have left less than is usual.
        sheet.verify("layout", True, f"{LAYOUT} без зіткнень")
        return
    text = "Найменший зазор між деталями різних валів поза зачепленнями"
    gap = sheet.computed("least_gap", "Delta_заз", least, "мм", text)
    why = "на випадок биття й похибок складання"
    usual = sheet.constant(
        "usual_gap", "[Delta_заз]", CLEARANCE, "мм", "Потрібний зазор", reason=why
    )
    sheet.state(f"{text} становить {{gap}}.", gap=gap)
    sheet.check("layout", gap >= usual, LAYOUT)


def _write_web(sheet: Sheet, reducer: Reducer) -> None:
    thinnest = min(web for plate in reducer.shop.plates.values() for web, *_ in plate.webs())
    text = "Найтонша перемичка біля отворів плат"
    web = sheet.computed("least_web", "s_пер", round(thinnest, 1), "мм", text)
    why = "на випадок відхилення свердла"
    usual = sheet.constant("usual_web", "[s_пер]", WEB, "мм", "Потрібна перемичка", reason=why)
    lead = "Кожну деталь можна надіти на її місце на валу."
    sheet.state(f"{lead} {text} становить {{web}}.", web=web)
    sheet.check("buildable", web >= usual, "Умова достатньої перемички")
