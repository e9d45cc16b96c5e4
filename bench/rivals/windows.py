"""Reads a frame from files of int32 columns. For each line of input, times a pandas loop for the core of each window."""
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd


def core(frame, mins):
    while len(frame) > 0:
        passes = np.logical_and.reduce([frame.groupby(way)["w"].transform("sum") >= least for way, least in mins.items()])
        if passes.all():
            break
        frame = frame[passes]
    return frame


links = pd.DataFrame({Path(file).name: np.fromfile(file, np.int32).astype(np.int64) for file in sys.argv[1:]})
for line in sys.stdin:
    asked = json.loads(line)
    start = time.perf_counter()
    period = (links["time"] - links["time"].min()) // asked["seconds"]
    sizes = [len(core(links[period.between(last - asked["window"] + 1, last)], asked["mins"])) for last in asked["periods"]]
    print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "result": sizes}), flush=True)
