"""A workbook under construction."""

import io
from collections.abc import Mapping, Sequence
from datetime import datetime

import xlsxwriter

from workbooks.builders.layout.grid import Content, Grid
from workbooks.builders.layout.sheet import Sheet
from workbooks.builders.layout.watch import NAME, Watch

# The date is fixed, so that a rebuild with no change gives the same bytes.
_CREATED = datetime(2026, 1, 1)


class Book:
    def __init__(self, title: str, wording: Mapping[str, str] | None = None, watched: bool = True) -> None:
        """Start a book. If it is `watched`, its statuses turn red when its results cannot be trusted.

        `wording` maps the names in the add-in's messages to this book's labels. It is applied in its order.
        """
        self._watch = Watch(wording or {}) if watched else None
        self._bytes = io.BytesIO()
        self._workbook = xlsxwriter.Workbook(self._bytes, {"in_memory": True, "strings_to_urls": False})
        self._workbook.set_properties({"title": title, "author": "teu_xl", "created": _CREATED})
        self._workbook.set_size(2000, 1200)
        self._grids: list[Grid] = []

    def sheet(self, name: str, widths: Sequence[float], landscape: bool = False) -> Sheet:
        """Add a sheet that prints one page wide. `widths` gives each column's width in characters."""
        self._grids.append(Grid(self._workbook, name, widths, landscape))
        return Sheet(self._grids[-1], 0, len(widths), self._watch)

    def fill_in(self, values: Mapping[str, Content]) -> None:
        """Give some of the inputs, by name, other values than they were declared with."""
        inputs = {name: (grid, cell) for grid in self._grids for name, cell in grid.inputs.items()}
        for name, value in values.items():
            grid, (area, style) = inputs[name]
            grid.write(area, value, style)

    def finish(self) -> bytes:
        """Return the .xlsx file. Its formulas have no values yet."""
        if self._watch:
            self._watch.write(self.sheet(NAME, [30, 30]).grid)
        for grid in self._grids:
            grid.finish()
        self._workbook.close()
        return self._bytes.getvalue()
