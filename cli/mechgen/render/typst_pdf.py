"""PDF through Typst."""

from functools import cache
from pathlib import Path
from typing import Any

import typst

from mechgen.content.blocks import Image
from mechgen.note.document import Document
from mechgen.note.templates import fill
from mechgen.problems import InputError, Place, Problem, suggestion
from mechgen.render.frame import forms
from mechgen.render.typst_writer import TYPST
from mechgen.resources import MATH_FONT, TEXT_FONT, font_files

PICTURE_PPI = 220
# Typst reuses the layout of a paragraph from an earlier note only if it has the same place in the
# source. Evaluated text has no places, so a batch and --watch set only what differs.
_MAIN = b'#eval(read("note.typ"), mode: "markup")'


@cache
def fonts(system: bool) -> typst.Fonts:
    return typst.Fonts(system, False, sorted({str(path.parent) for path in font_files().values()}))


def text_font(document: Document) -> str:
    """System fonts are looked at only when the spec names one."""
    if not (font := document.info.font):
        return TEXT_FONT
    families = fonts(True).families()
    if font.casefold() not in map(str.casefold, families):
        message = f"такого шрифту в системі немає.{suggestion(font, families)}"
        raise InputError(Problem(message, key="document.font", typed=font))
    return font


def _as_svg(image: Image) -> bytes:
    """Typst takes only text files from memory, so a photograph goes inside an SVG."""
    if image.kind == "svg":
        return image.data
    size = f'width="{image.width}" height="{image.height}"'
    picture = f'<image {size} preserveAspectRatio="none" href="{image.data_url}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{picture}</svg>'.encode()


def typst_files(document: Document, templates: Path | None) -> dict[str, bytes]:
    """The whole Typst project, in memory."""
    context = {
        "doc": document,
        "font": text_font(document),
        "math_font": MATH_FONT,
        "forms": forms(document),
    }
    source = fill("typst/note.typ.j2", TYPST, templates, context)
    return {
        "main.typ": _MAIN,
        "note.typ": source.encode(),
        **{f.file_name: _as_svg(f.image) for f in document.figures},
    }


def _compiled(files: dict[str, bytes], system_fonts: bool, **options: Any) -> bytes:
    try:
        compiler = typst.Compiler(files, font_paths=fonts(system_fonts))  # type: ignore[type-var]
        result = compiler.compile(**options)
    except typst.TypstError as error:
        message = f"Typst не зверстав записку; перевірте шаблони й рисунки: {error.message}"
        raise InputError(Problem(message, Place("typst/note.typ.j2"))) from None
    assert isinstance(result, bytes)
    return result


def _forget_older_notes() -> None:
    """Typst keeps the layouts of its last ten runs, some 35 MB for each note, and has no way to
    drop them. Three blank runs before each note leave it those of the last two."""
    for _ in range(3):
        _compiled({"main.typ": b""}, False, format="svg")


def render_pdf(document: Document, templates: Path | None) -> bytes:
    files = typst_files(document, templates)
    _forget_older_notes()
    return _compiled(files, bool(document.info.font), format="pdf", timestamp=0, pdf_tags=False)


def as_png(image: Image) -> bytes:
    """An SVG drawn with the note's fonts, for programs that cannot show it."""
    source = (
        "#set page(width: auto, height: auto, margin: 0pt)\n"
        f'#image("figure.svg", width: {image.width}mm)'
    )
    files = {"main.typ": source.encode(), "figure.svg": image.data}
    return _compiled(files, False, format="png", ppi=PICTURE_PPI)
