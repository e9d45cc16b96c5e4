import doctest
import json
import math
import pickle
import subprocess

import numpy as np
import pandas as pd
import pytest
from frames import peel, ratings
from pandas.testing import assert_frame_equal

import multiway_cores as mw
from multiway_cores import _child, _verbs
from multiway_cores._command import find_command

WAYS = ["user", "item"]
RING = pd.DataFrame([(f"bot{user}", 2000 + item) for user in range(7) for item in range(6)], columns=WAYS)
FRAME = pd.concat([ratings()[[*WAYS, "day", "paid"]], RING.assign(day=pd.Timestamp("2024-02-05"), paid=True)])


def command(*words):
    printed = subprocess.check_output(
        [*find_command(), words[0], "-", "--ways", "user,item", *words[1:], "--format", "json"],
        input=FRAME.to_csv(index=False), text=True,
    )
    return json.loads(printed)


def test_every_function_has_an_example_that_runs():
    functions = [getattr(mw, name) for name in mw.__all__ if hasattr(_verbs, name) and name.islower()]
    assert [own.__name__ for own in functions if ">>>" not in own.__doc__] == []
    failed, tried = doctest.testmod(_verbs, extraglobs={"mw": mw, "pd": pd})
    assert failed == 0 < tried


def test_a_ring_is_found_and_tested_as_the_command_does():
    [block] = mw.surprising(FRAME, ways=WAYS, count=1)
    assert_frame_equal(block.rows, FRAME[-len(RING):])
    assert (block.weight, block.lift) == (42, pytest.approx(len(FRAME) / 42))
    assert block.nodes("item").lift.tolist() == pytest.approx([block.lift] * 6)
    test = mw.chance(block, runs=9, seed=4, strata="paid")
    expected = command("surprising", "--count", "1", "--chance", "9", "--strata", "paid")
    assert block.score > test.observed == expected["blocks"][0]["score"]
    assert mw.chance(block, runs=9, strata="paid").samples == expected["chance"][0]["samples"]
    assert test.p == 0.1 and "p = 0.1" in repr(test) and "<svg" in test.plot().svg


def test_no_block_is_an_empty_list_that_says_so():
    found = mw.surprising(ratings(), ways=WAYS, weight=None)
    assert found == [] and "No surprising block" in repr(found) and "No surprising block" in found._repr_html_()
    assert mw.chance(found) == []


def test_the_shuffles_of_a_decomposition_do_not_depend_on_threads():
    levels = mw.decompose(FRAME, ways=WAYS)
    alone, shared = (mw.chance(levels, runs=6, threads=threads) for threads in (1, 2))
    assert_frame_equal(alone.levels, shared.levels)
    assert_frame_equal(alone.nodes("user"), shared.nodes("user"))
    assert alone.nodes("user").value.tolist() == levels.nodes("user").core.tolist()
    assert alone.samples == command("decompose", "--chance", "6")["chance"]["samples"]


@pytest.mark.parametrize("index", [[], ["item"], ["day", "item"]])
def test_a_shuffle_keeps_degrees_within_strata_and_all_else(index):
    frame = FRAME.set_index(index) if index else FRAME
    shuffled = mw.shuffle(frame, ways=WAYS, strata="paid")
    assert shuffled.index.names == frame.index.names
    before, after = frame.reset_index(), shuffled.reset_index()
    assert_frame_equal(after.drop(columns=WAYS), before.drop(columns=WAYS))
    assert after.dtypes.equals(before.dtypes) and not after[WAYS].equals(before[WAYS])
    for way in WAYS:
        assert after.groupby(["paid", way]).size().equals(before.groupby(["paid", way]).size())


