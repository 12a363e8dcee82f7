"""`teu calc`, `teu eval`, `teu share` and `teu freeze`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from teu_xl.cells import CellError
from teu_xl.errors import UserError
from teu_xl.files import write_whole

if TYPE_CHECKING:
    from teu_xl.hosts.headless import Report
    from teu_xl.hosts.headless.recalculation import KeptCell
    from teu_xl.hosts.xlsx.progress import Progress

app = typer.Typer()

BookArgument = Annotated[
    Path,
    typer.Argument(metavar="BOOK", help="An .xlsx or .xlsm workbook. It is not changed.", readable=False),
]


@app.command()
def calc(
    book: BookArgument,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="OUT", help="Where to write. Default: BOOK.calc.xlsx."),
    ] = None,
    show: Annotated[
        str | None, typer.Option(metavar="NAME", help="Also print a sheet, a named range or a range.")
    ] = None,
    assignments: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="First put a number or text into a named cell or an address. Repeat it for more cells.",
        ),
    ] = None,
) -> None:
    """Recalculate a workbook without Excel, into a copy."""
    from teu_xl.hosts.headless.display import find_area, show_area
    from teu_xl.hosts.headless.engine.calculation import calculate
    from teu_xl.hosts.headless.inputs import set_inputs
    from teu_xl.hosts.headless.recalculation import update
    from teu_xl.hosts.xlsx.document import Document

    with _progress() as progress:
        document = Document(book, progress)
        target = _target(book, out, "calc")
        set_inputs(document, assignments or [])
        if any(name.startswith("teu.") for _, name in document.book.names):
            from teu_xl.hosts.portable.book.self_check import leave_unrun  # It is slow to import.

            leave_unrun(document)
        if show is not None:
            find_area(document, show)  # A wrong name is refused before the work, not after it.
        outcome = calculate(document.book, progress)
        report = update(document, outcome, progress)
        write_whole(target, document.to_bytes())
    if show is not None:
        print(*show_area(document, find_area(document, show), outcome.kept), "", sep="\n")
    done = report.formulas - len(report.not_recalculated)
    count = (f"{done:,} of " if report.not_recalculated else "") + _count(report.formulas, "formula")
    print(f"Recalculated {count} ({report.teu_formulas:,} TEU) into {target}.")
    _finish(report)


@app.command("eval", context_settings={"ignore_unknown_options": True})
def evaluate(
    formula: Annotated[str, typer.Argument(metavar="FORMULA", help='Such as "TEU_LAMBDA(2, 260, 300, 10)".')],
) -> None:
    """Print one formula's value or table."""
    from teu_xl.hosts.headless import lone_formula
    from teu_xl.hosts.headless.display import show_grid
    from teu_xl.hosts.xlsx.values import Unsupported

    try:
        grid = lone_formula.evaluate(formula)
    except Unsupported as obstacle:
        print(f"The formula has no value here, because {obstacle}.")
        raise typer.Exit(1) from None
    errors = dict.fromkeys(cell for row in grid for cell in row if isinstance(cell, CellError))
    if not errors or len(grid) * len(grid[0]) > 1:
        print(*show_grid(grid), sep="\n")
    for error in errors:
        print(error.code, error.reason)
    raise typer.Exit(1 if errors else 0)


@app.command()
def share(
    book: BookArgument,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="OUT", help="Where to write. Default: BOOK.portable.xlsx."),
    ] = None,
) -> None:
    """Make a copy whose formulas stay live in Excel 365 or 2024 with nothing installed."""
    from teu_xl.hosts.portable.book import portable_copy
    from teu_xl.hosts.portable.book.taking_back import take_back
    from teu_xl.hosts.xlsx.document import Document

    with _progress() as progress:
        document = take_back(Document(book, progress))
        target = _target(book, out, "portable")
        report, not_live = portable_copy.share(document, progress)
        write_whole(target, document.to_bytes())
    print(f"Shared {_count(report.teu_formulas, 'TEU formula')} in {target}, for Excel 365 or 2024.")
    print("Do not let Inspect Document remove its hidden names or sheets, which hold the functions.")
    _list("Not live, so the value is kept only while its inputs are unchanged:", not_live)
    _finish(report)


@app.command()
def freeze(
    book: BookArgument,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="OUT", help="Where to write. Default: BOOK.frozen.xlsx."),
    ] = None,
) -> None:
    """Make a copy with values in place of TEU formulas, for someone with nothing installed."""
    from teu_xl.hosts.headless.freeze import frozen_copy
    from teu_xl.hosts.portable.book.taking_back import take_back
    from teu_xl.hosts.xlsx.document import Document

    with _progress() as progress:
        document = take_back(Document(book, progress))
        target = _target(book, out, "frozen")
        report = frozen_copy.freeze(document, progress)
        write_whole(target, document.to_bytes())
    frozen, others = _count(report.teu_formulas, "TEU formula"), report.formulas - report.teu_formulas
    print(f"Froze {frozen} into {target}, and kept {_count(others, 'other formula')}.")
    if report.teu_formulas:
        print("The frozen values no longer follow their inputs. The copy says so, and locks those inputs.")
    _finish(report)


def _target(book: Path, out: Path | None, mark: str) -> Path:
    suffix = book.suffix if book.suffix.lower() in (".xlsm", ".xltx", ".xltm") else ".xlsx"
    if out is None:
        return book.with_name(f"{book.stem}.{mark}{suffix}")
    if out.exists() and out.samefile(book):
        raise UserError(f"Cannot write {out}: it is the workbook being read, so give -o another name.")
    if out.suffix.lower() != suffix.lower():
        # Excel will not open a workbook whose name disagrees with its kind.
        raise UserError(f"Cannot write {out}: a copy of {book} needs a name that ends in {suffix}.")
    return out


@contextmanager
def _progress() -> Iterator["Progress"]:
    from teu_xl.hosts.xlsx.progress import silent

    if not sys.stderr.isatty():
        yield silent
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Opening")
        yield lambda work, done, total: bar.update(task, description=work, completed=done, total=total + 1)


def _finish(report: "Report") -> None:
    for note in report.notes:
        print(f"Note: {note}")
    if report.errors:
        print("Errors:")
    for error in report.errors:
        print(f"  {error.address}  {error.code}  {error.reason}")
    _list(
        "Not recalculated, so any value shown is the stored one and may be out of date:",
        report.not_recalculated,
    )
    raise typer.Exit(0 if report.ok else 1)


def _list(heading: str, cells: list["KeptCell"]) -> None:
    if cells:
        print(heading, *(f"  {cell.address}  because {cell.reason}." for cell in cells), sep="\n")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
