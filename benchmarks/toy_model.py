"""The paper's toy in NumPy, with a detector whose scale of x2 can be varied."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

INPUTS = ["x1", "x2", "x3", "x4", "x5"]
RESPONSE = np.array([1.2, 1.1, 0.99, 0.96, 1.01])
NOISE = np.array([1.0, 0.1, 0.9, 1.3, 0.2])
LEAST_LOG_ODDS = 0.75
# Of the selection, for the signal over that for the background.
EFFICIENCY_RATIO = (613.3 / 1100) / (152_536 / 1e6)


class Gaussian(NamedTuple):
    fraction: float
    mean: np.ndarray
    root: np.ndarray


def _smeared(fraction: float, mean: list, width: list, *pairs: tuple[int, int, float]) -> Gaussian:
    correlation = np.eye(5)
    for i, j, value in pairs:
        correlation[i - 1, j - 1] = correlation[j - 1, i - 1] = value
    widths = RESPONSE * width
    covariance = correlation * np.outer(widths, widths) + np.diag(NOISE**2)
    return Gaussian(fraction, RESPONSE * mean, np.linalg.cholesky(covariance))


_BROAD = _smeared(0.2, [2.5, 2, 3, 1.5, 2.5], [2.5, 2.4, 2.5, 2.4, 2.5])
SIGNAL = [
    _smeared(0.5, [4.5, 3.2, 4.3, 2.3, 4], [0.9, 0.8, 1, 0.8, 0.9], (1, 3, 0.5), (2, 5, 0.4)),
    _smeared(0.3, [4.3, 3.2, 5, 2.6, 4], [0.8, 0.9, 0.9, 0.8, 1], (1, 2, 0.5), (3, 5, -0.4)),
    _BROAD,
]
BACKGROUND = [
    _smeared(0.45, [2, 1, 2.5, 0.8, 2], [1, 0.9, 1.2, 0.9, 1], (1, 2, 0.6), (4, 5, 0.5)),
    _smeared(0.35, [4.2, 3.1, 4.6, 2.6, 3.6], [0.9, 1, 1, 0.9, 1.1], (1, 2, -0.5), (3, 4, 0.5)),
    _BROAD,
]


def density(process: list[Gaussian], x: np.ndarray, scale: float = 1) -> np.ndarray:
    """Before the selection, and up to a factor that all processes share."""
    unscaled = scaled(x, 1 / scale)
    total = np.zeros(len(x))
    for fraction, mean, root in process:
        pulls = (unscaled - mean) @ np.linalg.inv(root).T
        total += fraction * np.exp(-(pulls**2).sum(axis=1) / 2) / np.diag(root).prod()
    return total / scale


def logit(x: np.ndarray) -> np.ndarray:
    """The exact log(p_S / p_B) of selected events."""
    return np.log(density(SIGNAL, x) / density(BACKGROUND, x) / EFFICIENCY_RATIO)


def scaled(x: np.ndarray, scale: float) -> np.ndarray:
    return x * [1, scale, 1, 1, 1]


def inclusive(process: list[Gaussian], events: int, random: np.random.Generator) -> np.ndarray:
    parts = random.choice(len(process), events, p=[one.fraction for one in process])
    x = random.normal(size=(events, 5))
    for index, (_, mean, root) in enumerate(process):
        x[parts == index] = mean + x[parts == index] @ root.T
    return x


def passes(x: np.ndarray) -> np.ndarray:
    return density(SIGNAL, x) >= np.exp(LEAST_LOG_ODDS) * density(BACKGROUND, x)


def selected(process: list[Gaussian], events: int, random: np.random.Generator) -> np.ndarray:
    blocks: list[np.ndarray] = []
    while sum(map(len, blocks)) < events:
        x = inclusive(process, 200_000, random)
        blocks.append(x[passes(x)])
    return np.concatenate(blocks)[:events]


def write(file: Path, x: np.ndarray, **more: np.ndarray) -> str:
    pq.write_table(pa.table(dict(zip(INPUTS, x.T, strict=True)) | more), file)
    return file.name
