"""Measures `asimov train` against exact answers and beside scikit-learn."""

import argparse
import json
import os
import resource
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import toy_model as toy
from processes import ASIMOV, ROOT, build, java, measure, python

WORK = ROOT / "target/benchmarks/training"
YIELDS = (60.0, 3000.0)
EVENTS = 100_000
TEST_EVENTS = 500_000
MU = {"value": 1, "range": [0, 20], "poi": True}
UNIT = {"value": 0, "range": [-5, 5], "constraint": {"gaussian": {"sigma": 1}}}
CMS_INPUTS = ["Higgs_mass", "Z1_mass", "Z2_mass", "theta_star", "Phi", "Phi1", "theta1", "theta2"]


def timed(command: Sequence[object]) -> str:
    def processor() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = processor()
    seconds = measure(command).seconds
    return f"{seconds:.0f} s ({processor() - before:.0f} s of processor)"


class Trained:
    """One run of the command, whose networks Python's ONNX Runtime then reads."""

    def __init__(self, file: Path | dict, *options: object) -> None:
        if isinstance(file, dict):
            (WORK / "simulation.json").write_text(json.dumps(file))
            file = WORK / "simulation.json"
        self.folder = WORK / "trained"
        self.time = timed([ASIMOV, "train", file, "--out", self.folder, "--quiet", *options])
        result = json.loads((self.folder / "result.json").read_text())
        self.channel = result["training"]["channels"]["main"]

    def columns(self, x: np.ndarray) -> dict[str, np.ndarray]:
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime

        session = onnxruntime.InferenceSession(self.folder / self.channel["networks"])
        blocks = np.array_split(x.astype("f4"), 1 + len(x) // 20_000)
        logits = np.concatenate([session.run(None, {"features": one})[0] for one in blocks])
        return dict(zip(self.channel["columns"], logits.T, strict=True))


def peer(seed: int, **arrays: np.ndarray) -> tuple[dict, str]:
    np.savez(WORK / "samples.npz", allow_pickle=False, **arrays)
    script = "peers/cross_fitting.py"
    time = timed(python(script, WORK / "samples.npz", WORK / "peer.npz", "--seed", seed))
    return dict(np.load(WORK / "peer.npz")), time


def claim(logit: np.ndarray, signal_rows: int, yields: Sequence[float]) -> tuple[float, float]:
    """The error of mu and the significance that a logit claims on the pooled samples."""
    rows = np.arange(len(logit))
    pooled = np.where(rows < signal_rows, 1 / signal_rows, 1 / (len(logit) - signal_rows))
    s, b = pooled / (1 + np.exp(-logit)), pooled / (1 + np.exp(logit))
    s, b = yields[0] * s / s.sum(), yields[1] * b / b.sum()
    return (s * s / (s + b)).sum() ** -0.5, significance(s, b)


def significance(s: np.ndarray, b: np.ndarray) -> float:
    return float(np.sqrt(2 * ((s + b) * np.log1p(s / b) - s).sum()))


def toy_file(signal: dict, background: dict, **more: dict) -> dict:
    return {
        "parameters": {"mu": MU} | {name: UNIT for name in background.get("systematics", {})},
        "train": {"inputs": toy.INPUTS} | more.get("train", {}),
        "processes": {
            "signal": {"yield": f"{YIELDS[0]} * mu"} | signal,
            "background": {"yield": YIELDS[1]} | background,
        },
    }


def exact_counts(x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The events of each process that every row of a background sample stands for."""
    odds = toy.density(toy.SIGNAL, x) / toy.density(toy.BACKGROUND, x)
    return YIELDS[0] * odds / odds.sum(), np.full(len(x), YIELDS[1] / len(x))


def on_toy(args: argparse.Namespace) -> None:
    """The true error is the spread of the best mu when data follow the exact densities."""
    test = toy.selected(toy.BACKGROUND, TEST_EVENTS, np.random.default_rng(0))
    s, b = exact_counts(test)
    exact = (s * s / (s + b)).sum() ** -0.5

    def show(name: str, logit: np.ndarray, claimed: float, time: str) -> None:
        score = 1 / (YIELDS[0] + YIELDS[1] * np.exp(-logit))
        true = np.sqrt(((s + b) * score**2).sum()) / (s * score).sum()
        print(f"  {name}: true {true / exact - 1:+.2%}, claimed {claimed:+.2%}; {time}")

    for seed in range(1, args.repeats + 1):
        random = np.random.default_rng(seed)
        signal, background = (toy.selected(p, EVENTS, random) for p in (toy.SIGNAL, toy.BACKGROUND))
        ours = Trained(
            toy_file(
                {"sample": toy.write(WORK / "signal.parquet", signal)},
                {"sample": toy.write(WORK / "background.parquet", background)},
            ),
            f"--seed={seed}",
        )
        columns = ours.columns(test)
        # A claim is an integral over the simulated events, so the exact ratios get the same ones.
        ideal = claim(toy.logit(np.concatenate([signal, background])), EVENTS, YIELDS)[0]
        claimed = ours.channel["sensitivity"]["networks"]["error"] / ideal - 1
        show(f"{seed} asimov", columns["signal"] - columns["background"], claimed, ours.time)
        theirs, time = peer(
            seed, signal=signal, background=background, test=test, yields=np.array(YIELDS)
        )
        show(
            f"{seed} scikit-learn",
            theirs["test"],
            claim(theirs["calibrated"], EVENTS, YIELDS)[0] / ideal - 1,
            time,
        )


def histogram(logit: np.ndarray, signal_rows: int, yields: Sequence[float]) -> float:
    """The significance of held-out events in bins of a logit, with 25 of background at least."""
    signal, background = logit[:signal_rows], np.sort(logit[signal_rows:])[::-1]
    counts = 25 * np.array([1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64])
    edges = np.r_[-np.inf, np.sort(background[counts[counts < len(background) - 25]]), np.inf]
    return significance(
        yields[0] * np.histogram(signal, edges)[0] / len(signal),
        yields[1] * np.histogram(background, edges)[0] / len(background),
    )


def on_cms(args: argparse.Namespace) -> None:
    import uproot

    samples, yields = [], []
    for name in "higgs", "zz":
        with uproot.open(args.cms / f"{name}.root") as file:
            rows = file[file.keys()[0]].arrays([*CMS_INPUTS, "Weight"], library="np")
        window = (rows["Higgs_mass"] > 100) & (rows["Higgs_mass"] < 180)
        samples.append(np.stack([rows[column][window] for column in CMS_INPUTS], axis=1))
        yields.append(float(rows["Weight"][window].sum()))
    signal, background = samples
    for seed in range(1, args.repeats + 1):
        ours = Trained(args.cms / "simulation.yaml", f"--seed={seed}")
        columns = ours.columns(np.concatenate(samples))
        found = ours.channel["sensitivity"]
        theirs, time = peer(
            seed, signal=signal, background=background, test=signal, yields=np.array(yields)
        )
        for name, raw, calibrated, logit, took in (
            (
                "asimov",
                found["uncalibrated"]["significance"],
                found["networks"]["significance"],
                columns["higgs"] - columns["zz"],
                ours.time,
            ),
            (
                "scikit-learn",
                claim(theirs["raw"], len(signal), yields)[1],
                claim(theirs["calibrated"], len(signal), yields)[1],
                theirs["calibrated"],
                time,
            ),
        ):
            print(
                f"  {seed} {name}: {calibrated:.3f} sigma (uncalibrated {raw:.3f}, held-out "
                f"histogram {histogram(logit, len(signal), yields):.3f}); {took}"
            )


def on_systematics(args: argparse.Namespace) -> None:
    """Four variations of the background, each beside its exact effect."""
    random = np.random.default_rng(1)
    scale, side_of = 0.02, {"up": 1, "down": -1}
    generated = toy.inclusive(toy.BACKGROUND, int(EVENTS / 0.1525), random)

    def sample(name: str, events: np.ndarray, side: int, first: int) -> str:
        x = toy.scaled(events, 1 + side * scale)
        kept = toy.passes(x)
        return toy.write(WORK / f"{name}.parquet", x[kept], event=first + np.flatnonzero(kept))

    def fresh(name: str, side: int, first: int) -> str:
        return sample(name, toy.inclusive(toy.BACKGROUND, len(generated), random), side, first)

    systematics = {
        "weights": {"weight": {k: f"exp({0.02 * v} * (x1 - 5))" for k, v in side_of.items()}},
        "same": {"sample": {k: sample(f"same_{k}", generated, v, 0) for k, v in side_of.items()}},
        "other": {"sample": {k: fresh(f"other_{k}", v, (2 + v) << 32) for k, v in side_of.items()}},
        "noise": {"sample": {k: fresh(f"noise_{k}", 0, (5 + v) << 32) for k, v in side_of.items()}},
    }
    signal = toy.selected(toy.SIGNAL, EVENTS, random)
    ours = Trained(
        toy_file(
            {"sample": toy.write(WORK / "signal.parquet", signal)},
            {"sample": sample("background", generated, 0, 0), "systematics": systematics},
            train={"event": "event"},
        ),
    )
    test = toy.selected(toy.BACKGROUND, TEST_EVENTS, random)
    s, b = exact_counts(test)
    columns = ours.columns(test)
    for name, found in ours.channel["processes"]["background"]["systematics"].items():
        exact = (
            np.exp(0.02 * (test[:, 0] - 5))
            if name == "weights"
            else toy.density(toy.BACKGROUND, test, 1 + scale * (name != "noise"))
            / toy.density(toy.BACKGROUND, test)
        )
        shape = np.exp(columns.get(f"{name} on background up", np.zeros(len(test))))
        learned = found["yield"]["up"] * shape / shape.mean()
        shifts = [
            (b * (one - 1) * s / (s + b)).sum() / (s * s / (s + b)).sum()
            for one in (learned, exact)
        ]
        print(
            f"  {name}: yield {learned.mean():.4f} (exact {exact.mean():.4f}); shape "
            f"{learned.std():.2%} rms (exact {exact.std():.2%}, difference "
            f"{(learned - exact).std():.2%}); shift of mu {shifts[0]:+.3f} (exact {shifts[1]:+.3f})"
        )
    print(f"  {ours.time}")


def on_coverage(args: argparse.Namespace) -> None:
    build()
    measure([ASIMOV, "train", "--help"])
    command = java("TrainingCoverage", WORK / "coverage", 40 * args.repeats)
    print(measure(command, ASIMOV_TRAINING=str(ROOT / "target/launcher/training")).output)


def main() -> None:
    jobs = {"toy": on_toy, "cms": on_cms, "systematics": on_systematics, "coverage": on_coverage}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--repeats", type=int, default=3, help="for coverage, in forties")
    parser.add_argument(
        "--cms", type=Path, help="the folder with higgs.root, zz.root and simulation.yaml"
    )
    args = parser.parse_args()
    if args.job == "cms" and not args.cms:
        parser.error("cms needs --cms FOLDER")
    WORK.mkdir(parents=True, exist_ok=True)
    measure([ASIMOV, "train", "--help"])
    jobs[args.job](args)


if __name__ == "__main__":
    main()
