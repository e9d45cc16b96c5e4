import datetime
import subprocess
from decimal import Decimal
from io import StringIO
from uuid import UUID

import numpy as np
import pandas as pd
import pytest
from frames import peel, ratings, total
from pandas.testing import assert_frame_equal

import multiway_cores as mw
from multiway_cores._command import find_command

TIMES = pd.to_datetime(["2024-03-31 00:30:00.000000001", "2024-03-31 00:30:00.000000002", "2024-03-31 23:30:00.0"])
#: Three distinct IDs of each kind.
IDS = {
    "a number and its text": pd.Series([2, "2", "007"]),
    "text": pd.Series(["a\0b", "a\0c", "\ud800 😀"], dtype=object),
    "empty and NA": pd.Series(["", "NA", " "], dtype="string"),
    "large integers": pd.Series([2**63 + 1, 2**63 + 2, 0], dtype="uint64"),
    "nullable": pd.Series([2**53, 2**53 + 1, -1], dtype="Int64"),
    "floats": pd.Series([0.1, np.inf, 3], dtype="float32"),
    "nanoseconds": pd.Series(TIMES),
    "a time zone": pd.Series(TIMES.tz_localize("Europe/Ljubljana")),
    "periods": pd.Series(pd.period_range("2024-01", periods=3, freq="M")),
    "durations": pd.Series(pd.to_timedelta([1, 2, 3], "D")),
    "categories": pd.Series(pd.Categorical([*"zyx"], [*"wxyz"])),
    "intervals": pd.Series(pd.cut([1, 5, 9], 3)),
    "objects": pd.Series([(1, 2), UUID(int=1), b"\xff"]),
    "dates": pd.Series([datetime.date(1, 1, 1), datetime.datetime(2024, 1, 1), Decimal("1.5")]),
}


@pytest.mark.filterwarnings("ignore:.*if it means a missing value")
@pytest.mark.parametrize("kind", IDS)
def test_ids_come_back_untouched(kind):
    ids = IDS[kind]
    frame = ids.take([0, 1, 2, 0, 2]).to_frame("id")
    found = mw.core(frame, {"id": 2})
    assert_frame_equal(found.rows, frame.iloc[[0, 2, 3, 4]])
    assert list(map(repr, found.ids("id"))) == list(map(repr, ids.take([0, 2]).tolist()))
    assert found.values(0).id.dtype == ids.dtype
    assert "4 of 5 links" in found._repr_html_()


def test_the_columns_of_a_mode_may_differ_in_type():
    frame = pd.DataFrame({"a": [1, 2, 2**53 + 1, 7], "b": [2.0, 1.0, 2.0**53, "7"]})
    nodes = mw.decompose(frame, modes={"node": ["a", "b"]}).nodes("node")
    assert nodes.to_numpy().tolist() == [[1, 2], [2, 2], [2**53 + 1, 1], [2.0**53, 1], [7, 1], ["7", 1]]


@pytest.mark.parametrize("names", [[1, 0], ["$", "constructor"], ['a, "b"', "é: (x)"], [("a", 1), ("a", 2)]])
def test_a_column_may_have_any_name(names):
    frame = ratings()[["user", "item"]]
    expected = peel(frame, {"user": 3, "item": 6}).set_axis(pd.Index(names), axis=1)
    found = mw.core(frame.set_axis(pd.Index(names), axis=1), dict(zip(names, [3, np.int64(6)])))
    assert_frame_equal(found.rows, expected)
    assert (found.order, set(found.ids(names[1]))) == ([3, 6], set(expected[names[1]]))
    assert f"{len(expected)} of 600 links" in repr(found)


def test_the_levels_of_an_index_can_be_ways():
    frame, mins = ratings(), {"user": 3, "item": 6}
    assert_frame_equal(mw.core(frame.set_index([*mins]), mins).rows, peel(frame, mins).set_index([*mins]))


def test_a_missing_end_is_dropped_refused_or_kept():
    frame = pd.DataFrame({"a": ["x", None, "y", np.nan, "x"], "b": pd.array([1, 5, None, 1, 1], "Int64")})
    with pytest.warns(mw.MultiwayWarning, match=r'left out 3 links with a missing end \(first in column "a", iloc\[1'):
        found = mw.core(frame, 0, ways=["a", "b"], filter="b = 1")
    assert (list(found.rows.index), found.ids("a"), found.ids("b")) == ([0, 4], ["x"], [1])
    with pytest.raises(mw.MultiwayError, match="the link's end is missing"):
        mw.core(frame, {"a": 1}, missing="error")
    kept = mw.core(frame, {"a": 2}, missing="keep")
    assert (list(kept.rows.index), pd.isna(kept.ids("a")).tolist()) == ([0, 1, 3, 4], [False, True])


def test_a_result_outlasts_changes_to_its_frame():
    frame = ratings()
    levels = mw.decompose(frame, ways=["user", "item"])
    frame.sort_values("w", inplace=True)
    del frame["user"]
    assert_frame_equal(levels.at(3).rows, peel(ratings(), {"user": 3, "item": 3}))


