"""A Calculation to files, in memory. Each format's libraries load only when it is asked for."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING

from mechgen.processes import Starter, in_this_process
from mechgen.render.drafter import SHEET_FORMATS
from mechgen.render.output import write_files
from mechgen.render.results import results
from mechgen.spec.calculation import Calculation
from mechgen.spec.files import real_files

if TYPE_CHECKING:
    from mechgen.note.document import Document

BODY_FORMATS = (*SHEET_FORMATS, "step")
FORMATS = ("pdf", "md", "html", "docx", "json", *BODY_FORMATS)


def render_document(
    document: Document, kind: str, stem: str, templates: Path | None = None
) -> dict[str, bytes]:
    """Files by their paths inside the output folder."""
    if kind == "md":
        from mechgen.render.markdown import render_markdown

        return render_markdown(document, stem, templates)
    return {f"{stem}.{kind}": _single_file(document, kind, templates)}


def _single_file(document: Document, kind: str, templates: Path | None) -> bytes:
    if kind == "html":
        from mechgen.render.html import render_html

        return render_html(document, templates).encode()
    if kind == "docx":
        from mechgen.render.docx import render_docx

        return render_docx(document, templates)
    if kind == "pdf" and document.info.engine == "weasyprint":
        from mechgen.render import weasyprint_pdf

        return weasyprint_pdf.render_pdf(document, templates)
    if kind == "pdf":
        from mechgen.render import typst_pdf

        return typst_pdf.render_pdf(document, templates)
    if kind in BODY_FORMATS:
        raise ValueError(f"Формат «{kind}» роблять із розрахунку, а не із записки.")
    raise ValueError(f"Невідомий формат «{kind}»; є: {', '.join(FORMATS)}.")


def render_json(data: object, stem: str, templates: Path | None = None) -> dict[str, bytes]:
    from mechgen.render.json_file import json_file

    return {f"{stem}.json": json_file(data, templates)}


def render_files(
    calculation: Calculation,
    formats: Iterable[str],
    stem: str,
    templates: Path | None = None,
    *,
    drafter: Starter = in_this_process,
) -> dict[str, bytes]:
    """Typst does not hold Python's lock, so the other files are made while it sets the PDF."""
    kinds = list(dict.fromkeys(formats))
    of_body = [kind for kind in kinds if kind in BODY_FORMATS]
    of_note = [kind for kind in kinds if kind not in BODY_FORMATS]
    jobs = []
    if of_body:
        from mechgen.render.drawings import body_jobs

        jobs = body_jobs(calculation, of_body, stem, drafter)
    document = None
    if set(of_note) - {"json"}:
        from mechgen.note.build import build_document

        document = build_document(calculation, templates)

    def note_files(kind: str) -> dict[str, bytes]:
        if document is None or kind == "json":
            return render_json(results(calculation), stem, templates)
        return render_document(document, kind, stem, templates)

    files: dict[str, bytes] = {}
    with ThreadPoolExecutor(1) as thread:
        in_typst = "pdf" in kinds and calculation.document.engine == "typst"
        pdf = thread.submit(note_files, "pdf") if in_typst and len(kinds) > 1 else None
        made = {kind: note_files(kind) for kind in of_note if not (pdf and kind == "pdf")}
        for job in jobs:
            files |= job()
        if pdf:
            made["pdf"] = pdf.result()
    for kind in of_note:
        files |= made[kind]
    return files


def write_note(
    calculation: Calculation,
    folder: str | Path = "out",
    formats: Iterable[str] = ("pdf", "md"),
    templates: str | Path | None = None,
) -> list[Path]:
    """Write `folder/<spec's stem>.<format>`, and return the paths of all the files."""
    own = None if templates is None else Path(templates)
    files = render_files(calculation, formats, calculation.spec.path.stem, own)
    inputs = real_files([calculation.spec.path, *calculation.files])
    write_files(Path(folder), files, calculation.spec.path.stem, inputs)
    return [Path(folder, name) for name in files]
