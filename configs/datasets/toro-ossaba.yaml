# The elbow flexions of Toro-Ossaba and Tejada, with a model for each person over three loads.
# Name their folder with --data. Not run on the original files: the layout is second-hand.
data:
  files: "subject {subject}/{subject}_{motion:flex|pronsup}_{use:train|test}_{load:[0-9]+}.txt"
  where: {motion: flex}  # pronsup moves another joint
  labels:
    load: {1360: 1.36, 2270: 2.27}  # grams to kilograms
  rate: 1024 Hz
  emg:
    channels: {emg1: 1, emg2: 2}  # raw; 3 and 4 are the same, filtered
  angles:
    channels: {elbow: 5}
validation:
  per: [subject]
  protocol: holdout
  train: {use: train}
  test: {use: test}
