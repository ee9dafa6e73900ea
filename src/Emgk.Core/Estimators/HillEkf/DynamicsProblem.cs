using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.HillEkf;

/// <summary>
/// The squared error of the next frame's acceleration, as a function of γ1, γ2, A and s0 to s5 (Han et al. 2015, eqs.
/// 14 and 25).
/// </summary>
/// <param name="delay">In frames.</param>
internal sealed class DynamicsProblem(IReadOnlyList<Movement> movements, double delay, double step)
    : LeastSquaresProblem
{
    private const int OfActivation = 3;
    private const double Nudge = 1e-6;

    // The paper bounds the first three. The bound on s4 keeps the passive force from overflowing.
    private static readonly (int Index, double Least, double Greatest)[] Bounds =
        [(0, -0.95, 0.95), (1, -0.95, 0.95), (2, -3, 0), (OfActivation + 4, -5, 5)];

    public int Residuals => movements.Sum(movement => movement.States.Length - 1);

    /// <summary>No force at all. The two γ differ, since equal ones would stay equal.</summary>
    public static double[] Start() => [-0.2, -0.1, -1, 0, 0, 0, 0, -0.5, 0];

    public ActivationDynamics ActivationAt(double[] parameters) =>
        new(parameters[0], parameters[1], parameters[2], delay);

    public JointDynamics DynamicsAt(double[] parameters) => new(parameters[OfActivation..], step);

    public override double SumOfSquares(double[] parameters)
    {
        var dynamics = DynamicsAt(parameters);
        var sum = 0.0;
        foreach (var movement in movements)
        {
            var states = movement.States;
            var activation = ActivationAt(parameters).Of(movement.Envelope);
            for (var frame = 0; frame < states.Length - 1; frame++)
            {
                var acceleration = dynamics.Acceleration(states[frame].Angle, activation[frame]);
                var miss = acceleration - states[frame + 1].Acceleration;
                sum += miss * miss;
            }
        }

        return sum;
    }

    public override void AddRows(double[] parameters, GramMatrix rows)
    {
        var dynamics = DynamicsAt(parameters);
        var s = dynamics.S;
        foreach (var movement in movements)
        {
            var states = movement.States;
            var activation = ActivationAt(parameters).Of(movement.Envelope);

            // The activation is recursive and clamped, so its derivatives are taken by differences.
            var nudged = Enumerable.Range(0, OfActivation)
                .Select(index => ActivationAt(Nudged(parameters, index)).Of(movement.Envelope))
                .ToArray();
            for (var frame = 0; frame < states.Length - 1; frame++)
            {
                var (angle, a) = (states[frame].Angle, activation[frame]);
                var active = (s[0] + s[1] * angle + s[2] * angle * angle) / Nudge;
                var passive = Math.Exp(s[4] * angle);
                ReadOnlySpan<double> row =
                [
                    active * (a - nudged[0][frame]), active * (a - nudged[1][frame]), active * (a - nudged[2][frame]),
                    a, a * angle, a * angle * angle, passive, s[3] * angle * passive, -Math.Sin(angle),
                    dynamics.Acceleration(angle, a) - states[frame + 1].Acceleration,
                ];
                row.CopyTo(rows.NextRow());
            }
        }
    }

    public override void Constrain(Span<double> parameters)
    {
        foreach (var (index, least, greatest) in Bounds)
        {
            parameters[index] = Math.Clamp(parameters[index], least, greatest);
        }
    }

    private static double[] Nudged(double[] parameters, int index) =>
        [.. parameters.Select((value, at) => at == index ? value - Nudge : value)];
}