FRAME = ratings().assign(
    row=range(600),
    small=lambda frame: (frame.w / 10).astype("float32"),
    large=lambda frame: frame.w + 2**60,
    price=lambda frame: [Decimal(int(w)) / 10 for w in frame.w],
    code=lambda frame: frame.w.map("{:03}".format),
    zoned=lambda frame: frame.day.dt.tz_localize("Asia/Tokyo"),
    date=lambda frame: frame.day.dt.date,
    maybe=lambda frame: frame.paid.astype("boolean").mask(frame.w.to_numpy() == 1),
    some=lambda frame: frame.w.astype("Int64").mask(frame.paid.to_numpy()),
)
TESTS = {
    "user = u0, u3": FRAME.user.isin(["u0", "u3"]),
    "item < 1010": FRAME.item < 1010,
    "tag >= f": FRAME.tag.astype(str) >= "f",
    "STARS != 3": FRAME.stars.isin([0.5, 4.5]),
    "small = 0.1": FRAME.w == 1,
    f"large > {2**60 + 4}": FRAME.w > 4,
    "price <= 0.3": FRAME.w <= 3,
    "code = 007": FRAME.w == 7,
    "day >= 2024-02-01": FRAME.day >= "2024-02-01",
    "date = 2024-02-01": FRAME.day == "2024-02-01",
    "zoned < 2024-02-01T00:00+09:00": FRAME.day < "2024-02-01",
    "paid = true": FRAME.paid,
    "maybe != True": ~FRAME.paid & (FRAME.w != 1),
    "some != 2": ~FRAME.paid & (FRAME.w != 2),
}


@pytest.mark.filterwarnings("ignore:left out")
@pytest.mark.parametrize("test", TESTS)
def test_a_link_test_means_the_same_on_a_column_and_on_a_way(test):
    expected = FRAME.row[TESTS[test].to_numpy()].tolist()
    assert 0 < len(expected) < len(FRAME)
    for ways in ["row"], ["row", test.split()[0].lower()]:
        assert mw.core(FRAME, 1, ways=ways, filter=test).rows.row.tolist() == expected


@pytest.mark.parametrize("test", ["item < 1010", "tag >= f", "STARS != 3", "code > 5", "day >= 2024-02-01"])
def test_a_link_test_means_what_it_does_for_a_file(test):
    condition = f"row: degree >= 1 only({test})"
    words = ["core", "-", "--where", condition, "--format", "csv"]
    printed = subprocess.check_output([*find_command(), *words], input=FRAME.to_csv(index=False), text=True)
    assert sorted(pd.read_csv(StringIO(printed)).id) == mw.core(FRAME, condition).ids("row") != []


def test_only_counts_the_rows_that_pass():
    found = mw.core(FRAME, [f"{way}: degree >= 2 only(paid = true) only(item != 1000)" for way in ["user", "item"]])
    counted = total(lambda frame: frame.paid & (frame.item != 1000))
    assert_frame_equal(found.rows, peel(FRAME, {"user": 2, "item": 2}, counted))


LEVELS = ["low", "so, so", "high"]


def users_passing(cells, test):
    return list(mw.core(pd.DataFrame({"user": range(len(cells)), "x": cells}), {"user": 1}, filter=test).rows.user)


def test_an_order_of_categories_is_refused_with_a_test_that_follows_it():
    cells = pd.Categorical(LEVELS, LEVELS, ordered=True)
    with pytest.raises(mw.MultiwayError, match="an order of their own") as refusal:
        users_passing(cells, "x > low")
    assert users_passing(cells, str(refusal.value).split("as in: ")[1]) == [1, 2]
    assert users_passing(pd.Categorical(["9", "10"], ["9", "10"], ordered=True), "x > 9") == [1]


@pytest.mark.parametrize("freq", ["Q", "M", "W"])
def test_periods_compare_in_their_own_order_or_are_refused(freq):
    cells = pd.period_range("2024-03-05", periods=3, freq=freq)
    assert users_passing(cells, f"x <= {cells[1]}") == [0, 1]
    with pytest.raises(mw.MultiwayError, match=f"holds periods.* such as {cells[0]}"):
        users_passing(cells, "x >= 2024-03-05")


def test_durations_are_not_compared_as_text():
    with pytest.raises(mw.MultiwayError, match="cannot compare the durations, intervals or tuples in 'wait'"):
        mw.core(FRAME.assign(wait=FRAME.day - FRAME.day.min()), {"user": 1}, filter="wait > 2 days")


def test_a_frame_gets_the_warnings_of_its_file():
    frame = pd.DataFrame({"note": [None, None, "Total"], "area": ["N", "-99", "N"], "kind": ["x", "y", None]})
    with pytest.warns(mw.MultiwayWarning) as caught:
        mw.core(frame, {"area": 1})
    assert ["totals" in str(caught[0].message), 'filter="area != -99"' in str(caught[1].message)] == [True, True]
    assert len(mw.core(frame, {"area": 1}, filter=['kind != ""', "area != -99"]).rows) == 1
