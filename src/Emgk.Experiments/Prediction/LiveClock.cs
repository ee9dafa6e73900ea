using Emgk.Core;
using Emgk.Core.Decoding;
using Emgk.Core.Signals;

namespace Emgk.Experiments.Prediction;

/// <summary>
/// Follows the time stamps of live input: where it starts, where rows were lost, and whether its rate is right.
/// </summary>
internal sealed class LiveClock(Frequency rate)
{
    private const int StepsToJudgeBy = 32;
    private const double RateTolerance = 0.02;

    private readonly List<double> _firstSteps = [];
    private double _start = double.NaN;
    private double _last = double.NaN;
    private long _rowsSinceLast;
    private long _rows;
    private bool _isUneven;

    /// <param name="row">Counted from the first, lost rows included.</param>
    public double TimeAt(long row) => (double.IsNaN(_start) ? 0 : _start) + row / rate.Hertz;

    /// <summary>Counts a row, and returns how many were lost before it.</summary>
    /// <param name="stamp">Seconds; NaN if the row has none.</param>
    /// <exception cref="InputException">The stamps show another rate.</exception>
    public long Advance(double stamp)
    {
        var lost = 0L;
        _rowsSinceLast++;
        if (double.IsFinite(stamp))
        {
            _start = double.IsNaN(_start) ? stamp - _rows / rate.Hertz : _start;

            // Both in samples: the step from the last row, and how far the count of rows lags the stamps.
            var step = (stamp - _last) * rate.Hertz - _rowsSinceLast + 1;
            var behind = (stamp - TimeAt(_rows)) * rate.Hertz;
            Judge(step);

            // Stamps that repeat or jitter cannot show the loss of a row or two.
            _isUneven |= step < 0.5;
            var least = _isUneven ? GapBridge.LongestBridged.SamplesAt(rate) : 1.5;
            lost = step > least ? (long)Math.Clamp(Math.Round(Math.Min(step - 1, behind)), 0, 1e12) : 0;
            _last = stamp;
            _rowsSinceLast = 0;
        }

        _rows += lost + 1;
        return lost;
    }

    private void Judge(double step)
    {
        if (_firstSteps.Count == StepsToJudgeBy || double.IsNaN(step))
        {
            return;
        }

        _firstSteps.Add(step);
        if (_firstSteps.Count == StepsToJudgeBy && _firstSteps.Average() is var mean
            && Math.Abs(_firstSteps.Order().ElementAt(StepsToJudgeBy / 2) - 1) > RateTolerance
            && Math.Abs(mean - 1) > RateTolerance + (_firstSteps.Max() - _firstSteps.Min()) / StepsToJudgeBy)
        {
            throw new InputException(
                "standard input",
                $"its time stamps show about {new Frequency(Math.Round(rate.Hertz / mean))}, "
                + $"and the model takes {rate}.",
                "Send samples at that rate. A model with a resample step takes another, given with --rate.");
        }
    }
}
