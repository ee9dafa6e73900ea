namespace Emgk.Core.Features.Windows;

/// <summary>Decides which rows make up each window.</summary>
internal abstract class WindowCutter
{
    /// <summary>The first row of the next window.</summary>
    public long Start { get; protected set; }

    /// <summary>The most rows from the end of one window to the end of the next, or in one window.</summary>
    public abstract int Reach { get; }

    /// <summary>Whether the last window waited for a movement that did not come.</summary>
    public bool EndedAtRest { get; protected set; }

    /// <summary>Whether the next window is complete. If so, the cutter moves on to the one after.</summary>
    /// <param name="rows">How many rows have arrived.</param>
    /// <param name="angles">The measured angle at each row from <see cref="Start"/>, if the cutter needs it.</param>
    /// <param name="end">The row after the window's last.</param>
    public abstract bool TryCut(long rows, ReadOnlySpan<double> angles, out long end);

    public virtual void Reset() => Start = 0;
}
