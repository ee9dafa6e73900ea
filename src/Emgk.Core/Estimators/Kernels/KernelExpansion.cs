using System.Numerics.Tensors;
using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Kernels;

/// <summary>Outputs that are each a bias plus a weighted sum of kernel values.</summary>
/// <param name="weights">A row an output, a column a point of the basis.</param>
internal sealed class KernelExpansion(KernelBasis basis, RowMatrix weights, double[] biases) : IFrameEstimator
{
    private readonly KernelEvaluator _kernel = new(basis);
    private readonly double[] _likeness = new double[basis.Count];

    public void Estimate(ReadOnlySpan<double> features, Span<double> outputs)
    {
        TensorPrimitives.ConvertChecked<float, double>(_kernel.Evaluate(features), _likeness);
        for (var output = 0; output < biases.Length; output++)
        {
            outputs[output] = biases[output] + TensorPrimitives.Dot<double>(weights.Row(output), _likeness);
        }
    }
}
