"""Writes the same 100 events in each binary format that the tests read.

Needs numpy, pandas, pyarrow, uproot, awkward and xxhash. The tests know the values from the
formulas in events().
"""

import contextlib
import struct
from decimal import Decimal
from pathlib import Path

import awkward as ak
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import uproot

HERE = Path(__file__).parent
ROWS = 100
ROOT_CODECS = {
    "none": None,
    "zlib": uproot.ZLIB(6),
    "lzma": uproot.LZMA(1),
    "lz4": uproot.LZ4(1),
    "zstd": uproot.ZSTD(5),
}


def events() -> dict[str, np.ndarray]:
    i = np.arange(ROWS)
    return {
        "x": (i / 4 - 3).astype("f4"),
        "w": 1 / (i % 7 + 1),
        "flag": i % 3 == 0,
        "i8": (i - 50).astype("i1"),
        "u8": (255 - i).astype("u1"),
        "i16": (-300 * i).astype("i2"),
        "u16": (65535 - i).astype("u2"),
        "i32": (i - 2 * 10**9).astype("i4"),
        "u32": (2**32 - 1 - i).astype("u4"),
        "i64": -(2**40) * i,
        "u64": np.uint64(2**63) + (2048 * i).astype("u8"),
    }


def write_parquet() -> None:
    pd.DataFrame({"name": "event", **events()}).to_parquet(HERE / "pandas.parquet")
    table = pa.table(events())
    for codec in ["none", "gzip", "brotli", "lz4", "zstd"]:
        pq.write_table(
            table,
            HERE / f"{codec}.parquet",
            compression=codec,
            row_group_size=60,
            write_page_checksum=codec == "zstd",
            write_statistics=False,
            store_schema=False,
        )
    encodings = {name: "DELTA_BINARY_PACKED" for name in table.column_names}
    encodings |= {"x": "BYTE_STREAM_SPLIT", "w": "BYTE_STREAM_SPLIT", "flag": "RLE", "u8": "PLAIN"}
    pq.write_table(
        table.cast(pa.schema([field.with_nullable(False) for field in table.schema])),
        HERE / "version2.parquet",
        data_page_version="2.0",
        use_dictionary=False,
        column_encoding=encodings,
        data_page_size=1,
        write_batch_size=70,
        store_schema=False,
    )
    kinds = {
        "hits": [[1.0], [], [2.0, 3.0]],
        "gaps": [1.5, None, -2.5],
        "nothing": pa.nulls(3, pa.float64()),
        "jet": [{"pt": 10.0}, None, {"pt": None}],
        "half": np.array([0.5, -65504, 2**-24], "f2"),
        "price": [Decimal("1.10"), Decimal("-0.07"), None],
        "when": pa.array([1, 2, 3], pa.timestamp("ms")),
    }
    pq.write_table(pa.table(kinds), HERE / "kinds.parquet", store_schema=False)
    constant = pa.table({"x": np.ones(10**7)})
    pq.write_table(
        constant, HERE / "constant.parquet", row_group_size=10**7, max_rows_per_page=10**7
    )


def write_root() -> None:
    columns: dict[str, object] = {"hits": ak.Array([[1.0] * (i % 3) for i in range(ROWS)])}
    table = ak.Array(columns | events())
    halves = [{name: part[name] for name in table.fields} for part in (table[:60], table[60:])]
    for codec, compression in ROOT_CODECS.items():
        with uproot.recreate(f"tree-{codec}.root", compression=compression) as file:
            file.mktree("events", halves[0]).extend(halves[1])
        with uproot.recreate(f"rntuple-{codec}.root", compression=compression) as file:
            file.mkrntuple("events", halves[0]).extend(halves[1])
    with uproot.recreate("folders.root") as file:
        file["cutflow"] = np.histogram([1.0, 2.0])
        file.mktree("signal/events", {"x": np.array([1.0])})
        file.mktree("signal/events", {"x": np.array([1.0, 2.0])})
        file.mktree("background/events", {"x": np.array([3.0])})
        file.mktree("background/empty", {"x": "f8"})
        file.mkrntuple("records", ak.Array([{"jet": {"pt": 5.0}, "name": "a"}]))


def binary_element(tag: int, attributes: dict[int, object], children: list[bytes]) -> bytes:
    """An element of JAIDA's binary XML, by the codes of its class AidaWBXML."""
    out = bytes([tag + 5 | (0x80 if attributes else 0) | (0x40 if children else 0)])
    for code, value in attributes.items():
        if isinstance(value, str):
            data = struct.pack(">BH", 8, len(value)) + value.encode() + b"\0"
        else:
            number = np.asarray(value)
            kind = ["bool", "int8", "", "float64", "float32", "int32", "int64", "int16"]
            stored = number.astype(number.dtype.newbyteorder(">")).tobytes()
            data = bytes([kind.index(number.dtype.name)]) + stored
        out += bytes([code + 5, 0xC3, len(data)]) + data
    return out + (b"\1" if attributes else b"") + (b"".join(children) + b"\1" if children else b"")


def write_binary_aida() -> None:
    data = events()
    types = {"x": "float", "w": "double", "flag": "boolean", "i8": "byte"}
    types |= {"i16": "short", "i32": "int", "i64": "long"}
    value_codes = {"boolean": 4, "byte": 5, "double": 7, "float": 8}
    value_codes |= {"int": 9, "long": 10, "short": 11}
    columns = [binary_element(17, {14: f"{name}=0", 42: kind}, []) for name, kind in types.items()]
    rows = [
        binary_element(
            19,
            {},
            [binary_element(20, {value_codes[t]: data[name][i]}, []) for name, t in types.items()],
        )
        for i in range(ROWS)
    ]
    parts = [binary_element(16, {}, columns), binary_element(18, {}, rows)]
    document = binary_element(0, {}, [binary_element(15, {14: "events", 16: "/"}, parts)])
    dtd = b"http://aida.freehep.org/schemas/3.3/aida.dtd\0"
    (HERE / "binary.aida").write_bytes(b"\3\0\0j" + bytes([len(dtd)]) + dtd + document)


if __name__ == "__main__":
    # A ROOT file records the name under which it was created.
    with contextlib.chdir(HERE):
        write_root()
    write_parquet()
    write_binary_aida()
