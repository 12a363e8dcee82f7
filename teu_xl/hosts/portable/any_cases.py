"""Takes the place of a job's cases while a formula is recorded, and loops over the rows of a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from teu_xl.hosts.portable.part_rows import number_or_nan
from teu_xl.hosts.portable.shared_steps import (
    Layout,
    Parts,
    flattened,
    packed,
    rebuilt,
    taken_apart,
    unpacked,
)
from teu_xl.hosts.portable.terms import HUGE, Term, Traced, call, function, joined, when
from teu_xl.model.job.cases import Cases

COLUMNS = ("load", "setpoint", "ambient", "share", "name")  # The setpoint is text where the cooler is off.


class Table(NamedTuple):
    """A result of `each`: a row for each case, and the layout of the `width` numbers in a row."""

    rows: Term
    layout: Layout | None
    width: int

    def row(self, number: Term) -> Any:
        return rebuilt(self.layout, iter(unpacked(self.rows, self.width, number)))


@dataclass(frozen=True)
class _TableOf:
    layout: Layout | None
    width: int

    def __call__(self, parts: list[Any]) -> Table:
        return Table(parts[0], self.layout, self.width)


@taken_apart.register
def _(table: Table) -> Parts:
    return Parts(_TableOf(table.layout, table.width), [table.rows])


class AnyCases(Traced):
    """Has the methods of `Cases` and of `CaseTable`, for a table with the COLUMNS and a row for each case."""

    doubts = ()  # A table that the add-in has doubts about is not read by a formula.

    def __init__(self, rows: Term) -> None:
        self.rows, self.size = rows, call("ROWS", rows)

    def case(self, number: Any) -> Cases:
        load, ambient, share = (self._cell(name, number) for name in ("load", "ambient", "share"))
        return Cases(number, load, number_or_nan(self._cell("setpoint", number)), ambient, share)

    def name(self, number: Any) -> Any:
        return self._cell("name", number)

    def describe(self, number: Any) -> Term:
        name = self.name(number)
        return joined("case ", number, when(name == "", "", joined(" ('", name, "')")))

    def across(self, *_: Any) -> "AnyCases":
        return self

    def hardest(self) -> "AnyCases":
        """Return the one case with the largest temperature lift, and of several the one with the most load."""
        lift = self.greatest(_lift)
        load = self.greatest(lambda case: when(_lift(case) == lift, case.load, -HUGE))
        number = self.greatest(lambda case: when((_lift(case) == lift) & (case.load == load), case.number, 1))
        return AnyCases(call("INDEX", self.rows, number, 0))

    def each(self, of_case: Callable[..., Any], *tables: Table) -> Table:
        shape: list[Any] = []

        def row(*case: Any) -> Term:
            layout, numbers = flattened(of_case(*case))
            shape.extend((layout, len(numbers)))
            return packed(numbers)

        return Table(self.stacked(row, *tables), *shape)

    def stacked(self, row: Callable[..., Term], *tables: Table) -> Term:
        """Return the rows that a function makes of each case, one above the other."""
        return call("TEU._stacked", function(1, lambda number: self._on(row, number, tables)), 1, self.size)

    def greatest(self, of_case: Callable[..., Any], *tables: Table) -> Any:
        return call("MAX", self._column(of_case, tables))

    def total(self, of_case: Callable[..., Any], *tables: Table) -> Any:
        return call("SUM", self._column(of_case, tables))

    def widest_range(self, of_case: Callable[..., Any], *tables: Table) -> Any:
        def difference(*numbers: Term) -> Term:
            one, other = map(self.case, numbers)
            first, second = (self._on(of_case, number, tables) for number in numbers)
            comparable = (one.ambient == other.ambient) & ~one.is_off & ~other.is_off
            return when(comparable, call("IFERROR", first - second, 0), 0)

        return call("MAX", call("MAKEARRAY", self.size, self.size, function(2, difference)))

    def _cell(self, name: str, number: Any) -> Any:
        return call("INDEX", self.rows, number, COLUMNS.index(name) + 1)

    def _on(self, of_case: Callable[..., Any], number: Term, tables: Sequence[Table]) -> Any:
        return of_case(self.case(number), *(table.row(number) for table in tables))

    def _column(self, of_case: Callable[..., Any], tables: Sequence[Table]) -> Term:
        return call(
            "MAKEARRAY", self.size, 1, function(2, lambda number, _: self._on(of_case, number, tables))
        )


@taken_apart.register
def _(cases: AnyCases) -> Parts:
    return Parts(_cases_of, [cases.rows])


def _cases_of(parts: list[Any]) -> AnyCases:
    return AnyCases(parts[0])


def _lift(case: Cases) -> Any:
    return call("IFERROR", case.ambient - case.setpoint, -HUGE)
