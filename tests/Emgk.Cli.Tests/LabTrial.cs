using System.Globalization;
using Emgk.Testing;

namespace Emgk.Cli.Tests;

/// <summary>Six seconds of made-up EMG at 1000 Hz whose size follows an angle, for tests to spoil and save.</summary>
internal sealed class LabTrial
{
    public const int Rows = 6000;

    public const string Quick = """
        method: none
        features: {window: 100 ms, step: 50 ms, set: [mav]}
        model: {type: ridge}

        """;

    public LabTrial(int seed = 1)
    {
        var random = new Random(seed);
        double Noise() => random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5;

        Elbow = [.. Enumerable.Range(0, Rows).Select(row => Math.Round(60 + 40 * Math.Sin(row / 200.0), 3))];
        Biceps = [.. Elbow.Select(angle => Math.Round(Noise() * angle / 100, 5))];
        Triceps = [.. Elbow.Select(angle => Math.Round(Noise() * (120 - angle) / 100, 5))];
    }

    public double[] Biceps { get; }

    public double[] Triceps { get; }

    public double[] Elbow { get; }

    public static string Lines(int count, Func<int, FormattableString> row) =>
        string.Concat(Enumerable.Range(0, count).Select(at => row(at).ToString(CultureInfo.InvariantCulture) + "\n"));

    /// <summary>Evaluates a quick model on the folder's CSV files.</summary>
    public static Cli Evaluate(TempFolder folder, params string[] flags) => Cli.Run(
    [
        "evaluate", "--out", folder["run"], "--config",
        folder.Write(
            "config.yaml",
            Quick + "data: {files: '{trial}.csv', emg: {channels: [1, 2]}, angles: {channels: {elbow: 3}}}"),
        .. flags,
    ]);

    public string Csv(string header = "time,biceps,triceps,elbow\n", Func<int, FormattableString>? time = null)
    {
        string Stamp(int row) => FormattableString.Invariant(time?.Invoke(row) ?? $"{row / 1000.0}");

        return header + Lines(Rows, row => $"{Stamp(row)},{Biceps[row]},{Triceps[row]},{Elbow[row]}");
    }
}
