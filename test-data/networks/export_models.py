"""Trains small models, exports them as users do, and writes their ratios to expected.csv.

The ratios come from PyTorch and scikit-learn themselves, never from an ONNX runtime.
"""

import copy
import json
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import joblib
import numpy as np
import onnx
import pandas as pd
import torch
from scipy.special import expit
from skl2onnx import to_onnx
from sklearn.compose import ColumnTransformer
from sklearn.ensemble import GradientBoostingClassifier, RandomForestClassifier
from sklearn.isotonic import IsotonicRegression
from sklearn.linear_model import LogisticRegression
from sklearn.neural_network import MLPClassifier, MLPRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import MinMaxScaler, PowerTransformer, StandardScaler
from torch import Tensor, nn

HERE = Path(__file__).parent
FEATURES = ["x1", "x2", "x3"]
LABELS = np.arange(2000) % 2
RANDOM = np.random.default_rng(1)
TRAINING = (RANDOM.normal(size=(2000, 3)) + np.outer(LABELS, [0.9, -0.5, 0.2])).astype(np.float32)
EVENTS = RANDOM.normal(size=(20, 3)).round(3).astype(np.float32)

Ratios = dict[str, np.ndarray]


class Head(nn.Module):
    """A network with other arguments or results."""

    def __init__(self, network: nn.Module, function: Callable[..., Any]) -> None:
        super().__init__()
        self.network = network
        self.function = function

    def forward(self, *inputs: Tensor) -> Any:  # noqa: ANN401
        return self.function(self.network, *inputs)


def trained(outputs: int = 1, events: np.ndarray = TRAINING) -> nn.Module:
    network = nn.Sequential(nn.Linear(3, 32), nn.SiLU(), nn.Linear(32, outputs))
    optimizer = torch.optim.Adam(network.parameters(), 0.02)
    for _ in range(50):
        logits = network(torch.tensor(events, dtype=torch.float32))
        if outputs == 1:
            logits = torch.cat([torch.zeros_like(logits), logits], dim=1)
        optimizer.zero_grad()
        nn.functional.cross_entropy(logits, torch.tensor(LABELS)).backward()
        optimizer.step()
    return network.eval()


def logits_of(network: nn.Module, events: np.ndarray = EVENTS) -> np.ndarray:
    return network(torch.tensor(events, dtype=torch.float32)).detach().double().squeeze(1).numpy()


def odds(score: np.ndarray) -> np.ndarray:
    return score / (1 - score)


def export(
    name: str,
    network: nn.Module,
    inputs: dict[str, Tensor] | None = None,
    outputs: tuple[str, ...] = ("output",),
    any_batch: bool = True,
    training: bool = False,
) -> None:
    """With the TorchScript exporter, which wrote most of the files that exist."""
    inputs = inputs or {"features": torch.tensor(EVENTS[:7])}
    (HERE / name).parent.mkdir(parents=True, exist_ok=True)
    torch.onnx.export(
        network,
        tuple(inputs.values()),
        HERE / f"{name}.onnx",
        input_names=list(inputs),
        output_names=list(outputs),
        dynamic_axes={port: {0: "N"} for port in [*inputs, *outputs]} if any_batch else None,
        training=torch.onnx.TrainingMode.TRAINING if training else torch.onnx.TrainingMode.EVAL,
        dynamo=False,
    )


def export_with_defaults(name: str, network: nn.Module) -> None:
    """With today's exporter, which puts the weights in a file beside the graph."""
    file = HERE / f"{name}.onnx"
    torch.onnx.export(network, (torch.tensor(EVENTS),), file, dynamic_shapes=[{0: "N"}])
    model = onnx.load(file, load_external_data=False)
    for node in model.graph.node:
        del node.metadata_props[:]  # stack traces, with this machine's paths
    file.write_bytes(model.SerializeToString())


def pytorch() -> Ratios:
    one, two = trained(), trained(2)
    events = torch.tensor(EVENTS)
    export_with_defaults("pytorch/default", one)
    export("pytorch/score_vector", Head(one, lambda net, x: net(x).sigmoid().squeeze(1)))
    export("pytorch/ratio", Head(one, lambda net, x: net(x).exp()))
    export("pytorch/double", copy.deepcopy(one).double(), {"features": events.double()})
    export("pytorch/batch_of_7", one, any_batch=False)
    squeezed = Head(one, lambda net, x: net(x).squeeze())
    export("pytorch/batch_of_1", squeezed, {"features": events[:1]}, any_batch=False)
    export("pytorch/no_batch_axis", one, {"features": events[0]}, any_batch=False)
    by_name = Head(one, lambda net, x3, x1, x2: net(torch.stack([x1, x2, x3], dim=1)))
    export("pytorch/named_inputs", by_name, {x: events[:, 0].clone() for x in ["x3", "x1", "x2"]})
    in_parts = Head(one, lambda net, x, theta: net(torch.cat([x, theta], dim=1)))
    export("pytorch/two_inputs", in_parts, {"x": events[:, :2], "theta": events[:, 2:]})
    both = Head(one, lambda net, x: (net(x), net(x).sigmoid()))
    export("pytorch/two_outputs", both, outputs=("logit", "score"))
    export("pytorch/two_logits", two)
    export("pytorch/softmax", nn.Sequential(two, nn.Softmax(dim=1)))
    export("pytorch/log_softmax", nn.Sequential(two, nn.LogSoftmax(dim=1)))
    export("pytorch/three_classes", trained(3))
    export("pytorch/dropout_on", nn.Sequential(nn.Dropout(), copy.deepcopy(one)), training=True)
    return {
        "one_logit": np.exp(logits_of(one)),
        "two_logits": np.exp(np.diff(logits_of(two))[:, 0]),
    }


