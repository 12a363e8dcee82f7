"""The input cells that several books share."""

from teu_xl.model.equations import HOURS, LAMBDA0
from teu_xl.model.thresholds import MOST_LAMBDA0
from workbooks.builders.layout import RATE, Input

BASE_RATE = Input(
    "base_rate",
    "Base failure rate λ0",
    LAMBDA0,
    "1/h",
    1e-12,
    MOST_LAMBDA0,
    number_format=RATE,
    valid="1E-12 to 1E-4; the papers use 3E-8",
)

SERVICE_TIME = Input(
    "service_time", "Service life", HOURS, "h", 1, 1e6, valid="1 to 1,000,000", number_format="#,##0"
)


def legs(prefix: str, length: float, side: float) -> tuple[Input, Input]:
    return (
        Input(f"{prefix}leg_length", "Leg length", length, "mm", 0.1, 20),
        Input(f"{prefix}leg_side", "Leg side", side, "mm", 0.1, 20, hint="a square leg"),
    )
