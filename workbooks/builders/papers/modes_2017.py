"""paper-2017-modes.xlsx: one stage in the modes (Q0/I)max and (Q0/I²)max."""

from workbooks.builders.layout import Book
from workbooks.builders.papers.figures import Figure
from workbooks.builders.papers.inputs import Inputs
from workbooks.builders.papers.paper_book import PaperBook
from workbooks.builders.papers.single_stage import BLOCK_HEADERS, INPUTS, OPTIMAL_LEG, SIDE, Mode

_PER_I = Mode("q0_per_i", "(Q0/I)max", 1, "2017-table1", "2017-table1-q0-per-i.csv")
_PER_I2 = Mode("q0_per_i2", "(Q0/I²)max", 2, "2017-table2", "2017-table2-q0-per-i2.csv", (10, 20, 30, 40, 60))
TABLES = (_PER_I.table, _PER_I2.table, _PER_I.headers, _PER_I2.headers)

_OTHER_ERRORS = (
    "The block headers give e and κ without their powers of ten, 10⁻⁴ V/K and 10⁻³ W/(cm·K). "
    "The comparison supplies them.",
    "The captions of Figures 8 and 16 name ΔT both as an axis and as the curves' parameter. "
    "They are drawn like Figure 5 of the 2018 paper: current against l/s, a curve for each ΔT.",
)


def _figures(mode: Mode, first: int, couples: Figure) -> list[Figure]:
    return [
        mode.against_legs(f"Figure {first}. γ and I", "gamma", "current"),
        mode.against_legs(f"Figure {first + 1}. n and U", "couples", "voltage"),
        mode.reliability_against_legs(first + 2),
        mode.against_dt(f"Figure {first + 3}. Current", "current"),
        couples,
        mode.against_dt(f"Figure {first + 5}. Failure rate", "lambda"),
        mode.against_dt(f"Figure {first + 6}. Survival", "survival"),
        mode.current_against_legs(first + 7),
    ]


def build() -> Book:
    book = PaperBook(
        "Leg geometry and reliability in two economical modes (2017)",
        "Zaykov, Mescheryakov and Zhuravlov (DOI 10.15587/1729-4061.2017.85322) ask how the legs of a single-stage "
        "cooler set its failure rate when it runs for the most cooling per ampere, or per ampere squared.",
        Inputs(INPUTS),
    )
    for mode in (_PER_I, _PER_I2):
        book.tables(mode.table.title, f"Mode {mode.label}", [mode.table], SIDE)
    book.tables("Block headers", "Values common to each ΔT", [_PER_I.headers, _PER_I2.headers], BLOCK_HEADERS)
    per_i = _figures(_PER_I, 1, _PER_I.against_dt("Figure 5. Couples", "couples"))
    per_i2 = _figures(_PER_I2, 9, _PER_I2.against_dt("Figure 13. n and I", "couples", "current"))
    book.figures("Figures 1-8", f"Mode {_PER_I.label}", per_i, OPTIMAL_LEG)
    book.figures("Figures 9-16", f"Mode {_PER_I2.label}", per_i2, OPTIMAL_LEG)
    return book.finish(
        [*_PER_I.halving("3.06E-07", "5.9 W"), *_PER_I2.halving("1.18E-07", "5.24 W")],
        _PER_I.status,
        per_i[5],
        _OTHER_ERRORS,
    )
