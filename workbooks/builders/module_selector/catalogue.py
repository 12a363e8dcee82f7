"""The sheet Catalogue, which lists the built-in parts for reading."""

import math
from typing import NamedTuple

from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.catalogue import parts
from workbooks.builders.layout import LABEL, Column, Sheet, styles

AGE = (
    "Most of the catalogue's datasheets are ten years old or more. "
    "Check that a part is still sold, and check it against today's datasheet, before you order it."
)


class Field(NamedTuple):
    key: str
    header: str
    low: float
    high: float
    number_format: str
    celsius: bool = False


FIELDS = (
    Field("i_max", "Imax, A", 0.01, 200, "0.0"),
    Field("v_max", "Vmax, V", 0.01, 200, "0.00"),
    Field("q_max", "Qmax, W", 0.01, 2000, "0.0"),
    Field("dt_max", "ΔTmax, K", 20, 150, "0.0"),
    Field("t_rated", "Rated hot side, °C", -50, 125, "0", celsius=True),
    Field("couples", "Couples", 1, 5000, "0"),
    Field("stages", "Stages", 1, 6, "0"),
    Field("r_ac", "AC resistance, Ω", 0.001, 100, "0.00"),
    Field("t_max", "Maximum temperature, °C", 30, 250, "0", celsius=True),
    Field("width", "Width, mm", 0.1, 500, "0.0"),
    Field("length", "Length, mm", 0.1, 500, "0.0"),
    Field("height", "Height, mm", 0.1, 100, "0.0"),
)
FIELD_WIDTHS = [17 if len(field.header) > 12 else 11.5 for field in FIELDS]
WIDTHS = [30, *FIELD_WIDTHS, 20, 20]


def write(sheet: Sheet) -> None:
    sheet.title("Catalogue", f"The parts that are built in. Changing this sheet changes no result. {AGE}")
    listed = list(parts().values())

    def column(field: Field) -> Column:
        values = [(part._asdict() | part.sheet._asdict())[field.key] for part in listed]
        cells = [
            None if math.isnan(value) else round(value - ZERO_CELSIUS * field.celsius, 6) for value in values
        ]
        return Column(field.header, cells, field.number_format)

    grades = [", ".join(part.grades) or None for part in listed]
    table = sheet.table(
        [
            Column("Part", [part.name for part in listed], style=LABEL),
            *map(column, FIELDS),
            Column("Maker", [part.maker for part in listed], style=styles.ASIDE),
            Column("High-temperature grades", grades, style=styles.ASIDE),
        ]
    )
    sheet.grid.worksheet.freeze_panes(table.header.bottom, 0)
    sheet.grid.worksheet.repeat_rows(table.header.top - 1)
