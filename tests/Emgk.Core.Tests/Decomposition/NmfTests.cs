using System.Numerics.Tensors;
using Emgk.Core.Decomposition;
using Emgk.Core.Numerics;
using Emgk.Core.Signals;
using Emgk.Core.Tests.Features;

namespace Emgk.Core.Tests.Decomposition;

public sealed class NmfTests
{
    private static readonly SignalLayout Layout = new(["a", "b", "c", "d", "e", "f"], new(100));
    private static readonly RowMatrix Envelopes = WindowReference.Matrix("envelopes", 6);

    private readonly FitContext _context = new(new(1), FitLog.Empty());

    [Fact]
    public void The_fit_is_as_good_as_that_of_scikit_learn()
    {
        new Nmf { Components = 3 }.Fit(Envelopes, _context);

        var share = _context.Log.Parameters.Single(parameter => parameter.Name == "variance kept").Value;
        Assert.Equal(WindowReference.Values["nmf-share"][0], share, 1e-5);
        Assert.Empty(_context.Log.Warnings);
    }

    [Fact]
    public void Activations_are_the_non_negative_least_squares_of_SciPy()
    {
        var synergies = new Synergies([1, 1, 1, 1, 1, 1], WindowReference.Matrix("nmf-patterns", 6));
        var activations = new double[20 * 3];

        synergies.Start(Layout).Process(Envelopes.Slice(0, 20).Values, activations);

        Assert.Contains(0, activations);
        WindowReference.AssertClose(WindowReference.Values["nmf-activations"], activations, 1e-6);
    }

    [Fact]
    public void Known_synergies_and_their_number_are_recovered_beside_a_dead_channel()
    {
        var truth = new RowMatrix(3, 6, [1, 0, 0, 0.5, 0, 0, 0, 200, 0, 0.5, 3, 0, 0, 0, 1, 0, 3, 0]);
        var random = new SeededRandom(2);
        var bursts = RowMatrix.Create(500, 3, (_, _) => Math.Max(0, random.Normal()));
        var envelopes = RowMatrix.From(bursts.ToMathNet() * truth.ToMathNet());

        var fitted = (Synergies)new Nmf { Variance = 0.99 }.Fit(envelopes, _context);

        Assert.Equal(3, fitted.Patterns.Rows);
        for (var synergy = 0; synergy < 3; synergy++)
        {
            var scaled = truth.Row(synergy).ToArray().Zip(fitted.Gains, (weight, gain) => weight * gain).ToArray();
            var likeness = Enumerable.Range(0, 3)
                .Max(k => TensorPrimitives.CosineSimilarity<double>(scaled, fitted.Patterns.Row(k)));
            Assert.InRange(likeness, 0.999, 1.001);
        }
    }

    [Fact]
    public void Signed_input_draws_a_warning_and_silence_fails_the_fit()
    {
        var random = new SeededRandom(2);

        new Nmf().Fit(RowMatrix.Create(200, 3, (_, _) => random.Normal()), _context);

        Assert.Contains("rectify", Assert.Single(_context.Log.Warnings));
        Assert.Throws<FitException>(() => new Nmf().Fit(RowMatrix.Zeros(200, 3), _context));
    }
}
