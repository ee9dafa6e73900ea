using System.Numerics.Tensors;
using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.SoftmaxSteps;

/// <summary>Tanh layers, if any, under a softmax (Al-Maliki et al., eq. 1). Not safe for several threads.</summary>
/// <remarks>The weights are passed in: layer by layer and unit by unit, each unit's bias after its weights.</remarks>
internal sealed class SoftmaxNetwork
{
    private readonly int[] _sizes;
    private readonly int[] _starts;

    // For each layer above the input: its units' values, and the loss's derivative by their net input.
    private readonly double[][] _values;
    private readonly double[][] _errors;

    /// <param name="sizes">The inputs, the units of each hidden layer, the classes.</param>
    public SoftmaxNetwork(IEnumerable<int> sizes)
    {
        _sizes = [.. sizes];
        _values = [.. _sizes.Skip(1).Select(size => new double[size])];
        _errors = [.. _sizes.Skip(1).Select(size => new double[size])];
        _starts = new int[_sizes.Length];
        for (var layer = 0; layer < _values.Length; layer++)
        {
            _starts[layer + 1] = UnitStart(layer, _sizes[layer + 1]);
        }
    }

    /// <summary>Small random weights in the hidden layers, and zeros in the softmax layer.</summary>
    public double[] InitialWeights(SeededRandom random)
    {
        var weights = new double[_starts[^1]];
        for (var layer = 0; layer < _values.Length - 1; layer++)
        {
            for (var index = _starts[layer]; index < _starts[layer + 1]; index++)
            {
                weights[index] = random.Normal(deviation: 1 / Math.Sqrt(_sizes[layer]));
            }
        }

        return weights;
    }

    /// <summary>The most probable class.</summary>
    public int Classify(ReadOnlySpan<double> weights, ReadOnlySpan<double> input) =>
        TensorPrimitives.IndexOfMax<double>(Scores(weights, input));

    /// <summary>Returns one example's cross-entropy times its importance, and adds the gradient of that.</summary>
    public double AddCrossEntropy(
        ReadOnlySpan<double> weights, ReadOnlySpan<double> input, int target, double importance, Span<double> gradient)
    {
        var scores = Scores(weights, input);
        var top = TensorPrimitives.Max<double>(scores);
        var total = 0.0;
        var errors = _errors[^1];
        for (var unit = 0; unit < scores.Length; unit++)
        {
            errors[unit] = Math.Exp(scores[unit] - top);
            total += errors[unit];
        }

        for (var unit = 0; unit < scores.Length; unit++)
        {
            errors[unit] = importance * (errors[unit] / total - (unit == target ? 1 : 0));
        }

        for (var layer = _values.Length - 1; layer >= 0; layer--)
        {
            Backpropagate(weights, layer, layer == 0 ? input : _values[layer - 1], gradient);
        }

        return importance * (Math.Log(total) + top - scores[target]);
    }

    /// <summary>Returns half the squared weights, biases aside, times a factor, and adds its gradient.</summary>
    public double AddPenalty(ReadOnlySpan<double> weights, double factor, Span<double> gradient)
    {
        var squares = 0.0;
        for (var layer = 0; layer < _values.Length; layer++)
        {
            for (var unit = 0; unit < _values[layer].Length; unit++)
            {
                var own = UnitStart(layer, unit)..(UnitStart(layer, unit) + _sizes[layer]);
                squares += TensorPrimitives.SumOfSquares(weights[own]);
                TensorPrimitives.MultiplyAdd(weights[own], factor, gradient[own], gradient[own]);
            }
        }

        return factor * squares / 2;
    }

    private double[] Scores(ReadOnlySpan<double> weights, ReadOnlySpan<double> below)
    {
        for (var layer = 0; layer < _values.Length; layer++)
        {
            var values = _values[layer];
            for (var unit = 0; unit < values.Length; unit++)
            {
                var own = weights.Slice(UnitStart(layer, unit), below.Length + 1);
                var net = TensorPrimitives.Dot(own[..^1], below) + own[^1];
                values[unit] = layer == _values.Length - 1 ? net : Math.Tanh(net);
            }

            below = values;
        }

        return _values[^1];
    }

    private void Backpropagate(
        ReadOnlySpan<double> weights, int layer, ReadOnlySpan<double> below, Span<double> gradient)
    {
        var errorsBelow = layer == 0 ? [] : _errors[layer - 1].AsSpan();
        errorsBelow.Clear();
        for (var unit = 0; unit < _errors[layer].Length; unit++)
        {
            var start = UnitStart(layer, unit);
            var error = _errors[layer][unit];
            var own = gradient.Slice(start, below.Length);
            TensorPrimitives.MultiplyAdd(below, error, own, own);
            gradient[start + below.Length] += error;
            for (var source = 0; source < errorsBelow.Length; source++)
            {
                errorsBelow[source] += error * weights[start + source] * (1 - below[source] * below[source]);
            }
        }
    }

    private int UnitStart(int layer, int unit) => _starts[layer] + unit * (_sizes[layer] + 1);
}
