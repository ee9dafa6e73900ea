# Tang et al. 2016, Figure 7: seven groups of training loads, each tested at all three (simulated).
data:
  simulate:
    elbow: {subjects: 5, loads: [0, 1, 2], speeds: [30, 45, 90], positions: [forward], rate: 1024 Hz, repeats: 1}
method: rms-bpnn
validation:
  per: [subject, speed]
  protocol: holdout
  test: {load: [0, 1, 2]}
  within: random
  share: 0.8
sweep:
  validation.train.load: [[0, 1, 2], [0, 1], [0, 2], [1, 2], 0, 1, 2]
published:
  source: Tang et al. 2016
  note: The paper gives the other six groups only as bars, which rise as fewer loads train.
  figures:
    - {name: Trained at all three loads, metric: rmse, value: 13.54, variant: {validation.train.load: [0, 1, 2]}}
