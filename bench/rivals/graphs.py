"""Builds a graph from a file of int32 node pairs. Each line of input times igraph: "coreness", or "rewire TRIALS"."""
import array
import json
import sys
import time

import igraph

ends = array.array("i", open(sys.argv[1], "rb").read())
graph = igraph.Graph(n=max(ends) + 1, edges=zip(ends[::2], ends[1::2]))


def timed(task):
    start = time.perf_counter()
    result = task()
    return 1000 * (time.perf_counter() - start), result


def coreness():
    ms, cores = timed(graph.coreness)
    return ms, {"cores": cores}


def rewire(trials):
    copy = graph.copy()
    ms, _ = timed(lambda: copy.rewire(int(trials), "simple"))
    return ms, {"left": len(set(graph.get_edgelist()).intersection(copy.get_edgelist())) / graph.ecount()}


for line in sys.stdin:
    name, *args = line.split()
    ms, result = {"coreness": coreness, "rewire": rewire}[name](*args)
    print(json.dumps({"ms": ms, "result": {**result, "version": igraph.__version__}}), flush=True)
