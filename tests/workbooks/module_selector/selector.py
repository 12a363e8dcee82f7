"""Recalculating the selector and its examples with other inputs. Each run takes seconds, so tests share them."""

from functools import cache

from tests.workbooks.books import Values, locate, recalculated
from teu_xl.templates import TEMPLATES

STATUSES = ("Status", "module_status", "life_status", "supply_status", "dew_status")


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
    """The list on Select, by part."""
    keys = ("maker", "size", "stages", "current", "voltage", "power", "life")
    return {part: dict(zip(keys, rest, strict=True)) for _, part, _, *rest in book["Parts"][1:] if part}


def in_usual_air(book):
    keys = ("current", "voltage", "power", "t_hot", "cop", "lambda", "mttf")
    return {part: dict(zip(keys, rest, strict=True)) for _, part, *rest in book["Ranking"][1:] if part}


def operating_point(book, case):
    keys = ("doing", "share", "air", "object", "load", "current", "voltage", "power", "face", "t_hot", "cop")
    return dict(zip(keys, book.row("Report", case), strict=True))


def words(book):
    """All the text that the user sees."""
    visible = [sheet for sheet in book.book if sheet.sheet_state == "visible"]
    return [(s.title, value) for s in visible for row in s.values for value in row if isinstance(value, str)]
