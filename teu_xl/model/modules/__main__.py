"""`python -m teu_xl.model.modules` fits the catalogue's cascades again, and rewrites data/cascade-fits.csv."""

from teu_xl.model.modules import catalogue
from teu_xl.model.modules.datasheet_fit import CASCADE_FITS, Ratings, fit_cascade
from teu_xl.model.modules.stack import Totals

if __name__ == "__main__":
    sheets = [
        (part.sheet.stages, *part.sheet[:5]) for part in catalogue.parts().values() if part.sheet.stages > 1
    ]
    lines = [",".join(("stages", *Ratings._fields, "t_rated", *Totals._fields))]
    for sheet in dict.fromkeys(sheets):
        *constants, miss = fit_cascade(*sheet)
        lines.append(",".join((*map(str, sheet), *(f"{each:.10g}" for each in constants), f"{miss:.4f}")))
    CASCADE_FITS.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
