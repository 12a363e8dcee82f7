"""The cautions that go with a ranking of parts."""

from teu_xl.functions.arguments import datasheet
from teu_xl.functions.arguments.catalogue import Catalogue, built_in
from teu_xl.functions.arguments.cooler import DEFAULT_LAMBDA0
from teu_xl.functions.arguments.module import chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.part_table import Job
from teu_xl.model.arrays import Array
from teu_xl.model.modules.catalogue import Part


def rows_left_out(catalogue: Catalogue) -> list[str]:
    return [f"{error.reason} That row is left out." for error in catalogue.unread]


def caution_ranking(
    checks: Checks, catalogue: Catalogue, job: Job, first: Part, key: str, lambda0: Array = DEFAULT_LAMBDA0
) -> None:
    """Give the cautions for the first part's operating point, and for the datasheets in the user's catalogue."""
    for words in catalogue.doubts:
        checks.remark(words)
    job.held_by(chosen(first).model, lambda0).add_cautions(checks, key)
    caution_own_datasheets(checks, catalogue)


def caution_own_datasheets(checks: Checks, catalogue: Catalogue) -> None:
    for part in () if catalogue is built_in() else catalogue.parts:
        for words in datasheet.doubts(part.sheet):
            checks.remark(f"{part.name}: {words}")
