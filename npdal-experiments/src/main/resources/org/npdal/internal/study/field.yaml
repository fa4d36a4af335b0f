title: Which method wins where
notes:
  - >-
    Every method that fits runs on every family, first at its defaults and then with the best of eight step ratios,
    chosen on each instance by one rule for all. The passes of that search are not charged.
  - >-
    auto takes Newton and interior-point steps, so it is shown but never counts as the best.
    The problems are small, and the order may differ at other sizes and tolerances.

# One line a family. A pass should take some tens of microseconds.
problems:
  - {problem: "qcqp:n=60,m=8", label: QCQP}
  - {problem: "qcqp:n=60,m=8,strong=true", label: strong QCQP}
  - {problem: "slr:rows=500,cols=100,per-row=5", label: logistic}
  - {problem: "game:rows=80,cols=80", label: game}
  - {problem: "image:n=48", label: ROF}
  - {problem: "transport:rows=15,cols=15", label: transport}
  - {problem: "completion:rows=16,cols=20,rank=2,known=0.6,form=saddle", label: completion}
  - {problem: "lasso:rows=100,cols=250", label: LASSO}
  - {problem: "svm:rows=400,cols=20", label: SVM}
  - {problem: "robust:rows=400,cols=20", label: robust}
  - {problem: "kernels:rows=80", label: kernels}
  - {problem: "water:channels=500", label: water}
  - {problem: "sdp:n=14,density=0.5", label: SDP}
seeds: 3

methods:
  - all
  - {method: npdal-n, set: {a: 0, b: 0}, label: "npdal-n, a=b=0", ranked: false}
  - {method: auto, ranked: false}
baseline: npdal-n

stop: {residual: 1e-4}
limits: {passes: 30000}
tune-ratio: 8
timed: false
