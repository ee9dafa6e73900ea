using System.Runtime.CompilerServices;
using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Trees;

/// <summary>Extra trees (Geurts et al. 2006): tries one random threshold for each feature.</summary>
internal sealed class RandomSplitGrower(
    FeatureTable table, RowMatrix targets, int leaf, FeatureDraw draw, SeededRandom random)
    : TreeGrower(table, targets, leaf)
{
    private readonly int[] _spare = new int[table.Rows];
    private readonly float[] _values = new float[table.Rows];

    protected override int[] Rows { get; } = [.. Enumerable.Range(0, table.Rows)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Split? Find(int start, int end, double[] means)
    {
        Split? best = null;
        var bestGain = -1.0;
        var rows = Rows.AsSpan(start..end);
        for (int position = 0, tried = 0; position < draw.Count && tried < draw.Tries; position++)
        {
            var feature = draw.At(position);
            var (least, most) = Gather(Table.Columns[feature], rows);
            if (least == most)
            {
                continue;
            }

            tried++;
            var threshold = (float)random.Uniform(least, most);
            var left = _spare.AsSpan(0, Passing(rows, threshold));
            if (left.Length >= Leaf && rows.Length - left.Length >= Leaf
                && SquaredSums(left, means) / left.Length / (rows.Length - left.Length) is var gain && gain > bestGain)
            {
                (best, bestGain) = (new Split(feature, threshold), gain * TieMargin);
            }
        }

        return best;
    }

    protected override int Partition(int start, int end, Split split) =>
        start + Divide(Rows.AsSpan(start..end), split, _spare);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (float Least, float Most) Gather(float[] column, ReadOnlySpan<int> rows)
    {
        var values = _values;
        var least = float.PositiveInfinity;
        var most = float.NegativeInfinity;
        for (var at = 0; at < rows.Length; at++)
        {
            var value = values[at] = column[rows[at]];
            (least, most) = (float.MinNative(least, value), float.MaxNative(most, value));
        }

        return (least, most);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Passing(ReadOnlySpan<int> rows, float threshold)
    {
        var values = _values;
        var passing = _spare;
        var count = 0;
        for (var at = 0; at < rows.Length; at++)
        {
            passing[count] = rows[at];
            count += values[at] <= threshold ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredSums(ReadOnlySpan<int> rows, double[] means)
    {
        var targets = Targets.Values;
        var squares = 0.0;
        for (var output = 0; output < means.Length; output++)
        {
            var sum = -means[output] * rows.Length;
            foreach (var row in rows)
            {
                sum += targets[row * means.Length + output];
            }

            squares += sum * sum;
        }

        return squares;
    }
}
