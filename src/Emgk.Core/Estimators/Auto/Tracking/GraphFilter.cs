using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Emgk.Core.Estimators.Kernels;

namespace Emgk.Core.Estimators.Auto.Tracking;

/// <summary>The forward algorithm: the chance of each state of a graph, given the frames so far in one view.</summary>
internal sealed class GraphFilter
{
    // The chance, in a frame, of a leap to any state at all, by which a filter that is lost finds its way back.
    private const float Leap = 1e-4f;

    private readonly MotionGraph _graph;
    private readonly GraphView _view;
    private readonly KernelEvaluator _likelihood;
    private readonly float[] _frame;
    private readonly float[] _belief;
    private readonly float[] _moving;
    private readonly float[] _advancing;
    private readonly float[] _changing;
    private readonly float[] _atJunction;
    private readonly float[] _junctionShares;

    public GraphFilter(MotionGraph graph, GraphView view)
    {
        var states = graph.Junctions.Length;
        _graph = graph;
        _view = view;
        _likelihood = new(view.States);
        _frame = new float[view.Ranks.Length];
        _belief = new float[states];
        _moving = new float[states];
        _advancing = new float[states];
        _changing = new float[states];
        Array.Fill(_advancing, (float)graph.Pace / 2);
        Array.Fill(_changing, (float)graph.Change);
        foreach (var end in graph.Ends)
        {
            (_advancing[end], _changing[end]) = (0, 1);
        }

        _atJunction = new float[graph.Junctions.Max() + 1];
        _junctionShares = new float[_atJunction.Length];
        foreach (var junction in graph.Junctions)
        {
            _junctionShares[junction]++;
        }

        TensorPrimitives.Reciprocal<float>(_junctionShares, _junctionShares);
    }

    /// <summary>The negative log likelihood of the last frame, given those before it.</summary>
    public double Surprise { get; private set; }

    /// <summary>The chances after one more frame, valid until the next call.</summary>
    public ReadOnlySpan<float> Update(ReadOnlySpan<float> ranked)
    {
        // In two half steps a movement can stall, keep its pace or double it.
        Advance();
        Advance();
        ChangeAtJunctions();

        for (var at = 0; at < _frame.Length; at++)
        {
            _frame[at] = _view.Weights[at] * ranked[_view.Ranks[at]];
        }

        var before = TensorPrimitives.Sum(_belief) + Leap;
        TensorPrimitives.AddMultiply(_belief, Leap / _belief.Length, _likelihood.Evaluate(_frame), _belief);
        var evidence = TensorPrimitives.Sum(_belief);
        Surprise = -Math.Log(evidence / before);
        TensorPrimitives.Multiply(_belief, 1 / evidence, _belief);
        return _belief;
    }

    /// <summary>With no belief left, the leaps of the next frame make every state equally likely.</summary>
    public void Reset() => Array.Clear(_belief);

    private void Advance()
    {
        Withdraw(_advancing);
        TensorPrimitives.Add(_belief.AsSpan(1), _moving.AsSpan(..^1), _belief.AsSpan(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChangeAtJunctions()
    {
        var (junctions, belief, moving, atJunction) = (_graph.Junctions, _belief, _moving, _atJunction);
        Withdraw(_changing);
        Array.Clear(atJunction);
        for (var state = 0; state < junctions.Length; state++)
        {
            atJunction[junctions[state]] += moving[state];
        }

        TensorPrimitives.Multiply(atJunction, _junctionShares, atJunction);
        for (var state = 0; state < junctions.Length; state++)
        {
            belief[state] += atJunction[junctions[state]];
        }
    }

    private void Withdraw(float[] shares)
    {
        TensorPrimitives.Multiply(_belief, shares, _moving);
        TensorPrimitives.Subtract(_belief, _moving, _belief);
    }
}
