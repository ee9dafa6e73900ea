namespace Emgk.Core.Estimators.Mlp;

/// <summary>Runs a network forwards, and backwards for the derivatives of one output.</summary>
internal sealed class PerceptronPass(Perceptron network)
{
    private readonly double[][] _values = [.. network.Sizes.Select(size => new double[size])];
    private readonly double[][] _sensitivities = [.. network.Sizes.Select(size => new double[size])];

    /// <summary>The outputs, which are valid until the next call.</summary>
    public ReadOnlySpan<double> Forward(ReadOnlySpan<double> inputs)
    {
        inputs.CopyTo(_values[0]);
        var at = 0;
        for (var layer = 1; layer < _values.Length; layer++)
        {
            var (below, units) = (_values[layer - 1], _values[layer]);
            for (var unit = 0; unit < units.Length; unit++, at += below.Length + 1)
            {
                var weights = network.Weights.AsSpan(at, below.Length + 1);
                var sum = weights[^1];
                for (var input = 0; input < below.Length; input++)
                {
                    sum += weights[input] * below[input];
                }

                units[unit] = layer == _values.Length - 1 ? sum : Activate(sum);
            }
        }

        return _values[^1];
    }

    /// <summary>The derivative of one output by every weight, at the inputs last run forwards.</summary>
    public void Backward(int output, Span<double> derivatives)
    {
        Array.Clear(_sensitivities[^1]);
        _sensitivities[^1][output] = 1;
        var end = network.Weights.Length;
        for (var layer = _values.Length - 1; layer > 0; layer--)
        {
            var (below, passedDown, units) = (_values[layer - 1], _sensitivities[layer - 1], _sensitivities[layer]);
            Array.Clear(passedDown);
            for (var unit = units.Length - 1; unit >= 0; unit--)
            {
                end -= below.Length + 1;
                var sensitivity = layer == _values.Length - 1 ? units[unit] : units[unit] * Slope(_values[layer][unit]);
                var weights = network.Weights.AsSpan(end, below.Length);
                var ofUnit = derivatives.Slice(end, below.Length + 1);
                for (var input = 0; input < below.Length; input++)
                {
                    ofUnit[input] = sensitivity * below[input];
                    passedDown[input] += sensitivity * weights[input];
                }

                ofUnit[^1] = sensitivity;
            }
        }
    }

    // Math.Tanh takes some three times as long as the exponential.
    private double Activate(double sum) =>
        network.Activation == Activation.Tanh ? 2 / (1 + Math.Exp(-2 * sum)) - 1 : 1 / (1 + Math.Exp(-sum));

    private double Slope(double value) =>
        network.Activation == Activation.Tanh ? 1 - value * value : value * (1 - value);
}
