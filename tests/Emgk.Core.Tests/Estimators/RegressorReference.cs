using System.Text.Json;
using Emgk.Core.Numerics;
using Emgk.Testing;

namespace Emgk.Core.Tests.Estimators;

/// <summary>The tables that <c>scripts/reference/regressors.py</c> wrote with scikit-learn.</summary>
internal static class RegressorReference
{
    private static readonly Dictionary<string, double[][]> Tables =
        JsonSerializer.Deserialize<Dictionary<string, double[][]>>(
            File.ReadAllText(Path.Combine(TestPaths.Repository, "tests/Emgk.Core.Tests/Reference/regressors.json")))!;

    public static RowMatrix Table(string name) =>
        new(Tables[name].Length, Tables[name][0].Length, [.. Tables[name].SelectMany(row => row)]);

    public static void AssertMatches(string name, RowMatrix actual, double tolerance) =>
        Assert.Equal(Table(name).Values, actual.Values, (left, right) => Math.Abs(left - right) <= tolerance);
}
