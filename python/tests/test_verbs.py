from itertools import combinations

import pandas as pd
import pytest
from frames import peel, ratings, total
from pandas.testing import assert_frame_equal

import multiway_cores as mw

WAYS = ["user", "item"]
FRAME = ratings()


@pytest.mark.parametrize("seed", range(4))
def test_a_core_has_the_rows_of_the_pandas_loop(seed):
    frame, mins = ratings(seed), {"user": 3 + seed % 2, "item": 5}
    found, expected = mw.core(frame, mins), peel(frame, mins)
    assert 0 < len(expected) < len(frame)
    assert_frame_equal(found.rows, expected)
    assert found.order == [expected[way].value_counts().min() for way in WAYS]
    assert found.ids("user") == [user for user in frame.user.unique() if user in set(expected.user)]
    assert dict(found.values(1).to_numpy()) == expected.item.value_counts().to_dict()


def test_conditions_are_a_number_or_texts_too():
    assert_frame_equal(mw.core(FRAME, 4, ways=WAYS).rows, peel(FRAME, {"user": 4, "item": 4}))
    found = mw.core(FRAME, ["user: weightedDegree(W) >= 20", "tag: weightedDegree(w) >= 200"])
    assert_frame_equal(found.rows, peel(FRAME, {"user": 20, "tag": 200}, total(lambda frame: frame.w)))
    assert mw.core(FRAME, "user: degree >= 9").conditions == ["user: degree() >= 9"]


def test_filter_and_distinct_choose_the_rows_first():
    found = mw.core(FRAME, 2, ways=WAYS, filter=["stars >= 3", "w > 1"], distinct=True)
    chosen = FRAME[(FRAME.stars >= 3) & (FRAME.w > 1)].drop_duplicates(WAYS)
    assert_frame_equal(found.rows, peel(chosen, {"user": 2, "item": 2}))


def test_the_ways_of_a_mode_share_their_nodes():
    frame = pd.DataFrame({"from": [*"abcdxy"], "to": [*"bcaayz"]})
    shape = {"ways": ["from", "to"], "modes": {"node": ["from", "to"]}}
    found = mw.core(frame, 2, **shape)
    assert (list(found.rows.index), found.ids("node"), found.ids("to")) == ([0, 1, 2], [*"abc"], [*"abc"])
    largest = mw.core(frame, 1, largest=True, **shape)
    assert list(largest.rows.index) == [0, 1, 2, 3]
    assert "4 of 6 links" in repr(largest) and "largest of 2 connected components" in repr(largest)


def test_a_decomposition_has_the_core_of_each_level():
    found = mw.decompose(FRAME, ways=WAYS)
    cores = {level: peel(FRAME, dict.fromkeys(WAYS, level)) for level in found.levels.level}
    assert len(cores) > 3
    assert found.levels.links.tolist() == [len(rows) for rows in cores.values()]
    assert found.levels.weight.tolist() == [rows.w.sum() for rows in cores.values()]
    assert dict(found.nodes("user").to_numpy()) == {user: level for level in cores for user in cores[level].user}
    assert_frame_equal(found.at(3).rows, cores[3])
    assert_frame_equal(found.main.rows, cores[max(cores)])


def test_stairs_and_tightest_agree_with_trying_every_pair():
    sizes = {(a, b): len(peel(FRAME, {"user": a, "item": b})) for a in range(1, 16) for b in range(1, 18)}
    passing = {pair for pair, size in sizes.items() if size >= len(FRAME) / 2}
    corners = sorted((a, b) for a, b in passing if not {(a + 1, b), (a, b + 1)} & passing)
    found = mw.stairs(FRAME, {"user": None, "item": None}, keep=0.5)
    assert found.corners[["t1", "t2", "links"]].to_numpy().tolist() == [[*pair, sizes[pair]] for pair in corners]
    assert len(found.at(*corners[1]).rows) == sizes[corners[1]]
    with pytest.raises(TypeError, match="takes 2 thresholds"):
        found.at(1)
    best = list(max(corners, key=lambda pair: (pair[0] * pair[1], sizes[pair])))
    assert mw.tightest(FRAME, ways=WAYS).order == mw.core(FRAME, ways=WAYS, keep=0.5).order == best
    assert len(mw.core(FRAME, ways=WAYS, keep={"user": 30}).ids("user")) >= 30


