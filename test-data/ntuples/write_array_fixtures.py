"""Writes the same 100 events, with arrays and text, in each format that can hold them.

Needs numpy, pandas, tables, pyarrow, h5py, uproot and awkward. The tests know the values from the
formulas here.
"""

import contextlib
from decimal import Decimal
from pathlib import Path

import awkward as ak
import h5py
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import uproot
from write_fixtures import ROWS, events

HERE = Path(__file__).parent
X, W = events()["x"], events()["w"]
LABEL = np.array([["ttbar", "Z\u2192\u03c4\u03c4", ""][i % 3] for i in range(ROWS)])
PT = [np.arange(i % 4, dtype="f4") / 4 + i for i in range(ROWS)]
MATRIX = np.arange(6 * ROWS, dtype="i2").reshape(ROWS, 2, 3)
MAYBE = [None if i % 5 == 0 else float(i) for i in range(ROWS)]


def jagged() -> dict[str, ak.Array]:
    pt = ak.unflatten(np.concatenate(PT), [len(row) for row in PT])
    columns = {"x": X, "w": W, "label": LABEL.tolist(), "pt": pt, "matrix": MATRIX}
    return {name: ak.Array(values) for name, values in columns.items()}


def write_root() -> None:
    table = jagged()
    with uproot.recreate("arrays-tree.root", compression=None) as file:
        types = {"x": "f4", "w": "f8", "label": "string", "pt": "var * float32"}
        tree = file.mktree("events", types | {"matrix": np.dtype(("i2", (2, 3)))})
        for part in (slice(60), slice(60, None)):
            tree.extend({name: values[part] for name, values in table.items()})
    more = table | {"maybe": ak.Array(MAYBE), "jets": ak.zip({"pt": table["pt"]})}
    with uproot.recreate("arrays-rntuple.root", compression=None) as file:
        whole = ak.Array(more)
        file.mkrntuple("events", whole[:60]).extend(whole[60:])


def write_parquet() -> None:
    table = pa.table(
        {
            "x": X,
            "w": W,
            "label": [text or None for text in LABEL.tolist()],
            "pt": [row if i % 8 else None for i, row in enumerate(PT)],
            "matrix": pa.FixedSizeListArray.from_arrays(MATRIX.ravel(), 6),
            "jets": [[{"pt": float(value)} for value in row] for row in PT],
            "maybe": [None if value is None else Decimal(f"{value:.2f}") for value in MAYBE],
        }
    )
    small: dict = {"data_page_size": 1, "write_batch_size": 70, "write_statistics": False}
    small |= {"store_schema": False, "compression": "none", "row_group_size": 60}
    pq.write_table(table, "arrays.parquet", **small)
    for name, text in [("deltas", "DELTA_BYTE_ARRAY"), ("lengths", "DELTA_LENGTH_BYTE_ARRAY")]:
        pq.write_table(
            table,
            f"arrays-{name}.parquet",
            data_page_version="2.0",
            use_dictionary=False,
            column_encoding={"label": text, "maybe": "DELTA_BYTE_ARRAY"},
            **small,
        )


def records() -> np.ndarray:
    text = np.char.encode(LABEL, "utf8")
    types = [("x", ">f4"), ("label", text.dtype), ("w", "f8"), ("matrix", "i2", (2, 3))]
    table = np.zeros(ROWS, np.dtype(types, align=True))
    table["x"], table["label"], table["w"], table["matrix"] = X, text, W, MATRIX
    return table


def write_hdf5() -> None:
    with h5py.File("arrays-compound.h5", "w") as file:
        filters = {"compression": "gzip", "shuffle": True, "fletcher32": True}
        file.create_dataset("events", data=records(), chunks=(30,), **filters)
    for name, version in [("group", None), ("group-v110", "v110")]:
        with h5py.File(f"arrays-{name}.h5", "w", libver=version and (version, version)) as file:
            group = file.create_group("samples/train")
            for column, values in events().items():
                group[column] = values
            group["label"] = LABEL.astype(object)
            group.create_dataset("pt", (ROWS,), h5py.vlen_dtype("f4"))[:] = np.array(PT, object)
            group.create_dataset("matrix", data=MATRIX, chunks=(30, 1, 2), compression="lzf")
            group.create_dataset("unwritten", (ROWS,), "f4", chunks=(30,), fillvalue=7)[:30] = 1
            group["mean"] = [0.5, 1.5]
            file["seed"] = 1
    with h5py.File("scaleoffset.h5", "w") as file:
        file.create_dataset("x", data=X, scaleoffset=2)
    frame = pd.DataFrame(events()).assign(when=pd.Timestamp(0), **{"m \u03c4\u03c4": 2 * W})
    frame.assign(label=LABEL).to_hdf("pandas-fixed.h5", key="events", mode="w", complevel=5)
    frame.assign(label=LABEL, category=pd.Categorical(LABEL)).to_hdf(
        "pandas-table.h5", key="events", mode="w", format="table", complevel=5, index=False
    )


def write_numpy() -> None:
    np.save("arrays.npy", records())
    columns = events() | {"label": LABEL, "matrix": np.asfortranarray(MATRIX), "seed": 1}
    np.savez_compressed("arrays.npz", **columns, mean=[0.5, 1.5], pt=np.array(PT, object))
    np.save("matrix.npy", MATRIX)


if __name__ == "__main__":
    with contextlib.chdir(HERE):
        write_root()
        write_parquet()
        write_hdf5()
        write_numpy()
