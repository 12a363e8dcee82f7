"""The Materials sheet, and the formulas that interpolate between its rows."""

import csv
from importlib.resources import files

from workbooks.builders.layout import Column, Sheet, styles

_ORIGINS = {
    "printed": "Printed in the papers",
    "implied": "Fitted to the 2015 paper's table",
    "nominal": "The grade's own Z; e and σ follow Z2.40",
    "melcor": "Melcor's catalogue",
    "melcor trend": "Extrapolated along Melcor's table",
    "xuan trend": "Extrapolated along Xuan et al., Cryogenics 42",
}
_UNITS = {"seebeck": "/1000000", "sigma": "", "z": "/1000"}


def row_below(t_mean: str) -> str:
    """Return an expression for the row of the chosen material that starts the interval around t_mean."""
    before = f"(table_material=material)*(table_t<={t_mean})*(table_t<MAX(table_t))"
    return f"MATCH(material,table_material,0)-1+SUMPRODUCT({before})"


def share_to_next_row(t_mean: str, row: str) -> str:
    return f"({t_mean}-INDEX(table_t,{row}))/(INDEX(table_t,{row}+1)-INDEX(table_t,{row}))"


def between_rows(quantity: str, row: str, share: str) -> str:
    """Return an expression that interpolates `seebeck` in V/K, `sigma` in S/cm or `z` in 1/K."""
    column = f"table_{quantity}"
    return f"(INDEX({column},{row})*(1-{share})+INDEX({column},{row}+1)*{share}){_UNITS[quantity]}"


def fill(sheet: Sheet) -> None:
    sheet.title("Materials", "Properties of one leg. They are interpolated at each stage's mean temperature.")
    text = (files("teu_xl.model") / "data" / "materials.csv").read_text(encoding="utf-8")
    _header, *rows = csv.reader(text.splitlines())
    names, t_mean, seebeck, sigma, z, origins = zip(*rows, strict=True)
    table = sheet.table(
        [
            Column("Material", names, key="material", style=styles.TEXT),
            Column("Mean T, K", [*map(float, t_mean)], "0", "t"),
            Column("e, µV/K", [*map(float, seebeck)], "0.0", "seebeck"),
            Column("σ, S/cm", [*map(float, sigma)], "0", "sigma"),
            Column("z, 10⁻³/K", [*map(float, z)], "0.000", "z"),
            Column("Origin", [_ORIGINS[origin] for origin in origins], style=styles.ASIDE),
        ]
    )
    for key, cells in table.keyed.items():
        sheet.name(f"table_{key}", cells)
