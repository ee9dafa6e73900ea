namespace Emgk.Core.Statistics;

internal static class Holm
{
    /// <summary>Corrects p-values for how many were tested together. NaN stays, and does not count.</summary>
    public static double[] Correct(IReadOnlyList<double> values)
    {
        var order = Enumerable.Range(0, values.Count).Where(at => !double.IsNaN(values[at])).OrderBy(at => values[at]);
        var (corrected, left, greatest) = (values.ToArray(), values.Count(value => !double.IsNaN(value)), 0.0);
        foreach (var at in order)
        {
            corrected[at] = greatest = Math.Clamp(left-- * values[at], greatest, 1);
        }

        return corrected;
    }
}
