"""Runs Asimov and its peers on the same data, checks that they agree, and prints the ratios."""

import argparse
import json
import math
import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path

import read_tuple
import samples
import time_network
from processes import ASIMOV, CLASS_PATH, JAVA, ROOT, Measured, build, java, measure, python

EXAMPLE = ROOT / "examples/toy"
Options = argparse.Namespace


def agree(ours: Sequence[float], theirs: Sequence[float], tolerance: float) -> None:
    worst = max(abs(one - other) for one, other in zip(ours, theirs, strict=True))
    if not worst <= tolerance:
        raise SystemExit(f"the answers differ by {worst:.2g}, more than {tolerance:.2g}")
    print(f"  the answers agree to {worst:.1g}")


def show(name: str, seconds: Sequence[float], side: Measured, ours: float | None = None) -> float:
    """Prints the first and the fastest round, and returns the latter."""
    ratio = f"; {min(seconds) / ours:.3g} times ours" if ours else ""
    first = f" (first {seconds[0]:.3g} s)" if len(seconds) > 1 else ""
    print(f"  {name}: {min(seconds):.3g} s{first}, peak {side.megabytes:.0f} MB{ratio}")
    return min(seconds)


def whole_process(
    name: str, command: Sequence[object], rounds: int, ours: float | None = None
) -> tuple[Measured, float]:
    runs = [measure(command) for _ in range(rounds)]
    return runs[0], show(name, [one.seconds for one in runs], runs[0], ours)


def result(folder: Path) -> dict:
    return json.loads((folder / "out/result.json").read_text())


def scan(folder: Path, _: Options) -> None:
    """161 points on 2 million events, no nuisances"""
    analysis = samples.toy(folder, 2_000_000)
    ours = measure(java("ScanTimer", analysis, 10))
    best = show("Asimov", ours.field("seconds"), ours)
    show("Asimov's global fit, which the peers leave out", ours.field("fit"), ours)
    for library in "numpy", "jax":
        peer = measure(python("peers/yield_scan.py", library, analysis.with_suffix(".csv"), 5))
        show(library, peer.field("seconds"), peer, best)
        agree(ours.field("t"), peer.field("t"), 1e-9)


def against_iminuit(
    analysis: Path, side_points: int, ours: Measured, best: float, tolerance: float
) -> float:
    peer = measure(python("peers/profile_scan.py", analysis, side_points))
    name = "JAX + iminuit" + (f", scaled from {2 * side_points} points" * (side_points < 10))
    seconds = show(name, peer.field("seconds"), peer, best)
    print(f"    {peer.field('calls')} calls, after {peer.field('compile'):.3g} s of compiling")
    fitted = peer.field("t")
    agree([ours.field("t")[int(i)] for i in fitted], list(fitted.values()), tolerance)
    return seconds


def fit_and_scan(analysis: Path) -> tuple[Measured, float]:
    ours = measure(java("ScanTimer", analysis, 4))
    seconds = list(map(sum, zip(ours.field("fit"), ours.field("seconds"), strict=True)))
    return ours, show("Asimov's fit and scan", seconds, ours)


def profile(folder: Path, _: Options) -> None:
    """21 profiled points on 100,000 events, 4 processes with 20 shape nuisances each"""
    analysis = samples.shaped(folder, 100_000, 20)
    ours, best = fit_and_scan(analysis)
    whole_process("asimov run", [ASIMOV, "run", analysis, "-o", folder / "out"], 3)
    peer = measure(python("peers/newton_scan.py", analysis))
    show("JAX with Newton steps", peer.field("seconds"), peer, best)
    agree(ours.field("t"), peer.field("t"), 1e-5)


def iminuit(folder: Path, options: Options) -> None:
    """the same beside JAX and iminuit, as the toolkits fit today"""
    analysis = samples.shaped(folder, 100_000, 20)
    against_iminuit(analysis, options.side_points, *fit_and_scan(analysis), 1e-3)