@pytest.mark.parametrize("window", [1, 2, math.inf])
def test_each_period_has_the_core_of_its_window(window):
    frame, mins = FRAME.assign(day=FRAME.day.mask(np.arange(len(FRAME)) < 5)), {"user": 2, "item": 2}
    with pytest.warns(mw.MultiwayWarning, match="left out [1-5] link"):
        months = mw.timeline(frame, mins, time="day", interval="month", window=window, filter="paid = true")
    assert months.periods.period.tolist() == [pd.Timestamp("2024-01-01"), pd.Timestamp("2024-02-01")]
    expected = peel(frame[frame.paid & (frame.day >= ("2024-02" if window == 1 else "2024-01"))], mins)
    assert_frame_equal(months.at(pd.Timestamp("2024-02-20")).rows, expected)
    assert months.periods.links.iloc[-1] == len(expected)
    assert months.nodes("user").set_index("id").loc["bot0", "first"] == pd.Timestamp("2024-02-01")
    assert "<svg" in months.plot().svg


@pytest.mark.parametrize("time", ["month", "Month"])
def test_a_time_whose_categories_have_their_own_order_is_refused(time):
    months = pd.Categorical(FRAME.day.dt.strftime("%b"), ["Jan", "Feb"], ordered=True)
    with pytest.raises(mw.MultiwayError, match="an order of their own"):
        mw.timeline(FRAME.assign(month=months), 1, ways=WAYS, time=time)


def test_bins_are_a_way():
    frame = FRAME.assign(day=FRAME.day.mask(np.arange(len(FRAME)) < 5))
    with pytest.warns(mw.MultiwayWarning, match="left out [1-5] link"):
        found = mw.core(frame, {"user": 5, "week": 25}, bin="day: week", filter="paid = true")
    weeks = frame[frame.paid].dropna().assign(week=lambda own: own.day.dt.to_period("W").dt.start_time)
    expected = peel(weeks, {"user": 5, "week": 25})
    assert_frame_equal(found.rows, expected.drop(columns="week"))
    assert found.ids("week") == sorted(set(expected.week)) != []
    assert set(found.ids("user")) == set(expected.user)


def test_labels_are_shown_and_ids_are_kept():
    frame = FRAME.assign(title=FRAME["item"].map("Film {}".format))
    [block] = mw.surprising(frame, ways=WAYS, count=1, labels={"item": "title"})
    assert "Film 2000" in repr(block) and "Film 2000" in block.plot().svg
    assert block.nodes("item")[["id", "label"]].values.tolist()[0] == [2000, "Film 2000"]


def test_a_cores_lift_is_its_weight_over_the_expected_one():
    found = mw.core(FRAME, 5, ways=WAYS)
    expected = len(FRAME) * math.prod(FRAME[way].isin(found.ids(way)).mean() for way in WAYS)
    assert found.lift == pytest.approx(len(found.rows) / expected)


@pytest.mark.filterwarnings("ignore:tightest ran out")
def test_thresholds_that_were_found_in_a_time_limit_stay_fixed():
    frame = ratings(size=5000).assign(era=lambda own: own.w % 2)
    ways = ["user", "item", "tag", "day"]
    found = mw.tightest(frame, ways=ways, seconds=0, largest=True)
    assert not found.is_proven and found.order != mw.tightest(frame, ways=ways).order
    summary, test = repr(found), mw.chance(found, runs=1)
    # With more time, a second search would find other thresholds.
    del found._text
    found._answer.question["seconds"] = 60
    saved = pickle.dumps(found)
    _child.stop()
    again = pickle.loads(saved)
    assert repr(again) == summary.replace("in 0 seconds", "in 60 seconds")
    assert mw.chance(again, runs=1, strata="era").observed == test.observed


@pytest.mark.parametrize("weight, counted", [(None, lambda frame: 1), ("paid_in", lambda frame: frame.paid_in)])
def test_the_core_of_the_workbench_has_the_lift_of_the_chosen_weight(weight, counted):
    frame, mins = ratings().assign(paid_in=lambda own: 1 + own.item % 7), {"user": 3, "item": 6}
    found = mw.explore(frame, mins, weight=weight).core
    assert found.lift == mw.core(frame.assign(w=counted), mins).lift != mw.core(frame, mins).lift
    assert "w sums to" not in repr(found)


