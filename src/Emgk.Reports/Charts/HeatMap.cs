namespace Emgk.Reports.Charts;

/// <summary>A matrix of shaded cells, with their text where there is room for it.</summary>
/// <param name="CellAt">For a row and a column; null where there is nothing.</param>
internal sealed record HeatMap(
    string Title,
    string RowsTitle,
    IReadOnlyList<string> Rows,
    string ColumnsTitle,
    IReadOnlyList<string> Columns,
    Func<int, int, HeatCell?> CellAt) : Panel(Title)
{
    protected override double DrawBody(Canvas canvas, double width)
    {
        var labels = Math.Min(Rows.Max(Canvas.WidthOf), 0.36 * width);
        var left = labels + 28;
        var across = Math.Min(96, (width - left) / Columns.Count);
        var hasDetail = Enumerable.Range(0, Columns.Count).Any(column => CellAt(0, column)?.Detail is not null);
        var down = hasDetail && across > 40 ? 44 : Rows.Count > 8 ? 19 : 28;
        var isUpright = Columns.Max(Canvas.WidthOf) > across - 2;
        var head = isUpright ? Math.Min(150, Columns.Max(Canvas.WidthOf)) + 8 : 18;
        var top = 18 + head;
        canvas.Text(left + across * Columns.Count / 2, 8, ColumnsTitle, Anchor.Middle);
        canvas.Upright(7, top + down * Rows.Count / 2.0, RowsTitle);
        var every = (int)Math.Ceiling(Canvas.TextSize / across);
        for (var column = 0; column < Columns.Count; column += every)
        {
            var x = left + (column + 0.5) * across;
            if (isUpright)
            {
                canvas.Upright(x, top - 5, Canvas.Fit(Columns[column], head - 8), Anchor.Start, Palette.Ink);
            }
            else
            {
                canvas.Text(x, top - 10, Columns[column], Anchor.Middle, Palette.Ink);
            }
        }

        for (var row = 0; row < Rows.Count; row++)
        {
            canvas.Text(left - 6, top + (row + 0.5) * down, Canvas.Fit(Rows[row], labels), Anchor.End, Palette.Ink);
            for (var column = 0; column < Columns.Count; column++)
            {
                if (CellAt(row, column) is { } cell)
                {
                    DrawCell(canvas, cell, new Point(left + column * across, top + row * down), across, down);
                }
            }
        }

        return top + down * Rows.Count + 4;
    }

    private static void DrawCell(Canvas canvas, HeatCell cell, Point corner, double across, double down)
    {
        // Never quite white, so that the matrix keeps its shape.
        var shade = Palette.Shade(double.CopySign(Math.Max(0.05, Math.Abs(cell.Strength)), cell.Strength));
        canvas.Box(corner.X + 0.5, corner.Y + 0.5, Math.Max(0.5, across - 1), down - 1, shade);
        var (x, y) = (corner.X + across / 2, corner.Y + down / 2);
        var colour = cell.Strength > 0.72 ? Palette.Paper : Palette.Ink;
        var detail = down >= 40 && cell.Detail is { } text && Canvas.WidthOf(text) < across ? text : null;
        if (Canvas.WidthOf(cell.Text) < across)
        {
            canvas.Text(x, detail is null ? y : y - 7, cell.Text, Anchor.Middle, colour, isBold: detail is not null);
        }

        if (detail is not null)
        {
            canvas.Text(x, y + 8, detail, Anchor.Middle, colour);
        }
    }
}

/// <param name="Strength">From -1 to 1.</param>
/// <param name="Detail">A second line.</param>
internal sealed record HeatCell(double Strength, string Text, string? Detail = null);
