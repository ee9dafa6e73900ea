using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Auto.Networks;

/// <summary>A dense layer in training on batches of frames. Its sizes are padded with zeros to whole tiles.</summary>
internal sealed class LearningLayer
{
    private readonly (int Inputs, int Units) _used;
    private readonly AdamWeights _weights;
    private readonly AdamWeights _biases;
    private readonly float[] _transposed;

    public LearningLayer(int inputs, int units, int batch, SeededRandom random)
    {
        _used = (inputs, units);
        Inputs = Pad(inputs, MatrixProduct.TileRows);
        Units = Pad(units, MatrixProduct.TileColumns);
        _weights = new(Inputs * Units);
        _biases = new(Units);
        _transposed = new float[Inputs * Units];
        Outputs = new float[batch * Units];
        Errors = new float[batch * Units];
        var reach = 1.2 / Math.Sqrt(inputs);
        for (var input = 0; input < inputs; input++)
        {
            foreach (ref var weight in _weights.Values.AsSpan(input * Units, units))
            {
                weight = (float)random.Uniform(-reach, reach);
            }
        }
    }

    public int Inputs { get; }

    public int Units { get; }

    /// <summary>A row for each frame of the batch.</summary>
    public float[] Outputs { get; }

    /// <summary>The slope of the loss along each of the outputs.</summary>
    public float[] Errors { get; }

    /// <param name="floor">Zero for rectified units; negative infinity for linear ones.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float> inputs, float floor)
    {
        MatrixProduct.Multiply(inputs, _weights.Values, Units, Outputs);
        var biases = Vectors(_biases.Values);
        for (var outputs = Vectors(Outputs); !outputs.IsEmpty; outputs = outputs[biases.Length..])
        {
            for (var at = 0; at < biases.Length; at++)
            {
                outputs[at] = Vector.MaxNative(outputs[at] + biases[at], new Vector<float>(floor));
            }
        }
    }

    /// <summary>Sets the errors of the rectified layer that feeds this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(LearningLayer previous)
    {
        var (weights, transposed, inputs, units) = (_weights.Values, _transposed, Inputs, Units);
        for (var unit = 0; unit < _used.Units; unit++)
        {
            for (var input = 0; input < inputs; input++)
            {
                transposed[unit * inputs + input] = weights[input * units + unit];
            }
        }

        MatrixProduct.Multiply(Errors, transposed, inputs, previous.Errors);
        var errors = Vectors(previous.Errors);
        var outputs = Vectors(previous.Outputs);
        for (var at = 0; at < errors.Length; at++)
        {
            errors[at] &= Vector.As<int, float>(Vector.GreaterThan(outputs[at], Vector<float>.Zero));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<float> inputs, float rate, float decay)
    {
        MatrixProduct.MultiplyTransposed(inputs, Errors, Units, _weights.Gradient);
        var sums = Vectors(_biases.Gradient);
        sums.Clear();
        for (var errors = Vectors(Errors); !errors.IsEmpty; errors = errors[sums.Length..])
        {
            for (var at = 0; at < sums.Length; at++)
            {
                sums[at] += errors[at];
            }
        }

        _weights.Step(rate, decay);
        _biases.Step(rate, decay);
    }

    /// <summary>The layer without its padding.</summary>
    /// <param name="gain">What the weight from an input to a unit is multiplied by.</param>
    public DenseLayer Finish(Func<int, float> gain) => new(
        [
            .. from input in Enumerable.Range(0, _used.Inputs)
               from unit in Enumerable.Range(0, _used.Units)
               select gain(input) * _weights.Values[input * Units + unit],
        ],
        _biases.Values[.._used.Units]);

    private static int Pad(int size, int tile) => (size + tile - 1) / tile * tile;

    private static Span<Vector<float>> Vectors(float[] values) =>
        MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());
}
