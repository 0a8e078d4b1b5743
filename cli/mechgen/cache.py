"""Answers that are slow to work out, kept on disk between runs.

An entry is sealed with a hash of its key and its bytes, so a damaged or foreign one is a miss.
The key names everything that the answer depends on. No failure here is an error.
"""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

MOST_ENTRIES = 2000
_SEAL_SIZE = hashlib.sha256().digest_size
_LIBRARIES = (
    "cadquery-ocp-novtk",
    "ezdxf",
    "fonttools",
    "jinja2",
    "markdown-it-py",
    "matplotlib",
    "numpy",
    "pillow",
    "pydyf",
    "shapely",
    "typst",
    "weasyprint",
    "ziamath",
)


def folder() -> Path | None:
    """MECHGEN_CACHE names another folder, or is `off`."""
    chosen = os.environ.get("MECHGEN_CACHE")
    if chosen == "off":
        return None
    if chosen:
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("mechgen", appauthor=False)


def digest(*parts: bytes | str) -> str:
    """A hash of the parts. Whatever was made from other parts is stale."""
    hashed = hashlib.sha256()
    for part in parts:
        hashed.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return hashed.hexdigest()


def file_digest(*files: str | Path) -> str:
    """The `digest` of what these files hold. One that cannot be read counts as empty."""
    contents = []
    for file in files:
        try:
            with open(file, "rb") as opened:
                contents.append(opened.read())
        except OSError:
            contents.append(b"")
    return digest(*contents)


def folder_digest(top: Path) -> str:
    """The `digest` of the names and contents of all the files under a folder, bytecode apart."""
    parts: list[bytes | str] = []
    for parent, folders, files in os.walk(top):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        place = Path(parent).relative_to(top).as_posix()
        for name in sorted(files):
            parts += (f"{place}/{name}", file_digest(os.path.join(parent, name)))
    return digest(*parts)


@cache
def library_digest(name: str) -> str:
    """Tells one release of an installed library from another, without importing it."""
    from importlib.metadata import PackageNotFoundError, distribution  # slow, and seldom needed

    try:
        return digest(distribution(name).read_text("METADATA") or "")
    except PackageNotFoundError:
        return ""


@cache
def program_digest() -> str:
    """The `digest` of mechgen's code and data, and of the libraries that shape what it writes."""
    return digest(folder_digest(Path(__file__).parent), *map(library_digest, _LIBRARIES))


def _path(key: str) -> Path | None:
    home = folder()
    return home and home / f"{hashlib.sha256(ascii(key).encode()).hexdigest()[:32]}.entry"


def _seal(key: str, data: bytes) -> bytes:
    return hashlib.sha256(ascii(key).encode() + data).digest()


def read(key: str) -> bytes | None:
    with suppress(OSError):
        if path := _path(key):
            entry = path.read_bytes()
            seal, data = entry[:_SEAL_SIZE], entry[_SEAL_SIZE:]
            return data if seal == _seal(key, data) else None
    return None


def write(key: str, data: bytes) -> None:
    """Two runs may write one entry at once: a mix of their bytes fails the seal."""
    with suppress(OSError):
        if path := _path(key):
            path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            path.write_bytes(_seal(key, data) + data)
            _trim(path.parent)


def _trim(home: Path) -> None:
    entries = [name for name in os.listdir(home) if name.endswith(".entry")]
    if len(entries) > MOST_ENTRIES:
        by_age = sorted((home / name for name in entries), key=lambda path: path.stat().st_mtime)
        for path in by_age[: MOST_ENTRIES // 2]:
            path.unlink(missing_ok=True)


def remembered(key: str, make: Callable[[], bytes]) -> bytes:
    """The entry with this key, made and stored if there is none."""
    data = read(key)
    if data is None:
        write(key, data := make())
    return data
