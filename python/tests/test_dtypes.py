"""Every type of column of the three libraries gives one answer, and its values come back as they went in."""
import datetime
import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import multiway_cores as mw
from multiway_cores import _child

pl, pa = pytest.importorskip("polars"), pytest.importorskip("pyarrow")
pytestmark = pytest.mark.filterwarnings("ignore::multiway_cores.MultiwayWarning")

#: Each type is tried with three distinct values and a missing one, in that order.
TICKS = [1_711_845_000_000_000_001, 1_711_845_000_000_000_002, 1_711_927_800_000_000_000]
SMALL, FRACTIONS, TEXTS, BYTES = [1, 2, 3], [0.5, 1.5, 2.0], ["a\0b", "a\0c", ""], [b"a", b"\xff", b"c"]
DECIMALS = [Decimal("0.10"), Decimal("1.00"), Decimal("12345678901234567.89")]
ZONE = "Europe/Ljubljana"


def ends_of(dtype):
    limits = np.iinfo(dtype)
    return [int(limits.max), int(limits.max) - 1, int(limits.min)]


def arrow_columns():
    def of(values, dtype=None):
        return pa.array([*values, None], dtype)

    for name in [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]:
        yield of(ends_of(name), name)
    yield from (of(map(np.dtype(name).type, FRACTIONS), name) for name in ("float16", "float32", "float64"))
    yield from (of(TEXTS, getattr(pa, name)()) for name in ("string", "large_string", "string_view") if name in dir(pa))
    yield from (of(BYTES, getattr(pa, name)()) for name in ("binary", "large_binary", "binary_view") if name in dir(pa))
    yield from (of(BYTES, pa.binary(1)), of(DECIMALS, pa.decimal128(20, 2)), of(DECIMALS, pa.decimal256(50, 2)))
    yield from (of([-719_162, 0, 2_932_896], pa.date32()), of([0, 86_400_000, -86_400_000], pa.date64()))
    yield from (of(SMALL, pa.time32("s")), of(SMALL, pa.time32("ms")), of(SMALL, pa.time64("us")))
    yield of([0, 1, 2], pa.time64("ns"))
    yield from (of(SMALL, pa.duration(unit)) for unit in ("s", "ms", "us", "ns"))
    yield from (of(TICKS, pa.timestamp("ns", zone)) for zone in (None, ZONE, "+05:30"))
    yield from (of([0, 1, 253_402_214_400], pa.timestamp("s", zone)) for zone in (None, ZONE))
    for values in SMALL, FRACTIONS, TEXTS:
        yield of(values).dictionary_encode()
    yield of(TICKS, pa.timestamp("ns", ZONE)).dictionary_encode()
    yield pa.DictionaryArray.from_arrays(of([2, 1, 0], "int8"), [*"xyzw"], ordered=True)
    yield pa.DictionaryArray.from_arrays(pa.array([3, 2, 0, 1], "int16"), [7, None, 8, 9])
    if "string_view" in dir(pa):
        yield pa.DictionaryArray.from_arrays(of([2, 1, 0], "uint32"), pa.array(TEXTS, pa.string_view()))
        yield of([(1, 0, 0), (0, 1, 0), (0, 0, 1)], pa.month_day_nano_interval())
        yield pa.compute.run_end_encode(of(TEXTS))
        yield of([bytes([at] * 16) for at in SMALL], pa.uuid())


def polars_columns():
    def of(values, dtype):
        return pl.Series([*values, None], dtype=dtype)

    for name in [f"{sign}Int{bits}" for sign in ("", "U") for bits in (8, 16, 32, 64)]:
        yield of(ends_of(name.lower()), getattr(pl, name))
    yield from (of([2**100, 2**100 + 1, 0], getattr(pl, name)) for name in ("Int128", "UInt128") if name in dir(pl))
    yield from (of(FRACTIONS, getattr(pl, name)) for name in ("Float16", "Float32", "Float64") if name in dir(pl))
    yield from (of(TEXTS, pl.String), of("zyx", pl.Categorical), of("zyx", pl.Enum([*"wxyz"])), of(BYTES, pl.Binary))
    yield from (of(DECIMALS, pl.Decimal(20, 2)), of([-719_162, 0, 2_932_896], pl.Int32).cast(pl.Date))
    yield from (of([0, 1, 2], pl.Int64).cast(dtype) for dtype in [pl.Time, *map(pl.Duration, ["ms", "us", "ns"])])
    yield from (of(TICKS, pl.Int64).cast(pl.Datetime("ns", zone)) for zone in (None, ZONE))
    yield from (of(SMALL, pl.Int64).cast(pl.Datetime(unit, ZONE)) for unit in ("ms", "us"))


