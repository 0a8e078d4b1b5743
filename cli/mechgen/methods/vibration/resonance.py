"""What the vibration methods share: natural frequencies, and the margin from resonance."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mechgen.content.blocks import Paragraph
from mechgen.formula import Var, absolute, sqrt
from mechgen.sheet import Range, Sheet, Table, not_checked, quantity, say

# √(E/ρ) in m/s: nearly the same for steel, aluminium, titanium, glass and wood.
SOUND_SPEED = 5170
SPEED_RANGE = Range(
    "speed", most="10 кГц", why="на такій частоті деталі не можна вважати жорсткими тілами"
)


def frequency_range(name: str) -> Range:
    """For the lowest natural frequency, which the weight's sag g/ω² bounds from below."""
    why = (
        "за нижчої частоти прогин від власної ваги сягає метра, а за вищої опори вже не можна "
        "вважати жорсткими"
    )
    return Range(name, "0,5 Гц", "10 кГц", why)


def amplitude_range(name: str) -> Range:
    why = "за таких переміщень жорсткість пружного елемента не можна вважати сталою"
    return Range(name, most="50 мм", why=why)


def speed_input(**more: Any) -> Any:
    return quantity("Omega", "рад/с", "Кутова частота збурення", usual=(0.1, 1e5), **more)


def detuning_input(default: str) -> Any:
    return quantity(
        "[Delta]",
        "%",
        "Найменше допустиме віддалення від резонансу",
        below=100,
        default=default,
        reason="на похибку розрахунку власної частоти",
    )


def state_speed(sheet: Sheet, speed: Var) -> None:
    """A speed is mostly typed in turns, while the formulas take radians."""
    text = say(
        "Кутова частота збурення {speed}, що відповідає {hertz:value}, або {turns:value}.",
        speed=speed,
        hertz=speed.shown_in("Гц"),
        turns=speed.shown_in("об/хв"),
    )
    sheet.add(Paragraph(text, (speed,)))


def say_resonance_unchecked(sheet: Sheet) -> None:
    not_checked(sheet, "віддалення від резонансу", "не задано частоту збурення")


def write_natural_frequency(sheet: Sheet, stiffness: Var, mass: Var, text: str) -> Var:
    return sheet.step("natural_frequency", "omega_0", sqrt(stiffness / mass), "рад/с", text)


def write_frequencies(sheet: Sheet, frequencies: Sequence[Var]) -> None:
    rows = [
        (number, omega, omega.to("Гц"), omega.to("об/хв"))
        for number, omega in enumerate(frequencies, 1)
    ]
    head = (
        "Форма",
        say("Кутова частота $omega$, рад/с"),
        say("Частота $f$, Гц"),
        say("Критична частота обертання $n_кр$, об/хв"),
    )
    table = replace(Table.of("Власні частоти", head, rows), introduces=tuple(frequencies))
    sheet.show("Власні частоти наведено в таблиці {ref}.", table)


def write_detuning(
    sheet: Sheet, speed: Var, frequencies: Sequence[Var], least: Var, advice: str
) -> None:
    nearest = min(frequencies, key=lambda omega: abs(speed.value / omega.value - 1))
    several = len(frequencies) > 1
    detuning = sheet.step(
        "detuning",
        "Delta",
        absolute(speed - nearest) / nearest,
        "%",
        "Віддалення від резонансу",
        "Віддалення частоти збурення від найближчої власної частоти" if several else None,
    )
    sheet.check("resonance", detuning >= least, "Умова відсутності резонансу", advice)
