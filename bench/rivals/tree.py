"""Times scikit-learn's decision tree of depth 3 on late flights, with the encoding of its text columns."""
import json
import sys
import time

import pandas as pd
from sklearn.tree import DecisionTreeClassifier

flights = pd.read_csv(sys.argv[1]).dropna()
for line in sys.stdin:
    start = time.perf_counter()
    columns = pd.get_dummies(flights.drop(columns="dep_delay"))
    tree = DecisionTreeClassifier(max_depth=3, random_state=1).fit(columns, flights["dep_delay"] > 60).tree_
    ms = 1000 * (time.perf_counter() - start)
    print(json.dumps({"ms": ms, "result": columns.columns[tree.feature[0]]}), flush=True)
