# Han et al. 2015, Tables II and VI: the closed loop against the open loop (simulated).
# The paper's filter has no bounds on its state, so both are also run without ours.
data:
  simulate: {elbow: {muscles: [biceps], loads: [1.54], range: 120}}
method: hill-ekf
validation:
  per: [subject]
  protocol: holdout
  train: {trial: 1}
  test: {trial: 2}
sweep:
  model.bounded: [true, false]
  model.loop: [closed, open]
