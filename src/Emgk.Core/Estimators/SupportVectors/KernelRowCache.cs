using Emgk.Core.Estimators.Kernels;

namespace Emgk.Core.Estimators.SupportVectors;

/// <summary>
/// Rows of the kernel matrix, computed on demand. When memory is short the least recently used row goes.
/// </summary>
internal sealed class KernelRowCache(KernelBasis basis, long bytes = 256L << 20)
{
    private readonly KernelEvaluator _kernel = new(basis);
    private readonly LinkedListNode<(int Index, float[] Values)>?[] _held =
        new LinkedListNode<(int, float[])>?[basis.Count];
    private readonly LinkedList<(int Index, float[] Values)> _byAge = [];
    private readonly long _capacity = Math.Max(2, bytes / sizeof(float) / Math.Max(1, basis.Count));

    public int Count => basis.Count;

    /// <summary>The row stays valid through the next call.</summary>
    public float[] Row(int index)
    {
        if (_held[index] is { } node)
        {
            _byAge.Remove(node);
        }
        else
        {
            node = _held[index] = new((index, _byAge.Count < _capacity ? new float[Count] : EvictOldest()));
            _kernel.Evaluate(basis.Point(index)).CopyTo(node.Value.Values);
        }

        _byAge.AddLast(node);
        return node.Value.Values;
    }

    private float[] EvictOldest()
    {
        var (index, values) = _byAge.First!.Value;
        _byAge.RemoveFirst();
        _held[index] = null;
        return values;
    }
}
