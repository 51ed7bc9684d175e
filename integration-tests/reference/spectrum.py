"""The max-spectrum, its covariance and its mean over all orders of the rows (docs/methods.md)."""

import numpy as np
from scipy import special


def psi(lag: int) -> float:
    """The covariance of log₂ of a unit Fréchet maximum with log₂ of that of a block 2^lag times as long."""
    p = 2.0**-lag
    dilogarithm = special.spence(1 - p)
    return (dilogarithm + special.xlog1py(np.log(p), -p)) / np.log(2) ** 2


def blocks(x: np.ndarray, size: int) -> np.ndarray:
    """The whole blocks of consecutive rows, one to a row of the result."""
    return x[: len(x) // size * size].reshape(-1, size)


def last_scale(x: np.ndarray) -> int:
    """J, the highest scale with a whole block."""
    return len(x).bit_length() - 1


def positive_scales(x: np.ndarray) -> np.ndarray:
    """The scales whose block maxima are all positive."""
    return np.array([j for j in range(1, last_scale(x) + 1) if blocks(x, 2**j).max(axis=1).min() > 0])


def spectrum(x: np.ndarray, scales: np.ndarray) -> np.ndarray:
    """Y_j, the mean of log₂ of the block maxima, at each scale."""
    return np.array([np.log2(blocks(x, 2**j).max(axis=1)).mean() for j in scales])


def covariance(n: int, scales: np.ndarray) -> np.ndarray:
    """Σ, the covariance of the spectrum of n rows over H²."""
    return np.array([[2.0 ** abs(j - i) * psi(abs(j - i)) / (n >> min(i, j)) for j in scales] for i in scales])


def shuffled_y(x: np.ndarray, scale: int) -> float:
    """The mean of Y_j over all orders, leaving out the blocks with no positive value."""
    n, m = len(x), 2**scale
    descending = np.sort(x[x > 0])[::-1][: n - m + 1]
    # C(n − i, m − 1) over its value at i = 1, a factor that the average removes.
    exceedance = np.cumprod(np.append(1, 1 - (m - 1) / (n - np.arange(1, len(descending)))))
    return np.average(np.log2(descending), weights=exceedance)
