"""The figures that the Java tests hold as literals."""

from pathlib import Path
from typing import Iterable, NamedTuple

import numpy as np
from scipy import optimize, stats

import alpha
import extreme_values
import models
import levels
import real_data
import scanning
import theta
from posterior import Posterior
from conformance import PAIR_MAXIMA, X
from hill import hill_row
from scaling import log_moments, scaling_alpha, tau
from spectrum import psi, shuffled_y, spectrum


class Figure(NamedTuple):
    """A value, and the fewest decimals of a literal that counts as holding it."""

    name: str
    value: float
    decimals: int = 5


Figures = Iterable[Figure]


def critical(*levels: float) -> Figures:
    return (Figure(f"z at the level {level}", alpha.critical_value(level)) for level in levels)


def covariance(*lags: int) -> Figures:
    yield from (Figure(f"ψ({lag})", psi(lag)) for lag in lags)
    yield Figure("deviation of Ĥ = 0.67069 from 2^17 rows", 0.67069 * alpha.relative_error(2**17, np.arange(1, 18)))


def kruskal_wallis() -> Figures:
    samples = [[0.1, 0.3, 0.5, 0.5, 1, 1], [0.2, 0.5, 0.7, 1, 1, 1], [0.05, 0.1, 0.15, 0.2, 0.5, 0.6], [1] * 6]
    for first, last in (0, 1), (0, 2), (1, 3):
        yield Figure(f"p of the samples {first} to {last}", stats.kruskal(*samples[first : last + 1]).pvalue)


def garch() -> Figures:
    def log_moment(index: float) -> float:
        return np.log(stats.norm.expect(lambda z: (0.3 * z**2 + 0.65) ** (index / 2)))

    yield Figure("α of GARCH with a = 0.3, b = 0.65", optimize.brentq(log_moment, 1, 10), 3)


def danish_spectrum(data: Path) -> Figures:
    x, scales = real_data.danish_losses(data), np.array([1, 5, 11])
    yield from (Figure(f"Danish Y_{j}", y) for j, y in zip(scales, spectrum(x, scales)))
    yield Figure("Danish cutoff α", alpha.cutoff(x, alpha.backward_test(x)).alpha)


def danish_fits(data: Path) -> Figures:
    x = real_data.danish_losses(data)
    cutoff, auto = alpha.cutoff(x, alpha.backward_test(x)), alpha.auto(x)
    for field in "intercept", "slope", "alpha_low", "alpha_high", "sigma":
        yield Figure(f"Danish cutoff {field}", getattr(cutoff, field))
    yield Figure("Danish cutoff relative error", alpha.relative_error(len(x), np.arange(cutoff.j1, 12)))
    yield Figure("Danish cutoff α, p=0.1, b=3", alpha.cutoff(x, alpha.backward_test(x, p=0.1, b=3)).alpha)
    yield Figure("Danish cutoff α, j1=1, weights=wls", alpha.cutoff(x, 1, weights="wls").alpha)
    yield Figure("Danish alpha_j at 5", alpha.alpha_j(x, 5))
    yield from (Figure(f"Danish shuffled Y_{j}", shuffled_y(x, j)) for j in (1, 5, 11))
    for field in "alpha", "alpha_low", "alpha_high", "sigma":
        yield Figure(f"Danish default {field}", getattr(auto, field))
    yield Figure("Danish θ", theta.auto(x).theta)


def danish_hill(data: Path) -> Figures:
    row = hill_row(real_data.danish_losses(data), 1000)
    yield from named("Danish Hill and moment α, k=1000", (row.hill, row.moment), 5)


def danish_scaling(data: Path) -> Figures:
    x = real_data.danish_losses(data)
    yield from (Figure(f"Danish scaling α, points={n}", scaling_alpha(x, n), 2) for n in (10, 15, 20, 30, 50))


def quake_fit(data: Path) -> Figures:
    yield Figure("earthquake default α", alpha.auto(real_data.quake_moments(data)).alpha)


