"""Generalized Pareto and extreme-value fits, with SciPy's densities and the textbook's parameters."""

from typing import Callable

import numpy as np
from scipy import integrate, optimize, stats

# A level's distance from the location, in scales, as a function of the shape.
Growth = Callable[[float], float]


def clusters(x: np.ndarray, threshold: float, r: int) -> list[tuple[int, int, int, float]]:
    """The first, last and peak row of each cluster, counted from 1, and its peak."""
    rows = np.flatnonzero(x > threshold)
    groups = np.split(rows, np.flatnonzero(np.diff(rows) > r) + 1)
    return [(group[0] + 1, group[-1] + 1, group[x[group].argmax()] + 1, x[group].max()) for group in groups]


def maximize(function: Callable[[np.ndarray], float], start: np.ndarray, tolerance: float) -> np.ndarray:
    options = {"xatol": tolerance, "fatol": 1e-9, "maxiter": 5000, "maxfev": 5000}
    return optimize.minimize(lambda at: -max(function(at), -1e100), start, method="Nelder-Mead", options=options).x


class Fit:
    """Parameters are the location, if the distribution has one, the scale and the shape."""

    def __init__(self, x: np.ndarray, start: list[float]):
        self.x = x
        self.estimate = maximize(self.log_likelihood, np.array(start), 1e-9)
        self.maximum = self.log_likelihood(self.estimate)

    def log_density(self, *parameters: float) -> np.ndarray:
        raise NotImplementedError

    def upper_quantile(self, exceedance: float, shape: float) -> float:
        raise NotImplementedError

    def log_likelihood(self, parameters: np.ndarray) -> float:
        return self.log_density(*parameters).sum() if parameters[-2] > 0 else -np.inf

    def errors(self) -> np.ndarray:
        """From the inverse of the observed information."""
        sizes = 1e-4 * np.array([self.estimate[-2]] * (len(self.estimate) - 1) + [1])

        def difference(a: np.ndarray, b: np.ndarray) -> float:
            return sum(i * j * self.log_likelihood(self.estimate + i * a + j * b) for i in (1, -1) for j in (1, -1))

        hessian = np.array([[difference(a, b) for a in np.diag(sizes)] for b in np.diag(sizes)])
        return np.sqrt(np.diag(np.linalg.inv(-hessian / np.outer(2 * sizes, 2 * sizes))))

    def quantile(self, p: float) -> Growth:
        return lambda shape: self.upper_quantile(1 - p, shape)

    def level(self, growth: Growth) -> np.ndarray:
        """The estimate and its 95% profile interval. A level that is held fixed decides the scale."""
        *location, scale, shape = self.estimate
        estimate = sum(location) + scale * growth(shape)

        def room(level: float) -> float:
            def held(free: np.ndarray) -> float:
                return self.log_likelihood(np.insert(free, -1, (level - sum(free[:-1])) / growth(free[-1])))

            best = maximize(held, np.array([*location, max(shape, 0.1)]), 1e-5)
            return held(best) - self.maximum + stats.chi2.ppf(0.95, 1) / 2

        def end(factor: float) -> float:
            inside, outside = estimate, sum(location) + (estimate - sum(location)) * factor
            while room(outside) > 0:
                inside, outside = outside, sum(location) + (outside - sum(location)) * factor
            return optimize.brentq(room, inside, outside, xtol=1e-6)

        return np.array([estimate, end(0.5), end(2)])


class Gpd(Fit):
    def __init__(self, excesses: np.ndarray):
        super().__init__(excesses, [np.median(excesses), 0.1])

    def log_density(self, *parameters: float) -> np.ndarray:
        return stats.genpareto.logpdf(self.x, parameters[1], scale=parameters[0])

    def upper_quantile(self, exceedance: float, shape: float) -> float:
        return stats.genpareto.isf(exceedance, shape)

    def shortfall(self, p: float) -> Growth:
        """The quantile plus the mean excess over it."""
        quantile = self.quantile(p)
        return lambda shape: quantile(shape) + (1 + shape * quantile(shape)) / (1 - shape) if shape < 1 else np.inf


class Gev(Fit):
    """SciPy's shape has the other sign."""

    def __init__(self, maxima: np.ndarray):
        super().__init__(maxima, [np.median(maxima), stats.iqr(maxima), 0.1])

    def log_density(self, *parameters: float) -> np.ndarray:
        return stats.genextreme.logpdf(self.x, -parameters[2], parameters[0], parameters[1])

    def upper_quantile(self, exceedance: float, shape: float) -> float:
        return stats.genextreme.isf(exceedance, -shape)

    def shortfall(self, p: float) -> Growth:
        """The mean of the quantiles above p, over the logarithm of their exceedance probability."""
        depth = np.linspace(0, 60, 1201)
        return lambda shape: integrate.simpson(
            self.upper_quantile((1 - p) * np.exp(-depth), shape) * np.exp(-depth), x=depth
        )
