"""Removes the service's name, which LibreOffice 7.4 writes before each call, from a workbook just saved."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import zipfile
from collections.abc import Container
from pathlib import Path
from xml.sax.saxutils import escape, unescape

from .names import BOUND_PREFIX, with_plain_calls

_LONG_NAME = f"{BOUND_PREFIX}TEU_".encode()
_PART_WITH_FORMULAS = re.compile(r"xl/(workbook|worksheets/[^/]+)\.xml")
_FORMULA_ELEMENT = re.compile(r"(<(?:f|xm:f|formula[12]?|definedName)(?: [^>]*)?>)([^<]+)")
_QUOTES = {"&quot;": '"', "&apos;": "'"}


def shorten_saved_calls(path: Path, functions: Container[str]) -> None:
    """Rewrite the file, unless it has no such call, is not an .xlsx, or has a password."""
    if not zipfile.is_zipfile(path):
        return
    path = path.resolve()
    with zipfile.ZipFile(path) as book:
        parts = filter(_PART_WITH_FORMULAS.fullmatch, book.namelist())
        shortened = {
            name: _shortened(xml.decode(), functions)
            for name in parts
            if _LONG_NAME in (xml := book.read(name))
        }
    if shortened:
        _replace_parts(path, shortened)


def _shortened(xml: str, functions: Container[str]) -> str:
    def element(match: re.Match[str]) -> str:
        formula = unescape(match[2], _QUOTES)
        plain = with_plain_calls(formula, functions)
        return match[0] if plain == formula else match[1] + escape(plain)

    return _FORMULA_ELEMENT.sub(element, xml)


def _replace_parts(path: Path, parts: dict[str, str]) -> None:
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder, path.name)
        with draft.open("wb") as stream:
            with zipfile.ZipFile(path) as old, zipfile.ZipFile(stream, "w") as new:
                for entry in old.infolist():
                    new.writestr(entry, parts.get(entry.filename) or old.read(entry))
            stream.flush()
            os.fsync(stream.fileno())
        # With another time on the file, Calc's next save would warn that someone else had changed it.
        shutil.copystat(path, draft)
        draft.replace(path)
