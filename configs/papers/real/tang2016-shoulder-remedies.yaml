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
published:
  source: Tang et al. 2016
  note: The paper has five people, four muscles and the elbow, and tests on shuffled windows.
  figures:
    - {name: Loads pooled, metric: rmse, value: 13.54, variant: {model.load: pooled}}
    - {name: Force as an input, metric: rmse, value: 10.47, variant: {model.load: input}}
    - {name: A network a load, metric: rmse, value: 8.48, variant: {model.load: switch}}
