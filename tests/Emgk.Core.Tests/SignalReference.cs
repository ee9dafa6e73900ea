using System.Text.Json;
using Emgk.Core.Numerics;
using Emgk.Testing;

namespace Emgk.Core.Tests;

/// <summary>The values of <c>scripts/reference/signals.py</c>.</summary>
internal static class SignalReference
{
    private const int Every = 6;

    public static IReadOnlyDictionary<string, double[]> Values { get; } =
        JsonSerializer.Deserialize<Dictionary<string, double[]>>(File.ReadAllText(
            Path.Combine(TestPaths.Repository, "tests", "Emgk.Core.Tests", "Reference", "signals.json")))!;

    public static RowMatrix X { get; } = new(150, 5, Values["x"]);

    public static RowMatrix Y { get; } = new(150, 2, Values["y"]);

    /// <summary>The rows that the script keeps of a long result.</summary>
    public static double[] Thinned(RowMatrix rows) =>
        rows.SelectRows([.. Enumerable.Range(0, rows.Rows).Where(row => row % Every == 0)]).Values;

    public static void AssertEqual(string name, IReadOnlyList<double> actual) =>
        Features.WindowReference.AssertClose(Values[name], actual);
}
