using System.Globalization;
using Emgk.Core.Settings;
using Emgk.Experiments.Config;
using Emgk.Experiments.Running;
using Emgk.Experiments.Storage;

namespace Emgk.Experiments.Results;

/// <summary>What <c>run.json</c> holds. Its keys are these parameters' names.</summary>
/// <param name="Config">The first variant's, resolved; <paramref name="Variants"/> has each one's.</param>
/// <param name="Jobs">For the stages before training, the files.</param>
internal sealed record RunRecord(
    string Format,
    int FormatVersion,
    string Version,
    string Name,
    Stage Stage,
    string? Shard,
    string Started,
    double Seconds,
    bool Simulated,
    ExperimentSettings Config,
    IReadOnlyList<RunRecord.VariantEntry> Variants,
    IReadOnlyList<RunRecord.InputEntry> Inputs,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<RunRecord.JobEntry> Jobs,
    IReadOnlyList<Verdict> Requirements)
{
    public static void Write(RunOutcome outcome) => Write(
        outcome.Run,
        outcome.Stage,
        [.. outcome.DataWarnings, .. outcome.FitWarnings],
        outcome.Jobs.Select(result => JobEntry.Of(result.Chore) with
        {
            Variant = result.Job.Variant.Name,
            Group = result.Job.Group.Name,
            Fold = result.Job.Fold.Name,
            Fitted = result.WasFitted,
            Model = result.Fit is null ? null : outcome.Run.Plan.ModelPath(result.Job),
            OfflineOnly = result.Fit?.WhyOfflineOnly,
        }),
        outcome.Verdicts);

    public static void Write(
        ExperimentRun run,
        Stage stage,
        IReadOnlyList<string> warnings,
        IEnumerable<JobEntry> jobs,
        IEnumerable<Verdict> verdicts)
    {
        var experiment = run.Plan.Experiment;
        var record = new RunRecord(
            RunFolder.FormatName,
            FormatVersion: 1,
            ProgramVersion.Number,
            experiment.Name,
            stage,
            run.Options.Shard.IsWhole ? null : run.Options.Shard.ToString(),
            run.Started.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture),
            Math.Round((DateTimeOffset.UtcNow - run.Started).TotalSeconds, 3),
            experiment.Variants.Any(variant => variant.Settings.Data.IsSimulated),
            experiment.Settings,
            [.. experiment.Variants.Select(variant => new VariantEntry(variant.Name, variant.Settings))],
            [.. run.Inputs.All.Select(file => new InputEntry(file.Name, file.Bytes, $"xxh128:{file.Hash}"))],
            warnings,
            [.. jobs],
            [.. verdicts]);
        var json = NodeJson.Write(NodeWriter.Write(record), indented: true);
        run.Folder.Write(RunFolder.RecordName, [.. json, (byte)'\n']);
    }

    internal sealed record VariantEntry(string Name, ExperimentSettings Config);

    internal sealed record InputEntry(string File, long Bytes, string Hash);

    /// <param name="Why">Why it was not reused.</param>
    /// <param name="Fitted">Whether this run fitted its model.</param>
    internal sealed record JobEntry(
        string Name,
        string State,
        double Seconds,
        string? Why,
        string? Error,
        string? Variant = null,
        string? Group = null,
        string? Fold = null,
        bool Fitted = false,
        string? Model = null,
        string? OfflineOnly = null)
    {
        public static JobEntry Of(Chore chore) =>
            new(chore.Name, chore.State, Math.Round(chore.Seconds, 3), chore.Why, chore.Failure?.Message);
    }
}
