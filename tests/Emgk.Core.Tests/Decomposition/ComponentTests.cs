using Emgk.Core.Decomposition;
using Emgk.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace Emgk.Core.Tests.Decomposition;

public sealed class ComponentTests
{
    [Fact]
    public void PCA_agrees_with_scikit_learn()
    {
        var axes = PrincipalAxes.Of(SignalReference.X);
        var components = Fit(new Pca { Components = 5 }, SignalReference.X).Project(SignalReference.X);

        SignalReference.AssertEqual("pca-variances", axes.Variances);
        SignalReference.AssertEqual("pca-magnitudes", [.. SignalReference.Thinned(components).Select(Math.Abs)]);
    }

    [Fact]
    public void A_share_of_variance_keeps_as_many_components_as_scikit_learn_does()
    {
        static double Count(double share) => Fit(new Pca { Variance = share }, SignalReference.X).Weights.Rows;

        SignalReference.AssertEqual("pca-count", [Count(0.5), Count(0.9), Count(0.95), Count(0.999)]);
    }

    [Fact]
    public void FastICA_recovers_known_sources()
    {
        var (sources, mixed) = Mixture();

        var found = Fit(new Ica { Components = 3 }, mixed).Project(mixed);

        double BestMatch(int source) =>
            Enumerable.Range(0, 3).Max(at => Math.Abs(Correlation.Pearson(sources.Column(source), found.Column(at))));
        Assert.All(Enumerable.Range(0, 3), source => Assert.InRange(BestMatch(source), 0.995, 1));
    }

    [Fact]
    public void The_order_and_sign_of_independent_components_do_not_depend_on_the_seed()
    {
        var (mixed, ica) = (Mixture().Mixed, new Ica { Components = 3, Tolerance = 1e-12 });

        Assert.Equal(
            Fit(ica, mixed, seed: 1).Weights.Values,
            Fit(ica, mixed, seed: 2).Weights.Values,
            (a, b) => Math.Abs(a - b) < 1e-3);
    }

    private static (RowMatrix Sources, RowMatrix Mixed) Mixture()
    {
        var random = new SeededRandom(3);
        var sources = RowMatrix.Create(5000, 3, (row, source) => source switch
        {
            0 => Math.Sin(0.05 * row),
            1 => row % 37 / 37.0,
            _ => Math.Pow(random.Normal(), 3),
        });
        var mixing = RowMatrix.Create(3, 5, (_, _) => random.Normal());
        return (sources, RowMatrix.From(sources.ToMathNet() * mixing.ToMathNet()));
    }

    private static Projection Fit(Decomposer decomposer, RowMatrix samples, ulong seed = 1) =>
        (Projection)decomposer.Fit(samples, new FitContext(new SeededRandom(seed), FitLog.Empty()));
}
