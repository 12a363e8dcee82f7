"""Every declared function as an xlwings UDF, under its own name.

Each UDF is made when xlwings first asks for it, so that the first cell imports only its own function.
"""

from collections.abc import Callable
from inspect import Parameter, Signature

import xlwings as xw

from teu_xl.functions import call
from teu_xl.functions.core.lookup import declaring_files, load
from teu_xl.hosts.excel.variants import from_excel, to_excel


def _udf(name: str) -> Callable[..., object]:
    declared = load(name)

    def udf(*arguments: object) -> object:
        return to_excel(call(name, *map(from_excel, arguments)))

    udf.__name__ = name
    udf.__doc__ = declared.summary
    udf.__dict__["__signature__"] = Signature(
        [
            Parameter(
                argument.name,
                Parameter.POSITIONAL_OR_KEYWORD,
                default=None if argument.optional else Parameter.empty,
            )
            for argument in declared.arguments
        ]
    )
    # "raw", because xlwings' own conversion reads an error as a blank and a column as a row.
    for argument in declared.arguments:
        xw.arg(argument.name, "raw", doc=argument.help)(udf)
    xw.ret("raw")(udf)
    xw.func(category="Thermoelectric")(udf)
    return udf


def __getattr__(name: str) -> Callable[..., object]:
    if name not in declaring_files():
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    udf = globals()[name] = _udf(name)
    return udf


def __dir__() -> list[str]:
    return list(declaring_files())
