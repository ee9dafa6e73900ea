# Zhang et al. 2017 across sessions: the first trains and the second tests (simulated).
data:
  simulate: arm
method: ica-mlp
validation:
  per: [subject, motion]
  protocol: holdout
  train: {session: 1}
  test: {session: 2}
sweep:
  decompose.method: [pca, ica]
