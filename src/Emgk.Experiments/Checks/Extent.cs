using Emgk.Core.Signals;

namespace Emgk.Experiments.Checks;

/// <summary>The time that a stream or a channel covers.</summary>
internal sealed record Extent(string Name, double Start, long Length, Frequency Rate)
{
    public double End => Start + Length / Rate.Hertz;

    public override string ToString() => $"{Name} from {new Duration(Start)} to {new Duration(End)}";
}
