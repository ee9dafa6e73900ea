# The shoulder recordings of Seth et al. (2019), with each trial left out in turn.
# Name their folder with --data. The loads are kilograms.
data:
  where: {motion: [abd, flx]}
  emg:
    files: "EMG/{motion:[a-z]+}{load:[0-9]}{trial:[0-9]}.exp"
    rate: 1000 Hz
    channels: [AD, MD, PD, TS, TM, TI, Infra, SA, LatD, "PM_*", TMajor, Bic, Tric]
  angles:
    files: "IK solutions/{motion:[a-z]+}{load:[0-9]}{trial:[0-9]}.mot"
    channels: [plane_elv, shoulder_elv, axial_rot]
validation:
  protocol: leave-one-out
  by: trial
