# Tang et al. 2016 on the shoulder recordings: three remedies for a load that varies.
# No force was recorded, so the load label stands in for the sensor.
extends: ../../datasets/shoulder.yaml
method: rms-bpnn
validation:
  per: [motion]
  train: 0.8
sweep:
  validation.protocol: [random, leave-one-out]
  model.load: [pooled, input, switch]
