"""Writes seeded random workspaces that mix all modifiers, with pyhf's answers.

`write_pyhf.py [FOLDER [SEEDS]]`; it needs `pip install "pyhf[jax,minuit]"`.
"""

import json
import sys
from pathlib import Path
from typing import Any

import iminuit
import jax
import numpy as np
import pyhf
from scipy.stats import norm

Json = dict[str, Any]


def sample(rng: np.random.Generator, channel: str, name: str, counts: np.ndarray) -> Json:
    def varied(side: int, change: np.ndarray) -> list[float]:
        return (counts + side * change * rng.uniform(0.6, 1.4)).round(4).tolist()

    def errors() -> list[float]:
        relative = rng.uniform(0.02, 0.2, len(counts)) * (rng.random(len(counts)) > 0.15)
        return (np.abs(counts) * relative).round(4).tolist()

    lumi: Json = {"name": "lumi", "type": "lumi", "data": None}
    modifiers = [lumi] if rng.random() < 0.7 else []
    for systematic in ("jes", "jer", "theory", "b tag"):
        if rng.random() < 0.5:
            size = rng.uniform(-0.15, 0.15)
            data = {"hi": round(1 + size, 4), "lo": round(1 - size * rng.uniform(0.5, 1.5), 4)}
            modifiers.append({"name": systematic, "type": "normsys", "data": data})
        if rng.random() < 0.5:
            # Empty bins are varied too, and so turn negative on one side.
            change = rng.normal(0, 0.08, len(counts)) * (np.abs(counts) + 1)
            shift = {"hi_data": varied(1, change), "lo_data": varied(-1, change)}
            modifiers.append({"name": systematic, "type": "histosys", "data": shift})
    if rng.random() < 0.7:
        modifiers.append({"name": f"staterror_{channel}", "type": "staterror", "data": errors()})
    if rng.random() < 0.4:
        modifiers.append({"name": f"{name}_{channel}", "type": "shapesys", "data": errors()})
    return {"name": name, "data": counts.round(4).tolist(), "modifiers": modifiers}


def workspace(rng: np.random.Generator) -> tuple[Json, Json]:
    """A background-only workspace, and the signal's sample."""
    bins = int(rng.integers(2, 4))
    channels: list[Json] = []
    observations: list[Json] = []
    for name, size, width in (("SR", 20, bins), ("CR", 300, bins), ("A side", 100, 2)):
        main = rng.uniform(0.5, 1.5, width) * size
        minor = rng.uniform(-0.05, 0.3, width) * size * (rng.random(width) > 0.25)
        samples = [sample(rng, name, "main", main), sample(rng, name, "minor", minor)]
        kind = "normfactor" if name == "A side" else "shapefactor"
        samples[0]["modifiers"].append({"name": kind, "type": kind, "data": None})
        channels.append({"name": name, "samples": samples})
        observations.append({"name": name, "data": rng.poisson(main + minor).tolist()})
    # A shapesys so tight that pyhf's default minimizer cannot move.
    tight = [round(2.2e-6 * count, 12) for count in channels[2]["samples"][0]["data"]]
    channels[2]["samples"][0]["modifiers"].append(
        {"name": "tight", "type": "shapesys", "data": tight}
    )
    channels.append({"name": "VR", "samples": [sample(rng, "VR", "main", np.ones(1))]})
    observations.append({"name": "VR", "data": [7]})
    signal = sample(rng, "SR", "signal", rng.uniform(3, 12, bins))
    signal["modifiers"].append({"name": "mu", "type": "normfactor", "data": None})
    lumi = {"auxdata": [1.01], "sigmas": [0.02], "inits": [1], "bounds": [[0.8, 1.2]]}
    settings = [
        {"name": "lumi", **lumi, "fixed": bool(rng.random() < 0.3)},
        {"name": "jes", "auxdata": [0.3], "inits": [0.1], "bounds": [[-4, 4]]},
        {"name": "theory", "inits": [0.5], "fixed": bool(rng.random() < 0.5)},
        {"name": "mu", "bounds": [[0, 30]]},
        {"name": "unused", "inits": [2]},
    ]
    measurements = [
        {"name": "first", "config": {"poi": "normfactor", "parameters": settings[:1]}},
        {"name": "signal", "config": {"poi": "mu", "parameters": settings}},
    ]
    parts = {"channels": channels, "observations": observations, "measurements": measurements}
    return {**parts, "version": "1.0.0"}, signal


