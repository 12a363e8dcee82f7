"""The low end of a life's range, which allows for the makers who state less than our default data."""

from teu_xl.model.arrays import where
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, LOW_ESTIMATE_FACTOR, Ageing, Cycling


def low_estimate(ageing: Ageing, cycling: Cycling) -> tuple[Ageing, Cycling]:
    """Return the wear-out data with each default life divided by five. The user's own data stay as they are.

    >>> [float(data[0]) for data in low_estimate(AGEING, Cycling(500_000.0, 60.0))]
    [198000.0, 500000.0]
    """
    default_ageing = (AGEING.median == ageing.median) & (AGEING.temperature == ageing.temperature)
    default_cycling = (CYCLING.mean == cycling.mean) & (CYCLING.swing == cycling.swing)
    return (
        ageing._replace(median=where(default_ageing, ageing.median / LOW_ESTIMATE_FACTOR, ageing.median)),
        cycling._replace(mean=where(default_cycling, cycling.mean / LOW_ESTIMATE_FACTOR, cycling.mean)),
    )
