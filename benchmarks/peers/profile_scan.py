"""A profile scan with JAX gradients feeding iminuit. Usage: profile_scan.py ANALYSIS SIDE_POINTS.

It fits SIDE_POINTS grid points on each side of the best fit, outwards; 10 is the whole scan.
"""

import json
import sys
import time
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import pyarrow.parquet as pq
from iminuit import Minuit

jax.config.update("jax_enable_x64", True)

YIELDS = np.array([100.0, 2000.0, 1200.0, 600.0])
GRID = np.linspace(0, 2, 21)
# From the value and two derivatives at 1 and -1 to the coefficients of alpha to alpha^6.
POWERS = np.arange(1, 7)
MATCHING = np.linalg.inv(
    [
        factors * side ** (POWERS - order)
        for side in (1.0, -1.0)
        for order, factors in enumerate([1, POWERS, POWERS * (POWERS - 1)])
    ]
)


@jax.checkpoint
def factor(alpha: jax.Array, shape: tuple[jax.Array, ...]) -> jax.Array:
    """HistFactory's code 4. Recomputing it for the gradient is faster than storing its parts."""
    up, down, log_up, log_down = shape
    c = jnp.stack([alpha**n for n in range(1, 7)]) @ MATCHING
    inside = (
        1
        - c[0]
        - c[3]
        + up * (c[0] + log_up * (c[1] + log_up * c[2]))
        + down * (c[3] + log_down * (-c[4] + log_down * c[5]))
    )
    outside = jnp.exp(jnp.where(alpha > 0, alpha * log_up, -alpha * log_down))
    return jnp.where(jnp.abs(alpha) < 1, inside, outside)


def intensities(point: jax.Array, ratios: jax.Array, shapes: list) -> jax.Array:
    for k, shape in enumerate(shapes):
        ratios = ratios * factor(point[1 + k], shape)
    yields = jnp.asarray(YIELDS).at[0].multiply(point[0])
    return (yields / ratios.sum(axis=1)) @ ratios


@jax.jit
@jax.value_and_grad
def t(point: jax.Array, weights: jax.Array, ratios: jax.Array, shapes: list) -> jax.Array:
    u = intensities(point, ratios, shapes) / weights
    return 2 * jnp.sum(weights * (u - 1 - jnp.log(u))) + jnp.sum(point[1:] ** 2)


def main(analysis_file: Path, side_points: int) -> None:
    analysis = json.loads(analysis_file.read_text())
    file = analysis_file.with_name(analysis["reference"]["file"])
    nuisances = len(analysis["parameters"]) - 1

    def by_process(pattern: str) -> jax.Array:
        table = pq.read_table(file, columns=[pattern.format(s) for s in range(len(YIELDS))])
        return jnp.asarray(np.array([column.to_numpy() for column in table], dtype=float))

    ratios = by_process("r{}")
    pairs = ((by_process(f"up{{}}_{k}"), by_process(f"down{{}}_{k}")) for k in range(nuisances))
    shapes = [(up, down, jnp.log(up), jnp.log(down)) for up, down in pairs]
    origin = np.array([1.0] + [0.0] * nuisances)
    weights = intensities(jnp.asarray(origin), ratios, shapes)

    latest: dict[bytes, tuple[float, np.ndarray]] = {}

    def evaluate(point: np.ndarray) -> tuple[float, np.ndarray]:
        if point.tobytes() not in latest:
            value, gradient = t(point, weights, ratios, shapes)
            latest[point.tobytes()] = float(value), np.asarray(gradient)
        return latest[point.tobytes()]

    def fit(start: np.ndarray, mu_fixed: bool) -> Minuit:
        minuit = Minuit(lambda x: evaluate(x)[0], start, grad=lambda x: evaluate(x)[1])
        minuit.errors = [0.3] + [1] * nuisances
        minuit.fixed[0] = mu_fixed
        minuit.strategy = 0  # no Hessian after each fit
        assert minuit.migrad().valid
        return minuit

    began = time.perf_counter()
    evaluate(origin)
    compiled = time.perf_counter()
    best = fit(origin + 0.3, mu_fixed=False)
    fitted = time.perf_counter()
    rises = {10: 0.0}
    for side in -1, 1:
        before = last = np.array(best.values)
        for i in range(10 + side, 10 + side * (side_points + 1), side):
            start = 2 * last - before
            start[0] = GRID[i]
            found = fit(start, mu_fixed=True)
            before, last = last, np.array(found.values)
            rises[i] = found.fval - best.fval
    scan = (time.perf_counter() - fitted) * 10 / side_points
    result = {"compile": compiled - began, "seconds": [fitted - compiled + scan], "t": rises}
    print(json.dumps(result | {"calls": len(latest)}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
