"""The many ways in which programs save a function's name."""

import re
from functools import cache

KEPT = "TEU.KEPT."
"""The prefix of a call in a portable copy that takes a record of its earlier result before its own arguments."""

STRICT = "TEU.STRICT."
"""The prefix that a portable copy gives to IFERROR and its like around a call that is not live."""

_PREFIXES = re.compile(r"^(?:@|_XL(?:FN|WS|UDF|L)\.)+")


@cache
def plain_name(saved: str) -> str:
    """Return `TEU_LAMBDA` for `[1]!TEU_LAMBDA`, `'C:\\teu_xl.xlam'!teu_lambda` or `TEU.LAMBDA`."""
    source, _, name = saved.upper().rpartition("!")
    name = _PREFIXES.sub("", name)
    if name.startswith(STRICT):
        return name.removeprefix(STRICT)
    if name.startswith("TEU."):
        return "TEU_" + name.removeprefix(KEPT).removeprefix("TEU.")
    # Another add-in's SUM is not the built-in one.
    return name if is_teu_function(name) or not source else saved


def is_teu_function(name: str) -> bool:
    return name.startswith("TEU_")


def dotted(text: str) -> str:
    """Return the text with each `TEU_X` written `TEU.X`, as in a portable copy."""
    return text.replace("TEU_", "TEU.")
