"""Writes an analysis whose background network takes three nuisances, and profiles it in JAX.

Takes FOLDER, and optionally the number of events.
"""

import json
import sys
import time
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper
from scipy.optimize import minimize

jax.config.update("jax_enable_x64", True)
RANDOM = np.random.default_rng(1)
X = RANDOM.normal(size=(int(sys.argv[2]) if len(sys.argv) > 2 else 20_000, 4)).astype("f")
SIGNAL = np.exp(X[:, 0].astype(float) - 0.5)
LAYERS = {
    name: RANDOM.normal(0, width, shape).astype("f")
    for name, width, shape in (("w1", 0.3, (7, 64)), ("w2", 0.15, (64, 64)), ("w3", 0.1, (64, 1)))
}


def write(folder: Path) -> None:
    def port(name: str, width: int) -> list[onnx.ValueInfoProto]:
        return [helper.make_tensor_value_info(name, TensorProto.FLOAT, ["n", width])]

    folder.mkdir(parents=True, exist_ok=True)
    steps = [
        ("MatMul", ["in", "w1"], "a"),
        ("Tanh", ["a"], "b"),
        ("MatMul", ["b", "w2"], "c"),
        ("Tanh", ["c"], "d"),
        ("MatMul", ["d", "w3"], "out"),
    ]
    graph = helper.make_graph(
        [helper.make_node(op, inputs, [out]) for op, inputs, out in steps],
        "ratio",
        port("in", 7),
        port("out", 1),
        [numpy_helper.from_array(value, name) for name, value in LAYERS.items()],
    )
    onnx.save(
        helper.make_model(graph, opset_imports=[helper.make_opsetid("", 17)], ir_version=9),
        folder / "background.onnx",
    )
    np.savetxt(
        folder / "reference.csv",
        np.c_[X, SIGNAL],
        fmt="%.9g",
        delimiter=",",
        header="x0,x1,x2,x3,r",
        comments="",
    )
    unit = {"value": 0, "range": [-5, 5], "constraint": {"gaussian": {"sigma": 1}}}
    network = {
        "onnx": "background.onnx",
        "inputs": ["x0", "x1", "x2", "x3", "a", "b", "c"],
        "as": "logit",
    }
    analysis = {
        "reference": "reference.csv",
        "parameters": {
            "mu": {"value": 1, "range": [0, 10], "poi": True},
            "a": unit,
            "b": unit,
            "c": unit,
        },
        "processes": {
            "sig": {"yield": "100 * mu", "ratio": {"column": "r"}},
            "bkg": {"yield": 3000, "ratio": network},
        },
        "scan": {"mu": {"from": 0, "to": 2, "points": 21}},
    }
    (folder / "analysis.json").write_text(json.dumps(analysis))


def masses(mu: float, nuisances: jax.Array) -> jax.Array:
    first = X @ LAYERS["w1"][:4] + nuisances @ LAYERS["w1"][4:]
    ratio = jnp.exp(jnp.tanh(jnp.tanh(first) @ LAYERS["w2"]) @ LAYERS["w3"])[:, 0]
    return 100 * mu * SIGNAL / SIGNAL.sum() + 3000 * ratio / ratio.sum()


def scan() -> list[float]:
    weights = masses(1.0, jnp.zeros(3))

    @jax.jit
    @jax.value_and_grad
    def t(nuisances: jax.Array, mu: float) -> jax.Array:
        u = masses(mu, nuisances) / weights
        return 2 * jnp.sum(weights * (u - 1 - jnp.log(u))) + nuisances @ nuisances

    start, rises = np.zeros(3), []
    for mu in np.linspace(0, 2, 21):
        fit = minimize(t, start, args=(mu,), jac=True, method="BFGS", options={"gtol": 1e-3})
        start = fit.x
        rises.append(float(fit.fun))
    return rises


if __name__ == "__main__":
    write(Path(sys.argv[1]))
    began = time.perf_counter()
    found = scan()
    print(json.dumps({"seconds": [time.perf_counter() - began], "t": found}))
