"""The toy's scan in NumPy or JAX. Usage: yield_scan.py numpy|jax TABLE ROUNDS."""

import json
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyarrow.csv

SIGNAL, BACKGROUND = 613.3, 152_536.0
GRID = np.linspace(0, 2, 161)


def with_numpy(weights: np.ndarray, share: np.ndarray) -> Callable[[], np.ndarray]:
    def t(mu: float) -> float:
        excess = (mu - 1) * share
        return 2 * weights @ (excess - np.log1p(excess))

    # NumPy lets go of the interpreter's lock, so threads use every core.
    pool = ThreadPoolExecutor(os.cpu_count())
    return lambda: np.array(list(pool.map(t, GRID)))


def with_jax(weights: np.ndarray, share: np.ndarray) -> Callable[[], np.ndarray]:
    import jax
    import jax.numpy as jnp

    jax.config.update("jax_enable_x64", True)

    @jax.jit
    def t(mu: float, weights: jax.Array, share: jax.Array) -> jax.Array:
        excess = (mu - 1) * share
        return 2 * jnp.sum(weights * (excess - jnp.log1p(excess)))

    arrays = jnp.asarray(weights), jnp.asarray(share)
    return lambda: np.array([t(mu, *arrays) for mu in GRID])


if __name__ == "__main__":
    library, file, rounds = sys.argv[1:]
    table = pyarrow.csv.read_csv(file)
    r_sig, r_bkg = (table[name].to_numpy() for name in ("r_sig", "r_bkg"))
    signal = SIGNAL * r_sig / r_sig.sum()
    asimov = signal + BACKGROUND * r_bkg / r_bkg.sum()
    scan = {"numpy": with_numpy, "jax": with_jax}[library](asimov, signal / asimov)
    seconds = []
    for _ in range(int(rounds)):
        start = time.perf_counter()
        values = scan()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": seconds, "t": values.tolist()}))
