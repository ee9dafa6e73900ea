using Emgk.Core.Statistics;
using Emgk.Experiments;
using Emgk.Experiments.Results;
using Emgk.Reports.Analysis;

namespace Emgk.Reports.Summary;

/// <summary>What <c>summary.json</c> holds. Its keys are these parameters' names.</summary>
/// <param name="Best">The name of the variant that the answer is about.</param>
internal sealed record SummaryRecord(
    string Format,
    int FormatVersion,
    string Version,
    string Name,
    bool Simulated,
    string? Shard,
    string Answer,
    string? Best,
    IReadOnlyList<Caveat> Caveats,
    IReadOnlyList<SummaryRecord.VariantEntry> Variants,
    IReadOnlyList<SummaryRecord.PublishedEntry> Published,
    IReadOnlyList<Verdict> Requirements,
    IReadOnlyList<SummaryRecord.FailureEntry> Failed,
    IReadOnlyList<string> Warnings)
{
    public static SummaryRecord Of(Overview overview, List<Caveat> caveats, List<PublishedRow> published) => new(
        "emgk-summary",
        FormatVersion: 1,
        ProgramVersion.Number,
        overview.Outcome.Experiment.Name,
        overview.IsSimulated,
        overview.Shard.IsWhole ? null : overview.Shard.ToString(),
        Analysis.Answer.Headline(overview),
        overview.Leader?.Variant.Name,
        caveats,
        [.. overview.Variants.Select(VariantEntry.Of)],
        published.ConvertAll(PublishedEntry.Of),
        [.. overview.Outcome.Verdicts],
        [
            .. from result in overview.Outcome.Jobs
               where result.Scores.Count == 0
               select new FailureEntry(result.Job.Name, result.Failure?.Message),
        ],
        [.. overview.Outcome.DataWarnings, .. overview.Outcome.FitWarnings]);

    private static double? Defined(double value) => double.IsFinite(value) ? value : null;

    /// <param name="Metrics">For each target, then each metric, over the jobs.</param>
    internal sealed record VariantEntry(
        string Name,
        int Jobs,
        int Failed,
        string Part,
        bool Optimistic,
        string? OfflineOnly,
        IReadOnlyDictionary<string, IReadOnlyDictionary<string, FigureEntry>> Metrics)
    {
        public static VariantEntry Of(VariantScores variant)
        {
            var metrics = new Dictionary<string, IReadOnlyDictionary<string, FigureEntry>>();
            foreach (var target in variant.Targets)
            {
                var figures = new Dictionary<string, FigureEntry>();
                foreach (var metric in Metric.All)
                {
                    if (variant.Of(metric, target) is { Count: > 0 } sample)
                    {
                        figures[metric.Key] = FigureEntry.Of(sample);
                    }
                }

                metrics[target] = figures;
            }

            return new VariantEntry(
                variant.Variant.Name,
                variant.Jobs.Count,
                variant.Missing,
                variant.Part,
                variant.Settings.Validation.IsOptimistic,
                variant.WhyOfflineOnly,
                metrics);
        }
    }

    internal sealed record FigureEntry(int Jobs, double Mean, double? Sd, double Median, double Min, double Max)
    {
        public static FigureEntry Of(Sample sample) =>
            new(sample.Count, sample.Mean, Defined(sample.Deviation), sample.Median, sample.Least, sample.Greatest);
    }

    /// <param name="Here">Null, like <paramref name="Variant"/>, if no job corresponds to the figure.</param>
    internal sealed record PublishedEntry(
        string Name, string Metric, double Value, double? UpTo, string? Variant, FigureEntry? Here)
    {
        public static PublishedEntry Of(PublishedRow row) => new(
            row.Figure.Name,
            row.Figure.Metric.ToLowerInvariant(),
            row.Figure.Value,
            row.Figure.UpTo,
            row.Variant?.Variant.Name,
            row.Variant is null ? null : FigureEntry.Of(row.Ours));
    }

    internal sealed record FailureEntry(string Job, string? Error);
}
