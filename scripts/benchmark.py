#!/usr/bin/python3
"""Runs emgk and its Python peer in turn, and prints the table of docs/performance.md.

    scripts/benchmark.py SHARED [ROW ...]

SHARED holds baseline/baseline.py, configs/ and data/. The rows are speed, features, gram, live, rerun and memory.
It takes about three minutes on an idle machine, and 1.3 GB in the temporary folder. It needs NumPy on OpenBLAS, SciPy,
pandas, scikit-learn and GNU time.
"""
import csv
import importlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
ROUNDS = 5


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], rounds: int = 15) -> float:
    return statistics.median(seconds(work) for _ in range(rounds))


def row(work: str, ours: float, theirs: float, ratio: str, unit: str = "s") -> None:
    scale = {"s": 1, "ms": 1e3, "µs": 1e6, "MB": 1e-3}[unit]
    print(f"| {work} | {ours * scale:.4g} {unit} | {theirs * scale:.4g} {unit} | {ratio} |", flush=True)


class Benchmark:
    def __init__(self, shared: Path, scratch: Path) -> None:
        self.shared, self.scratch = shared, scratch
        self.emgk = scratch / "tool/emgk"
        self.kernels = scratch / "kernels/Emgk.Benchmarks"
        run("dotnet", "publish", ROOT / "src/Emgk.Cli", "--output", self.emgk.parent)
        run("dotnet", "publish", ROOT / "tests/Emgk.Benchmarks", "--output", self.kernels.parent)
        run("dotnet", "build-server", "shutdown")

        # The peer holds OpenBLAS to one thread, so it must come before NumPy.
        sys.path.insert(0, str(shared / "baseline"))
        self.peer: Any = importlib.import_module("baseline")
        self.np: Any = importlib.import_module("numpy")

    def experiment(self, command: str, name: str, *flags: str | Path) -> str:
        config = self.shared / f"configs/{name}.yaml"
        return run(self.emgk, command, "--quiet", "--config", config, "--out", self.scratch / name, *flags)

    def cold(self, command: str, name: str, *flags: str | Path) -> float:
        shutil.rmtree(self.scratch / name, ignore_errors=True)
        return seconds(lambda: self.experiment(command, name, *flags))

    def load(self) -> Path:
        folder = self.scratch / "load"
        if not folder.exists():
            self.peer.make_load(folder)
            os.sync()
        return folder

    def kernel(self, name: str) -> float:
        results = self.scratch / name
        run(self.kernels, "--filter", f"*.{name}", "--exporters", "json", "--artifacts", results)
        report = json.loads(next(results.glob("results/*.json")).read_text())
        return float(report["Benchmarks"][0]["Statistics"]["Median"]) / 1e9

    def speed(self) -> None:
        folder, printed = self.load(), list[str]()
        rounds = [(self.cold("evaluate", "speed", "--data", folder),
                   seconds(lambda: printed.append(run(sys.executable, self.peer.__file__, "speed", folder))))
                  for _ in range(ROUNDS)]
        ours, theirs = (statistics.median(times) for times in zip(*rounds))
        with open(self.scratch / "speed/metrics.csv") as table:
            rmse = statistics.mean(float(line["value"]) for line in csv.DictReader(table)
                                   if (line["part"], line["target"], line["metric"]) == ("test", "all", "rmse"))
        row(f"`evaluate`, cold; RMSE {rmse:.3f}° against {printed[0].split()[2]}°",
            ours, theirs, f"{theirs / ours:.1f}× faster")

    def features(self) -> None:
        np = self.np
        emg = np.random.default_rng(1).normal(size=(60_000, 8))

        def in_numpy() -> Any:
            windows = np.ascontiguousarray(np.lib.stride_tricks.sliding_window_view(emg, 250, axis=0)[::20])
            jumps = np.diff(windows)
            crossings, turns = ((x[..., 1:] * x[..., :-1] < 0).sum(2) for x in (windows, jumps))
            return np.hstack([abs(windows).mean(2), crossings, turns, abs(jumps).sum(2)])

        ours, theirs = self.kernel("WindowFeatures"), median_seconds(in_numpy)
        row("MAV, ZC, SSC and WL", ours, theirs, f"{theirs / ours:.0f}× faster", "ms")

    def gram(self) -> None:
        jacobian = self.np.random.default_rng(1).normal(size=(20_000, 100))
        ours, theirs = self.kernel("Gram"), median_seconds(lambda: jacobian.T @ jacobian, rounds=99)
        row("JᵀJ", ours, theirs, f"{ours / theirs:.2f}× the time", "ms")

    def live(self) -> None:
        np, recordings = self.np, list(self.peer.shoulder(self.shared / "data/shoulder").values())
        model = self.experiment("train", "shoulder", "--set", "validation.protocol=none").strip()
        np.vstack([emg for emg, _, _ in recordings]).astype(float).tofile(self.scratch / "emg.bin")
        features, angles = map(np.vstack, zip(*(self.peer.frames(*recording) for recording in recordings)))
        forest = self.peer.regressors()["forest"].fit(features, angles)
        ours = float(run(self.kernels, "latency", model, self.scratch / "emg.bin"))
        theirs = np.percentile([seconds(lambda: forest.predict(frame[None])) for frame in features[:1000]], 99)
        row("A live `auto` step, 99th percentile", ours, theirs, f"{theirs / ours:.0f}× faster", "µs")

    def rerun(self) -> None:
        cold = statistics.median(self.cold("run", "knee") for _ in range(3))
        again = median_seconds(lambda: self.experiment("run", "knee"), ROUNDS)
        row("An unchanged rerun, against the cold run", again, cold, f"{cold / again:.1f}× faster")

    def memory(self) -> None:
        short, long = self.load() / "s1.csv", self.scratch / "long.csv"
        header, *lines = short.read_text().splitlines()
        with open(long, "w") as file:
            print(header, file=file)
            for index in range(10 * len(lines)):
                print(f"{index / 1000:.3f},{lines[index % len(lines)].partition(',')[2]}", file=file)
        model = self.experiment("train", "speed", "--data", self.load(), "--set", "data.where.subject=s1").strip()

        def peak_kilobytes(path: Path) -> float:
            peak = self.scratch / "peak"
            run("/usr/bin/time", "-f", "%M", "-o", peak, self.emgk, "predict", "-m", model, path, "-o", f"{peak}.csv")
            return float(peak.read_text())

        ours, theirs = peak_kilobytes(long), peak_kilobytes(short)
        row("Peak memory of `predict`, 100 minutes against 10", ours, theirs, f"{ours / theirs:.2f}× as much", "MB")


def main(shared: Path, rows: list[str]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(shared.resolve(), Path(scratch))
        print("| Work | emgk | Against | Ratio |\n| --- | --- | --- | --- |")
        for name in rows:
            getattr(benchmark, name)()


if __name__ == "__main__":
    ROWS = ["speed", "features", "gram", "live", "rerun", "memory"]
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(ROWS):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:] or ROWS)
