"""A rectangle of cells, which reads as its absolute reference inside an f-string."""

from dataclasses import dataclass, replace

from xlsxwriter.utility import quote_sheetname, xl_range_abs, xl_rowcol_to_cell


@dataclass(frozen=True)
class Area:
    """Rows and columns count from 0."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1

    def __str__(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{xl_range_abs(*self.corners)}"

    @property
    def corners(self) -> tuple[int, int, int, int]:
        return self.top, self.left, self.top + self.height - 1, self.left + self.width - 1

    @property
    def relative(self) -> str:
        """The first cell as `B7`, for a rule that moves with each cell of the area."""
        return str(xl_rowcol_to_cell(self.top, self.left))

    def rows(self, first: int, count: int = 1) -> "Area":
        return replace(self, top=self.top + first, height=count)

    def columns(self, first: int, count: int = 1) -> "Area":
        return replace(self, left=self.left + first, width=count)

    def cell(self, row: int, column: int = 0) -> "Area":
        return self.rows(row).columns(column)

    def through(self, last: "Area") -> "Area":
        """From this area's first cell to the last cell of another."""
        _, _, bottom, right = last.corners
        return replace(self, height=bottom - self.top + 1, width=right - self.left + 1)