def parameterised(folder: Path, _: Options) -> None:
    """a network that takes three nuisances: the whole run beside the peer's 21 points"""
    for events in 20_000, 200_000:
        home = folder / f"network-{events}"
        peer = measure(python("peers/network_scan.py", home, events))
        command = [ASIMOV, "run", home / "analysis.json", "-o", folder / "out"]
        best = whole_process(f"asimov run, {events:,} events", command, 2)[1]
        show("JAX with BFGS", peer.field("seconds"), peer, best)
        agree(result(folder)["expected"]["scan"]["t"], peer.field("t"), 1e-3)


def binned(folder: Path, options: Options) -> None:
    """a pyhf workspace: the whole run beside one CLs value, and a warm fit"""
    files = [file.resolve() for file in options.workspace or [samples.histfactory(folder, 100, 30)]]
    patch = [f"workspace.patch={file}" for file in files[1:]]
    command = [ASIMOV, "run", files[0], *(f"--set={one}" for one in patch), "-o", folder / "out"]
    whole = whole_process("asimov run", command, 3)[1]
    ours = measure(java("FitTimer", files[0], 300, *patch))
    fit = show("Asimov's fit", ours.field("seconds"), ours)
    show("with its search for second minima", ours.field("wide"), ours)
    for backend, rounds in ("numpy", 1), ("jax", 5):
        peer = measure(python("peers/histfactory.py", backend, rounds, *files))
        show(f"pyhf on {backend}, one CLs value", peer.field("seconds"), peer, whole)
        show(f"pyhf on {backend}, one fit", peer.field("fit"), peer, fit)
        agree([result(folder)["observed"]["limit"]["cls"]["value"]], [peer.field("cls")], 1e-3)


def bins(folder: Path, _: Options) -> None:
    """asimov run on 1,000 bins with 1,102 parameters, with and without the impacts"""
    command = [ASIMOV, "run", samples.histfactory(folder, 1000, 100), "-o", folder / "out"]
    whole_process("Asimov", command, 1)
    whole_process("without impacts", [*command, "--set", "impacts=false"], 1)


def offshell(folder: Path, _: Options) -> None:
    """the off-shell example: its run, and its toys on one core"""
    analysis = ROOT / "examples/offshell/analysis.yaml"
    whole_process("asimov run", [ASIMOV, "run", analysis, "-o", folder / "out"], 3)
    command = [ASIMOV, "toys", analysis, "--threads", 1, "-o", folder / "out", "--toys"]
    few, many = (whole_process(f"{n} toys", [*command, n], 1)[1] for n in (100, 6100))
    print(f"  each further toy: {(many - few) / 6:.2g} ms")


def compressed(folder: Path, options: Options) -> None:
    """the same to 1e-3 on a million events, compression included"""
    analysis = samples.shaped(folder, 1_000_000, 20)
    ours = measure(java("ScanTimer", analysis, 2, 1e-3))
    best = show(f"Asimov, {ours.field('points')} events kept", ours.field("seconds"), ours)
    peer = against_iminuit(analysis, options.side_points, ours, best, 1e-3)
    whole = measure(java("ScanTimer", analysis, 1))
    show("Asimov without compression", whole.field("seconds"), whole)
    agree(ours.field("t"), whole.field("t"), 1e-3)
    later = min(ours.field("later"))
    print(f"  each later scan: {later:.3g} s; the peer takes {peer / later:.0f} times that")


def toys(folder: Path, _: Options) -> None:
    """100,000 toys of the example, whole process"""
    command = [ASIMOV, "toys", EXAMPLE / "analysis.yaml", "--toys", 100_000, "-o", folder / "out"]
    best = whole_process("Asimov", command, 10)[1]
    peer = whole_process("NumPy", python("peers/example.py", "toys", EXAMPLE, folder), 1, best)[0]
    # Four errors of the difference of two independent means.
    agree(
        [result(folder)["toys"]["q0"]["mean"]],
        [peer.field("mean")],
        4 * math.sqrt(2) * peer.field("error"),
    )


def example(folder: Path, _: Options) -> None:
    """asimov run on the example, whole process"""
    best = whole_process(
        "Asimov", [ASIMOV, "run", EXAMPLE / "analysis.yaml", "-o", folder / "out"], 10
    )[1]
    expected = result(folder)["expected"]
    for job, name in ("run", "Python"), ("numbers", "Python, without plots"):
        peer = whole_process(name, python("peers/example.py", job, EXAMPLE, folder), 10, best)[0]
        agree(
            expected["scan"]["t"] + expected["limit"]["bands"],
            peer.field("t") + peer.field("bands"),
            1e-5,
        )


