import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from frames import peel, ratings
from pandas.testing import assert_frame_equal

import multiway_cores as mw
from multiway_cores import _child, _table

MINS = {"user": 3, "item": 6}
#: The proof of its tightest core takes far longer than any test.
ENDLESS = "pd.DataFrame((50 * np.random.default_rng(1).random((2000, 12)) ** 2).astype(int)), ways=range(12)"


def pid():
    return _child._child.process.pid


def size(least):
    return len(mw.core(ratings(), {"user": least}).rows)


def wait_until(holds):
    for _ in range(600):
        if holds():
            return
        time.sleep(0.05)
    pytest.fail("it never came to hold")


def is_running(process):
    stat = Path(f"/proc/{process}/stat")
    return stat.exists() and ") Z" not in stat.read_text()


@pytest.fixture
def fetches(monkeypatch):
    """The requests for columns."""
    made, supply = [], _table.Table.supply
    monkeypatch.setattr(_table.Table, "supply", lambda *args, **rest: made.append(rest) or supply(*args, **rest))
    return made


@pytest.fixture
def interrupt():
    """Sends this process a Ctrl-C, once the child has been asked something."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)

    def send():
        wait_until(_child._turn.locked)
        time.sleep(0.5)
        os.kill(os.getpid(), signal.SIGINT)

    thread = threading.Thread(target=send)
    yield thread.start
    thread.join()
    signal.signal(signal.SIGINT, before)


def test_one_child_serves_all_calls_and_gets_a_frame_once(fetches):
    frame = ratings()
    mw.core(frame, MINS)
    first = pid()
    for least in range(2, 6):
        assert_frame_equal(mw.core(frame, {**MINS, "user": least}).rows, peel(frame, {**MINS, "user": least}))
    assert (pid(), len(fetches)) == (first, 1)


def written_to(frame, column):
    frame.iloc[:300, list(frame).index(column)] = frame[column].iloc[-1]


CHANGES = {
    "text": lambda frame: written_to(frame, "user"),
    "numbers": lambda frame: written_to(frame, "item"),
    "categories": lambda frame: written_to(frame, "tag"),
    "a tested column": lambda frame: written_to(frame, "w"),
    "the array behind it": lambda frame: frame["item"].array._ndarray.__setitem__(slice(300), 1000),
    "the order": lambda frame: frame.sort_values("w", inplace=True),
    "the length": lambda frame: frame.drop(range(20), inplace=True),
    "the names": lambda frame: frame.rename(columns={"user": "item", "item": "user"}, inplace=True),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_frame_that_changed_in_place_is_read_again(change):
    frame, mins = ratings(), {"user": 2, "item": 4, "tag": 10}
    before = mw.core(frame, mins, filter="w > 2").rows
    CHANGES[change](frame)
    after = mw.core(frame, mins, filter="w > 2").rows
    assert_frame_equal(after, peel(frame[frame.w > 2], mins))
    assert list(before.index) != list(after.index)


def test_a_result_speaks_of_the_frame_as_it_was():
    frame = ratings()
    levels = mw.decompose(frame, ways=["user", "item"])
    written_to(frame, "item")
    assert_frame_equal(levels.at(3).rows, peel(ratings(), {"user": 3, "item": 3}))


def test_results_outlast_a_crash_and_a_pickle():
    levels = mw.decompose(ratings(), ways=["user", "item"])
    first, copy = pid(), pickle.dumps(levels)
    _child._child.process.kill()
    _child._child.process.wait()
    assert_frame_equal(levels.at(3).rows, peel(ratings(), {"user": 3, "item": 3}))
    assert pid() != first
    assert "u0" in levels.main._repr_html_()
    assert repr(pickle.loads(copy).main) == repr(levels.main)


@pytest.mark.filterwarnings("ignore::multiway_cores.MultiwayWarning")
def test_an_interrupt_stops_the_search_and_keeps_the_child(interrupt, monkeypatch):
    monkeypatch.setattr(_child, "GRACE", 30)
    expected, first = size(3), pid()
    with pytest.raises(KeyboardInterrupt):
        interrupt()
        eval(f"mw.tightest({ENDLESS})", {"mw": mw, "np": np, "pd": pd})
    assert (size(3), pid()) == (expected, first)


def test_a_child_that_ignores_an_interrupt_is_ended(interrupt, tmp_path, monkeypatch):
    (tmp_path / "busy.js").write_text("for (;;);")
    monkeypatch.setenv("MULTIWAY_COMMAND", str(tmp_path / "busy.js"))
    with pytest.raises(KeyboardInterrupt):
        interrupt()
        size(3)
    monkeypatch.undo()
    assert size(1) == 600


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(size, range(1, 25))) == [len(peel(ratings(), {"user": least})) for least in range(1, 25)]


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_fork_gets_a_child_of_its_own():
    expected, first = [size(least) for least in range(4, 10)], pid()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(size, range(4, 10)) == expected
    assert (size(4), pid()) == (expected[0], first)


def test_the_child_forgets_what_python_has_dropped(fetches):
    frame = ratings()
    found = mw.core(frame, MINS)
    answer = found._answer
    keys = answer.query.table.handle.key, answer._steps[0][0].key
    request = {"table": keys[0], "question": answer.question, "steps": [{"key": keys[1]}], "form": "data"}
    assert _child.ask(request, lambda **_: 1 / 0)["order"] == found.order
    del frame, found, answer
    gc.collect()
    with pytest.raises(ZeroDivisionError):
        _child.ask(request, lambda **_: 1 / 0)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize("then", ["input()", f"mw.tightest({ENDLESS})"], ids=["idle", "busy"])
def test_the_child_ends_with_a_kernel_that_is_killed(then):
    code = f"""import numpy as np, pandas as pd, multiway_cores as mw
mw.core(pd.DataFrame({{"a": [1]}}), {{"a": 1}}); print(mw._child._child.process.pid, flush=True); {then}"""
    env, pipe = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}, subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", code], stdin=pipe, stdout=pipe, env=env) as kernel:
        child = int(kernel.stdout.readline())
        time.sleep(0.5)
        assert is_running(child)
        kernel.kill()
    wait_until(lambda: not is_running(child))


def test_a_warning_comes_while_the_search_runs_and_a_time_limit_ends_it():
    names = {"mw": mw, "np": np, "pd": pd}
    with pytest.raises(mw.MultiwayWarning, match="seconds"):
        eval(f"mw.tightest({ENDLESS})", names)
    found = eval(f"mw.tightest({ENDLESS}, seconds=0.1)", names)
    assert (found.is_proven, len(found.rows) >= 1000) == (False, True)
    assert mw.core(ratings(), MINS).is_proven
