"""The commands of the TEU menu that make a copy for a colleague."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any

import uno
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK
from com.sun.star.awt.MessageBoxType import INFOBOX
from com.sun.star.beans import PropertyValue
from com.sun.star.uno import Exception as UnoError

from .client import Worker, WorkerError

_READ_AS_THEY_ARE = (".xlsx", ".xlsm", ".xltx", ".xltm")


def make_copy(document: Any, command: str, worker: Worker) -> str:
    if not document.hasLocation():
        return "Save the book first. The copy takes its name, and goes into its folder."
    local = document.URL.startswith("file:")
    address = uno.fileUrlToSystemPath(document.URL) if local else document.URL
    book, changed = Path(address), document.isModified()
    try:
        with tempfile.TemporaryDirectory() as folder:
            # Use the saved file if it is up to date, since it keeps features that Calc would lose in writing it.
            if local and not changed and book.suffix.lower() in _READ_AS_THEY_ARE:
                snapshot = Path(shutil.copyfile(book, Path(folder, book.name)))
            else:
                snapshot = Path(folder, f"{book.stem}.xlsx")
                as_xlsx = PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML")
                document.storeToURL(uno.systemPathToFileUrl(str(snapshot)), (as_xlsx,))
            return str(worker.call("make_copy", [command, str(snapshot), address, changed]))
    except (OSError, UnoError, WorkerError) as failure:
        return f"No copy was made. {failure}"


def show(document: Any, words: str) -> None:
    window = document.CurrentController.Frame.ContainerWindow
    window.Toolkit.createMessageBox(window, INFOBOX, BUTTONS_OK, "teu_xl", words).execute()
