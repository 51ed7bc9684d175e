"""The default model of the risk measures (docs/levels.md), for a long series with no ties and no clusters.

A quantile is named by its exceedance probability. A side of −1 or 1 asks for a limit of its 95% interval, and 0 for
the estimate. The likelihood is that of SciPy's gamma distribution. Left out are the quantiles
between the ranks 8 and 5.7.
"""

import numpy as np
from scipy import integrate, special, stats

from theta import Theta

# The knots, as halvings of rank 2.
HALVINGS = np.append(np.arange(-2, 4, 0.5), [4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 28, 34, 41])
Z = stats.norm.ppf(0.975)


def digamma(x: np.ndarray) -> np.ndarray:
    return np.log(x - 0.5 + 1 / (24 * x - 8))


def fading(halvings: np.ndarray) -> np.ndarray:
    return stats.gamma.sf(halvings * np.log(2), 2, scale=0.5)


def fit(excesses: np.ndarray, tau: float) -> tuple[float, float]:
    """σ and the log-likelihood, for the excesses of the ranks 1, 2, 4, … over the last of them."""
    ranks = 2.0 ** np.arange(len(excesses))
    rows, spans = np.diff(ranks), np.diff(digamma(ranks))
    spacings = -np.diff(np.log1p(tau * excesses) / tau)
    sigma = np.average(spacings / spans, weights=rows)
    density = stats.gamma.logpdf(spacings, rows, scale=sigma * spans / rows) - np.log1p(tau * excesses[:-1])
    # A model with a mean of its own for each spacing of the values.
    exact = stats.gamma.logpdf(-np.diff(excesses), rows, scale=-np.diff(excesses) / rows)
    return sigma, (density - exact).sum() - np.log(rows.sum()) / 2


def tails(values: np.ndarray, point: int) -> np.ndarray:
    """The threshold's rank, τ, σ and the log posterior weight, in one row for each tail over one threshold."""
    grid = values[2 ** np.arange(point + 1) - 1]
    excesses, span = grid - grid[-1], digamma(2**point) - digamma(1)
    logs, step = np.linspace(np.log(0.6), np.log(6), 16 + int(2 * 2 ** (point / 2)), retstep=True)
    rows = []
    for shifted in np.exp(logs):
        tau = np.expm1((shifted - 2) * span) / excesses[0]
        sigma, likelihood = fit(excesses, tau)
        width = sigma * (tau + 1 / excesses[0]) * span * shifted * step
        prior = stats.t.pdf(tau * sigma / 0.125, 2) / stats.t.pdf(0, 2)
        rows.append((2**point, tau, sigma, likelihood + np.log(prior * width)))
    if grid[-1] > 0:
        sigma, likelihood = fit(excesses, 1 / grid[-1])
        rows.append((2**point, 1 / grid[-1], sigma, likelihood + np.log(1 / 32 / (1 + (grid[-1] / sigma / 4) ** 4))))
    rows = np.array(rows)
    evidence = special.logsumexp(rows[:, 3])
    rows[:, 3] += 0.75 * (evidence + 3 * point) - evidence
    return rows


