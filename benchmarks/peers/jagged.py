"""JaggedTimer's work in uproot and awkward: write FILE CODEC EVENTS, or read FILE THREADS."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import awkward as ak
import numpy as np
import uproot

BRANCHES = ["Jet_pt", "Jet_eta", "Jet_phi", "Jet_mass", "Muon_pt"]
CODECS = {"zlib": uproot.ZLIB(1), "zstd": uproot.ZSTD(5), "lzma": uproot.LZMA(1)}
BASKET_EVENTS = 10_000
ROUNDS = 5


def collection(random: np.random.Generator, mean: float) -> ak.Array:
    """Floats keep ten bits of mantissa, as in NanoAOD."""
    counts = random.poisson(mean, BASKET_EVENTS)
    size = counts.sum()
    members = {
        "pt": 15 + random.exponential(30, size),
        "eta": random.normal(0, 2, size),
        "phi": random.uniform(-np.pi, np.pi, size),
        "mass": random.exponential(8, size),
    }
    rounded = {name: values.astype("f2").astype("f4") for name, values in members.items()}
    return ak.unflatten(ak.zip(rounded), counts)


def write(path: str, codec: str, events: int) -> None:
    random = np.random.default_rng(1)
    with uproot.recreate(path, compression=CODECS[codec]) as file:
        for start in range(0, events, BASKET_EVENTS):
            part = {"Jet": collection(random, 6), "Muon": collection(random, 1)}
            if start == 0:
                tree = file.mktree("Events", {name: one.type.content for name, one in part.items()})
            tree.extend(part)


def total(path: str, threads: int) -> float:
    """Formulas on whole steps, cut only at the end, are faster than cutting each array."""
    pool = ThreadPoolExecutor(threads) if threads > 1 else None
    result = 0.0
    with uproot.open(path, handler=uproot.MemmapSource, array_cache=None) as file:
        steps = file["Events"].iterate(BRANCHES, step_size=200_000, decompression_executor=pool)
        for step in steps:
            pt = step["Jet_pt"]
            kept = ak.to_numpy(ak.sum((pt > 25) & (abs(step["Jet_eta"]) < 2.4), axis=1)) >= 2
            sums = ak.sum(pt, axis=1) + ak.sum(step["Jet_mass"], axis=1) + ak.num(step["Muon_pt"])
            lead = ak.max(pt, axis=1, mask_identity=False)[kept] * step["Jet_phi"][kept, 0]
            result += ak.to_numpy(sums)[kept].sum(dtype="f8") + ak.to_numpy(lead).sum(dtype="f8")
    return result


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(sys.argv[2], sys.argv[3], int(sys.argv[4]))
    else:
        seconds = []
        for _ in range(ROUNDS):
            began = time.perf_counter()
            found = total(sys.argv[2], int(sys.argv[3]))
            seconds.append(time.perf_counter() - began)
        print(json.dumps({"seconds": seconds, "total": found}))
