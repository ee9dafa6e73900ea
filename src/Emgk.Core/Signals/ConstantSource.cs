namespace Emgk.Core.Signals;

/// <summary>One channel that holds a value for as long as another source lasts.</summary>
internal sealed class ConstantSource(string channel, double value, SampleSource clock)
    : SampleSource([channel], clock.Rate, clock.Start, clock.Length)
{
    public override SampleReader Open() => new((_, rows) => rows.Fill(value));
}
