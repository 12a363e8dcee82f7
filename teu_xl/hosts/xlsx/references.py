"""Finding the cells that the text of a reference means."""

import re

from teu_xl.cells import CellError
from teu_xl.hosts.xlsx.addresses import Area, Place, parse_area, split_sheet
from teu_xl.hosts.xlsx.book import Book, Table
from teu_xl.hosts.xlsx.values import Failure, Unsupported

_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]")


def resolve(book: Book, text: str, place: Place, shift: tuple[int, int] = (0, 0)) -> Area | str:
    """Return the area that `text` means in the cell `place`, or the definition if it is a defined name."""
    sheet_name, rest = split_sheet(text)
    sheet: int | None = place[0]
    if sheet_name == "[0]":
        sheet = None
    elif sheet_name:
        sheet = book.sheet_index(sheet_name)
        if sheet is None:
            if "[" in sheet_name or re.search(r"\.xl\w+$", sheet_name, re.IGNORECASE):
                raise Unsupported("it reads another workbook")
            if ":" in sheet_name:
                raise Unsupported("it reads a range across several sheets")
            raise Failure(CellError("#REF!", f"There is no sheet named {sheet_name}."))
    if sheet is not None and (area := parse_area(rest, sheet, *shift)):
        return area
    if (definition := book.definition(rest, sheet)) is not None:
        return definition
    name, bracket, items = rest.partition("[")
    if bracket and not name:
        table = next((table for table in book.tables.values() if table.area.holds(place)), None)
    else:
        table = book.tables.get(name.lower())
    if table:
        return _table_area(table, bracket + items, place[1])
    if not re.fullmatch(r"[\w.\\? -]*", name):
        raise Unsupported(f"its reference {text} cannot be read")
    raise Failure(CellError("#NAME?", f"The name {name} is not defined. Text needs double quotes around it."))


def resolve_area(book: Book, text: str, place: Place) -> Area:
    """Return the cells that `text` means, following defined names as far as needed."""
    found = resolve(book, text, place)
    seen = set()
    while isinstance(found, str):
        if found in seen:
            raise Unsupported(f"the name {text} is defined by itself")
        seen.add(found)
        found = resolve(book, found, place, (place[1] - 1, place[2] - 1))
    return found


def named_area(book: Book, name: str) -> Area | None:
    """Return the cells that a user means by a name or an address. A bare address is on the first sheet."""
    scopes = [scope for scope, known in book.names if known == name.lower()]
    sheet = 0 if None in scopes or not scopes else scopes[0]
    try:
        return resolve_area(book, name, (sheet or 0, 1, 1))
    except (Failure, Unsupported):
        return None


def _table_area(table: Table, specifier: str, row: int) -> Area:
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.totals_rows
    bands = {
        "#all": (area.top, area.bottom),
        "#data": (first, last),
        "#headers": (area.top, first - 1),
        "#totals": (last + 1, area.bottom),
        "#this row": (row, row),
    }
    items = [item.lower() for item in _TABLE_ITEM.findall(specifier)]
    if specifier.startswith("[@"):
        items = ["#this row", *(item.removeprefix("@") for item in items)]
    if "#this row" in items and not first <= row <= last:
        raise Failure(
            CellError("#VALUE!", f"{specifier} means this row of a table, but the row is outside it.")
        )
    rows = [bands[item] for item in items if item in bands] or [bands["#data"]]
    names = [re.sub(r"'(.)", r"\1", item) for item in items if item and item not in bands]
    top, bottom = min(top for top, _ in rows), max(bottom for _, bottom in rows)
    if top > bottom or not set(names) <= set(table.columns):
        raise Failure(CellError("#REF!", f"The table has no part {specifier}."))
    columns = [area.left + table.columns.index(name) for name in names] or [area.left, area.right]
    return Area(area.sheet, top, min(columns), bottom, max(columns))
