"""The default model of levels (docs/levels.md), for a long series whose larger half is positive and has no ties.

A quantile is named by its exceedance probability. A side of −1 or 1 asks for an end of its 95% interval, and 0 for
the estimate. Left out are the levels between the ranks 1 and 2, and the raising of a curve to the record.
"""

import numpy as np
from scipy import integrate, stats

from theta import Theta

LN2 = np.log(2)
# The weight, the mean and the deviation of ξ, the size of the bias and its decay.
PRIORS = [
    (0.8, -0.08, 0.45, 0, 0),
    (3.1, -0.05, 0.3, 0.5, 0.6),
    (0.25, 0.33, 0.55, 0.15, 0.4),
    (0.08, -0.04, 0.17, 2, 0.2),
    (5, 0, 0, 0, 0),
    (1.6, 0, 0, 0.4, 0.7),
    (1, 0, 0, 2.7, 0.32),
]
STRETCH = 1.08
KNOTS = 42
Z = stats.norm.ppf(0.975)


def digamma(x: np.ndarray) -> np.ndarray:
    return np.log(x - 0.5 + 1 / (24 * x - 8))


class AnyTail:
    def __init__(self, x: np.ndarray, theta: Theta):
        """Takes θ with its quartiles."""
        self.values, self.theta, share = np.sort(x)[::-1], theta, np.sqrt(theta.theta)
        self.noise = 1 + 2.3 * (1 - share)
        second, last = digamma(4), digamma(1 + share * ((len(x) // 2 - 1) / 2 - 1))
        self.depths = np.append(digamma(1), np.linspace(second, last, round((last - second) / LN2) + 1))
        self.rungs = np.interp(self.depths, digamma(1 + share * np.arange(len(x))), self.values)
        join = np.log(2 * share)
        self.path = np.append(np.linspace(self.depths[3], join, 4), join - LN2 * np.arange(1, KNOTS))
        evidence, means, variances = map(np.array, zip(*map(self.fit, PRIORS)))
        weights = np.exp(evidence - evidence.max()) / np.exp(evidence - evidence.max()).sum()
        self.means = weights @ means
        self.deviations = np.sqrt(weights @ (variances + (means - self.means) ** 2))

    def fit(self, prior: tuple[float, ...]) -> tuple[float, np.ndarray, np.ndarray]:
        """The log evidence, and at each knot the mean and variance of ln(level − origin)."""
        weight, shape, spread, bias, decay = prior
        warp, unwarp = (np.log, np.exp) if spread == 0 else (np.array, np.array)

        def design(depths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            height = self.depths[-1] - (depths[1:] + depths[:-1]) / 2
            return np.column_stack([height**0, spread * height, bias * np.exp(-decay * height)]), shape * height

        lengths, rises = np.diff(self.depths), -np.diff(warp(self.rungs))
        clusters = np.maximum(1, lengths**2 / -np.diff(np.exp(-self.depths)))
        terms, trend = design(self.depths)
        z = np.log(rises / lengths * clusters) - digamma(clusters) - trend
        noise = np.diag(self.noise * np.exp(-digamma(clusters)) + 0.001)
        # Differences do not depend on the constant, whose prior is flat.
        contrast = np.diff(np.eye(len(z)), axis=0)
        covariance = contrast @ (noise + terms[:, 1:] @ terms[:, 1:].T) @ contrast.T
        evidence = np.log(weight) + stats.multivariate_normal(cov=covariance).logpdf(contrast @ z)
        posterior = np.linalg.inv(terms.T @ np.linalg.solve(noise, terms) + np.diag([0, 1, 1]))
        estimate = posterior @ terms.T @ np.linalg.solve(noise, z)
        if spread == 0:
            evidence += np.log(-np.diff(self.rungs) / self.rungs[:-1] / rises).sum()
            evidence -= np.log1p((np.exp(-estimate[0]) / 4) ** 4)
        ahead, trend_ahead = design(self.path)

        def climb(coefficients: np.ndarray) -> np.ndarray:
            steps = np.exp(ahead @ coefficients + trend_ahead) * -np.diff(self.path)
            return np.log(unwarp(warp(self.rungs[3]) + np.cumsum(steps)) - self.rungs[4])

        logs = climb(estimate)
        gradients = np.array([climb(estimate + 1e-30j * unit).imag / 1e-30 for unit in np.eye(3)])
        slopes = np.exp(ahead @ estimate + trend_ahead)
        if spread == 0:
            growth = slopes * (1 + self.rungs[4] * np.exp(-logs))
        else:
            growth = slopes * np.exp(-logs)
        sideways = growth**2 * self.noise * np.exp(-self.depths[3])
        return evidence, logs[2:], (np.sum(gradients * (posterior @ gradients), axis=0) + sideways)[2:]

    def moved(self, exceedance: float, side: int) -> float:
        """The exceedance whose level is an end of the interval, inside the data."""
        inflation = 1 + 2 * (1 / self.theta.theta - 1) * (1 + 2 * np.sqrt(min(exceedance, 0.5)))
        angle, step = np.arcsin(np.sqrt(exceedance)), side * Z * np.sqrt(inflation / len(self.values)) / 2
        return np.sin(angle**2 / (4 * step) if 2 * step > angle else angle - step) ** 2

    def quantile(self, exceedance: float, side: int = 0) -> float:
        rank = exceedance * (len(self.values) - 1)
        if rank >= 2 and side:
            return self.quantile(self.moved(exceedance, side))
        if rank >= 2:
            return np.quantile(self.values, 1 - exceedance)
        start = self.quantile(self.moved(2 / (len(self.values) - 1), side)) if side else self.values[2]
        heights = np.exp(np.maximum.accumulate(self.means + side * STRETCH * Z * self.deviations))
        gap, rises = self.rungs[4] + heights[0] - start, heights[1:] - heights[0]
        logs = np.log(heights[1:] + gap * -np.expm1(-rises / abs(gap)))
        octaves = -np.log2(rank)
        beyond = max(0, octaves - (KNOTS - 2)) * (logs[-1] - logs[-2])
        return start - heights[0] + np.exp(np.interp(octaves, np.arange(KNOTS - 1), logs) + beyond)

    def shortfall(self, exceedance: float, side: int = 0) -> float:
        """Beyond rank 1, and for a tail that is light enough to leave nothing after 100 halvings of the exceedance."""
        ends = np.arange(100) + np.log2(exceedance * (len(self.values) - 1)) % 1
        return sum(
            integrate.quad(lambda share: self.quantile(exceedance * share, side), 2**-far, 2**-near, epsabs=1e-15)[
                0
            ]
            for near, far in zip(np.append(0, ends), ends)
        )

    def return_level(self, m: float, side: int = 0) -> float:
        theta = {-1: self.theta.low, 0: self.theta.theta, 1: self.theta.high}[side]
        return self.quantile(-np.expm1(-1 / (1 + theta * (m - 1))), side)
