"""Typer's own words, in Ukrainian. It has no translations, so its text is reworded."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

_PHRASES = {
    r"Usage:": "Виклик:",
    r"\nArguments:": "\nАргументи:",
    r"\nOptions:": "\nПараметри:",
    r"\nCommands:": "\nКоманди:",
    r"\[required\]": "",
    r"<(?:list\[\w+\]|Path|path|str)>": "",
    r"\{(\w+)(?:\.\.\.)?\}": r"\1",
    r"\[default:": "[типово:",
    r"\[OPTIONS\]": "[ПАРАМЕТРИ]",
    r"COMMAND \[ARGS\]\.\.\.": "КОМАНДА …",
    r"Show this message and exit\.": "Показати цю довідку.",
    r"Install completion for the \w+ shell\.": "Увімкнути автодоповнення в оболонці.",
    r"Show completion for the \w+ shell,[^.]*\.": "Показати сценарій автодоповнення.",
    r"Missing argument": "бракує аргументу",
    r"Missing option": "бракує параметра",
    r"Missing command": "бракує команди",
    r"No such option:?": "немає параметра",
    r"No such command": "немає команди",
    r"Did you mean": "Можливо, ви мали на увазі",
    r"Possible options": "можливі параметри",
    r"Invalid value for": "хибне значення",
    r"is not one of": "— немає серед",
    r"is not in the range": "— поза межами",
    r"is not a valid [\w ,]+": "— потрібне ціле число",
    r"Option (\S+) requires an argument": r"після \1 потрібне значення",
    r"Option (\S+) does not take a value": r"\1 не приймає значення",
    r"Got unexpected extra argument(?:s|\(s\))?": "зайві аргументи",
}


def reworded(text: str) -> str:
    for phrase, ours in _PHRASES.items():
        text = re.sub(phrase.replace(" ", r"\s+") if "[\\w" not in phrase else phrase, ours, text)
    return text


class Command(TyperCommand):
    """A command whose help is in Ukrainian."""

    def get_help(self, ctx: Any) -> str:
        return reworded(super().get_help(ctx))


class CommandGroup(TyperGroup):
    """The list of commands, in Ukrainian."""

    def get_help(self, ctx: Any) -> str:
        return reworded(super().get_help(ctx))
