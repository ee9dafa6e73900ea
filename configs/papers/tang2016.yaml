# Tang et al. 2016, Figure 6 and Table II: a network trained at each load and tested at each (simulated).
# The paper tests on shuffled windows (random); an unseen trial is the harder test.
data:
  simulate:
    elbow: {subjects: 5, loads: [0, 1, 2], speeds: [30, 45, 90], positions: [forward], rate: 1024 Hz}
method: rms-bpnn
validation:
  per: [subject, speed]
  protocol: cross
  by: load
  share: 0.8
sweep:
  validation.within: [random, trial]
