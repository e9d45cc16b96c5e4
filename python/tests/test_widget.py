import pytest
from frames import peel, ratings
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import multiway_cores as mw

anywidget = pytest.importorskip("anywidget")

FRAME = ratings()


def test_the_screen_may_choose_other_links_too():
    bench = mw.explore(FRAME, ways=["user", "item"], columns=["tag"])
    assert isinstance(bench, anywidget.AnyWidget) and isinstance(bench, mw.Workbench)
    links = {"ways": ["user", "tag"], "filter": ["w > 4"]}
    bench.set_state({"state": {"conditions": ["user: degree() >= 3"], "links": links, "preset": {}}})
    assert bench.core.rows.equals(peel(FRAME[FRAME.w > 4], {"user": 3}))
    assert set(bench.core.ids("tag")) == set(bench.core.rows.tag)


def test_a_picture_follows_it_for_a_notebook_without_a_kernel():
    InteractiveShell.instance()
    with capture_output() as captured:
        bench = mw.explore(FRAME, {"user": 3, "item": 6})
        bench._ipython_display_()
        bench.conditions = {"user": 4, "item": 5}
    view, first, second = (output.data for output in captured.outputs)
    assert "application/vnd.jupyter.widget-view+json" in view
    assert "order (3, 6)" in first["text/html"] and "order (4, 5)" in second["text/html"]
    assert "<img" in second["text/html"]


def test_the_selection_is_the_block_that_was_clicked_or_else_the_core():
    bench = mw.explore(FRAME, {"user": 3, "item": 6})
    assert bench.selection is bench.core
    search = {"name": "densest", "options": {"count": 3, "weight": None}, "rank": 2}
    bench.set_state({"state": {**bench.state, "block": search}})
    assert bench.selection.rows.equals(mw.densest(FRAME, ways=["user", "item"], count=2, weight=None)[1].rows)
    bench.conditions = {"user": 4}
    assert bench.selection is bench.core
