"""The scheme of a train's shaft with its diagrams of bending moment and torque."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from mechgen.content.text import as_text, say
from mechgen.figures.shaft_diagram import ShaftPlane, shaft_diagram
from mechgen.formula import Var
from mechgen.methods.transmissions.gears.real_beam import moment_of
from mechgen.methods.transmissions.gears.shaft_loads import WrittenShaft
from mechgen.methods.transmissions.gears.shafts import OVERHANG
from mechgen.sheet import Figure, Sheet
from mechgen.units import format_number, roman

_CLEARLY_LESS = 0.99


def write_diagrams(sheet: Sheet, shaft: WrittenShaft, torque: Var) -> None:
    name = roman(shaft.number)
    sheet.show(
        "Розрахункову схему вала {name} та епюри моментів показано на рисунку {ref}.",
        Figure(
            f"Розрахункова схема та епюри вала {name}",
            partial(shaft_diagram, [_as_in_text(plane_of(shaft, torque))]),
            "Відстані — у міліметрах",
        ),
        name=name,
    )
    if shaft.sized.beam and shaft.sized.load.torque:
        words = (
            "Крутний момент прикладаємо на всій ділянці між деталями, які його підводять і знімають"
        )
        if len(shaft.forces) > 2:
            words += (
                ". Насправді він ділиться між шестернею й робочими деталями, але із запасом "
                "усю цю ділянку навантажуємо повним моментом"
            )
        sheet.text(words + ".")
    elif shaft.sized.load.torque:
        sheet.text("Крутний момент із запасом вважаємо прикладеним по всій довжині вала.")
    _write_other_peak(sheet, shaft, torque)


def _write_other_peak(sheet: Sheet, shaft: WrittenShaft, torque: Var) -> None:
    """The diagram's peak need not be where the stress is highest."""
    if not (beam := shaft.sized.beam):
        return
    forces, twist = [one.value for one in shaft.scheme.acting(shaft.forces)], torque.to("Н·мм")
    twist = twist if shaft.sized.load.torque else 0
    peak = max(beam.sections, key=lambda section: beam.moment(section, forces))
    stress = beam.stress(peak, forces, twist)
    weakened = beam.worst_section(forces, twist).notch
    if stress < _CLEARLY_LESS * shaft.stress.to("МПа"):
        sheet.text(
            "У перерізі з найбільшим згинальним моментом вал має діаметр {d} мм{whole}; "
            "напруження там менше.",
            whole=" і нічим не ослаблений" if weakened and not peak.notch else "",
            d=format_number(peak.diameter, 3),
        )


def plane_of(shaft: WrittenShaft, torque: Var) -> ShaftPlane:
    """The forces point so that their moments add up: overhung ones against those in the span."""
    supports, places, twisted = _layout(shaft)
    span = supports[1] - supports[0]
    loads = list(zip(places, shaft.forces, strict=False))

    def bending(x: float) -> float:
        return sum(f.to("Н") * (moment_of(1.0, at, x, *supports, span) or 0) for at, f in loads)

    marks = {*supports, *places, *twisted}
    if beam := shaft.sized.beam:
        forces = [force.to("Н") for _, force in loads]
        marks |= {beam.steps[0][0], beam.steps[-1][1]}
        marks.add(beam.worst_section(forces, torque.to("Н·мм")).at)
    # Upwards is positive, as on the figure.
    signed = [
        (at, _arrow(force.symbol, -force.value) if supports[0] <= at <= supports[1] else force)
        for at, force in loads
    ]
    second = -sum(force.value * (at - supports[0]) for at, force in signed) / span
    first = -sum(force.value for _, force in signed) - second
    mark = f"_{roman(shaft.number)}" if shaft.reactions else ""
    return ShaftPlane(
        "",
        say("$M_зг$, Н·мм"),
        signed,
        (),
        [(supports[0], _arrow(f"R_А{mark}", first)), (supports[1], _arrow(f"R_Б{mark}", second))],
        [(x, round(bending(x), 9)) for x in sorted(marks)],
        twist=(*twisted, torque.to("Н·мм")) if shaft.sized.load.torque else None,
        twist_label=as_text(torque, "symbol"),
    )


def _as_in_text(plane: ShaftPlane) -> ShaftPlane:
    """With the three digits that the text gives a bending moment."""
    return replace(plane, moments=[(x, float(f"{one:.3g}")) for x, one in plane.moments])


def _arrow(symbol: str, newtons: float) -> Var:
    return Var(newtons, symbol=symbol)


def _layout(
    shaft: WrittenShaft,
) -> tuple[tuple[float, float], Sequence[float], tuple[float, float]]:
    """The supports, the forces and the twisted length, in millimetres along the shaft."""
    if beam := shaft.sized.beam:
        return beam.supports, [place.at for place in beam.places], beam.twisted
    span = shaft.span.to("мм")
    at = (1 + OVERHANG) * span if shaft.sized.load.overhung else span / 2
    return (0, span), [at], (0, max(at, span))
