"""Single-stage coolers: sizing one for a load, running one of a given size, and cooling as far as possible.

"2018" is Zaykov, Meshcheryakov and Zhuravlov's paper on leg geometry. docs/model.md defines its symbols.
"""

import numpy as np
from numpy.typing import ArrayLike

from teu_xl.model import equations
from teu_xl.model.arrays import NAN, ZERO, Array, floats, quietly, where
from teu_xl.model.cooler import Cooler, Couple, Stage, assemble_from
from teu_xl.model.materials import DEFAULT, Material, as_material
from teu_xl.model.modes import Mode, ModeLike, as_mode, choose_b
from teu_xl.model.search.solvers import find_root


@quietly
def design(
    q0: ArrayLike,
    t_cold: ArrayLike,
    t_hot: ArrayLike,
    l_s: ArrayLike,
    mode: ModeLike = Mode.LAMBDA_MIN,
    material: Material | str = DEFAULT,
) -> Cooler:
    """Size a single-stage cooler for a heat load.

    The mode sets the relative current B = I/Imax. The number of couples is then n = Q0/(γ·(2B − B² − Θ)),
    where γ = Imax²·R and Θ = ΔT/ΔTmax (2018, eq. 1). It is not rounded.

    Parameters
    ----------
    q0 : heat load on the cold side, in W.
    t_cold, t_hot : cold-side and hot-side temperatures, in K.
    l_s : length of a leg over its cross-section, in 1/cm.
    mode : a `Mode`, its name, or B itself, above 0 and up to 1.
    material : a `Material` or its name.

    Returns
    -------
    The `Cooler`. Its results are NaN where one stage cannot reach t_cold in that mode.

    Examples
    --------
    >>> round(float(design(2, 260, 300, 10).current), 1)  # 2018, Table 1
    2.0
    """
    material, l_s = as_material(material), floats(l_s)
    couple = Couple.of(material, floats(t_cold), floats(t_hot), l_s)
    return assemble_from(material, [Stage.sized(couple, choose_b(as_mode(mode), couple), floats(q0))], l_s)


@quietly
def operate(
    q0: ArrayLike,
    t_cold: ArrayLike,
    t_hot: ArrayLike,
    l_s: ArrayLike,
    couples: ArrayLike,
    material: Material | str = DEFAULT,
) -> Cooler:
    """Find the lowest current at which a single-stage cooler of a given size pumps a heat load.

    The relative current is B = 1 − √(1 − Θ − Q0/(n·γ)), the smaller root of the heat balance (2018, eq. 1).
    The paper's heat pump is the case t_cold = t_hot.

    Parameters
    ----------
    q0 : heat load on the cold side, in W.
    t_cold, t_hot : cold-side and hot-side temperatures, in K.
    l_s : length of a leg over its cross-section, in 1/cm.
    couples : number of couples.
    material : a `Material` or its name.

    Returns
    -------
    The `Cooler`. Its results are NaN where no current pumps that load.

    Examples
    --------
    >>> round(float(operate(2.2, 300, 300, 30, 27).power), 1)  # 2018, Table 3
    1.5
    """
    material, l_s = as_material(material), floats(l_s)
    couple = Couple.of(material, floats(t_cold), floats(t_hot), l_s)
    return assemble_from(material, [Stage.loaded(couple, floats(couples), floats(q0))], l_s)


@quietly
def deepest_cooling(
    current: ArrayLike,
    t_hot: ArrayLike,
    couples: ArrayLike,
    q0: ArrayLike = 0,
    material: Material | str = DEFAULT,
) -> Cooler:
    """Choose the legs with which a single stage reaches its lowest temperature at a given current.

    The best leg has l/s = κ/(e·I)·(√(1 + 2z·T·(1 − Q0/(2n·e·I·T))) − 1), and the cold side follows from the
    heat balance (2018, eqs. 7 and 9, with the corrections in docs/model.md).

    Parameters
    ----------
    current : current I, in A.
    t_hot : hot-side temperature T, in K.
    couples : number of couples n.
    q0 : heat load Q0 on the cold side, in W.
    material : a `Material` or its name.

    Returns
    -------
    The `Cooler`, with the legs in `l_s` and the cold side in `temperatures[0]`. Its results are NaN
    unless Q0 < 2n·e·I·T.

    Examples
    --------
    >>> round(float(deepest_cooling(1, 300, 3).temperatures[0]))  # 2018, Table 2, has 235
    236
    """
    material = as_material(material)
    current, t_hot, couples, q0 = floats(current), floats(t_hot), floats(couples), floats(q0)
    leg_load = q0 / (2 * couples)

    def best_leg(t_cold: Array) -> tuple[Array, Array]:
        """Return the best l/s and the cold side that it reaches, with the properties at a trial t_cold."""
        leg = material.at((t_cold + t_hot) / 2)
        peltier = leg.seebeck * current
        unloaded_share = np.maximum(1 - leg_load / (peltier * t_hot), 0)
        l_s = leg.kappa / peltier * (np.sqrt(1 + 2 * leg.z * t_hot * unloaded_share) - 1)
        reached = equations.cold_junction(
            leg_load, current, t_hot, leg.seebeck, l_s / leg.sigma, leg.kappa / l_s
        )
        # Past the limit Q0 = 2n·e·I·T no leg cools at all.
        return where(l_s > 0, l_s, NAN), where(l_s > 0, reached, t_hot)

    def gap(t_cold: Array) -> Array:
        return best_leg(t_cold)[1] - t_cold

    # t_hot itself is a false root, so the search stops just below it.
    t_cold = find_root(gap, ZERO, t_hot - 1e-9, 1e-11)
    l_s = best_leg(t_cold)[0]
    couple = Couple.of(material, t_cold, t_hot, l_s)
    return assemble_from(material, [Stage(couple, current / couple.i_max, couples, q0)], l_s, current)
