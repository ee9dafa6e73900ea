# Han et al. 2015 on the elbow recordings, with a model a load: the closed loop against the open loop.
extends: ../../datasets/elbow.yaml
method: hill-ekf
model: {muscle: biceps}
validation:
  per: [load]
sweep:
  model.loop: [closed, open]
