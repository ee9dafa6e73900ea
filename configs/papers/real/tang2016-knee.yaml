# Tang et al. 2016 on the seated knee recordings, which have one load.
extends: ../../datasets/knee.yaml
data:
  where: {task: sen}
method: rms-bpnn
