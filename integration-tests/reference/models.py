"""The power law and its alternatives (docs/power-law.md), in their usual parameters and by trying every x_min."""

from typing import Callable, NamedTuple

import numpy as np
from scipy import integrate, optimize, special, stats


class Test(NamedTuple):
    """The last numbers of an alternative's row in `tail_models`."""

    log_likelihood: float
    ratio: float
    p_value: float


def power_alpha(tail: np.ndarray) -> float:
    """α of the continuous power law that starts at the least value."""
    return 1 / np.log(tail / tail.min()).mean()


def discrete_alpha(tail: np.ndarray) -> float:
    """α of the discrete power law, where the slope of the likelihood is 0."""

    def slope(alpha: float, step: float = 1e-5) -> float:
        below, above = np.log(special.zeta(alpha + 1 + np.array([-step, step]), tail.min()))
        return (below - above) / (2 * step) - np.log(tail).mean()

    return optimize.brentq(slope, 0.1, 10)


def best_tail(x: np.ndarray) -> np.ndarray:
    """The tail of 32 values or more with the least Kolmogorov-Smirnov distance from its continuous power law."""

    def distance(tail: np.ndarray) -> float:
        cdf, steps = 1 - (tail / tail[0]) ** -power_alpha(tail), np.linspace(0, 1, len(tail) + 1)
        return max((cdf - steps[:-1]).max(), (steps[1:] - cdf).max())

    ascending = np.sort(x)
    return min((ascending[ascending >= start] for start in np.unique(ascending[:-31])), key=distance)


def power(tail: np.ndarray) -> np.ndarray:
    """Each value's log density."""
    return stats.pareto.logpdf(tail, power_alpha(tail), scale=tail.min())


def fitted(log_density: Callable[..., np.ndarray], *start: float) -> np.ndarray:
    """The log densities at the most likely parameters."""
    options = {"xatol": 1e-8, "fatol": 1e-11, "maxfev": 5000}
    best = optimize.minimize(lambda p: -log_density(*p).sum(), start, method="Nelder-Mead", options=options)
    return log_density(*best.x)


def alternatives(tail: np.ndarray) -> dict[str, Test]:
    """The continuous alternatives, for a tail where none of them is best at its limit."""
    y = tail / tail.min()

    def truncated(alpha: float, log_rate: float) -> np.ndarray:
        def log_kernel(value: np.ndarray) -> np.ndarray:
            return -(alpha + 1) * np.log(value) - np.exp(log_rate) * value

        return log_kernel(y) - np.log(integrate.quad(lambda v: np.exp(log_kernel(v)), 1, np.inf, epsabs=1e-13)[0])

    def lognormal(mu: float, log_sigma: float) -> np.ndarray:
        shape = {"s": np.exp(log_sigma), "scale": np.exp(mu)}
        return stats.lognorm.logpdf(y, **shape) - stats.lognorm.logsf(1, **shape)

    def stretched(log_beta: float, log_rate: float) -> np.ndarray:
        beta = np.exp(log_beta)
        return log_beta + log_rate + (beta - 1) * np.log(y) - np.exp(log_rate) * (y**beta - 1)

    def test(log_densities: np.ndarray, nested: bool = False) -> Test:
        own = log_densities - np.log(tail.min())
        lead = power(tail) - own
        if nested:
            return Test(own.sum(), lead.sum(), stats.chi2.sf(-2 * lead.sum(), 1))
        ratio = np.sqrt(len(y)) * lead.mean() / lead.std(ddof=1)
        return Test(own.sum(), ratio, 2 * stats.norm.sf(abs(ratio)))

    return {
        "truncated_power": test(fitted(truncated, 1, -3), nested=True),
        "lognormal": test(fitted(lognormal, 0, 0)),
        "stretched_exponential": test(fitted(stretched, -1, 1)),
        "exponential": test(stats.expon.logpdf(y, 1, y.mean() - 1)),
    }
