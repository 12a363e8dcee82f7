"""The entry point through which every host calls a function."""

from collections.abc import Sequence
from typing import cast

from teu_xl.cells import Cell, CellError, Value
from teu_xl.functions.arguments.kinds import suggestion
from teu_xl.functions.arguments.units import name_key, quoted
from teu_xl.functions.core import ranges
from teu_xl.functions.core.declaration import Function
from teu_xl.functions.core.evaluation import MOST_CELLS, evaluate, evaluate_ranges
from teu_xl.functions.core.keys import ALL
from teu_xl.functions.core.lookup import declaring_files, load
from teu_xl.model.arrays import quietly


def find(name: str) -> Function | CellError:
    """Return the function of that name, ignoring case and punctuation, or a #NAME? error."""
    if name in declaring_files():
        return load(name)
    names, key = {name_key(each): each for each in sorted(declaring_files())}, name_key(str(name))
    if key in names:
        return load(names[key])
    return CellError(
        "#NAME?",
        f"There is no function {quoted(str(name))}.{suggestion(key, names)} `teu functions` lists them.",
    )


@quietly
def call(name: str, *arguments: object) -> Value:
    """Return the value of a spreadsheet function, such as `call("TEU_LAMBDA", 2, 260, 300, 10)`.

    Each argument is a number, text, a Boolean, None for a blank, a CellError, or a list of rows of those.
    The result is a value or a list of rows. An error is returned, as a CellError, and never raised.
    """
    function = find(name)
    return function if isinstance(function, CellError) else cast(Value, evaluate(function, arguments))


@quietly
def call_many(name: str, calls: Sequence[Sequence[object]]) -> list[Value]:
    """Return what `call` would for each list of arguments. Calls on single cells are computed as one batch."""
    function = find(name)
    together: dict[int, list[Cell]] = {}
    if isinstance(function, Function) and function.broadcasts:
        width, has_what = len(function.arguments), function.what is not None
        for place, arguments in enumerate(calls[:MOST_CELLS]):
            cells = [ranges.as_cells(value) for value in arguments] + [None] * (width - len(arguments))
            if len(cells) == width and list not in map(type, cells) and not (has_what and _is_all(cells[0])):
                together[place] = cast(list[Cell], cells)
    results: dict[int, Value] = {}
    if isinstance(function, Function) and len(together) > 1:
        by_argument = zip(function.arguments, zip(*together.values(), strict=True), strict=True)
        values = [
            ranges.read_column(argument, list(cells), (1, len(cells))) for argument, cells in by_argument
        ]
        results = dict(zip(together, evaluate_ranges(function, values, cautious=False)[0], strict=True))
    return [
        results[place] if place in results else call(name, *arguments)
        for place, arguments in enumerate(calls)
    ]


def _is_all(cell: object) -> bool:
    return isinstance(cell, str) and name_key(cell) == ALL
