"""The result keys of a real module at an operating point."""

from functools import reduce
from typing import Any

import numpy as np

from teu_xl.functions.arguments.module import Chosen
from teu_xl.functions.core import cooler_keys
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.cooler_keys import COOLER_KEYS, LIFE_KEYS, CoolerQuantities, staged_what
from teu_xl.functions.core.keys import Key
from teu_xl.functions.messages import cautions
from teu_xl.functions.messages.life import require_failure_rate, wear_out_ignored
from teu_xl.model import Cooler, Module, ratings
from teu_xl.model.arrays import Array
from teu_xl.model.modules.module import T_MAX, rated_current
from teu_xl.model.reliability.lifetime import too_hot

MODULE_KEYS = (
    COOLER_KEYS
    | cooler_keys.Q0_KEY
    | cooler_keys.T_COLD_KEY
    | cooler_keys.T_HOT_KEY
    | {"t_face": Key("Hottest face", "K"), "i_share": Key("Share of the rated current", "", ("I/Imax",))}
    | cooler_keys.RATIO_KEY
)
RATING_KEYS = {
    "i_max": COOLER_KEYS["i_max"],
    "v_max": Key("Maximum voltage", "V", ("Umax",)),
    "q_max": Key("Maximum heat pumped", "W", ("Qcmax", "Q0max", "Pcmax")),
    "dt_max": COOLER_KEYS["dt_max"],
}
PART_KEYS = {
    "maker": Key("Maker", "", ("manufacturer",)),
    "stages": Key("Stages"),
    "width": Key("Width of the hot face", "mm"),
    "length": Key("Length of the hot face", "mm"),
    "height": Key("Height", "mm", ("thickness",)),
    "t_max": Key("Temperature limit", "K"),
    "source": Key("Source of the ratings"),
}
WHAT = staged_what(MODULE_KEYS)
_WITHOUT_WEAR_OUT = ("fit", "mttf", "survival")
_FROM_THE_RATE = ("lambda_rel", "lambda", *_WITHOUT_WEAR_OUT, *LIFE_KEYS)


class ModuleQuantities(CoolerQuantities):
    """A module's results. `listed` are extra rows for "all". i_max and dt_max are the ratings at its hot side."""

    hottest = "hottest face"

    def __init__(
        self,
        module: Chosen | Module,
        cooler: Cooler,
        t_object: Array,
        lambda0: Array,
        hours: Array,
        listed: tuple[str, ...] = (),
    ) -> None:
        self._chosen = module if isinstance(module, Chosen) else None
        self._module = module.model if isinstance(module, Chosen) else module
        self._own = {"q0": cooler.q0, "t_cold": t_object, "t_hot": cooler.temperatures[-1]}
        self.t_max = self._module.t_max
        super().__init__(cooler, lambda0, hours, **{key: self._own[key] for key in listed})

    def _of(self, cooler: Cooler, key: str, checks: Checks) -> Any:
        if cooler is self.cooler and key in ("i_max", "dt_max"):
            return getattr(ratings(self._module, cooler.temperatures[-1]), key)
        if key == "t_face":
            return cooler.t_face
        if key == "i_share":
            return abs(cooler.current_while_on) / self._module.rated.i_max
        if key == "cop":
            checks.require(
                ~(cooler.power <= 0), "The module draws no power here, so it has no cop. Ask for power."
            )
        if key == "mttf":
            checks.require(cooler.lambda_rel != 0, "With no power λ is 0, so there is no mttf. Ask for life.")
        return self._own[key] if key in self._own else super()._of(cooler, key, checks)

    def get(self, key: str, checks: Checks) -> Any:
        if key.rstrip("123456") in _FROM_THE_RATE:
            require_failure_rate(checks, self.cooler.lambda_rel, self.cooler.current_while_on)
        return super().get(key, checks)

    def add_cautions(self, checks: Checks, key: str) -> None:
        cooler = self.cooler
        for words in self._chosen.doubts if self._chosen else ():
            checks.remark(words)
        overload(checks, self._module, cooler)
        t_cold, *_, t_hot = cooler.temperatures
        if key not in LIFE_KEYS:
            checks.caution(
                cooler.current * (t_hot - t_cold) < 0,
                "The module pumps heat from its warmer face, where λ means little. Use life instead.",
            )
        if key in _WITHOUT_WEAR_OUT:
            rate = cooler.failure_rate(self.lambda0)
            wear_out_ignored(checks, key, rate, cooler.t_face, cooler.modules, self.hours)
        super().add_cautions(checks, key)

    def _caution_stages(self, checks: Checks) -> None:
        stages = self.cooler.stages
        cautions.cold_material(checks, stages[0].couple.t_mean)
        theta = reduce(np.maximum, [stage.couple.theta for stage in stages])
        cautions.stress(checks, reduce(np.maximum, [stage.b for stage in stages]), theta)


def overload(checks: Checks, module: Module, cooler: Cooler) -> None:
    """Caution where the current or the temperature of a face exceeds the datasheet's limit."""
    current, t_face, rated = (
        abs(cooler.current_while_on),
        cooler.t_face,
        rated_current(module, cooler.temperatures[-1]),
    )
    checks.caution(
        current > np.maximum(rated, module.rated.i_max) * (1 + 1e-9),
        "The module runs at {:.3g} A, above its rated current (Imax) of {:.3g} A.",
        *(current, rated),
    )
    checks.caution(
        too_hot(t_face, module.t_max),
        "The hottest face is at {:.4gK}, past the part's limit of {:K}: it will soon fail.",
        *(t_face, module.t_max),
    )
    checks.caution(t_face > T_MAX, "Above {:K} the module's properties are extrapolated.", T_MAX)
