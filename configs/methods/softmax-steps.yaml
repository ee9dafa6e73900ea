# Al-Maliki et al.: a softmax classifies each window's step of 0, 5 or 10 degrees, and the angle is their sum.
preprocess:
  emg:
    - remove-dc
    - notch: {frequency: 60 Hz, harmonics: 6}
    - bandpass: {low: 30 Hz, high: 400 Hz, order: 8}
    - scale: {factor: 2}
decompose: {method: none}
features:
  segments: fixed  # the paper's windows, measured-angle, cannot be cut live
  window: 100 ms
  step: 100 ms
  set: [almaliki]
model: {type: softmax-steps}