def oil_fit(data: Path) -> Figures:
    x = real_data.oil_returns(data)
    yield Figure("oil default α", alpha.auto(x).alpha)
    yield from map(Figure, ("oil θ", "oil theta_low", "oil theta_high"), theta.auto(x))


def oil_exceedances(data: Path) -> Figures:
    x = np.log1p(real_data.oil_returns(data, until="2008-10-07"))
    yield Figure("oil intervals θ", theta.intervals(x, 0.04))
    for r in 1, 5:
        clusters, exceedances = theta.run_counts(x, 0.04, r)
        yield Figure(f"oil clusters, r={r}", clusters, 0)
        yield Figure(f"oil exceedances, r={r}", exceedances, 0)


def named(name: str, values: Iterable[float], decimals: int) -> Figures:
    return (Figure(f"{name}, number {place}", value, decimals) for place, value in enumerate(values, 1))


def excesses(path: Path, index: int, threshold: float) -> tuple[extreme_values.Gpd, float]:
    """The fit to a column's excesses, and their rate."""
    x = real_data.column(path, index)
    return extreme_values.Gpd(x[x > threshold] - threshold), np.mean(x > threshold)


def extreme_value_fits(data: Path) -> Figures:
    for name, fit in {
        "rain": excesses(data / "rain.csv", 1, 30)[0],
        "Danish": excesses(data / "danish_fire.csv", 2, 10)[0],
        "Port Pirie": extreme_values.Gev(real_data.column(data / "port_pirie.csv", 1)),
        "Battery": extreme_values.Gev(real_data.column(data / "battery_annual_maxima.csv", 1)),
    }.items():
        yield from named(f"{name} fit", np.abs([*fit.estimate, *fit.errors(), fit.maximum]), 5)


def extreme_value_levels(data: Path) -> Figures:
    rain, rate = excesses(data / "rain.csv", 1, 30)
    yield from named("rain in 100 years", 30 + rain.level(rain.quantile(1 + np.expm1(-1 / 36500) / rate)), 3)
    danish, rate = excesses(data / "danish_fire.csv", 2, 10)
    yield from named("Danish quantile", 10 + danish.level(danish.quantile(1 - 0.001 / rate)), 3)
    yield from named("Danish shortfall", 10 + danish.level(danish.shortfall(1 - 0.001 / rate)), 2)
    sea = extreme_values.Gev(real_data.column(data / "port_pirie.csv", 1))
    yield from named("Port Pirie quantile", sea.level(sea.quantile(0.99)), 4)
    yield from named("Port Pirie shortfall", sea.level(sea.shortfall(0.99)), 4)
    battery = extreme_values.Gev(real_data.column(data / "battery_annual_maxima.csv", 1))
    yield from named("Battery quantile", battery.level(battery.quantile(0.999)), 3)


def clauset_fits(data: Path) -> Figures:
    words = real_data.clauset_values(data, "words")
    yield Figure("α of the words from 7 up", models.discrete_alpha(words[words >= 7]))
    yield Figure(
        "α of the blackouts", models.power_alpha(models.best_tail(real_data.clauset_values(data, "blackouts")))
    )


# The functions below need no real data. X is Draws.lehmer, and PAIR_MAXIMA is Draws.lehmerPairMaxima.


def lehmer_alpha() -> Figures:
    for name, fit in {"default": alpha.auto(X), "cutoff": alpha.cutoff(X, alpha.backward_test(X))}.items():
        yield from named(f"{name} α", (fit.alpha, fit.alpha_low, fit.alpha_high, fit.sigma), 8)


def lehmer_theta() -> Figures:
    yield from named("default θ", theta.auto(PAIR_MAXIMA), 8)
    yield Figure("θ at scale 3", theta.theta_j(PAIR_MAXIMA, 3), 8)


def lehmer_exceedances() -> Figures:
    yield Figure("intervals θ", theta.intervals(PAIR_MAXIMA, np.quantile(PAIR_MAXIMA, 0.95)), 8)
    yield Figure("runs θ", theta.runs(PAIR_MAXIMA, 20), 8)


