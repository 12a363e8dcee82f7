"""TEU.JOB as a portable function. Unlike the others, it solves its problem once for a whole range of keys."""

from collections.abc import Callable

from teu_xl.functions.arguments.kinds import Argument
from teu_xl.functions.core.keys import ALL
from teu_xl.hosts.portable import job
from teu_xl.hosts.portable.functions import Portable, reader
from teu_xl.hosts.portable.readers import ChoiceReader, Reader, is_error
from teu_xl.hosts.portable.terms import Term, call, function, when
from teu_xl.model.cascades import MOST_STAGES


class _KeysReader(ChoiceReader):
    """Passes a range of keys on as it is."""

    def _cell(self, cell: Term, why: Term) -> Term:
        return when(call("TEU._is_range", cell), cell, reader(self.argument).read(cell, why))


class PortableJob(Portable):
    def _reader(self, argument: Argument) -> Reader:
        return _KeysReader(job.WHAT) if argument is job.WHAT else reader(argument)

    def _spread(self, why: Term, *cells: Term) -> Term:
        what, module, *tables = cells
        is_datasheet = self._readers[1].is_record(module)
        keys, part = (
            when(is_whole, cell, call("TEU._at", cell, 1, 1))
            for is_whole, cell in ((call("TEU._is_range", what), what), (is_datasheet, module))
        )
        found = self._cell(why, keys, part, *tables)
        in_every_cell = call(
            "MAKEARRAY", call("ROWS", what), call("COLUMNS", what), function(2, lambda *_: found)
        )
        of_one_part = when(call("TEU._is_range", what) & is_error(found), in_every_cell, found)
        return when(call("TEU._is_range", module) & ~is_datasheet, super()._spread(why, *cells), of_one_part)

    def _traced(self, why: Term, *values: Term) -> Term:
        what, part, cases, settings = values
        read, is_range = reader(job.WHAT).read, call("TEU._is_range", what)
        self._live = {(variant, 0, 0) for variant in range(MOST_STAGES)}

        def show(of_key: Callable[[Term], Term]) -> Term:
            def one_cell(row: Term, column: Term, key: Term) -> Term:
                typed = when(call("=", key, ""), call("TEU._at", what, row, column), key)
                code = when(call("=", key, "") & ~is_range, what, read(typed, False))
                return when(is_error(code), read(typed, why), of_key(-code))

            spread = call(
                "TEU._spread", why, call("ROWS", what), call("COLUMNS", what), function(3, one_cell)
            )
            return when(when(is_range, True, -what == job.KEYS.index(ALL) + 1), spread, of_key(-what))

        return job.answer(why, part, cases, settings, show)
