"""Writes nsbi_scalerN.onnx beside each model_scalerN.bin that nsbi-lhc-toolkit left in a folder.

The .bin files are pickles, which can run any code: convert only your own.
"""

import argparse
import zlib
from pathlib import Path

import joblib
import onnx
from skl2onnx import convert_sklearn
from skl2onnx.common.data_types import FloatTensorType


def convert(pickled: Path) -> Path:
    scaler = joblib.load(pickled)
    columns = [(name, FloatTensorType([None, 1])) for name in scaler.feature_names_in_]
    graph = convert_sklearn(scaler, "scaler", columns)
    # With this checksum Asimov notices a scaler that was trained again but not converted again.
    graph.producer_version += f" of a pickle with CRC-32 {zlib.crc32(pickled.read_bytes())}"
    file = pickled.with_name(pickled.stem.replace("model", "nsbi") + ".onnx")
    onnx.save(graph, file)
    return file


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    found = sorted(parser.parse_args().folder.glob("model_scaler*.bin"))
    if not found:
        parser.error("the folder holds no model_scaler*.bin")
    for path in found:
        print(f"wrote {convert(path)}")
