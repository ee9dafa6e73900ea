# Tang et al. 2016 on the shoulder recordings: a network trained at each load and tested at each.
# The paper tests on shuffled windows (random); an unseen trial is the harder test.
extends: ../../datasets/shoulder.yaml
method: rms-bpnn
validation:
  per: [motion]
  protocol: cross
  by: load
  share: 0.8
sweep:
  validation.within: [random, trial]
