# Han et al. 2015 on the seated knee recordings: the closed loop against the open loop.
extends: ../../datasets/knee.yaml
data:
  where: {task: sen}
method: hill-ekf
model: {muscle: vm}
sweep:
  model.loop: [closed, open]
