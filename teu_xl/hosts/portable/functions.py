"""Makes a term of a declared function: it reads the arguments, traces each variant, and spreads over ranges."""

from collections.abc import Callable, Sequence
from functools import cache, partial, reduce
from itertools import product
from typing import Any, cast

from teu_xl.cells import CellError
from teu_xl.functions.arguments.catalogue import CatalogueArgument
from teu_xl.functions.arguments.job_cases import CasesArgument
from teu_xl.functions.arguments.job_settings import SettingsArgument
from teu_xl.functions.arguments.kinds import Argument, Choice, Stages
from teu_xl.functions.arguments.logs import LogColumn
from teu_xl.functions.arguments.material import Grade, MaterialArgument
from teu_xl.functions.arguments.module import ModuleArgument
from teu_xl.functions.arguments.part_table import SORT_BY, Columns, Limits
from teu_xl.functions.arguments.substances import Diameter
from teu_xl.functions.arguments.wear_out import WearOut
from teu_xl.functions.core import ranges
from teu_xl.functions.core.declaration import Function
from teu_xl.functions.job_parts import JobColumns
from teu_xl.hosts.portable import recording
from teu_xl.hosts.portable.catalogue_reader import CatalogueReader
from teu_xl.hosts.portable.job_parts import job_parts_table
from teu_xl.hosts.portable.job_readers import CasesReader, SettingsReader
from teu_xl.hosts.portable.life_data import ColumnReader, WearOutReader, ageing_temperature
from teu_xl.hosts.portable.material_reader import GradeReader, MaterialReader
from teu_xl.hosts.portable.messages import message
from teu_xl.hosts.portable.module_reader import ModuleReader
from teu_xl.hosts.portable.ranking import parts_table, selection_table
from teu_xl.hosts.portable.readers import ChoiceReader, DiameterReader, Reader, StagesReader, is_error
from teu_xl.hosts.portable.stand_ins import AnyMode
from teu_xl.hosts.portable.table_readers import ColumnsReader, LimitsReader, SortKeyReader
from teu_xl.hosts.portable.terms import (
    NOT_LIVE,
    UNREADABLE,
    NeedsAddIn,
    Term,
    Untraceable,
    call,
    choose,
    first,
    function,
    lift,
    named,
    when,
)
from teu_xl.model.modes import Mode, is_exact

NEEDS_ADD_IN = "This needs the add-in: a portable book cannot work it out."
# These functions loop over lists of any length, so each has a version that loops with the sheet's functions.
_OVER_LISTS: dict[str, Callable[..., Any]] = {
    "TEU_AGEING_T": ageing_temperature,
    "TEU_JOB_PARTS": job_parts_table,
    "TEU_PARTS": parts_table,
    "TEU_SELECT": selection_table,
}


class ModeReader(ChoiceReader):
    def variants(self, value: Term) -> tuple[Term, Sequence[Any]]:
        exact = [value == -place for place, mode in enumerate(self.meanings, 1) if is_exact(mode)]
        index = when(reduce(Term.__or__, exact), 2, 1)
        return index, [AnyMode(value, self.meanings, exact) for exact in (False, True)]

    def variant(self, value: Any) -> int:
        return int(is_exact(value))


_READERS: dict[type[Argument], Callable[[Any], Reader]] = {
    MaterialArgument: MaterialReader,
    Grade: GradeReader,
    Stages: StagesReader,
    Diameter: DiameterReader,
    WearOut: WearOutReader,
    LogColumn: ColumnReader,
    ModuleArgument: ModuleReader,
    CatalogueArgument: CatalogueReader,
    Columns: ColumnsReader,
    JobColumns: ColumnsReader,
    Limits: LimitsReader,
    CasesArgument: CasesReader,
    SettingsArgument: SettingsReader,
}


@cache
def reader(argument: Argument) -> Reader:
    kind = type(argument)
    if kind in _READERS:
        return _READERS[kind](argument)
    if isinstance(argument, Choice) and argument.name == SORT_BY.name:
        return SortKeyReader(argument)
    if kind.read is not Argument.read or kind.read_record is not Argument.read_record:
        raise Untraceable(f"an argument of the kind {kind.__name__}")
    if isinstance(argument, Choice):
        return (ModeReader if argument.meaning is Mode else ChoiceReader)(argument)
    return Reader(argument)


