"""Probability distributions, to nine digits in the tails and at the edges, where the engine's are not."""

import math
from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from teu_xl.cells import Value
from teu_xl.hosts.xlsx.values import Unsupported, require

# Past this shape, scipy cuts short its series for the gamma distribution's lower tail.
_LARGE_SHAPE = 1e5
_MOST_EVENTS = 1e10


def _special(name: str, *arguments: complex) -> float:
    from scipy import special

    return float(getattr(special, name)(*arguments).real)


def _poisson_term(count: float, mean: float) -> float:
    """Return mean^count·e^−mean / count!, by Stirling's series where the logarithms would cancel."""
    if count > _MOST_EVENTS:
        raise Unsupported(f"its distribution counts over {_MOST_EVENTS:.0E} events")
    if mean == 0:
        return float(count == 0)
    if count < 30:
        return math.exp(count * math.log(mean) - mean - math.lgamma(count + 1))
    excess = (mean - count) / count
    logarithm = math.log1p(excess) if excess > -0.5 else math.log(mean) - math.log(count)
    stirling = 1 / (12 * count) - 1 / (360 * count**3) + 1 / (1260 * count**5)
    return math.exp(count * (logarithm - excess) - stirling) / math.sqrt(math.tau * count)


def _gamma_tail(shape: float, x: float, upper: bool) -> float:
    if shape <= _LARGE_SHAPE or x >= shape:
        return _special("gammaincc" if upper else "gammainc", shape, x)
    first = _poisson_term(shape, x)
    lower = first * (1 + float(np.cumprod(x / (shape + np.arange(1, 10 * math.sqrt(shape)))).sum()))
    return 1 - lower if upper else lower


def _poisson(count: float, mean: float, cumulative: bool) -> float:
    require(count >= 0 and mean >= 0)
    return _gamma_tail(int(count) + 1, mean, upper=True) if cumulative else _poisson_term(int(count), mean)


def _binomial(successes: float, trials: float, chance: float, cumulative: bool) -> float:
    k, n = math.floor(successes), math.floor(trials)
    require(0 <= k <= n < 2**53 and 0 <= chance <= 1)
    if cumulative:
        return 1.0 if k == n else _special("betaincc", k + 1, n - k, chance)
    return _poisson_term(k, n * chance) / _poisson_term(n, n) * _poisson_term(n - k, n * (1 - chance))


def _exponential(x: float, rate: float, cumulative: bool) -> float:
    require(x >= 0 and rate > 0)
    return -math.expm1(-rate * x) if cumulative else math.exp(math.log(rate) - rate * x)


def _weibull(x: float, shape: float, scale: float, cumulative: bool) -> float:
    require(x >= 0 and shape > 0 and scale > 0)
    if x == 0:
        return 0.0
    # The cap changes no result, and keeps the hazard from overflowing.
    logarithm = min(shape * math.log(x / scale), 100)
    hazard = math.exp(logarithm)
    return -math.expm1(-hazard) if cumulative else math.exp(logarithm - hazard + math.log(shape / x))


def _gamma(x: float, shape: float, scale: float, cumulative: bool) -> float:
    require(x >= 0 and shape > 0 and scale > 0)
    if cumulative:
        return _gamma_tail(shape, x / scale, upper=False)
    require(x > 0 or shape > 1)
    return _poisson_term(shape, x / scale) * shape / x if x else 0.0


def _gamma_inverse(chance: float, shape: float, scale: float, upper: bool) -> float:
    require(0 <= chance <= 1 and shape > 0 and scale > 0)
    if shape > _LARGE_SHAPE:
        raise Unsupported("its distribution has too large a shape, or too many degrees of freedom")
    return scale * _special("gammainccinv" if upper else "gammaincinv", shape, chance)


def _half(freedom: float) -> float:
    require(1 <= freedom <= _MOST_EVENTS)
    return int(freedom) / 2


def _chi_squared(x: float, freedom: float, cumulative: bool) -> float:
    return (
        0.5 if (x, _half(freedom), cumulative) == (0, 1, False) else _gamma(x, _half(freedom), 2, cumulative)
    )


