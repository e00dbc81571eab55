"""Writes a seeded matrix of HDF5 files, each beside a list of what h5py or pandas reads from it.

Needs numpy, h5py, pandas and tables. Without arguments it writes the small set in hdf5/, which
Hdf5MatrixTest reads. For a large one, which also has chunk indexes of several levels:

    python write_hdf5_matrix.py --files 500 --large --out FOLDER
    mvn test -pl analysis-file -am -Dtest=Hdf5MatrixTest -Dhdf5.matrix=FOLDER \
        -Dsurefire.failIfNoSpecifiedTests=false

A line of a list has a table, a column, and either the CRC-32 of its rows or a word of its refusal.
"""

import argparse
import struct
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from typing import Any

import h5py
import numpy as np
import pandas as pd

LIBVERS = ["earliest", "v108", "v110", "v112", "v114", "latest"]
NUMBERS = ["f8", "f4", ">f8", "f2", "i1", "u2", ">i4", "i8", "?"]
RECORD = np.dtype(
    [("x", "f4"), ("m \u03c4", ">f8"), ("ok", "?"), ("p", "i2", (2, 3)), ("tag", "S5")], align=True
)
FILTERS: list[dict[str, Any]] = [
    {},
    {},
    {"compression": "gzip"},
    {"compression": "gzip", "shuffle": True, "fletcher32": True},
    {"compression": "lzf"},
    {"compression": "lzf", "shuffle": True},
    {"compression": "lzf", "shuffle": True, "fletcher32": True},
    {"shuffle": True},
    {"fletcher32": True},
]
Line = tuple[str, str, str]


def digest(rows: Iterable[Any]) -> str:
    """Text ends with a line break, and numbers are big-endian doubles behind their count."""
    crc = 0
    for row in rows:
        if isinstance(row, str | bytes):
            crc = zlib.crc32((row.encode() if isinstance(row, str) else row) + b"\n", crc)
        else:
            values = np.ravel(row).astype("f8")
            values[np.isnan(values)] = np.nan
            crc = zlib.crc32(struct.pack(">i", len(values)) + values.astype(">f8").tobytes(), crc)
    return str(crc)


