using Emgk.Core.Estimators.Kernels;
using Emgk.Core.Estimators.SupportVectors;
using Emgk.Core.Numerics;
using static Emgk.Core.Tests.Estimators.RegressorReference;

namespace Emgk.Core.Tests.Estimators;

public class SupportVectorTests
{
    [Fact]
    public void The_classifier_gives_the_margins_and_classes_of_scikit_learn()
    {
        int[] classes = [.. Table("classes").Values.Select(value => (int)value)];
        var voter = SupportVectorClassifier.Fit(Table("features"), classes, cost: 2, gamma: 0.2).Start();
        var test = Table("test");
        var (margins, winners) = (RowMatrix.Zeros(test.Rows, 3), RowMatrix.Zeros(test.Rows, 1));
        for (var row = 0; row < test.Rows; row++)
        {
            winners[row, 0] = voter.Classify(test.Row(row));
            voter.Margins.CopyTo(margins.Row(row));
        }

        AssertMatches("svc-margins", margins, 3e-3);
        AssertMatches("svc-classes", winners, 0);
    }

    [Fact]
    public void A_classifier_of_one_class_always_gives_it()
    {
        var features = Table("features");
        var classifier = SupportVectorClassifier.Fit(features, new int[features.Rows]);

        Assert.Equal(0, classifier.Start().Classify(features.Row(3)));
    }

    [Fact]
    public void A_cache_of_two_rows_changes_no_weight()
    {
        var basis = KernelBasis.Of(KernelShape.Rbf, 0.2, Table("features"));
        var targets = Table("angles").Column(0);

        var roomy = SmoSolver.Regress(new KernelRowCache(basis), targets, cost: 50, epsilon: 1);
        var tight = SmoSolver.Regress(new KernelRowCache(basis, bytes: 1), targets, cost: 50, epsilon: 1);

        Assert.Equal(roomy.Weights, tight.Weights);
    }

    [Fact]
    public void The_vectorised_kernel_agrees_with_its_plain_twin()
    {
        foreach (var shape in Enum.GetValues<KernelShape>())
        {
            var basis = KernelBasis.Of(shape, 0.1, Table("features"));
            var values = new KernelEvaluator(basis).Evaluate(basis.Point(7));
            for (var point = 0; point < basis.Count; point++)
            {
                Assert.Equal(KernelEvaluator.EvaluatePlain(basis, point, basis.Point(7)), values[point], 1e-6);
            }
        }
    }
}
