"""Prints the seconds and the objective of scikit-image's ROF denoising: FILE.npy WEIGHT STEPS."""
import sys
import time

import numpy as np
from skimage.restoration import denoise_tv_chambolle

if len(sys.argv) > 1:
    f, weight, steps = np.load(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
    start = time.perf_counter()
    u = denoise_tv_chambolle(f, weight=weight, eps=0, max_num_iter=steps)
    seconds = time.perf_counter() - start
    variation = np.hypot(np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])).sum()
    print(seconds, float(((u - f) ** 2).sum() / 2 + weight * variation))
