using System.Numerics;
using System.Runtime.CompilerServices;

namespace Emgk.Core.Estimators.Auto.Networks;

/// <summary>Weights that learn by Adam with decoupled decay (Loshchilov and Hutter 2019).</summary>
/// <param name="count">A whole number of vectors.</param>
internal sealed class AdamWeights(int count)
{
    private const float SlopeRenewal = 0.1f;
    private const float SquareRenewal = 0.01f;

    // Keeps the means of an idle unit out of the denormal range, where arithmetic is slow.
    private const float Tiny = 1e-15f;

    private readonly float[] _slopes = new float[count];
    private readonly float[] _squares = new float[count];
    private float _seen;

    public float[] Values { get; } = new float[count];

    public float[] Gradient { get; } = new float[count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(float rate, float decay)
    {
        _seen += SquareRenewal * (1 - _seen);
        var keep = new Vector<float>(1 - rate * decay);
        var stride = new Vector<float>(rate * MathF.Sqrt(_seen));
        var (values, gradients, slopes, squares) = (Values, Gradient, _slopes, _squares);
        for (var at = 0; at < values.Length; at += Vector<float>.Count)
        {
            var gradient = new Vector<float>(gradients, at) + new Vector<float>(Tiny);
            var (slope, square) = (new Vector<float>(slopes, at), new Vector<float>(squares, at));
            slope += SlopeRenewal * (gradient - slope);
            square += SquareRenewal * (gradient * gradient - square);
            slope.CopyTo(slopes, at);
            square.CopyTo(squares, at);
            var step = stride * slope / (Vector.SquareRoot(square) + new Vector<float>(1e-6f));
            (keep * new Vector<float>(values, at) - step).CopyTo(values, at);
        }
    }
}
