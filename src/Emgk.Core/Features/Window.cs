namespace Emgk.Core.Features;

/// <summary>The samples of one frame, row by row, oldest first.</summary>
internal readonly ref struct Window(
    ReadOnlySpan<double> samples, ReadOnlySpan<double> fresh, int channels, bool isFirst)
{
    public ReadOnlySpan<double> Samples { get; } = samples;

    /// <summary>
    /// Every row since the previous frame, ending with the window's last. A feature with a memory longer than the
    /// window feeds on these, and so sees each sample once.
    /// </summary>
    public ReadOnlySpan<double> Fresh { get; } = fresh;

    public int Channels { get; } = channels;

    /// <summary>Whether this frame begins a recording or follows a long gap: forget all that came before.</summary>
    public bool IsFirst { get; } = isFirst;

    public int Rows => Samples.Length / Channels;

    public double this[int row, int channel] => Samples[row * Channels + channel];

    /// <summary>Gathers one channel into the start of <paramref name="buffer"/>, which grows if it must.</summary>
    public Span<double> Channel(int channel, ref double[] buffer)
    {
        var rows = Rows;
        if (buffer.Length < rows)
        {
            buffer = new double[rows];
        }

        for (var row = 0; row < rows; row++)
        {
            buffer[row] = this[row, channel];
        }

        return buffer.AsSpan(0, rows);
    }
}
