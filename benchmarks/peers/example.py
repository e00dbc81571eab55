"""The example's jobs as a script. Usage: example.py run|numbers|toys ANALYSIS_FOLDER OUT_FOLDER.

'numbers' is 'run' without the plots.
"""

import gzip
import json
import math
import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import NormalDist
from xml.etree import ElementTree

import numpy as np

SIGNAL, BACKGROUND = 613.3, 152_536.0
BINS, BISECTIONS, TOYS, BATCH = 1024, 64, 100_000, 100


def expected_counts(folder: Path) -> tuple[np.ndarray, np.ndarray]:
    """Of signal and background, at each reference event."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read when the runtime is imported
    import onnxruntime

    text = (folder / "reference.aida").read_bytes()
    root = ElementTree.fromstring(gzip.decompress(text) if text[:2] == b"\x1f\x8b" else text)
    rows = [[entry.get("value") for entry in row][:5] for row in root.iter("row")]
    features = np.array(rows, dtype=np.float32)

    def density(name: str) -> np.ndarray:
        ratios = np.zeros(len(features))
        for i in range(4):
            session = onnxruntime.InferenceSession(folder / f"{name}{i}.onnx")
            logits = session.run(None, {session.get_inputs()[0].name: features})[0]
            ratios += np.exp(logits.ravel(), dtype=float)
        return ratios / ratios.sum()

    return SIGNAL * density("sig"), BACKGROUND * density("bkg")


def crossing(t: Callable[[float], float], level: float, inside: float, outside: float) -> float:
    for _ in range(40):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if t(middle) < level else (inside, middle)
    return inside


def run(signal: np.ndarray, background: np.ndarray) -> dict:
    def t(mu: float, generating: float = 1) -> float:
        weights = generating * signal + background
        excess = (mu - generating) * signal / weights
        return float(2 * weights @ (excess - np.log1p(excess)))

    normal = NormalDist()
    roots = [normal.inv_cdf(1 - 0.05 * normal.cdf(n)) + n for n in range(-2, 3)]
    return {
        "t": [t(mu) for mu in np.linspace(0, 2, 41)],
        "intervals": [[crossing(t, level, 1, end) for end in (0, 10)] for level in (1, 3.841)],
        "bands": [crossing(lambda mu: t(mu, 0), root**2, 0, 10) for root in roots],
    }


def plot(result: dict, out: Path) -> None:
    from matplotlib.figure import Figure

    scan, limit = Figure(), Figure()
    scan.subplots().plot(np.linspace(0, 2, 41), result["t"])
    scan.savefig(out / "scan.svg")
    low2, low1, _, high1, high2 = result["bands"]
    limit.subplots().barh(0, [high2 - low2, high1 - low1], left=[low2, low1])
    limit.savefig(out / "limit.svg")


def toys(signal: np.ndarray, background: np.ndarray) -> dict:
    """As in the paper: Poisson counts in bins of the likelihood ratio, fitted by bisection."""
    order = np.argsort(signal / background)
    s, b = (counts[order].reshape(BINS, -1).sum(axis=1) for counts in (signal, background))
    odds = s / b

    def batch(seed: int) -> np.ndarray:
        counts = np.random.default_rng(seed).poisson(s + b, (BATCH, BINS)).astype(float)
        weighted = counts * odds
        low, high = np.zeros(BATCH), np.full(BATCH, 10.0)
        for _ in range(BISECTIONS):
            mu = (low + high) / 2
            rising = (weighted / (1 + mu[:, None] * odds)).sum(axis=1) > SIGNAL
            low, high = np.where(rising, mu, low), np.where(rising, high, mu)
        return 2 * ((counts * np.log1p(low[:, None] * odds)).sum(axis=1) - low * SIGNAL)

    q0 = np.concatenate(list(ThreadPoolExecutor(os.cpu_count()).map(batch, range(TOYS // BATCH))))
    return {"mean": q0.mean(), "error": q0.std() / math.sqrt(TOYS)}


if __name__ == "__main__":
    job, folder, out = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    result = (toys if job == "toys" else run)(*expected_counts(folder))
    if job == "run":
        plot(result, out)
    print(json.dumps(result))
