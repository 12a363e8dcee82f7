"""A wrapper around formualizer that takes and returns this package's cell values."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

import formualizer

from teu_xl.cells import Cell, CellError, Value
from teu_xl.hosts.headless.engine.notation import SPARE_SHEET, engine_address, engine_sheet
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.values import Grid, as_grid, common_size, stretch

CIRCULAR = CellError("#CIRC!")
NOT_IMPLEMENTED = CellError("#N/IMPL!")
_KINDS = {
    "#NULL!": "Null",
    "#DIV/0!": "Div",
    "#VALUE!": "Value",
    "#REF!": "Ref",
    "#NAME?": "Name",
    "#NUM!": "Num",
    "#N/A": "Na",
    "#SPILL!": "Spill",
    "#CALC!": "Calc",
    CIRCULAR.code: "Circ",
}
_ERRORS = {kind: CellError(code) for code, kind in _KINDS.items()}


class Engine:
    def __init__(self, sheets: int, dates_from_1904: bool) -> None:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False
        # As in Excel, a loop through a branch that IF does not take is no loop.
        config.cycle_detection = "runtime"
        config.date_system = "1904" if dates_from_1904 else "1900"
        self._book = formualizer.Workbook(
            config=formualizer.WorkbookConfig(eval_config=config, enable_changelog=False)
        )
        self._book.set_temporal_egress("serial")
        for sheet in range(SPARE_SHEET, sheets):
            self._book.add_sheet(engine_sheet(sheet))

    def register(self, name: str, function: Callable[..., Value]) -> None:
        """Add a Python function to the engine. It is volatile, so each `evaluate` calls it again."""

        def converted(*given: Any) -> Any:
            return _to_engine(function(*map(_from_engine, given)))

        self._book.register_function(name, converted, volatile=True)

    def set_values(self, values: dict[Place, Cell]) -> None:
        # Growing a sheet copies it, so the last row goes in first.
        for (sheet, row), places in groupby(sorted(values, reverse=True), key=lambda place: place[:2]):
            for _, run in groupby(enumerate(places), key=lambda item: item[0] + item[1][2]):
                adjacent = [place for _, place in run][::-1]
                self.set_grid((sheet, row, adjacent[0][2]), [[values[place] for place in adjacent]])

    def set_grid(self, corner: Place, grid: Grid) -> None:
        self._book.set_values_batch(engine_sheet(corner[0]), corner[1], corner[2], _to_engine(grid))

    def set_formula(self, place: Place, text: str) -> None:
        self._book.set_formula(engine_sheet(place[0]), place[1], place[2], "=" + text)

    def evaluate(self) -> None:
        self._book.evaluate_all()

    def value(self, place: Place) -> Cell:
        return _cell_from_engine(self._book.get_value(engine_sheet(place[0]), place[1], place[2]))


def apply_to_each(name: str, kinds: str, arguments: Sequence[Value], dates_from_1904: bool) -> Value:
    """Apply a built-in to each element of its array arguments, which the engine does for few of them.

    `kinds` has a letter for each argument: v, r or p as in `Signature`, or - if it is skipped.
    """
    pairs = list(zip(arguments, kinds, strict=True))
    lifted = "vp" if any(isinstance(value, list) and kind == "v" for value, kind in pairs) else ""
    height, width = common_size([value for value, kind in pairs if kind in lifted])
    results = Area(len(arguments), 1, 1, height, width)
    engine = Engine(results.sheet + 1, dates_from_1904)
    texts = []
    for sheet, (value, kind) in enumerate(pairs):
        grid = stretch(value, height, width) if kind in lifted else as_grid(value)
        engine.set_grid((sheet, 1, 1), grid)
        whole = engine_address(Area(sheet, 1, 1, len(grid), len(grid[0])))
        texts.append("" if kind == "-" else engine_sheet(sheet) + "!{0}" if kind in lifted else whole)
    call = f"{name}({','.join(texts)})"
    if not lifted:
        # The arguments turned out to be single, and then the result may be an array: INDEX(table, 2, 0).
        caught: list[Value] = []
        engine.register("PY.CATCH", caught.append)
        engine.set_formula(results.corner, f"PY.CATCH({call})")
        engine.evaluate()
        return caught[0] if caught else engine.value(results.corner)
    for place in results.places():
        engine.set_formula(place, "@" + call.format(Area.of(place).a1))
    engine.evaluate()
    return [[engine.value(place) for place in row] for row in results.places_by_row()]


def _from_engine(value: Any) -> Value:
    if isinstance(value, list):
        return [[_cell_from_engine(cell) for cell in row] for row in value] if any(value) else _ERRORS["Calc"]
    return _cell_from_engine(value)


def _cell_from_engine(value: Any) -> Cell:
    if isinstance(value, float):
        return value if math.isfinite(value) else _ERRORS["Num"]
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, int):
        return float(value)
    return _ERRORS.get(value.get("kind", ""), NOT_IMPLEMENTED) if isinstance(value, dict) else NOT_IMPLEMENTED


def _to_engine(value: Value) -> Any:
    if isinstance(value, list):
        return [[_to_engine(cell) for cell in row] for row in value]
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value.code, "NImpl")}
    return value