@pytest.mark.parametrize("options, weight", [({}, "w"), ({"weight": None}, "one"), ({"weight": "other"}, "other")])
def test_densest_agrees_with_trying_every_selection(options, weight):
    frame = pd.DataFrame({"a": [*"ppqqrs"], "b": [*"xyxyzv"], "w": [1, 1, 1, 1, 9, 2], "other": [1, 1, 1, 1, 2, 7]})
    left = frame.assign(one=1)
    blocks = mw.densest(frame, ways=["a", "b"], count=2, **options)
    assert len(blocks) == 2
    for block in blocks:
        parts = [left.loc[list(rows)] for size in range(len(left), 0, -1) for rows in combinations(left.index, size)]
        densities = [rows[weight].sum() / (rows.a.nunique() + rows.b.nunique()) for rows in parts]
        best = parts[densities.index(max(densities))]
        assert_frame_equal(block.rows, frame.loc[best.index])
        assert (block.density, block.weight, block.ids("a")) == (max(densities), best[weight].sum(), [*best.a.unique()])
        left = left.drop(best.index)


def test_an_empty_frame_and_an_empty_core_keep_their_columns():
    assert_frame_equal(mw.core(FRAME[:0], 1, ways=WAYS).rows, FRAME[:0])
    found = mw.core(FRAME, 99, ways=WAYS)
    assert_frame_equal(found.rows, FRAME[:0])
    assert (found.order, found.ids("item")) == ([float("inf")] * 2, [])
    assert "could go up to" in repr(found)


def test_guessed_ways_are_told_once_at_the_line_of_the_call():
    with pytest.warns(mw.MultiwayWarning, match="took user, item.* for the ways") as caught:
        found = mw.core(FRAME.assign(lists=[[1]] * len(FRAME)), 2)
    assert caught[0].filename == __file__
    assert "The core of the frame" in repr(found)


@pytest.mark.parametrize("call, message", [
    (lambda: mw.core(FRAME, {"usr": 5}), 'unknown column "usr" in ways; the columns are user, item, tag, w, stars'),
    (lambda: mw.core(FRAME, "user: maxWeight(x) >= 1"), 'unknown column "x"; the columns are user, item, tag'),
    (lambda: mw.core(FRAME, "item: maxWeight(user) >= 1"), r'weight "user", iloc\[0\]: "u\d+" is text'),
    (lambda: mw.densest(FRAME.assign(w=-FRAME.w), ways=WAYS), r'weight "w", iloc\[0\]: -\d is negative'),
    (lambda: mw.core(FRAME, "user: degree > 5"), ">= is a condition's only comparison"),
    (lambda: mw.core(FRAME, ways=WAYS), r"has no min; give it one, or let tightest \(keep=0.5\)"),
    (lambda: mw.core(FRAME, {"user": "5"}), 'must be a number, not "5"'),
    (lambda: mw.core(FRAME, {"user": 5}).ids("item"), "unknown way 'item'; the ways are user"),
    (lambda: mw.tightest(FRAME, ways=WAYS, keep=75), "keep must be a share from 0 to 1"),
    (lambda: mw.core(pd.DataFrame({"a": [[1]]}), {"a": 1}), "column 'a' holds values that cannot be IDs"),
    (lambda: mw.core(pd.DataFrame([[1, 2]], columns=[0, "0"]), {0: 1}), "2 columns are named '0'"),
    (lambda: mw.explore(FRAME, ways=WAYS, filter="day > 5"), "day holds dates"),
])
def test_errors_name_the_cause(call, message):
    with pytest.raises(mw.MultiwayError, match=message):
        call()


def test_arguments_of_the_wrong_type_are_refused():
    with pytest.raises(TypeError, match="expected a pandas DataFrame, not dict"):
        mw.core({"user": [1]}, 5)
    with pytest.raises(TypeError, match="filter takes texts such as 'rating >= 4', not bool"):
        mw.core(FRAME, {"user": 5}, filter=FRAME.w > 3)


def test_cells_that_look_like_lists_get_advice_that_works():
    frame = pd.DataFrame({"film": range(5), "genres": ["a|b", "b|c|a", "c|a", "d|b", "a"]})
    with pytest.warns(mw.MultiwayWarning, match="look like lists") as caught:
        mw.core(frame, {"genres": 1, "film": 1})
    entries = eval(str(caught[0].message).split("use pandas: ")[1])
    assert mw.core(entries, {"genres": 3, "film": 1}).ids("genres") == ["a", "b"]
