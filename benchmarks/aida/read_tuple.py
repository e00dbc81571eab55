"""Reads a tuple that JAIDA saved, with JAIDA and with Asimov, each in a fresh JVM. Linux only."""

import argparse
import math
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
FREEHEP = Path(os.environ.get("FREEHEP_LIB", Path.home() / ".asimov/freehep"))


class Reading(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    total: float


def compare(folder: Path, jars: list[Path], rows: int, rounds: int) -> None:
    class_path = os.pathsep.join(map(str, [folder, ROOT / "target/launcher/lib/*", *jars]))
    source = Path(__file__).with_name("ReadTuple.java")
    subprocess.run(["javac", "-proc:none", "-cp", class_path, "-d", folder, source], check=True)
    java = ["java", "-Xmx3g", "-cp", class_path, "ReadTuple"]
    file = folder / "events.aida"
    subprocess.run([*java, "write", file, str(rows)], check=True)

    def read(side: str) -> Reading:
        return Reading(*map(float, subprocess.check_output([*java, side, file]).split()))

    pairs = [(read("asimov"), read("jaida")) for _ in range(rounds)]
    ours, peer = (min(side) for side in zip(*pairs, strict=True))
    if not math.isclose(ours.total, peer.total, rel_tol=1e-12):
        raise SystemExit(f"the sums of the cells differ: {ours.total} and {peer.total}")
    print(f"{rows:,} rows of 8 columns, {file.stat().st_size / 2**20:.0f} MB of gzipped XML")
    for name, side in ("Asimov", ours), ("JAIDA", peer):
        print(
            f"{name}: {side.seconds:.2f} s, {side.cpu_seconds:.2f} s of CPU, "
            f"peak {side.megabytes:.0f} MB"
        )
    print(
        f"JAIDA / Asimov: time {peer.seconds / ours.seconds:.1f}, "
        f"memory {peer.megabytes / ours.megabytes:.1f}"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=3, help="each side's fastest round counts")
    args = parser.parse_args()
    # The colt.jar of a JAS3 lib folder holds an older hep.aida.
    found = [jar for jar in sorted(FREEHEP.glob("*.jar")) if not jar.name.startswith("colt")]
    if not found:
        parser.error(f"there are no FreeHEP jars in {FREEHEP}; set FREEHEP_LIB")
    subprocess.run([ROOT / "asimov", "--version"], check=True, stdout=subprocess.DEVNULL)  # builds
    with tempfile.TemporaryDirectory() as scratch:
        compare(Path(scratch), found, args.rows, args.rounds)
