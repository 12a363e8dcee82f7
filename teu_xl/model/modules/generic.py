"""The ratings of a single-stage module that is known only by its number of couples and its current."""

from teu_xl.model.equations import ZERO_CELSIUS
from teu_xl.model.modules.catalogue import Datasheet
from teu_xl.model.modules.module import VOLTS_PER_COUPLE

_DT_MAX, _T_RATED = 66.0, ZERO_CELSIUS + 25  # K


def generic_datasheet(couples: float, i_max: float) -> Datasheet:
    """Return the ratings of a typical bismuth telluride module with that many couples and that Imax, in A.

    ΔTmax is 66 K at a hot side Th of 25 °C, and Vmax is 0.121 V per couple. Qmax is the value that agrees with
    the other three, Imax·Vmax·(1 + ΔTmax/Th)/2. docs/catalogue.md gives the errors against real parts.

    >>> sheet = generic_datasheet(127, 3)
    >>> round(sheet.v_max, 1), round(sheet.q_max, 1)
    (15.4, 28.2)
    """
    v_max = couples * VOLTS_PER_COUPLE
    q_max = i_max * v_max * (1 + _DT_MAX / _T_RATED) / 2
    return Datasheet(i_max, v_max, q_max, _DT_MAX, _T_RATED, couples)
