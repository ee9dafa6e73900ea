using System.Numerics.Tensors;
using Emgk.Core.Numerics;

namespace Emgk.Core.Decomposition;

/// <summary>X ≈ activations × patterns, by hierarchical alternating least squares.</summary>
/// <param name="Patterns">A row of unit length each, the most active first. An unused one is left out.</param>
/// <param name="Share">How much of X's sum of squares the product accounts for.</param>
internal sealed record NonNegativeFactors(RowMatrix Patterns, double Share)
{
    /// <summary>An iteration that adds less than this to <see cref="Share"/> is the last.</summary>
    private const double Settled = 1e-8;

    public static NonNegativeFactors Of(RowMatrix x, int rank, int iterations, SeededRandom random)
    {
        var byChannel = RowMatrix.Create(x.Columns, x.Rows, (channel, instant) => x[instant, channel]);
        var total = TensorPrimitives.SumOfSquares<double>(x.Values);
        var patterns = RowMatrix.Create(rank, x.Columns, (_, _) => random.Uniform());
        var activations = RowMatrix.Create(rank, x.Rows, (_, _) => random.Uniform(0, 2.0 / rank));
        var (forActivations, forPatterns) = (RowMatrix.Zeros(rank, x.Rows), RowMatrix.Zeros(rank, x.Columns));
        var share = 0.0;
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            Array.Clear(forActivations.Values);
            for (var k = 0; k < rank; k++)
            {
                var sum = forActivations.Row(k);
                for (var channel = 0; channel < x.Columns; channel++)
                {
                    TensorPrimitives.MultiplyAdd(byChannel.Row(channel), patterns[k, channel], sum, sum);
                }
            }

            Improve(activations, Dots(patterns, patterns), forActivations);
            var (overlap, explained) = (Dots(activations, activations), Dots(activations, byChannel));
            explained.Values.CopyTo(forPatterns.Values, 0);
            Improve(patterns, overlap, forPatterns);

            // |X - AP|² = |X|² - 2 <AᵀX, P> + <AᵀA, PPᵀ>
            var before = share;
            share = (2 * TensorPrimitives.Dot<double>(explained.Values, patterns.Values)
                - TensorPrimitives.Dot<double>(overlap.Values, Dots(patterns, patterns).Values)) / total;
            if (Math.Abs(share - before) < Settled)
            {
                break;
            }
        }

        double Size(RowMatrix factor, int k) => TensorPrimitives.Norm<double>(factor.Row(k));
        double Weight(int k) => Size(patterns, k) * Size(activations, k);
        var order = Enumerable.Range(0, rank).Where(k => Weight(k) > 0).OrderByDescending(Weight).ToList();
        var kept = RowMatrix.Create(order.Count, x.Columns, (i, j) => patterns[order[i], j] / Size(patterns, order[i]));
        return new(kept, share);
    }

    /// <summary>Each row of one matrix times each row of the other.</summary>
    public static RowMatrix Dots(RowMatrix left, RowMatrix right) =>
        RowMatrix.Create(left.Rows, right.Rows, (i, j) => TensorPrimitives.Dot<double>(left.Row(i), right.Row(j)));

    /// <summary>Sets each row in turn to its best value given the others. Uses up <paramref name="targets"/>.</summary>
    private static void Improve(RowMatrix factor, RowMatrix overlap, RowMatrix targets)
    {
        for (var k = 0; k < factor.Rows; k++)
        {
            // With its partner at zero any row does as well, and keeping it lets the partner come back.
            if (overlap[k, k] == 0)
            {
                continue;
            }

            var target = targets.Row(k);
            for (var other = 0; other < factor.Rows; other++)
            {
                if (other != k)
                {
                    TensorPrimitives.MultiplyAdd(factor.Row(other), -overlap[k, other], target, target);
                }
            }

            TensorPrimitives.Multiply(target, 1 / overlap[k, k], target);
            TensorPrimitives.Max(target, 0, factor.Row(k));
        }
    }
}