class Portable:
    """A traced function. `spread(why, *arguments)` gives its value, or its verdict if `why` is true.

    Making one raises Untraceable if the function cannot be traced.
    """

    def __init__(self, declared: Function) -> None:
        self.function, self._hint = declared, declared.name.removeprefix("TEU_").lower()
        self._readers = [self._reader(argument) for argument in declared.arguments]
        self._live: set[tuple[int, ...]] = set()
        arity = 1 + len(self._readers)
        self._answer = named(f"{self._hint}_answer", arity, self._traced)
        self._cell = named(f"{self._hint}_cell", arity, self._read)
        self.spread = named(self._hint, arity, self._spread)

    def _reader(self, argument: Argument) -> Reader:
        return reader(argument)

    def is_live(self, arguments: Sequence[object]) -> bool:
        cells = [ranges.as_cells(value) for value in arguments]
        variants: list[set[int]] = []
        for each, given in zip(self._readers, cells + [None] * len(self._readers), strict=False):
            if not (each.can_read_range(given) if isinstance(given, list) else each.can_read(given)):
                return False
            read = ranges.read(each.argument, given)
            values: list[Any] = [read]
            if isinstance(read, ranges.Column):
                values = [
                    read.numbers.flat[0] if read.choices[pick] is ranges.NUMBER else read.choices[pick]
                    for pick in set(read.picks.flat)
                ]
            if each.argument is not self.function.what:
                variants.append({each.variant(value) for value in values if not isinstance(value, CellError)})
        return self._live.issuperset(product(*variants))

    def left_out(self, arguments: Sequence[object]) -> list[str]:
        given = zip(self._readers, map(ranges.as_cells, arguments), strict=False)
        return [name for each, cells in given if isinstance(cells, list) for name in each.left_out(cells)]

    def _spread(self, why: Term, *cells: Term) -> Term:
        whole = [each.is_record(cell) for each, cell in zip(self._readers, cells, strict=True)]
        lists = [when(is_record, 0, cell) for is_record, cell in zip(whole, cells, strict=True)]
        high, wide = _extent("TEU._high", lists), _extent("TEU._wide", lists)

        def one_cell(row: Any, column: Any, key: Any) -> Term:
            given = [
                when(is_record, cell, call("TEU._at", cell, row, column))
                for is_record, cell in zip(whole, cells, strict=True)
            ]
            if self.function.what:
                given[0] = when(call("=", key, ""), given[0], key)
            return self._cell(why, *given)

        if self.function.broadcasts:
            return call("TEU._spread", why, high, wide, function(3, one_cell))
        one_case = message(f"{self.function.name} answers for one case. Give single values.")
        return when(high * wide == 1, one_cell(1, 1, ""), when(why, one_case, UNREADABLE))

    def _read(self, why: Term, *cells: Term) -> Term:
        pairs = list(zip(self._readers, cells, strict=True))
        values = [each.read(cell, False) for each, cell in pairs]
        if not values:
            return self._answer(why)
        error = reduce(lambda earlier, later: call("TEU._foremost", earlier, later), values)
        reason = first(
            [
                (is_error(value), each.read(cell, True))
                for value, (each, cell) in zip(values, pairs, strict=True)
            ],
            "",
        )
        return when(is_error(error), when(why, reason, error), self._answer(why, *values))

    def _traced(self, why: Term, *values: Term) -> Term:
        what, skipped = self.function.what, int(bool(self.function.what))
        keys = cast(ChoiceReader, self._readers[0]).meanings if what else ()
        variants = [each.variants(value) for each, value in zip(self._readers, values, strict=True)][skipped:]

        compute = _OVER_LISTS.get(self.function.name, self.function.compute)

        def trace(places: tuple[int, ...]) -> Term:
            if len(places) < len(variants):
                index, options = variants[len(places)]
                return choose(index, [trace((*places, place)) for place in range(len(options))])
            given = [options[place] for (_, options), place in zip(variants, places, strict=True)]
            try:
                key = -values[0] if what else why
                answer = recording.answer(
                    lambda checks: compute(checks, **dict(zip(self.function.parameters, given, strict=True))),
                    why,
                    what,
                    key,
                    keys,
                )
            except NeedsAddIn:
                return when(why, message(NEEDS_ADD_IN), NOT_LIVE)
            self._live.add(places)
            return answer

        return trace(())


def _extent(measure: str, cells: list[Term]) -> Term:
    """Return the height or the width of the result, or an error if the ranges do not match."""
    return reduce(partial(call, measure), cells, lift(1))
