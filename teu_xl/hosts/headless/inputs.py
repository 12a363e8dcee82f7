"""`teu calc --set`: new values for a workbook's input cells."""

from collections.abc import Sequence

from teu_xl.cells import Cell
from teu_xl.errors import UserError
from teu_xl.functions.arguments.kinds import suggestion
from teu_xl.hosts.xlsx.addresses import Area, Place
from teu_xl.hosts.xlsx.book import Book
from teu_xl.hosts.xlsx.document import Document
from teu_xl.hosts.xlsx.references import named_area
from teu_xl.hosts.xlsx.values import is_regional, plain_number

_MAX_TEXT_LENGTH = 32_767  # Excel's limit for one cell.


def set_inputs(document: Document, assignments: Sequence[str]) -> None:
    """Apply each `NAME=VALUE` in turn, as if the value had been typed into that cell."""
    for assignment in assignments:
        name, equals, text = (part.strip() for part in assignment.partition("="))
        if not (name and equals):
            raise UserError(f"--set {assignment}: write it as NAME=VALUE, such as load=20 or Sheet1!B2=20.")
        if len(text) > _MAX_TEXT_LENGTH:
            raise UserError(f"--set {name}: a cell holds at most {_MAX_TEXT_LENGTH:,} characters.")
        place, value = _input_cell(document, name), _value(text)
        holds_text = isinstance(document.book.values.get(place), str)
        if (
            isinstance(value, str)
            and "," in value
            and is_regional(value.replace("−", "-"))
            and not holds_text
        ):
            raise UserError(
                f"--set {name}: the comma in {value} is ambiguous. Write the number with a decimal point and no "
                "thousands separator, such as 0.15 or 1500."
            )
        document.write(place, value)
        if value is None:
            document.book.values.pop(place, None)
        else:
            document.book.values[place] = value


def _value(text: str) -> Cell:
    """Return a number, a logical value, a blank or text. Text that starts with `=` stays text."""
    if (number := plain_number(text.replace("−", "-"))) is not None:
        return number
    return {"TRUE": True, "FALSE": False, "": None}.get(text.upper(), text)


def _input_cell(document: Document, name: str) -> Place:
    book = document.book
    area = named_area(book, name)
    if area is None:
        hint = suggestion(name.lower(), {known: known for _, known in book.names})
        advice = hint.strip() or "Give a cell's name, or an address such as B2."
        raise UserError(f"--set {name}: {document.package.path} has no cell of that name. {advice}")
    merged = next((each for each in document.merged_areas(area.sheet) if each.overlaps(area)), None)
    if area.size > 1 and area != merged:
        problem = f"has {area.size:,} cells. Set each of them by its address"
    elif merged and area.corner != merged.corner:
        problem = f"is hidden inside merged cells. Set {book.address(Area.of(merged.corner))} instead"
    elif any(formula.area.holds(area.corner) for formula in book.formulas.values()):
        problem = "is calculated by a formula. Set one of that formula's inputs instead"
    elif _is_table_heading(book, area.corner):
        problem = "is a heading of a table. Rename it in a spreadsheet program"
    else:
        return area.corner
    raise UserError(f"--set {name}: {book.address(area)} {problem}.")


def _is_table_heading(book: Book, place: Place) -> bool:
    """Excel reports a file as damaged if a table's heading differs from the table's own record of it."""
    return any(
        table.area.holds(place) and place[1] < table.area.top + table.header_rows
        for table in book.tables.values()
    )
