"""Paths in place of frames, and node tables."""
import json
import os
import pickle
import subprocess

import pandas as pd
import pytest
from frames import peel, ratings
from pandas.testing import assert_frame_equal

import multiway_cores as mw
from multiway_cores import _child
from multiway_cores._command import find_command

FRAME = ratings().reset_index(drop=True)
WAYS = ["user", "item"]
ITEMS = pd.DataFrame([{"id": item, "price": item % 7, "title": hex(item)} for item in range(1099, 999, -1)])
SPENT = "user: contribution(item, price) >= 20"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The child has mostly started in another folder."""
    monkeypatch.chdir(tmp_path)
    FRAME.to_csv("links.csv", index=False)
    ITEMS.to_csv("items.csv", index=False)
    return tmp_path


def command(*words):
    return json.loads(subprocess.check_output([*find_command(), *words, "--format", "json"]))


def test_a_path_gives_the_rows_and_ids_of_the_command(folder):
    found = mw.core(folder / "links.csv", {"user": 3, "item": 6}, filter="w > 1")
    printed = command("core", "links.csv", "--min", "user=3,item=6", "--filter", "w > 1")
    assert {way: found.ids(way) for way in WAYS} == printed["nodes"]
    assert (found.lift, found.values(1).value.tolist()) == (printed["lift"], printed["values"][1])
    expected = peel(FRAME[FRAME.w > 1], {"user": 3, "item": 6}).reset_index(drop=True)
    columns = ["user", "w", "stars"]
    assert_frame_equal(found.rows[columns], expected[columns])
    assert found.rows.item.tolist() == expected.item.astype(str).tolist()


def test_every_function_takes_a_path():
    for ask in [
        lambda rows: mw.decompose(rows, ways=WAYS).main.order,
        lambda rows: mw.stairs(rows, ways=WAYS, distinct=True).corners.links.tolist(),
        lambda rows: mw.densest(rows, ways=WAYS, count=2)[1].nodes("user").id.tolist(),
        lambda rows: mw.shuffle(rows, ways=WAYS).user.tolist(),
        lambda rows: mw.timeline(rows, 2, ways=WAYS, time="day", interval="month").at("2024-02").rows.w.tolist(),
        lambda rows: mw.core(rows, 5, ways=["user"], bin="w: 3").ids("wBin"),
        lambda rows: mw.chance(mw.tightest(rows, ways=WAYS), runs=3, strata="paid").samples,
        lambda rows: mw.explore(rows, ways=WAYS, columns=["tag"]).core.ids("user"),
    ]:
        assert ask("links.csv") == ask(FRAME) != []


def test_the_reading_options_are_keywords(folder):
    (folder / "odd.txt").write_text("a title\nann;x|y;None;0,5\nbo;x;NA;1,5\n")
    reading = dict(skip=1, header=False, columns=["who", "tags", "note", "w"], delimiter=";", split={"tags": "|"})
    found = mw.core("odd.txt", 1, ways=["who", "tags"], filter="note = None", **reading)
    assert found.rows.values.tolist() == [["ann", "x", "None", 0.5], ["ann", "y", "None", 0.5]]
    with pytest.raises(mw.MultiwayError, match="skip= says how to read a file"):
        mw.core(FRAME, 1, ways=WAYS, skip=1)


def test_advice_on_a_file_names_its_keywords(folder):
    (folder / "lists.csv").write_text("a,b\n0,a|b\n1,b|c|a\n2,c|a\n3,d|b\n4,a\n")
    with pytest.warns(mw.MultiwayWarning, match=r'split=\{"b": "\|"\}'):
        mw.core("lists.csv", 1, ways=["a", "b"])


def test_several_files_and_data_sets_are_read_too():
    FRAME.to_csv("more.csv", index=False)
    assert len(mw.core(["links.csv", "more.csv"], 1, ways=WAYS).rows) == 2 * len(FRAME)
    assert mw.tightest("marmello77", ["an: degree", "pl: degree"]).order == [13, 2]
    with pytest.raises(mw.MultiwayError, match="nothing.csv"):
        mw.core("nothing.csv", 1)


def test_the_workbench_of_a_file_holds_only_the_columns_in_use():
    assert "Left out: tag, stars, day, paid." in mw.explore("links.csv", ways=WAYS)._answer.get("page")["note"]


def test_a_result_never_speaks_of_a_file_that_has_changed(folder):
    levels = mw.decompose("links.csv", ways=WAYS)
    rows, saved = levels.at(3).rows, pickle.dumps(levels)
    _child.stop()
    os.chdir(folder.parent)
    assert_frame_equal(pickle.loads(saved).at(3).rows, rows)
    FRAME[:100].to_csv(folder / "links.csv", index=False)
    _child.stop()
    with pytest.raises(mw.MultiwayError, match="links.csv has changed since"):
        levels.at(3)


@pytest.mark.parametrize("links", [FRAME, "links.csv"], ids=["frame", "file"])
@pytest.mark.parametrize("items", [ITEMS, ITEMS.set_index("id"), "items.csv"], ids=["frame", "index", "file"])
def test_a_node_table_gives_attributes_labels_and_nodes(links, items):
    found = mw.core(links, [SPENT, "item: degree >= 0"], nodes={"item": items})
    spent = FRAME.drop_duplicates(WAYS).pipe(lambda own: (own.item % 7).groupby(own.user).sum())
    assert found.values(0).set_index("id").value.to_dict() == spent[spent >= 20].to_dict() != {}
    nodes = found.values(1)
    assert nodes.id.tolist() == found.ids("item") == (ITEMS.id if links is FRAME else ITEMS.id.astype(str)).tolist()
    assert nodes.label.tolist() == ITEMS.title.tolist()


def test_a_node_table_that_changed_is_read_again():
    items = ITEMS.copy()
    assert len(mw.core(FRAME, SPENT, ways=WAYS, nodes={"item": items}).rows) > 0
    items["price"] = 0
    assert len(mw.core(FRAME, SPENT, ways=WAYS, nodes={"item": items}).rows) == 0


def test_a_table_of_labels_may_lack_nodes():
    names = pd.DataFrame({"item": [1000], "german": ["Tee"]})
    with pytest.warns(mw.MultiwayWarning, match="node table"):
        found = mw.core(FRAME, {"item": 1}, nodes={"item": names}, labels={"item": "german"})
    assert found.values(0).label[0] == "Tee" and set(found.ids("item")) == set(FRAME.item)


def test_ids_that_only_python_tells_apart_are_not_merged():
    frame = pd.DataFrame({"t": pd.to_datetime([1, 2])})
    with pytest.raises(mw.MultiwayError, match="told apart only in Python"):
        mw.core(frame, 1, ways=["t"], nodes={"t": frame[:1]})
