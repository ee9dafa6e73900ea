# Tang et al. 2016, section III: 2 to 20 hidden units, trained and tested at the same load (simulated).
# For time, it takes one of the paper's three speeds.
data:
  simulate:
    elbow: {subjects: 5, loads: [0, 1, 2], speeds: [45], positions: [forward], rate: 1024 Hz, repeats: 1}
method: rms-bpnn
validation:
  per: [subject, load]
  protocol: random
  train: 0.8
sweep:
  model.hidden: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
