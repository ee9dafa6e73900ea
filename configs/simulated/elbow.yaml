# The whole simulated elbow study: a model for each subject, with each trial left out in turn.
name: elbow
data:
  simulate: elbow
validation:
  per: [subject]
  protocol: leave-one-out
  by: trial
