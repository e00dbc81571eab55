"""Times pyhf's fit and its CLs at 1. Takes BACKEND ROUNDS WORKSPACE [PATCH]."""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pyhf


def timed(rounds: int, work: Callable[[], float]) -> tuple[list[float], float]:
    seconds, result = [], 0.0
    for _ in range(rounds):
        began = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - began)
    return seconds, result


def main(backend: str, rounds: int, files: list[str]) -> None:
    pyhf.set_backend(backend)
    spec, *patches = (json.loads(Path(file).read_text()) for file in files)
    workspace = pyhf.Workspace(spec)
    model = workspace.model(patches=patches)
    data = workspace.data(model)
    tests, cls = timed(rounds, lambda: float(pyhf.infer.hypotest(1.0, data, model)))
    fits = timed(rounds, lambda: float(pyhf.infer.mle.fit(data, model)[0]))[0]
    print(json.dumps({"seconds": tests, "fit": fits, "cls": cls}))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
