"""The declaration of a spreadsheet function, from which every host, the help and the reference are made."""

import sys
from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from teu_xl.functions.arguments.kinds import Argument
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.keys import What

MOST_ARGUMENTS = 13  # as many as TEU_WHY passes on
_LONGEST_HELP = 255  # Excel's limit
_PACKAGE = "teu_xl.functions"


class Topic(NamedTuple):
    """A heading of the reference. Topics come in the order of `place`."""

    place: int
    title: str


class Function:
    """A declared spreadsheet function.

    `compute` takes a `Checks`, then each argument except `what` by name, as an array or a choice. It returns
    numbers or text, or its `Quantities` if the function has `what`. If `broadcasts` is false, it handles one
    case and returns the finished value. If `unread` is true, it takes the raw cells and no `Checks`.

    A `portable` function is traced into a LAMBDA for portable books, and it is an error if that fails.
    """

    def __init__(
        self,
        compute: Callable[..., Any],
        topic: Topic,
        arguments: tuple[Argument, ...],
        example: tuple[object, ...],
        broadcasts: bool,
        unread: bool,
        portable: bool = True,
    ) -> None:
        self.name, self.summary = compute.__name__, " ".join((compute.__doc__ or "").split())
        self.compute, self.topic, self.arguments, self.example = compute, topic, arguments, example
        self.broadcasts, self.unread, self.portable = broadcasts, unread, portable
        self.what = arguments[0] if arguments and isinstance(arguments[0], What) else None
        self.parameters = [argument.name for argument in arguments if argument is not self.what]
        if not unread:
            self._check()

    def _check(self) -> None:
        code = self.compute.__code__
        takes = code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount]
        if sorted(takes) != sorted(self.parameters):
            raise TypeError(
                f"{self.name} declares {self.parameters}, but after checks it takes {list(takes)}."
            )
        if not self.name.startswith("TEU_") or len(self.arguments) > MOST_ARGUMENTS:
            raise TypeError(f"{self.name} must start with TEU_, and take {MOST_ARGUMENTS} arguments at most.")
        for words in (self.summary, *(argument.help for argument in self.arguments)):
            if len(words) > _LONGEST_HELP:
                raise TypeError(f"{self.name} has help longer than {_LONGEST_HELP} characters: {words}")

    def run(self, checks: Checks, values: Sequence[Any]) -> Any:
        """Call `compute` with the values of `parameters`, in that order."""
        return self.compute(checks, **dict(zip(self.parameters, values, strict=True)))

    @property
    def signature(self) -> str:
        names = (f"[{each.name}]" if each.optional else each.name for each in self.arguments)
        return f"{self.name}({', '.join(names)})"


def declare(
    topic: Topic,
    arguments: tuple[Argument, ...],
    example: tuple[object, ...],
    broadcasts: bool = True,
    unread: bool = False,
    portable: bool = True,
) -> Callable[[Callable[..., Any]], Function]:
    """Turn a `def` into a spreadsheet function, under its name and with its docstring as the help."""
    return lambda compute: Function(compute, topic, arguments, example, broadcasts, unread, portable)


@cache
def declared() -> dict[str, Function]:
    """Return every function in the files of `teu_xl.functions`, by name, in the order of the reference."""
    import pkgutil  # Imported here, because the first cell waits for every import and does not need this one.

    found: dict[str, Function] = {}
    for file in pkgutil.iter_modules(sys.modules[_PACKAGE].__path__):
        for each in () if file.ispkg else vars(import_module(f"{_PACKAGE}.{file.name}")).values():
            if isinstance(each, Function) and found.setdefault(each.name, each) is not each:
                raise TypeError(f"{each.name} is declared twice, once in {file.name}.py.")
    return dict(sorted(found.items(), key=lambda item: item[1].topic))
