import datetime

import pytest
from frames import peel, ratings

import multiway_cores as mw

pl, pa = pytest.importorskip("polars"), pytest.importorskip("pyarrow")

FRAME = ratings().reset_index(drop=True).assign(row=range(600))
WAYS = ["user", "item"]
KINDS = pytest.mark.parametrize("kind", [pl.from_pandas, pa.Table.from_pandas], ids=["polars", "pyarrow"])


def listed(frame, name):
    return pl.DataFrame(frame)[name].to_list()


@KINDS
@pytest.mark.parametrize("test", ["w > 2", "day >= 2024-02-01", "paid = true", "tag >= c", "stars >= 3", "user != u0"])
def test_rows_are_those_of_pandas_in_the_kind_that_was_given(kind, test):
    frame = kind(FRAME)
    found, expected = (mw.core(own, 2, ways=[*WAYS, "tag"], filter=test) for own in (frame, FRAME))
    assert (type(found.rows), found.rows.schema) == (type(frame), frame.schema)
    assert listed(found.rows, "row") == expected.rows.row.tolist() != []
    assert [found.ids(way) for way in [*WAYS, "tag"]] == [expected.ids(way) for way in [*WAYS, "tag"]]
    assert repr(found) == repr(expected)


@KINDS
def test_tables_are_of_that_kind_too(kind):
    found, expected = (mw.decompose(own, ways=WAYS) for own in (kind(FRAME), FRAME))
    assert set(map(type, [found.levels, found.nodes("user"), found.main.values(0)])) == {type(kind(FRAME))}
    assert listed(found.levels, "links") == expected.levels.links.tolist()
    assert listed(found.nodes("user"), "id") == expected.nodes("user").id.tolist()
    assert found.at(999).values(0).schema == found.main.values(0).schema


@KINDS
def test_a_shuffle_is_that_of_pandas_and_keeps_the_types(kind):
    found, expected = (mw.shuffle(own, ways=[*WAYS, "tag"], seed=3) for own in (kind(FRAME), FRAME))
    assert pl.DataFrame(found).schema == pl.DataFrame(kind(FRAME)).schema
    assert [listed(found, way) for way in [*WAYS, "tag"]] == [expected[way].tolist() for way in [*WAYS, "tag"]]


def test_times_with_a_zone_are_instants():
    noon = pl.Series([datetime.datetime(2024, 1, day, 12) for day in (1, 2)]).dt.replace_time_zone("Asia/Tokyo")
    frame = pl.DataFrame({"a": [1, 2], "t": noon})
    for own in frame, frame.to_arrow():
        assert mw.core(own, {"a": 1}, filter="t = 2024-01-02T03:00Z").ids("a") == [2]


def test_an_enum_is_not_compared_as_text():
    frame = pl.DataFrame({"a": [1, 2], "size": pl.Series(["small", "large"], dtype=pl.Enum(["small", "large"]))})
    with pytest.raises(mw.MultiwayError, match="an order of their own"):
        mw.core(frame, {"a": 1}, filter="size > small")


def test_a_polars_frame_that_changed_in_place_is_read_again():
    frame = pl.from_pandas(FRAME)
    before = mw.core(frame, 3, ways=WAYS).rows
    frame.replace_column(0, frame["user"].reverse())
    after = mw.core(frame, 3, ways=WAYS).rows
    assert listed(after, "row") == peel(frame.to_pandas(), dict.fromkeys(WAYS, 3)).row.tolist() != listed(before, "row")


def test_a_lazy_frame_is_refused_with_advice():
    with pytest.raises(TypeError, match=r"LazyFrame; call its collect\(\) first"):
        mw.core(pl.from_pandas(FRAME).lazy(), 3)
