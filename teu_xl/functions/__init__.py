"""The spreadsheet functions. Each file here declares those of one topic, and needs no registering.

`FUNCTIONS` maps every name to its declaration, and so imports every file when it is first used.
`call` and `find` import only the file of the function that is asked for.
"""

from typing import TYPE_CHECKING

from teu_xl.functions.core.calling import call, call_many, find
from teu_xl.functions.core.declaration import Function, declared

__all__ = ["FUNCTIONS", "Function", "call", "call_many", "find"]

if TYPE_CHECKING:
    FUNCTIONS: dict[str, Function]
else:

    def __getattr__(name: str) -> object:
        if name == "FUNCTIONS":
            return declared()
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
