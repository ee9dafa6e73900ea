# The hand poses of emg2pose, with a model for each session and hand, tested on the last fifth of each recording.
# Name their folder with --data. Not run on the original files: the layout is second-hand.
data:
  files: "**/{session}-recording-{stage:[0-9]+}_{side:left|right}.hdf5"
  emg:
    channels: ["emg(*"]
  angles:
    channels: ["joint_angles(*"]
    unit: rad
validation:
  per: [session, side]
  protocol: chronological
  train: 0.8
