"""The part of a font that a PDF carries: its glyphs, their widths, and the letters they mean."""

import io
import marshal
import zlib
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import pydyf

from mechgen import cache

# Every set of drawings takes at least these, so that one cut of the font serves nearly all.
_USUAL = (
    "".join(map(chr, (*range(ord(" "), ord("~") + 1), *range(ord("А"), ord("я") + 1))))
    + "ҐґЄєІіЇї’«»№–—−±×°′″·²³…≤≥⌀αβγδφωµ\u00a0"
)
_PDF_EM = 1000
_SYMBOLIC = 4
_MOST_IN_BLOCK = 100


class FontFile(NamedTuple):
    """`number` is the font's place in a collection."""

    path: str
    number: int = 0


class Subset(NamedTuple):
    """`glyphs` are a code and an advance in ems for each letter. `program` is compressed."""

    name: str
    program: bytes
    is_true_type: bool
    box: tuple[int, ...]
    glyphs: dict[str, tuple[int, float]]


def subset(file: FontFile, letters: Iterable[str]) -> Subset:
    """It has those of the letters that the font has."""
    return _remembered(file, "".join(sorted({*_USUAL, *letters})))


@lru_cache(maxsize=8)
def _remembered(file: FontFile, letters: str) -> Subset:
    key = cache.digest(cache.program_digest(), cache.file_digest(file.path), f"{file.number}")
    data = cache.remembered(f"font {key} {letters}", lambda: marshal.dumps(_cut(file, letters)))
    return Subset(*marshal.loads(data))


def _cut(file: FontFile, letters: str) -> tuple[Any, ...]:
    """The fields of a `Subset`."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    options = Options(hinting=False, notdef_outline=True, recalc_bounds=False)
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "MATH", "kern", "FFTM"]
    with TTFont(file.path, fontNumber=file.number, recalcTimestamp=False, lazy=True) as font:
        names = font.getBestCmap() or {}
        cutter = Subsetter(options)
        cutter.populate(text=letters)
        cutter.subset(font)
        head, is_true_type = font["head"], "glyf" in font

        def glyph(name: str) -> tuple[int, float]:
            # A font of CIDs is addressed by the number in a glyph's name.
            by_cid = not is_true_type and name.startswith("cid")
            code = int(name.removeprefix("cid")) if by_cid else font.getGlyphID(name)
            return code, font["hmtx"][name][0] / head.unitsPerEm

        glyphs = {letter: glyph(names[ord(letter)]) for letter in letters if ord(letter) in names}
        edges = head.xMin, head.yMin, head.xMax, head.yMax
        box = tuple(round(edge * _PDF_EM / head.unitsPerEm) for edge in edges)
        name = "".join(filter(str.isalnum, ascii(font["name"].getDebugName(6))))
        font.save(program := io.BytesIO())
    return name, zlib.compress(program.getvalue()), is_true_type, box, glyphs


def add_font(pdf: pydyf.PDF, font: Subset) -> bytes:
    """A reference to it. Text in it is written as codes of two bytes."""

    def added(item: pydyf.Object) -> bytes:
        pdf.add_object(item)
        return bytes(item.reference)

    name, packed = f"/SUBSET+{font.name}", {"Filter": "/FlateDecode"}
    if font.is_true_type:
        kind = {"Subtype": "/CIDFontType2", "CIDToGIDMap": "/Identity"}
        program = {"FontFile2": added(pydyf.Stream([font.program], packed))}
    else:
        kind, packed["Subtype"] = {"Subtype": "/CIDFontType0"}, "/OpenType"
        program = {"FontFile3": added(pydyf.Stream([font.program], packed))}
    _, low, _, high = font.box
    descriptor = {"Type": "/FontDescriptor", "FontName": name, "FontBBox": pydyf.Array(font.box)}
    descriptor |= {"Flags": _SYMBOLIC, "ItalicAngle": 0, "StemV": 0, **program}
    descriptor |= {"Ascent": high, "CapHeight": high, "Descent": low}
    widths = (f"{code}[{ems * _PDF_EM:.0f}]" for code, ems in sorted(font.glyphs.values()))
    glyphs = {"Type": "/Font", "BaseFont": name, "W": pydyf.Array(widths), **kind}
    glyphs["CIDSystemInfo"] = "<</Registry (Adobe)/Ordering (Identity)/Supplement 0>>"
    glyphs["FontDescriptor"] = added(pydyf.Dictionary(descriptor))
    whole = {"Type": "/Font", "Subtype": "/Type0", "BaseFont": name, "Encoding": "/Identity-H"}
    whole["DescendantFonts"] = pydyf.Array([added(pydyf.Dictionary(glyphs))])
    letters = pydyf.Stream(_letters_by_code(font), compress=True)
    return added(pydyf.Dictionary(whole | {"ToUnicode": added(letters)}))


def _letters_by_code(font: Subset) -> list[str]:
    """The map that lets a reader search and copy the text."""
    letters = {code: letter for letter, (code, _) in reversed(font.glyphs.items())}
    pairs = [f"<{code:04x}> <{letters[code].encode('utf-16-be').hex()}>" for code in letters]
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo <</Registry (Adobe)/Ordering (UCS)/Supplement 0>> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
    ]
    for start in range(0, len(pairs), _MOST_IN_BLOCK):
        block = pairs[start : start + _MOST_IN_BLOCK]
        lines += [f"{len(block)} beginbfchar", *block, "endbfchar"]
    return [*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]