def values(pick: Random, dtype: np.dtype, shape: tuple[int, ...]) -> np.ndarray:
    """Noise, which LZF cannot shrink and so skips, around a constant stretch, which it can."""
    if dtype.names:
        table = np.zeros(shape, dtype)
        for name in dtype.names:
            table[name] = values(pick, dtype[name].base, shape + dtype[name].shape)
        return table
    noise = np.random.default_rng(pick.getrandbits(32)).uniform(0, 120, shape)
    noise[shape[0] // 3 : shape[0] // 2] = 3
    if dtype.kind == "O":
        cells = np.empty(shape, dtype)
        for i, size in enumerate(noise):
            text = h5py.check_string_dtype(dtype)
            cells[i] = "\u03bc" * int(size % 4) if text else np.full(int(size % 4), size, "f4")
        return cells
    return (noise > 60 if dtype.kind == "b" else noise).astype(dtype)


def storage(pick: Random, shape: tuple[int, ...], many: bool) -> dict[str, Any]:
    """The largest shape decides the chunk index: a fixed array, an extensible one or a tree."""
    layout = "chunks" if many else pick.choice(["flat", "compact", "single"] + ["chunks"] * 9)
    plan = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    if layout == "compact" and np.prod(shape) < 500:
        plan.set_layout(h5py.h5d.COMPACT)
        return {"dcpl": plan}
    if layout == "single":
        return {"chunks": shape} | pick.choice(FILTERS)
    if layout != "chunks":
        return {}
    if pick.random() < 0.15:
        plan.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    chunks = [pick.randint(1, n) for n in shape]
    chunks[0] = 1 if many else pick.randint(1, 1 + shape[0] // 2)
    most = tuple(pick.choice([n, n + pick.randint(1, 9), None]) for n in shape)
    return {"dcpl": plan, "chunks": tuple(chunks), "maxshape": most} | pick.choice(FILTERS)


def write_data_set(pick: Random, group: h5py.Group, rows: int) -> None:
    varying = [h5py.string_dtype(), h5py.vlen_dtype("f4")]
    dtype: np.dtype = pick.choice([*map(np.dtype, NUMBERS), RECORD, RECORD, RECORD, *varying])
    plain = dtype.kind not in "OV"
    shape = (rows, *(pick.randint(1, 5) for _ in range(pick.choice([0, 0, 1, 1, 2]) * plain)))
    options = storage(pick, shape, many=rows > 1000)
    if dtype.kind == "O":
        options.pop("fletcher32", None)
    elif pick.random() < 0.5:
        options["fillvalue"] = values(pick, dtype, (1,))[0]
    if dtype.names and pick.random() < 0.3:
        group["type"] = dtype
    stored = group["type"] if "type" in group else dtype
    data = group.create_dataset("x", shape, stored, **options)
    content = values(pick, dtype, shape)
    holes = pick.random() < 0.5
    for _ in range(pick.randint(0, 3) if holes else 1):
        spans = [sorted(pick.sample(range(n + 1), 2)) if holes else [0, n] for n in shape]
        if rows > 1000 and holes:
            spans[0][1] = min(spans[0][1], spans[0][0] + 3000)
        part = tuple(slice(*span) for span in spans)
        data.write_direct(content, part, part)
    if "maxshape" in options and pick.random() < 0.4:
        limits = [limit or n + 9 for n, limit in zip(shape, data.maxshape, strict=True)]
        data.resize([pick.randint(1 + limit // 2, limit) for limit in limits])


def read_back(path: Path) -> Iterator[Line]:
    with h5py.File(path) as file:
        for name, group in file.items():
            for column, data in list(group.items())[:: 1 + len(group) // 20]:
                if isinstance(data, h5py.Dataset):
                    content = data[:]
                    for field in content.dtype.names or []:
                        # HDF5 2.0 can leave stray bytes in unwritten records, also in truths.
                        member = content[field].view("i1") if field == "ok" else content[field]
                        yield f"/{name}/{column}", field, digest(member)
                    if not content.dtype.names:
                        yield f"/{name}", column, digest(content)


def write_file(path: Path, seed: int, large: bool) -> Iterator[Line]:
    pick = Random(seed)
    libver = LIBVERS[seed % len(LIBVERS)]
    block = pick.choice([0, 0, 512, 8192, 1 << 20 if large else 4096])
    ordered = pick.random() < 0.3
    with h5py.File(
        path, "w", libver=(libver, "latest"), userblock_size=block, track_order=ordered
    ) as file:
        for i in range(12):
            sizes = [2, 9, 40] + ([40, 300, 300, 5000] if large else [])
            rows = 150_000 if large and pick.random() < 0.004 else pick.choice(sizes)
            group = file.create_group(f"g{i}\u00e9", track_order=ordered)
            write_data_set(pick, group, rows)
        wide = file.create_group("wide")
        for i in range(3000 if large and seed % 101 == 5 else 2):
            wide[f"a column with a long name, number {i}"] = wide.get("first", [seed])
            wide.require_dataset("first", (1,), "i4")
        # The size from which attributes and links leave the header for a heap is 9.
        wide.attrs.update({f"note {i}": i for i in range(9)} | {"pandas_type": np.bytes_("no")})
    return read_back(path)


def write_sparse(path: Path) -> Iterator[Line]:
    """So many chunks that the arrays have pages and the trees have levels, but few are written."""
    with h5py.File(path, "w", libver="latest") as file:
        for name, rows, most in [("fixed", 3000, 4000), ("extensible", 140_000, None)]:
            data = file.create_dataset(
                f"{name}/x", (rows,), "i1", chunks=(1,), maxshape=(most,), fillvalue=-1
            )
            for row in (0, 5, 100, 300, 2999, rows - 1):
                data[row] = row % 100
        square = np.arange(400, dtype="i2").reshape(20, 20)
        file.create_dataset("tree/x", data=square, chunks=(1, 1), maxshape=(None, None))
    return read_back(path)


def write_refused(path: Path) -> Iterator[Line]:
    x = np.arange(64.0)
    with h5py.File(path, "w", libver="latest") as file:
        file["x"] = x
        layout = h5py.VirtualLayout(x.shape, x.dtype)
        layout[:] = h5py.VirtualSource(".", "x", x.shape)
        file.create_virtual_dataset("a", layout)
        file.create_dataset("b", x.shape, x.dtype, external=[("b.raw", 0, x.nbytes)])
        file.create_dataset("c", data=x, scaleoffset=2)
        file.create_dataset("d", data=x, compression="szip")
        file["e"] = x.astype(np.longdouble)
        file["f"] = x.astype("M8[s]").astype(h5py.opaque_dtype(np.dtype("M8[s]")))
        file.create_dataset("g", x.shape, h5py.ref_dtype)
    causes = ["virtual", "external", "scaleoffset", "szip", "float of 16", "opaque", "reference"]
    yield "/", "x", digest(x)
    yield from (("/", name, cause) for name, cause in zip("abcdefg", causes, strict=True))


def write_pandas(path: Path) -> Iterator[Line]:
    frame = pd.DataFrame({"x": [1.5, np.nan, 3], "a": ["u", None, "nano"], "b": [None, "nan", ""]})
    frame["c"] = ["nan", "v", "w"]
    tables: dict[str, dict[str, Any]] = {
        "blocks": {},
        "columns": {"data_columns": True},
        "classic": {"nan_rep": "nan"},
        "marked": {"nan_rep": "\u2205"},
    }
    path.unlink(missing_ok=True)
    for key, options in tables.items():
        frame.to_hdf(path, key=key, format="table", index=False, complevel=1, **options)
        for name, column in pd.read_hdf(path, key).items():
            yield f"/{key}", name, digest(column if name == "x" else column.fillna(""))


def save(path: Path, lines: Iterable[Line]) -> None:
    text = "".join("\t".join(line) + "\n" for line in lines)
    path.with_suffix(".tsv").write_text(text, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=len(LIBVERS))
    parser.add_argument("--large", action="store_true")
    parser.add_argument("--out", type=Path, default=Path(__file__).parent / "hdf5")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    for name, write in dict(
        sparse=write_sparse, refused=write_refused, pandas=write_pandas
    ).items():
        path = options.out / f"{name}.h5"
        save(path, write(path))
    for seed in range(options.files):
        path = options.out / f"{LIBVERS[seed % len(LIBVERS)]}-{seed}.h5"
        save(path, write_file(path, seed, options.large))


if __name__ == "__main__":
    main()
