"""Kinematic schemes of the drives that turn dials: the repeater and the pulse converter."""

import math

from mechgen.figures.canvas import DASHED, HAIR, MAIN, SHAFT, Point, polar
from mechgen.figures.schemes.scheme import Scheme
from mechgen.figures.schemes.train import MOTOR_BACK, TrainView, draw_train, output_shaft

DIAL, SYNCHRO = 7, 5


def _dial(scheme: Scheme, centre: Point, key: str, name: str) -> None:
    """Turned to face the reader, under its index."""
    x, y = centre
    scheme.circle(centre, DIAL, width=MAIN, fill="white")
    scheme.circle(centre, 0.6, fill="black")
    for k in range(24):
        angle, length = k * math.tau / 24, 1.2 if k % 3 else 2.4
        scheme.line(polar(centre, DIAL, angle), polar(centre, DIAL - length, angle), width=HAIR)
    top = y - DIAL - 0.5
    scheme.polygon((x, top), (x - 1.2, top - 2.5), (x + 1.2, top - 2.5), fill="black")
    scheme.element(key, name, [(x - 1, y + 3), (x + 1, y + 3)])


def _synchro(scheme: Scheme, centre: Point, key: str, name: str) -> None:
    scheme.circle(centre, SYNCHRO, width=MAIN, fill="white")
    scheme.circle(centre, SYNCHRO - 2)
    rim = [polar(centre, SYNCHRO - 1, math.pi / 2 + side * 0.8) for side in (-1, 1)]
    scheme.element(key, name, rim)


def converter_kinematics(view: TrainView) -> Scheme:
    train = draw_train(view)
    scheme, (x, y) = train.scheme, output_shaft(train, 48)
    _dial(scheme, (x + 34, y), "scale", "шкала")
    scheme.line((x + 50, y - 4), (x + 48, y - 4), (x + 48, y + 4), (x + 50, y + 4), width=MAIN)
    scheme.element("coupling", "вихідна півмуфта", [(x + 48, y + 3), (x + 48, y - 3)])
    return scheme


def repeater_kinematics(view: TrainView, fine_shaft: int) -> Scheme:
    train = draw_train(view)
    scheme, (x, y) = train.scheme, output_shaft(train, 50)
    start, level = train.wheels[fine_shaft]
    fine, coarse = (start - 66, level), (x + 50, y)
    scheme.line((start, level), fine, width=SHAFT)
    _dial(scheme, (fine[0] + 16, level), "fine_scale", "точна шкала")
    _synchro(scheme, fine, "fine_synchro", "сельсин точного відліку")
    _dial(scheme, (coarse[0] - 16, y), "coarse_scale", "груба шкала")
    _synchro(scheme, coarse, "coarse_synchro", "сельсин грубого відліку")
    left, bottom = min(fine[0], MOTOR_BACK - 14), y + 32
    scheme.box((left, 0), 14, 10, width=MAIN)
    scheme.polygon((left - 2.5, -3), (left + 3, 0), (left - 2.5, 3))
    scheme.element("amplifier", "підсилювач", [(left - 5, 3), (left - 5, -3)])
    scheme.arrow((left + 7, 0), (MOTOR_BACK, 0))
    bend, far = level - DIAL - 7, left - 17
    routes = (
        [(fine[0], level - SYNCHRO), (fine[0], bend), (left, bend), (left, 8), (left, 5)],
        [(coarse[0], y + SYNCHRO), (coarse[0], bottom), (far, bottom), (far, 0), (left - 7, 0)],
    )
    for route in routes:
        scheme.line(*route[:-1], dash=DASHED)
        scheme.arrow(*route[-2:])
    return scheme
