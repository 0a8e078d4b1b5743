"""Reading users' files: within limits, in any usual encoding, from the spec's folder only."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from mechgen.problems import BadValueError

MEGABYTE = 2**20
LARGEST_SPEC = 2 * MEGABYTE
LARGEST_FILE = 20 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CYRILLIC_PAGE = re.compile("[\x00-\x7fА-яЁёЄєІіЇїҐґ’‘«»“”„–—…№°±·µ•§©®™€\u00a0\u00ad]*")


def _missing(path: Path) -> str:
    """Windows hides the ending of a name, so people leave it out, or Notepad adds one."""
    named = (path.with_name(path.name + ending) for ending in (".yaml", ".csv", ".xlsx", ".txt"))
    found = next((one for one in named if one.is_file()), None) if path.name else None
    return f"такого файлу немає, але є «{found.name}»." if found else "такого файлу немає."


def read_bytes(path: Path, limit: int = LARGEST_FILE) -> bytes:
    try:
        if not path.is_file():
            raise BadValueError("це не файл." if path.exists() else _missing(path))
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise BadValueError(f"файл не вдається прочитати ({error.strerror}).") from None
    if len(data) > limit:
        raise BadValueError(f"файл більший за {limit // MEGABYTE} МБ.")
    return data


def inside(folder: Path, name: str) -> Path:
    """The file that a spec names. Links are followed first, so none leads outside."""
    try:
        path = (folder / name.replace("\\", "/")).resolve()
    except (OSError, ValueError, RuntimeError):
        raise BadValueError("таку назву файлу не можна використати.") from None
    if "://" in name or not path.is_relative_to(folder.resolve()):
        raise BadValueError("файл має лежати в тій самій теці, що й специфікація, або глибше.")
    return path


def split_sheet(path: Path) -> tuple[Path, str]:
    """`group.xlsx#ПГ-22` is the sheet «ПГ-22» of that workbook."""
    match = re.fullmatch(r"(?is)(.+?\.xls[xm])#(.+)", path.name)
    return (path.with_name(match[1]), match[2].strip()) if match else (path, "")


def real_files(paths: Iterable[Path]) -> tuple[Path, ...]:
    """The files on disk that these paths name, with or without a sheet."""
    return tuple(split_sheet(path)[0] for path in paths)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:2000].count(0) > len(data[:2000]) / 20:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1251"
    return "utf-8"


def _is_cyrillic_page(text: str) -> bool:
    """DOS and KOI8 text, or UTF-8 with a damaged byte, read as 1251 gives letters like these."""
    return bool(_CYRILLIC_PAGE.fullmatch(text)) and not re.search(
        "[а-я][А-Я]{4}|[A-Za-z]{2}[а-я][A-Za-z]{2}|(?:[РС][^ ]){4}", text
    )


def decode(data: bytes) -> str:
    """The text with plain line ends and composed letters."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text or (encoding == "cp1251" and not _is_cyrillic_page(text)):
        raise BadValueError("не вдається розпізнати кодування; збережіть файл у UTF-8.")
    text = re.sub("\r*\n|\r", "\n", text).replace("\ufeff", "").removesuffix("\x1a")
    return unicodedata.normalize("NFC", text)
