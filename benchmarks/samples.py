"""Reference samples and analysis files for both sides of a benchmark."""

import json
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from processes import ROOT, java, measure

TOY_YIELDS = (613.3, 152_536.0)
SHAPED_YIELDS = (100.0, 2000.0, 1200.0, 600.0)
FEATURES = 8
ROW_GROUP = 50_000


def toy(folder: Path, events: int) -> Path:
    """The paper's toy with exact ratios, and a scan of 161 points."""
    table = folder / f"toy-{events}.csv"
    if not table.exists():
        measure(java("ToyTable", table, events))
    processes = {
        "signal": {"yield": f"{TOY_YIELDS[0]} * mu", "ratio": {"column": "r_sig"}},
        "background": {"yield": TOY_YIELDS[1], "ratio": {"column": "r_bkg"}},
    }
    return _analysis(table, {}, processes, 161)


def shaped(folder: Path, events: int, nuisances: int) -> Path:
    """Four processes that share all shape nuisances, and a scan of 21 points."""
    table = folder / f"shaped-{events}-{nuisances}.parquet"
    if not table.exists():
        _write_shaped(table, events, nuisances)
    nuisance = {"value": 0, "range": [-5, 5], "constraint": {"gaussian": {"sigma": 1}}}
    processes = {
        f"p{s}": {
            "yield": f"{expected} * mu" if s == 0 else expected,
            "ratio": {"column": f"r{s}"},
            "systematics": {
                f"a{k}": {"shape": {way: {"column": f"{way}{s}_{k}"} for way in ("up", "down")}}
                for k in range(nuisances)
            },
        }
        for s, expected in enumerate(SHAPED_YIELDS)
    }
    return _analysis(table, {f"a{k}": nuisance for k in range(nuisances)}, processes, 21)


def peak(folder: Path, events: int) -> Path:
    """Data with a peak of floating mass over a falling background, and as many reference rows."""
    random = np.random.default_rng(1)
    falling = 100 - 40 * np.log1p(-random.random(events) * -np.expm1(-60 / 40))
    tables = {
        "reference": 100 + 60 * (np.arange(events) + 0.5) / events,
        "observed": np.r_[falling, random.normal(140, 1.5, events // 20)],
    }
    for name, x in tables.items():
        np.savetxt(folder / f"peak-{name}.csv", x, header="x", comments="")
    logit = {"inputs": ["2.77 - 0.5 * ((x - mass) / 1.5)^2"], "as": "logit"}
    identity = ROOT / "test-data/networks/identity.onnx"
    analysis = {
        **{name: f"peak-{name}.csv" for name in tables},
        "parameters": {
            "mu": {"value": 1, "range": [0, 10], "poi": True},
            "mass": {"value": 125, "range": [105, 155]},
            "norm": {"value": 1, "range": [0.1, 5]},
        },
        "processes": {
            "signal": {"yield": f"{events // 20} * mu", "ratio": {"onnx": str(identity), **logit}},
            "background": {"yield": f"{events} * norm", "ratio": {"column": "exp(-x / 40)"}},
        },
        "limits": False,
    }
    file = folder / "peak.json"
    file.write_text(json.dumps(analysis))
    return file


def histfactory(folder: Path, bins: int, systematics: int) -> Path:
    """Ten channels of four samples, with a staterror in each bin and shared shape systematics."""
    random = np.random.default_rng(1)
    x = np.linspace(0, 1, bins // 10)
    channels, observations = [], []
    for c in range(10):
        counts = [0.5 * x**2, *(random.uniform(20, 200) * np.exp(-k * x) for k in (1, 2, 3))]
        samples = []
        for s, nominal in enumerate(counts):
            errors = (0.05 * nominal).tolist()
            modifiers: list[dict] = [{"name": f"stat{c}", "type": "staterror", "data": errors}]
            if s < 2:
                modifiers.append({"name": ("mu", "norm")[s], "type": "normfactor", "data": None})
            for k in np.flatnonzero(random.random(systematics) < 0.5):
                up = 0.03 * random.normal() * np.sin(random.uniform(1, 9) * x + random.normal())
                down, size = -random.uniform(0.6, 1.4) * up, 0.02 * random.normal()
                shape = {"hi_data": list(nominal * (1 + up)), "lo_data": list(nominal * (1 + down))}
                modifiers.append({"name": f"a{k}", "type": "histosys", "data": shape})
                factors = {"hi": 1 + size, "lo": 1 - size}
                modifiers.append({"name": f"a{k}", "type": "normsys", "data": factors})
            samples.append({"name": f"s{s}", "data": nominal.tolist(), "modifiers": modifiers})
        channels.append({"name": f"c{c}", "samples": samples})
        observations.append({"name": f"c{c}", "data": random.poisson(sum(counts)).tolist()})
    measurements = [{"name": "fit", "config": {"poi": "mu", "parameters": []}}]
    parts = {"channels": channels, "observations": observations, "measurements": measurements}
    file = folder / f"histfactory-{bins}-{systematics}.json"
    file.write_text(json.dumps({**parts, "version": "1.0.0"}))
    return file


def _analysis(table: Path, nuisances: dict, processes: dict, points: int) -> Path:
    analysis = {
        "version": 1,
        "reference": {"file": table.name, "features": []},
        "parameters": {"mu": {"value": 1, "range": [0, 10], "poi": True}, **nuisances},
        "processes": processes,
        "scan": {"mu": {"from": 0, "to": 2, "points": points}},
    }
    file = table.with_suffix(".json")
    file.write_text(json.dumps(analysis))
    return file


def _write_shaped(file: Path, events: int, nuisances: int) -> None:
    """Gaussian processes against their mixture; each shape is a random two-neuron network."""
    random = np.random.default_rng(1)
    processes = len(SHAPED_YIELDS)
    means = random.normal(0, 0.4, (processes, FEATURES))
    directions = random.normal(0, FEATURES**-0.5, (processes, nuisances, 2, FEATURES))
    sizes = random.uniform(0.01, 0.1, (processes, nuisances))
    partial = file.with_suffix(".partial")
    writer = None
    for start in range(0, events, ROW_GROUP):
        rows = min(ROW_GROUP, events - start)
        x = (means[random.integers(processes, size=rows)] + random.normal(size=(rows, FEATURES))).T
        densities = np.exp(means @ x - (means**2).sum(axis=1, keepdims=True) / 2)
        columns = {f"r{s}": ratio for s, ratio in enumerate(densities / densities.mean(axis=0))}
        for s, k in np.ndindex(processes, nuisances):
            odd, even = sizes[s, k] * np.tanh(directions[s, k] @ x)
            columns[f"up{s}_{k}"] = np.exp(odd + 0.2 * even)
            columns[f"down{s}_{k}"] = np.exp(-odd + 0.2 * even)
        # Networks give single precision.
        group = pa.table({name: values.astype(np.float32) for name, values in columns.items()})
        writer = writer or pq.ParquetWriter(partial, group.schema, use_dictionary=False)
        writer.write_table(group)
    assert writer
    writer.close()
    partial.rename(file)
