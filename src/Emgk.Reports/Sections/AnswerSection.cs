using Emgk.Reports.Analysis;
using Emgk.Reports.Page;

namespace Emgk.Reports.Sections;

/// <summary>The first screen: the result, and whatever limits it.</summary>
internal static class AnswerSection
{
    /// <param name="evidence">Null if no job has figures.</param>
    public static IEnumerable<Block> Of(Overview overview, Evidence? evidence)
    {
        yield return new Headline(Answer.Headline(overview));
        if (evidence is not null)
        {
            yield return TilesOf(evidence);
        }

        foreach (var callout in Caveat.AllOf(overview).Select(caveat => new Callout(caveat)).Concat(Pointers(overview)))
        {
            yield return callout;
        }

        if (evidence is not null && Answer.Choice(overview) is { } choice)
        {
            yield return new Paragraph($"{choice} {Lead(evidence)}".TrimEnd());
        }

        if (overview.Variants.Count > 0)
        {
            yield return new Paragraph(Answer.Data(overview.Leader ?? overview.Variants[0]));
        }
    }

    private static Tiles TilesOf(Evidence evidence)
    {
        var (leader, sampling) = (evidence.Leader, evidence.Sampling);
        Tile Of(Metric metric)
        {
            var sample = leader.Of(metric);
            var detail = sampling.IntervalOf(leader, metric) is var (low, high)
                ? $"95% CI {metric.Number(low)} to {metric.Number(high)}"
                : sample.Count > 1 ? $"from {metric.Number(sample.Least)} to {metric.Number(sample.Greatest)}"
                : "one job";
            var name = sample.Count > 1 ? $"Mean {metric.Name}" : Words.Capital(metric.Name);
            return new Tile(metric.WithUnit(sample.Mean), name, detail);
        }

        var metrics = new[] { evidence.Main, Metric.Rmse, Metric.R2, Metric.Named("cc") }.Distinct();
        var jobs = Numbers.Count(leader.Scored.Count, "job") + (evidence.HasVariants ? " a variant" : "");
        var size = new Tile(
            $"{sampling.CountOf(leader)}",
            Words.Capital(sampling.Noun) + (sampling.CountOf(leader) > 1 ? "s" : ""),
            sampling.Subject is null ? "the unit of the statistics" : jobs);
        return new Tiles([.. metrics.Where(metric => leader.Of(metric).Count > 0).Take(3).Select(Of), size]);
    }

    private static IEnumerable<Callout> Pointers(Overview overview)
    {
        if (overview.Outcome.Verdicts.Count(verdict => !verdict.IsMet) is > 0 and var missed)
        {
            var title = $"{Numbers.Count(missed, "requirement")} missed";
            yield return new Callout(new Caveat("missed", title, "See Requirements."), "requirements");
        }

        if (overview.Outcome.DataWarnings.Count is > 0 and var count)
        {
            var title = $"{Numbers.Count(count, "warning")} about the data";
            yield return new Callout(new Caveat("warnings", title, "See Warnings."), "warnings");
        }
    }

    /// <summary>Whether the lead over the next variant is more than chance.</summary>
    private static string Lead(Evidence evidence)
    {
        var (main, noun) = (evidence.Main, evidence.Sampling.Noun);
        var overview = evidence.Overview;
        var next = evidence.Comparisons.FirstOrDefault(each =>
            each.First == evidence.Leader && overview.LossOf(each.Second) >= overview.LossOf(each.First));
        if (next is not (_, var second, var difference))
        {
            return "";
        }

        var lead = $"The next is {second.Label}, with {main.WithUnit(second.Of(main).Mean)}";
        var corrected = evidence.Comparisons.Count > 1 ? " after Holm's correction" : "";
        var test = $"{Numbers.PInWords(difference.StudentP)}{corrected}, {Numbers.Count(difference.Count, noun)}";
        return difference.Count < Sampling.Fewest ? $"{lead}; there are too few {noun}s to test the difference."
            : !difference.IsTested ? $"{lead}."
            : difference.IsClear ? $"{lead}; the difference is statistically significant ({test})."
            : $"{lead}; the difference could be chance ({test}).";
    }
}
