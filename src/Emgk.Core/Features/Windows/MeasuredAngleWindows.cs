namespace Emgk.Core.Features.Windows;

/// <summary>Adjoining windows, each ending when the measured angle has moved by the next of some set amounts.</summary>
internal sealed class MeasuredAngleWindows(IReadOnlyList<double> amounts, int longest) : WindowCutter
{
    private const int Shortest = 4;

    private double? _reference;
    private int _examined;
    private int _turn;

    public override int Reach => longest;

    public override bool TryCut(long rows, ReadOnlySpan<double> angles, out long end)
    {
        while (_examined < angles.Length)
        {
            var angle = angles[_examined++];
            _reference ??= angle;
            var hasMoved = _examined >= Shortest && Math.Abs(angle - _reference.Value) >= amounts[_turn];
            if (hasMoved || _examined >= longest)
            {
                Start += _examined;
                end = Start;
                EndedAtRest = !hasMoved;
                _reference = angle;
                _examined = 0;
                _turn = hasMoved ? (_turn + 1) % amounts.Count : _turn;
                return true;
            }
        }

        end = 0;
        return false;
    }

    public override void Reset()
    {
        base.Reset();
        _reference = null;
        _examined = 0;
        _turn = 0;
    }
}