def minimum(model: pyhf.Model, data: np.ndarray, mu: float | None) -> tuple[float, np.ndarray]:
    """MIGRAD on pyhf's likelihood. The tight parameters cost it digits, so they stay at 1."""
    both = jax.jit(jax.value_and_grad(lambda point: -2 * model.logpdf(point, data)[0]))
    start = np.array(model.config.suggested_init(), float)
    fixed = np.array(model.config.suggested_fixed())
    fixed[model.config.par_slice("tight")] = True
    if mu is not None:
        start[model.config.poi_index], fixed[model.config.poi_index] = mu, True
    fit = iminuit.Minuit(lambda x: float(both(x)[0]), start, grad=lambda x: np.array(both(x)[1]))
    fit.limits, fit.fixed, fit.tol = model.config.suggested_bounds(), fixed, 1e-7
    fit.migrad()
    return float(fit.fval or 0), np.array(fit.values)


def loosened(spec: Json) -> Json:
    """Without the digits that a Poisson term of 2e11 loses in pyhf; held at 1, it is constant."""
    copy = json.loads(json.dumps(spec))
    for channel in copy["channels"]:
        for modifier in (one for part in channel["samples"] for one in part["modifiers"]):
            if modifier["name"] == "tight":
                modifier["data"] = [1.0, 1.0]
    return copy


def answers(model: pyhf.Model, data: np.ndarray) -> Json:
    least, best = minimum(model, data, None)
    fits = [minimum(model, data, mu) for mu in (0.0, 1.0, 2.0)]
    asimov = model.expected_data(fits[0][1])
    q_asimov = minimum(model, asimov, 1.0)[0] + 2 * float(model.logpdf(fits[0][1], asimov)[0])
    q = fits[1][0] - least if best[model.config.poi_index] < 1 else 0
    root = np.sqrt(q_asimov)
    deficit = np.sqrt(q) - root if q <= q_asimov else (q - q_asimov) / (2 * root)
    cls = {
        "value": norm.sf(deficit + root) / norm.sf(deficit),
        "bands": [norm.sf(root - sigmas) / norm.cdf(sigmas) for sigmas in range(-2, 3)],
    }
    return {"observed": {"scan": {"t": [fit[0] - least for fit in fits]}, "limit": {"cls": cls}}}


def points(rng: np.random.Generator, model: pyhf.Model, data: np.ndarray) -> list[Json]:
    """-2 log L, less its value at the initial point, inside and outside of |alpha| = 1."""
    start = np.array(model.config.suggested_init(), float)
    names = model.config.par_names
    widths = np.array([0.03 if value == 1 else 0.9 for value in start])
    widths *= ~np.array(model.config.suggested_fixed())
    widths[model.config.par_slice("tight")] = 0
    moved = [start + widths * rng.normal(size=len(start)) for _ in range(3)]
    return [
        {
            "point": dict(zip(names, point.tolist(), strict=True)),
            "rise": float(2 * (model.logpdf(start, data) - model.logpdf(point, data))[0]),
        }
        for point in moved
    ]


def write(folder: Path, seed: int) -> None:
    rng = np.random.default_rng(seed)
    spec, signal = workspace(rng)
    patch = [
        {"op": "add", "path": "/channels/0/samples/0", "value": signal},
        {"op": "remove", "path": "/channels/3"},
    ]
    about = {"description": "", "references": {"hepdata": "ins0000000"}, "labels": ["mass"]}
    patches = {
        "metadata": {**about, "digests": {"sha256": pyhf.utils.digest(spec)}},
        "patches": [{"metadata": {"name": "m300", "values": [300]}, "patch": patch}],
        "version": "1.0.0",
    }
    codes = {"histosys": "code0", "normsys": "code1"} if seed % 3 == 0 else {}
    settings = {"histosys": "code4p", "normsys": "code4", **codes}
    patched = pyhf.Workspace(loosened(pyhf.PatchSet(patches).apply(spec, "m300")))
    model = patched.model(
        measurement_name="signal",
        modifier_settings={kind: {"interpcode": code} for kind, code in settings.items()},
    )
    data = np.array(patched.data(model), float)
    chosen = {"file": "workspace.json", "patch": "patchset.json", "point": "m300"}
    files = {
        "workspace.json": spec,
        "patchset.json": patches,
        "analysis.yaml": {
            "workspace": {**chosen, "measurement": "signal", **codes},
            "scan": {"mu": {"from": 0, "to": 2, "points": 3}},
        },
        "expected.json": answers(model, data),
        "points.json": points(rng, model, data),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_text(json.dumps(content) + "\n")


if __name__ == "__main__":
    pyhf.set_backend("jax")
    home = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    for number in range(1, 1 + (int(sys.argv[2]) if len(sys.argv) > 2 else 6)):
        write(home / f"pyhf-{number}", number)
        jax.clear_caches()
