"""Trains the toy's ensembles, four networks for each process, and exports them to ONNX.

Usage: train.py SAMPLES OUT, where SAMPLES is the folder that `ToyFiles training` filled.
"""

import argparse
import os
from pathlib import Path

import numpy as np
import onnx
import torch
from torch import Tensor, nn
from torch.nn.functional import softplus

FEATURES = 5
MEMBERS = 4
LAYERS = 3
UNITS = 32
BATCH = 1024  # events of each process
LEARNING_RATE = 1e-2


class Network(nn.Module):
    """Swish layers that give the logit, log r. The scaling of the features is part of the graph."""

    def __init__(self, events: Tensor) -> None:
        super().__init__()
        self.mean = nn.Buffer(events.mean(dim=0))
        self.width = nn.Buffer(events.std(dim=0))
        self.layers = nn.Sequential()
        for inputs in [FEATURES] + [UNITS] * (LAYERS - 1):
            self.layers.extend([nn.Linear(inputs, UNITS), nn.SiLU()])
        self.layers.append(nn.Linear(UNITS, 1))

    def forward(self, features: Tensor) -> Tensor:
        return self.layers((features - self.mean) / self.width)


def train(process: Tensor, other: Tensor) -> Network:
    """One pass of the cross-entropy between a process and the reference.

    The reference is the equal mixture of the two processes, so a batch of each makes a batch of
    it. The process's events then stand in both classes, and much of their noise cancels.
    """
    network = Network(process[:100_000])
    batches = min(len(process), len(other)) // BATCH
    optimizer = torch.optim.Adam(network.parameters(), LEARNING_RATE, fused=True)
    schedule = torch.optim.lr_scheduler.LinearLR(optimizer, 1, 0, total_iters=batches)
    for start in (torch.randperm(batches) * BATCH).tolist():
        rows = slice(start, start + BATCH)
        logits = network(torch.cat([process[rows], other[rows]]))
        loss = softplus(-logits[:BATCH]).mean() + softplus(logits).mean()
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        schedule.step()
    return network.eval()


def export(network: Network, file: Path) -> None:
    program = torch.onnx.export(
        network,
        (torch.zeros(2, FEATURES),),
        input_names=["features"],
        output_names=["logit"],
        dynamic_shapes=[{0: "events"}],
        opset_version=18,
        verbose=False,
    )
    assert program is not None
    model = program.model_proto
    for node in model.graph.node:
        del node.metadata_props[:]  # stack traces, with this machine's paths
    onnx.save(model, file)


def read(file: Path) -> Tensor:
    return torch.from_numpy(np.fromfile(file, dtype="<f4").reshape(-1, FEATURES))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # the exporter may load ONNX Runtime
    torch.set_num_threads(1)
    torch.manual_seed(1)
    signal, background = read(args.samples / "signal.f32"), read(args.samples / "background.f32")
    args.out.mkdir(parents=True, exist_ok=True)
    for member in range(MEMBERS):
        for name, process, other in ("sig", signal, background), ("bkg", background, signal):
            file = args.out / f"{name}{member}.onnx"
            export(train(process, other), file)
            print(f"wrote {file}", flush=True)


if __name__ == "__main__":
    main()
