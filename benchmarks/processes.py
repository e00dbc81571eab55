"""Starts each side in a process of its own, and measures it. Linux only."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
ASIMOV = ROOT / "asimov"
CLASS_PATH = f"{HERE}/target/quick/classes:{HERE}/target/quick/lib/*"
# As the launcher starts Java.
JAVA = [
    "java",
    "--add-modules=jdk.incubator.vector",
    f"@{ROOT}/cli/src/main/bin/java.options",
    "-XX:+UseSerialGC",
]


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    output: str

    def field(self, name: str) -> Any:  # noqa: ANN401
        """From the JSON on the last line of the output."""
        return json.loads(self.output.splitlines()[-1])[name]


def build() -> None:
    maven = "mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl benchmarks -am package"
    subprocess.run([*maven.split(), "-Dbuild.folder=target/quick"], cwd=ROOT, check=True)
    measure([ASIMOV, "--version"])


def java(main: str, *arguments: object) -> list[object]:
    return [*JAVA, "-cp", CLASS_PATH, f"hep.asimov.benchmarks.{main}", *arguments]


def python(script: str, *arguments: object) -> list[object]:
    return [sys.executable, HERE / script, *arguments]


def measure(command: Sequence[object], **variables: str) -> Measured:
    """Wall time and peak resident memory of the whole process."""
    # These would hold OpenBLAS to an older instruction set.
    environment = {key: value for key, value in os.environ.items() if "OPENBLAS" not in key}
    start = time.perf_counter()
    with subprocess.Popen(
        list(map(str, command)),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        env=environment | variables,
    ) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{output}")
    return Measured(time.perf_counter() - start, usage.ru_maxrss / 1024, output)
