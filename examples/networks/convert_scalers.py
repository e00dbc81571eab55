"""Writes model_scalerN.onnx beside each model_scalerN.bin that nsbi-lhc-toolkit left in a folder.

The .bin files are pickles, which can run any code: convert only your own.
"""

import argparse
from pathlib import Path

import joblib
import onnx
from skl2onnx import convert_sklearn
from skl2onnx.common.data_types import FloatTensorType


def convert(pickled: Path) -> Path:
    scaler = joblib.load(pickled)
    columns = [(name, FloatTensorType([None, 1])) for name in scaler.feature_names_in_]
    file = pickled.with_suffix(".onnx")
    onnx.save(convert_sklearn(scaler, "scaler", columns), file)
    return file


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    found = sorted(parser.parse_args().folder.glob("model_scaler*.bin"))
    if not found:
        parser.error("the folder holds no model_scaler*.bin")
    for path in found:
        print(f"wrote {convert(path)}")
