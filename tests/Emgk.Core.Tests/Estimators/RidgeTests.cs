using Emgk.Core.Estimators.Ridge;
using Emgk.Core.Numerics;

namespace Emgk.Core.Tests.Estimators;

public sealed class RidgeTests
{
    [Fact]
    public void Ridge_regression_agrees_with_scikit_learn()
    {
        var ridge = new RidgeEstimator { Penalty = 7 }.Fit(SignalReference.X, SignalReference.Y).Start();
        var estimated = RowMatrix.Zeros(SignalReference.Y.Rows, 2);

        for (var row = 0; row < estimated.Rows; row++)
        {
            ridge.Estimate(SignalReference.X.Row(row), estimated.Row(row));
        }

        SignalReference.AssertEqual("ridge", estimated.Values);
    }
}
