"""Answers the extension's requests. Each input line holds `[name, arguments]`, and each output line a result."""

import json
import sys

from teu_xl.functions import Function, call, find
from teu_xl.hosts.copies import make_copy
from teu_xl.hosts.libreoffice.extension.client import TELLS_BLANKS


def real_zeros(name: str) -> list[tuple[int, str, bool]]:
    """Return the function's arguments for which 0 differs from a blank, as (position, name, optional)."""
    function = find(name)
    return [
        (position, argument.name, argument.optional)
        for position, argument in enumerate(function.arguments if isinstance(function, Function) else ())
        if argument.takes_zero and argument.default != 0
    ]


def serve() -> None:
    replies = sys.stdout.buffer
    # Whatever a library prints must not be taken for a result.
    sys.stdout = sys.stderr
    for request in sys.stdin.buffer:
        name, arguments = json.loads(request)
        if TELLS_BLANKS not in sys.argv:
            # Extension 0.1 passes an empty cell as 0. It stays installed when only Excel's installer upgrades.
            for position, _, optional in real_zeros(name):
                if optional and arguments[position : position + 1] == [0]:
                    arguments[position] = None
        result = make_copy(*arguments) if name == "make_copy" else call(name, *arguments)
        replies.write(json.dumps(result, default=lambda error: {"error": error.code}).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    serve()
