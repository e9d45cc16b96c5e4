"""Times Leiden or a factorisation. Each line of input has the method, a file of links, whether a and b are one mode,
and the number of groups. The factorisation is scikit-learn's NMF, or on three ways a CP decomposition with the same
loss."""
import json
import sys
import time
import warnings

import igraph
import leidenalg
import numpy as np
import pandas as pd
from scipy.sparse import coo_matrix
from sklearn.decomposition import NMF

ITERATIONS = 60


def leiden(ends, weights, sizes, is_mode, count):
    a, b = ends[:2]
    graph = igraph.Graph(edges=np.c_[a, b if is_mode else b + sizes[0]].tolist(), edge_attrs={"w": weights})
    graph.simplify(loops=False, combine_edges="sum")
    found = leidenalg.find_partition(graph, leidenalg.ModularityVertexPartition, weights="w", seed=1)
    return found.membership[: sizes[0]]


def factorisation(ends, weights, sizes, is_mode, count):
    if is_mode:
        ends = [np.r_[ends[0], ends[1]], np.r_[ends[1], ends[0]], *(np.r_[own, own] for own in ends[2:])]
        weights = np.r_[weights, weights]
    if len(ends) == 2:
        model = NMF(count, beta_loss="kullback-leibler", solver="mu", max_iter=ITERATIONS, init="nndsvda",
                    random_state=1)
        matrix = coo_matrix((weights, ends), shape=sizes).tocsr()
        matrix.eliminate_zeros()
        rows = model.fit_transform(matrix)
        return (rows * model.components_.sum(1)).argmax(1).tolist()
    factors = [np.random.default_rng(way).random((size, count)) + 0.1 for way, size in enumerate(sizes)]
    for way in list(range(len(sizes))) * ITERATIONS:
        parts = np.prod([own[nodes] for own, nodes in zip(factors, ends)], 0)
        sums = np.zeros_like(factors[way])
        np.add.at(sums, ends[way], parts * (weights / parts.sum(1))[:, None])
        factors[way] = sums / np.prod([own.sum(0) for i, own in enumerate(factors) if i != way], 0)
    return (factors[0] * np.prod([own.sum(0) for own in factors[1:]], 0)).argmax(1).tolist()


warnings.simplefilter("ignore")
for line in sys.stdin:
    method, path, is_mode, count = json.loads(line)
    links = pd.read_csv(path)
    weights = links.pop("w").to_numpy(float) if "w" in links else np.ones(len(links))
    ids = [pd.Index(links[way].unique()) for way in links]
    if is_mode:
        ids[0] = ids[1] = ids[0].union(ids[1])
    ends = [own.get_indexer(links[way]) for own, way in zip(ids, links)]
    start = time.perf_counter()
    find = {"leiden": leiden, "factorisation": factorisation}[method]
    groups = find(ends, weights, [len(own) for own in ids], is_mode, count)
    print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "result": list(zip(ids[0], groups))}), flush=True)
