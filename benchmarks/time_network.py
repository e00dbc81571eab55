"""Times a 4 x 1024 Swish network in Asimov and in onnxruntime for Python, turn and turn about."""

import math
import os
import subprocess
import time
from pathlib import Path

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper
from processes import java

FEATURES = 5
WIDTHS = [FEATURES, 1024, 1024, 1024, 1024, 1]
PEER_BATCHES = [512, 2048, 10_000]


def write_network(file: Path, random: np.random.Generator) -> None:
    """The graph that PyTorch exports for Linear and SiLU layers, with random weights."""
    nodes, weights = [], []
    for i, (inputs, outputs) in enumerate(zip(WIDTHS, WIDTHS[1:], strict=False)):
        for name, shape in (f"w{i}", (outputs, inputs)), (f"b{i}", (outputs,)):
            values = random.normal(0, inputs**-0.5, shape).astype(np.float32)
            weights.append(numpy_helper.from_array(values, name))
        nodes.append(helper.make_node("Gemm", [f"x{i}", f"w{i}", f"b{i}"], [f"y{i}"], transB=1))
        if outputs > 1:
            nodes.append(helper.make_node("Sigmoid", [f"y{i}"], [f"s{i}"]))
            nodes.append(helper.make_node("Mul", [f"y{i}", f"s{i}"], [f"x{i + 1}"]))
    features = helper.make_tensor_value_info("x0", TensorProto.FLOAT, ["N", FEATURES])
    logit = helper.make_tensor_value_info(nodes[-1].output[0], TensorProto.FLOAT, ["N", 1])
    graph = helper.make_graph(nodes, "swish", [features], [logit], weights)
    onnx.save(
        helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17)]), file
    )


def compare(folder: Path, count: int, rounds: int) -> None:
    random = np.random.default_rng(1)
    network, table = folder / "network.onnx", folder / "events.txt"
    write_network(network, random)
    events = random.normal(size=(count, FEATURES)).astype(np.float32)
    np.savetxt(table, events.T)

    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read when the runtime is imported
    start = time.perf_counter()
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = os.cpu_count()  # its default counts physical cores only
    session = onnxruntime.InferenceSession(network, options)
    session.run(None, {"x0": events[:1]})
    peer_start = time.perf_counter() - start

    ours = []
    peer: dict[int, list[float]] = {batch: [] for batch in PEER_BATCHES}
    with subprocess.Popen(
        list(map(str, java("NetworkTimer", network, table))),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as timer:
        assert timer.stdin and timer.stdout
        our_start = float(timer.stdout.readline())
        for _ in range(rounds):
            time.sleep(0.5)  # the peer's threads spin for a while after a run
            print(file=timer.stdin, flush=True)
            seconds, our_sum = map(float, timer.stdout.readline().split())
            ours.append(seconds)
            for batch, times in peer.items():
                start = time.perf_counter()
                parts = [
                    session.run(None, {"x0": events[i : i + batch]})[0]
                    for i in range(0, count, batch)
                ]
                peer_sum = np.exp(np.concatenate(parts), dtype=float).sum()
                times.append(time.perf_counter() - start)
                if not math.isclose(our_sum, peer_sum, rel_tol=1e-6):
                    raise SystemExit(f"the sums of the ratios differ: {our_sum} and {peer_sum}")

    best = min(min(times) for times in peer.values())
    print(f"  Asimov: {count / min(ours):,.0f} events/s, start-up {our_start:.2f} s")
    print(
        f"  onnxruntime {onnxruntime.__version__} at its best batch size: "
        f"{count / best:,.0f} events/s, start-up {peer_start:.2f} s"
    )
    print(f"  Asimov / onnxruntime: {best / min(ours):.2f}")
