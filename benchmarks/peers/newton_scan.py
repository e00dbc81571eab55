"""The profile benchmark in JAX, by Fisher scoring on a hand-derived Jacobian. Takes ANALYSIS."""

import json
import sys
import time
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import pyarrow.parquet as pq

jax.config.update("jax_enable_x64", True)
YIELDS = np.array([100.0, 2000.0, 1200.0, 600.0])
POWERS = np.arange(1, 7)
MATCHING = np.linalg.inv(
    np.array(
        [
            row
            for s in (1.0, -1.0)
            for row in (
                s**POWERS,
                POWERS * s ** (POWERS - 1),
                POWERS * (POWERS - 1) * s ** (POWERS - 2.0),
            )
        ]
    )
)

# Up, down and their logarithms.
Shape = tuple[jax.Array, jax.Array, jax.Array, jax.Array]


def factor(a: jax.Array, shape: Shape) -> tuple[jax.Array, jax.Array]:
    up, down, lu, ld = shape

    def blend(c: jax.Array | np.ndarray) -> jax.Array:
        return (
            up * (c[0] + lu * (c[1] + lu * c[2]))
            + down * (c[3] + ld * (ld * c[5] - c[4]))
            - c[0]
            - c[3]
        )

    one = jnp.where(jnp.abs(a) < 1, 1.0, jnp.nan)  # this scan never leaves (-1, 1)
    return one + blend(a**POWERS @ MATCHING), blend(POWERS * a ** (POWERS - 1) @ MATCHING)


def masses(point: jax.Array, ratios: jax.Array, shapes: list[Shape]) -> tuple[jax.Array, jax.Array]:
    pairs = [factor(point[1 + k], shape) for k, shape in enumerate(shapes)]
    for value, _ in pairs:
        ratios = ratios * value
    density = ratios / ratios.sum(1, keepdims=True)
    parts = jnp.asarray(YIELDS).at[0].multiply(point[0])[:, None] * density
    slopes = [slope / value for value, slope in pairs]
    rows = [(parts * (s - (density * s).sum(1, keepdims=True))).sum(0) for s in slopes]
    return parts.sum(0), jnp.stack([YIELDS[0] * density[0], *rows])


@jax.jit
def step(
    point: jax.Array, weights: jax.Array, ratios: jax.Array, shapes: list[Shape]
) -> tuple[jax.Array, jax.Array, jax.Array]:
    v, jacobian = masses(point, ratios, shapes)
    u, pull = v / weights, point.at[0].set(0)
    return (
        2 * jnp.sum(weights * (u - 1 - jnp.log(u))) + pull @ pull,
        jacobian @ (1 - 1 / u) + pull,
        (jacobian / v) @ jacobian.T + jnp.diag(jnp.ones(len(point)).at[0].set(0)),
    )


def main(file: Path) -> None:
    spec = json.loads(file.read_text())
    table = pq.read_table(file.with_name(spec["reference"]["file"]))

    def read(name: str) -> jax.Array:
        return jnp.asarray(np.array([table[name % s].to_numpy() for s in range(4)], float))

    size = len(spec["parameters"])
    ratios = read("r%d")
    sides = ((read(f"up%d_{k}"), read(f"down%d_{k}")) for k in range(size - 1))
    shapes = [(up, down, jnp.log(up), jnp.log(down)) for up, down in sides]
    origin = np.eye(size)[0]
    weights = masses(jnp.asarray(origin), ratios, shapes)[0]
    step(origin, weights, ratios, shapes)[0].block_until_ready()

    def fit(point: np.ndarray, first: int) -> tuple[float, np.ndarray]:
        for _ in range(50):
            t, g, h = map(np.asarray, step(point, weights, ratios, shapes))
            move = np.linalg.solve(h[first:, first:], g[first:])
            point[first:] -= move
            if g[first:] @ move < 1e-5:
                return float(t - g[first:] @ move), point
        raise RuntimeError("no convergence")

    began = time.perf_counter()
    best, rises = fit(origin + 0.3, 0)[1], [0.0] * 21
    for side in -1, 1:
        before = last = best
        for i in range(1, 11):
            start = 2 * last - before
            start[0] = 1 + side * i / 10
            rises[10 + side * i], found = fit(start, 1)
            before, last = last, found
    print(json.dumps({"seconds": [time.perf_counter() - began], "t": rises}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
