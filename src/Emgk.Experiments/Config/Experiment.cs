using Emgk.Core.Settings;

namespace Emgk.Experiments.Config;

/// <summary>A config with everything resolved: what it extends, its overrides, its method and its sweep.</summary>
/// <param name="Written">Its keys as one file would hold them.</param>
internal sealed record Experiment(
    string Name, ConfigFile File, MapNode Written, IReadOnlyList<string> SweepKeys, IReadOnlyList<Variant> Variants)
{
    /// <summary>The first variant's, for the keys that no sweep can change.</summary>
    public ExperimentSettings Settings => Variants[0].Settings;
}

/// <summary>One point of the sweep.</summary>
/// <param name="Name">Its keys and values; without a sweep, the method.</param>
/// <param name="Values">One for each of <see cref="Experiment.SweepKeys"/>.</param>
/// <param name="Root">The folder of the recordings.</param>
internal sealed record Variant(string Name, IReadOnlyList<string> Values, ExperimentSettings Settings, string Root);
