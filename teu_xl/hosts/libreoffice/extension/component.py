"""The two UNO services: the functions, and the commands that the menu and Loading.bas give."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.document import XDocumentEventListener
from com.sun.star.task import XJob, XJobExecutor

from . import menu
from .binding import bind_calls
from .client import Worker, WorkerError
from .names import COMMANDS_SERVICE, FUNCTIONS_INTERFACE, FUNCTIONS_SERVICE, SETTINGS_FILE
from .saving import shorten_saved_calls
from .values import cell_to_calc, from_calc, table_to_calc
from .zeros import Source, sources_of_zero

_SETTINGS = json.loads(Path(__file__).with_name(SETTINGS_FILE).read_bytes())
_FUNCTIONS = frozenset(_SETTINGS["functions"])
_WORKER = Worker(_SETTINGS["python"])
# The event for a copy or an export is left out, because it does not say which file was written.
_SAVED_EVENTS = ("OnSaveDone", "OnSaveAsDone")


class _BlankOrZero(Exception):
    """The book gives an argument both an empty cell and a zero, which Calc passes alike."""


def _method(name: str) -> Callable[..., Any]:
    to_calc = cell_to_calc if name in _SETTINGS["text_functions"] else table_to_calc

    def call(_self: object, *given: Any) -> Any:
        try:
            if name == "TEU_WHY":
                asked = "TEU_" + str(given[1]).upper().rpartition("TEU_")[2]
                given = (given[1], *_with_blanks(given[0], asked, given[2:]))
            elif name in _SETTINGS["real_zeros"]:
                given = _with_blanks(given[0], name, given[1:])
            return to_calc(_result(name, given))
        except (WorkerError, _BlankOrZero) as failure:
            code = "#N/A" if isinstance(failure, WorkerError) else "#VALUE!"
            return to_calc(str(failure) if name == "TEU_WHY" else {"error": code})

    return call


def _with_blanks(document: Any, function: str, given: tuple[Any, ...]) -> tuple[Any, ...]:
    """Return the arguments, with None for each 0 that stands for an empty cell."""
    for position, name, optional in _SETTINGS["real_zeros"].get(function, ()):
        if given[position] != 0:
            continue
        sources = sources_of_zero(document, function, position)
        # A blank in a required argument is an error, which a call with a real zero must never be given.
        if Source.BLANK not in sources or (not optional and len(sources) > 1):
            continue
        blank = (*given[:position], None, *given[position + 1 :])
        if Source.TYPED in sources and _result(function, blank) != _result(function, given):
            raise _BlankOrZero(
                f"{name} is an empty cell in one {function} formula and 0 in another, and LibreOffice "
                "passes both as 0. Write the empty cell as a range, such as B5:B5, or fill it in."
            )
        given = blank
    return given


def _result(function: str, given: tuple[Any, ...]) -> Any:
    while given and given[-1] is None:  # TEU_WHY has more arguments than the function that it asks about.
        given = given[:-1]
    return _WORKER.call(function, from_calc(given))


class Functions(unohelper.Base, uno.getClass(FUNCTIONS_INTERFACE)):  # type: ignore[misc]
    def __init__(self, _context: object) -> None:
        pass


for _name in _FUNCTIONS:
    setattr(Functions, _name, _method(_name))


class Commands(unohelper.Base, XJob, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self._desktop = context.getByName("/singletons/com.sun.star.frame.theDesktop")

    def execute(self, loaded: Any) -> None:
        bind_calls(loaded[0].Value, _FUNCTIONS)

    def trigger(self, command: str) -> None:
        document = self._desktop.CurrentComponent
        if command == "repair":
            bind_calls(document, _FUNCTIONS)
            document.calculateAll()
        else:
            menu.show(document, menu.make_copy(document, command, _WORKER))


class _SaveListener(unohelper.Base, XDocumentEventListener):  # type: ignore[misc]
    def documentEventOccured(self, event: Any) -> None:
        if event.EventName in _SAVED_EVENTS and event.Source.URL.startswith("file:"):
            # Windows will not replace a file that Calc holds open. The long names that remain still work.
            with contextlib.suppress(OSError):
                shorten_saved_calls(Path(uno.fileUrlToSystemPath(event.Source.URL)), _FUNCTIONS)

    def disposing(self, _event: object) -> None:
        pass


# No book holds a call of ours until this module has been loaded, so no save is missed.
_DOCUMENTS = uno.getComponentContext().getByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")
_DOCUMENTS.addDocumentEventListener(_SaveListener())

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, FUNCTIONS_SERVICE, (FUNCTIONS_SERVICE,))
g_ImplementationHelper.addImplementation(Commands, COMMANDS_SERVICE, (COMMANDS_SERVICE,))