def scikit_learn() -> Ratios:
    def save(name: str, model: object, example: object = EVENTS, **options: bool) -> None:
        (HERE / "scikit-learn").mkdir(exist_ok=True)
        graph = to_onnx(model, example, name, options=options or None)
        onnx.save(graph, HERE / f"scikit-learn/{name}.onnx")

    models = {
        "logistic": LogisticRegression(),
        "boosted": GradientBoostingClassifier(n_estimators=5, max_depth=2, random_state=1),
        "forest": RandomForestClassifier(n_estimators=3, max_depth=3, random_state=1),
        "mlp": make_pipeline(StandardScaler(), MLPClassifier((4,), tol=0.01, random_state=1)),
    }
    ratios = {}
    for name, model in models.items():
        save(name, model.fit(TRAINING, LABELS))
        ratios[name] = odds(model.predict_proba(EVENTS)[:, 1].astype(float))
    save("logistic_matrix", models["logistic"], zipmap=False)
    save("logistic_raw", models["logistic"], raw_scores=True)
    save("boosted_raw", models["boosted"], raw_scores=True, zipmap=False)
    save("mlp_double", models["mlp"], EVENTS.astype(float), zipmap=False)
    named = LogisticRegression().fit(TRAINING, np.where(LABELS, "higgs", "reference"))
    save("text_labels", named)
    save("text_labels_matrix", named, zipmap=False)
    frame = pd.DataFrame(TRAINING, columns=FEATURES)
    scaled = ColumnTransformer([("all", StandardScaler(), FEATURES)])
    by_column = make_pipeline(scaled, LogisticRegression()).fit(frame, LABELS)
    save("data_frame", by_column, frame[:1])
    ratios["data_frame"] = np.exp(
        by_column.decision_function(pd.DataFrame(EVENTS, columns=FEATURES))
    )
    regressor = MLPRegressor(hidden_layer_sizes=(4,), tol=0.01, random_state=1)
    save("regressor", regressor.fit(TRAINING, TRAINING[:, 0]))
    ratios["regressor"] = regressor.predict(EVENTS)
    return ratios


def hnsbi_layout() -> Ratios:
    """A member with its manifest and an isotonic calibration, under hnsbi-toolkit's names."""
    network = trained()
    export("hnsbi/log_ratio", network, outputs=("log_ratio",))
    isotonic = IsotonicRegression(y_min=1e-8, y_max=1 - 1e-8, out_of_bounds="clip")
    isotonic.fit(expit(logits_of(network, TRAINING)), LABELS)
    calibration = {
        "kind": "piecewise_linear_probability",
        "score_clip": 1e-8,
        "x": isotonic.X_thresholds_.tolist(),
        "y": isotonic.y_thresholds_.tolist(),
    }
    manifest = {"metadata": {"calibration": "calibration.json", "feature_order": FEATURES}}
    (HERE / "hnsbi/calibration.json").write_text(json.dumps(calibration) + "\n")
    (HERE / "hnsbi/log_ratio.onnx.manifest.json").write_text(json.dumps(manifest) + "\n")
    logits = logits_of(network)
    return {"hnsbi": odds(isotonic.predict(expit(logits))), "hnsbi_uncalibrated": np.exp(logits)}


def nsbi_layout() -> Ratios:
    """An ensemble as nsbi-lhc-toolkit saves it. Scaling some features moves them to the front."""
    scores = []
    scalers = [MinMaxScaler((-1.5, 1.5)), StandardScaler(), PowerTransformer(), StandardScaler()]
    for member, kind in enumerate(scalers):
        scaler = ColumnTransformer([("scaler", kind, ["x3", "x2"])], remainder="passthrough")
        scaled = scaler.fit_transform(pd.DataFrame(TRAINING.astype(float), columns=FEATURES))
        network = nn.Sequential(trained(events=scaled), nn.Sigmoid())
        export(f"nsbi/model{member}", network)
        joblib.dump(scaler, HERE / f"nsbi/model_scaler{member}.bin", compress=True)
        scores.append(logits_of(network, scaler.transform(pd.DataFrame(EVENTS, columns=FEATURES))))
    converter = HERE / "../../examples/networks/convert_scalers.py"
    subprocess.run([sys.executable, converter, HERE / "nsbi"], check=True)
    for pickled in HERE.glob(
        "nsbi/*[123].bin"
    ):  # one stays, for its checksum; no test unpickles it
        pickled.unlink()
    return {
        "nsbi_mean": odds(np.array(scores)).mean(axis=0),
        "nsbi_median": np.median(odds(np.array(scores)), axis=0),
        "nsbi_mean_score": odds(np.mean(scores, axis=0)),
        "nsbi_median_score": odds(np.median(scores, axis=0)),
    }


if __name__ == "__main__":
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # the exporters may load ONNX Runtime
    torch.set_num_threads(1)
    torch.manual_seed(1)
    (HERE / "pytorch").mkdir(exist_ok=True)
    columns = dict(zip(FEATURES, EVENTS.T, strict=True))
    columns |= pytorch() | scikit_learn() | hnsbi_layout() | nsbi_layout()
    pd.DataFrame(columns).to_csv(HERE / "expected.csv", index=False, float_format="%.9g")
