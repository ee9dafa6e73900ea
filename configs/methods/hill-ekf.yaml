# Han et al. 2015: a Hill muscle and the joint's forward dynamics in an extended Kalman filter.
preprocess:
  emg:
    - highpass: {cutoff: 20 Hz, order: 4}
  angles:
    - lowpass: {cutoff: 6 Hz, order: 2, zero-phase: true}  # they are differentiated twice
decompose: {method: none}
features: {window: 32 ms, step: 32 ms, set: [envelope, wl, zc]}
model: {type: hill-ekf}
