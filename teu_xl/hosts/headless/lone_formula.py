"""`teu eval`: calculate one formula with no workbook."""

from teu_xl.hosts.headless.engine.calculation import calculate
from teu_xl.hosts.headless.engine.notation import SharedRanges
from teu_xl.hosts.headless.engine.translation import translate
from teu_xl.hosts.xlsx.addresses import Area
from teu_xl.hosts.xlsx.book import Book, Formula, Kind, Sheet
from teu_xl.hosts.xlsx.values import Grid, Unsupported


def evaluate(text: str) -> Grid:
    """Return the formula's result as rows of cells. Raise `Unsupported` if it cannot be calculated here."""
    corner = (0, 1, 1)
    formula = Formula(text.strip().removeprefix("="), Area.of(corner), Kind.DYNAMIC_ARRAY)
    book = Book([Sheet("Sheet1")], formulas={corner: formula})
    if not formula.text.strip():
        raise Unsupported('it is empty; give one such as "TEU_LAMBDA(2, 260, 300, 10)"')
    if reads := translate(book, formula, 0, SharedRanges()).reads:
        raise Unsupported(
            f"it reads {reads[0].a1} and there is no workbook; give a value, with text in double quotes"
        )
    outcome = calculate(book)
    if outcome.kept:
        raise Unsupported(outcome.kept[corner])
    return [[outcome.values[place] for place in row] for row in formula.area.places_by_row()]
