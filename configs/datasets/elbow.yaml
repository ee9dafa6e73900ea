# The elbow recordings of Fu (2021), with each trial left out in turn.
# Name their folder with --data. Every signal has a file of its own.
data:
  labels:
    load: {275: 2.75, 444: 4.4, 555: 5.5}  # the EMG's folders spell the loads differently from the angles'
  emg:
    files: "EMG/{load}/{trial}/*.csv"
    channels: {biceps: "*BICEPS*", brachioradialis: "*BRACHIORAD*", triceps: "*TRICEPS*"}
  angles:
    files: "IMU/*_{load:[0-9.]+}_T_{trial}/*Flexion.csv"
    channels: {elbow: 1}
validation:
  protocol: leave-one-out
  by: trial
