"""Keeping the results that no LAMBDA can calculate, for as long as their arguments stay the same.

`TEU_BEST(a, b)` becomes `TEU.KEPT.BEST(record, a, b)`. The record is a column on a hidden sheet: the start,
height and width of the result and of each argument, and then their cells.
"""

from teu_xl.cells import Cell
from teu_xl.functions.core.declaration import Function, declared
from teu_xl.hosts.headless.engine.teu_calls import Call
from teu_xl.hosts.portable.library import Name, portable_name
from teu_xl.hosts.portable.stored_form import stored
from teu_xl.hosts.xlsx.addresses import LAST_ROW, Area
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.function_names import KEPT, STRICT, dotted
from teu_xl.hosts.xlsx.sheets_and_names import add_sheet, free_title
from teu_xl.hosts.xlsx.values import as_grid, cells_of

_HELPERS = {
    "kept_cell": "LAMBDA(record, k, i, j, INDEX(record, INDEX(record,3*k+1,1)+(i-1)*INDEX(record,3*k+3,1)+j, 1))",
    "kept_result": """LAMBDA(record, IF(INDEX(record,2,1)*INDEX(record,3,1)=1, TEU._kept_cell(record,0,1,1),
        MAKEARRAY(INDEX(record,2,1), INDEX(record,3,1), LAMBDA(i, j, TEU._kept_cell(record,0,i,j)))))""",
    # An argument that a LAMBDA worked out may differ from the add-in's in its last digits.
    "kept_differs": """LAMBDA(x, y, IFERROR(IF(ISERROR(x), ERROR.TYPE(x)<>ERROR.TYPE(y),
        IF(AND(ISNUMBER(x),ISNUMBER(y)), SIGN(ABS(x-y)-1E-9*ABS(y))=1,
        OR(ISNUMBER(x), ISNUMBER(y), ISLOGICAL(x)<>ISLOGICAL(y), NOT(EXACT(x,y))))), TRUE))""",
    # The add-in may well read what a LAMBDA refuses with #VALUE!, so that too becomes #N/A.
    "kept_anew": "LAMBDA(x, IF(ISERROR(x), IF(IFERROR(ERROR.TYPE(x),0)=3, NA(), x), x))",
    # Of a whole column, only the used rows are in the record.
    "kept_same": f"""LAMBDA(record, k, x, LET(high, INDEX(record,3*k+2,1), wide, INDEX(record,3*k+3,1),
        fits, IF(NOT(TEU._is_range(x)), high*wide=1, IF(COLUMNS(x)<>wide, FALSE,
            IF(ROWS(x)<{LAST_ROW}, ROWS(x)=high,
            COUNTA(x)=SUM(MAKEARRAY(high, wide, LAMBDA(i, j, IF(ISBLANK(INDEX(x,i,j)), 0, 1))))))),
        IF(fits, SUM(MAKEARRAY(high, wide, LAMBDA(i, j,
            IF(TEU._kept_differs(TEU._at(x,i,j),TEU._kept_cell(record,k,i,j)), 1, 0))))=0, FALSE)))""",
}


_NEEDS_ADD_IN = "Needs the teu_xl add-in. Here it gives #N/A."
STRICT_HANDLERS = {
    "IFERROR": "LAMBDA(x, y, IF(ISNA(x), IF(ISTEXT(y), y, x), IFERROR(x, y)))",
    "IFNA": "LAMBDA(x, y, IF(ISNA(x), IF(ISTEXT(y), y, x), x))",
    "ISERROR": "LAMBDA(x, IF(ISNA(x), x, ISERROR(x)))",
    "ISNUMBER": "LAMBDA(x, IF(ISNA(x), x, ISNUMBER(x)))",
}
"""Versions of Excel's functions that never turn #N/A into a number.

A user writes `IFERROR(TEU_BEST(…), 0)` for a cooler that cannot be built. In the copy, #N/A means only that
the add-in is needed, and 0 would pass for a result.
"""


class Keeper:
    """Writes the records of kept results, and collects the names that read them."""

    def __init__(self, document: Document) -> None:
        self._document, self._title = document, free_title(document, "TEU kept")
        self._records: dict[str, str] = {}
        self._functions: set[str] = set()
        self._handlers: set[str] = set()
        self._last: Area | None = None

    def opening(self, call: Call) -> str:
        """Record a call, and return what to write in place of the call's name and bracket."""
        self._functions.add(call.name)
        if (key := repr(call)) not in self._records:
            self._records[key] = self._write(_record(call))
        return f"{KEPT}{call.name.removeprefix('TEU_')}({self._records[key]}{',' * bool(call.arguments)}"

    def strict_opening(self, handler: str) -> str:
        """Return what to write in place of the name and bracket of one of `STRICT_HANDLERS`."""
        self._handlers.add(handler)
        return f"{STRICT}{handler}("

    def names(self) -> list[Name]:
        """Return the names that the copy needs, with one that gives #N/A for each function without a LAMBDA."""
        names = [
            Name(dotted(name), _lambda(function, "NA()"), _NEEDS_ADD_IN, hidden=False)
            for name, function in declared().items()
            if portable_name(name) is None
        ]
        names += [Name(STRICT + name, stored(STRICT_HANDLERS[name])) for name in sorted(self._handlers)]
        if self._functions:
            names += [_keeping(declared()[name]) for name in sorted(self._functions)]
            names += [Name(f"TEU._{name}", stored(formula)) for name, formula in _HELPERS.items()]
            names.append(Name("TEU._kept", f"'{self._title}'!$A$1"))
        return names

    def _write(self, cells: list[Cell]) -> str:
        last = self._last or Area(add_sheet(self._document, self._title), 0, 1, 0, 1)
        top, column = (
            (last.bottom + 1, last.left) if last.bottom + len(cells) <= LAST_ROW else (1, last.left + 1)
        )
        self._last = Area(last.sheet, top, column, top + len(cells) - 1, column)
        for place, value in zip(self._last.places(), cells, strict=True):
            if value is not None:
                self._document.write(place, value)
        return self._document.book.fixed_address(self._last)


def _record(call: Call) -> list[Cell]:
    count = len(declared()[call.name].arguments)
    grids = [as_grid(value) for value in (call.result, *call.arguments, *[None] * count)[: count + 1]]
    heading: list[Cell] = []
    start = 3 * len(grids)
    for grid in grids:
        heading += [float(start), float(len(grid)), float(len(grid[0]))]
        start += len(grid) * len(grid[0])
    return [*heading, *cells_of(*grids)]


def _keeping(function: Function) -> Name:
    """Return `TEU.KEPT.X`. Once its arguments change it calls `TEU.X`, which is right or gives an error."""
    given = [f'IF(ISOMITTED({each.name}),"",{each.name})' for each in function.arguments]
    same = [f"TEU._kept_same(record,{number},{each})" for number, each in enumerate(given, start=1)]
    anew = f"TEU._kept_anew({dotted(function.name)}({','.join(given)}))"
    body = f"IF(AND({','.join(['TRUE', *same])}),TEU._kept_result(record),{anew})"
    return Name(KEPT + function.name.removeprefix("TEU_"), _lambda(function, body, "record"))


def _lambda(function: Function, body: str, *first: str) -> str:
    return stored(f"LAMBDA({','.join([*first, *(f'[{each.name}]' for each in function.arguments), body])})")
