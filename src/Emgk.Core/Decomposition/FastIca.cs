using System.Numerics.Tensors;
using Emgk.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Emgk.Core.Decomposition;

/// <summary>Symmetric FastICA, with log cosh as the measure of negentropy.</summary>
internal static class FastIca
{
    /// <param name="white">Samples of zero mean and unit covariance, a row an instant.</param>
    /// <returns>The rotation whose rows give the sources.</returns>
    public static (Matrix<double> Rotation, bool Converged) Rotate(
        RowMatrix white, int iterations, double tolerance, SeededRandom random)
    {
        var count = white.Columns;
        var signals = Enumerable.Range(0, count).Select(white.Column).ToArray();
        var rotation = Orthogonalise(RowMatrix.Create(count, count, (_, _) => random.Normal()).ToMathNet());
        var source = new double[white.Rows];
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            var moved = Matrix<double>.Build.Dense(count, count);
            for (var row = 0; row < count; row++)
            {
                // w ← E[x g(wᵀx)] - E[g'(wᵀx)] w, with g = tanh.
                Array.Clear(source);
                for (var column = 0; column < count; column++)
                {
                    TensorPrimitives.MultiplyAdd(signals[column], rotation[row, column], source, source);
                }

                Tanh(source);
                var slope = 1 - TensorPrimitives.SumOfSquares<double>(source) / source.Length;
                for (var column = 0; column < count; column++)
                {
                    var pull = TensorPrimitives.Dot<double>(signals[column], source) / source.Length;
                    moved[row, column] = pull - slope * rotation[row, column];
                }
            }

            var previous = rotation;
            rotation = Orthogonalise(moved);
            if (rotation.TransposeAndMultiply(previous).Diagonal().All(cosine => 1 - Math.Abs(cosine) < tolerance))
            {
                return (rotation, true);
            }
        }

        return (rotation, false);
    }

    // The last bits of the vectorised tanh differ from run to run, and Math.Tanh is slower than the exponential.
    private static void Tanh(double[] values)
    {
        foreach (ref var value in values.AsSpan())
        {
            value = 2 / (1 + Math.Exp(-2 * value)) - 1;
        }
    }

    /// <summary>(W Wᵀ)^(-1/2) W, the orthogonal matrix nearest to W.</summary>
    private static Matrix<double> Orthogonalise(Matrix<double> matrix)
    {
        var svd = matrix.Svd();
        return svd.U * svd.VT;
    }
}
