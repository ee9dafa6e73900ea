#!/usr/bin/python3
"""Writes what NumPy, SciPy, statsmodels and scikit-learn give for the FFT, the window features and NMF."""
import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy import optimize, signal, stats
from sklearn.decomposition import NMF
from statsmodels.regression.linear_model import burg

TARGET = Path(__file__).parents[2] / "tests/Emgk.Core.Tests/Reference/window-features.json"
RATE = 1000
FFT_LENGTHS = [1, 2, 3, 40, 41, 70, 82, 111]


def median_frequency(x: Any) -> Any:
    frequencies, power = signal.periodogram(x, RATE)
    edges = np.append(frequencies, frequencies[-1] + frequencies[1]) - frequencies[1] / 2
    return np.interp(power.sum() / 2, np.append(0, power.cumsum()), edges)


def cepstrum(x: Any) -> Any:
    model = np.fft.rfft(np.append(1, -burg(x, 4)[0]), 8192)
    return np.fft.irfft(-2 * np.log(abs(model)))[1:5]


def hjorth(x: Any) -> Any:
    mobility = np.diff(x).std() / x.std()
    return [x.var(), mobility, np.diff(x, 2).std() / np.diff(x).std() / mobility]


def tdpsd(x: Any) -> Any:
    def descriptors(s: Any) -> Any:
        norms = np.array([np.linalg.norm(np.diff(s, n)) for n in range(3)]) / np.sqrt([1, len(s) - 1, len(s) - 1])
        m0, m2, m4 = 10 * norms ** 0.1
        lengths = abs(np.diff(s)).sum() / abs(np.diff(s, 2)).sum()
        sparseness = m0 / abs((m0 - m2) * (m0 - m4)) ** 0.5
        return np.log(np.abs([m0, m0 - m2, m0 - m4, sparseness, m2 / (m0 * m4) ** 0.5, lengths]))
    a, b = descriptors(x), descriptors(np.log(x * x + np.finfo(float).eps))
    return -2 * a * b / (a * a + b * b)


def sample_entropy(x: Any) -> Any:
    def matches(length: int) -> Any:
        stretches = np.lib.stride_tricks.sliding_window_view(x, length)[:len(x) - 2]
        distances = abs(stretches[:, None] - stretches[None]).max(axis=2)
        return (distances <= 0.2 * x.std()).sum() - len(stretches)
    return -np.log(matches(3) / matches(2))


def features(x: Any) -> dict[str, Any]:
    frequencies, power = signal.periodogram(x, RATE)
    jumps = np.diff(x)
    return {
        "mav": abs(x).mean(),
        "rms": np.sqrt(np.mean(x ** 2)),
        "wl": abs(jumps).sum(),
        "zc": (x[:-1] * x[1:] < 0).sum(),
        "ssc": len(signal.argrelmax(x)[0]) + len(signal.argrelmin(x)[0]),
        "var": x.var(ddof=1),
        "mnf": np.average(frequencies, weights=power),
        "mdf": median_frequency(x),
        "iav": abs(x).sum(),
        "wamp": (abs(jumps) > abs(jumps).mean()).sum(),
        "dasdv": np.sqrt(np.mean(jumps ** 2)),
        "mfl": np.log10(np.linalg.norm(jumps)),
        "msr": np.sqrt(abs(x)).mean(),
        "l-scale": abs(x[:, None] - x).sum() / (2 * len(x) * (len(x) - 1)),
        "log-detector": stats.gmean(abs(x[x != 0])),
        "skewness": stats.skew(x),
        "kurtosis": stats.kurtosis(x),
        "ar": burg(x, 4)[0],
        "cepstrum": cepstrum(x),
        "hjorth": hjorth(x),
        "tdpsd": tdpsd(x),
        "sample-entropy": sample_entropy(x),
    }


def synergies(random: Any) -> dict[str, Any]:
    envelopes = (random.gamma(1, 1, (60, 3)) @ random.gamma(0.5, 1, (3, 6)) + random.uniform(0, 1, (60, 6))).round(2)
    scaled = envelopes / np.sqrt((envelopes ** 2).mean(axis=0))
    model = NMF(3, tol=1e-12, max_iter=50000, random_state=0).fit(scaled)
    patterns = model.components_ / np.linalg.norm(model.components_, axis=1, keepdims=True)
    return {
        "envelopes": envelopes,
        "nmf-share": 1 - model.reconstruction_err_ ** 2 / (scaled ** 2).sum(),
        "nmf-patterns": patterns,
        "nmf-activations": [optimize.nnls(patterns.T, row)[0] for row in envelopes[:20]],
    }


def main() -> None:
    random = np.random.default_rng(1)
    band = signal.butter(2, [20, 200], "bandpass", fs=RATE, output="sos")
    window = (signal.sosfilt(band, random.laplace(size=(120, 2)), axis=0) * [1, 30] + [0.2, 0]).round(4)
    window[7, 0] = 0
    channels = [features(channel) for channel in window.T]
    values = {
        "window": window,
        **{name: [channel[name] for channel in channels] for name in channels[0]},
        **{f"fft{length}": np.fft.rfft(window[:length, 0]).view(float) for length in FFT_LENGTHS},
        **synergies(random),
    }
    lines = [f' "{name}": {json.dumps(np.ravel(value).round(12).tolist())}' for name, value in values.items()]
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
