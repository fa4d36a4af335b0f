title: "Sparse logistic regression: the third figure of Liu, Liu and Li"
notes:
  - >-
    The losses are summed, as in the authors' script: with their mean, as the paper prints it, the weight makes 0 the
    solution.
  - >-
    Methods that are not marked "defaults" have the constants and first steps of the authors' script. The paper's two
    settings of NPGM are outside its theorem, and so is nu = 1 in aPGMc.
  - >-
    The paper's stopping rule depends on each method's own step size, so the methods stop at different errors. Compare
    the curves.
  - >-
    The data are from the LIBSVM collection (Chang and Lin): a9a from UCI Adult, by Platt; rcv1 by Lewis, Yang, Rose and
    Li. news20_two_class is not in the paper: it is Lang's 20 Newsgroups with classes 1 to 10 against the rest, and is
    run only if --data has it.

problems:
  - libsvm:a9a
  - libsvm:rcv1
  - libsvm:news20_two_class

methods:
  - {method: npgm, label: NPGM psi=2.7, set: {preset: paper}}
  - {method: npgm, label: NPGM psi=2.55, set: {preset: paper-2.55}}
  - {method: apgmc, label: aPGMc, set: {preset: authors}}
  - {method: agraal, label: aGRAAL, set: {preset: authors}}
  - {method: npgm, label: NPGM defaults}
  - {method: apgmc, label: aPGMc defaults}

stop: {gradient-mapping: 1e-6}
limits: {iterations: 10000}
errors: [objective-error]
baseline: aPGMc
