# Tang et al. 2016: the RMS of each channel into a network of three sigmoid units.
preprocess:
  emg:
    - bandpass: {low: 10 Hz, high: 400 Hz, order: 4}
    - notch: {frequency: 50 Hz}
  angles:
    - lowpass: {cutoff: 6 Hz, order: 2, zero-phase: true}
  force:
    - lowpass: {cutoff: 6 Hz, order: 2}
decompose: {method: none}
features: {window: 70 ms, step: 50 ms, set: [rms], target: mean}
model: {type: rms-bpnn, load: pooled}
