"""Writes the fixtures whose graphs are spelled out, so that their answers are known exactly."""

from pathlib import Path

import onnx
import onnx.parser

# 2 for x <= 0 and 3 above; the number says whether NaN takes the first branch.
TREE = """(float[N, 1] x) => (float[N, 1] y) {
    y = ai.onnx.ml.TreeEnsembleRegressor <
        n_targets = 1, nodes_treeids = [0, 0, 0], nodes_nodeids = [0, 1, 2],
        nodes_featureids = [0, 0, 0], nodes_modes = ["BRANCH_LEQ", "LEAF", "LEAF"],
        nodes_values = [0.0, 0.0, 0.0], nodes_truenodeids = [1, 0, 0],
        nodes_falsenodeids = [2, 0, 0], nodes_missing_value_tracks_true = [%d, 0, 0],
        target_treeids = [0, 0], target_nodeids = [1, 2], target_ids = [0, 0],
        target_weights = [2.0, 3.0]
    > (x)
}"""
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
    # The logits 0, x and 2x.
    "three_logits": """(double[N, 1] x) => (double[N, 3] y) {
        slopes = Constant <value = double[3] {0, 1, 2}> ()
        y = Mul(x, slopes)
    }""",
    "three_scores": """(double[N, 1] x) => (double[N, 3] y) {
        slopes = Constant <value = double[3] {0, 1, 2}> ()
        logits = Mul(x, slopes)
        y = Softmax(logits)
    }""",
    "tree_with_missing": TREE % 1,
    "tree_without_missing": TREE % 0,
    "newest": "(float[N] x) => (float[N] y) { y = Sigmoid(x) }",
    "newest_operator": "(float[N] x) => (float[N] y) { y = Log1p(x) }",
}
OLDER = '<ir_version: 8, opset_import: ["" : 17%s]>'
NEWEST = '<ir_version: 14, opset_import: ["" : 29]>'

if __name__ == "__main__":
    for name, graph in GRAPHS.items():
        trees = ', "ai.onnx.ml" : 3' if "ai.onnx.ml" in graph else ""
        versions = NEWEST if name.startswith("newest") else OLDER % trees
        model = onnx.parser.parse_model(f"{versions} {name} {graph}")
        onnx.checker.check_model(model, full_check=True)
        onnx.save(model, Path(__file__).with_name(f"{name}.onnx"))
