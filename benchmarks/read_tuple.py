"""Reads a tuple that JAIDA saved, with JAIDA and with Asimov, each in a fresh JVM. Linux only."""

import math
import os
import subprocess
from pathlib import Path
from typing import NamedTuple

from processes import CLASS_PATH

FREEHEP = Path(os.environ.get("FREEHEP_LIB", Path.home() / ".asimov/freehep"))


class Reading(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    total: float


def compare(folder: Path, rows: int, rounds: int) -> None:
    # The colt.jar of a JAS3 lib folder holds an older hep.aida.
    jars = [str(jar) for jar in sorted(FREEHEP.glob("*.jar")) if not jar.name.startswith("colt")]
    if not jars:
        print(f"  skipped: there are no FreeHEP jars in {FREEHEP}; set FREEHEP_LIB")
        return
    class_path = os.pathsep.join([CLASS_PATH, *jars])
    java = ["java", "-Xmx3g", "-cp", class_path, "hep.asimov.benchmarks.ReadTuple"]
    file = folder / "events.aida"
    subprocess.run([*java, "write", file, str(rows)], check=True)

    def read(side: str) -> Reading:
        return Reading(*map(float, subprocess.check_output([*java, side, file]).split()))

    pairs = [(read("asimov"), read("jaida")) for _ in range(rounds)]
    ours, peer = (min(side) for side in zip(*pairs, strict=True))
    if not math.isclose(ours.total, peer.total, rel_tol=1e-12):
        raise SystemExit(f"the sums of the cells differ: {ours.total} and {peer.total}")
    print(f"  {rows:,} rows of 8 columns, {file.stat().st_size / 2**20:.0f} MB of gzipped XML")
    for name, side in ("Asimov", ours), ("JAIDA", peer):
        print(
            f"  {name}: {side.seconds:.2f} s, {side.cpu_seconds:.2f} s of CPU, "
            f"peak {side.megabytes:.0f} MB"
        )
    print(
        f"  JAIDA / Asimov: time {peer.seconds / ours.seconds:.1f}, "
        f"memory {peer.megabytes / ours.megabytes:.1f}"
    )
