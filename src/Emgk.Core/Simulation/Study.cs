using Emgk.Core.Numerics;
using Emgk.Core.Settings;
using Emgk.Core.Signals;

namespace Emgk.Core.Simulation;

/// <summary>The value of <c>data.simulate</c>: a protocol of trials whose recordings are computed.</summary>
[Catalog(typeof(StudyCatalog))]
internal abstract record Study : SettingsRecord
{
    public abstract IEnumerable<Labels> Trials();

    /// <summary>One trial, which is the same whichever others are simulated.</summary>
    /// <param name="random">The generator of the whole study, only ever forked.</param>
    public abstract SimulatedTrial Simulate(Labels trial, SeededRandom random);
}

/// <param name="Emg">Millivolts.</param>
/// <param name="Angles">Degrees.</param>
/// <param name="Force">Newtons.</param>
/// <param name="Markers">Millimetres, in channels named <c>marker.x</c>, <c>marker.y</c> and <c>marker.z</c>.</param>
/// <param name="Calibration">The static trial that belongs to <paramref name="Markers"/>.</param>
internal sealed record SimulatedTrial(
    Signal Emg, Signal Angles, Signal? Force = null, Signal? Markers = null, Signal? Calibration = null);
