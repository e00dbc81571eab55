"""Writes the fixtures whose graphs are spelled out, so that their answers are known exactly."""

from pathlib import Path

import onnx
import onnx.parser

GRAPHS = {
    # The log of N(x; alpha, 1) / N(x; 0, 1), with the features x and alpha.
    "parameterised": """(float[N, 2] features) => (float[N, 1] logit) {
        x, alpha = Split <axis = 1> (features)
        half = Constant <value = float {0.5}> ()
        shift = Mul(half, alpha)
        centred = Sub(x, shift)
        logit = Mul(alpha, centred)
    }""",
    "identity": "(double[N] x) => (double[N] y) { y = Identity(x) }",
    "sigmoid": "(float[N] x) => (float[N] y) { y = Sigmoid(x) }",
    "whole_numbers": "(int64[N] n) => (double[N] y) { y = Cast <to = 11> (n) }",
    "one_number_a_batch": "(float[N, 1] x) => (float[1, 1] y) { y = ReduceSum(x) }",
}

if __name__ == "__main__":
    for name, graph in GRAPHS.items():
        model = onnx.parser.parse_model(f'<ir_version: 8, opset_import: ["" : 17]> {name} {graph}')
        onnx.checker.check_model(model, full_check=True)
        onnx.save(model, Path(__file__).with_name(f"{name}.onnx"))
