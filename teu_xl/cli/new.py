"""`teu new`: copy a template out of the package."""

import os
from pathlib import Path
from typing import Annotated

import typer

from teu_xl.errors import UserError
from teu_xl.functions.arguments.units import name_key
from teu_xl.templates import TEMPLATES, Template

app = typer.Typer()


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(help="Its name; leave it out to list them.")] = None,
    path: Annotated[
        str | None, typer.Argument(help="The new file, or a folder for it; by default TEMPLATE.xlsx here.")
    ] = None,
) -> None:
    """Copy a template workbook to start from. It never replaces a file."""
    if template is None:
        width = max(map(len, TEMPLATES))
        for each in TEMPLATES.values():
            print(f"{each.name:{width}}  {each.title}")
        print("\nCopy one with: teu new TEMPLATE [PATH]")
        return
    chosen = _find(template)
    target = _target(chosen, path or ".")
    _copy(chosen, target)
    print(f"Wrote {target}")


def _find(typed: str) -> Template:
    for template in TEMPLATES.values():
        if name_key(template.name) == name_key(typed).removesuffix(".xlsx"):
            return template
    raise UserError(f'There is no template "{typed}"; choose one of {", ".join(TEMPLATES)}.')


def _target(template: Template, typed: str) -> Path:
    path = Path(typed)
    # Path.is_dir raises on a name that is too long; the write reports that in words.
    if typed.endswith(("/", "\\")) or os.path.isdir(path):  # noqa: PTH112
        return path / template.path.name
    if path.suffix.lower() in (".xls", ".xlsm", ".xlsb", ".ods", ".csv"):
        raise UserError(f"A template is an .xlsx file and would not open as {path}; end the name in .xlsx.")
    return path if path.suffix.lower() == ".xlsx" else path.with_name(f"{path.name}.xlsx")


def _copy(template: Template, target: Path) -> None:
    from teu_xl.files import write_whole

    try:
        contents = template.path.read_bytes()
    except OSError as error:
        raise UserError(f"Cannot read {template.path} ({error.strerror}); install teu_xl again.") from error
    try:
        # Creating the file exclusively also protects one that appears between a check and the write.
        target.touch(exist_ok=False)
    except FileExistsError as error:
        raise UserError(f"{target} already exists and was left as it is; give another name.") from error
    except FileNotFoundError as error:
        raise UserError(f"There is no folder {target.parent}; make it, or give another path.") from error
    except OSError as error:
        raise UserError(f"Cannot write {target} ({error.strerror}); give another path.") from error
    try:
        write_whole(target, contents)
    except BaseException:
        target.unlink()
        raise
