# The knee recordings of Sanchez and Sotelo (2014), with a model for each person and task.
# Name their folder with --data. The tasks are sen (seated extension), pie (standing flexion) and mar (walking).
data:
  files: "*_TXT/{subject:[0-9]+[AN]}{task}.txt"
  exclude:
    - {subject: 2N, task: [sen, pie]}  # the same samples as subject 1N's
  rate: 1000 Hz
  emg:
    channels: {rf: 1, bf: 2, vm: 3, st: 4}  # by position, as the names differ between files
  angles:
    channels: {knee: 5}
validation:
  per: [subject, task]
  protocol: chronological
  train: 0.5
