"""Calls of every function, as they go over COM, and what should come back."""

import pytest

from tests.hosts.jobs import CASES, EVERY_ARGUMENT, PART, SETTINGS, TOO_LITTLE_SUPPLY, hourly_cases
from teu_xl import CellError, call
from teu_xl.functions import FUNCTIONS

# Excel's XlCVError numbers
ERRORS = {"#NULL!": 2000, "#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NAME?": 2029, "#NUM!": 2036}
ERRORS |= {"#N/A": 2042, "#SPILL!": 2045, "#CALC!": 2050}
SKIPPED = object()


def cases(name):
    """The example, and the example with each argument blank, an error, a row or a column."""
    count, example = len(FUNCTIONS[name].arguments), [_cells(value) for value in FUNCTIONS[name].example]
    full = example + [SKIPPED] * (count - len(example))
    yield full
    yield example + [None] * (count - len(example))
    for place, value in enumerate(full):
        others = [None, CellError(list(ERRORS)[place % len(ERRORS)])]
        if isinstance(value, list):
            others.append([*value[:-1], [*value[-1][:-1], CellError("#N/A")]])
        elif value is not SKIPPED:
            others += [[[value, None, CellError("#N/A"), "полтора", True]], [[value], [value]]]
        for other in others:
            yield [*full[:place], other, *full[place + 1 :]]
    if name in EVERY_ARGUMENT:
        yield EVERY_ARGUMENT[name]
    if name == "TEU_JOB":
        yield from ([what, PART, CASES, SETTINGS] for what in ("fits", "all", "cases"))
        yield ["fits", PART, CASES, TOO_LITTLE_SUPPLY]
        yield ["mean_power", PART, hourly_cases(10_000), SETTINGS]
    if name == "TEU_LAMBDA":
        table = [["T", "e", "σ", "z"], [250.0, 1.8e-4, 1100.0, 2.3e-3], [300.0, 2e-4, 900.0, 2.4e-3]]
        yield [*full[:5], table, *full[6:]]
        yield [[[1.0, 2.0]], [[260.0], [270.0], [280.0]], *full[2:]]
        yield [(1.0, 2.0), "-13 °C", *full[2:]]  # A constant such as {1,2} arrives flat.
        yield from ([CellError(code), *full[1:]] for code in ERRORS)


def _cells(value):
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        return [[_cells(cell) for cell in row] for row in rows]
    return float(value) if type(value) is int else value


def sent(value):
    """For JSON, with an error as its SCODE. Every number is a float."""
    if isinstance(value, list | tuple):
        return [sent(item) for item in value]
    if value is SKIPPED:
        return 0x80020004 - 2**32
    return 0x800A0000 + ERRORS[value.code] - 2**32 if isinstance(value, CellError) else value


def expected(name, arguments):
    """What `call` gives, in the form that the VBA unpacks: one value, a flat row, or rows."""
    given = [
        None if each is SKIPPED else [list(each)] if isinstance(each, tuple) else each for each in arguments
    ]
    result = call(name, *given)
    rows = [[_returned(cell) for cell in row] for row in (result if isinstance(result, list) else [[result]])]
    return rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0]


def _returned(cell):
    if isinstance(cell, CellError):
        return f"{cell.code}|{ERRORS[cell.code]}"
    if isinstance(cell, float):
        # Across two systems' libraries, the place of a flat optimum agrees to about √ε.
        return pytest.approx(cell, rel=1e-7, abs=0)
    return "" if cell is None else cell
