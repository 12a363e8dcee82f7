"""The Python behind the ribbon's buttons."""

from collections.abc import Sequence
from inspect import signature
from pathlib import Path
from tempfile import TemporaryDirectory

import xlwings as xw

from teu_xl.cells import CellError, Value
from teu_xl.functions import call
from teu_xl.hosts import copies
from teu_xl.hosts.excel.variants import from_excel

_folders: dict[str, TemporaryDirectory[str]] = {}


def explain(name: str, arguments: Sequence[object], place: Sequence[int]) -> list[list[str]]:
    """Explain the result of one call. `place` is the cell's row and column in its block, then its size."""
    values = [from_excel(argument) for argument in arguments]
    if name == "TEU_WHY":
        return [[f"{name}: {call(name, *values)}"]]
    selected = _element(call(name, *values), place)
    if isinstance(selected, CellError) and selected.reason:
        return [[f"{name}: {selected.reason}"]]
    return [[f"{name}: {call('TEU_WHY', name, *values)}"]]


def _element(result: Value, place: Sequence[int]) -> Value:
    row, column, height, width = place
    if isinstance(result, list) and (len(result), len(result[0])) == (height, width):
        return result[row][column]
    return result


def snapshot_path(name: str) -> list[list[str]]:
    """Return the path at which Excel is to save the book as it now stands, for `make_copy` to read and delete."""
    folder = TemporaryDirectory(ignore_cleanup_errors=True)
    snapshot = str(Path(folder.name, name))
    _folders[snapshot] = folder
    return [[snapshot]]


def make_copy(command: str, snapshot: str, address: str, changed: bool) -> list[list[str]]:
    with _folders.pop(snapshot):
        return [[copies.make_copy(command, snapshot, address, changed)]]


for _function in (explain, snapshot_path, make_copy):
    for _argument in signature(_function).parameters:
        xw.arg(_argument, "raw")(_function)
    xw.ret("raw")(_function)
