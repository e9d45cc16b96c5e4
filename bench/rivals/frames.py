"""Reads a frame from files of int32 columns. Each line of input names a task and a range of levels, to be timed."""
import gc
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

import multiway_cores as mw

WAYS = ["user", "item"]


def ours(frame, least):
    return mw.core(frame, least, ways=WAYS).rows


def pandas_loop(frame, least):
    while True:
        users, items = (frame.groupby(way)[way].transform("size") for way in WAYS)
        passes = (users >= least) & (items >= least)
        if passes.all():
            return frame
        frame = frame[passes]


def bincount_loop(frame, least):
    rows = np.arange(len(frame))
    users, items = (pd.factorize(frame[way])[0] for way in WAYS)
    while True:
        passes = (np.bincount(users) >= least)[users] & (np.bincount(items) >= least)[items]
        if passes.all():
            return frame.take(rows)
        rows, users, items = rows[passes], users[passes], items[passes]


# With 64 bits, as read_csv would give them.
links = pd.DataFrame({Path(file).name: np.fromfile(file, np.int32).astype(np.int64) for file in sys.argv[1:]})
for line in sys.stdin:
    name, *levels = line.split()
    task = {"new": ours, "known": ours, "pandas": pandas_loop, "numpy": bincount_loop}[name]
    frame = links.copy(deep=False) if name == "new" else links
    gc.collect()
    start = time.perf_counter()
    found = [task(frame, least) for least in range(*map(int, levels))]
    ms = 1000 * (time.perf_counter() - start)
    found = pd.concat(found)
    result = {"rows": len(found), "hash": str(pd.util.hash_pandas_object(found).sum()), "version": pd.__version__}
    del found, frame
    # Waits until the child has freed the frame, so that the next run is not charged for that.
    ours(links[:1], 1)
    print(json.dumps({"ms": ms, "result": result}), flush=True)
