"""TEU_JOB_PARTS: every part that fits a whole job, ranked by life or by any other key."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from numpy.typing import NDArray

from teu_xl.cells import Value
from teu_xl.functions.arguments.catalogue import CATALOGUE, Catalogue, built_in
from teu_xl.functions.arguments.job_cases import CASES, CaseTable
from teu_xl.functions.arguments.job_settings import SETTINGS, SettingsTable
from teu_xl.functions.arguments.kinds import out_of_range, unreadable
from teu_xl.functions.arguments.module import chosen
from teu_xl.functions.arguments.part_table import COLUMNS, SORT_BY, Columns
from teu_xl.functions.arguments.units import name_key
from teu_xl.functions.core import job_keys, part_table
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.keys import ALL
from teu_xl.functions.job import EXAMPLE_CASES, EXAMPLE_SETTINGS, TOPIC
from teu_xl.functions.messages import job as messages
from teu_xl.functions.messages.ranked_parts import caution_own_datasheets, rows_left_out
from teu_xl.model.job import selection
from teu_xl.model.job.assembly import size_of
from teu_xl.model.job.settings import Settings
from teu_xl.model.job.wiring import wired
from teu_xl.model.modules.catalogue import Part

NEAREST = "nearest"
NO_MODULES = "catalogue has no modules. Add rows, or leave it out."
KEYS = part_table.DATASHEET_KEYS | job_keys.KEYS
STANDARD = (
    *(
        "part",
        "maker",
        "stages",
        "width",
        "length",
        "height",
        "count",
        "series",
        "current",
        "voltage",
        "power",
    ),
    *("worst_current", "worst_voltage", "worst_power", "life_low_years", "life_years"),
)
_SPELLINGS = {name: key.spellings for name, key in KEYS.items()}
_READERS: selection.Readers = {name: read for name, (_, read) in job_keys.READINGS.items()} | {
    "width": lambda assembly: assembly._fitted_size.width,
    "length": lambda assembly: assembly._fitted_size.length,
}


class JobColumns(Columns):
    def read_text(self, cell: str) -> Hashable:
        return STANDARD if name_key(cell) == ALL else super().read_text(cell)


@declare(
    TOPIC,
    (
        JobColumns(
            COLUMNS.name,
            f'{COLUMNS.help} "nearest" alone names the part that comes nearest, if none fits.',
            _SPELLINGS | {ALL: (), NEAREST: ()},
        ),
        *(CASES, SETTINGS, replace(CATALOGUE, may_be_empty=True), replace(SORT_BY, spellings=_SPELLINGS)),
    ),
    ("all", EXAMPLE_CASES, EXAMPLE_SETTINGS),
    broadcasts=False,
)
def TEU_JOB_PARTS(
    checks: Checks,
    columns: tuple[str, ...],
    cases: CaseTable,
    settings: SettingsTable,
    catalogue: Catalogue | None,
    sort_by: str,
) -> Value:
    """A table of every part that fits a whole job, nominally and in the worst case, the longest life first."""
    job, own = settings.checked(checks), catalogue or built_in()
    batch = _with_built_in(own) if settings.values["built_in"] == "yes" else own
    left_out = rows_left_out(own)
    if not batch.parts:
        raise checks.refuse(out_of_range(" ".join([NO_MODULES, *left_out])))
    if NEAREST in columns and len(columns) > 1:
        raise checks.refuse(unreadable('"nearest" gives one name. Ask for it alone.'))
    readers = {key: _READERS[key] for key in (*columns, sort_by) if key in _READERS}
    parts, results = selection.select(batch, cases.cases, job, readers)
    if NEAREST in columns:
        return (parts[0] if parts else selection.nearest(batch, cases.cases, job)).name
    if not parts:
        reason = _why_none_fits(selection.nearest(batch, cases.cases, job), cases, job)
        raise checks.refuse(out_of_range(" ".join([reason, *cases.doubts, *left_out, *own.doubts])))
    if checks.cautious:
        messages.caution_settings(checks, settings)
        for words in (*cases.doubts, *left_out, *own.doubts):
            checks.remark(words)
        caution_own_datasheets(checks, own)

    def column(key: str) -> NDArray[Any]:
        return results[key] if key in readers else part_table.from_datasheets(parts, key)

    return part_table.laid_out(KEYS, columns, column, sort_by)


def _with_built_in(own: Catalogue) -> Catalogue:
    """The user's own part takes the place of a built-in one of the same name."""
    if own is built_in() or not own.parts:
        return built_in()
    names = {name_key(part.name) for part in own.parts}
    return Catalogue([*own.parts, *(part for part in built_in().parts if name_key(part.name) not in names)])


def _why_none_fits(nearest: Part, cases: CaseTable, job: Settings) -> str:
    assembly = wired(chosen(nearest).model, size_of(nearest), cases.cases, job)
    found = Checks(1, explaining=True, cautious=True)
    messages.explain_misfit(found.caution, assembly, cases)
    modules = f"{assembly.count:g} × " if assembly.count > 1 else ""
    return " ".join([f"No part fits. The nearest is {modules}{nearest.name}.", *found.cautions.get(0, ())])
