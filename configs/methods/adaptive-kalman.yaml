# Zhang et al. 2014: independent components drive a state-space model that a fading Kalman filter identifies.
preprocess:
  emg:
    - highpass: {cutoff: 10 Hz, order: 2}  # not in the paper; keeps an amplifier's offset out of the MAV
    - lowpass: {cutoff: 300 Hz, order: 6}
decompose: {method: ica, variance: 0.92}
features: {window: 15 ms, step: 10 ms, set: [mav]}
model: {type: adaptive-kalman}
