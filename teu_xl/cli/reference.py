"""`teu functions`: list the spreadsheet functions, or describe one."""

from typing import Annotated

import typer

from teu_xl.cells import CellError
from teu_xl.errors import UserError

app = typer.Typer()


@app.command()
def functions(
    name: Annotated[
        str | None, typer.Argument(help="A function, such as TEU_LAMBDA.", show_default=False)
    ] = None,
) -> None:
    """List the spreadsheet functions, or describe one."""
    from teu_xl.functions import find
    from teu_xl.functions.core import reference

    if name is None:
        print(reference.overview())
        return
    function = find(name if name.upper().startswith("TEU") else f"TEU_{name}")
    if isinstance(function, CellError):
        raise UserError(function.reason)
    print(reference.description(function))
