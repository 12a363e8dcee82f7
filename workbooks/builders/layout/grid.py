"""One worksheet's cells: what is taken, how tall each row must be, and where pages break."""

import textwrap
from collections.abc import Sequence
from typing import Any, TypeAlias

from workbooks.builders.layout.area import Area
from workbooks.builders.layout.styles import Style

Content: TypeAlias = float | str | bool | None

ROW_PIXELS = 20
# Calibri 11 in running text, with room to spare for programs that set it wider.
_LETTER_PIXELS = 6.7
# Width and height that A4 holds inside the margins, at 96 pixels an inch.
_UPRIGHT_PAGE = (700, 980)
_LANDSCAPE_PAGE = (1020, 660)


def is_formula(content: object) -> bool:
    return isinstance(content, str) and content.startswith("=")


class Grid:
    def __init__(self, workbook: Any, name: str, widths: Sequence[float], landscape: bool) -> None:
        self.workbook = workbook
        self.worksheet = workbook.add_worksheet(name)
        self.name = name
        self.on_one_page = False
        self.inputs: dict[str, tuple[Area, Style]] = {}
        self._landscape = landscape
        self._column_pixels = [round(7 * width + 5) for width in widths]
        self._row_pixels: dict[int, int] = {}
        self._first_free_row = [0] * len(widths)
        self._kept_together: list[Area] = []
        self._formats: dict[frozenset[object], Any] = {}

    def take(self, left: int, width: int, height: int, *, keep_with_next: bool = False) -> Area:
        """Reserve the first free rows of these columns, and return them."""
        top = max(self._first_free_row[left : left + width])
        self._first_free_row[left : left + width] = [top + height] * width
        area = Area(self.name, top + 1, left + 1, top + height, left + width)
        self._kept_together.append(area.rows(0, height + keep_with_next))
        return area

    def pixels(self, area: Area) -> int:
        return sum(self._column_pixels[area.left - 1 : area.right])

    def write(self, area: Area, content: Content, style: Style, stored: Content = "") -> None:
        """Fill one cell, merged if the area is larger. A formula holds `stored` until it is calculated."""
        cell_format = self._format(style)
        if (area.height, area.width) != (1, 1):
            self.worksheet.merge_range(*area.corners, "", cell_format)
        if is_formula(content):
            self.worksheet.write_formula(area.relative, content, cell_format, stored)
            return
        self.worksheet.write(area.relative, content, cell_format)
        if isinstance(content, str) and style.get("text_wrap"):
            self.fit_text(area, content, style)

    def fit_text(self, area: Area, text: str, style: Style) -> None:
        room = self.pixels(area) - 4 - 9 * int(style.get("indent", 0))
        letters = max(1, int(room / _LETTER_PIXELS / (1.05 if style.get("bold") else 1)))
        self.fit_lines(area, sum(len(textwrap.wrap(line, letters)) for line in text.splitlines()))

    def write_array(self, area: Area, formula: str, styles: Sequence[Sequence[Style]]) -> None:
        """Write a fixed-size array formula, which every host reads. `styles` has one for each cell."""
        self.worksheet.write_array_formula(*area.corners, formula, self._format(styles[0][0]), "")
        for row in range(area.height):
            for column in range(area.width):
                if row or column:
                    # XlsxWriter pads with zeros, which would pass for results.
                    self.write(area.cell(row, column), None, styles[row][column])

    def fit_lines(self, area: Area, lines: float) -> None:
        """Make the rows tall enough for that many lines. They never shrink, so a chart keeps its room."""
        needed = round(lines * ROW_PIXELS / area.height)
        for row in range(area.top - 1, area.bottom):
            self._row_pixels[row] = max(self._row_pixels.get(row, ROW_PIXELS), needed)

    def define(self, name: str, cells: Area) -> None:
        if self.workbook.define_name(name, f"={cells}") != 0:
            raise ValueError(f"{name!r} cannot be a defined name; one like q0 or t1 is a cell's address.")

    def finish(self) -> None:
        sheet = self.worksheet
        for column, pixels in enumerate(self._column_pixels):
            sheet.set_column_pixels(column, column, pixels)
        for row, pixels in self._row_pixels.items():
            sheet.set_row_pixels(row, pixels)
        sheet.hide_gridlines(2)
        if self._landscape:
            sheet.set_landscape()
        sheet.set_paper(9)
        sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        sheet.set_footer("&L&F: &A&RPage &P of &N")
        if not sheet.hidden:  # LibreOffice exports even a hidden sheet's print area
            sheet.print_area(0, 0, max(self._first_free_row) - 1, len(self._column_pixels) - 1)
        sheet.fit_to_pages(1, int(self.on_one_page))
        sheet.set_h_pagebreaks([] if self.on_one_page else self._page_breaks())

    def _page_breaks(self) -> list[int]:
        """Break between parts, so that no chart or short table is cut in two."""
        page_width, page_height = _LANDSCAPE_PAGE if self._landscape else _UPRIGHT_PAGE
        room = page_height * max(1, sum(self._column_pixels) / page_width)
        inside = {row for part in self._kept_together for row in range(part.top, part.bottom)}
        breaks = [0]
        for row in range(max(self._first_free_row)):
            if sum(self._row_pixels.get(r, ROW_PIXELS) for r in range(breaks[-1], row + 1)) > room:
                breaks.append(next((r for r in range(row, breaks[-1] + 8, -1) if r not in inside), row))
        return breaks[1:]

    def _format(self, style: Style) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "vcenter", **style})
        return self._formats[key]
