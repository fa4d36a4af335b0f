title: Which method wins where
notes:
  - >-
    Every method that fits runs on every family, first at its defaults and then with the best of eight step ratios,
    chosen on each instance by one rule for all. The passes of that search are not charged.
  - >-
    auto takes Newton and interior-point steps, so it is shown but never counts as the best.
    The problems are small, and the order may differ at other sizes and tolerances.

# One line a family. A pass should take some ten microseconds.
problems:
  - {problem: "qcqp:n=30,m=5", label: QCQP}
  - {problem: "qcqp:n=30,m=5,strong=true", label: strong QCQP}
  - {problem: "slr:rows=200,cols=50,per-row=5", label: logistic}
  - {problem: "game:rows=40,cols=40", label: game}
  - {problem: "image:n=16", label: ROF}
  - {problem: "transport:rows=10,cols=10", label: transport}
  - {problem: "completion:rows=10,cols=12,rank=2,known=0.6,form=saddle", label: completion}
  - {problem: "lasso:rows=40,cols=100", label: LASSO}
  - {problem: "svm:rows=100,cols=10", label: SVM}
  - {problem: "robust:rows=100,cols=10", label: robust}
  - {problem: "kernels:rows=40", label: kernels}
  - {problem: "water:channels=50", label: water}
  - {problem: "sdp:n=8,density=0.5", label: SDP}
seeds: 3

methods:
  - all
  - {method: auto, ranked: false}
baseline: npdal-n

stop: {residual: 1e-4}
limits: {passes: 10000}
tune-ratio: 8
timed: false
