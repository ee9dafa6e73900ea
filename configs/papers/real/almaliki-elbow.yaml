# Al-Maliki et al. on the elbow recordings, with a model a load: the paper's windows and fixed ones.
extends: ../../datasets/elbow.yaml
method: softmax-steps
features:
  set:
    - almaliki: {agonists: [biceps, brachioradialis], antagonists: [triceps]}
validation:
  per: [load]
sweep:
  features.segments: [measured-angle, fixed]
