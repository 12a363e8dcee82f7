"""TEU_STACK: separate modules stacked on their own supplies."""

from collections.abc import Sequence

import numpy as np

from teu_xl.cells import Cell
from teu_xl.functions.arguments.heat_sink import LOAD, R_SINK, T_AMBIENT
from teu_xl.functions.arguments.layers import LAYERS, StackedParts
from teu_xl.functions.arguments.module import Chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import LIFE_KEYS, LOW_LIFE_KEY, T_COLD_KEY, T_HOT_KEY, WHOLE_KEYS
from teu_xl.functions.core.declaration import Topic, declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.core.module_keys import overload
from teu_xl.functions.messages.life import long_life
from teu_xl.functions.messages.modules import covered
from teu_xl.model.arrays import ZERO, Array
from teu_xl.model.cooler import Cooler
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.modules import heat_sink
from teu_xl.model.modules.layers import settle, stack_lifetime
from teu_xl.model.reliability.lifetime import AGEING, CYCLING, Ageing, too_hot
from teu_xl.model.reliability.low_estimate import low_estimate

TOPIC = Topic(52, "Stacked modules")
_NUMBER_KEYS = (
    T_COLD_KEY
    | T_HOT_KEY
    | {"power": WHOLE_KEYS["power"], "q_hot": WHOLE_KEYS["q_hot"]}
    | LOW_LIFE_KEY
    | {"life_years": LIFE_KEYS["life_years"]}
)
_COLUMNS = ("part", "count", "current (A)", "voltage (V)", "power (W)", "q0 (W)", "t_cold (K)", "t_hot (K)")
_EXAMPLE = (("part", "voltage"), ("TEC1-12706", 5), ("TEC1-12710", 12))


@declare(
    TOPIC,
    (what(_NUMBER_KEYS | {"layers": Key("A table of the layers")}), LAYERS, LOAD, T_AMBIENT, R_SINK),
    ("t_cold", _EXAMPLE, 2, 298, 0.1),
    portable=False,
)
def TEU_STACK(checks: Checks, layers: StackedParts, q0: Array, t_ambient: Array, r_sink: Array) -> Quantities:
    """The steady state of separate modules stacked on one heat sink, each layer on its own voltage or current.
    "layers" gives a table with a row for each layer."""
    covered(checks, "t_ambient", t_ambient, layers.layers[-1].module._ceiling)
    balances = settle(layers.layers, q0, t_ambient, r_sink)
    for number, (part, balance) in enumerate(zip(layers.parts, balances, strict=True), 1):
        _check_layer(checks, number, part, balance)
    t_object = layers.layers[0].t_below(balances[0])
    checks.require(t_object > 0, "The object would be below absolute zero. Check q0 and r_joint.")
    low_ageing, _ = low_estimate(AGEING, CYCLING)
    values = {
        "t_cold": t_object,
        "t_hot": balances[-1].temperatures[-1],
        "power": sum((balance.power for balance in balances), ZERO),
        "q_hot": balances[-1].q_hot,
        "life_low_years": lambda checks: _life_years(checks, layers.parts, balances, low_ageing),
        "life_years": lambda checks: _life_years(checks, layers.parts, balances, AGEING),
        # The caller refuses a table for each of many cases.
        "layers": lambda _: [] if np.ndim(t_object) else _table(layers.parts, balances),
    }
    return Quantities(values, tuple(_NUMBER_KEYS))


def _check_layer(checks: Checks, number: int, part: Chosen, balance: Cooler) -> None:
    t_cold, *_, t_hot = balance.temperatures
    checks.require(
        balance.feasible,
        "The layers find no steady state: the stack would overheat. Bring q0 and the voltages or currents "
        "nearer to 0, lower r_sink, or give the warmer layers a larger count.",
    )
    checks.require(
        heat_sink.modelled(part.model, balance).feasible,
        f"Layer {number} would run between {{:.4gK}} and {{:.4gK}}, beyond what a module stands. Bring q0 and "
        "the voltages or currents nearer to 0, lower r_sink, or give the warmer layers a larger count.",
        *(t_cold, t_hot),
    )
    if not checks.cautious:
        return
    own = Checks(checks.size, explaining=True, cautious=True)
    for words in part.doubts:
        own.remark(words)
    overload(own, part.model, balance)
    own.caution(
        (balance.current > 0) & (t_cold > t_hot),
        "Its cold side is warmer than its hot side, because it cannot lift the {:.3g} W that it receives.",
        balance.q0,
    )
    for point, found in own.cautions.items():
        checks.cautions.setdefault(point, []).append(f"Layer {number}: {' '.join(found)}")


def _life_years(checks: Checks, parts: Sequence[Chosen], balances: Sequence[Cooler], ageing: Ageing) -> Array:
    for number, (part, balance) in enumerate(zip(parts, balances, strict=True), 1):
        checks.require(
            ~too_hot(balance.t_face, part.model.t_max),
            f"Layer {number} reaches {{:.4gK}}, past its limit of {{:K}}, so no life can be given. "
            "Keep it cooler, or choose a part of a hotter grade.",
            *(balance.t_face, part.model.t_max),
        )
        checks.require(
            ~np.isnan(balance.lambda_rel),
            f"At {{:.3g}} A, layer {number} is far past its rating and beyond the failure model. Lower the current.",
            abs(balance.current),
        )
    hours = stack_lifetime(balances, ageing).life
    long_life(checks, hours)
    return hours / HOURS_A_YEAR


def _table(parts: Sequence[Chosen], balances: Sequence[Cooler]) -> list[list[Cell]]:
    rows: list[list[Cell]] = [list(_COLUMNS)]
    for part, each in zip(parts, balances, strict=True):
        t_cold, *_, t_hot = each.temperatures
        numbers = (each.modules, each.current, each.voltage, each.power, each.q0, t_cold, t_hot)
        rows.append([part.part.name, *(float(number) + 0.0 for number in numbers)])
    return rows