def lehmer_hill() -> Figures:
    yield from named("the Hill plot at k=200", hill_row(X, 200), 8)


def lehmer_scaling() -> Figures:
    yield from named("τ at 0.5, 2 and 6", tau(X, np.array([0.5, 2, 6])), 8)
    yield from named("the log moment at q=2, s=0.5", log_moments(X - X.mean(), 0.5, np.array([2])), 8)
    yield Figure("scaling α", scaling_alpha(X), 4)


def lehmer_scans() -> Figures:
    yield Figure("α from the second moment", scanning.moment_alpha(X), 8)
    yield Figure("α from the third moment, reversed", scanning.moment_alpha(X[::-1], r=3), 8)
    yield Figure("α from the maximum", 1 / scanning.rate(np.maximum.accumulate(X)), 8)
    yield Figure("the rate of the second moment", scanning.rate(scanning.running_mean(X**2)), 8)
    yield Figure("β", abs(scanning.memory(X)), 8)


def lehmer_models() -> Figures:
    tail = models.best_tail(X[X < 100])
    yield from named("x_min and α", (tail[0], models.power_alpha(tail)), 8)
    for name, test in models.alternatives(tail).items():
        yield from named(name, np.abs([test.ratio, test.p_value]), 4)
    yield Figure("discrete α from 2 up", models.discrete_alpha(np.floor(X[X >= 2])))


def lehmer_fits() -> Figures:
    gpd = extreme_values.Gpd(X[X > 5] - 5)
    yield from named("generalized Pareto", np.abs([*gpd.estimate, *gpd.errors(), gpd.maximum]), 4)
    yield from named("its quantile", 5 + gpd.level(gpd.quantile(1 - 0.001 / np.mean(X > 5))), 3)
    gev = extreme_values.Gev(X.reshape(-1, 50).max(axis=1))
    yield from named("extreme-value", np.abs([*gev.estimate, *gev.errors(), gev.maximum]), 3)


def lehmer_quantiles() -> Figures:
    fit, index = Posterior(X, theta.auto(X, 0.5)), alpha.auto(X).alpha
    yield from named("default quantile", (fit.quantile(1e-5, side) for side in (-1, 0, 1)), 4)
    yield from named(
        "power quantile and shortfall", (levels.quantile(X, index, 1e-5), levels.shortfall(X, index, 1e-5)), 4
    )


def by_test(data: Path) -> dict[str, list[Figures]]:
    """Each test's groups of figures. A group reads its file in the folder `data` only when it is iterated."""
    return {
        "accuracy/Model.java": [garch()],
        "alpha/KnownAnswersTest.java": [critical(0.95), covariance(0, 1, 2, 10), lehmer_alpha()],
        "alpha/RealDataTest.java": [
            critical(0.5, 0.95),
            [Figure("ψ(0)", psi(0))],
            danish_spectrum(data),
            danish_fits(data),
            quake_fit(data),
            oil_fit(data),
        ],
        "hill/UpperTailTest.java": [lehmer_hill(), danish_hill(data)],
        "internal/compute/NormalTest.java": [critical(0.95)],
        "models/KnownModelsTest.java": [lehmer_models(), clauset_fits(data)],
        "risk/ExtremeValueFitsTest.java": [lehmer_fits(), extreme_value_fits(data)],
        "risk/FittedLevelsTest.java": [extreme_value_levels(data)],
        "risk/TailRiskTest.java": [lehmer_quantiles()],
        "scaling/ScalingFunctionTest.java": [lehmer_scaling(), danish_scaling(data)],
        "scan/ScanningTest.java": [lehmer_scans()],
        "theta/ExceedancesTest.java": [lehmer_exceedances(), oil_exceedances(data)],
        "theta/ExtremalIndexTest.java": [[Figure("θ of max_ar", 1 - 0.5**1.5, 3)], lehmer_theta()],
        "theta/KruskalWallisTest.java": [kruskal_wallis()],
        "theta/ResampledThetaTest.java": [critical(0.9, 0.95)],
    }
