"""Showing that the add-in works by calculating with it: first over COM, then in Excel itself."""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from teu_xl.hosts.excel.obstacles import WITHOUT_ADDIN
from teu_xl.hosts.excel.settings import Settings
from teu_xl.hosts.findings import Finding, proof

REBUILD = "Close Excel and double-click install-excel.cmd, which rebuilds the environment."
_OVER_COM, _IN_EXCEL = "Over COM", "In Excel"
_SECONDS = 150  # The DLL gives Python two minutes to start, and then says why it failed.


class _NoAnswerError(Exception):
    """The process gave no result. The message is its error output, whose last line is the cause."""

    @property
    def cause(self) -> str:
        return str(self).splitlines()[-1]


def over_com(stored: Settings) -> Finding:
    folders = [os.path.expandvars(folder) for folder in (stored.dll_folder, stored.python_folder)]
    try:
        return proof(_OVER_COM, json.loads(_python("-m", "teu_xl.hosts.excel.com_client", *folders)), REBUILD)
    except _NoAnswerError as error:
        failure = error
    try:
        # The DLL sees only that the server ended, so look for the reason.
        _python("-c", "from teu_xl.hosts.excel.server import load; load()")
    except _NoAnswerError as error:
        failure = error
    remedy = REBUILD
    if "gen_py" in str(failure) or "gencache" in str(failure):
        remedy = "Close Excel, type %TEMP% in File Explorer's address bar, and delete the folder gen_py."
    return Finding(_OVER_COM, False, f"The add-in's Python does not answer: {failure.cause}", remedy)


def in_excel(addin: Path, seconds: float = _SECONDS) -> Finding:
    try:
        value = json.loads(_python("-m", "teu_xl.hosts.excel.hidden_excel", str(addin), f"{seconds:g}"))
    except _NoAnswerError as error:
        remedy = "Start Excel, answer any question that it asks, close it, and run the doctor again."
        return Finding(_IN_EXCEL, False, f"No calculation could be made: {error.cause}", remedy)
    if value == "#NAME?":
        remedy = f"Excel does not run the add-in's macros. Ask IT to trust {addin.parent}."
    else:
        remedy = f"Python starts here but not from Excel. Ask IT to let Excel run what is in {sys.prefix}."
    return proof(_IN_EXCEL, value, f"{remedy} {WITHOUT_ADDIN}")


def _python(*arguments: str) -> str:
    """Run a new Python with the server's options, and return the last line that it prints."""
    command = [sys.executable, "-E", "-P", "-X", "utf8", *arguments]
    try:
        # Files are used because a grandchild process could hold a pipe open, and the wait would never time out.
        with TemporaryFile() as output, TemporaryFile() as errors:
            status = subprocess.call(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, timeout=_SECONDS + 60
            )
            printed, complaint = _text(output), _text(errors)
    except subprocess.TimeoutExpired as error:
        raise _NoAnswerError(f"Nothing came in {error.timeout:.0f} seconds.") from error
    except OSError as error:
        raise _NoAnswerError(str(error)) from error
    if status:
        raise _NoAnswerError(complaint or f"Python ended with the code {status}.")
    return printed.rpartition("\n")[2]


def _text(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace").strip()
