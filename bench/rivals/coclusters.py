"""Times scikit-learn's spectral co-clustering. Each line of input names two files of int32 row and column numbers."""
import json
import sys
import time

import numpy as np
import sklearn
from scipy.sparse import coo_matrix
from sklearn.cluster import SpectralCoclustering

for line in sys.stdin:
    ends = (np.fromfile(path, np.int32) for path in json.loads(line))
    (users, rows), (items, columns) = (np.unique(own, return_inverse=True) for own in ends)
    matrix = coo_matrix((np.ones(len(rows)), (rows, columns))).tocsr()
    start = time.perf_counter()
    model = SpectralCoclustering(n_clusters=10, random_state=1).fit(matrix)
    ms = 1000 * (time.perf_counter() - start)
    clusters = zip(model.rows_, model.columns_)
    blocks = [{"user": users[own].tolist(), "item": items[other].tolist()} for own, other in clusters]
    print(json.dumps({"ms": ms, "result": {"blocks": blocks, "version": sklearn.__version__}}), flush=True)
