using Emgk.Core.Numerics;
using Emgk.Core.Statistics;

namespace Emgk.Reports.Analysis;

/// <summary>One set of figures less another, with what tests say of it. A test that has too few units is NaN.</summary>
/// <param name="Count">The pairs; or, if it is not paired, the units of the smaller set.</param>
/// <param name="Effect">Cohen's dz; or, if it is not paired, his d.</param>
/// <param name="NormalP">Shapiro and Wilk's, of the differences.</param>
internal sealed record Difference(
    int Count, bool IsPaired, double Mean, Interval? Bootstrap, double Effect, double TP, double RankP, double NormalP)
{
    public const double Significant = 0.05;

    public bool IsTested => !double.IsNaN(TP);

    public bool IsClear => TP < Significant;

    /// <summary>Paired by unit; unpaired if the sets have none in common.</summary>
    /// <param name="random">For the bootstrap; without it there is none.</param>
    public static Difference Of(
        Dictionary<string, double> first, Dictionary<string, double> second, SeededRandom? random = null)
    {
        const double None = double.NaN;
        double[] pairs = [.. first.Where(unit => second.ContainsKey(unit.Key)).Select(unit => unit.Value - second[unit.Key])];
        if (pairs.Length == 0)
        {
            var (a, b) = (Sample.Of([.. first.Values]), Sample.Of([.. second.Values]));
            var count = Math.Min(a.Count, b.Count);
            return count < Sampling.Fewest
                ? new(count, false, a.Mean - b.Mean, null, None, None, None, None)
                : new(count, false, a.Mean - b.Mean, null, TTest.UnpairedEffect(a, b), TTest.Unpaired(a, b).P, None, None);
        }

        var (sample, canRank) = (Sample.Of(pairs), pairs.Length >= Sampling.FewestForRanks);
        return pairs.Length < Sampling.Fewest ? new(pairs.Length, true, sample.Mean, null, None, None, None, None) : new(
            pairs.Length,
            IsPaired: true,
            sample.Mean,
            canRank && random is not null ? Interval.Bootstrap(pairs, random) : null,
            TTest.PairedEffect(sample),
            TTest.Paired(sample).P,
            canRank ? Wilcoxon.Test(pairs).P : None,
            ShapiroWilk.Test(pairs).P);
    }

    /// <summary>With Holm's correction over the whole family, for each kind of test of a difference.</summary>
    public static List<Difference> Corrected(IEnumerable<Difference> family)
    {
        var all = family.ToList();
        var (t, ranks) = (Holm.Correct(all.ConvertAll(each => each.TP)), Holm.Correct(all.ConvertAll(each => each.RankP)));
        return [.. all.Select((each, at) => each with { TP = t[at], RankP = ranks[at] })];
    }
}
