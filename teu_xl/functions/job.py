"""TEU_JOB: one part over a whole job, nominally and in the worst case."""

from typing import Any

import numpy as np

from teu_xl.cells import Cell
from teu_xl.functions.arguments.job_cases import CASES, OFF, CaseTable
from teu_xl.functions.arguments.job_settings import SETTINGS, SettingsTable
from teu_xl.functions.arguments.module import MODULE, Chosen
from teu_xl.functions.core import job_keys
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.job_keys import READINGS
from teu_xl.functions.core.keys import ALL, Key, Quantities, What
from teu_xl.functions.messages import job as messages
from teu_xl.functions.messages.life import long_life, require_failure_rate, require_within_t_max
from teu_xl.model.arrays import Array, floats
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.job.assembly import Assembly, size_of
from teu_xl.model.job.condition import Condition
from teu_xl.model.job.wiring import wired

TOPIC = Topic(5, "A whole job")
EXAMPLE_CASES = (("load", "setpoint", "ambient"), (20, "5 °C", "25 °C"))
EXAMPLE_SETTINGS = (("r_sink", 0.2), ("supply", 12))
_KEYS = job_keys.KEYS | {
    "part": Key("Part number, as the catalogue writes it"),
    "cases": Key("A table with a row for each case"),
    "survival_curve": Key("A table of survival against years"),
}
_WHAT = What(
    "what",
    "In quotes: fits, current, voltage, power, worst_current, worst_power, shortfall, supply_voltage, "
    'supply_current, r_sink_max, life_years, life_low_years, survival, fit and more; or "all" or "cases" for a table.',
    {name: key.spellings for name, key in _KEYS.items()} | {ALL: ()},
    keys=_KEYS,
)


@declare(
    TOPIC,
    (_WHAT, MODULE, CASES, SETTINGS),
    ("life_years", "TEC1-12706", EXAMPLE_CASES, EXAMPLE_SETTINGS),
)
def TEU_JOB(checks: Checks, module: Chosen, cases: CaseTable, settings: SettingsTable) -> Quantities:
    """Any quantity of one part over a whole job: whether it fits in the worst case, its wiring, the supply
    to buy, and its life."""
    assembly = wired(module.model, size_of(module.part), cases.cases, settings.checked(checks))
    if checks.cautious:
        messages.caution_job(checks, module, cases, settings, assembly)
    return JobQuantities(module.part.name, assembly, cases)


class JobQuantities(Quantities):
    """Works out only the key that is asked for, and says why if it has no value."""

    def __init__(self, part: str, assembly: Assembly, table: CaseTable) -> None:
        super().__init__(
            {"part": part, "cases": self.cases, "survival_curve": self.curve}, job_keys.ROWS_OF_ALL
        )
        self.assembly, self.table = assembly, table

    def get(self, key: str, checks: Checks) -> Any:
        if key not in READINGS:
            return super().get(key, checks)
        assembly = self.assembly
        value = READINGS[key][1](assembly)
        if key in job_keys.LIFE:
            self.require_life(checks)
        elif key in job_keys.NOMINAL or key in job_keys.WORST:
            self._require_held(checks, assembly.nominal, value)
            self._require_held(checks, assembly.worst, value)
        if key in job_keys.B10:
            long_life(checks, value if key == "life" else value * HOURS_A_YEAR)
        if key in _NO_VALUE:
            checks.require(~np.isnan(value), _NO_VALUE[key])
        return value

    def require_life(self, checks: Checks) -> None:
        nominal, t_max = self.assembly.nominal, self.assembly._module.t_max
        self._require_held(checks, nominal, nominal.t_face)
        require_within_t_max(checks, nominal.t_face, t_max)
        require_failure_rate(checks, self.assembly.life.failure_rate, nominal.current)

    def cases(self, _: Checks) -> list[list[Cell]]:
        assembly, names = self.assembly, self.table.names
        row = job_keys.case_row(assembly, assembly._cases, assembly.nominal.points, assembly.worst.points)
        columns = [
            [cell if cell == cell else "" for cell in np.broadcast_to(each, len(names)).tolist()]
            for each in row
        ]
        columns[1] = [setpoint or OFF for setpoint in columns[1]]
        return [list(job_keys.CASE_HEADER), *map(list, zip(names, *columns, strict=True))]

    def curve(self, checks: Checks) -> list[list[Cell]]:
        self.require_life(checks)
        columns = job_keys.curve_row(self.assembly, floats(range(job_keys.CURVE_STEPS + 1)))
        return [list(job_keys.CURVE_HEADER), *np.transpose(columns).tolist()]

    def _require_held(self, checks: Checks, condition: Condition, value: Array) -> None:
        missing = np.isnan(value)
        if checks.must_explain(~missing):
            number = condition._first_case(lambda point: ~point.is_held)
            messages.explain_case(
                messages.refusing(checks), self.assembly, self.table, condition, number, missing
            )


_NO_VALUE = {
    "r_sink_max": "The part does not fit even on a perfect heat sink. Ask TEU_WHY about fits, and change that first.",
    "shortfall": "The worst-case part finds no balance within its ratings. Lower the load or r_sink, or raise count.",
    "cycling_life_years": "The job has no temperature cycles. Give cycles_per_day if it has some.",
    "start_current": "Every case is switched off, so there is no start-up. Give a case a setpoint.",
}
