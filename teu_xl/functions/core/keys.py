"""The argument `what`, which names one of a function's results, and the results that it picks from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from teu_xl.functions.arguments.kinds import Choice
from teu_xl.functions.core.checks import Checks

ALL = "all"


class Key(NamedTuple):
    label: str
    unit: str = ""
    spellings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class What(Choice):
    keys: Mapping[str, Key] = field(default_factory=dict)

    def describe(self, key: str) -> Key:
        return self.keys[key]


def what(keys: Mapping[str, Key], kind: type[What] = What, more_help: str = "") -> What:
    words = f'In quotes: {", ".join(keys)}; or "all".{more_help}'
    return kind("what", words, {name: key.spellings for name, key in keys.items()} | {ALL: ()}, keys=keys)


class Quantities:
    """A function's results by key, as numbers or text. `rows` are the keys that "all" lists; the default is all.

    A result may be given as a function of a `Checks`. It then runs only when it is asked for, and its errors
    and cautions apply to that key alone.
    """

    def __init__(
        self, values: Mapping[str, Any | Callable[[Checks], Any]], rows: tuple[str, ...] | None = None
    ) -> None:
        self.values, self._rows = values, rows

    @property
    def rows(self) -> tuple[str, ...]:
        return tuple(self.values) if self._rows is None else self._rows

    def get(self, key: str, checks: Checks) -> Any:
        value = self.values[key]
        return value(checks) if callable(value) else value
