"""Results as a JSON file, through its template."""

from pathlib import Path
from typing import Any

from mechgen.note.templates import Dialect, fill
from mechgen.render.results import json_text


class _Json(Dialect):
    """Prints a template's values as JSON."""

    def spell(self, value: Any) -> str:
        return json_text(value)


_JSON = _Json()


def json_file(data: object, templates: Path | None) -> bytes:
    return fill("json/results.json.j2", _JSON, templates, {"results": data}).encode()
