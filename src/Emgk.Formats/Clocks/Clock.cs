using Emgk.Core.Signals;

namespace Emgk.Formats.Clocks;

/// <summary>The even clock that a column of time stamps follows.</summary>
/// <param name="Gaps">In order of their rows.</param>
internal sealed record Clock(Frequency? Rate, double Start, IReadOnlyList<Gap> Gaps);

/// <summary>Samples that the time stamps jump over, just before a row.</summary>
internal readonly record struct Gap(long Row, long Missing);
