"""TEU_DATASHEET: the ratings of an unmarked module."""

from dataclasses import replace

import numpy as np

from teu_xl.cells import Cell
from teu_xl.functions.arguments import datasheet
from teu_xl.functions.arguments.kinds import out_of_range
from teu_xl.functions.arguments.measurements import MEASUREMENTS, MeasurementTable
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.messages.modules import covered
from teu_xl.model.arrays import Array
from teu_xl.model.modules import measured
from teu_xl.model.modules.catalogue import Datasheet
from teu_xl.model.modules.measured import Fit

TOPIC = Topic(57, "An unmarked module")
_T_RATED = replace(datasheet.T_RATED_FIELD, help="Hot-side temperature of the ratings, in K. Default 300.")
_DOUBTFUL_MISFIT = 0.04  # of full scale; typical instruments stay within it
_DOUBTFUL_UNCERTAINTY = 0.1
_LEAST_Z = 1.5e-3  # 1/K, which gives 48 K from 27 °C; the poorest catalogue part has 63 K
_WHAT_TO_CHECK = (
    "Check each column's unit and sign, that the temperatures are of the module's own faces and were steady, "
    "and that q0 counts the heat that leaks in."
)
_EXAMPLE = (
    ("current", "voltage", "t_cold", "t_hot", "q0"),
    (2, 6.35, 258.7, 300, 0),
    (2, 4.46, 295, 300, 23.7),
    (4, 11.53, 239.8, 300, 0),
    (4, 9.18, 285, 300, 34.2),
)


@declare(TOPIC, (MEASUREMENTS, _T_RATED), (_EXAMPLE,), broadcasts=False, portable=False)
def TEU_DATASHEET(checks: Checks, measurements: MeasurementTable, t_rated: Array) -> list[list[Cell]]:
    """The row {i_max, v_max, q_max, dt_max, t_rated} of a single stage, fitted to your measurements on it."""
    covered(checks, "t_rated", t_rated)
    fit = measured.fit(measurements.readings)
    row = [float(value) for value in (*fit.ratings(t_rated), t_rated)]
    sheet = Datasheet(row[0], row[1], row[2], float(np.round(row[3], 1)), row[4])
    if not (np.isfinite(row).all() and min(row) > 0) or 2 * sheet.dt_max >= sheet.t_rated:
        raise checks.refuse(out_of_range(f"No module gives these measurements. {_WHAT_TO_CHECK}"))
    if checks.cautious:
        for words in (*_fit_cautions(fit, measurements.rows, sheet), *datasheet.doubts(sheet)):
            checks.remark(words)
    return [list(row)]


def _fit_cautions(fit: Fit, rows: list[int], sheet: Datasheet) -> list[str]:
    kind, place = np.unravel_index(abs(fit.shares).argmax(), fit.shares.shape)
    share, (name, unit) = abs(fit.shares[kind, place]), (("voltage", "V"), ("q0", "W"))[kind]
    misfit = (
        f"misses the {name} of row {rows[place]} by {abs(fit.misses[kind, place]).round(4):.3g} {unit}, "
        f"{share:.1%} of full scale"
    )
    found = []
    if share > _DOUBTFUL_MISFIT:
        found.append(f"The measurements do not fit a single stage: the best one {misfit}. {_WHAT_TO_CHECK}")
    elif fit.assumes_z or fit.uncertainty > _DOUBTFUL_UNCERTAINTY:
        assumed = ", even with a typical module's dt_max assumed" if fit.assumes_z else ""
        size = f"{fit.uncertainty:.0%}" if fit.uncertainty < 1 else "100% or more"
        found.append(
            f"The measurements cannot determine the module's constants: they are uncertain by {size}{assumed}. "
            f"At worst the fit {misfit}. Measure voltage and q0 at two currents, each with and without a load."
        )
    if fit.z < _LEAST_Z:
        found.append(f"A dt_max of {sheet.dt_max:.0f} K is too low for a working module. {_WHAT_TO_CHECK}")
    return found
