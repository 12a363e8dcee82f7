"""The parts of a workbook that calculation needs: values, formulas, names and tables."""

from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property

from teu_xl.cells import Cell
from teu_xl.hosts.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Place, Places, quote_sheet
from teu_xl.hosts.xlsx.values import is_regional


class Kind(Enum):
    PLAIN = auto()
    FIXED_ARRAY = auto()
    DYNAMIC_ARRAY = auto()
    DATA_TABLE = auto()


@dataclass(slots=True)
class Formula:
    text: str
    """The formula without its `=`."""
    area: Area
    """The cells that it fills."""
    kind: Kind = Kind.PLAIN
    shift: tuple[int, int] = (0, 0)
    """Rows and columns from the cell for which a shared formula's text was written."""


@dataclass
class Sheet:
    name: str
    part: str = ""
    last_row: int = 1
    last_column: int = 1
    hidden_rows: set[int] = field(default_factory=set)


@dataclass(frozen=True)
class Table:
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


@dataclass
class Book:
    sheets: list[Sheet]
    values: dict[Place, Cell] = field(default_factory=dict)
    """Constants and stored results. A blank cell is absent."""
    formulas: dict[Place, Formula] = field(default_factory=dict)
    """The formulas, each under its top left cell."""
    names: dict[tuple[int | None, str], str] = field(default_factory=dict)
    """Definitions, by sheet (None for the whole book) and name in lower case."""
    tables: dict[str, Table] = field(default_factory=dict)
    """The tables, each under its name in lower case."""
    dates_from_1904: bool = False
    precision_as_displayed: bool = False

    @cached_property
    def regional_text(self) -> Places | None:
        """The cells with text such as "2,5", which is a number in some countries."""
        found = [place for place, value in self.values.items() if type(value) is str and is_regional(value)]
        return Places(found) if found else None

    def formula_areas(self) -> dict[Place, Area]:
        """Return the cells that each formula fills."""
        return {corner: formula.area for corner, formula in self.formulas.items()}

    def sheet_index(self, name: str) -> int | None:
        wanted = name.lower()
        return next((i for i, sheet in enumerate(self.sheets) if sheet.name.lower() == wanted), None)

    def definition(self, name: str, sheet: int | None) -> str | None:
        return self.names.get((sheet, name.lower()), self.names.get((None, name.lower())))

    def address(self, area: Area) -> str:
        return f"{quote_sheet(self.sheets[area.sheet].name)}!{area.a1}"

    def fixed_address(self, area: Area) -> str:
        return f"{quote_sheet(self.sheets[area.sheet].name)}!{area.absolute}"

    def extend(self, area: Area) -> None:
        """Count `area` among its sheet's used cells."""
        sheet = self.sheets[area.sheet]
        sheet.last_row = max(sheet.last_row, area.bottom)
        sheet.last_column = max(sheet.last_column, area.right)

    def trimmed(self, area: Area) -> Area:
        """Cut a whole column or row just past the used cells, alike on all sheets so that ranges pair up."""
        if area.bottom == LAST_ROW:
            last = max(area.top, *(sheet.last_row for sheet in self.sheets))
            area = area._replace(bottom=min(last + 1, LAST_ROW))
        if area.right == LAST_COLUMN:
            last = max(area.left, *(sheet.last_column for sheet in self.sheets))
            area = area._replace(right=min(last + 1, LAST_COLUMN))
        return area

    def used(self, area: Area) -> Area:
        """Return `area` without what lies below or right of its sheet's last used cell."""
        sheet = self.sheets[area.sheet]
        return area._replace(
            bottom=max(area.top, min(area.bottom, sheet.last_row)),
            right=max(area.left, min(area.right, sheet.last_column)),
        )
