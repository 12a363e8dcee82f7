"""TEU_COOLDOWN: the pull-down or warm-up time of an object."""

import math
from dataclasses import replace

import numpy as np

from teu_xl.functions.arguments import units
from teu_xl.functions.arguments.heat_sink import COUNT, LOAD, R_COLD, R_SINK, T_AMBIENT, VOLTAGE
from teu_xl.functions.arguments.kinds import Number, Temperature
from teu_xl.functions.arguments.module import MODULE, Chosen
from teu_xl.functions.core.checks import Checks
from teu_xl.functions.core.declaration import declare
from teu_xl.functions.core.keys import Key, Quantities, what
from teu_xl.functions.core.module_keys import overload
from teu_xl.functions.loads import TOPIC
from teu_xl.functions.messages import modules as reasons
from teu_xl.model import Cooler
from teu_xl.model.arrays import Array
from teu_xl.model.modules import heat_sink
from teu_xl.model.modules.cooldown import Rig

_KEYS = {
    "time": Key("Time to reach t_target", "s", ("seconds",)),
    "t_final": Key("Final temperature of the object", "K", ("t_end",)),
}


@declare(
    TOPIC,
    (
        *(what(_KEYS), MODULE, VOLTAGE),
        Number(
            "capacity", "The object's heat capacity, in J/K: mass times specific heat.", units.HEAT_CAPACITY
        ),
        Temperature("t_start", 'The object at the start, in K, or text such as "25 °C".'),
        Temperature("t_target", 'The temperature to reach, in K, or text such as "4 °C".'),
        *(T_AMBIENT, R_SINK, replace(LOAD, help=f"{LOAD.help} Default 0.", optional=True, default=0.0)),
        Number(
            "r_leak",
            "Thermal resistance from the object to ambient, in K/W. If it is left out, there is no leak.",
            units.THERMAL_RESISTANCE,
            optional=True,
            default=math.inf,
        ),
        *(COUNT, R_COLD),
    ),
    ("time", "TEC1-12706", 12, 900, 298, 278, 298, 0.3),
)
def TEU_COOLDOWN(
    checks: Checks,
    module: Chosen,
    voltage: Array,
    capacity: Array,
    t_start: Array,
    t_target: Array,
    t_ambient: Array,
    r_sink: Array,
    q0: Array,
    r_leak: Array,
    count: Array,
    r_cold: Array,
) -> Quantities:
    """The seconds that a fixed supply takes to cool or heat an object to t_target, or its final temperature."""
    fitted = module.model
    reasons.covered(checks, "t_ambient", t_ambient, fitted._ceiling)
    for words in module.doubts if checks.cautious else ():
        checks.remark(words)
    rig = Rig(fitted, voltage, t_ambient, r_sink, q0, 1 / r_leak, count, r_cold)

    def checked(checks: Checks, balance: Cooler) -> Cooler:
        cooler = heat_sink.modelled(fitted, balance)
        reasons.cannot_settle(checks, cooler.feasible, fitted, balance, voltage)
        if checks.cautious:
            overload(checks, fitted, cooler)
        return cooler

    def time(checks: Checks) -> Array:
        start, target = rig.at(t_start), rig.at(t_target)
        seconds = rig.seconds(capacity, start, target)
        checked(checks, start)
        if checks.must_explain(~np.isnan(seconds)):
            t_final = rig.t_object(rig.settled())
            checks.require(
                ~np.isnan(seconds) | np.isnan(t_final),
                "On {:g} V the object goes from {:K} toward {:.1fK}, and never reaches {:K}. Choose a t_target "
                "between the two, or change voltage (a negative one heats), the module or the sink.",
                *(voltage, t_start, t_final, t_target),
            )
            checks.require(
                ~np.isnan(seconds), "On {:g} V the object never reaches t_target. Change either.", voltage
            )
        checked(checks, target)
        return seconds

    return Quantities({"time": time, "t_final": lambda checks: rig.t_object(checked(checks, rig.settled()))})
