# Zhang et al. 2017: the mean absolute value of independent components into a small network.
preprocess:
  emg:
    - bandpass: {low: 10 Hz, high: 400 Hz, order: 6}
  angles:
    - lowpass: {cutoff: 6 Hz, order: 2, zero-phase: true}
decompose: {method: ica, variance: 0.95}
features: {window: 40 ms, step: 20 ms, set: [mav]}
model: {type: mlp, hidden: [5, 5, 5], networks: single}
