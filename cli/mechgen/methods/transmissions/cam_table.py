"""The table of a cam's profile, and its drawing."""

import math
from functools import partial

from mechgen.figures.cam import cam_drawing
from mechgen.methods.transmissions.cam_profile import SAMPLES, Motion
from mechgen.sheet import (
    Figure,
    Sheet,
    say,
)


def write_profile(sheet: Sheet, motion: Motion, base: float, roller: float) -> None:
    stride = SAMPLES // (6 if motion.rise < 1 or motion.fall != motion.rise else 12)
    moves = motion.phases[: SAMPLES + 1 : stride]
    if motion.fall != motion.rise:
        moves += motion.phases[SAMPLES + 1 + (motion.dwell > 0) :][: SAMPLES + 1 : stride]
    rows = []
    for phase in moves:
        turn, radius = motion.edge(phase, base, roller)
        angles = map(math.degrees, (phase.angle, phase.pressure_angle(base), turn))
        own, tilt, polar = (round(angle, 2) for angle in angles)
        rows.append((own, round(phase.lift, 3), tilt, polar, round(radius, 2)))
    sheet.table(
        "Робочий профіль віддалений від центрового на радіус ролика. У таблиці {ref} для кожного "
        "кута повороту $phi$ наведено переміщення $s$, кут тиску $theta$ і полярні координати "
        "робочого профілю $beta$ і $R$"
        + ("; ділянка наближення симетрична." if motion.fall == motion.rise else "."),
        "Координати профілю кулачка",
        [say(head) for head in ("$phi$, °", "$s$, мм", "$theta$, °", "$beta$, °", "$R$, мм")],
        rows,
    )
    draw = partial(
        cam_drawing,
        motion.outline(base, 0),
        motion.outline(base, roller),
        roller,
        (motion.rise, motion.dwell, motion.fall),
    )
    legend = say(
        "1 — робочий профіль; 2 — центровий профіль; 3 — ролик штовхача; штрихові промені "
        "обмежують кути віддалення $phi_в$, дальнього вистою $phi_д$ й наближення $phi_н$"
    )
    sheet.show(
        "Профіль і діаграму переміщення штовхача показано на рисунку {ref}.",
        Figure("Профіль кулачка та діаграма переміщення", draw, legend),
    )
