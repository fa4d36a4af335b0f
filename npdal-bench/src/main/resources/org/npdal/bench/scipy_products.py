"""Prints the median seconds of SciPy's A @ x and A.T @ y together. Usage: FILE, of big-endian rows, columns, values."""
import sys
import time

import numpy as np
import scipy.sparse as sp

if len(sys.argv) > 1:
    entries = np.fromfile(sys.argv[1], dtype=">i4,>i4,>f8")
    rows, columns, values = (entries[field].astype(kind) for field, kind in zip(entries.dtype.names, "iid"))
    a = sp.csr_matrix((values, (rows, columns)))
    x, y = np.ones(a.shape[1]), np.ones(a.shape[0])

    def median(forward, backward):
        laps = []
        for _ in range(100):
            begun = time.perf_counter()
            forward @ x, backward @ y
            laps.append(time.perf_counter() - begun)
        return float(np.median(laps))

    # SciPy gets the fastest of its layouts.
    print(min(median(f, b) for f in (a, a.tocsc()) for b in (a.T, a.T.tocsr())))