def pandas_columns():
    for name in [f"{sign}Int{bits}" for sign in ("", "U") for bits in (8, 16, 32, 64)]:
        yield pd.Series([*pd.array(np.array(ends_of(name.lower()), name.lower())), None], dtype=name)
    for name in "float16", "float32", "float64", "Float32", "Float64", "complex128", "Sparse[float]", "category":
        yield pd.Series([*FRACTIONS, np.nan]).astype(name)
    for name in object, "string[python]", "string[pyarrow]", "category":
        yield pd.Series([*"zyx", None], dtype=name)
    times = pd.Series(np.array([*TICKS, "NaT"], "datetime64[ns]"))
    yield from (times, times.dt.tz_localize(ZONE), times - times[0], times.astype(object))
    yield pd.Series(["2024-01", "2024-02", "2024-03", None], dtype="period[M]")
    yield from (pd.Series(pd.cut([1, 5, 9, np.nan], 3)), pd.Series([*pd.interval_range(0.0, 3), None]))
    yield from (pd.Series(pd.arrays.ArrowExtensionArray(column)) for column in arrow_columns())


def picked(column, rows):
    """By slices, which every type has."""
    if isinstance(column, pl.Series):
        return column.gather(rows)
    if isinstance(column, pd.Series):
        if isinstance(column.dtype, pd.ArrowDtype):
            return pd.Series(pd.arrays.ArrowExtensionArray(picked(column.array.__arrow_array__(), rows)))
        return column.take(rows).set_axis(range(len(rows)))
    whole = pa.concat_arrays(column.chunks) if isinstance(column, pa.ChunkedArray) else column
    return pa.chunked_array([whole.slice(row, 1) for row in rows], column.type)


def frame_of(**columns):
    first = next(iter(columns.values()))
    return {pl.Series: pl.DataFrame, pd.Series: pd.DataFrame}.get(type(first), pa.table)(columns)


def assert_same(found, expected):
    if isinstance(found, pd.Series) and isinstance(found.dtype, pd.ArrowDtype):
        found, expected = (own.array.__arrow_array__() for own in (found, expected))
    if isinstance(found, pd.Series):
        pd.testing.assert_series_equal(found, expected, check_index=False, check_names=False, check_exact=True)
    elif isinstance(found, pl.Series):
        assert found.dtype == expected.dtype and found.rename("").equals(expected.rename(""))
    elif pa.types.is_dictionary(found.type):
        assert (found.type, found.to_pylist()) == (expected.type, expected.to_pylist())
    else:
        assert found.equals(expected)


def name_of(column):
    return f"{type(column).__module__.split('.')[0]} {column.type if isinstance(column, pa.Array) else column.dtype}"


#: A triangle, a link from it to nowhere, and one of its sides again.
A, B = [0, 1, 2, 0, 1], [1, 2, 0, 3, 2]
MODE = {"node": ["a", "b"]}
REFERENCE = pd.DataFrame({"a": A, "b": B}).replace(3, np.nan)


@pytest.mark.parametrize("values", [*arrow_columns(), *polars_columns(), *pandas_columns()], ids=name_of)
def test_every_type_gives_one_answer_in_the_frames_own_values(values):
    frame = frame_of(a=picked(values, A), b=picked(values, B), unused=picked(values, B))
    found = mw.core(frame, {"node": 3}, modes=MODE, missing="keep")
    assert len(found.rows) == 0 and "is empty" in repr(found)
    assert_same(found.values(0)["id"], picked(values, []))
    found = mw.core(frame, {"node": 2}, modes=MODE)
    assert_same(found.rows["unused"], picked(values, [1, 2, 0, 2]))
    assert_same(found.values(0)["id"], picked(values, [0, 1, 2]))
    assert len(set(found.ids("node"))) == 3 and "4 of 4 links" in repr(found)
    again, ids = pickle.loads(pickle.dumps([found, picked(values, [0, 1, 2])]))
    assert_same(again.values(0)["id"], ids)
    options = {"ways": ["a", "b"], "modes": {}, "missing": "keep", "repeats": True}
    shuffled, expected = (mw.shuffle(own, **options) for own in (frame, REFERENCE))
    for way in "ab":
        assert_same(shuffled[way], picked(values, expected[way].fillna(3).astype(int).tolist()))


def in_each_library(**columns):
    table = pa.table(columns)
    return [table, pl.from_arrow(table), table.to_pandas()]


@pytest.mark.parametrize("values, expected", [
    (pa.array(TICKS, pa.timestamp("ns", ZONE)), [pd.Timestamp(tick, tz=ZONE) for tick in TICKS]),
    (pa.array(SMALL, pa.duration("ns")), [pd.Timedelta(tick) for tick in SMALL]),
    (pa.array(ends_of("uint64"), "uint64"), ends_of("uint64")),
    (pa.array([0, 1], pa.date32()), [datetime.date(1970, 1, 1), datetime.date(1970, 1, 2)]),
    (pa.array([1000, 2000], pa.time64("ns")), [datetime.time(microsecond=1), datetime.time(microsecond=2)]),
    (pa.array([True, False]), [True, False]),
])
def test_ids_are_exact_python_values(values, expected):
    for frame in in_each_library(id=values):
        assert list(map(str, mw.core(frame, {"id": 1}).ids("id"))) == list(map(str, expected))


