"""With `write FOLDER`, pyarrow and Polars write files and say what is in them. With `read FILE...`, they read ours.

`typed STEM` writes a table of many types in both formats, and `differences FILE...` compares our copies with it.
"""
import datetime as dt
import itertools
import json
import os
import sys
import uuid

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq


def plain(value):
    """A value as text, so that no digit is lost in JSON."""
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, list):
        return [plain(item) for item in value]
    return value.hex() if isinstance(value, bytes) else str(value)


def cells(columns):
    return {name: plain(values) for name, values in columns.items()}


def parquet_files():
    columns = {"none": pa.array([None] * 6, pa.string()), "no number": pa.array([None] * 6, pa.int32())}
    for bits in 8, 16, 32, 64:
        top = 2 ** (bits - 1)
        for name, values in (f"int{bits}", [-top, top - 1, 0]), (f"uint{bits}", [2 * top - 1, 0, top]):
            columns[name] = pa.array(values * 2, name)
            columns[f"some {name}"] = pa.array(values + [None] * 3, name)
            columns[f"lists of {name}"] = pa.array([values, [], None] * 2, pa.list_(pa.type_for_alias(name)))
    columns["text"] = pa.array(["\ufeffa", "ab", "", None, None, None])
    columns["day"] = pa.array([dt.date(1969, 12, 31), dt.date(2024, 2, 29), None] * 2)
    table = pa.table(columns)
    texts = ["none", "text"]
    leaves = [f"{name}.list.element" if name.startswith("lists") else name for name in columns]
    encodings = {
        "dictionary": {},
        "plain": {"use_dictionary": False},
        **{
            name: {"use_dictionary": False, "column_encoding": {leaf: pair[leaf in texts] for leaf in leaves}}
            for name, pair in [
                ("delta", ["DELTA_BINARY_PACKED", "DELTA_BYTE_ARRAY"]),
                ("split", ["BYTE_STREAM_SPLIT", "DELTA_LENGTH_BYTE_ARRAY"]),
            ]
        },
    }
    for codec in "snappy", "gzip", "zstd", "brotli", "lz4":
        for encoding, version in itertools.product(encodings, ["1.0", "2.0"]):
            name = f"{codec}-{encoding}-{version}.parquet"
            pq.write_table(table, name, 3, compression=codec, data_page_version=version, **encodings[encoding])
            yield name, table.to_pydict()
        pl.from_arrow(table).write_parquet(f"polars-{codec}.parquet", compression=codec, row_group_size=3)
        yield f"polars-{codec}.parquet", table.to_pydict()


def polars_files():
    words = ["tea", None, "a text that is too long to lie in its view", "tea"]
    frame = pl.DataFrame([
        pl.Series("categorical", words, pl.Categorical),
        pl.Series("enum", words, pl.Enum(["unused", words[2], "tea"])),
        pl.Series("lists", [words, None, [], ["milk"]], pl.List(pl.Categorical)),
        pl.Series("none", [None] * 4, pl.Categorical),
    ])
    expected = frame.to_dict(as_series=False)
    for codec in "uncompressed", "lz4", "zstd":
        frame.write_ipc(f"polars-{codec}.arrow", compression=codec)
        frame.write_ipc_stream(f"polars-{codec}.arrows", compression=codec)
        yield from ((f"polars-{codec}.{end}", expected) for end in ["arrow", "arrows"])
    frame.write_ipc("polars-oldest.arrow", compat_level=pl.CompatLevel.oldest())
    frame.write_ipc("polars-batches.arrow", record_batch_size=1)
    frame.lazy().sink_ipc("polars-sunk.arrow")
    frame.write_parquet("polars-categories.parquet")
    for end in "oldest.arrow", "batches.arrow", "sunk.arrow", "categories.parquet":
        yield f"polars-{end}", expected


def extension_files():
    ids = pa.array([uuid.UUID(int=2**127 + 255).bytes, None, b"sixteen letters."], pa.uuid())
    table = pa.table({
        "uuid": ids,
        "lists": pa.ListArray.from_arrays([0, 3, 3, 3], ids),
        "bool8": pa.ExtensionArray.from_storage(pa.bool8(), pa.array([0, 1, -3], pa.int8())),
    })
    with pa.ipc.new_file("extensions.arrow", table.schema) as file:
        file.write(table)
    yield "extensions.arrow", table.to_pydict()
    table = table.drop_columns("bool8")
    pq.write_table(table, "extensions.parquet")
    yield "extensions.parquet", table.to_pydict()


def read(name):
    is_parquet = name.endswith(".parquet")
    table = pq.read_table(name) if is_parquet else pa.ipc.open_file(name).read_all()
    table.validate(full=True)
    table.to_pandas()
    frame = pl.read_parquet(name) if is_parquet else pl.read_ipc(name)
    return {
        "types": {field.name: str(getattr(field.type, "value_type", field.type)) for field in table.schema},
        "pyarrow": cells(table.to_pydict()),
        "polars": cells(frame.to_dict(as_series=False)),
    }


def typed_table():
    """Columns whose values do not show their types."""
    times = [dt.datetime(2024, 1, 1, 9), dt.datetime(2024, 1, 2), None]
    zones = [("ms", None), ("us", None), ("ns", None), ("us", "UTC"), ("ns", "Europe/Berlin"), ("ms", "Asia/Kolkata")]
    return pa.table({
        "way": pa.array(times[:2] + times[:1], pa.timestamp("us", "America/New_York")),
        **{f"{unit} {zone}": pa.array(times, pa.timestamp(unit, zone)) for unit, zone in zones},
        **{f"no {name}": pa.array([None] * 3, name) for name in ["string", "int64", "bool", "date32", "timestamp[us]"]},
        "digest": pa.array([b"abcd", b"\xff\x00", None]),
        "letters": pa.array([b"abcd", b"e", None]),
        "whole": pa.array([4.0, 5.0, None]),
        "small": pa.array([1, 2, None]),
        "flag": pa.array([True, False, None]),
        "lists": pa.array([[1, None, 2**62], [], None]),
        "digests": pa.array([[b"a"], [b"\xff"], None]),
        "nested": pa.array([[times], [], None], pa.list_(pa.list_(pa.timestamp("us", "Asia/Tokyo")))),
    })


def differences(name):
    """The columns of one of our files that are not those of the typed table."""
    table = pq.read_table(name) if name.endswith(".parquet") else pa.ipc.open_file(name).read_all()
    table.validate(full=True)
    given = typed_table()
    frames = [own.to_pandas().dtypes for own in (table, given)]
    polars = (pl.read_parquet if name.endswith(".parquet") else pl.read_ipc)(name, columns=["way"])
    assert polars.schema["way"] == pl.Datetime("us", "America/New_York")
    return [
        f"{own}: {table[own].type}"
        for own in given.column_names
        if not table[own].equals(given[own]) or frames[0][own] != frames[1][own]
    ]


if sys.argv[1] == "typed":
    pq.write_table(typed_table(), f"{sys.argv[2]}.parquet")
    with pa.ipc.new_file(f"{sys.argv[2]}.arrow", typed_table().schema) as file:
        file.write(typed_table())
    print("null")
elif sys.argv[1] == "differences":
    print(json.dumps([differences(name) for name in sys.argv[2:]]))
elif sys.argv[1] == "write":
    os.chdir(sys.argv[2])
    files = itertools.chain(parquet_files(), polars_files(), extension_files())
    print(json.dumps({name: cells(columns) for name, columns in files}))
else:
    print(json.dumps([read(name) for name in sys.argv[2:]]))