def _chi_squared_upper(x: float, freedom: float) -> float:
    require(x >= 0)
    return _gamma_tail(_half(freedom), x / 2, upper=True)


def _normal(x: float, mean: float, deviation: float, cumulative: bool) -> float:
    require(deviation > 0)
    z = (x - mean) / deviation / math.sqrt(2)
    return math.erfc(-z) / 2 if cumulative else math.exp(-z * z) / deviation / math.sqrt(math.tau)


def _normal_inverse(chance: float, mean: float, deviation: float) -> float:
    require(deviation > 0)
    return NormalDist(mean, deviation).inv_cdf(chance)


def _lognormal(x: float, mean: float, deviation: float, cumulative: bool) -> float:
    return _normal(math.log(x), mean, deviation, cumulative) / (1 if cumulative else x)


def _student_inverse(both_tails: float, freedom: float) -> float:
    """The beta quantile and its complement are each found directly, so neither loses digits near 1."""
    require(0 < both_tails <= 1)
    half = _half(freedom)
    rest = _special("betaincinv", half, 0.5, both_tails)
    if rest < 1e-300:
        raise Unsupported("its probability is too far out in the tail")
    return math.sqrt(2 * half * _special("betainccinv", 0.5, half, both_tails) / rest)


def _beta_inverse(chance: float, alpha: float, beta: float, low: float = 0, high: float = 1) -> float:
    require(0 < chance < 1 and alpha > 0 and beta > 0 and low < high)
    return low + (high - low) * _special("betaincinv", alpha, beta, chance)


def _log_gamma(x: float) -> float:
    require(x > 0)
    return _special("loggamma", complex(x))  # Only the complex routine keeps its digits next to 1 and 2.


def _erf(low: float, high: float | None = None) -> float:
    if high is None:
        return math.erf(low)
    if max(low, high) < -1:
        return _erf(-high, -low)
    return math.erfc(low) - math.erfc(high) if min(low, high) > 1 else math.erf(high) - math.erf(low)


def _standard_normal(z: float, cumulative: bool) -> float:
    return _normal(z, 0, 1, cumulative)


_BY_NAMES: dict[str, Callable[..., Value]] = {
    "BETA.INV BETAINV": _beta_inverse,
    "BINOM.DIST BINOMDIST": _binomial,
    "CHISQ.DIST": _chi_squared,
    "CHISQ.DIST.RT CHIDIST": _chi_squared_upper,
    "CHISQ.INV": lambda chance, freedom: _gamma_inverse(chance, _half(freedom), 2, upper=False),
    "CHISQ.INV.RT CHIINV": lambda chance, freedom: _gamma_inverse(chance, _half(freedom), 2, upper=True),
    "ERF": _erf,
    "ERFC": lambda x: math.erfc(x),
    "EXPON.DIST EXPONDIST": _exponential,
    "GAMMA": lambda x: math.gamma(x),
    "GAMMA.DIST GAMMADIST": _gamma,
    "GAMMA.INV GAMMAINV": lambda chance, shape, scale: _gamma_inverse(chance, shape, scale, upper=False),
    "GAMMALN": _log_gamma,
    "LOGNORM.DIST": _lognormal,
    "LOGNORM.INV LOGINV": lambda chance, mean, deviation: math.exp(_normal_inverse(chance, mean, deviation)),
    "NORM.DIST NORMDIST": _normal,
    "NORM.INV NORMINV": _normal_inverse,
    "NORM.S.DIST": _standard_normal,
    "NORMSDIST": lambda z: _normal(z, 0, 1, True),
    "NORM.S.INV NORMSINV": lambda chance: _normal_inverse(chance, 0, 1),
    "POISSON.DIST POISSON": _poisson,
    "T.INV": lambda p, freedom: math.copysign(_student_inverse(2 * min(p, 1 - p), freedom), p - 0.5),
    "T.INV.2T TINV": _student_inverse,
    "WEIBULL.DIST WEIBULL": _weibull,
}
FUNCTIONS = {name: function for names, function in _BY_NAMES.items() for name in names.split()}
