#!/usr/bin/python3
"""Writes what SciPy and scikit-learn give for the filters, PCA, ridge regression and the metrics."""
import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy import signal, stats
from sklearn import metrics
from sklearn.decomposition import PCA
from sklearn.linear_model import Ridge
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

TARGET = Path(__file__).parents[2] / "tests/Emgk.Core.Tests/Reference/signals.json"
RATE = 1000
EVERY = 6


def filters(x: Any) -> dict[str, Any]:
    designs = {
        "lowpass": signal.butter(5, 40, fs=RATE, output="sos"),
        "highpass": signal.butter(4, 20, "highpass", fs=RATE, output="sos"),
        "bandpass6": signal.butter(3, [10, 400], "bandpass", fs=RATE, output="sos"),
        "bandpass8": signal.butter(4, [20, 400], "bandpass", fs=RATE, output="sos"),
        "notch": np.vstack([np.concatenate(signal.iirnotch(60 * n, 30, RATE)) for n in (1, 2, 3)]),
    }
    results = {}
    for name, sos in designs.items():
        at_rest = signal.sosfilt_zi(sos)[:, :, None] * x[0]
        results[name] = signal.sosfilt(sos, x, axis=0, zi=at_rest)[0][::EVERY]
        results[f"{name}-zero-phase"] = signal.sosfiltfilt(sos, x, axis=0)[::EVERY]
    return results


def principal_components(x: Any) -> dict[str, Any]:
    pca = PCA().fit(x)
    return {
        "pca-variances": pca.explained_variance_,
        "pca-magnitudes": abs(pca.transform(x))[::EVERY],
        "pca-count": [PCA(share).fit(x).n_components_ for share in (0.5, 0.9, 0.95, 0.999)],
    }


def scores(measured: Any, estimated: Any) -> dict[str, Any]:
    rmse = np.sqrt(metrics.mean_squared_error(measured, estimated, multioutput="raw_values"))
    mae = metrics.mean_absolute_error(measured, estimated, multioutput="raw_values")
    r2 = metrics.r2_score(measured, estimated, multioutput="raw_values")
    cc = [stats.pearsonr(a, b)[0] for a, b in zip(measured.T, estimated.T)]
    nrmse = rmse / np.ptp(measured, axis=0)
    return {
        "rmse": [*rmse, np.sqrt(metrics.mean_squared_error(measured, estimated))],
        "mae": [*mae, mae.mean()],
        "nrmse": [*nrmse, nrmse.mean()],
        "r2": [*r2, metrics.r2_score(measured, estimated, multioutput="variance_weighted")],
        "cc": [*cc, np.mean(cc)],
    }


def main() -> None:
    random = np.random.default_rng(2)
    x = (random.normal(size=(150, 5)) @ random.normal(size=(5, 5)) + [0, 3, -40, 0.5, 0]).round(3)
    y = (x[:, :2] * [4, -9] + x[:, 3:] ** 2 + random.normal(size=(150, 2))).round(3)
    estimated = make_pipeline(StandardScaler(), Ridge(alpha=7)).fit(x, y).predict(x)
    values = {"x": x, "y": y, "ridge": estimated, **filters(x), **principal_components(x), **scores(y, estimated)}
    lines = [f' "{name}": {json.dumps(np.ravel(value).round(12).tolist())}' for name, value in values.items()]
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
