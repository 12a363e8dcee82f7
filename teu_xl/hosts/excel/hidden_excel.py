"""Calculates the proof's formula in a new, hidden Excel, and ends that Excel. It runs only on Windows.

It is a program of its own, so that it can abandon a call that never returns. It takes the add-in's path
and a time limit in seconds. It prints the cell's value as JSON, or fails with the cause.
"""

import json
import os
import sys
from contextlib import suppress
from importlib import import_module
from queue import Empty, Queue
from threading import Thread
from typing import Any

from teu_xl.cells import CellError
from teu_xl.hosts.excel.variants import from_excel
from teu_xl.hosts.findings import FORMULA, PROOF_FUNCTION

_AS_THE_TRUST_CENTER_SAYS = 2  # msoAutomationSecurityByUI. By default a program's Excel runs every macro.
_QUERY_WAIT_AND_TERMINATE = 0x00101001  # A process's access rights
_MILLISECONDS_TO_QUIT = 20_000


class _Trial(Thread):
    def __init__(self, addin: str) -> None:
        super().__init__(daemon=True)
        self.addin = addin
        self.outcome: Queue[object] = Queue()
        self.process: Any = None  # Set only for an Excel that this trial started.

    def run(self) -> None:
        try:
            excel = self._start()
        except Exception as error:
            self.outcome.put(_failure(error))
            return
        book = None
        try:
            excel.DisplayAlerts = False
            book = excel.Workbooks.Add()
            self.outcome.put(self._calculate(excel, book.ActiveSheet.Range("A1")))
        except Exception as error:
            self.outcome.put(_failure(error))
        with suppress(Exception):  # An Excel that will not quit is terminated.
            _leave(excel, book)

    def _start(self) -> Any:
        pythoncom, processes = import_module("pythoncom"), import_module("win32process")
        pythoncom.CoInitialize()
        earlier = processes.EnumProcesses()
        excel = import_module("win32com.client.dynamic").Dispatch(
            pythoncom.CoCreateInstance(
                "Excel.Application", None, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.IID_IDispatch
            )
        )
        _, pid = processes.GetWindowThreadProcessId(excel.Hwnd)
        if pid in earlier:
            raise OSError("Windows offered an Excel that was already open, which was left alone.")
        self.process = import_module("win32api").OpenProcess(_QUERY_WAIT_AND_TERMINATE, False, pid)
        return excel

    def _calculate(self, excel: Any, cell: Any) -> object:
        # An Excel that a program starts does not open XLSTART.
        security, excel.AutomationSecurity = excel.AutomationSecurity, _AS_THE_TRUST_CENTER_SAYS
        excel.Workbooks.Open(self.addin, 0, True)  # No updating of links, and read-only
        excel.AutomationSecurity = security
        cell.Formula = f"={FORMULA}"
        value = from_excel(cell.Value2)
        if not isinstance(value, CellError):
            return value
        cell.Formula = "=" + FORMULA.replace(f"{PROOF_FUNCTION}(", f'TEU_WHY("{PROOF_FUNCTION}", ')
        why = cell.Value2
        return f"{value} ({why})" if isinstance(why, str) else value.code


def _leave(excel: Any, book: Any) -> None:
    if book is not None:
        book.Close(False)
    excel.DisplayAlerts = True
    # A file that the user double-clicked meanwhile can have opened in this Excel, which is then theirs.
    if excel.Visible or excel.Workbooks.Count:
        excel.Visible = excel.UserControl = True
    else:
        excel.Quit()


def _end(process: Any, milliseconds: int) -> None:
    """Terminate our Excel if it does not quit in that time, unless the user can see it."""
    if import_module("win32event").WaitForSingleObject(process, milliseconds) == 0:
        return
    gui, processes = import_module("win32gui"), import_module("win32process")
    windows: list[int] = []
    gui.EnumWindows(lambda window, _: windows.append(window), None)
    if not any(
        processes.GetWindowThreadProcessId(window)[1] == processes.GetProcessId(process)
        and gui.IsWindowVisible(window)
        and gui.GetClassName(window) == "XLMAIN"
        for window in windows
    ):
        processes.TerminateProcess(process, 1)


def _failure(error: Exception) -> OSError:
    """Describe an error. For a COM error, prefer the program's own message to that of Windows."""
    details = getattr(error, "excepinfo", None)
    words = (details and details[2]) or getattr(error, "strerror", None) or error
    return OSError(" ".join(str(words).split()))


def main(addin: str, seconds: str) -> int:
    trial = _Trial(addin)
    trial.start()
    try:
        outcome, milliseconds = trial.outcome.get(timeout=float(seconds)), _MILLISECONDS_TO_QUIT
    except Empty:
        outcome, milliseconds = OSError(f"Excel did not answer in {seconds} seconds."), 0
    if trial.process:
        _end(trial.process, milliseconds)
    if isinstance(outcome, OSError):
        print(outcome, file=sys.stderr, flush=True)
        return 1
    print(json.dumps(outcome), flush=True)
    return 0


if __name__ == "__main__":
    os._exit(main(*sys.argv[1:]))  # An orderly exit would wait for COM to let go of Excel.
