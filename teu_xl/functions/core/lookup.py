"""Finding one function without importing the others, because a spreadsheet waits for its first call."""

import re
from functools import cache
from importlib import import_module
from pathlib import Path

from teu_xl.functions.core.declaration import Function

_FOLDER = Path(__file__).parents[1]


@cache
def declaring_files() -> dict[str, str]:
    """Map each function's name to the file that declares it. Reading the text is far quicker than importing."""
    return {
        name.decode(): file.stem
        for file in _FOLDER.glob("*.py")
        for name in re.findall(rb"\ndef (TEU_\w+)\(", file.read_bytes())
    }


@cache
def load(name: str) -> Function:
    """Import the function of that exact name, which must be a key of `declaring_files()`."""
    function: Function = getattr(import_module(f"teu_xl.functions.{declaring_files()[name]}"), name)
    return function
