using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Mlp;

/// <summary>A network's squared error on some frames, as a function of its weights.</summary>
internal sealed class PerceptronProblem(Perceptron shape, RowMatrix inputs, RowMatrix targets) : LeastSquaresProblem
{
    public int Residuals => targets.Values.Length;

    public override double SumOfSquares(double[] parameters)
    {
        var pass = new PerceptronPass(shape with { Weights = parameters });
        var sum = 0.0;
        for (var frame = 0; frame < inputs.Rows; frame++)
        {
            var outputs = pass.Forward(inputs.Row(frame));
            for (var output = 0; output < outputs.Length; output++)
            {
                var residual = outputs[output] - targets[frame, output];
                sum += residual * residual;
            }
        }

        return sum;
    }

    public override void AddRows(double[] parameters, GramMatrix rows)
    {
        var pass = new PerceptronPass(shape with { Weights = parameters });
        for (var frame = 0; frame < inputs.Rows; frame++)
        {
            var outputs = pass.Forward(inputs.Row(frame));
            for (var output = 0; output < outputs.Length; output++)
            {
                var row = rows.NextRow();
                pass.Backward(output, row);
                row[^1] = outputs[output] - targets[frame, output];
            }
        }
    }
}
