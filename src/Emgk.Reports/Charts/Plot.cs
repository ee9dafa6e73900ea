namespace Emgk.Reports.Charts;

/// <summary>Series on two axes, drawn in their order.</summary>
internal sealed record Plot(string Title, string XTitle, string YTitle, IReadOnlyList<Series> Series) : Panel(Title)
{
    public double Height { get; init; } = 130;

    /// <summary>Whether the y values are logarithms to the base ten.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>For a path in space: the length, on both axes, of the sides of a square plot.</summary>
    public double? Square { get; init; }

    /// <summary>For plots that are read against each other; without it, the range of the series.</summary>
    public Axis? Y { get; init; }

    protected override double DrawBody(Canvas canvas, double width)
    {
        const double Top = 4, Right = 12;
        var x = Axis.Over(Series.SelectMany(series => series.X));
        var y = Y ?? Axis.Over(Series.SelectMany(series => series.Reach), margin: 0.05);
        var height = Height;
        if (Square is { } side)
        {
            (x, y, height) = (x.Spanning(side), y.Spanning(side), Math.Min(width, 340) - 56 - Right);
        }

        y = y.Along(Top + height, Top);
        var ticks = IsLogarithmic ? y.LogTicks(36) : y.Ticks(Square is null ? 36 : 64);
        var left = 28 + Math.Max(28, ticks.Select(tick => Canvas.WidthOf(tick.Text)).DefaultIfEmpty().Max());
        x = x.Along(left, Square is null ? width - Right : left + height);
        foreach (var tick in ticks)
        {
            canvas.Line(left - 3, tick.Pixel, x.To, tick.Pixel, Palette.Grid);
            canvas.Text(left - 6, tick.Pixel, tick.Text, Anchor.End);
        }

        canvas.Upright(7, Top + height / 2, YTitle);
        var bottom = DrawBottomAxis(canvas, x, XTitle, Top, Top + height);
        foreach (var series in Series)
        {
            series.Draw(canvas, x, y);
        }

        return bottom;
    }
}
