using System.Numerics;
using Emgk.Core.Signals;

namespace Emgk.Core.Features.Sums;

/// <summary>DASDV: the root mean square of the jumps from sample to sample.</summary>
internal sealed record DifferenceDeviation : Feature
{
    public override FeatureExtractor Start(SignalLayout input, int window) =>
        new SquaredJump((sum, rows) => Math.Sqrt(sum / Math.Max(1, rows - 1))).Over(input, Name);
}

internal sealed record MaximumFractalLength : Feature
{
    /// <summary>Stands in for the length of a flat channel; any recorded one is longer, even in volts.</summary>
    private const double Shortest = 1e-12;

    public override FeatureExtractor Start(SignalLayout input, int window) =>
        new SquaredJump((sum, _) => Math.Log10(Math.Max(Shortest, Math.Sqrt(sum)))).Over(input, Name);
}

/// <param name="finish">The feature, from a channel's sum and the rows in the window.</param>
internal readonly struct SquaredJump(Func<double, int, double> finish) : ISummand
{
    public static int Reach => 1;

    public FeatureExtractor Over(SignalLayout input, string name) =>
        new WindowSum<SquaredJump>(this, FeatureColumn.ForEach(input.Channels, name));

    public double At(double first, double second, double third) => (second - first) * (second - first);

    public Vector<double> At(Vector<double> first, Vector<double> second, Vector<double> third) =>
        (second - first) * (second - first);

    public void Finish(Span<double> sums, int rows)
    {
        foreach (ref var sum in sums)
        {
            sum = finish(sum, rows);
        }
    }
}