def test_a_time_that_python_cannot_hold_is_its_text():
    frame = pl.DataFrame({"id": pl.Series([0, 1]).cast(pl.Time)})
    assert mw.core(frame, {"id": 1}).ids("id") == [datetime.time(), "00:00:00.000000001"]


def values_of(column):
    return column.to_pylist() if isinstance(column, pa.ChunkedArray) else column.to_list()


@pytest.mark.parametrize("a, b, nodes", [
    (pa.array([1, 2, 3], "int8"), pa.array([2, 300, 1], "int64"), [1, 2, 3, 300]),
    (pa.array([-1, 2, 3], "int8"), pa.array([2, 200, 3], "uint8"), [-1, 2, 3, 200]),
    (pa.array([-1, 2, 3]), pa.array([2, 2**64 - 1, 3], "uint64"), [-1, 2, 3, 2**64 - 1]),
    (pa.array([1, 2, 2**53 + 1]), pa.array([2, 0.5, 1]), [1, 2, 2**53 + 1, 0.5]),
    (pa.array([1, 2, 3]).dictionary_encode(), pa.array([2, 4, 1]), [1, 2, 3, 4]),
    (pa.array([*"xyz"]).dictionary_encode(), pa.array([*"ywx"]).dictionary_encode(), [*"xyzw"]),
    (pa.array([1, 2, 3]), pa.array([*"121"]), [1, 2, 3, "1", "2"]),
])
def test_a_mode_joins_columns_of_different_types(a, b, nodes):
    frames = in_each_library(a=a, b=b) if a.type != pa.dictionary("int32", "int64") else [pa.table({"a": a, "b": b})]
    for frame in frames:
        found = mw.core(frame, {"node": 1}, modes=MODE)
        assert set(values_of(found.values(0)["id"])) == set(found.ids("node")) == set(nodes)
        shuffled = mw.shuffle(frame, modes=MODE)
        ends, expected = ([*values_of(own["a"]), *values_of(own["b"])] for own in (shuffled, frame))
        assert [ends.count(node) for node in nodes] == [expected.count(node) for node in nodes]


def test_a_mode_joins_two_enums():
    columns = {"a": "xyz", "b": "ywx"}
    frame = pl.DataFrame({name: pl.Series([*own], dtype=pl.Enum(sorted(own))) for name, own in columns.items()})
    assert sorted(mw.decompose(frame, modes=MODE).nodes("node")["id"]) == [*"wxyz"]
    shuffled = mw.shuffle(frame, modes=MODE)
    assert sorted([*shuffled["a"], *shuffled["b"]]) == [*"wxxyyz"]


def test_a_dictionary_of_numbers_is_numbers():
    table = pa.table({"a": [1, 2, 3], "w": pa.array([9, 10, 0.5]).dictionary_encode()})
    assert mw.core(table, "a: weightedDegree(w) >= 1", filter="w < 10").ids("a") == [1]


def nested_columns():
    lists = [["a"], None, ["b", "c"]]
    yield from (pa.array(lists), pa.array([{"x": 1}, {"x": 2}, None]), pa.nulls(3), pa.array([True, None, False]))
    yield pa.array([[("k", 1)], [], None], pa.map_(pa.string(), pa.int8()))
    if "string_view" in dir(pa):
        yield from (pa.array(lists, kind(pa.string_view())) for kind in (pa.large_list, pa.list_view))
    yield from (pl.Series(lists), pl.Series([{"x": 1}, {"x": 2}, {"x": 3}]), pl.Series([None] * 3))
    yield from (pl.Series([[1], [2], [3]], dtype=pl.Array(pl.Int8, 1)), pl.Series([True, None, False]))


@pytest.mark.parametrize("values", [*nested_columns()], ids=name_of)
def test_other_columns_come_along_whatever_they_hold(values):
    ids = pl.Series([1, 2, 1]) if isinstance(values, pl.Series) else pa.array([1, 2, 1])
    frame = frame_of(id=ids, other=values)
    assert_same(mw.core(frame, {"id": 2}).rows["other"], picked(values, [0, 2]))
    assert len(mw.core(frame, 1, missing="keep").rows) == 3


def test_a_pickled_result_answers_in_a_new_child():
    for frame in in_each_library(a=A, b=B):
        saved = pickle.dumps(mw.decompose(frame, ways=["a", "b"]))
        _child.stop()
        assert pickle.loads(saved).at(2).rows.shape == (2, 2)


def test_a_library_that_is_too_old_is_refused(monkeypatch):
    monkeypatch.setattr(pl, "__version__", "0.19.12")
    with pytest.raises(mw.MultiwayError, match="polars need its version 0.20.31 or later, not 0.19.12"):
        mw.core(pl.DataFrame({"a": A}), 1)
