"""The result keys that every cooler has, and how each is calculated."""

import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import Any

from teu_xl.functions.arguments.kinds import unreadable
from teu_xl.functions.arguments.units import name_key
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.keys import Key, Quantities, What, what
from teu_xl.functions.messages import cautions
from teu_xl.functions.messages.life import long_life, require_within_t_max
from teu_xl.model.arrays import Array, floats
from teu_xl.model.cascades import MOST_STAGES
from teu_xl.model.cooler import Cooler, Stage
from teu_xl.model.equations import HOURS_A_YEAR
from teu_xl.model.reliability import lifetime as life

STAGE_KEYS = {
    "b": Key("Relative current B"),
    "theta": Key("Relative temperature difference Θ", "", ("θ",)),
    "c": Key("Relative load C"),
    "gamma": Key("Peak cooling per couple γ", "W", ("γ",)),
    "resistance": Key("Resistance of one leg", "Ω", ("R",)),
    "i_max": Key("Maximum current", "A"),
    "dt_max": Key("Maximum temperature difference", "K", ("ΔTmax", "delta T max")),
    "k_t": Key("Temperature factor"),
}
WHOLE_KEYS = {
    "couples": Key("Couples", "", ("n",)),
    "current": Key("Current", "A", ("I", "Iop")),
    "voltage": Key("Voltage", "V", ("U", "V", "Vin", "Vop")),
    "power": Key("Electric power", "W", ("W", "Pin", "Qin")),
    "q_hot": Key("Heat rejected", "W", ("Qh",)),
    "cop": Key("Coefficient of performance", "", ("E",)),
    "lambda_rel": Key("Relative failure rate λ/λ0", "", ("λ/λ0",)),
    "lambda": Key("Failure rate λ, random failures only", "1/h", ("failure rate",)),
    "fit": Key("Failures per 10⁹ h, random failures only", "FIT"),
    "mttf": Key("Mean time to failure, random failures only", "h", ("MTBF",)),
    "survival": Key("Survival probability P, random failures only", "", ("P", "reliability")),
}
LIFE_KEYS = {
    "life": Key("B10 life, by which 10% have failed", "h", ("B10", "L10", "lifetime")),
    "life_years": Key("B10 life, by which 10% have failed", "years", ("years",)),
}
COOLER_KEYS = STAGE_KEYS | WHOLE_KEYS | LIFE_KEYS

# Keys that only some functions have.
LOW_LIFE_KEY = {"life_low_years": Key("B10 life, low estimate", "years")}
L_S_KEY = {"l_s": Key("Leg length over cross-section", "1/cm", ("l/s",))}
T_COLD_KEY = {"t_cold": Key("Cold side", "K", ("T0", "Tc"))}
T_HOT_KEY = {"t_hot": Key("Hot side", "K", ("Th",))}
DT_KEY = {"dt": Key("Temperature difference", "K", ("ΔT", "delta T"))}
Q0_KEY = {"q0": Key("Heat pumped", "W", ("Qc", "q_cold", "Pc"))}
RATIO_KEY = {"couples_ratio": Key("Couples of stage 2 over stage 1", "", ("n2/n1",))}

_OF_STAGE: dict[str, Callable[[Stage], Array]] = {
    "b": lambda stage: stage.b,
    "theta": lambda stage: stage.couple.theta,
    "c": lambda stage: stage.c,
    "gamma": lambda stage: stage.couple.gamma,
    "resistance": lambda stage: stage.couple.resistance,
    "i_max": lambda stage: stage.couple.i_max,
    "dt_max": lambda stage: stage.couple.dt_max,
    "k_t": lambda stage: stage.couple.k_t,
}
_OF_WHOLE: dict[str, Callable[[Cooler, Array, Array], Array]] = {
    "couples": lambda cooler, *_: cooler.couples,
    "current": lambda cooler, *_: cooler.current,
    "voltage": lambda cooler, *_: cooler.voltage,
    "power": lambda cooler, *_: cooler.power,
    "q_hot": lambda cooler, *_: cooler.q_hot,
    "cop": lambda cooler, *_: cooler.cop,
    "lambda_rel": lambda cooler, *_: cooler.lambda_rel,
    "lambda": lambda cooler, lambda0, _: cooler.failure_rate(lambda0),
    "fit": lambda cooler, lambda0, _: 1e9 * cooler.failure_rate(lambda0),
    "mttf": lambda cooler, lambda0, _: 1 / cooler.failure_rate(lambda0),
    "survival": lambda cooler, lambda0, hours: cooler.survival(hours, lambda0),
}
# With STAGE_KEYS and WHOLE_KEYS, these are the rows of released tables: a new key must not join them.
ROWS_OF_EACH_STAGE = (*STAGE_KEYS, "couples", "voltage", "power", "lambda")


