"""The statistics that the conformance cases print, by the case's name.

A case lists the numbers of its rows in reading order. None stands for a number that is only a key or a count.
"""

from typing import Iterable

import numpy as np
from scipy import stats

import alpha
import extreme_values
import levels
import scaling
import scanning
import theta
from posterior import Posterior
from hill import hill_row
from models import best_tail, power, alternatives
from spectrum import spectrum

Cases = dict[str, list[float | None]]

# The table `trades` of Fixture.java in time order, which is that of i. The table `moments` has the same x.
ROW = np.arange(1, 3001)
MODULUS = 2**31 - 1
X = np.array([(pow(48271, i + 9, MODULUS) / MODULUS) ** (-1 / 1.5) for i in ROW.tolist()])
VOLUME = np.floor(100 * X)
PRICE = VOLUME / 100
TICKERS = ACME, BOLT, TOKYO = [ROW % 3 == remainder for remainder in range(3)]
DAYS = [ROW <= 1500, ROW > 1500]
HAS_K = ROW % 10 != 0
PAIR_MAXIMA = np.maximum(X[:-1], X[1:])


def cutoff(*parts: np.ndarray) -> float:
    """α of the parts end to end with 'method=cutoff, j1=2', the options of most cases."""
    return alpha.cutoff(np.concatenate(parts), 2).alpha


def keyed(rows: Iterable[Iterable[float]], keys: int = 1) -> list[float | None]:
    """The numbers of rows that each start with this many keys or counts."""
    return [number for row in rows for number in [None] * keys + list(row)]


def aggregates() -> Cases:
    with_k, without_k = X[HAS_K], X[~HAS_K]
    null_orders = [
        cutoff(with_k, without_k),
        cutoff(without_k, with_k),
        cutoff(without_k, with_k[::-1]),
        cutoff(with_k[::-1], without_k),
    ]
    return {
        "groups": [cutoff(VOLUME[ticker & day]) for ticker in TICKERS for day in DAYS],
        "WITHIN GROUP": [cutoff(X)],
        "several keys and directions": [
            cutoff(X[DAYS[1]], X[DAYS[0]]),
            cutoff(*(X[ticker][::-1] for ticker in TICKERS)),
        ],
        "NULL keys keep their rows": null_orders,
        "NULL keys go where the query says": null_orders,
        "NULL values are skipped": [cutoff(with_k), None],
        "FILTER, beside other aggregates": [cutoff(X[HAS_K & (ROW > 100)]), None, VOLUME.sum(), VOLUME.mean()],
        "WHERE and HAVING": [cutoff(X[TOKYO & (PRICE > 1.105)])],
        "every numeric type": [cutoff(VOLUME), cutoff(PRICE), cutoff(VOLUME), cutoff(VOLUME)],
        "a change of units": [cutoff(X * 1e-200), cutoff(X * 1e200)],
        "a series": [cutoff(X)],
        "positions": [cutoff(X)],
        "stored sketches merge exactly": [cutoff(X), None],
        "a running window": [None, *keyed([cutoff(X[:i])] for i in (299, 300))],
        "a sliding window with its own order": [None, *keyed([cutoff(X[i - 100 : i][::-1])] for i in (299, 300))],
        "a partition with FILTER": keyed(
            [cutoff(X[(ROW % 3 == i % 3) & (ROW > 30) & (ROW <= 300)])] for i in (20, 299, 300)
        ),
    }


def defaults() -> Cases:
    index, shifted = alpha.auto(X).alpha, alpha.auto(X - 2)
    pair_index, pair_theta = alpha.auto(PAIR_MAXIMA).alpha, theta.auto(PAIR_MAXIMA)
    return {
        "α by default": [index, shifted.alpha],
        "the default fit": [shifted.alpha_low, shifted.alpha_high, shifted.sigma, *theta.auto(X - 2)],
        "θ of clusters of two": [
            *pair_theta,
            *(levels.return_level(PAIR_MAXIMA, pair_index, pair_theta.theta, m) for m in (1e5, 10)),
        ],
        "θ by scale": [*keyed([theta.theta_j(PAIR_MAXIMA, j)] for j in (3, 6)), None],
    }


def any_levels() -> Cases:
    index, fit = alpha.auto(X).alpha, Posterior(X, theta.auto(X, 0.5))
    light = Posterior(np.log(X), theta.auto(np.log(X), 0.5))
    bounded = Posterior(np.log(X / X.max()), theta.auto(X, 0.5))
    return {
        "a power tail from a series": [
            *(levels.quantile(X, index, exceedance) for exceedance in (0.5, 0.01, 1e-5)),
            *(levels.shortfall(X, index, exceedance) for exceedance in (0.05, 1e-5)),
        ],
        "a power tail from a sketch's largest values": [
            *(levels.quantile(X, index, exceedance) for exceedance in (0.01, 1e-5)),
            levels.shortfall(X, index, 1e-5),
        ],
        "quantiles of any tail": [
            *(fit.quantile(0.01, side) for side in (-1, 1)),
            *(fit.quantile(1e-5, side) for side in (-1, 0, 1)),
        ],
        "shortfalls of any tail": [light.shortfall(1e-4, side) for side in (-1, 0, 1)],
        "return levels in years": keyed(([fit.return_level(m, side) for side in (0, -1, 1)] for m in (25e3, 25e4)), 2),
        "the rows' own quantile and shortfall": [
            np.quantile(X, 0.9995),
            np.average(np.sort(X)[-5:], weights=[0.5, 1, 1, 1, 1]),
        ],
        "a bound": [-np.exp(-bounded.quantile(1e-5, side)) / X.max() for side in (0, 1)],
        "inverses": [1 - 0.99999, 25000 / 250],
        "levels below zero": [np.quantile(X - 2, 0.1), np.quantile(-X, 0.99)],
    }


