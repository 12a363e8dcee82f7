"""Recalculating the selector and its examples with other inputs, and reading their tables."""

from functools import cache

from tests.workbooks.books import Values, locate, recalculated
from teu_xl.templates import TEMPLATES

EXAMPLES = tuple(name for name in TEMPLATES if name.startswith("example-"))
STATUSES = ("Status", "module_status", "life_status", "supply_status", "dew_status")
# The job that earlier releases opened with, which is Melcor's worked example.
MELCOR_JOB = {"load": 22, "t_cold": 5, "module_count": 1}


@cache
def shipped(name="module-selector"):
    return Values(TEMPLATES[name].path)


def changed(folder, name="module-selector", own=(), **inputs):
    """`own` are rows typed into My modules, from its first column on."""
    sheet, address = locate(shipped().book, "my_modules")
    top = sheet[address][0][0].row
    typed = {
        f"{sheet.title}!{sheet.cell(row, column).coordinate}": value
        for row, cells in enumerate(own, top)
        for column, value in enumerate(cells, 1)
    }
    return recalculated(name, folder, typed, **inputs)


def parts(book):
    """The named range Parts, by part."""
    keys = ("maker", "size", "stages", "current", "voltage", "power", "life", "life_low")
    keys += ("worst_current", "worst_voltage", "worst_power", "count", "series")
    return {part: dict(zip(keys, rest, strict=True)) for _, part, _, *rest in book["Parts"][1:] if part}


def at_nominal_ambient(book):
    keys = ("current", "voltage", "power", "t_hot", "cop", "lambda", "mttf")
    return {part: dict(zip(keys, rest, strict=True)) for _, part, *rest in book["Ranking"][1:] if part}


def operating_point(book, case):
    keys = ("share", "ambient", "setpoint", "load", "current", "voltage", "power", "duty", "t_cold", "t_hot")
    keys += ("worst_current", "worst_voltage", "worst_power", "worst_t_hot", "shortfall")
    return dict(zip(keys, book.row("Report", case), strict=True))


def alternative(book, label):
    keys = ("count", "mean_power", "power", "t_face", "life", "worst_power", "worst_t_face", "meets")
    return dict(zip(keys, book.row("Results", label), strict=True))


def line(book, sheet, label):
    """The sentence beside a label. A heading of the same words is passed over."""
    rows = (
        [cell for cell in row[row.index(label) + 1 :] if cell]
        for row in book.book[sheet].values
        if label in row
    )
    return next(row[0] for row in rows if row)


def words(book):
    """All the text that the user sees."""
    visible = [sheet for sheet in book.book if sheet.sheet_state == "visible"]
    return [(s.title, value) for s in visible for row in s.values for value in row if isinstance(value, str)]
