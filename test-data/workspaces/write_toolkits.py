"""Writes one made-up model as the two NSBI toolkits would, with its profile from plain NumPy."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from scipy.optimize import minimize

Json = dict[str, Any]
Numbers: TypeAlias = np.ndarray | float
HOME = Path(__file__).parent
RNG = np.random.default_rng(1)
X = RNG.normal(size=(96, 2))
OMEGA = RNG.uniform(0.5, 1.5, len(X)) / len(X)
RATIOS = {"signal": np.exp(X[:, 0] - 0.5), "background": np.exp(0.1 * X[:, 1])}
YIELDS = {"signal": 20.0, "background": 200.0}
UP, DOWN = np.exp(0.1 * X[:, 0]), np.exp(-0.08 * X[:, 0])
COUNTS, HI, LO = np.array([50.0, 80.0]), np.array([1.1, 0.97]), np.array([0.92, 1.04])
OBSERVED = [55, 71]


def polyexp(alpha: float, up: Numbers, down: Numbers) -> Numbers:
    """Exponentials, joined within |alpha| < 1 by the sextic that meets two derivatives."""
    if abs(alpha) >= 1:
        return (up if alpha > 0 else down) ** abs(alpha)
    p = np.arange(1, 7)
    rows = [r for s in (1.0, -1.0) for r in (s**p, p * s ** (p - 1), p * (p - 1) * s ** (p - 2.0))]
    high, low = np.log(up), np.log(down)
    ends = [up - 1, up * high, up * high**2, down - 1, -down * low, down * low**2]
    return 1 + alpha**p @ np.linalg.solve(np.array(rows), np.array(ends))


def events(mu: float, norm: float, alpha: float) -> np.ndarray:
    signal = OMEGA * RATIOS["signal"]
    background = OMEGA * RATIOS["background"] * polyexp(alpha, UP, DOWN)
    total = YIELDS["background"] * norm * polyexp(alpha, 1.03, 0.98)
    return YIELDS["signal"] * mu * signal / signal.sum() + total * background / background.sum()


def profile(signal_factor: Callable[[float], float], with_bins: bool) -> list[float]:
    def expected(mu: float, norm: float, alpha: float) -> np.ndarray:
        bins = COUNTS * norm * polyexp(alpha, HI, LO)
        return np.append(events(signal_factor(mu), norm, alpha), bins if with_bins else [])

    def t(free: np.ndarray, mu: float) -> float:
        u = expected(mu, *free) / expected(1, 1, 0)
        return float(2 * expected(1, 1, 0) @ (u - 1 - np.log(u)) + free[1] ** 2)

    options = {"xatol": 1e-9, "fatol": 1e-12}
    fits = [minimize(t, [1, 0.1], (mu,), "Nelder-Mead", options=options) for mu in (0, 1, 2)]
    return [fit.fun for fit in fits]


def save(folder: Path, name: str, array: np.ndarray) -> str:
    folder.mkdir(exist_ok=True)
    np.save(folder / f"{name}.npy", array)
    return f"./{name}.npy"


def factor(name: str) -> Json:
    return {"name": name, "type": "normfactor", "data": None}


def unbinned(folder: Path) -> Json:
    shape = {"hi_ratio": save(folder, "up", UP), "lo_ratio": save(folder, "down", DOWN)}
    data = {"hi_data": [1.03], "lo_data": [0.98], **shape}
    jes = {"name": "jes", "type": "normplusshape", "data": data}
    modifiers = {"signal": [factor("mu")], "background": [factor("norm"), jes]}
    samples = [
        {
            "name": name,
            "data": [YIELDS[name]],
            "ratios": save(folder, name, ratio),
            "modifiers": modifiers[name],
        }
        for name, ratio in RATIOS.items()
    ]
    weights = OMEGA * sum(YIELDS[name] * ratio for name, ratio in RATIOS.items())
    return {
        "name": "SR",
        "type": "unbinned",
        "weights": save(folder, "asimov", weights),
        "samples": samples,
    }


def write(folder: Path, workspace: Json, parameters: list[Json], expected: Json) -> None:
    config = {"poi": "mu", "parameters": parameters}
    scan = {"mu": {"from": 0, "to": 2, "points": 3}}
    files = {
        "workspace.json": {**workspace, "measurements": [{"name": "fit", "config": config}]},
        "analysis.yaml": {"workspace": "workspace.json", "scan": scan},
        "expected.json": expected,
    }
    for name, content in files.items():
        (folder / name).write_text(json.dumps(content) + "\n")


def hnsbi(folder: Path) -> None:
    channel = {**unbinned(folder), "values": save(folder, "values", X)}
    for part, multiplier in zip(channel["samples"], ("mu ** 2", "norm"), strict=True):
        part["hnsbi"] = {"multiplier": multiplier}
        ratio = RATIOS[part["name"]]
        save(folder, part["name"], ratio / np.average(ratio, weights=OMEGA))
    extension = {"features": ["x", "y"], "reference_weights": save(folder, "reference", OMEGA)}
    constraint = {"kind": "normal", "mean": 0, "sigma": 1}
    parameters: list[Json] = [
        {"name": "mu", "initial": 1, "bounds": [0, 5]},
        {"name": "norm", "initial": 1, "bounds": [[0, 5]]},
        {"name": "jes", "initial": 0, "bounds": [-5, 5], "hnsbi_constraint": constraint},
    ]
    expected = {"expected": {"scan": {"t": profile(lambda mu: mu**2, False)}}}
    workspace = {"channels": [channel], "hnsbi": extension, "version": "2.0.0"}
    write(folder, workspace, parameters, expected)


def lhc_toolkit(folder: Path, newer: bool, current: bool = False) -> None:
    channel = unbinned(folder)
    if newer:
        polynomial = {"name": "mu", "type": "vandermonde", "coeff": [0.25, 0.75, 0]}
        channel["samples"][0]["modifiers"] = [polynomial, factor("unlisted")]
    data = {"hi_data": HI.tolist(), "lo_data": LO.tolist()}
    modifiers = [factor("norm"), {"name": "jes", "type": "normplusshape", "data": data}]
    background = {"name": "background", "data": COUNTS.tolist(), "modifiers": modifiers}
    control = {"name": "CR", "type": "binned", "samples": [background]}
    workspace = {"channels": [control, channel], "version": "1.0.0"}
    parameters: list[Json] = [
        {"name": "mu", "inits": [1], "bounds": [[0, 5]]},
        {"name": "norm", "inits": [1]},
        {"name": "jes", "inits": [0]},
    ]
    t = profile((lambda mu: 0.25 * mu**2 + 0.75 * mu) if newer else (lambda mu: mu), True)
    normaliser = OMEGA @ RATIOS["signal"]
    expected = {"expected": {"scan": {"t": t}}, "warns": f"{normaliser:.6g} for signal"}
    observations: Json = {"observations": [{"data": OBSERVED}, {"data": [220]}]} if newer else {}
    if current:
        ratios = {sample["name"]: sample.pop("ratios") for sample in channel["samples"]}
        events = {"name": "SR", "data": [220], "ratios": ratios, "weights": channel.pop("weights")}
        observations = {"observations": [{"name": "CR", "data": OBSERVED}, events]}
    write(folder, {**workspace, **observations}, parameters, expected)


if __name__ == "__main__":
    hnsbi(HOME / "hnsbi")
    lhc_toolkit(HOME / "lhc-toolkit-older", False)
    lhc_toolkit(HOME / "lhc-toolkit-newer", True)
    lhc_toolkit(HOME / "lhc-toolkit-current", True, current=True)
