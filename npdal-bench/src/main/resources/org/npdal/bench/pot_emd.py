"""Prints the median seconds and the cost of POT's network simplex: FILE.npz REPEATS."""
import sys
import time

import numpy as np
import ot

if len(sys.argv) > 1:
    arrays = np.load(sys.argv[1])
    a, b, cost = (np.ascontiguousarray(arrays[name], dtype=float) for name in "abC")
    seconds = []
    for _ in range(int(sys.argv[2])):
        start = time.perf_counter()
        plan = ot.emd(a, b, cost, numItermax=10**9)
        seconds.append(time.perf_counter() - start)
    print(np.median(seconds), float((plan * cost).sum()))
