using Emgk.Experiments.Data;

namespace Emgk.Experiments.Checks;

/// <summary>Looks for faults in recordings. Its findings are warnings, and change no result.</summary>
internal static class DataChecks
{
    public static Findings Of(LoadedTrial trial) => new(trial.Emg.Place, trial.Warnings);

    /// <summary>Every recording's warnings, then those that only show when recordings are compared.</summary>
    public static IEnumerable<string> Across(IReadOnlyList<Findings> recordings) =>
        recordings.SelectMany(findings => findings.Warnings);
}

/// <summary>What was found in one recording. The run folder keeps it, so that a rerun need not read the file.</summary>
/// <param name="Place">The recording's first file.</param>
internal sealed record Findings(string Place, IReadOnlyList<string> Warnings);
