"""Reads a frame from files of int32 columns. For each line of input, times a pandas loop for each window's core."""
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd


def core(frame, mins):
    while len(frame) > 0:
        passes = np.all([frame.groupby(way)["w"].transform("sum") >= least for way, least in mins.items()], axis=0)
        if passes.all():
            break
        frame = frame[passes]
    return frame


links = pd.DataFrame({Path(file).name: np.fromfile(file, np.int32).astype(np.int64) for file in sys.argv[1:]})
for line in sys.stdin:
    asked = json.loads(line)
    start = time.perf_counter()
    period = (links["time"] - links["time"].min()) // asked["seconds"]
    windows = (links[period.between(last - asked["window"] + 1, last)] for last in asked["periods"])
    sizes = [len(core(window, asked["mins"])) for window in windows]
    print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "result": sizes}), flush=True)
