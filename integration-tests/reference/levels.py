"""Quantiles, shortfalls and return levels of a series (docs/methods.md).

A quantile is named by its exceedance probability, 1 − p, which keeps its digits where p is near 1.
"""

import math

import numpy as np


def ranked(x: np.ndarray, alpha: float) -> np.ndarray:
    """The values in descending order, with the power tail's F at rank 1."""
    values = np.sort(x)[::-1]
    anchor = min(16, math.isqrt(np.count_nonzero(x > 0)))
    values[1] = max(values[2], values[anchor] * anchor ** (1 / alpha))
    return values


def quantile(x: np.ndarray, alpha: float, exceedance: float) -> float:
    """The line between whole ranks, and the power tail above rank 1."""
    values, rank = ranked(x, alpha), exceedance * (len(x) - 1)
    return values[1] * rank ** (-1 / alpha) if rank < 1 else np.interp(rank, np.arange(len(x)), values)


def shortfall(x: np.ndarray, alpha: float, exceedance: float) -> float:
    """The mean of the quantiles above this one, for α > 1."""
    values, rank = ranked(x, alpha), exceedance * (len(x) - 1)
    power_tail = values[1] * min(1, rank) ** (1 - 1 / alpha) / (1 - 1 / alpha)
    knots = np.append(np.arange(1, rank), rank)
    heights = np.interp(knots, np.arange(len(x)), values)
    return (power_tail + np.diff(knots) @ (heights[:-1] + heights[1:]) / 2) / rank


def return_level(x: np.ndarray, alpha: float, theta: float, m: float) -> float:
    """The level that the maximum of m rows stays under with probability 1/e."""
    return quantile(x, alpha, -np.expm1(-1 / (1 + theta * (m - 1))))