def test_some_blocks_are_tested_on_the_same_shuffles():
    blocks = mw.densest(FRAME, ways=WAYS, count=3)
    tests = mw.chance(blocks, runs=5, strata="paid")
    assert [test.observed for test in tests] == [block.density for block in blocks]
    assert [test.samples for test in mw.chance(blocks[1:], runs=5, strata="paid")] == [own.samples for own in tests[1:]]
    assert repr(tests[2]) == repr(mw.chance(blocks[2], runs=5, strata="paid")) and "<svg" in tests[1].plot().svg
    with pytest.raises(mw.MultiwayError, match="the blocks of one search"):
        mw.chance([blocks[0], mw.densest(FRAME, ways=["user", "paid"])[0]])


@pytest.mark.parametrize("modes, labels", [({}, {"a": "A"}), ({"node": ["a", "b"]}, {"a": "A", "b": "B"})])
def test_a_shuffle_moves_labels_with_their_ids(modes, labels):
    frame = pd.DataFrame({"a": range(40), "b": range(30, 70)}).assign(A=lambda own: own.a.map(hex))
    frame = frame.assign(B=frame.b.map(hex))
    shuffled = mw.shuffle(frame, ways=["a", "b"], modes=modes, labels=labels, filter="a > 2")
    assert shuffled.a.tolist() != frame.a[3:].tolist() or shuffled.b.tolist() != frame.b[3:].tolist()
    assert all(shuffled[name].tolist() == shuffled[way].map(hex).tolist() for way, name in labels.items())


def test_times_within_a_millisecond_are_not_merged_without_a_word():
    with pytest.warns(mw.MultiwayWarning, match="in one millisecond are one period"):
        mw.timeline(pd.DataFrame({"a": [1, 2], "t": pd.to_datetime([1, 2])}), {"a": 1}, time="t")


def test_a_list_of_blocks_gives_frames_and_so_does_a_slice():
    blocks = mw.densest(FRAME, ways=WAYS, count=3)
    assert_frame_equal(pd.DataFrame(blocks), blocks.table)
    assert blocks.table.links.tolist() == [len(block.rows) for block in blocks]
    for number, rows in blocks.rows.groupby("block"):
        assert_frame_equal(rows.drop(columns="block"), blocks[number - 1].rows)
    part = blocks[1:]
    assert isinstance(part, mw.Blocks) and part.table.block.tolist() == [2, 3] == sorted(set(part.rows.block))
    assert "Block 1" in repr(blocks) and "Block 1" not in repr(blocks[1:])
    homes = part[:1].nodes("user")
    assert len(homes) == FRAME.user.nunique() and set(homes.id[homes.member]) == set(blocks[1].ids("user"))
    assert (len(part[5:].table), len(part[5:].rows), part[5:].nodes("user").block.count()) == (0, 0, 0)


def test_a_description_reads_the_columns_that_the_search_did_not():
    frame = pd.concat([FRAME[:5].assign(user=None), FRAME])
    with pytest.warns(mw.MultiwayWarning):
        [block] = mw.surprising(frame, ways=WAYS, count=1)
    found = block.describe()
    expected = command("surprising", "--count", "1", "--describe")["description"]
    assert_frame_equal(found.drop(columns="test"), pd.DataFrame(expected).drop(columns=["block", "test"]))
    assert found.column[0] == "day" and found.inside[0] == 1
    passing = mw.core(FRAME, 0, ways=WAYS, filter=found.test[0]).rows
    assert len(passing) == len(RING) + round(found.outside[0] * (len(FRAME) - len(RING)))
    assert block.describe("paid").column.tolist() == ["paid"]
    marked = mw.surprising(FRAME.assign(bot=FRAME.item >= 2000), ways=WAYS, count=1)[0]
    with pytest.warns(mw.MultiwayWarning, match=r'bot explains most of its lift.*use strata=\["bot"\]'):
        marked.describe()


def test_hotspots_are_such_a_list():
    with pytest.warns(mw.MultiwayWarning, match="gives away"):
        found = mw.hotspots(FRAME, "day = 2024-02-05", ways=["item", "paid"])
    assert found[:1].rate == found.rate and found[:1].table.rule[0] == " and ".join(found[0].rule)
    assert len(found.rows) == found.table.links.sum() and "block" in found.nodes("item")
