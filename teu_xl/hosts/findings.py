"""What `teu doctor` reports about a host."""

import math
from dataclasses import dataclass

from teu_xl.functions import call

# What a host calculates to show that it works.
PROOF_FUNCTION, PROOF_ARGUMENTS = "TEU_LAMBDA", (2.0, 260.0, 300.0, 10.0)
FORMULA = f"{PROOF_FUNCTION}({', '.join(f'{number:g}' for number in PROOF_ARGUMENTS)})"


@dataclass(frozen=True)
class Finding:
    """The outcome of one check. `remedy` says how to fix a failure, or gives advice on a pass."""

    subject: str
    ok: bool
    detail: str
    remedy: str = ""


def proof(subject: str, value: object, remedy: str) -> Finding:
    """Check `value`, which a host calculated for FORMULA, against the right result."""
    expected = call(PROOF_FUNCTION, *PROOF_ARGUMENTS)
    if isinstance(value, float) and isinstance(expected, float) and math.isclose(value, expected):
        return Finding(subject, True, f"{FORMULA} = {value:.3g} failures per hour.")
    return Finding(subject, False, f"{FORMULA} gave {value}, not {expected:.3g}.", remedy)
