# Han et al. 2015 on the elbow recordings: a model of the heaviest load used at the lightest, with and without SMN.
extends: ../../datasets/elbow.yaml
method: hill-ekf
model: {muscle: biceps, reference-load: 5.5}
validation:
  protocol: holdout
  train: {load: [2.75, 4.4, 5.5]}
  test: {load: 2.75}
  within: trial
sweep:
  model.normalisation: [mvc, smn]
