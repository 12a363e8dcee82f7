"""TEU_WHY, which explains another function's error or caution."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache

from teu_xl.cells import CellError
from teu_xl.functions.arguments.kinds import Argument, Choice, is_empty, unreadable
from teu_xl.functions.core import ranges
from teu_xl.functions.core.checks import Caution
from teu_xl.functions.core.declaration import MOST_ARGUMENTS, Topic, declare, declared
from teu_xl.functions.core.evaluation import evaluate


class _PassedOn(Argument):
    """An argument that is passed on unchanged to the function that is being explained."""

    def read_number(self, number: float) -> Hashable:
        return number

    def read_text(self, cell: str) -> Hashable:
        return cell


_FUNCTION_NAME = Choice("function_name", 'The name of a function, in quotes, such as "TEU_LAMBDA".')
_PASSED_ON = tuple(
    _PassedOn(f"arg{number}", f"That function's argument {number}.", optional=True)
    for number in range(1, MOST_ARGUMENTS + 1)
)


@cache
def function_names() -> Choice:
    names = [name for name, function in declared().items() if not function.unread]
    # A portable book writes TEU.COP.
    spellings = {name: (name.removeprefix("TEU_"), f"={name}", name.replace("_", ".", 1)) for name in names}
    return replace(_FUNCTION_NAME, spellings=spellings)


@declare(
    Topic(90, "Errors and cautions"),
    (_FUNCTION_NAME, *_PASSED_ON),
    ("TEU_LAMBDA", 2, 230, 300, 10),
    broadcasts=False,
    unread=True,
)
def TEU_WHY(function_name: object = None, *given: object) -> str | CellError:
    """Explains why a function gives an error and what to change, or gives a caution about its result, or OK."""
    first = ranges.as_cells(function_name)
    if isinstance(first, list):
        return unreadable("function_name is a range. Give the name of one function.")
    name = function_names().read(first)
    if not isinstance(name, str):
        return name if isinstance(name, CellError) else unreadable("function_name is not a name.")
    function, rest = declared()[name], list(given)
    # Hosts fill in the arguments that were left off.
    while (
        len(rest) > len(function.arguments)
        and not isinstance(last := ranges.as_cells(rest[-1]), list)
        and is_empty(last)
    ):
        rest.pop()
    result = evaluate(function, rest, cautious=True)
    if not isinstance(result, list):
        return _explanation(result, "")
    for kind in (CellError, Caution):
        for row, cells in enumerate(result, 1):
            for column, cell in enumerate(cells, 1):
                if isinstance(cell, kind):
                    return _explanation(cell, f"Row {row}, column {column}: ")
    return "OK"


def _explanation(verdict: object, place: str) -> str:
    if isinstance(verdict, CellError):
        return place + verdict.reason
    return f"Caution: {place}{verdict.words}" if isinstance(verdict, Caution) else "OK"
