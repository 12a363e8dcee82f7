"""The reasons why a real module has no operating point, with the numbers that show what to change."""

from teu_xl.functions.core.checks import Checks
from teu_xl.functions.messages import reasons
from teu_xl.model import Cooler, Module, ratings
from teu_xl.model.arrays import ZERO, Array, Mask
from teu_xl.model.modules import heat_sink
from teu_xl.model.modules.heat_sink import Boundary
from teu_xl.model.modules.module import T_COLDEST, T_MAX, T_MIN, unloaded

COLD_SIDE_OVERHEATS = "The cold side would exceed {:K}, where modules fail. "


def covered(checks: Checks, name: str, temperature: Array, ceiling: Array | float = T_MAX) -> None:
    """Refuse a temperature outside the range in which modules are modelled."""
    checks.require(
        (temperature >= T_MIN) & (temperature <= ceiling),
        f"{name} is {{:K}}, but modules are modelled for hot sides from {{:K}} to {{:K}}. Stay within them.",
        *(temperature, T_MIN, ceiling),
    )


def cannot_run(checks: Checks, ok: Mask, module: Module, current: Array, t_cold: Array, t_hot: Array) -> None:
    if not checks.must_explain(ok):
        return
    covered(checks, "t_hot", t_hot, module._ceiling)
    checks.require(t_cold <= module._ceiling, COLD_SIDE_OVERHEATS + "Lower t_cold.", module._ceiling)
    coldest, rated = unloaded(module, current, t_hot)[0].couple.t_cold, ratings(module, t_hot)
    cools = ~ok & (current > 0)
    checks.require(
        ~cools | (coldest <= t_hot),
        "At {:g} A the module only heats. Lower the current to its rated {:.3g} A or less.",
        *(current, rated.i_max),
    )
    reaches = "At {:g} A the module reaches {:.1fK} at best from {:K}, with no load. Raise t_cold"
    numbers, short = (current, reasons.warmer(coldest), t_hot), cools & (t_cold < coldest)
    checks.require(
        ~short | (t_cold <= unloaded(module, rated.i_max, t_hot)[0].couple.t_cold),
        reaches + ", or bring the current nearer to {:.3g} A.",
        *(*numbers, rated.i_max),
    )
    checks.require(~short, reaches + " or lower t_hot.", *numbers)
    checks.require(
        ok, "A face or inner stage would be too hot or cold for the model. Bring the current nearer to 0."
    )


def cannot_hold(
    checks: Checks,
    ok: Mask,
    module: Module,
    q0: Array,
    t_cold: Array,
    t_ambient: Array,
    r_sink: Array,
    count: Array,
    r_cold: Array,
) -> None:
    if not checks.must_explain(ok):
        return
    ceiling, face = module._ceiling, t_cold - q0 * r_cold
    covered(checks, "t_ambient", t_ambient, ceiling)
    coldest = heat_sink.coldest_on_sink(module, q0, t_ambient, r_sink, count)
    checks.require(
        ok | ~(coldest > ceiling), COLD_SIDE_OVERHEATS + "Lower q0 or r_sink, or raise count.", ceiling
    )
    checks.require(ok | ~(face > ceiling), COLD_SIDE_OVERHEATS + "Lower t_cold.", ceiling)
    checks.require(
        ok | ~(face < coldest),
        "With {:g} W on this sink the coldest within reach is {:.1fK}. "
        "Raise t_cold, lower q0 or r_sink, or try another module or count.",
        *(q0, reasons.warmer(coldest + q0 * r_cold)),
    )
    shorted = heat_sink.on_supply(module, Boundary.loaded(q0), ZERO, t_ambient, r_sink, count)
    checks.require(
        ok | ((q0 >= 0) & ~(face > shorted.temperatures[0])),
        "The module cannot heat that much: the face on its heat sink would leave the range from {:K} to {:K}. "
        "Lower t_cold, r_sink or the object's losses, or try a larger module or count.",
        *(T_MIN, ceiling),
    )
    checks.require(ok, "The hot side would exceed {:K}, where modules fail. Lower q0 or r_sink.", ceiling)


def cannot_settle(checks: Checks, ok: Mask, module: Module, balance: Cooler, voltage: Array) -> None:
    """Explain a missing steady state. `balance` is where the module would settle if it had no limits."""
    if not checks.must_explain(ok):
        return
    (t_cold, *_, t_hot), ceiling = balance.temperatures, module._ceiling
    too_hot = ~ok & (t_cold > ceiling) & ~(t_hot > ceiling)
    checks.require(~too_hot | (voltage >= 0), COLD_SIDE_OVERHEATS + "Bring voltage nearer to 0.", ceiling)
    checks.require(
        ~too_hot | (voltage <= module.rated.v_max),
        COLD_SIDE_OVERHEATS + "Lower q0, or keep voltage under {:g} V.",
        *(ceiling, module.rated.v_max),
    )
    checks.require(~too_hot, COLD_SIDE_OVERHEATS + "Lower q0 or r_sink, or raise count.", ceiling)
    checks.require(
        ok | ~(t_hot > ceiling),
        "The hot side would exceed {:K}, where modules fail. Lower voltage, q0 or r_sink.",
        ceiling,
    )
    checks.require(
        ok | ~((t_cold <= T_COLDEST) | (t_hot < T_MIN)),
        "A face would be colder than the model covers. Check q0, which is negative where the object loses heat.",
    )
    checks.require(
        ok,
        "The module reaches no steady state. Bring voltage and q0 nearer to 0, or try a larger module or count.",
    )
