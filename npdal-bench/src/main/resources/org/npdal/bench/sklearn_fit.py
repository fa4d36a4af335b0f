"""Times scikit-learn on samples: sklearn_fit.py lasso|svm FILE.svm WEIGHT_OR_COST OPTIMUM ACCURACY.

With hindsight it takes the fastest layout of the data, and the loosest tolerance that reaches the accuracy. Prints the
median seconds, the relative error and the setting. With no arguments it only tests its imports.
"""
import statistics
import sys
import time
import warnings

import numpy as np
import sklearn
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import Lasso
from sklearn.svm import LinearSVC

PATIENCE = 10  # Seconds for one fit, after which no tighter tolerance is tried.


def lasso(A, b, weight):
    def fit(data, gram):
        return lambda tol: Lasso(weight / len(b), fit_intercept=False, precompute=gram, copy_X=False, tol=tol,
                                 max_iter=10**5).fit(data, b, check_input=False).coef_

    rows, columns = A.shape
    sparse = A.tocsc()
    sparse.indices, sparse.indptr = sparse.indices.astype(np.int32), sparse.indptr.astype(np.int32)
    fits = {"sparse": fit(sparse, False)} if A.nnz < 0.9 * rows * columns else {}
    if A.nnz > 0.02 * rows * columns:
        dense = A.toarray(order="F")
        fits["dense"] = fit(dense, False)
        if rows > columns:
            fits["Gram"] = fit(dense, True)
    return fits, lambda x: 0.5 * np.sum((A @ x - b) ** 2) + weight * np.abs(x).sum()


def svm(A, b, cost):
    A.indices, A.indptr = A.indices.astype(np.int32), A.indptr.astype(np.int32)

    def fit(tol):
        return LinearSVC(loss="hinge", dual=True, C=cost, fit_intercept=False, tol=tol, max_iter=10**6,
                         random_state=1).fit(A, b).coef_.ravel()

    return {"LIBLINEAR": fit}, lambda x: 0.5 * x @ x + cost * np.maximum(1 - b * (A @ x), 0).sum()


def timed(fit, tol):
    began = time.perf_counter()
    x = fit(tol)
    return time.perf_counter() - began, x


def loosest(name, fit, error, accuracy):
    tol = 0.25
    while True:
        seconds, x = timed(fit, tol)
        if error(x) <= accuracy or seconds > PATIENCE or tol < 1e-13:
            break
        tol /= 4
    if error(x) <= accuracy:
        seconds_looser, looser = timed(fit, 2 * tol)
        if error(looser) <= accuracy:
            seconds, x, tol = seconds_looser, looser, 2 * tol
    times = [seconds]
    while sum(times) < 1:
        times.append(timed(fit, tol)[0])
    return error(x) > accuracy, statistics.median(times), error(x), f"{name}, tol {tol:.1e}"


def main(family, file, parameter, optimum, accuracy):
    warnings.simplefilter("ignore")
    fits, objective = {"lasso": lasso, "svm": svm}[family](*load_svmlight_file(file), float(parameter))
    _, seconds, error, setting = min(
        loosest(name, fit, lambda x: objective(x) / float(optimum) - 1, float(accuracy)) for name, fit in fits.items())
    print(seconds, error, f"{sklearn.__version__}, {setting}")


if len(sys.argv) > 1:
    main(*sys.argv[1:])
