namespace Emgk.Reports.Tables;

/// <summary>Plain text in rows, which each format escapes in its own way.</summary>
/// <param name="Name">That of its files.</param>
internal sealed record Table(string Name, string Caption, IReadOnlyList<Column> Columns, IReadOnlyList<Cell[]> Rows)
{
    /// <summary>Starts a table that has a row for each item.</summary>
    public static TableBuilder<T> Of<T>(IEnumerable<T> items) => new([.. items]);
}

/// <param name="Keys">The CSV's columns for the numbers in each cell; none for a column of text.</param>
internal sealed record Column(string Title, params string[] Keys)
{
    public bool IsText => Keys.Length == 0;
}

/// <param name="Values">Unrounded, and in the units of <c>metrics.csv</c>; NaN where there is none.</param>
internal sealed record Cell(string Text, params double[] Values);