class StagedWhat(What):
    """A `what` argument that also takes a key with a stage number after it, such as b2."""

    def read_text(self, cell: str) -> Hashable:
        key = name_key(cell)
        numbered = re.fullmatch(r"(.+)([1-9])", key) if key not in self.names else None
        if numbered and int(numbered[2]) <= MOST_STAGES:
            name = self.names.get(numbered[1], numbered[1])
            if name == "t" or name in STAGE_KEYS or name in WHOLE_KEYS:
                return name + numbered[2]
        return super().read_text(cell)

    def describe(self, key: str) -> Key:
        if key in self.keys:
            return self.keys[key]
        name, number = key[:-1], key[-1]
        if name == "t":
            return Key(f"Temperature above stage {number}", "K")
        return Key(f"{self.keys[name].label}, stage {number}", self.keys[name].unit)


def staged_what(keys: Mapping[str, Key]) -> What:
    return what(keys, StagedWhat, " By stage: b1, t1…")


class CoolerQuantities(Quantities):
    """A cooler's results, each calculated on request. `values` are further results, which "all" lists too."""

    t_max, hottest = floats(life.T_MAX_ORDINARY), "hot side"

    def __init__(self, cooler: Cooler, lambda0: Array, hours: Array, **values: Array) -> None:
        super().__init__(values)
        self.cooler, self.lambda0, self.hours = cooler, lambda0, hours

    @property
    def rows(self) -> tuple[str, ...]:
        stages = len(self.cooler.stages)
        if stages == 1:
            return (*STAGE_KEYS, *WHOLE_KEYS, *self.values)
        inner = tuple(f"t{number}" for number in range(1, stages))
        each = tuple(f"{key}{number}" for number in range(1, stages + 1) for key in ROWS_OF_EACH_STAGE)
        return (*WHOLE_KEYS, *self.values, *inner, "couples_ratio", *each)

    def get(self, key: str, checks: Checks) -> Any:
        if checks.cautious:
            self.add_cautions(checks, key)
        if key in LIFE_KEYS:
            return self._life(checks) / (HOURS_A_YEAR if key == "life_years" else 1)
        return self.values[key] if key in self.values else self._of(self.cooler, key, checks)

    def add_cautions(self, checks: Checks, key: str) -> None:
        cautions.base_rate(checks, self.lambda0)
        self._caution_stages(checks)
        if key in LIFE_KEYS:
            long_life(checks, self._life(checks))
        else:
            cautions.hot_side(checks, self.cooler.t_face, self.hottest)
            cautions.constant_rate(checks, self.cooler.failure_rate(self.lambda0), self.hours)

    def _caution_stages(self, checks: Checks) -> None:
        cautions.ideal_stages(checks, self.cooler)

    def _life(self, checks: Checks) -> Array:
        t_face = self.cooler.t_face
        require_within_t_max(checks, t_face, self.t_max)
        return life.life(self.cooler.failure_rate(self.lambda0), t_face, self.cooler.modules)

    def _of(self, cooler: Cooler, key: str, checks: Checks) -> Array:
        count = len(cooler.stages)
        if key in _OF_WHOLE:
            return _OF_WHOLE[key](cooler, self.lambda0, self.hours)
        if key in _OF_STAGE:
            if count > 1:
                words = f"{key} differs from stage to stage. Ask for {key}1 to {key}{count}."
                raise checks.refuse(unreadable(words))
            return _OF_STAGE[key](cooler.stages[0])
        if key == "couples_ratio":
            if count == 1:
                raise checks.refuse(unreadable("couples_ratio needs two stages or more. Raise stages."))
            return cooler.stages[1].couples / cooler.stages[0].couples
        name, number = key[:-1], int(key[-1])
        needed = number + 1 if name == "t" else number
        if needed > count:
            words = f"{key} needs at least {needed} stages, and this cooler has {count}. Ask for a lower one."
            raise checks.refuse(unreadable(words))
        if name == "t":
            return cooler.temperatures[number]
        alone = replace(cooler, stages=(cooler.stages[number - 1],))
        return self._of(alone, name, checks)
