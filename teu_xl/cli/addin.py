"""The commands that build, install, remove and check the add-ins."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()


class Host(StrEnum):
    excel = "excel"
    libreoffice = "libreoffice"


HostArgument = Annotated[Host, typer.Argument(case_sensitive=False, help="The spreadsheet program.")]


@app.command()
def build(
    host: HostArgument, directory: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it.")]
) -> None:
    """Write teu_xl.xlam or teu_xl.oxt into a folder."""
    from teu_xl.hosts import libreoffice
    from teu_xl.hosts.excel import xlam

    print(f"Wrote {xlam.build(directory) if host is Host.excel else libreoffice.build(directory)}")


@app.command()
def install(host: HostArgument) -> None:
    """Add the functions to Excel or LibreOffice, for this user.

    Run it again to upgrade. It ends with the checks of `teu doctor`, and exits with 1 if one fails.
    """
    from teu_xl.hosts import libreoffice
    from teu_xl.hosts.excel import installation

    print(installation.install() if host is Host.excel else libreoffice.install(), flush=True)
    if problems := _check(host):
        print(f"It is installed, with {problems} to fix.")
        raise typer.Exit(1)


@app.command()
def uninstall(host: HostArgument) -> None:
    """Remove the functions from Excel or LibreOffice."""
    from teu_xl.hosts import libreoffice
    from teu_xl.hosts.excel import installation

    print(installation.uninstall() if host is Host.excel else libreoffice.uninstall())


@app.command()
def doctor() -> None:
    """Check the add-ins and say how to fix what is wrong.

    Exit 1 if a check fails.
    """
    problems = 0
    for host, title in ((Host.excel, "Excel"), (Host.libreoffice, "LibreOffice")):
        print(title, flush=True)
        problems += _check(host)
    if problems:
        print(f"{problems} to fix. You can ignore those under a program that you do not use.")
        raise typer.Exit(1)
    print("No problem found.")


def _check(host: Host) -> int:
    """Print the host's findings, and count the problems among them."""
    from teu_xl.hosts import libreoffice
    from teu_xl.hosts.excel.doctor import diagnose

    print("  Checking, which can take a minute or two.", flush=True)
    findings = diagnose() if host is Host.excel else libreoffice.diagnose()
    for finding in findings:
        print(f"  {'ok' if finding.ok else 'PROBLEM':<8} {finding.subject}: {finding.detail}")
        if finding.remedy:
            print(f"  {'':<8} {finding.remedy}")
    return sum(not finding.ok for finding in findings)
