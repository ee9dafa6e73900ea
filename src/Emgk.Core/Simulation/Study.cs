using System.Globalization;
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

    /// <summary>The labels 1 to <paramref name="count"/>.</summary>
    protected static IEnumerable<string> Counted(int count) =>
        Enumerable.Range(1, count).Select(number => number.ToString(CultureInfo.InvariantCulture));

    protected void CheckList(string key, IReadOnlyList<string> values)
    {
        if (values.Count == 0)
        {
            throw Mistake($"{key} is empty.", "List at least one, or leave the key out.");
        }

        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (values.FirstOrDefault(value => !seen.Add(value)) is { } twice)
        {
            throw Mistake($"{key} lists {twice} twice.", "List each once.");
        }
    }

    protected void CheckChoice(string key, IReadOnlyList<string> values, IReadOnlyCollection<string> known)
    {
        CheckList(key, values);
        if (values.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw Mistake($"'{unknown}' is not among the {key}.", $"Choose from {string.Join(", ", known)}.");
        }
    }
}

/// <param name="Emg">Millivolts.</param>
/// <param name="Angles">Degrees.</param>
/// <param name="Force">Newtons.</param>
/// <param name="Markers">Millimetres, in channels named <c>marker.x</c>, <c>marker.y</c> and <c>marker.z</c>.</param>
/// <param name="Calibration">The static trial that belongs to <paramref name="Markers"/>.</param>
internal sealed record SimulatedTrial(
    Signal Emg, Signal Angles, Signal? Force = null, Signal? Markers = null, Signal? Calibration = null)
{
    // As an instrument would, far below the noise. Written as text, a study is then short and reads back the same.
    private const int Decimals = 5;

    public Signal Emg { get; } = Emg.Rounded(Decimals);

    public Signal Angles { get; } = Angles.Rounded(Decimals);

    public Signal? Force { get; } = Force?.Rounded(Decimals);

    public Signal? Markers { get; } = Markers?.Rounded(Decimals);

    public Signal? Calibration { get; } = Calibration?.Rounded(Decimals);

    /// <summary>Those that it has, under their names in a config.</summary>
    public IEnumerable<(string Name, Signal Signal, string Unit)> Streams =>
        from stream in new (string Name, Signal? Signal, string Unit)[]
        {
            ("emg", Emg, "mV"), ("angles", Angles, "deg"), ("force", Force, "N"),
            ("markers", Markers, "mm"), ("calibration", Calibration, "mm"),
        }
        where stream.Signal is not null
        select (stream.Name, stream.Signal, stream.Unit);
}