def weights() -> Cases:
    thirds = np.split(X, 3)
    heavy, light = alpha.auto(X[1500:] ** 2), alpha.auto(X[:1500])
    margin = np.hypot(np.log(heavy.alpha_high / heavy.alpha), np.log(light.alpha / light.alpha_low))
    return {
        "weights make fewer effective rows": [round(1000 * w.sum() ** 2 / (w @ w)) for w in (2 ** ROW[:3], ROW[:2])],
        "a weighted spectrum": keyed(
            np.average([spectrum(third, [j]) for third in thirds], axis=0, weights=[1, 2, 3]) for j in (1, 2, 3)
        ),
        "two tails compared": [
            2 * stats.norm.sf(np.log(light.alpha / heavy.alpha) / margin * alpha.critical_value(0.95))
        ],
    }


def extremes() -> Cases:
    threshold = np.quantile(PAIR_MAXIMA, 0.95)
    clusters = extreme_values.clusters(PAIR_MAXIMA, threshold, 2)
    gpd = extreme_values.Gpd(np.array([peak for *_, peak in clusters]) - threshold)
    gev = extreme_values.Gev(X[: 46 * 64].reshape(46, 64).max(axis=1))
    counts = [np.sum(PAIR_MAXIMA > threshold), len(clusters)]
    return {
        "a generalized Pareto fit": [*np.round([threshold, *counts, *gpd.estimate, *gpd.errors(), gpd.maximum], 3)],
        "an extreme-value fit": [46, *np.round([*gev.estimate, *gev.errors(), gev.maximum], 3)],
        "peaks": [number for cluster in extreme_values.clusters(X, 60, 200) for number in cluster],
    }


def models() -> Cases:
    tail = best_tail(X[X < 100])
    rows = {"power": [power(tail).sum()], **alternatives(tail)}
    return {
        "a power law and its alternatives": [
            number
            for _, row in sorted(rows.items())
            for number in (tail[0], len(tail), *(round(value, 4) for value in row))
        ]
    }


def scalars() -> Cases:
    fit = alpha.cutoff(X, 2, level=0.9)
    return {"the interval": [fit.alpha_low, fit.alpha_high, None]}


def series() -> Cases:
    powers, reverse = np.array([0.5, 2, 6]), X[::-1]
    mean, mean_square = scanning.running_mean(X), scanning.running_mean(X**2)
    return {
        "Hill and moment": [value for row in (hill_row(X, 200), hill_row(X)) for value in (row.hill, row.moment)],
        "the Hill plot": keyed(hill_row(X, k) for k in (50, 1000, 2999)),
        "a fit with no line": [None, hill_row(X, 200).hill],
        "θ from exceedances": [
            theta.intervals(PAIR_MAXIMA, np.quantile(PAIR_MAXIMA, 0.95)),
            theta.intervals(PAIR_MAXIMA, 20),
            theta.runs(PAIR_MAXIMA, np.quantile(PAIR_MAXIMA, 0.95)),
            theta.runs(PAIR_MAXIMA, np.quantile(PAIR_MAXIMA, 0.9), r=1),
        ],
        "the scaling function": keyed(zip(scaling.tau(X, powers), powers / 2)),
        "the scaling function of the values as they are": [*scaling.tau(X, np.array([1]), points=10, demean=False)],
        "both branches of its fit": [
            round(scaling.scaling_alpha(X), 4),
            round(scaling.scaling_alpha(X, points=10, demean=False, branch="finite_variance"), 4),
        ],
        "the partition function": keyed((scaling.log_moments(X - X.mean(), s, np.array([2])) for s in (0.25, 0.5)), 3),
        "α from one scan": [
            scanning.moment_alpha(X),
            scanning.moment_alpha(reverse, r=3),
            scanning.moment_alpha(X, intercept=False),
            1 / scanning.rate(np.maximum.accumulate(X)),
            1 / scanning.rate(np.maximum.accumulate(reverse) - np.minimum.accumulate(reverse)),
            np.median([scanning.moment_alpha(X, r) for r in range(2, 6)]),
        ],
        "rates from one scan": [
            scanning.rate(mean_square),
            scanning.rate(scanning.running_mean(reverse), m=10),
            scanning.centred_rate(mean_square, m=5, b=100),
            scanning.centred_rate(mean),
            scanning.memory(X),
        ],
    }


def tables() -> Cases:
    fit, scales = alpha.cutoff(X, 2), np.array([9, 10, 11])
    return {
        "query text": [None, fit.alpha, None, None],
        "query text with groups": [cutoff(VOLUME[TOKYO & day]) for day in DAYS],
        "a subquery as the argument": keyed(zip(spectrum(X, scales), fit.intercept + fit.slope * scales), 3),
        "LATERAL": [cutoff(X[ticker]) for ticker in TICKERS],
    }


def times() -> Cases:
    forward, backward, first_300 = cutoff(X), cutoff(X[::-1]), cutoff(X[:300])
    return {
        "microseconds": [forward, backward],
        "a daylight-saving gap": [forward, backward],
        "an hour that occurs twice": [forward, backward],
        "an expression as the key": [forward],
        "through a join": [forward],
        "through a join with a table function": [cutoff(X[:500])],
        "from the far side of an outer join": [first_300],
        "through a union with a constant row": [cutoff(np.array([900]), X)],
        "as the order of a window": [first_300],
        "as the order of a RANGE": [first_300],
        "as the source of positions": [forward],
        "as the order of a subquery": [forward],
    }


def statistics() -> Cases:
    """The cases of all the files, each of which has a function above."""
    files = aggregates, defaults, any_levels, weights, extremes, models, scalars, series, tables, times
    return {name: numbers for file in files for name, numbers in file().items()}
