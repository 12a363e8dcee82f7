"""Cell values as they cross COM, in both directions."""

from teu_xl.cells import Cell, CellError, Value

SKIPPED = -2147352572  # DISP_E_PARAMNOTFOUND

# Excel's XlCVError numbers. COM delivers an error value as an integer, this far below its number.
_COM_OFFSET = 2146828288
_ERROR_CODES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2048: "#UNKNOWN!",
    2049: "#FIELD!",
    2050: "#CALC!",
}
_ERROR_NUMBERS = {code: number for number, code in _ERROR_CODES.items()}


def from_excel(value: object) -> Value:
    """Convert an argument. A range is a tuple of rows, but a constant such as {1,2,3} is one flat tuple."""
    if not isinstance(value, tuple | list):
        return _read(value)
    rows = value if value and isinstance(value[0], tuple | list) else [value]
    return [[_read(cell) for cell in row] for row in rows]


def to_excel(result: Value) -> list[list[float | str | bool]]:
    """Convert a result, always to rows, which is what xlwings' CallUDF takes."""
    rows = result if isinstance(result, list) else [[result]]
    return [[_write(cell) for cell in row] for row in rows]


def _read(value: object) -> Cell:
    if value is None or isinstance(value, float | str | bool):
        return value
    if not isinstance(value, int):
        return CellError("#VALUE!", "Give a number or text.")
    if value == SKIPPED:
        return None
    # A cell's number is always a float; a small integer comes from a macro.
    number = value + _COM_OFFSET
    return CellError(_ERROR_CODES.get(number, "#VALUE!")) if 2000 <= number < 3000 else float(value)


def _write(cell: Cell) -> float | str | bool:
    if isinstance(cell, CellError):
        # Python cannot return an error value, so TeuCalls.bas makes one from this marker.
        return f"{cell.code}|{_ERROR_NUMBERS.get(cell.code, _ERROR_NUMBERS['#VALUE!'])}"
    return "" if cell is None else cell  # Excel would show an empty result as 0.
