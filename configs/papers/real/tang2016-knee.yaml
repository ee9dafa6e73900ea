# Tang et al. 2016 on the seated knee recordings, which have one load.
extends: ../../datasets/knee.yaml
data:
  where: {task: sen}
method: rms-bpnn
published:
  source: Tang et al. 2016
  note: The paper has five people, four muscles and the elbow, and tests on shuffled windows.
  figures:
    - {name: Same load, metric: rmse, value: 7.86}