class Posterior:
    def __init__(self, x: np.ndarray, theta: Theta):
        """Takes θ with its quartiles."""
        assert theta.high == 1
        self.values, self.theta = np.sort(x)[::-1], theta
        rows = np.vstack([tails(self.values, point) for point in range(3, int(np.log2(len(x) / 3)) + 1)])
        weights = special.softmax(rows[:, 3])
        rank, tau, sigma, _ = rows[weights > 1e-5].T[:, :, None]
        weights, origin = weights[weights > 1e-5], self.values[31]
        variates = digamma(rank) - np.log(2 * 2**-HALVINGS)
        slopes = sigma * np.exp(tau * sigma * variates)
        quantiles = self.values[rank.astype(int) - 1] + sigma * special.boxcox(np.exp(variates), tau * sigma)
        heights = np.maximum(quantiles - origin, 0.3 * slopes)
        means = np.average(np.log(heights), axis=0, weights=weights)
        variances = (np.log(heights) - means) ** 2 + (slopes / heights) ** 2 * (variates**2 / (rank - 1) + 1 / rank)
        margins = Z * np.sqrt(np.average(variances, axis=0, weights=weights) + (0.055 * np.log(8 * 2**HALVINGS)) ** 2)

        logs = means + (np.log(self.values[8] - origin) - means[0]) * fading(HALVINGS + 2)
        for knot in range(1, len(logs)):
            logs[knot] = max(logs[knot], logs[knot - 1] + (means[knot] - means[knot - 1]) / 2)
        for knot, highest in (2, np.log(self.values[1] - origin)), (7, np.log(x.max() - origin)):
            if logs[knot] > highest:
                share, beyond = (highest - logs[0]) / (logs[knot] - logs[0]), HALVINGS[knot:] - HALVINGS[knot]
                lost = (1 - share) * (logs[knot] - logs[knot - 1]) * 2 * beyond * 4.0**-beyond
                late = logs[knot:] - (logs[knot] - highest) * fading(beyond) - lost
                logs = np.maximum.accumulate(np.append(logs[0] + share * (logs[:knot] - logs[0]), late))
        if origin + np.exp(logs[12]) < x.max():
            ramp = stats.beta.cdf(np.arange(6) / 6, 2, 2) * (np.log(x.max() - origin) - logs[12])
            logs[6:] = np.append(logs[6:12] + ramp, np.log(np.exp(logs[12:]) - np.exp(logs[12]) + x.max() - origin))
        self.curves = {0: (origin, logs)}

        median, exceedances = np.median(x), 2 * 2**-HALVINGS / (len(x) - 1)
        observed = [
            np.quantile(x, 1 - self.binomial_limit(c, 1)) if h < 0 else x.max() for c, h in zip(exceedances, HALVINGS)
        ]
        observed[0] = self.quantile(self.binomial_limit(exceedances[0], 1))
        high = np.log(np.maximum.accumulate(np.maximum(origin + np.exp(logs + margins), observed)) - median)
        low = np.log(origin + np.exp(logs - margins) - median)
        low[0] = np.log(self.quantile(self.binomial_limit(exceedances[0], -1)) - median)
        for knot in range(1, len(low)):
            low[knot] = np.clip(
                low[knot], low[knot - 1], low[knot - 1] + (high[knot] - high[knot - 1] if knot > 4 else np.inf)
            )
        self.curves |= {-1: (median, low), 1: (median, high)}

    def binomial_limit(self, exceedance: float, side: int) -> float:
        """The exceedance probability whose quantile is a limit of the interval, inside the data."""
        inflation = 1 + 2 * (1 / self.theta.theta - 1) * (1 + 2 * np.sqrt(min(exceedance, 0.5)))
        angle, step = np.arcsin(np.sqrt(exceedance)), side * Z * np.sqrt(inflation / len(self.values)) / 2
        return np.sin(angle - step) ** 2

    def quantile(self, exceedance: float, side: int = 0) -> float:
        rank = exceedance * (len(self.values) - 1)
        if rank >= 8:
            return (
                self.quantile(self.binomial_limit(exceedance, side))
                if side
                else np.quantile(self.values, 1 - exceedance)
            )
        origin, logs = self.curves[side]
        halvings = np.log2(2 / rank)
        beyond = max(0, halvings - HALVINGS[-1]) * (logs[-1] - logs[-2]) / (HALVINGS[-1] - HALVINGS[-2])
        return origin + np.exp(np.interp(halvings, HALVINGS, logs) + beyond)

    def shortfall(self, exceedance: float, side: int = 0) -> float:
        """Beyond rank 1, and for a tail that is light enough to leave nothing after 400 halvings."""
        first = np.log2(2 / exceedance / (len(self.values) - 1))
        cuts = np.concatenate([[0], HALVINGS[HALVINGS > first] - first, np.arange(50, 401, 10)])
        return sum(
            integrate.quad(
                lambda h: self.quantile(exceedance * 2**-h, side) * 2**-h * np.log(2), a, b, epsabs=1e-14
            )[0]
            for a, b in zip(cuts, cuts[1:])
        )

    def return_level(self, m: float, side: int = 0) -> float:
        """Beyond the data."""
        return self.quantile(-np.expm1(-1 / (1 + self.theta.theta * (m - 1))), side)
