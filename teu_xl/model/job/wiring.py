"""Choosing the number of modules and the length of their strings."""

from collections.abc import Iterator

import numpy as np

from teu_xl.model.arrays import ZERO, Array, either, floats, where
from teu_xl.model.job.assembly import Assembly, Size
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.settings import COUNTS, Settings, can_be_wired
from teu_xl.model.modules.module import Module

_FAR = 1000.0  # K; further than any real shortfall


def wirings(settings: Settings) -> Iterator[tuple[Array, Array]]:
    """Yield each count that the settings allow, the fewest first, with its string lengths, the longest first."""
    for count in [settings.fixed_count] if settings.fixed_count else floats(COUNTS):
        series = floats([settings.fixed_series] if settings.fixed_series else range(int(count), 0, -1))
        series = series[can_be_wired(count, series, settings)]
        if series.size:
            yield count, series


def wired(module: Module, size: Size, cases: Cases, settings: Settings) -> Assembly:
    """Return the assembly in the first wiring that fits, or else in the one that comes nearest."""

    def assembly(count: Array, series: Array) -> Assembly:
        return Assembly(module, size, cases, settings, count, series)

    options = list(wirings(settings))
    pairs = [(count, length) for count, series in options for length in series]
    if len(pairs) == 1:
        return assembly(*pairs[0])
    trials = []
    for count, series in options:
        trials.append(assembly(count, series))
        if (fits := trials[-1].fits).any():
            return assembly(count, series[fits.argmax()])
    distances = [np.broadcast_to(distance(trial), trial.series.shape) for trial in trials]
    return assembly(*pairs[np.concatenate(distances).argmin()])


def distance(assembly: Assembly) -> Array:
    """Rate a wiring that does not fit. One that fits nominally is nearer than any that does not."""
    worst = assembly.worst

    def missed() -> Array:
        # With no shortfall, the fault is too high a switched voltage, which is no near miss.
        return where(
            (worst.shortfall > 0) & (worst.shortfall < _FAR), np.round(worst.shortfall, 2), floats(_FAR)
        )

    return either(worst.fits, lambda: ZERO, missed) + where(assembly.nominal.fits, ZERO, floats(2 * _FAR))
