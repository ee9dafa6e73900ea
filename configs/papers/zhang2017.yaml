# Zhang et al. 2017 within a session: PCA against ICA, and one network against one a joint (simulated).
data:
  simulate: {arm: {sessions: 1}}
method: ica-mlp
validation:
  per: [subject, motion]
  protocol: chronological
  train: 0.5
sweep:
  decompose.method: [pca, ica]
  model.networks: [single, per-joint]
