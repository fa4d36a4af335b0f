"""Times train() of the C library LIBLINEAR 2.3 on an L1 logistic regression, without loading.

Arguments: a LIBSVM file, the weight, the optimum, and accuracies. For each accuracy it prints the median milliseconds of
the fastest setting that reaches it, its eps and the labels' sign, or "inf".
"""
import ctypes as c
import statistics
import sys
import time

import numpy as np
from sklearn.datasets import load_svmlight_file

L1R_LR = 6
NODE = np.dtype([("index", c.c_int), ("value", c.c_double)], align=True)


class Problem(c.Structure):
    _fields_ = [("l", c.c_int), ("n", c.c_int), ("y", c.c_void_p), ("x", c.c_void_p), ("bias", c.c_double)]


class Parameter(c.Structure):
    _fields_ = [("solver", c.c_int), ("eps", c.c_double), ("C", c.c_double), ("weights", c.c_int),
                ("weight_label", c.c_void_p), ("weight", c.c_void_p), ("p", c.c_double), ("start", c.c_void_p)]


library = c.CDLL("liblinear.so.4")
if c.c_int.in_dll(library, "liblinear_version").value != 230:
    sys.exit("these structures are those of version 2.30")
if len(sys.argv) == 1:
    sys.exit()
library.train.restype = c.c_void_p
library.get_decfun_coef.restype = c.c_double
silence = c.CFUNCTYPE(None, c.c_char_p)(lambda text: None)
library.set_print_string_function(silence)

a, labels = load_svmlight_file(sys.argv[1], zero_based=False)
weight, optimum = float(sys.argv[2]), float(sys.argv[3])
rows, columns = a.shape
nodes = np.zeros(a.nnz + rows, NODE)
nodes["index"] = -1
places = np.arange(a.nnz) + np.repeat(np.arange(rows), np.diff(a.indptr))
nodes["index"][places] = a.indices + 1
nodes["value"][places] = a.data
starts = nodes.ctypes.data + NODE.itemsize * (a.indptr[:-1].astype(np.int64) + np.arange(rows))


def train(eps, sign):
    """Returns the milliseconds, and the error of the objective."""
    y = sign * labels
    problem = Problem(rows, columns, y.ctypes.data, starts.ctypes.data, -1)
    parameter = Parameter(L1R_LR, eps, 1 / weight)
    c.CDLL(None).srand(1)
    began = time.perf_counter()
    model = c.c_void_p(library.train(c.byref(problem), c.byref(parameter)))
    millis = 1000 * (time.perf_counter() - began)
    classes = (c.c_int * 2)()
    library.get_labels(model, classes)
    x = sign * classes[0] * np.array([library.get_decfun_coef(model, j + 1, 0) for j in range(columns)])
    library.free_and_destroy_model(c.byref(model))
    objective = np.logaddexp(0, -labels * (a @ x)).sum() + weight * np.abs(x).sum()
    return millis, (objective - optimum) / (1 + optimum)


accuracies = [float(word) for word in sys.argv[4:]]
best = {accuracy: (float("inf"), "") for accuracy in accuracies}
for sign in (1, -1):
    eps, spent = 2 ** -4, 0
    for accuracy in accuracies:
        millis, error = train(eps, sign)
        while not error <= accuracy and eps > 1e-12 and spent < 20_000:
            eps /= 2
            millis, error = train(eps, sign)
            spent += millis
        if error <= accuracy:
            times = [train(eps, sign)[0] for _ in range(min(21, 3 + int(2000 / millis)))]
            setting = "%.3g %s" % (eps, "negated" if sign < 0 else "as given")
            best[accuracy] = min(best[accuracy], (statistics.median(times), setting))
for accuracy in accuracies:
    print(("%s %s" % best[accuracy]).strip())
