"""Finding every part that fits a job, in order of life."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from teu_xl.model.arrays import Array, Index, floats
from teu_xl.model.job.assembly import Assembly, Size
from teu_xl.model.job.cases import Cases
from teu_xl.model.job.settings import Settings
from teu_xl.model.job.wiring import wirings
from teu_xl.model.modules import ranking
from teu_xl.model.modules.catalogue import Part, PartBatch
from teu_xl.model.modules.module import Module

_POINTS_AT_ONCE = 50_000  # bounds the memory that a long table of cases takes

Readers = Mapping[str, Callable[[Assembly], Any]]
_FOR_RANKING: Readers = {
    "life": lambda assembly: assembly.life.hours,
    "power": lambda assembly: assembly.nominal.power,
    "area": lambda assembly: assembly._size.width * assembly._size.length,
    "count": lambda assembly: assembly.count,
    "series": lambda assembly: assembly.series,
}


class Selection(NamedTuple):
    """The parts that fit, each in the lowest grade that will do, and a column of results for each reader."""

    parts: list[Part]
    columns: dict[str, NDArray[Any]]


def select(batch: PartBatch, cases: Cases, settings: Settings, readers: Readers) -> Selection:
    """Return the parts that fit with the first count with which any does, the longest life first."""
    readers = {**readers, **_FOR_RANKING}
    for count, series in wirings(settings):
        groups = list(_fitting(batch, cases, settings, count, series[:, None], readers))
        if groups:
            places = np.concatenate([places for places, _ in groups])
            columns = {key: np.concatenate([group[key] for _, group in groups]) for key in groups[0][1]}
            listed = np.argsort(places)  # Parts that are equal in all else keep the catalogue's order.
            order = listed[ranking.by_life(*(columns[key][listed] for key in ("life", "power", "area")))]
            parts = columns.pop("graded")[order].tolist()
            return Selection(parts, {key: column[order] for key, column in columns.items()})
    return Selection([], {})


def nearest(batch: PartBatch, cases: Cases, settings: Settings) -> Part:
    """Return the part with the least shortfall in the hardest cases, of those that exceed the size limits least."""
    # The shortest string gives each module the most voltage.
    counts, series = np.array([(count, series[-1]) for count, series in wirings(settings)]).T[:, :, None]
    excess, shortfall = np.empty(len(batch.parts)), np.full(len(batch.parts), np.nan)
    for places, module in batch.kinds:
        trial = Assembly(module, _sizes(batch, places), cases, settings, counts, series)
        excess[places] = np.maximum(
            np.maximum(trial._oversize, module._stack.stages / settings.max_stages), 1
        )
    smallest = ~(np.nan_to_num(excess, nan=np.inf) > np.fmin.reduce(excess))
    for places, module in batch.kinds:
        if (some := np.flatnonzero(smallest[places])).size:
            trial = Assembly(module.take(some), Size(), cases.hardest(4), settings, counts, series)
            shortfall[places[some]] = np.fmin.reduce(
                np.broadcast_to(trial.worst.shortfall, (counts.size, some.size))
            )
    hottest = np.fmax.reduce(np.fmax(cases.ambient, cases.setpoint))
    return batch.parts[int(np.lexsort((shortfall, ~smallest))[0])].for_face(hottest)


def _fitting(
    batch: PartBatch, cases: Cases, settings: Settings, count: Array, series: Array, readers: Readers
) -> Iterator[tuple[Index, dict[str, NDArray[Any]]]]:
    """Yield some of the parts that fit, as their places and their results, until all have been yielded."""

    def assembly(module: Module, places: Index, cases: Cases) -> Assembly:
        return Assembly(module, _sizes(batch, places), cases, settings, count, series)

    for places, module in batch.kinds:
        # A part that fails one case in the worst case cannot fit, so this leaves the answer exact.
        passes = assembly(module, places, cases.hardest(1))._fits_in_the_worst_case
        survivors = np.flatnonzero(np.broadcast_to(passes, (series.size, places.size)).any(axis=0))
        step = max(_POINTS_AT_ONCE // (cases.number.size * series.size), 1)
        for start in range(0, survivors.size, step):
            some = survivors[start : start + step]
            modules, shape = module.take(some), (series.size, some.size)
            trial = assembly(modules, places[some], cases)
            fits = np.broadcast_to(trial.fits, shape)
            if not (fitting := np.flatnonzero(fits.any(axis=0))).size:
                continue
            chosen = fits.argmax(axis=0), np.arange(some.size)
            faces = np.broadcast_to(trial.worst.t_face, shape)[chosen].tolist()
            graded = [
                batch.parts[place].for_face(face) for place, face in zip(places[some], faces, strict=True)
            ]
            # The parts were tried in their hottest grades, but their margins are those of the grades listed.
            modules.t_max = floats([part.sheet.t_max for part in graded])
            results = {key: np.broadcast_to(read(trial), shape)[chosen] for key, read in readers.items()}
            results["graded"] = np.fromiter(graded, object)
            yield places[some][fitting], {key: column[fitting] for key, column in results.items()}


def _sizes(batch: PartBatch, places: Index) -> Size:
    return Size(*floats(batch.sizes[places].T))
