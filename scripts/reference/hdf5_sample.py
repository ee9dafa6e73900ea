"""Writes, with h5py, the parts of HDF5 that the tests cannot write themselves."""

from pathlib import Path

import h5py
import numpy as np

TARGET = Path(__file__).parents[2] / "tests/Emgk.Formats.Tests/Samples/h5py.h5"


def main() -> None:
    rows = np.zeros(50, [("time", "<f8"), ("joint_angles", "<f4", (2,)), ("emg", "<f4")])
    rows["time"] = 1_650_000_000.5 + np.arange(50) / 2000
    rows["joint_angles"] = np.arange(100).reshape(50, 2)
    with h5py.File(TARGET, "w") as file:
        group = file.create_group("study")
        group.create_dataset("timeseries", data=rows, chunks=(20,), compression="gzip", shuffle=True)
        group.create_dataset("big", data=np.arange(-20, 20).astype(">i2"))
        file.create_dataset("outside", shape=(50,), dtype="f8", external=[("outside.bin", 0, 400)])


if __name__ == "__main__":
    main()
