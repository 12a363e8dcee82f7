"""The buttons that run `teu share` and `teu freeze` on the book that is open in Excel or Calc.

The host saves what is on screen as a snapshot, alone in a temporary folder. So a book needs no
saving first, and one that is kept on the web needs no file on this computer.
"""

import re
import subprocess
import sys
from pathlib import Path

from teu_xl.errors import UserError
from teu_xl.files import write_whole

# Each command's label and tip.
BUTTONS = {
    "share": (
        "Share live copy",
        "Writes a copy whose formulas work in Excel 365 or 2024 with nothing installed.",
    ),
    "freeze": (
        "Share frozen copy",
        "Writes a copy with values in place of the TEU formulas. It opens anywhere.",
    ),
}

_MOST_LINES = 16  # A message box does not scroll.
_ON_THE_WEB = re.compile(r"[\w.+-]{2,}://")


def make_copy(command: str, snapshot: str, address: str, changed: bool) -> str:
    """Write the copy beside the book, whose `address` is a path or a URL. Return the message to show."""
    source, remarks = Path(snapshot), []
    folder = Path(address).parent
    if _ON_THE_WEB.match(address):
        folder = next(filter(Path.is_dir, [Path.home() / "Documents"]), Path.home())
        remarks.append("The book is on OneDrive or another server, so the copy is not beside it.")
    if changed:
        remarks.append("The copy has your latest changes, which the book itself has not saved yet.")
    if (kind := Path(address).suffix.lower()) != source.suffix.lower():
        remarks.append(f"The copy is an {source.suffix}, converted from {kind}: look it over.")

    done = _run(command, source)
    said = (done.stdout + done.stderr).replace(str(source.parent), str(folder)).splitlines()
    copy = next((path for path in source.parent.iterdir() if path != source), None)
    if copy is None:
        return f"No copy was made. {said[-1] if said else 'Run teu doctor to see why.'}"
    try:
        write_whole(folder / copy.name, copy.read_bytes())
    except UserError as error:
        return f"No copy was made. {error}"
    if done.returncode:
        remarks.insert(0, "Check the cells below before you send the copy.")
    if len(said) > _MOST_LINES:
        said[_MOST_LINES - 1 :] = [f"teu {command} lists {len(said) - _MOST_LINES + 1} more lines."]
    return "\n".join([said[0], *remarks, *said[1:]])


def _run(command: str, book: Path) -> subprocess.CompletedProcess[str]:
    """Run the command in its own process, which frees its memory afterwards and cannot crash the add-in."""
    return subprocess.run(
        [sys.executable, "-E", "-P", "-X", "utf8", "-m", "teu_xl", command, book],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