def network(folder: Path, _: Options) -> None:
    """one 4 x 1024 Swish network"""
    time_network.compare(folder, count=30_000, rounds=5)


def aida(folder: Path, _: Options) -> None:
    """reading a tuple of a million rows"""
    read_tuple.compare(folder, rows=1_000_000, rounds=3)


def jagged(folder: Path, _: Options) -> None:
    """cutting on the jets of 2 million events in a TTree, and summing over them"""
    for codec in "zlib", "zstd", "lzma":
        file = folder / f"jets-{codec}.root"
        if not file.exists():
            measure(python("peers/jagged.py", "write", file, codec, 2_000_000))
        ours = measure(java("JaggedTimer", file, 5))
        best = show(f"Asimov, {codec}", ours.field("seconds"), ours)
        for threads in 1, 2:
            peer = measure(python("peers/jagged.py", "read", file, threads))
            show(f"uproot on {threads} of the cores", peer.field("seconds"), peer, best)
            # The peer adds in floats of 32 bits.
            agree([ours.field("total") / peer.field("total")], [1], 1e-7)


def compress_within(heap: str, analysis: Path, folder: Path) -> None:
    command = [ASIMOV, "run", analysis, "--set", "compress=true", "-o", folder / "out"]
    ours = measure(command, JAVA_OPTS=f"-Xmx{heap}")
    found = result(folder)
    show(f"Asimov with a heap of {heap}, {found['points']} events kept", [ours.seconds], ours)
    print(f"  {found['compression']}")
    if not found["compression"]["error"] <= 1e-3:
        raise SystemExit("the tolerance was not met")


def large(folder: Path, _: Options) -> None:
    """a million events, 4 processes with 100 shape nuisances each: file to scan and impacts"""
    compress_within("6g", samples.shaped(folder, 1_000_000, 100), folder)


def stream(folder: Path, _: Options) -> None:
    """compressing 20 million events"""
    compress_within("1g", samples.toy(folder, 20_000_000), folder)


def growth(folder: Path, _: Options) -> None:
    """ten times the events, or the shape terms"""
    for events in 2_000_000, 20_000_000:
        ours = measure(java("ScanTimer", samples.toy(folder, events), 4))
        show(f"161 points on {events:,} events", ours.field("seconds"), ours)
    for events, nuisances in (100_000, 20), (1_000_000, 20), (100_000, 200):
        ours = measure(java("GradientTimer", samples.shaped(folder, events, nuisances)))
        show(
            f"value and gradient, {events:,} events, 4 x {nuisances} shapes",
            ours.field("seconds"),
            ours,
        )


def kernels(_folder: Path, _: Options) -> None:
    """the loops over events, in JMH; ns for each event"""
    subprocess.run([*JAVA, "-cp", CLASS_PATH, "org.openjdk.jmh.Main"], check=True)


WORKS: list[Callable[[Path, Options], None]] = [
    scan,
    profile,
    iminuit,
    parameterised,
    binned,
    bins,
    offshell,
    compressed,
    toys,
    example,
    network,
    aida,
    jagged,
    large,
    stream,
    growth,
    kernels,
]

if __name__ == "__main__":
    by_name = {work.__name__: work for work in WORKS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("works", nargs="*", help=f"default: all of {', '.join(by_name)}")
    parser.add_argument("--data", type=Path, default=ROOT / "target/benchmarks", help="takes 6 GB")
    parser.add_argument(
        "--side-points",
        type=int,
        default=10,
        choices=range(1, 11),
        help="iminuit fits so many points on each side, and its time is scaled to all 10",
    )
    parser.add_argument(
        "--workspace", type=Path, nargs="+", help="for binned: a workspace and perhaps a JSON Patch"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.works) - set(by_name):
        parser.error(f"there is no benchmark {', '.join(unknown)}")
    arguments.data.mkdir(parents=True, exist_ok=True)
    build()
    for name in arguments.works or by_name:
        print(f"{name}: {by_name[name].__doc__}", flush=True)
        by_name[name](arguments.data.resolve(), arguments)
