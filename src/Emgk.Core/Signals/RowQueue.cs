namespace Emgk.Core.Signals;

/// <summary>The latest rows of a long signal in one piece of memory, addressed by their number in the signal.</summary>
internal sealed class RowQueue(int width, int rowsToHold = 0)
{
    private double[] _values = new double[2 * width * rowsToHold];
    private long _stored;
    private long _wanted;

    /// <summary>How many rows were ever added.</summary>
    public long End { get; private set; }

    public ReadOnlySpan<double> this[long first, long end] =>
        _values.AsSpan((int)(first - _stored) * width, (int)(end - first) * width);

    public void Add(ReadOnlySpan<double> rows)
    {
        if ((End - _stored) * width + rows.Length > _values.Length)
        {
            var first = Math.Min(_wanted, End);
            var kept = this[first, End];
            var needed = checked(kept.Length + rows.Length);
            var room = needed > _values.Length / 2 ? new double[Math.Min(2L * needed, Array.MaxLength)] : _values;
            kept.CopyTo(room);
            _values = room;
            _stored = first;
        }

        rows.CopyTo(_values.AsSpan((int)(End - _stored) * width));
        End += rows.Length / Math.Max(1, width);
    }

    /// <summary>Promises that no earlier row will be asked for.</summary>
    public void ForgetBefore(long row) => _wanted = Math.Max(_wanted, row);

    public void Clear() => (End, _stored, _wanted) = (0, 0, 0);
}
