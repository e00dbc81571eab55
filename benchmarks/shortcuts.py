"""Times whole runs without each short cut, and without each paragraph or line of java.options."""

import argparse
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import samples
from processes import ROOT, build, measure, python

SHORTCUTS = ROOT / "core/src/main/java/hep/asimov/internal/Shortcut.java"
OPTIONS = ROOT / "cli/src/main/bin/java.options"
NUISANCE = (
    "parameters.norm={value: 1, range: [0.5, 2]}",
    "processes.background.yield=152536 * norm",
)


def whole_runs(folder: Path) -> dict[str, list[object]]:
    network = folder / "network-20000"
    if not network.exists():
        measure(python("peers/network_scan.py", network, 20_000))
    example, offshell = (ROOT / "examples" / name / "analysis.yaml" for name in ("toy", "offshell"))
    toy = samples.toy(folder, 2_000_000)
    return {
        "example": ["run", example],
        "scan": ["run", toy],
        "profile": ["run", samples.shaped(folder, 100_000, 20)],
        "parameterised": ["run", network / "analysis.json"],
        "peak": ["run", samples.peak(folder, 2000)],
        "binned": ["run", samples.histfactory(folder, 100, 30)],
        "bins": ["run", samples.histfactory(folder, 1000, 100)],
        "offshell": ["run", offshell],
        "toys": ["toys", example, "--toys", 100_000],
        "nuisance-toys": ["toys", toy, "--toys", 1000, *(f"--set={one}" for one in NUISANCE)],
        "offshell-toys": ["toys", offshell, "--toys", 1000],
    }


def variants(by_line: bool) -> Iterator[tuple[str, str, str]]:
    """A name, the short cut to leave out, and the text of java.options."""
    text = OPTIONS.read_text()
    for name in re.findall(r"^  ([A-Z_]+)\(", SHORTCUTS.read_text(), re.MULTILINE):
        yield name, name, text
    for part in text.splitlines() if by_line else text.split("\n\n"):
        if flags := re.findall(r"^-XX:[-+]?(.*)", part, re.MULTILINE):
            yield flags[0], "", text.replace(part, "")


def seconds(home: Path, command: list[object], shortcut: str, options: str) -> float:
    (home / "bin/java.options").write_text(options)
    run = [home / "bin/asimov", *command, "-o", home / "out"]
    return measure(run, JAVA_OPTS=f"-Dasimov.without={shortcut}").seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", help="default: all")
    parser.add_argument("--only", default="", help="a pattern for the names of what to leave out")
    parser.add_argument("--lines", action="store_true", help="leave out single flags")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--data", type=Path, default=ROOT / "target/benchmarks")
    arguments = parser.parse_args()
    data = arguments.data.resolve()
    data.mkdir(parents=True, exist_ok=True)
    build()
    launcher = data / "launcher"
    shutil.rmtree(launcher, ignore_errors=True)
    shutil.copytree(ROOT / "target/launcher", launcher)
    runs = whole_runs(data)
    chosen = [one for one in variants(arguments.lines) if re.search(arguments.only, one[0])]
    seconds(launcher, runs["example"], "", OPTIONS.read_text())
    for run in arguments.runs or runs:
        # In turn, so that a slow minute slows all alike.
        tried = [("", "", OPTIONS.read_text()), *chosen]
        rounds = [
            [seconds(launcher, runs[run], *one[1:]) for one in tried]
            for _ in range(arguments.rounds)
        ]
        usual, *others = map(min, zip(*rounds, strict=True))
        print(f"{run}: {usual:.3g} s", flush=True)
        for (name, _, _), without in zip(chosen, others, strict=True):
            print(f"  {name}: {without:.3g} s without, so it gains {1 - usual / without:.0%}")
